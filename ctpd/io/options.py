"""How to read a map. Each field is a flag of the commands, and a keyword of `load`."""

import os
from dataclasses import dataclass
from typing import Any, get_args, get_origin, get_type_hints

from ctpd.errors import InputError, unknown_word
from ctpd.geo.systems import CoordinateSystem, parse_system
from ctpd.io.numbers import DECIMAL_MARKS, parse_share
from ctpd.io.one_way import parse_codes
from ctpd.io.opposite_arcs import OPPOSITE_ARCS
from ctpd.io.reshaping import Box
from ctpd.model.units import UNITS
from ctpd.trips.making import TripOptions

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
    cost_unit: str | None = None
    speed_field: str | None = None
    default_speed: float | None = None
    oneway_field: str | None = None
    oneway_codes: str | None = None

    def __post_init__(self) -> None:
        check_types(self)
        for flag, value, choices in (
            ("--network", self.network, _NETWORKS),
            ("--decimal", self.decimal, DECIMAL_MARKS),
            ("--opposite-arcs", self.opposite_arcs, OPPOSITE_ARCS),
            ("--cost-unit", self.cost_unit, UNITS),
        ):
            if value is not None and value not in choices:
                raise InputError(unknown_word(f"{flag} value", value, choices))
        if (self.from_field is None) != (self.to_field is None):
            raise InputError("--from-field and --to-field go together")
        if self.block_prob is not None and self.open_prob is not None:
            raise InputError("choose one of --block-prob and --open-prob")
        if self.snap is not None and not 0 <= self.snap <= _WIDEST_SNAP:
            raise InputError(
                f"--snap must be from 0 to {_WIDEST_SNAP} metres, not {self.snap!r:.30}"
            )
        if self.default_speed is not None and not self.speed_field:
            raise InputError("--default-speed goes with --speed-field")
        if self.default_speed is not None and not 0 < self.default_speed < 10_000:
            raise InputError(
                f"--default-speed must be km/h above 0, not {self.default_speed!r:.30}"
            )
        # A slip is told before the file is read.
        _ = self.trip, self.system, self.box, self.ways_of_codes

    @property
    def trip(self) -> TripOptions:
        return TripOptions(**{name: getattr(self, name) for name in OF_THE_TRIP})

    @property
    def wants_time(self) -> bool:
        return self.trip.wants_time

    @property
    def ways_of_codes(self) -> dict[str, str]:
        """Return the way that --oneway-codes gives to each code."""
        return parse_codes(self.oneway_codes) if self.oneway_codes else {}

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
            "--oneway-field": self.oneway_field,
            "--oneway-codes": self.oneway_codes,
        }
        for flag in filter(flags.get, flags):
            raise InputError(f"{source}: its fields are fixed, so {flag} does not apply")

    @property
    def system(self) -> CoordinateSystem | None:
        return parse_system_flag("--crs", self.crs)

    @property
    def one_chance(self) -> float | None:
        """--block-prob, if it is a number and not a field's name."""
        if not isinstance(self.block_prob, str):
            return self.block_prob
        share = parse_share(self.block_prob)
        return None if share is None else float(share)


def check_types(options: Any) -> None:
    """Raise InputError if a field of the dataclass is not of its type, or is an empty text."""
    for name, kind in get_type_hints(type(options)).items():
        if kind is Any:
            continue
        allowed = [get_origin(each) or each for each in get_args(kind) or [kind]]
        if float in allowed:
            allowed.append(int)
        value = getattr(options, name)
        if not isinstance(value, tuple(allowed)):
            raise InputError(f"{name} cannot be {value!r:.60}")
        texts = value or [""] if isinstance(value, list) else [value]
        if any(isinstance(text, str) and not text.strip() for text in texts):
            raise InputError(f"--{name.replace('_', '-')} is empty")


def parse_system_flag(flag: str, words: str | int | None) -> CoordinateSystem | None:
    """Return the system of coordinates that the flag names, if it is given."""
    try:
        return None if words is None else parse_system(str(words))
    except ValueError as error:
        raise InputError(f"{flag}: {error}; give a code such as EPSG:3857, or local") from None
