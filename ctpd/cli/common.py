"""Steps that several commands take."""

import json
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from ctpd.cli import FAILED

if TYPE_CHECKING:
    from ctpd.analysis.report import Report
    from ctpd.api.settings import Settings
    from ctpd.api.sharing import Files
    from ctpd.model.instance import Instance
    from ctpd.store.database import Database
    from ctpd.town.analysis import Findings
    from ctpd.ui.notices import Spinner


def settings_from(store: dict[str, Any], **flags: Any) -> "Settings":
    """Return the settings that a command's flags give, with the store's among them."""
    from ctpd.api.settings import load_settings

    return load_settings(store.get("config"), db=store.get("db"), **flags)


def store_of(settings: "Settings", *, create: bool = False) -> AbstractContextManager["Database"]:
    """Open the store that the settings name."""
    from ctpd.store.address import Address
    from ctpd.store.opening import open_store

    return open_store(Address.parse(settings.db), create=create)


def print_json(value: Any, indent: int | None = 2) -> None:
    print(json.dumps(value, indent=indent, allow_nan=False))


def print_report(report: "Report", as_json: bool) -> None:
    """Print a report as JSON or for a person."""
    from ctpd.ui.report import render_report
    from ctpd.ui.text import make_console

    if as_json:
        print_json(asdict(report))
    else:
        make_console().print(render_report(report))


def print_findings(findings: "Findings", as_json: bool, files: "Files | None" = None) -> None:
    """Write any files of an analysis, and print it as JSON or for a person."""
    from ctpd.town import figures
    from ctpd.ui.text import make_console
    from ctpd.ui.town import render_access

    if files and any(files):
        with busy("Writing the files"):
            files.write_findings(findings)
    if as_json:
        print_json(figures.as_json(findings))
    else:
        make_console().print(render_access(findings))
    if files and any(files):  # standard output is the report's
        print(describe_written(*files), file=sys.stderr)


def print_ended(results: "Report | Findings", as_json: bool) -> None:
    """Print what an experiment or an analysis came to, and exit with a failure if it was one."""
    from ctpd.town.analysis import Findings

    if isinstance(results, Findings):
        with failing_unless(results.status == "done"):
            print_findings(results, as_json)
    else:
        with failing_unless(results.succeeded):
            print_report(results, as_json)


def print_queued(kind: str, number: int, as_json: bool) -> None:
    """Tell that an experiment or an analysis is queued."""
    if as_json:
        print_json({kind: number})
    else:
        print(f"Queued {kind} {number}. `ctpd serve` runs it; `ctpd watch` follows it.")


@contextmanager
def failing_unless(succeeded: bool) -> Iterator[None]:
    """Let a result be printed, and exit with a failure if it was one, even on a closed pipe."""
    if succeeded:
        yield
        return
    with suppress(OSError):
        yield
    raise typer.Exit(FAILED)


def describe_written(*paths: Path | None) -> str:
    """Return the sentence that tells which files were written."""
    from ctpd.ui.text import plain

    *others, last = (str(path) for path in paths if path)
    return plain(f"Wrote {', '.join(others)} and {last}." if others else f"Wrote {last}.")


@contextmanager
def busy(words: str) -> Iterator["Spinner"]:
    """Show a spinner with those words on a terminal, and nothing elsewhere."""
    from ctpd.ui.notices import spinning

    with spinning(words) as spinner:
        yield spinner


def load_instance(
    name: str, reading: dict[str, Any], settings: "Settings", **needs: bool
) -> "Instance":
    """Load the map that a command names, and make the trip that its flags ask for."""
    from ctpd.api.maps import load_trips

    with busy(f"Reading {name}"):
        return load_trips(name, [reading.get("start")], reading, settings.db, **needs)[0]
