"""Jobs in worker processes that die, or are stopped."""

import os
import signal

import psutil
import pytest
import trio

from ctpd.errors import CtpdError
from ctpd.policies.hop import Hop
from ctpd.policies.oro import Oro
from ctpd.workers.local import local_pool
from tests.support.hanging import THREE_WAYS
from tests.support.maps import at_start, query_for, weather_of
from tests.support.program import DEADLINE, is_gone

pytestmark = pytest.mark.own_children

QUERY = query_for(at_start(THREE_WAYS, weather_of(THREE_WAYS)))


@pytest.fixture
async def pool():
    async with local_pool(2) as pool:
        yield pool


def own_pid(query):
    print("a stray line")
    return os.getpid()


def die(query):
    os.kill(os.getpid(), signal.SIGKILL)


async def test_jobs_run_in_other_processes_which_are_replaced_when_they_die(pool):
    first, _ = await pool.run(own_pid, QUERY)
    os.kill(first, signal.SIGKILL)
    second, _ = await pool.run(own_pid, QUERY)
    assert len({os.getpid(), first, second}) == 3


async def test_a_job_that_kills_every_worker_is_given_up_alone(pool, monkeypatch):
    monkeypatch.setattr("ctpd.workers.pool.MAX_DEATHS", 2)
    with pytest.raises(CtpdError, match="2 workers in turn were lost"):
        await pool.run(die, QUERY)
    assert (await pool.run(Hop().estimate, QUERY))[0] == Hop().estimate(QUERY)


async def test_cancelling_a_job_stops_its_kernel(pool):
    worker = psutil.Process((await pool.run(own_pid, QUERY))[0])
    with trio.move_on_after(0.2):
        await pool.run(Oro(rollouts=10**9).estimate, QUERY)
    with trio.fail_after(DEADLINE):
        while not is_gone(worker):  # noqa: ASYNC110
            await trio.sleep(0.01)
