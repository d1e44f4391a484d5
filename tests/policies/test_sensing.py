"""Remote sensing: the policies of Table 2, and a sensing step in every part of the program."""

import json
import shutil
from dataclasses import dataclass, replace
from pathlib import Path

import pytest

import ctpd as package
from ctpd.actors.messages import Observation, Sensing
from ctpd.actors.trip import Environment
from ctpd.io.files import save
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief, Sighting, Standing
from ctpd.policies.scout.policy import Scout, _tolls_and_sums
from ctpd.policies.scout.sensing import SPARING, THOROUGH, best_rule
from ctpd.policies.sensing import Always, Exp, Voi
from ctpd.sampling.chance import draw_weather
from tests.support.brute_force import BruteForce, optimistic_trip
from tests.support.maps import at_start, awkward, make, query_for, weather_of
from tests.support.program import Client, ctpd, finish
from tests.support.scouting import ready
from tests.support.sizes import quick_and_slow
from tests.support.stores import history, rows, tamper, value

# Finding road 1 blocked on arrival wastes 20, so sensing it is worth 10.
FORD = make(("s", "a", 10, 0), ("a", "g", 10, 0.5), ("s", "g", 30, 0), name="ford")
POLICIES = "omt,never,always,exp,voi"


def priced(instance, cost):
    return replace(instance, sensing_cost=cost)


def sensed_by(policy, belief):
    query = query_for(belief)
    estimates = policy.estimate(query)
    costs = list(estimates.costs)
    choice = costs.index(min(costs)) if estimates.choice is None else estimates.choice
    return estimates.sensing[choice - len(query.targets)] if choice >= len(query.targets) else None


@pytest.fixture
def ford():
    save(priced(FORD, 2.0), Path("ford.json"))
    return "ford.json"


@pytest.mark.parametrize("policy", [Exp(), Voi()])
def test_a_road_is_sensed_only_for_less_than_it_is_worth(policy):
    sensed = [sensed_by(policy, Belief.initial(priced(FORD, cost))) for cost in (0, 9.99, 10, 50)]
    assert sensed == [1, 1, None, None]


def test_exp_gives_the_expected_costs_of_moving_and_of_sensing():
    assert Exp().estimate(query_for(Belief.initial(priced(FORD, 2.0)))).costs[1:] == [35, 27]


@pytest.mark.parametrize("policy", [Exp(), Voi()])
def test_a_road_that_good_weather_needs_is_not_sensed(policy):
    chain = make(("s", "a", 10, 0), ("a", "g", 10, 0.5))
    assert sensed_by(policy, Belief.initial(priced(chain, 0.0))) is None


def test_always_senses_the_likeliest_block_and_stops_at_a_known_path_among_ties():
    roads = [("s", "a", 1, 0), ("a", "b", 1, 0.2), ("b", "g", 1, 0.6)]
    assert sensed_by(Always(), Belief.initial(priced(make(*roads), 1.0))) == 2
    tied = priced(make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("a", "g", 1, 0.5)), 1.0)
    for road in (1, 2):
        belief = Belief.initial(tied).updated(tied.start, [Sighting(road, blocked=False)])
        assert sensed_by(Always(), belief) is None


@pytest.mark.parametrize("seed", range(6))
def test_the_value_of_information_against_every_weather(seed):
    instance = priced(awkward(seed, locations=7, extra_roads=5, ties=False), 0.0)
    belief = at_start(instance, draw_weather(instance, 0, 0))
    exact, estimates = BruteForce(belief), Voi(400_000).estimate(query_for(belief))
    if not estimates.sensing:
        assert estimates.rollouts == 0
    for road, cost in zip(estimates.sensing[::-1], estimates.costs[::-1], strict=False):
        expected = 0.0
        for weather, chance in exact.weathers.items():
            aware = belief.updated(belief.location, weather.sensed(road))
            expected += chance * optimistic_trip(instance, aware.status, belief.location, weather)
        assert cost == pytest.approx(expected / exact.p_good, rel=0.01)


@pytest.mark.parametrize(
    ("cost", "road", "reason"), [(None, 1, "no sensing cost"), (1, 0, "known")]
)
async def test_the_environment_refuses_illegal_sensing(cost, road, reason, nursery):
    nursery.start_soon((environment := Environment()).serve)
    standing = Standing(Belief.initial(priced(FORD, cost)))
    with environment.admit(standing, weather_of(FORD, 1)) as agent:
        await agent.inbox.receive()
        assert reason in (await agent.ask(Sensing(road))).reason
        if cost:
            assert await agent.ask(Sensing(1)) == Observation(FORD.start, (), sensed=((1, True),))
            assert "is known" in (await agent.ask(Sensing(1))).reason
            assert "not on the map" in (await agent.ask(Sensing(-1))).reason


