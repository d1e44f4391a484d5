"""The work on a claimed batch of an analysis: simulating its weathers, or reviewing its sums."""

from dataclasses import dataclass, field

import trio

from ctpd.actors.planner import preparation
from ctpd.actors.recorder import StoreProxy
from ctpd.errors import CtpdError
from ctpd.model.experiment import Preparation
from ctpd.store.analyses import fetch_analysis, fetch_sums, record_review, record_weathers
from ctpd.store.analysis_results import review_of
from ctpd.store.claims import Claim
from ctpd.store.experiments import StoredExperiment
from ctpd.store.preparations import advance_preparation
from ctpd.town.analysis import SCOUT
from ctpd.town.study import Study, WeatherRange
from ctpd.town.tolls import VERSION, TownScout
from ctpd.workers.pool import Pool


def require_version(experiment: StoredExperiment) -> None:
    """Raise CtpdError if this ctpd would not make an analysis's trips as they were begun."""
    for version in {spec.version for spec in experiment.policies.values()} - {VERSION}:
        raise CtpdError(
            f"the analysis needs version {version} of a town's trips, and this ctpd has {VERSION}."
            " Use the ctpd that began it, or start a new one."
        )


@dataclass
class _Loaded:
    """The analysis that a daemon is working on, with scout's tolls once it has them."""

    number: int
    study: Study
    tolls: bytes | None = None
    preparing: trio.Lock = field(default_factory=trio.Lock)


class Analyses:
    """A daemon's share of the work on analyses. A batch is one job, as it may take seconds."""

    def __init__(self, store: StoreProxy, pool: Pool) -> None:
        self._store, self._pool = store, pool
        self._latest: _Loaded | None = None
        self._slots = trio.CapacityLimiter(1)

    async def work_on(self, claim: Claim, claim_more: trio.Event) -> None:
        """Do a batch, and set `claim_more` once a worker has it."""
        require_version(claim.experiment)
        number = claim.experiment.id
        if not (loaded := self._latest) or loaded.number != number:
            analysis = await self._store.call(fetch_analysis, number)
            loaded = self._latest = _Loaded(number, Study(analysis))
        study, instance = loaded.study, loaded.study.analysis.town.instance
        if claim.stratum is None:
            sums = await self._store.call(fetch_sums, number)
            review = await trio.to_thread.run_sync(review_of, study, sums, abandon_on_cancel=True)
            await self._store.call(record_review, claim.token, review)
            return
        tolls = await self._tolls(loaded, claim.instance_id)
        self._slots.total_tokens = max(1, self._pool.size)
        async with self._slots:
            claim_more.set()
            job = study.job(WeatherRange(claim.stratum, claim.run_indices), tolls)
            made, _ = await self._pool.run(*job)
        scenarios = [len(each.scenarios) for each in instance.hazards]
        await self._store.call(record_weathers, claim.token, made, len(instance.roads), scenarios)

    async def _tolls(self, loaded: _Loaded, instance_id: int) -> bytes:
        """Return scout's preparation, made first if need be, or nothing if it does not travel."""
        analysis = loaded.study.analysis
        scout = TownScout(analysis.town.from_depots)

        async def keep(made: Preparation) -> Preparation:
            return await self._store.call(advance_preparation, instance_id, scout.recipe, made)

        async with loaded.preparing:
            if loaded.tolls is None and SCOUT in analysis.policies:
                loaded.tolls = await preparation(scout, analysis.town.instance, self._pool, keep)
        return loaded.tolls or b""
