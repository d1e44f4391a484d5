"""`ctpd access` is work like any other: stored, queued, resumed, audited and replayed."""

import csv
import shlex
import signal
from pathlib import Path

import pytest

import ctpd as package
from ctpd import InputError
from ctpd.io.files import save
from ctpd.town.demonstration import river_town
from tests.support import faults
from tests.support.cluster import Cluster
from tests.support.floods import RIVER
from tests.support.program import ctpd, finish, wait_for
from tests.support.stores import rows, tamper, value
from tests.support.terminal import Terminal

DB = "ctpd.db"


@pytest.fixture(scope="module")
def riverton(tmp_path_factory):
    """The arguments for a small town, whose people live within its roads and in two districts."""
    folder, town = tmp_path_factory.mktemp("town"), river_town(seed=7, junctions=150)
    save(town.instance, folder / "town.json")
    lines = [
        f"{at:03},{y},{x},{weight},{'north' if at % 3 else 'south'}"
        for at, ((x, y), weight) in enumerate(
            zip(town.origins.xy, town.origins.weights, strict=True)
        )
    ]
    (folder / "people.csv").write_text("\n".join(["id,lat,lon,people,ward", *lines]))
    origins = "--origins", folder / "people.csv", "--weight", "people", "--areas", "ward"
    return folder / "town.json", *origins, "--within", "3min"


def figures(*arguments):
    found = ctpd(*arguments, "--json").json()
    assert found.pop("analysis")
    return found


def weathers_done(db):
    return value(db, "SELECT count(*) FROM weathers")


def test_the_views_hold_what_the_json_does(riverton, db):
    found = ctpd("access", *riverton, "--weathers", 200, "--db", db, "--json").json()
    summary, own = found["summary"], "WHERE traveller = 'omt'"
    assert (found["unit"], found["within"], found["weathers"]) == ("s", 180, 200)
    assert (
        summary["cost_dry"]
        < summary["cost_clairvoyant"]
        < summary["cost_scout"]
        < summary["cost_omt"]
    )
    assert rows(
        db, f"SELECT origin, area, cost, in_time FROM access_origins {own} ORDER BY origin_index"
    ) == [
        (each["origin"], each["area"], each["cost_omt"], each["within_omt"])
        for each in found["origins"]
    ]
    assert set(
        rows(db, f"SELECT scope, coalesce(area, scenario), cut_off FROM access_summary {own}")
    ) == {
        ("town", None, summary["cut_off"]),
        *(
            (kind, each[kind], each["cut_off"])
            for kind in ("area", "scenario")
            for each in found[f"{kind}s"]
        ),
    }
    in_time = value(db, f"SELECT sum(chance * in_time) FROM access_weathers {own}")
    assert in_time == pytest.approx(summary["within_omt"])
    served = value(db, f"SELECT sum(people) FROM access_usage {own} AND kind = 'goal'")
    assert served == pytest.approx(summary["weight"] - summary["disconnected"] - summary["cut_off"])
    drawn = "SELECT count(*) FROM access_weathers JOIN weather_scenarios USING (weather_id)"
    assert value(db, f"{drawn} {own} AND scenario = stratum") == 200
    assert value(db, "SELECT count(*) FROM decisions") == 0
    assert ctpd("report", "--db", db, "--json").json() == found
    assert ctpd("audit", "--recompute", "--db", db, "--json").json()["analyses"] == 1
    ctpd("delete", 1, "--db", db)
    assert value(db, "SELECT count(*) FROM stratum_sums") == weathers_done(db) == 0


@pytest.mark.quick_on("sqlite")
def test_the_figures_are_the_same_after_kills_and_with_two_daemons(riverton, new_db):
    alone, shared = new_db(), new_db()
    expected = figures("access", *riverton, "--weathers", 12_000, "--db", alone)
    assert ctpd(
        "access", *riverton, "--weathers", 12_000, "--queue", "--db", shared, "--json"
    ).json() == {"analysis": 1}
    first = faults.daemon(shared, workers=2)
    wait_for(lambda: weathers_done(shared))
    faults.kill(first)
    assert 0 < weathers_done(shared) < 12_000
    assert ctpd("report", "--db", shared, "--json").json()["weathers"] == weathers_done(shared)
    ctpd("audit", "--db", shared)
    for daemon in [faults.daemon(shared, "--until-idle") for _ in range(2)]:
        finish(daemon)
    assert figures("watch", 1, "--db", shared) == expected
    assert value(shared, "SELECT count(*) FROM stratum_sums") == 3


