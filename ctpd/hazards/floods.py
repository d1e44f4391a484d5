"""The scenarios of a flood, from rasters of depths and from polygons of its extent."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from ctpd.geo.lines import MapLines
from ctpd.hazards.options import WET, FloodOptions, ScenarioFile, ZoneOptions
from ctpd.hazards.rasters import Flags, RasterOverlay
from ctpd.hazards.zones import ZoneOverlay, with_chances_of
from ctpd.io.features import is_layer, raster_tables
from ctpd.io.fields import folded, label, listed, meaning
from ctpd.io.notes import note
from ctpd.io.rasters import local_gdal
from ctpd.io.sources import PICKING, Source, opened, without_compression
from ctpd.model.columns import Floats
from ctpd.model.hazards import Hazard, Scenario, unique_names
from ctpd.model.network import Network, add_hazards

_BRIDGE_FIELDS = ("bridge", "is_bridge")
_NO_BRIDGE = (None, 0, "low_water_crossing")  # which is built to go under
_RASTER_OPTIONS = ("fragility", "depth_unit", "depth_codes", "scenario_crs")
_MOST_NAMED = 3  # files, in one sentence


def with_floods(network: Network, options: FloodOptions, zones: ZoneOptions) -> Network:
    """Return the network with one more hazard, whose scenarios are the files of --scenario.

    What had to be assumed of the files is added to the network's assumptions.
    """
    if not options.files:
        return network
    with ExitStack() as stack:
        reader = _ScenarioReader(network, options, zones, stack)
        scenarios = tuple(map(reader.read, _names(options.files), options.files))
    for name in _RASTER_OPTIONS:
        if not reader.has_rasters and getattr(options, name) is not None:
            note("--%s changes nothing, as no scenario is a raster", name.replace("_", "-"))
    assumptions = [*network.assumptions, *_on_return_periods(options), *reader.assumptions()]
    network = replace(network, assumptions=tuple(dict.fromkeys(assumptions)))
    return add_hazards(network, [Hazard("flood", scenarios)])


def find_bridges(network: Network) -> Flags | None:
    """Tell for each road whether it is a bridge. Return None if no field of the map says."""

    def is_bridge(cell: str) -> bool:
        return any(meaning(value) not in _NO_BRIDGE for value in listed(cell.strip()))

    fields = [field for name, field in network.fields.items() if folded(name) in _BRIDGE_FIELDS]
    bridges = np.zeros(len(network.roads), bool)
    for field in fields:
        bridges[field.roads_where(is_bridge)] = True
    return bridges if fields else None


class _ScenarioReader:
    """Reads the files of one flood over a map, and gathers what it assumes of them.

    Its arrays have a place for each road, and after those for each location.
    """

    def __init__(
        self, network: Network, options: FloodOptions, zones: ZoneOptions, stack: ExitStack
    ) -> None:
        self._network, self._options, self._stack = network, options, stack
        self._lines = MapLines.of(network, "--scenario", with_locations=True)
        self._zones = ZoneOverlay(self._lines, zones)
        self._roads, self._locations = len(network.roads), np.array([*network.locations], object)
        bridges = find_bridges(network)
        self._knows_bridges = bridges is not None
        self._bridges = np.flatnonzero([] if bridges is None else bridges)
        self.has_rasters = False
        self._files_by_sentence: dict[str, list[str]] = defaultdict(list)
        self._outside = np.zeros(self._roads, bool)  # of any raster
        self._spared = np.zeros(self._roads, bool)  # bridges over any raster's water

    def read(self, name: str, file: ScenarioFile) -> Scenario:
        """Read one scenario from its raster or its polygons."""
        parts = list(file.parts)
        first = parts.pop(0) if parts else None
        with opened(_main_file(file.path), first, PICKING, any_size=True) as source:
            if not source.head:
                raise source.error("the file is empty")
            if source.layer is not None:
                parts.insert(0, source.layer)
            if _holds_polygons(source, parts):
                chances, depths = self._from_polygons(source, parts), np.zeros(self._roads)
            else:
                metres = self._from_raster(source, parts, label(file.path.name))
                chances = self._options.curve.chances(metres)
                depths = np.where(metres == WET, 0.0, metres)[: self._roads]
        flooded = self._locations[self._are_flooded(chances)]
        return Scenario.from_columns(name, file.weight, chances[: self._roads], depths, flooded)

    def assumptions(self) -> list[str]:
        """Return what was assumed of the files that have been read, as sentences."""
        sentences = [
            words.format(files=_listed(files), outside=f"{self._outside.sum():,}")
            for words, files in self._files_by_sentence.items()
        ]
        if self._spared.any():
            sentences.append(
                f"Bridges are taken to stay dry, and {self._spared.sum():,} cross the flood's water"
                " (--flood-bridges floods them)."
            )
        if self.has_rasters and not self._knows_bridges and not self._options.flood_bridges:
            sentences.append(
                "The map has no field `bridge`, so any bridge is taken to be as deep as the water"
                " below it."
            )
        return sentences

    def _from_polygons(self, source: Source, parts: list[str]) -> Floats:
        """Return the chances that the file's polygons give."""
        if len(parts) > 1:
            raise source.error(f"a layer has no parts, so #{parts[1]} does not apply")
        zones = self._zones.read(source.asking(parts[0] if parts else None))
        chances = with_chances_of(zones, np.zeros(self._roads + len(self._locations)))
        if self._options.flood_bridges is False:
            chances[self._bridges] = 0
        return chances

    def _from_raster(self, source: Source, parts: list[str], name: str) -> Floats:
        """Return the depths in metres that the raster gives."""
        self.has_rasters = True
        metres, outside, sentences = self._rasters.read(source, parts)
        if len(outside := outside[outside < self._roads]):
            self._outside[outside] = True
            sentences.append(
                "Roads are taken to be dry where they lie outside {files}, as {outside} of"
                f" {self._roads:,} do."
            )
        for words in sentences:
            self._files_by_sentence[words].append(name)
        if not self._options.flood_bridges:
            self._spared[self._bridges] |= metres[self._bridges] > 0
            metres[self._bridges] = 0
        return metres

    @cached_property
    def _rasters(self) -> RasterOverlay:
        self._stack.enter_context(local_gdal())
        at_risk = np.arange(self._roads + len(self._locations)) < self._roads
        at_risk[self._bridges] = bool(self._options.flood_bridges)
        return RasterOverlay(self._lines, at_risk, self._options)

    def _are_flooded(self, chances: Floats) -> Flags:
        """Tell which locations are in water that would block a road at even odds or worse."""
        is_deep = chances >= 0.5
        has_wet_road = np.zeros(len(self._locations), bool)  # unlike a junction of dry bridges
        for ends in (self._network.end_a, self._network.end_b):
            has_wet_road[ends[is_deep[: self._roads]]] = True
        return has_wet_road & is_deep[self._roads :]


