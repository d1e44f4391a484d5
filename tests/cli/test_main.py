"""The program in unusual surroundings: its streams, limits, rights and cache."""

import os
import re
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest

from ctpd.io.files import save
from ctpd.jit.cache import cache_folder
from tests.support.maps import make
from tests.support.program import COMMAND, DEADLINE, ctpd, finish, start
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
# The command is one that signals itself in the given place, and would then go on for a minute.
SIGNALLED_WITHIN = """
import atexit, contextlib, gc, signal, sys, time, types, weakref
from ctpd.cli import main

place, number = sys.argv[1], int(sys.argv[2])
unsent = [number]

def send(*_):
    if unsent:
        signal.raise_signal(unsent.pop())

def command():
    if place == "collector":
        gc.callbacks.append(send)
        gc.collect()
    elif place == "finalizer":
        weakref.finalize(set(), send)
    elif place == "caught":
        with contextlib.suppress(BaseException):
            send()
    elif place == "converted":
        try:
            send()
        except BaseException as error:
            raise ImportError from error
    elif place == "trio":
        import trio
        async def schedule():
            trio.lowlevel.current_trio_token().run_sync_soon(send)
            await trio.sleep(60)
        trio.run(schedule)
    elif place == "after trio":
        import trio
        trio.run(trio.sleep, 0)
        send()
    else:
        return atexit.register(send)
    time.sleep(60)
    print("it went on")

def run():
    try:
        command()
    finally:
        time.sleep(0.25)
        print("cleaned up")
    return 0

main._run = run
main.main()
"""


def test_a_missing_kernel_is_compiled_once_and_on_no_decision_s_time(town):
    shutil.copytree(cache_folder(), "cache/kernels", ignore=shutil.ignore_patterns("optimistic_*"))
    environment = os.environ | {"CTPD_CACHE_DIR": str(Path("cache").absolute())}
    limits = "--policy", "oro:rollouts=64:time_limit=0.5", "--decision-timeout", 1
    arguments = "run", town, *limits, "--runs", 5, "--workers", 2
    err = finish(start(*arguments, env=environment)).err
    assert re.findall("compiling the kernels.*: (.+)", err) == ["optimistic_rollouts"]
    planned = "SELECT DISTINCT rollouts FROM decisions WHERE reason != 'forced'"
    with closing(sqlite3.connect("ctpd.db")) as connection:
        assert connection.execute(planned).fetchall() == [(64,)]
    assert "compil" not in finish(start(*arguments, env=environment)).err


def test_a_daemon_that_is_stopped_while_it_compiles_ends_with_130(town):
    shutil.copytree(cache_folder(), "cache/kernels", ignore=shutil.ignore_patterns("_search_to*"))
    environment = os.environ | {"CTPD_CACHE_DIR": str(Path("cache").absolute())}
    process = start("run", town, "--policy", "omt", "--runs", 1_000_000, env=environment)
    assert any("compiling" in line for line in process.stderr)
    process.terminate()
    finish(process, 130)


def test_info_loads_no_policy_s_kernel(town):
    shutil.copytree(cache_folder(), "cache/kernels")
    for path in Path("cache/kernels").iterdir():
        os.utime(path, (time.time() - 1000,) * 2)
    environment = os.environ | {"CTPD_CACHE_DIR": str(Path("cache").absolute())}
    finish(start("info", town, env=environment))
    files = Path("cache/kernels").glob("*.nbc")
    used = {
        each.name.partition("-")[0] for each in files if each.stat().st_mtime > time.time() - 900
    }
    assert used and not used & {"uct_rollouts", "optimistic_rollouts", "train", "run_race"}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize(
    "place", ["collector", "finalizer", "caught", "converted", "trio", "after trio", "exit"]
)
def test_one_signal_ends_a_command_wherever_it_lands(place, number):
    command = [sys.executable, "-c", SIGNALLED_WITHIN, place, str(int(number))]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=DEADLINE)
    assert (ended.returncode, ended.stdout, ended.stderr) == (130, "cleaned up\n", "")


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
