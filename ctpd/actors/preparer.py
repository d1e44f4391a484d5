"""Taking a policy through its preparation for an instance, a stage to a job."""

import logging
import time
from collections.abc import Awaitable, Callable
from functools import partial

from ctpd.model.belief import Belief
from ctpd.model.experiment import Preparation
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Estimator, Preparing, Query
from ctpd.sampling.streams import preparation_key
from ctpd.workers.protocol import Workers

# Is given a stage, and answers with it or with a later one that somebody else has made.
Keep = Callable[[Preparation], Awaitable[Preparation]]

_QUIET_SECONDS = 2.0  # between log lines
_log = logging.getLogger(__name__)


async def prepared(policy: Estimator, instance: Instance, pool: Workers, keep: Keep) -> Estimator:
    """The policy, ready for the instance."""
    if not isinstance(policy, Preparing):
        return policy
    return policy.having(await preparation(policy, instance, pool, keep))


async def preparation(policy: Preparing, instance: Instance, pool: Workers, keep: Keep) -> bytes:
    """What the last stage gives. The stages see the map, and nothing of any run."""
    reached = await keep(Preparation(0, policy.stages(instance), b"", 0.0))
    told = time.monotonic()
    while reached.stage < reached.stages:
        query = Query(Belief.initial(instance), (), (), preparation_key(instance, reached.stage))
        data, seconds = await pool.run(partial(policy.prepare, reached.stage, reached.data), query)
        made = Preparation(reached.stage + 1, reached.stages, data, reached.seconds + seconds)
        reached = await keep(made)
        if time.monotonic() - told >= _QUIET_SECONDS:
            told, percent = time.monotonic(), 100 * reached.stage // reached.stages
            _log.info("preparing %s for %s, once: %d%%", policy.name, instance.name, percent)
    return reached.data
