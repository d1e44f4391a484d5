"""The command that finds the optimal policy."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Option

from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    load_instance,
    print_json,
    settings_from,
)
from ctpd.errors import InterruptedWorkError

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
    from ctpd.api import solving
    from ctpd.ui.solution import print_solution, tree_as_outline
    from ctpd.ui.text import make_console

    solving.check_request(time_limit, memory_limit, tree, force)
    loaded = load_instance(instance, reading, settings_from(store))
    try:
        with busy("Solving") as status:
            solution, plan = solving.search_for_plan(
                loaded, time_limit, memory_limit, status.update
            )
    except KeyboardInterrupt as interrupt:
        raise InterruptedWorkError(*getattr(interrupt, "__notes__", ())) from None
    if tree:
        solving.write_tree(plan, tree, _QUESTIONS_WRITTEN if questions is None else questions)
    if as_json:
        print_json(asdict(solution))
        return
    if plan and not tree and questions != 0:
        with busy("Drawing the tree"):
            root = solving.tree_of(plan, questions or _QUESTIONS_SHOWN)
        print(tree_as_outline(loaded, root, make_console().width))
    print_solution(solution)  # last, where a tall tree cannot push it off the screen