def _on_return_periods(options: FloodOptions) -> list[str]:
    """Say what the weights are chances of, if they come from return periods."""
    periods = [each.years for each in options.files if each.years]
    if not periods:
        return []
    if options.per_year:
        return ["Chances are for the worst day of a year, which may have no flood."]
    return [
        f"Chances are given a flood: one of the {min(periods):g}-year return period or worse"
        " (--per-year gives them for a year's worst day)."
    ]


def _names(files: list[ScenarioFile]) -> list[str]:
    """Name scenarios by their files' stems, or by their paths where the stems are alike."""
    stems = [" ".join([without_compression(each.path).stem, *each.parts]) for each in files]
    counts = Counter(stems)
    pairs = zip(stems, files, strict=True)
    names = (stem if counts[stem] == 1 else str(file) for stem, file in pairs)
    return unique_names(label(name) or "unnamed" for name in names)


def _listed(names: list[str]) -> str:
    *others, last = dict.fromkeys(names)
    if len(others) >= _MOST_NAMED:
        return f"{others[0]} and {len(others):,} more rasters"
    return f"{', '.join(others)} and {last}" if others else last


def _main_file(path: Path) -> Path:
    """Return the path, or the header within it if it is the folder of an Esri grid."""
    header = path / "hdr.adf"
    return header if os.path.isfile(header) else path  # noqa: PTH113  (Path's raises on long text)


def _holds_polygons(source: Source, parts: Sequence[str]) -> bool:
    if tables := raster_tables(source):  # a GeoPackage may hold both kinds
        return bool(parts) and parts[0] not in tables and not re.fullmatch(r"\d+|max", parts[0])
    return is_layer(source)
