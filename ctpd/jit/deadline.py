"""A deadline that kernels heed in mid-rollout: on a large map, one can outlast a time limit."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias, cast

import numpy as np
from numba import types
from numba.extending import intrinsic

from ctpd.jit.arrays import Bytes

Deadline: TypeAlias = Bytes  # [1] whether it has passed


def no_deadline() -> Deadline:
    return np.zeros(1, np.uint8)


@contextmanager
def deadline_in(seconds: float) -> Iterator[Deadline]:
    """Kernels release the GIL, so a timer's thread can set the flag."""
    deadline = no_deadline()
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), deadline.fill, [1])
    timer.daemon = True
    timer.start()
    try:
        yield deadline
    finally:
        timer.cancel()


def _has_passed(_: Any, deadline: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(deadline)(context, builder, arguments[0]).data
        flag = builder.load_atomic(data, "monotonic", 1)  # a plain load may be made just once
        return builder.icmp_unsigned("!=", flag, flag.type(0))

    return types.boolean(deadline), emit


has_passed = cast(Callable[[Deadline], bool], intrinsic(_has_passed))
