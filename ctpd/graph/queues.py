"""The two queues of locations that searches use, in arrays allocated beforehand."""

from typing import NamedTuple, Self

import numpy as np

from ctpd.graph.arcs import Graph
from ctpd.jit.arrays import Bytes, Floats, Indices, signed
from ctpd.jit.decorators import subroutine


class Heap(NamedTuple):
    """A binary heap. The caller keeps its size, and skips entries that have gone stale."""

    keys: Floats  # [capacity] the least first
    locations: Indices  # [capacity] of those keys

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        capacity = len(graph.head) + graph.locations + 1  # each source, then each arc once
        return cls(np.empty(capacity), np.empty(capacity, np.uint32))


@subroutine
def push(heap: Heap, size: int, key: float, location: int) -> int:
    """Adds the location, and returns the new size."""
    slot = size
    while slot > 0 and key < heap.keys[(slot - 1) >> 1]:
        parent = (slot - 1) >> 1
        heap.keys[slot], heap.locations[slot] = heap.keys[parent], heap.locations[parent]
        slot = parent
    heap.keys[slot], heap.locations[slot] = key, location
    return size + 1


@subroutine
def pop(heap: Heap, size: int) -> tuple[float, int, int]:
    """Takes out the lowest key. Returns it, its location and the new size."""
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


class Queue(NamedTuple):
    """First in, first out, holding each location at most once. The caller counts both ends."""

    ring: Indices  # [a power of two above the locations] a ring buffer of them
    waiting: Bytes  # [locations] whether it is in the queue

    @classmethod
    def allocate(cls, graph: Graph) -> Self:
        capacity = 1 << graph.locations.bit_length()
        return cls(np.empty(capacity, np.uint32), np.zeros(graph.locations, np.uint8))


@subroutine
def enqueue_if(queue: Queue, added: int, location: int, wanted: bool) -> int:
    """Adds the location if it is wanted and new, with no branch. Returns the additions so far."""
    queue.ring[added & (len(queue.ring) - 1)] = location
    is_new = wanted & (queue.waiting[location] == 0)
    queue.waiting[location] |= wanted
    return added + int(is_new)


@subroutine
def dequeue(queue: Queue, taken: int) -> int:
    """The next location, after so many were taken."""
    location: int = queue.ring[taken & (len(queue.ring) - 1)]
    queue.waiting[location] = 0
    return signed(location)
