"""How often an experiment's travellers found each road blocked."""

from sqlalchemy import Connection, func, select

from ctpd.model.ending import COMPLETE
from ctpd.store.schema import observations, runs


def blocks_found(connection: Connection, policy_id: int, instance_id: int) -> dict[int, int]:
    """By road, how many of the complete runs saw, sensed or heard that it was blocked."""
    rows = connection.execute(
        select(observations.c.road, func.count(runs.c.id.distinct()))
        .join_from(runs, observations)
        .where(runs.c.policy_id == policy_id, runs.c.instance_id == instance_id)
        .where(runs.c.status.in_(COMPLETE), observations.c.blocked == 1)
        .group_by(observations.c.road)
    )
    return dict(rows.all())
