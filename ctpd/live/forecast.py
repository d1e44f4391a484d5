"""How the rest of a live trip is expected to go."""

from collections.abc import Sequence
from typing import NamedTuple

from ctpd.live.history import Frame
from ctpd.model.network import Leg
from ctpd.policies.protocol import Estimator
from ctpd.sampling.good_weather import Sampler, count_good_weathers
from ctpd.sampling.streams import instance_key

_FEWEST_BATCHES, _MOST_BATCHES = 4, 64  # of 64 weathers
_WORK = 500_000  # batches times roads


class Forecast(NamedTuple):
    """The chances and mean costs of the rest of a trip."""

    chance_reachable: float  # that some way to a goal is open
    chance_arrive: float
    arrived_cost: float | None
    mean_cost: float | None


def forecast_at(
    frame: Frame, policy: Estimator, route: Sequence[Leg], chance_clear: float
) -> Forecast:
    """Return the forecast for the frame's route, which is clear with that chance."""
    belief, decision = frame.known, frame.stored.decision
    batches = min(max(_FEWEST_BATCHES, _WORK // len(belief.status)), _MOST_BATCHES)
    sampler = Sampler.allocate(belief, instance_key(belief.instance))
    good, draws, _ = count_good_weathers(sampler, 2**62, batches)
    chance = max(chance_clear, good / draws)
    return Forecast(chance, chance, None, decision.estimate if decision else None)
