"""Talking to a real traveller: JSON Lines for a robot, and two kinds of prompt for a person."""

import sys
from pathlib import Path

from ctpd.api.navigator import Navigator
from ctpd.cli.dialogue.by_exception import ByException
from ctpd.cli.dialogue.by_junction import ByJunction
from ctpd.cli.dialogue.robot import Robot
from ctpd.errors import InputError


def converse(
    navigator: Navigator, as_json: bool, *, follow: bool = False, route_file: Path | None = None
) -> None:
    """Until the trip or the input ends. The file is kept up with the route ahead."""
    traveller = (Robot if as_json else ByException if follow else ByJunction)(navigator, route_file)
    while navigator.status == "running" or traveller.may_take_it_up():
        traveller.ask()
        try:
            line = traveller.listen() if sys.stdin else None
            if line is None or not traveller.hear(line):
                break
        except InputError as error:
            traveller.refuse(error)
    if navigator.status != "running":
        traveller.end()
