"""Scout's first estimate against its mean cost, and that cost against OMT's, on many maps."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import ctpd
from benchmarks.floods import trips_on
from benchmarks.programs import Line, graphs_of
from tests.support.calibration import (
    Case,
    calibration,
    flooded_town,
    river,
    with_ramp,
    with_rare_flood,
)

_SIDE = 100  # junctions, of the generated towns
_FAR_BRIDGE = {10: 0.05, 98: 0.0}  # each bridge's row, and its chance of a block
_ACROSS_THE_RIVER = {"start": (41.143, -8.612), "goal": (41.136, -8.612)}  # in Porto
_IN_THE_CENTRE = {"start": (41.152, -8.610), "goal": (41.150, -8.604)}
_UP_THE_BEACH = {"start": (25.78, -80.135), "goal": (25.79, -80.135)}  # in Miami Beach
_FLOODS = {"miami_rp1.tif": 0.6, "miami_rp20.tif": 0.3, "miami_rp100.tif": 0.1}


def measure(graphs: Path) -> Iterator[Line]:
    for what, case, runs in (*_generated(), *_published(graphs)):
        found = calibration(case, runs)
        error, over_omt = found.estimate / found.cost - 1, found.over_omt / found.cost
        yield (
            f"{what}, {runs} runs",
            f"estimate {found.estimate:.5g}, cost {found.cost:.5g} ± {found.cost_ci95:.3g}:"
            f" {error:+.1%}, and ten estimates within {found.spread:.1%} of their mean;"
            f" against `omt` {over_omt:+.1%} ± {100 * found.over_omt_ci95 / found.cost:.1f}",
            "a tenth; no worse",
        )


def _generated() -> Iterator[tuple[str, Case, int]]:
    yield "a bridge of 5%, and a sure one far off", river(_SIDE, _FAR_BRIDGE), 60
    ramp = with_ramp(river(_SIDE, _FAR_BRIDGE, give_up=100), bypass=4000)
    yield "the same, by a one-way ramp or a sure bypass, giving up at 100×", ramp, 60
    two = river(_SIDE, {10: 0.3, 20: 0.3, 98: 0.0}, p_blocked=0)
    yield "two bridges of 30% and a far one, among sure streets", two, 10
    yield "the only bridge at 1%, giving up at 50×", river(_SIDE, {50: 0.01}, give_up=50), 100
    far = river(_SIDE, {50: 0.1, 60: 0.0}, p_blocked=0.1, reach=45)
    yield "a far goal, p = 0.1", far, 30
    flood = with_rare_flood(river(_SIDE, {50: 0.0}, give_up=50), weight=0.01)
    yield "a flood of 1% that takes the only bridge, giving up at 50×", flood, 100
    yield "three floods on 900 junctions, giving up at 10×", flooded_town(30, 1, 10), 1500
    yield "three floods on 10,000 junctions, giving up at 3×", flooded_town(_SIDE, 2, 3), 40


def _published(graphs: Path) -> Iterator[tuple[str, Case, int]]:
    yield "the paper's first graph of 100", Case(ctpd.load(graphs_of(graphs, 100)[0])), 500
    porto = graphs.parent / "field" / "porto.osm.pbf"
    bridges = ctpd.load(porto, **_ACROSS_THE_RIVER, block_by="bridge=yes:0.05", give_up_cost=1e5)
    yield "Porto, bridges at 5%, giving up at 100 km", Case(bridges), 8000
    streets = ctpd.load(porto, **_IN_THE_CENTRE, block_prob=0.02, give_up_cost=1e5)
    yield "Porto, p = 0.02 among one-way streets, giving up at 100 km", Case(streets), 3000
    field = graphs.parent / "field"
    floods = {field / name: weight for name, weight in _FLOODS.items()}
    beach = ctpd.load(field / "miami_roads.gpkg", scenario=floods, **_UP_THE_BEACH)
    for number, trip in enumerate(islice(trips_on(beach, 1500, 6000), 2), 1):
        yield f"Miami Beach, three floods, trip {number}", Case(trip), 400
