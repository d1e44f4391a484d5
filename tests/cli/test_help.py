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
