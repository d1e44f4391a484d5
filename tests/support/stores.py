"""Looking into a store, and tampering with it."""

import atexit
from contextlib import contextmanager, nullcontext

from ctpd.store.address import Address
from ctpd.store.opening import connect, open_store

# Everything that a seed fixes, by keys that do not depend on the order of writing.
_RUN = "r.instance, r.policy, r.run_index"
_HISTORY = [
    f"SELECT {_RUN}, status, cost, clairvoyant_cost, decisions, rollouts, goal, reachable"
    " FROM run_history r",
    f"SELECT {_RUN}, step, location, target, travel_cost, estimate, rollouts, reason, sensed_road"
    " FROM decision_history r",
    f"SELECT {_RUN}, step, target, travel_cost, estimate, samples, chosen, sensed_road"
    " FROM run_history r JOIN candidate_history USING (run_id)",
    f"SELECT {_RUN}, step, leg, road FROM run_history r JOIN move_history USING (run_id)",
    f"SELECT {_RUN}, step, road, blocked"
    " FROM run_history r JOIN observation_history USING (run_id)",
    f"SELECT {_RUN}, road, blocked FROM run_history r JOIN weather_roads USING (weather_id)",
    f"SELECT {_RUN}, hazard, scenario FROM run_history r JOIN weather_scenarios USING (weather_id)",
]
_latest = {}


@contextmanager
def opened(db):
    with open_store(Address.parse(str(db)), create=True) as database:
        yield database


def _connected(db):
    """The latest Postgres stays open, as a connection costs more than most queries."""
    address = Address.parse(str(db))
    if address.path:
        return connect(address)
    if db not in _latest:
        _close_latest()
        _latest[db] = connect(address)
    return nullcontext(_latest[db])


@atexit.register
def _close_latest():
    while _latest:
        _latest.popitem()[1].engine.dispose()


def rows(db, query):
    with _connected(db) as database, database.read() as connection:
        return [tuple(row) for row in connection.exec_driver_sql(query)]


def value(db, query):
    return rows(db, query)[0][0]


def tamper(db, *statements):
    with _connected(db) as database, database.write() as connection:
        for statement in statements:
            connection.exec_driver_sql(statement)


def history(db, experiment=1):
    own = f"WHERE r.experiment_id = {experiment}"
    return [sorted(rows(db, f"{query} {own}"), key=_nulls_last) for query in _HISTORY]


def _nulls_last(row):
    return [(each is None, each) for each in row]
