"""The words of --scenario and --fragility."""

import math
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from ctpd.errors import InputError
from ctpd.formats.parsing.labels import label
from ctpd.formats.parsing.numbers import parse_chance, parse_numbers
from ctpd.formats.parsing.sources import split_parts, without_compression
from ctpd.model.hazards import ROUNDING

METRES_DEEP = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_WEIGHTS = (
    "A weight is the chance of that scenario and no other, so take from each flood's chance that"
    " of the next worse one: in a year, the 10- and 100-year floods have 0.09 and 0.01"
)


class ScenarioFile(NamedTuple):
    path: Path
    parts: tuple[str, ...]  # each follows a #, and picks a file in an archive, a layer or a band
    weight: float

    def __str__(self) -> str:
        return "#".join([str(self.path), *self.parts])


class Fragility(NamedTuple):
    median: float  # metres
    spread: float  # of the depth's logarithm

    @classmethod
    def parse(cls, given: str | Iterable[Any]) -> "Fragility":
        words = given if isinstance(given, str) else ",".join(map(str, given))
        match parse_numbers(words):
            case [median, spread] if 0 < median < math.inf and 0 <= spread < math.inf:
                return cls(median, spread)
        raise InputError(
            "--fragility takes MEDIAN,SPREAD, as in 0.3,0.4: a depth in metres above 0, and a"
            f" spread from 0 up, not {words[:40]!r}"
        )

    def chances(self, depths: Any) -> Any:
        """That water of each depth, which is above 0, blocks a road."""
        import numpy
        from scipy.special import ndtr

        if self.spread == 0:  # single precision may hold the median as a little less
            return (depths >= self.median * (1 - 1e-7)).astype(float)
        with numpy.errstate(all="ignore"):
            # Rounded, so that an identity does not hang on how a processor rounds a logarithm.
            return ndtr(numpy.log(depths / self.median) / self.spread).round(12)


USUAL_FRAGILITY = Fragility(0.3, 0.4)


def parse_scenarios(given: Any) -> list[ScenarioFile]:
    """From FILE=WEIGHT, a list of those or of pairs, or a mapping of files to weights."""
    is_pair = isinstance(given, tuple) and len(given) == 2 and isinstance(given[1], int | float)
    is_one = is_pair or isinstance(given, str | os.PathLike)
    items = [given] if is_one else [*given.items()] if isinstance(given, Mapping) else given
    if not items:
        raise InputError("--scenario is empty")
    files = [_scenario_file(item, is_lone=len(items) == 1) for item in items]
    if (total := math.fsum(each.weight for each in files)) > 1 + ROUNDING:
        raise InputError(
            f"--scenario: the weights sum to {total:.10g}, which is over 1. {_WEIGHTS}"
        )
    return files


def names_of(files: list[ScenarioFile]) -> list[str]:
    """Their stems, or their paths where the stems are alike."""
    stems = [" ".join([without_compression(each.path).stem, *each.parts]) for each in files]
    counts = Counter(stems)
    pairs = zip(stems, files, strict=True)
    return unique_names(stem if counts[stem] == 1 else str(file) for stem, file in pairs)


def unique_names(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """A name that was met before gets a number."""
    seen, unique = Counter(taken), []
    for name in (label(each) or "unnamed" for each in names):
        free = name
        while free in seen:
            seen[name] += 1
            free = f"{name} {seen[name]}"
        seen[free] = 1
        unique.append(free)
    return unique


def _scenario_file(item: Any, is_lone: bool) -> ScenarioFile:
    file, weight = item if isinstance(item, tuple | list) and len(item) == 2 else (item, None)
    if not isinstance(file, str | os.PathLike):
        raise InputError(f"--scenario takes FILE=WEIGHT, not {item!r:.60}")
    name = os.fspath(file)
    if weight is None and "=" in name and not os.path.lexists(name):
        head, _, tail = name.rpartition("=")
        if not re.search(r"[/.][^\W\d_]{2}", tail):  # the rest of a path
            name, weight = head, tail
    name, parts = split_parts(name)
    if not name.strip():
        raise InputError(f"--scenario takes FILE=WEIGHT, and {item!r:.60} names no file")
    if weight is None and not is_lone:
        raise InputError(
            f"--scenario {name}: each of several needs a weight, as in {name}=0.1. {_WEIGHTS}"
        )
    # A shell leaves the ~ of --scenario=~/a.tif as it is.
    path = Path(name if os.path.lexists(name) else os.path.expanduser(name))  # noqa: PTH111
    return ScenarioFile(path, tuple(parts), 1.0 if weight is None else _weight(name, str(weight)))


def _weight(name: str, words: str) -> float:
    with suppress(ValueError, ZeroDivisionError):
        if not re.fullmatch(r"\s*\d{1,9}/\d{1,9}\s*", words):
            return parse_chance(words) + 0.0
        if (fraction := Fraction(words)) <= 1:
            return float(fraction)
    raise InputError(
        f"--scenario {name}: a weight is a chance from 0 to 1, such as 0.01, 1% or 1/100, not"
        f" {words[:40]!r}"
    )
