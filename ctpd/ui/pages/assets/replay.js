// The replay page: a map and the decision for each run, and one slider over their steps.

const STEP_MILLISECONDS = 700;
const FIRST_CANDIDATES = 40; // rows; a button shows the rest
const SOURCES = { seen: "Saw", told: "Heard", sensed: "Sensed", assumed: "Assumed" };

/** One run's map, and its step in words. */
class RunView {
  constructor(section, camera, scene) {
    this.scene = scene;
    this.words = find(".decision", section);
    this.map = new MapView(find(".map", section), camera, scene);
  }

  show(number, revealed) {
    const { scene, map } = this;
    const sameGround = scene.revealed === revealed && (revealed || !scene.levels);
    scene.revealed = revealed;
    scene.goTo(number);
    map.inspect(null);
    if (sameGround) map.paintMarks();
    else if (map.painted) map.paint();
    const { candidates } = scene.step;
    this.words.replaceChildren(
      this.account(),
      candidates.length ? this.candidates(FIRST_CANDIDATES) : "",
    );
  }

  /** Where the traveller stands, what it has just learned, and what it does. */
  account() {
    const { title, place, cost, action, effort, belief, changes = [] } = this.scene.step;
    return element(
      "div.account",
      element("p.moment", element("span", title), element("span", `so far ${cost}`)),
      element("h3", `At ${place}`),
      ...changes.map((words) => element("p.misfit", words)),
      element("ul.sightings", ...this.sightings()),
      element("p.action", element("strong", action), element("span.dim", effort)),
      belief && this.belief(belief),
    );
  }

  /** How likely each scenario now is. */
  belief({ hazards, left_out, note }) {
    const rowOf = ([name, chance, share, weight, drawn]) =>
      element(
        "tr",
        element("td", name, drawn && element("span.drawn", "drawn"), bar(share)),
        element("td.number.dim", weight),
        element("td.number", chance),
      );
    const tableOf = ({ name, contradicted, lines }) =>
      table([contradicted ? `${name} (no scenario fits)` : name, "At first", "Now"], lines.map(rowOf));
    return element(
      "div.belief",
      note && element("p.misfit", `Note: ${note}`),
      ...hazards.map(tableOf),
      left_out && element("p.dim", left_out),
    );
  }

  sightings() {
    const [{ network, step }, groups] = [this.scene, new Map()];
    for (const each of step.seen)
      addTo(groups, `${SOURCES[each.source]} ${stateOf(each.blocked)}`, each);
    return [...groups].map(([words, sightings]) => {
      const [{ source, blocked }] = sightings;
      const streets = new Map();
      for (const { road } of sightings) addTo(streets, network.nameOf(network.roads[road]), road);
      const names = [...streets].map(([name, { length }]) =>
        length > 1 ? `${name} (${length} roads)` : name,
      );
      return element(
        "li",
        element(source === "assumed" ? "span.dim" : `span.state.${stateOf(blocked)}`, words),
        ` ${names.join(", ")}`,
      );
    });
  }

  candidates(most) {
    const { candidates: all, left_out } = this.scene.step;
    const rows = all.slice(0, most).map((each) => this.candidate(each));
    const list = element(
      "div.candidates",
      table(["Candidate", "Travel", "Estimate", "Samples"], rows),
    );
    const kind = left_out ? "stored candidates" : "candidates";
    const more = `Show all ${all.length.toLocaleString("en")} ${kind}`;
    if (all.length > most)
      list.append(button(more, more, () => list.replaceWith(this.candidates(Infinity))));
    const unstored = `${left_out.toLocaleString("en")} more, none better, were not stored.`;
    if (left_out) list.append(element("p.dim", unstored));
    return list;
  }

  candidate(candidate) {
    const { scene, map } = this;
    const visit = () => scene.pointOf(candidate) && map.visit(scene.pointOf(candidate));
    const row = tableRow(
      [candidate.name, bar(candidate.bar)],
      [candidate.travel, candidate.estimate, candidate.samples],
      visit,
    );
    const pointAt = (at) => () => {
      scene.pointedAt = at;
      map.paintMarks();
    };
    row.classList.toggle("chosen", candidate.chosen);
    row.onmouseenter = row.onfocus = pointAt(candidate);
    row.onmouseleave = row.onblur = pointAt(null);
    return row;
  }
}

