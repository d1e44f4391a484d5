"""ctpd's own format, which holds everything that an instance has."""

import json
from typing import Any

from ctpd.formats.readers.json_file import FORMAT, VERSION
from ctpd.model.instance import Instance


def dumps(instance: Instance) -> str:
    """One location or road a line, for readable diffs and useful line numbers."""
    names = instance.locations
    head: dict[str, Any] = {"format": FORMAT, "version": VERSION}
    head |= {"start": names[instance.start], "goal": names[instance.goal]}
    if instance.sensing_cost is not None:
        head["sensing_cost"] = instance.sensing_cost
    locations: list[dict[str, Any]] = [{"name": name} for name in names]
    if instance.network.coordinates:
        head["coordinates"] = "lonlat" if instance.network.geographic else "plane"
        for location, (x, y) in zip(locations, instance.network.coordinates, strict=True):
            location.update(x=x, y=y)
    roads = [
        {"from": names[end_a], "to": names[end_b], "cost": cost, "p_blocked": p_blocked}
        for end_a, end_b, cost, p_blocked in instance.roads
    ]
    entries = [f'  "{key}": {_compact(value)}' for key, value in head.items()]
    for key, items in (("locations", locations), ("roads", roads)):
        body = ",".join(f"\n    {_compact(item)}" for item in items)
        entries.append(f'  "{key}": [{body}\n  ]')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
