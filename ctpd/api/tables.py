"""Results, decisions and queries as DataFrames. Importing this module imports pandas."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, fields
from typing import Any, Literal, get_args

from pandas import DataFrame

from ctpd.analysis.by_scenario import ScenarioResult
from ctpd.analysis.report import build_report
from ctpd.api.arguments import Db, whole_number
from ctpd.api.stores import ExperimentRef, number_in, opened, querying
from ctpd.errors import InputError, unknown_word
from ctpd.store.database import Database
from ctpd.store.trips import load_run
from ctpd.ui.report_tables import RESULT_COLUMNS, result_records
from ctpd.ui.tables import portable_rows

Grouping = Literal["instance", "policy", "scenario", "run"]


def results(
    experiment: ExperimentRef | None = None, *, by: Grouping = "instance", db: Db = None
) -> DataFrame:
    """Return an experiment's results as a table.

    Args:
        experiment: Its number or its report; by default the latest.
        by: What a row is. "instance": a policy on an instance, with its paired differences from
            the baseline. "policy": the same, over all instances. "scenario": a policy among the
            weathers that drew one scenario. "run": one trip, as in the view `run_history`.
        db: The store, as for `evaluate`.

    Returns:
        A table whose columns are named as in the report, or in that view. `arrived_cost` is
        the travel of the runs that arrived, and `mean_cost` includes the cost of giving up.
    """
    if by not in get_args(Grouping):
        raise InputError(unknown_word("grouping", str(by), get_args(Grouping)))
    with opened(db) as database:
        number = number_in(database, experiment)
        if by == "run":
            query = f"SELECT * FROM run_history WHERE experiment_id = {number} ORDER BY run_id"
            return _table_of_query(database, query)
        report = build_report(database, number, by_scenario=by == "scenario")
    if by == "scenario":
        columns = [each.name for each in fields(ScenarioResult)]
        return table_of_records(columns, map(asdict, report.scenario_results))
    columns = list(RESULT_COLUMNS)
    if by == "policy":
        columns.remove("instance")
    return table_of_records(columns, result_records(report, overall=by == "policy"))


def decisions(
    experiment: ExperimentRef | None = None, *, run: int | None = None, db: Db = None
) -> DataFrame:
    """Return the decisions of an experiment, or of one run.

    Args:
        experiment: Its number or its report; by default the latest.
        run: A run's number, in place of an experiment.
        db: The store, as for `evaluate`.

    Returns:
        Those rows of the view `decision_history`, in order.
    """
    if experiment is not None and run is not None:
        raise InputError("give an experiment or a run, and not both")
    with opened(db) as database:
        if run is None:
            number = number_in(database, experiment)
            condition = f"experiment_id = {number}"
        else:
            with database.read() as connection:
                number = load_run(connection, whole_number(run, "a run is given by its number")).id
            condition = f"run_id = {number}"
        query = f"SELECT * FROM decision_history WHERE {condition} ORDER BY run_id, step"
        return _table_of_query(database, query)


def sql(query: str, db: Db = None) -> DataFrame:
    """Query the history, as `ctpd sql` does.

    Args:
        query: One SELECT on the views, which cannot write.
        db: The store, as for `evaluate`.

    Returns:
        Its rows.
    """
    with opened(db) as database:
        return _table_of_query(database, query)


def table_of_records(columns: Sequence[str], records: Iterable[Mapping[str, Any]]) -> DataFrame:
    return _table(columns, ([record[column] for column in columns] for record in records))


def _table_of_query(database: Database, query: str) -> DataFrame:
    with querying(database, query) as rows:
        return _table(next(rows), portable_rows(rows))


def _table(columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> DataFrame:
    """Make a DataFrame in which an empty column holds NaNs, so that arithmetic on it works."""
    table = DataFrame(list(rows), columns=list(columns))
    for place, is_empty in enumerate(table.isna().all() if len(table) else ()):
        if is_empty:
            table.isetitem(place, table.iloc[:, place].astype(float).to_numpy())
    return table
