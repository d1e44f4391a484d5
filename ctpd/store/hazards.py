"""Stored hazards, and the scenarios that weathers drew.

A scenario's roads and chances are packed arrays: as rows, 1,000 scenarios would be millions.
"""

import hashlib
import json
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
from sqlalchemy import Connection, Row, and_, insert, select

from ctpd.errors import CtpdError, InputError
from ctpd.model.blockage import Blockage
from ctpd.model.columns import Texts
from ctpd.model.hazards import FloodedGoal, Hazard, Scenario, digest_of, flooded_goals
from ctpd.store.database import Database
from ctpd.store.schema import (
    cuts,
    drawn_scenarios,
    exposed_roads,
    goals,
    hazard_sets,
    hazards,
    instances,
    locations,
    networks,
    scenarios,
    weathers,
)

_PACKED = "roads", "chances", "wet_roads", "depths"  # the arrays of a scenario
_PLACES = "flooded_locations", "wet_parts"


class DamagedHazardsError(CtpdError):
    """The stored rows make no hazards on their network."""


class Outline(NamedTuple):
    """A hazard without its roads."""

    name: str
    scenarios: list[str]
    weights: list[float]  # of each scenario, and last of all none


def save_hazards(database: Database, connection: Connection, blockage: Blockage) -> int | None:
    """Store a network's hazards unless they are there, and return their set's id, if any."""
    if not (own := blockage.hazards):
        return None
    roads, chances = blockage.exposure.exposed_roads()
    digest = hashlib.sha256(
        digest_of(own, with_details=True).encode() + roads.tobytes()
    ).hexdigest()
    if found := connection.scalar(select(hazard_sets.c.id).filter_by(content_hash=digest)):
        return int(found)
    row = insert(hazard_sets).values(content_hash=digest)
    set_id: int = connection.execute(row.returning(hazard_sets.c.id)).scalar_one()
    database.append(connection, hazards, [(set_id, at, h.name) for at, h in enumerate(own)])
    rows = [
        (set_id, number, at, *_row_of(each))
        for number, hazard in enumerate(own)
        for at, each in enumerate(hazard.scenarios)
    ]
    database.append(connection, scenarios, rows)
    exposed = zip(repeat(set_id), roads.tolist(), chances.tolist())
    database.append(connection, exposed_roads, [*exposed])
    return set_id


def load_hazards(connection: Connection, set_id: int | None, road_count: int) -> tuple[Hazard, ...]:
    """Load a set of hazards. Raises DamagedHazardsError if its rows are unsound."""
    with _blaming_damage():
        return tuple(
            Hazard(name, tuple(_scenario(row, road_count) for row in rows))
            for name, rows in _rows_by_hazard(connection, set_id, *_PACKED, *_PLACES)
        )


def outlines_of(connection: Connection, instance_id: int) -> list[Outline]:
    """Load the names and weights of an instance's hazards, without their roads."""
    found = []
    with _blaming_damage():
        for name, rows in _rows_by_hazard(connection, _set_of(instance_id)):
            hazard = Hazard(name, tuple(Scenario.of(row.name, row.weight, ()) for row in rows))
            found.append(Outline(name, [row.name for row in rows], hazard.weights))
    return found


def flooded_goals_of(connection: Connection, instance_ids: Sequence[int]) -> list[FloodedGoal]:
    """List the goals of those instances that a scenario puts under water. No map is loaded."""

    @cache
    def floods(set_id: int) -> list[Hazard]:
        return [
            Hazard(name, tuple(Scenario.of(r.name, r.weight, (), (), _flooded(r)) for r in rows))
            for name, rows in _rows_by_hazard(connection, set_id, "flooded_locations")
        ]

    is_goal = (
        locations.c.layout_id == networks.c.layout_id,
        locations.c.location == goals.c.location,
    )
    query = (
        select(instances.c.name, networks.c.hazard_set_id, locations.c.name.label("goal"))
        .select_from(instances.join(networks).join(goals).join(locations, and_(*is_goal)))
        .where(networks.c.hazard_set_id.is_not(None))
        .order_by(goals.c.ordinal)
    )
    points = select(cuts.c.flooded).where(cuts.c.flooded.is_not(None)).order_by(cuts.c.location)
    found = []
    with _blaming_damage():
        for instance_id in instance_ids:
            if rows := connection.execute(query.where(instances.c.id == instance_id)).all():
                name, set_id, _ = rows[0]
                found += flooded_goals(floods(set_id), name, [row.goal for row in rows])
            found += (
                FloodedGoal(*json.loads(each))
                for each in connection.scalars(points.filter_by(instance_id=instance_id))
            )
    return found


