// Which part of a map is in view, and how a mouse, fingers and keys move it.

const ZOOM_STEP = 1.6;
const PAN_STEP = 90; // pixels
const CLICK_SLACK = 5; // pixels that a pointer may move, and still have clicked

/** A centre and a scale, which maps may share to move together. Offsets are pixels from it. */
class Camera {
  centre = [0, 0];
  scale = 1; // pixels to a unit of the drawing
  zoomedByHand = false;
  watchers = [];

  constructor(network) {
    this.network = network;
  }

  moveTo(centre, scale = this.scale) {
    const [low, high] = this.network.corners;
    this.centre = centre.map((value, axis) => clamp(value, low[axis], high[axis]));
    this.scale = this.limited(scale);
    this.watchers.forEach((watcher) => watcher());
  }

  /** Limits a scale to between the whole map in 100 pixels and a usual road in 5,000. */
  limited(scale) {
    return clamp(
      scale,
      100 / (distance(...this.network.corners) || 1),
      5000 / this.network.usualLength,
    );
  }

  pointAt(offset) {
    return this.centre.map((value, axis) => value + offset[axis] / this.scale);
  }

  pan(across, down) {
    this.moveTo(this.pointAt([across, down]));
  }

  /** Zooms by a factor, so that what is at the offset stays there. */
  zoom(factor, offset = [0, 0]) {
    const scale = this.limited(this.scale * factor);
    this.zoomedByHand = true;
    this.moveTo(
      this.pointAt(offset).map((value, axis) => value - offset[axis] / scale),
      scale,
    );
  }

  /** Shows the points in that many pixels, at no more than the greatest scale. */
  fit(points, { width, height }, greatest) {
    const { left, top, right, bottom } = Box.around(points);
    const scale = Math.min(width / (right - left), height / (bottom - top), greatest);
    this.moveTo([(left + right) / 2, (top + bottom) / 2], scale);
  }
}

function offsetOf(event, surface) {
  const { left, top, width, height } = surface.getBoundingClientRect();
  return [event.clientX - left - width / 2, event.clientY - top - height / 2];
}

/** Lets one pointer drag and two pinch, and tells `inspect` where one hovers or taps. */
function followPointers(surface, camera, inspect) {
  const held = new Map();
  let travelled = 0;

  function heldSpan() {
    const [one, other = one] = held.values();
    return { middle: between(one, other, 0.5), spread: distance(one, other) };
  }

  surface.onpointerdown = (event) => {
    if (event.button) return;
    surface.setPointerCapture(event.pointerId);
    held.set(event.pointerId, offsetOf(event, surface));
    travelled = held.size > 1 ? Infinity : 0;
  };
  surface.onpointermove = (event) => {
    if (!held.has(event.pointerId)) return inspect(offsetOf(event, surface));
    const before = heldSpan();
    held.set(event.pointerId, offsetOf(event, surface));
    const { middle, spread } = heldSpan();
    travelled += distance(before.middle, middle);
    camera.pan(before.middle[0] - middle[0], before.middle[1] - middle[1]);
    if (before.spread && spread) camera.zoom(spread / before.spread, middle);
  };
  surface.onpointerup = (event) => {
    if (held.delete(event.pointerId) && travelled < CLICK_SLACK) inspect(offsetOf(event, surface));
  };
  surface.onpointercancel = (event) => held.delete(event.pointerId);
  surface.onpointerleave = (event) => event.pointerType === "mouse" && inspect(null);
  surface.ondblclick = (event) => camera.zoom(2, offsetOf(event, surface));
}

/** Zooms by the wheel. On a page that scrolls, that needs Ctrl or a click on the map first. */
function followWheel(surface, camera) {
  function turn(event) {
    const scrolls = document.documentElement.scrollHeight > innerHeight;
    if (scrolls && document.activeElement !== surface && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 4 : 1);
    camera.zoom(2 ** (-clamp(pixels, -200, 200) / 250), offsetOf(event, surface));
  }
  surface.addEventListener("wheel", turn, { passive: false });
}

function cameraKeys(camera, home) {
  return {
    ArrowLeft: () => camera.pan(-PAN_STEP, 0),
    ArrowRight: () => camera.pan(PAN_STEP, 0),
    ArrowUp: () => camera.pan(0, -PAN_STEP),
    ArrowDown: () => camera.pan(0, PAN_STEP),
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    0: home,
  };
}

/** Does what the key stands for, unless it is one of the browser's shortcuts. */
function press(event, actions) {
  if (!Object.hasOwn(actions, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  actions[event.key]();
}
