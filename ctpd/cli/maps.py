"""The commands that make, store, describe and solve maps."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ctpd.api.arguments import require_free
from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    load_instance,
    print_json,
    settings_from,
    store_of,
)
from ctpd.cli.help import Section
from ctpd.errors import InputError, InterruptedWorkError

if TYPE_CHECKING:
    from ctpd.model.instance import Instance
    from ctpd.model.network import Network

_SUFFIXES = ".json, .graph, .csv, .tsv, .graphml or .geojson"
_QUESTIONS_SHOWN, _QUESTIONS_WRITTEN = 15, 5000


def info(
    instance: o.Instance, *, reading: o.MapFlags, store: o.StoreFlags, as_json: o.Json = False
) -> None:
    """Describe and draw a map, and the chance of getting through."""
    from ctpd.analysis.facts import facts_about
    from ctpd.ui.facts import print_facts

    settings = settings_from(store)
    loaded = load_instance(instance, reading, settings, needs_ends=False, needs_chances=False)
    with busy("Sampling weathers"):
        facts = facts_about(loaded)
    if as_json:
        print_json(asdict(facts))
    else:
        print_facts(loaded, facts)


def convert(
    instance: Annotated[
        str, Argument(metavar="FROM", help="A map's file, or a stored map's name.")
    ],
    output: Annotated[Path, Argument(metavar="TO", help=f"A {_SUFFIXES} file.")],
    force: o.Force = False,
    *,
    reading: o.MapFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Write a map, with its trip and its chances, in another format."""
    loaded = load_instance(instance, reading, settings_from(store), needs_chances=False)
    require_free(output, force)
    _write(loaded, output, as_json)


def generate(
    kind: Annotated[
        str,
        Argument(
            metavar="KIND",
            help="delaunay (the paper's recipe), grid, or figure1 (the paper's example).",
        ),
    ] = "delaunay",
    locations: Annotated[
        int | None, Option(metavar="N", help="A Delaunay map's size. [default: 20]")
    ] = None,
    width: Annotated[int | None, Option(metavar="N", help="A grid's columns. [default: 5]")] = None,
    height: Annotated[
        int | None, Option(metavar="N", help="A grid's rows. [default: its width]")
    ] = None,
    block_prob: Annotated[
        float | None,
        Option(
            metavar="P",
            help="One chance of being blocked for all roads. [default: random for each]",
        ),
    ] = None,
    goal: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="Where it ends. Repeat this, and any one will do.",
            rich_help_panel=Section.TRIP,
        ),
    ] = None,
    give_up_cost: o.GiveUpCost = None,
    seed: Annotated[int, Option(metavar="S", min=0, help="Fixes the map.")] = 0,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help=f"A {_SUFFIXES} file. [default: print JSON]"),
    ] = None,
    force: o.Force = False,
    as_json: o.Json = False,
) -> None:
    """Make up a map, with a trip on it."""
    from ctpd.api import maps
    from ctpd.io import json_file
    from ctpd.io.stated_trip import network_and_trip

    if output:
        require_free(output, force)
    instance = maps.generate(
        kind,
        locations=locations,
        width=width,
        height=height,
        block_prob=block_prob,
        goal=goal,
        give_up_cost=give_up_cost,
        seed=seed,
    )
    if output:
        _write(instance, output, as_json)
    else:
        sys.stdout.write(json_file.dumps(*network_and_trip(instance)))


def store_map(
    source: Annotated[
        str | None, Argument(metavar="MAP", help="A map's file. With none, list the stored maps.")
    ] = None,
    name: Annotated[
        str | None, Option("--name", metavar="NAME", help="[default: the file's, with no suffix]")
    ] = None,
    *,
    reading: o.NetworkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Keep a map with its hazards in the store, to be used by its name."""
    from ctpd.api.maps import load_network, store_network
    from ctpd.store.instances import list_maps
    from ctpd.ui.tables import write_json, write_table
    from ctpd.ui.text import plain

    settings = settings_from(store)
    if source is None:
        if name or reading:
            raise InputError("name the MAP to store")
        with store_of(settings) as database, database.read() as connection:
            rows = list_maps(connection)
        write = write_json if as_json else write_table
        write(["name", "kind"], iter(rows), sys.stdout)
        return
    with busy(f"Reading {source}"):
        network = load_network(source, db=settings.db, **reading)
    with store_of(settings, create=True), busy("Storing the map"):
        name = store_network(network, name, db=settings.db)
    if as_json:
        print_json({"name": name, **_size(network)})
    else:
        print(plain(f"Stored {name}: {_describe_size(network)}. Commands take that name as a map."))


def _write(instance: "Instance", output: Path, as_json: bool) -> None:
    """Save an instance, and say so."""
    from ctpd.io.files import save
    from ctpd.ui.text import plain

    save(instance, output)
    if as_json:
        print_json({"file": str(output), **_size(instance.network)})
    else:
        print(plain(f"Wrote {output}: {_describe_size(instance.network)}."))


def _size(network: "Network") -> dict[str, int]:
    return {"locations": len(network.locations), "roads": int((network.p_blocked != 1).sum())}


def _describe_size(network: "Network") -> str:
    from ctpd.ui.text import count

    size = _size(network)
    return f"{count(size['locations'], 'location')}, {count(size['roads'], 'road')}"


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
