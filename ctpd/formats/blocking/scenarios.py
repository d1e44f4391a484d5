"""Hazards from files: scenarios, and zones that fail as a whole."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ctpd.formats.blocking.chances import any_of
from ctpd.formats.blocking.depths import Depths, DepthSampler
from ctpd.formats.blocking.scenario_flags import ScenarioFile, names_of
from ctpd.formats.blocking.scenario_notes import ScenarioNotes
from ctpd.formats.blocking.zones import Zones
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.gis import is_layer, raster_tables
from ctpd.formats.parsing.labels import bridges_among
from ctpd.formats.parsing.rasters import local_gdal
from ctpd.formats.parsing.sources import PICKING, Source, opened, opened_part
from ctpd.model.hazards import MOST_HAZARDS, Hazard, Scenario


def whole_zones(draft: Draft, options: ReadOptions) -> Iterator[Hazard]:
    """One for each zone that may block a road."""
    assert options.zone_file is not None
    finder = Zones(draft, "--hazards", options.zone_prob)
    with opened_part(options.zone_file) as source:
        zones = [zone for zone in finder.read(source) if zone.roads and zone.chance]
    if len(zones) > MOST_HAZARDS:
        raise source.error(f"{len(zones):,} zones touch roads, and the limit is {MOST_HAZARDS:,}")
    for zone in zones:
        blocked = Scenario.of("blocked", zone.chance, ((road, 1.0) for road in zone.roads))
        yield Hazard(zone.name, (blocked,))


def hazard_of_scenarios(draft: Draft, options: ReadOptions) -> Hazard:
    if not draft.coordinates:
        raise draft.error("the map has no coordinates, so --scenario cannot place its roads")
    files, scenarios = options.scenario_files, []
    with ExitStack() as stack:
        reader, notes = _Reader(draft, options, stack), ScenarioNotes(draft, options)
        for name, file in zip(names_of(files), files, strict=True):
            chances, depths = reader.read(file)
            notes.add(file, chances, depths)
            roads = np.flatnonzero(chances)
            pairs = zip(roads.tolist(), chances[roads].tolist(), strict=True)
            scenarios.append(Scenario.of(name, file.weight, pairs))
    notes.tell(reader.bridges)
    return Hazard("flood", tuple(scenarios))


class _Reader:
    def __init__(self, draft: Draft, options: ReadOptions, stack: ExitStack) -> None:
        self._draft, self._options, self._stack = draft, options, stack
        self.bridges = bridges_among(draft.field_names(), (road.fields for road in draft.roads))

    def read(self, file: ScenarioFile) -> tuple[Any, Depths | None]:
        """Each road's chance of being blocked, and its depth if the file is a raster."""
        parts, options = [*file.parts], self._options
        first = parts.pop(0) if parts else None
        with opened(_in_folder(file.path), first, PICKING, any_size=True) as source:
            if not source.head:
                raise source.error("the file is empty")
            parts = [source.layer, *parts] if source.layer is not None else parts
            if _holds_polygons(source, parts):
                return self._from_polygons(source, parts), None
            depths = self._sampler.sample(source, parts)
        if not options.flood_bridges:
            depths.metres[self.bridges or []] = 0
        chances, wet = np.zeros(len(depths.metres)), depths.metres > 0
        chances[wet] = options.fragility_curve.chances(depths.metres[wet])
        return chances, depths

    def _from_polygons(self, source: Source, parts: list[str]) -> Any:
        if len(parts) > 1:
            raise source.error(f"a layer has no parts, so #{parts[1]} does not apply")
        by_road = self._zones.chances(source.asking(parts[0] if parts else None))
        chances = np.array([*map(any_of, by_road)])
        if self._options.flood_bridges is False:
            chances[self.bridges or []] = 0
        return chances

    @cached_property
    def _zones(self) -> Zones:
        return Zones(self._draft, "--scenario", self._options.zone_prob)

    @cached_property
    def _sampler(self) -> DepthSampler:
        self._stack.enter_context(local_gdal())
        return DepthSampler(self._draft, self._options.scenario_system, self._options.depth_unit)


def _in_folder(path: Path) -> Path:
    """An Esri grid is a folder."""
    header = path / "hdr.adf"
    return header if os.path.isfile(header) else path  # noqa: PTH113  (Path's raises on long text)


def _holds_polygons(source: Source, parts: Sequence[str]) -> bool:
    if tables := raster_tables(source):  # a GeoPackage may hold both kinds
        return bool(parts) and parts[0] not in tables and not re.fullmatch(r"\d+|max", parts[0])
    return is_layer(source)
