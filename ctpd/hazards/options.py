"""The options that say what may block roads. Each is a flag of the commands, and a keyword."""

import math
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.systems import CoordinateSystem
from ctpd.io.fields import meaning
from ctpd.io.numbers import parse_chance, parse_number, parse_numbers
from ctpd.io.options import check_choice, check_types, option_names, parse_system_flag, take_options
from ctpd.io.sources import split_parts
from ctpd.model.columns import Floats
from ctpd.model.hazards import ROUNDING

METRES_DEEP = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
WET = math.inf  # the depth of water that is known only to block a road

_YEARS = re.compile(r"\s*([\d.]+)[ -]?(?:y|yrs?|years?)\s*", re.IGNORECASE)
_ON_WEIGHTS = (
    "A weight is the chance of that scenario and no other. For the floods of return periods, give"
    " those in its place, as in FILE@20y"
)

_Path = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class RuleOptions:
    """The options that set each road's own chance of being blocked."""

    block_prob: float | None = None  # as a field's name, it is an option of the readers
    block_by: _Path | None = None
    block_per_km: float | None = None

    def __post_init__(self) -> None:
        check_types(self)
        chances = {"--block-prob": self.block_prob, "--block-per-km": self.block_per_km}
        for flag, chance in chances.items():
            if chance is not None and not 0 <= chance < 1:
                raise InputError(f"{flag} must be from 0 to below 1, not {chance:g}")


class Condition(NamedTuple):
    """What a field must hold, as in one use of --zone-where."""

    field: str
    values: str  # one, or several between commas
    is_negated: bool

    @property
    def meanings(self) -> set[object]:
        return set(map(meaning, [self.values, *self.values.split(",")]))


def parse_condition(words: str, flag: str) -> Condition:
    """Read FIELD=VALUE or FIELD!=VALUE, as it is given to the flag."""
    if not (match := re.fullmatch(r"\s*([^=]*[^=!\s])\s*(!?)==?\s*(\S.*)", words)):
        raise InputError(f"{flag} takes FIELD=VALUE or FIELD!=VALUE, not {words[:60]!r}")
    return Condition(match[1], match[3].strip(), bool(match[2]))


@dataclass(frozen=True, kw_only=True)
class ZoneOptions:
    """The options for polygons. The last two hold for the polygons of scenarios too."""

    hazards: _Path | list[Any] | None = None  # a file of zones, or hazards as in ctpd's JSON
    whole_zones: bool = False
    zone_prob: float | None = None
    zone_where: str | list[str] | tuple[str, ...] | Mapping[str, Any] | None = None

    def __post_init__(self) -> None:
        check_types(self)
        if self.zone_prob is not None and not 0 <= self.zone_prob <= 1:
            raise InputError(f"--zone-prob must be from 0 to 1, not {self.zone_prob!r:.30}")
        if self.whole_zones and self.file is None:
            raise InputError("--whole-zones goes with --hazards")
        _ = self.conditions  # a slip is told before any file is read

    @property
    def file(self) -> Path | None:
        """Return the file of --hazards, if it names one."""
        return None if isinstance(self.hazards, list | None) else Path(self.hazards)

    @property
    def conditions(self) -> list[Condition]:
        """Return what a polygon's fields must hold for it to count."""
        return [parse_condition(each, "--zone-where") for each in assignments(self.zone_where)]


class ScenarioFile(NamedTuple):
    """One use of --scenario."""

    path: Path
    parts: tuple[str, ...]  # each follows a #, and picks a file in an archive, a layer or a band
    weight: float
    years: float | None = None  # the return period that the weight comes from

    def __str__(self) -> str:
        return "#".join([str(self.path), *self.parts])


class Fragility(NamedTuple):
    """A lognormal curve from the depth of water to the chance that it blocks a road."""

    median: float = 0.3  # metres
    spread: float = 0.4  # of the depth's logarithm

    def chances(self, depths: Floats) -> Floats:
        """Return the chance that water of each depth, in metres, blocks a road."""
        if self.spread == 0:  # single precision may hold the median as a little less
            return (depths >= self.median * (1 - 1e-7)).astype(float)
        from scipy.special import ndtr  # slow to import

        chances, is_wet = np.zeros(len(depths)), depths > 0
        with np.errstate(all="ignore"):
            chances[is_wet] = ndtr(np.log(depths[is_wet] / self.median) / self.spread)
        # Rounded, so that an identity does not hang on how a processor rounds a logarithm.
        return chances.round(12)


