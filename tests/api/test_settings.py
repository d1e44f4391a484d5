"""Flags, the environment and ctpd.toml."""

import re
from pathlib import Path

import pytest

from ctpd.api.settings import Settings, load_settings
from tests.support.program import ctpd

PROJECT = Path(__file__).parents[2]


def test_a_flag_beats_the_environment_which_beats_the_file(monkeypatch):
    Path("elsewhere").mkdir()
    Path("elsewhere/other.toml").write_text('db = "beside.db"')
    Path("ctpd.toml").write_text('db = "file.db"\nruns = 7')
    assert load_settings(None) == Settings(db="file.db", runs=7)
    assert load_settings(Path("elsewhere/other.toml")) == Settings(db="elsewhere/beside.db")
    monkeypatch.setenv("CTPD_DB", "environment.db")
    assert load_settings(None, runs=None) == Settings(db="environment.db", runs=7)
    assert load_settings(None, db="flag.db", runs=1) == Settings(db="flag.db", runs=1)


def test_the_sample_configuration_holds_the_defaults_and_every_key():
    sample = (PROJECT / "ctpd.toml").read_text()
    Path("ctpd.toml").write_text(sample)
    assert load_settings(None) == Settings()
    Path("ctpd.toml").write_text(re.sub(r"^# (\w+ = )", r"\1", sample, flags=re.MULTILINE))
    budget = {"rollouts": 10_000, "time_limit": 0.5, "decision_timeout": 600}
    work = {"workers": 4, "coordinators": 2, "scheduler": "tcp://127.0.0.1:8786"}
    assert load_settings(None) == Settings(**budget, **work)
    assert load_settings(None, workers=3) == Settings(**budget, workers=3, coordinators=2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "runs = 5\nwokers = 2",
            "ctpd.toml, line 2: unknown key 'wokers'. Did you mean 'workers'?",
        ),
        ("[run]\nruns = 5", "in no [section]"),
        ('runs = "5"', "line 1: runs must be a whole number"),
        ("runs = true", "runs must be a whole number"),
        ("db = 5", "db must be text"),
        ("runs = ", "not valid TOML"),
    ],
)
def test_bad_configurations(content, message):
    Path("ctpd.toml").write_text(content)
    assert message in ctpd("run", status=2).err
