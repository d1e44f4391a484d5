"""Scout's preparation: a survey, lessons, and a trial of whether the lessons did any good.

What passes from stage to stage is a table with a column for each arc. Its first row is how far
each toll has moved, and the last stage leaves only that.
"""

import zlib
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ctpd.errors import CtpdError
from ctpd.jit.deadline import silent_alarm
from ctpd.jit.decorators import Floats
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Query
from ctpd.policies.scout.race import UNJUDGED, Race, run_race
from ctpd.policies.scout.tolls import TollMap, toll_map_of
from ctpd.policies.scout.training import Practice, practise
from ctpd.policies.scout.traveller import WORK, Walker

_SURVEY_SHARE = 0.3  # of the stages
_TRIAL_STEP = 16  # weathers, at first

_learnt: WeakKeyDictionary[Instance, dict[bytes, TollMap]] = WeakKeyDictionary()


class _Notes(NamedTuple):
    changes: Floats
    surveyed: Floats  # the changes when the survey ended
    experience: Floats
    misses: Floats  # in the first two columns


def practise_stage(query: Query, data: bytes, stage: int, stages: int, work: int) -> bytes:
    instance = query.belief.instance
    first = toll_map_of(instance)
    if not len(first.tolls) or instance.start == instance.goal:
        return b""
    notes = _Notes(*_unpack(data, instance, rows=len(_Notes._fields)))
    if stage == stages - 1:
        return _pack(_winner_of_trial(query, [notes.changes, notes.surveyed], work))
    toll_map, survey_stages = _with_changes(first, notes.changes), round(_SURVEY_SHARE * stages)
    if stage == survey_stages:
        notes.surveyed[:], notes.experience[:] = notes.changes, 0
    walker = Walker.allocate(toll_map, query.belief, query.key)
    practise(Practice.allocate(walker, stage < survey_stages, notes.experience, notes.misses), work)
    return _pack(np.array(notes._replace(changes=toll_map.tolls - first.tolls)))


def learnt_map(instance: Instance, data: bytes) -> TollMap:
    """With what the last stage gave."""
    maps = _learnt.setdefault(instance, {})
    if data not in maps:
        maps[data] = _with_changes(toll_map_of(instance), _unpack(data, instance, rows=1)[0])
    return maps[data]


def _with_changes(first: TollMap, changes: Floats) -> TollMap:
    return first._replace(tolls=np.maximum(first.tolls + changes, -first.roadmap.length))


def _winner_of_trial(query: Query, entries: list[Floats], work: int) -> Floats:
    """Lessons compare nearby moves, and on a large map they can favour a worse route altogether."""
    belief, start = query.belief, np.array([query.belief.location])
    maps = (_with_changes(toll_map_of(belief.instance), changes) for changes in entries)
    walkers = [Walker.allocate(toll_map, belief, query.key) for toll_map in maps]
    races = [Race.allocate(walker, start, np.zeros(1), UNJUDGED) for walker in walkers]
    done = 0
    while sum(walker.counts[WORK] for walker in walkers) < work:
        first, done = done, done + _TRIAL_STEP + done // 8
        for race in races:
            run_race(race, first, done, silent_alarm())
    return entries[int(np.argmin([race.runners["total"][0] for race in races]))]


def _pack(table: Floats) -> bytes:
    """On a large map, practice leaves most arcs alone."""
    return zlib.compress(table.astype("<f4").tobytes(), level=1)


def _unpack(data: bytes, instance: Instance, rows: int) -> Floats:
    shape = rows, len(toll_map_of(instance).tolls)
    if not data:
        return np.zeros(shape)
    try:
        table = np.frombuffer(zlib.decompress(data), "<f4").reshape(shape)
        if np.isfinite(table).all():
            return table.astype(np.float64)
    except (zlib.error, ValueError):
        pass
    raise CtpdError(f"the stored preparation of scout for {instance.name} is damaged")
