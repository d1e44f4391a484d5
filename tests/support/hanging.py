"""A policy that hangs in some weathers."""

import itertools
import re
import sys
import time

import cloudpickle

import ctpd
from tests.support.maps import make
from tests.support.stores import rows

# A worker would otherwise import this module, on the first decision's time.
cloudpickle.register_pickle_by_value(sys.modules[__name__])

# By road number: 0 s–g, 1 s–a, 2 s–b.
THREE_WAYS = make(
    ("s", "g", 1, 0.1), ("s", "a", 1, 0), ("s", "b", 1, 0), ("a", "g", 1, 0.1), ("b", "g", 1, 0.1)
)


class Stubborn:
    """If the direct road is blocked it holds the GIL for good, and hears no signal."""

    name = "stubborn"

    def decide(self, situation):
        return "g" if "g" in situation.successors else sum(itertools.repeat(0))


class Napping:
    def decide(self, situation):
        time.sleep(0.25)
        return "g"


def assert_a_hang_fails_only_its_run(caplog, monkeypatch, **where):
    monkeypatch.setattr("ctpd.workers.jobs.QUIET_SECONDS", 0.2)
    monkeypatch.setattr("ctpd.workers.pool.QUIET_SECONDS", 0.2)
    monkeypatch.setattr("ctpd.workers.pool._CHECK_SECONDS", 0.1)
    policies = ["hop:rollouts=64", Stubborn()]
    ctpd.evaluate(THREE_WAYS, policies, runs=16, decision_timeout=1.5, **where)
    endings = rows(
        "ctpd.db",
        "SELECT DISTINCT policy, blocked, status, error"
        " FROM run_history JOIN weather_roads USING (weather_id) WHERE road = 0 ORDER BY 1, 2",
    )
    assert endings == [
        ("hop:rollouts=64", 0, "done", None),
        ("hop:rollouts=64", 1, "done", None),
        ("stubborn", 0, "done", None),
        ("stubborn", 1, "failed", "planning failed: no decision within the timeout of 1.5 s"),
    ]
    assert re.search(r"WARNING .* the policy stubborn has been deciding for \d s", caplog.text)
