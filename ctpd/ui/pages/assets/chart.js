// The share of runs that arrive within so much travel. A curve has a label, a colour, and rising
// points [cost, share], of which it has none if no run arrived.

const CHART = { width: 720, height: 320, left: 46, right: 24, top: 10, bottom: 44 };
// A phone would shrink the words of a wider chart.
if (innerWidth <= 640) Object.assign(CHART, { width: 360, height: 260 });
const TICK_ROOM = 54;
const DASHES = ["none", "8 3", "8 3 2 3", "4 2", "14 3"]; // so that colour is not all

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** Returns evenly spaced round costs that enclose all the curves. */
function costTicks(curves) {
  const drawn = curves.filter(({ points }) => points.length);
  const low = Math.min(...drawn.map(({ points }) => points[0][0]));
  const high = Math.max(...drawn.map(({ points }) => points.at(-1)[0]));
  const gap = roundDown((high - low > high * 1e-9 ? high - low : high || 1) / 4);
  const [first, last] = [Math.max(0, Math.ceil(low / gap) - 1), Math.floor(high / gap) + 1];
  return Array.from({ length: last - first + 1 }, (_, at) => (first + at) * gap);
}

function formatCost(cost) {
  const notation = cost >= 1e9 || (cost > 0 && cost < 1e-4) ? "scientific" : "standard";
  return cost.toLocaleString("en", { maximumSignificantDigits: 10, notation });
}

function shareAtMost({ points }, cost) {
  return points.findLast(([each]) => each <= cost)?.[1] ?? 0;
}

function curvePath(curve, at, d) {
  const dashes = curve.bound ? "2 3" : DASHES[(curve.pattern ?? at) % DASHES.length];
  return svg("path", { class: "curve", stroke: curve.colour, "stroke-dasharray": dashes, d });
}

class TravelChart {
  constructor(frame, { curves, unit, may_give_up, who = "runs" }) {
    Object.assign(this, { curves, unit, mayGiveUp: may_give_up });
    this.ticks = costTicks(curves);
    this.rule = svg("line", { class: "rule", y1: this.y(0), y2: this.y(1), visibility: "hidden" });
    const paths = curves.map((curve, at) => curvePath(curve, at, this.path(curve)));
    const picture = {
      viewBox: `0 0 ${CHART.width} ${CHART.height}`,
      role: "img",
      "aria-label": `The share of ${who} that arrive within so much travel`,
    };
    this.picture = svg("svg", picture, ...this.axes(), ...paths.reverse(), this.rule);
    this.picture.onpointermove = this.picture.onpointerdown = (event) =>
      this.readAt(this.costUnder(event));
    this.readout = element("div.readout");
    frame.replaceChildren(this.picture, this.readout);
    const { points } = curves.find((curve) => curve.points.length);
    const [median] = points.find(([, share]) => share >= points.at(-1)[1] / 2);
    this.readAt(this.ticks.find((cost) => cost >= median));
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
    const share = clamp((x - this.x(low)) / (this.x(high) - this.x(low)), 0, 1);
    const grain = roundDown((high - low) / 60);
    return +(grain * Math.round((low + share * (high - low)) / grain)).toPrecision(12);
  }

  path({ points }) {
    const steps = points.map(([cost, share]) => `H${this.x(cost)}V${this.y(share)}`);
    return `M${this.x(this.ticks[0])} ${this.y(0)}${steps.join("")}H${this.x(this.ticks.at(-1))}`;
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
      .map((cost) => below(this.x(cost), 18, formatCost(cost)));
    const title = `arrived within this much travel${this.unit && ` (${this.unit})`}`;
    return [...shares, ...costs, below((x1 + x2) / 2, 38, title)];
  }

  reading(curve, cost) {
    return percent(shareAtMost(curve, cost));
  }

  /** Fills the legend with the share of each curve's runs that arrived within that cost. */
  readAt(cost) {
    const rule = { x1: this.x(cost), x2: this.x(cost), visibility: "visible" };
    for (const [name, value] of Object.entries(rule)) this.rule.setAttribute(name, value);
    const limits = { [`within ${formatCost(cost)} ${this.unit}`.trim()]: cost };
    if (this.mayGiveUp) limits["at all"] = Infinity;
    const rows = this.curves.map((curve, at) => {
      const key = svg("svg", { viewBox: "0 0 26 8" }, curvePath(curve, at, "M0 4H26"));
      const shares = Object.values(limits).map((limit) => this.reading(curve, limit));
      const figures = shares.map((share) => element("td.number", share));
      return element("tr", element("td", key, curve.label), ...figures);
    });
    fill(this.readout, table(["Arrived", ...Object.keys(limits)], rows));
  }
}
