"""The order in which the options for rules, zones and floods change a network."""

from ctpd.errors import InputError
from ctpd.hazards.options import HazardOptions
from ctpd.hazards.rules import with_rules
from ctpd.io.notes import note
from ctpd.io.stated_hazards import by_number, read_hazards
from ctpd.model.network import Network, add_hazards


def with_hazards(network: Network, options: HazardOptions) -> Network:
    """Return the network with all that the options say may block its roads.

    Hazards that it has already stay. Raises InputError on the first fault.
    """
    own_hazards = network.hazards
    network = with_rules(network, options.rules)
    if isinstance(options.zones.hazards, list):
        stated = read_hazards(network.name, options.zones.hazards, by_number(len(network.roads)))
        network = add_hazards(network, stated)
    if options.zones.file or options.floods.files:
        from ctpd.hazards import floods, zones  # with shapely, which is slow to import

        network = zones.with_zones(network, options.zones)
        network = floods.with_floods(network, options.floods, options.zones)
    if len(network.hazards) > len(own_hazards):
        try:
            _ = network.blockage.marginals  # refuses what is past a limit
        except InputError as error:
            raise InputError(f"{network.name}: {error}") from None
        if own_hazards:
            words = "its own hazards stay, and are independent of those that are added"
            note("%s: %s", network.name, words)
    elif own_hazards and options.are_given:
        words = "its hazards stay, and the flags change only each road's own chance"
        note("%s: %s", network.name, words)
    return network
