"""How to read a map. Each option is a flag of the commands, and a keyword of `load`."""

import os
from collections.abc import Collection
from dataclasses import dataclass, field, fields
from typing import Any, Self, TypeVar, get_args, get_origin, get_type_hints

from ctpd.errors import InputError, unknown_word
from ctpd.geo.systems import CoordinateSystem, parse_system
from ctpd.io.numbers import DECIMAL_MARKS, parse_share
from ctpd.io.one_way import parse_codes
from ctpd.io.opposite_arcs import OPPOSITE_ARCS
from ctpd.io.reshaping import Box
from ctpd.model.units import UNITS
from ctpd.streets.profiles import PROFILES

_Options = TypeVar("_Options")

TRAVEL_TIME = "travel_time"  # as a cost field, the seconds that OpenStreetMap's tags imply

_ONLY_FOR = {
    "network": "reading an extract, a layer or a table",
    "nodes": "edge lists and TNTP files",
    "layer": "files with layers or sheets, and archives",
}
_WIDEST_SNAP = 1000  # metres


@dataclass(frozen=True, kw_only=True)
class FileOptions:
    """Where the map is in its files, and how they write numbers and coordinates."""

    layer: str | None = None
    nodes: str | os.PathLike[str] | None = None
    decimal: str | None = None
    crs: str | int | None = None

    def __post_init__(self) -> None:
        check_types(self)
        check_choice("--decimal", self.decimal, DECIMAL_MARKS)
        _ = self.system  # a slip is told before the file is read

    @property
    def system(self) -> CoordinateSystem | None:
        """Return the system of coordinates that takes the place of the file's own."""
        return parse_system_flag("--crs", self.crs)


@dataclass(frozen=True, kw_only=True)
class FieldOptions:
    """Which fields hold the roads' ends, costs, chances and directions, and in what terms."""

    from_field: str | None = None
    to_field: str | None = None
    cost_field: str | None = None
    cost_unit: str | None = None
    speed_field: str | None = None
    default_speed: float | None = None
    block_prob: str | None = None  # as a number, it is an option of the rules
    open_prob: str | None = None
    percent: bool = False
    oneway_field: str | None = None
    oneway_codes: str | None = None

    def __post_init__(self) -> None:
        check_types(self)
        check_choice("--cost-unit", self.cost_unit, UNITS)
        if (self.from_field is None) != (self.to_field is None):
            raise InputError("--from-field and --to-field go together")
        if (speed := self.default_speed) is not None:
            if not self.speed_field:
                raise InputError("--default-speed goes with --speed-field")
            if not 0 < speed < 10_000:
                raise InputError(f"--default-speed must be km/h above 0, not {speed!r:.30}")
        _ = self.ways_of_codes

    @property
    def ways_of_codes(self) -> dict[str, str]:
        """Return the way that --oneway-codes gives to each code."""
        return parse_codes(self.oneway_codes) if self.oneway_codes else {}

    def refuse_names(self, source: object) -> None:
        """Refuse the options that name fields, for a source whose fields are fixed."""
        flags = {
            "--block-prob with a field's name": self.block_prob not in (None, "p_blocked"),
            "--open-prob": self.open_prob,
            "--percent": self.percent,
            "--cost-field": self.cost_field not in (None, "cost"),
            "--from-field": self.from_field,
            "--oneway-field": self.oneway_field,
            "--oneway-codes": self.oneway_codes,
        }
        for flag in filter(flags.get, flags):
            raise InputError(f"{source}: its fields are fixed, so {flag} does not apply")


@dataclass(frozen=True, kw_only=True)
class RoadOptions:
    """Which of the source's lines become roads, how they join, and which ways they lead."""

    network: str | None = None
    bbox: str | tuple[float, ...] | list[float] | None = None
    directed: bool | None = None
    opposite_arcs: str = "auto"
    snap: float | None = None

    def __post_init__(self) -> None:
        check_types(self)
        check_choice("--network", self.network, PROFILES)
        check_choice("--opposite-arcs", self.opposite_arcs, OPPOSITE_ARCS)
        if (snap := self.snap) is not None and not 0 <= snap <= _WIDEST_SNAP:
            raise InputError(f"--snap must be from 0 to {_WIDEST_SNAP} metres, not {snap!r:.30}")
        _ = self.box

    @property
    def box(self) -> Box | None:
        """Return the box of --bbox, if it is given."""
        words = self.bbox if isinstance(self.bbox, str | None) else ",".join(map(str, self.bbox))
        try:
            return None if words is None else Box.parse(words)
        except ValueError as error:
            raise InputError(f"--bbox: {error}") from None


@dataclass(frozen=True)
class ReadOptions:
    """All that bears on the network that is read from a source."""

    file: FileOptions = field(default_factory=FileOptions)
    fields: FieldOptions = field(default_factory=FieldOptions)
    roads: RoadOptions = field(default_factory=RoadOptions)
    has_one_chance: bool = False  # all roads will get one, so the source's own are not read
    wants_time: bool = False  # a cost in a flag is a time, so roads should cost theirs
    keeps_costs: bool = False  # no cost is converted, whatever unit its field's name suggests

    @classmethod
    def take_from(cls, keywords: dict[str, Any], *, wants_time: bool = False) -> Self:
        """Remove these options from the keywords. `block_prob` stays if it is a number."""
        chance = keywords.pop("block_prob", None)
        if chance is not None and keywords.get("open_prob") is not None:
            raise InputError("choose one of --block-prob and --open-prob")
        share = parse_share(chance) if isinstance(chance, str) else None
        is_field = isinstance(chance, str) and share is None
        named = take_options(FieldOptions, keywords, block_prob=chance if is_field else None)
        if not is_field:
            keywords["block_prob"] = chance if share is None else float(share)
        file, roads = take_options(FileOptions, keywords), take_options(RoadOptions, keywords)
        return cls(file, named, roads, chance is not None and not is_field, wants_time)

    @property
    def asks_for_times(self) -> bool:
        """Tell whether roads are to cost their travel time, with no field of speeds to go by."""
        named = self.fields.cost_field
        is_asked = named == TRAVEL_TIME or (self.wants_time and not named)
        return is_asked and not self.fields.speed_field

    def refuse(self, source: object, *names: str) -> None:
        """Refuse those of the named options that are given, as they are for other sources."""
        given = vars(self.file) | vars(self.roads)
        for name in names:
            if given[name] is not None:
                raise InputError(f"{source}: --{name} is only for {_ONLY_FOR[name]}")


def option_names(*kinds: Any) -> list[str]:
    """List the keywords that some dataclasses of options take."""
    return [each.name for kind in kinds for each in fields(kind)]


KEYWORDS = option_names(FileOptions, FieldOptions, RoadOptions)


def take_options(kind: type[_Options], keywords: dict[str, Any], **others: Any) -> _Options:
    """Make a dataclass of options from the keywords that it takes, and remove those."""
    taken = {name: keywords.pop(name) for name in option_names(kind) if name in keywords}
    return kind(**taken, **others)


def check_choice(flag: str, value: str | None, choices: Collection[str]) -> None:
    """Refuse a flag's value that is none of its choices."""
    if value is not None and value not in choices:
        raise InputError(unknown_word(f"{flag} value", value, choices))


def check_types(options: Any) -> None:
    """Raise InputError if a field of the dataclass is not of its type, or is an empty text."""
    for name, kind in get_type_hints(type(options)).items():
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
