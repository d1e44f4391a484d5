"""The route ahead as a person sees it: a page of directions, or a large map."""

from dataclasses import replace

from rich.console import Console

from ctpd.api.navigator import Navigator
from ctpd.api.route import Route
from ctpd.model.changes import Revision
from ctpd.ui import text
from ctpd.ui.directions import describe_length
from ctpd.ui.itinerary import beside_a_map, rough_percent, step_starts, steps_table
from ctpd.ui.map.scene import Scene
from ctpd.ui.map.view import MapView
from ctpd.ui.names import describe_place

_OTHER_ROWS = 8  # of a screen of directions: what was understood, the summary and the prompt
_WIDEST_LIST = 100  # columns


class RouteScreen:
    def __init__(self, navigator: Navigator, console: Console) -> None:
        self._navigator, self._console = navigator, console
        self._next_page = 0  # the first step that has not been shown

    def show_directions(self, route: Route, *, next_page: bool) -> int:
        """As many steps as fit the terminal. Returns how many come after them."""
        console, steps = self._console, route.directions
        room = max(5, console.height - _OTHER_ROWS) if console.is_terminal else len(steps)
        first = self._next_page if next_page and self._next_page < len(steps) else 0
        shown = range(first, min(first + room, len(steps)))
        self._next_page = shown.stop
        print()
        console.print(self._heading(route), style="bold")
        console.print(_summary(route))
        table = steps_table(self._navigator.instance.network, route._legs, steps, shown)
        if console.is_terminal:
            console.print(beside_a_map(table, len(shown), self._scene(), console.width, room))
        else:
            console.print(table, width=_WIDEST_LIST)
        return len(steps) - shown.stop

    def show_map(self) -> None:
        console = self._console
        size = (console.width, console.height - 3) if console.is_terminal else (80, 22)
        console.print(MapView(self._scene()), width=size[0], height=size[1])

    def _heading(self, route: Route) -> str:
        network = self._navigator.instance.network
        room = (self._console.width - len("From  to ")) // 2
        origin = describe_place(network, route._legs[0].origin)
        goal = describe_place(network, route._legs[-1].destination)
        goal = text.shortened(goal, max(room, 2 * room - len(origin)))
        return f"From {text.shortened(origin, 2 * room - len(goal))} to {goal}"

    def _scene(self) -> Scene:
        """On the instance that no change of a road has altered, whose drawing is kept."""
        navigator, route = self._navigator, self._navigator.route
        frame = route._frame if route else navigator._now
        instance = navigator._trip.history.instances[Revision(frame.revision.ends)]
        scene = Scene(replace(frame.belief, instance=instance), frame.trail)
        if not route:
            return scene
        turns = tuple(route._legs[at].origin for at in step_starts(route.directions)[:-1])
        return replace(scene, route=route._legs, turns=turns)


def _summary(route: Route) -> str:
    length = describe_length(route.metres, route.cost)
    facts = [f"Cost {length}" if route.metres is None else length]
    if route.chance_clear < 1:
        facts[0] += f", {rough_percent(route.chance_clear)} likely clear"
        facts += [f"{rough_percent(route.chance_reachable)} to get through somehow"]
    if route.estimate is not None:
        facts += [f"expected cost {text.cost(route.estimate)}"]
    return " · ".join(facts)
