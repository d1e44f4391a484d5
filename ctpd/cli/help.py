"""The layout of `--help`: commands and flags in sections, and arguments as the manual has them.

Its class of command also refuses a flag that takes one value and is given two.
"""

from copy import copy
from enum import StrEnum
from typing import Any

from typer.core import TyperCommand, TyperGroup, TyperOption

from ctpd.errors import InputError

_WIDEST_NAME = 23  # a longer one has a line of its own


class Section(StrEnum):
    """The headings of a command's flags, with what a newcomer needs first."""

    ARGUMENTS = "Arguments"
    OPTIONS = "Options"
    FILES = "Files to write"
    TRIP = "The trip"
    TOWN = "The town"
    CHANCES = "What may be blocked"
    FLOODS = "Floods"
    PLANNING = "Planning"
    MAP = "Reading the map"
    FIELDS = "The map's fields, where their names or numbers leave doubt"
    WORK = "Where the work runs"
    STORE = "Store and settings"


class PlainCommand(TyperCommand):
    """A command whose help leaves out the braces, types and inequalities that typer adds."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Refuse a flag that is given different values, of which typer would keep the last."""
        flags = [each for each in self.params if isinstance(each, TyperOption)]
        single = [copy(flag) for flag in flags if not flag.multiple]
        parser = self.make_parser(ctx)
        for flag in single:
            flag.multiple = True
            flag.add_to_parser(parser, ctx)
        given, _, _ = parser.parse_args(list(args))
        for flag in single:
            if len(set(given.get(flag.name or "", ()))) > 1:
                raise InputError(_given_twice(flag, self.name))
        return super().parse_args(ctx, args)

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        pieces = super().collect_usage_pieces(ctx)
        return [piece.replace("{", "").replace("}", "") for piece in pieces]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {each: [] for each in Section}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                name, meaning = record[0], record[1].replace("x>=", "at least ")
                section = getattr(parameter, "rich_help_panel", None) or Section.OPTIONS
                if parameter.param_type_name == "argument":
                    name, section = parameter.metavar or name, Section.ARGUMENTS
                sections[section].append((name, meaning))
        _write(sections, formatter)


class PlainGroup(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        commands: dict[str, Any] = dict(self.commands)
        for name, command in commands.items():
            summary = command.get_short_help_str(limit=formatter.width)
            sections.setdefault(command.rich_help_panel, []).append((name, summary))
        _write(sections, formatter)


def _given_twice(flag: TyperOption, command: str | None) -> str:
    """Return the refusal of a flag that is given twice."""
    name = flag.opts[0]
    if flag.secondary_opts:
        return f"{name} and {flag.secondary_opts[0]} contradict each other; give one"
    advice = {
        "--start": "For a trip from each start, use `ctpd run` or `ctpd submit`",
        "--block-by": "Join the rules with commas",
    }
    refusal = f"{name} is given more than once, and `{command}` takes one value for it"
    return f"{refusal}. {advice[name]}" if name in advice else refusal


def _write(sections: dict[str, list[tuple[str, str]]], formatter: Any) -> None:
    """Write the sections of a help page, with all their meanings in one column."""
    width = min(_WIDEST_NAME, max(len(name) for rows in sections.values() for name, _ in rows))
    for heading, rows in sections.items():
        if rows:
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), words) for name, words in rows], width)
