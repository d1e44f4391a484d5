"""Each kind of row is corrupted in turn, and the audit must name the run and the step."""

from dataclasses import replace
from pathlib import Path
from unittest.mock import Mock

import pytest

from ctpd import Navigator, audit, evaluate
from ctpd.analysis.audit import Audit
from ctpd.io.files import save
from ctpd.policies.hop import Hop
from ctpd.store import networks
from ctpd.store.schema import metadata
from tests.support.maps import make
from tests.support.program import ctpd
from tests.support.stores import opened, tamper, value

NEARLY = 1e-12
# Locations are numbered a, b, g, s. OMT goes to a, sees road 1 blocked and road 2 open, goes to b,
# sees road 3 blocked, and takes roads 2, 0 and 4 to the goal.
DETOUR = make(
    ("s", "a", 1, 0), ("a", "g", 1, 1 - NEARLY), ("a", "b", 1, NEARLY), ("b", "g", 1, 1 - NEARLY),
    ("s", "g", 9, 0), ("a", "b", 5, 0), ("a", "b", 1, 1 - NEARLY),
)  # fmt: skip
STEP = "WHERE run_id = 2 AND step = 1"
WEATHER = "UPDATE weathers SET blocked = {} WHERE run_index = 1"


def without_step(step):
    tables = "decisions", "candidates", "moves", "observations"
    return ";".join(f"DELETE FROM {table} WHERE run_id = 2 AND step = {step}" for table in tables)


CORRUPTIONS = [
    (f"UPDATE observations SET blocked = 0 {STEP} AND road = 1", 1, "contradicts the weather"),
    (f"DELETE FROM observations {STEP} AND road = 2", 1, "observation is missing"),
    ("INSERT INTO observations VALUES (2, 1, 3, 1, 'seen', 0)", 1, "known or out of sight"),
    (f"UPDATE observations SET sensing_cost = 1 {STEP}", 1, "has a sensing cost"),
    (f"UPDATE moves SET road = 6 {STEP}", 1, "not known to be open"),
    (f"UPDATE moves SET road = 5, cost = 5 {STEP}", 1, "but the shortest path costs 1"),
    (f"UPDATE moves SET road = 99 {STEP}", 1, "does not follow road 99"),
    (f"UPDATE moves SET cost = 0.5 {STEP}", 1, "does not follow road 2"),
    ("DELETE FROM moves WHERE run_id = 2 AND step = 2 AND leg = 2", 2, "does not end at"),
    ("INSERT INTO moves VALUES (2, 2, 3, 4, 2, 3, 9)", 2, "goes on from the goal"),
    (f"UPDATE candidates SET estimate = 0.5 {STEP} AND chosen = 0", 1, "not the best"),
    (f"UPDATE candidates SET chosen = 1 {STEP}", 1, "2 candidates are marked"),
    (f"UPDATE candidates SET travel_cost = 3 {STEP} AND chosen = 0", 1, "travel cost is 3"),
    (f"UPDATE candidates SET samples = 5 {STEP}", 1, "samples do not fit"),
    (f"DELETE FROM candidates {STEP} AND chosen = 0", 1, "not the belief's successors"),
    (f"UPDATE decisions SET target = 2 {STEP}", 1, "not the chosen candidate's"),
    (f"UPDATE decisions SET estimate = 1.5 {STEP}", 1, "not the chosen candidate's"),
    (f"UPDATE decisions SET location = 3 {STEP}", 1, "somewhere other"),
    (f"UPDATE decisions SET reason = 'forced' {STEP}", 1, "with 2 candidates"),
    (f"UPDATE decisions SET reason = 'whim' {STEP}", 1, "is unknown"),
    (f"UPDATE decisions SET rollouts = 7 {STEP}", None, "counts 0 rollouts, but has 7"),
    (f"DELETE FROM decisions {STEP}", 1, "decision is missing"),
    (without_step(1), 1, "out of sequence"),
    (without_step(2), 2, "step is missing"),
    ("INSERT INTO decisions VALUES (2, 3, 2, 3, NULL, 9, 9, 0, 0, 'forced', 0, 0)", 3, "after the"),
    ("UPDATE runs SET cost = cost + 0.001 WHERE id = 2", None, "add up to 13"),
    ("UPDATE runs SET cost = NULL WHERE id = 2", None, "add up to 13"),
    ("UPDATE runs SET fallbacks = 1 WHERE id = 2", None, "counts 1 fallbacks"),
    ("UPDATE runs SET decisions = 2 WHERE id = 2", None, "counts 2 decisions"),
    ("UPDATE runs SET status = 'failed' WHERE id = 2", None, "is marked failed"),
    ("UPDATE runs SET weather_id = 1 WHERE id = 2", None, "another run's"),
    ("UPDATE weathers SET clairvoyant_cost = 8 WHERE run_index = 1", None, "clairvoyant cost"),
    (WEATHER.format("BYTES(5a)"), None, "weather is bad"),
    (WEATHER.format("BYTES(6a)"), None, "weather is impossible"),
    (WEATHER.format("BYTES(0a)"), 1, "contradicts the weather"),
    (WEATHER.format("BYTES(0001)"), None, "does not give each road"),
]  # fmt: skip


