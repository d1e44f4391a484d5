// The page of a town. Its switches choose what the sentences, the map, the chart and the tables show.

const FIRST_ROWS = 12; // a button shows the rest
const CURVES = { dry: "dim", omt: "risk-high", scout: "trail", clairvoyant: "open" }; // colours

/** A chart of people, whose curves are sampled at even costs and so are joined by slopes. */
class PeopleChart extends TravelChart {
  constructor(frame, town) {
    const curves = town.travellers.map(([name, label], at) => ({
      label,
      pattern: at - 1,
      colour: `var(--${CURVES[name]})`,
      points: town.view.curves[name] ?? [],
      bound: name === "dry",
      everyone: town.view.weight,
    }));
    super(frame, { curves, unit: town.unit, who: town.noun });
    if (town.limit === null) return;
    const x = this.x(town.limit);
    this.rule.before(
      svg("line", { class: "limit", x1: x, x2: x, y1: this.y(0), y2: this.y(1) }),
      svg("text", { x: x + 6, y: this.y(0) - 8 }, "limit"),
    );
    this.picture.onpointerleave = () => this.readAt(town.limit);
    this.readAt(town.limit);
  }

  path({ points }) {
    return points
      .map(([cost, share], at) => `${at ? "L" : "M"}${this.x(cost)} ${this.y(share)}`)
      .join("");
  }

  reading({ points, everyone }, cost) {
    const from = points.findLast(([each]) => each <= cost) ?? [0, 0];
    const to = points.find(([each]) => each > cost) ?? [Infinity, from[1]];
    const share = +(from[1] + ((to[1] - from[1]) * (cost - from[0])) / (to[0] - from[0])).toFixed(
      9,
    );
    return `${amount(share * everyone)} (${percent(share)})`;
  }
}

/** A table that a click on a heading sorts. A column is [heading, a row's value, its words]. */
class SortedTable {
  most = FIRST_ROWS;
  direction = -1;

  constructor(section, names, sortedBy, visit) {
    Object.assign(this, { frame: find(".table", section), names, sortedBy, visit });
    section.hidden = !names.length;
  }

  sortBy(column) {
    this.direction = column === this.sortedBy ? -this.direction : column ? -1 : 1;
    this.sortedBy = column;
    this.show();
    this.frame.querySelectorAll("th button")[column].focus();
  }

  show(columns = this.columns) {
    const { names, direction } = Object.assign(this, { columns });
    const [, valueOf] = columns[this.sortedBy];
    const byName = new Intl.Collator("en", { numeric: true }).compare;
    const order = [...names.keys()].sort((one, other) => {
      const [a, b] = valueOf ? [one, other].map((at) => valueOf(at) ?? Number.MAX_VALUE) : [];
      return direction * (valueOf ? a - b : byName(names[one], names[other]));
    });
    const rows = order.slice(0, this.most).map((at) => {
      const figures = columns
        .slice(1)
        .map(([, value, words]) => (value(at) === null ? "–" : words(value(at))));
      return tableRow([names[at]], figures, () => this.visit(at));
    });
    const headings = columns.map(([words], at) => button(words, words, () => this.sortBy(at)));
    const all = `Show all ${amount(names.length)}`;
    const showAll = () => Object.assign(this, { most: Infinity }).show();
    fill(this.frame, table(headings, rows), names.length > this.most && button(all, all, showAll));
    headings[this.sortedBy].parentNode.ariaSort = direction > 0 ? "ascending" : "descending";
  }
}

function districtColumns(town) {
  const { weight, cut_off } = town.view.areas;
  const cost = (value) => town.cost(value);
  return [
    ["District"],
    [town.noun, (at) => weight[at], amount],
    ["Cut off", (at) => cut_off[at], amount],
    ["Share cut off", town.figures("areas", "cut_off"), percent],
    ["Dry trip", town.figures("areas", "cost", "dry"), cost],
    ["Trip", town.figures("areas", "cost"), cost],
    town.limit !== null && [town.within, town.figures("areas", "within"), percent],
  ].filter(Boolean);
}

function goalColumns({ view: { goals }, traveller, noun }) {
  return [
    ["Name"],
    ["Chance it is under water", (at) => goals.p_flooded[at], percent],
    [`${noun} served on a dry day`, (at) => goals.people_dry[at], amount],
    [`${noun} served`, (at) => goals[`people_${traveller}`][at], amount],
  ];
}

/** Makes radio buttons that set one of the town's choices. An option is [value, ...label]. */
function switchOf(town, choice, title, options) {
  const labels = options.filter(Boolean).map(([value, ...label]) => {
    const checked = town[choice] === value;
    const onchange = () => (town[choice] = value);
    const input = Object.assign(element("input"), {
      type: "radio",
      name: choice,
      checked,
      onchange,
    });
    return element("label", input, ...label);
  });
  const made = element("fieldset", element("legend", title), element("div", ...labels));
  return labels.length > 1 && Object.assign(made, { id: choice });
}

