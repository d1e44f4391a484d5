"""Arrays and a few facts in one run of bytes, from which the arrays are used in place.

A blob is a checksum, the length of a JSON header, that header, and then the arrays. It is in the
machine's own byte order, and holds no code.
"""

import json
import struct
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

_WORD = struct.Struct("Q")
_ALIGNMENT = 64


class Blob(NamedTuple):
    facts: dict[str, Any]
    arrays: list[NDArray[Any]]

    def pieces(self) -> list[bytes | memoryview]:
        """Return the blob's bytes in pieces, so that no array is copied."""
        pieces, checksum = list(self._content()), 0
        for piece in pieces:
            checksum = zlib.crc32(piece, checksum)
        return [_WORD.pack(checksum), *pieces]

    @classmethod
    def parse(cls, data: Any) -> "Blob":
        """Read a blob whose arrays are views of the bytes. Raises ValueError if it is damaged."""
        view, at = memoryview(data), 2 * _WORD.size
        if len(view) < at or _WORD.unpack_from(view)[0] != zlib.crc32(view[_WORD.size :]):
            raise ValueError("its checksum is wrong")
        end = at + _WORD.unpack_from(view, _WORD.size)[0]
        facts, listed = json.loads(bytes(view[at:end]))
        arrays = []
        for kind, shape, size in listed:
            at = end + -end % _ALIGNMENT
            end = at + size
            arrays.append(np.frombuffer(view[at:end], kind).reshape(shape))
        return cls(facts, arrays)

    def _content(self) -> Iterator[bytes | memoryview]:
        """Yield the file's bytes after its checksum: the header, and each array aligned."""
        listed = [(each.dtype.str, each.shape, each.nbytes) for each in self.arrays]
        header = json.dumps([self.facts, listed]).encode()
        yield _WORD.pack(len(header)) + header
        end = 2 * _WORD.size + len(header)
        for each in self.arrays:
            padding = -end % _ALIGNMENT
            yield bytes(padding)
            yield np.ascontiguousarray(each).reshape(-1).data
            end += padding + each.nbytes
