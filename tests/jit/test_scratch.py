"""Arrays that one decision hands on to the next."""

import numpy as np

from ctpd.jit.arrays import scratch_array


def test_scratch_memory_is_reused_only_once_it_is_let_go():
    kind = np.dtype([("value", np.int64)])
    first = scratch_array(10, kind)
    address = first.ctypes.data
    assert not np.shares_memory(first, scratch_array(10, kind))
    del first
    assert scratch_array(10, kind).ctypes.data == address


def test_scratch_memory_begins_at_a_cache_line():
    kind = np.dtype([("value", np.int64, 3)])
    arrays = [scratch_array(count, kind) for count in range(1, 9)]
    assert [len(array) for array in arrays] == list(range(1, 9))
    assert all(array.ctypes.data % 64 == 0 for array in arrays)
