"""Steps that several commands take."""

import json
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from ctpd.cli.statuses import FAILED

if TYPE_CHECKING:
    from ctpd.analysis.report import Report
    from ctpd.api.settings import Settings
    from ctpd.model.instance import Instance
    from ctpd.store.database import Database
    from ctpd.ui.notices import Spinner


def settings_from(store: dict[str, Any], **flags: Any) -> "Settings":
    from ctpd.api.settings import load_settings

    return load_settings(store.get("config"), db=store.get("db"), **flags)


def store_of(settings: "Settings", *, create: bool = False) -> AbstractContextManager["Database"]:
    from ctpd.store.address import Address
    from ctpd.store.opening import open_store

    return open_store(Address.parse(settings.db), create=create)


def print_json(value: Any, indent: int | None = 2) -> None:
    print(json.dumps(value, indent=indent, allow_nan=False))


def print_report(report: "Report", as_json: bool) -> None:
    from ctpd.ui.report import render_report
    from ctpd.ui.text import make_console

    if as_json:
        print_json(asdict(report))
    else:
        make_console().print(render_report(report))


@contextmanager
def failing_unless(succeeded: bool) -> Iterator[None]:
    """Around the printing of a result. Failed work ends as such, even if its reader has left."""
    if succeeded:
        yield
        return
    with suppress(OSError):
        yield
    raise typer.Exit(FAILED)


def describe_written(*paths: Path | None) -> str:
    from ctpd.ui.text import plain

    *others, last = (str(path) for path in paths if path)
    return plain(f"Wrote {', '.join(others)} and {last}." if others else f"Wrote {last}.")


@contextmanager
def busy(words: str) -> Iterator["Spinner"]:
    """A spinner on a terminal, and nothing elsewhere. Its words can be updated."""
    from ctpd.ui.notices import spinning

    with spinning(words) as spinner:
        yield spinner


def load_instance(
    name: str, reading: dict[str, Any], settings: "Settings", **needs: bool
) -> "Instance":
    from ctpd.api.loading import parse_options, trip_on
    from ctpd.api.stored_maps import find_map

    options = parse_options(reading)
    with busy(f"Reading {name}"):
        return trip_on(find_map(name, options, settings.db), options, **needs)
