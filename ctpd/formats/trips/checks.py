"""The checks of a trip on a network, and the cost of giving up that one-way roads call for."""

import math
from collections.abc import Callable
from dataclasses import replace

from ctpd.model.instance import Instance
from ctpd.model.paths import optimistic_costs

_DEFAULT_GIVE_UP = 10  # times the optimistic cost


def has_default_give_up_cost(instance: Instance) -> bool:
    if not (instance.network.directed and instance.can_give_up):
        return False
    _, cost = next(
        optimistic_costs(instance.network, instance.start, instance.goals), (0, math.nan)
    )
    return instance.give_up_cost == _DEFAULT_GIVE_UP * cost


def checked_trip(
    instance: Instance, note: Callable[[str], None], *, tells_default: bool = True
) -> Instance:
    """With a cost of giving up, if it needs one. Raises ValueError if no goal can be reached."""
    reached = dict(optimistic_costs(instance.network, instance.start, instance.goals))
    cut_off = [goal for goal in instance.goals if goal not in reached]
    if len(cut_off) == len(instance.goals):
        _check_range(instance)  # a sum that overflows looks like no way
        raise ValueError(_why_cut_off(instance, cut_off))
    if cut_off:
        note(f"{_why_cut_off(instance, cut_off)}. No trip will end there")
    optimistic = min(reached.get(goal, math.inf) for goal in instance.goals)
    if needs_default := instance.network.directed and instance.give_up_cost is None:
        instance = replace(instance, give_up_cost=_DEFAULT_GIVE_UP * optimistic)
    _check_range(instance)
    if needs_default and tells_default:
        note(
            f"on a directed map a trip may end by giving up. That costs {instance.give_up_cost:g},"
            f" {_DEFAULT_GIVE_UP} times the optimistic cost; --give-up-cost sets another"
        )
    price = instance.give_up_cost
    if price is not None and price <= optimistic and not instance.is_goal(instance.start):
        note(
            f"giving up costs {price:g}, and the trip {optimistic:g} with no road blocked, so it is"
            " best to give up at once. --give-up-cost is in the map's unit of cost"
        )
    return instance


def _check_range(instance: Instance) -> None:
    if math.isinf(instance.longest_trip):
        raise ValueError("a trip's cost could pass 1.8e308, the largest number that fits")


def _why_cut_off(instance: Instance, goals: list[int]) -> str:
    names, network = instance.network.locations, instance.network
    two_way = replace(network, reverse_costs=None, road_names=None, shapes=None)
    is_joined = network.directed and any(optimistic_costs(two_way, instance.start, goals))
    listed = ", ".join(repr(names[goal]) for goal in goals[:3])
    listed += f" and {len(goals) - 3} more" * (len(goals) > 3)
    ends = f"from the start {names[instance.start]!r} to the goal{'s' * (len(goals) > 1)} {listed}"
    dropped = unless_dropped(1.0 in network.p_blocked)
    if is_joined:
        return (
            f"no road leads {ends} but the wrong way along one-way roads{dropped}."
            " --no-directed reads those as two-way"
        )
    return f"no road leads {ends}{dropped}"


def unless_dropped(any_is: bool) -> str:
    return ", once the roads that are always blocked are dropped" * any_is
