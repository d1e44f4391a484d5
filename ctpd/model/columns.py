"""Columns of texts, points and lines, each held in a few numpy arrays.

As Python objects, a city's names and shapes would take seconds to load. A column reads as a
sequence all the same, and makes each item when it is asked for.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, Self, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

Item = TypeVar("Item")
Point = tuple[float, float]
Flags: TypeAlias = NDArray[np.bool_]
Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.uint32]
Offsets: TypeAlias = NDArray[np.uint64]


class Column(Sequence[Item]):
    """A read-only sequence that equals the tuple of its items. Its slices are tuples."""

    @property
    @abstractmethod
    def arrays(self) -> tuple[NDArray[Any], ...]:
        """Return the arrays from which the class's constructor makes this column again."""

    @abstractmethod
    def _item(self, at: int) -> Item: ...

    @overload
    def __getitem__(self, at: int) -> Item: ...

    @overload
    def __getitem__(self, at: slice) -> tuple[Item, ...]: ...

    def __getitem__(self, at: int | slice) -> Item | tuple[Item, ...]:
        found = range(len(self))[at]
        return self._item(found) if isinstance(found, int) else tuple(map(self._item, found))

    def __iter__(self) -> Iterator[Item]:
        return map(self._item, range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | Column) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.arrays

    def __repr__(self) -> str:
        if len(self) <= 20:
            return repr(tuple(self))
        return f"({', '.join(map(repr, self[:5]))}, … {len(self):,} in all)"


class Texts(Column[str]):
    """Texts in one run of UTF-8, each with a zero after it."""

    def __init__(self, starts: Offsets, data: NDArray[np.uint8]) -> None:
        self._starts, self._data = starts, data

    @classmethod
    def of(cls, texts: Iterable[str]) -> Self:
        """Pack the texts, unless they are packed already."""
        if isinstance(texts, cls):
            return texts
        encoded = [f"{text}\0".encode(errors="surrogatepass") for text in texts]
        return cls(_offsets(map(len, encoded)), np.frombuffer(b"".join(encoded), np.uint8))

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        return self._starts, self._data

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Return each text's place in the column."""
        return {text: number for number, text in enumerate(self)}

    def extended(self, texts: Iterable[str]) -> "Texts":
        """Return these texts, and then those."""
        starts, data = Texts.of(texts).arrays
        return Texts(
            np.append(self._starts, self._starts[-1] + starts[1:]), np.append(self._data, data)
        )

    @property
    def has_any_text(self) -> bool:
        return len(self._data) > len(self)

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __iter__(self) -> Iterator[str]:
        texts = _decode(self._data).split("\0")[:-1]
        if len(texts) != len(self):  # some have zeros of their own
            return super().__iter__()
        return iter(texts)

    def _item(self, at: int) -> str:
        return _decode(self._data[self._starts.item(at) : self._starts.item(at + 1) - 1])


class Points(Column[Point]):
    """Points, whose `xy` is an array of [points, 2]."""

    def __init__(self, xy: Floats) -> None:
        self.xy = xy

    @classmethod
    def of(cls, points: Sequence[Point] | Floats) -> Self:
        """Pack the points, unless they are packed already."""
        if isinstance(points, cls):
            return points
        return cls(np.ascontiguousarray(points, np.float64).reshape(-1, 2))

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        return (self.xy,)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return np.array(self.xy, dtype, copy=copy)

    def __len__(self) -> int:
        return len(self.xy)

    def __iter__(self) -> Iterator[Point]:
        return _pairs(self.xy)

    def _item(self, at: int) -> Point:
        return self.xy.item(at, 0), self.xy.item(at, 1)


class Lines(Column[tuple[Point, ...]]):
    """Runs of points. Those of line n are the rows of `xy` from `starts[n]` to `starts[n + 1]`."""

    def __init__(self, starts: Offsets, xy: Floats) -> None:
        self.starts, self.xy = starts, xy

    @classmethod
    def of(cls, lines: Sequence[Sequence[Point]]) -> Self:
        """Pack the lines, unless they are packed already."""
        if isinstance(lines, cls):
            return lines
        numbers = np.fromiter(chain.from_iterable(chain.from_iterable(lines)), np.float64)
        return cls(_offsets(map(len, lines)), numbers.reshape(-1, 2))

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        return self.starts, self.xy

    @property
    def has_any_point(self) -> bool:
        return len(self.xy) > 0

    def with_lines(self, lines: Mapping[int, Sequence[Point]]) -> "Lines":
        """Return a column with other lines in those places, which may follow its last."""
        return _ChangedLines(self, lines)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def _item(self, at: int) -> tuple[Point, ...]:
        return tuple(_pairs(self.xy[self.starts.item(at) : self.starts.item(at + 1)]))