def test_a_cancelled_analysis_is_resumed_through_all_its_rounds():
    save(RIVER, Path("river.json"))
    expected = figures("access", "river.json")
    assert value(DB, "SELECT count(*) FROM batches WHERE stratum IS NULL") > 1
    ctpd("access", "river.json", "--queue")
    ctpd("cancel", 2)
    assert "cancelled" in ctpd("report", 2, status=2).err
    assert figures("resume", 2) == expected
    assert [(each["kind"], each["done"]) for each in ctpd("status", "--json").json()] == [
        ("access", expected["weathers"])
    ] * 2


@pytest.mark.slow
def test_a_cluster_gives_the_same_figures(riverton):
    with Cluster() as cluster:
        cluster.add_worker(threads=2)
        found = figures("access", *riverton, "--weathers", 3000, "--scheduler", cluster.address)
    assert found == figures("access", *riverton, "--weathers", 3000, "--db", "here.db")


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE origin_results SET cost = cost + 1 WHERE origin = 5",
        "DELETE FROM summaries WHERE scope = 'area'",
        "UPDATE origins SET weight = 2 * weight WHERE origin = 5",
        "UPDATE weather_totals SET paid = 0.9 * paid WHERE weather = 3 AND traveller = 2",
        "UPDATE weathers SET blocked = (SELECT blocked FROM weathers WHERE run_index = 29)",
        "DELETE FROM weathers WHERE run_index = 3",
        "UPDATE strata SET chance = 0.5",
        "UPDATE stratum_sums SET sums = x'00' WHERE stratum = 1",
        "DELETE FROM stratum_sums WHERE stratum = 1",
    ],
)
def test_the_audit_finds_damage(riverton, damage):
    ctpd("access", *riverton, "--weathers", 30)
    tamper(DB, damage)
    assert ctpd("audit", "--json", status=1).json()["faults"]


def test_recomputing_finds_trips_that_were_made_with_other_tolls(riverton):
    ctpd("access", *riverton, "--weathers", 30)
    town = package.load(riverton[0])
    places = "name\n" + "\n".join(town.locations[goal] for goal in town.goals)
    Path("depots.csv").write_text(places)
    ctpd("access", *riverton, "--weathers", 30, "--depots", "depots.csv")
    others = "SELECT data FROM preparations WHERE recipe LIKE '%depots'"
    tamper(DB, f"UPDATE preparations SET data = ({others})")
    ctpd("access", *riverton, "--weathers", 30)
    ctpd("audit", 3)
    assert ctpd("audit", 3, "--recompute", "--json", status=1).json()["faults"]


@pytest.mark.parametrize("from_depots", [False, True])
def test_any_trip_becomes_runs_of_the_same_cost_that_replay_and_pass_the_audit(
    riverton, from_depots
):
    instance = package.load(riverton[0])
    places = {
        "depots" if from_depots else "goals": [instance.locations[at] for at in instance.goals]
    }
    found = package.access(riverton[0], riverton[2], **places, weathers=1, seed=2, workers=1)
    detours = (found.origins.cost_omt - found.origins.cost_clairvoyant).nlargest(3)
    assert detours.min() > 0
    for _, origin in found.origins.loc[detours.index].iterrows():
        runs = package.results(found.trip(origin.origin), by="run")
        assert runs.groupby("policy").cost.sum().to_dict() == pytest.approx(
            {"omt": origin.cost_omt, "scout": origin.cost_scout}
        )
    report = ctpd("trip", 1, origin.origin, "--weather", 0, "--json").json()
    ctpd("replay", report["results"][-2]["worst_run"], "scout", "--html", "trip.html")
    assert ctpd("audit", "--recompute", "--json").json()["runs"] >= 8


def test_goals_keep_their_figures_in_any_order(riverton):
    instance = package.load(riverton[0])
    first, *others = (instance.locations[at] for at in instance.goals)
    served = []
    for goals in ([first, *others], [first, *others[::-1]]):
        found = package.access(riverton[0], goal=goals, policy="omt", weathers=9, workers=1)
        assert [row["goal"] for row in package.report(found)["goals"]] == goals
        served.append({row["goal"]: row for row in package.report(found)["goals"]})
    assert served[0] == served[1]


