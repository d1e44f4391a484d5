"""The two queues of locations that searches use, in arrays allocated beforehand."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.compiled import Roadmap
from ctpd.jit.decorators import Bytes, Floats, Indices, signed, subroutine


class Heap(NamedTuple):
    """A binary heap. The caller keeps its size, and skips entries that have gone stale."""

    keys: Floats
    locations: Indices

    @classmethod
    def allocate(cls, roadmap: Roadmap) -> Self:
        capacity = len(roadmap.head) + roadmap.locations + 1  # each source, then each arc once
        return cls(np.empty(capacity), np.empty(capacity, np.uint32))


@subroutine
def push(heap: Heap, size: int, key: float, location: int) -> int:
    """Returns the new size."""
    slot = size
    while slot > 0 and key < heap.keys[(slot - 1) >> 1]:
        parent = (slot - 1) >> 1
        heap.keys[slot], heap.locations[slot] = heap.keys[parent], heap.locations[parent]
        slot = parent
    heap.keys[slot], heap.locations[slot] = key, location
    return size + 1


@subroutine
def pop(heap: Heap, size: int) -> tuple[float, int, int]:
    """The lowest key, its location and the new size."""
    lowest, found = heap.keys[0], heap.locations[0]
    size -= 1
    key, location = heap.keys[size], heap.locations[size]
    slot, child = 0, 1
    while child < size:
        child += heap.keys[child + 1] < heap.keys[child]  # at worst the entry being placed
        if key <= heap.keys[child]:
            break
        heap.keys[slot], heap.locations[slot] = heap.keys[child], heap.locations[child]
        slot, child = child, 2 * child + 1
    heap.keys[slot], heap.locations[slot] = key, location
    return lowest, signed(found), size


class Worklist(NamedTuple):
    """First in, first out, holding each location at most once. The caller counts both ends."""

    ring: Indices
    waiting: Bytes  # by location

    @classmethod
    def allocate(cls, roadmap: Roadmap) -> Self:
        capacity = 1 << roadmap.locations.bit_length()
        return cls(np.empty(capacity, np.uint32), np.zeros(roadmap.locations, np.uint8))


@subroutine
def enqueue_if(worklist: Worklist, added: int, location: int, wanted: bool) -> int:
    """Returns the new count of additions. No branch, as `wanted` cannot be predicted."""
    worklist.ring[added & (len(worklist.ring) - 1)] = location
    is_new = wanted & (worklist.waiting[location] == 0)
    worklist.waiting[location] |= wanted
    return added + int(is_new)


@subroutine
def dequeue(worklist: Worklist, taken: int) -> int:
    location: int = worklist.ring[taken & (len(worklist.ring) - 1)]
    worklist.waiting[location] = 0
    return signed(location)