@pytest.fixture(scope="module")
def pristine(new_db, tmp_path_factory):
    db, path = new_db(), tmp_path_factory.mktemp("maps") / "detour.json"
    save(DETOUR, path)
    ctpd("run", path, "--policy", "omt", "--runs", 3, "--db", db)
    with opened(db) as database, database.read() as connection:
        tables = metadata.sorted_tables
        return db, {table: connection.execute(table.select()).mappings().all() for table in tables}


@pytest.fixture
def db(pristine):
    """The stored experiment, put back as it was after each test."""
    db, content = pristine
    yield db
    with opened(db) as database, database.write() as connection:
        for table in reversed(content):
            connection.execute(table.delete())
        for table, table_rows in content.items():
            if table_rows:
                connection.execute(table.insert(), table_rows)


def faults_after(db, statements):
    before, _, rest = statements.partition("BYTES(")
    digits, _, after = rest.partition(")")
    literal = digits and (f"'\\x{digits}'" if db.startswith("postgresql") else f"x'{digits}'")
    tamper(db, *f"{before}{literal}{after}".split(";"))
    audit = Audit()
    with opened(db) as database:
        list(audit.check(database, None))
    return audit.faults


def test_sound_runs_have_no_faults(db):
    assert "3 runs and 9 decisions: no faults" in ctpd("audit", "--db", db).out


@pytest.mark.parametrize(
    ("statements", "step", "words"), CORRUPTIONS, ids=[c[2] for c in CORRUPTIONS]
)
@pytest.mark.quick_on("sqlite")
def test_a_corrupted_row_is_named(db, statements, step, words):
    faults = faults_after(db, statements)
    assert {fault.run for fault in faults} == {2}
    assert any(fault.step == step and words in fault.message for fault in faults), faults


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("DELETE FROM runs WHERE id = 2", "has 2 of 3 runs"),
        ("UPDATE chances SET p_blocked = 0.25", "has been changed"),
        ("UPDATE roads SET end_a = 50 WHERE road = 1", "lacks a location"),
    ],
)
def test_damage_beyond_one_run_is_named(db, statement, words):
    ((run, step, message),) = faults_after(db, statement)
    assert (run, step, words in message) == (None, None, True)


def test_a_fault_gives_status_1_and_replay_points_to_the_audit(db):
    tamper(db, f"UPDATE moves SET road = 99 {STEP}")
    assert "run 2, step 1: leg 0" in ctpd("audit", 1, "--db", db, status=1).out
    (fault,) = ctpd("audit", "--db", db, "--json", status=1).json()["faults"]
    assert (list(fault), fault["run"], fault["step"]) == (["run", "step", "message"], 2, 1)
    assert "ctpd audit" in ctpd("replay", 2, "--db", db, status=1).err


