"""Changed copies of a network, and of a trip on it. What stays is shared with the original."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from ctpd.errors import InputError
from ctpd.io.building import storable
from ctpd.io.notes import note
from ctpd.io.stated_hazards import by_number, read_hazards
from ctpd.model.cuts import pieces_of
from ctpd.model.hazards import parts_without
from ctpd.model.instance import Instance
from ctpd.model.network import Network, protect
from ctpd.trips.ends import describe_road, find_ends, list_places
from ctpd.trips.making import check_trip, read_price, tell_remarks

_ACTIONS = {"give_up_cost": "giving up", "sensing_cost": "sensing"}
_MOST_NAMED = 3  # goals or roads, in a copy's name


def change_network(network: Network, changes: Mapping[str, Any]) -> Network:
    """Return a renamed copy. `changes` has the arguments of `Network.replace` that were given."""
    try:
        changes = _with_road_numbers(network, changes)
        copy = _change_roads(network, changes)
    except InputError as error:
        raise InputError(f"{network.name}: {error}") from None
    name = changes.get("name") or " ".join([network.name, *_name_changes(copy, changes)])
    return replace(copy, name=storable(str(name)))


def _with_road_numbers(network: Network, changes: Mapping[str, Any]) -> dict[str, Any]:
    """Return the changes with their roads as checked lists, since an iterator is read only once."""
    lists = changes.keys() & {"protected", "closed"}
    return {**changes, **{key: road_numbers(network, changes[key]) for key in lists}}


def _change_roads(network: Network, changes: Mapping[str, Any]) -> Network:
    """Return a copy with other chances or hazards, or with roads protected or closed."""
    protected, closed = changes.get("protected", ()), changes.get("closed", [])
    if both := set(protected).intersection(closed):
        raise InputError(f"road {min(both)} cannot be both protected and closed")
    chances = _chances(network, changes["p_blocked"]) if "p_blocked" in changes else {}
    if chances or closed:
        p_blocked = network.p_blocked.copy()
        p_blocked[list(chances)] = list(chances.values())
        p_blocked[closed] = 1
        changed = np.flatnonzero(p_blocked != network.p_blocked).tolist()
        wet_parts = parts_without(network.wet_parts, changed)
        network = replace(network, p_blocked=p_blocked, wet_parts=wet_parts)
    if "hazards" in changes:
        stated, find = changes["hazards"], by_number(len(network.roads))
        hazards = () if stated is None else read_hazards("hazards", stated, find)
        network = replace(network, hazards=hazards)
        _ = network.blockage.marginals  # refuses what is past a limit
    if protected:
        network = protect(network, protected)
    # One chance for all roads is as a rule meant to come on top of the hazards.
    if hasattr(changes.get("p_blocked"), "items") or not any(chances.values()):
        _tell_of_hazards(network, list(chances))
    return network


def road_numbers(network: Network, roads: Any) -> list[int]:
    """Return the numbers of one road or of several, checked and in order."""
    find = by_number(len(network.roads))
    is_one = isinstance(roads, str) or not isinstance(roads, Iterable)
    try:
        return sorted({number for road in ([roads] if is_one else roads) for number in find(road)})
    except ValueError as error:
        raise InputError(str(error)) from None


def _chances(network: Network, given: Any) -> dict[int, float]:
    """Return the given chances by road. A pandas Series goes by its index, as a mapping does."""
    if hasattr(given, "items"):
        pairs = [(road_numbers(network, [road])[0], chance) for road, chance in given.items()]
    elif isinstance(given, Iterable) and not isinstance(given, str):
        pairs, count = list(enumerate(given)), len(network.roads)
        if len(pairs) != count:
            raise InputError(f"p_blocked lists {len(pairs):,} chances, for {count:,} roads")
    else:
        pairs = [(road, given) for road in np.flatnonzero(network.p_blocked != 1).tolist()]
    for road, chance in pairs:
        if not (isinstance(chance, Real) and 0 <= chance <= 1):  # type: ignore[operator]
            raise InputError(f"a chance must be from 0 to 1, and road {road}'s is {chance!r:.40}")
    return {road: float(chance) + 0.0 for road, chance in pairs}


def _tell_of_hazards(network: Network, roads: list[int]) -> None:
    """Note those of the roads that are likelier to be blocked than their own chances say."""
    if not (roads and network.hazards):
        return
    in_reach = np.isin(roads, network.blockage.exposure.road) & (network.p_blocked[roads] != 1)
    if exposed := np.compress(in_reach, roads).tolist():
        first = describe_road(network, exposed[0])
        which = first if len(exposed) == 1 else f"{len(exposed):,} roads, such as {first}"
        note(
            f"p_blocked is only a road's own chance, and hazards still block {which}. With"
            f" protected=[{exposed[0]}], nothing blocks that road"
        )


def change_instance(instance: Instance, changes: Mapping[str, Any]) -> Instance:
    """Return a checked copy. `changes` has the arguments of `Instance.replace` that were given."""
    try:
        changes = _with_road_numbers(instance.network, changes)
        network = _change_roads(instance.whole_network, _on_whole_roads(instance, changes))
        copy = instance if network is instance.whole_network else instance.on(network)
        if changes.keys() & {"start", "goal", "goals"}:
            copy = _change_ends(copy, changes)
        for key in changes.keys() & _ACTIONS.keys():
            prices: dict[str, Any] = {key: read_price(key, changes[key], network.unit)}
            copy = replace(copy, **prices)
        if "backing_out" in changes:
            copy = replace(copy, backing_out=bool(changes["backing_out"]))
        if "give_up_cost" in changes:
            copy = replace(copy, give_up_is_default=False)
        name = name_trip(copy, changes) if changes.get("name") is None else str(changes["name"])
        return check_trip(replace(copy, name=storable(name)), name)
    except InputError as error:
        raise InputError(f"{instance.name}: {error}") from None


def _on_whole_roads(instance: Instance, changes: Mapping[str, Any]) -> Mapping[str, Any]:
    """Return the changes with each piece of a cut road standing for all of that road."""
    if not instance.cuts:
        return changes
    by_road = pieces_of(instance.whole_network, instance.cuts)
    wholes = {piece.road: whole for whole, pieces in by_road.items() for piece in pieces}
    changes = dict(changes)
    for key in changes.keys() & {"protected", "closed"}:
        changes[key] = sorted({wholes.get(road, road) for road in changes[key]})
    given, roads = changes.get("p_blocked"), len(instance.whole_network.roads)
    if hasattr(given, "items"):
        chances = _chances(instance.network, given).items()
        changes["p_blocked"] = {wholes.get(road, road): chance for road, chance in chances}
    elif isinstance(given, Iterable) and not isinstance(given, str):
        listed = changes["p_blocked"] = list(given)
        if len(listed) == len(instance.roads):
            by_piece = _chances(instance.network, listed)
            for whole, pieces in by_road.items():
                listed[whole] = 1 - math.prod(1 - by_piece[piece.road] for piece in pieces)
            del listed[roads:]
    return changes


def _change_ends(instance: Instance, changes: Mapping[str, Any]) -> Instance:
    """Return the instance with the start or goals that the changes give."""
    network, names = instance.whole_network, instance.locations
    if "goal" in changes and "goals" in changes:
        raise InputError("give goal or goals, and not both")
    given = changes.get("start", names[instance.start])
    places = [names[goal] for goal in instance.goals]
    if "goal" in changes or "goals" in changes:
        places = list_places(network, changes.get("goal"), changes.get("goals"))
    for place in (given, *places):
        _refuse_if_ambiguous(instance.network, place)
    placed, start, goals, remarks = find_ends(network, given, places, instance.name)
    if start is None or not goals:
        raise InputError(f"a trip needs a {'start' if start is None else 'goal'}")
    stay = "start" not in changes, changes.keys().isdisjoint({"goal", "goals"})
    return replace(
        instance,
        network=placed.network,
        start=start,
        goals=tuple(goals),
        uncut=network if placed.cuts else None,
        cuts=placed.cuts,
        remarks=tell_remarks(remarks, instance.remarks, stay, instance.name),
    )


def _refuse_if_ambiguous(network: Network, place: Any) -> None:
    """Refuse a number such as `instance.start`, if another location has it as its name."""
    is_number = isinstance(place, Integral) and 0 <= int(place) < len(network.locations)
    if is_number and network.numbers.get(str(place), place) != place:
        raise InputError(
            f"{place} may be a location's name or its number. Give a name as text:"
            f" '{place}', or {network.locations[place]!r} for locations[{place}]"
        )


def name_trip(copy: Instance, changes: Mapping[str, Any]) -> str:
    """Return a name that tells of the changes, so that a report tells a sweep's copies apart."""
    names = copy.network.locations
    parts = [copy.name]
    if "start" in changes:
        parts.append(f"from {names[copy.start]}")
    if "goal" in changes or "goals" in changes:
        goals = [names[goal] for goal in copy.goals]
        parts.append(
            f"to {'+'.join(goals) if len(goals) <= _MOST_NAMED else f'{len(goals)} goals'}"
        )
    parts += _name_changes(copy.network, changes)
    if changes.get("backing_out") is not None:
        parts.append("with backing out" if changes["backing_out"] else "with no backing out")
    for key, action in _ACTIONS.items():
        if key in changes and changes[key] is None:
            parts.append(f"with no {action}")
        elif key in changes:
            price = changes[key]
            parts.append(f"{action} at {price if isinstance(price, str) else f'{float(price):g}'}")
    return " ".join(parts)


def _name_changes(copy: Network, changes: Mapping[str, Any]) -> list[str]:
    """List a phrase for each change to the roads."""
    parts, chance = [], changes.get("p_blocked")
    if "p_blocked" in changes:
        parts.append(f"p={chance:g}" if isinstance(chance, Real) else "with other chances")
    if changes.get("closed"):
        parts.append(f"without {_name_roads(changes['closed'])}")
    if changes.get("protected"):
        parts.append(f"with {_name_roads(changes['protected'])} protected")
    if "hazards" in changes:
        parts.append("with other hazards" if copy.hazards else "with no hazards")
    return parts


def _name_roads(roads: list[int]) -> str:
    if len(roads) > _MOST_NAMED:
        return f"{len(roads)} roads"
    return f"road {'+'.join(map(str, roads))}"
