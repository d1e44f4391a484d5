from dataclasses import replace
from functools import partial

import pytest

import ctpd as package
from ctpd import InputError, Navigator
from ctpd.model.network import columns_of
from ctpd.store.address import Address
from ctpd.store.opening import open_store
from ctpd.ui.watcher import TripPlayer, Watcher
from tests.support.driving import World, drive_by_exception, drive_by_junction
from tests.support.floods import RIVER, flooded
from tests.support.maps import make, town, widened
from tests.support.named_streets import STREETS
from tests.support.program import ctpd
from tests.support.stores import rows, tamper, value

# By road number: 0 s–a, 1 a–b, 2 b–c, 3 c–g, 4 a–d, 5 d–g, and 6 s–g, which the map drops.
LANES = make(
    *(("s", "a", 1, 0), ("a", "b", 1, 0), ("b", "c", 1, 0), ("c", "g", 1, 0.1)),
    *(("a", "d", 3, 0), ("d", "g", 3, 0.1), ("s", "g", 1, 1)),
)
POLICIES = ["omt", "hop", "oro", "uctb", "ucto", "scout:practice=1", "optimal"]


def audited(db="ctpd.db"):
    """Also holds the views' account of each finished trip against its cost."""
    found = ctpd("audit", "--recompute", "--db", db, "--json").json()
    assert found["recomputed"] == found["runs"] > 0
    travel = "SELECT sum(cost * travelled) FROM move_history m WHERE m.run_id = r.run_id"
    query = f"SELECT cost, ({travel}) FROM run_history r WHERE status = 'done' AND sensings = 0"
    for cost, travelled in rows(db, query):
        assert cost == pytest.approx(travelled or 0)


@pytest.mark.parametrize("policy", POLICIES)
def test_every_policy_heeds_roads_that_the_map_held_as_certain(policy):
    trip = Navigator(LANES, policy, rollouts=None if policy in ("omt", "optimal") else 200)
    move = trip.observe(changed={"blocked": [2]})
    assert (move.path, move.route) == (["s", "a", "d"], [0, 4, 5])
    assert move.estimate == pytest.approx(7, abs=1)
    trip.change(at="b")
    assert trip.observe(changed={"open": [6]}).path == ["b", "a", "s", "g"]
    assert (trip.status, trip.cost) == ("done", 7)
    audited()


def test_an_undo_takes_back_an_answer_and_overwrites_nothing(db):
    trip = Navigator(LANES, "omt", db=db)
    with pytest.raises(InputError, match="nothing to undo"):
        trip.undo()
    first = trip.observe()
    assert trip.observe(blocked=[3]).path == ["c", "b", "a", "d"]
    assert (trip.observe(blocked=[5]), trip.status) == (None, "stranded")
    for location, cost, unknown in (("d", 8, {5: "g"}), ("c", 3, {3: "g"})):
        trip.undo()
        trip = Navigator.resume(trip.run, db=db)
        assert (trip.location, trip.cost, trip.unknown) == (location, cost, unknown)
    assert trip.last_move == first
    assert (trip.observe().roads, trip.status, trip.cost) == ([3], "done", 4)
    seen = "SELECT step, road, blocked, undone FROM observation_history ORDER BY step"
    assert rows(db, seen) == [(1, 3, 1, 1), (2, 5, 1, 1), (5, 3, 0, 0)]
    undoings = "SELECT step, kind, earlier_step FROM change_history ORDER BY step"
    assert rows(db, undoings) == [(3, "undid", 2), (4, "undid", 1)]
    assert ctpd("status", "--db", db, "--json").json()[0]["status"] == "done"
    audited(db)
    told = ctpd("replay", 1, "--db", db).out
    assert "Step 1 (taken back) at c" in told
    assert "Took back steps 1 to 3" in told
    steps = ctpd("replay", 1, "--json", "--db", db).json()["steps"]
    assert [(each["target"], each["undone"]) for each in steps[2:]] == [
        *[(None, True)] * 2,
        (None, False),
        ("g", False),
    ]


@pytest.mark.quick_on("sqlite")
def test_a_stranded_trip_goes_on_when_a_road_reopens(db):
    trip = Navigator(LANES, "omt", db=db)
    assert trip.observe(blocked=[3, 5]) is None
    with pytest.raises(InputError, match="has ended"):
        trip.observe()
    trip.change(open=[5])
    ctpd("cancel", 1, "--db", db)
    assert Navigator.resume(1, db=db).observe().path == ["s", "a", "d", "g"]
    audited(db)


