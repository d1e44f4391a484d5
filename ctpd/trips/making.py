"""Making a checked instance from a network and the options of a trip."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.connectivity import optimistic_costs, pieces
from ctpd.geo.systems import system_of
from ctpd.io.notes import note
from ctpd.io.stated_trip import StatedTrip
from ctpd.model.columns import Floats
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.model.units import METRES, SECONDS, format_cost, parse_cost, split_cost
from ctpd.trips.ends import describe_road, find_ends, format_distance, list_places, propose_ends

_PRICES = {
    "give_up_cost": "--give-up-cost, the cost of giving up",
    "sensing_cost": "--sensing-cost, the cost of sensing",
}
# The default cost of giving up is the greater of these multiples.
_TIMES_THE_TRIP, _TIMES_THE_DETOUR = 10, 2
_MOST_NAMED = 3  # goals, in a message


@dataclass(frozen=True)
class TripOptions:
    """A trip as a user gives it. Each field is a flag of the commands, and a keyword of `load`."""

    start: Any = None  # a name, or a position as text or as a tuple
    goal: Any = None  # the same, or a list of those
    goals: Any = None  # more of them, or a file or a data frame of places
    give_up_cost: float | str | None = None  # in the map's unit, or with one as in "15min"
    sensing_cost: float | str | None = None
    backing_out: bool | None = None  # by default a trapped traveller does

    def __post_init__(self) -> None:
        """Refuse a slip before the map is read, which may take long."""
        for name in ("start", "goal", "goals"):
            check_filled(name, getattr(self, name))
        for name, flag in _PRICES.items():
            check_cost(flag, getattr(self, name))
        if self.backing_out not in (None, True, False):
            raise InputError(f"backing_out must be True or False, not {self.backing_out!r:.40}")

    @property
    def wants_time(self) -> bool:
        """Tell whether a price is a time, so that roads should cost their travel time."""
        prices = (self.give_up_cost, self.sensing_cost)
        return any(split_cost(price)[1] == SECONDS for price in prices if price is not None)


def check_filled(name: str, given: Any) -> None:
    """Refuse a blank among the places of an option, or an empty list for any but `goals`."""
    texts = given if isinstance(given, list | tuple) else [given]
    is_blank = any(isinstance(text, str) and not text.strip() for text in texts)
    if is_blank or (name != "goals" and not texts):
        raise InputError(f"--{name.replace('_', '-')} is empty")


def make_trip(
    network: Network,
    options: TripOptions,
    stated: StatedTrip | None = None,
    *,
    source: str | None = None,
    decimal: str | None = None,
    needs_ends: bool = True,
) -> Instance:
    """Return the checked trip that the options ask for. Raises InputError if there is none.

    Args:
        network: It gives the instance its name.
        options: They overrule the stated trip.
        stated: The trip that the map's own file states.
        source: What messages call the map; by default its name.
        decimal: "point" or "comma", for the numbers in a table of goals.
        needs_ends: If false, a missing start or goal is made up, with a note.
    """
    stated, source = stated or StatedTrip(), source or network.name
    try:
        given = stated.start if options.start is None else options.start
        places = list_places(network, options.goal, options.goals, decimal) or list(stated.goals)
        placed, start, goals, remarks = find_ends(network, given, places, source)
        if start is None or not goals:
            start, goals = propose_ends(placed.network, start, goals, source, needs_ends)
        are_stated = options.start is None, options.goal is None and options.goals is None
        prices: dict[str, Any] = {}
        for name in _PRICES:
            price = getattr(options, name)
            price = getattr(stated, name) if price is None else price
            prices[name] = read_price(name, price, network.unit)
        backs_out = bool(stated.backing_out if options.backing_out is None else options.backing_out)
        trip = Instance(
            network.name,
            placed.network,
            start,
            tuple(goals),
            **prices,
            backing_out=backs_out,
            uncut=network if placed.cuts else None,
            cuts=placed.cuts,
            remarks=tell_remarks(remarks, stated.remarks, are_stated, source),
        )
        return check_trip(trip, source)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def tell_remarks(
    found: tuple[str, str], earlier: Sequence[str], stay: Sequence[bool], source: str
) -> tuple[str, str]:
    """Note the remarks on a start and on goals, and return them with those of ends that stay."""
    on_start, on_goals = (
        new or (old if stays else "") for new, old, stays in zip(found, earlier, stay, strict=True)
    )
    for remark in filter(None, found):
        note(f"{source}: {remark[0].lower()}{remark[1:-1]}")
    return on_start, on_goals


def read_price(name: str, price: Any, unit: str | None) -> float | None:
    """Return the `give_up_cost` or `sensing_cost` that a user gave, in the network's unit."""
    return read_cost(_PRICES[name], price, unit)


def read_cost(flag: str, cost: Any, unit: str | None) -> float | None:
    """Return any cost that a user gave, in the network's unit. Messages begin with the `flag`."""
    check_cost(flag, cost)
    try:
        return None if cost is None else parse_cost(cost, unit) + 0.0
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


def check_cost(flag: str, given: Any) -> None:
    """Refuse what is given for a flag, unless that is nothing or a finite cost from 0 up."""
    if given is None:
        return
    try:
        cost = split_cost(given)[0] if isinstance(given, str | Real) else math.nan  # type: ignore[arg-type]
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
    if isinstance(given, bool) or not 0 <= cost < math.inf:
        raise InputError(f"{flag}, must be a finite number from 0 up, not {given!s:.30}")


