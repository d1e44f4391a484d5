// A town on the map: its places or districts, coloured by a measure, over the closed roads.

const CLOSED = [
  { least: 1, words: "under 10%", colour: "water-faint", width: 1.15 },
  { least: 10, words: "10–50%", colour: "water-some", width: 1.5, halo: "halo-some" },
  { least: 50, words: "50% or more", colour: "water", width: 1.9, halo: "halo" },
];
const DOT_COVER = 0.3; // of the built-up ground, at the first view
const LARGEST_DOT = 7; // pixels of a usual place's radius
const MOST_NAMED = { goals: 8, areas: 20 }; // with more in view, none is

function amount(weight) {
  if (weight !== null && weight < 0.1) return weight > 1e-6 ? "<0.1" : "0";
  return weight?.toLocaleString("en", { maximumFractionDigits: weight < 9.95 ? 1 : 0 }) ?? "–";
}

/** What the page shows: a scenario, a traveller and a measure, of places or of districts. */
class Town {
  constructor(data) {
    Object.assign(this, data, { view: data.views[0], level: "origins" });
    this.traveller = this.travellers[1][0];
    this.measure = this.view.cut_off ? "cut_off" : "cost";
  }

  /** Returns a function that gives an origin's or an area's figure: a share, a cost, or null. */
  figures(level, measure, traveller = this.traveller) {
    const column = this.view[level][measure === "cut_off" ? measure : `${measure}_${traveller}`];
    const { weight } = this.view.areas;
    if (level === "origins")
      return (at) =>
        column[at] < 0 ? null : column[at] * (measure === "cost" ? this.grain : 0.01);
    if (measure === "cost") return (at) => column[at];
    return (at) =>
      weight[at] && column[at] !== null ? +(column[at] / weight[at]).toFixed(7) : null;
  }

  cost(value) {
    if (value === null) return "–";
    const digits = clamp(Math.ceil(-Math.log10(this.long_trip / 50)), 0, 20);
    const form = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    return `${value.toLocaleString("en", form)} ${this.unit}`.trim();
  }

  /** Returns the kinds of closed road to draw. The faintest would only muddy a district's colour. */
  get closures() {
    if (this.traveller === "dry" && this.measure !== "cut_off") return [];
    return CLOSED.slice(this.level === "areas" ? 1 : 0);
  }

  get travellerName() {
    return new Map(this.travellers).get(this.traveller);
  }

  get within() {
    return `within ${formatCost(+this.limit.toPrecision(4))} ${this.unit}`.trim();
  }

  /** Returns the measure's title, the words for its five grades, and a figure's grade. */
  get scale() {
    const subject = this.level === "origins" ? "Chance of being" : "Share";
    if (this.measure === "cut_off")
      return {
        title: `${subject} cut off`,
        words: ["none", "under 5%", "5–25%", "25–75%", "75% or more"],
        grade: (share) => (share > 0) + (share >= 0.05) + (share >= 0.25) + (share >= 0.75),
      };
    if (this.measure === "within")
      return {
        title: `${subject} ${this.within} · ${this.travellerName}`,
        words: ["95% or more", "75–95%", "50–75%", "25–50%", "under 25%"],
        grade: (share) => (share < 0.95) + (share < 0.75) + (share < 0.5) + (share < 0.25),
      };
    const step = +(this.long_trip / 4).toPrecision(1);
    const [a, b, c, d] = [1, 2, 3, 4].map((times) => formatCost(times * step));
    return {
      title: `Trip${this.unit && ` (${this.unit})`} · ${this.travellerName}`,
      words: [`under ${a}`, `${a}–${b}`, `${b}–${c}`, `${c}–${d}`, `${d} or more`],
      grade: (cost) => Math.min(4, Math.floor(cost / step + 1e-9)),
    };
  }

  /** Returns a function that gives an origin's or an area's colour. */
  colours(level) {
    const [figure, cutOff] = [this.measure, "cut_off"].map((each) => this.figures(level, each));
    const { grade } = this.scale;
    return (at) => {
      const value = figure(at);
      return value !== null ? `grade-${grade(value)}` : cutOff(at) ? "never" : "apart";
    };
  }

