"""The trip that a map's file states beside its roads."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

from ctpd.formats.draft import Draft
from ctpd.formats.parsing.fields import meaning
from ctpd.model.instance import Instance

DIRECTED = "ctpd_directed"  # other programs' graphs are two-way until the user says otherwise


@dataclass(frozen=True)
class StatedTrip:
    """What a map says of its own trip, by the names of locations and not yet checked."""

    start: str | None = None
    goals: tuple[str, ...] = ()
    sensing_cost: float | None = None
    give_up_cost: float | None = None  # never a default one, which follows the trip
    zones: tuple[str, ...] = ()  # where a trip may begin or end, but not pass

    @classmethod
    def of(cls, instance: Instance) -> Self:
        names = instance.locations
        goals = tuple(names[goal] for goal in instance.goals)
        chosen = None if instance.give_up_is_default else instance.give_up_cost
        return cls(names[instance.start], goals, instance.sensing_cost, chosen)


def state_trip(instance: Instance) -> dict[str, Any]:
    names = instance.locations
    goals = [names[goal] for goal in instance.goals]
    facts = {
        "start": names[instance.start],
        **({"goals": goals} if len(goals) > 1 else {"goal": goals[0]}),
        "sensing_cost": instance.sensing_cost,
        "give_up_cost": StatedTrip.of(instance).give_up_cost,
        DIRECTED: instance.network.directed or None,
        "attribution": instance.network.attribution,
    }
    return {key: value for key, value in facts.items() if value is not None}


def read_trip(
    draft: Draft,
    facts: Mapping[str, Any],
    name: Callable[[Any], str],
    number: Callable[[str], float],
) -> None:
    """`name` reads a location's name, and `number` the fact of a key."""
    start, goal, goals = map(facts.get, ("start", "goal", "goals"))
    if isinstance(goals, str):  # GraphML has no lists
        with suppress(ValueError, RecursionError):
            goals = json.loads(goals)
    if not isinstance(goals, list | tuple):
        goals = [] if goal is None else [goal]
    draft.start, draft.goals = None if start is None else name(start), [*map(name, goals)]
    draft.sensing_cost, draft.give_up_cost = (
        None if facts.get(key) is None else number(key) for key in ("sensing_cost", "give_up_cost")
    )
    draft.directed = meaning(str(facts.get(DIRECTED))) == 1
    credit = facts.get("attribution")
    draft.attribution = credit if isinstance(credit, str) else None
