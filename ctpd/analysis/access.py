"""Reading a stored analysis's findings, and auditing them."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from ctpd.analysis.report import Report, build_report
from ctpd.errors import CtpdError, InputError
from ctpd.store.analyses import (
    StoredSums,
    fetch_analysis,
    finished_batches,
    load_sums,
    rows_of,
    stored_blocks,
)
from ctpd.store.analysis_results import RESULT_TABLES, result_rows
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.results import progress_of
from ctpd.store.schema import strata
from ctpd.town.analysis import Findings
from ctpd.town.figures import as_json, findings_of
from ctpd.town.simulation import ARRIVED, PAID, WEATHER, Sums
from ctpd.town.study import Study, WeatherRange

_TOLERANCE = 1e-9


class NoWeathersError(InputError):
    """An analysis has no figures yet."""


def stored_findings(database: Database, number: int, study: Study | None = None) -> Findings:
    """Return what an analysis has found so far. Its study may be at hand already."""
    study = study or Study(fetch_analysis(database, number))
    with database.read() as connection:
        progress, stored = progress_of(database, connection, number), load_sums(connection, number)
    if not stored.sums:
        cause = progress.error or f"`ctpd resume {number}` or `ctpd serve` simulates them"
        raise NoWeathersError(f"analysis {number} is {progress.status}, with no weathers: {cause}")
    return findings_of(number, progress.status, study, *stored)


def results_of(database: Database, experiment_id: int | None) -> Report | Findings:
    """Return an experiment's report or an analysis's findings; by default the latest one's."""
    with database.read() as connection:
        stored = load_experiment(connection, experiment_id)
    return (stored_findings if stored.is_analysis else build_report)(database, stored.id)


def as_dictionary(results: Report | Findings) -> dict[str, Any]:
    """Return a report or findings as `--json` prints them."""
    return asdict(results) if isinstance(results, Report) else as_json(results)


def faults_of_analysis(database: Database, number: int, recompute: bool) -> Iterator[str]:
    """Yield what is wrong with a stored analysis. With `recompute` its trips are made again."""
    try:
        study = Study(fetch_analysis(database, number))
        with database.read() as connection:
            status = progress_of(database, connection, number).status
            stored, batches = load_sums(connection, number), finished_batches(connection, number)
            results = {table.name: rows_of(connection, table, number) for table in RESULT_TABLES}
            counted = [row[1:] for row in rows_of(connection, strata, number)]
        if flaw := _flaw_of_counts(study, stored, batches, counted):
            yield flaw
            return
        yield from _check_weathers(database, number, study, stored, batches)
        yield from _check_sums(stored)
        if status == "done":
            if study.next_round(stored.sums):
                yield "it is done, but has too few weathers"
            for name, rows in result_rows(study, stored).items():
                if not _are_same_rows(results[name], rows):
                    yield f"the rows of {name} do not follow from its sums"
        if recompute and batches:
            yield from _recompute(study, stored, batches)
    except (CtpdError, IndexError, KeyError, TypeError, ValueError):
        yield "its stored definition or sums are damaged"


def _flaw_of_counts(
    study: Study, stored: StoredSums, batches: list[WeatherRange], counted: list[tuple[object, ...]]
) -> str | None:
    """Return how the strata, the batches, the sums and the weathers disagree on what is done."""
    done = [(weather, stratum) for stratum, own in batches for weather in own]
    if done != list(zip(stored.weathers.numbers, stored.weathers.strata, strict=True)):
        return "its stored weathers are not those of its finished batches"
    counts = np.bincount(stored.weathers.strata, minlength=len(study.strata)).tolist()
    if counted != [(s.name, s.chance, n) for s, n in zip(study.strata, counts, strict=True)]:
        return "its strata are not those of its hazards and weathers"
    if {at: each.weathers for at, each in stored.sums.items()} != {
        at: count for at, count in enumerate(counts) if count
    }:
        return "its sums leave out a weather, or count one twice"
    return None


def _check_weathers(
    database: Database, number: int, study: Study, stored: StoredSums, batches: list[WeatherRange]
) -> Iterator[str]:
    """Yield the first weather that its seed does not give, or whose shortest trips are others."""
    first = 0
    for batch in batches:
        own, first = slice(first, first + len(batch.weathers)), first + len(batch.weathers)
        made = study.simulator.simulate(study.key, study.strata[batch.stratum], batch.weathers)
        with database.read() as connection:
            blocks = stored_blocks(connection, number, batch.weathers)
        is_drawn = blocks == [each.tobytes() for each in made.blocked]
        if not (is_drawn and np.array_equal(made.outcomes, stored.weathers.outcomes[own])):
            yield f"one of {_describe(batch)} is missing, or is not the one that the seed gives"
            return
        if not _are_near(made.totals[:, 0], stored.weathers.totals[own, 0]):
            yield f"the clairvoyant's totals in {_describe(batch)} are not those of its origins"
            return


def _check_sums(stored: StoredSums) -> Iterator[str]:
    """Yield what keeps the sums from being those of the weathers' totals, or of lawful trips."""
    for stratum, sums in stored.sums.items():
        totals = stored.weathers.totals[stored.weathers.strata == stratum].sum(axis=0)
        if not _are_near(sums.areas[:, -1, WEATHER], totals):
            yield f"the sums of stratum {stratum} are not those of its weathers"
        if (sums.origins[:, :, ARRIVED] != sums.origins[0, :, ARRIVED]).any():
            yield f"in stratum {stratum}, a policy does not arrive just where the clairvoyant does"
        elif (sums.origins[:, :, PAID] < sums.origins[0, :, PAID] * (1 - _TOLERANCE)).any():
            yield f"in stratum {stratum}, a policy pays less than the clairvoyant"


def _recompute(study: Study, stored: StoredSums, batches: list[WeatherRange]) -> Iterator[str]:
    """Prepare afresh, make every trip again, and yield each stratum whose sums differ."""
    prepared, fresh = study.prepare_here(), dict[int, Sums]()
    if prepared.choice != stored.choice:
        yield "chosen again, its remedy is another"
        return
    job = study.job(prepared)
    for batch in batches:
        task, query = job(batch)
        sums = task(query).sums
        fresh[batch.stratum] = fresh[batch.stratum].plus(sums) if batch.stratum in fresh else sums
    for stratum, sums in fresh.items():
        if not all(map(_are_near, sums, stored.sums[stratum])):
            yield f"made again, the trips of stratum {stratum} come to other sums"


def _describe(batch: WeatherRange) -> str:
    return f"the weathers from {batch.weathers[0]} to {batch.weathers[-1]}"


def _are_near(one: np.ndarray, other: np.ndarray) -> bool:
    return one.shape == other.shape and np.allclose(one, other, rtol=_TOLERANCE, atol=0)


def _are_same_rows(stored: list[tuple[object, ...]], due: list[tuple[object, ...]]) -> bool:
    def is_same(one: object, other: object) -> bool:
        are_numbers = isinstance(one, float) and isinstance(other, float)
        return math.isclose(one, other, rel_tol=1e-6) if are_numbers else one == other  # type: ignore[arg-type]

    pairs = (pair for pair in zip(stored, due, strict=False) if pair[0] != pair[1])
    return len(stored) == len(due) and all(all(map(is_same, *pair)) for pair in pairs)
