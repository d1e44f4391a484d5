"""A deadline that kernels heed in mid-rollout: on a large map, one can outlast a time limit."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias, cast

import numpy as np
from numba import types
from numba.extending import intrinsic

from ctpd.jit import clock
from ctpd.jit.arrays import Bytes

Deadline: TypeAlias = Bytes  # [1] whether it has passed


def no_deadline() -> Deadline:
    """Return a deadline that never passes."""
    return np.zeros(1, np.uint8)


@contextmanager
def deadline_in(seconds: float) -> Iterator[Deadline]:
    """Give a deadline that passes after so many seconds of the decisions' clock.

    Kernels release the GIL, so another thread can set its flag.
    """
    deadline, end, is_over = no_deadline(), clock.now() + seconds, threading.Event()

    def keep_time() -> None:
        while clock.now() < end:
            if is_over.wait(min(end - clock.now(), threading.TIMEOUT_MAX)):
                return
        deadline.fill(1)

    threading.Thread(target=keep_time, daemon=True).start()
    try:
        yield deadline
    finally:
        is_over.set()


def _has_passed(_: Any, deadline: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(deadline)(context, builder, arguments[0]).data
        flag = builder.load_atomic(data, "monotonic", 1)  # a plain load may be made just once
        return builder.icmp_unsigned("!=", flag, flag.type(0))

    return types.boolean(deadline), emit


has_passed = cast(Callable[[Deadline], bool], intrinsic(_has_passed))
