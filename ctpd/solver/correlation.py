"""How hazards make some of a belief's unknown roads certain, and others depend on each other.

Roads that depend on each other form a group. A case is one joint outcome of a group's hazards, and
given that, its roads are independent. Groups are independent of each other, so their cases add up
and do not multiply.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ctpd.errors import CtpdError
from ctpd.jit.arrays import Floats, Integers
from ctpd.model.belief import Belief
from ctpd.model.blockage import BLOCKED, OPEN, UNKNOWN
from ctpd.model.elimination import Factor

MOST_CASES = 2**16  # of all groups together


class TooManyCasesError(CtpdError):
    """The hazards have more joint outcomes than the exact search can hold."""

    def __init__(self) -> None:
        super().__init__(f"the hazards that matter have over {MOST_CASES:,} joint outcomes")


class Group(NamedTuple):
    """Roads that depend on each other, with the joint outcomes of the hazards that link them."""

    roads: list[int]
    outcomes: dict[int, Integers]  # by hazard, [cases] which one it has
    logs: Floats  # [cases] of their chances


def infer_certain_roads(belief: Belief) -> Belief:
    """Return the belief with each road marked as known whose status the posterior makes certain."""
    blockage = belief.instance.blockage
    if not blockage.hazards:
        return belief
    least, most = map(blockage.exposure.combined, _chance_ranges(belief))
    chances, status = blockage.posterior(belief.status).chances, np.array(bytearray(belief.status))
    status[(status == UNKNOWN) & ((most == 0) | (chances == 0))] = OPEN
    status[(status == UNKNOWN) & ((least == 1) | (chances == 1))] = BLOCKED
    return replace(belief, status=status.tobytes())


def informative_roads(belief: Belief, about: Collection[int], among: Iterable[int]) -> set[int]:
    """Return the roads of `among` whose status may change the chance of a road of `about`.

    A road counts too if it does so only together with others of `among`.
    """
    if not belief.instance.hazards:
        return set()
    linked = _dependent_sets(belief, {*about, *among})
    found = {road for roads, _ in linked if not roads.isdisjoint(about) for road in roads}
    return found.difference(about)


def dependent_groups(belief: Belief, roads: Collection[int]) -> list[Group]:
    """Return the groups of dependent roads among those given. The other roads are independent.

    Raises TooManyCasesError if the groups have more than MOST_CASES cases in all.
    """
    groups, room = [], MOST_CASES
    for members, hazards in _dependent_sets(belief, roads) if belief.instance.hazards else ():
        groups.append(Group(sorted(members), *_joint_outcomes(belief, hazards, room)))
        room -= len(groups[-1].logs)
    return groups


def tabulate_chances(belief: Belief, group: Group) -> tuple[Floats, Floats]:
    """Return a group's chances of a block by road and case, and the log of each case's chance.

    Cases that give every road the same chance are merged.
    """
    exposure = belief.instance.blockage.exposure
    posterior = belief.instance.blockage.posterior(belief.status)
    table = np.repeat(exposure.p_blocked[group.roads, None], len(group.logs), axis=1)
    for row in np.flatnonzero(np.isin(exposure.road, group.roads)):
        hazard, own = exposure.hazard[row], table[np.searchsorted(group.roads, exposure.road[row])]
        chances = exposure.table(hazard)[row - exposure.first_row[hazard]]
        if hazard in group.outcomes:
            own += (1 - own) * chances[group.outcomes[hazard]]
        else:
            own += (1 - own) * np.average(chances, weights=posterior.outcomes[hazard])
    table, merged = np.unique(table, axis=1, return_inverse=True)
    logs = np.full(table.shape[1], -np.inf)
    np.logaddexp.at(logs, merged.ravel(), group.logs)
    return table, logs


def _chance_ranges(belief: Belief) -> tuple[Floats, Floats]:
    """Return each exposure row's least and greatest chance over the outcomes still possible."""
    blockage = belief.instance.blockage
    outcomes, least, most = blockage.posterior(belief.status).outcomes, [], []
    for hazard, weights in enumerate(outcomes):
        table = blockage.exposure.table(hazard)
        least.append(table.min(axis=1, initial=1.0, where=weights > 0))
        most.append(table.max(axis=1, initial=0.0, where=weights > 0))
    return np.concatenate(least), np.concatenate(most)


def _dependent_sets(belief: Belief, roads: Collection[int]) -> list[tuple[set[int], set[int]]]:
    """Return each set of two or more dependent roads, with the hazards that link them.

    Two hazards are linked by a road that both may block, and by a blocked road that either
    explains.
    """
    exposure, (least, most) = belief.instance.blockage.exposure, _chance_ranges(belief)
    rows = (least < most) & np.isin(exposure.road, list(roads))
    pairs = list(zip(exposure.road[rows].tolist(), exposure.hazard[rows].tolist(), strict=True))
    inferred = belief.instance.blockage.posterior(belief.status).groups
    ties = [[each.scope[-1] for each in group.joints] for group in inferred if group.joints[1:]]
    uses = Counter([*(hazard for _, hazard in pairs), *(hazard for tie in ties for hazard in tie)])
    hazards_of = defaultdict(list)
    for road, hazard in pairs:
        if uses[hazard] > 1:  # or else it is no more than the road's own cause
            hazards_of[road].append(hazard)
    linked: dict[int, tuple[set[int], set[int]]] = {each: (set(), {each}) for each in uses}
    for first, *others in (*ties, *hazards_of.values()):
        for other in others:
            if other not in linked[first][1]:
                linked[first][1].update(joining := linked[other][1])
                linked.update(dict.fromkeys(joining, linked[first]))
    for road, (first, *_) in hazards_of.items():
        linked[first][0].add(road)
    distinct = {id(each): each for each in linked.values()}
    return [each for each in distinct.values() if len(each[0]) > 1]


def _joint_outcomes(
    belief: Belief, hazards: set[int], most: int
) -> tuple[dict[int, Integers], Floats]:
    """List the hazards' possible joint outcomes, and the logs of their chances.

    Each hazard in turn extends the list, by its chances given the hazards before it.
    """
    posterior = belief.instance.blockage.posterior(belief.status)
    told = {each.scope[-1]: each for group in posterior.groups for each in group.conditionals}
    conditionals = [each for hazard, each in told.items() if hazard in hazards]
    conditionals += [Factor((at,), posterior.outcomes[at]) for at in sorted(hazards - told.keys())]
    outcomes: dict[int, Integers] = {}
    logs = np.zeros(1)
    for (*parents, hazard), table in conditionals:
        possible = np.flatnonzero(posterior.outcomes[hazard])
        if len(logs) * len(possible) > most:
            raise TooManyCasesError
        given = table[..., possible][tuple(outcomes[parent] for parent in parents)]
        chances = np.broadcast_to(given, (len(logs), len(possible)))
        before, own = np.nonzero(chances)
        outcomes = {each: drawn[before] for each, drawn in outcomes.items()}
        outcomes[hazard], logs = possible[own], logs[before] + np.log(chances[before, own])
    return outcomes, logs
