"""Stored instances, and the names by which they and networks are found."""

import json
import logging
from collections.abc import Callable, Iterator
from dataclasses import astuple, replace
from itertools import chain, count
from typing import Any

from sqlalchemy import Connection, insert, select

from ctpd.errors import InputError
from ctpd.geo.lines import as_wkt, course_of
from ctpd.model.cuts import Cut, pieces_of
from ctpd.model.hazards import flooded_goals
from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.store.database import Database
from ctpd.store.networks import load_network, save_network
from ctpd.store.schema import cuts, goals, instances, network_names, networks, pieces
from ctpd.streets.directions import street_name

_log = logging.getLogger(__name__)


def save_instance(
    database: Database, connection: Connection, instance: Instance, suffix: str = ""
) -> int:
    """Store the instance unless it is there already, and return its id.

    One that is no trip of the user's has a `suffix` to its name, and no note of what it is called.
    """
    database.serialize_writers(connection)  # or two could add the same content or name
    content = {
        "network_id": save_network(database, connection, instance.whole_network),
        "content_hash": instance.content_hash,
        "give_up_is_default": int(instance.give_up_is_default),
        "remarks": json.dumps(instance.remarks),
    }
    if stored := connection.execute(select(instances).filter_by(**content)).first():
        if stored.name != instance.name and not suffix:
            message = "%s has the content of the stored %s, and takes that name"
            _log.warning(message, instance.name, stored.name)
        return int(stored.id)
    name = _free_name(connection, instance.name + suffix, instance.content_hash)
    if name != instance.name and not suffix:
        _log.warning("another stored map is named %s, so this one is %s", instance.name, name)
    row = insert(instances).values(
        name=name,
        start=instance.start,
        sensing_cost=instance.sensing_cost,
        give_up_cost=instance.give_up_cost,
        backing_out=int(instance.backing_out),
        **content,
    )
    instance_id: int = connection.execute(row.returning(instances.c.id)).scalar_one()
    database.append(connection, goals, [(instance_id, *goal) for goal in enumerate(instance.goals)])
    if instance.cuts:
        database.append(connection, cuts, [(instance_id, *row) for row in _cuts_of(instance, name)])
        database.append(connection, pieces, [(instance_id, *row) for row in _pieces_of(instance)])
    return instance_id


def _cuts_of(instance: Instance, name: str) -> Iterator[tuple[Any, ...]]:
    """Yield the instance's rows of `cuts`, without its id. `name` is the one that it is given."""
    ends = [instance.locations[goal] for goal in instance.goals]
    flooded = {
        each.goal: json.dumps(astuple(each)) for each in flooded_goals(instance.hazards, name, ends)
    }
    for location, cut in enumerate(instance.cuts, len(instance.whole_network.locations)):
        yield location, *cut, flooded.get(cut.name)


def _pieces_of(instance: Instance) -> Iterator[tuple[Any, ...]]:
    """Yield the instance's rows of `pieces`, without its id."""
    network, names = instance.network, instance.locations
    for whole, own in pieces_of(instance.whole_network, instance.cuts).items():
        for road, end_a, end_b, *_ in own:
            _, _, cost, p_blocked = network.roads[road]
            back = None if network.is_one_way(road) else network.reverse_cost(road)
            chances = p_blocked, network.blockage.marginals[road]
            shape = as_wkt(course_of(network, road))
            street = street_name(network, road) or None
            yield road, whole, names[end_a], names[end_b], cost, back, *chances, street, shape


def save_named_network(database: Database, network: Network, name: str) -> None:
    """Store a network with no trip under the name. Raises InputError if another map has that."""
    with database.write() as connection:
        database.serialize_writers(connection)
        network_id = save_network(database, connection, network)
        known = network_ids(connection)
        if name not in known:
            connection.execute(insert(network_names).values(name=name, network_id=network_id))
        elif known[name] != network_id:
            raise InputError(f"another stored map is named {name}; give this one another name")


def load_instance(
    connection: Connection,
    instance_id: int,
    load: Callable[[Connection, int], Network] = load_network,
) -> Instance:
    """Load a stored instance. `load` gives its network, by that one's id."""
    row = connection.execute(select(instances).filter_by(id=instance_id)).one()
    own_goals = select(goals.c.location).filter_by(instance_id=instance_id)
    own_cuts = select(*cuts.c[Cut._fields]).filter_by(instance_id=instance_id)
    instance = Instance(
        name=row.name,
        network=load(connection, row.network_id),
        start=row.start,
        goals=tuple(connection.scalars(own_goals.order_by(goals.c.ordinal))),
        sensing_cost=row.sensing_cost,
        give_up_cost=row.give_up_cost,
        give_up_is_default=bool(row.give_up_is_default),
        backing_out=bool(row.backing_out),
        cuts=tuple(map(Cut._make, connection.execute(own_cuts.order_by(cuts.c.location)))),
        remarks=tuple(json.loads(row.remarks)),
    )
    return instance.on(instance.network)


def load_by_name(connection: Connection, name: str) -> Instance | Network:
    """Load the instance that has the name, or else the network that has it."""
    if instance_id := connection.scalar(select(instances.c.id).filter_by(name=name)):
        return load_instance(connection, instance_id)
    return replace(load_network(connection, network_ids(connection)[name]), name=name)


def list_maps(connection: Connection) -> list[tuple[str, str]]:
    """List each stored map's name and kind, which is "network" or "instance", by name."""
    trips = instance_ids(connection)
    names = sorted(network_ids(connection))
    return [(name, "instance" if name in trips else "network") for name in names]


def fetch_instance(database: Database, instance_id: int) -> Instance:
    """Load a stored instance in a transaction of its own."""
    with database.read() as connection:
        return load_instance(connection, instance_id)


def stored_hash(connection: Connection, instance_id: int) -> str:
    """Return the content hash that the store holds for an instance."""
    return str(connection.scalar(select(instances.c.content_hash).filter_by(id=instance_id)))


def instances_by_map(connection: Connection) -> list[int]:
    """Return the ids of all instances, with those of one layout, and of one network, in a row."""
    query = select(instances.c.id).join_from(instances, networks)
    return list(connection.scalars(query.order_by(*networks.c["layout_id", "id"], instances.c.id)))


def instance_ids(connection: Connection) -> dict[str, int]:
    """Return each stored instance's id by its name."""
    return dict(connection.execute(select(instances.c.name, instances.c.id)).all())


def network_ids(connection: Connection) -> dict[str, int]:
    """Return the id of the network that each name of a network or an instance stands for."""
    names = select(instances.c.name, instances.c.network_id).union_all(select(network_names))
    return dict(connection.execute(names).all())


def _free_name(connection: Connection, name: str, content_hash: str) -> str:
    """Return the name, with a suffix if an instance or a network has it already."""

    def is_free(name: str) -> bool:
        queries = (select(each.c.name).filter_by(name=name) for each in (instances, network_names))
        return not any(connection.execute(query).first() for query in queries)

    stem = f"{name}-{content_hash[:6]}"
    return next(filter(is_free, chain([name, stem], (f"{stem}-{number}" for number in count(2)))))
