"""The view `move_history` stays cheap on a live trip that keeps stopping short."""

import sqlite3
from contextlib import closing

from ctpd import Navigator
from tests.support.maps import make


def instructions_a_row(roads):
    """Count SQLite's work, which unlike its time is the same on any machine."""
    places = ["s", *(f"p{at}" for at in range(1, roads)), "g"]
    street = make(*((places[at], places[at + 1], 1, 0) for at in range(roads)))
    trip = Navigator(street, "omt", db=f"{roads}.db")
    trip.follow()
    while trip.status == "running":
        trip.follow(1)
    ticks = []
    with closing(sqlite3.connect(f"{roads}.db")) as connection:
        connection.set_progress_handler(lambda: ticks.append(1), 100)
        query = "SELECT count(*), sum(travelled) FROM move_history"
        rows, travelled = connection.execute(query).fetchone()
    assert travelled == roads < rows
    return 100 * len(ticks) / rows


def test_summing_what_was_travelled_takes_work_in_proportion_to_the_rows():
    assert instructions_a_row(45) < 1.5 * instructions_a_row(15)
