"""The benchmark format of the paper's authors."""

from decimal import Decimal

from ctpd.errors import InputError
from ctpd.formats.parsing.numbers import complement
from ctpd.formats.writers.losses import tell_losses
from ctpd.model.instance import Instance


def dumps(instance: Instance) -> str:
    """Locations are renumbered where they must be: the start is 1 and the goal is the last."""
    count = len(instance.locations)
    if instance.start == instance.goal and count > 1:
        raise InputError("a .graph file cannot have its start at its goal; write JSON instead")
    order = sorted(range(count), key=lambda at: (at != instance.start, at == instance.goal))
    number = {location: position for position, location in enumerate(order, start=1)}
    lost = {
        "location names": any(instance.locations[at] != str(number[at]) for at in order),
        "coordinates": instance.network.coordinates is not None,
        "a sensing cost": instance.sensing_cost is not None,
    }
    tell_losses("a .graph file", lost)
    lines = [f"p {count} {len(instance.roads)}"]
    for end_a, end_b, cost, p_blocked in instance.roads:
        p_open = complement(Decimal(repr(p_blocked)))
        lines.append(f"e {number[end_a]} {number[end_b]} {p_open} {repr(cost).removesuffix('.0')}")
    return "\n".join(lines) + "\n"
