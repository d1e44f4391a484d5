"""The scenarios of a flood, from rasters of depths and from polygons of its extent."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from ctpd.geo.lines import Integers, MapLines
from ctpd.hazards.crossings import UNDERPASS, Crossings, knows_bridges
from ctpd.hazards.options import WET, FloodOptions, ScenarioFile, ZoneOptions
from ctpd.hazards.rasters import RasterOverlay, touches_water
from ctpd.hazards.stretches import find_stretches, share_out
from ctpd.hazards.wet_parts import ends_along, join_parts
from ctpd.hazards.zones import Zone, ZoneOverlay, with_chances_of
from ctpd.io.features import is_layer, raster_tables
from ctpd.io.fields import label
from ctpd.io.notes import note
from ctpd.io.rasters import local_gdal
from ctpd.io.sources import PICKING, Source, opened, split_parts, without_compression
from ctpd.model.columns import Flags, Floats
from ctpd.model.hazards import FLOODED, Hazard, Scenario, unique_names
from ctpd.model.network import Network, add_hazards

_BANK = 30  # metres from a bridge's head, to which an extent may be the river's
_PIECE = 5  # metres, to which water is placed along a road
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


class _ScenarioReader:
    """Reads the files of one flood over a map, and gathers what it assumes of them.

    Its arrays have a place for each road, and after those for each location.
    """

    def __init__(
        self, network: Network, options: FloodOptions, zones: ZoneOptions, stack: ExitStack
    ) -> None:
        self._network, self._options, self._stack = network, options, stack
        self._lines = MapLines.of(network, "--scenario", with_locations=True)
        self._zone_options = zones
        self._roads, self._locations = len(network.roads), np.array([*network.locations], object)
        self._owners = self._roads + len(self._locations)
        self._crossings = Crossings(network, self._lines, options.flood_bridges)
        self._stretches = find_stretches(network)
        self.has_rasters = False
        self._files_by_sentence: dict[str, list[str]] = defaultdict(list)
        self._outside = np.zeros(self._roads, bool)  # of any raster
        self._crossed = np.zeros(self._roads, bool)  # with any scenario's water along them

    def read(self, name: str, file: ScenarioFile) -> Scenario:
        """Read one scenario from its raster or its polygons."""
        with _opened(file.path, file.parts) as (source, parts):
            if _holds_polygons(source, parts):
                zones, depths = self._from_polygons(source, parts), np.zeros(self._roads)
                alone = with_chances_of(zones, np.zeros(self._owners))
                on_roads = [z._replace(touched=z.touched[z.touched < self._roads]) for z in zones]
                chances = with_chances_of(on_roads, np.zeros(self._roads), self._stretches)
                wet = [zone.wet_rows(self._roads) for zone in zones]
            else:
                metres, rows = self._from_raster(source, parts, label(file.path.name))
                wet = [rows]
                alone = self._options.curve.chances(metres)
                chances = share_out(self._stretches, alone[: self._roads])
                depths = np.where(metres == WET, 0.0, metres)[: self._roads]
        flooded = self._locations[self._are_flooded(alone)]
        scenario = Scenario.from_columns(name, file.weight, chances, depths, flooded)
        return replace(scenario, wet_parts=join_parts(wet))

    def assumptions(self) -> list[str]:
        """Return what was assumed of the files that have been read, as sentences."""
        sentences = [
            words.format(files=_listed(files), outside=f"{self._outside.sum():,}")
            for words, files in self._files_by_sentence.items()
        ]
        crossings = self._crossings
        remarks = {
            "Bridges and tunnels are judged at their ends, and not by the water that they cross"
            " ({count} here; --flood-bridges floods them).": crossings.spans,
            "Bridges and tunnels that are merged with their approaches are closed by any water"
            " along them ({count} here; --permanent-water leaves rivers out, and"
            " --no-flood-bridges judges them at their ends).": crossings.merged,
            f"Tunnels of up to {UNDERPASS} m are taken for underpasses, which hold the water that"
            " is mapped over them ({count} here).": crossings.underpasses,
        }
        for words, roads in remarks.items():
            if count := (self._crossed & roads).sum():
                sentences.append(words.format(count=f"{count:,}"))
        is_settled = self._options.flood_bridges or self._options.permanent_water
        if self.has_rasters and not (knows_bridges(self._network) or is_settled):
            sentences.append(
                "The map has no field `bridge`, so any bridge is taken to be as deep as the water"
                " below it (--permanent-water leaves rivers out)."
            )
        return sentences

    def _from_polygons(self, source: Source, parts: list[str]) -> list[Zone]:
        """Return the file's polygons, each with the owners for which its water counts."""
        overlay, has_span = self._extents
        zones = overlay.read(_layer_of(source, parts))
        is_wet = np.zeros(self._owners, bool)
        for zone in zones:
            is_wet[zone.touched] |= zone.chance > 0
        self._crossed |= is_wet[: self._roads]
        at_heads = self._crossings.roads_at_heads()
        is_span = np.append(self._crossings.spans, np.zeros(len(self._locations), bool))
        roads, ends = self._crossings.water_from_ends(at_heads, has_span, is_wet)

        def judged(zone: Zone) -> Zone:
            own = zone.touched[~is_span[zone.touched]]
            is_covered = np.isin(roads, np.setdiff1d(own, zone.spans[:, 0]))
            is_taken = np.isin(self._roads + ends, zone.touched) & ~is_covered
            at_ends = ends_along(self._network, roads[is_taken], ends[is_taken])
            spans = np.vstack([zone.spans[np.isin(zone.spans[:, 0], own)], at_ends])
            return zone._replace(touched=np.union1d(own, roads[is_taken]), spans=spans)

        return [judged(zone) for zone in zones]

    def _from_raster(self, source: Source, parts: list[str], name: str) -> tuple[Floats, Floats]:
        """Return the depths in metres that the raster gives, and its rows of wet parts."""
        self.has_rasters = True
        metres, wet_rows, crossed, outside, sentences = self._rasters.read(source, parts)
        self._crossed |= crossed[: self._roads]
        if len(outside := outside[outside < self._roads]):
            self._outside[outside] = True
            sentences.append(
                "Roads are taken to be dry where they lie outside {files}, as {outside} of"
                f" {self._roads:,} do."
            )
        for words in sentences:
            self._files_by_sentence[words].append(name)
        return metres, wet_rows

    @cached_property
    def _rasters(self) -> RasterOverlay:
        self._stack.enter_context(local_gdal())
        find = self._find_permanent_water if self._options.permanent_water else None
        return RasterOverlay(self._network, self._lines, self._crossings, self._options, find)

    @cached_property
    def _extents(self) -> tuple[ZoneOverlay, Flags]:
        """Return an overlay of the lines that extents may flood, and which owners have any.

        What is in permanent water is left out, and what is near a bridge's head belongs to that.
        """
        lines, (roads, heads) = self._lines, self._crossings.roads_at_heads()
        if self._options.permanent_water:
            spans = np.flatnonzero(self._crossings.spans)
            in_water = np.setdiff1d(lines.owners[self._find_permanent_water(lines)], spans)
            if len(in_water):
                lines = lines.in_pieces(in_water, _PIECE)
                lines = lines.only(
                    ~self._find_permanent_water(lines) | np.isin(lines.owners, spans)
                )
        if len(heads):
            places = self._lines.only(np.isin(self._lines.owners, self._roads + heads))
            lines = _with_banks_at_heads(lines.in_pieces(roads, _PIECE), roads, places)
        has_lines = np.isin(np.arange(self._owners), lines.owners)
        return ZoneOverlay(self._network, lines, self._zone_options), has_lines

    def _find_permanent_water(self, lines: MapLines) -> Flags:
        """Tell which of the lines touch the water of --permanent-water."""
        name, given = split_parts(os.fspath(self._options.permanent_water or ""))
        lines = replace(lines, owners=np.arange(len(lines.owners)))
        with _opened(Path(name), given) as (source, parts):
            if _holds_polygons(source, parts):
                overlay = ZoneOverlay(self._network, lines, ZoneOptions())
                touched = overlay.touched_by(_layer_of(source, parts))
                found = np.isin(lines.owners, touched)
            else:
                with local_gdal():
                    found = touches_water(source, parts, lines, self._options)
            if not found.any():
                note("%s: no road comes near this permanent water", source.path)
        return found

    def _are_flooded(self, chances: Floats) -> Flags:
        """Tell which locations are in water that would block a road at even odds or worse."""
        is_deep = chances >= FLOODED
        has_wet_road = np.zeros(len(self._locations), bool)  # unlike a junction of dry bridges
        for ends in (self._network.end_a, self._network.end_b):
            has_wet_road[ends[is_deep[: self._roads]]] = True
        return has_wet_road & is_deep[self._roads :]


