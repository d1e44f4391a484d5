"""A decision that takes long is named, and one that takes too long is ended."""

import logging
import threading

import pytest
import trio

import ctpd
from ctpd.policies.plugin import Plugin
from ctpd.workers.jobs import SlowDecisions, Watch
from ctpd.workers.local import local_pool
from tests.support.hanging import THREE_WAYS, Napping, Stubborn, assert_a_hang_fails_only_its_run
from tests.support.maps import at_start, query_for, weather_of
from tests.support.program import wait_for


def test_a_hang_fails_only_its_run(caplog, monkeypatch):
    assert_a_hang_fails_only_its_run(caplog, monkeypatch, workers=1)


@pytest.mark.own_children
async def test_neither_starting_nor_waiting_for_a_worker_counts():
    query = query_for(at_start(THREE_WAYS, weather_of(THREE_WAYS)))
    nap = Plugin.of(Napping(), "nap").estimate
    async with local_pool(1) as pool, trio.open_nursery() as nursery:
        for _ in range(6):
            nursery.start_soon(pool.watching(Watch("nap", timeout=1)).run, nap, query)


def test_notes_come_every_ten_seconds_and_warnings_ever_more_rarely(caplog):
    caplog.set_level(logging.INFO, "ctpd")
    slow = SlowDecisions()
    for seconds in (*range(45), *range(15)):
        slow.report([("a", seconds), ("a", seconds / 2), ("quick", 1), ("", 99)])
    assert [(record.levelname[0], *record.args) for record in caplog.records] == [
        ("W", "a", 10), ("W", "a", 20), ("I", "a", 30), ("W", "a", 40), ("I", "a", 10),
    ]  # fmt: skip


def test_a_live_trip_s_decision_is_ended():
    assert ctpd.Navigator(THREE_WAYS, Stubborn(), decision_timeout=60).observe().roads == [0]
    trip = ctpd.Navigator(THREE_WAYS, Stubborn(), decision_timeout=0.3)
    with pytest.raises(ctpd.CtpdError, match=r"within the timeout of 0\.3 s"):
        trip.observe(blocked=[0])
    assert trip.status == "failed"


def test_a_built_in_policy_s_live_decision_is_abandoned():
    trip = ctpd.Navigator(THREE_WAYS, "ucto", time_limit=3, decision_timeout=0.1)
    with pytest.raises(ctpd.CtpdError, match="within the timeout"):
        trip.observe(blocked=[0])


named = threading.Event()


class Waiting:
    name = "waiting"

    def decide(self, situation):
        wait_for(named.is_set)
        return "g"


def test_a_live_trip_s_slow_decision_is_named(caplog, monkeypatch):
    monkeypatch.setattr("ctpd.workers.jobs.QUIET_SECONDS", 0.2)
    monkeypatch.setattr(caplog.handler, "filters", [lambda record: named.set() or True])
    assert ctpd.Navigator(THREE_WAYS, Waiting()).observe().roads == [0]
    assert "the policy waiting has been deciding for" in caplog.text
