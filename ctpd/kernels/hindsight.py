"""HOP's rollouts: the true distance to the goal in each sampled weather."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.kernels.jit import Bytes, Floats, Indices, Integers, Words, kernel, subroutine
from ctpd.kernels.lanes import improve_lanes
from ctpd.kernels.roadmap import Roadmap, arcs_from, roadmap_of
from ctpd.kernels.searches import GoalTree
from ctpd.kernels.weathers import LANES, Weathers, batch_indices, batches, sample_batch
from ctpd.model.belief import Belief


class Sweeps(NamedTuple):
    distances: Floats  # by location, then by lane
    order: Indices  # nearest to the goal first, so that most paths are found in one sweep
    stale: Bytes  # by location: a neighbour has improved since it was last swept

    @classmethod
    def allocate(cls, belief: Belief) -> Self:
        optimistic = GoalTree.of(belief).distance
        order = np.argsort(optimistic)[: np.isfinite(optimistic).sum()]
        size = len(optimistic) * LANES
        exact_in_float32 = roadmap_of(belief.instance).fits_float32
        spare: Floats = np.empty(size + 16, np.float32 if exact_in_float32 else np.float64)
        skip = -spare.ctypes.data % 64 // spare.itemsize  # no vector then straddles two cache lines
        distances = spare[skip : skip + size].reshape(-1, LANES)
        return cls(distances, order.astype(np.uint32), np.empty(len(optimistic), np.uint8))


@kernel
def hindsight_rollouts(
    roadmap: Roadmap,
    weathers: Weathers,
    sweeps: Sweeps,
    targets: Integers,
    first: int,
    last: int,
    totals: Floats,
) -> int:
    """Adds each target's distance in each good weather to its total, and counts those weathers."""
    successes = 0
    for batch in batches(first, last):
        sample_batch(roadmap, weathers, batch)
        _distances_to_goal(roadmap, weathers.open, sweeps)
        for index in batch_indices(batch, first, last):
            lane = index % LANES
            if sweeps.distances[weathers.origin, lane] < np.inf:
                successes += 1
                for position in range(len(targets)):
                    totals[position] += sweeps.distances[targets[position], lane]
    return successes


@subroutine
def _distances_to_goal(roadmap: Roadmap, open_lanes: Words, sweeps: Sweeps) -> None:
    """Bellman and Ford's search, in all the weathers of the batch at once."""
    for location in range(len(sweeps.distances)):
        sweeps.stale[location] = True
        initial = 0.0 if location == roadmap.goal else np.inf
        for lane in range(LANES):
            sweeps.distances[location, lane] = initial
    while _sweep(roadmap, open_lanes, sweeps):
        pass


@subroutine
def _sweep(roadmap: Roadmap, open_lanes: Words, sweeps: Sweeps) -> bool:
    """Returns whether any distance improved."""
    distances, head, road, length = sweeps.distances, roadmap.head, roadmap.road, roadmap.length
    changed = False
    for location in sweeps.order:
        if sweeps.stale[location]:
            sweeps.stale[location] = False
            first, last = roadmap.first_arc[location], roadmap.first_arc[location + 1]
            if improve_lanes(distances, head, road, length, open_lanes, location, first, last):
                changed = True
                for arc in arcs_from(roadmap, location):
                    sweeps.stale[head[arc]] = True
    return changed
