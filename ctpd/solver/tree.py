"""A plan as a tree of questions that a person can follow."""

import heapq
from dataclasses import dataclass, field

from ctpd.model.belief import Belief, Sighting
from ctpd.model.network import Leg
from ctpd.solver.plan import Plan


@dataclass(eq=False)
class Node:
    """Travel the path; then, unless that was to a goal, look at the road or give up."""

    path: tuple[Leg, ...]
    location: int  # where the path ends
    road: int | None
    chance: float  # that a trip in good weather gets here
    expected_cost: float  # from the path's beginning
    gives_up: bool = False
    # By whether the road is blocked. An answer that shows the goal to be cut off has no node, and
    # a question beyond the tree's size has none at all.
    answers: dict[bool, "Node"] = field(default_factory=dict)

    @property
    def is_left_out(self) -> bool:
        return self.road is not None and not self.answers


def grow_tree(plan: Plan, most_questions: int) -> Node:
    """Answers the questions that trips meet most often."""
    waiting: list[tuple[float, int, Node, Belief, tuple[float, float]]] = []
    nodes: list[Node] = []

    def add(belief: Belief, chance: float) -> Node:
        step = plan.step_from(belief)
        assert step is not None
        location = step.path[-1].destination if step.path else belief.location
        node = Node(step.path, location, step.road, chance, step.expected_cost, step.gives_up)
        nodes.append(node)
        if step.road is not None:
            chances = step.p_open, step.p_blocked
            heapq.heappush(waiting, (-chance, len(nodes), node, belief, chances))
        return node

    root = add(plan.belief, 1.0)
    for _ in range(most_questions):
        if not waiting:
            break
        *_, node, belief, chances = heapq.heappop(waiting)
        assert node.road is not None
        for blocked, chance in zip((False, True), chances, strict=True):
            if chance:
                seen = belief.updated(node.location, [Sighting(node.road, blocked)])
                node.answers[blocked] = add(seen, node.chance * chance)
    for node in reversed(nodes):
        _drop_if_idle(node)
    return root


def nodes_of(root: Node) -> list[Node]:
    """Depth first, the open answer before the blocked one."""
    found, waiting = [], [root]
    while waiting:
        found.append(waiting.pop())
        waiting += reversed(found[-1].answers.values())
    return found


def _drop_if_idle(node: Node) -> None:
    """A question whose answer changes nothing need not be asked."""
    if len(node.answers) < 2:
        return
    pairs, waiting = [], [(node.answers[False], node.answers[True])]
    while waiting:
        one, other = waiting.pop()
        shapes = [(each.path, each.road, each.gives_up, [*each.answers]) for each in (one, other)]
        if shapes[0] != shapes[1] or one.is_left_out:
            return
        pairs.append((one, other))
        waiting += zip(one.answers.values(), other.answers.values(), strict=True)
    for one, other in pairs:
        one.chance += other.chance
        if one.chance:
            gap = other.expected_cost - one.expected_cost
            one.expected_cost += gap * (other.chance / one.chance)
    kept = node.answers[False]
    node.path, node.location = node.path + kept.path, kept.location
    node.road, node.gives_up, node.answers = kept.road, kept.gives_up, kept.answers
