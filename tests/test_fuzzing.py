"""Any input gives a correct result or a clear error."""

import io
import json
import logging
import re
from contextlib import redirect_stdout, suppress
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

import pytest
from hypothesis import note

from ctpd import InputError, Navigator
from ctpd.actors.unstored import run_unstored
from ctpd.api.settings import Settings, load_settings
from ctpd.cli.dialogue import converse
from ctpd.model.belief import Belief
from ctpd.policies.built_in import POLICIES
from ctpd.policies.protocol import Preparing, Query
from ctpd.policies.registry import build_policy, parse_policies
from ctpd.sampling.chance import clairvoyance, draw_weather
from ctpd.sampling.streams import preparation_key
from ctpd.store.address import Address
from tests.support import map_files
from tests.support.fuzzing import damaged_map, fuzz, put
from tests.support.mangling import ODD_NUMBERS, as_damaged, as_saved, mangled
from tests.support.maps import awkward


@pytest.fixture(autouse=True)
def quiet(caplog):
    caplog.set_level(logging.ERROR, "ctpd")


def check_trip(instance, spec):
    policy, weather = build_policy(spec), draw_weather(instance, 0, 0)
    if isinstance(policy, Preparing):
        data = b""
        for stage in range(policy.stages(instance)):
            query = Query(Belief.initial(instance), (), (), preparation_key(instance, stage))
            data = policy.prepare(stage, data, query)
        policy = policy.with_preparation(data)
    location, cost = instance.start, 0.0
    for count, step in enumerate(run_unstored(instance, policy, 0).steps):
        assert count < len(instance.locations)
        assert all(estimate >= 0 for estimate in step.decision.estimates)
        for leg in step.decision.path:
            assert leg.origin == location and not weather.blocked[leg.road]
            location, cost = leg.destination, cost + leg.cost
    assert location == instance.goal
    assert cost >= clairvoyance(instance, weather).cost * (1 - 1e-9)


def test_an_odd_map_can_be_planned_on():
    specs, _ = parse_policies(
        "omt,hop,oro,oro:base=wary,uctb,ucto,ucto:prior=hop:prior_rollouts=2,"
        "scout:practice=0,scout:practice=50",
        {"rollouts": 70},
    )

    def attempt(random):
        write = random.choice(map_files.WRITERS)
        instance = write(random).expected
        with suppress(InputError):
            instance = damaged_map(random, write)
        instance = replace(instance, sensing_cost=None)
        note(f"{instance} {instance.roads}")
        for spec in specs:
            note(spec.label)
            check_trip(instance, spec)

    fuzz(attempt, accepted=0.8, share=0.5)


def test_settings():
    choices = {
        "db": ["a.db", "~/a.db", "données/a.db"],
        "policy": ["omt", "hop:rollouts=5,scout"],
        "runs": [1, 10_000_000],
        "seed": [0, 2**63 - 1],
        "rollouts": [1, 500],
        "time_limit": [0.5, 2],
        "workers": [1, 512],
        "lease": [1, 15.5],
    }

    def attempt(random):
        values = {key: random.choice(choices[key]) for key in random.sample(list(choices), 4)}
        text = "".join(f"{key} = {json.dumps(value)}  # why\n" for key, value in values.items())
        put("ctpd.toml", as_saved(random, text))
        if "db" in values:
            values["db"] = str(Path(values["db"]).expanduser())
        assert load_settings(None) == Settings(**values)
        put("ctpd.toml", as_damaged(random, text))
        read = load_settings(None)
        assert load_settings(None, **asdict(read)) == read
        assert all(type(count) is int for count in (read.runs, read.seed, read.workers))
        assert "\0" not in str(Address.parse(read.db).path)

    fuzz(attempt, accepted=0.1)


def test_the_policy_syntax():
    choices = {"rollouts": [1, 70], "time_limit": [0.5], "bias": [0, 2.5], "m": [0, 40]}
    choices |= {"prior": ["hop", "oro"], "prior_rollouts": [1, 3], "min_share": [0, 1]}
    choices |= {"base": ["wary"], "revisit_after": [0, 9], "practice": [0, 30], "margin": [0, 3]}
    choices |= {"work": [1], "memory": [5], "weathers": [9]}

    def attempt(random):
        name = random.choice([*POLICIES, "ucto", "uctb", "scout"])
        keys = [key for key in asdict(POLICIES[name]()) if random.random() < 0.6]
        values = {key: random.choice(choices[key]) for key in keys if key in choices}
        spell = random.choice([str, str.upper, lambda word: f" {word.replace('_', '-')} "])
        text = ":".join([spell(name), *(f"{spell(key)}={value}" for key, value in values.items())])
        (spec,), _ = parse_policies(text, {})
        assert spec.parameters == asdict(POLICIES[name](**values))
        if keys and random.random() < 0.4:
            text += f":{random.choice(keys)}={random.choice(ODD_NUMBERS)}"
        else:
            text = mangled(random, text)
        note(repr(text))
        for spec in parse_policies(text, {"rollouts": 20})[0]:
            assert parse_policies(spec.label, {"rollouts": 20})[0] == [spec]
            assert json.loads(json.dumps(spec.parameters, allow_nan=False)) == spec.parameters
            named = re.findall(r"(\w+)\s*=", spec.label.lower().replace("-", "_"))
            assert len(set(named)) == len(named)
            sizes = (spec.parameters.get(key, 0) for key in ("prior_rollouts", "practice"))
            if (spec.parameters.get("rollouts") or 999) < 100 and max(sizes) < 100:
                check_trip(awkward(random.randrange(9)), spec)

    fuzz(attempt, accepted=0.1, share=2)


