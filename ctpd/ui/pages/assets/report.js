// The report page: for one instance at a time, what each policy met on its roads, and its travel.

const FIRST_STREETS = 8; // rows; a button shows the rest

/** A policy's figures on the map. Each maps a road's number to a share of the runs. */
class UseScene {
  marked = null; // the street or the stretch whose row was clicked

  constructor(network, instance) {
    Object.assign(this, { network, instance });
  }

  choose(policy) {
    [this.used, this.blocked] = [new Map(policy.used), new Map(policy.found_blocked)];
    this.marked = null;
  }

  /** Returns the roads that have a share, with the greatest last. */
  roadsIn(shares) {
    return this.network
      .pick([...shares.keys()])
      .sort((one, other) => shares.get(one.number) - shares.get(other.number));
  }

  focus() {
    const { start, goals, policies } = this.instance;
    const used = this.network.pick(policies.flatMap((policy) => policy.used.map(([road]) => road)));
    return [...this.network.pointsOf([start, ...goals]), ...used.flatMap((road) => road.points)];
  }

  factsOf(road) {
    const [used, blocked] = [this.used, this.blocked].map((shares) =>
      percent(shares.get(road.number) ?? 0),
    );
    return [describeChance(road), `Used in ${used} of runs`, `Found blocked in ${blocked}`];
  }

  paintGround(painter) {
    paintRoads(painter, this.network.drawn);
    paintDetails(painter);
  }

  paintMarks(painter, labels) {
    const used = painter.visible(this.roadsIn(this.used));
    const marked = this.network.pick(this.marked?.roads ?? []);
    const size = clamp(painter.roadPixels / 30, 0.7, 1);
    for (const road of used) {
      const share = this.used.get(road.number);
      const colour = share > 0.5 ? "use-most" : share > 0.15 ? "use-some" : "use-few";
      painter.stroke([road], { colour, width: painter.roadWidth + 0.8 + 8 * size * share });
    }
    painter.arrows(used);
    painter.stroke(marked, { colour: "ink", width: 16 });
    painter.stroke(marked, { colour: "marked", width: 12 });
    const found = painter.visible(this.roadsIn(this.blocked));
    for (const road of found) {
      const radius = size * (2 + 7 * Math.sqrt(this.blocked.get(road.number)));
      painter.disc(road.middle.point, radius, "blocked");
    }
    const paintEnds = reserveEnds(painter, labels, this.instance);
    for (const road of marked) labels.keepTagsOffLine(road);
    if (marked.length)
      labels.tag(marked[0].middle.point, shortened(this.marked.tag), "ink", "paper");
    for (const road of found) labels.keepClear(road.middle.point, CELL); // names would hide them
    paintNames(painter, labels, used);
    paintEnds();
  }
}

/** The map of one instance, with a tab for each policy and the streets that it found blocked. */
class InstanceView {
  constructor(network, instance) {
    const camera = new Camera(network);
    this.scene = new UseScene(network, instance);
    this.map = new MapView(find(".map"), camera, this.scene);
    const keys = cameraKeys(camera, () => this.map.home());
    this.map.surface.onkeydown = (event) => press(event, keys);
    this.policies = instance.policies;
    this.tabs = this.policies.map(({ label, colour }) => {
      const tab = button(label, label, () => this.choose(label));
      tab.style.setProperty("--policy", colour);
      return tab;
    });
    fill(find("#policies"), element("span.dim", "Runs of"), ...this.tabs);
  }

  /** Shows the policy of that label, or the first if it has no runs here. */
  choose(label) {
    this.policy = this.policies.find((policy) => policy.label === label) ?? this.policies[0];
    this.tabs.forEach((tab, at) => (tab.ariaPressed = this.policies[at] === this.policy));
    find("#roads").style.setProperty("--policy", this.policy.colour);
    this.scene.choose(this.policy);
    this.map.paintMarks();
    this.listStreets(FIRST_STREETS);
  }

  listStreets(most) {
    const { streets, street_count } = this.policy;
    if (!streets.length)
      return fill(find("#streets"), element("p.dim", "No road was found blocked."));
    const rows = streets.slice(0, most).flatMap((street) => this.rowsOf(street));
    const more = street_count > streets.length ? `the first ${streets.length} of` : "all";
    const words = `Show ${more} ${street_count.toLocaleString("en")}`;
    fill(
      find("#streets"),
      table(["Most often found blocked", "In runs"], rows),
      streets.length > most && button(words, words, () => this.listStreets(Infinity)),
    );
  }

