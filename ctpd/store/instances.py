"""Stored instances. One content is stored once, under one name."""

import logging

from sqlalchemy import Connection, insert, select

from ctpd.model.instance import Instance
from ctpd.store.database import Database
from ctpd.store.layouts import add_details
from ctpd.store.networks import layout_of, load_network, save_network
from ctpd.store.schema import goals, instances, layouts, networks

_log = logging.getLogger(__name__)


def save_instance(database: Database, connection: Connection, instance: Instance) -> int:
    """The id of the instance's content, which is stored if new. Tells of any change of name."""
    database.serialize_writers(connection)  # or two could add the same content or name
    same_content = select(instances).filter_by(content_hash=instance.content_hash)
    stored = connection.execute(same_content).first()
    if stored is None:
        return _insert(database, connection, instance)
    if stored.name != instance.name:
        _log.warning(
            "%s has the content of the stored %s, and takes that name", instance.name, stored.name
        )
    add_details(connection, layout_of(connection, stored.network_id), instance.network)
    return int(stored.id)


def load_instance(connection: Connection, instance_id: int, *, cached: bool = True) -> Instance:
    """Unless `cached`, every row is read, and so any damage to one shows."""
    row = connection.execute(select(instances).filter_by(id=instance_id)).one()
    own_goals = select(goals.c.location).filter_by(instance_id=instance_id)
    trip = row.start, tuple(connection.scalars(own_goals.order_by(goals.c.ordinal)))
    network = load_network(connection, row.network_id, cached=cached)
    return Instance(row.name, network, *trip, row.sensing_cost, row.give_up_cost)


def fetch_instance(database: Database, instance_id: int) -> Instance:
    with database.read() as connection:
        return load_instance(connection, instance_id)


def is_numbered_as(database: Database, instance_id: int, layout_hash: str | None) -> bool:
    """Two maps of one content may differ in their locations, as when one has a spare."""
    stored = select(layouts.c.content_hash).select_from(instances.join(networks).join(layouts))
    with database.read() as connection:
        return bool(connection.scalar(stored.where(instances.c.id == instance_id)) == layout_hash)


def stored_hash(connection: Connection, instance_id: int) -> str:
    return str(connection.scalar(select(instances.c.content_hash).filter_by(id=instance_id)))


def give_up_cost_of(connection: Connection, instance_id: int) -> float | None:
    cost: float | None = connection.scalar(
        select(instances.c.give_up_cost).filter_by(id=instance_id)
    )
    return cost


def instance_ids(connection: Connection) -> dict[str, int]:
    """By name."""
    return dict(connection.execute(select(instances.c.name, instances.c.id)).all())


def _insert(database: Database, connection: Connection, instance: Instance) -> int:
    row = insert(instances).values(
        name=_free_name(connection, instance),
        content_hash=instance.content_hash,
        network_id=save_network(database, connection, instance.network),
        start=instance.start,
        sensing_cost=instance.sensing_cost,
        give_up_cost=instance.give_up_cost,
    )
    instance_id: int = connection.execute(row.returning(instances.c.id)).scalar_one()
    database.append(connection, goals, [(instance_id, *goal) for goal in enumerate(instance.goals)])
    return instance_id


def _free_name(connection: Connection, instance: Instance) -> str:
    digest = instance.content_hash
    for name in (instance.name, f"{instance.name}-{digest[:6]}", f"{instance.name}-{digest}"):
        if not connection.execute(select(instances.c.id).filter_by(name=name)).first():
            break
    if name != instance.name:
        _log.warning("another instance is named %s, so this one is %s", instance.name, name)
    return name
