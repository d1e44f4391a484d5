"""Settings: a flag beats the environment, which beats ctpd.toml, which beats the default."""

import atexit
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ctpd.errors import InputError, unknown_word
from ctpd.io.text import plain_value, read_text
from ctpd.model.experiment import MAX_ROLLOUTS, MAX_TIME_LIMIT, Experiment, PolicySpec
from ctpd.model.instance import Instance
from ctpd.store.address import is_file_name
from ctpd.workers import usable_cores

FILE_NAME = "ctpd.toml"
MAX_WORKERS = 512
MEMORY = ":memory:"

# Its pipe closes when this process ends, however it ends: a notebook's kernel is often killed.
_CLEANER = "import shutil, sys; sys.stdin.read(); shutil.rmtree(sys.argv[1], ignore_errors=True)"


@dataclass(frozen=True)
class Settings:
    db: str = field(default="ctpd.db", repr=False)
    policy: str = "omt,scout"
    runs: int = 100
    seed: int = 0
    rollouts: int | None = None
    time_limit: float | None = None
    workers: int = field(default_factory=lambda: min(usable_cores(), MAX_WORKERS))
    scheduler: str | None = None  # if set, its cluster's workers plan instead
    lease: float = 15.0
    decision_timeout: float | None = None
    all_candidates: bool = False
    coordinators: int | None = None  # by default, as many as the work needs

    @property
    def budget(self) -> dict[str, float | None]:
        return {"rollouts": self.rollouts, "time_limit": self.time_limit}

    def experiment(
        self, instances: Iterable[Instance], policies: Iterable[PolicySpec], **others: Any
    ) -> Experiment:
        """Define an experiment with these settings. `others` overrule its further fields."""
        others = {"runs": self.runs, "all_candidates": self.all_candidates} | others
        return Experiment(tuple(instances), tuple(policies), seed=self.seed, **others)


class _Range(NamedTuple):
    whole: bool
    lowest: float
    highest: int


_RANGES = {
    "runs": _Range(True, 1, 10_000_000),
    "seed": _Range(True, 0, 2**63 - 1),
    "rollouts": _Range(True, 1, MAX_ROLLOUTS),
    "time_limit": _Range(False, 1e-06, MAX_TIME_LIMIT),
    "workers": _Range(True, 1, MAX_WORKERS),
    "coordinators": _Range(True, 1, 64),
    "lease": _Range(False, 1, 86_400),
    "decision_timeout": _Range(False, 0.1, MAX_TIME_LIMIT),
}


def load_settings(config: Path | None, **flags: Any) -> Settings:
    """Return the checked settings from all their sources. A flag that is None was not given."""
    given = {key: plain_value(value) for key, value in flags.items() if value is not None}
    for key, value in given.items():
        if problem := _problem(key, value):
            raise InputError(f"--{key.replace('_', '-')} {problem}")
    if {"workers", "scheduler"} <= given.keys():
        raise InputError("choose one of --workers and --scheduler: a cluster has its own workers")
    from_environment = {} if "db" in given else _read_environment()
    path = config or Path(FILE_NAME)
    from_file = _read(path) if config or path.exists() else {}
    if "workers" in given:
        from_file.pop("scheduler", None)
    values: dict[str, Any] = from_file | from_environment | given
    return Settings(**values)


def settings_for(**arguments: Any) -> Settings:
    """Return the settings of a call from Python, for which the store may be ":memory:"."""
    settings = load_settings(None, **arguments)
    return replace(settings, db=memory_store()) if settings.db == MEMORY else settings


def _read_environment() -> dict[str, str]:
    db = os.environ.get("CTPD_DB", "")
    if problem := _problem_of_store(db):
        raise InputError(f"CTPD_DB {problem}")
    return {"db": db} if db else {}


def _problem(key: str, value: Any) -> str | None:
    """Say what is wrong with a setting's value, in words that follow its name."""
    if key == "all_candidates":
        return None if isinstance(value, bool) else f"must be true or false{_instead(value)}"
    if key not in _RANGES:
        if not isinstance(value, str):
            return "must be text in quotes"
        return _problem_of_store(value) if key == "db" else None
    whole, lowest, highest = _RANGES[key]
    if type(value) not in ((int,) if whole else (int, float)) or not lowest <= value <= highest:
        kind = "whole number" if whole else "number"
        return f"must be a {kind} from {lowest} to {highest:,}{_instead(value)}"
    return None


def _instead(value: Any) -> str:
    try:
        return f", not {value!r:.60}"
    except ValueError:  # Python prints no integer of thousands of digits
        return ""


def _problem_of_store(address: str) -> str | None:
    if "\0" in address:
        return "cannot hold a null character"
    if os.path.expanduser(address).startswith("~"):  # noqa: PTH111  (Path's raises)
        return "begins with ~, but there is no such home folder"
    return None


def _read(path: Path) -> dict[str, Any]:
    """Read and check a settings file. A store's path in it is taken from the file's folder."""
    content = read_text(path)
    try:
        values = tomllib.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    if isinstance(values.get("policy"), list) and all(isinstance(p, str) for p in values["policy"]):
        values["policy"] = ",".join(values["policy"])
    for key, value in values.items():
        where = _place_of(key, path, content)
        if key not in vars(Settings()):
            message = f"{where}: {unknown_word('key', key, vars(Settings()))}"
            if isinstance(value, dict):
                message += " Keys stand at the top level, in no [section]."
            raise InputError(message)
        if problem := _problem(key, value):
            raise InputError(f"{where}: {key} {problem}")
        if key == "db" and re.search("[\b\t\n\f\r]", value):
            raise InputError(f"{where}: a backslash in \"…\" is an escape; put the path in '…'")
    if (db := values.get("db")) and ":" not in db and is_file_name(db, path.parent):
        db = str(path.parent / Path(db).expanduser())
        values["db"] = db if is_file_name(db) else f"./{db}"
    return values


def _place_of(key: str, path: Path, content: str) -> str:
    """Return the file and line at which a key stands, for a message."""
    found = re.search(rf"""^[ \t\["']*{re.escape(key)}["' \t]*[=\].]""", content, re.MULTILINE)
    line = found and content.count("\n", 0, found.start()) + 1
    return f"{path}, line {line}" if line else str(path)


def memory_store() -> str:
    """Return the path of the store ":memory:", which lasts as long as this process.

    Several processes share any store, so it is a file after all, made at the first call.
    """
    return _temporary_store(os.getpid())


@cache
def _temporary_store(owner: int) -> str:
    """Make a store that is removed when the process with that id ends."""
    # Not before now, as the database libraries are slow to import.
    from ctpd.store.address import Address
    from ctpd.store.opening import upgrade_store

    folder = tempfile.mkdtemp(prefix="ctpd-memory-")
    command = [sys.executable, "-I", "-S", "-c", _CLEANER, folder]
    quiet = subprocess.DEVNULL
    cleaner = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True
    )

    @atexit.register
    def clean() -> None:
        if os.getpid() == owner:  # and not a fork of it
            shutil.rmtree(folder, ignore_errors=True)
            cleaner.kill()
            cleaner.communicate()

    upgrade_store(Address.parse(path := str(Path(folder, "ctpd.db"))))
    return path