@pytest.mark.quick_on("sqlite")
def test_a_move_that_is_cut_short_costs_what_was_travelled(db):
    trip = Navigator(LANES, "omt", db=db)
    trip.observe()
    trip.change(at="a", blocked=[1])
    assert (trip.location, trip.cost, trip.last_move) == ("a", 1, None)
    trip.undo()
    assert (trip.location, trip.cost) == ("c", 3)
    trip.change(at="b", goal="d")
    assert (trip.goals, trip.observe().path, trip.cost) == (["d"], ["b", "a", "d"], 6)
    assert rows(db, "SELECT status, goal FROM run_history") == [("done", "d")]
    assert rows(db, "SELECT travelled FROM move_history WHERE step = 0 ORDER BY leg") == [
        *[(1,)] * 2,
        (0,),
    ]
    audited(db)


def test_a_traveller_may_go_on_against_advice():
    trip = Navigator(replace(STREETS, give_up_cost=2.5), "hop", rollouts=64)
    assert (trip.observe(), trip.status, trip.cost) == (None, "gave_up", 2.5)
    trip.change(go_on=True)
    assert (trip.observe().route, trip.cost) == ([0, 1], 2)
    assert (trip.observe(blocked=[1, 2]), trip.status, trip.cost) == (None, "gave_up", 4.5)
    reasons = "SELECT reason FROM decision_history ORDER BY step"
    assert rows("ctpd.db", reasons) == [("planned",), ("overruled",), ("forced",)]
    audited()


def test_only_what_was_travelled_or_told_is_evidence_of_a_scenario():
    trip = Navigator(RIVER, "omt")
    prior, route = trip.scenario_chances, trip.follow()
    assert (route.roads, trip.scenario_chances) == ([0, 1], prior)
    assert route.chance_clear == pytest.approx(0.4 * 0.75 * 0.5 + 0.3)
    assert route.chance_reachable == 1
    trip.follow(1, blocked=[1])
    minor, major = 0.4 * 0.75 * 0.5, 0.3 * 0.5
    assert trip.scenario_chances["river"]["major"] == pytest.approx(major / (minor + major))
    assert trip.scenario_chances["wind"] == prior["wind"]
    trip.follow(open=[1], blocked=[4])  # the latest word counts, and no scenario can block road 4
    assert trip.scenario_chances["river"]["minor"] == pytest.approx(minor / (minor + 0.3))
    sources = "SELECT road, source FROM observation_history WHERE step < 2 ORDER BY step, road"
    assert rows("ctpd.db", sources) == [(0, "assumed"), (2, "assumed"), (1, "seen"), (5, "assumed")]
    assert trip.status == "running"
    assert (trip.follow(1), trip.status, trip.cost) == (None, "done", 2)
    audited()


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ("UPDATE trip_changes SET earlier_step = 0 WHERE kind = 'undid'", "not the last answer"),
        ("UPDATE trip_changes SET kind = 'flew' WHERE kind = 'undid'", "malformed"),
        ("DELETE FROM trip_changes WHERE kind = 'undid'", "out of sequence"),
        ("UPDATE trip_changes SET road = 99 WHERE kind = 'closed'", "not on the map"),
        ("UPDATE trip_changes SET kind = 'opened' WHERE kind = 'closed'", "successors"),
        ("UPDATE observations SET blocked = 1 WHERE source = 'assumed'", "only open roads"),
        ("UPDATE moves SET cost = 0 WHERE step = 1", "as the map has it"),
        ("UPDATE runs SET cost = cost + 1", "its steps add up to"),
    ],
)
def test_the_audit_finds_a_history_that_has_been_altered(damage, fault):
    roads = [
        road._replace(p_blocked=0.1) if at == 1 else road for at, road in enumerate(LANES.roads)
    ]
    trip = Navigator(LANES.with_network(**columns_of(roads)), "omt")
    trip.follow()
    trip.follow(3, blocked=[3])
    trip.undo()
    trip.follow(len(trip.follow(1, blocked=[2]).roads))
    ctpd("audit")
    tamper("ctpd.db", damage)
    assert fault in ctpd("audit", status=1).out


