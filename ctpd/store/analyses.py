"""Stored analyses of whole towns. Each is an experiment whose batches are ranges of weathers.

When the last of a round's batches ends, a review is queued: a batch with no stratum. Whoever claims
it queues the next round, or else stores the results. So all of the work is done under leases.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from sqlalchemy import Connection, Row, Table, delete, func, insert, select, update

from ctpd.errors import InputError
from ctpd.model.experiment import Experiment, PolicySpec
from ctpd.store.database import Database
from ctpd.store.experiments import (
    ANALYSIS,
    end_experiment,
    insert_definition,
    load_experiment,
    stop_experiment,
)
from ctpd.store.hazards import outlines_of
from ctpd.store.instances import load_instance, save_instance
from ctpd.store.preparations import stored_preparation
from ctpd.store.schema import (
    analyses,
    areas,
    batches,
    drawn_scenarios,
    experiments,
    metadata,
    origins,
    strata,
    stratum_sums,
    weather_totals,
    weathers,
)
from ctpd.town.analysis import ABSENT, SCOUT, Analysis, Area, Origins, Protection, Sensing, Town
from ctpd.town.figures import WeatherTotals, with_none
from ctpd.town.simulation import ARRIVED, PAID, Simulated, Sums
from ctpd.town.study import Prepared, Study, WeatherRange
from ctpd.town.tolls import VERSION

_HANDOVER = 2.0  # seconds
ResultRows = dict[str, list[tuple[Any, ...]]]  # by table, without the analysis's number


class StoredSums(NamedTuple):
    """All that an analysis has kept of its trips so far."""

    sums: dict[int, Sums]  # of each stratum that has had any weathers
    weathers: WeatherTotals
    choice: bytes  # of its remedy


class Review(NamedTuple):
    """What follows from an analysis's sums: more batches, or else its results."""

    batches: list[WeatherRange]
    results: ResultRows


def create_analysis(database: Database, study: Study) -> int:
    """Store an analysis, queue its first weathers, and return its number."""
    analysis, town, first = study.analysis, study.analysis.town, study.next_round({})
    recipes: dict[str, str | None] = dict.fromkeys(analysis.travellers)
    if study.scout:
        recipes[SCOUT] = study.scout.recipe
    if search := study.search(b""):  # which is no traveller, but prepares as a policy does
        recipes[search.name] = study.search_recipe
    specs = [PolicySpec(name, name, {}, VERSION, recipe) for name, recipe in recipes.items()]
    settings = {
        "name": town.instance.name,
        "goals": town.instance.goals,  # the stored instance may be another's, in another order
        "goal_names": town.goal_names,
        "from_depots": town.from_depots,
        "remarks": town.remarks,
        "within": analysis.within,
        "weathers": analysis.weathers,
        "policies": analysis.policies,
        "sensors": analysis.sensors,
        "remedy": analysis.remedy and asdict(analysis.remedy),
    }
    with database.write() as connection:
        instance_id = save_instance(database, connection, town.instance, suffix=" (access)")
        definition = Experiment((), tuple(specs), 0, analysis.seed)
        number = insert_definition(database, connection, definition, {instance_id: None}, ANALYSIS)
        connection.execute(
            insert(analyses).values(experiment_id=number, settings=json.dumps(settings))
        )
        for table, rows in (
            (origins, _origin_rows(town.origins)),
            (areas, town.areas),
            (strata, [(each.name, each.chance, 0) for each in study.strata]),
        ):
            database.append(connection, table, [(number, at, *row) for at, row in enumerate(rows)])
        _queue(database, connection, number, instance_id, first)
    return number


def _origin_rows(own: Origins) -> Iterator[tuple[Any, ...]]:
    numbers = (with_none(each, each == ABSENT) for each in (own.areas, own.locations, own.roads))
    xy = (with_none(each, np.isnan(each)) for each in own.xy.T)
    return zip(own.names, own.weights.tolist(), *numbers, own.along.tolist(), *xy, strict=True)


