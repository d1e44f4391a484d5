"""An instance's description."""

from ctpd.analysis.facts import Facts
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.sampling.chance import Chance, describe_chance
from ctpd.ui import text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.names import describe_trip

_MAP_SIZE = 80, 18  # at most, in columns and rows
_ROWS_FOR_NOTES = 6


def print_facts(instance: Instance, facts: Facts) -> None:
    chance = Chance(facts.p_good, round(facts.p_good * facts.p_good_draws), facts.p_good_draws)
    rows = {
        "locations": f"{facts.locations:,}",
        "roads": f"{facts.roads:,}, of which {facts.uncertain_roads:,} may be blocked",
        "trip": text.plain(describe_trip(instance)),
        "good weather": describe_chance(instance, chance),
        "optimistic cost": text.cost(facts.optimistic_cost),
        "clairvoyant cost": text.with_interval(
            facts.clairvoyant_cost, facts.clairvoyant_ci95 or None
        ),
    }
    if facts.one_way_roads:
        rows["roads"] += f"; {facts.one_way_roads:,} one-way"
    if facts.give_up_cost is not None:
        rows["cost of giving up"] = text.cost(facts.give_up_cost)
    if instance.network.attribution:
        rows["map"] = text.plain(instance.network.attribution)
    if facts.sensing_cost is not None:
        rows["sensing cost"] = text.cost(facts.sensing_cost)
    console = text.make_console()
    width, height = _MAP_SIZE
    if console.is_terminal:  # leave room for the facts, and for any notes above
        height = max(8, min(height, console.height - len(rows) - _ROWS_FOR_NOTES))
    view = MapView(Scene(Belief.initial(instance)), whole=True)
    console.print(view, width=min(width, console.width), height=height)
    console.print(text.fact_sheet(facts.instance, rows))
