"""Stored networks. Each is stored once, for all the trips on it.

A network's content is its locations, roads and hazards as they are numbered, since runs refer to
them by number. Its details are for people. It may gain those that it lacks, and never changes one.
"""

import hashlib
import json
import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import Any, TypeVar

from sqlalchemy import Connection, Row, Table, bindparam, insert, select, update

from ctpd.model.hazards import digest_of
from ctpd.model.network import Network, Point, Road
from ctpd.store.database import Database
from ctpd.store.hazards import load_hazards, save_hazards
from ctpd.store.schema import locations, networks, roads

Item = TypeVar("Item")
Digests = dict[str, str | None]  # by column of `networks`; None for a detail that is absent


def digests_of(network: Network) -> Digests:
    points, names, shapes = network.coordinates, network.road_names, network.shapes
    costs = chain(chain.from_iterable(network.roads), network.reverse_costs or ())
    digests: Digests = dict.fromkeys(("coordinates_hash", "names_hash", "shapes_hash"))
    hazards = [digest_of(network.hazards, with_names=True)] if network.hazards else []
    digests["content_hash"] = _digest([network.locations, network.directed, *hazards], costs)
    if points:
        digests["coordinates_hash"] = _digest(network.geographic, chain.from_iterable(points))
    if names and any(names):
        digests["names_hash"] = _digest(names)
    if points and shapes and any(shapes):
        bends = chain.from_iterable(chain.from_iterable(shapes))
        digests["shapes_hash"] = _digest([*map(len, shapes)], bends)
    return digests


def save_network(database: Database, connection: Connection, network: Network) -> int:
    """The id of a stored network of that content whose details do not contradict these."""
    digests = digests_of(network)
    alike = select(networks).filter_by(content_hash=digests["content_hash"]).order_by(networks.c.id)
    for stored in connection.execute(alike).all():
        pairs = ((getattr(stored, column), ours) for column, ours in digests.items())
        if all(theirs == ours or None in (theirs, ours) for theirs, ours in pairs):
            _gain_details(connection, stored, network, digests)
            return int(stored.id)
    return _insert(database, connection, network, digests)


def add_details(connection: Connection, network_id: int, network: Network) -> None:
    """From a network with the same roads, whose locations may be numbered otherwise."""
    stored = connection.execute(select(networks).filter_by(id=network_id)).one()
    digests = digests_of(network)
    lacks = any(ours and not getattr(stored, column) for column, ours in digests.items())
    if lacks and stored.content_hash != digests["content_hash"]:
        network = _with_details_of(load_network(connection, network_id), network)
        digests = digests_of(network)
    _gain_details(connection, stored, network, digests)


def load_network(connection: Connection, network_id: int) -> Network:
    stored = connection.execute(select(networks).filter_by(id=network_id)).one()

    def rows(table: Table, *columns: str) -> list[Any]:
        query = select(*table.c[columns]).filter_by(network_id=network_id)
        with connection.execute(query.order_by(*table.primary_key)) as result:
            return list(result.cursor.fetchall())  # the driver's tuples, at half the cost

    def by_road(
        column: str, wanted: object, read: Callable[[Any], Item]
    ) -> tuple[Item, ...] | None:
        return tuple(read(value) for (value,) in rows(roads, column)) if wanted else None

    places = rows(locations, "name", "x", "y")
    points = tuple((x, y) for _, x, y in places if x is not None)
    own_roads = tuple(map(Road._make, rows(roads, *Road._fields)))
    return Network(
        locations=tuple(name for name, _, _ in places),
        roads=own_roads,
        coordinates=points if len(points) == len(places) else None,
        geographic=bool(stored.geographic),
        reverse_costs=by_road("reverse_cost", stored.directed, _reverse_cost),
        road_names=by_road("name", stored.names_hash, lambda name: name or ""),
        shapes=by_road("bends", stored.shapes_hash, _parsed),
        attribution=stored.attribution,
        hazards=load_hazards(connection, network_id, len(own_roads)),
    )


def _reverse_cost(stored: float | None) -> float:
    return math.inf if stored is None else stored


def _digest(texts: object, numbers: Iterable[float] = ()) -> str:
    return hashlib.sha256(json.dumps(texts).encode() + array("d", numbers).tobytes()).hexdigest()


def _written(bends: Sequence[Point]) -> str | None:
    return ", ".join(f"{x} {y}" for x, y in bends) or None


def _parsed(bends: str | None) -> tuple[Point, ...]:
    if not bends:
        return ()
    numbers = map(float, bends.replace(",", "").split())
    return tuple(zip(numbers, numbers, strict=True))


def _insert(database: Database, connection: Connection, network: Network, digests: Digests) -> int:
    flags = {"directed": int(network.directed), "geographic": int(network.geographic)}
    row = insert(networks).values(**digests, **flags, attribution=network.attribution)
    network_id: int = connection.execute(row.returning(networks.c.id)).scalar_one()
    places = zip(network.locations, network.coordinates or repeat((None, None)), strict=False)
    rows = [(network_id, at, name, *point) for at, (name, point) in enumerate(places)]
    database.append(connection, locations, rows)
    details = network.reverse_costs or repeat(math.inf), network.road_names or repeat("")
    marginals = network.blockage.marginals if network.hazards else repeat(None)
    bends = map(_written, network.shapes or repeat(()))
    lines = zip(network.roads, *details, bends, marginals, strict=False)
    road_rows = [
        (network_id, at, *road, back if back < math.inf else None, name or None, *rest)
        for at, (road, back, name, *rest) in enumerate(lines)
    ]
    database.append(connection, roads, road_rows)
    save_hazards(database, connection, network_id, network.hazards)
    return network_id


def _gain_details(
    connection: Connection, stored: Row[Any], network: Network, digests: Digests
) -> None:
    def fill(table: Table, values: Iterable[dict[str, Any]]) -> None:
        owner, number = table.primary_key
        statement = update(table).where(owner == stored.id, number == bindparam("at"))
        connection.execute(statement, [{"at": at} | each for at, each in enumerate(values)])

    gained: dict[str, Any] = {
        column: ours for column, ours in digests.items() if ours and not getattr(stored, column)
    }
    if stored.coordinates_hash not in (None, digests["coordinates_hash"]):
        gained.pop("shapes_hash", None)  # those bends lie between other ends
    if "coordinates_hash" in gained:
        fill(locations, ({"x": x, "y": y} for x, y in network.coordinates or ()))
        gained["geographic"] = int(network.geographic)
    if "names_hash" in gained:
        fill(roads, ({"name": name or None} for name in network.road_names or ()))
    if "shapes_hash" in gained:
        fill(roads, ({"bends": _written(bends)} for bends in network.shapes or ()))
    if network.attribution and not stored.attribution:
        gained["attribution"] = network.attribution
    if gained:
        connection.execute(update(networks).filter_by(id=stored.id).values(**gained))


def _with_details_of(stored: Network, other: Network) -> Network:
    """Locations are matched by name. A road keeps its number, but its ends may be swapped."""
    points = dict(zip(other.locations, other.coordinates or (), strict=False))
    placed = tuple(points[name] for name in stored.locations if name in points)
    shapes = tuple(
        bends if stored.locations[ours.end_a] == other.locations[theirs.end_a] else bends[::-1]
        for ours, theirs, bends in zip(stored.roads, other.roads, other.shapes or (), strict=False)
    )
    return replace(
        stored,
        coordinates=placed if len(placed) == len(stored.locations) else None,
        geographic=other.geographic,
        road_names=other.road_names,
        shapes=shapes,
        attribution=other.attribution,
    )