function bar(share) {
  const made = element("i.bar");
  made.style.width = `${100 * share}%`;
  return made;
}

class Player {
  timer = null;

  constructor(data) {
    const network = new Network(data.network);
    const [camera, sections] = [new Camera(network), document.querySelectorAll(".run")];
    this.data = data;
    this.views = data.runs.map(
      (run, at) => new RunView(sections[at], camera, new TripScene(network, data, run, data.runs)),
    );
    this.last = Math.max(...data.runs.map((run) => run.steps.length)) - 1;
    this.slider = Object.assign(find("#slider"), {
      max: this.last,
      oninput: () => this.jump(+this.slider.value),
    });
    this.weather = Object.assign(find("#weather"), {
      checked: data.revealed,
      onchange: () => this.show(this.step),
    });
    this.weather.parentElement.hidden = !data.weather;
    find("#back").onclick = () => this.jump(this.step - 1);
    find("#forward").onclick = () => this.jump(this.step + 1);
    find("#play").onclick = () => this.playOrPause();
    find("#ticks").append(...this.ticks());
    find("#legend").append(...this.legend());
    const mapKeys = cameraKeys(camera, () => this.views[0].map.home());
    document.onkeydown = (event) =>
      press(event, event.shiftKey ? mapKeys : { ...mapKeys, ...this.keys(event) });
    this.show(data.step);
    if (data.playing) this.playOrPause();
  }

  /** Space still presses the button or box that has the focus. */
  keys({ target }) {
    const [forward, back] = [() => this.jump(this.step + 1), () => this.jump(this.step - 1)];
    return {
      ...{ ArrowRight: forward, n: forward, ArrowLeft: back, b: back },
      ...{ Home: () => this.jump(0), End: () => this.jump(this.last) },
      ...(this.data.weather && { w: () => this.weather.click() }),
      ...(!target.matches("button, #weather") && { " ": () => this.playOrPause() }),
    };
  }

  /** On the slider: each step that met a block, and the one at which two runs part. */
  ticks() {
    const tick = (kind, step, title) => {
      const made = Object.assign(element(`i.${kind}`), { title });
      made.style.left = `${(100 * step) / (this.last || 1)}%`;
      return made;
    };
    const blocks = this.data.runs.flatMap((run) =>
      run.steps.flatMap((step, at) =>
        step.seen.some((each) => each.blocked) || step.known?.some(([, blocked]) => blocked)
          ? [tick("block", at, "A road is found blocked")]
          : [],
      ),
    );
    return this.data.parting_step === null
      ? blocks
      : [...blocks, tick("parting", this.data.parting_step, "The runs part")];
  }

  show(step) {
    this.slider.value = this.step = clamp(step, 0, this.last);
    find("#position").value = `${this.step} / ${this.last}`;
    for (const view of this.views) view.show(this.step, this.weather.checked);
    const going = this.views.filter((view) => this.step < view.scene.run.steps.length);
    going[0].map.bringIntoView(going.map((view) => view.scene.here));
  }

  legend() {
    const { runs, weather } = this.data;
    const sightings = runs.flatMap((run) => run.steps).flatMap((step) => step.seen);
    return legendOf([
      ["trail", "travelled"],
      ["next", "this move"],
      ["to-come", "still to come"],
      ["open", "known open"],
      ["blocked", "known blocked"],
      ["risk", "may be blocked"],
      sightings.some((each) => each.source === "sensed") && ["sensed", "sensed"],
      ["candidate", "candidate and estimate"],
      weather && ["blocked-unseen.truth", "blocked, unseen"],
      weather?.path.length && ["clairvoyant.truth", "clairvoyant path"],
    ]);
  }

  jump(step) {
    this.setPlaying(false);
    this.show(step);
  }

  playOrPause() {
    if (this.step === this.last) this.show(0);
    this.setPlaying(!this.timer);
  }

  setPlaying(playing) {
    const advance = () =>
      this.step + 1 < this.last ? this.show(this.step + 1) : this.jump(this.last);
    clearInterval(this.timer);
    this.timer = playing ? setInterval(advance, STEP_MILLISECONDS) : null;
    find("#play").ariaPressed = playing;
  }
}

start((data) => new Player(data));
