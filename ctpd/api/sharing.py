"""The files that `replay` and `report` write for others to open: a page, and layers for a GIS."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from ctpd.api.outputs import require_free, require_suffix
from ctpd.errors import InputError

if TYPE_CHECKING:
    from ctpd.analysis.replays import Replay
    from ctpd.analysis.report import Report
    from ctpd.store.database import Database
    from ctpd.ui.export.layers import Layers


class Files(NamedTuple):
    html: Path | None = None
    geojson: Path | None = None
    gpkg: Path | None = None

    @classmethod
    def named(cls, path: Path, *others: str) -> Self:
        """That one, checked, of the kind that its name says. The caller handles the `others`."""
        kinds = {".html": "html", ".htm": "html", ".geojson": "geojson", ".json": "geojson"}
        if not (kind := (kinds | {".gpkg": "gpkg"}).get(path.suffix.lower())):
            listed = ", ".join([".html", *others, ".geojson or .gpkg"])
            raise InputError(f"{path}: the name must end in {listed}")
        files = cls(**{kind: path})
        files.check(force=True)
        return files

    def check(self, force: bool) -> None:
        if self.html:
            require_suffix(self.html, "--html", [".html", ".htm"])
            require_free(self.html, may_replace=True)  # as a picture is
        if self.geojson:
            require_suffix(self.geojson, "--geojson", [".geojson", ".json"], or_none=True)
            require_free(self.geojson, force)
        if self.gpkg:
            from ctpd.formats.parsing.gis import require_pyogrio

            require_suffix(self.gpkg, "--gpkg", [".gpkg"])
            require_free(self.gpkg, force)
            require_pyogrio()

    def check_report(self, report: "Report", instances: list[str]) -> None:
        if not (self.geojson or self.gpkg):
            return
        if len(instances) > 1:
            raise InputError(f"a layer holds one instance; choose, as in --instance {instances[0]}")
        if not any(each.runs for each in report.results if each.instance in instances):
            raise InputError("no run is complete, so the roads have no figures")

    def write_replay(
        self, replays: list["Replay"], step: int | None, *, revealed: bool, playing: bool
    ) -> None:
        from ctpd.formats.parsing.text import write_file

        if self.html:
            from ctpd.ui.pages.replay import replay_page

            write_file(self.html, replay_page(replays, step, revealed=revealed, playing=playing))
        if self.geojson or self.gpkg:
            from ctpd.ui.export.trip_layers import trip_layers

            self._write_layers(trip_layers(replays[0]))

    def write_report(self, database: "Database", report: "Report", instances: list[str]) -> None:
        if not any(self):
            return
        from ctpd.analysis.distributions import distributions
        from ctpd.formats.parsing.text import write_file
        from ctpd.ui.export.road_layers import road_layers
        from ctpd.ui.pages.report import report_page

        # One at a time, as each may be a city.
        shown = (
            each for name in instances for each in distributions(database, report.experiment, name)
        )
        if self.html:
            write_file(self.html, report_page(report, shown))
        if self.geojson or self.gpkg:
            (only,) = distributions(database, report.experiment, instances[0])
            self._write_layers(road_layers(report.experiment, only))

    def _write_layers(self, layers: "Layers") -> None:
        from ctpd.formats.parsing.text import write_file
        from ctpd.ui.export.geopackage import as_geopackage
        from ctpd.ui.export.layers import as_geojson

        if self.gpkg:
            write_file(self.gpkg, as_geopackage(layers))
        if self.geojson:
            write_file(self.geojson, as_geojson(layers))
