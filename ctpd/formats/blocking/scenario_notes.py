"""What the files of --scenario came to, in a few lines however many they are."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ctpd.formats.blocking.depths import Depths
from ctpd.formats.blocking.scenario_flags import METRES_DEEP, ScenarioFile
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.notes import note

_MOST_NOTES = 6  # scenarios that get a note each
# The median depth of wet roads past which it is hardly in metres. These are our guesses.
_LIKE_FEET, _LIKE_CENTIMETRES, _LIKE_NO_UNIT = 2.5, 15, 5000
_TOO_DEEP = 200  # metres, for any one road


class _Counts(NamedTuple):
    file: ScenarioFile
    exposed: int
    likely: int
    outside: tuple[int, int] | None  # wholly and partly; None for polygons


class ScenarioNotes:
    def __init__(self, draft: Draft, options: ReadOptions) -> None:
        self._draft, self._options = draft, options
        self._counts: list[_Counts] = []
        self._doubts: dict[str, list[str]] = defaultdict(list)  # by kind

    def add(self, file: ScenarioFile, chances: Any, depths: Depths | None) -> None:
        exposed, likely = int((chances > 0).sum()), int((chances >= 0.5).sum())
        outside = (depths.outside, depths.leaving) if depths else None
        self._counts.append(_Counts(file, exposed, likely, outside))
        for kind, doubt in _doubts_about(depths) if depths else ():
            self._doubts[kind].append(f"{file}: {doubt}")

    def tell(self, bridges: list[int] | None) -> None:
        """`bridges` is None if the map does not say which roads are."""
        draft, options, counts = self._draft, self._options, self._counts
        for group in [counts] if len(counts) > _MOST_NOTES else [[each] for each in counts]:
            note("%s", _describe(group, len(draft.roads)))
        for first, *others in self._doubts.values():
            note("%s%s", first, f" (and so for {len(others):,} more)" * bool(others))
        if not any(each.outside for each in counts):
            for name in ("fragility", "depth_unit", "scenario_crs"):
                if getattr(options, name) is not None:
                    draft.note(
                        f"--{name.replace('_', '-')} changes nothing, as no file is a raster"
                    )
        elif not options.flood_bridges:
            if bridges is None:
                draft.note(
                    "it has no field `bridge`, so any bridge is as deep as the water below. ctpd's"
                    " own files and store do not keep that field; the original map may have it"
                )
            advice = "--flood-bridges floods them too"
            draft.tell("bridges, which stay dry", [None] * len(bridges or ()), advice)


def _describe(group: list[_Counts], roads: int) -> str:
    files, exposed, likely, outside = zip(*group, strict=True)
    words = f"{files[0]}:" if len(files) == 1 else f"each of {len(files):,} scenarios"
    words += f" closes {_range_of(likely)} of {roads:,} roads at even odds or worse"
    words += f", and {_range_of(exposed)} with some chance" * (exposed != likely)
    if any(outside):
        wholly, partly = map(_range_of, zip(*filter(None, outside), strict=True))
        words += f". Roads outside it: {wholly}" + f", and {partly} in part" * (partly != "0")
        words += ", which are dry there" * ({wholly, partly} != {"0"})
    return words


def _range_of(counts: Sequence[int]) -> str:
    least, most = min(counts), max(counts)
    return f"{least:,}" + f" to {most:,}" * (most > least)


def _doubts_about(depths: Depths) -> Iterator[tuple[str, str]]:
    """The kind of each, and its words."""
    if depths.assumed:
        where = f"so it was read in {depths.assumed.name:.40}; --scenario-crs names another"
        yield "system", f"it names no system of coordinates, {where}"
    if not len(wet := depths.metres[depths.metres > 0]):
        return
    typical, deepest = float(np.sort(wet)[(len(wet) - 1) // 2]), float(wet.max())
    if depths.unit is None and _LIKE_FEET < typical < _LIKE_NO_UNIT:
        like = "centimetres" if typical > _LIKE_CENTIMETRES else "feet"
        doubt = f"its depths look like {like}: half of the wet roads are {typical:.4g} deep or more"
        advice = f"Name their unit with --depth-unit {'|'.join(METRES_DEEP)}"
        yield like, f"{doubt}, which was read as metres. {advice}"
    elif deepest > _TOO_DEEP:
        cause = "Is that a height, or a value for missing cells that is not declared as nodata?"
        yield "nodata", f"a road is {deepest:.6g} m deep. {cause}"