def test_text_where_sqlite_should_hold_a_number(town):
    ctpd("run", town, "--policy", "omt", "--runs", 1)
    tamper("ctpd.db", "UPDATE moves SET road = 'seven'")
    assert "run 1: one of its rows holds" in ctpd("audit", status=1).out


def test_only_recomputing_finds_a_changed_estimate(db):
    tamper(db, f"UPDATE candidates SET estimate = estimate + 1 {STEP} AND chosen = 0")
    ctpd("audit", "--db", db)
    (fault,) = ctpd("audit", "--recompute", "--db", db, "--json", status=1).json()["faults"]
    assert (fault["run"], fault["step"]) == (2, 1)
    assert "planned again, candidate g gets 10.0" in fault["message"]


@pytest.mark.parametrize(
    ("statements", "words"),
    [
        (
            f"UPDATE decisions SET rollouts = 7 {STEP};UPDATE runs SET rollouts = 7 WHERE id = 2",
            "it is planned after 0 rollouts",
        ),
        (
            f"UPDATE decisions SET reason = 'fallback' {STEP};"
            "UPDATE runs SET fallbacks = 1 WHERE id = 2",
            "it is planned after 0 rollouts",
        ),
        (f"UPDATE policies SET name = 'hop', version = {Hop.version}", "the choice is g"),
    ],
)
@pytest.mark.quick_on("sqlite")
def test_only_recomputing_finds_a_consistent_forgery(db, statements, words):
    assert faults_after(db, statements) == []
    assert words in ctpd("audit", "--recompute", "--workers", 1, "--db", db, status=1).out


def test_recomputing_compares_samples_and_the_roads_weighed_for_sensing():
    fork = make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("s", "g", 9, 0))
    evaluate(replace(fork, sensing_cost=50.0), "hop:rollouts=64", runs=1, workers=1)
    first = "WHERE step = 0 AND ordinal = 0"
    tamper("ctpd.db", f"UPDATE candidates SET samples = 63 {first}")
    assert "from 64 samples, not" in ctpd("audit", "--recompute", "--workers", 1, status=1).out
    tamper("ctpd.db", "INSERT INTO candidates VALUES (1, 0, 2, 2, 1, 0, 99, 0, 0, 0)")
    ctpd("audit")
    assert "might sense are []" in ctpd("audit", "--recompute", "--workers", 1, status=1).out


def test_an_older_algorithm_is_not_recomputable_and_no_fault(db):
    tamper(db, "UPDATE policies SET version = 0")
    audit = ctpd("audit", "--recompute", "--db", db, "--json").json()
    assert (audit["recomputed"], audit["not_recomputable"], audit["faults"]) == (0, 3, [])


def test_decisions_under_a_time_limit_are_recomputed_and_so_is_the_weather(town):
    ctpd("run", town, "--policy", "hop,oro,uctb,ucto", "--runs", 2, "--time-limit", 0.004)
    assert value("ctpd.db", "SELECT count(DISTINCT rollouts) FROM decisions") > 4
    assert ctpd("audit", "--recompute", "--json").json()["recomputed"] == 8
    tamper(Path("ctpd.db"), "UPDATE experiments SET seed = 1")
    assert "not the one that the seed gives" in ctpd("audit", "--recompute", status=1).out


def test_a_map_is_read_once_however_many_trips_are_made_on_it(monkeypatch):
    other = make(("s", "g", 1, 0.5), ("s", "g", 2, 0))
    for start in "sab":
        for chance in (0.1, 0.2):
            Navigator(DETOUR.replace(start=start, p_blocked=chance), "omt").observe()
        Navigator(other, "omt").observe()
    reads = {name: Mock(wraps=getattr(networks, name)) for name in ("_read_layout", "load_hazards")}
    for name, counted in reads.items():
        monkeypatch.setattr(networks, name, counted)
    found = audit()
    assert (found["runs"], found["faults"]) == (9, [])
    assert [counted.call_count for counted in reads.values()] == [2, 3]
