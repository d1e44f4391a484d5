"""Stored networks: a layout, with its roads' chances and its hazards.

The commonest chance is stored once, so new chances on a big map take few rows, as a rule.
"""

import hashlib
from collections import Counter
from dataclasses import replace
from typing import Any
from weakref import WeakValueDictionary

from sqlalchemy import Connection, Select, column, insert, select, table

from ctpd.model.hazards import digest_of
from ctpd.model.network import Network
from ctpd.store.database import Database
from ctpd.store.hazards import load_hazards, save_hazards
from ctpd.store.layouts import in_the_cache, read_rows, save_layout
from ctpd.store.schema import chances, networks

# A big network that this process has just saved or loaded comes with all that is derived from it.
_in_use: WeakValueDictionary[tuple[str, str], Network] = WeakValueDictionary()


def blockage_hash(network: Network) -> str:
    digest = hashlib.sha256(network.columns[3])
    digest.update(digest_of(network.hazards, with_names=True).encode())
    return digest.hexdigest()


def save_network(database: Database, connection: Connection, network: Network) -> int:
    """The id of a stored network of that content whose details do not contradict these."""
    layout_id = save_layout(database, connection, network)
    content = {"layout_id": layout_id, "blockage_hash": (digest := blockage_hash(network))}
    if network.layout.is_cached:
        _in_use[network.layout.key, digest] = network
    if found := connection.scalar(select(networks.c.id).filter_by(**content)):
        return int(found)
    usual = max((counts := Counter(network.p_blocked)), key=counts.__getitem__, default=0.0)
    hazard_set_id = save_hazards(database, connection, network.blockage)
    row = insert(networks).values(**content, usual_chance=usual, hazard_set_id=hazard_set_id)
    network_id: int = connection.execute(row.returning(networks.c.id)).scalar_one()
    rows = [(network_id, road, p) for road, p in enumerate(network.p_blocked) if p != usual]
    database.append(connection, chances, rows)
    return network_id


def layout_of(connection: Connection, network_id: int) -> int:
    return int(connection.execute(select(networks).filter_by(id=network_id)).one().layout_id)


def load_network(connection: Connection, network_id: int, *, cached: bool) -> Network:
    stored = connection.execute(select(networks).filter_by(id=network_id)).one()

    def p_blocked(count: int) -> list[Any]:
        own = select(*chances.c["road", "p_blocked"]).filter_by(network_id=network_id)
        return _by_road(connection, own, stored.usual_chance, count)

    if cached and (layout := in_the_cache(connection, stored.layout_id)):
        if not (network := _in_use.get(key := (layout.key, stored.blockage_hash))):
            hazards = load_hazards(connection, stored.hazard_set_id, count := len(layout.costs))
            network = _in_use[key] = Network.on(layout, p_blocked(count), hazards)
        return network
    network = read_rows(connection, stored.layout_id, p_blocked)
    hazards = load_hazards(connection, stored.hazard_set_id, len(network.roads))
    network = replace(network, hazards=hazards)
    return network.cached() if cached else network


def stored_marginals(connection: Connection, instance_id: int, road_count: int) -> list[Any]:
    """By road, as the view has them. It leaves out the roads that are always blocked."""
    view = table("instance_roads", *map(column, ("instance_id", "road", "p_marginal")))
    own = select(*view.c["road", "p_marginal"]).filter_by(instance_id=instance_id)
    return _by_road(connection, own, 1.0, road_count)


def _by_road(connection: Connection, pairs: Select[Any], usual: Any, count: int) -> list[Any]:
    found = [usual] * count
    with connection.execute(pairs.where(pairs.selected_columns.road.between(0, count - 1))) as rows:
        for road, chance in rows.cursor.fetchall():
            found[int(road)] = chance
    return found
