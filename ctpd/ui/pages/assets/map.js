// A map with pan and zoom.
//
// A city takes too long to paint at every frame. So it is painted on a sheet that is larger than
// the map's window; a gesture only slides and stretches that sheet, which is painted again when
// the gesture rests. The sheet has two canvases: the ground, and the marks that change more often.

const SHEET_MARGIN = 0.4; // of the window, on each side
const MOST_SHEET_PIXELS = 16e6; // Safari refuses a larger canvas
const REST = 140; // milliseconds
const FEW_ROADS = 300; // a map this small is painted at every frame, and opens whole
const LIGHT_SHEET = 20000; // roads; with no more, it is painted as soon as its edge shows
const FIT_MARGIN = 55; // pixels
const HOVER_REACH = 9; // pixels
const CLOSE_VIEW = 26; // pixels of a usual road, at which a junction can be made out
const NAMING_ROOM = 45; // pixels of a usual road, from which locations are named

class MapView {
  /**
   * `scene` says what is on the map: `paintGround(painter)`, `paintMarks(painter, labels)`,
   * `factsOf(road)` for the tooltip, and `focus()`, the points that the first view must show.
   * It may have `describe(point, reach)`, for a tooltip of something other than a road,
   * and the `margin` of its first view.
   */
  constructor(frame, camera, scene) {
    Object.assign(this, { frame, camera, scene, network: camera.network });
    [this.ground, this.marks] = [element("canvas.ground"), element("canvas.marks")];
    this.sheet = element("div.sheet", this.ground, this.marks);
    this.surface = Object.assign(element("div.surface", this.sheet), {
      tabIndex: 0,
      role: "img",
      ariaLabel: "Map",
    });
    [this.tooltip, this.ruler] = [element("div.tooltip"), element("div.ruler")];
    const credit = this.network.attribution && element("div.credit", this.network.attribution);
    frame.replaceChildren(
      this.surface,
      this.buttons(),
      element("div.margin", this.ruler, credit),
      this.tooltip,
    );
    followPointers(this.surface, camera, (offset) => this.inspect(offset));
    followWheel(this.surface, camera);
    camera.watchers.push(() => this.follow());
    this.resizing = new ResizeObserver(() => (this.painted ? this.paint() : this.home()));
    this.resizing.observe(this.surface);
    // Paper has other colours and another size, and no observer is told of that.
    this.media = ["(prefers-color-scheme: dark)", "print"].map((query) =>
      Object.assign(matchMedia(query), { onchange: () => this.paint() }),
    );
  }

  close() {
    this.resizing.disconnect();
    for (const each of this.media) each.onchange = null;
  }

  buttons() {
    return element(
      "div.zoom",
      button("+", "Zoom in (+)", () => this.camera.zoom(ZOOM_STEP)),
      button("−", "Zoom out (−)", () => this.camera.zoom(1 / ZOOM_STEP)),
      button("⌂", "Back to the first view (0)", () => this.home()),
    );
  }

  get view() {
    const { centre, scale } = this.camera;
    return { centre, scale, width: this.surface.clientWidth, height: this.surface.clientHeight };
  }

  /** Counts the scene's own dots, each of which takes about as long to paint as a road. */
  get dots() {
    return this.scene.dots?.length ?? 0;
  }

  get isSmall() {
    return this.network.drawn.length + this.dots <= FEW_ROADS;
  }

  /** Returns the window's size within a margin. */
  room(margin) {
    const within = (size) => Math.max(size - 2 * margin, size / 2);
    return { width: within(this.view.width), height: within(this.view.height) };
  }

  home() {
    const room = this.room(Math.min(this.scene.margin ?? FIT_MARGIN, this.view.height / 10));
    const points = this.isSmall ? this.network.corners : this.scene.focus();
    this.camera.fit(points, room, room.height / this.network.usualLength);
    this.paint();
  }

  /**
   * Keeps the travellers in view. The first view of a long trip is too wide to show a step, so it
   * closes in on them, until the reader chooses a zoom.
   */
  keepUpWith(points) {
    if (!this.painted) return;
    const { camera, network } = this;
    const close = camera.zoomedByHand || this.isSmall ? 0 : CLOSE_VIEW / network.usualLength;
    const inner = boxInView({ ...this.view, ...this.room(FIT_MARGIN) });
    if (camera.scale >= close && points.every((point) => inner.holds(point))) return;
    camera.fit(points, this.room(FIT_MARGIN * 1.2), Math.max(camera.scale, close));
  }

  /** Moves to the points, and closes in if the view is too wide to tell their roads apart. */
  visit(points) {
    const close = Math.max(this.camera.scale, (2 * CLOSE_VIEW) / this.network.usualLength);
    this.camera.fit(points, this.room(FIT_MARGIN), close);
  }

  follow() {
    this.inspect(null);
    clearTimeout(this.resting);
    cancelAnimationFrame(this.nextFrame);
    const urgent = this.isSmall || !this.painted || (this.isLight && this.hasSlid(1));
    if (urgent) this.nextFrame = requestAnimationFrame(() => this.paint());
    else this.resting = setTimeout(() => this.isStale && this.paint(), REST);
    if (this.painted) this.slideSheet();
  }

  get isStale() {
    return this.camera.scale !== this.painted.scale || this.hasSlid(1 / 3);
  }

