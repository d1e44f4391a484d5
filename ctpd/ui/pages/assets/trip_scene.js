// A run on the map, at one of its steps.

const ESTIMATES_ON_THE_MAP = 6; // the best ones; the other candidates are dots
const CROSS_ROOM = 17; // pixels from the traveller, within which a cross would lie under it
// Pixels from the traveller, within which a candidate has no tag. In a wide view they would crowd.
const TAG_ROOM = { close: 12, wide: 45 };
const RISKS = [
  [0.35, "risk-high"],
  [0.12, "risk"],
  [0, "risk-low"],
]; // above each chance, its colour
const LEVELS = { [-1]: "0%", 0: "<1%", 100: ">99%", 101: "100%" }; // the others are percents

class TripScene {
  revealed = false;
  pointedAt = null; // a candidate

  constructor(network, trip, run, runs) {
    Object.assign(this, { network, trip, run, runs });
    this.truth = trip.weather && new Set(trip.weather.blocked);
    this.goTo(0);
  }

  goTo(number) {
    const past = this.run.steps.slice(0, number + 1);
    this.step = past.at(-1);
    this.known = knownAfter(past);
    this.goals = past.findLast((step) => step.goals)?.goals ?? this.trip.goals;
    this.levels = this.run.tolerance ? levelsAfter(past) : null;
    this.trail = this.network.pick(trailAt(past));
    this.toCome = this.roadsOf(this.run.steps.slice(past.length));
    this.pointedAt = null;
  }

  roadsOf(steps) {
    return this.network.pick(steps.flatMap((step) => step.roads));
  }

  get here() {
    return this.network.places[this.step.location].point;
  }

  /** Returns the point to which a candidate leads, or the middle of the road that it senses. */
  pointOf({ target, road }) {
    return road === null
      ? this.network.places[target].point
      : this.network.pick([road])[0]?.middle.point;
  }

  /** Returns the points of the first view: the routes, and the goals too if a run reached none. */
  focus() {
    const reached = this.runs.every((run) => run.status === "done");
    const ends = this.network.pointsOf([this.trip.start, ...(reached ? [] : this.trip.goals)]);
    return [
      ...ends,
      ...this.runs.flatMap((run) => this.roadsOf(run.steps)).flatMap((road) => road.points),
    ];
  }

  factsOf(road) {
    const sighting = this.known.get(road.number);
    const facts = [sighting ? `Known to be ${stateOf(sighting.blocked)}` : this.describeRisk(road)];
    return this.revealed && road.chance
      ? [...facts, `In truth ${stateOf(this.truth.has(road.number))}`]
      : facts;
  }

  describeRisk(road) {
    const [level, { tolerance }] = [this.levels?.get(road.number), this.run];
    if (level === undefined && !(tolerance > 1 && road.chance)) return describeChance(road);
    const words = LEVELS[level] ?? percent(this.chanceOf(road));
    const now = tolerance > 1 ? `${words} ± ${tolerance}` : words;
    return `${now} chance of being blocked now, ${percent(road.chance)} at first`;
  }

  /** Returns a road's chance of being blocked, given what is known at this step. */
  chanceOf(road) {
    const level = this.levels?.get(road.number);
    return level === undefined ? road.chance : level / 100;
  }

  groundColour(road) {
    if (this.revealed) return this.truth.has(road.number) ? "blocked-unseen" : "road";
    return RISKS.find(([chance]) => this.chanceOf(road) > chance)?.[1] ?? "road";
  }

  paintGround(painter) {
    const groups = new Map([["road", []]]);
    for (const road of painter.visible(this.network.drawn))
      addTo(groups, this.groundColour(road), road);
    for (const [colour, roads] of groups) {
      if (colour === "road") paintRoads(painter, roads);
      else paintDoubtful(painter, roads, colour, roads.length < groups.get("road").length / 5);
    }
    paintDetails(painter);
  }

  paintMarks(painter, labels) {
    const sightings = [...this.known.values()];
    const roadsWhere = (test) =>
      this.network.pick(sightings.filter(test).map((sighting) => sighting.road));
    const [open, blocked] = [
      roadsWhere((each) => !each.blocked),
      roadsWhere((each) => each.blocked),
    ];
    const [next, width] = [this.roadsOf([this.step]), painter.roadWidth + 1];
    painter.stroke(this.toCome, { colour: "to-come", width: width + 6 });
    painter.stroke(open, { colour: "open", width });
    painter.stroke(blocked, { colour: "blocked", width });
    painter.strokeCased(this.trail, { colour: "trail", width: width + 2.5 });
    painter.strokeCased([this.network.route(this.step.location, this.step.roads)], {
      colour: "trail",
      width: width + 1.5,
      dashes: [7, 4],
      cap: "butt",
    });
    if (this.revealed) this.paintClairvoyantPath(painter);
    painter.arrows([...open, ...this.trail, ...next]);
    for (const road of roadsWhere((each) => each.source === "sensed"))
      painter.disc(road.middle.point, 10, "clear", "sensed");
    const crosses = painter.visible(blocked).map((road) => this.crossOn(road, painter.scale));
    for (const point of crosses) labels.keepTagsOff(point, 16);
    for (const road of painter.visible([...blocked, ...next])) labels.keepTagsOffLine(road);
    const paintEnds = reserveEnds(painter, labels, { ...this.trip, goals: this.goals });
    labels.keepClear(this.here, 20);
    this.paintCandidates(painter, labels);
    paintNames(painter, labels, [...this.trail, ...next, ...blocked, ...this.toCome]);
    this.paintTraveller(painter, paintEnds);
    for (const point of crosses) painter.cross(point, clamp(painter.roadPixels / 4, 4, 5.5));
  }