@pytest.mark.quick_on("postgres")
def test_runs_cost_their_travel_and_their_sensing(db, town):
    arguments = "--sensing-cost", 1.5, "--policy", POLICIES, "--runs", 20, "--db", db, "--json"
    results = {each["policy"]: each for each in ctpd("run", town, *arguments).json()["results"]}
    sums = """
        SELECT policy, cost, clairvoyant_cost, sensings,
            (SELECT sum(cost) FROM move_history m WHERE m.run_id = r.run_id),
            (SELECT sum(sensing_cost) FROM observation_history o WHERE o.run_id = r.run_id)
        FROM run_history r ORDER BY run_index"""
    costs = {policy: [] for policy in results}
    for policy, cost, clairvoyant, sensings, travel, sensing in rows(db, sums):
        assert (cost, sensing) == (travel + sensing, 1.5 * sensings)
        assert travel == clairvoyant or policy != "always"
        costs[policy].append(cost)
    assert costs["never"] == costs["omt"]
    assert [each["sensings"] > 0 for each in results.values()] == [False, False, True, True, True]
    assert ctpd("audit", "--recompute", "--db", db, "--json").json()["recomputed"] == 100
    assert "always: sensed" in ctpd("report", "--db", db).out


def test_scout_senses_a_road_on_its_way_or_off_it_when_that_pays():
    """In the second map the tolls rule out the way by a, which costs 35 on average."""
    for other_way, worth in ((40, 10), (30, 5)):
        instance = make(("s", "a", 10, 0), ("a", "g", 10, 0.5), ("s", "g", other_way, 0))
        for share, expected in ((0.9, 1), (1.1, None)):
            twin = priced(instance, share * worth)
            assert sensed_by(ready(Scout(), twin), Belief.initial(twin)) == expected


def test_scout_s_rule_follows_the_price():
    twins = [priced(delaunay(30, seed=1), cost) for cost in (0.1, 10.0)]
    sums = [_tolls_and_sums(twin, ready(Scout(practice=20), twin).data)[1] for twin in twins]
    assert list(map(best_rule, sums)) == [THOROUGH, SPARING]


@pytest.mark.parametrize(
    ("runs", "cost"),
    [
        (25, 0),
        (25, 1e6),
        *(pytest.param(150, cost, marks=pytest.mark.slow) for cost in (0, 5, 1e6)),
    ],
)
def test_scout_gains_by_sensing_and_at_a_high_price_is_its_plain_self(runs, cost, town):
    plain = package.load(town)
    for instance in (plain, replace(priced(plain, float(cost)), name="twin")):
        report = package.evaluate(instance, "scout:practice=10", runs=runs, workers=1)
    costs = "SELECT cost FROM run_history WHERE experiment_id = {} ORDER BY run_index"
    without, with_sensing = (rows("ctpd.db", costs.format(number)) for number in (1, 2))
    result = report["results"][0]
    if cost == 0:
        assert result["mean_cost"] == result["clairvoyant_cost"]
    if cost == 1e6:
        assert with_sensing == without
    else:
        assert result["mean_cost"] < sum(each for (each,) in without) / runs
    assert ctpd("audit", 2, "--recompute", "--json").json()["recomputed"] == runs


@quick_and_slow("runs", 1, 5)
def test_awkward_maps_are_sensed_and_crossed(runs):
    instances = [priced(awkward(seed), [0.0, 0.3][seed % 2]) for seed in range(8)]
    report = package.evaluate(instances, "always,exp,voi,scout:practice=1", runs=runs, workers=1)
    assert report["done"] == 32 * runs
    ctpd("audit")


def test_a_policy_that_senses_needs_a_price(town):
    assert "--sensing-cost" in ctpd("run", town, "--policy", "omt,voi", status=2).err
    assert not Path("ctpd.db").exists()
    with pytest.raises(package.InputError, match="no price"):
        package.Navigator(FORD, "always")


