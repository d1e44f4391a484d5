"""Finding the experiment that a Python caller means."""

import math
from collections.abc import Mapping
from typing import Any

from ctpd.api.arguments import whole_number
from ctpd.errors import InputError
from ctpd.store.database import Database
from ctpd.store.results import fetch_progress

ExperimentRef = int | Mapping[str, Any]  # its number, or its report


def number_in(database: Database, experiment: ExperimentRef | None) -> int:
    """With None, of the latest."""
    return (
        fetch_progress(database, None).experiment
        if experiment is None
        else number_of(database, experiment)
    )


def number_of(database: Database, experiment: ExperimentRef) -> int:
    """Every store counts from 1, so with `db` forgotten a report would name a stranger."""
    given = experiment if isinstance(experiment, Mapping) else {"experiment": experiment}
    rule = "an experiment is given by its number or its report"
    number = fetch_progress(database, whole_number(given.get("experiment"), rule)).experiment
    if "results" in given and not _is_report_of(database, number, given):
        raise InputError(
            f"this report is not of experiment {number} in {database.address}. Give the db= that"
            " it was made with"
        )
    return number


def _is_report_of(database: Database, number: int, given: Mapping[str, Any]) -> bool:
    """It may be from before the experiment had ended."""
    from ctpd.analysis.report import build_report

    stored, theirs = build_report(database, number, by_scenario=False), given["results"]
    design = stored.seed, stored.total, [(each.instance, each.policy) for each in stored.results]
    pairs = [(each["instance"], each["policy"]) for each in theirs]
    if design != (given.get("seed"), given.get("total"), pairs):
        return False
    return stored.live_run is not None or all(  # which can be undone, and end at another cost
        ours.runs != other["runs"] or math.isclose(ours.mean_cost or 0, other["mean_cost"] or 0)
        for ours, other in zip(stored.results, theirs, strict=True)
    )