class _ChangedLines(Lines):
    """Lines of which a few differ from another column's. A city's are copied only if need be."""

    def __init__(self, source: Lines, changed: Mapping[int, Sequence[Point]]) -> None:
        self._source, self._changed = source, changed
        self._size = max(len(source), max(changed) + 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return Lines, self.arrays

    @cached_property
    def starts(self) -> Offsets:  # type: ignore[override]
        sizes = np.resize(np.diff(self._source.starts), self._size)
        sizes[list(self._changed)] = [len(line) for line in self._changed.values()]
        return np.append(np.uint64(0), sizes.cumsum())

    @cached_property
    def xy(self) -> Floats:  # type: ignore[override]
        (starts, xy), runs, done = self._source.arrays, [], 0
        for at in sorted(self._changed):
            own, end = min(at, len(starts) - 1), min(at + 1, len(starts) - 1)
            runs += [xy[starts[done] : starts[own]], np.reshape(self._changed[at], (-1, 2))]
            done = end
        return np.vstack([*runs, xy[starts[done] :]])

    @property
    def has_any_point(self) -> bool:
        return True

    def __len__(self) -> int:
        return self._size

    def _item(self, at: int) -> tuple[Point, ...]:
        return tuple(self._changed[at]) if at in self._changed else self._source[at]


class Field(Column[str]):
    """One field of a map's source: a text for each road, which is empty where it has none.

    Most of OpenStreetMap's tags are rare and have few values, so only the `roads` that have a value
    are listed, in order, each with its place in `values` as one of the `codes`.
    """

    def __init__(self, size: NDArray[Any], roads: Indices, codes: Indices, *values: Any) -> None:
        self._size, self.roads, self.codes, self.values = size, roads, codes, Texts(*values)

    @classmethod
    def of(cls, texts: Sequence[str]) -> Self:
        """Pack a text for each road, unless they are packed already."""
        if isinstance(texts, cls):
            return texts
        return cls.sparse(len(texts), {road: text for road, text in enumerate(texts) if text})

    @classmethod
    def sparse(cls, size: int, texts: Mapping[int, str]) -> Self:
        """Pack the texts of some of `size` roads, given by road and in the roads' order."""
        values = {text: code for code, text in enumerate(dict.fromkeys(texts.values()))}
        roads = np.fromiter(texts, np.uint32, len(texts))
        codes = np.fromiter(map(values.__getitem__, texts.values()), np.uint32, len(texts))
        return cls(np.array([size], np.uint64), roads, codes, *Texts.of(values).arrays)

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        return self._size, self.roads, self.codes, *self.values.arrays

    def with_copies(self, roads: Sequence[int]) -> "Field":
        """Return the field with further roads, which have the values of those."""
        return _ExtendedField(self, roads)

    def roads_where(self, matches: Callable[[str], bool]) -> Indices:
        """Return the roads that have a value which matches. Each value is tested once."""
        is_match = np.fromiter(map(matches, self.values), bool, len(self.values))
        return self.roads.compress(is_match[self.codes])

    def __len__(self) -> int:
        return int(self._size[0])

    def __iter__(self) -> Iterator[str]:
        texts, values = [""] * len(self), list(self.values)
        for road, code in zip(self.roads.tolist(), self.codes.tolist(), strict=True):
            texts[road] = values[code]
        return iter(texts)

    def _item(self, at: int) -> str:
        place = int(np.searchsorted(self.roads, np.uint32(at)))
        if place == len(self.roads) or self.roads[place] != at:
            return ""
        return self.values[self.codes.item(place)]


class _ExtendedField(Field):
    """A field with copies of some roads at its end. A city's is copied only if need be."""

    def __init__(self, source: Field, copied: Sequence[int]) -> None:
        self._source, self._copied, self.values = source, copied, source.values
        self._size = np.array([len(source) + len(copied)], np.uint64)

    def __reduce__(self) -> tuple[Any, ...]:
        return Field, self.arrays

    @cached_property
    def roads(self) -> Indices:  # type: ignore[override]
        added = len(self._source) + np.flatnonzero(np.isin(self._copied, self._source.roads))
        return np.append(self._source.roads, added.astype(np.uint32))

    @cached_property
    def codes(self) -> Indices:  # type: ignore[override]
        roads, codes = self._source.roads, self._source.codes
        copied = np.compress(np.isin(self._copied, roads), self._copied)
        return np.append(codes, codes[roads.searchsorted(copied)])

    def _item(self, at: int) -> str:
        size = len(self._source)
        return self._source[at if at < size else self._copied[at - size]]


def _offsets(sizes: Iterable[int]) -> Offsets:
    """Return where each of some runs begins, and last of all where they end."""
    return np.cumsum(np.fromiter(chain([0], sizes), np.uint64))


def _decode(data: NDArray[np.uint8]) -> str:
    return str(data.data, "utf-8", "surrogatepass")


def _pairs(xy: Floats) -> Iterator[Point]:
    return zip(xy[:, 0].tolist(), xy[:, 1].tolist(), strict=True)