def load_analysis(connection: Connection, number: int) -> Analysis:
    """Load the definition of an analysis."""
    stored = load_experiment(connection, number)
    if not stored.is_analysis:
        raise InputError(
            f"experiment {stored.id} is no analysis of a town; `ctpd access` makes one"
        )
    own = {"experiment_id": stored.id}
    settings = json.loads(
        connection.execute(select(analyses.c.settings).filter_by(**own)).scalar_one()
    )
    names, *columns = zip(
        *(row[1:] for row in rows_of(connection, origins, stored.id)), strict=True
    )
    weights, *numbers, along, x, y = np.array(columns, float)
    places = np.nan_to_num(numbers, nan=ABSENT).astype(np.int64)
    instance = load_instance(connection, next(iter(stored.instances)))
    town = Town(
        instance=replace(instance, name=settings["name"], goals=tuple(settings["goals"])),
        goal_names=tuple(settings["goal_names"]),
        from_depots=settings["from_depots"],
        origins=Origins(
            list(names), weights, places[0], places[1], places[2], along, np.column_stack([x, y])
        ),
        areas=tuple(Area(*row[1:]) for row in rows_of(connection, areas, stored.id)),
        remarks=tuple(settings["remarks"]),
    )
    remedy: Protection | Sensing | None = None
    if terms := settings["remedy"]:
        terms = {
            key: tuple(each) if isinstance(each, list) else each for key, each in terms.items()
        }
        remedy = Protection(**terms) if "budget" in terms else Sensing(**terms)
    policies, sensors = tuple(settings["policies"]), tuple(settings["sensors"])
    return Analysis(
        town, policies, settings["within"], settings["weathers"], stored.seed, sensors, remedy
    )


def fetch_analysis(database: Database, number: int) -> Analysis:
    """Load the definition of an analysis in a transaction of its own."""
    with database.read() as connection:
        return load_analysis(connection, number)


def origin_names(connection: Connection, number: int) -> list[str]:
    """List the ids of an analysis's origins. Any other experiment has none."""
    query = select(origins.c.name).filter_by(experiment_id=number).order_by(origins.c.origin)
    return list(connection.scalars(query))


def rows_of(connection: Connection, table: Table, number: int) -> list[tuple[Any, ...]]:
    """Return an analysis's rows of a table in order, without its number."""
    query = select(*list(table.c)[1:]).filter_by(experiment_id=number).order_by(*table.primary_key)
    return [tuple(row) for row in connection.execute(query)]


def load_sums(connection: Connection, number: int) -> StoredSums:
    """Load an analysis's sums, and what each of its weathers has come to."""
    sums: dict[int, Sums] = {}
    query = select(stratum_sums).filter_by(experiment_id=number).order_by(*stratum_sums.primary_key)
    for row in connection.execute(query):
        own = Sums.unpack(row.sums)
        sums[row.stratum] = sums[row.stratum].plus(own) if row.stratum in sums else own
    return StoredSums(
        sums, _load_totals(connection, number), load_prepared(connection, number).choice
    )


def load_prepared(connection: Connection, number: int) -> Prepared:
    """Load an analysis's preparations, which are finished once it has any weathers."""
    stored = load_experiment(connection, number)
    (instance_id,), prepared = stored.instances, {}
    for spec in (each for each in stored.policies.values() if each.recipe):
        kind = "tolls" if spec.name == SCOUT else "choice"
        prepared[kind] = stored_preparation(connection, instance_id, spec.recipe or "")
    return Prepared(**prepared)


def fetch_sums(database: Database, number: int) -> StoredSums:
    """Load an analysis's sums in a transaction of their own."""
    with database.read() as connection:
        return load_sums(connection, number)


