"""Stored networks. A layout is a network's locations and roads, and is stored once for all the
chances, hazards and trips on it.

A layout's details, such as shapes and names, are for people. It may gain those that it lacks, and
never changes one. Of a network's chances, only those that differ from the commonest take a row.
"""

import hashlib
import json
import math
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, islice, repeat
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from sqlalchemy import (
    Connection,
    Row,
    Select,
    Table,
    bindparam,
    column,
    insert,
    select,
    table,
    update,
)

from ctpd.cache.networks import fetch_network, keep_network
from ctpd.model.columns import Field, Point, Texts
from ctpd.model.hazards import digest_of
from ctpd.model.network import Network, hash_arrays
from ctpd.store.database import Database
from ctpd.store.hazards import load_hazards, save_hazards
from ctpd.store.schema import chances, layouts, locations, networks, road_fields, roads, turn_bans

_ROWS_AT_ONCE = 50_000
# The columns of `layouts` that say what a layout holds. Each is NULL while it lacks that detail.
_DESCRIPTION = (
    *("content_hash", "coordinates_hash", "names_hash", "shapes_hash", "fields_hash"),
    *("attribution", "crs", "unit"),
)

# A network that this process has in use comes with all that has been derived from it.
_in_use: WeakValueDictionary[tuple[str, str, str], Network] = WeakValueDictionary()


def save_network(database: Database, connection: Connection, network: Network) -> int:
    """Store the network unless it is there already, and return its id."""
    description = _describe(network)
    layout_id = _save_layout(database, connection, network, description)
    content = {
        "layout_id": layout_id,
        "blockage_hash": _blockage_hash(network),
        "assumptions": json.dumps(network.assumptions),
    }
    key = _cache_key(description)
    _in_use[key, str(content["blockage_hash"]), str(content["assumptions"])] = network
    if found := connection.scalar(select(networks.c.id).filter_by(**content)):
        return int(found)
    if fetch_network(key) is None:
        keep_network(key, replace(network, hazards=()))
    values, counts = np.unique(network.p_blocked, return_counts=True)
    usual = values.item(counts.argmax()) if len(values) else 0.0
    hazard_set_id = save_hazards(database, connection, network.blockage)
    row = insert(networks).values(
        **content,
        usual_chance=usual,
        hazard_set_id=hazard_set_id,
        wet_parts=network.wet_parts.tobytes(),
    )
    network_id: int = connection.execute(row.returning(networks.c.id)).scalar_one()
    unusual = np.flatnonzero(network.p_blocked != usual)
    rows = zip(repeat(network_id), unusual.tolist(), network.p_blocked[unusual].tolist())
    _append(database, connection, chances, rows)
    return network_id


def load_network(connection: Connection, network_id: int) -> Network:
    """Load a stored network, from this process or the cache if either has its layout."""
    stored = connection.execute(select(networks).filter_by(id=network_id)).one()
    layout = connection.execute(select(layouts).filter_by(id=stored.layout_id)).one()
    key = _cache_key({name: getattr(layout, name) for name in _DESCRIPTION})
    identity = key, stored.blockage_hash, stored.assumptions
    if network := _in_use.get(identity):
        return network
    if found := fetch_network(key):
        network = found[0]
    else:
        network = _read_layout(connection, layout)
        keep_network(key, network)
    network = _in_use[identity] = _read_blockage(connection, stored, network)
    return network


class NetworkReader:
    """Loads networks from their rows and never from the cache, so that any damage shows.

    It keeps the last layout and the last network, so ask for those that are alike in a row.
    """

    def __init__(self) -> None:
        self._layout: dict[int, Network] = {}  # one at most, by its id
        self._network: dict[int, Network] = {}

    def load(self, connection: Connection, network_id: int) -> Network:
        """Return a stored network, reading only the rows that the last call did not."""
        if network_id not in self._network:
            stored = connection.execute(select(networks).filter_by(id=network_id)).one()
            if stored.layout_id not in self._layout:
                layout = connection.execute(select(layouts).filter_by(id=stored.layout_id)).one()
                self._layout = {layout.id: _read_layout(connection, layout)}
            roads_only = self._layout[stored.layout_id]
            self._network = {network_id: _read_blockage(connection, stored, roads_only)}
        return self._network[network_id]


