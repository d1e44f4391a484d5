"""What `solve` found, and the optimal policy's tree as an outline, as JSON and for Graphviz."""

import json
import math
import sys
import textwrap
from collections.abc import Callable, Iterator

from ctpd.analysis.solving import Sampled, Solution, Status
from ctpd.model.instance import Instance
from ctpd.model.network import cost_after
from ctpd.model.units import format_cost
from ctpd.solver.correlation import TooManyCasesError
from ctpd.solver.plan import Node, nodes_of
from ctpd.solver.search import Search
from ctpd.ui import text
from ctpd.ui.answer import describe_p_good, describe_score

_STOPS = {
    Status.TIME_LIMIT: "the search reached its time limit (--time-limit)",
    Status.MEMORY_LIMIT: "the search reached its memory limit (--memory-limit)",
    Status.SCENARIO_LIMIT: f"{TooManyCasesError()}, which is the limit",
}
_ANSWERS = {False: "open", True: "blocked"}
_NARROWEST = 20  # columns of words, however deep the tree


def describe_progress(search: Search) -> str:
    """Say between which bounds a search has got, and after how many states."""
    gap = search.upper - search.lower
    bounds = f"between {_figure(search.lower, gap)} and {_figure(search.upper, gap)}"
    figure = "score" if search.belief.instance.can_give_up else "cost"
    return f"the expected {figure} is {bounds}, after {text.count(search.states, 'state')}"


def print_solution(solution: Solution) -> None:
    """Print the chance of getting through, and the optimal policy's travel or bounds on it."""
    gives_up = solution.give_up_cost is not None and not (
        solution.arrived == 1 and solution.arrived_exact
    )
    figure = "expected score" if gives_up else "expected cost"
    rows = {}
    if solution.expected_cost is None:
        lower = solution.lower, solution.proven_lower, solution.sampled_lower
        upper = solution.upper, solution.proven_upper, solution.sampled_upper
        unit = "" if gives_up or not solution.unit else f" {solution.unit}"
        rows[figure] = f"not found: {_STOPS[solution.status]}"
        rows["at least"] = _describe_bound(*lower, solution.upper - solution.lower, unit)
        rows["at most"] = _describe_bound(*upper, solution.upper - solution.lower, unit)
    elif not gives_up:
        given = "given good weather" if solution.give_up_cost is None else "over all weathers"
        unit = f" {solution.unit}" if solution.unit else ""
        rows[figure] = f"{solution.expected_cost:,.10g}{unit} (optimal, {given})"
    elif solution.arrived:
        rows[figure] = f"{solution.expected_cost:,.10g} (optimal, over all weathers)"
    if gives_up and rows:
        rows["a score is"] = describe_score(solution.give_up_cost, solution.unit)
    matter = f"{solution.uncertain_roads:,}, of which {solution.relevant_roads:,} may matter"
    rows |= {
        "good weather": _describe_chance(solution),
        "uncertain roads": matter,
        "search": f"{text.count(solution.states, 'state')} in {text.duration(solution.seconds)}",
    }
    console = text.make_console()
    console.print(_answer(solution), style="bold")
    console.print(text.fact_sheet(solution.instance, rows))


def _answer(solution: Solution) -> str:
    """Say whether a goal can be reached, and how the optimal policy fares."""
    p_good = solution.p_good
    if solution.give_up_cost is None:  # then some weather is good, though a float may not show it
        p_good = max(p_good, math.ulp(0))
    words = describe_p_good(p_good)
    if solution.expected_cost is None:
        return words
    about = "" if solution.arrived_exact else "about "
    if solution.arrived is not None:
        words += f" With the optimal policy, {about}{text.rough_percent(solution.arrived)} arrive"
    else:
        words += " With the optimal policy, all arrive that can"
    if solution.arrived_cost is None:
        return f"{words}."
    verb = "take" if solution.unit else "cost"
    travel = format_cost(solution.arrived_cost, solution.unit)
    return f"{words}; those {verb} {about}{travel} on average."


def _describe_chance(solution: Solution) -> str:
    if solution.p_good_exact:
        is_known = solution.p_good > 0 or solution.give_up_cost is not None
        return f"{solution.p_good:.6g} (exact)" if is_known else "too rare for a float"
    return f"{solution.p_good:.3g} (sampled)" if solution.p_good else "too rare to sample"


def _describe_bound(
    best: float, proven: float, sampled: Sampled | None, gap: float, unit: str
) -> str:
    """Describe a bound on the optimal cost, and say whether it is proven or sampled."""
    surely = f"{_figure(proven, gap)}{unit} (proven)"
    if best == proven or sampled is None:
        return surely
    ci95 = float(f"{sampled.ci95:.2g}")
    source = f"{sampled.of} costs {_figure(sampled.mean, gap)} ± {ci95:,g}"
    return f"{_figure(best, gap)}{unit} (sampled: {source})\n{surely}"


def _figure(bound: float, gap: float) -> str:
    """Write a bound with digits enough to tell it from another that is `gap` away."""
    if gap >= bound / 100:
        return text.cost(bound)
    digits = 2 - math.floor(math.log10(max(gap / bound, 1e-10)))
    return f"{bound:,.{digits}g}"


def tree_as_outline(instance: Instance, root: Node, width: int = sys.maxsize) -> str:
    """Write the tree as indented sentences, wrapped to that width."""
    return "".join(f"{line}\n" for line in _outline(instance, root, width))


def tree_as_json(instance: Instance, root: Node) -> str:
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


def tree_as_dot(instance: Instance, root: Node) -> str:
    """Write the tree for Graphviz."""
    ids = {node: number for number, node in enumerate(nodes_of(root))}
    lines = ["digraph policy {", "  node [shape=box];"]
    for node, number in ids.items():
        label = json.dumps("\n".join(_sentences(instance, node)), ensure_ascii=False)
        lines.append(f"  {number} [label={label}];")
        for blocked, child in node.answers.items():
            lines.append(f'  {number} -> {ids[child]} [label="{_branch_label(node, blocked)}"];')
    return "\n".join([*lines, "}\n"])


TREE_WRITERS: dict[str, Callable[[Instance, Node], str]] = {
    ".txt": tree_as_outline,
    ".json": tree_as_json,
    ".dot": tree_as_dot,
}


def share_left_out(root: Node) -> tuple[int, float]:
    """Return how many branches the tree leaves out, and the chance that a trip meets one."""
    chances = [node.chance for node in nodes_of(root) if node.is_left_out]
    return len(chances), sum(chances)


def _outline(instance: Instance, root: Node, width: int) -> Iterator[str]:
    """Yield the lines of the tree's outline, without recursion, as a tree may be very deep."""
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
                lead = f"{indent}{twig} {_branch_label(node, blocked)}: "
                waiting.append((node.answers[blocked], lead, indent + below))


def _sentences(instance: Instance, node: Node) -> Iterator[str]:
    """Yield where a node of the tree goes, and what it does there."""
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


def _branch_label(node: Node, blocked: bool) -> str:
    """Name an answer to a node's question with its chance, as in "open (75%)"."""
    share = (
        f" ({text.whole_percent(node.answers[blocked].chance / node.chance)})"
        if node.chance
        else ""
    )
    return _ANSWERS[blocked] + share


def _id_of(node: Node | None, ids: dict[Node, int]) -> int | None:
    return None if node is None else ids[node]
