"""The optimal policy's tree, as an outline for people, JSON for programs and DOT for Graphviz."""

import json
import sys
import textwrap
from collections.abc import Callable, Iterator

from ctpd.model.instance import Instance
from ctpd.model.network import cost_after
from ctpd.model.units import format_cost
from ctpd.solver.plan import Node, nodes_of
from ctpd.ui import text

_ANSWERS = {False: "open", True: "blocked"}
_NARROWEST = 20  # columns of words, however deep the tree


def as_outline(instance: Instance, root: Node, width: int = sys.maxsize) -> str:
    """Write the tree as indented sentences, wrapped to that width."""
    return "".join(f"{line}\n" for line in _outline(instance, root, width))


def as_json(instance: Instance, root: Node) -> str:
    """Write the nodes as a flat list, since a tree may be deeper than a JSON reader allows."""
    ids = {node: number for number, node in enumerate(nodes_of(root))}
    nodes = [
        {
            "id": number,
            "chance": node.chance,
            "expected_cost": node.expected_cost,
            "path": _stops(instance, node),
            "roads": [leg.road for leg in node.path],
            "look_at": node.road,
            **{word: _id_of(node.answers.get(blocked), ids) for blocked, word in _ANSWERS.items()},
            "left_out": node.is_left_out,
            "gives_up": node.gives_up,
        }
        for node, number in ids.items()
    ]
    tree = {"instance": instance.name, "complete": not share_left_out(root)[0], "nodes": nodes}
    return json.dumps(tree, indent=1, allow_nan=False) + "\n"


def as_dot(instance: Instance, root: Node) -> str:
    """Write the tree for Graphviz."""
    ids = {node: number for number, node in enumerate(nodes_of(root))}
    lines = ["digraph policy {", "  node [shape=box];"]
    for node, number in ids.items():
        label = json.dumps("\n".join(_sentences(instance, node)), ensure_ascii=False)
        lines.append(f"  {number} [label={label}];")
        for blocked, child in node.answers.items():
            lines.append(f'  {number} -> {ids[child]} [label="{_answer(node, blocked)}"];')
    return "\n".join([*lines, "}\n"])


WRITERS: dict[str, Callable[[Instance, Node], str]] = {
    ".txt": as_outline,
    ".json": as_json,
    ".dot": as_dot,
}


def share_left_out(root: Node) -> tuple[int, float]:
    """Return how many branches the tree leaves out, and the chance that a trip meets one."""
    chances = [node.chance for node in nodes_of(root) if node.is_left_out]
    return len(chances), sum(chances)


def percent(chance: float) -> str:
    """Write a chance in whole percents. Only a certainty is 0% or 100%."""
    if 0 < chance < 0.005 or 0.995 <= chance < 1:
        return "<1%" if chance < 0.5 else ">99%"
    return f"{chance:.0%}"


def _outline(instance: Instance, root: Node, width: int) -> Iterator[str]:
    waiting = [(root, "", "")]
    while waiting:
        node, lead, indent = waiting.pop()
        yield from textwrap.wrap(
            " ".join(_sentences(instance, node)),
            max(width, len(lead) + _NARROWEST),
            initial_indent=lead,
            subsequent_indent=indent + ("│ " if len(node.answers) == 2 else "  "),
            break_long_words=False,
            break_on_hyphens=False,
        )
        if len(node.answers) == 1:  # no fork, so no deeper
            waiting += [(child, indent, indent) for child in node.answers.values()]
        elif node.answers:
            for blocked, twig, below in ((True, "└─", "   "), (False, "├─", "│  ")):
                lead = f"{indent}{twig} {_answer(node, blocked)}: "
                waiting.append((node.answers[blocked], lead, indent + below))


def _sentences(instance: Instance, node: Node) -> Iterator[str]:
    travel, unit = cost_after(0.0, node.path), instance.network.unit
    if node.path:
        route = " → ".join(map(text.plain, _stops(instance, node)))
        yield f"Go {route}{_parallel_roads(instance, node)} ({format_cost(travel, unit)})."
    if node.road is None:
        yield "Give up." if node.gives_up else "Done."
    elif node.is_left_out:
        rest = node.expected_cost - travel
        if instance.can_give_up:
            yield f"… the rest has an expected score of {format_cost(rest, None)}, with giving up."
        else:
            yield f"… {format_cost(rest, unit)} more is expected."
    else:
        leg = next(each for each in instance.network.exits[node.location] if each.road == node.road)
        ends = (text.plain(instance.locations[end]) for end in (leg.origin, leg.destination))
        road = f"road {node.road} ({'–'.join(ends)})"
        if len(node.answers) == 2:
            yield f"Look at {road}."
        else:
            yield f"If {road} is {_ANSWERS[False in node.answers]}, the goal is cut off."


def _stops(instance: Instance, node: Node) -> list[str]:
    return [instance.locations[at] for at in (*(leg.origin for leg in node.path), node.location)]


def _parallel_roads(instance: Instance, node: Node) -> str:
    """Name the roads that their ends do not tell apart."""
    exits = instance.network.exits
    roads = [
        f"road {leg.road}"
        for leg in node.path
        if sum(other.destination == leg.destination for other in exits[leg.origin]) > 1
    ]
    return f" by {', '.join(roads)}" if roads else ""


def _answer(node: Node, blocked: bool) -> str:
    share = f" ({percent(node.answers[blocked].chance / node.chance)})" if node.chance else ""
    return _ANSWERS[blocked] + share


def _id_of(node: Node | None, ids: dict[Node, int]) -> int | None:
    return None if node is None else ids[node]
