"""A real, throwaway Postgres server on the loopback address."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg

from tests.support.program import wait_for

PASSWORD = "hunter2-Zq9"
_NEEDLESS = "fsync", "full_page_writes", "autovacuum", "jit"


def find_programs():
    """The folder with the server's programs, which Debian keeps off the PATH."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = shutil.which("initdb") or (debian and debian[-1])
    return Path(initdb).resolve().parent if initdb else None


def find_pgbouncer():
    return shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")


def _memory_folder():
    """Removing a hundred databases from a disk can take a minute."""
    return (
        "/dev/shm"
        if os.access("/dev/shm", os.W_OK) and shutil.disk_usage("/dev/shm").free > 6e9
        else None
    )


def _free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    def __init__(self):
        assert find_programs(), "no Postgres server is installed"
        self.folder = Path(tempfile.mkdtemp(prefix="ctpd-postgres-", dir=_memory_folder()))
        self._names = (f"store{number}" for number in itertools.count())
        self._programs, self.owner = find_programs(), None
        if os.geteuid() == 0:  # which Postgres refuses
            self.owner = "nobody"
            shutil.chown(self.folder, self.owner)
        self.port = _free_port()

    def __enter__(self):
        (self.folder / "password").write_text(PASSWORD)
        options = "--username=ctpd", "--pwfile=password", "--auth=md5", "--no-sync"
        self.run("initdb", "data", "--encoding=utf8", "--no-locale", *options)
        self.start()
        return self

    def __exit__(self, *_):
        self.crash()
        shutil.rmtree(self.folder)

    def run(self, program, *arguments):
        command = [self._programs / program, *arguments]
        done = subprocess.run(
            command, cwd=self.folder, user=self.owner, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder}"
        options += "".join(f" -c {setting}=off" for setting in _NEEDLESS)
        self.run("pg_ctl", "start", "--wait", "-D", "data", "-l", "log", "-o", options)

    def crash(self):
        self.run("pg_ctl", "stop", "--mode=immediate", "-D", "data")

    def url(self, database):
        return f"postgresql://ctpd:{PASSWORD}@127.0.0.1:{self.port}/{database}"

    def execute(self, statement, db=None):
        with psycopg.connect(db or self.url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    def new_database(self, options=""):
        name = next(self._names)
        self.execute(f"CREATE DATABASE {name} {options}")
        return self.url(name)

    @contextmanager
    def behind_pgbouncer(self):
        """Gives the pooler's port. It wipes each session between transactions, to hide no fault."""
        port, log = _free_port(), self.folder / "pgbouncer.log"
        (self.folder / "users").write_text(f'"ctpd" "{PASSWORD}"\n')
        (self.folder / "pgbouncer.ini").write_text(f"""
            [databases]
            * = host=127.0.0.1 port={self.port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = md5
            auth_file = users
            pool_mode = transaction
            default_pool_size = 3
            server_reset_query_always = 1
        """)
        with log.open("w") as stream:
            command = [find_pgbouncer(), "pgbouncer.ini"]
            pooler = subprocess.Popen(command, cwd=self.folder, user=self.owner, stderr=stream)
        try:
            wait_for(lambda: "process up" in log.read_text() or pooler.poll() is not None)
            assert pooler.poll() is None, log.read_text()
            yield port
        finally:
            pooler.kill()
            pooler.wait()
