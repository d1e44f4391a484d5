"""Stored instances. One content is stored once, under one name."""

import logging

from sqlalchemy import Connection, bindparam, select, update

from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.store.database import Database
from ctpd.store.schema import instances, locations, roads

_log = logging.getLogger(__name__)


def save_instance(database: Database, connection: Connection, instance: Instance) -> int:
    """The id of the instance's content, which is stored if new. Tells of any change of name."""
    digest = instance.content_hash
    same_content = select(instances.c.id, instances.c.name).where(
        instances.c.content_hash == digest
    )
    # An insert that is skipped has lost to another content's name, or to another process.
    for name in (instance.name, f"{instance.name}-{digest[:6]}", f"{instance.name}-{digest}"):
        if connection.execute(same_content).first():
            break
        instance_id = _insert(database, connection, instance, name)
        if instance_id is not None:
            if name != instance.name:
                _log.warning("another instance is named %s, so this one is %s", instance.name, name)
            return instance_id
    stored = connection.execute(same_content).one()
    if stored.name != instance.name:
        _log.warning(
            "%s has the content of the stored %s, and takes that name", instance.name, stored.name
        )
    _add_missing_coordinates(connection, stored.id, instance)
    return int(stored.id)


def load_instance(connection: Connection, instance_id: int) -> Instance:
    row = connection.execute(select(instances).where(instances.c.id == instance_id)).one()
    places = connection.execute(
        select(locations.c.name, locations.c.x, locations.c.y)
        .where(locations.c.instance_id == instance_id)
        .order_by(locations.c.location)
    ).all()
    road_rows = connection.execute(
        select(roads.c.end_a, roads.c.end_b, roads.c.cost, roads.c.p_blocked)
        .where(roads.c.instance_id == instance_id)
        .order_by(roads.c.road)
    )
    points = tuple((x, y) for _, x, y in places if x is not None)
    network = Network(
        locations=tuple(name for name, _, _ in places),
        roads=tuple(map(Road._make, road_rows)),
        coordinates=points if len(points) == len(places) else None,
        geographic=bool(row.geographic),
    )
    return Instance(row.name, network, row.start, (row.goal,), row.sensing_cost)


def fetch_instance(database: Database, instance_id: int) -> Instance:
    with database.read() as connection:
        return load_instance(connection, instance_id)


def stored_hash(connection: Connection, instance_id: int) -> str:
    return str(connection.scalar(select(instances.c.content_hash).filter_by(id=instance_id)))


def instance_ids(connection: Connection) -> dict[str, int]:
    """By name."""
    return dict(connection.execute(select(instances.c.name, instances.c.id)).all())


def _insert(
    database: Database, connection: Connection, instance: Instance, name: str
) -> int | None:
    statement = database.insert_new(instances).values(
        name=name,
        content_hash=instance.content_hash,
        start=instance.start,
        goal=instance.goal,
        sensing_cost=instance.sensing_cost,
        geographic=int(instance.network.geographic),
    )
    instance_id: int | None = connection.execute(statement.returning(instances.c.id)).scalar()
    if instance_id is not None:
        points = instance.network.coordinates or [(None, None)] * len(instance.locations)
        places = enumerate(zip(instance.locations, points, strict=True))
        rows = [(instance_id, number, place, *point) for number, (place, point) in places]
        database.append(connection, locations, rows)
        numbered = enumerate(instance.roads)
        database.append(connection, roads, [(instance_id, at, *road) for at, road in numbered])
    return instance_id


def _add_missing_coordinates(connection: Connection, instance_id: int, instance: Instance) -> None:
    unplaced = (locations.c.instance_id == instance_id) & locations.c.x.is_(None)
    rows = connection.execute(select(locations.c.location, locations.c.name).where(unplaced)).all()
    points = dict(zip(instance.locations, instance.network.coordinates or (), strict=False))
    if rows and all(name in points for _, name in rows):
        connection.execute(
            update(locations).where(unplaced, locations.c.location == bindparam("at")),
            [{"at": at, "x": points[name][0], "y": points[name][1]} for at, name in rows],
        )
        geographic = update(instances).values(geographic=int(instance.network.geographic))
        connection.execute(geographic.where(instances.c.id == instance_id))
