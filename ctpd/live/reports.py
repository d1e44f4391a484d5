"""Checking what a person or a robot reports of roads, and turning it into a step's rows."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any

from ctpd.errors import InputError, unknown_word
from ctpd.live.history import Frame
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.changes import Change, Kind
from ctpd.model.network import Network
from ctpd.store.trips import StoredObservation

Report = dict[int, bool]  # by road, whether it is blocked
STATES = "blocked", "open"
_MOST_NAMED = 3  # hazards


def road_number(network: Network, value: Any) -> int:
    """Return a user's value as a road's index. Raises InputError if no road has that index."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"a road is given by its number, not as {value!r:.40}")
    count = len(network.roads)
    if not 0 <= operator.index(value) < count:
        raise InputError(f"there is no road {value!s:.40}; they count from 0 to {count - 1}")
    return operator.index(value)


def read_report(network: Network, blocked: Iterable[Any], opened: Iterable[Any]) -> Report:
    """Return the report that a user's lists of blocked and of open roads make."""
    if not (isinstance(blocked, Iterable) and isinstance(opened, Iterable)):
        raise InputError("blocked and open must be lists of road numbers")
    report = {road_number(network, value): True for value in blocked}
    for value in opened:
        road = road_number(network, value)
        if report.get(road):
            raise InputError(f"road {road} is listed as both blocked and open")
        report[road] = False
    return report


def read_changed(network: Network, changed: Any) -> Report:
    """Return the report in a user's mapping with the keys `blocked` and `open`, or in None."""
    if changed is None:
        return {}
    if not isinstance(changed, Mapping):
        raise InputError('changed must be like {"blocked": [3], "open": [5]}')
    for key in changed:
        if key not in STATES:
            raise InputError(f"in changed, {unknown_word('key', str(key), STATES)}")
    return read_report(network, changed.get("blocked", ()), changed.get("open", ()))


def road_changes(belief: Belief, report: Report) -> list[Change]:
    """Return a change for each road of the report that is not already known to be as it says."""
    return [
        Change(Kind.CLOSED if blocked else Kind.OPENED, road)
        for road, blocked in sorted(report.items())
        if belief.status[road] != (BLOCKED if blocked else OPEN)
    ]


def observations_at(frame: Frame, report: Report, *, has_looked: bool) -> list[StoredObservation]:
    """Return a step's observations: the report's news, the roads here, and any being sensed.

    A road that is not listed is open. Unless the traveller has looked around, that is only assumed
    of the roads here. Raises InputError if the report contradicts what is known.
    """
    belief = frame.belief
    sources = {}
    for road, blocked in report.items():
        if belief.status[road] == UNKNOWN:
            sources[road] = "told"
        elif blocked != (belief.status[road] == BLOCKED):
            raise InputError(_describe_contradiction(frame, road))
    if not belief.instance.is_goal(belief.location):
        for road in belief.unknown_roads(belief.location):
            sources[road] = "seen" if has_looked or road in report else "assumed"
    if frame.sensed_road is not None:
        sources[frame.sensed_road] = "sensed"
    prices = {"sensed": belief.instance.sensing_cost or 0.0}
    return [
        StoredObservation(road, int(report.get(road, False)), prices.get(source, 0.0), source)
        for road, source in sorted(sources.items())
    ]


def _describe_contradiction(frame: Frame, road: int) -> str:
    """Return the message for a report that contradicts what is known of a road."""
    status = frame.belief.status[road]
    state = "blocked" if status == BLOCKED else "open"
    is_certain = frame.belief.instance.blockage.certainties[road] == status
    if is_certain and road not in frame.variant.restored:
        known = f"the map has road {road} as always {state}"
    else:
        known = f"road {road} is already known to be {state}"
    return f"{known}. If that is no longer so, report it as changed"


def describe_misfit(belief: Belief, before: Belief) -> str | None:
    """Return a warning if the last report is the first that no scenario of some hazard allows."""
    new = sorted({*belief.contradicted_hazards()} - {*before.contradicted_hazards()})
    if not new:
        return None
    names = [belief.instance.hazards[at].name for at in new[:_MOST_NAMED]]
    if len(new) > _MOST_NAMED:
        names.append("...")
    return (
        f"no scenario of {', '.join(names)} allows all that has been reported. The reports stand,"
        " and the plan now rests on the scenarios that contradict the fewest of them."
    )
