"""Changed copies of an instance. One whose roads stay as they are shares its network."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from numbers import Integral, Real
from typing import Any

from ctpd.errors import InputError, did_you_mean
from ctpd.formats.building import storable
from ctpd.formats.parsing.names import as_words, is_pair
from ctpd.formats.parsing.notes import note
from ctpd.formats.settled import SettledMap
from ctpd.formats.stated_hazards import by_number, read_hazards
from ctpd.formats.trips.checks import checked_trip, has_default_give_up_cost
from ctpd.formats.trips.pieces import Pieces
from ctpd.formats.trips.places import Names, find_ends
from ctpd.formats.trips.positions import Surroundings
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.model.network import Network

_PRICES = {"give_up_cost": "giving up", "sensing_cost": "sensing"}
_MOST_NAMED = 3  # goals or roads, in a copy's name

_had_default = kept_with_argument(has_default_give_up_cost)


def changed(instance: Instance, changes: Mapping[str, Any]) -> Instance:
    """`changes` has those arguments of `Instance.replace` that were given."""
    try:
        if "goals" in changes:
            if "goal" in changes:
                raise ValueError("give goal or goals, and not both")
            changes = {**changes, "goal": changes["goals"]}
        if "closed" in changes:
            changes = {**changes, "closed": _numbers(instance.network, changes["closed"])}
        prices = {key: _price(key, changes[key]) for key in _PRICES if key in changes}
        start, goals = _ends(instance, changes)
        copy = replace(instance, network=_network(instance, changes), start=start, goals=goals)
        copy = replace(copy, **prices)  # type: ignore[arg-type]
        name = _name(copy, changes) if changes.get("name") is None else str(changes["name"])
        copy = replace(copy, name=storable(name))
        if follows_trip := "give_up_cost" not in changes and _had_default(instance):
            copy = replace(copy, give_up_cost=None)
        return checked_trip(copy, partial(note, "%s: %s", name), tells_default=not follows_trip)
    except ValueError as error:
        raise InputError(f"{instance.name}: {error}") from None


def _price(key: str, cost: Any) -> float | None:
    is_sound = isinstance(cost, Real) and 0 <= cost <= sys.float_info.max  # type: ignore[operator]
    if cost is not None and not is_sound:
        raise ValueError(f"{key} must be None or a finite number from 0 up, not {cost!r:.40}")
    return None if cost is None else float(cost) + 0.0


def _ends(instance: Instance, changes: Mapping[str, Any]) -> tuple[int, tuple[int, ...]]:
    names, numbers = instance.network.locations, instance.network.numbers
    as_name = partial(_as_name, instance.network)
    start = as_name(changes["start"]) if "start" in changes else names[instance.start]
    goal = changes.get("goal", [names[each] for each in instance.goals])
    is_one = isinstance(goal, str) or not isinstance(goal, Iterable)
    is_position = is_pair(goal) and (isinstance(goal, tuple) or isinstance(goal[0], float))
    if not (goals := [*map(as_name, [goal] if is_one or is_position else goal)]):
        raise ValueError("a trip needs a goal")
    if not numbers.keys() >= {start, *goals}:
        start, *goals = _found_on_the_map(instance, start, goals)
    for role, name in (("start", start), *(("goal", each) for each in goals)):
        if name not in numbers:
            hint = did_you_mean(name, numbers, 3)
            raise ValueError(f"the {role} {name!r} is an unknown location.{hint}")
    return numbers[start], tuple(dict.fromkeys(numbers[each] for each in goals))


def _as_name(network: Network, place: Any) -> str:
    """`instance.start` and `instance.goal` are numbers, and many maps' names are other numbers."""
    name, numbers = as_words(place), network.numbers
    is_number = isinstance(place, Integral) and 0 <= int(place) < len(network.locations)
    if is_number and numbers.get(name, place) != place:
        raise ValueError(
            f"{name} may be a location's name or its number. Give a name as text:"
            f" {name!r}, or {network.locations[place]!r} for locations[{name}]"
        )
    return name


