"""The cost functions of the paper's Theorem 2, at the start of a trip."""

from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.model.successors import successors
from ctpd.policies.hop.policy import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.optimal import Optimal
from ctpd.policies.oro.policy import Oro
from ctpd.policies.protocol import Estimator, Query
from ctpd.policies.uct.policy import Ucto
from ctpd.sampling.streams import rollout_key

ROLLOUTS = 1_000_000


def cost_functions(instance: Instance, seed: int) -> dict[str, float]:
    """In the theorem's order. The start must have no unknown road."""
    belief = Belief.initial(instance)
    options = successors(belief)

    def cost(policy: Estimator, chooses: bool) -> float:
        """The others price the belief itself, as if it were the one successor."""
        ways = (options.targets, options.travel_costs) if chooses else ((instance.start,), (0.0,))
        key = rollout_key(seed, instance, policy.name, 0, 0)
        return min(policy.estimate(Query(belief, *ways, key)).costs)

    return {
        "omt": cost(Omt(), chooses=False),
        "hop": cost(Hop(ROLLOUTS), chooses=False),
        "optimal": cost(Optimal(), chooses=True),
        "ucto": cost(Ucto(ROLLOUTS), chooses=True),
        "oro": cost(Oro(ROLLOUTS), chooses=False),
    }
