"""What a live traveller changed at a step, in plain words and for JSON."""

from typing import Any

from ctpd.model.changes import Change, Kind
from ctpd.model.network import Network
from ctpd.store.frames import Frame
from ctpd.ui import text
from ctpd.ui.names import describe_place, describe_stretch

_MOST_ROADS = 3  # that are told of one by one


def describe_changes(frame: Frame) -> list[str]:
    network, changes = frame.belief.instance.network, frame.stored.changes
    lines = [_describe(network, each, frame.step) for each in changes if each.road is None]
    for kind, state in ((Kind.CLOSED, "closed"), (Kind.OPENED, "open")):
        roads = [each.road for each in changes if each.kind == kind and each.road is not None]
        groups = [roads] if len(roads) > _MOST_ROADS else [[road] for road in roads]
        lines += [f"Now {state}: {describe_stretch(network, group)}" for group in groups]
    return [*map(text.plain, lines)]


def changes_as_json(frame: Frame) -> list[dict[str, Any]]:
    names = frame.belief.instance.network.locations
    return [
        each._asdict() | {"location": None if each.location is None else names[each.location]}
        for each in frame.stored.changes
    ]


def _describe(network: Network, change: Change, step: int) -> str:
    place = "" if change.location is None else describe_place(network, change.location)
    earlier = change.earlier_step
    undone = f"step {earlier}" if earlier == step - 1 else f"steps {earlier} to {step - 1}"
    return {
        Kind.STOPPED: f"Stopped at {place}, short of the end of step {earlier}'s move",
        Kind.JUMPED: f"Turned up at {place}",
        Kind.NEW_GOAL: f"The goal is now {place}",
        Kind.WENT_ON: "Chose to go on while a way may be open",
        Kind.UNDID: f"Took back {undone}",
        Kind.ARRIVED: "Arrived",
    }[Kind(change.kind)]