@pytest.mark.quick_on("sqlite")
def test_a_run_that_stopped_after_paying_goes_on_with_the_answer(db, ford):
    ctpd("run", ford, "--policy", "exp", "--runs", 4, "--db", db)
    whole, tables = history(db), ("decisions", "candidates", "moves", "observations")
    tamper(
        db,
        *(f"DELETE FROM {table} WHERE step > 0" for table in tables),
        "UPDATE runs SET status = 'cancelled', cost = NULL, decisions = 1",
    )
    ctpd("resume", 1, "--db", db)
    assert history(db) == whole


def test_replay_shows_the_sensing(ford):
    ctpd("run", ford, "--policy", "exp,omt", "--runs", 8)
    run = value("ctpd.db", "SELECT min(run_id) FROM run_history WHERE cost = 32")
    words = ctpd("replay", run).out
    assert "Sense a–g" in words
    assert any({"Sensed", "blocked", "a–g"} <= set(line.split()) for line in words.splitlines())
    assert "they part at step 0" in ctpd("replay", run, "omt").out
    first, second = ctpd("replay", run, "--json").json()["steps"]
    assert (first["sensed_road"], first["roads"], second["cost_so_far"]) == (1, [], 2)
    ctpd("replay", run, "--geojson", "trip.geojson")
    features = json.loads(Path("trip.geojson").read_text())["features"]
    assert sum(feature["properties"].get("cost", 0) for feature in features) == 32


@pytest.fixture(scope="module")
def one_sensing(tmp_path_factory):
    db = tmp_path_factory.mktemp("store") / "ctpd.db"
    package.evaluate(priced(FORD, 2), "exp", runs=1, db=db)
    return db


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("UPDATE observations SET sensing_cost = 1", "was sensed for 1"),
        ("UPDATE observations SET source = 'seen'", "is marked as seen"),
        ("UPDATE observations SET blocked = 1 - blocked", "contradicts the weather"),
        ("DELETE FROM observations", "observation is missing"),
        ("UPDATE decisions SET sensed_road = 0 WHERE step = 0", "not the chosen candidate's"),
        ("UPDATE candidates SET sensed_road = 0 WHERE sensed_road = 1", "which is known"),
        ("UPDATE candidates SET sensed_road = 9 WHERE sensed_road = 1", "not on the map"),
        ("UPDATE candidates SET travel_cost = 1 WHERE sensed_road = 1", "a candidate both senses"),
        ("UPDATE candidates SET sensed_road = NULL", "not the belief's successors"),
        ("UPDATE moves SET step = 0", "the step both senses and moves"),
        ("UPDATE instances SET sensing_cost = NULL", "no sensing cost"),
        ("UPDATE runs SET cost = cost - 2", "add up to"),
        ("UPDATE runs SET sensings = 0", "counts 0 sensings"),
    ],
)
def test_the_audit_finds_corrupted_sensing(statement, words, one_sensing):
    tamper(shutil.copy(one_sensing, "."), statement)
    faults = ctpd("audit", "--json", status=1).json()["faults"]
    assert any(words in fault["message"] for fault in faults), faults


def test_a_robot_is_asked_to_sense_and_again_after_a_crash(ford):
    client = Client(ford, "--policy", "exp")
    client.hear()
    order = {"type": "sense", "road": 1, "ends": ["a", "g"], "cost": 2}
    assert client.say({}) == order
    client.process.kill()
    client = Client("--resume", 1)
    assert client.hear() == order
    assert client.hear()["unknown"] == [{"road": 1, "to": "g"}]
    assert client.say({"blocked": [1]})["path"] == ["s", "g"]
    assert client.hear() == {"type": "done", "cost": 32}
    finish(client.process)
    assert ctpd("audit", "--recompute", "--json").json()["recomputed"] == 1


@dataclass
class Curious:
    road: int
    name = "curious"

    def decide(self, situation):
        if any(fields["p_blocked"] for *_, fields in situation.graph().edges(data=True)):
            return {"g": 30, situation.sense(self.road): 25 + situation.sensing_cost}
        return "g"


def test_a_policy_of_one_s_own_may_sense():
    trip = package.Navigator(priced(FORD, 2.0), Curious(1))
    assert trip.observe() == trip.sensing == package.Sense(1, ("a", "g"), 2.0)
    assert trip.observe(blocked=[1]).path == ["s", "g"]
    assert trip.cost == 32
    with pytest.raises(package.CtpdError, match="road 0 cannot be sensed"):
        package.Navigator(priced(FORD, 2.0), Curious(0)).observe()