function scenarioName(town, view) {
  return view === town.views[0] ? "Average of all" : view.name;
}

/** Returns a scenario's option, with its chance and a bar of how many it cuts off. */
function scenarioOption(town, view) {
  const bar = element("i.bar");
  bar.style.width = `${(100 * view.cut_off) / Math.max(...town.views.map((each) => each.cut_off)) || 0}%`;
  const words = ` ${percent(view.chance)} ${town.chance_words}`;
  const chance = view !== town.views[0] && element("small", words);
  const name = element("span", scenarioName(town, view), chance);
  return [view, name, element("small.harm", `${amount(view.cut_off)} cut off`), bar];
}

function townLegend(town, remedy) {
  const { title, words } = town.scale;
  const colourOf = town.colours(town.level);
  const names = town.level === "areas" ? town.areas : town.origins.names;
  const used = new Set(names.map((_, at) => colourOf(at)));
  const grades = legendOf([
    ...words.map((each, at) => ["swatch", each, `grade-${at}`]),
    used.has("never") && ["swatch", "never arrives", "never"],
    used.has("apart") && [
      "swatch",
      town.level === "areas" ? "no figure" : "no route even when dry",
      "apart",
    ],
  ]);
  const hasSizes = town.level === "origins" && town.noun === "people";
  const others = legendOf([
    ...town.closures.map(({ words, colour }) => ["road", words, colour]),
    ["goal", town.from_depots ? "depot" : "help", "ink"],
    town.view.goals.p_flooded.some((each) => each >= 0.5) && ["goal", "under water", "water"],
    ...remedy.legend,
  ]);
  return [
    element("div", element("b", title), ...grades),
    element(
      "div",
      town.closures.length && element("b", "Chance a road is closed"),
      ...others,
      hasSizes && "size: people",
    ),
  ];
}

function buildTown(data) {
  const [town, network] = [new Town(data), new Network(data.network)];
  const remedy = new Remedy(network, data.remedy);
  const [scene, camera] = [new TownScene(network, town, remedy), new Camera(network)];
  find("#town").hidden = false;
  const map = new MapView(find(".map"), camera, scene);
  map.surface.onkeydown = (event) =>
    press(
      event,
      cameraKeys(camera, () => map.home()),
    );

  function visit(points) {
    if (!points.length) return;
    map.visit(points);
    map.frame.scrollIntoView({ block: "nearest" });
  }

  remedy.show(find("#remedy"), visit);
  const districts = new SortedTable(find("#districts"), town.areas, 2, (at) =>
    visit(scene.pointsOfArea(at)),
  );
  const goals = new SortedTable(
    find("#goals"),
    town.goals.map(([name]) => name),
    2,
    (at) => visit(network.pointsOf([town.goals[at][1]])),
  );

  function show() {
    [...find("#answer").children].forEach(
      (each, at) => (each.ariaHidden = town.views[at] !== town.view),
    );
    const scenario = town.views.length > 1 && scenarioName(town, town.view);
    for (const each of document.querySelectorAll(".showing"))
      each.textContent = [scenario, !each.closest("#travel") && town.travellerName]
        .filter(Boolean)
        .join(" · ");
    fill(find("#legend"), ...townLegend(town, remedy));
    find("#travel").hidden = !Object.keys(town.view.curves).length;
    if (!find("#travel").hidden) new PeopleChart(find("#costs"), town);
    if (town.areas.length) districts.show(districtColumns(town));
    goals.show(goalColumns(town));
    map.paint();
  }

  fill(
    find("#switches"),
    switchOf(
      town,
      "view",
      "Scenario",
      town.views.map((view) => scenarioOption(town, view)),
    ),
    switchOf(town, "measure", "Colour by", [
      ["cut_off", "Cut off"],
      ["cost", ["min", "s"].includes(town.unit) ? "Time to help" : "Trip to help"],
      town.limit !== null && ["within", "In time"],
    ]),
    switchOf(town, "traveller", "Traveller", town.travellers),
    switchOf(town, "level", "Show", [
      ["origins", "Places"],
      town.areas.length && ["areas", "Districts"],
    ]),
  );
  find("#switches").onchange = ({ target }) => {
    // Every traveller is cut off alike, so choosing one would otherwise change nothing on the map.
    if (target.name === "traveller" && town.measure === "cut_off")
      find("#measure label:nth-child(2)").click();
    else show();
  };
  show();
  map.home();
}

start(buildTown);
