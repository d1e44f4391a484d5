"""A trip as GeoJSON: each road travelled, sensed or found blocked, the start and the goal."""

from typing import Any

from ctpd.analysis.replays import Replay
from ctpd.formats.writers.geojson_file import dump_features, warn_if_not_on_earth


def trip_as_geojson(replay: Replay) -> str:
    instance, run = replay.instance, replay.run
    names, points = instance.locations, instance.network.coordinates
    warn_if_not_on_earth(instance)

    def line(one: int, other: int, **properties: Any) -> tuple[str, Any, dict[str, Any]]:
        properties |= {"from": names[one], "to": names[other]}
        return "LineString", points and [points[one], points[other]], properties

    features = []
    for frame in replay.frames:
        features += [
            line(*instance.roads[each.road][:2], kind="blocked", step=frame.step, road=each.road)
            for each in frame.stored.observations
            if each.blocked
        ]
        if frame.sensed_road is not None:
            sensed = {"step": frame.step - 1, "road": frame.sensed_road}
            ends = instance.roads[frame.sensed_road][:2]
            features.append(line(*ends, kind="sensed", **sensed, cost=instance.sensing_cost))
        features += [
            line(
                leg.origin,
                leg.destination,
                kind="travelled",
                step=frame.step,
                road=leg.road,
                cost=leg.cost,
            )
            for leg in frame.stored.legs
        ]
    for kind, end in (("start", instance.start), ("goal", instance.goal)):
        features.append(("Point", points and points[end], {"kind": kind, "name": names[end]}))
    summary = {"run": run.id, "policy": run.policy, "status": run.status, "cost": run.cost}
    return dump_features(features, trip=summary)
