"""How one policy's runs on one instance ended, in a form that stays small for many runs."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, Connection, bindparam, cast, func, select

from ctpd.model.ending import COMPLETE, ENDED
from ctpd.store.schema import runs, weathers

# The runs that reached the goal, by run index. A live trip's clairvoyant cost is NaN.
Arrivals: TypeAlias = NDArray[np.void]
_ARRIVAL = np.dtype([("id", "i8"), ("run_index", "i4"), ("cost", "f8"), ("clairvoyant_cost", "f8")])


class Totals(NamedTuple):
    """Over the runs that have ended."""

    failed: int
    stranded: int
    decisions: int
    fallbacks: int
    sensings: int
    rollouts: int
    seconds: float
    error: str | None  # of one failed run

    @classmethod
    def sum(cls, parts: list["Totals"]) -> "Totals":
        *counts, errors = zip(*parts, strict=True)
        return cls._make([*map(sum, counts), next(filter(None, errors), None)])


_OWN = (runs.c.policy_id == bindparam("policy")) & (runs.c.instance_id == bindparam("instance"))
_ARRIVALS = (
    select(runs.c.id, runs.c.run_index, runs.c.cost, weathers.c.clairvoyant_cost)
    .select_from(runs.outerjoin(weathers))
    .where(_OWN, runs.c.status.in_(COMPLETE))
    .order_by(runs.c.run_index)
)
_TOTALS = select(
    *(func.count().filter(runs.c.status == status) for status in ("failed", "stranded")),
    *(
        cast(func.coalesce(func.sum(column), 0), BigInteger)
        for column in runs.c["decisions", "fallbacks", "sensings", "rollouts"]
    ),
    func.coalesce(func.sum(runs.c.seconds), 0.0),
    func.min(runs.c.error),
).where(_OWN, runs.c.status.in_(ENDED))


def arrivals_of(connection: Connection, policy_id: int, instance_id: int) -> Arrivals:
    with connection.execute(_ARRIVALS, {"policy": policy_id, "instance": instance_id}) as result:
        rows: Any = result.cursor  # the driver's tuples, at half the cost of SQLAlchemy's rows
        return np.fromiter(rows, _ARRIVAL)


def totals_of(connection: Connection, policy_id: int, instance_id: int) -> Totals:
    return Totals._make(
        connection.execute(_TOTALS, {"policy": policy_id, "instance": instance_id}).one()
    )