  /** Returns the lines of a tooltip. */
  factsOf(level, at) {
    const figure = (measure, traveller) => this.figures(level, measure, traveller)(at);
    if (figure("cut_off") === null)
      return level === "origins" ? ["No route even on a dry day"] : [];
    const chance = level === "origins" ? "chance of being " : "";
    const trips = this.travellers.map(([name, label]) => {
      const inTime = this.limit === null ? "" : `, ${percent(figure("within", name))} in time`;
      const cost = figure("cost", name);
      return `${label}: ${cost === null ? "never arrives" : this.cost(cost) + inTime}`;
    });
    return [`${percent(figure("cut_off"))} ${chance}cut off`, ...trips];
  }
}

class TownScene {
  margin = 22;

  constructor(network, town, remedy) {
    Object.assign(this, { network, town, remedy });
    const { points, weights, areas } = town.origins;
    this.dots = [...points.keys()].filter((at) => points[at]);
    const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length || 1;
    this.sizes = weights.map((weight) => clamp(Math.sqrt(weight / mean), 0.5, 1.8));
    this.radius = Math.sqrt((DOT_COVER * this.groundOfOnePlace()) / Math.PI);
    this.rings = town.outlines.map((each) => each?.rings.map((ring) => new Line(ring)) ?? []);
    this.areas = town.outlines.flatMap((each, at) =>
      each ? [{ name: town.areas[at], point: each.middle }] : [],
    );
    this.members = grouped(this.dots, (at) => areas[at]);
    this.goals = town.goals
      .map(([name, location], at) => ({ name, at, point: network.places[location].point }))
      .filter(({ point }) => point);
  }

  /** Estimates the ground that a place has to itself, from how many cells of a grid have any. */
  groundOfOnePlace() {
    const count = this.dots.length || 1;
    const side = (1.5 * distance(...this.network.corners)) / Math.sqrt(count) || 1;
    const cellOf = (at) => `${this.town.origins.points[at].map((each) => Math.floor(each / side))}`;
    return (new Set(this.dots.map(cellOf)).size * side ** 2) / count / 1.5;
  }

  focus() {
    const hasRoute = this.dots.filter((at) => this.town.view.origins.cost_dry[at] >= 0);
    const points = hasRoute.map((at) => this.town.origins.points[at]);
    return [...points, ...[...this.goals, ...this.remedy.marked].map(({ point }) => point)];
  }

  pointsOfArea(at) {
    const members = (this.members.get(at) ?? []).map((each) => this.town.origins.points[each]);
    return this.rings[at].length ? this.rings[at].flatMap((ring) => ring.points) : members;
  }

  factsOf(road) {
    const chance = this.town.view.closed[road.number];
    return [chance > 0 ? `${chance}% chance of being closed` : "Stays open"];
  }

  describe(point, reach) {
    const { town } = this;
    const goal = this.goals.find((each) => distance(each.point, point) < 1.3 * reach);
    if (goal) {
      const served = town.view.goals[`people_${town.traveller}`][goal.at];
      return [goal.name, `Serves ${amount(served)} ${town.noun}`];
    }
    const step = this.remedy.describe(point, reach);
    if (step) return step;
    const { points, names, weights, areas } = town.origins;
    let [origin, least] = [-1, reach];
    for (const at of this.dots) {
      const away = distance(points[at], point);
      if (away < least) [origin, least] = [at, away];
    }
    if (town.level === "origins") {
      if (origin < 0) return null;
      const people = town.noun === "people" && `${amount(weights[origin])} people`;
      const title = [names[origin], town.areas[areas[origin]], people].filter(Boolean).join(" · ");
      return [title, ...town.factsOf("origins", origin)];
    }
    const around = this.rings.findIndex((rings) => encloses(rings, point));
    const area = around >= 0 ? around : (areas[origin] ?? -1);
    if (area < 0) return null;
    const people = `${amount(town.view.areas.weight[area])} ${town.noun}`;
    return [`${town.areas[area]} · ${people}`, ...town.factsOf("areas", area)];
  }

