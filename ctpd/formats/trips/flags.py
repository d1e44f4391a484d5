"""The options that make a trip on a settled map: its start, its goals and its prices."""

import shlex
from dataclasses import replace

from ctpd.formats.options import ReadOptions
from ctpd.formats.settled import SettledMap
from ctpd.formats.trips.pieces import Pieces, far_apart
from ctpd.formats.trips.places import Names, find_ends
from ctpd.model.instance import Instance

OF_THE_TRIP = "start", "goal", "goals", "sensing_cost", "give_up_cost"


def trip_on(
    settled: SettledMap,
    options: ReadOptions,
    *,
    needs_ends: bool = True,
    needs_chances: bool = True,
) -> Instance:
    """What is missing and not needed is filled in, with a note."""
    start, goals = _choose_ends(settled, options, needs_ends)
    give_up_cost = settled.give_up_cost if options.give_up_cost is None else options.give_up_cost
    if settled.gives_up_by_default and options.changes_trip:
        give_up_cost = options.give_up_cost
    sensing_cost = settled.sensing_cost if options.sensing_cost is None else options.sensing_cost
    if settled.closing_centroids:
        settled = settled.closing_centroids({start, *goals})
    instance = replace(
        settled, start=start, goals=goals, sensing_cost=sensing_cost, give_up_cost=give_up_cost
    ).instance()
    if not settled.has_probabilities:
        ways = "--block-prob, --block-by, --block-per-km, --hazards or --scenario"
        if needs_chances:
            raise settled.error(f"it does not say what may be blocked; add {ways}")
        settled.note(f"no road may be blocked until you add {ways}")
    elif needs_chances and instance.network.roads and not any(instance.blockage.marginals):
        settled.note("no road may be blocked, so there is nothing to plan for")
    return instance


def _choose_ends(
    settled: SettledMap, options: ReadOptions, needs_ends: bool
) -> tuple[str | None, list[str]]:
    pieces, names = Pieces(settled), Names(settled)
    origin = None if options.start is None else names.place("--start", options.start)
    places = [names.place("--goal", words) for words in options.typed_goals]
    if options.goals is not None:
        from ctpd.formats.trips.goals import (
            read_goals,  # with every parser, which is slow to import
        )

        places += read_goals(settled, names, options)
    start, goals = find_ends(settled, pieces, origin, places)
    if (start is None or not goals) and settled.listed:
        missing = "start" if start is None else "goal"
        start, goals = far_apart(settled, pieces, start, goals)
        example = f"--start {shlex.quote(start)}"
        example += f" --goal {shlex.quote(goals[0])}" * (len(goals) == 1)
        if needs_ends:
            raise settled.error(f"no {missing} is given; name the trip's ends, as in {example}")
        settled.note(f"no {missing} is given, so this is for {example}")
    return start, goals
