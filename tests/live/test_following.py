import json
import math
import re
from dataclasses import replace
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

from ctpd import InputError, Instance, Navigator
from ctpd.io.files import save
from ctpd.model.network import Network, Road
from tests.support.floods import flooded
from tests.support.maps import awkward, make, widened
from tests.support.named_streets import STREETS
from tests.support.program import Client, ctpd, finish
from tests.support.stores import rows, value
from tests.support.terminal import Terminal

EVIL = "[red]<Mill> & \x1b[2JLane"
#  4 - 5 - 6 - 7    North Street, to the goal
#  |   |   |   |    West, Ash, Birch and the evil one
#  0 - 1 - 2 - 3    Rua São João, from the start
_ALONG = [Road(at, at + 1, 100 + 10 * (at > 3), 0.1) for at in (0, 1, 2, 4, 5, 6)]
BLOCKS = Instance(
    "blocks",
    Network.from_roads(
        locations=tuple("01234567"),
        roads=(*_ALONG, *(Road(at, at + 4, 100, 0) for at in range(4))),
        coordinates=tuple((0.001 * (at % 4), 0.001 * (at // 4)) for at in range(8)),
        geographic=True,
        road_names=(*["Rua São João"] * 3, *["North Street"] * 3, "West", "Ash", "Birch", EVIL),
    ),
    start=0,
    goals=(7,),
)


def test_directions_have_a_step_for_each_street():
    first, second = Navigator(BLOCKS, "omt").follow().directions
    assert first[:5] == ("head east", "Rua São João", "3", [0, 1, 2], 300)
    assert first[5:7] == pytest.approx((333.6, 1 - 0.9**3), rel=1e-3)
    assert (second.turn, second.chance_blocked) == ("left", 0)
    route = Navigator(BLOCKS, "omt").follow(blocked=[0])
    assert [step.turn for step in route.directions] == ["head north", "right"]
    trip = Navigator(BLOCKS, "omt")
    trip.follow()
    assert trip.follow(1, blocked=[1, 7]).directions[0].turn == "turn back"
    through = (1 - 0.1) * (1 - 0.1**2) ** 2
    assert route.chance_reachable == pytest.approx(through, abs=0.02)


def test_a_map_with_no_names_or_shapes_gives_its_places(talk):
    bare = make(("s", "Church", 1, 0.5), ("Church", "g", 2, 0.5), ("s", "g", 9, 0))
    out = talk(Navigator(bare, "omt"), "blocked to g\narrived\n", follow=True)
    assert "1 to Church 1.00 50%! 2 to g 2.00 50%!" in " ".join(out.split())
    assert "Blocked: the road between Church and g (road 1)." in out
    assert "The trip cost 11.0." in out


@pytest.mark.parametrize(
    ("words", "road"),
    [
        *(("blocked at step 1", 0), ("1", 0), ("rua sao joao", 0), ("João is blocked", 0)),
        *(("blocked 1.2", 1), ("blocked joao after ash", 1), ("1 after 0,25 km", 2)),
        *(("blocked road 2", 2), ("Blocked: step 2", 9)),
    ],
)
def test_a_block_takes_one_answer(talk, words, road):
    trip = Navigator(BLOCKS, "omt")
    out = talk(trip, f"{words}\narrived\n", follow=True)
    assert (trip.status, trip.chance_blocked(road)) == ("done", 1)
    taken = [at for (at,) in rows("ctpd.db", "SELECT road FROM move_history WHERE travelled")]
    before = min(road, 3)
    assert (taken[:before], road in taken) == ([0, 1, 2][:before], False)
    assert value("ctpd.db", "SELECT count(*) FROM observation_history WHERE source = 'seen'") == (
        road != 9
    )
    assert "\x1b" not in out
    assert r"[red]<Mill> & \x1b[2JLane" in out


def test_a_line_that_makes_no_sense_loses_nothing(talk):
    Path("taken.gpx").write_text("mine")
    refusals = {
        "undo": "nothing to undo",
        "blocked": "Say where",
        "blocked 3": "There is no step 3",
        "1.4": "1.1 to 1.3",
        "1 after 2 km": "shorter than 2 km",
        "1 after Oak": "does not pass 'Oak'",
        "north street": "say closed North Street",
        "Rua Sao Jaoo": "Did you mean 'Rua São João'?",
        "closed 1": "Say step 1, or road 1",
        "closed road 10": "no road 10",
        "reopened north": "No part of north",
        "at 50,50": "far from the map",
        "goal West & Ash": "do not meet",
        "save route.kml": "must end in .gpx",
        "save taken.gpx": "exists",
        "save no/such.gpx": "no folder",
        "save \0.gpx": "cannot be a file's name",
        "x" * 2000: "too long",
    }
    trip = Navigator(BLOCKS, "omt")
    replies = talk(trip, "".join(f"{line}\n" for line in refusals), follow=True).split("\n> ")
    for reply, cause in zip(replies[1:], refusals.values(), strict=False):
        assert cause in reply
    assert len(replies) == len(refusals) + 2
    assert value("ctpd.db", "SELECT count(*) FROM decision_history") == 1
    assert Path("taken.gpx").read_text() == "mine"


def test_a_driver_changes_its_mind_and_resumes_after_each_answer(talk):
    run = Navigator(BLOCKS, "omt").run
    for words, path in [
        ("at step 1.2", "1237"),
        ("closed step 2", "1267"),
        ("closed Birch", "1567"),
        ("undo", "1267"),
        ("open mill", "1237"),
        ("goal North Street & West", "104"),
        ("at 0.001,0.002", "654"),
    ]:
        talk(Navigator.resume(run), f"{words}\n", follow=True)
        assert "".join(Navigator.resume(run).route.path) == path
    assert "The trip cost 320.0." in talk(Navigator.resume(run), "arrived\n", follow=True)
    ctpd("audit", "--recompute")
    told = ctpd("replay", run).out
    for words in ("Now closed: Birch", "The goal is now North Street / West", "Turned up at"):
        assert words in told
    ctpd("replay", run, "--svg", "trip.svg", "--geojson", "trip.geojson")
    features = [
        each["properties"] for each in json.loads(Path("trip.geojson").read_text())["features"]
    ]
    assert [(each["kind"], each.get("road", each["name"])) for each in features] == [
        *(("travelled", 0), ("closed", 9), ("opened", 9), ("travelled", 4), ("travelled", 3)),
        *(("start", "0"), ("goal", "4")),
    ]


@pytest.mark.parametrize("follow", [True, False])
def test_advice_to_give_up_has_its_reason_and_may_be_declined(talk, follow):
    trip = Navigator(replace(STREETS, give_up_cost=2.5), "omt")
    out = talk(trip, "go on\narrived\n" if follow else "\ngo on\n\n\n", follow=follow)
    assert "so give up at depot" in out
    # The shortest way is one-way, and leads to two roads of which one is open in 1 − 0.6².
    assert re.search("If you go on, you are 6[345]% likely to arrive, after a cost of 3.[678]", out)
    assert (trip.status, trip.cost) == ("done", 3)


def test_news_is_not_taken_for_the_answer_about_a_road_to_sense(talk):
    trip = Navigator(replace(BLOCKS, sensing_cost=1.0), "always")
    talk(trip, "maybe\nclosed West\nyes\n", follow=True)
    sensed = "SELECT step, blocked FROM observation_history WHERE source = 'sensed'"
    assert rows("ctpd.db", sensed) == [(2, 1)]


@pytest.mark.parametrize("follow", [True, False])
@pytest.mark.slow
def test_whatever_a_person_says_leaves_a_sound_history(talk, follow):
    forms = (
        "|{n}|{n}.{n}|undo|undo|go on|arrived|at v{n}|at g|goal v{n}|at step {n}|closed step {n}"
    )
    forms += "|closed road {r}|reopened road {r}|yes|no|route|map|step {n}|save r.json|{r}|open {r}"
    for seed in range(12):
        random, instance = Random(seed), awkward(seed)
        instance = widened(flooded(instance, seed, share=0.2), seed) if seed % 2 else instance
        policy = (
            "exp" if seed % 4 == 0 else ["scout:practice=1", "omt", "ucto:rollouts=20"][seed % 3]
        )
        run = Navigator(
            replace(instance, sensing_cost=0.1 if policy == "exp" else None), policy
        ).run
        for _ in range(3):
            lines = random.choices(forms.split("|"), k=15)
            filled = (each.format(n=random.randrange(4), r=random.randrange(17)) for each in lines)
            talk(trip := Navigator.resume(run), "\n".join(filled), follow=follow)
            if trip.status == "done":
                trip.undo()
        ctpd("replay", run)
    assert ctpd("audit", "--recompute", "--json").json()["recomputed"] == 12


def test_a_robot_changes_roads_and_takes_answers_back(talk):
    lines = [
        {"changed": {"blocked": [9]}},
        {"undo": True},
        {"blocked": [6]},
        {"changed": {"shut": [1]}},
        {"undo": 1},
        {"at": "5", "blocked": [1]},
        {"undo": True, "goal": "5"},
        {"at": "5", "goal": "3", "changed": {"blocked": [7]}},
        {"undo": False},
    ]
    said = talk(Navigator(BLOCKS, "omt"), "".join(f"{json.dumps(each)}\n" for each in lines), True)
    kinds = ["ask", "move", "ask", "ask", *["error", "ask"] * 5, "ask", "move", "ask"]
    assert [each["type"] for each in said] == kinds
    assert (said[1]["route"], said[3]) == ([0, 1, 8, 5], said[0])
    assert "report it as changed" in said[4]["message"]
    assert (said[-3]["at"], said[-2]["route"]) == ("5", [4, 8, 2])


def test_a_robot_may_give_a_place_by_number_but_not_beside_an_answer(talk):
    lines = [{"at": 1}, {"at": "1", "blocked": []}, {"goal": [2, 3]}, {"at": {"x": 0, "y": 0}}]
    said = talk(Navigator(BLOCKS, "omt"), "".join(f"{json.dumps(each)}\n" for each in lines), True)
    assert [each["at"] for each in said if each["type"] == "ask"] == [*"01111"]
    refusals = [each["message"] for each in said if each["type"] == "error"]
    for words, cause in zip(refusals, ("is no answer", "one place", "one place"), strict=True):
        assert cause in words


def test_a_plane_with_no_streets_is_spoken_of_as_such(talk):
    plane = BLOCKS.with_network(road_names=None, geographic=False)
    out = talk(Navigator(plane, "omt"), "help\nsave r.gpx\n", follow=True)
    assert not re.search(r"(?i)street|Oak|LAT,LON|\.gpx or", out)
    assert "X,Y" in out
    assert "r.gpx: GPX needs" in out
    save(plane, Path("plane.json"))
    process = Client("plane.json", "--policy", "omt", "--route", "r.json").process
    process.stdin.write("{}\n{}\n")
    assert finish(process).err.count("is on a plane") == 1


def test_a_new_goal_leaves_the_start_where_it_was_on_the_map(talk):
    out = talk(Navigator(BLOCKS, "omt"), "at 2\ngoal 4\nmap\n", follow=True)
    assert re.search("S[^a-z\n]+@", out)


def test_the_route_as_gpx_and_geojson():
    route = Navigator(BLOCKS, "omt").follow()
    route.save("route.gpx")
    gpx, space = ElementTree.parse("route.gpx"), {"": "http://www.topografix.com/GPX/1/1"}
    assert [each.text for each in gpx.iterfind("rte/rtept/name", space)][:2] == [
        "1. Head east on Rua São João",
        r"2. Turn left onto [red]<Mill> & \x1b[2JLane",
    ]
    track = [(float(at.get("lon")), float(at.get("lat"))) for at in gpx.iterfind(".//trkpt", space)]
    assert track == [BLOCKS.coordinates[at] for at in (0, 1, 2, 3, 7)]
    backwards = Navigator(replace(STREETS, start=3, goals=(0,)), "omt").follow()
    backwards.save("route.geojson")
    line, *ends = json.loads(Path("route.geojson").read_text())["features"]
    assert line["geometry"]["coordinates"][1] == [7.505, 47.515]
    assert (line["properties"]["street"], len(ends)) == ("Ring Road", 2)
    edge = make(("s", "g", 1, 0)).with_network(coordinates=((180, 0), (179, 0)), geographic=True)
    Navigator(edge, "omt").follow().save("edge.gpx")
    assert 'lon="180' not in Path("edge.gpx").read_text("utf-8")  # which the schema forbids
    with pytest.raises(InputError, match="GPX needs latitudes"):
        Navigator(make(("s", "g", math.pi, 0)), "omt").follow().save("bare.gpx")


def test_on_a_terminal_the_route_is_followed_and_its_file_kept_up():
    save(BLOCKS, Path("blocks.json"))
    with Terminal("navigate", "blocks.json", "--policy", "omt", "--route", "r.json") as terminal:
        screen = terminal.wait_to_show("Rua São João", "27%!", "arrived, undo", "G")
        assert "440 m, 73% likely clear" in screen
        terminal.press("blocked 1\n")
        terminal.wait_to_show("Blocked: Rua São João between West and Ash", "North Street")
        assert json.loads(Path("r.json").read_text())["features"][0]["properties"]["roads"] == [6]
        terminal.press("arrived\n")
        assert terminal.process.wait() == 0
    assert "exists" in ctpd("navigate", "--resume", 1, "--route", "r.json", status=2).err
