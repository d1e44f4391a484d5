"""Runs: an agent for each, with an environment and a planning actor that they share.

Those two wake once for all the messages that have come, where actors of each run's own would take
five task switches a decision.
"""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import NamedTuple

import trio

from ctpd.actors.agent import Record, agent
from ctpd.actors.environment import Environment
from ctpd.actors.planner import Planner
from ctpd.actors.planning import Planning
from ctpd.model.belief import Standing
from ctpd.model.experiment import RunKey
from ctpd.model.weather import Weather
from ctpd.workers.pool import Pool
from ctpd.workers.watchdog import UNWATCHED, Watch


class Trips(NamedTuple):
    environment: Environment
    planning: Planning
    record: Record

    async def run(
        self,
        run: RunKey,
        standing: Standing,
        weather: Weather,
        planner: Planner,
        watch: Watch = UNWATCHED,
    ) -> None:
        with (
            self.environment.admit(standing, weather) as to_world,
            self.planning.admit(planner, watch) as to_planner,
        ):
            await agent(run, standing, to_world, to_planner, self.record)


@asynccontextmanager
async def open_trips(pool: Pool | None, record: Record) -> AsyncIterator[Trips]:
    trips = Trips(Environment(), Planning(pool), record)
    async with trio.open_nursery() as nursery:
        nursery.start_soon(trips.environment.serve)
        nursery.start_soon(trips.planning.serve)
        yield trips
        nursery.cancel_scope.cancel()
