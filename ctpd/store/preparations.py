"""What policies have worked out about instances. Experiments share it, and none owns it."""

from typing import NamedTuple

from sqlalchemy import Connection, select, update

from ctpd.model.experiment import Preparation
from ctpd.store.database import Database
from ctpd.store.schema import experiment_instances, instances, policies, preparations


class PreparationUse(NamedTuple):
    policy_id: int
    instance_id: int
    policy: str
    instance: str
    stage: int
    stages: int
    seconds: float


def advance_preparation(
    database: Database, instance_id: int, recipe: str, ours: Preparation
) -> Preparation:
    """Store our preparation unless the stored one has got as far, and return the one kept.

    It needs no claim: whoever makes a stage makes the same bytes.
    """
    key = {"instance_id": instance_id, "recipe": recipe}
    behind = update(preparations).filter_by(**key).where(preparations.c.stage < ours.stage)
    with database.write() as connection:
        connection.execute(database.insert_new(preparations).values(**key, **ours._asdict()))
        connection.execute(behind.values(**ours._asdict()))
        kept = select(*preparations.c[Preparation._fields]).filter_by(**key)
        return Preparation._make(connection.execute(kept).one())


def stored_preparation(connection: Connection, instance_id: int, recipe: str) -> bytes:
    """Return the data of a preparation as far as it has got, which is none at first."""
    query = select(preparations.c.data).filter_by(instance_id=instance_id, recipe=recipe)
    return bytes(connection.scalar(query) or b"")


def preparations_for(connection: Connection, experiment_id: int) -> list[PreparationUse]:
    """List the preparations that an experiment's policies have begun, by instance."""
    members = experiment_instances.c
    rows = connection.execute(
        select(policies.c.id, instances.c.id, policies.c.label, instances.c.name)
        .add_columns(*preparations.c["stage", "stages", "seconds"])
        .join_from(experiment_instances, instances)
        .join(policies, policies.c.experiment_id == members.experiment_id)
        .join(preparations, preparations.c.instance_id == members.instance_id)
        .where(members.experiment_id == experiment_id, preparations.c.recipe == policies.c.recipe)
        .order_by(members.ordinal, policies.c.ordinal)
    )
    return [PreparationUse._make(row) for row in rows]
