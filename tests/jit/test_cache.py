"""Which folders of compiled kernels are kept, with copies of the module as installations."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from ctpd.jit import cache

_PROGRAM = """
from {} import cache_folder, compiled_marker
compiled_marker().touch()
print(cache_folder(), flush=True)
open(0).read()
"""


class Installation:
    def __init__(self, name):
        self._home = Path(name).absolute()
        self._source = self._home.joinpath(*cache.__name__.split(".")).with_suffix(".py")
        shutil.copytree(Path(sys.modules["ctpd"].__file__).parent, self._home / "ctpd")

    def upgrade(self):
        self._source.write_text(self._source.read_text() + "\n")

    @contextmanager
    def running(self):
        command = [sys.executable, "-c", _PROGRAM.format(cache.__name__)]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen(command, cwd=self._home, text=True, **pipes) as process:
            yield Path(process.stdout.readline().strip())
        assert process.returncode == 0

    def run(self):
        with self.running() as folder:
            return folder


@pytest.fixture
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("CTPD_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


def age(folder, days):
    for path in folder.rglob("*"):
        os.utime(path, (time.time() - days * 86_400,) * 2)
    return folder


def folder_with(folder, *files):
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    return folder


def test_an_old_build_goes_once_its_last_process_has_ended(root):
    installation = Installation("one")
    with installation.running() as old:
        installation.upgrade()
        new = installation.run()
        assert (age(old, 400) / "compiled").exists()
        assert installation.run() == new
        assert {*root.iterdir()} == {old, new}
    installation.run()
    assert [*root.iterdir()] == [new]


def test_another_installation_keeps_its_build_until_it_is_long_unused(root):
    one, other = Installation("one"), Installation("other")
    theirs = age(other.run(), 29)
    assert {one.run(), theirs} == {*root.iterdir()}
    age(theirs, 31)
    assert [one.run()] == [*root.iterdir()]


def test_only_unused_folders_of_ours_are_removed(root, tmp_path):
    released = "compiled", "uct.done", "uct.lock", "solver-lock", "kernels_5e/uct.f-9.py311.nbi"
    age(folder_with(root / ("0" * 16), *released), 31)
    kept = [
        age(folder_with(root / ("1" * 16), *released), 29),
        age(folder_with(root / ("2" * 16), *released, "kernels_5e/notes.txt"), 400),
        age(folder_with(root / ("3" * 16), "poetry.lock"), 400),
        age(folder_with(root / "backup", *released), 400),
        root / ("4" * 16),
        root / ("5" * 16),
    ]
    kept[-1].touch()
    kept[-2].symlink_to(age(folder_with(tmp_path / "elsewhere", *released), 400))
    assert {Installation("one").run(), *kept} == {*root.iterdir()}
    assert (kept[-2] / "compiled").exists()


def test_a_cache_that_cannot_be_written_gives_way_to_a_temporary_one(root, monkeypatch, capfd):
    root.touch()
    monkeypatch.setenv("TMPDIR", str(root.parent))
    folder = Installation("one").run()
    assert folder.parent.match(f"{root.parent}/ctpd-kernels-*") and not folder.exists()
    assert f"in {root} (Not a directory); set CTPD_CACHE_DIR" in capfd.readouterr().err
