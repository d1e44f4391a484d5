"""ctpd's own format, which holds everything that an instance has."""

import json
from typing import Any

from ctpd.errors import InputError
from ctpd.formats.readers.json_file import FORMAT, VERSIONS
from ctpd.formats.stated_hazards import state_hazards
from ctpd.formats.writers.losses import details, tell_losses
from ctpd.model.instance import Instance
from ctpd.model.network import Network


def dumps(instance: Instance, version: int | None = None) -> str:
    """One location, road or scenario a line, for readable diffs and useful line numbers.

    By default it has the first version that holds the instance's identity.
    """
    names, network = instance.locations, instance.network
    is_wider = instance.can_give_up or network.directed or len(instance.goals) > 1
    least = 2 if is_wider or network.hazards else 1
    version = least if version is None else version
    if version not in VERSIONS:
        raise InputError(f"--json-version must be 1 or 2, not {version}")
    if version < least:
        raise InputError(
            "version 1 cannot hold hazards, directions, a cost of giving up or several goals"
        )
    goals = [names[goal] for goal in instance.goals]
    head: dict[str, Any] = {"format": FORMAT, "version": version, "start": names[instance.start]}
    if version == 1:
        tell_losses("JSON of version 1", details(network), "--json-version 2 keeps that")
        head["goal"] = goals[0]
    else:
        chosen = None if instance.give_up_is_default else instance.give_up_cost
        later = {"give_up_cost": chosen, "attribution": network.attribution}
        head |= {"goals": goals} | {key: value for key, value in later.items() if value is not None}
    if instance.sensing_cost is not None:
        head["sensing_cost"] = instance.sensing_cost
    locations: list[dict[str, Any]] = [{"name": name} for name in names]
    if instance.network.coordinates:
        head["coordinates"] = "lonlat" if instance.network.geographic else "plane"
        for location, (x, y) in zip(locations, instance.network.coordinates, strict=True):
            location.update(x=x, y=y)
    roads = [
        {"from": names[end_a], "to": names[end_b], "cost": cost, "p_blocked": p_blocked}
        | (_later_keys(network, number) if version > 1 else {})
        for number, (end_a, end_b, cost, p_blocked) in enumerate(instance.roads)
    ]
    entries = [f'  "{key}": {_compact(value)}' for key, value in head.items()]
    for key, items in (("locations", locations), ("roads", roads)):
        body = ",".join(f"\n    {_compact(item)}" for item in items)
        entries.append(f'  "{key}": [{body}\n  ]')
    if network.hazards:
        body = ",".join(map(_hazard_lines, state_hazards(network.hazards)))
        entries.append(f'  "hazards": [{body}\n  ]')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _hazard_lines(hazard: dict[str, Any]) -> str:
    scenarios = ",".join(f"\n      {_compact(each)}" for each in hazard["scenarios"])
    return f'\n    {{"name": {_compact(hazard["name"])}, "scenarios": [{scenarios}\n    ]}}'


def _later_keys(network: Network, road: int) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    if network.is_one_way(road):
        keys["oneway"] = True
    elif network.reverse_cost(road) != network.roads[road].cost:
        keys["reverse_cost"] = network.reverse_cost(road)
    for key, values in (("name", network.road_names), ("shape", network.shapes)):
        if values and values[road]:
            keys[key] = values[road]
    return keys


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