  paintGround(painter) {
    const { town, network } = this;
    const byArea = town.level === "areas";
    const colourOf = byArea ? town.colours("areas") : () => "paper";
    this.rings.forEach((rings, at) => painter.area(rings, colourOf(at), 0.85));
    const { closures } = town;
    const kindOf = (road) =>
      closures.findLast(({ least }) => town.view.closed[road.number] >= least);
    const roads = grouped(network.drawn, kindOf);
    // A halo keeps the closed roads in sight under the dots.
    for (const kind of closures.filter(({ halo }) => halo && !byArea))
      painter.stroke(roads.get(kind) ?? [], {
        colour: kind.halo,
        width: clamp(painter.roadPixels, 3, 16),
      });
    paintRoads(painter, roads.get(undefined) ?? [], byArea ? "road-over" : "road");
    painter.stroke(this.rings.flat(), {
      colour: byArea ? "paper" : "border",
      width: byArea ? 2 : 1,
    });
    for (const kind of closures) {
      const pen = { colour: kind.colour, width: painter.roadWidth * kind.width, cap: "butt" };
      painter.stroke(roads.get(kind) ?? [], pen);
    }
  }

  paintMarks(painter, labels) {
    const { town } = this;
    this.paintPlaces(painter);
    const [goals, areas] = [this.goals, this.areas].map((all) =>
      all.filter(({ point }) => labels.window.holds(point)),
    );
    const size = goals.length > MOST_NAMED.goals ? 7 : 10;
    for (const { point } of goals) labels.keepClear(point, size);
    this.remedy.paint(painter, labels);
    const font = innerWidth <= 640 ? 10 : 12;
    if (goals.length <= MOST_NAMED.goals)
      for (const { point, name } of goals) labels.centred(point, name, "ink", font);
    if (areas.length <= MOST_NAMED.areas)
      for (const { point, name } of areas) labels.centred(point, name, "label", font - 1);
    if (painter.roadPixels > NAMING_ROOM) paintNames(painter, labels, []);
    const arm = 0.42 * size;
    const plus = [
      [-arm, 0, arm, 0],
      [0, -arm, 0, arm],
    ];
    for (const { point, at } of this.goals) {
      painter.disc(point, size, town.view.goals.p_flooded[at] >= 0.5 ? "water" : "ink");
      painter.sign({ point, angle: 0 }, plus, { colour: "paper", width: size / 10, cap: "butt" });
    }
  }

  /** Paints a dot for each place, the worst last. A district with no outline colours its places. */
  paintPlaces(painter) {
    const { level, origins } = this.town;
    const colourOf = this.town.colours(level);
    const radius = clamp(this.radius * painter.scale, 0.8, LARGEST_DOT);
    const dots = new Map();
    for (const at of this.dots) {
      const [point, area] = [origins.points[at], origins.areas[at]];
      if (!painter.box.holds(point) || (level === "areas" && this.rings[area]?.length !== 0))
        continue;
      const colour = colourOf(level === "areas" ? area : at);
      addTo(dots, colour, [...painter.pixel(point), radius * this.sizes[at]]);
    }
    for (const colour of [...dots.keys()].sort()) painter.dots(dots.get(colour), colour);
  }
}

/** Stands in for `Map.groupBy`, which older phones lack. */
function grouped(items, keyOf) {
  const groups = new Map();
  for (const each of items) addTo(groups, keyOf(each), each);
  return groups;
}

/** Tells whether a ray from the point crosses the rings an odd number of times. */
function encloses(rings, [x, y]) {
  let inside = false;
  for (const { points } of rings.filter(({ box }) => box.holds([x, y])))
    points.forEach(([x1, y1], at) => {
      const [x2, y2] = points.at(at - 1);
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) inside = !inside;
    });
  return inside;
}
