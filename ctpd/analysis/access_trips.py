"""One origin's trip in one of an analysis's weathers, made as an ordinary run.

The analysis says which way the traveller goes. The agent and the environment of every run then make
the trip, so a move that breaks a rule is refused, and one that the satnav would not make is too.
"""

import math
import secrets
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import trio

from ctpd.actors.blocking import run_blocking
from ctpd.actors.messages import Mailbox, PlanRequest, Port, Refusal
from ctpd.actors.trip import Environment, agent
from ctpd.daemon.analyses import require_version
from ctpd.errors import CtpdError, InputError, unknown_word
from ctpd.graph.successors import find_successors
from ctpd.model.belief import Belief, Standing
from ctpd.model.cuts import Cut, cut_network, pieces_of
from ctpd.model.decision import Decision
from ctpd.model.experiment import (
    BatchFinished,
    Event,
    Experiment,
    PolicySpec,
    RunKey,
    RunStarted,
    StepTaken,
)
from ctpd.model.instance import Instance
from ctpd.model.network import Leg, protect
from ctpd.model.successors import Successors
from ctpd.model.weather import Weather
from ctpd.policies.choosing import as_stored, decide
from ctpd.policies.omt import Omt
from ctpd.policies.protocol import Estimates, Query
from ctpd.policies.registry import OBJECT
from ctpd.sampling.chance import clairvoyance
from ctpd.store.analyses import fetch_analysis, finished_batches, load_prepared
from ctpd.store.claims import claim_batch
from ctpd.store.database import Database
from ctpd.store.experiments import create_experiment, load_experiment
from ctpd.store.recording import record
from ctpd.town.analysis import ABSENT, SATNAV, Analysis, Town
from ctpd.town.simulation import Simulator
from ctpd.town.streets import first_piece
from ctpd.town.study import Study, WeatherRange
from ctpd.town.tolls import simulator_with
from ctpd.town.trips import Itinerary, PolicyTrips
from ctpd.town.weathers import Block
from ctpd.trips.placing import only_cut

_LEASE = 60.0  # seconds
_TIE = 1e-7  # by which two ways that are equally short may differ


class OrdinaryTrip(NamedTuple):
    """An origin's trip, or that of one crew that is sent to it, with each policy's steps."""

    instance: Instance
    weather: Weather
    steps: list[list[StepTaken]]  # by policy


def store_trip(database: Database, number: int, name: str, weather: int | None) -> tuple[int, int]:
    """Store an origin's trip as an experiment. Return that one's number, and the weather's."""
    study = Study(fetch_analysis(database, number))
    town, policies = study.analysis.town, study.analysis.policies
    if not policies:
        raise InputError(f"analysis {number} has only the clairvoyant, who makes no decisions")
    if name not in town.origins.names:
        raise InputError(unknown_word("origin", name, town.origins.names))
    origin = town.origins.names.index(name)
    with database.read() as connection:
        require_version(load_experiment(connection, number))
        batches = finished_batches(connection, number)
        tolls = load_prepared(connection, number).tolls
    if weather is not None:
        batches = [
            WeatherRange(at, range(weather, weather + 1)) for at, own in batches if weather in own
        ]
    if not batches:
        which = "weathers yet" if weather is None else f"weather {weather}; they count from 0"
        raise InputError(f"analysis {number} has no {which}")
    simulator = simulator_with(town.instance, study.question, tolls)
    for stratum, weathers in batches:
        for block, _ in simulator.weathers.blocks(study.key, study.strata[stratum], weathers):
            if arrives := int(
                simulator.shortest.travel(block.blocked, block.lanes).arrives[origin]
            ):
                lane = (arrives & -arrives).bit_length() - 1
                trips = ordinary_trips(town, simulator, block, lane, origin)
                return _store_runs(database, trips, study.analysis), block.first + lane
    where = "all of its weathers" if weather is None else f"weather {weather}"
    raise InputError(f"{name!r:.60} is cut off in {where}, so analysis {number} made no trip")


