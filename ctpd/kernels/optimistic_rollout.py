"""ORO's rollouts: the optimistic policy's trip from each successor, on shared weathers."""

from ctpd.kernels.jit import Floats, Integers, kernel
from ctpd.kernels.knowledge import forget, observe
from ctpd.kernels.roadmap import Roadmap
from ctpd.kernels.walks import Traveller, walk_optimistically
from ctpd.kernels.weathers import (
    LANES,
    Weathers,
    batch_indices,
    batches,
    good_lanes,
    in_lane,
    sample_batch,
)


@kernel
def optimistic_rollouts(
    roadmap: Roadmap,
    weathers: Weathers,
    traveller: Traveller,
    targets: Integers,
    first: int,
    last: int,
    totals: Floats,
) -> int:
    """Adds each target's trip in each good weather to its total, and counts those weathers."""
    successes = 0
    for batch in batches(first, last):
        sample_batch(roadmap, weathers, batch)
        good = good_lanes(roadmap, weathers)
        for index in batch_indices(batch, first, last):
            lane = index % LANES
            if not in_lane(good, lane):
                continue
            successes += 1
            for position, target in enumerate(targets):
                forget(traveller.knowledge)
                observe(roadmap, traveller.knowledge, weathers.open, lane, target)
                cost, _ = walk_optimistically(roadmap, traveller, weathers.open, lane, target)
                totals[position] += cost
    return successes
