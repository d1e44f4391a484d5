"""An experiment's figures for each road of one instance, as layers."""

from typing import Any

from ctpd.analysis.distributions import Distribution
from ctpd.formats.writers.roads import direction_fields
from ctpd.ui.export.layers import Layers, end_features, road_feature


def road_layers(experiment: int, shown: Distribution) -> Layers:
    """A road is one feature, with two fields for each policy that has a complete run."""
    instance, network = shown.instance, shown.instance.network
    runs = {policy: count for policy, count in shown.runs.items() if count}
    roads, chances = [], network.blockage.marginals
    for number, road in network.usable_roads():
        facts: dict[str, Any] = {"kind": "road", "cost": road.cost, "p_blocked": chances[number]}
        facts |= direction_fields(network, number)
        roads.append(road_feature(network, number, **facts))
        for policy in runs:
            roads[-1].properties[f"used_{policy}"] = shown.road_shares[policy].get(number, 0.0)
            roads[-1].properties[f"blocked_{policy}"] = shown.blocked_share(policy, [number])
    summary = {"experiment": experiment, "instance": instance.name, "runs": runs}
    return Layers(instance, roads, list(end_features(instance)), "report", summary)
