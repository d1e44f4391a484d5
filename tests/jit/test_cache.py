"""What makes a kernel compile again, with small programs of kernels as installations."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from ctpd.jit.digest import kernel_digest

_SOURCES = {
    "constants.py": """
from enum import IntEnum
from typing import NamedTuple
import numpy as np

FACTOR, OFFSET, UNUSED, ONE = 2, 1, 0, 1
TABLE = np.array([10, 20])

class Side(IntEnum):
    LEFT = 100

class Pair(NamedTuple):
    first: int
    second: int
""",
    "parts.py": '''
from numba import types
from numba.extending import intrinsic
import constants
from constants import FACTOR, ONE, TABLE, Side
from ctpd.jit.decorators import subroutine

@intrinsic
def one(_):
    return types.int64(), lambda context, *_: context.get_constant(types.int64, ONE)

@subroutine
def scaled(value, extra=0):
    """Scale a value."""
    return FACTOR * value + constants.OFFSET + TABLE[0] + Side.LEFT.value + one() + extra

def unrelated():
    return 1
''',
    "program.py": """
from constants import Pair
from ctpd.jit.decorators import kernel
from parts import scaled

@kernel
def answer(pair):
    return scaled(pair.first)

@kernel
def other(value):
    return value

print(answer(Pair(first=3, second=5)), other(0), end=" ")
print(*(each.__name__ for each in (answer, other) if each.stats.cache_misses))
""",
}
# One import of numba serves many programs: each line of input names a folder to run in a fork.
_RUNNER = """
import os, sys
import ctpd.jit.decorators, numba
numba.njit(lambda: 0)()
sys.dont_write_bytecode = True
for line in sys.stdin:
    if os.fork() == 0:
        os.environ["CTPD_CACHE_DIR"], sys.path[0] = line.rstrip().split("\\t")
        if sys.path[0].endswith("guest"):
            def refuse(event, arguments):
                if event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR):
                    if str(arguments[0]).startswith(os.environ["CTPD_CACHE_DIR"]):
                        raise PermissionError(13, "Permission denied")
            sys.addaudithook(refuse)
        import program
        sys.exit()
    if os.wait()[1]:
        print("failed", flush=True)
"""


@pytest.fixture(scope="module")
def runner():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", _RUNNER], text=True, **pipes) as process:
        yield process


@pytest.fixture
def run(runner, tmp_path):
    """Installs the program with an edit, and returns its answer and the kernels it compiled."""

    def run(old="", new="", *, home="home"):
        (tmp_path / home).mkdir(exist_ok=True)
        assert any(old in source for source in _SOURCES.values())
        for name, source in _SOURCES.items():
            (tmp_path / home / name).write_text(source.replace(old, new))
        print(tmp_path / "cache", tmp_path / home, sep="\t", file=runner.stdin, flush=True)
        answer, _, *compiled = runner.stdout.readline().split()
        return int(answer), compiled

    assert run() == (118, ["answer", "other"])
    return run


def test_installations_share_kernels_and_an_edit_elsewhere_compiles_nothing(run):
    assert run(home="elsewhere") == (118, [])
    assert run("2, 1, 0, 1", "2, 1, 7, 1") == (118, [])
    assert run("return 1", "return 2") == (118, [])
    assert run('"""Scale a value."""', '"""Other words."""\n    # and a comment') == (118, [])


def test_an_edit_to_anything_that_a_kernel_reads_compiles_that_kernel(run):
    for old, new, answer in [
        ("scaled(pair.first)", "scaled(pair.second)", 122),
        ("FACTOR * value", "FACTOR - value", 111),
        ("2, 1, 0, 1", "3, 1, 0, 1", 121),
        ("2, 1, 0, 1", "2, 2, 0, 1", 119),
        ("2, 1, 0, 1", "2, 1, 0, 3", 120),
        ("[10, 20]", "[11, 20]", 119),
        ("LEFT = 100", "LEFT = 200", 218),
        ("extra=0", "extra=5", 123),
        ("first: int\n    second: int", "second: int\n    first: int", 118),
    ]:
        assert run(old, new) == (answer, ["answer"])
    assert run() == (118, [])


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_only_a_damaged_kernel_is_compiled_again(run, suffix):
    (path,) = Path("cache").rglob(f"answer-*.{suffix}")
    whole = path.read_bytes()
    middle = len(whole) // 2
    flipped = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    for damaged in (b"", whole[:middle], flipped):
        path.write_bytes(damaged)
        assert run() == (118, ["answer"])
    assert run() == (118, [])


def test_a_read_only_cache_serves_the_kernels_that_it_holds(run):
    before = sorted(Path("cache").rglob("*"))
    assert run(home="guest") == (118, [])
    assert run("extra=0", "extra=1", home="guest") == (119, ["answer"])
    assert sorted(Path("cache").rglob("*")) == before


def test_kernels_that_were_long_unused_are_removed(run):
    Path("cache/kernels/notes.txt").touch()
    for path in Path("cache/kernels").iterdir():
        os.utime(path, (time.time() - 31 * 86_400,) * 2)
    assert run("return value", "return -value") == (118, ["other"])
    assert len(list(Path("cache").rglob("*.nbc"))) == 2
    assert Path("cache/kernels/notes.txt").exists()


def test_a_digest_does_not_depend_on_which_kernels_came_before():
    """Parts seem to call each other in a circle where one has the name of another's field."""
    source = "def one(leg): return leg.other\ndef other(leg): return one(leg)"
    digests = []
    for order in (["one", "other"], ["other", "one"]):
        exec(source, names := {"__name__": "parts"})
        digests.append({name: kernel_digest(names[name], (), None) for name in order})
    assert digests[0] == digests[1]
