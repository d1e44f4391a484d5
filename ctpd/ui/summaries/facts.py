"""An instance's description."""

from ctpd.analysis.facts import Facts
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.sampling.chance import Chance, describe_chance
from ctpd.ui import text
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView

_MAP_SIZE = 80, 18  # at most, in columns and rows


def print_facts(instance: Instance, facts: Facts) -> None:
    chance = Chance(facts.p_good, round(facts.p_good * facts.p_good_draws), facts.p_good_draws)
    rows = {
        "locations": f"{facts.locations:,}",
        "roads": f"{facts.roads:,}, of which {facts.uncertain_roads:,} may be blocked",
        "trip": text.plain(f"from {facts.start} to {facts.goal}"),
        "good weather": describe_chance(instance, chance),
        "optimistic cost": text.cost(facts.optimistic_cost),
        "clairvoyant cost": text.with_interval(
            facts.clairvoyant_cost, facts.clairvoyant_ci95 or None
        ),
    }
    if facts.sensing_cost is not None:
        rows["sensing cost"] = text.cost(facts.sensing_cost)
    console = text.make_console()
    width, height = _MAP_SIZE
    if console.is_terminal:  # leave room for the facts, and for any notes above
        height = max(8, min(height, console.height - 2 * len(rows)))
    view = MapView(Scene(Belief.initial(instance)), whole=True)
    console.print(view, width=min(width, console.width), height=height)
    console.print(text.fact_sheet(facts.instance, rows))
