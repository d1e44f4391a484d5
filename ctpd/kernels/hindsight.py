"""HOP's rollouts: the true distance to the goal in each sampled weather."""

import numpy as np

from ctpd.kernels.jit import Floats, Integers, kernel, subroutine
from ctpd.kernels.lanes import relax_lanes
from ctpd.kernels.queues import dequeue, enqueue_if
from ctpd.kernels.roadmap import Roadmap, arcs_from
from ctpd.kernels.weathers import LANES, Weathers, batch_indices, batches, sample_batch


def allocate_distances(roadmap: Roadmap) -> Floats:
    """A row of lanes for each location, aligned so that no vector straddles two cache lines."""
    size = roadmap.locations * LANES
    spare = np.empty(size + 8)
    skip = -spare.ctypes.data % 64 // 8
    return spare[skip : skip + size].reshape(-1, LANES)


@kernel
def hindsight_rollouts(
    roadmap: Roadmap,
    weathers: Weathers,
    distances: Floats,
    targets: Integers,
    first: int,
    last: int,
    totals: Floats,
) -> int:
    """Adds each target's distance in each good weather to its total, and counts those weathers."""
    successes = 0
    for batch in batches(first, last):
        sample_batch(roadmap, weathers, batch)
        _distances_to_goal(roadmap, weathers, distances)
        for index in batch_indices(batch, first, last):
            lane = index % LANES
            if distances[weathers.origin, lane] < np.inf:
                successes += 1
                for position in range(len(targets)):
                    totals[position] += distances[targets[position], lane]
    return successes


@subroutine
def _distances_to_goal(roadmap: Roadmap, weathers: Weathers, distances: Floats) -> None:
    """Bellman and Ford's search, in all the weathers of the batch at once."""
    for location in range(len(distances)):
        initial = 0.0 if location == roadmap.goal else np.inf
        for lane in range(LANES):
            distances[location, lane] = initial
    taken, added = 0, enqueue_if(weathers.worklist, 0, roadmap.goal, True)
    while taken < added:
        location = dequeue(weathers.worklist, taken)
        taken += 1
        for arc in arcs_from(roadmap, location):
            neighbour, open_lanes = roadmap.head[arc], weathers.open[roadmap.road[arc]]
            improved = relax_lanes(distances, location, neighbour, roadmap.length[arc], open_lanes)
            added = enqueue_if(weathers.worklist, added, neighbour, improved)
