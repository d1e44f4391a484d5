from dataclasses import dataclass
from unittest.mock import AsyncMock

import pytest

from ctpd.actors.messages import Move, Observation, Refusal
from ctpd.actors.planner import Planner
from ctpd.actors.trip import Environment, open_trips
from ctpd.maps.generators import delaunay
from ctpd.model.belief import Belief, Standing
from ctpd.model.experiment import RunKey
from ctpd.model.weather import Weather
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.uct.policy import Uctb, Ucto
from ctpd.sampling.chance import draw_weather
from ctpd.workers.local import local_pool
from tests.support.maps import at_start, make, query_for, weather_of

TOWN = delaunay(16, seed=3)
WEATHER = draw_weather(TOWN, 0, 0)
QUERY = query_for(at_start(TOWN, WEATHER))


@pytest.fixture
async def pool():
    async with local_pool(2) as pool:
        yield pool


async def steps_of(instance, weather, policy, pool, standing=None):
    steps, standing = [], standing or Standing(Belief.initial(instance))

    async def record(step):
        steps.append(step)

    async with open_trips(pool, record) as trips:
        await trips.run(RunKey("", 0, 0), standing, weather, Planner(policy, pool, 0, 0))
    return steps


def reasoning(step):
    decision = step.decision
    return step.sightings, decision.targets, decision.estimates, decision.samples, decision.path


async def test_the_planner_cannot_see_the_weather(pool):
    """Every road that is still unseen at a step is changed, and that step's decision is not."""
    for policy in (Omt(), *(kind(rollouts=400) for kind in (Hop, Oro, Uctb, Ucto))):
        steps, seen, other_endings = await steps_of(TOWN, WEATHER, policy, pool), set(), 0
        for step in steps:
            seen |= {road for road, _ in step.sightings}
            flipped = [state ^ (road not in seen) for road, state in enumerate(WEATHER.blocked)]
            cleared = [state & (road in seen) for road, state in enumerate(WEATHER.blocked)]
            for twin in map(Weather, (bytes(flipped), bytes(cleared))):
                if twin.clairvoyant_trip(TOWN):
                    others = await steps_of(TOWN, twin, policy, pool)
                    assert reasoning(others[step.step]) == reasoning(step)
                    other_endings += others[-1].outcome != steps[-1].outcome
        assert other_endings > 0


@pytest.mark.parametrize(
    ("roads", "reason"),
    [
        ((), "at least one road"),
        ((1,), "road 1 from s is blocked"),
        ((2,), "road 2 does not leave s"),
        ((9,), "road 9 does not leave s"),
        ((-1,), "road -1 does not leave s"),
        ((0, 2), "must end at a"),
        ((3, 3), "must end at g"),
    ],
)
async def test_the_environment_refuses_an_illegal_move(roads, reason, nursery):
    instance = make(("s", "a", 2, 0.5), ("s", "g", 1, 0.5), ("a", "g", 1, 0.5), ("s", "g", 9, 0))
    nursery.start_soon((environment := Environment()).serve)
    with environment.admit(Standing(Belief.initial(instance)), weather_of(instance, 1)) as agent:
        assert (await agent.inbox.receive()).sightings == ((0, False), (1, True))
        refusal = await agent.ask(Move(roads))
        assert isinstance(refusal, Refusal)
        assert reason in refusal.reason
        arrival = Observation(instance.locations.index("a"), ((2, False),))
        assert await agent.ask(Move((0,))) == arrival


async def test_a_run_goes_on_from_its_stored_steps_as_if_never_stopped(pool):
    pool.run = run = AsyncMock(wraps=pool.run)
    whole = await steps_of(TOWN, WEATHER, Oro(rollouts=3000), pool)
    planned = [step for step in whole if step.decision.rollouts]
    assert run.call_count == 2 * len(planned) > 0  # a lone run's rollouts were split
    first = whole[0].decision
    so_far = Standing(QUERY.belief.updated(first.target, ()), 1, first.travel_costs[first.choice])
    rest = await steps_of(TOWN, WEATHER, Oro(rollouts=3000), pool, so_far)
    assert list(map(reasoning, rest)) == list(map(reasoning, whole[1:]))
    assert (rest[0].step, rest[-1].outcome) == (1, whole[-1].outcome)


@dataclass(frozen=True)
class Broken(Hop):
    def rollout_function(self, query):
        raise ZeroDivisionError("on purpose")


async def test_a_policy_that_raises_fails_its_run_with_the_error(pool):
    steps = await steps_of(TOWN, WEATHER, Broken(), pool)
    assert steps[-1].outcome[:3] == (
        "failed",
        None,
        "planning failed: ZeroDivisionError: on purpose",
    )
