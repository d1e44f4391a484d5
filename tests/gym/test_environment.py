"""The Gymnasium environment makes the runs that `evaluate` makes."""

import copy
import sys
from dataclasses import replace

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import ctpd
from ctpd.actors.unstored import run_unstored
from ctpd.gym import as_policy
from ctpd.model.blockage import BLOCKED
from ctpd.model.network import protect
from ctpd.policies.plugin import Plugin
from tests.support.floods import flooded, hazard
from tests.support.maps import awkward, make, mixed, widened
from tests.support.program import ctpd as command

PLAIN = make(("s", "a", 1, 0), ("a", "g", 1, 0.5), ("s", "g", 5, 0))
EVERYTHING = replace(flooded(widened(awkward(3, ties=False), 3), 3, share=0.2), sensing_cost=0.25)


def environment(instance):
    return gymnasium.make("ctpd.gym:ctpd/Trip-v0", instance=instance)


def erratic(observation, mask):
    """It takes every kind of action, by what it sees alone."""
    seen = [observation["location"], *observation["roads"]]
    return np.random.default_rng(seen).choice(np.flatnonzero(mask))


def episode(env, agent, **reset):
    (observation, info), total, has_ended = env.reset(**reset), 0.0, False
    while not has_ended:
        action = agent(observation, info["action_mask"])
        observation, reward, has_ended, _, info = env.step(action)
        assert observation in env.observation_space
        total += reward
    assert -total == pytest.approx(info["cost"])
    return info


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("instance", [PLAIN, EVERYTHING, mixed(awkward(1), 0)])
def test_gymnasium_s_own_checks(instance):
    check_env(environment(instance).unwrapped)


@pytest.mark.parametrize("seed", range(8))
def test_episodes_are_the_runs_of_the_wrapped_agent(seed):
    instance = mixed(awkward(seed, ties=False), seed) if seed else awkward(0)
    instance = flooded(instance, seed, share=0.2) if seed % 2 else instance
    instance = replace(instance, sensing_cost=0.5 if seed % 3 == 0 else None)
    env, policy = environment(instance), Plugin.of(as_policy(erratic), "erratic")
    for run_index in range(5):
        cost = episode(env, erratic, seed=None if run_index else 0)["cost"]
        assert cost == pytest.approx(run_unstored(instance, policy, run_index).cost)


def test_an_agent_is_stored_and_audited_with_all_kinds_of_action():
    instance = EVERYTHING.with_network(hazards=())
    report = ctpd.evaluate(instance, ["omt", as_policy(erratic)], runs=12, seed=4, workers=1)
    result, env = report["results"][1], environment(instance)
    endings = [episode(env, erratic, seed=4, options={"run_index": at}) for at in range(12)]
    assert {each["status"] for each in endings} == {"done", "gave_up"}
    assert (result["policy"], result["failed"], result["sensings"] > 0) == ("erratic", 0, True)
    assert result["mean_cost"] == pytest.approx(np.mean([each["cost"] for each in endings]))
    command("audit")


def test_a_masked_action_changes_nothing_and_many_end_the_episode():
    env = environment(PLAIN)
    before, info = env.reset(seed=0)
    assert info["action_mask"].tolist() == [1, 1, 0] == env.unwrapped.action_masks().tolist()
    for count in range(1, 101):
        observation, reward, has_ended, is_truncated, info = env.step(np.array([2]))
        assert (reward, has_ended, is_truncated) == (-2, False, count == 100)
    assert (info["refused"], info["cost"]) == (True, 0)
    assert all(np.array_equal(observation[key], before[key]) for key in before)


def test_stalling_is_no_cheaper_than_giving_up():
    env = environment(replace(PLAIN, give_up_cost=5000.0))
    env.reset(seed=0)
    rewards, is_truncated = [], False
    while not is_truncated:
        _, reward, _, is_truncated, _ = env.step(2)
        rewards.append(reward)
    assert sum(rewards) == pytest.approx(-5000)


def test_other_trips_and_a_protected_road_meet_the_same_floods():
    river = hazard("river", ("flood", 0.4, {0: 1, 1: 0.5, 2: 0.5}))
    roads = ("s", "a", 1, 0), ("s", "g", 5, 0), ("s", "b", 1, 0), ("a", "g", 1, 0), ("b", "g", 1, 0)
    trip = replace(make(*roads), give_up_cost=100.0).with_network(hazards=(river,))

    def blocks_at_start(instance):
        env = environment(instance)
        seen = [env.reset(seed=None if run else 3)[0]["roads"][:3] for run in range(60)]
        return np.array(seen) == BLOCKED

    blocks = blocks_at_start(trip)
    assert blocks[:, 0].sum() == pytest.approx(24, abs=3)
    assert (blocks_at_start(replace(trip, goals=(trip.locations.index("b"),))) == blocks).all()
    protected = blocks_at_start(replace(trip, network=protect(trip.network, [1])))
    assert (protected == blocks & [True, False, True]).all()


def test_a_copy_goes_its_own_way_and_shows_its_situation():
    env = environment(PLAIN)
    env.reset(seed=0)
    other = copy.deepcopy(env)
    other.step(0)
    assert [each.unwrapped.situation().location for each in (env, other)] == ["s", "a"]


def test_misuse_is_told():
    env = environment(PLAIN)
    env.reset()
    for action in (3, -1, 0.0, "a", None, np.array([0, 1])):
        with pytest.raises(ctpd.InputError, match="from 0 to 2"):
            env.step(action)
    assert env.step(1)[2]
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(1)
    with pytest.raises(ctpd.InputError, match="Did you mean 'run_index'"):
        env.reset(options={"runindex": 1})
    with pytest.raises(ctpd.InputError, match="the start is a goal"):
        environment(replace(PLAIN, start=PLAIN.goal))
    with pytest.raises(ctpd.CtpdError, match="action 2, which its mask rules out"):
        run_unstored(PLAIN, Plugin.of(as_policy(lambda observation, mask: 2), "agent"), 0)


def test_what_stable_baselines_does_with_an_environment():
    instance = ctpd.generate(locations=30)
    with pytest.warns(UserWarning, match="render_mode"):
        env = gymnasium.make("ctpd.gym:ctpd/Trip-v0", instance=instance, render_mode="rgb_array")
    assert env.render_mode is None
    assert sum(env.observation_space["roads"].nvec) == 3 * len(instance.roads) > 127


def test_without_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "gymnasium", None)
    monkeypatch.delitem(sys.modules, "ctpd.gym")
    with pytest.raises(ctpd.InputError, match="pip install gymnasium"):
        import ctpd.gym as _  # noqa: F401
