"""Arrays that one decision hands on to the next."""

import numpy as np

from ctpd.jit.scratch import scratch_array


def test_scratch_memory_is_reused_only_once_it_is_let_go():
    kind = np.dtype([("value", np.int64)])
    first = scratch_array(10, kind)
    address = first.ctypes.data
    assert not np.shares_memory(first, scratch_array(10, kind))
    del first
    assert scratch_array(10, kind).ctypes.data == address
