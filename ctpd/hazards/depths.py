"""The depths in metres that a raster's cells stand for.

Flood maps also come as masks, classes and centimetres, with codes for the sea or for no data. Any
of those, read as metres, closes the wrong roads. So what is in doubt is refused.
"""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.geo.systems import CoordinateSystem
from ctpd.hazards.grids import Window, owners_of
from ctpd.hazards.options import METRES_DEEP, WET, FloodOptions
from ctpd.model.columns import Flags, Floats

_MOST_SURVEYED = 2**22  # cells. Of a larger raster, only the windows with roads are surveyed
_MOST_CODES = 4  # more values than this that are out of range are no codes
_MANY_CELLS = 20  # of one number, which then is a code even among greater numbers
_DEEPEST = 50  # metres of water on a road
_DEEPEST_MEDIAN = 20  # metres, over the wet roads of a raster that states no unit
_USUAL_CODES = np.array([255, 999, 999.9, 8888, 9998, 9999, 32767, 32768, 65535, 99999], np.float32)

_UNITS = {
    "m": r"m|m[eè]t(er|re|ro|ri)s?",
    "dm": r"dm|d[eé]cim[eèí]t(er|re|ro|ri)s?",
    "cm": r"cm|[cz]ent[ií]m[eè]t(er|re|ro|ri)s?",
    "mm": r"mm|mill?[ií]m[eè]t(er|re|ro|ri)s?",
    "ft": r"(us)?(ft|foot|feet)(us)?",
    "in": r"in|inch(es)?",
}
# Words beside a unit that leave it a depth. "Above sea level" and "per second" do not.
_BESIDE_A_UNIT = re.compile(
    r"\b(above (the )?(ground|terrain|land|bed)( level| surface)?|agl|of|water|flood|depths?|deep"
    r"|max(imum)?|us|u s|survey|international|in(?= [a-z]))\b"
)
_NO_UNIT = ("", "unknown", "unspecified", "none", "n/a", "undefined")
_NO_DIMENSION = ("1", "bool", "boolean", "binary", "flag", "mask", "class", "unitless")
_LEVELS = re.compile(r"surface_(height|elevation|level)|altitude|above_mean_sea_level")

_NAME_THE_UNIT = f"name their unit with --depth-unit {'|'.join(METRES_DEEP)}"
_NAME_THE_CLASSES = "give each one's depth in metres, as in --depth-codes 1=0.15,2=0.5,3=wet"
_ON_LEVELS = "From water levels, subtract the height of the ground first"


class _UnderLines(NamedTuple):
    """What the cells under a map's lines hold."""

    greatest: Floats  # by touch, the greatest value of any band, apart from --depth-codes
    coded: Floats  # by touch, the greatest depth that those codes stand for, in metres
    suspects: set[float]  # the numbers under roads at risk that may be further codes


class _Survey(NamedTuple):
    """How many cells hold each number, under the roads or not. A number may come more than once."""

    numbers: Floats
    values: Floats
    counts: NDArray[np.int64]


