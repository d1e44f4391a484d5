"""Steps that several commands take."""

import json
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctpd.errors import InputError, did_you_mean

if TYPE_CHECKING:
    from ctpd.analysis.report import Report
    from ctpd.cli.config import Settings
    from ctpd.formats.files import Overrides
    from ctpd.model.instance import Instance
    from ctpd.store.database import Database


def settings_from(config: Path | None, **flags: Any) -> "Settings":
    from ctpd.cli.config import load_settings

    return load_settings(config, **flags)


def store_of(settings: "Settings", *, create: bool = False) -> AbstractContextManager["Database"]:
    from ctpd.store.address import Address
    from ctpd.store.opening import open_store

    return open_store(Address.parse(settings.db), create=create)


def print_json(value: Any) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_report(report: "Report", as_json: bool) -> None:
    from ctpd.ui.report import render_report
    from ctpd.ui.text import make_console

    if as_json:
        print_json(asdict(report))
    else:
        make_console().print(render_report(report))


@contextmanager
def busy(words: str) -> Iterator[Any]:
    """A spinner on a terminal, and nothing elsewhere. Its words can be updated."""
    from ctpd.ui.notices import notices
    from ctpd.ui.text import make_console

    with notices.held_back(), make_console(stderr=True).status(words) as status:
        yield status


def load_instances(
    names: Sequence[str], overrides: "Overrides", settings: "Settings"
) -> tuple["Instance", ...]:
    """Each from the file of that name, or failing that from the store."""
    from ctpd.formats.files import load

    return tuple(
        load(Path(name), overrides) if _is_a_path(name) else _stored(name, overrides, settings)
        for name in names
    )


def _is_a_path(name: str) -> bool:
    import os

    from ctpd.formats.files import FORMATS

    return os.path.lexists(name) or os.sep in name or Path(name).suffix.lower() in FORMATS


def _stored(name: str, overrides: "Overrides", settings: "Settings") -> "Instance":
    from ctpd.model.draft import Draft
    from ctpd.store.instances import instance_ids, load_instance
    from ctpd.store.opening import NoStoreError

    try:
        with store_of(settings) as database, database.read() as connection:
            known = instance_ids(connection)
            if name in known:
                return overrides.build(Draft.of(load_instance(connection, known[name])))
    except NoStoreError:
        known = {}
    raise InputError(f"{name}: no such file or stored instance.{did_you_mean(name, known)}")