def _store_runs(database: Database, trips: list[OrdinaryTrip], analysis: Analysis) -> int:
    """Store the trips as an experiment with one run for each, and return its number."""
    specs = tuple(PolicySpec(each, f"{OBJECT}ctpd.access", {}, 1) for each in analysis.policies)
    instances = tuple(each.instance for each in trips)
    number = create_experiment(database, Experiment(instances, specs, 1, analysis.seed, True))
    for instance, weather, by_policy in trips:
        claim = claim_batch(database, token := secrets.token_hex(8), _LEASE, number, ())
        assert claim is not None
        events: list[Event] = []
        for policy_id, steps in zip(claim.experiment.policies, by_policy, strict=True):
            run = RunKey(token, policy_id, 0)
            events += [RunStarted(run, weather, *clairvoyance(instance, weather))]
            events += [step._replace(run=run) for step in steps]
        record(database, [*events, BatchFinished(token)])
    return number


def ordinary_trips(
    town: Town, simulator: Simulator, block: Block, lane: int, origin: int
) -> list[OrdinaryTrip]:
    """Make an origin's trip in a lane's weather with each policy. There is none if it is cut off.

    From depots there is a trip for each crew that sets out, and all but the last give up.
    """
    word = np.uint64(1 << lane)
    arrives = simulator.shortest.travel(block.blocked, word).arrives
    if not arrives[origin]:
        return []
    (news,) = simulator.news_of(simulator.question.sensors, block._replace(lanes=word))
    policies = [simulator.trips_of(name, news) for name in simulator.question.policies]
    place, trips = _Place(town, simulator, origin, dict(news)), []
    weather = place.weather(block, lane)
    traced = [each.trace(block.blocked, word, arrives, origin) for each in policies]
    for turn, itineraries in enumerate(zip(*traced, strict=True), 1):
        is_last = turn == len(traced[0])
        if is_last or itineraries[0].steps:
            instance, steps = place.trip(itineraries[0].depot, is_last), []
            for name, policy, own in zip(
                simulator.question.policies, policies, itineraries, strict=True
            ):
                guide = _Guide(
                    deque(place.roads_of(policy, own)), is_satnav=name == SATNAV and is_last
                )
                steps.append(run_blocking(partial(_run, instance, weather, guide)))
            trips.append(OrdinaryTrip(instance, weather, steps))
    return trips


class _Place:
    """An origin as a location of a network of its own, in which its road is cut."""

    def __init__(
        self, town: Town, simulator: Simulator, origin: int, news: dict[int, bool]
    ) -> None:
        origins = town.origins
        news.pop(origins.roads.item(origin), None)  # which tells nothing of its pieces
        self._whole = _knowing(simulator.instance, news)
        network, self._name = self._whole.network, origins.names[origin]
        self._links, self._road = simulator.shortest.streets.links, origins.roads.item(origin)
        self._first_piece = first_piece(network) + 2 * origin
        self._location, self._cuts = origins.locations.item(origin), tuple[Cut, ...]()
        if self._road != ABSENT:
            x, y = origins.xy[origin].tolist()
            self._cuts = (only_cut(network, (x, y), self._road, origins.along.item(origin)),)
            self._location = len(network.locations)
        self._network = cut_network(network, self._cuts)
        self._pieces = [each.road for each in pieces_of(network, self._cuts).get(self._road, [])]

    def trip(self, depot: int, arrives: bool) -> Instance:
        """Return the trip from the origin, or to it from a depot, which may have to give up."""
        whole, network, cuts, location = self._whole, self._network, self._cuts, self._location
        start, goals, name = location, whole.goals, f"from {self._name}"
        if depot != ABSENT:
            start, goals, name = (
                depot,
                (location,),
                f"from {network.locations[depot]} to {self._name}",
            )
        return replace(
            whole,
            name=name,
            network=network,
            start=start,
            goals=goals,
            give_up_cost=None if arrives else 0.0,
            uncut=whole.network if cuts else None,
            cuts=cuts,
        )

    def weather(self, block: Block, lane: int) -> Weather:
        """Return a lane's weather on the origin's network."""
        is_blocked = (block.blocked >> np.uint64(lane) & np.uint64(1)).astype(np.uint8)
        blocked = is_blocked[: len(self._network.roads)].copy()
        blocked[self._pieces] = is_blocked[self._first_piece :][: len(self._pieces)]
        drawn = zip(self._whole.hazards, block.outcomes[lane].tolist(), strict=True)
        return Weather(
            blocked.tobytes(), tuple(at if at < len(each.scenarios) else None for each, at in drawn)
        )

    def roads_of(self, policy: PolicyTrips, itinerary: Itinerary) -> Iterator[int]:
        """Yield the roads of the origin's network that a trip takes or backs out along."""
        graph, network = policy.traveller.graph, self._whole.network
        for step in itinerary.steps:
            arc = max(step, ~step)
            link = arc - len(graph.road)
            road = self._links.piece.item(link) if link >= 0 else graph.road.item(arc)
            if road == self._road:
                is_forwards = policy.ways[arc] == road
                yield from self._pieces if is_forwards == (step >= 0) else self._pieces[::-1]
            elif road < len(network.roads):
                yield road
            elif self._pieces:
                yield self._pieces[road - self._first_piece]