@dataclass(frozen=True)
class Cells:
    """Some bands of a raster. A cell's value is its number with the band's scale and offset."""

    dataset: Any
    bands: list[int]
    windows: list[Window]
    codes: dict[float, float]  # the metres that some numbers stand for

    @cached_property
    def owners(self) -> NDArray[np.int64]:
        """Return the owner of each touch of a cell by a line."""
        return owners_of(self.windows)

    def touched(self, at_risk: Flags, metres_a_unit: float) -> _UnderLines:
        """Read the cells that the lines touch."""
        found, end = _UnderLines(np.zeros(len(self.owners)), np.zeros(len(self.owners)), set()), 0
        for window in self.windows:
            first, end = end, end + len(window.owners)
            for band in self.bands:
                cells = self.dataset.read(band, window=window.span, masked=True)
                is_valid, numbers = _valid(cells[window.rows, window.columns])
                touches = first + np.flatnonzero(is_valid)
                for code, depth in self.codes.items():
                    is_code = _equal(numbers, code)
                    np.maximum.at(found.coded, touches[is_code], depth)
                    numbers, touches = numbers[~is_code], touches[~is_code]
                values = self._values(numbers, band)
                found.greatest[touches] = np.maximum(found.greatest[touches], values)
                is_suspect = _is_usual_code(numbers, values) | _is_far(values, metres_a_unit)
                found.suspects.update(numbers[is_suspect & at_risk[self.owners[touches]]].tolist())
        return found

    def survey(self) -> _Survey:
        """Count the cells that hold each number, apart from those of --depth-codes."""
        is_small = math.prod(self.dataset.shape) * len(self.bands) <= _MOST_SURVEYED
        parts = []
        for span in [None] if is_small else [window.span for window in self.windows]:
            for band in self.bands:
                _, numbers = _valid(self.dataset.read(band, window=span, masked=True))
                for code in self.codes:
                    numbers = numbers[~_equal(numbers, code)]
                numbers, counts = np.unique(numbers, return_counts=True)
                parts.append((numbers, self._values(numbers, band), counts))
        return _Survey(*map(np.concatenate, zip(*parts, strict=True)))

    def stated_unit(self) -> str:
        """Return the words in which the file says what its values are, which may be empty."""
        band = self.bands[0]
        tags = self.dataset.tags() | self.dataset.tags(band)
        tags = {key.lower(): words for key, words in tags.items()}
        if _LEVELS.search(tags.get("standard_name", "")):
            return str(tags["standard_name"])
        if "flag_values" in tags or "flag_meanings" in tags:
            return "class"
        for words in (self.dataset.units[band - 1], tags.get("units"), tags.get("unit")):
            if words and words.strip().lower() not in _NO_UNIT:
                return str(words).strip()
        # As in "Depth (cm)" or "depth_ft".
        last_word = re.search(r"[(\[_ ](\w+?)[)\] ]*$", self.dataset.descriptions[band - 1] or "")
        last = last_word[1].rpartition("_")[2] if last_word else ""
        return last if _unit_named(last) else ""

    @property
    def are_scaled(self) -> bool:
        """Tell whether the file makes fractions of its numbers, as to hold metres in integers."""
        return not float(self.dataset.scales[self.bands[0] - 1]).is_integer()

    def _values(self, numbers: Floats, band: int) -> Floats:
        scale, offset = self.dataset.scales[band - 1], self.dataset.offsets[band - 1]
        with np.errstate(all="ignore"):
            return np.nan_to_num(numbers * float(scale) + float(offset))


def read_depths(
    cells: Cells, at_risk: Flags, system: CoordinateSystem, options: FloodOptions
) -> tuple[Floats, list[str]]:
    """Return the depth in metres at each touch of a cell by a line, and what was assumed.

    Raises ValueError, which names the flags that settle it, if the cells may be something else.
    """
    stated = cells.stated_unit()
    unit = options.depth_unit or _unit_named(stated)
    metres_a_unit = METRES_DEEP[unit or "m"]
    greatest, coded, suspects = cells.touched(at_risk, metres_a_unit)
    by_owner = np.zeros(len(at_risk))
    np.maximum.at(by_owner, cells.owners, greatest)
    wet = by_owner[at_risk & (by_owner > 0)]
    metres, assumptions, faults = greatest * metres_a_unit, [], []

    is_plain = bool(unit) or (not stated and (cells.are_scaled or not _is_whole(wet).all()))
    are_whole, survey = False, None
    if suspects or (not is_plain and (stated or len(wet))):
        survey = cells.survey()
    if survey is not None and not is_plain:
        is_depth = (survey.values > 0) & ~_is_usual_code(survey.numbers, survey.values)
        present = np.unique(survey.values[is_depth])
        are_whole = bool(_is_whole(present).all())
        if _is_mask(present, stated, cells.codes):
            metres = np.where(greatest > 0, WET, 0.0)
            assumptions.append(
                "A 1 in {files} is taken for water that blocks a road, and 0 for dry."
            )
        elif stated and (len(present) or not cells.codes):
            faults.append(_unknown_unit(stated))
        elif are_whole and len(present):
            faults.append(_whole_numbers(present))
    if not (unit or stated or are_whole) and len(wet):
        assumptions.append(
            "No unit is stated for the depths in {files}, so metres are assumed (--depth-unit names"
            " another)."
        )
        if system.unit and math.isclose(system.unit, METRES_DEEP["ft"], rel_tol=1e-3):
            faults.append(
                "its grid is in feet and it states no unit, so its depths may be in feet too. Say"
                " which with --depth-unit ft or --depth-unit m"
            )
    if survey is not None:
        # With no unit to go by, a large number is no sign of a code.
        codes = _codes_among(suspects, survey, 0.0 if faults else metres_a_unit)
        if codes:
            faults.append(_unexplained_codes(codes))
    if not (faults or options.depth_unit or are_whole) and len(wet):
        faults += _too_deep(wet * metres_a_unit, is_stated=bool(unit))
    if faults:
        raise ValueError(". Also, ".join(faults))
    return np.maximum(metres, coded), assumptions


