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
    remarks: tuple[str, str] = ("", "")  # as in Instance, and in no file

    @classmethod
    def of(cls, instance: Instance) -> Self:
        """Return the instance's trip, as a file would state it."""
        names = instance.locations
        goals = tuple(names[goal] for goal in instance.goals)
        chosen = None if instance.give_up_is_default else instance.give_up_cost
        backs_out = instance.backing_out or not instance.network.can_trap
        return cls(
            names[instance.start], goals, instance.sensing_cost, chosen, backs_out, instance.remarks
        )


def network_and_trip(
    source: Instance | Network, *, whole: bool = False
) -> tuple[Network, StatedTrip]:
    """Return an instance's network, under the instance's name, and its trip. A network has none.

    The `whole` network has no road cut. The trip finds its points again, as they are named by
    their positions.
    """
    if isinstance(source, Network):
        return source, StatedTrip()
    network = source.whole_network if whole else source.network
    if network.name != source.name:
        network = replace(network, name=source.name)
    return network, StatedTrip.of(source)
