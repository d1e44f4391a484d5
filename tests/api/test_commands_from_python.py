"""Each function gives what its command gives."""

import inspect
import io
import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import networkx
import numpy as np
import pandas
import pytest

import ctpd
from ctpd.io import json_file
from ctpd.io.stated_trip import network_and_trip
from tests.support.floods import flooded
from tests.support.maps import widened
from tests.support.program import DEADLINE, wait_for
from tests.support.program import ctpd as command


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """The store, and the report of its one experiment."""
    plain = ctpd.generate(locations=9, seed=1, name="plain")
    wide = flooded(widened(ctpd.generate(locations=9, seed=2, name="<wide>"), 2), 2, share=0.2)
    db = tmp_path_factory.mktemp("store") / "ctpd.db"
    return db, ctpd.evaluate([plain, wide], "omt,hop:rollouts=64", runs=8, db=db, workers=1)


@pytest.fixture
def report(stored, monkeypatch):
    monkeypatch.setenv("CTPD_DB", str(stored[0]))
    return stored[1]


def test_generate_and_describe():
    made = ctpd.generate("grid", width=np.int64(3), goal=[9, 7], give_up_cost=400, seed=4)
    flags = "--width", 3, "--goal", 9, "--goal", 7, "--give-up-cost", 400, "--seed", 4
    assert json_file.dumps(*network_and_trip(made)) == command("generate", "grid", *flags).out
    Path("grid-3x3.json").write_text(json_file.dumps(*network_and_trip(made)))
    assert ctpd.describe(made) == command("info", "grid-3x3.json", "--json").json()


def test_a_graph_s_nodes_may_be_pairs():
    grid = networkx.grid_2d_graph(3, 3)
    networkx.set_edge_attributes(grid, 1, "cost")
    for goal in ({"goal": (2, 2)}, {"goal": [(2, 2)]}, {"goals": [(2, 2)]}):
        made = ctpd.load(grid, start=(0, 1), block_prob=0.2, **goal)
        assert [made.locations[at] for at in (made.start, *made.goals)] == ["(0, 1)", "(2, 2)"]


def test_solve_and_its_tree():
    instance = ctpd.generate("figure1")
    Path("figure1.json").write_text(json_file.dumps(*network_and_trip(instance)))
    printed = command("solve", "figure1.json", "--json", "--tree", "tree.json").json()
    assert ctpd.solve(instance, tree="tree.txt") | {"seconds": 0} == printed | {"seconds": 0}
    found = ctpd.solve("figure1.json", tree=True)
    assert found["tree"] == json.loads(Path("tree.json").read_text())
    assert found["outline"] == Path("tree.txt").read_text("utf-8")


def test_dictionaries_are_the_commands_json(report):
    assert ctpd.report() == ctpd.report(report) == report == command("report", "--json").json()
    assert (
        ctpd.audit(1, recompute=True, workers=1) == command("audit", "--recompute", "--json").json()
    )
    assert ctpd.status().loc[0, "policies"] == command("status", "--json").json()[0]["policies"]
    replay = ctpd.replay(np.float64(3), "hop:rollouts=64")
    assert json.loads(json.dumps(replay.to_dict())) == command("replay", 3, 4, "--json").json()
    assert str(replay).split() == command("replay", 3, 4).out.split()


def test_tables(report):
    printed = pandas.read_csv(io.StringIO(command("report", "--csv").out))
    pandas.testing.assert_frame_equal(ctpd.results()[printed.columns], printed)
    runs, overall = ctpd.results(by="run"), ctpd.results(report, by="policy").set_index("policy")
    means = runs.groupby("policy").cost.mean()
    assert overall.mean_cost.to_dict() == pytest.approx(means.to_dict())
    assert overall.difference.iloc[1] == pytest.approx(means.iloc[0] - means.iloc[1])
    assert len(ctpd.results(by="scenario")) == len(report["scenario_results"]) > 0
    assert len(ctpd.decisions()) == runs.decisions.sum()
    assert ctpd.decisions(run=2).step.tolist() == [*range(runs.decisions[1])]


