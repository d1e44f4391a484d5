"""The benchmark format of the paper's authors."""

from decimal import Decimal

from ctpd.errors import InputError
from ctpd.formats.parsing.numbers import complement
from ctpd.formats.writers.losses import details, tell_losses
from ctpd.model.instance import Instance


def dumps(instance: Instance) -> str:
    """Locations are renumbered where they must be: the start is 1 and the goal is the last."""
    count, network = len(instance.locations), instance.network
    if instance.start == instance.goal and count > 1:
        raise InputError("a .graph file cannot have its start at its goal; write JSON instead")
    order = sorted(range(count), key=lambda at: (at != instance.start, at == instance.goal))
    number = {location: position for position, location in enumerate(order, start=1)}
    lost = {
        "location names": any(instance.locations[at] != str(number[at]) for at in order),
        "coordinates": instance.network.coordinates is not None,
        "a sensing cost": instance.sensing_cost is not None,
        "one-way roads or costs by direction (each gets its lower cost)": network.directed,
        "a cost of giving up": instance.can_give_up and not instance.give_up_is_default,
        "goals but the first": len(instance.goals) > 1,
        **details(network),
    }
    tell_losses("a .graph file", lost)
    lines = [f"p {count} {len(instance.roads)}"]
    for road, (end_a, end_b, there, p_blocked) in enumerate(instance.roads):
        cost = min(there, network.reverse_cost(road))
        p_open = complement(Decimal(repr(p_blocked)))
        lines.append(f"e {number[end_a]} {number[end_b]} {p_open} {repr(cost).removesuffix('.0')}")
    return "\n".join(lines) + "\n"