def _with_banks_at_heads(lines: MapLines, roads: Integers, heads: MapLines) -> MapLines:
    """Return the lines, with those roads' pieces near a bridge's head owned by that head."""
    import shapely

    pieces, owners = np.flatnonzero(np.isin(lines.owners, roads)), lines.owners.copy()
    scale = lines.system.scale_at(tuple(heads.xy[0]))
    tree = shapely.STRtree(shapely.points(heads.middles() * scale))
    near, head = tree.query_nearest(shapely.points(lines.middles()[pieces] * scale), _BANK)
    owners[pieces[near]] = heads.owners[head]
    return replace(lines, owners=owners)


@contextmanager
def _opened(path: Path, parts: Sequence[str]) -> Iterator[tuple[Source, list[str]]]:
    """Open a raster or a layer, and give it with those of its parts that are yet to be picked."""
    with opened(_main_file(path), parts[0] if parts else None, PICKING, any_size=True) as source:
        if not source.head:
            raise source.error("the file is empty")
        yield source, [*([] if source.layer is None else [source.layer]), *parts[1:]]


def _layer_of(source: Source, parts: list[str]) -> Source:
    if len(parts) > 1:
        raise source.error(f"a layer has no parts, so #{parts[1]} does not apply")
    return source.asking(parts[0] if parts else None)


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