def _read_blockage(connection: Connection, stored: Row[Any], layout: Network) -> Network:
    """Return the layout with the chances, hazards and assumptions of a row of `networks`."""
    own = select(*chances.c["road", "p_blocked"]).filter_by(network_id=stored.id)
    return replace(
        layout,
        p_blocked=np.array(_by_road(connection, own, stored.usual_chance, len(layout.roads))),
        hazards=load_hazards(connection, stored.hazard_set_id, len(layout.roads)),
        wet_parts=array("d", stored.wet_parts or b""),
        assumptions=tuple(json.loads(stored.assumptions)),
    )


def stored_marginals(connection: Connection, instance_id: int, road_count: int) -> list[Any]:
    """Return each road's chance of being blocked by any cause, as the view has it."""
    view = table("instance_roads", *map(column, ("instance_id", "road", "p_marginal")))
    own = select(*view.c["road", "p_marginal"]).filter_by(instance_id=instance_id)
    return _by_road(connection, own, 1.0, road_count)  # it omits those that are always blocked


def _blockage_hash(network: Network) -> str:
    digest = hashlib.sha256(network.p_blocked.data)
    digest.update(digest_of(network.hazards, with_details=True).encode())
    digest.update(network.wet_parts.tobytes())
    return digest.hexdigest()


def _by_road(connection: Connection, pairs: Select[Any], usual: Any, count: int) -> list[Any]:
    """Return a value for each road: the one that the query pairs with it, or else the usual."""
    found = [usual] * count
    with connection.execute(pairs.where(pairs.selected_columns.road.between(0, count - 1))) as rows:
        for road, chance in rows.cursor.fetchall():
            found[int(road)] = chance
    return found


def _describe(network: Network) -> dict[str, str | None]:
    """Return the values of the `_DESCRIPTION` columns for the network's layout."""
    costs = [each for each in (network.costs, network.reverse_costs) if each is not None]
    content = *network.locations.arrays, network.end_a, network.end_b, *costs
    points, names, shapes = network.coordinates, network.road_names, network.shapes
    fields = [array for field in network.fields.values() for array in field.arrays]
    return {
        "content_hash": hash_arrays(network.rules_hash, *content),
        "coordinates_hash": hash_arrays(network.geographic, points.xy) if points else None,
        "names_hash": hash_arrays(None, *names.arrays) if names else None,
        "shapes_hash": hash_arrays(None, *shapes.arrays) if shapes else None,
        "fields_hash": hash_arrays(list(network.fields), *fields) if fields else None,
        "attribution": network.attribution,
        "crs": network.crs,
        "unit": network.unit,
    }


def _cache_key(description: dict[str, str | None]) -> str:
    return json.dumps(["layout", description], sort_keys=True)


def _save_layout(
    database: Database, connection: Connection, network: Network, description: dict[str, Any]
) -> int:
    """Return the id of a layout with the network's roads and no detail that contradicts its own."""
    alike = select(layouts).filter_by(content_hash=description["content_hash"])
    for stored in connection.execute(alike.order_by(layouts.c.id)).all():
        pairs = [(getattr(stored, name), ours) for name, ours in description.items()]
        if all(theirs == ours or None in (theirs, ours) for theirs, ours in pairs):
            gained = {
                name: ours
                for name, ours in description.items()
                if ours is not None and getattr(stored, name) is None
            }
            if gained:
                _add_details(database, connection, stored.id, network, gained)
            return int(stored.id)
    flags = {"directed": int(network.directed), "geographic": int(network.geographic)}
    row = insert(layouts).values(**description, **flags, layout_hash=network.layout_hash)
    layout_id: int = connection.execute(row.returning(layouts.c.id)).scalar_one()
    _insert_rows(database, connection, layout_id, network)
    _insert_fields(database, connection, layout_id, network)
    return layout_id


def _insert_rows(
    database: Database, connection: Connection, layout_id: int, network: Network
) -> None:
    """Store a layout's locations, roads and turn bans."""
    places = zip(network.locations, network.coordinates or repeat((None, None)), strict=False)
    rows = ((layout_id, at, name, *point) for at, (name, point) in enumerate(places))
    _append(database, connection, locations, rows)
    backs = repeat(math.inf) if network.reverse_costs is None else network.reverse_costs.tolist()
    columns = (
        *(each.tolist() for each in (network.end_a, network.end_b, network.costs)),
        (back if back < math.inf else None for back in backs),
        (name or None for name in network.road_names or repeat("")),
        map(_write_bends, network.shapes or repeat(())),
    )
    _append(database, connection, roads, zip(repeat(layout_id), count(), *columns))
    bans = enumerate(network.turn_bans)
    _append(
        database,
        connection,
        turn_bans,
        ((layout_id, at, b[0], json.dumps(b[1:])) for at, b in bans),
    )


