"""Big maps that have been read before, which are taken from the cache with their notes.

A map is remembered by where it came from and by the options that bear on its roads. It is used
only while every file that was read for it, or looked for, has the same content.
"""

import json
import os
from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

import numpy as np

from ctpd.cache.networks import fetch_network, keep_network
from ctpd.formats.coordinates import System, parse_system
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.notes import note, recorded_notes
from ctpd.formats.parsing.stamps import Stamp, recorded_stamps
from ctpd.formats.settled import Drawing, SettledMap
from ctpd.formats.trips.flags import OF_THE_TRIP

_FACTS: tuple[str, ...] = "name", "source", "directed", "has_probabilities", "has_own_chances"
_FACTS += "start", "goals", "sensing_cost", "give_up_cost", "gives_up_by_default"


def remembered(origin: str, options: ReadOptions, settle: Callable[[], SettledMap]) -> SettledMap:
    """What `settle` gives. `origin` tells what it reads, apart from what any file holds."""
    flags = {each.name: getattr(options, each.name) for each in fields(options)}
    flags |= dict.fromkeys(OF_THE_TRIP) | {"scenario": ascii(options.scenario_files)}
    try:
        key = json.dumps([origin, flags, options.wants_time], default=os.fspath)
    except (TypeError, ValueError, RecursionError):  # an option holds objects of the caller's own
        return settle()
    if (found := fetch_network(key)) and all(Stamp(*each).holds() for each in found[1]["stamps"]):
        network, facts = found
        for words in facts["notes"]:
            note(words)
        return SettledMap(
            network=network,
            listed=facts["listed"].tolist(),
            system=_system(facts["system"]),
            drawing=facts["drawing"] and Drawing(*facts["drawing"]),
            **{name: facts[name] for name in _FACTS},
        )
    with recorded_stamps() as stamps, recorded_notes() as notes:
        settled = settle()
    if not settled.centroids and all(map(Stamp.holds, stamps)):  # or one changed while it was read
        facts = {name: getattr(settled, name) for name in _FACTS}
        facts["system"] = vars(settled.system) | {"to_wgs84": bool(settled.system.to_wgs84)}
        facts |= {"listed": np.array(settled.listed), "drawing": settled.drawing}
        keep_network(key, settled.network, facts | {"stamps": stamps, "notes": notes})
    return settled


def _system(facts: dict[str, Any]) -> System:
    transformer = parse_system(facts["name"]).to_wgs84 if facts["to_wgs84"] else None
    return replace(System(**facts), to_wgs84=transformer)
