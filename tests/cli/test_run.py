"""The main job, from the command line to the views."""

import csv
import json
import re
import shlex
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import ctpd as package
from ctpd.io.files import save
from tests.support.maps import awkward, make
from tests.support.program import ctpd
from tests.support.sizes import quick_and_slow
from tests.support.stores import history, rows, value

FIVE = "omt,hop,oro,uctb,ucto"


@pytest.fixture(scope="module")
def finished(new_db, town):
    db = new_db()
    arguments = "--policy", FIVE, "--runs", 12, "--rollouts", 2500, "--seed", 2**63 - 1
    return db, arguments, ctpd("run", town, *arguments, "--workers", 2, "--db", db, "--json").json()


def costs(db, policy):
    query = f"SELECT cost FROM run_history WHERE policy = '{policy}' ORDER BY run_index"
    return np.array(rows(db, query))[:, 0]


def half_width(samples):
    return stats.t.interval(0.95, len(samples) - 1, scale=stats.sem(samples))[1]


def test_the_report_s_figures_are_those_of_the_stored_runs(finished):
    db, _, report = finished
    assert [result["policy"] for result in report["results"]] == FIVE.split(",")
    for result in report["results"]:
        own = costs(db, result["policy"])
        assert (result["instance"], result["runs"], result["failed"]) == ("town", 12, 0)
        assert (result["mean_cost"], result["ci95"]) == pytest.approx((own.mean(), half_width(own)))
        where = f"WHERE policy = '{result['policy']}'"
        ((count, seconds),) = rows(
            db, f"SELECT count(*), avg(seconds) FROM decision_history {where}"
        )
        assert (result["decisions"], result["seconds_per_decision"]) == pytest.approx(
            (count, seconds)
        )
        assert result["mean_cost"] == pytest.approx(
            value(db, f"SELECT mean_cost FROM policy_summary {where}")
        )
        bound = value(db, f"SELECT avg(clairvoyant_cost) FROM run_history {where}")
        assert result["clairvoyant_cost"] == pytest.approx(bound)
        excesses = rows(db, f"SELECT cost - clairvoyant_cost, run_id FROM run_history {where}")
        assert result["worst_run"] == max(excesses)[1]
    assert len(report["comparisons"]) == 4
    for comparison in report["comparisons"]:
        gaps = costs(db, comparison["policy"]) - costs(db, comparison["baseline"])
        assert (comparison["difference"], comparison["ci95"]) == pytest.approx(
            (gaps.mean(), half_width(gaps))
        )
    assert ctpd("report", "--db", db, "--json").json() == report


def test_every_policy_meets_the_same_weathers(finished):
    db = finished[0]
    shared = "SELECT count(*), count(DISTINCT weather_id) FROM run_history GROUP BY run_index"
    assert rows(db, shared) == [(5, 1)] * 12
    assert value(db, "SELECT count(DISTINCT blocked) FROM weathers") == 12


@pytest.mark.quick_on("postgres")
def test_one_worker_stores_the_decisions_that_two_do(finished, town):
    db, arguments, _ = finished
    ctpd("run", town, *arguments, "--workers", 1)
    assert history("ctpd.db") == history(db)


@pytest.mark.quick_on("postgres")
def test_a_run_does_not_depend_on_the_rest_of_its_experiment(finished, town):
    """A lone run on two workers also has its rollouts split between them."""
    db, arguments, _ = finished
    ctpd("run", town, *arguments[4:], "--policy", "oro", "--runs", 1, "--workers", 2)
    assert history("ctpd.db") == [
        [row for row in part if row[1:3] == ("oro", 0)] for part in history(db)
    ]


def test_the_views_have_their_columns(finished):
    promised = {
        "run_history": "run_id experiment_id instance_id instance policy run_index weather_id"
        " status cost clairvoyant_cost decisions",
        "decision_history": "run_id experiment_id instance policy run_index step location target"
        " travel_cost estimate rollouts seconds reason",
        "candidate_history": "run_id step target travel_cost estimate samples chosen",
        "move_history": "run_id step leg road from_location to_location cost",
        "observation_history": "run_id step road blocked sensing_cost",
        "instance_roads": "instance_id road end_a end_b cost p_blocked",
        "weather_roads": "weather_id road blocked",
        "policy_summary": "experiment_id instance policy runs mean_cost",
    }
    for view, columns in promised.items():
        (row,) = ctpd("sql", f"SELECT * FROM {view} LIMIT 1", "--db", finished[0], "--json").json()
        assert list(row)[: len(columns.split())] == columns.split()


