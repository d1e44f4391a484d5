"""The program in unusual surroundings: its streams, limits, rights and cache."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from ctpd.formats.files import save
from tests.support.maps import make
from tests.support.program import COMMAND, ctpd, finish, start
from tests.support.stores import tamper

# The first two commands import all that the others need, while it may still be read.
AS_A_GUEST = """
import os, sys
from ctpd.cli.commands import run_command
run_command(["cancel", "9"]), run_command(["status"])
os.chdir(sys.argv[1])
if os.geteuid() == 0:
    os.setuid(65534)
sys.exit(run_command(["status"]) or run_command(["cancel", "1"]))
"""


@pytest.mark.slow
def test_compiling_is_told_once(town):
    environment = os.environ | {"CTPD_CACHE_DIR": str(Path("cache").absolute())}
    arguments = "run", town, "--policy", "hop", "--runs", 5, "--workers", 2
    assert "compiling" in finish(start(*arguments, env=environment)).err
    assert "compil" not in finish(start(*arguments, env=environment)).err


@pytest.mark.slow
def test_the_limit_on_open_files_is_raised_or_named(town):
    def run(limit):
        command = f'ulimit {limit} 20; exec "$@" run {town} --policy hop --runs 9 --workers 3'
        return subprocess.run(["sh", "-c", command, "sh", *COMMAND], capture_output=True, text=True)

    assert run("-S -n").returncode == 0
    assert "--workers 3 needs 73 open files" in run("-n").stderr


def test_a_pool_asks_for_the_open_files_that_it_needs(town, monkeypatch):
    limits, arguments = [(20, 100)], ("run", town, "--policy", "omt", "--runs", 1, "--workers")
    monkeypatch.setattr("resource.getrlimit", lambda _: limits[-1])
    monkeypatch.setattr("resource.setrlimit", lambda _, pair: limits.append(pair))
    ctpd(*arguments, 3)
    assert limits == [(20, 100), (73, 100)]
    assert "--workers 13 needs 103 open files" in ctpd(*arguments, 13, status=1).err


def test_kernels_that_may_not_compile_say_so(town):
    process = start("info", town, env=os.environ | {"NUMBA_DISABLE_JIT": "1"})
    assert "unset NUMBA_DISABLE_JIT" in finish(process, status=2).err


def test_names_reach_a_file_whole_in_any_locale():
    save(make(("s", "Łódź", 1, 0), ("Łódź", "g", 1, 0)), Path("map.json"))
    ctpd("submit", "map.json")
    legacy = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    process = start("sql", "SELECT * FROM instance_roads", "--csv", env=legacy, encoding="utf-8")
    assert "Łódź" in finish(process).out


def test_a_closed_pipe_ends_quietly():
    process = start("generate", "--locations", 3000)
    process.stdout.readline()
    process.stdout.close()
    assert finish(process).err == ""


def test_a_closed_pipe_does_not_hide_a_failure(town):
    ctpd("run", town, "--policy", "omt", "--runs", 1)
    tamper("ctpd.db", "UPDATE runs SET cost = 1")
    reader, writer = os.pipe()
    os.close(reader)
    for arguments, status in ((["audit"], 1), (["audit", "--json"], 1), (["x", "--json"], 2)):
        finish(start(*arguments, stdout=writer), status)
    os.close(writer)


@pytest.mark.parametrize(
    ("closing", "arguments", "status"),
    [("<&-", "sql - --json", 2), (">&-", "generate", 0), ("2>&-", "nonsense --json", 2)],
)
def test_a_closed_stream_is_an_empty_one(closing, arguments, status):
    command = ["sh", "-c", f'exec "$@" {arguments} {closing}', "sh", *COMMAND]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, len(done.stdout.splitlines())) == (status, bool(status))
    assert "Traceback" not in done.stderr


def test_ctrl_c_during_the_first_imports():
    Path("typer.py").write_text("import signal; signal.raise_signal(signal.SIGINT)")
    assert finish(start("status"), 130).err == ""


def test_a_reader_who_may_not_write_leaves_nothing_in_the_owner_s_way(town):
    ctpd("submit", town)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        Path(shutil.copy("ctpd.db", folder)).chmod(0o444)
        command = [sys.executable, "-c", AS_A_GUEST, folder]
        done = subprocess.run(command, capture_output=True, text=True)
        assert (done.returncode, done.stdout.count("queued")) == (2, 2), done.stderr
        assert "cannot write there" in done.stderr
        assert [path.name for path in Path(folder).iterdir()] == ["ctpd.db"]
