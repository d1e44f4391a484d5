// Drawing on a canvas. Colours are named as in page.css.

const ROADS_TO_A_PATH = 64; // a browser strokes many short paths faster than one long one
const ARROW_ROOM = 30; // pixels of a one-way road, from which it has an arrow

class Painter {
  /** `view` has the canvas's size in pixels, the point at its centre, and its scale. */
  constructor(canvas, view, network) {
    Object.assign(this, view, { network, style: getComputedStyle(canvas) });
    this.context = canvas.getContext("2d");
    const [width, height] = [view.width, view.height].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    this.context.clearRect(0, 0, view.width, view.height);
    // Chrome prints a cleared area as white, which would hide the ground. Resizing forgets it.
    if (canvas.width !== width || canvas.height !== height || matchMedia("print").matches)
      Object.assign(canvas, { width, height });
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    Object.assign(this.context, { lineJoin: "round", textAlign: "center", textBaseline: "middle" });
    this.box = boxInView(view);
    this.roadPixels = network.usualLength * view.scale;
    this.roadWidth = clamp(this.roadPixels / 11, 0.75, 3);
  }

  colour(name) {
    return this.style.getPropertyValue(`--${name}`);
  }

  pixel([x, y]) {
    return [(x - this.box.left) * this.scale, (y - this.box.top) * this.scale];
  }

  visible(lines) {
    return lines.filter((line) => line.box.meets(this.box));
  }

  use({ colour, width, dashes = [], cap = "round" }) {
    Object.assign(this.context, {
      strokeStyle: this.colour(colour),
      lineWidth: width,
      lineCap: cap,
    });
    this.context.setLineDash(dashes);
  }

  /** Adds a line to the path, without the bends that are within a pixel or so of the last. */
  trace(points) {
    const { context, scale, box } = this;
    let last = null;
    for (const point of points) {
      const [x, y] = [(point[0] - box.left) * scale, (point[1] - box.top) * scale];
      if (!last) context.moveTo(x, y);
      else if (point === points.at(-1) || distance(point, last) * scale > 1.5) context.lineTo(x, y);
      else continue;
      last = point;
    }
  }

  stroke(lines, pen) {
    const shown = this.visible(lines);
    this.use(pen);
    for (let first = 0; first < shown.length; first += ROADS_TO_A_PATH) {
      this.context.beginPath();
      shown.slice(first, first + ROADS_TO_A_PATH).forEach((line) => this.trace(line.points));
      this.context.stroke();
    }
  }

  /** Strokes lines with an edge that sets them off from the roads around. */
  strokeCased(lines, pen) {
    this.stroke(lines, { colour: "paper", width: pen.width + 3 });
    this.stroke(lines, pen);
  }

  /** Draws straight strokes, given as [x1, y1, x2, y2] in pixels, about a place on a line. */
  sign({ point, angle }, strokes, pen) {
    const { context } = this;
    context.save();
    context.translate(...this.pixel(point));
    context.rotate(angle);
    context.beginPath();
    for (const [x1, y1, x2, y2] of strokes) {
      context.moveTo(x1, y1);
      context.lineTo(x2, y2);
    }
    for (const each of [{ colour: "paper", width: pen.width + 2 }, pen]) {
      this.use(each);
      context.stroke();
    }
    context.restore();
  }

  arrows(roads) {
    if (this.roadPixels < ARROW_ROOM / 2) return;
    const roomy = this.visible(roads).filter(
      (road) => road.oneWay && road.length * this.scale > ARROW_ROOM,
    );
    const size = 1 + 2 * this.roadWidth;
    const head = [
      [-size, -size * 0.7, 0, 0],
      [-size, size * 0.7, 0, 0],
    ];
    const pen = { colour: "arrow", width: 0.8 + this.roadWidth / 2 };
    for (const road of roomy) this.sign(road.at(road.length * 0.62), head, pen);
  }

  cross(point, size) {
    const strokes = [
      [-size, -size, size, size],
      [-size, size, size, -size],
    ];
    this.sign({ point, angle: 0 }, strokes, {
      colour: "blocked",
      width: 1 + size / 2.5,
    });
  }

  disc(point, radius, fill, edge = "paper") {
    const { context } = this;
    context.beginPath();
    context.arc(...this.pixel(point), radius, 0, 2 * Math.PI);
    this.use({ colour: edge, width: Math.min(2, radius / 2.5) });
    context.fillStyle = this.colour(fill);
    context.fill();
    context.stroke();
  }

  /** Fills many discs, given as [x, y, radius] in pixels. */
  dots(dots, colour) {
    const { context } = this;
    context.fillStyle = this.colour(colour);
    this.use({ colour: "ground", width: 0.6 });
    for (const [x, y, radius] of dots) {
      // Nobody can tell so small a square from a disc, and it is far quicker to paint.
      if (radius < 1.6) context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      else {
        context.beginPath();
        context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fill();
        if (radius > 2.5) context.stroke();
      }
    }
  }

  /** Fills the area within the rings, of which some may be holes. */
  area(rings, colour, opacity) {
    const { context } = this;
    context.beginPath();
    rings.forEach((ring) => this.trace(ring.points));
    Object.assign(context, { fillStyle: this.colour(colour), globalAlpha: opacity });
    context.fill("evenodd");
    context.globalAlpha = 1;
  }

  setFont(size, weight) {
    this.context.font = `${weight} ${size}px ${this.style.fontFamily}`;
  }

  /** Draws a disc with a letter on it. */
  badge(point, letter, fill) {
    this.disc(point, 11, fill);
    this.setFont(12, 700);
    this.context.fillStyle = this.colour("paper");
    const [x, y] = this.pixel(point);
    this.context.fillText(letter, x, y + 0.5);
  }
}

function boxInView({ centre: [x, y], scale, width, height }) {
  const [across, down] = [width / 2 / scale, height / 2 / scale];
  return new Box(x - across, y - down, x + across, y + down);
}
