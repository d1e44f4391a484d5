"""A trip as layers: each road travelled, sensed or found blocked, and the trip's ends."""

from collections.abc import Iterator
from dataclasses import replace

from ctpd.analysis.replays import Replay
from ctpd.store.frames import Frame
from ctpd.ui.export.layers import Feature, Layers, end_features, place_feature, road_feature


def trip_layers(replay: Replay) -> Layers:
    """What a live traveller took back, or stopped short of, is left out."""
    instance, run, last = replay.instance, replay.run, replay.frames[-1]
    standing = [frame for frame in replay.frames if frame.step not in replay.undone]
    standing = [frame for frame in standing if not frame.stored.undoes]
    pairs = zip(standing, [*standing[1:], last], strict=True)
    roads = [feature for pair in pairs for feature in _roads_of(*pair)]
    places = list(end_features(replace(instance, goals=last.belief.instance.goals)))
    if run.status == "gave_up":
        places.append(place_feature(instance.network, "gave_up", last.belief.location))
        places[-1].properties["cost"] = instance.give_up_cost
    summary = {"run": run.id, "policy": run.policy, "status": run.status, "cost": run.cost}
    return Layers(instance, roads, places, "trip", summary)


def _roads_of(frame: Frame, later: Frame) -> Iterator[Feature]:
    instance, step, stored = frame.belief.instance, frame.step, frame.stored
    network = instance.network
    for change in stored.changes:
        if change.road is not None:
            yield road_feature(network, change.road, kind=change.kind, step=step)
    for each in stored.observations:
        if each.blocked:
            yield road_feature(network, each.road, kind="blocked", step=step)
    if stored.decision and (sensed := stored.decision.sensed_road) is not None:
        yield road_feature(network, sensed, kind="sensed", step=step, cost=instance.sensing_cost)
    for road, origin, _, cost in stored.legs[: len(later.trail) - len(frame.trail)]:
        yield road_feature(network, road, origin, kind="travelled", step=step, cost=cost)
