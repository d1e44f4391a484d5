"""Giving up, one-way roads, goals, scenarios and sensing, in any mixture, through all of ctpd.

CTPD_TEST_MIXTURES=128 makes a long run.
"""

import json
import os
from itertools import pairwise, product
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

import ctpd
from ctpd.model.belief import Belief
from ctpd.policies.built_in import POLICIES
from tests.support import program
from tests.support.brute_force import BruteForce
from tests.support.cluster import Cluster
from tests.support.mixtures import loaded, mixture
from tests.support.stored_trips import assert_follows_the_map, stored_runs
from tests.support.stores import history, rows

RUNS, ROLLOUTS = 3, 40
SETTINGS = {"scout": "scout:practice=20", "oro": "oro,oro:base=wary"}
WANTED = int(os.environ.get("CTPD_TEST_MIXTURES") or 0)
GROUPS = [
    pytest.param(range(first, end), id=f"from {first}", marks=[pytest.mark.slow] * is_slow)
    for first, end in pairwise([0, 2, *range(8, (WANTED or 16) + 1, 8)])
    for is_slow in [first > 0 and not WANTED]
]


def wandering(situation):
    """Any action at all, so that trips also go where no good policy would."""
    actions = [*situation.successors] * 3
    if situation.give_up_cost is not None:
        actions.append(situation.give_up())
    if situation.sensing_cost is not None:
        actions += map(situation.sense, situation.is_unknown.nonzero()[0][:2].tolist())
    return situation.random.choice(actions)


def labels_for(instance):
    supported = (name for name, policy in POLICIES.items() if not policy.objection(instance))
    return ",".join(SETTINGS.get(name, name) for name in supported)


def evaluate_all(instances, **options):
    """An experiment for each set of policies that support some of them. Gives their numbers."""
    numbers, options = [], {"runs": RUNS, "rollouts": ROLLOUTS} | options
    for labels in dict.fromkeys(map(labels_for, instances)):
        alike = [each for each in instances if labels_for(each) == labels]
        report = ctpd.evaluate(alike, [labels, wandering], **options)
        assert [each for each in report["results"] if each["runs"] != RUNS] == []
        numbers.append(report["experiment"])
    return numbers


@pytest.fixture(scope="module", params=GROUPS)
def instances(request, tmp_path_factory):
    """By seed."""
    folder = tmp_path_factory.mktemp("mixtures")
    return {seed: loaded(mixture(seed), folder / f"mixture{seed}.json") for seed in request.param}


@pytest.fixture(scope="module")
def evaluated(instances, tmp_path_factory):
    """An SQLite store with every policy's runs on them, and its experiments' numbers."""
    db = tmp_path_factory.mktemp("store") / "ctpd.db"
    return db, evaluate_all(instances.values(), workers=1, db=db)


def assert_replays(run, db):
    replay = ctpd.replay(run.run_id, "omt", weather=True, db=db)
    told = replay.to_dict()
    assert (told["status"], told["cost"], told["goal"]) == (run.status, run.cost, run.goal)
    assert [road for step in told["steps"] for road in step["roads"]] == [e[0] for e in run.legs]
    assert all(line.isprintable() for line in str(replay).splitlines())
    replay.save("trip.html")
    ctpd.replay(run.run_id, weather=True, db=db).save("trip.svg")
    assert ElementTree.parse("trip.svg").getroot().tag.endswith("svg")


def assert_a_live_trip_goes_the_same_way(instance, run):
    """It draws what the first run draws. It is begun anew at each step, as after a crash."""
    trip = ctpd.Navigator(instance, run.policy, rollouts=ROLLOUTS)
    blocked, roads = {road for road, is_blocked in run.weather if is_blocked}, []
    while trip.status == "running":
        move = trip.observe(blocked & trip.unknown.keys())
        roads += move.roads if isinstance(move, ctpd.Move) else ()
        trip = ctpd.Navigator.resume(trip.run)
    assert (trip.status, trip.cost, roads) == (run.status, run.cost, [leg[0] for leg in run.legs])