  /** Returns the middle of a blocked road, or a point beyond if the traveller would hide that. */
  crossOn(road, scale) {
    const { point } = road.middle;
    const pixels = distance(this.here, point) * scale;
    const isNext = [road.from, road.to].includes(this.step.location);
    return isNext && pixels && pixels < CROSS_ROOM
      ? between(this.here, point, CROSS_ROOM / pixels)
      : point;
  }

  paintClairvoyantPath(painter) {
    const path = [this.network.route(this.trip.start, this.trip.weather.path)];
    const dashes = [0, 8];
    painter.stroke(path, { colour: "paper", width: 6, dashes });
    painter.stroke(path, { colour: "clairvoyant", width: 4, dashes });
  }

  paintCandidates(painter, labels) {
    const placed = this.step.choices.filter(
      (each) => each.kind !== "give_up" && this.pointOf(each),
    );
    const best = placed.filter((each) => each.bar !== null).slice(0, ESTIMATES_ON_THE_MAP);
    for (const each of placed.filter((each) => painter.box.holds(this.pointOf(each))).reverse()) {
      const radius = best.includes(each) ? 4.5 : clamp(painter.roadPixels / 6, 2, 4);
      painter.disc(this.pointOf(each), radius, "paper", each.kind === "sense" ? "sensed" : "trail");
    }
    const isWide = painter.roadPixels < CLOSE_VIEW * 0.8;
    const apart = (each) =>
      distance(this.here, this.pointOf(each)) * painter.scale >
      (isWide && !each.chosen ? TAG_ROOM.wide : TAG_ROOM.close);
    const tagged = [...placed.filter((each) => each === this.pointedAt), ...best.filter(apart)];
    for (const each of new Set(tagged)) {
      const colours =
        each === this.pointedAt
          ? ["ink", "paper"]
          : each.chosen
            ? ["trail", "paper"]
            : ["paper", "ink"];
      labels.tag(
        this.pointOf(each),
        each.kind === "sense" ? `sense: ${each.estimate}` : each.estimate,
        ...colours,
      );
    }
  }

  /** Paints the traveller under the trip's ends, or over them if it stopped short of a goal. */
  paintTraveller(painter, paintEnds) {
    const stopped =
      this.step === this.run.steps.at(-1) && ["gave_up", "stranded"].includes(this.run.status);
    painter.disc(this.here, 18, stopped ? "blocked-glow" : "glow", "clear");
    painter.disc(this.here, 7.5, "trail");
    paintEnds();
    if (stopped) painter.badge(this.here, "!", "blocked");
  }
}

/** Returns each road's latest sighting, after what a live trip's steps revise or take back. */
function knownAfter(steps) {
  const known = new Map();
  for (const step of steps) {
    for (const [road, blocked] of step.known ?? [])
      if (blocked === null) known.delete(road);
      else known.set(road, { road, blocked });
    for (const each of step.seen) if (each.source !== "assumed") known.set(each.road, each);
  }
  return known;
}

/** Returns the roads travelled before the last step. A step that undoes some restates them. */
function trailAt(steps) {
  const since = steps.slice(Math.max(0, steps.findLastIndex((step) => step.trail)));
  return [...(since[0].trail ?? []), ...since.slice(0, -1).flatMap((step) => step.roads)];
}

/** Returns the chance in percent of each road that those steps have changed. See replay.py. */
function levelsAfter(steps) {
  const found = new Map();
  for (const [gaps, levels] of steps.map((step) => step.chances)) {
    let road = 0;
    gaps.forEach((gap, at) => found.set((road += gap), levels[at]));
  }
  return found;
}

/** Paints roads that may be blocked: dashed if there is room, and wider if they are rare. */
function paintDoubtful(painter, roads, colour, rare) {
  const dashes = painter.roadPixels > 25 ? [2.2 * painter.roadWidth, 1.2 * painter.roadWidth] : [];
  painter.stroke(roads, {
    colour,
    width: painter.roadWidth + (rare ? 1.4 : 0),
    dashes,
    cap: "butt",
  });
}

function stateOf(blocked) {
  return blocked ? "blocked" : "open";
}