def test_a_bad_argument_changes_nothing():
    trip = Navigator(STREETS, "omt")
    route = trip.follow()
    for arguments, cause in [
        ({"travelled": 3}, "from 0 to 2"),
        ({"travelled": 2, "goal": "Clinik"}, "Did you mean 'clinic'"),
        ({"at": "7.5,47.5"}, "the latitude first"),
        ({"at": "1e999,0"}, "far from the map"),
        ({"at": 3}, "no location is called '3'"),
        ({"goal": [1, 2]}, "one name or one position"),
        ({"at": "Quay Street & Nowhere"}, "no street is called"),
        ({"blocked": [1], "open": [1]}, "both"),
    ]:
        with pytest.raises(InputError, match=cause):
            trip.follow(**arguments)
        assert (trip.route, trip.cost) == (route, 2)
    assert value("ctpd.db", "SELECT count(*) FROM decision_history") == 1
    for place in (
        "47.5001, 7.5199",
        (47.5, 7.52),
        "POINT(7.52 47.5)",
        "quay street & mill",
        "BRIDGE",
    ):
        trip.change(at="depot")
        trip.change(at=place)
        assert trip.location == "bridge"


@pytest.mark.parametrize("drive", [drive_by_exception, drive_by_junction])
@pytest.mark.parametrize(
    "policy",
    [
        "scout:practice=1",
        *(pytest.param(each, marks=pytest.mark.slow) for each in ("exp", *POLICIES[:5])),
    ],
)
def test_a_driver_arrives_on_roads_that_close_and_reopen(drive, policy):
    for seed in range(3):
        instance = town(6, seed, 0.2, uncertain=0.4)
        if policy == "exp":
            instance = replace(instance, sensing_cost=0.1)
        elif seed:
            instance = widened(flooded(instance, seed, share=0.1) if seed > 1 else instance, seed)
        trip = Navigator(instance, policy, rollouts=None if policy in ("omt", "exp") else 64)
        drive(trip, world := World(instance, seed, rate=0.5))
        assert (trip.status, trip.cost) == ("done", pytest.approx(world.cost))
    audited()


@pytest.mark.parametrize("drive", [drive_by_exception, drive_by_junction])
@pytest.mark.parametrize("chance", [0, 0.02])
@pytest.mark.slow
def test_a_driver_crosses_baltimore(reference_data, drive, chance):
    ends = {"start": "39.2830,-76.6050", "goal": "39.2950,-76.5650"}
    path = reference_data / "field/baltimore.osm.pbf"
    instance = package.load(path, **ends, block_prob=chance, give_up_cost=1e6)
    for seed in range(2):
        trip = Navigator(instance, "scout:practice=1", rollouts=64)
        drive(trip, world := World(instance, seed, rate=0.4))
        assert (trip.status, trip.cost) == ("done", pytest.approx(world.cost))
        assert world.answers <= world.blocks_met + 1
    audited()


@pytest.mark.slow
@pytest.mark.parametrize("chances", [{"block_prob": 0.02}, {"block_by": "bridge=yes:0.2"}])
def test_a_driver_crosses_porto_within_corridors(reference_data, chances):
    """The audit's workers derive the corridors and the overlay anew, and must decide alike."""
    ends = {"start": "41.153,-8.622", "goal": "41.132,-8.609"}
    instance = package.load(reference_data / "field/porto.osm.pbf", **ends, **chances)
    trip, world = Navigator(instance, "scout:practice=1"), World(instance, 2, rate=0.7)
    drive_by_exception(trip, world)
    assert (trip.status, trip.cost) == ("done", pytest.approx(world.cost))
    assert world.blocks_met > 1
    audited()


def test_the_dashboard_follows_a_trip_by_its_new_steps_alone(monkeypatch):
    monkeypatch.setattr("ctpd.ui.watcher._STEP_SECONDS", 0)
    trip = Navigator(LANES, "omt")
    with open_store(Address.parse("ctpd.db")) as database:
        player, focus = TripPlayer(database), Watcher(database, None).snapshot().focus
        player.current(focus)
        for answer in (trip.observe, partial(trip.observe, [3]), trip.undo, trip.observe):
            answer()
            run, frame = player.current(focus)
            assert (run.status, frame.cost_so_far) == (trip.status, trip.cost)
            assert frame.belief.status == trip.trip.belief.status
            assert len(run.steps) == 1