@lru_cache(maxsize=1)  # for a sweep over positions
def _lookups(network: Network) -> tuple[Pieces, Surroundings]:
    settled = SettledMap.of(Instance("", network, 0, (0,)))
    return Pieces(settled), Surroundings(settled)


def _found_on_the_map(instance: Instance, start: str, goals: list[str]) -> list[str]:
    """As `load` finds them."""
    names = Names(settled := SettledMap.of(replace(instance, give_up_cost=None)))
    places = [names.place("--goal", each) for each in goals]
    pieces, around = _lookups(instance.network)
    origin, ends = find_ends(settled, pieces, names.place("--start", start), places, around)
    return [str(origin), *ends]


def _network(instance: Instance, changes: Mapping[str, Any]) -> Network:
    network = instance.network
    chances = _chances(network, changes["p_blocked"]) if "p_blocked" in changes else {}
    chances |= dict.fromkeys(changes.get("closed", ()), 1.0)
    if chances:
        p_blocked = network.p_blocked.copy()
        p_blocked[list(chances)] = list(chances.values())
        network = replace(network, p_blocked=p_blocked)
    if "hazards" in changes:
        stated, find = changes["hazards"], by_number(len(network.roads))
        hazards = () if stated is None else read_hazards(instance.name, stated, find)
        network = replace(network, hazards=hazards)
        _ = hazards and network.blockage.marginals  # refuses what is past a limit
    return network


def _chances(network: Network, given: Any) -> dict[int, float]:
    """By road. A pandas Series goes by its index, as a mapping does."""
    find, count = by_number(len(network.roads)), len(network.roads)
    if hasattr(given, "items"):
        pairs = [(*find(road), chance) for road, chance in given.items()]
    elif isinstance(given, Iterable) and not isinstance(given, str):
        if len(pairs := [*enumerate(given)]) != count:
            raise ValueError(f"p_blocked lists {len(pairs):,} chances, for {count:,} roads")
    else:
        pairs = [(road, given) for road, own in enumerate(network.p_blocked) if own != 1]
    for road, chance in pairs:
        if not (isinstance(chance, Real) and 0 <= chance <= 1):  # type: ignore[operator]
            raise ValueError(f"a chance must be from 0 to 1, and road {road}'s is {chance!r:.40}")
    return {road: float(chance) + 0.0 for road, chance in pairs}


def _numbers(network: Network, roads: Any) -> list[int]:
    find = by_number(len(network.roads))
    is_one = isinstance(roads, str) or not isinstance(roads, Iterable)
    return sorted({number for road in ([roads] if is_one else roads) for number in find(road)})


def _name(copy: Instance, changes: Mapping[str, Any]) -> str:
    """It tells of the changes, so that the copies of a sweep are told apart in a report."""

    def listed(names: list[Any], plural: str) -> str:
        return "+".join(map(str, names)) if len(names) <= _MOST_NAMED else f"{len(names)} {plural}"

    names, closed = copy.network.locations, changes.get("closed", [])
    chance = changes.get("p_blocked")
    words = {
        "start": f"from {names[copy.start]}",
        "goal": f"to {listed([names[each] for each in copy.goals], 'goals')}",
        "p_blocked": f"p={chance:g}" if isinstance(chance, Real) else "with other chances",
        "closed": f"without {'road ' * (len(closed) <= _MOST_NAMED)}{listed(closed, 'roads')}"
        * bool(closed),
        "hazards": f"with {'other' if copy.hazards else 'no'} hazards",
    }
    for key, action in _PRICES.items():
        price = getattr(copy, key)
        words[key] = f"with no {action}" if price is None else f"{action} at {price:g}"
    return " ".join([copy.name, *(each for key, each in words.items() if key in changes and each)])
