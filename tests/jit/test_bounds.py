"""`make test-bounds` runs the kernels' tests with every index checked."""

import os

import numpy as np
import pytest

from ctpd.graph.compiled import whole_graph
from ctpd.graph.dijkstra import paths_to_goal
from ctpd.jit.deadline import no_deadline
from ctpd.model.belief import Belief
from ctpd.policies.hop import Hindsight, hindsight_rollouts
from tests.support.maps import make

pytestmark = pytest.mark.skipif(
    os.environ.get("NUMBA_BOUNDSCHECK") != "1", reason="bounds are checked by `make test-bounds`"
)
CHAIN = make(("s", "a", 1, 0.5), ("a", "g", 1, 0.5))


def test_an_index_past_the_end_is_caught_in_a_kernel_s_parts():
    with pytest.raises(IndexError):
        paths_to_goal(whole_graph(CHAIN), closed=np.zeros(1, bool))


def test_a_row_past_the_end_is_caught_in_simd_instructions():
    work = Hindsight.allocate(Belief.initial(CHAIN), 0, np.array([CHAIN.goal]))
    assert CHAIN.goal < CHAIN.start == 2
    cut = work._replace(distances=work.distances[:2], weathers=work.weathers._replace(origin=0))
    cut = cut._replace(corridors=cut.corridors._replace(locations=cut.corridors.locations[:0]))
    with pytest.raises(IndexError):
        hindsight_rollouts(cut, 0, 64, np.zeros((1, 1)), no_deadline())
