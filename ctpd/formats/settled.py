"""A map whose roads are final and checked, and on which any trip can be made."""

from dataclasses import dataclass, replace
from typing import Self

from ctpd.formats.parsing.notes import note
from ctpd.formats.stated_trip import StatedTrip
from ctpd.model.instance import Instance
from ctpd.model.network import Network


@dataclass(frozen=True, kw_only=True)
class SettledMap:
    source: str  # what messages call it
    network: Network
    trip: StatedTrip
    has_probabilities: bool = True

    @classmethod
    def of(cls, instance: Instance) -> Self:
        network = instance.network
        if network.name != instance.name:
            network = replace(network, name=instance.name)
        return cls(source=instance.name, network=network, trip=StatedTrip.of(instance))

    def note(self, message: str) -> None:
        note("%s: %s", self.source, message)