def test_every_policy_makes_sound_trips(instances, evaluated):
    db, _ = evaluated
    for seed, instance in instances.items():
        for run in stored_runs(db, instance.name):
            assert_follows_the_map(mixture(seed), run, instance.give_up_cost)
    audit = ctpd.audit(recompute=True, workers=1, db=db)
    assert (audit["faults"], audit["not_recomputable"]) == ([], RUNS * len(instances))


def test_they_are_reported_replayed_and_guided_alike(instances, evaluated):
    db, numbers = evaluated
    for number in numbers:
        assert "mixture" in program.ctpd("report", number, "--html", "a.html", "--db", db).out
    for seed, instance in instances.items():
        firsts = (run for run in stored_runs(db, instance.name) if run.run_index == 0)
        *built_in, own = sorted(firsts, key=lambda run: (run.policy == "wandering", run.policy))
        assert_replays(own, db)
        for run in Random(seed).sample(built_in, 2):
            assert_replays(run, db)
            assert_a_live_trip_goes_the_same_way(instance, run)
    assert ctpd.audit()["faults"] == []


def test_postgres_stores_what_sqlite_does(instances, evaluated, postgres):
    stores = evaluated[0], postgres.new_database()
    for number in evaluate_all(instances.values(), workers=1, db=stores[1]):
        assert history(stores[1], number) == history(stores[0], number)
    for view in ("instance_roads", "instance_scenarios"):
        one, other = (set(rows(db, f"SELECT * FROM {view}")) for db in stores)
        assert one == other
    assert ctpd.audit(db=stores[1])["faults"] == []
    for instance, db in product(instances.values(), stores):
        instance.save("own.json")
        program.ctpd("convert", instance.name, "a.json", "--force", "--db", db)
        assert Path("a.json").read_bytes() == Path("own.json").read_bytes()


@pytest.mark.slow
@pytest.mark.parametrize("instances", [range(2, 8)], ids=["from 2"], indirect=True)
def test_a_cluster_stores_what_local_workers_do(instances, evaluated):
    with Cluster() as cluster:
        cluster.add_worker(threads=2)
        for number in evaluate_all(instances.values(), scheduler=cluster.address):
            assert history("ctpd.db", number) == history(evaluated[0], number)


def test_the_solver_agrees_with_a_list_of_all_weathers(instances):
    for instance in instances.values():
        every, solved = BruteForce(Belief.initial(instance)), ctpd.solve(instance)
        assert solved["expected_cost"] == pytest.approx(every.optimal(instance.start))
        assert solved["p_good"] == pytest.approx(every.p_good)


def test_each_format_gives_back_what_it_can_hold(instances):
    for instance in instances.values():
        assert ctpd.load(instance.to_dataframe()).content_hash == instance.content_hash
        if not any(road.dropped for road in instance.roads):  # which a graph leaves out
            assert ctpd.load(instance.to_networkx()).content_hash == instance.content_hash
        instance.save("whole.json")
        assert ctpd.load("whole.json").content_hash == instance.content_hash
        apart = instance.replace(hazards=None, p_blocked=instance.blockage.marginals)
        stated = json.loads(Path("whole.json").read_text(encoding="utf-8"))
        trip = {
            key: stated.get(key) for key in ("start", "give_up_cost", "sensing_cost", "backing_out")
        }
        trip |= {"goal": stated["goals"], "directed": instance.network.directed}
        for suffix, flags in ((".graphml", {}), (".geojson", {}), (".csv", trip)):
            instance.save(path := f"map{suffix}")
            again = ctpd.load(path, **flags)
            assert again.content_hash == (apart if flags else instance).content_hash, suffix
            assert again.network.road_names == instance.network.road_names, suffix
            assert again.network.shapes == instance.network.shapes, suffix
