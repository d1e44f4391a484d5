"""Screens as text, with no terminal."""

import io

from rich.console import Console
from rich.text import Text

from ctpd.ui.dashboard import Dashboard
from ctpd.ui.watcher import TripPlayer, Watcher
from tests.support.stores import opened


def rendered(renderable, width, height):
    console = Console(file=io.StringIO(), width=width, height=height, markup=False)
    console.print(renderable, height=height)
    return console.file.getvalue().splitlines()


def dashboard_of(db):
    with opened(db) as database:
        watcher = Watcher(database, None)
        snapshot = watcher.snapshot()
        focus = snapshot.focus
        trip = focus and TripPlayer(database).current(focus)
        return Dashboard("store", snapshot, focus and watcher.report(focus), trip, Text("footer"))