def check_trip(instance: Instance, source: str) -> Instance:
    """Return the instance, with the default cost of giving up if it needs one.

    Raises InputError if no goal can be reached in any weather. Notes begin with the `source`.
    """
    network, goals = instance.network, list(instance.goals)
    from_start = optimistic_costs(network, [instance.start], goals=goals)
    cut_off = [goal for goal in goals if from_start[goal] == math.inf]
    if len(cut_off) == len(goals):
        _check_range(instance)  # a sum that overflows looks like no way
        raise InputError(_why_cut_off(instance, cut_off, from_start))
    if cut_off:
        note(f"{source}: {_why_cut_off(instance, cut_off, from_start)}. No trip will end there")
    price, optimistic = instance.give_up_cost, float(from_start[goals].min())
    if price is None or instance.give_up_is_default:
        price = _default_give_up_cost(instance, from_start)
        instance = replace(instance, give_up_cost=price, give_up_is_default=price is not None)
    elif price <= optimistic and not instance.is_goal(instance.start):
        units = {METRES: "metres; 5km has a unit", SECONDS: "seconds; 15min has a unit"}
        note(
            f"{source}: giving up costs {format_cost(price, network.unit)}, and the trip"
            f" {format_cost(optimistic, network.unit)} with no road blocked, so it is best to give"
            " up at once. A bare number in --give-up-cost is in"
            f" {units.get(network.unit or '', 'the unit of the costs')}"
        )
    _check_range(instance)
    return instance


def _default_give_up_cost(instance: Instance, from_start: Floats) -> float | None:
    """Return a price for a trip that a trap would end, or None if it is no such trip.

    It is above the longest trip that goes by way of any one road, so that a long detour is no
    reason to give up. On two-way roads, the way round any one block is such a trip.
    """
    network, goals = instance.network, list(instance.goals)
    if instance.backing_out or not network.can_trap:
        return None
    arcs = network.arcs
    to_goal = optimistic_costs(network, goals, backward=True)
    with np.errstate(over="ignore"):
        detours = from_start[arcs.tail] + arcs.cost + to_goal[arcs.head]
    longest = float(detours[detours < math.inf].max(initial=0.0))
    return max(_TIMES_THE_TRIP * float(from_start[goals].min()), _TIMES_THE_DETOUR * longest)


def _check_range(instance: Instance) -> None:
    if math.isinf(instance.longest_trip):
        raise InputError("a trip's cost could pass 1.8e308, the largest number that fits")


def _why_cut_off(instance: Instance, goals: list[int], from_start: Floats) -> str:
    """Say what keeps the start from those goals: a closed road, one-way roads, or a gap."""
    network, names = instance.network, instance.network.locations
    listed = ", ".join(repr(names[goal]) for goal in goals[:_MOST_NAMED])
    if len(goals) > _MOST_NAMED:
        listed += f" and {len(goals) - _MOST_NAMED:,} more"
    noun = "goal" if len(goals) == 1 else "goals"
    words = f"no road leads from the start {names[instance.start]!r} to the {noun} {listed}"

    closed = np.flatnonzero(network.p_blocked == 1)
    to_goal = optimistic_costs(network, goals, backward=True, all_open=True)
    if to_goal[instance.start] < math.inf and len(closed):
        a, b, is_reached = network.end_a[closed], network.end_b[closed], from_start < math.inf
        there = from_start[a] + network.costs[closed] + to_goal[b]
        back = from_start[b] + network.costs_back[closed] + to_goal[a]
        by_road = np.where(is_reached[a] != is_reached[b], np.minimum(there, back), math.inf)
        road = describe_road(network, int(closed[by_road.argmin()]))
        return f"{words}: roads that are always blocked cut it off, such as {road}"
    piece_of = pieces(network, all_open=True)
    offer = _offer_junction(instance, goals[0], from_start, to_goal) if len(goals) == 1 else ""
    if piece_of[instance.start] in piece_of[goals]:
        if not (network.directed or network.turn_bans):
            return f"{words} but through a place that no trip may pass{offer}"
        bans = ", or by a banned turn" if network.turn_bans else ""
        remedy = "--no-directed reads those as two-way"
        return f"{words} but the wrong way along one-way roads{bans}. {remedy}{offer}"
    return f"{words}, as they are on separate pieces of the map{offer}"


def _offer_junction(instance: Instance, goal: int, from_start: Floats, to_goal: Floats) -> str:
    """Offer the nearest junction that would do for the start or the goal, whichever is shut in."""
    network = instance.network
    if network.coordinates is None:
        return ""
    role, end, is_usable = "goal", goal, from_start < math.inf
    if is_usable.sum() < (to_goal < math.inf).sum():
        role, end, is_usable = "start", instance.start, to_goal < math.inf
    system, here = system_of(network), network.coordinates[end]
    offsets = network.coordinates.xy - here
    offsets[:, 0] = system.wrapped(offsets[:, 0])
    distances = np.where(is_usable, np.hypot(*(offsets * system.scale_at(here)).T), math.inf)
    name, away = network.locations[int(distances.argmin())], distances.min()
    return f". The nearest {role} with a way is {name!r}, {format_distance(network, away)} off"
