"""Talking to a real traveller: JSON Lines for a robot, and two kinds of prompt for a person."""

import sys
from pathlib import Path

from ctpd.api.navigator import Navigator
from ctpd.cli.dialogue.asking import AskingDialogue
from ctpd.cli.dialogue.base import Dialogue
from ctpd.cli.dialogue.following import FollowingDialogue
from ctpd.cli.dialogue.robot import RobotDialogue
from ctpd.errors import InputError


def converse(
    navigator: Navigator, as_json: bool, *, follow: bool = False, route_file: Path | None = None
) -> None:
    """Ask and answer until the trip or the input ends, keeping the route ahead in the file."""
    dialogue: Dialogue
    if as_json:
        dialogue = RobotDialogue(navigator, route_file)
    elif follow:
        dialogue = FollowingDialogue(navigator, route_file)
    else:
        dialogue = AskingDialogue(navigator, route_file)
    while navigator.status == "running" or dialogue.may_reopen():
        dialogue.ask()
        try:
            line = dialogue.listen() if sys.stdin else None
            if line is None or not dialogue.hear(line):
                break
        except InputError as error:
            dialogue.refuse(error)
    if navigator.status != "running":
        dialogue.end()
