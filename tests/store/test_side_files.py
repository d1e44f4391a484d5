"""An SQLite store that several users share."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from filelock import FileLock

from tests.support.program import ctpd

TEAM = 64_000

# It first imports all that it needs, while that may still be read. It keeps the store open.
AS_A_MEMBER = f"""
import os, sys
from ctpd.errors import CtpdError
from ctpd.store.address import Address
from ctpd.store.claims import release_claims
from ctpd.store.opening import open_store

def write(db, then):
    with open_store(Address.parse(db), lock_timeout=0.1) as database:
        release_claims(database, "test")
        then()

write("ctpd.db", int)
user = int(sys.argv[2])
os.setgroups([{TEAM}]), os.setgid(user), os.setuid(user), os.umask(0o077)
try:
    write(sys.argv[1], lambda: print("written", flush=True) or sys.stdin.read())
except CtpdError as error:
    print(error)
"""


@pytest.fixture
def shared():
    if os.geteuid() != 0:
        pytest.skip("acting as two users needs root")
    ctpd("db", "upgrade")
    with tempfile.TemporaryDirectory() as folder:
        store = Path(shutil.copy("ctpd.db", folder))
        for path, mode in ((store.parent, 0o770), (store, 0o660)):
            os.chown(path, 0, TEAM)
            path.chmod(mode)
        yield store


@contextmanager
def member(number, store):
    command = [sys.executable, "-c", AS_A_MEMBER, store, str(TEAM + number)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield process.stdout.readline().decode().strip()


def test_two_members_of_its_group_write_side_by_side(shared):
    with member(1, shared) as first, member(2, shared) as second:
        assert first == second == "written"
        found = [
            (each.stat().st_mode & 0o777, each.stat().st_gid) for each in shared.parent.iterdir()
        ]
        assert found == [(0o660, TEAM)] * 4


def test_a_lock_from_before_the_sharing_still_serves_or_is_named(shared):
    lock = Path(f"{shared}-lock")
    with FileLock(lock, mode=0o644), member(1, shared) as outcome:
        assert "another program has it locked" in outcome
    lock.touch(0o644)
    with member(1, shared) as outcome:
        assert outcome == "written"
    lock.chmod(0o600)
    with member(1, shared) as outcome:
        assert f"cannot use {lock}: Permission denied" in outcome
