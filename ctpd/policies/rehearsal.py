"""A trip made in this process and stored nowhere, for estimates of a policy's cost or time."""

from collections.abc import Iterator
from typing import NamedTuple

from ctpd.graph.successors import find_successors
from ctpd.model.belief import Belief
from ctpd.model.decision import Decision
from ctpd.model.instance import Instance
from ctpd.policies.choosing import decide, timed
from ctpd.policies.protocol import Estimator, Query
from ctpd.sampling.chance import draw_good_weather
from ctpd.sampling.streams import rollout_key


class Step(NamedTuple):
    query: Query
    decision: Decision

    @property
    def is_planned(self) -> bool:
        return len(self.query.targets) > 1


def rehearse(instance: Instance, policy: Estimator, run_index: int) -> Iterator[Step]:
    """The steps of that run at seed 0, for a policy that senses nothing."""
    weather = draw_good_weather(instance, 0, run_index)
    belief, location, step = Belief.initial(instance), instance.start, 0
    while location != instance.goal:
        belief = belief.updated(location, weather.seen_from(location, belief))
        options = find_successors(belief)
        key = rollout_key(0, instance, policy.name, run_index, step)
        query = Query(belief, options.targets, options.travel_costs, key)
        planning = timed(policy.estimate, query) if len(options.targets) > 1 else ()
        decision = decide(query, options, *planning)
        yield Step(query, decision)
        location, step = decision.target, step + 1