def _knowing(instance: Instance, news: dict[int, bool]) -> Instance:
    """Return the instance with each road that a sensor has told of certain to be as it is."""
    network = protect(instance.network, [*news])
    p_blocked = network.p_blocked.copy()
    p_blocked[[*news]] = [*news.values()]
    return replace(instance, network=replace(network, p_blocked=p_blocked))


class _Guide(NamedTuple):
    """Makes a run's decisions so that it takes some roads in turn."""

    roads: deque[int]
    is_satnav: bool

    def decide(self, belief: Belief) -> Decision:
        options = find_successors(belief)
        query = Query(belief, options.targets, options.travel_costs, key=0)
        if not options.targets:
            return decide(query, options)
        choice, legs = self._next_move(belief, options)
        costs = [math.inf] * len(options.targets)
        if self.is_satnav:
            costs = list(Omt().estimate(query).costs)
            if costs[choice] > min(costs) * (1 + _TIE):
                raise CtpdError("the analysis took a way that the satnav would not")
            if choice != costs.index(min(costs)):
                costs[choice] = math.nextafter(min(costs), -math.inf)
        estimates = Estimates(costs, [0] * len(costs), 0, choice)
        return decide(query, options._replace(path_to=lambda _: legs), estimates)

    def _next_move(self, belief: Belief, options: Successors) -> tuple[int, tuple[Leg, ...]]:
        """Take the roads up to the next successor, and return its place and the legs to it."""
        if options.backs_out:
            legs = options.path_to(options.targets[0])
            if [leg.road for leg in legs] != [self.roads.popleft() for _ in legs]:
                raise CtpdError("the analysis did not back out along the trail")
            return 0, legs
        taken: list[Leg] = []
        node = belief.node
        while not taken or node not in options.targets:
            ways = {leg.road: (leg, head) for leg, head in belief.instance.ways[node]}
            leg, node = ways[self.roads.popleft()]
            taken.append(leg)
        return options.targets.index(node), tuple(taken)


async def _run(instance: Instance, weather: Weather, guide: _Guide) -> list[StepTaken]:
    """Let an agent travel in the weather as the guide decides, and return its steps."""
    environment, standing, steps = Environment(), Standing(Belief.initial(instance)), []
    requests: Mailbox[tuple[Mailbox[Decision | Refusal], PlanRequest]] = Mailbox()

    async def plan() -> None:
        while True:
            inbox, request = await requests.receive()
            inbox.put(as_stored(guide.decide(request.belief), instance, all_candidates=False))

    async def keep(step: StepTaken) -> None:
        steps.append(step)

    async with trio.open_nursery() as nursery:
        nursery.start_soon(environment.serve)
        nursery.start_soon(plan)
        with environment.admit(standing, weather) as world:
            await agent(RunKey("", 0, 0), standing, world, Port(requests, Mailbox()), keep)
        nursery.cancel_scope.cancel()
    return steps