def _unit_named(words: str) -> str | None:
    """Return the unit of depth that the words name, as in "Feet above ground", if they name one."""
    plain = " ".join(re.sub(r"[\s_.,()\[\]-]+", " ", words[:100].lower()).split())
    rest = _BESIDE_A_UNIT.sub("", plain).strip()
    return next((unit for unit, spelling in _UNITS.items() if re.fullmatch(spelling, rest)), None)


def _valid(cells: Any) -> tuple[Flags, Floats]:
    """Return which cells of a masked array hold a finite number, and those numbers."""
    is_valid = ~np.ma.getmaskarray(cells) & np.isfinite(cells.data)
    return is_valid, cells.data[is_valid].astype(float)


def _equal(numbers: Floats, code: float) -> Flags:
    """Tell which numbers are the code, to single precision."""
    return np.abs(numbers - code) <= 1e-6 * abs(code)


def _is_whole(values: Floats) -> Flags:
    return np.equal(values, values.round())


def _is_usual_code(numbers: Floats, values: Floats) -> Flags:
    """Tell which numbers are often used as codes. A packed file's least number is a true 0."""
    sizes = np.abs(numbers)
    is_usual = sizes >= 255
    if is_usual.any():
        is_usual &= np.isin(sizes, _USUAL_CODES) | (sizes >= 999_999)
    return is_usual & ((numbers > 0) | (values < -1))


def _is_far(values: Floats, metres_a_unit: float) -> Flags:
    """Tell which values are whole, and beyond any depth of water."""
    return _is_whole(values) & (np.abs(values) * metres_a_unit > _DEEPEST)


def _is_mask(present: Floats, stated: str, codes: dict[float, float]) -> bool:
    """Tell whether a raster with these values above 0 says only where it is wet."""
    has_classes = any(1 < code < 100 and depth for code, depth in codes.items())
    return present.tolist() == [1] and stated.lower() in ("", *_NO_DIMENSION) and not has_classes


def _codes_among(suspects: set[float], survey: _Survey, metres_a_unit: float) -> list[float]:
    """Return the suspects that stand apart from the depths, as 255 among centimetres may not."""
    numbers, values, counts = survey
    is_usual, is_far = _is_usual_code(numbers, values), _is_far(values, metres_a_unit)
    is_odd = is_usual | is_far if len(np.unique(numbers[is_far])) <= _MOST_CODES else is_usual
    codes = []
    for number in sorted(suspects.intersection(numbers[is_odd].tolist())):
        count, ratios = counts[numbers == number].sum(), numbers[~is_odd] / number
        neighbours = counts[~is_odd][np.abs(ratios - 1) < 0.2].sum()
        if count > neighbours and (count >= _MANY_CELLS or not (ratios > 1).any()):
            codes.append(number)
    return codes


def _too_deep(metres: Floats, is_stated: bool) -> list[str]:
    """Return the fault, if these depths of wet roads can hardly be right."""
    if metres.max() > _DEEPEST:
        sign = f"a road would be {metres.max():.4g} m deep"
    elif not is_stated and np.median(metres) > _DEEPEST_MEDIAN:
        sign = f"half of the wet roads would be {np.median(metres):.4g} m deep or more"
    else:
        return []
    return [f"{sign}. If its values are depths, {_NAME_THE_UNIT}. {_ON_LEVELS}"]


def _unknown_unit(stated: str) -> str:
    return (
        f"it says that its values are {stated[:60]!r}, which is no unit of depth. If they are"
        f" depths, {_NAME_THE_UNIT}. If they are classes, {_NAME_THE_CLASSES}. {_ON_LEVELS}"
    )


def _whole_numbers(present: Floats) -> str:
    """Return the message that refuses a raster of whole numbers with no unit."""
    listed = ", ".join(map(_as_typed, present[:8].tolist()))
    if len(present) > 8:
        listed += f" and more, up to {_as_typed(present[-1])}"
    return (
        f"it states no unit and holds only whole numbers ({listed}), which are seldom metres. If"
        f" they are depths, {_NAME_THE_UNIT}. If they are classes, {_NAME_THE_CLASSES}"
    )


def _unexplained_codes(codes: list[float]) -> str:
    typed = [_as_typed(code) for code in codes]
    return (
        f"roads cross cells of {' and '.join(typed)}, which must be a code and no depth. Say what"
        f" it means with --depth-codes={','.join(f'{code}=dry' for code in typed)} for no data or"
        " permanent water, with =wet for water that blocks a road, or with a depth in metres"
    )


def _as_typed(number: float) -> str:
    return f"{number:.0f}" if number.is_integer() and abs(number) < 1e10 else f"{number:.7g}"