def test_the_views_tell_one_trip_by_the_user_s_names(db):
    instance = make(("s", "a", 1, 0), ("s", "g", 1, 1), ("a", "g", 1, 1 - 1e-12), ("s", "g", 9, 0))
    save(instance, Path("detour.json"))
    ctpd("run", "detour.json", "--policy", "omt", "--runs", 1, "--db", db)

    def view(columns, name):
        return sorted(rows(db, f"SELECT {columns} FROM {name}"))

    assert view("step, location, target, travel_cost, estimate, reason", "decision_history") == [
        (0, "s", "a", 1, 2, "planned"),
        (1, "a", "g", 10, 10, "forced"),
    ]
    assert view("step, target, estimate, chosen", "candidate_history") == [
        (0, "a", 2, 1), (0, "g", 9, 0), (1, "g", 10, 1),
    ]  # fmt: skip
    assert view("step, leg, road, from_location, to_location", "move_history") == [
        (0, 0, 0, "s", "a"), (1, 0, 0, "a", "s"), (1, 1, 3, "s", "g"),
    ]  # fmt: skip
    assert view("step, road, blocked", "observation_history") == [(1, 2, 1)]
    assert view("road, blocked", "weather_roads") == [(0, 0), (2, 1), (3, 0)]
    assert view("road, end_a, end_b", "instance_roads") == [
        (0, "s", "a"),
        (2, "a", "g"),
        (3, "s", "g"),
    ]
    assert view("status, cost, clairvoyant_cost, decisions", "run_history") == [("done", 11, 9, 2)]
    assert ctpd("report", "--db", db, "--json").json()["results"][0]["ci95"] is None


@pytest.mark.quick_on("postgres")
@quick_and_slow("runs", 2, 6)
def test_awkward_instances_run_and_pass_the_audit(runs, db):
    instances = {
        "there": make(start="s", goal="s"),
        "free": make(("s", "a", 0, 0.5), ("a", "b", 0, 0.5), ("b", "s", 0, 0), ("b", "g", 0, 0.5)),
        "huge": make(
            ("s", "g", 1e300, 0.5), ("s", "g", 1e306, 0), ("s", "a", 1e-300, 0), ("a", "g", 1, 0.5)
        ),
        "hub": make(*(("s", "g", cost, 0.9) for cost in range(500))),
        **{f"mixed{seed}": awkward(seed, ties=seed % 2) for seed in range(6)},
    }
    for name, instance in instances.items():
        save(instance, Path(f"{name}.json"))
    files = [f"{name}.json" for name in instances]
    report = ctpd(
        "run", *files, "--policy", FIVE, "--runs", runs, "--rollouts", 200, "--db", db, "--json"
    ).json()
    assert {result["mean_cost"] for result in report["results"][:10]} == {0}
    assert report["overall_results"][0]["mean_cost"] == pytest.approx(
        np.mean([result["mean_cost"] for result in report["results"][::5]])
    )
    assert "Mean over the 10 instances" in ctpd("report", "--db", db).out
    assert ctpd("audit", "--recompute", "--db", db, "--json").json()["recomputed"] == 50 * runs


@pytest.mark.slow
def test_the_20_location_graphs_give_the_paper_s_ranking(reference_data):
    with (reference_data / "table1.csv").open() as file:
        paper = [row for row in csv.DictReader(file) if row["file"].endswith("_20_T.graph")]
    graphs = [reference_data / "aaai" / row["file"] for row in paper]
    report = ctpd("run", *graphs, "--policy", "omt,ucto", "--runs", 25, "--json").json()
    for result in report["overall_results"]:
        published = np.mean([float(row[result["policy"]]) for row in paper])
        assert abs(result["mean_cost"] - published) < 1.5 * result["ci95"]
    (comparison,) = report["overall_comparisons"]
    assert comparison["difference"] + comparison["ci95"] < 0


