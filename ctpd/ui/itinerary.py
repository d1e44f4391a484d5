"""A route in words, and on a terminal: its summary, its steps, and beside them a map."""

from dataclasses import replace

from rich.console import Console, RenderableType
from rich.table import Table

from ctpd.live.forecast import Forecast
from ctpd.live.history import Frame
from ctpd.live.routes import Route
from ctpd.model.network import Network
from ctpd.model.units import METRES, SECONDS, format_cost
from ctpd.streets.directions import describe_way
from ctpd.ui import text
from ctpd.ui.names import describe_place
from ctpd.ui.scene import Scene
from ctpd.ui.terminal_map import MapView

_SLIGHT_RISK, _RISK, _GRAVE_RISK = 0.005, 0.1, 0.3
_UNSAMPLED = 0.001  # the chance of what no sample showed, though it may happen
_STEPS_WIDTH, _NARROWEST_MAP, _WIDEST_MAP, _WIDEST_LIST = 56, 20, 70, 100  # columns
_LOWEST_MAP = 9  # rows
_COLUMNS_TO_A_ROW = 4  # of the map, at most
_OTHER_ROWS = 9  # of a screen of directions: what was understood, the summary and the prompt


def sampled_percent(chance: float) -> str:
    """Write a chance that was found by sampling, and so is never known to be 0% or 100%."""
    return text.whole_percent(min(max(chance, _UNSAMPLED), 1 - _UNSAMPLED))


def describe_length(network: Network, metres: float | None, cost: float) -> str:
    """Write how long a stretch is, as a distance if that is known and else as its cost."""
    if metres is None:
        return format_cost(cost, network.unit)
    return format_cost(round(metres, -1) if 50 <= metres < 1000 else metres, METRES)


def describe_travel(cost: float, unit: str | None) -> str:
    """Write an amount of travel so that it can follow "after"."""
    return format_cost(cost, unit) if unit else f"a cost of {format_cost(cost, unit)}"


def describe_forecast(forecast: Forecast, unit: str | None) -> str:
    """Say how likely the traveller is to arrive, and after how much more travel if it does."""
    chance = f"{sampled_percent(forecast.chance_arrive)} likely to arrive"
    if forecast.arrived_cost is None:
        return chance
    return f"{chance}, after {describe_travel(forecast.arrived_cost, unit)} on average"


def describe_route(route: Route) -> list[str]:
    """Return the lines that tell a route's length, its chances, and the travel to expect."""
    unit = route.network.unit
    length = describe_length(route.network, route.metres, route.cost)
    if route.metres is None and not unit:
        length = f"Cost {length}"
    elif route.metres is not None and unit == SECONDS:
        length = f"{length}, {format_cost(route.cost, unit)}"
    if route.chance_clear == 1:
        return [length]
    clear, through = text.whole_percent(route.chance_clear), sampled_percent(route.chance_reachable)
    return [
        f"{length}, {clear} likely clear · {through} to get through somehow",
        f"With any detours: {describe_forecast(route.forecast, unit)}",
    ]


class RouteScreen:
    """Prints a page of a route's directions, or a large map."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self._next_page = 0  # the first step that has not been shown

    def show_directions(self, route: Route, *, next_page: bool) -> int:
        """Print as many steps as fit the terminal, and return how many come after them."""
        console, count = self._console, len(route.directions)
        room = max(5, console.height - _OTHER_ROWS) if console.is_terminal else count
        first = self._next_page if next_page and self._next_page < count else 0
        shown = range(first, min(first + room, count))
        self._next_page = shown.stop
        print()
        console.print(_heading(route, console.width), style="bold")
        console.print("\n".join(describe_route(route)))
        table = _steps_table(route, shown)
        if console.is_terminal:
            console.print(_beside_a_map(table, len(shown), _scene_of(route), console.width, room))
        else:
            console.print(table, width=_WIDEST_LIST)
        return count - shown.stop

    def show_map(self, now: Frame, route: Route | None) -> None:
        """Print the map with the route on it, or with none, where the traveller now stands."""
        console = self._console
        width, height = (console.width, console.height - 3) if console.is_terminal else (80, 22)
        scene = _scene_of(route) if route else Scene(now.belief, now.trail)
        console.print(MapView(scene), width=width, height=height)


def _heading(route: Route, width: int) -> str:
    room = (width - len("From  to ")) // 2
    origin = describe_place(route.network, route.legs[0].origin)
    goal = describe_place(route.network, route.legs[-1].destination)
    goal = text.shortened(goal, max(room, 2 * room - len(origin)))
    return f"From {text.shortened(origin, 2 * room - len(goal))} to {goal}"


def _scene_of(route: Route) -> Scene:
    turns = tuple(step.legs[0].origin for step in route.steps)
    return replace(Scene(route.belief, route.frame.trail), route=route.legs, turns=turns)


def _steps_table(route: Route, shown: range) -> Table:
    """Return a row for each of those steps, which people count from 1."""
    table = Table.grid(padding=(0, 1), expand=True)
    table.add_column(justify="right", no_wrap=True, style="bold", min_width=2)
    table.add_column(no_wrap=True)
    table.add_column(ratio=1)
    table.add_column(justify="right", no_wrap=True)
    table.add_column(justify="right", no_wrap=True)
    for at in shown:
        step = route.directions[at]
        table.add_row(
            str(at + 1),
            step.turn.removeprefix("head "),
            text.line((text.plain(describe_way(route.network, route.steps[at])), "cyan")),
            describe_length(route.network, step.metres, step.cost),
            _risk_cell(step.chance_blocked),
        )
    return table


def _risk_cell(chance: float) -> RenderableType:
    if chance < _SLIGHT_RISK:
        return " "
    if chance < _RISK:
        return text.line((f"{text.whole_percent(chance)} ", "dim"))
    style = "bold red" if chance >= _GRAVE_RISK else "yellow"
    return text.line((f"{text.whole_percent(chance)}!", style))


def _beside_a_map(steps: Table, rows: int, scene: Scene, width: int, height: int) -> RenderableType:
    """Return the steps with a map beside them, or alone if the terminal is too narrow."""
    columns = min(width - _STEPS_WIDTH - 1, _WIDEST_MAP)
    if columns < _NARROWEST_MAP:
        return steps
    both = Table.grid(padding=(0, 1))
    both.add_column(width=min(width - columns - 1, _STEPS_WIDTH + 20))
    both.add_column(width=columns)
    tall = min(max(rows, _LOWEST_MAP, columns // _COLUMNS_TO_A_ROW), height)
    both.add_row(steps, MapView(scene).drawn(columns, tall))
    return both
