"""Whatever a traveller says, in whichever dialogue, the trip stays sound or the line is refused."""

import io
import json
import logging
import sys
from contextlib import redirect_stdout
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import note

import ctpd
from ctpd.cli.dialogue import converse
from ctpd.cli.dialogue.person import PersonDialogue
from ctpd.cli.dialogue.robot import RobotDialogue
from ctpd.model.blockage import BLOCKED
from tests.support.fuzzing import fuzz
from tests.support.mangling import as_damaged
from tests.support.mixtures import loaded, mixture
from tests.support.stores import rows

LINES = 30
POLICIES = "omt", "hop", "oro", "ucto", "scout:practice=2", "optimal"
ODD_VALUES = None, True, -1, 0.5, 10**30, "", "0", [], [[0]], [None], [-1], [99], {}, {"open": 0}
TYPED = (
    *("undo", "undo", "go on", "route", "map", "more", "help", "closed {street}", "yes", "no"),
    *("closed road {road}", "reopened road {road}", "reopened {street}", "goal {place}"),
    "at {place}",
)
TYPED_BY_DIALOGUE = {
    "ask": ("{here}", "{here}", "{here} open {road}", "{road}", "none", "none", "none"),
    "follow": (
        *("blocked {step}", "blocked {step}", "{step}.{step}", "blocked {street}", "arrived"),
        *("{step} after {street}", "{step} after 300 m", "blocked road {road}", "step {step}"),
        *("at step {step}", "closed step {step}", "open road {road}"),
    ),
}


class Speaker:
    """Stands in for standard input. Before each line, it checks what the last one has done."""

    encoding = "utf-8"

    def __init__(self, random, made, navigator, dialogue):
        self.random, self.made, self.navigator, self.dialogue = random, made, navigator, dialogue
        self.buffer, self.lines, self.refused, self._before = self, 0, False, None

    def isatty(self):
        return False

    def readline(self, _):
        assert not self.refused or state_of(self.navigator) == self._before
        assert_the_route_can_be_taken(self.made, self.navigator)
        self.lines, self.refused, self._before = self.lines + 1, False, state_of(self.navigator)
        if self.lines > LINES:
            return b""
        text = json.dumps(self._object()) if self.dialogue == "json" else self._words()
        line = as_damaged(self.random, text) if self.random.random() < 0.15 else text.encode()
        if self.dialogue != "json" and self.random.random() < 0.03:  # whole, so it stays in here
            line = f"save {self.lines}.{self.random.choice(['gpx', 'geojson', 'txt'])}".encode()
        note(repr(line))
        return line.replace(b"\n", b" ") + b"\n"

    def _blanks(self):
        random, places = self.random, self.made["locations"]
        place, road = random.choice(places), random.randrange(len(self.made["roads"]))
        streets = [each.get("name", each["to"]) for each in self.made["roads"]]
        others = f"{place.get('y')},{place.get('x')}", " & ".join(random.sample(streets, 2))
        return {
            "road": road,
            "here": [road for road in self.navigator.unknown if random.random() < 0.3],
            "place": random.choice([place["name"]] * 4 + [*others]),
            "street": random.choice(streets),
            "step": random.choice([1, 1, 1, 2, 2, 3]),
        }

    def _words(self):
        blanks = self._blanks()
        blanks["here"] = " ".join(map(str, blanks["here"])) or "none"
        forms = self.random.choice([TYPED, TYPED_BY_DIALOGUE[self.dialogue]])
        return self.random.choice(forms).format(**blanks)

    def _object(self):
        random, blanks = self.random, SimpleNamespace(**self._blanks())
        news = {random.choice(["blocked", "open"]): [blanks.road]}
        parts = [{"blocked": blanks.here}] * 4 + [news, {"changed": news}, {"changed": news}]
        parts += [{"at": blanks.place}, {"goal": blanks.place}, {"go_on": True}, {"undo": True}]
        said = random.choice(parts) | (random.choice(parts) if random.random() < 0.4 else {})
        if random.random() < 0.1:
            said[random.choice([*said])] = random.choice(ODD_VALUES)
        return said


def state_of(navigator):
    trip = navigator.status, navigator.location, navigator.cost, navigator.goals
    return *trip, navigator.last_move, navigator.trip.now.step, navigator.trip.belief.status


def assert_the_route_can_be_taken(made, navigator):
    if route := navigator.route:
        for number, *ends in zip(route.roads, route.path, route.path[1:], strict=False):
            road = made["roads"][number]
            ways = [[road["from"], road["to"]], [road["to"], road["from"]]]
            assert ends in ways[: 1 if road.get("oneway") else 2]
            assert navigator.trip.belief.status[number] != BLOCKED
        assert route.path[-1] in navigator.goals and not {*route.path[:-1]} & {*navigator.goals}
        assert 0 <= route.chance_clear <= route.chance_reachable <= 1
        assert 0 <= route.chance_arrive <= route.chance_reachable + 1e-9


def assert_the_store_tells_the_same(navigator):
    """The views add up to its cost, and it can be replayed and taken up."""
    own, instance = f"WHERE run_id = {navigator.run}", navigator.instance
    legs = rows("ctpd.db", f"SELECT cost FROM move_history {own} AND travelled = 1")
    sensed = rows(
        "ctpd.db", f"SELECT 1 FROM decision_history {own} AND sensed_road >= 0 AND undone = 0"
    )
    cost = sum(cost for (cost,) in legs) + len(sensed) * (instance.sensing_cost or 0)
    cost += instance.give_up_cost if navigator.status == "gave_up" else 0
    assert navigator.cost == pytest.approx(cost)
    replay = ctpd.replay(navigator.run)
    assert replay.to_dict()["status"] == navigator.status and str(replay)
    for suffix in ("html", "svg", "geojson"):
        replay.save(f"trip.{suffix}")
    assert state_of(ctpd.Navigator.resume(navigator.run)) == state_of(navigator)


@pytest.mark.parametrize("dialogue", ["json", "ask", "follow"])
def test_a_traveller_may_say_anything(dialogue, monkeypatch, caplog):
    caplog.set_level(logging.ERROR, "ctpd")

    def noting(refuse):
        def noted(traveller, error):
            assert len(str(error).split()) >= 3 and "object at 0x" not in str(error)
            sys.stdin.refused = True
            refuse(traveller, error)

        return noted

    for kind in (PersonDialogue, RobotDialogue):
        monkeypatch.setattr(kind, "refuse", noting(kind.refuse))

    def attempt(random):
        made = mixture(seed := random.randrange(10**6))
        policy = random.choice([*POLICIES, *("always", "voi") * ("sensing_cost" in made)])
        note(f"{policy} on mixture {seed}")
        navigator = ctpd.Navigator(loaded(made, Path("map.json")), policy, rollouts=20)
        monkeypatch.setattr("sys.stdin", speaker := Speaker(random, made, navigator, dialogue))
        with redirect_stdout(io.StringIO()) as output:
            for _ in range(5):  # as with --resume --undo, once the trip has ended
                converse(navigator, dialogue == "json", follow=dialogue == "follow")
                if navigator.status == "running" or speaker.lines > LINES or random.random() < 0.2:
                    break
                note("taken up again")
                navigator.undo()
        for line in output.getvalue().split("\n")[:-1]:
            assert (
                json.loads(line, parse_constant=pytest.fail)
                if dialogue == "json"
                else line.isprintable()
            )
        assert_the_store_tells_the_same(navigator)

    fuzz(attempt, accepted=1, share=0.06)
    audit = ctpd.audit(recompute=True, workers=1)
    assert (audit["faults"], audit["not_recomputable"]) == ([], 0)
