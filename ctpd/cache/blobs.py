"""Arrays and a few facts in one run of bytes, from which the arrays are used in place.

A blob is a checksum, the length of a JSON header, that header, and then the arrays. It is in the
machine's own byte order, and holds no code.
"""

import json
import struct
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

Column = Any  # a memoryview of numbers, whose kind is its format

_WORD = struct.Struct("Q")
_ALIGNMENT = 64


class Blob(NamedTuple):
    facts: dict[str, Any]
    columns: dict[str, Column]

    def pieces(self) -> list[bytes | memoryview]:
        """Its bytes, once they are joined."""
        pieces, checksum = list(self._content()), 0
        for piece in pieces:
            checksum = zlib.crc32(piece, checksum)
        return [_WORD.pack(checksum), *pieces]

    @classmethod
    def within(cls, data: Any) -> "Blob":
        """Copies nothing. Raises ValueError if the bytes are damaged."""
        view, at = memoryview(data), 2 * _WORD.size
        if len(view) < at or _WORD.unpack_from(view)[0] != zlib.crc32(view[_WORD.size :]):
            raise ValueError("its checksum is wrong")
        end = at + _WORD.unpack_from(view, _WORD.size)[0]
        (facts, listed), columns = json.loads(bytes(view[at:end])), {}
        for name, kind, size in listed:
            at = end + -end % _ALIGNMENT
            end = at + size
            columns[name] = view[at:end].cast(kind)
        return cls(facts, columns)

    def _content(self) -> Iterator[bytes | memoryview]:
        listed = [(name, column.format, column.nbytes) for name, column in self.columns.items()]
        header = json.dumps([self.facts, listed]).encode()
        yield _WORD.pack(len(header)) + header
        end = 2 * _WORD.size + len(header)
        for column in self.columns.values():
            yield from (bytes(-end % _ALIGNMENT), column)
            end += -end % _ALIGNMENT + column.nbytes
