// The replay page: a map and the decision for each run, and one slider over their steps.

const STEP_MILLISECONDS = 700;
const FIRST_CANDIDATES = 40; // rows; a button shows the rest

/** One run's map, and its step in words. */
class RunView {
  constructor(section, camera, scene) {
    this.scene = scene;
    [this.now, this.why] = [find(".now", section), find(".why", section)];
    this.map = new MapView(find(".map", section), camera, scene);
  }

  /** Shows the step that the scene is at. */
  show(revealed) {
    const { scene, map } = this;
    const sameGround = scene.revealed === revealed && (revealed || !scene.levels);
    scene.revealed = revealed;
    map.inspect(null);
    if (sameGround) map.paintMarks();
    else if (map.painted) map.paint();
    const { belief, choices } = scene.step;
    fill(this.now, ...this.describeStep());
    const weighed = choices.length > 0 && this.candidates(FIRST_CANDIDATES);
    fill(this.why, belief && this.belief(belief), weighed);
  }

  /** Tells where the traveller stands, what it has just learned, and what it does about it. */
  describeStep() {
    const { title, place, progress, findings, action, reason, changes } = this.scene.step;
    const lineOf = ({ verb, state, roads }) =>
      element("p.finding", element(`span.state.${state}`, verb), ` ${roads}`);
    const isBlock = ({ state }) => state === "blocked";
    return [
      element("p.moment", element("span", title), element("span", `so far ${progress}`)),
      element("h3", `At ${place}`),
      ...changes.map((words) => element("p.misfit", words)),
      ...findings.filter(isBlock).map(lineOf),
      action && element("p.action", element("strong", action), element("span.dim", reason)),
      ...findings.filter((each) => !isBlock(each)).map(lineOf),
    ];
  }

  /** Tabulates each scenario's chance, and marks the true one only if the weather is revealed. */
  belief({ hidden, revealed, left_out }) {
    const { run, runs, step } = this.scene;
    const whose = runs.length > 1 ? `${run.policy}’s chances` : "Chances";
    const rowOf = ([name, chance, share, weight, drawn]) =>
      element(
        "tr",
        element("td", name, drawn && element("span.drawn", "true"), bar(share)),
        element("td.number.dim", weight),
        element("td.number", chance),
      );
    const tableOf = ({ name, contradicted, lines }) => {
      const heading = `${whose} of ${name}${contradicted ? " (no scenario fits)" : ""}`;
      return table([heading, "At first", "Now"], lines.map(rowOf));
    };
    return element(
      "div.belief",
      step.note && element("p.misfit", `Note: ${step.note}`),
      ...(this.scene.revealed ? revealed : hidden).map(tableOf),
      left_out && element("p.dim", left_out),
    );
  }

  candidates(most) {
    const { step, trip, run } = this.scene;
    const all = step.choices;
    const sampled = all.some((each) => each.samples);
    const priced = all.some((each) => each.bar !== null); // a policy may follow a rule instead
    const estimate = priced && (trip.estimate === "score" ? "Score" : "Estimate");
    const headings = [`What ${run.policy} weighed`, "Away", estimate, sampled && "Samples"];
    const rows = all.slice(0, most).map((each) => this.candidate(each, priced, sampled));
    const meaning = priced && element("p.meaning.dim", `${trip.estimate_meaning} The lowest wins.`);
    const list = element("div.candidates", meaning, table(headings.filter(Boolean), rows));
    const more = `Show all ${all.length.toLocaleString("en")}`;
    if (all.length > most)
      list.append(button(more, more, () => list.replaceWith(this.candidates(Infinity))));
    const unstored = `${step.left_out.toLocaleString("en")} more, none better, were not stored.`;
    if (step.left_out) list.append(element("p.dim", unstored));
    return list;
  }

  candidate(candidate, priced, sampled) {
    const { scene, map } = this;
    const visit = () => scene.pointOf(candidate) && map.visit([scene.pointOf(candidate)]);
    const figures = [candidate.travel];
    if (priced) figures.push(candidate.estimate);
    if (sampled) figures.push(candidate.samples.toLocaleString("en"));
    const row = tableRow([candidate.name, bar(candidate.bar)], figures, visit);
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
    this.addTicks();
    find("#legend").append(...this.legend());
    const mapKeys = cameraKeys(camera, () => this.views[0].map.home());
    document.onkeydown = (event) =>
      press(event, event.shiftKey ? mapKeys : { ...mapKeys, ...this.keys(event) });
    this.show(data.step);
    if (data.playing) this.playOrPause();
  }

  /** Returns each key's action. Space still presses the button or box that has the focus. */
  keys({ target }) {
    const [forward, back] = [() => this.jump(this.step + 1), () => this.jump(this.step - 1)];
    return {
      ...{ ArrowRight: forward, n: forward, ArrowLeft: back, b: back },
      ...{ Home: () => this.jump(0), End: () => this.jump(this.last) },
      ...(this.data.weather && { w: () => this.weather.click() }),
      ...(!target.matches("button, #weather") && { " ": () => this.playOrPause() }),
    };
  }

  /** Marks on the slider each step that met a block, and the one at which two runs part. */
  addTicks() {
    const { runs, parting_step } = this.data;
    const meetsBlock = (step) =>
      step.seen.some((each) => each.blocked) || step.known?.some(([, blocked]) => blocked);
    const kinds = runs.map((run, at) => ({
      kind: at ? "block.second" : "block",
      words: runs.length > 1 ? `${run.policy} meets a block` : "meets a block",
      steps: run.steps.flatMap((step, number) => (meetsBlock(step) ? [number] : [])),
    }));
    if (parting_step !== null)
      kinds.push({ kind: "parting", words: "they part", steps: [parting_step] });
    for (const { kind, words, steps } of kinds.filter(({ steps }) => steps.length)) {
      find("#tick-key").append(element("span.entry", element(`i.tick.${kind}`), words));
      for (const step of steps) {
        const tick = element(`i.tick.${kind}`);
        Object.assign(tick, { title: `Step ${step}: ${words}`, onclick: () => this.jump(step) });
        tick.style.left = `${(100 * step) / (this.last || 1)}%`;
        find("#ticks").append(tick);
      }
    }
  }

  show(step) {
    const [moved, revealed] = [step !== this.step, this.weather.checked];
    this.slider.value = this.step = clamp(step, 0, this.last);
    find("#position").value = `${this.step} / ${this.last}`;
    find("#truth").textContent = revealed ? this.data.weather.summary : "";
    document.body.classList.toggle("revealed", revealed);
    for (const view of this.views) view.scene.goTo(this.step);
    const going = this.views.filter((view) => this.step < view.scene.run.steps.length);
    if (moved) going[0].map.keepUpWith(going.map((view) => view.scene.here));
    for (const view of this.views) view.show(revealed);
  }

  legend() {
    const { runs, weather, estimate } = this.data;
    const sightings = runs.flatMap((run) => run.steps).flatMap((step) => step.seen);
    return legendOf([
      ["trail", "travelled"],
      ["next", "this move"],
      ["to-come", "still to come"],
      ["open", "known open"],
      ["blocked", "known blocked"],
      ["risk", "may be blocked"],
      sightings.some((each) => each.source === "sensed") && ["sensed", "sensed"],
      ["candidate", `a choice, with its ${estimate}`],
      weather && ["blocked-unseen.truth", "blocked, unseen"],
      weather?.path.length && ["clairvoyant.truth", "best route, knowing every block"],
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
