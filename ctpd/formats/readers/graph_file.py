"""The benchmark format of the paper's authors: `p LOCATIONS ROADS`, then `e U V P_OPEN COST`."""

import re
from decimal import Decimal
from pathlib import Path

from ctpd.errors import InputError
from ctpd.formats.draft import MAX_LOCATIONS, Draft, DraftRoad
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.numbers import complement, parse_number
from ctpd.formats.parsing.sources import Source
from ctpd.formats.parsing.text import warn_of_open_end

_HEADER = "p LOCATIONS ROADS"
_ROAD = "e U V P_OPEN COST"


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    path = source.path
    options.refuse_fields(path)
    header: tuple[int, int] | None = None
    roads: list[DraftRoad] = []
    for line, content in enumerate(text.split("\n"), start=1):
        fields = content.partition("#")[0].split()
        if not fields or fields[0].lower() == "c":
            continue
        try:
            if header is None:
                header = _read_header(fields)
            elif len(roads) == header[1]:
                raise ValueError(
                    f"the header promises {header[1]} roads, and here is a further line"
                )
            else:
                roads.append(_read_road(fields, header[0], line))
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
    if header is None:
        raise InputError(f"{path}: it has only comments; it should begin with '{_HEADER}'")
    _check_whole(path, text, roads, promised=header[1])
    names = [str(number) for number in range(1, header[0] + 1)]
    return Draft(source.name, str(path), names, roads, start=names[0], goals=names[-1:])


def _read_header(fields: list[str]) -> tuple[int, int]:
    _check_shape(fields, _HEADER)
    locations, roads = _count(fields[1], "LOCATIONS"), _count(fields[2], "ROADS")
    if not 1 <= locations <= MAX_LOCATIONS:
        raise ValueError(f"the number of locations must be from 1 to {MAX_LOCATIONS:,}")
    return locations, roads


def _read_road(fields: list[str], locations: int, line: int) -> DraftRoad:
    _check_shape(fields, _ROAD)
    ends = [_count(field, "a location") for field in fields[1:3]]
    for end in ends:
        if not 1 <= end <= locations:
            raise ValueError(f"unknown location {end}; locations count from 1 to {locations}")
    p_open = _number(fields[3], "a probability")
    if not 0 <= p_open <= 1:
        raise ValueError(f"a probability must be from 0 to 1, not {fields[3]}")
    cost = float(_number(fields[4], "a cost"))
    return DraftRoad(str(ends[0]), str(ends[1]), cost, float(complement(p_open)), line)


def _check_shape(fields: list[str], shape: str) -> None:
    if fields[0].lower() != shape[0] or len(fields) != len(shape.split()):
        raise ValueError(f"expected '{shape}', found {' '.join(fields)[:60]!r}")


def _count(text: str, what: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", text):
        raise ValueError(f"{what} must be a whole number, not {text[:30]!r}")
    return int(text)


def _number(text: str, what: str) -> Decimal:
    number = parse_number(text)
    if number is None:
        hint = "; write decimals with a point, and no commas" if "," in text else ""
        raise ValueError(f"{what} must be a finite number, not {text[:30]!r}{hint}")
    return number


def _check_whole(path: Path, text: str, roads: list[DraftRoad], promised: int) -> None:
    if len(roads) < promised:
        last_line = text.rstrip().count("\n") + 1
        raise InputError(
            f"{path}, line {last_line}: the file ends after {len(roads)} of the {promised} roads"
            " that its header promises. Is it cut off?"
        )
    warn_of_open_end(path, text, roads[-1].line if roads else None)
