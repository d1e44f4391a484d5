"""Finding the optimal policy."""

from __future__ import annotations

import json
import logging
import math
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any

from ctpd.analysis import solving
from ctpd.api.arguments import FileName, require_free, require_suffix, whole_number
from ctpd.api.maps import Source, as_instance
from ctpd.errors import InputError
from ctpd.io.text import as_path, write_file
from ctpd.model.instance import Instance
from ctpd.solver.plan import Node, Plan, grow_tree
from ctpd.solver.search import MEGABYTE, Search
from ctpd.ui.notebook import progress_line
from ctpd.ui.solution import (
    TREE_WRITERS,
    describe_progress,
    share_left_out,
    tree_as_json,
    tree_as_outline,
)
from ctpd.ui.text import whole_percent

_log = logging.getLogger(__name__)


def solve(
    instance: Source,
    *,
    time_limit: float = 75.0,
    memory_limit: int = 2048,
    tree: bool | FileName = False,
    questions: int = 5000,
) -> dict[str, Any]:
    """Find a small instance's optimal policy, or bounds on its cost, as `ctpd solve` does.

    Args:
        instance: An instance, or a map's path.
        time_limit: The seconds after which to give bounds.
        memory_limit: The megabytes past which to give bounds.
        tree: True to return the policy too, or a .txt, .json or .dot file to write or replace.
        questions: The tree's size. The likeliest questions come first.

    Returns:
        The dictionary of `solve --json`. With `tree=True` it also has `tree`, as in that .json
        file, and `outline`, as in the .txt file. Those are None unless `status` is "solved".
    """
    megabytes = whole_number(memory_limit, "memory_limit must be a whole number of megabytes")
    if (questions := whole_number(questions, "questions must be a whole number")) < 0:
        raise InputError(f"questions must be from 0 up, not {questions}")
    file = None if isinstance(tree, bool | None) else as_path(tree)
    check_request(time_limit, megabytes, file, may_replace=True)
    loaded = as_instance(instance)
    with progress_line() as line:
        solution, plan = search_for_plan(loaded, time_limit, megabytes, line.show)
        found = asdict(solution) | {"status": solution.status.value}
        if file:
            write_tree(plan, file, questions)
        elif tree:
            root = grow_tree(plan, questions) if plan else None
            found["tree"] = root and json.loads(tree_as_json(loaded, root))
            found["outline"] = root and tree_as_outline(loaded, root)
    return found


def check_request(time_limit: float, megabytes: int, tree: Path | None, may_replace: bool) -> None:
    """Check the search's limits, and that the tree's file may be written."""
    if not (isinstance(time_limit, Real) and 0 < time_limit < math.inf):
        shown = f"{time_limit:g}" if isinstance(time_limit, float) else f"{time_limit!r:.60}"
        raise InputError(f"--time-limit must be seconds above 0, not {shown}")
    if megabytes < 1:
        raise InputError(f"--memory-limit must be megabytes from 1 up, not {megabytes}")
    if tree:
        require_suffix(tree, "--tree", TREE_WRITERS)
        require_free(tree, may_replace)


def search_for_plan(
    instance: Instance, time_limit: float, megabytes: int, show: Callable[[str], None]
) -> tuple[solving.Solution, Plan | None]:
    """Solve an instance and show the progress. An interrupt gets a note of what was proven."""
    if instance.sensing_cost is not None:
        _log.warning(
            "%s has a sensing cost, but these figures are for a traveller who never senses. For"
            " one who does, run the policy scout.",
            instance.name,
        )
    so_far = ""

    def show_search(search: Search) -> None:
        nonlocal so_far
        so_far = describe_progress(search)
        show(f"Solving: {so_far}")

    try:
        memory = megabytes * MEGABYTE
        return solving.solve(
            instance, time_limit, memory, show_search, partial(show, "Sampling bounds")
        )
    except KeyboardInterrupt as interrupt:
        if so_far:
            interrupt.add_note(f"It is proven that {so_far}.")
        raise


def write_tree(plan: Plan | None, path: Path, questions: int) -> None:
    """Write the optimal policy to a file, or warn that none was found."""
    if plan is None:
        _log.warning("%s is not written, since the optimal policy was not found", path)
        return
    write = TREE_WRITERS[path.suffix.lower()]
    write_file(path, write(plan.belief.instance, tree_of(plan, questions)))
    _log.info("wrote the policy to %s", path)


def tree_of(plan: Plan, questions: int) -> Node:
    """Grow the policy's tree to so many questions, and warn of the trips that go beyond it."""
    root = grow_tree(plan, questions)
    left_out, chance = share_left_out(root)
    if left_out:
        share = whole_percent(chance)
        _log.warning("%s of trips go beyond this tree; --questions makes it larger", share)
    return root