def test_sql_keeps_types_and_columns_on_either_database(db):
    ctpd.submit(ctpd.generate("figure1"), "omt", runs=1, db=db)
    query = "SELECT end_a, sum(road) AS n, avg(cost) AS cost, 1 AS n FROM instance_roads"
    table = ctpd.sql(f"{query} GROUP BY end_a ORDER BY end_a", db=db)
    assert table.iloc[1].tolist() == ["v1", 9, 60.0, 1]
    assert [each.kind for each in table.dtypes[1:]] == ["i", "f", "i"]
    assert ctpd.sql("SELECT run_id, cost FROM run_history", db).shape == (0, 2)


def test_figures_and_files(report):
    for kind, instance, panels in (("costs", None, 2), ("roads", "<wide>", 3), ("time", None, 2)):
        figure = ctpd.plot(report, kind, instance=instance)
        assert len(figure.axes) == panels
    assert figure._repr_png_().startswith(b"\x89PNG")
    for name, flag in (("a.html", "--html"), ("a.svg", "--svg"), ("a.geojson", "--geojson")):
        command("replay", 1, flag, name)
        expected = Path(name).read_text()
        Path(name).write_text("to be replaced")
        ctpd.replay(1).save(name)
        assert Path(name).read_text() == expected
    command("report", "--instance", "plain", "--geojson", "b.geojson")
    ctpd.report(save="c.geojson", instance="plain")
    assert Path("b.geojson").read_text() == Path("c.geojson").read_text()


def test_an_experiment_s_life():
    number = ctpd.submit(ctpd.generate(locations=8), ["omt"], runs=3)
    with pytest.raises(ctpd.CtpdError, match=r"still queued after 0 s; `ctpd serve`"):
        ctpd.wait(number, timeout=0)
    assert ctpd.cancel(number) == ctpd.wait()["status"] == "cancelled"
    assert ctpd.resume(workers=1)["done"] == 3 == ctpd.resume(number)["done"]
    number = ctpd.submit(ctpd.generate(locations=8), ["omt"], runs=2)
    daemon = threading.Thread(target=ctpd.resume, kwargs={"workers": 1})
    daemon.start()
    assert ctpd.wait(number, timeout=DEADLINE)["done"] == 2
    daemon.join()
    ctpd.delete(number)
    assert ctpd.status().experiment.tolist() == [1]


def test_a_report_is_refused_by_a_store_that_has_another_experiment_of_its_number():
    made, options = ctpd.generate("figure1"), {"runs": 2, "workers": 1}
    ctpd.submit(made, "omt", runs=2)
    early = ctpd.report()
    ended = ctpd.resume(early, workers=1)
    assert ctpd.report(early) == ended
    dearer = made.replace(closed=[9], name=made.name)
    stranger = ctpd.evaluate(dearer, "omt", db="other.db", **options)
    for call in (ctpd.results, ctpd.decisions, ctpd.audit, ctpd.resume, ctpd.cancel, ctpd.delete):
        for other in (stranger, early | {"seed": 1}):
            with pytest.raises(ctpd.InputError, match=r"not of experiment 1 in ctpd\.db"):
                call(other)


def test_what_a_notebook_shows(report):
    made = ctpd.generate("grid", width=3, goal=[9, 7], give_up_cost=400)
    shown = "<Instance 'grid-3x3': 9 locations, 12 roads, from '1' to '9' or '7', giving up at 400>"
    assert repr(made) == shown
    assert abs(ctpd.status().created_at[0] - pandas.Timestamp.now("UTC")).days == 0
    assert "(instances: 'Source | Iterable[Source]'" in str(inspect.signature(ctpd.evaluate))
    with pytest.raises(ctpd.InputError) as caught:
        ctpd.evaluate(made, "scuot")
    assert len(caught.traceback) == 3


