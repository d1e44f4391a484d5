"""What `--help` shows."""

import re

import pytest
import typer

from ctpd.cli.commands import app
from tests.support.program import ctpd

COMMANDS = typer.main.get_command(app).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_help_names_every_flag_and_no_python_type(name):
    shown = ctpd(name, "--help").out
    assert not re.search(r"<\w|[{}]|>=", shown)
    for parameter in COMMANDS[name].params:
        is_argument = parameter.param_type_name == "argument"
        assert f" {parameter.metavar if is_argument else parameter.opts[0]} " in shown
        assert parameter.help


def test_help_gives_arguments_as_they_are_typed():
    shown = ctpd("replay", "--help").out
    assert shown.startswith("Usage: ctpd replay [OPTIONS] RUN [OTHER]\n")
    assert "[at least 0]" in shown


def test_a_newcomer_s_flags_come_first_and_each_has_its_section():
    sections = dict(re.findall(r"(?m)^(\w.*):\n((?: .*\n?)+)", ctpd("run", "--help").out))
    assert [*sections][:5] == ["Arguments", "Options", "The trip", "What may be blocked", "Floods"]
    own = re.findall(r"(?m)^  (-[\w-]+)", sections["Options"])
    assert own == ["--policy", "--runs", "--json", "-h"]
    assert "--scenario FILE=WEIGHT" in sections["Floods"]


def test_the_overview_has_every_command_under_a_heading_and_whole():
    shown = ctpd("--help").out
    assert re.findall(r"(?m)^(\w.*):$", shown)[1:] == [
        *("Maps", "A whole town", "Trips", "Results", "The queue and the store")
    ]
    assert sorted(re.findall(r"(?m)^  ([a-z]+)  .*\w\.$", shown)) == sorted(COMMANDS)