class Traveller(io.RawIOBase):
    """Standard input, which answers each question: at times with a slip, and else truly."""

    def __init__(self, random, navigator, as_json):
        self.random, self.navigator, self.as_json = random, navigator, as_json
        self.blocked = {
            number
            for number, road in enumerate(navigator.instance.roads)
            if random.random() < road.p_blocked
        }
        self.turns = []  # the trip's state at each question, and whether the answer was true
        self._unread = b""

    def readable(self):
        return True

    def readinto(self, buffer):
        if not self._unread and len(self.turns) < 60:
            self._unread = self._answer()
        count = min(len(buffer), len(self._unread))
        buffer[:count], self._unread = self._unread[:count], self._unread[count:]
        return count

    def state(self):
        return self.navigator.location, self.navigator.cost, self.navigator.unknown

    def _answer(self):
        random, roads = self.random, self.navigator.unknown
        report = {"blocked": [road for road in roads if road in self.blocked]}
        report["open"] = [road for road in roads if road not in self.blocked][: random.randrange(3)]
        words = (f"{key} {', '.join(map(str, report[key]))}" for key in report if report[key])
        text = json.dumps(report) if self.as_json else " ".join(words)
        is_true = random.random() < 0.15
        line = text.encode() if is_true else as_damaged(random, text or "none")
        line = line.replace(b"\n", b" ").replace(b"\r", b" ") + b"\n"
        note(repr(line))
        self.turns.append((self.state(), report["blocked"] if is_true else None))
        return line


def converse_with(random, as_json, monkeypatch):
    maps = awkward(random.randrange(99), locations=7), map_files.own_json(random).expected
    policy = random.choice(["omt", "ucto:rollouts=9", "scout:practice=0", "always", "exp", "voi"])
    instance = replace(random.choice(maps), sensing_cost=random.choice([0.0, 0.5, 1e15]))
    note(f"{policy} on {instance} {instance.roads}")
    navigator = Navigator(instance, policy)
    traveller = Traveller(random, navigator, as_json)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(traveller), "utf-8"))
    with redirect_stdout(io.StringIO()) as output:
        converse(navigator, as_json)
    return traveller, output.getvalue()


def test_a_robot_gets_one_reply_to_each_line(monkeypatch):
    def attempt(random):
        traveller, output = converse_with(random, True, monkeypatch)
        decode = partial(json.loads, parse_constant=pytest.fail)
        messages = [decode(line) for line in output.splitlines()]
        kinds = "".join(f"{message['type']} " for message in messages)
        assert re.fullmatch("((sense )?ask (error |move )?)+(done |stranded )?", kinds)
        replies = [
            messages[at + 1] for at, each in enumerate(messages[:-1]) if each["type"] == "ask"
        ]
        states = [*(state for state, _ in traveller.turns[1:]), traveller.state()]
        for (before, blocked), reply, after in zip(traveller.turns, replies, states, strict=True):
            if reply["type"] == "error":
                assert blocked is None and reply["message"] and after == before
            elif reply["type"] == "move":
                assert (reply["path"][0], reply["path"][-1]) == (before[0], after[0])
                assert not set(blocked or ()) & set(reply["roads"])

    fuzz(attempt, accepted=1, share=0.1)


def test_a_person_may_type_anything(monkeypatch):
    def attempt(random):
        traveller, output = converse_with(random, False, monkeypatch)
        assert all(line.isprintable() for line in output.split("\n"))
        turns = re.split(r"Which are blocked\? |Any news\? ", output)[1:]
        for (_, blocked), reply in zip(traveller.turns, turns, strict=False):
            if blocked is not None:
                assert re.match(r"Go |\n", reply)
                taken = re.match(r"Go .*, by roads? (.*)\.", reply)
                assert not (taken and set(blocked) & set(json.loads(f"[{taken[1]}]")))

    fuzz(attempt, accepted=1, share=0.1)


def test_underscores_may_group_a_parameter_s_digits():
    assert parse_policies("hop:rollouts=1_000_000", {})[0][0].parameters["rollouts"] == 10**6


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('db = "~no-such-user/a.db"', "db begins with ~"),
        (r'db = "a\u0000"', "db cannot hold a null"),
        (r'db = "C:\temp\new.db"', "a backslash"),
        pytest.param("seed = 0x" + "f" * 5000, "seed must be a whole number", id="huge"),
    ],
)
def test_a_slip_in_the_settings_is_named(line, message):
    Path("ctpd.toml").write_text(line)
    with pytest.raises(InputError, match=f"ctpd.toml, line 1: {message}"):
        load_settings(None)


def test_a_store_in_an_unknown_home_is_refused_wherever_it_is_named(monkeypatch):
    with pytest.raises(InputError, match="--db begins with ~"):
        load_settings(None, db="~no-such-user/a.db")
    monkeypatch.setenv("CTPD_DB", "~no-such-user/a.db")
    with pytest.raises(InputError, match="CTPD_DB begins with ~"):
        load_settings(None)
    assert load_settings(None, db="a.db").db == "a.db"
