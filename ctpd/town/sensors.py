"""Choosing the roads whose state it would help a town the most to know before setting out.

A candidate is judged by the trips that travellers then make, so it is credited with all that scout
infers from it. Sensors are added one at a time, each by a race that drops the worst candidates.
"""

import json
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ctpd.jit.arrays import Floats
from ctpd.jit.bits import LANES
from ctpd.model.blockage import UNKNOWN
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.town.analysis import ABSENT, SCOUT, Origins
from ctpd.town.simulation import PAID, Question, Simulator, Trial
from ctpd.town.tolls import simulator_with
from ctpd.town.weathers import Block, Stratum

MOST_SENSORS = 20

_CANDIDATES = 45
_WEATHERS = 1_000_000, 256, 8_192  # times the town's size, and the bounds on their number
_ROUNDS = 3  # of a race. Each has twice the weathers of the one before, and a third of its runners
_MOST_ORIGINS = 500  # that travel while sensors are chosen
_SMALL_TOWN = 2_000  # nodes and origins, up to which each sensor is chosen again given the others
_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class SensorSearch:
    """The search for sensors, as work that is done in stages before an analysis."""

    name: ClassVar[str] = "sensors"

    question: Question
    strata: list[Stratum]
    key: int  # of the weathers on which it chooses
    tolls: bytes
    roads: int  # of the network before goals cut it
    count: int

    def stages(self, instance: Instance) -> int:
        is_small = len(instance.locations) + len(self.question.origins.weights) <= _SMALL_TOWN
        return self.count + (is_small and self.count > 1)

    def prepare(self, stage: int, data: bytes, query: Query) -> bytes:
        """Run one stage on the choice from the stage before, and return the new choice."""
        chosen = [road for (road,) in json.loads(data)["steps"]] if data else []
        if stage == self.count:
            chosen = _Racing(self, query.belief.instance).reconsidered(chosen)
        elif stage == len(chosen):  # or else nothing helped at an earlier stage
            chosen += _Racing(self, query.belief.instance).best_after(chosen)
        return json.dumps({"steps": [[road] for road in chosen], "rivals": {}}).encode()

    def trial(self, simulator: Simulator, choice: bytes) -> Trial:
        """Return what the traveller saves with each prefix of the chosen sensors."""
        chosen = [road for (road,) in json.loads(choice)["steps"]]
        policy = traveller_of(self.question.policies)
        place = 1 + self.question.policies.index(policy)

        def savings(key: int, stratum: Stratum, block: Block, before: Floats) -> Floats:
            paid = [_paid(simulator, policy, chosen[: at + 1], block) for at in range(len(chosen))]
            return np.asarray(before[place, PAID] - np.reshape(paid, (len(chosen), LANES)))

        return savings


def traveller_of(policies: tuple[str, ...]) -> str:
    """Return the policy for which sensors are chosen."""
    return SCOUT if SCOUT in policies else policies[0]


def _paid(simulator: Simulator, policy: str, sensors: list[int], block: Block) -> Floats:
    """Return what everyone pays in each lane, with those sensors beside any that the town has."""
    arrives = simulator.shortest.travel(block.blocked, block.lanes).arrives
    tally = simulator.travel_informed(
        policy, (*simulator.question.sensors, *sensors), block, arrives
    )
    return np.asarray(simulator.totals(tally)[PAID])


class _Racing:
    """Tries sensors on the weathers that are kept for choosing."""

    def __init__(self, search: SensorSearch, instance: Instance) -> None:
        self._policy = traveller_of(search.question.policies)
        origins = _sampled(search.question.origins)
        question = search.question._replace(origins=origins, areas=0, policies=(self._policy,))
        self._simulator = simulator_with(instance, question, search.tolls)
        work, fewest, most = _WEATHERS
        count = min(max(work // (len(instance.locations) + len(origins.weights)), fewest), most)
        weathers, self._rounds = self._simulator.weathers, []
        for turn in range(_ROUNDS):
            counts = weathers.counts_for(search.strata, count // 2 ** (_ROUNDS - 1 - turn))
            self._rounds.append(weathers.mixed(search.key ^ turn, search.strata, counts))
        self._candidates = self._promising(search.roads)

    def best_after(self, chosen: list[int], among: list[int] | None = None) -> list[int]:
        """Return the one sensor that saves the most beside those, or none if none saves."""
        runners = [road for road in among or self._candidates if road not in chosen]
        savings = dict.fromkeys(runners, 0.0)
        for turn in range(_ROUNDS):
            before = self._cost(chosen, turn)
            for road in runners:
                savings[road] += 2**turn * (
                    before * (1 - _NOISE) - self._cost([*chosen, road], turn)
                )
            runners = sorted(runners, key=lambda road: -savings[road])[: max(4, len(runners) // 3)]
        return [road for road in runners[:1] if savings[road] > 0]

    def reconsidered(self, chosen: list[int]) -> list[int]:
        """Choose each sensor again given the others, and return them with the best first."""
        for road in [*chosen]:
            chosen = [each for each in chosen if each != road]
            chosen += self.best_after(chosen)
        ordered: list[int] = []
        while rest := [road for road in chosen if road not in ordered]:
            ordered += self.best_after(ordered, rest) or rest[:1]
        return ordered

    def _cost(self, sensors: list[int], turn: int) -> float:
        blocks, chances = self._rounds[turn]
        paid = [_paid(self._simulator, self._policy, sensors, block) for block in blocks]
        return float((np.array(paid) * chances).sum())

    def _promising(self, roads: int) -> list[int]:
        """List roads that are in doubt where people would go, and those that tell of the flood."""
        simulator, (blocks, _) = self._simulator, self._rounds[-1]
        users = np.zeros((2, roads))
        for block in blocks:
            users += [tally.users[:roads] for tally in simulator.travel(block)]
        blockage = simulator.instance.blockage
        p_blocked = np.array(blockage.marginals[:roads])
        variances = p_blocked * (1 - p_blocked)
        merits = [
            users[0] * p_blocked,
            users[1] * p_blocked,
            abs(users[0] - users[1]) * variances**0.5,
        ]
        if simulator.tolls and len(odds := simulator.tolls.odds[1:]) > 1:
            # A road tells of a hypothesis by how far its chance there is from that in the others.
            by_hypothesis, prior = simulator.tolls.chances[:roads, 1:].T, odds / (2 - odds)
            mean = np.average(by_hypothesis, 0, prior)
            merits += [*((by_hypothesis - mean) ** 2 / (mean * (1 - mean)))]
        is_unknown = np.frombuffer(blockage.certainties, np.uint8)[:roads] == UNKNOWN
        is_unknown[[road for road in simulator.question.sensors if road < roads]] = False
        rankings = [np.argsort(-each[is_unknown], kind="stable")[:_CANDIDATES] for each in merits]
        in_turn = np.flatnonzero(is_unknown)[np.column_stack(rankings).ravel()].tolist()
        return [*dict.fromkeys(in_turn)][:_CANDIDATES]


def _sampled(origins: Origins) -> Origins:
    """Return the origins in no area, or if they are many an even sample of their people."""
    origins = origins._replace(areas=np.full(len(origins.weights), ABSENT))
    if len(origins.weights) <= _MOST_ORIGINS:
        return origins
    ends = origins.weights.cumsum()
    people = (np.arange(_MOST_ORIGINS) + 0.5) * ends[-1] / _MOST_ORIGINS
    taken, counts = np.unique(ends.searchsorted(people), return_counts=True)
    _, _, *columns = origins
    return Origins([], counts.astype(float), *(each[taken] for each in columns))
