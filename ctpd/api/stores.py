"""Opening the store that a Python caller names, and finding its experiments."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any

from ctpd.api.arguments import Db, whole_number
from ctpd.api.settings import settings_for
from ctpd.errors import InputError
from ctpd.store.address import Address
from ctpd.store.database import Database
from ctpd.store.opening import open_store
from ctpd.store.results import fetch_progress

ExperimentRef = int | Mapping[str, Any]  # its number, or its report


def opened(db: Db, *, create: bool = False) -> AbstractContextManager[Database]:
    """Open the store that a caller names, or else that of the settings."""
    return open_store(Address.parse(settings_for(db=db).db), create=create)


def querying(database: Database, query: str) -> AbstractContextManager[Iterator[Sequence[Any]]]:
    """Run a user's query, and give its column names and then its rows."""
    is_text = isinstance(query, str) and query == query.encode(errors="ignore").decode()
    if not is_text or "\0" in query or not query.strip("; \t\n"):
        raise InputError("the query is empty, or is not text")
    return database.stream_untrusted(query)


def number_in(database: Database, experiment: ExperimentRef | None) -> int:
    """Return the number of the experiment that a caller means, which by default is the latest."""
    return (
        fetch_progress(database, None).experiment
        if experiment is None
        else number_of(database, experiment)
    )


def number_of(database: Database, experiment: ExperimentRef) -> int:
    """Return the checked number of an experiment that is given by its number or its report.

    Every store counts from 1, so with `db` forgotten a report would name another experiment.
    """
    given = experiment if isinstance(experiment, Mapping) else {"experiment": experiment}
    rule = "an experiment is given by its number or its report"
    number = fetch_progress(
        database, whole_number(given.get("experiment", given.get("analysis")), rule)
    ).experiment
    if given.keys() & {"results", "summary"} and not _is_report_of(database, number, given):
        raise InputError(
            f"this report is not of experiment {number} in {database.address}. Give the db= that"
            " it was made with"
        )
    return number


def _is_report_of(database: Database, number: int, given: Mapping[str, Any]) -> bool:
    """Tell whether a report is of that experiment, even from before it had ended."""
    from ctpd.analysis.report import build_report
    from ctpd.store.analyses import origin_names

    with database.read() as connection:
        names = origin_names(connection, number)
    if names or "summary" in given:
        return names == [each["origin"] for each in given.get("origins", ())]
    stored, theirs = build_report(database, number, by_scenario=False), given["results"]
    design = stored.seed, stored.total, [(each.instance, each.policy) for each in stored.results]
    pairs = [(each["instance"], each["policy"]) for each in theirs]
    if design != (given.get("seed"), given.get("total"), pairs):
        return False
    return stored.live_run is not None or all(  # which can be undone, and end at another cost
        ours.runs != other["runs"] or math.isclose(ours.mean_cost or 0, other["mean_cost"] or 0)
        for ours, other in zip(stored.results, theirs, strict=True)
    )
