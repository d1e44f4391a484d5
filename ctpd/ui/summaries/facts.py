"""An instance's description."""

from rich.segment import Segments

from ctpd.analysis.facts import Facts, HazardFacts, ScenarioFacts
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.sampling.chance import Chance, describe_chance
from ctpd.ui import text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.names import describe_trip
from ctpd.ui.spinner import spinning

_MAP_SIZE = 80, 18  # at most, in columns and rows
_ROWS_FOR_NOTES = 6
_MOST_LINES = 6  # on hazards


def print_facts(instance: Instance, facts: Facts) -> None:
    chance = Chance(facts.p_good, round(facts.p_good * facts.p_good_draws), facts.p_good_draws)
    rows = {
        "locations": f"{facts.locations:,}",
        "roads": f"{facts.roads:,}, of which {facts.uncertain_roads:,} may be blocked",
        "trip": text.plain(describe_trip(instance)),
        "good weather": describe_chance(instance, chance),
        "optimistic cost": text.cost(facts.optimistic_cost),
        "clairvoyant cost": _clairvoyant_cost(facts),
    }
    if facts.one_way_roads:
        rows["roads"] += f"; {facts.one_way_roads:,} one-way"
    if facts.give_up_cost is not None:
        rows["cost of giving up"] = text.cost(facts.give_up_cost)
    if instance.network.attribution:
        rows["map"] = text.plain(instance.network.attribution)
    if facts.sensing_cost is not None:
        rows["sensing cost"] = text.cost(facts.sensing_cost)
    if facts.hazards:
        rows["hazards"] = "\n".join(_describe_hazards(facts.hazards))
    console = text.make_console()
    width, height = _MAP_SIZE
    if console.is_terminal:  # leave room for the facts, and for any notes above
        lines = sum(row.count("\n") + 1 for row in rows.values())
        height = max(8, min(height, console.height - lines - _ROWS_FOR_NOTES))
    view = MapView(Scene(Belief.initial(instance)), whole=True)
    size = console.options.update(width=min(width, console.width), height=height)
    with spinning("Drawing the map"):
        drawn = Segments(console.render(view, size))
    console.print(drawn)
    console.print(text.fact_sheet(facts.instance, rows))


def _clairvoyant_cost(facts: Facts) -> str:
    """Equal samples leave an interval of mere rounding, which is not shown."""
    cost, ci95 = facts.clairvoyant_cost, facts.clairvoyant_ci95
    return text.with_interval(cost, ci95 if cost and ci95 and ci95 > 1e-12 * cost else None)


def _roads_blocked(scenario: ScenarioFacts) -> str:
    roads, mean = text.count(scenario.roads, "road"), scenario.expected_blocked
    return roads if mean == scenario.roads else f"about {mean:,.{int(mean < 10)}f} of {roads}"


def _describe_hazards(hazards: list[HazardFacts]) -> list[str]:
    """A line for each of the first scenarios."""
    scenarios = [(hazard, each) for hazard in hazards for each in hazard.scenarios]
    shown = scenarios if len(scenarios) <= _MOST_LINES else scenarios[: _MOST_LINES - 1]
    lines = [
        f"{text.shortened(text.plain(f'{hazard.name}: {each.name}'), 36)}, chance"
        f" {100 * each.weight:.3g}%, blocks {_roads_blocked(each)}"
        for hazard, each in shown
    ]
    whole = f"{text.count(len(hazards), 'hazard')} with {text.count(len(scenarios), 'scenario')}"
    return lines + [f"… {whole} in all"] * (shown != scenarios)
