// The cumulative distributions of cost. A curve has a label, and rising points [cost, share].

const CHART = { width: 720, height: 320, left: 46, right: 24, top: 10, bottom: 44 };
if (innerWidth <= 640) Object.assign(CHART, { width: 360, height: 260 }); // or its words would shrink
const TICK_ROOM = 54;
const CURVE_STYLES = 6; // in report.css

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** Round costs that enclose all the curves. */
function costTicks(curves) {
  const low = Math.min(...curves.map(({ points }) => points[0][0]));
  const high = Math.max(...curves.map(({ points }) => points.at(-1)[0]));
  const gap = roundDown((high - low > high * 1e-9 ? high - low : high || 1) / 4);
  const [first, last] = [Math.max(0, Math.ceil(low / gap) - 1), Math.floor(high / gap) + 1];
  return Array.from({ length: last - first + 1 }, (_, at) => (first + at) * gap);
}

function formatCost(cost, digits) {
  const notation = cost >= 1e9 || (cost > 0 && cost < 1e-4) ? "scientific" : "standard";
  return cost.toLocaleString("en", { maximumSignificantDigits: digits, notation });
}

function shareAtMost({ points }, cost) {
  return points.findLast(([each]) => each <= cost)?.[1] ?? 0;
}

function styleOf(curve, at) {
  return curve.bound ? "bound" : `series-${at % CURVE_STYLES}`;
}

class CostChart {
  constructor(frame, curves) {
    this.curves = curves;
    this.ticks = costTicks(curves);
    this.rule = svg("line", { class: "rule", y1: this.y(0), y2: this.y(1), visibility: "hidden" });
    const paths = curves.map((curve, at) =>
      svg("path", { class: `curve ${styleOf(curve, at)}`, d: this.stairs(curve) }),
    );
    const picture = {
      viewBox: `0 0 ${CHART.width} ${CHART.height}`,
      role: "img",
      "aria-label": "Distributions of cost",
    };
    this.picture = svg("svg", picture, ...this.axes(), ...paths.reverse(), this.rule);
    this.picture.onpointermove = this.picture.onpointerdown = (event) =>
      this.readAt(this.costUnder(event));
    this.readout = element("div.readout");
    frame.replaceChildren(this.picture, this.readout);
    this.readAt(this.ticks.find((cost) => shareAtMost(curves.at(-1), cost) >= 0.5));
  }

  x(cost) {
    const [low, high] = [this.ticks[0], this.ticks.at(-1)];
    return CHART.left + ((cost - low) / (high - low)) * (CHART.width - CHART.left - CHART.right);
  }

  y(share) {
    return CHART.top + (1 - share) * (CHART.height - CHART.top - CHART.bottom);
  }

  costUnder(event) {
    const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      this.picture.getScreenCTM().inverse(),
    );
    const [low, high] = [this.ticks[0], this.ticks.at(-1)];
    return +(
      low +
      clamp((x - this.x(low)) / (this.x(high) - this.x(low)), 0, 1) * (high - low)
    ).toPrecision(4);
  }

  stairs({ points }) {
    const steps = points.map(([cost, share]) => `H${this.x(cost)}V${this.y(share)}`);
    return `M${this.x(points[0][0])} ${this.y(0)}${steps.join("")}H${this.x(this.ticks.at(-1))}`;
  }

  axes() {
    const [x1, x2, floor] = [CHART.left, CHART.width - CHART.right, this.y(0)];
    const shares = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
      svg("line", { x1, x2, y1: this.y(share), y2: this.y(share) }),
      svg("text", { x: x1 - 8, y: this.y(share) + 4, "text-anchor": "end" }, percent(share)),
    ]);
    const below = (x, drop, words) =>
      svg("text", { x, y: floor + drop, "text-anchor": "middle" }, words);
    const every = Math.ceil(TICK_ROOM / (this.x(this.ticks[1]) - x1));
    const costs = this.ticks
      .filter((_, at) => at % every === 0)
      .map((cost) => below(this.x(cost), 18, formatCost(cost, 10)));
    return [...shares, ...costs, below((x1 + x2) / 2, 38, "cost")];
  }

  /** The legend, with each curve's share at that cost. */
  readAt(cost) {
    for (const [name, value] of [
      ["x1", this.x(cost)],
      ["x2", this.x(cost)],
      ["visibility", "visible"],
    ]) {
      this.rule.setAttribute(name, value);
    }
    const rows = this.curves.map((curve, at) => {
      const key = svg(
        "svg",
        { viewBox: "0 0 26 8" },
        svg("path", { class: `curve ${styleOf(curve, at)}`, d: "M0 4H26" }),
      );
      return element(
        "tr",
        element("td", key, curve.label),
        element("td.number", percent(shareAtMost(curve, cost))),
      );
    });
    this.readout.replaceChildren(table(["Policy", `≤ ${formatCost(cost, 10)}`], rows));
  }
}
