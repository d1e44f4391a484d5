"""The command that finds the optimal policy."""

import logging
import math
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    load_instance,
    print_json,
    require_free,
    require_suffix,
    settings_from,
)
from ctpd.errors import InputError, InterruptedWorkError

if TYPE_CHECKING:
    from ctpd.analysis.solving import Solution
    from ctpd.model.instance import Instance
    from ctpd.solver.plan import Plan
    from ctpd.solver.search import Search
    from ctpd.solver.tree import Node

_log = logging.getLogger(__name__)

_QUESTIONS_SHOWN, _QUESTIONS_WRITTEN = 15, 5000


def solve(
    instance: o.Instance,
    *,
    time_limit: Annotated[
        float, Option(metavar="SECONDS", help="Give bounds if the whole search takes longer.")
    ] = 75.0,
    memory_limit: Annotated[
        int, Option(metavar="MB", min=1, help="Give bounds if the search needs more.")
    ] = 2048,
    tree: Annotated[
        Path | None, Option(metavar="FILE", help="Write the policy to a .txt, .json or .dot file.")
    ] = None,
    questions: Annotated[
        int | None,
        Option(
            metavar="N",
            min=0,
            help="The tree's size; the likeliest questions come first."
            f" [default: {_QUESTIONS_SHOWN}, or {_QUESTIONS_WRITTEN} in a file]",
        ),
    ] = None,
    force: o.Force = False,
    reading: o.MapFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Find a small instance's optimal policy, or bounds on its cost."""
    from ctpd.ui.export.decision_tree import WRITERS, as_outline
    from ctpd.ui.summaries.solution import print_solution
    from ctpd.ui.text import make_console

    if not 0 < time_limit < math.inf:
        raise InputError(f"--time-limit must be seconds above 0, not {time_limit:g}")
    if tree:
        require_suffix(tree, "--tree", WRITERS)
        require_free(tree, force)
    loaded = load_instance(instance, reading, settings_from(store))
    solution, plan = _solve_with_progress(loaded, time_limit, memory_limit)
    if tree and plan:
        _write_tree(plan, tree, _QUESTIONS_WRITTEN if questions is None else questions)
    elif tree:
        _log.warning("%s is not written, since the optimal policy was not found", tree)
    if as_json:
        print_json(asdict(solution))
        return
    if plan and not tree and questions != 0:
        root = _grow_tree(plan, questions or _QUESTIONS_SHOWN)
        print(as_outline(loaded, root, make_console().width))
    print_solution(solution)  # last, where a tall tree cannot push it off the screen


def _solve_with_progress(
    instance: "Instance", time_limit: float, megabytes: int
) -> tuple["Solution", "Plan | None"]:
    from ctpd.analysis import solving
    from ctpd.api.blocking import run_blocking
    from ctpd.policies.warmup import load_policy_kernels
    from ctpd.solver.search import MEGABYTE
    from ctpd.solver.warmup import load_solver_kernels, solver_marker
    from ctpd.ui.summaries.solution import describe_progress
    from ctpd.workers.compiling import ensure_compiled

    if not solver_marker(hazards := bool(instance.hazards)).exists():
        _log.info("compiling the solver; this happens once, and takes about 20 seconds")
        run_blocking(partial(_compile_solver, hazards))
    so_far = ""

    def show(search: "Search") -> None:
        nonlocal so_far
        so_far = describe_progress(search)
        status.update(f"Solving: {so_far}")

    def prepare_policies() -> None:
        status.update("Sampling bounds")
        run_blocking(ensure_compiled)
        load_policy_kernels()

    try:
        with busy("Solving") as status:
            load_solver_kernels(hazards)
            memory = megabytes * MEGABYTE
            return solving.solve(instance, time_limit, memory, show, prepare_policies)
    except KeyboardInterrupt:
        raise InterruptedWorkError(so_far and f"It is proven that {so_far}.") from None


async def _compile_solver(hazards: bool) -> None:
    """In a process of its own, because a compiler in mid-work cannot be interrupted."""
    from ctpd.solver.warmup import load_solver_kernels
    from ctpd.workers.child import Child

    compiler = Child(load_solver_kernels, hazards)
    await compiler.call(bool)  # any call waits for it
    await compiler.aclose()


def _write_tree(plan: "Plan", path: Path, questions: int) -> None:
    from ctpd.formats.parsing.text import write_file
    from ctpd.ui.export.decision_tree import WRITERS

    write = WRITERS[path.suffix.lower()]
    write_file(path, write(plan.belief.instance, _grow_tree(plan, questions)))
    _log.info("wrote the policy to %s", path)


def _grow_tree(plan: "Plan", questions: int) -> "Node":
    from ctpd.solver.tree import grow_tree
    from ctpd.ui.export.decision_tree import percent, share_left_out

    with busy("Drawing the tree"):
        root = grow_tree(plan, questions)
    left_out, chance = share_left_out(root)
    if left_out:
        _log.warning(
            "%s of trips go beyond this tree; --questions makes it larger", percent(chance)
        )
    return root
