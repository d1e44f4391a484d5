"""Stored trips held against a map's JSON, by the views alone and with none of ctpd's reasoning."""

import math
from collections import defaultdict
from types import SimpleNamespace

import networkx
import pytest

from tests.support.stores import rows

_RUN = "run_id", "policy", "run_index", "status", "cost", "goal", "clairvoyant_cost", "reachable"


def stored_runs(db, name):
    """Each simulated run on the instance, with its blocked roads, scenarios, legs and sightings."""
    own = f"WHERE r.instance = '{name}' AND r.weather_id IS NOT NULL"

    def by_run(columns, view, key, order):
        found, joined = defaultdict(list), f"run_history r JOIN {view} v USING ({key}) {own}"
        for run, *row in rows(db, f"SELECT r.run_id, {columns} FROM {joined} ORDER BY {order}"):
            found[run].append(tuple(row))
        return found

    parts = {
        "weather": by_run("road, blocked", "weather_roads", "weather_id", "road"),
        "drawn": by_run("scenario_index", "weather_scenarios", "weather_id", "hazard_index"),
        "legs": by_run(
            "road, from_location, to_location, v.cost", "move_history", "run_id", "step, leg"
        ),
        "seen": by_run("road, blocked, sensing_cost", "observation_history", "run_id", "step"),
    }
    found = []
    for row in rows(db, f"SELECT {', '.join(_RUN)} FROM run_history r {own}"):
        found.append(run := SimpleNamespace(**dict(zip(_RUN, row, strict=True))))
        vars(run).update({part: each[run.run_id] for part, each in parts.items()})
    return found


def assert_follows_the_map(made, run, give_up_cost):
    _assert_the_weather_is_possible(made, run)
    arcs = _open_arcs(made, {road for road, blocked in run.weather if not blocked})
    assert set(run.legs) <= arcs
    assert {(road, blocked) for road, blocked, _ in run.seen} <= set(run.weather)
    stops = [made["start"], *(to for _, _, to, _ in run.legs)]
    assert [origin for _, origin, _, _ in run.legs] == stops[:-1]
    assert not set(stops[:-1]) & set(made["goals"])
    arrived = stops[-1] in made["goals"]
    assert (run.status, run.goal) == (("done", stops[-1]) if arrived else ("gave_up", None))
    spent = sum(leg[-1] for leg in run.legs) + sum(each[-1] for each in run.seen)
    assert run.cost == pytest.approx(spent + (0 if arrived else give_up_cost))

    graph = networkx.MultiDiGraph([(a, b, {"weight": cost}) for _, a, b, cost in arcs])
    graph.add_node(made["start"])
    distances = networkx.single_source_dijkstra_path_length(graph, made["start"])
    best = min(distances.get(goal, math.inf) for goal in made["goals"])
    assert run.reachable == (best < math.inf)
    assert run.clairvoyant_cost == pytest.approx(min(best, give_up_cost or math.inf))


def _open_arcs(made, open_roads):
    arcs = set()
    for number in open_roads:
        road = made["roads"][number]
        arcs.add((number, road["from"], road["to"], road["cost"]))
        if not road.get("oneway"):
            arcs.add((number, road["to"], road["from"], road.get("reverse_cost", road["cost"])))
    return arcs


def _assert_the_weather_is_possible(made, run):
    p_open = [1 - road["p_blocked"] for road in made["roads"]]
    assert [road for road, _ in run.weather] == [road for road, p in enumerate(p_open) if p]
    for hazard, (drawn,) in zip(made.get("hazards", ()), run.drawn, strict=True):
        for road, chance in () if drawn is None else hazard["scenarios"][drawn]["roads"]:
            p_open[road] *= 1 - chance
    assert all(p_open[road] != blocked for road, blocked in run.weather)
