"""Measures ctpd against its targets, and prints a Markdown table for each section.

GRAPHS is the folder of the paper's 30 graphs. Leave the machine to it.
"""

import argparse
import logging
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks import (
    big_store,
    calibration,
    city,
    decisions,
    directions,
    extracts,
    feeding,
    flood_pages,
    floods,
    large_maps,
    lower_bound,
    million,
    pages,
    peer,
    python,
    recovery,
    scouting,
    scouting_elsewhere,
    scouting_streets,
    second_versions,
    sensing,
    solver,
    startup,
    streets,
    throughput,
    towns,
    whole_city,
)
from benchmarks.programs import Line
from tests.support.kernels import compile_kernels

_MODULES = (
    floods,
    *(decisions, streets, directions, large_maps, startup, throughput, big_store, feeding),
    *(recovery, solver, scouting, scouting_elsewhere, sensing, second_versions, pages, extracts),
    *(python, flood_pages, city, million, lower_bound, scouting_streets, calibration),
    *(towns, whole_city),
)
_PEERS = {
    "peer": (peer.measure, "mdp-engine's ctp3"),
    "town-peer": (towns.against_peer, "a plain analysis of a town, as docs/results.md describes"),
}


def main() -> None:
    sections: dict[str, Callable[[Path], Iterator[Line]]]
    sections = {each.__name__.removeprefix("benchmarks."): each.measure for each in _MODULES}
    sections["remedies"] = towns.measure_remedies
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("graphs", metavar="GRAPHS", type=Path)
    names = ", ".join(sections)
    parser.add_argument("sections", nargs="*", help=f"from {names}; by default all")
    for name, (_, words) in _PEERS.items():
        words = f"{words}, built. It adds the section {name}"
        parser.add_argument(f"--{name}", metavar="PROGRAM", type=Path, help=words)
    options = parser.parse_intermixed_args()
    for name, (measure, _) in _PEERS.items():
        if program := getattr(options, name.replace("-", "_")):
            if not program.is_file():
                parser.error(f"{program}: there is no such program")
            sections[name] = partial(measure, program=program.resolve())
    for name in set(options.sections) - set(sections):
        parser.error(
            f"{name} needs --{name}" if name in _PEERS else f"there is no section {name!r}"
        )

    logging.getLogger("ctpd").setLevel(logging.ERROR)
    compile_kernels()
    for name in options.sections or sections:
        print(f"\n## {name}\n\n| what | measured | target |\n| --- | --- | --- |", flush=True)
        for line in sections[name](options.graphs.resolve()):
            print(f"| {' | '.join(line)} |", flush=True)


if __name__ == "__main__":
    main()
