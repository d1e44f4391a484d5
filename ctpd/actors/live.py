"""The real world, as a person or a robot reports it."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any

from ctpd.errors import InputError, unknown_word
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.changes import Change, Kind
from ctpd.store.frames import Frame
from ctpd.store.trips import StoredObservation

Report = dict[int, bool]  # by road, whether it is blocked
STATES = "blocked", "open"


def report_of(belief: Belief, blocked: Iterable[Any] = (), opened: Iterable[Any] = ()) -> Report:
    if not all(isinstance(each, Iterable) for each in (blocked, opened)):
        raise InputError("blocked and open must be lists of road numbers")
    told = dict.fromkeys((road_number(belief, road) for road in blocked), True)
    for road in (road_number(belief, road) for road in opened):
        if told.setdefault(road, False):
            raise InputError(f"road {road} is listed as both blocked and open")
    return told


def changed_report(belief: Belief, changed: Any) -> Report:
    """From a mapping with the keys `blocked` and `open`, or None."""
    if not isinstance(changed := {} if changed is None else changed, Mapping):
        raise InputError('changed must be like {"blocked": [3], "open": [5]}')
    for key in (key for key in changed if key not in STATES):
        raise InputError(f"in changed, {unknown_word('key', str(key), STATES)}")
    return report_of(belief, *(changed.get(key, ()) for key in STATES))


def road_changes(belief: Belief, report: Report) -> list[Change]:
    """For the roads that are not known to be so already."""
    return [
        Change(Kind.CLOSED if blocked else Kind.OPENED, road)
        for road, blocked in sorted(report.items())
        if belief.status[road] != (BLOCKED if blocked else OPEN)
    ]


def observations_at(frame: Frame, report: Report, unlisted: str) -> list[StoredObservation]:
    """A road here or being sensed is open unless listed, and `unlisted` is the source of one here.

    A report that contradicts what is known raises InputError.
    """
    belief = frame.belief
    for road, blocked in report.items():
        if belief.status[road] != UNKNOWN and blocked != (belief.status[road] == BLOCKED):
            raise InputError(_contradiction(frame, road))
    sources = {road: "told" for road in report if belief.status[road] == UNKNOWN}
    if not belief.instance.is_goal(belief.location):
        here = belief.unknown_roads(belief.location)
        sources |= {road: "seen" if road in report else unlisted for road in here}
    if frame.sensed_road is not None:
        sources[frame.sensed_road] = "sensed"
    price = belief.instance.sensing_cost or 0.0
    return [
        StoredObservation(road, int(report.get(road, 0)), price * (source == "sensed"), source)
        for road, source in sorted(sources.items())
    ]


def road_number(belief: Belief, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"a road is given by its number, not as {value!r:.40}")
    if not 0 <= operator.index(value) < len(belief.status):
        raise InputError(
            f"there is no road {value!s:.40}; they count from 0 to {len(belief.status) - 1}"
        )
    return operator.index(value)


def _contradiction(frame: Frame, road: int) -> str:
    belief = frame.belief
    state = "blocked" if belief.status[road] == BLOCKED else "open"
    known = f"road {road} is already known to be"
    if belief.instance.blockage.certainties[road] != UNKNOWN:
        known = f"the map has road {road} as always"
    return f"{known} {state}. If that is no longer so, report it as changed"


def describe_misfit(belief: Belief, before: Belief) -> str | None:
    """What to tell the traveller, if its last report is the first that a hazard cannot explain."""
    new = sorted({*belief.contradicted_hazards()} - {*before.contradicted_hazards()})
    if not new:
        return None
    names = ", ".join(belief.instance.hazards[at].name for at in new[:3]) + ", ..." * (len(new) > 3)
    return (
        f"no scenario of {names} allows all that has been reported. The reports stand, and the"
        " plan now rests on the scenarios that contradict the fewest of them."
    )