def test_the_demonstration_s_suggestions_work():
    out = ctpd("run", "--runs", 5, "--rollouts", 100).out
    suggestions = re.findall(r"^  ctpd (.*)", out, re.MULTILINE)
    assert "clairvoyant" in out
    assert len(suggestions) == 4
    for suggestion in suggestions:
        ctpd(*shlex.split(suggestion.replace("--runs 200", "--runs 1")))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run missing.graph", "missing.graph: no such file"),
        ("run nowhere", "no such file or stored map"),
        ("run good.graph bad.graph", "bad.graph, line 2: a probability"),
        ("run good.graph rare.graph", "too rare to sample"),
        ("run good.graph --policy omt,uct0", "Did you mean 'ucto'"),
        ("run good.graph --goal 9", "the goal '9' is an unknown location"),
        ("run good.graph --block-prob 1", "--block-prob must be"),
        ("run good.graph --runs 0", "--runs must be a whole number from 1"),
        ("run good.graph --runs many", "--runs"),
        ("run good.graph --seed -1", "--seed must be"),
        ("run good.graph --time-limit nan", "--time-limit must be"),
        ("run good.graph --workers 0", "--workers must be"),
        ("run good.graph --workers 2 --scheduler 127.0.0.1:1", "one of --workers and --scheduler"),
        ("run good.graph --scheduler 127.0.0.1", "has the form tcp://HOST:PORT"),
        ("resume 1 --scheduler 127.0.0.1:99999", "has the form tcp://HOST:PORT"),
        ("run good.graph --rnus 5", "--runs"),
        ("run good.graph --db no/such.db", "does not exist"),
        ("run good.graph --db mysql://localhost/x", "no mysql store"),
        ("run good.graph --config none.toml", "none.toml: no such file"),
        ("status --db sqlite:///~no-such-user/a.db", "no such home folder"),
        ("run .", "this is a folder"),
        ("generate grid --locations 9", "--locations goes with"),
        ("generate delaunay --locations 2", "from 3 to"),
        ("generate -o good.graph", "add --force"),
        ("generate -o map.txt", "unknown format"),
        ("generate -o no/map.json", "there is no folder no"),
        ("generate -o . --force", "this is not a file"),
        ("convert missing.graph good.graph", "missing.graph: no such file"),
        ("run good.graph --policy omt ucto", "commas, as in --policy omt,ucto"),
        ("--db other.db status", "Flags follow the command"),
        ("replay 1 --geojson notes", "add --force"),
        ("replay 1 --svg trip.png", "for --svg the name must end in .svg, not .png"),
        ("replay 1 --svg good.graph --force", "not .graph"),
        ("replay 1 --geojson trip.gpx", "must end in .geojson or .json, not .gpx"),
        ("replay 1 --svg trip --geojson trip", "a file each"),
        ("report --road-map roads.svg.gz", "not .gz"),
        ("report --plot a.png --time-plot a.png", "a file of its own"),
        ("solve good.graph --tree tree.png", "not .png"),
        ("run good.graph --decision-timeout 0", "--decision-timeout must be a number from 0.1"),
        ("replay 1 --svg notes", "add --force"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(arguments, message, tmp_path):
    files = {"good.graph": "0.5", "bad.graph": "1.5", "rare.graph": "1e-12", "notes": "1"}
    for name, p_open in files.items():
        Path(name).write_text(f"p 2 1\ne 1 2 {p_open} 3\n")
    ended = ctpd(*arguments.split(), "--json", status=2)
    assert message in ended.json()["error"]
    assert ended.err == f"ctpd: {ended.json()['error']}\n"
    assert {path.name for path in tmp_path.iterdir()} == set(files)


def test_generate_and_info():
    ctpd("generate", "grid", "--width", 2, "--block-prob", 0.5, "--seed", 4, "-o", "grid.graph")
    printed = json.loads(ctpd("generate", "grid", "--width", 2, "--seed", 4).out)
    across, up, *rest = (road["cost"] for road in printed["roads"])
    facts = ctpd("info", "grid.graph", "--json").json()
    assert (facts["locations"], facts["roads"], facts["start"], facts["goal"]) == (4, 4, "1", "4")
    assert (facts["p_good"], facts["p_good_exact"]) == (1 - 0.75**2, True)
    assert facts["optimistic_cost"] == min(across + rest[0], up + rest[1])
    assert "0.4375 (exact)" in ctpd("info", "grid.graph").out


def test_the_default_policies_are_omt_and_scout(town):
    ctpd("submit", town)
    package.submit(town)
    assert [each["policies"] for each in ctpd("status", "--json").json()] == [["omt", "scout"]] * 2


def test_each_start_makes_a_trip():
    Path("line.csv").write_text("u,v,cost,p_blocked\na,b,1,0\nb,c,2,0\na,c,9,0.5\n")
    starts, quick = ("--start", "a", "--start", "b"), {"runs": 2, "workers": 1}
    flags = "--goal", "c", "--policy", "omt", "--runs", 2, "--json"
    trip = package.load("line.csv", start="a", goal="c")
    for report in (
        ctpd("run", "line.csv", *starts, *flags).json(),
        package.evaluate("line.csv", "omt", start=["a", "b"], goal="c", **quick),
        package.evaluate(trip, "omt", start=["a", "b"], **quick),
    ):
        costs = {each["instance"]: each["arrived_cost"] for each in report["results"]}
        assert costs == {"line from a": 3, "line from b": 2}
    for command in ("info", "solve", "navigate"):
        assert "--start" in ctpd(command, "line.csv", *starts, "--goal", "c", status=2).err
    with pytest.raises(package.InputError, match="goal"):
        package.evaluate(trip, "omt", gaol="b")


@pytest.mark.parametrize(
    "flags",
    [
        ("--runs", 2, "--runs", 3),
        ("--block-by=a=b:0.1", "--block-by=c=d:0.2"),
        ("--directed", "--no-directed"),
        ("--hazards", "a.geojson", "--hazards", "b.geojson"),
    ],
)
def test_a_flag_is_never_dropped_for_being_given_twice(town, flags):
    assert flags[0].partition("=")[0] in ctpd("submit", town, *flags, status=2).err
    assert not Path("ctpd.db").exists()
    ctpd("submit", town, "--runs", 2, "--runs", 2)


def test_info_gives_no_interval_where_every_weather_costs_the_same():
    Path("sure.csv").write_text("u,v,cost,p_blocked\na,b,1754.53,0\nb,c,0.1,0\na,c,9000,0.5\n")
    shown = ctpd("info", "sure.csv", "--start", "a", "--goal", "c").out
    assert re.search(r"clairvoyant cost +1,754.6, ", shown)
