"""Planning a sound run's decisions again, and comparing them with the stored ones."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

import trio

from ctpd.actors.planner import Planner
from ctpd.actors.unstored import load_coordinator_kernels
from ctpd.analysis.audit import Audit, SoundRuns
from ctpd.analysis.checks import Fault
from ctpd.daemon.batch import policy_of
from ctpd.errors import CtpdError
from ctpd.live.guidance import PreparedPolicies, RouteFinder, plan_at
from ctpd.live.history import History, Variant
from ctpd.model.decision import Decision, Reason
from ctpd.model.experiment import Preparation
from ctpd.model.instance import Instance
from ctpd.policies.budget import RolloutPolicy
from ctpd.policies.protocol import Estimator
from ctpd.sampling.chance import draw_weather
from ctpd.store.trips import StoredRun, StoredStep
from ctpd.workers.jobs import Watch
from ctpd.workers.local import local_pool
from ctpd.workers.pool import Pool


async def recompute_all(audit: Audit, groups: Iterable[SoundRuns], workers: int) -> None:
    """Plan each decision of the runs again, and add every difference to the audit's faults."""
    await load_coordinator_kernels()
    async with local_pool(workers) as pool:
        for _, on_instance in groupby(groups, lambda group: group.instance):
            preparations: dict[str | None, Preparation] = {}  # by recipe
            for group in on_instance:
                policies = await _policies_for(group, pool, preparations)
                await _recompute_group(audit, group, policies, pool)


async def _policies_for(
    group: SoundRuns, pool: Pool, preparations: dict[str | None, Preparation]
) -> dict[int, PreparedPolicies]:
    """Return the experiment's policies that this ctpd has, by id, prepared for the instance.

    They are prepared afresh, once an instance, since the store is what is in doubt.
    """

    async def keep(recipe: str | None, made: Preparation) -> Preparation:
        preparations[recipe] = max(preparations.get(recipe, made), made)
        return preparations[recipe]

    policies = {}
    for policy_id, spec in group.experiment.policies.items():
        try:
            policy = policy_of(group.experiment, policy_id)
        except CtpdError:
            continue
        policies[policy_id] = PreparedPolicies(policy, pool, partial(keep, spec.recipe))
        await policies[policy_id].for_variant(History(group.instance), Variant())
    return policies


async def _recompute_group(
    audit: Audit, group: SoundRuns, policies: dict[int, PreparedPolicies], pool: Pool
) -> None:
    """Recompute a group's runs, enough at once to keep the workers busy."""
    audit.not_recomputable += sum(run.policy_id not in policies for run in group.runs)
    unclaimed = (run for run in group.runs if run.policy_id in policies)

    async def take_runs() -> None:
        for run in unclaimed:
            await trio.lowlevel.checkpoint()
            prepared, workers = policies[run.policy_id], pool.watching(Watch(run.policy))
            planner = Planner(prepared.policy, workers, group.experiment.seed, run.run_index)
            with pool.client():
                faults = await _recompute_run(group.instance, run, planner, prepared)
            audit.faults += faults
            audit.recomputed += 1

    async with trio.open_nursery() as nursery:
        for _ in range(2 * pool.size):
            nursery.start_soon(take_runs)


async def _recompute_run(
    instance: Instance, run: StoredRun, planner: Planner, prepared: PreparedPolicies
) -> list[Fault]:
    """Draw a run's weather and plan its steps again, and return the differences as faults."""
    if run.weather and run.weather != draw_weather(instance, planner.seed, run.run_index):
        return [Fault(run.id, None, "its weather is not the one that the seed gives")]
    faults, history = [], History.of(instance, run)
    for frame in history.frames:
        try:
            difference = await _recompute_step(history, frame.step, planner, prepared)
        except CtpdError as error:
            difference = f"it fails: {error}"
        if difference:
            faults.append(Fault(run.id, frame.step, f"planned again, {difference}"))
    return faults


async def _recompute_step(
    history: History, step: int, planner: Planner, prepared: PreparedPolicies
) -> str | None:
    """Plan one step again, and return how it differs from the stored one, if it does."""
    frame = history.frames[step]
    if (decision := frame.stored.decision) is None:
        return None
    policy = await prepared.for_variant(history, frame.variant)
    if decision.reason == Reason.FOLLOWED:
        advice = history.advice_before(step)
        assert advice is not None
        planned = await prepared.for_variant(history, advice.variant)
        ahead = RouteFinder(history).legs_from(advice, planned)[len(advice.stored.legs) :]
        is_on_it = [*ahead[: len(frame.stored.legs)]] == frame.stored.legs
        return None if is_on_it else "the route is not the one that was followed"
    policy = _with_the_same_rollouts(policy, decision.rollouts)
    fresh = await plan_at(frame, replace(planner, policy=policy))
    return _difference(frame.belief.instance, frame.stored, fresh)


def _with_the_same_rollouts(policy: Estimator, rollouts: int) -> Any:
    """Return the policy cut to the rollouts that a decision made, if it had a time limit."""
    if isinstance(policy, RolloutPolicy) and policy.time_limit is not None:
        return policy.cut_at(rollouts)
    return policy


def _difference(instance: Instance, stored: StoredStep, fresh: Decision) -> str | None:
    """Return the first difference between a stored decision and a fresh one, in words."""
    assert stored.decision is not None
    location = stored.decision.location
    fresh = fresh.abridged() if stored.decision.candidates_left_out else fresh
    if (stored.decision.target, stored.decision.sensed_road) != (fresh.target, fresh.sensed_road):
        return f"the choice is {_action(instance, location, fresh.target, fresh.sensed_road)}"
    if tuple(each.sensed_road for each in stored.candidates) != fresh.sensed_roads:
        return f"the roads that it might sense are {list(fresh.sensing)}"
    if (stored.decision.rollouts, stored.decision.reason) != (fresh.rollouts, fresh.reason):
        return f"it is {fresh.reason} after {fresh.rollouts} rollouts"
    for candidate, target, estimate, samples in zip(
        stored.candidates, fresh.targets, fresh.estimates, fresh.samples, strict=True
    ):
        if candidate.target != target:
            return "other successors are the best, and would be the ones stored"
        was = math.inf if candidate.estimate is None else candidate.estimate
        if (was, candidate.samples) != (estimate, samples):
            action = _action(instance, location, candidate.target, candidate.sensed_road)
            return (
                f"candidate {action} gets {estimate} from {samples}"
                f" samples, not {was} from {candidate.samples}"
            )
    return None


def _action(instance: Instance, location: int, target: int, sensed_road: int | None) -> str:
    """Name a candidate: a location to go to, a road to sense, or giving up."""
    if sensed_road is not None:
        return f"sensing road {sensed_road}"
    return "giving up" if target == location else instance.locations[target]
