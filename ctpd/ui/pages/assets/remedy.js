// The roads to protect, or the sensors: numbered on the map, in a table, and as a curve.

const GAINS = { width: 360, height: 250, left: 52, right: 16, top: 26, bottom: 40 };
const LAST_STAIR = 8; // pixels, so that its margin of error shows

class Remedy {
  constructor(network, { steps, given, ...others }) {
    // A road that is always closed has no line of its own.
    const linesOf = (numbers) =>
      numbers
        .map((number) => network.roads[number])
        .map((road) =>
          road.points.length ? road : new Line(network.pointsOf([road.from, road.to])),
        )
        .filter((line) => line.points.length > 1);
    const placed = (lines) => {
      const [longest] = [...lines].sort((one, other) => other.length - one.length);
      return { lines, point: longest?.middle.point };
    };
    Object.assign(this, others);
    this.steps = steps.map(({ roads, cells }, at) => ({
      number: `${at + 1}`,
      cells,
      ...placed(linesOf(roads)),
    }));
    this.marked = this.steps.filter(({ point }) => point);
    this.given = linesOf(given).map((line) => line.middle.point);
  }

  get legend() {
    return [
      this.steps.length &&
        (this.protects ? ["road", "protect", "remedy"] : ["swatch", "new sensor", "remedy"]),
      this.given.length && ["swatch", "sensor (S)", "sensed"],
    ];
  }

  /** Returns a tooltip's lines for a step or a sensor that is within reach of the point. */
  describe(point, reach) {
    const step = this.marked.find(({ lines }) =>
      lines.some((line) => line.distanceTo(point) < reach),
    );
    if (!step) return null;
    const facts = step.cells.map((cell, at) => `${this.headings[at]}: ${cell}`).slice(1);
    return [`${step.number}. ${step.cells[0]}`, ...facts];
  }

  paint(painter, labels) {
    const lines = this.protects ? this.marked.flatMap((step) => step.lines) : [];
    painter.strokeCased(lines, { colour: "remedy", width: 3.5 + painter.roadWidth });
    for (const point of this.given) painter.badge(point, "S", "sensed");
    for (const { point } of this.marked) labels.keepClear(point, this.protects ? 8 : 22);
    for (const point of this.given) labels.keepClear(point, 22);
    // A number on a short road would hide it, so it stands beside.
    if (this.protects)
      for (const { point, number } of this.marked)
        labels.tag(point, number, "remedy", "paper", "remedy");
    else
      for (const { point, number } of [...this.marked].reverse())
        painter.badge(point, number, "remedy");
  }

  /** Fills the section with the table and the curve. A row hands its points to `visit`. */
  show(section, visit) {
    section.hidden = !this.steps.length;
    const rows = this.steps.map(({ number, lines, cells: [name, ...figures] }) =>
      tableRow([element("b.step", number), name], figures, () =>
        visit(lines.flatMap((line) => line.points)),
      ),
    );
    fill(find(".table", section), table(this.headings, rows));
    if (this.curve) find(".beside", section).append(gainChart(this.curve));
  }
}

/** Returns round numbers from 0 that reach the greatest. */
function ticksUpTo(greatest, least = 0) {
  const gap = Math.max(roundDown((greatest || 1) / 2.5), least);
  return Array.from({ length: Math.ceil((greatest || 1) / gap) + 1 }, (_, at) => at * gap);
}

/** Draws people against budget. It rises in stairs, since half a step may help nobody. */
function gainChart({ points, across, up }) {
  const { width, height, left, right, top, bottom } = GAINS;
  const budgets = ticksUpTo(points.at(-1)[0], +points.every(([spent]) => Number.isInteger(spent)));
  const gains = ticksUpTo(Math.max(...points.map(([, gain, margin]) => gain + margin)));
  const x = (spent) => left + (spent / budgets.at(-1)) * (width - left - right);
  const y = (gain) =>
    height - bottom - (Math.max(gain, 0) / gains.at(-1)) * (height - top - bottom);
  const stairs = (side) =>
    points.flatMap(([spent, gain, margin], at) => {
      const level = y(gain + side * margin);
      const end = points[at + 1] ? x(points[at + 1][0]) : x(spent) + LAST_STAIR;
      return [`${x(spent)},${level}`, `${end},${level}`];
    });
  const start = [`${x(0)},${y(0)}`, `${x(points[0][0])},${y(0)}`];
  const words = (x, y, anchor, text) => svg("text", { x, y, "text-anchor": anchor }, text);
  const brief = (tick) =>
    tick.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${up}, against ${across}` },
    ...gains.map((gain) => svg("line", { x1: left, x2: width - right, y1: y(gain), y2: y(gain) })),
    ...gains.map((gain) => words(left - 8, y(gain) + 4, "end", brief(gain))),
    ...budgets.map((spent) => words(x(spent), y(0) + 18, "middle", brief(spent))),
    words(0, 12, "start", `${up}, with the margin of error`),
    words((left + width - right) / 2, height - 4, "middle", across),
    svg("polygon", { points: [...stairs(1), ...stairs(-1).reverse()].join(" ") }),
    svg("polyline", { class: "curve", points: [...start, ...stairs(0)].join(" ") }),
    ...points.map(([spent, gain]) => svg("circle", { cx: x(spent), cy: y(gain), r: 3 })),
  );
}
