import compileall
import gc
import os
import signal
from pathlib import Path
from weakref import WeakValueDictionary

import pytest
from hypothesis import settings

import ctpd
from ctpd.cache import folder
from ctpd.io.files import save
from ctpd.maps.generators import delaunay
from ctpd.store import networks
from tests.support.children import share_children
from tests.support.kernels import compile_kernels
from tests.support.migrating import share_migrations
from tests.support.postgres import Postgres, find_pgbouncer, find_programs
from tests.support.program import end_own_processes
from tests.support.statements import share_statements

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# A shell makes its background jobs ignore Ctrl-C, and the programs under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the scripts that tests start
gc.set_threshold(50_000)  # as the command does

_REFERENCE_DATA = os.environ.get("CTPD_TEST_DATA") and Path(os.environ["CTPD_TEST_DATA"]).resolve()


@pytest.hookimpl(tryfirst=True)  # before `-m` chooses
def pytest_collection_modifyitems(items):
    for item in items:
        if (quick := item.get_closest_marker("quick_on")) and hasattr(item, "callspec"):
            (database,) = quick.args
            if item.callspec.params.get("new_db", database) != database:
                item.add_marker("slow")


def pytest_collection_finish():
    gc.freeze()  # or each full collection would go through all the libraries


@pytest.fixture(scope="session", autouse=True)
def compiled():
    # Hundreds of processes import it, and the environment may forbid them to keep bytecode.
    compileall.compile_dir(Path(ctpd.__file__).parent, quiet=1)
    compile_kernels()


@pytest.fixture(scope="session", autouse=True)
def shared():
    with pytest.MonkeyPatch.context() as monkeypatch:
        share_children(monkeypatch)
        share_migrations(monkeypatch)
        share_statements(monkeypatch.setattr)
        yield


@pytest.fixture(autouse=True)
def isolated(request, tmp_path, monkeypatch):
    if request.node.get_closest_marker("own_children"):
        share_children(monkeypatch, sharing=False)
    if request.node.get_closest_marker("own_migrations"):
        share_migrations(monkeypatch, sharing=False)
    monkeypatch.chdir(tmp_path)
    for name in ("CTPD_DB", "FORCE_COLOR", "NO_COLOR", "COLUMNS", "LINES", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)
    for name in [name for name in os.environ if name.startswith("PG")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PGHOST", str(tmp_path))  # so that libpq's default leads to nobody's server
    yield
    end_own_processes()


@pytest.fixture(scope="session")
def postgres():
    if not find_programs():
        pytest.skip("no Postgres server is installed: initdb is not on the PATH")
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def pooled(postgres):
    """Turns a database's address into one that leads through PgBouncer, in transaction mode."""
    if not find_pgbouncer():
        pytest.skip("PgBouncer is not installed")
    with postgres.behind_pgbouncer() as port:
        yield lambda db: db.replace(f":{postgres.port}/", f":{port}/")


@pytest.fixture(scope="session", params=["sqlite", "postgres"])
def new_db(request, tmp_path_factory):
    """Makes the address of an empty store, on each database in turn."""
    if request.param == "postgres":
        return request.getfixturevalue("postgres").new_database
    return lambda: str(tmp_path_factory.mktemp("store") / "ctpd.db")


@pytest.fixture
def db(new_db):
    return new_db()


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    path = tmp_path_factory.mktemp("maps") / "town.json"
    save(delaunay(16, seed=3), path)
    return path


@pytest.fixture
def map_cache(tmp_path, monkeypatch):
    """An empty one for this process, in which every map is big enough to be kept."""
    monkeypatch.setattr(folder, "cache_root", lambda: tmp_path / "cache")
    monkeypatch.setattr(folder, "FEWEST_ROADS", 0)
    monkeypatch.setattr(networks, "_in_use", WeakValueDictionary())
    return tmp_path / "cache/maps"


@pytest.fixture
def reference_data():
    if not _REFERENCE_DATA:
        pytest.skip("CTPD_TEST_DATA does not name a folder with the published graphs")
    return _REFERENCE_DATA
