"""What `info` prints: an instance's map, its chance of getting through, and other facts."""

from rich.segment import Segments
from rich.text import Text

from ctpd.analysis.facts import Facts, HazardFacts, ScenarioFacts
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.units import format_cost
from ctpd.sampling.chance import Chance, describe_chance
from ctpd.ui import text
from ctpd.ui.answer import describe_flooded_goals, describe_p_good
from ctpd.ui.names import describe_trip
from ctpd.ui.notices import spinning
from ctpd.ui.scene import Scene
from ctpd.ui.terminal_map import MapView

_MAP_SIZE = 80, 18  # at most, in columns and rows
_ROWS_FOR_NOTES = 7
_MOST_LINES = 6  # on hazards


def print_facts(instance: Instance, facts: Facts) -> None:
    """Print an instance's map, and under it the chance of getting through and other facts."""
    chance = Chance(facts.p_good, round(facts.p_good * facts.p_good_draws), facts.p_good_draws)
    rows = {
        "trip": text.plain(describe_trip(instance)),
        "good weather": describe_chance(instance, chance),
        "optimistic cost": f"{format_cost(facts.optimistic_cost, facts.unit)}, if all is open",
        "clairvoyant cost": _clairvoyant_travel(facts),
    }
    if facts.give_up_cost is not None:
        rows["cost of giving up"] = format_cost(facts.give_up_cost, facts.unit)
    if facts.sensing_cost is not None:
        rows["sensing cost"] = format_cost(facts.sensing_cost, facts.unit)
    rows["locations"] = f"{facts.locations:,}"
    rows["roads"] = f"{facts.roads:,}, of which {facts.uncertain_roads:,} may be blocked"
    if facts.one_way_roads:
        rows["roads"] += f"; {facts.one_way_roads:,} one-way"
    if facts.access_only_roads:
        rows["roads"] += f"; {facts.access_only_roads:,} for access only"
    if facts.turn_bans:
        rows["banned turns"] = f"{facts.turn_bans:,}"
    if facts.backing_out:
        rows["if trapped"] = "backs out, at twice the cost"
    if facts.hazards:
        rows["hazards"] = "\n".join(_describe_hazards(facts.hazards))
    if instance.network.attribution:
        rows["map"] = text.plain(instance.network.attribution)
    if facts.assumptions:
        rows["assumed"] = "\n".join(map(text.plain, facts.assumptions))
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
    console.print(describe_p_good(facts.p_good), style="bold")
    if facts.flooded_goals:
        console.print(Text(describe_flooded_goals(facts.flooded_goals), "bold"))
    console.print(text.fact_sheet(facts.instance, rows))


def _clairvoyant_travel(facts: Facts) -> str:
    """Describe in words the mean travel of someone who knows every block."""
    travel, ci95 = facts.clairvoyant_travel, facts.clairvoyant_travel_ci95
    if travel is None:
        return "none: no sampled weather has a way to a goal"
    words = text.with_interval(travel, ci95, unit=facts.unit)
    if (ci95 or 0) <= 1e-12 * travel:  # equal samples leave mere rounding
        words = format_cost(travel, facts.unit)  # as the optimistic cost is, which it may equal
    where = " and there is a way" if facts.p_good < 1 else ""
    return f"{words}, if all blocks are known{where}"


def _roads_blocked(scenario: ScenarioFacts) -> str:
    roads, mean = text.count(scenario.roads, "road"), scenario.expected_blocked
    decimals = 1 if mean < 10 else 0
    return roads if mean == scenario.roads else f"about {mean:,.{decimals}f} of {roads}"


def _describe_hazards(hazards: list[HazardFacts]) -> list[str]:
    """Return a line for each of the first scenarios."""
    scenarios = [(hazard, each) for hazard in hazards for each in hazard.scenarios]
    shown = scenarios if len(scenarios) <= _MOST_LINES else scenarios[: _MOST_LINES - 1]
    words = text.chance_words({h.name: sum(each.weight for each in h.scenarios) for h in hazards})
    lines = [
        f"{text.shortened(text.plain(f'{hazard.name}: {each.name}'), 36)},"
        f" {100 * each.weight:.3g}% {words}, blocks {_roads_blocked(each)}"
        for hazard, each in shown
    ]
    whole = f"{text.count(len(hazards), 'hazard')} with {text.count(len(scenarios), 'scenario')}"
    return lines if shown == scenarios else [*lines, f"… {whole} in all"]
