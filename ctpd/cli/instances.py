"""The commands that make and inspect instances."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ctpd.api.outputs import require_free
from ctpd.cli import options as o
from ctpd.cli.common import (
    busy,
    load_instance,
    print_json,
    settings_from,
)
from ctpd.cli.help import Section

if TYPE_CHECKING:
    from ctpd.model.instance import Instance

_SUFFIXES = ".json, .graph, .csv, .tsv, .graphml or .geojson"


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
        str, Argument(metavar="FROM", help="A map's file, or a stored instance's name.")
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
    from ctpd.api import generating
    from ctpd.io import json_file
    from ctpd.io.stated_trip import network_and_trip

    if output:
        require_free(output, force)
    instance = generating.generate(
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


def _write(instance: "Instance", output: Path, as_json: bool) -> None:
    from ctpd.io.files import save
    from ctpd.ui.text import count, plain

    save(instance, output)
    size = {"locations": len(instance.locations), "roads": len(instance.network.usable_roads())}
    if as_json:
        print_json({"file": str(output), **size})
    else:
        locations, roads = count(size["locations"], "location"), count(size["roads"], "road")
        print(plain(f"Wrote {output}: {locations}, {roads}."))
