"""The store and the pages of Porto under many flood scenarios. Its extract lies as for `pages`."""

import time
from array import array
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np

import ctpd
from benchmarks.pages import FRAMES
from benchmarks.programs import Line, seconds_to_run, workspace
from ctpd import Instance
from ctpd.model.hazards import Hazard, Scenario
from ctpd.store.instances import fetch_instance, save_instance
from tests.support.browser import chromium
from tests.support.stores import opened

_SCENARIOS, _EXPOSED = 1000, 10_000


def flooded(city: Instance) -> Instance:
    """Each scenario has its own severity, and its own noise on the roads nearest the start."""
    random, points = np.random.default_rng(0), np.array(city.coordinates)
    away = np.hypot(*(points[[road.end_a for road in city.roads]] - points[city.start]).T)
    roads = array("I", sorted(np.argsort(away)[:_EXPOSED].tolist()))
    lowness, scenarios = random.uniform(0, 1, _EXPOSED), []
    for at in range(_SCENARIOS):
        chances = lowness * random.uniform(0, 0.2) * random.lognormal(0, 0.5, _EXPOSED)
        packed = array("d", np.minimum(chances, 1).tobytes())
        scenarios.append(Scenario(f"storm {at}", 1 / _SCENARIOS, roads, packed))
    return city.with_network(hazards=(Hazard("surge", tuple(scenarios)),))


def measure(graphs: Path) -> Iterator[Line]:
    ends = {"start": "41.1621,-8.6220", "goal": "41.1250,-8.6060"}
    city = flooded(ctpd.load(graphs.parent / "field/porto.osm.pbf", **ends, block_prob=0))
    with workspace() as folder:
        with opened(db := folder / "ctpd.db") as database:
            started = time.process_time()
            with database.write() as connection:
                number = save_instance(database, connection, city)
            stored = time.process_time()
            fetch_instance(database, number)
            seconds = stored - started, time.process_time() - stored
        yield "storing it; loading it", "{:.1f} s; {:.1f} s of CPU".format(*seconds), ""
        seconds_to_run("run", city.name, "--policy", "omt", "--runs", 1, "--db", db)
        for command in ("report", "replay"):
            page = folder / f"{command}.html"
            taken = seconds_to_run(command, 1, "--html", page, "--db", db)
            size = f"{page.stat().st_size / 1e6:.1f} MB, written in {taken:.1f} s"
            yield f"`{command} --html`", size, "under 10 MB"
        with chromium() as tab:
            tab.open(page)
            yield "a step", f"{median(tab.page.evaluate(FRAMES, [10, 'n'])):.0f} ms", ""
            if tab.mishaps:
                raise SystemExit(f"the page went wrong: {tab.mishaps[0]}")
