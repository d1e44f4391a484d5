"""The CPU time that a decision costs in each part of the system, which limits how far it scales.

A daemon's coordinator and store process are one thread each. So it can feed about as many workers
as a decision's planning time holds the larger of their two costs.
"""

import itertools
from collections.abc import Iterator
from pathlib import Path

from benchmarks.metering import MeteredDaemon, Parts, Reading, server_of
from benchmarks.programs import Line, graphs_of, workspace
from tests.support.cluster import Cluster
from tests.support.postgres import Postgres

_SECONDS = 8
_LOADS = {
    "UCTO": "ucto",
    # Its bundles and transactions are full, like those of a daemon with many workers.
    "UCTO at 64 rollouts": "ucto:rollouts=64",
}


def _saturated(maps: list[Path]) -> Iterator[Line]:
    """The second time round, the worker knows every answer, and the daemon is the limit."""
    options = "--workers", 1, "--coordinators", 1
    with workspace() as folder, MeteredDaemon(folder / "a.db", *options, remembers=True) as daemon:
        _, reading = (daemon.whole(maps, "ucto:rollouts=64", 200) for _ in range(2))
    yield "CPU a decision with a worker that takes no time", _costs(reading), "6,300 a second"


def _costs(reading: Reading) -> str:
    costs = ", ".join(f"{part} {reading.cost(part)}" for part in reading.cpu)
    return f"{costs}; {reading.rate:,.0f} decisions a second"


def measure(graphs: Path) -> Iterator[Line]:
    maps = graphs_of(graphs, 50)
    yield from _saturated(maps)
    with workspace() as folder, Postgres() as postgres, Cluster() as cluster:
        worker = cluster.add_worker()
        on_cluster: Parts = {
            "workers": worker.children,
            "Dask's scheduler": lambda: [cluster.scheduler],
            "Dask's worker": lambda: [worker],
        }
        places = {
            "one local worker": (("--workers", 1), {}),
            "one worker through Dask": (("--scheduler", cluster.address), on_cluster),
        }
        for number, (place, store) in enumerate(itertools.product(places, ("SQLite", "Postgres"))):
            (options, parts), db = places[place], str(folder / f"{number}.db")
            if store == "Postgres":
                db, parts = postgres.new_database(), {**parts, **server_of(postgres)}
            with MeteredDaemon(db, *options, "--coordinators", 1, others=parts) as daemon:
                for load, policy in _LOADS.items():
                    reading = daemon.steady(maps, policy, _SECONDS)
                    yield (
                        f"CPU a decision of {load} at 50 locations, {store}, {place}",
                        _costs(reading),
                        "",
                    )