def test_a_function_s_failed_runs_are_told_and_resumed(caplog, tmp_path):
    def fussy(situation):
        return (tmp_path / "ready").read_text() or situation.estimates("omt")

    assert ctpd.evaluate(ctpd.generate("figure1"), fussy, runs=2, workers=1)["status"] == "failed"
    assert "fussy failed in 2 of 2 runs: FileNotFoundError" in caplog.text
    (tmp_path / "ready").touch()
    assert ctpd.resume(1, fussy, workers=1)["results"][0]["runs"] == 2


@pytest.mark.parametrize(
    "ending", ["os.kill(os.getpid(), 9)", pytest.param("", marks=pytest.mark.slow)]
)
def test_a_store_in_memory_leaves_no_file(ending, tmp_path):
    script = f"""if True:
        import os, sys, ctpd
        assert not {{"pandas", "gymnasium", "numpy"}} & sys.modules.keys()
        ctpd.generate
        from ctpd.api.queueing import cancel
        assert "pandas" not in sys.modules
        print(len(ctpd.status(db=":memory:")), len(os.listdir()), flush=True)
        {ending}
    """
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
    assert (done.stdout, done.stderr) == (b"0 1\n", b"")
    assert done.returncode == -signal.SIGKILL * bool(ending)
    wait_for(lambda: not any(tmp_path.iterdir()))


def test_calls_share_the_store_in_memory():
    made = ctpd.evaluate(ctpd.generate("figure1"), "omt", runs=2, db=":memory:", workers=1)
    assert ctpd.report(db=":memory:") == made
    assert ctpd.Navigator(ctpd.generate("figure1"), "omt", db=":memory:").status == "running"
    assert not any(Path().iterdir())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ctpd.generate("delauney"), "Did you mean 'delaunay'"),
        (lambda: ctpd.generate(locations="9"), "locations must be a whole number, not '9'"),
        (lambda: ctpd.generate(seed=-1), "from 0 up"),
        (lambda: ctpd.generate(block_prob=2), "from 0 to below 1"),
        (lambda: ctpd.describe(3), "give an instance"),
        (lambda: ctpd.submit(ctpd.generate(), [min]), "no daemon can run it"),
        (lambda: ctpd.solve("a.json", time_limit="1"), "seconds above 0, not '1'"),
        (lambda: ctpd.solve("a.json", tree="a.png"), "must end in .txt"),
        (lambda: ctpd.wait(9), "no experiment 9"),
        (lambda: ctpd.wait(timeout="1"), "timeout must be"),
        (lambda: ctpd.report("latest"), "by its number or its report"),
        (lambda: ctpd.report(save="a.pdf"), "must end in .html, .geojson or .gpkg"),
        (lambda: ctpd.report(db="nowhere.db"), "no ctpd store"),
        (lambda: ctpd.results(by="runs"), "Did you mean 'run'"),
        (lambda: ctpd.decisions(run=999), "no run 999"),
        (lambda: ctpd.decisions(run="1; --"), "by its number"),
        (lambda: ctpd.sql("DELETE FROM runs"), "read-only"),
        (lambda: ctpd.sql(None), "is not text"),
        (lambda: ctpd.plot(kind="cost"), "Did you mean 'costs'"),
        (lambda: ctpd.plot(kind="roads"), "choose one of the instances"),
        (lambda: ctpd.plot(instance="plane"), "Did you mean 'plain'"),
        (lambda: ctpd.replay(1, step=-1), "no step -1"),
        (lambda: ctpd.replay(1, 2).save("a.svg"), "one run at a time"),
        (lambda: ctpd.replay(1).save(None), "a file's path"),
        (lambda: ctpd.audit(workers=0), "workers must be"),
    ],
)
def test_bad_arguments(report, call, message):
    with pytest.raises(ctpd.InputError, match=message):
        call()
