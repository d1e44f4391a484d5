"""A trip as layers: each road travelled, sensed or found blocked, and the trip's ends."""

from collections.abc import Iterator

from ctpd.analysis.replays import Replay
from ctpd.store.frames import Frame
from ctpd.ui.export.layers import Feature, Layers, end_features, place_feature, road_feature


def trip_layers(replay: Replay) -> Layers:
    instance, run = replay.instance, replay.run
    roads = [feature for frame in replay.frames for feature in _roads_of(frame)]
    places = list(end_features(instance))
    if run.status == "gave_up":
        places.append(place_feature(instance.network, "gave_up", replay.frames[-1].belief.location))
        places[-1].properties["cost"] = instance.give_up_cost
    summary = {"run": run.id, "policy": run.policy, "status": run.status, "cost": run.cost}
    return Layers(instance, roads, places, "trip", summary)


def _roads_of(frame: Frame) -> Iterator[Feature]:
    instance, step = frame.belief.instance, frame.step
    network = instance.network
    for each in frame.stored.observations:
        if each.blocked:
            yield road_feature(network, each.road, kind="blocked", step=step)
    if frame.sensed_road is not None:
        price = instance.sensing_cost
        yield road_feature(network, frame.sensed_road, kind="sensed", step=step - 1, cost=price)
    for road, origin, _, cost in frame.stored.legs:
        yield road_feature(network, road, origin, kind="travelled", step=step, cost=cost)
