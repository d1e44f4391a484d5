import csv
import io
import re
from pathlib import Path

import pytest

from ctpd.io.files import save
from tests.support.maps import make
from tests.support.program import ctpd, finish, forked
from tests.support.stores import history

DOCUMENTED = re.findall(
    r"```sql\n(.*?)```", (Path(__file__).parents[2] / "docs/sql.md").read_text(), re.DOTALL
)
ARGUMENTS = "--policy", "omt,scout", "--runs", 30, "--rollouts", 300


@pytest.fixture(scope="module")
def filled(new_db, town):
    ctpd("run", town, *ARGUMENTS, "--db", db := new_db())
    return db


@pytest.fixture(scope="module")
def reference(town, tmp_path_factory):
    ctpd("run", town, *ARGUMENTS, "--db", db := tmp_path_factory.mktemp("reference") / "ctpd.db")
    return db


def test_the_docs_have_their_queries():
    assert len(DOCUMENTED) >= 10


@pytest.mark.parametrize("query", DOCUMENTED, ids=range(len(DOCUMENTED)))
def test_a_documented_query_gives_the_same_rows_on_both_databases(filled, reference, query):
    found, expected = (
        ctpd("sql", query, "--db", db, "--json").json() for db in (filled, reference)
    )
    assert len(found) == len(expected) > 0
    for row, other in zip(found, expected, strict=True):
        timed = {name: row[name] for name in row if name.endswith("_ms")}
        assert row == pytest.approx(other | timed)


def test_runs_are_numbered_by_weather_and_then_by_policy(filled):
    query = "SELECT run_index, policy FROM run_history ORDER BY run_id"
    found = ctpd("sql", query, "--db", filled, "--json").json()
    assert [tuple(row.values()) for row in found] == [
        (at, each) for at in range(30) for each in ("omt", "scout")
    ]


def test_no_statement_writes(filled, tmp_path):
    before, target = history(filled), tmp_path / "written"
    tmp_path.chmod(0o777)
    for statement in [
        "DELETE FROM runs",
        "UPDATE runs SET cost = 0 RETURNING id",
        "DROP VIEW run_history",
        "CREATE TABLE extra (x INT)",
        "CREATE TEMP TABLE extra (x INT)",
        "SELECT 1; DELETE FROM runs",
        "SELECT 1; COMMIT; DELETE FROM runs",
        "WITH gone AS (DELETE FROM runs RETURNING id) SELECT * FROM gone",
        "WITH one AS (SELECT 1) DELETE FROM runs",
        "SELECT * INTO extra FROM runs",
        "SELECT * FROM runs FOR UPDATE",
        f"ATTACH '{target}' AS other",
        f"VACUUM INTO '{target}'",
        "VACUUM",
        "PRAGMA journal_mode = DELETE",
        "PRAGMA user_version = 7",
        "SET TRANSACTION READ WRITE",
        f"COPY runs TO '{target}'",
        "SELECT nextval('runs_id_seq')",
        "SELECT set_config('transaction_read_only', 'off', true)",
        'SELECT pg_catalog."lo_create"(0)',
        'SELECT U&"lo\\005fcreate"(0)',
        "SELECT query_to_xml('SELECT lo_' || 'create(0)', true, true, '')",
    ]:
        assert ctpd("sql", statement, "--db", filled, "--json", status=2).json()["error"], statement
    assert history(filled) == before
    assert not target.exists()


def test_sqlite_s_json_tables_are_no_write(reference):
    query = "SELECT DISTINCT value FROM run_history, json_each(parameters) WHERE key = 'rollouts'"
    assert ctpd("sql", query, "--db", reference, "--json").json() == [{"value": 300}]


def test_the_three_forms(filled):
    query = "SELECT 'a%s:b?' AS words, 1.5 AS half, NULL AS nothing_, 2 > 1 AS flag -- a comment"
    assert ctpd("sql", query, "--db", filled, "--json").json() == [
        {"words": "a%s:b?", "half": 1.5, "nothing_": None, "flag": 1}
    ]
    assert (
        ctpd("sql", query, "--db", filled, "--csv").out
        == "words,half,nothing_,flag\na%s:b?,1.5,,1\n"
    )
    assert ctpd("sql", query, "--db", filled).out.splitlines()[2].split() == [
        "a%s:b?",
        "1.5",
        "NULL",
        "1",
    ]
    assert ctpd("sql", "SELECT 1 AS one WHERE 1 = 0;", "--db", filled, "--json").json() == []


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT * FROM run_histroy", "run_histroy"),
        (" ; ", "empty"),
        ("SELECT 1 AS a, 2 AS a", "with AS"),
    ],
)
def test_bad_queries(filled, query, message):
    assert message in ctpd("sql", query, "--db", filled, "--json", status=2).json()["error"]


@pytest.mark.parametrize("form", [[], ["--csv"], ["--json"]])
def test_an_endless_result_is_streamed(filled, form):
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
    process = forked("sql", endless, "--db", filled, *form)
    lines = [process.stdout.readline() for _ in range(5000)]
    process.stdout.close()
    assert re.search(r"\b(4998|4999|5000)\b", lines[-1])
    assert finish(process).err == ""


def test_names_stay_text_in_a_spreadsheet_and_a_terminal(db):
    names = ["=1+1", "@SUM(A1)", "-2+3", "-2", "\x1b[31mred", 'say "hi",\nthen go']
    save(make(*(("s", name, 1, 0) for name in names), ("s", "g", 1, 0)), Path("names.json"))
    ctpd("submit", "names.json", "--db", db)
    query = "SELECT end_b, -cost AS debt FROM instance_roads WHERE road < 6 ORDER BY road"
    cells = list(csv.reader(io.StringIO(ctpd("sql", query, "--db", db, "--csv").out)))[1:]
    assert [cell for cell, _ in cells] == [
        "'=1+1",
        "'@SUM(A1)",
        "'-2+3",
        "-2",
        "\\x1b[31mred",
        names[5],
    ]
    assert {float(debt) for _, debt in cells} == {-1}
    assert "\x1b" not in ctpd("sql", query, "--db", db).out
    assert [row["end_b"] for row in ctpd("sql", query, "--db", db, "--json").json()] == names
