"""Planning on a Dask cluster stores what planning here does, whatever happens to the cluster."""

import asyncio
import gc
import logging
import pickle
import shutil
import socket
import sys
from collections import Counter
from pathlib import Path

import pytest

import ctpd as package
from ctpd.io.files import save
from ctpd.maps.generators import delaunay, figure1
from ctpd.workers.cluster import DaskClient, open_client
from tests.support import faults
from tests.support.cluster import NO_CTPD, Cluster
from tests.support.floods import RIVER
from tests.support.hanging import assert_a_hang_fails_only_its_run
from tests.support.named_streets import STREETS
from tests.support.program import ctpd, finish, forked, is_gone, wait_for
from tests.support.stores import history, value

DB = "ctpd.db"
ENDLESS = "--policy", "oro:rollouts=1000000000", "--runs", 1


@pytest.fixture
def cluster():
    with Cluster() as cluster:
        yield cluster


@pytest.fixture(scope="module")
def steady():
    """Shared by the tests that do it no harm. Gives its address and its one worker."""
    with Cluster() as cluster:
        yield cluster.address, cluster.add_worker(threads=2)


def wait_for_line(process, words):
    assert any(words in line for line in process.stderr), f"it ended without saying {words!r}"


@pytest.mark.slow
def test_a_cluster_plans_with_directions_goals_giving_up_and_hazards(steady):
    for planning in ({"scheduler": steady[0]}, {"workers": 1}):
        report = package.evaluate([STREETS, RIVER], "oro,ucto", runs=8, rollouts=200, **planning)
        assert [0 < each["arrived"] < 1 for each in report["results"][1::2]] == [True, True]
    assert history(DB, 1) == history(DB, 2)


def test_a_cluster_stores_the_same_decisions_from_few_tasks(steady, town, monkeypatch):
    class Whim:
        name = "whim"

        def decide(self, situation):
            return situation.random.choice(list(situation.successors))

    placed, bundles = Counter(), []
    scatter, call = DaskClient.scatter, DaskClient.call

    async def counted_scatter(client, worker, datum):
        placed[datum] += 1
        return await scatter(client, worker, datum)

    async def counted_call(client, worker, name, *arguments):
        if name.endswith(":work"):
            bundles.append(len(pickle.loads(arguments[1])))
        return await call(client, worker, name, *arguments)

    monkeypatch.setattr(DaskClient, "scatter", counted_scatter)
    monkeypatch.setattr(DaskClient, "call", counted_call)
    experiment = town, ["hop", "oro", "uctb", "ucto", "scout:practice=1", Whim()]
    report = package.evaluate(*experiment, runs=25, rollouts=200, scheduler=steady[0])
    package.evaluate(*experiment, runs=25, rollouts=200, workers=1, db="local.db")
    assert report["done"] == 150
    assert history(DB) == history("local.db")
    assert list(placed.values()) == [1, 1]  # the anchor and the instance
    assert sum(bundles) > 3 * len(bundles)


@pytest.mark.slow
def test_a_policy_that_hangs_is_named_and_ended(steady, caplog, monkeypatch):
    assert_a_hang_fails_only_its_run(caplog, monkeypatch, scheduler=steady[0])


def test_workers_that_forget_their_instances_are_sent_them_again(steady, monkeypatch):
    experiment = [delaunay(9, seed) for seed in range(4)], "hop:rollouts=64"
    package.evaluate(*experiment, runs=8, workers=1, db="kept.db")
    monkeypatch.setattr("ctpd.workers.jobs._INSTANCE_BYTES_KEPT", 0)
    package.evaluate(*experiment, runs=8, workers=1, db="local.db")
    assert package.evaluate(*experiment, runs=8, scheduler=steady[0])["done"] == 32
    assert history(DB) == history("local.db") == history("kept.db")


def test_cancelling_or_stopping_ends_the_kernels_on_the_cluster(steady, town):
    address, worker = steady
    wait_for(lambda: not worker.children())
    ctpd("submit", town, *ENDLESS)
    daemon = forked("serve", "--scheduler", address, "--lease", faults.LEASE)

    def busy_processes():
        wait_for(lambda: value(DB, "SELECT max(busy_workers) > 1.9 FROM daemons"))
        assert value(DB, "SELECT workers FROM daemons") == 2
        return worker.children()

    first = busy_processes()  # the lone run's rollouts are split between the two
    ctpd("cancel", 1)
    wait_for(lambda: all(map(is_gone, first)))
    wait_for(lambda: value(DB, "SELECT busy_workers FROM daemons") == 0)
    ctpd("submit", town, *ENDLESS)
    second = busy_processes()
    daemon.terminate()
    assert f"--scheduler {address}" in finish(daemon, status=130).err
    wait_for(lambda: all(map(is_gone, second)))
    assert (len(first), len(second), is_gone(worker)) == (2, 2, False)


