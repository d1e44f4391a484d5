"""Stored layouts. Each is stored once, for all the chances and trips on it.

A layout's content is its locations and roads as they are numbered, since runs refer to them by
number. Its details are for people. It may gain those that it lacks, and never changes one.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, islice, repeat
from typing import Any, TypeVar

from sqlalchemy import Connection, Row, Table, bindparam, insert, select, update

from ctpd.model.layout import Layout, cached_layout, layout_key
from ctpd.model.network import Network, Point, Road
from ctpd.store.database import Database
from ctpd.store.schema import layouts, locations, roads

Item = TypeVar("Item")

_ROWS_AT_ONCE = 50_000


def save_layout(database: Database, connection: Connection, network: Network) -> int:
    """The id of a stored layout of that content whose details do not contradict these."""
    digests = network.layout.digests
    alike = select(layouts).filter_by(content_hash=digests["content_hash"]).order_by(layouts.c.id)
    for stored in connection.execute(alike).all():
        pairs = ((getattr(stored, column), ours) for column, ours in digests.items())
        if all(theirs == ours or None in (theirs, ours) for theirs, ours in pairs):
            _gain_details(connection, stored, network)
            return int(stored.id)
    return _insert(database, connection, network)


def add_details(connection: Connection, layout_id: int, network: Network) -> None:
    """From a network with the same roads, whose locations may be numbered otherwise."""
    stored, digests = _row(connection, layout_id), network.layout.digests
    lacks = any(ours and not getattr(stored, column) for column, ours in digests.items())
    if lacks and stored.content_hash != digests["content_hash"]:
        network = _with_details_of(read_rows(connection, layout_id, lambda _: repeat(0)), network)
    _gain_details(connection, stored, network)


def in_the_cache(connection: Connection, layout_id: int) -> Layout | None:
    stored = _row(connection, layout_id)
    digests = {name: value for name, value in stored._asdict().items() if name.endswith("_hash")}
    return cached_layout(layout_key(digests, stored.attribution))


def read_rows(
    connection: Connection, layout_id: int, p_blocked: Callable[[int], Iterable[float]]
) -> Network:
    """A network on the layout. `p_blocked` gives the chances for so many roads."""
    stored = _row(connection, layout_id)

    def rows(table: Table, *columns: str) -> list[Any]:
        query = select(*table.c[columns]).filter_by(layout_id=layout_id)
        with connection.execute(query.order_by(*table.primary_key)) as result:
            return list(result.cursor.fetchall())  # the driver's tuples, at half the cost

    def by_road(
        column: str, wanted: object, read: Callable[[Any], Item]
    ) -> tuple[Item, ...] | None:
        return tuple(read(value) for (value,) in rows(roads, column)) if wanted else None

    places, lines = rows(locations, "name", "x", "y"), rows(roads, *Road._fields[:3])
    points = tuple((x, y) for _, x, y in places if x is not None)
    pairs = zip(lines, p_blocked(len(lines)), strict=False)
    return Network(
        locations=tuple(name for name, _, _ in places),
        roads=tuple(Road(end_a, end_b, cost, p) for (end_a, end_b, cost), p in pairs),
        coordinates=points if len(points) == len(places) else None,
        geographic=bool(stored.geographic),
        reverse_costs=by_road("reverse_cost", stored.directed, _reverse_cost),
        road_names=by_road("name", stored.names_hash, lambda name: name or ""),
        shapes=by_road("bends", stored.shapes_hash, _parsed),
        attribution=stored.attribution,
    )


def _row(connection: Connection, layout_id: int) -> Row[Any]:
    return connection.execute(select(layouts).filter_by(id=layout_id)).one()


def _reverse_cost(stored: float | None) -> float:
    return math.inf if stored is None else stored


def _written(bends: Sequence[Point]) -> str | None:
    return ", ".join(f"{x} {y}" for x, y in bends) or None


def _parsed(bends: str | None) -> tuple[Point, ...]:
    if not bends:
        return ()
    numbers = map(float, bends.replace(",", "").split())
    return tuple(zip(numbers, numbers, strict=True))


def _insert(database: Database, connection: Connection, network: Network) -> int:
    def append(table: Table, rows: Iterator[Sequence[Any]]) -> None:
        while some := [*islice(rows, _ROWS_AT_ONCE)]:
            database.append(connection, table, some)

    flags = {"directed": int(network.directed), "geographic": int(network.geographic)}
    row = insert(layouts).values(**network.layout.digests, **flags, attribution=network.attribution)
    layout_id: int = connection.execute(row.returning(layouts.c.id)).scalar_one()
    places = zip(network.locations, network.coordinates or repeat((None, None)), strict=False)
    append(locations, ((layout_id, at, name, *point) for at, (name, point) in enumerate(places)))
    columns = (
        *network.columns[:3],
        (back if back < math.inf else None for back in network.reverse_costs or repeat(math.inf)),
        (name or None for name in network.road_names or repeat("")),
        map(_written, network.shapes or repeat(())),
    )
    append(roads, zip(repeat(layout_id), count(), *columns))
    return layout_id


def _gain_details(connection: Connection, stored: Row[Any], network: Network) -> None:
    def fill(table: Table, values: Iterable[dict[str, Any]]) -> None:
        owner, number = table.primary_key
        statement = update(table).where(owner == stored.id, number == bindparam("at"))
        connection.execute(statement, [{"at": at} | each for at, each in enumerate(values)])

    digests = network.layout.digests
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
        connection.execute(update(layouts).filter_by(id=stored.id).values(**gained))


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
