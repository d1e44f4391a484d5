"""Big maps that have been read before, which are taken from the cache with their notes.

A map is remembered by where it came from and by the options that bear on its roads. It is used
only while every file that was read for it, or looked for, has the same content.
"""

from collections.abc import Callable
from dataclasses import astuple

from ctpd.cache.networks import fetch_network, keep_network
from ctpd.io.notes import FileState, depend_on_all, note, recorded_files, recorded_notes
from ctpd.io.options import ReadOptions
from ctpd.io.reshaping import LoadedMap
from ctpd.io.stated_trip import StatedTrip


def remembered(origin: str, options: ReadOptions, read: Callable[[], LoadedMap]) -> LoadedMap:
    """Return what `read` gives, from the cache if it can be. `origin` names what it reads."""
    key = ascii((origin, options))
    if (found := fetch_network(key)) and all(
        FileState(*each).is_current() for each in found[1]["files"]
    ):
        network, facts = found
        depend_on_all(FileState(*each) for each in facts["files"])
        for words in facts["notes"]:
            note(words)
        start, goals, sensing_cost, give_up_cost, zones = facts["trip"]
        return LoadedMap(
            source=facts["source"],
            network=network,
            trip=StatedTrip(start, tuple(goals), sensing_cost, give_up_cost, tuple(zones)),
            has_chances=facts["has_chances"],
        )
    with recorded_files() as files, recorded_notes() as notes:
        loaded = read()
    depend_on_all(files)
    if all(map(FileState.is_current, files)):  # or one changed while it was read
        facts = {"source": loaded.source, "has_chances": loaded.has_chances}
        facts["trip"] = astuple(loaded.trip)
        keep_network(key, loaded.network, facts | {"files": files, "notes": notes})
    return loaded
