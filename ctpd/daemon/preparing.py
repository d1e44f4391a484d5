"""A daemon's prepared policies. Batches of one instance wait for the same preparation."""

from dataclasses import dataclass, field
from functools import partial
from weakref import WeakKeyDictionary

import trio

from ctpd.actors.preparer import prepared
from ctpd.actors.store_proxy import StoreProxy
from ctpd.model.experiment import Preparation
from ctpd.model.instance import Instance
from ctpd.policies.protocol import Estimator, Preparing
from ctpd.store.preparations import advance_preparation
from ctpd.workers.pool import Pool


@dataclass
class _InstanceCache:
    """One instance's policies, by what they were before they were prepared."""

    ready: dict[Estimator, Estimator] = field(default_factory=dict)
    turn: trio.Lock = field(default_factory=trio.Lock)


class PreparedPolicies:
    def __init__(self, store: StoreProxy, pool: Pool) -> None:
        self._store, self._pool = store, pool
        self._caches: WeakKeyDictionary[Instance, _InstanceCache] = WeakKeyDictionary()
        self._waiting_batches = trio.CapacityLimiter(1)

    async def get(
        self, policy: Estimator, instance_id: int, instance: Instance, claim_more: trio.Event
    ) -> Estimator:
        """While a batch waits, the daemon claims others, up to one a worker.

        The first batches go round the instances, so that many are then prepared at once.
        """
        if not isinstance(policy, Preparing):
            return policy
        cache = self._caches.setdefault(instance, _InstanceCache())
        if policy not in cache.ready:
            self._waiting_batches.total_tokens = max(1, self._pool.size)
            async with self._waiting_batches:
                claim_more.set()
                async with cache.turn:
                    if policy not in cache.ready:
                        keep = partial(self._keep, instance_id, policy.recipe)
                        cache.ready[policy] = await prepared(policy, instance, self._pool, keep)
        return cache.ready[policy]

    async def _keep(self, instance_id: int, recipe: str, preparation: Preparation) -> Preparation:
        return await self._store.call(advance_preparation, instance_id, recipe, preparation)
