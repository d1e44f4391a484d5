"""An experiment's report."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

from ctpd.analysis.report import LowerBound, Report, build_report
from ctpd.api.arguments import FileName
from ctpd.api.experiments import ExperimentRef, number_in
from ctpd.api.sharing import Files
from ctpd.api.stores import Db, opened
from ctpd.errors import InputError, unknown_word
from ctpd.io.text import as_path
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import fetch_instance
from ctpd.ui.notebook import progress_line


def report(
    experiment: ExperimentRef | None = None,
    *,
    db: Db = None,
    save: FileName | None = None,
    instance: str | None = None,
    lower_bound: bool = False,
) -> dict[str, Any]:
    """A stored experiment's report, as far as it has got, as `ctpd report` gives it.

    Args:
        experiment: Its number or an earlier report; by default the latest.
        db: The store, as for `evaluate`.
        save: A file to write or replace: an .html page, or the roads' figures as .geojson or .gpkg.
        instance: The name of the instance that this file is to show.
        lower_bound: Whether to bound each instance's least expected cost, which takes seconds each.

    Returns:
        The dictionary of `report --json`.
    """
    if instance is not None and save is None:
        raise InputError("instance= goes with save=")
    files = Files() if save is None else Files.named(as_path(save))
    with opened(db) as database:
        built = build_report(database, number_in(database, experiment))
        files.check_report(built, chosen := instances_among(built, instance))
        if lower_bound:
            with progress_line() as line:
                built = with_lower_bounds(database, built, line.show)
        files.write_report(database, built, chosen)
    return asdict(built)


def with_lower_bounds(database: Database, built: Report, show: Callable[[str], None]) -> Report:
    from ctpd.analysis.solving import lower_bound_of

    bounds: list[LowerBound] = []
    with database.read() as connection:
        members = load_experiment(connection, built.experiment).instances
    for instance_id, name in members.items():
        instance = fetch_instance(database, instance_id)
        show(f"Sampling a lower bound for instance {len(bounds) + 1} of {len(members)}")
        bounds.append(replace(lower_bound_of(instance), instance=name))
    return replace(built, lower_bounds=bounds)


def instances_among(built: Report, wanted: str | None) -> list[str]:
    names = list(dict.fromkeys(result.instance or "" for result in built.results))
    if wanted is not None and wanted not in names:
        raise InputError(unknown_word("instance", str(wanted), names))
    return names if wanted is None else [wanted]