async def test_what_dask_leaves_of_a_cancelled_call_is_not_printed(steady, caplog):
    async def cancel_in_mid_gather():
        future = client._dask.submit(int, workers=["one that never joins"])
        await asyncio.wait([gathering := asyncio.create_task(gather(future))], timeout=0.05)
        gathering.cancel()
        future.release()

    async def gather(future):
        await client._dask.gather(future)

    caplog.set_level(logging.DEBUG, "ctpd")
    async with open_client(steady[0]) as client:
        await client._in_asyncio(cancel_in_mid_gather)
        await client.threads_by_worker()
    gc.collect()
    left = [(each.name, each.levelname) for each in caplog.records if "never retr" in each.message]
    assert left == [(DaskClient.__module__, "DEBUG")]


def wait_until_runs_begun_so_far_are_done():
    latest = wait_for(lambda: value(DB, "SELECT max(id) FROM runs"))
    undone = f"SELECT count(*) FROM runs WHERE id <= {latest} AND status <> 'done'"
    wait_for(lambda: value(DB, undone) == 0)


def test_workers_come_and_go_and_then_the_scheduler_does(cluster):
    save(figure1(), Path("short.json"))  # so that the hundreds of runs under way soon end
    ctpd("submit", "short.json", "--policy", "hop:rollouts=64", "--runs", 100_000)
    process = forked("resume", 1, "--scheduler", cluster.address)
    wait_for_line(process, "the cluster has no workers")
    first = cluster.add_worker()
    wait_for(lambda: value(DB, "SELECT max(rollouts) FROM decisions"))
    second = cluster.add_worker()
    faults.kill(first)
    wait_until_runs_begun_so_far_are_done()
    (planner,) = second.children()
    planner.kill()
    wait_until_runs_begun_so_far_are_done()

    stored, planners = faults.decisions(DB), second.children()
    cluster.scheduler.kill()
    error = finish(process, status=1).err
    assert f"lost the Dask scheduler at {cluster.address}" in error
    assert "ctpd resume 1" in error
    wait_for(lambda: all(map(is_gone, planners)))
    (status,) = ctpd("status", "--json").json()
    assert (status["status"], status["failed"]) == ("interrupted", 0)
    assert faults.decisions(DB) >= stored
    assert ctpd("audit", "--recompute", "--json").json()["recomputed"] >= status["done"] > 0


def test_a_worker_without_this_very_ctpd_is_named(cluster, town):
    edited = Path("edited").absolute()
    shutil.copytree(Path(package.__file__).parent, edited / "ctpd")
    with (edited / "ctpd/policies/oro.py").open("a") as source:
        source.write("# a change\n")
    ctpd("submit", town, *ENDLESS)
    for path, fault in (
        (cluster.fake_ctpd(NO_CTPD), "has no ctpd"),
        (cluster.fake_ctpd("__version__ = '0.0.1'"), "has ctpd 0.0.1"),
        (edited, "with other source code"),
    ):
        worker = cluster.add_worker(path=path, CTPD_CACHE_DIR="cache")  # slower than the daemon
        error = ctpd("resume", 1, "--scheduler", cluster.address, status=1).err
        assert "the Dask worker tcp://127.0.0.1:" in error
        assert fault in error
        faults.kill(worker)
    assert value(DB, "SELECT count(*) FROM runs WHERE status = 'failed'") == 0


def test_an_unreachable_scheduler_leaves_the_experiment_queued(town, monkeypatch):
    monkeypatch.setattr("ctpd.workers.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        error = ctpd("run", town, "--scheduler", address, "--json", status=1).json()["error"]
    assert f"cannot reach a Dask scheduler at {address}: " in error
    assert ctpd("status", "--json").json()[0]["status"] == "queued"


def test_without_dask_the_message_says_how_to_get_it(town, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    error = ctpd("run", town, "--scheduler", "127.0.0.1:8786", status=2).err
    assert "pip install distributed" in error
    assert not Path(DB).exists()
