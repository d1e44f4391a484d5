"""The loop of every simulated trip. A base policy is its `move`."""

from collections.abc import Callable

from ctpd.graph.arcs import Graph, is_goal
from ctpd.jit.decorators import Context, subroutine


@subroutine
def travel(
    graph: Graph,
    location: int,
    move: Callable[[Context, int, float], tuple[int, float]],
    context: Context,
) -> float:
    """The cost of a trip to the goal. `move` takes a location and the cost so far to the next."""
    cost = 0.0
    while not is_goal(graph, location):
        location, cost = move(context, location, cost)
    return cost