def _load_totals(connection: Connection, number: int) -> WeatherTotals:
    (instance_id,) = load_experiment(connection, number).instances
    hazards = [len(each.scenarios) for each in outlines_of(connection, instance_id)]
    rows = np.array(rows_of(connection, weather_totals, number), float).reshape(-1, 7)
    numbers, firsts = np.unique(rows[:, 0], return_index=True)
    outcomes = np.tile(np.array(hazards, np.int64), (len(numbers), 1))
    drawn = select(weathers.c.run_index, *drawn_scenarios.c["hazard", "scenario"])
    own = drawn.join_from(weathers, drawn_scenarios).where(weathers.c.experiment_id == number)
    indices, of_hazard, scenarios = (
        np.array(connection.execute(own).all(), np.int64).reshape(-1, 3).T
    )
    outcomes[numbers.searchsorted(indices), of_hazard] = scenarios
    totals = np.column_stack([np.ones(len(rows)), rows[:, 3:]])
    shape = len(numbers), len(rows) // max(1, len(numbers)), 5
    return WeatherTotals(
        numbers.astype(np.int64), rows[firsts, 2].astype(np.int64), outcomes, totals.reshape(shape)
    )


def finished_batches(connection: Connection, number: int) -> list[WeatherRange]:
    """List an analysis's batches that are done, in the order of their weathers."""
    query = (
        select(batches).filter_by(experiment_id=number, status="done").order_by(batches.c.first_run)
    )
    rows = connection.execute(query.where(batches.c.stratum.is_not(None)))
    return [WeatherRange(row.stratum, range(row.first_run, row.end_run)) for row in rows]


def stored_blocks(connection: Connection, number: int, wanted: range) -> list[bytes]:
    """Return some weathers of an analysis, each with a bit for each road."""
    query = (
        select(weathers.c.blocked).filter_by(experiment_id=number).order_by(weathers.c.run_index)
    )
    return list(
        connection.scalars(query.where(weathers.c.run_index.between(wanted[0], wanted[-1])))
    )


def record_weathers(
    database: Database, token: str, made: Simulated, roads: int, hazards: Sequence[int]
) -> None:
    """Store a batch's weathers and sums if its claim holds, and queue a review after the last."""
    with database.write() as connection:
        if not (batch := _finish(database, connection, token)):
            return
        _insert_weathers(database, connection, batch, made, roads, hazards)
        own = {"experiment_id": batch.experiment_id, "stratum": batch.stratum}
        counted = strata.c.weathers + len(made.totals)
        connection.execute(update(strata).filter_by(**own).values(weathers=counted))
        _add_sums(connection, own, batch.first_run, made.sums)
        unfinished = select(batches.c.id).filter_by(
            experiment_id=batch.experiment_id, status="open"
        )
        if not connection.execute(unfinished.limit(1)).first():
            _queue(database, connection, batch.experiment_id, batch.instance_id, [])


def record_review(database: Database, token: str, review: Review) -> None:
    """Queue an analysis's next round, or store its results and end it, if the claim holds."""
    with database.write() as connection:
        if not (batch := _finish(database, connection, token)):
            return
        if review.batches:
            _queue(database, connection, batch.experiment_id, batch.instance_id, review.batches)
            return
        for name, rows in review.results.items():
            own = [(batch.experiment_id, *row) for row in rows]
            database.append(connection, metadata.tables[name], own)
        end_experiment(database, connection, batch.experiment_id, "done", None)


def _finish(database: Database, connection: Connection, token: str) -> Row[Any] | None:
    """Mark a claimed batch as done and return it, with the analysis locked against other writes."""
    batch = connection.execute(
        select(batches).filter_by(lease_token=token).with_for_update()
    ).first()
    if not batch:
        return None
    status = select(experiments.c.status).filter_by(id=batch.experiment_id)
    if connection.scalar(status.with_for_update(key_share=True)) != "open":
        # It was stopped just as this batch was queued.
        stop_experiment(database, connection, batch.experiment_id, "cancelled")
        return None
    ended = update(batches).filter_by(id=batch.id)
    connection.execute(ended.values(status="done", lease_token=None, expires_at=None))
    return batch


