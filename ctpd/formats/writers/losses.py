"""What a format cannot hold."""

from ctpd.errors import InputError
from ctpd.formats.parsing.names import tidy_name
from ctpd.formats.parsing.notes import note
from ctpd.model.instance import Instance
from ctpd.model.network import Network


def tell_losses(format_name: str, lost: dict[str, bool], remedy: str = "JSON can") -> None:
    if any(lost.values()):
        what = " or ".join(filter(lost.get, lost))
        note("%s cannot hold %s; %s", format_name, what, remedy)


def details(network: Network) -> dict[str, bool]:
    """What it has for people, beyond its identity and its coordinates."""
    return {
        "roads' names": bool(network.road_names),
        "roads' shapes": bool(network.shapes),
        "the credit to the map's source": bool(network.attribution),
    }


def with_independent_roads(instance: Instance, format_name: str) -> Instance:
    """The nearest to it that a format with no hazards can hold."""
    if not instance.hazards:
        return instance
    lost = "hazards, so each road is blocked on its own, with its chance from all causes"
    tell_losses(format_name, {lost: True})
    return instance.with_network(p_blocked=instance.blockage.marginals, hazards=())


def with_tidy_names(instance: Instance) -> Instance:
    """As it will be read from any format but JSON, whose names are exact."""
    originals: dict[str, str] = {}
    for name in instance.locations:
        if (twin := originals.setdefault(tidy_name(name), name)) != name:
            raise InputError(f"only JSON can tell the names {twin!a} and {name!a} apart")
    if changed := [name for tidy, name in originals.items() if tidy != name]:
        note("only JSON keeps the exact spelling of names such as %a", changed[0])
    return instance.with_network(locations=tuple(originals))
