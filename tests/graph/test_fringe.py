"""A*'s fringe against a plain list."""

import numpy as np
import pytest

from ctpd.graph.compiled import whole_graph
from ctpd.graph.fringe import Fringe, find_least, remove
from tests.support.maps import town


@pytest.mark.parametrize("values", [3, 1000])
def test_a_fringe_of_any_length_gives_up_the_first_of_its_least(values):
    """It grows past the length at which it keeps blocks, and shrinks to nothing, twice over."""
    fringe, random = Fringe.allocate(whole_graph(town(14, 0, 0.1))), np.random.default_rng(values)
    plain, size, blocks, longest = [], 0, 0, 0
    for step in range(1200):
        for _ in range(random.integers(5 if step % 600 < 150 else 2)):
            plain.append((random.integers(values), step))
            fringe.keys[size], fringe.arcs[size] = plain[-1]
            size += 1
        if plain:
            slot, least, blocks = find_least(fringe, size, blocks)
            assert slot == np.argmin([key for key, _ in plain])
            assert (least, fringe.arcs[slot]) == plain[slot]
            size, blocks = remove(fringe, slot, size, blocks)
            plain[slot] = plain[-1]
            plain.pop()
        longest = max(longest, blocks)
    assert longest > 6
    assert size < 3