  /** Makes a street's row, and its stretches' rows, which show while it is marked. */
  rowsOf(street) {
    const { name, stretches } = street;
    const rowOf = (entry, label, roads) => {
      const mark = () => this.mark({ roads, tag: name }, row, inner);
      const row = tableRow(label, [percent(entry.share)], mark);
      return row;
    };
    const inner = (stretches.length > 1 ? stretches : []).map((stretch) => {
      const row = rowOf(stretch, [stretch.name], stretch.roads);
      return Object.assign(row, { className: "stretch", hidden: true });
    });
    const where = inner.length ? `most often ${stretches[0].name}` : stretches[0]?.name;
    const label = [element("span.street", name), where && element("span.where", where)];
    const worstFirst = stretches.length ? stretches.flatMap((each) => each.roads) : street.roads;
    return [rowOf(street, label, worstFirst), ...inner];
  }

  /** Marks a row's roads on the map and goes there. A second click takes the mark away. */
  mark(marked, row, stretchRows) {
    const { scene, map } = this;
    const marks = !row.classList.contains("marked");
    for (const each of document.querySelectorAll("#streets tbody tr")) {
      each.classList.toggle("marked", marks && each === row);
      each.hidden = each.matches(".stretch") && !(marks && stretchRows.includes(each));
    }
    scene.marked = marks ? marked : null;
    const points = scene.network.pick(marked.roads).flatMap((road) => road.points);
    if (marks && points.length) {
      map.visit(points);
      map.frame.scrollIntoView({ block: "nearest" });
    }
    map.paint();
  }
}

function showScenarios(cells) {
  find("#scenarios").hidden = !cells;
  if (!cells) return;
  const [headings, ...rows] = cells;
  const rowOf = (row) =>
    element("tr", ...row.map((cell, at) => element(at ? "td.number" : "td", cell)));
  fill(find("#scenarios .table"), table(headings, rows.map(rowOf)));
}

/**
 * Rearranges each table that is too wide. At first its outer labels, such as a scenario, become
 * headings over their rows. If that is not enough, each row becomes a block of labelled figures.
 */
function fitTables() {
  for (const frame of document.querySelectorAll(".tables .table:has(table)")) {
    describeCells(find("table", frame));
    for (const form of ["plain", "grouped", "stacked"]) {
      frame.dataset.form = form;
      if (frame.scrollWidth <= frame.clientWidth) break;
    }
  }
}

/** Gives each cell its heading and each outer label its note, for report.css to show. */
function describeCells({ rows: [head, ...rows], style }) {
  const outer = Math.max(0, head.querySelectorAll(":not(.number)").length - 1);
  style.setProperty("--columns", head.cells.length - outer);
  const labels = []; // the latest in each column
  for (const cell of [head, ...rows].flatMap((row) => [...row.cells])) {
    const column = cell.cellIndex;
    cell.dataset.heading = head.cells[column].textContent;
    cell.classList.toggle("outer", column < outer);
    if (column >= outer || !cell.textContent) continue;
    if (cell.matches(".dim")) labels[column].dataset.note = cell.textContent;
    else labels[column] = cell;
  }
}

function buildReport({ networks, instances, several }) {
  const [choice, unpacked] = [find("#instance"), []];
  let view = null;

  function show() {
    const instance = instances[choice.selectedIndex];
    unpacked[instance.network] ??= new Network(networks[instance.network]);
    view?.map.close();
    view = new InstanceView(unpacked[instance.network], instance);
    view.choose(instance.best);
    fill(find("#own-answer"), element("b", `${instance.title}. `), instance.answer);
    find("#travel").hidden = !instance.chart;
    if (instance.chart) new TravelChart(find("#costs"), instance.chart);
    find("#meaning").textContent = instance.chart?.meaning;
    showScenarios(instance.scenarios);
    fitTables();
  }

  addEventListener("resize", fitTables);
  if (!instances.length) return fitTables();
  find("#roads").hidden = false;
  find("#choice").hidden = !several;
  choice.append(...instances.map(({ name }) => element("option", name)));
  choice.onchange = show;
  find("#legend").append(
    ...legendOf([
      ["use-most", "used in most runs"],
      ["use-some", "in over 15%"],
      ["use-few", "in fewer"],
      ["found", "found blocked (larger: more often)"],
    ]),
    element("span", "S start, G goal"),
  );
  show();
}

start(buildReport);
