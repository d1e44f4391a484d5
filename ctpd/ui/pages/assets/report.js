// The report page: for one instance at a time, its costs and what each policy did on its roads.

const ROADS_LISTED = 12;

/** A policy's figures on the map. Each maps a road's number to a share of the runs. */
class UseScene {
  constructor(network, instance) {
    Object.assign(this, { network, instance });
  }

  choose(policy) {
    [this.used, this.blocked] = [new Map(policy.used), new Map(policy.found_blocked)];
  }

  /** Those with a share, the greatest last. */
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

  sharesOf(road) {
    return [this.used, this.blocked].map((shares) => percent(shares.get(road.number) ?? 0));
  }

  factsOf(road) {
    const [used, blocked] = this.sharesOf(road);
    return [describeChance(road), `Used in ${used} of runs`, `Found blocked in ${blocked}`];
  }

  paintGround(painter) {
    paintRoads(painter, this.network.drawn);
    paintDetails(painter);
  }

  paintMarks(painter, labels) {
    const [used, size] = [
      painter.visible(this.roadsIn(this.used)),
      clamp(painter.roadPixels / 30, 0.75, 1),
    ];
    for (const road of used) {
      const share = this.used.get(road.number);
      const colour = share > 0.5 ? "trail" : share > 0.15 ? "use-some" : "use-few";
      painter.stroke([road], { colour, width: painter.roadWidth + 0.8 + 8 * size * share });
    }
    painter.arrows(used);
    for (const road of painter.visible(this.roadsIn(this.blocked))) {
      painter.disc(
        road.middle.point,
        size * (2 + 9 * Math.sqrt(this.blocked.get(road.number))),
        "blocked",
      );
    }
    const paintEnds = reserveEnds(painter, labels, this.instance);
    paintNames(painter, labels, used);
    paintEnds();
  }
}

class InstanceView {
  constructor(network, instance) {
    new CostChart(find("#costs"), instance.curves);
    const camera = new Camera(network);
    this.scene = new UseScene(network, instance);
    this.map = new MapView(find(".map"), camera, this.scene);
    this.map.surface.onkeydown = (event) =>
      press(
        event,
        cameraKeys(camera, () => this.map.home()),
      );
    this.policies = instance.policies;
    this.tabs = this.policies.map(({ label }) => button(label, label, () => this.choose(label)));
    find("#policies").replaceChildren(...this.tabs);
  }

  /** The first policy stands in for one that has no runs here. */
  choose(label) {
    const chosen = this.policies.find((policy) => policy.label === label) ?? this.policies[0];
    this.label = chosen.label;
    this.tabs.forEach((tab, at) => (tab.ariaPressed = this.policies[at] === chosen));
    this.scene.choose(chosen);
    this.map.paintMarks();
    find("#roads").replaceChildren(this.mostBlocked());
  }

  mostBlocked() {
    const { scene, map } = this;
    const roads = scene.roadsIn(scene.blocked).reverse().slice(0, ROADS_LISTED);
    const rowOf = (road) =>
      tableRow([scene.network.nameOf(road)], scene.sharesOf(road), () =>
        map.visit(road.middle.point),
      );
    if (!roads.length) return element("p.dim", "No run found a road blocked.");
    return table(["Most often found blocked", "Used", "Blocked"], roads.map(rowOf));
  }
}

function showScenarios(cells) {
  find("#scenarios").hidden = !cells;
  if (!cells) return;
  const [headings, ...rows] = cells;
  const rowOf = (row) =>
    element("tr", ...row.map((cell, at) => element(at ? "td.number" : "td", cell)));
  find("#scenarios .table").replaceChildren(table(headings, rows.map(rowOf)));
}

function buildReport({ networks, instances }) {
  const [choice, unpacked] = [find("#instance"), []];
  let view = null;

  function show() {
    const [instance, label] = [instances[choice.selectedIndex], view?.label];
    view?.map.close();
    view = new InstanceView(
      (unpacked[instance.network] ??= new Network(networks[instance.network])),
      instance,
    );
    view.choose(label);
    showScenarios(instance.scenarios);
  }

  if (!instances.length) return;
  find("#details").hidden = false;
  choice.append(...instances.map(({ name }) => element("option", name)));
  choice.parentElement.hidden = instances.length === 1;
  choice.onchange = show;
  find("#legend").append(
    ...legendOf([
      ["use-few", "used in up to 15% of runs"],
      ["use-some", "up to 50%"],
      ["use-most", "more"],
      ["found", "found blocked: the larger, the more often"],
    ]),
  );
  show();
}

start(buildReport);