def test_a_trip_that_was_not_made_is_refused_with_its_cause(riverton):
    found = ctpd("access", *riverton, "--weathers", 3, "--policy", "omt", "--json").json()
    cut_off = next(each["origin"] for each in found["origins"] if each["p_reachable"] < 1)
    assert "cut off" in ctpd("trip", 1, cut_off, "--weather", 2, status=2).err
    assert "no weather 3" in ctpd("trip", 1, cut_off, "--weather", 3, status=2).err
    assert len(ctpd("trip", 1, "nobody", status=2).err) < 200
    ctpd("access", *riverton, "--policy", "none", "--weathers", 3)
    assert "clairvoyant" in ctpd("trip", 2, cut_off, status=2).err


def test_python_gives_data_frames_and_files(riverton):
    found = package.access(
        riverton[0], riverton[2], weight="people", policy="none", weathers=20, workers=1
    )
    assert list(found.origins.origin[:2]) == ["000", "001"]
    assert found.origins.weight.sum() == pytest.approx(found.summary["weight"])
    assert (len(found.scenarios), len(found.goals), len(found.areas)) == (3, 3, 0)
    assert "cost_omt" not in found.origins
    assert (
        dict(package.access(found.analysis))
        == package.report(found)
        == package.wait(1)
        == dict(found)
    )
    found.save("origins.csv")
    assert [
        row["origin"] for row in csv.DictReader(Path("origins.csv").read_text().splitlines())
    ] == list(found.origins.origin)
    assert (
        package.resume(package.access(riverton[0], weathers=3, queue=True), workers=1)["weathers"]
        == 3
    )
    with pytest.raises(InputError, match="no runs"):
        package.results(found)
    with pytest.raises(InputError, match="not of"):
        package.delete(dict(found) | {"analysis": 2})


def test_files_are_written_now_or_later_and_never_replaced_unasked(riverton):
    files = "--html", "town.html", "--gpkg", "town.gpkg", "--csv", "town.csv"
    ctpd("access", *riverton, "--weathers", 9, *files)
    assert "--force" in ctpd("access", *riverton, *files, status=2).err
    assert ctpd("report", "--csv", "--html", "later.html").out == Path("town.csv").read_text()
    assert Path("later.html").read_text() == Path("town.html").read_text()
    assert len(ctpd("status", "--json").json()) == 1


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--weathers", 0], "--weathers"),
        (["--weathers", 10**9], "1,000,000"),
        (["--policy", "ucto"], "ucto"),
        (["--within", "5km"], "length"),
        (["--within", "-1"], "--within"),
        (["--weight", "peple"], "--origins"),
        (["--goal", "1", "--depots", "depots.csv"], "--depots"),
        (["--queue", "--html", "town.html"], "queued"),
    ],
)
def test_a_slip_is_named_and_nothing_is_stored(riverton, flags, cause):
    assert cause in ctpd("access", riverton[0], *flags, status=2).err
    assert not Path(DB).exists()


def test_with_no_map_it_is_a_demonstration_whose_next_steps_work():
    assert "needs a map" in ctpd("access", "--goal", "1", status=2).err
    lines = ctpd("access", "--weathers", 30).out.splitlines()
    for line in (line for line in lines if line.startswith(("  ctpd report", "  ctpd trip"))):
        ctpd(*shlex.split(line)[1:])
    assert Path("town.html").exists()
    assert value(DB, "SELECT count(*) FROM run_history WHERE status = 'done'") == 2


@pytest.mark.parametrize("size", [(80, 24), (150, 45)])
def test_the_dashboard_shows_the_figures_so_far(riverton, size):
    with Terminal(
        "access", *riverton, "--weathers", 900_000, "--workers", 1, size=size
    ) as terminal:
        terminal.wait_to_show("Analysis 1", "of 900,000 weathers", "people", "scout")
        terminal.process.send_signal(signal.SIGINT)
        terminal.assert_ends_restored(130)
    assert ctpd("report", "--json").json()["status"] == "interrupted"