def _insert_fields(
    database: Database, connection: Connection, layout_id: int, network: Network
) -> None:
    """Store the source's fields of a layout's roads, a row for each field."""
    rows = (
        (layout_id, at, json.dumps(name), json.dumps(list(each.values)), *_packed_field(each))
        for at, (name, each) in enumerate(network.fields.items())
    )
    _append(database, connection, road_fields, rows)


def _packed_field(field: Field) -> tuple[bytes, bytes]:
    return field.roads.astype("<u4").tobytes(), field.codes.astype("<u4").tobytes()


def _append(
    database: Database, connection: Connection, target: Table, rows: Iterator[Sequence[Any]]
) -> None:
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        database.append(connection, target, some)


def _add_details(
    database: Database,
    connection: Connection,
    layout_id: int,
    network: Network,
    gained: dict[str, Any],
) -> None:
    """Write the details that a stored layout lacks. `gained` has their columns of `layouts`."""

    def fill(target: Table, values: Iterable[dict[str, Any]]) -> None:
        owner, number = target.primary_key
        statement = update(target).where(owner == layout_id, number == bindparam("at"))
        connection.execute(statement, [{"at": at} | each for at, each in enumerate(values)])

    if "coordinates_hash" in gained:
        fill(locations, ({"x": x, "y": y} for x, y in network.coordinates or ()))
        gained = gained | {"geographic": int(network.geographic)}
    if "names_hash" in gained:
        fill(roads, ({"name": name or None} for name in network.road_names or ()))
    if "shapes_hash" in gained:
        fill(roads, ({"bends": _write_bends(bends)} for bends in network.shapes or ()))
    if "fields_hash" in gained:
        _insert_fields(database, connection, layout_id, network)
    connection.execute(update(layouts).filter_by(id=layout_id).values(**gained))


def _read_layout(connection: Connection, layout: Row[Any]) -> Network:
    """Read a layout's rows into a network on which nothing is blocked."""

    def read(source: Table, *names: str) -> list[Any]:
        query = select(*source.c[names]).filter_by(layout_id=layout.id)
        with connection.execute(query.order_by(*source.primary_key)) as result:
            rows = result.cursor.fetchall()  # the driver's tuples, at half the cost
        return list(zip(*rows, strict=True)) or [()] * len(names)

    names, xs, ys = read(locations, "name", "x", "y")
    end_a, end_b, costs, backs = read(roads, "end_a", "end_b", "cost", "reverse_cost")
    details: dict[str, Any] = {}
    if layout.directed:
        details["reverse_costs"] = [math.inf if back is None else back for back in backs]
    if None not in xs:
        details["coordinates"] = np.column_stack([xs, ys])
    if layout.names_hash:
        details["road_names"] = [name or "" for name in read(roads, "name")[0]]
    if layout.shapes_hash:
        details["shapes"] = [_parse_bends(bends) for bends in read(roads, "bends")[0]]
    fields = zip(*read(road_fields, "name", "texts", "roads", "codes"), strict=True)
    bans = zip(*read(turn_bans, "origin", "roads"), strict=True)
    return Network(
        locations=names,
        end_a=end_a,
        end_b=end_b,
        costs=costs,
        p_blocked=np.zeros(len(costs)),
        unit=layout.unit,
        turn_bans=tuple((origin, *json.loads(own)) for origin, own in bans),
        geographic=bool(layout.geographic),
        crs=layout.crs,
        fields={json.loads(name): _read_field(len(costs), *rest) for name, *rest in fields},
        attribution=layout.attribution,
        **details,
    )


def _read_field(size: int, texts: str, roads: bytes, codes: bytes) -> Field:
    columns = np.frombuffer(roads, "<u4"), np.frombuffer(codes, "<u4")
    return Field(np.array([size], np.uint64), *columns, *Texts.of(json.loads(texts)).arrays)


def _write_bends(bends: Sequence[Point]) -> str | None:
    return ", ".join(f"{x} {y}" for x, y in bends) or None


def _parse_bends(bends: str | None) -> tuple[Point, ...]:
    numbers = map(float, (bends or "").replace(",", "").split())
    return tuple(zip(numbers, numbers, strict=True))
