"""The Python API, and users' own policies."""

import asyncio
import json
import os
import sys
from pathlib import Path
from subprocess import PIPE

import networkx
import numpy as np
import pytest
import trio

import ctpd as package
from ctpd.maps.generators import figure1
from tests.support.maps import awkward
from tests.support.program import ctpd, start
from tests.support.stores import history, rows, tamper, value

PLUGIN = """
print("loading")

class Dice:
    version = {version}

    def __init__(self, sides=6, rollouts=None, fair=True):
        assert sides > 0, "a die needs sides"

    def decide(self, situation):
        print("thinking")
        return situation.random.choice(list(situation.successors))
"""


class Scripted:
    def __init__(self, name, decide):
        self.name, self.decide = name, decide


def test_only_these_names_are_exported():
    assert all(getattr(package, name) for name in package.__all__)
    assert set(dir(package)) == {
        "CtpdError", "GiveUp", "InputError", "Instance", "Move", "Navigator", "Policy", "Sense",
        "Situation", "__version__", "evaluate", "evaluate_async", "load",
        "Replay", "audit", "cancel", "decisions", "delete", "describe", "generate", "plot",
        "replay", "report", "results", "resume", "solve", "sql", "status", "submit", "wait",
        "Network", "load_network", "store_network", "Access", "access", "protect", "sensors",
    }  # fmt: skip


@pytest.mark.quick_on("sqlite")
def test_evaluate_inside_a_running_event_loop_returns_the_command_s_report(db):
    async def notebook_cell():
        return package.evaluate(figure1(), "omt,oro", runs=np.int64(3), db=db)

    report = asyncio.run(notebook_cell())
    assert [result["mean_cost"] for result in report["results"]] == [170, 100]
    assert report == ctpd("report", "--db", db, "--json").json()


async def test_a_cancelled_evaluation_keeps_its_work_and_frees_its_leases(town):
    await trio.to_thread.run_sync(ctpd, "db", "upgrade")
    async with trio.open_nursery() as nursery:
        nursery.start_soon(lambda: package.evaluate_async(town, "omt", runs=10**6))
        while not value("ctpd.db", "SELECT count(*) FROM decisions"):  # noqa: ASYNC110
            await trio.sleep(0.05)
        nursery.cancel_scope.cancel()
    assert ctpd("status", "--json").json()[0]["status"] == "interrupted"


@pytest.mark.quick_on("sqlite")
def test_a_faulty_policy_fails_its_own_runs_and_nothing_else(db):
    def nearest(situation):
        return min(situation.successors, key=situation.successors.get)

    def helper():
        return networkx.shortest_path(networkx.Graph(), 1, 2)

    networkx.shortest_path(networkx.Graph())  # which is generated code from its second call on
    causes = {
        "raises": (
            lambda situation: 1 / 0,
            "ZeroDivisionError: division by zero (in <lambda>, line",
        ),
        "exits": (lambda situation: sys.exit("a\0b"), "SystemExit"),
        "teleports": (lambda situation: "v6", "illegal move: 'v6'"),
        "mumbles": (lambda situation: None, "Return one of them, or a dict"),
        "counts": (lambda situation: 1, "goes by its name"),
        "delegates": (lambda situation: helper(), ", and then in helper, line"),
        "guesses": (lambda situation: {"v*": float("nan")}, "must be numbers"),
    }
    policies = [
        "omt",
        Scripted("nearest", nearest),
        *(Scripted(n, f) for n, (f, _) in causes.items()),
    ]
    report = package.evaluate([figure1()], policies, runs=2, db=db)
    assert report["status"] == "done"
    assert [(result["runs"], result["failed"]) for result in report["results"]] == [(2, 0)] * 2 + [
        (0, 2)
    ] * 7
    for name, (_, cause) in causes.items():
        assert cause in value(db, f"SELECT error FROM run_history WHERE policy = '{name}'")
    audit = ctpd("audit", "--recompute", "--db", db, "--json").json()
    assert (audit["recomputed"], audit["not_recomputable"]) == (2, 16)
    assert "Go to v1 (planned)" in ctpd("replay", 1, "nearest", "--db", db).out
    assert "was a Python object" in ctpd("resume", 1, "--db", db, status=1).err


