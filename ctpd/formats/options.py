"""How to read a map. Each field is a flag of the commands, and a keyword of `load`."""

import os
import sys
from dataclasses import dataclass
from typing import get_args, get_origin, get_type_hints

from ctpd.errors import InputError, unknown_word
from ctpd.formats.boxes import Box
from ctpd.formats.coordinates import System, parse_system
from ctpd.formats.parsing.numbers import DECIMAL_MARKS, parse_share
from ctpd.formats.streets import OPPOSITE_ARCS

METRES_PER_UNIT = {"m": 1.0, "km": 1000.0, "mi": 1609.344, "ft": 0.3048}
NETWORKS = ("drive", "walk", "bike")
_ONLY_FOR = {
    "network": "OpenStreetMap files",
    "nodes": "edge lists and TNTP files",
    "layer": "files with layers or sheets, and archives",
}
_WIDEST_SNAP = 1000  # metres


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    start: str | None = None
    goal: str | list[str] | None = None
    goals: str | os.PathLike[str] | None = None
    sensing_cost: float | None = None
    give_up_cost: float | None = None
    directed: bool | None = None

    network: str | None = None
    bbox: str | tuple[float, ...] | list[float] | None = None
    layer: str | None = None
    goals_layer: str | None = None
    hazards_layer: str | None = None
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
    hazards: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        for name, kind in get_type_hints(ReadOptions).items():
            allowed = tuple(get_origin(each) or each for each in get_args(kind) or [kind])
            value = getattr(self, name)
            if not isinstance(value, allowed + (int,) * (float in allowed)):
                raise InputError(f"{name} cannot be {value!r:.60}")
            texts = value or [""] if isinstance(value, list) else [value]
            if any(isinstance(text, str) and not text.strip() for text in texts):
                raise InputError(f"--{name.replace('_', '-')} is empty")
        for flag, value, choices in (
            ("--network", self.network, NETWORKS),
            ("--decimal", self.decimal, DECIMAL_MARKS),
            ("--opposite-arcs", self.opposite_arcs, OPPOSITE_ARCS),
            ("--cost-unit", self.cost_unit, METRES_PER_UNIT),
        ):
            if value is not None and value not in choices:
                raise InputError(unknown_word(f"{flag} value", value, choices))
        if (self.from_field is None) != (self.to_field is None):
            raise InputError("--from-field and --to-field go together")
        for name in ("goals", "hazards"):
            if getattr(self, f"{name}_layer") and getattr(self, name) is None:
                raise InputError(f"--{name}-layer goes with --{name}")
        if self.block_prob is not None and self.open_prob is not None:
            raise InputError("choose one of --block-prob and --open-prob")
        for flag, chance in (
            ("--block-prob", self.one_chance),
            ("--block-per-km", self.block_per_km),
        ):
            if chance is not None and not 0 <= chance < 1:
                raise InputError(f"{flag} must be from 0 to below 1, not {chance:g}")
        if self.give_up_cost is not None and not 0 <= self.give_up_cost <= sys.float_info.max:
            raise InputError(
                "--give-up-cost, the cost of giving up, must be a finite number from 0 up, not"
                f" {self.give_up_cost!r:.30}"
            )
        if self.snap is not None and not 0 <= self.snap <= _WIDEST_SNAP:
            raise InputError(
                f"--snap must be from 0 to {_WIDEST_SNAP} metres, not {self.snap!r:.30}"
            )
        _ = self.system, self.box  # a slip is told before the file is read

    @property
    def typed_goals(self) -> list[str]:
        return [self.goal] if isinstance(self.goal, str) else self.goal or []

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

    @property
    def system(self) -> System | None:
        try:
            return None if self.crs is None else parse_system(str(self.crs))
        except ValueError as error:
            raise InputError(f"--crs: {error}; give a code such as EPSG:3857, or local") from None

    @property
    def one_chance(self) -> float | None:
        """--block-prob, if it is a number and not a field's name."""
        if not isinstance(self.block_prob, str):
            return self.block_prob
        share = parse_share(self.block_prob)
        return None if share is None else float(share)

    @property
    def adds_hazards(self) -> bool:
        return not (self.block_by is None and self.block_per_km is None and self.hazards is None)
