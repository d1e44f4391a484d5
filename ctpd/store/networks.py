"""Stored networks: a layout, with its roads' chances and its hazards.

The commonest chance is stored once, so new chances on a big map take few rows, as a rule.
"""

import hashlib
from collections import Counter
from dataclasses import replace
from typing import Any

from sqlalchemy import Connection, insert, select

from ctpd.model.hazards import digest_of
from ctpd.model.network import Network
from ctpd.store.database import Database
from ctpd.store.hazards import load_hazards, save_hazards
from ctpd.store.layouts import in_the_cache, read_rows, save_layout
from ctpd.store.schema import chances, instances, networks


def blockage_hash(network: Network) -> str:
    digest = hashlib.sha256(network.columns[3])
    digest.update(digest_of(network.hazards, with_names=True).encode())
    return digest.hexdigest()


def save_network(database: Database, connection: Connection, network: Network) -> int:
    """The id of a stored network of that content whose details do not contradict these."""
    layout_id = save_layout(database, connection, network)
    content = {"layout_id": layout_id, "blockage_hash": blockage_hash(network)}
    if found := connection.scalar(select(networks.c.id).filter_by(**content)):
        return int(found)
    usual = max((counts := Counter(network.p_blocked)), key=counts.__getitem__, default=0.0)
    row = insert(networks).values(**content, usual_chance=usual)
    network_id: int = connection.execute(row.returning(networks.c.id)).scalar_one()
    pairs = enumerate(zip(network.p_blocked, network.blockage.marginals, strict=True))
    rows = [(network_id, road, *pair) for road, pair in pairs if pair != (usual, usual)]
    database.append(connection, chances, rows)
    save_hazards(database, connection, network_id, network.hazards)
    return network_id


def layout_of(connection: Connection, network_id: int) -> int:
    return int(connection.execute(select(networks).filter_by(id=network_id)).one().layout_id)


def load_network(connection: Connection, network_id: int, *, cached: bool) -> Network:
    def p_blocked(count: int) -> list[Any]:
        return _by_road(connection, network_id, "p_blocked", count)

    layout_id = layout_of(connection, network_id)
    if cached and (layout := in_the_cache(connection, layout_id)):
        count = len(layout.costs)
        hazards = load_hazards(connection, network_id, count)
        return Network.on(layout, p_blocked(count), hazards)
    network = read_rows(connection, layout_id, p_blocked)
    network = replace(network, hazards=load_hazards(connection, network_id, len(network.roads)))
    return network.cached() if cached else network


def stored_marginals(connection: Connection, instance_id: int, road_count: int) -> list[Any]:
    network_id = connection.scalar(select(instances.c.network_id).filter_by(id=instance_id))
    return _by_road(connection, network_id, "p_marginal", road_count)


def _by_road(connection: Connection, network_id: Any, column: str, count: int) -> list[Any]:
    found = [connection.scalar(select(networks.c.usual_chance).filter_by(id=network_id))] * count
    query = select(*chances.c["road", column]).filter_by(network_id=network_id)
    with connection.execute(query.where(chances.c.road.between(0, count - 1))) as result:
        for road, chance in result.cursor.fetchall():
            found[int(road)] = chance
    return found
