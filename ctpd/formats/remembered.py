"""Big maps that have been read before, which are taken from the cache with their notes.

A map is remembered by where it came from and by the options that bear on its roads. It is used
only while every file that was read for it, or looked for, has the same content.
"""

import json
import os
from array import array
from collections.abc import Callable
from dataclasses import fields, replace
from itertools import accumulate, chain, pairwise
from typing import Any

from ctpd.cache import folder
from ctpd.cache.blobs import Blob, Column
from ctpd.formats.blocking.rules import typed_rules
from ctpd.formats.coordinates import System, parse_system
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.notes import note, recorded_notes
from ctpd.formats.parsing.stamps import Stamp, recorded_stamps
from ctpd.formats.settled import Drawing, SettledMap
from ctpd.formats.trips.flags import OF_THE_TRIP
from ctpd.model.hazards import Hazard, Scenario
from ctpd.model.layout import cached_layout
from ctpd.model.network import Network
from ctpd.model.packed import Lines, Points, column_of

_FACTS: tuple[str, ...] = "name", "source", "directed", "has_probabilities", "has_own_chances"
_FACTS += "start", "goals", "sensing_cost", "give_up_cost", "gives_up_by_default"


def remembered(origin: str, options: ReadOptions, settle: Callable[[], SettledMap]) -> SettledMap:
    """What `settle` gives. `origin` tells what it reads, apart from what any file holds."""
    try:
        key, chances = _key(origin, options)
    except (TypeError, ValueError, RecursionError):  # an option holds objects of the caller's own
        return settle()
    if (blob := folder.fetch("map", key)) and (settled := _recalled(blob, chances)):
        for words in blob.facts["notes"]:
            note(words)
        return settled
    with recorded_stamps() as stamps, recorded_notes() as notes:
        settled = settle()
    if settled.network.is_big and not settled.centroids:
        settled = replace(settled, network=settled.network.cached())
        if all(map(Stamp.holds, stamps)):  # or one changed while it was read
            facts, columns = _as_blob(settled)
            facts |= {"stamps": stamps, "notes": notes, "chances": chances}
            folder.keep("map", key, Blob(facts, columns))
    return settled


def _key(origin: str, options: ReadOptions) -> tuple[str, list[float]]:
    """With the chances that were typed, of which only the order is in the key.

    A road gets one of those, or the higher of two, so others in that order can take their places.
    """
    flags = {each.name: getattr(options, each.name) for each in fields(options)}
    flags |= dict.fromkeys(OF_THE_TRIP) | {"scenario": ascii(options.scenario_files)}
    rules, chances = typed_rules(options.block_by), []
    if rules is not None and not options.adds_to_chances:
        chances = [options.one_chance or 0.0, *(rule.chance for rule in rules)]
        flags["block_by"] = [rule[:2] for rule in rules]
        flags["block_prob"] = options.block_prob if options.one_chance is None else True
        flags["order"] = [(sorted(chances).index(chance), chance == 1) for chance in chances]
    return json.dumps([origin, flags], default=os.fspath), [chance + 0.0 for chance in chances]


def _recalled(blob: Blob, chances: list[float]) -> SettledMap | None:
    facts, columns = blob
    are_new = chances != facts["chances"]
    if are_new and facts["has_own_chances"]:
        return None
    is_unchanged = all(Stamp(*each).holds() for each in facts["stamps"])
    if not (is_unchanged and (layout := cached_layout(facts["layout"]))):
        return None
    p_blocked = columns["p_blocked"]
    if are_new:
        p_blocked = map(dict(zip(facts["chances"], chances, strict=True)).__getitem__, p_blocked)
    drawing = None
    if "points" in columns:
        drawing = Drawing(Points(columns["points"]), Lines(columns["starts"], columns["courses"]))
    return SettledMap(
        network=Network.on(layout, p_blocked, _hazards(facts["hazards"], columns)),
        listed=columns["listed"],
        system=_system(facts["system"]),
        drawing=drawing,
        **{name: facts[name] for name in _FACTS},
    )


def _as_blob(settled: SettledMap) -> Blob:
    network, system = settled.network, settled.system
    facts = {name: getattr(settled, name) for name in _FACTS}
    facts["layout"] = network.layout.key
    facts["system"] = vars(system) | {"to_wgs84": bool(system.to_wgs84)}
    facts["hazards"] = [
        (hazard.name, [(each.name, each.weight, len(each.roads)) for each in hazard.scenarios])
        for hazard in network.hazards
    ]
    scenarios = [each for hazard in network.hazards for each in hazard.scenarios]
    columns = {
        "p_blocked": network.columns[3],
        "listed": column_of("I", settled.listed),
        "exposed": memoryview(b"".join(each.roads for each in scenarios)).cast("I"),
        "chances": memoryview(b"".join(each.chances for each in scenarios)).cast("d"),
    }
    if settled.drawing:
        drawn = chain.from_iterable(each.columns for each in settled.drawing)
        columns |= zip(("points", "starts", "courses"), drawn, strict=True)
    return Blob(facts, columns)


def _hazards(listed: list[Any], columns: dict[str, Column]) -> tuple[Hazard, ...]:
    sizes = (size for _, scenarios in listed for *_, size in scenarios)
    spans = pairwise(accumulate(sizes, initial=0))

    def scenario(name: str, weight: float, _: int) -> Scenario:
        own = slice(*next(spans))
        roads, chances = (columns[each][own].tobytes() for each in ("exposed", "chances"))
        return Scenario(name, weight, array("I", roads), array("d", chances))

    return tuple(Hazard(name, tuple(scenario(*each) for each in own)) for name, own in listed)


def _system(facts: dict[str, Any]) -> System:
    transformer = parse_system(facts["name"]).to_wgs84 if facts["to_wgs84"] else None
    return replace(System(**facts), to_wgs84=transformer)
