"""The trip that a map's file states beside its roads."""

from dataclasses import dataclass, replace
from typing import Self

from ctpd.model.instance import Instance
from ctpd.model.network import Network


@dataclass(frozen=True)
class StatedTrip:
    """What a map says of its own trip, by the names of locations and not yet checked."""

    start: str | None = None
    goals: tuple[str, ...] = ()
    sensing_cost: float | None = None
    give_up_cost: float | None = None  # never a default one, which follows the trip
    backing_out: bool = True

    @classmethod
    def of(cls, instance: Instance) -> Self:
        """Return the instance's trip, as a file would state it."""
        names = instance.locations
        goals = tuple(names[goal] for goal in instance.goals)
        chosen = None if instance.give_up_is_default else instance.give_up_cost
        backs_out = instance.backing_out or not instance.network.can_trap
        return cls(names[instance.start], goals, instance.sensing_cost, chosen, backs_out)


def network_and_trip(source: Instance | Network) -> tuple[Network, StatedTrip]:
    """Return an instance's network, under the instance's name, and its trip. A network has none."""
    if isinstance(source, Network):
        return source, StatedTrip()
    network = source.network
    if network.name != source.name:
        network = replace(network, name=source.name)
    return network, StatedTrip.of(source)
