"""The work on a claimed batch of an analysis: simulating its weathers, or reviewing its sums."""

from collections.abc import Callable
from dataclasses import dataclass, field

import trio

from ctpd.actors.planner import preparation
from ctpd.actors.recorder import StoreProxy
from ctpd.errors import CtpdError
from ctpd.model.experiment import Preparation
from ctpd.policies.protocol import Preparable, Query
from ctpd.store.analyses import fetch_analysis, fetch_sums, record_review, record_weathers
from ctpd.store.analysis_results import review_of
from ctpd.store.claims import Claim
from ctpd.store.experiments import StoredExperiment
from ctpd.store.preparations import advance_preparation
from ctpd.town.simulation import Simulated
from ctpd.town.study import Prepared, Study, WeatherRange
from ctpd.town.tolls import VERSION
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
    """The analysis that a daemon is working on, with its jobs once it is prepared."""

    number: int
    study: Study
    job: Callable[[WeatherRange], tuple[Callable[[Query], Simulated], Query]] | None = None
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
        async with loaded.preparing:
            loaded.job = loaded.job or study.job(await self._prepared(study, claim.instance_id))
        self._slots.total_tokens = max(1, self._pool.size)
        async with self._slots:
            claim_more.set()
            made, _ = await self._pool.run(
                *loaded.job(WeatherRange(claim.stratum, claim.run_indices))
            )
        scenarios = [len(each.scenarios) for each in instance.hazards]
        await self._store.call(record_weathers, claim.token, made, len(instance.roads), scenarios)

    async def _prepared(self, study: Study, instance_id: int) -> Prepared:
        """Prepare scout and choose the remedy, from wherever the store has them."""

        async def made_by(work: Preparable, recipe: str) -> bytes:
            async def keep(made: Preparation) -> Preparation:
                return await self._store.call(advance_preparation, instance_id, recipe, made)

            return await preparation(work, study.analysis.town.instance, self._pool, keep)

        tolls = await made_by(study.scout, study.scout.recipe) if study.scout else b""
        search = study.search(tolls)
        return Prepared(tolls, await made_by(search, study.search_recipe) if search else b"")
