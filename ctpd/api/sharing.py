"""The files that the commands write for others to open: a page, and layers for a GIS."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from ctpd.api.arguments import require_free, require_suffix
from ctpd.errors import InputError

if TYPE_CHECKING:
    from ctpd.analysis.replays import Replay
    from ctpd.analysis.report import Report
    from ctpd.store.database import Database
    from ctpd.town.analysis import Findings, Town
    from ctpd.ui.layers import Layers


class Files(NamedTuple):
    """The paths to write to, each of which is None if it was not asked for."""

    html: Path | None = None
    geojson: Path | None = None
    gpkg: Path | None = None
    csv: Path | None = None  # of an analysis's origins, or of the steps of its remedy

    @classmethod
    def named(cls, path: Path, *others: str, takes_csv: bool = False) -> Self:
        """Return one checked path, of the kind that its suffix says. The caller takes `others`."""
        kinds = {".html": "html", ".htm": "html", ".geojson": "geojson", ".json": "geojson"}
        if takes_csv:
            kinds, others = kinds | {".csv": "csv"}, (*others, ".csv")
        if not (kind := (kinds | {".gpkg": "gpkg"}).get(path.suffix.lower())):
            listed = ", ".join([".html", *others, ".geojson or .gpkg"])
            raise InputError(f"{path}: the name must end in {listed}")
        files = cls(**{kind: path})
        files.check(force=True)
        return files

    def check(self, force: bool) -> None:
        """Raise InputError if a file has the wrong suffix, or may not be replaced."""
        if self.html:
            require_suffix(self.html, "--html", [".html", ".htm"])
            require_free(self.html, may_replace=True)  # as a picture is
        if self.geojson:
            require_suffix(self.geojson, "--geojson", [".geojson", ".json"], or_none=True)
            require_free(self.geojson, force)
        if self.csv:
            require_suffix(self.csv, "--csv", [".csv"], or_none=True)
            require_free(self.csv, force)
        if self.gpkg:
            from ctpd.io.features import require_pyogrio

            require_suffix(self.gpkg, "--gpkg", [".gpkg"])
            require_free(self.gpkg, force)
            require_pyogrio()

    def check_report(self, report: "Report", instances: list[str]) -> None:
        """Raise InputError if layers are asked for, and those instances cannot give them."""
        if not (self.geojson or self.gpkg):
            return
        if len(instances) > 1:
            raise InputError(f"a layer holds one instance; choose, as in --instance {instances[0]}")
        if not any(each.runs for each in report.results if each.instance in instances):
            raise InputError("no run is complete, so the roads have no figures")

    def check_town(self, town: "Town") -> None:
        """Raise InputError if layers are asked for, and the town's map cannot give them."""
        if (self.geojson or self.gpkg) and not town.instance.coordinates:
            raise InputError(
                "the map has no coordinates, so it has no layers; --csv lists the origins"
            )

    def write_findings(self, findings: "Findings") -> None:
        """Write an analysis's page, its layers, and its table."""
        from ctpd.io.text import write_file
        from ctpd.ui.pages.town import town_page
        from ctpd.ui.town_layers import findings_csv, town_layers

        if self.geojson or self.gpkg:
            self.check_town(findings.analysis.town)
            self._write_layers(town_layers(findings))
        if self.html:
            write_file(self.html, town_page(findings))
        if self.csv:
            write_file(self.csv, findings_csv(findings))

    def write_replay(
        self, replays: list["Replay"], step: int | None, *, revealed: bool, playing: bool
    ) -> None:
        """Write a replay's page, and the layers of its first run."""
        from ctpd.io.text import write_file

        if self.html:
            from ctpd.ui.pages.replay import replay_page

            write_file(self.html, replay_page(replays, step, revealed=revealed, playing=playing))
        if self.geojson or self.gpkg:
            from ctpd.ui.layers import trip_layers

            self._write_layers(trip_layers(replays[0]))

    def write_report(self, database: "Database", report: "Report", instances: list[str]) -> None:
        """Write a report's page and its layers, which show those instances."""
        if not any(self):
            return
        from ctpd.analysis.estimates import Distribution, distributions
        from ctpd.io.text import write_file
        from ctpd.ui.layers import road_layers
        from ctpd.ui.pages.report import report_page

        # One at a time, as each may be a city.
        shown: Iterable[Distribution] = (
            each for name in instances for each in distributions(database, report.experiment, name)
        )
        if self.geojson or self.gpkg:
            (only,) = shown
            self._write_layers(road_layers(report.experiment, only))
            shown = [only]
        if self.html:
            write_file(self.html, report_page(report, shown))

    def _write_layers(self, layers: "Layers") -> None:
        from ctpd.io.text import write_file
        from ctpd.ui.layers import as_geojson, as_geopackage

        if self.gpkg:
            write_file(self.gpkg, as_geopackage(layers))
        if self.geojson:
            write_file(self.geojson, as_geojson(layers))
