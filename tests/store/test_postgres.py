"""Reaching a real server in each way that psql can, and living among its other users."""

import socket
from pathlib import Path
from urllib.parse import quote

import pytest

from tests.support.postgres import PASSWORD
from tests.support.program import ctpd
from tests.support.stores import opened, rows, value


@pytest.fixture
def dead_port():
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        yield holder.getsockname()[1]


@pytest.fixture(scope="module")
def store(postgres, town):
    """The name of a database with one experiment."""
    ctpd("submit", town, "--db", db := postgres.new_database())
    return db.rpartition("/")[2]


@pytest.mark.parametrize(
    "address",
    [
        "host=127.0.0.1 port={port} dbname = '{name}' user=ctpd password={password}",
        "host={folder} port={port} dbname={name} user=ctpd passfile=passwords",
        "postgresql://ctpd:{password}@{escaped}:{port}/{name}",
        "postgresql:///{name}?host={folder}&port={port}&user=ctpd&password={password}",
        "postgres://ctpd:{password}@127.0.0.1:{dead},127.0.0.1:{port}/{name}"
        "?target_session_attrs=read-write",
        "service=fleet",
        "postgresql://?service=fleet&prepare_threshold=None&connect_timeout=5",
    ],
)
def test_each_spelling_reaches_the_server(postgres, store, address, dead_port, monkeypatch):
    Path("passwords").write_text(f"*:*:*:ctpd:{PASSWORD}\n")
    Path("passwords").chmod(0o600)
    Path("services").write_text(
        f"[fleet]\nhost={postgres.folder},127.0.0.1\nport={dead_port},{postgres.port}\n"
        f"dbname={store}\nuser=ctpd\npassword={PASSWORD}\n"
    )
    monkeypatch.setenv("PGSERVICEFILE", "services")
    monkeypatch.setenv("PGHOST", "127.0.0.1")  # which a service file overrides
    monkeypatch.setenv("PGPORT", str(dead_port))
    parts = {"port": postgres.port, "dead": dead_port, "name": store, "password": PASSWORD}
    db = address.format(**parts, folder=postgres.folder, escaped=quote(str(postgres.folder), ""))
    assert ctpd("status", "--db", db, "--json").json()[0]["status"] == "queued"
    assert sorted(path.name for path in Path().iterdir()) == ["passwords", "services"]


def test_a_service_s_and_the_environment_s_settings_beat_our_defaults(postgres, store, monkeypatch):
    Path("services").write_text("[fleet]\nkeepalives_idle=77\n")
    monkeypatch.setenv("PGSERVICEFILE", "services")
    monkeypatch.setenv("PGAPPNAME", "night shift")
    with opened(f"{postgres.url(store)}?service=fleet") as database, database.read() as connection:
        settings = connection.connection.driver_connection.info.get_parameters()
    assert (settings["keepalives_idle"], settings["keepalives_count"]) == ("77", "3")
    assert settings["application_name"] == "night shift"
    monkeypatch.setenv("PGSYSCONFDIR", ".")
    assert '"other" not found' in ctpd("status", "--db", "service=other", status=2).err


def test_each_host_s_failure_is_told(postgres, store, dead_port):
    db = postgres.url(store).replace("@", f"@127.0.0.1:{dead_port},")
    error = ctpd("status", "--db", f"{db}?target_session_attrs=standby", status=1).err
    assert "Connection refused" in error and "not in hot standby" in error


def test_statements_are_prepared_only_where_the_session_lasts(postgres, store, pooled):
    def prepared(db):
        with opened(db) as database, database.read() as connection:
            query = "SELECT count(*) FROM pg_prepared_statements"
            return [connection.exec_driver_sql(query).scalar() for _ in range(9)][-1]

    db = postgres.url(store)
    assert prepared(db) > 0
    assert prepared(pooled(db)) == prepared(f"{db}?prepare_threshold=None") == 0
    assert prepared(f"{db}?pgbouncer=true&sslmode=disable") == 0


def test_a_role_keeps_its_store_in_its_own_schema(postgres, town):
    """The store in `public` is not the role's to read, and must come to no harm."""
    ctpd("submit", town, "--runs", 7, "--db", db := postgres.new_database())
    postgres.execute(f"CREATE ROLE \"Ann\" LOGIN PASSWORD '{PASSWORD}'")
    postgres.execute('CREATE SCHEMA AUTHORIZATION "Ann"; CREATE TABLE customers (name text)', db)
    own = db.replace("//ctpd:", "//Ann:")
    assert "no ctpd store is there" in ctpd("status", "--db", own, status=2).err
    ctpd("run", town, "--policy", "omt", "--runs", 2, "--db", own)
    assert value(db, 'SELECT count(*) FROM "Ann".run_history') == 2
    assert rows(db, "SELECT runs, (SELECT count(*) FROM run_history) FROM experiments") == [(7, 0)]


def test_a_store_is_still_found_after_its_role_gets_a_schema(postgres, town):
    postgres.execute("CREATE EXTENSION pg_buffercache", db := postgres.new_database())
    ctpd("submit", town, "--db", db)
    postgres.execute("CREATE SCHEMA ctpd", db)
    assert ctpd("submit", town, "--db", db, "--json").json() == {"experiment": 2}


def test_a_password_appears_nowhere(postgres, town, caplog):
    db = postgres.new_database()
    in_query = f"{db.replace(f':{PASSWORD}', '')}?password={PASSWORD}"
    server = f"host=127.0.0.1 port={postgres.port} user=ctpd dbname={db.rpartition('/')[2]}"
    ended = [
        ctpd("run", town, "--policy", "omt", "--runs", 2, "--db", db),
        ctpd("serve", "--until-idle", "--db", f"password = '{PASSWORD}' {server}"),
        ctpd("db", "upgrade", "--db", in_query),
        ctpd("status", "--json", "--db", f"{db}_missing", status=1),
        ctpd("status", "--db", db.replace(PASSWORD, f"{PASSWORD}x"), status=1),
        ctpd("status", "--db", f"{server} password='a {PASSWORD}'", status=1),
        ctpd("report", db, status=2),
        ctpd("report", f"{server} password='a {PASSWORD}'", status=2),
        ctpd("info", db, status=2),
    ]
    dump = postgres.run("pg_dump", db)
    assert "town" in dump
    assert PASSWORD not in f"{ended}{caplog.text}{dump}"