  /** Tells whether the sheet has slid by more than that share of its margin. */
  hasSlid(share) {
    const [{ centre, width, height }, { painted }] = [this.view, this];
    const margins = [(painted.width - width) / 2, (painted.height - height) / 2];
    return margins.some(
      (margin, axis) =>
        Math.abs(centre[axis] - painted.centre[axis]) * painted.scale > share * margin,
    );
  }

  slideSheet() {
    const { centre, scale } = this.camera;
    const [x, y] = this.painted.centre.map((value, axis) =>
      Math.round((value - centre[axis]) * scale),
    );
    this.sheet.style.transform = `translate(${x}px, ${y}px) scale(${scale / this.painted.scale})`;
    this.showRuler();
  }

  paint() {
    const { width, height, ...rest } = this.view;
    if (!width || !height) return;
    cancelAnimationFrame(this.nextFrame);
    const most = (Math.sqrt(MOST_SHEET_PIXELS / (width * height)) / devicePixelRatio - 1) / 2;
    const share = this.isSmall ? 0 : clamp(most, 0, SHEET_MARGIN);
    const [across, down] = [width, height].map((size) => Math.floor(size * share));
    this.painted = { ...rest, width: width + 2 * across, height: height + 2 * down };
    this.sheet.style.inset = `${-down}px ${-across}px`;
    const painter = new Painter(this.ground, this.painted, this.network);
    this.isLight = painter.visible(this.network.drawn).length + this.dots <= LIGHT_SHEET;
    this.scene.paintGround(painter);
    this.paintMarks();
    this.slideSheet();
  }

  paintMarks() {
    if (!this.painted) return;
    const painter = new Painter(this.marks, this.painted, this.network);
    this.scene.paintMarks(painter, new Labels(painter, boxInView(this.view)));
  }

  showRuler() {
    if (!this.network.metresPerUnit) return;
    const metresPerPixel = this.network.metresPerUnit / this.camera.scale;
    const metres = roundDown(110 * metresPerPixel);
    this.ruler.textContent = metres >= 1000 ? `${metres / 1000} km` : `${+metres.toPrecision(1)} m`;
    this.ruler.style.width = `${metres / metresPerPixel}px`;
  }

  /** Returns a title and facts for what is within reach of the point, if anything is. */
  describe(point, reach) {
    const own = this.scene.describe?.(point, reach);
    const road = !own && this.network.nearestRoad(point, reach);
    if (!road) return own;
    const ends = this.network.streets.length ? `${this.network.endsOf(road)} · ` : "";
    const facts = [`${ends}road ${road.number}`, `${road.cost}${road.oneWay ? ", one way" : ""}`];
    return [this.network.nameOf(road), ...facts, ...this.scene.factsOf(road)];
  }

  /** Shows a tooltip for what is at that offset. */
  inspect(offset) {
    const found =
      offset && this.describe(this.camera.pointAt(offset), HOVER_REACH / this.camera.scale);
    if (!found) return this.tooltip.replaceChildren();
    fill(this.tooltip, ...found.map((words, at) => element(at ? "div" : "strong", words)));
    const [{ width, height }, { offsetWidth, offsetHeight }] = [this.view, this.tooltip];
    const x = clamp(width / 2 + offset[0] + 14, 0, width - offsetWidth);
    const y = height / 2 + offset[1] + (offset[1] > 0 ? -offsetHeight - 14 : 14);
    this.tooltip.style.translate = `${x}px ${y}px`;
  }
}

/** Says how likely a road is to be blocked. */
function describeChance(road) {
  return road.chance ? `${percent(road.chance)} chance of being blocked` : "Never blocked";
}

function paintRoads(painter, roads, colour = "road") {
  painter.stroke(roads, { colour, width: painter.roadWidth, cap: "butt" });
}

/** Paints arrows on one-way roads, and on a small map a dot at each location. */
function paintDetails(painter) {
  const { drawn, drawnPlaces } = painter.network;
  painter.arrows(drawn);
  if (drawn.length <= FEW_ROADS)
    drawnPlaces.forEach(({ point }) => painter.disc(point, painter.roadWidth + 0.5, "arrow"));
}

/** Reserves room for the start and the goals, and returns a function that paints them. */
function reserveEnds(painter, labels, { start, goals }) {
  const ends = [
    [[start], "S"],
    [goals, "G"],
  ].flatMap(([locations, letter]) =>
    painter.network.pointsOf(locations).map((point) => [point, letter]),
  );
  for (const [point] of ends) labels.keepClear(point, 20);
  return () => ends.forEach(([point, letter]) => painter.badge(point, letter, "ink"));
}

/** Names the streets where the map has their names, and otherwise the locations. */
function paintNames(painter, labels, firstRoads) {
  const { network } = painter;
  if (network.streets.length) labels.streets(new Set(firstRoads.map((road) => road.name)));
  if (network.streets.length && network.drawn.length > FEW_ROADS) return;
  if (painter.roadPixels > NAMING_ROOM) labels.places(network.drawnPlaces);
}

/** Makes a legend from entries [kind, words], or [kind, words, colour]. Styles draw each kind. */
function legendOf(entries) {
  return entries.filter(Boolean).map(([kind, words, colour]) => {
    const key = element(`i.key.${kind}`);
    if (colour) key.style.color = `var(--${colour})`;
    return element("span.entry", key, words);
  });
}
