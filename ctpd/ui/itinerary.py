"""Directions on a terminal: the steps, and beside them a map."""

from collections.abc import Sequence

from rich.console import RenderableType
from rich.table import Table

from ctpd.model.network import Leg, Network
from ctpd.ui import text
from ctpd.ui.directions import Direction, describe_length, describe_way
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView

_SLIGHT_RISK, _RISK, _GRAVE_RISK = 0.005, 0.1, 0.3
_STEPS_WIDTH, _NARROWEST_MAP, _WIDEST_MAP = 56, 20, 70  # columns
_LOWEST_MAP = 9  # rows
_COLUMNS_TO_A_ROW = 4  # of the map, at most


def rough_percent(chance: float) -> str:
    """Only a certainty is 0% or 100%."""
    if 0 < chance < 0.005 or 0.995 <= chance < 1:
        return "<1%" if chance < 0.5 else ">99%"
    return f"{chance:.0%}"


def step_starts(steps: Sequence[Direction]) -> list[int]:
    """Each step's first road as a place in the route, and last of all the route's length."""
    starts = [0]
    for step in steps:
        starts.append(starts[-1] + len(step.roads))
    return starts


def steps_table(
    network: Network, legs: Sequence[Leg], steps: Sequence[Direction], shown: range
) -> Table:
    """`shown` are places in `steps`, which people count from 1."""
    table, starts = Table.grid(padding=(0, 1), expand=True), step_starts(steps)
    table.add_column(justify="right", no_wrap=True, style="bold", min_width=2)
    table.add_column(no_wrap=True)
    table.add_column(ratio=1)
    table.add_column(justify="right", no_wrap=True)
    table.add_column(justify="right", no_wrap=True)
    for at in shown:
        step, end = steps[at], legs[starts[at + 1] - 1].destination
        way, length = describe_way(network, step, end), describe_length(step.metres, step.cost)
        turn = step.turn.removeprefix("head ")
        table.add_row(str(at + 1), turn, text.line((way, "cyan")), length, _risk(step))
    return table


def beside_a_map(steps: Table, rows: int, scene: Scene, width: int, height: int) -> RenderableType:
    """On a narrow terminal there is no room for the map."""
    columns = min(width - _STEPS_WIDTH - 1, _WIDEST_MAP)
    if columns < _NARROWEST_MAP:
        return steps
    both = Table.grid(padding=(0, 1))
    both.add_column(width=min(width - columns - 1, _STEPS_WIDTH + 20))
    both.add_column(width=columns)
    tall = min(max(rows, _LOWEST_MAP, columns // _COLUMNS_TO_A_ROW), height)
    both.add_row(steps, MapView(scene).drawn(columns, tall))
    return both


def _risk(step: Direction) -> RenderableType:
    chance = step.chance_blocked
    if chance < _RISK:
        return text.line((rough_percent(chance) * (chance >= _SLIGHT_RISK) + " ", "dim"))
    style = "bold red" if chance >= _GRAVE_RISK else "yellow"
    return text.line((f"{rough_percent(chance)}!", style))
