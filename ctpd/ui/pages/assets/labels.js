// Words on the map. Each takes its room in turn, and one that finds none is left out.

const CELL = 8; // pixels
const LONGEST_LABEL = 40; // characters
const BESIDE = 11; // pixels from a street's line to the middle of its name
const STREET_GAP = 420; // pixels between two labels of one street
const STRAIGHT_ENOUGH = 0.985; // a label's chord, as a share of the street under it
const MOST_STREET_LABELS = 150;

class Labels {
  taken = new Set();
  freeOfTags = new Set(); // a street's name may touch these cells, but nothing else may

  /** `window` is the box that is in view. The painter's sheet reaches beyond it. */
  constructor(painter, window) {
    Object.assign(this, { painter, window, context: painter.context });
  }

  /** Returns the cells under a box that is centred on a pixel and turned by the angle. */
  cells([x, y], width, height, angle = 0) {
    const [cos, sin, found] = [Math.cos(angle), Math.sin(angle), []];
    for (let along = -width / 2; along <= width / 2; along += CELL / 2) {
      for (const aside of [-height / 2, -height / 6, height / 6, height / 2]) {
        const [column, row] = [x + along * cos - aside * sin, y + along * sin + aside * cos];
        found.push(Math.floor(column / CELL) * 4096 + Math.floor(row / CELL));
      }
    }
    return found;
  }

  /** Takes the cells if all are free, and tells whether they were. */
  take(cells) {
    if (cells.some((cell) => this.taken.has(cell))) return false;
    cells.forEach((cell) => this.taken.add(cell));
    return true;
  }

  keepClear(point, size, cells = this.taken) {
    this.cells(this.painter.pixel(point), size, size).forEach((cell) => cells.add(cell));
  }

  keepTagsOff(point, size) {
    this.keepClear(point, size, this.freeOfTags);
  }

  /** Keeps tags off the part of a line that is in view. */
  keepTagsOffLine(line) {
    const stride = Math.max(CELL / this.painter.scale, line.length / 400);
    for (let along = 0; along < line.length; along += stride)
      this.keepTagsOff(line.at(along).point, CELL);
  }

  /** Reserves room for a box of that size beside the point, and returns its centre. */
  roomBeside(point, width, height) {
    if (!this.painter.box.holds(point)) return undefined;
    const [x, y] = this.painter.pixel(point);
    const sides = [
      [0, -1],
      [0, 1],
      [1, 0],
      [-1, 0],
      [1, -1],
      [-1, -1],
      [1, 1],
      [-1, 1],
    ];
    const places = [8, 19, 30].flatMap((gap) =>
      sides.map(([across, down]) => [
        x + across * (width / 2 + gap),
        y + down * (height / 2 + gap),
      ]),
    );
    const takes = (cells) => !cells.some((cell) => this.freeOfTags.has(cell)) && this.take(cells);
    const [left, top] = this.painter.pixel([this.window.left, this.window.top]);
    const [right, bottom] = this.painter.pixel([this.window.right, this.window.bottom]);
    const [across, down] = [width / 2, height / 2];
    const whole = new Box(left + across, top + down, right - across, bottom - down);
    const allowed = this.window.holds(point) ? places.filter((each) => whole.holds(each)) : places;
    return allowed.find((pixel) => takes(this.cells(pixel, width, height)));
  }

  write(words, pixel, colour, angle = 0) {
    const { context, painter } = this;
    context.save();
    context.translate(...pixel);
    context.rotate(angle);
    painter.use({ colour: "ground", width: 3.5 });
    context.strokeText(words, 0, 0);
    context.fillStyle = painter.colour(colour);
    context.fillText(words, 0, 0);
    context.restore();
  }

  /** Draws words in a rounded box, with a line to their point. */
  tag(point, words, fill, ink, edge = "trail") {
    const { context, painter } = this;
    painter.setFont(12, 600);
    const [width, height] = [context.measureText(words).width + 14, 20];
    const pixel = this.roomBeside(point, width, height);
    if (!pixel) return;
    painter.use({ colour: edge, width: 1 });
    context.beginPath();
    context.moveTo(...between(painter.pixel(point), pixel, 0.2));
    context.lineTo(...pixel);
    context.stroke();
    context.beginPath();
    context.roundRect(pixel[0] - width / 2, pixel[1] - height / 2, width, height, 6);
    context.fillStyle = painter.colour(fill);
    context.fill();
    context.stroke();
    context.fillStyle = painter.colour(ink);
    context.fillText(words, pixel[0], pixel[1] + 0.5);
  }

  /** Writes a name over its point, or else beside it. */
  centred(point, name, colour, size) {
    this.painter.setFont(size, 700);
    const [words, pixel] = [shortened(name), this.painter.pixel(point)];
    const { width } = this.context.measureText(words);
    const fits = this.take(this.cells(pixel, width, 14));
    const room = fits ? pixel : this.roomBeside(point, width + 12, 22);
    if (room) this.write(words, room, colour);
  }

  places(places) {
    this.painter.setFont(12, 500);
    for (const { name, point } of places) {
      const words = shortened(name);
      const pixel = this.roomBeside(point, this.context.measureText(words).width, 10);
      if (pixel) this.write(words, pixel, "label");
    }
  }

  /** Writes streets' names along them, beginning with those in `first`. */
  streets(first) {
    const { painter } = this;
    const fits = (street) =>
      street.length * painter.scale > 5 * Math.min(street.name.length, LONGEST_LABEL);
    const streets = painter.visible(painter.network.streets).filter(fits);
    streets.sort((one, other) => first.has(other.name) - first.has(one.name));
    painter.setFont(11, 500);
    const written = new Map();
    for (const street of streets)
      if (written.size < MOST_STREET_LABELS) this.street(street, written);
  }

  street(street, written) {
    const words = shortened(street.name);
    const width = this.context.measureText(words).width;
    for (const {
      middle: [x, y],
      angle,
    } of this.straightStretches(street, width)) {
      if (written.get(words)?.some((other) => distance(other, [x, y]) < STREET_GAP)) continue;
      const sides = [BESIDE, -BESIDE].map((up) => [
        x + up * Math.sin(angle),
        y - up * Math.cos(angle),
      ]);
      const pixel = sides.find((side) => this.take(this.cells(side, width + 20, 18, angle)));
      if (!pixel) continue;
      this.write(words, pixel, "label", angle);
      addTo(written, words, pixel);
    }
  }

  /** Yields the places where that many pixels of a street are in view and nearly straight. */
  *straightStretches(street, width) {
    const { painter } = this;
    const span = width / painter.scale;
    const stride = Math.max(span / 3, street.length / 300);
    const spare = street.length - span;
    for (let along = (spare / 2) % stride; along >= 0 && along <= spare; along += stride) {
      const [from, to] = [street.at(along).point, street.at(along + span).point];
      if (!painter.box.holds(from) || distance(from, to) < span * STRAIGHT_ENOUGH) continue;
      const angle = from[0] < to[0] ? bearing(from, to) : bearing(to, from);
      yield { middle: painter.pixel(between(from, to, 0.5)), angle };
    }
  }
}

function shortened(words) {
  const letters = [...words];
  return letters.length > LONGEST_LABEL
    ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`
    : words;
}