def test_a_policy_sees_what_the_traveller_knows_from_another_process():
    """Optimism in plain Python makes the built-in's decisions."""
    parent = os.getpid()

    def optimism(situation):
        assert os.getpid() != parent
        graph = situation.graph()
        assert all(p == 0 for *_, p in graph.edges(situation.location, data="p_blocked"))
        ahead = networkx.shortest_path_length(graph, situation.goal, weight="cost")
        return {place: travel + ahead[place] for place, travel in situation.successors.items()}

    instance = awkward(5, locations=14, extra_roads=16)
    package.evaluate(instance, [Scripted("mine", optimism)], runs=20, db="mine.db")
    package.evaluate(instance, "omt", runs=20, db="built-in.db")
    tamper("mine.db", "UPDATE policies SET label = 'omt'")
    assert history("mine.db") == history("built-in.db")


def test_an_installed_policy_works_like_a_built_in(town, tmp_path, monkeypatch):
    Path("dice-1.dist-info").mkdir()
    Path("dice-1.dist-info/METADATA").write_text("Name: dice\nVersion: 1\n")
    entries = "[ctpd.policies]\ndice = dice_policy:Dice\nlost = no_such_module:Lost\n"
    Path("dice-1.dist-info/entry_points.txt").write_text(entries)
    Path("dice_policy.py").write_text(PLUGIN.format(version=3))
    monkeypatch.syspath_prepend(tmp_path)
    ctpd("submit", town, "--policy", "omt,dice:sides=20:fair=False", "--runs", 4, "--rollouts", 9)
    ctpd("serve", "--until-idle")
    ((parameters,),) = rows(
        "ctpd.db", "SELECT DISTINCT parameters FROM run_history WHERE policy <> 'omt'"
    )
    assert json.loads(parameters) == {"sides": 20, "rollouts": 9, "fair": False}
    assert ctpd("audit", "--recompute", "--json").json()["recomputed"] == 8
    robot = start(
        "navigate",
        town,
        "--policy",
        "dice",
        "--json",
        "--db",
        "trip.db",
        stdin=PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )
    out, err = robot.communicate("{}\n")
    assert [json.loads(line)["type"] for line in out.splitlines()] == ["ask", "move", "ask"]
    assert "thinking" in err
    monkeypatch.setattr("dice_policy.Dice.version", 5)  # here, and not in the workers
    mixed = ctpd("run", town, "--policy", "dice", "--runs", 1, "--db", "mixed.db", status=1)
    assert "a worker has version 3 of the policy, not 5" in mixed.out
    monkeypatch.setattr("dice_policy.Dice.version", 2**31)
    assert "its version must be" in ctpd("submit", town, "--policy", "dice", status=2).err
    monkeypatch.setattr("dice_policy.Dice.version", 4)
    assert ctpd("audit", "--recompute", "--json").json()["not_recomputable"] == 4
    for label, cause in [
        ("dyce", "Did you mean 'dice'"),
        ("dice:side=2", "Did you mean 'sides'"),
        ("dice:sides=0", "a die needs sides"),
        ("lost", "no_such_module"),
    ]:
        assert cause in ctpd("submit", town, "--policy", label, status=2).err


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([], "omt"), {}, "one or more instances"),
        ((networkx.path_graph(3), "omt"), {}, "from_networkx"),
        ((figure1(), []), {}, "no policy"),
        ((figure1(), [Scripted]), {}, "an object with a decide method"),
        ((figure1(), [Scripted("a", (n for n in ()).send)]), {}, "cannot be sent"),
        ((figure1(), [Scripted("omt", max)]), {}, "built-in"),
        ((figure1(), "omt"), {"runs": 0}, "runs must be"),
    ],
)
def test_bad_calls_store_nothing(arguments, options, message):
    with pytest.raises(package.InputError, match=message):
        package.evaluate(*arguments, **options)
    assert not Path("ctpd.db").exists()


def test_networkx_graphs_both_ways():
    instance = awkward(2)
    again = package.Instance.from_networkx(instance.to_networkx())
    assert again.content_hash == instance.content_hash
    arcs = networkx.DiGraph([(0, 1, {"km": 2}), (1, 0, {"km": 2}), (2, 1, {"km": 5})])
    directed = package.Instance.from_networkx(arcs, 2, 0, cost="km", p_blocked=0.25)
    assert directed.roads == ((0, 1, 2, 0.25), (2, 1, 5, 0.25))
    assert directed.network.costs_back.tolist() == [2, float("inf")]
    with pytest.raises(package.InputError, match="'cost'"):
        package.Instance.from_networkx(arcs, 0, 2)
