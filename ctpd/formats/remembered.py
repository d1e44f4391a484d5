"""Big maps that have been read before, which are taken from the cache with their notes.

A map is remembered by where it came from and by the options that bear on its roads. It is used
only while every file that was read for it, or looked for, has the same content.
"""

import json
import os
from collections.abc import Callable
from dataclasses import astuple, fields

from ctpd.cache.networks import fetch_network, keep_network
from ctpd.formats.options import OF_THE_TRIP, ReadOptions
from ctpd.formats.parsing.notes import note, recorded_notes
from ctpd.formats.parsing.stamps import Stamp, depend_on_all, recorded_stamps
from ctpd.formats.settled import SettledMap
from ctpd.formats.stated_trip import StatedTrip


def remembered(origin: str, options: ReadOptions, settle: Callable[[], SettledMap]) -> SettledMap:
    """What `settle` gives. `origin` tells what it reads, apart from what any file holds."""
    flags = {each.name: getattr(options, each.name) for each in fields(options)}
    flags |= dict.fromkeys(OF_THE_TRIP)
    if options.one_chance is not None:
        flags["block_prob"] = 0  # which chance it is does not bear on the reading
    try:
        key = json.dumps([origin, flags, options.trip.wants_time], default=os.fspath)
    except (TypeError, ValueError, RecursionError):  # an option holds objects of the caller's own
        return settle()
    if (found := fetch_network(key)) and all(Stamp(*each).holds() for each in found[1]["stamps"]):
        network, facts = found
        depend_on_all(Stamp(*each) for each in facts["stamps"])
        for words in facts["notes"]:
            note(words)
        start, goals, sensing_cost, give_up_cost, zones = facts["trip"]
        return SettledMap(
            source=facts["source"],
            network=network,
            trip=StatedTrip(start, tuple(goals), sensing_cost, give_up_cost, tuple(zones)),
            has_probabilities=facts["has_probabilities"],
        )
    with recorded_stamps() as stamps, recorded_notes() as notes:
        settled = settle()
    depend_on_all(stamps)
    if all(map(Stamp.holds, stamps)):  # or one changed while it was read
        facts = {"source": settled.source, "has_probabilities": settled.has_probabilities}
        facts["trip"] = astuple(settled.trip)
        keep_network(key, settled.network, facts | {"stamps": stamps, "notes": notes})
    return settled
