// The roads of a map, in the drawing's own units. Points are [x, y], with y down.

class Box {
  constructor(left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity) {
    Object.assign(this, { left, top, right, bottom });
  }

  static around(points) {
    const box = new Box();
    for (const [x, y] of points) {
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x);
      box.bottom = Math.max(box.bottom, y);
    }
    return box;
  }

  meets(other) {
    const across = this.left <= other.right && this.right >= other.left;
    return across && this.top <= other.bottom && this.bottom >= other.top;
  }

  holds([x, y]) {
    return this.left <= x && x <= this.right && this.top <= y && y <= this.bottom;
  }
}

function distance(one, other) {
  return Math.sqrt((one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2);
}

function between(one, other, share) {
  return [one[0] + (other[0] - one[0]) * share, one[1] + (other[1] - one[1]) * share];
}

function bearing(from, to) {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

class Line {
  constructor(points) {
    this.points = points;
    this.box = Box.around(points);
    this.length = points.reduce(
      (sum, point, at) => (at ? sum + distance(points[at - 1], point) : 0),
      0,
    );
  }

  /** Returns the point that far along the line, and its bearing there. */
  at(along) {
    for (let next = 1; ; next++) {
      const [from, to] = [this.points[next - 1], this.points[next]];
      const piece = distance(from, to);
      if (along <= piece || next === this.points.length - 1) {
        return { point: between(from, to, along / piece || 0), angle: bearing(from, to) };
      }
      along -= piece;
    }
  }

  get middle() {
    return this.at(this.length / 2);
  }

  distanceTo(point) {
    const toPiece = (from, to) => {
      const dot =
        (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
      return distance(point, between(from, to, clamp(dot / distance(from, to) ** 2 || 0, 0, 1)));
    };
    return this.points
      .slice(1)
      .reduce((least, to, at) => Math.min(least, toPiece(this.points[at], to)), Infinity);
  }
}

/** A map's places, roads and streets, unpacked from what `network.py` packs. */
class Network {
  constructor(data) {
    this.places = data.places.map(([name, x, y]) => ({ name, point: x === null ? null : [x, y] }));
    this.metresPerUnit = data.metres_per_unit;
    this.attribution = data.attribution;
    const lines = unpackLines(data.sizes, data.steps);
    this.roads = data.roads.map(([from, to, name, cost, chance, oneWay], number) =>
      Object.assign(new Line(lines[number]), { number, from, to, name, cost, chance, oneWay }),
    );
    this.drawn = this.roads.filter((road) => road.points.length);
    this.drawnPlaces = this.places.filter((place) => place.point);
    const throughPlaces = new Line(this.drawnPlaces.map((place) => place.point));
    this.corners = cornersOf([...this.drawn, throughPlaces]);
    const lengths = Float64Array.from(this.drawn, (road) => road.length)
      .filter(Boolean)
      .sort();
    this.usualLength = lengths[lengths.length >> 1] ?? 1;
    this.streets = joinStreets(this.drawn);
  }

  /** Returns the roads of those numbers, without any that are left off the drawing. */
  pick(numbers) {
    return numbers.map((number) => this.roads[number]).filter((road) => road.points.length);
  }

  /** Joins the roads of a route from a location into one line, so that its dashes are even. */
  route(location, numbers) {
    const points = this.pointsOf([location]);
    for (const road of this.pick(numbers)) location = append(points, road, location);
    return new Line(points);
  }

  pointsOf(locations) {
    return locations.map((location) => this.places[location].point).filter(Boolean);
  }

  endsOf(road) {
    return `${this.places[road.from].name}${road.oneWay ? "→" : "–"}${this.places[road.to].name}`;
  }

  /** Names a road by its street, or else by its ends unless those are mere numbers. */
  nameOf(road) {
    if (road.name) return road.name;
    const ends = this.endsOf(road);
    return this.streets.length && /^\d+.\d+$/.test(ends) ? `unnamed road ${road.number}` : ends;
  }

  nearestRoad(point, reach) {
    const near = new Box(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach);
    const found = this.drawn
      .filter((road) => road.box.meets(near))
      .map((road) => [road.distanceTo(point), road]);
    return found.filter(([away]) => away <= reach).sort((one, other) => one[0] - other[0])[0]?.[1];
  }
}

/** Returns the lines whose points are each given as a step from the one before. */
function unpackLines(sizes, steps) {
  let [x, y, at] = [0, 0, 0];
  return sizes.map((size) => {
    const points = [];
    while (points.length < size) points.push([(x += steps[at++]), (y += steps[at++])]);
    return points;
  });
}

/** Returns the two corners of a box that holds all the lines. */
function cornersOf(lines) {
  const low = Box.around(lines.map(({ box }) => [box.left, box.top]));
  const high = Box.around(lines.map(({ box }) => [box.right, box.bottom]));
  return [
    [low.left, low.top],
    [high.right, high.bottom],
  ];
}

function addTo(groups, key, value) {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key).push(value);
}

/** Extends the points along a road from one of its ends, and returns the other. */
function append(points, road, end) {
  const forward = road.from === end;
  for (const point of (forward ? road.points : road.points.toReversed()).slice(1))
    points.push(point);
  return forward ? road.to : road.from;
}

/** Joins roads of one name end to end, as one is seldom as long as its name. Longest first. */
function joinStreets(roads) {
  const [named, meeting, streets] = [new Set(roads.filter((road) => road.name)), new Map(), []];
  for (const road of named) for (const end of [road.from, road.to]) addTo(meeting, end, road);

  function extend(points, end, name) {
    for (
      let next;
      (next = meeting.get(end).find((road) => road.name === name && named.has(road)));
    ) {
      named.delete(next);
      end = append(points, next, end);
    }
    return points;
  }

  for (const road of named) {
    named.delete(road);
    const onward = extend([...road.points], road.to, road.name);
    streets.push(
      Object.assign(new Line(extend(onward.reverse(), road.from, road.name)), { name: road.name }),
    );
  }
  return streets.sort((one, other) => other.length - one.length);
}
