"""Sequences that are held as arrays, and make each item when it is asked for.

As tuples, a city's roads and shapes are millions of objects, which take seconds to load.
"""

from abc import abstractmethod
from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain
from typing import Any, Self, TypeVar

from ctpd.cache.blobs import Column

Item = TypeVar("Item")
Point = tuple[float, float]


def column_of(kind: str, numbers: Iterable[float]) -> Column:
    """`kind` is a type code of the `array` module."""
    if isinstance(numbers, Numbers):
        return numbers.columns[0]
    return memoryview(array(kind, numbers))


def _starts(sizes: Iterable[int]) -> Column:
    """Where each of some runs begins, and last of all where they end."""
    return column_of("Q", accumulate(sizes, initial=0))


class Packed(Sequence[Item]):
    """It equals the tuple of its items, and its slices and copies are tuples."""

    def __init__(self, *columns: Column) -> None:
        self.columns = columns

    @abstractmethod
    def _item(self, at: int) -> Item: ...

    def __getitem__(self, at: Any) -> Any:
        found = range(len(self))[at]
        return self._item(found) if isinstance(found, int) else tuple(map(self._item, found))

    def __iter__(self) -> Iterator[Item]:
        return map(self._item, range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | Packed) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def __repr__(self) -> str:
        return repr(tuple(self))


class Numbers(Packed[float]):
    def __len__(self) -> int:
        return len(self.columns[0])

    def __iter__(self) -> Iterator[float]:
        numbers: Iterable[float] = self.columns[0]
        return iter(numbers)

    def __array__(self, *options: Any, **named: Any) -> Any:
        import numpy

        return numpy.asarray(self.columns[0]).__array__(*options, **named)

    def _item(self, at: int) -> float:
        number: float = self.columns[0][at]
        return number


class Points(Packed[Point]):
    """Its one column has each x, and then its y."""

    @classmethod
    def of(cls, points: Iterable[Point]) -> Self:
        if isinstance(points, cls):
            return points
        return cls(column_of("d", chain.from_iterable(points)))

    def __len__(self) -> int:
        return len(self.columns[0]) // 2

    def __iter__(self) -> Iterator[Point]:
        return _pairs(self.columns[0])

    def _item(self, at: int) -> Point:
        return self.columns[0][2 * at], self.columns[0][2 * at + 1]


class _Runs(Packed[Item]):
    """Items of any length. The first column has where each begins in the second."""

    def __len__(self) -> int:
        return len(self.columns[0]) - 1


class Lines(_Runs[tuple[Point, ...]]):
    @classmethod
    def of(cls, lines: Sequence[Sequence[Point]]) -> Self:
        if isinstance(lines, cls):
            return lines
        numbers = chain.from_iterable(chain.from_iterable(lines))
        return cls(_starts(map(len, lines)), column_of("d", numbers))

    def _item(self, at: int) -> tuple[Point, ...]:
        starts, numbers = self.columns
        return tuple(_pairs(numbers[2 * starts[at] : 2 * starts[at + 1]]))


class Texts(_Runs[str]):
    """In UTF-8, each with a zero after it."""

    @classmethod
    def of(cls, texts: Sequence[str]) -> Self:
        if isinstance(texts, cls):
            return texts
        encoded = [f"{text}\0".encode(errors="surrogatepass") for text in texts]
        return cls(_starts(map(len, encoded)), memoryview(b"".join(encoded)))

    def __iter__(self) -> Iterator[str]:
        texts = _decoded(self.columns[1]).split("\0")[:-1]
        if len(texts) != len(self):  # some have zeros of their own
            texts = [self._item(at) for at in range(len(self))]
        return iter(texts)

    def _item(self, at: int) -> str:
        starts, data = self.columns
        return _decoded(data[starts[at] : starts[at + 1] - 1])


def _decoded(data: Column) -> str:
    return str(data, "utf-8", "surrogatepass")


def _pairs(numbers: Column) -> Iterator[Point]:
    return zip(numbers[::2], numbers[1::2], strict=True)