@dataclass(frozen=True, kw_only=True)
class FloodOptions:
    """The scenarios of a flood, and how to read their rasters."""

    scenario: _Path | list[Any] | tuple[Any, ...] | Mapping[Any, Any] | None = None
    per_year: bool = False
    fragility: str | tuple[float, ...] | list[float] | None = None
    flood_bridges: bool | None = None
    permanent_water: _Path | None = None
    depth_unit: str | None = None
    depth_codes: str | list[str] | tuple[str, ...] | Mapping[Any, Any] | None = None
    scenario_crs: str | int | None = None

    def __post_init__(self) -> None:
        check_types(self)
        check_choice("--depth-unit", self.depth_unit, METRES_DEEP)
        for name, value in vars(self).items():
            if self.scenario is None and value is not None and value is not False:
                raise InputError(f"--{name.replace('_', '-')} goes with --scenario")
        # A slip is told before any file is read.
        _ = self.files, self.curve, self.codes, self.system

    @cached_property
    def files(self) -> list[ScenarioFile]:
        """Return the scenarios' files, with return periods turned into weights."""
        if self.scenario is None:
            return []
        files = _parse_scenarios(self.scenario)
        if any(each.years for each in files):
            return _weighed_by_period(files, self.per_year)
        if self.per_year:
            raise InputError("--per-year goes with return periods, as in --scenario FILE@20y")
        if (total := math.fsum(each.weight for each in files)) > 1 + ROUNDING:
            raise InputError(
                f"--scenario: the weights sum to {total:.10g}, which is over 1. {_ON_WEIGHTS}"
            )
        return files

    @property
    def curve(self) -> Fragility:
        """Return the curve that --fragility describes."""
        if self.fragility is None:
            return Fragility()
        given = self.fragility
        words = given if isinstance(given, str) else ",".join(map(str, given))
        match parse_numbers(words):
            case [median, spread] if 0 < median < math.inf and 0 <= spread < math.inf:
                return Fragility(median, spread)
        raise InputError(
            "--fragility takes MEDIAN,SPREAD, as in 0.3,0.4: a depth in metres above 0, and a"
            f" spread from 0 up, not {words[:40]!r}"
        )

    @cached_property
    def codes(self) -> dict[float, float]:
        """Return the depth in metres that each code in the rasters stands for."""
        codes: dict[float, float] = {}
        for words in (part for each in assignments(self.depth_codes) for part in each.split(",")):
            code, depth = _parse_code(words)
            if codes.setdefault(code, depth) != depth:
                raise InputError(f"--depth-codes gives {code:g} two meanings")
        return codes

    @property
    def system(self) -> CoordinateSystem | None:
        """Return the system of coordinates that takes the place of the rasters' own."""
        return parse_system_flag("--scenario-crs", self.scenario_crs)


@dataclass(frozen=True)
class HazardOptions:
    """All that flags and keywords say of what may block a map's roads."""

    rules: RuleOptions
    zones: ZoneOptions
    floods: FloodOptions

    def __post_init__(self) -> None:
        if self.zones.file is None and self.floods.scenario is None:
            for name in ("zone_prob", "zone_where"):
                if getattr(self.zones, name) is not None:
                    flag = name.replace("_", "-")
                    raise InputError(f"--{flag} goes with --hazards or --scenario")

    @classmethod
    def take_from(cls, keywords: dict[str, Any]) -> Self:
        """Remove these options from the keywords, once the readers have taken theirs."""
        rules, zones = take_options(RuleOptions, keywords), take_options(ZoneOptions, keywords)
        return cls(rules, zones, take_options(FloodOptions, keywords))

    @property
    def are_given(self) -> bool:
        """Tell whether the options name any cause that may block a road."""
        causes = *vars(self.rules).values(), self.zones.hazards, self.floods.scenario
        return any(each is not None for each in causes)

    @property
    def file_key(self) -> str | None:
        """Return a text that tells these options from others, if they lay files over the map.

        That is slow enough for the result to be kept in the cache.
        """
        if isinstance(self.zones.hazards, list) or not (self.zones.file or self.floods.files):
            return None
        return ascii((self, self.floods.files))


KEYWORDS = option_names(RuleOptions, ZoneOptions, FloodOptions)


def assignments(given: str | Iterable[Any] | None) -> list[str]:
    """Return a flag's uses as texts of the form KEY=VALUE. Python may give a mapping instead."""
    if given is None:
        return []
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [str(given)]
    if not isinstance(given, Mapping):
        return [str(each) for each in given]
    return [
        f"{key}={value}"
        for key, values in given.items()
        for value in (values if isinstance(values, list | tuple | set) else [values])
    ]