def _queue(
    database: Database,
    connection: Connection,
    number: int,
    instance_id: int,
    ranges: list[WeatherRange],
) -> None:
    """Queue those batches, or with none a review."""
    rows: list[Mapping[str, int | None]] = [
        {"stratum": stratum, "first_run": own.start, "end_run": own.stop} for stratum, own in ranges
    ]
    fresh = {"instance_id": instance_id, "status": "open", "attempts": 0, "reserved": 0}
    review = {"stratum": None, "first_run": 0, "end_run": 0}
    connection.execute(insert(batches).values(experiment_id=number, **fresh), rows or [review])
    if connection.scalar(select(experiments.c.runs).filter_by(id=number)):
        # Any daemon may claim them at once, but until then the analysis still counts as running.
        waiting = update(batches).filter_by(experiment_id=number, status="open")
        connection.execute(waiting.values(expires_at=database.now + _HANDOVER))
    total = experiments.c.runs + sum(len(each.weathers) for each in ranges)
    connection.execute(update(experiments).filter_by(id=number).values(runs=total))


def _insert_weathers(
    database: Database,
    connection: Connection,
    batch: Row[Any],
    made: Simulated,
    roads: int,
    hazards: Sequence[int],
) -> None:
    """Store a batch's weathers as a run's are stored, and what each has come to."""
    is_drawn, indices = made.outcomes < np.array(hazards), range(batch.first_run, batch.end_run)
    arrived, paid = made.totals[:, 0, ARRIVED], made.totals[:, 0, PAID]
    columns = indices, paid / np.where(arrived > 0, arrived, 1), made.blocked, is_drawn.sum(axis=1)
    rows = [
        {
            "run_index": at,
            "clairvoyant_cost": float(cost),
            "blocked": bits.tobytes(),
            "scenarios_drawn": int(count),
        }
        for at, cost, bits, count in zip(*columns, strict=True)
    ]
    own = {"experiment_id": batch.experiment_id, "instance_id": batch.instance_id}
    connection.execute(insert(weathers).values(**own, bits=roads), rows)
    stored = select(weathers.c.id).filter_by(**own).order_by(weathers.c.run_index)
    ids = connection.scalars(
        stored.where(weathers.c.run_index.between(indices[0], indices[-1]))
    ).all()
    draws = [
        (ids[at], hazard, made.outcomes.item(at, hazard))
        for at, hazard in np.argwhere(is_drawn).tolist()
    ]
    database.append(connection, drawn_scenarios, draws)
    totals = [
        (batch.experiment_id, at, traveller, batch.stratum, *figures[1:])
        for at, by_traveller in zip(indices, made.totals.tolist(), strict=True)
        for traveller, figures in enumerate(by_traveller)
    ]
    database.append(connection, weather_totals, totals)


def _add_sums(connection: Connection, own: dict[str, int], first: int, sums: Sums) -> None:
    """Add a batch's sums to its stratum's. They wait in a row of their own for earlier batches.

    So they are added in one order, and come to the same bits, whoever makes them and when.
    """
    unfinished = select(func.min(batches.c.first_run)).filter_by(**own, status="open")
    due = connection.scalar(unfinished)
    if due is None or first < due:
        is_due = stratum_sums.c.first_weather < (2**31 - 1 if due is None else due)
        rows = connection.execute(select(stratum_sums).filter_by(**own).where(is_due))
        parts = {row.first_weather: Sums.unpack(row.sums) for row in rows} | {first: sums}
        first, *later = sorted(parts)
        sums = reduce(Sums.plus, map(parts.__getitem__, later), parts[first])
        connection.execute(delete(stratum_sums).filter_by(**own).where(is_due))
    connection.execute(insert(stratum_sums).values(**own, first_weather=first, sums=sums.pack()))
