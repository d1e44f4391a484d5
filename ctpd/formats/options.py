"""How to read a map. Each field is a flag of the commands, and a keyword of `load`."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, get_args, get_origin, get_type_hints

from ctpd.errors import InputError, unknown_word
from ctpd.formats.blocking.scenario_flags import (
    METRES_DEEP,
    USUAL_FRAGILITY,
    Fragility,
    ScenarioFile,
    parse_scenarios,
)
from ctpd.formats.coordinates import System, parse_system
from ctpd.formats.parsing.numbers import DECIMAL_MARKS, parse_share
from ctpd.formats.roads.boxes import Box
from ctpd.formats.roads.streets import OPPOSITE_ARCS
from ctpd.trips.making import TripOptions

METRES_PER_UNIT = {"m": 1.0, "km": 1000.0, "mi": 1609.344, "ft": 0.3048}
OF_THE_TRIP = "start", "goal", "goals", "sensing_cost", "give_up_cost"
_NETWORKS = ("drive", "walk", "bike")
_ONLY_FOR = {
    "network": "OpenStreetMap files",
    "nodes": "edge lists and TNTP files",
    "layer": "files with layers or sheets, and archives",
}
_WIDEST_SNAP = 1000  # metres


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    start: Any = None
    goal: Any = None
    goals: Any = None
    sensing_cost: Any = None
    give_up_cost: Any = None
    directed: bool | None = None

    network: str | None = None
    bbox: str | tuple[float, ...] | list[float] | None = None
    layer: str | None = None
    nodes: str | os.PathLike[str] | None = None
    from_field: str | None = None
    to_field: str | None = None
    cost_field: str | None = None
    decimal: str | None = None
    opposite_arcs: str = "auto"
    crs: str | int | None = None
    snap: float | None = None

    block_prob: float | str | None = None
    open_prob: str | None = None
    percent: bool = False
    block_by: str | os.PathLike[str] | None = None
    block_per_km: float | None = None
    cost_unit: str | None = None
    hazards: str | os.PathLike[str] | list[Any] | None = None  # zones, or as in ctpd's JSON
    whole_zones: bool = False
    zone_prob: float | None = None

    scenario: str | os.PathLike[str] | list[Any] | tuple[Any, ...] | Mapping[Any, Any] | None = None
    fragility: str | tuple[float, ...] | list[float] | None = None
    flood_bridges: bool | None = None
    depth_unit: str | None = None
    scenario_crs: str | int | None = None

    def __post_init__(self) -> None:
        for name, kind in get_type_hints(ReadOptions).items():
            if name in OF_THE_TRIP:
                continue
            allowed = tuple(get_origin(each) or each for each in get_args(kind) or [kind])
            value = getattr(self, name)
            if not isinstance(value, allowed + (int,) * (float in allowed)):
                raise InputError(f"{name} cannot be {value!r:.60}")
            texts = value or [""] if isinstance(value, list) else [value]
            if any(isinstance(text, str) and not text.strip() for text in texts):
                raise InputError(f"--{name.replace('_', '-')} is empty")
        for flag, value, choices in (
            ("--network", self.network, _NETWORKS),
            ("--decimal", self.decimal, DECIMAL_MARKS),
            ("--opposite-arcs", self.opposite_arcs, OPPOSITE_ARCS),
            ("--cost-unit", self.cost_unit, METRES_PER_UNIT),
            ("--depth-unit", self.depth_unit, METRES_DEEP),
        ):
            if value is not None and value not in choices:
                raise InputError(unknown_word(f"{flag} value", value, choices))
        if (self.from_field is None) != (self.to_field is None):
            raise InputError("--from-field and --to-field go together")
        self._check_companions()
        if self.block_prob is not None and self.open_prob is not None:
            raise InputError("choose one of --block-prob and --open-prob")
        for flag, chance in (
            ("--block-prob", self.one_chance),
            ("--block-per-km", self.block_per_km),
        ):
            if chance is not None and not 0 <= chance < 1:
                raise InputError(f"{flag} must be from 0 to below 1, not {chance:g}")
        if self.snap is not None and not 0 <= self.snap <= _WIDEST_SNAP:
            raise InputError(
                f"--snap must be from 0 to {_WIDEST_SNAP} metres, not {self.snap!r:.30}"
            )
        if self.zone_prob is not None and not 0 <= self.zone_prob <= 1:
            raise InputError(f"--zone-prob must be from 0 to 1, not {self.zone_prob!r:.30}")
        # A slip is told before the file is read.
        _ = self.trip
        _ = self.system, self.box, self.scenario_files, self.fragility_curve, self.scenario_system

    def _check_companions(self) -> None:
        of_rasters = ("fragility", "flood_bridges", "depth_unit", "scenario_crs")
        for names, companion, value in (
            (["whole_zones"], "--hazards", self.zone_file),
            (["zone_prob"], "--hazards or --scenario", self.zone_file or self.scenario),
            (of_rasters, "--scenario", self.scenario),
        ):
            for name in names if value is None else ():
                if getattr(self, name) is not None and getattr(self, name) is not False:
                    raise InputError(f"--{name.replace('_', '-')} goes with {companion}")

    @property
    def trip(self) -> TripOptions:
        return TripOptions(**{name: getattr(self, name) for name in OF_THE_TRIP})

    @property
    def wants_time(self) -> bool:
        return self.trip.wants_time

    @property
    def box(self) -> Box | None:
        words = self.bbox if isinstance(self.bbox, str | None) else ",".join(map(str, self.bbox))
        try:
            return None if words is None else Box.parse(words)
        except ValueError as error:
            raise InputError(f"--bbox: {error}") from None

    def refuse(self, source: object, *names: str) -> None:
        """Those of the options that are only for other kinds of map."""
        for name in names:
            if getattr(self, name) is not None:
                raise InputError(f"{source}: --{name} is only for {_ONLY_FOR[name]}")

    def refuse_fields(self, source: object) -> None:
        """For a format whose columns are fixed."""
        named_chance = self.one_chance is None and self.block_prob not in (None, "p_blocked")
        flags = {
            "--block-prob with a field's name": named_chance,
            "--open-prob": self.open_prob,
            "--percent": self.percent,
            "--cost-field": self.cost_field not in (None, "cost"),
            "--from-field": self.from_field,
        }
        for flag in filter(flags.get, flags):
            raise InputError(f"{source}: its fields are fixed, so {flag} does not apply")

    @property
    def system(self) -> System | None:
        return _system("--crs", self.crs)

    @property
    def scenario_system(self) -> System | None:
        return _system("--scenario-crs", self.scenario_crs)

    @cached_property
    def scenario_files(self) -> list[ScenarioFile]:
        return [] if self.scenario is None else parse_scenarios(self.scenario)

    @property
    def fragility_curve(self) -> Fragility:
        return USUAL_FRAGILITY if self.fragility is None else Fragility.parse(self.fragility)

    @property
    def zone_file(self) -> Path | None:
        return None if isinstance(self.hazards, list | None) else Path(self.hazards)

    @property
    def one_chance(self) -> float | None:
        """--block-prob, if it is a number and not a field's name."""
        if not isinstance(self.block_prob, str):
            return self.block_prob
        share = parse_share(self.block_prob)
        return None if share is None else float(share)

    @property
    def sets_chances(self) -> bool:
        """Roads' own chances, that is."""
        return self.one_chance is not None or self.block_by is not None or self.adds_to_chances

    @property
    def adds_to_chances(self) -> bool:
        """By length or by zones."""
        return self.block_per_km is not None or not (self.zone_file is None or self.whole_zones)

    @property
    def adds_hazards(self) -> bool:
        return self.whole_zones or self.scenario is not None or isinstance(self.hazards, list)


def _system(flag: str, words: str | int | None) -> System | None:
    try:
        return None if words is None else parse_system(str(words))
    except ValueError as error:
        raise InputError(f"{flag}: {error}; give a code such as EPSG:3857, or local") from None