def _parse_code(words: str) -> tuple[float, float]:
    """Return the code and the depth in metres, from CODE=dry, CODE=wet or CODE=DEPTH."""
    left, _, right = words.lower().partition("=")
    code, meanings = parse_number(left), {"dry": 0.0, "wet": WET}
    if code is not None and right.strip() in meanings:
        return float(code), meanings[right.strip()]
    match = re.fullmatch(rf"\s*(\d*\.?\d+)\s*({'|'.join(METRES_DEEP)})?\s*", right)
    if code is None or not match:
        raise InputError(
            "--depth-codes takes CODE=dry, CODE=wet or CODE=METRES, as in 999=dry,2=0.5, not"
            f" {words[:40]!r}"
        )
    return float(code), float(match[1]) * METRES_DEEP[match[2] or "m"]


def _parse_scenarios(given: Any) -> list[ScenarioFile]:
    """Read FILE=WEIGHT or FILE@YEARS, a list of those or of pairs, or a mapping from files."""
    if isinstance(given, Mapping):
        items = list(given.items())
    elif isinstance(given, str | os.PathLike) or _is_file_and_weight(given):
        items = [given]
    else:
        items = list(given)
    if not items:
        raise InputError("--scenario is empty")
    return [_scenario_file(item, is_lone=len(items) == 1) for item in items]


def _is_file_and_weight(given: Any) -> bool:
    if not (isinstance(given, tuple) and len(given) == 2):
        return False
    return isinstance(given[1], int | float) or bool(_YEARS.fullmatch(str(given[1])))


def _scenario_file(item: Any, is_lone: bool) -> ScenarioFile:
    """Parse one value of `--scenario` into its file, the parts of it to read, and its weight."""
    file, weight = item if isinstance(item, tuple | list) and len(item) == 2 else (item, None)
    if not isinstance(file, str | os.PathLike):
        raise InputError(f"--scenario takes FILE=WEIGHT, not {item!r:.60}")
    name = os.fspath(file)
    if weight is None and not os.path.lexists(name):
        name, weight = _split_off_weight(name)
    name, parts = split_parts(name)
    if not name.strip():
        raise InputError(f"--scenario takes FILE=WEIGHT, and {item!r:.60} names no file")
    if weight is None and not is_lone:
        raise InputError(
            f"--scenario {name}: each of several needs a weight, as in {name}=0.1. {_ON_WEIGHTS}"
        )
    # A shell leaves the ~ of --scenario=~/a.tif as it is.
    path = Path(name if os.path.lexists(name) else os.path.expanduser(name))  # noqa: PTH111
    words = "1" if weight is None else str(weight)
    if period := _YEARS.fullmatch(words):
        years = parse_number(period[1])
        if years is None or not 1 <= float(years) < math.inf:
            raise InputError(f"--scenario {name}: a return period is 1y or more, not {words:.40}")
        return ScenarioFile(path, tuple(parts), 0.0, float(years))
    return ScenarioFile(path, tuple(parts), _parse_weight(name, words))


def _split_off_weight(words: str) -> tuple[str, str | None]:
    """Split FILE=WEIGHT or FILE@YEARS, where the file's own path may hold either sign."""
    head, sign, tail = words.rpartition("@")
    if sign and (parse_number(tail) is not None or _YEARS.fullmatch(tail)):
        return head, tail if _YEARS.fullmatch(tail) else f"{tail.strip()}y"
    head, sign, tail = words.rpartition("=")
    is_rest_of_path = re.search(r"[/.][^\W\d_]{2}", tail)
    return (head, tail) if sign and not is_rest_of_path else (words, None)


def _parse_weight(name: str, words: str) -> float:
    """Parse a scenario's weight from a decimal, a percentage or a fraction."""
    with suppress(ValueError, ZeroDivisionError):
        if not re.fullmatch(r"\s*\d{1,9}/\d{1,9}\s*", words):
            return parse_chance(words) + 0.0
        if (fraction := Fraction(words)) <= 1:
            return float(fraction)
    raise InputError(
        f"--scenario {name}: a weight is a chance from 0 to 1, such as 0.01, 1% or 1/100, or a"
        f" return period such as 100y, not {words[:40]!r}"
    )


def _weighed_by_period(files: list[ScenarioFile], per_year: bool) -> list[ScenarioFile]:
    """Give each flood the chance that it is reached in a year, and the next worse one is not.

    Unless `per_year`, the weights are given that the mildest is reached, and so sum to 1.
    """
    periods = sorted(each.years for each in files if each.years)
    if len(periods) < len(files):
        raise InputError("--scenario: give each file a return period, or each a weight")
    if len(set(periods)) < len(periods):
        raise InputError(
            "--scenario: two files have the same return period. Join the tiles of one flood in a"
            " mosaic, or give each file a weight"
        )
    reached = [1 / Fraction(years) for years in periods] + [Fraction(0)]
    total = 1 if per_year else reached[0]
    weights = {
        years: float((reached[at] - reached[at + 1]) / total) for at, years in enumerate(periods)
    }
    return [each._replace(weight=weights[each.years]) for each in files if each.years]
