"""The commands that make and inspect instances."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ctpd.cli import options as o
from ctpd.cli.common import busy, load_instances, print_json, settings_from
from ctpd.errors import InputError, unknown_word

_KINDS = ("delaunay", "grid", "figure1")


def info(
    instance: Annotated[
        str, Argument(metavar="INSTANCE", help="A file or a stored instance's name.")
    ],
    start: o.Start = None,
    goal: o.Goal = None,
    block_prob: o.BlockProb = None,
    db: o.Db = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Describe an instance."""
    from dataclasses import asdict

    from ctpd.analysis.facts import facts_about
    from ctpd.formats.files import Overrides
    from ctpd.ui.facts import print_facts

    settings = settings_from(config, db=db)
    with busy("Reading the instance"):
        (loaded,) = load_instances([instance], Overrides(start, goal, block_prob), settings)
        facts = facts_about(loaded)
    if as_json:
        print_json(asdict(facts))
    else:
        print_facts(loaded, facts)


def generate(
    kind: Annotated[
        str,
        Argument(
            metavar="[KIND]",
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
    seed: Annotated[int, Option(metavar="S", min=0, help="Fixes the map.")] = 0,
    output: Annotated[
        Path | None,
        Option(
            "--output", "-o", metavar="FILE", help="A .json or .graph file. [default: print JSON]"
        ),
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace the file if it exists.")] = False,
    as_json: o.Json = False,
) -> None:
    """Make an instance."""
    from ctpd.formats import generators, json_file
    from ctpd.formats.files import Overrides, save
    from ctpd.model.draft import Draft

    if kind not in _KINDS:
        raise InputError(unknown_word("kind of map", kind, _KINDS))
    sizes = {
        "locations": (locations, "delaunay"),
        "width": (width, "grid"),
        "height": (height, "grid"),
    }
    for flag, (value, owner) in sizes.items():
        if value is not None and kind != owner:
            raise InputError(f"--{flag} goes with `generate {owner}`, not with {kind}")
    if output and output.exists() and not force:
        raise InputError(f"{output}: the file exists; add --force to replace it")
    overrides = Overrides(block_prob=block_prob)
    if kind == "delaunay":
        made = generators.delaunay(20 if locations is None else locations, seed)
    elif kind == "grid":
        width = 5 if width is None else width
        made = generators.grid(width, width if height is None else height, seed)
    else:
        made = generators.figure1()
    instance = made if block_prob is None else overrides.build(Draft.of(made))
    if output is None:
        sys.stdout.write(json_file.dumps(instance))
        return
    save(instance, output)
    summary = {
        "file": str(output),
        "locations": len(instance.locations),
        "roads": len(instance.roads),
    }
    if as_json:
        print_json(summary)
    else:
        print("Wrote {file}: {locations:,} locations, {roads:,} roads.".format(**summary))
