"""A deadline that kernels heed in mid-rollout: on a large map, one can outlast a time limit."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias, cast

import numpy as np
from numba import types
from numba.extending import intrinsic

from ctpd.jit.decorators import Bytes

Alarm: TypeAlias = Bytes  # one entry


def silent_alarm() -> Alarm:
    return np.zeros(1, np.uint8)


@contextmanager
def alarm_after(seconds: float) -> Iterator[Alarm]:
    """Kernels release the GIL, so a thread can ring it."""
    alarm = silent_alarm()
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), alarm.fill, [1])
    timer.daemon = True
    timer.start()
    try:
        yield alarm
    finally:
        timer.cancel()


def _has_rung(_: Any, alarm: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(alarm)(context, builder, arguments[0]).data
        flag = builder.load_atomic(data, "monotonic", 1)  # a plain load may be made just once
        return builder.icmp_unsigned("!=", flag, flag.type(0))

    return types.boolean(alarm), emit


has_rung = cast(Callable[[Alarm], bool], intrinsic(_has_rung))
