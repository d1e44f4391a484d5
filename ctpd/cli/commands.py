"""The list of commands, and how each kind of ending becomes an exit status."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Annotated, Any

import typer

from ctpd.cli import (
    BAD_INPUT,
    FAILED,
    INTERRUPTED,
    access,
    maps,
    navigating,
    queueing,
    reproducing,
    results,
    running,
)
from ctpd.cli import options as o
from ctpd.cli.common import print_json, settings_from
from ctpd.cli.help import PlainCommand, PlainGroup
from ctpd.errors import CtpdError, InputError, InterruptedWorkError, OutputBegunError
from ctpd.version import __version__

_COMMANDS: dict[str, list[Callable[..., None]]] = {
    "Maps": [maps.info, maps.convert, maps.generate, maps.store_map],
    "A whole town": [access.access, access.protect, access.sensors, access.trip],
    "Trips": [running.run, navigating.navigate, maps.solve, reproducing.reproduce],
    "Results": [results.report, results.replay, results.audit, results.sql],
    "The queue and the store": [
        *(running.submit, running.serve, queueing.status, queueing.watch),
        *(running.resume, queueing.cancel, queueing.delete),
    ],
}

app = typer.Typer(
    cls=PlainGroup,
    add_completion=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for section, commands in _COMMANDS.items():
    for command in commands:
        name = command.__name__.removesuffix("_map")  # `store` is also a group of flags
        app.command(name, cls=PlainCommand, rich_help_panel=section)(o.with_groups(command))
db_app = typer.Typer(help="Create or upgrade the store.")
app.add_typer(db_app, name="db", rich_help_panel=[*_COMMANDS][-1])


@app.callback(invoke_without_command=True)
def overview(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """Plan, simulate, guide and audit trips on roads that may be blocked.

    Try `ctpd access` or `ctpd run` for a demonstration, and their --help for a map of your own.
    """
    if version or context.invoked_subcommand is None:
        print(f"ctpd {__version__}" if version else context.get_help())
        raise typer.Exit
    from ctpd.ui.notices import show_notices

    show_notices()


@db_app.command(cls=PlainCommand)
@o.with_groups
def upgrade(*, store: o.StoreFlags, as_json: o.Json = False) -> None:
    """Create the store, or migrate it to this ctpd's schema."""
    from ctpd.store.address import Address
    from ctpd.store.opening import upgrade_store
    from ctpd.store.revisions import REVISIONS

    address = Address.parse(settings_from(store).db)
    before, after = upgrade_store(address), REVISIONS[-1]
    if as_json:
        print_json({"previous_revision": before, "revision": after})
    else:
        news = {None: "was created with", after: "already has"}.get(before, "was upgraded to")
        print(f"{address} {news} schema {after}.")


@cache
def _program() -> Any:
    return typer.main.get_command(app)


def run_command(arguments: list[str]) -> int:
    """Run the command that the arguments name, and return its exit status."""
    as_json, program = "--json" in arguments, _program()
    try:
        with program.make_context("ctpd", [*arguments]) as context:
            program.invoke(context)
    except typer.Exit as ending:
        return ending.exit_code
    except typer.TyperException as error:
        message = error.format_message()
        if len(arguments) > 1 and arguments[0].startswith("-"):
            message += ". Flags follow the command, as in: ctpd status --db FILE"
        return fail(message, BAD_INPUT, as_json)
    except (KeyboardInterrupt, InterruptedWorkError) as interruption:
        return fail(f"interrupted. {interruption}".strip(), INTERRUPTED, as_json)
    except CtpdError as error:
        status = BAD_INPUT if isinstance(error, InputError) else FAILED
        return fail(str(error), status, as_json and not isinstance(error, OutputBegunError))
    return 0


def fail(cause: str, status: int, as_json: bool) -> int:
    """Print why a command failed, and return the status."""
    from ctpd.ui.text import message

    if as_json:
        with suppress(OSError):  # the status still tells
            print_json({"error": message(cause)}, indent=None)  # one line, as `navigate` needs
    with suppress(OSError):
        print(f"ctpd: {message(cause)}", file=sys.stderr)
    return status
