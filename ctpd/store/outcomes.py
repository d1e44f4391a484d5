"""How one policy's runs on one instance ended, in a form that stays small for many runs."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, Connection, bindparam, cast, func, select

from ctpd.model.ending import COMPLETE, ENDED
from ctpd.store.schema import runs, weathers

# The runs that arrived or gave up, by run index. What a weather tells is NaN for a live trip.
CompleteRuns: TypeAlias = NDArray[np.void]
_OF_WEATHER = ("clairvoyant_cost", "f8"), ("reachable", "f4")
_COMPLETE_RUN = np.dtype(
    [("id", "i8"), ("run_index", "i4"), ("cost", "f8"), ("arrived", "?"), *_OF_WEATHER]
)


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
_COMPLETE_RUNS = (
    select(runs.c.id, runs.c.run_index, runs.c.cost, runs.c.status == "done")
    .add_columns(weathers.c.clairvoyant_cost, weathers.c.reachable)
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


def complete_runs_of(connection: Connection, policy_id: int, instance_id: int) -> CompleteRuns:
    with connection.execute(
        _COMPLETE_RUNS, {"policy": policy_id, "instance": instance_id}
    ) as result:
        rows: Any = result.cursor  # the driver's tuples, at half the cost of SQLAlchemy's rows
        return np.fromiter(rows, _COMPLETE_RUN)


def totals_of(connection: Connection, policy_id: int, instance_id: int) -> Totals:
    return Totals._make(
        connection.execute(_TOTALS, {"policy": policy_id, "instance": instance_id}).one()
    )
