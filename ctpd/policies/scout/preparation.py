"""Scout's preparation in stages: temporal differences, pairwise comparisons, and validation.

What passes from stage to stage is a table with a column for each arc under each hypothesis. Its
first row is how far each toll has moved, and the last stage leaves only that.
"""

import zlib
from typing import NamedTuple

import numpy as np

from ctpd.errors import CtpdError
from ctpd.jit.arrays import Floats, Integers
from ctpd.jit.deadline import no_deadline
from ctpd.model.instance import Instance
from ctpd.model.memo import kept_with_argument
from ctpd.policies.protocol import Query
from ctpd.policies.scout.race import Race, run_race
from ctpd.policies.scout.subproblems import Subproblem
from ctpd.policies.scout.tolls import TollMap, arc_keys, first_tolls, typical_cost
from ctpd.policies.scout.training import Training, train
from ctpd.policies.scout.traveller import WORK, Traveller

_VALIDATION_STEP = 16  # weathers, at first


class Schedule(NamedTuple):
    """How the tolls are learnt. The defaults were chosen on generated maps."""

    td_share: float = 0.3  # of the stages
    always_close: float = 1.0  # as in Training, in median roads
    halved_after: float = 200.0  # as in Training

    def stretched(self, times: float) -> "Schedule":
        """For that many times the practice. Comparisons get what is added, and last through it."""
        return Schedule(self.td_share / times, self.always_close, self.halved_after * times)


class _Table(NamedTuple):
    changes: Floats  # [hypotheses, arcs] to the first tolls
    before_comparisons: Floats  # [hypotheses, arcs] the changes then
    updates: Floats  # [hypotheses, arcs] as in Training
    errors: Floats  # [hypotheses, arcs] likewise, in the first two places


def training_stage(
    query: Query, data: bytes, stage: int, stages: int, work: int, schedule: Schedule
) -> bytes:
    """The table after that stage, from the one before."""
    instance = query.belief.instance
    first = first_tolls(instance)
    if not first.tolls.size or instance.is_goal(instance.start):
        return b""
    table = _Table(*_unpack(data, instance, rows=len(_Table._fields)))
    if stage == stages - 1:
        unlearnt = [np.zeros_like(first.tolls)] if instance.hazards else []
        return _pack(validated(query, [table.changes, table.before_comparisons, *unlearnt], work))
    toll_map, td_stages = first.changed_by(table.changes), max(1, round(schedule.td_share * stages))
    if stage == td_stages:
        table.before_comparisons[:], table.updates[:] = table.changes, 0
    traveller = Traveller.allocate(toll_map, query.belief, query.key)
    learnt = table.updates, table.errors[0]
    pace = schedule.always_close * typical_cost(instance), schedule.halved_after
    train(Training.allocate(traveller, stage >= td_stages, *learnt, *pace), work)
    return _pack(np.array(table._replace(changes=toll_map.tolls - first.tolls)))


def carried(data: bytes, source: Subproblem, target: Subproblem) -> bytes:
    """The learnt tolls of one part of a map, moved to the same roads in another."""
    old, new = first_tolls(source.instance), first_tolls(target.instance)
    changes, moved = _unpack(data, source.instance, rows=1)[0], np.zeros_like(new.tolls)
    _, theirs, ours = np.intersect1d(
        _keys_on_map(source), _keys_on_map(target), return_indices=True
    )
    if target.instance.hazards and len(ours):  # whose hypotheses are matched by their chances
        before = old.hypotheses.chances[old.graph.road[theirs], None, :]
        after = new.hypotheses.chances[new.graph.road[ours], :, None]
        changes = changes[((after - before) ** 2).sum(axis=0).argmin(axis=1)]
    moved[:, ours] = changes[: len(moved), theirs] * (old.graph.unit / new.graph.unit)
    return _pack(moved)


def _keys_on_map(part: Subproblem) -> Integers:
    """Its arcs' keys, with roads numbered as on the whole map. A shortcut's is negative."""
    graph = first_tolls(part.instance).graph
    return arc_keys(graph._replace(road=np.append(part.roads, -1).take(graph.road)))


def learnt_tolls(instance: Instance, data: bytes) -> TollMap:
    """From what the last stage gave."""
    unpacked = _unpacked(instance)
    if data not in unpacked:
        unpacked[data] = first_tolls(instance).changed_by(_unpack(data, instance, rows=1)[0])
    return unpacked[data]


@kept_with_argument
def _unpacked(instance: Instance) -> dict[bytes, TollMap]:
    return {}


def validated(query: Query, entries: list[Floats], work: int) -> Floats:
    """The changes whose trips are the cheapest, in the same new weathers.

    Comparisons are between nearby moves, and on a large map can favour a worse route altogether.
    Under hazards, a traveller who has learnt to give up at once learns no more.
    """
    belief, start = query.belief, np.array([query.belief.location])
    maps = (first_tolls(belief.instance).changed_by(changes) for changes in entries)
    races = [Race.without_end(Traveller.allocate(each, belief, query.key), start) for each in maps]
    done = 0
    while sum(race.traveller.counts[WORK] for race in races) < work:
        first, done = done, done + _VALIDATION_STEP + done // 8
        for race in races:
            run_race(race, first, done, no_deadline())
    return entries[int(np.argmin([race.runners["total"][0] for race in races]))]


def _pack(table: Floats) -> bytes:
    """On a large map, training leaves most arcs alone."""
    return zlib.compress(table.astype("<f4").tobytes(), level=1)


def _unpack(data: bytes, instance: Instance, rows: int) -> Floats:
    shape = rows, *first_tolls(instance).tolls.shape
    if not data:
        return np.zeros(shape)
    try:
        table = np.frombuffer(zlib.decompress(data), "<f4").reshape(shape)
        if np.isfinite(table).all():
            return table.astype(np.float64)
    except (zlib.error, ValueError):
        pass
    raise CtpdError(f"the stored preparation of scout for {instance.name} is damaged")