def severities_of(connection: Connection, instance_id: int, hazard: int) -> list[float]:
    """Return how many roads each of a hazard's scenarios is expected to block."""
    own = select(scenarios.c.chances).filter_by(hazard_set_id=_set_of(instance_id), hazard=hazard)
    packed = connection.scalars(own.order_by(scenarios.c.scenario))
    with _blaming_damage():
        return [float(np.frombuffer(each).sum()) for each in packed]


def draws_on(connection: Connection, experiment_id: int, instance_id: int) -> list[Any]:
    """List (hazard, scenario, run index) for each scenario that a weather on the instance drew."""
    query = (
        select(*drawn_scenarios.c["hazard", "scenario"], weathers.c.run_index)
        .join_from(weathers, drawn_scenarios)
        .where(weathers.c.experiment_id == experiment_id, weathers.c.instance_id == instance_id)
    )
    with connection.execute(query) as result:
        return list(result.cursor.fetchall())


@contextmanager
def _blaming_damage() -> Iterator[None]:
    """Turn the errors that unsound rows cause into DamagedHazardsError."""
    try:
        yield
    except (InputError, TypeError, ValueError) as error:
        raise DamagedHazardsError(f"the stored hazards are damaged: {error}") from None


def _set_of(instance_id: int) -> Any:
    """Return a subquery for the id of an instance's set of hazards."""
    own = select(networks.c.hazard_set_id).join_from(instances, networks)
    return own.where(instances.c.id == instance_id).scalar_subquery()


def _rows_by_hazard(
    connection: Connection, set_id: Any, *columns: str
) -> list[tuple[str, list[Row[Any]]]]:
    """List each hazard's name with its scenarios' rows: names, weights and those `columns`."""
    names = select(*hazards.c["hazard", "name"]).filter_by(hazard_set_id=set_id)
    own = select(*scenarios.c[("hazard", "name", "weight", *columns)])
    rows = defaultdict(list)
    for row in connection.execute(
        own.filter_by(hazard_set_id=set_id).order_by(*scenarios.primary_key)
    ):
        rows[row.hazard].append(row)
    return [(name, rows[at]) for at, name in connection.execute(names.order_by(hazards.c.hazard))]


def _row_of(scenario: Scenario) -> tuple[Any, ...]:
    """Return a scenario's columns of `scenarios`, from its name on."""
    packed = (bytes(getattr(scenario, name)) for name in _PACKED)
    places = json.dumps(list(scenario.flooded_locations)), bytes(scenario.wet_parts)
    return scenario.name, scenario.weight, *packed, *places


def _flooded(row: Row[Any]) -> Texts:
    """Return the names of the locations that a scenario's row puts under water."""
    return Texts.of(json.loads(row.flooded_locations or "[]"))


def _scenario(row: Row[Any], road_count: int) -> Scenario:
    """Make a scenario of its row. Raises ValueError if the row is unsound."""
    water = array("I", row.wet_roads or b""), array("d", row.depths or b"")
    blocks = array("I", row.roads), array("d", row.chances)
    found = Scenario(
        row.name, row.weight, *blocks, *water, _flooded(row), array("d", row.wet_parts or b"")
    )
    numbers, chances = np.asarray(found.roads), np.asarray(found.chances)
    if len(numbers) != len(chances) or (numbers >= road_count).any():
        raise ValueError(f"the roads of {row.name} are not on the map")
    if not (row.weight >= 0 and ((chances >= 0) & (chances <= 1)).all()):
        raise ValueError(f"{row.name} has a chance that is not from 0 to 1")
    return found
