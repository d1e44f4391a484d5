"""How a live trip stands, in the names that its traveller knows."""

from ctpd.actors.live import road_number
from ctpd.api.live_trip import LiveTrip
from ctpd.api.route import Move, Route
from ctpd.graph.successors import is_cut_off
from ctpd.model.belief import Belief
from ctpd.model.instance import Instance
from ctpd.policies.situation import Sense
from ctpd.store.frames import Frame


class TripView:
    """All that can be asked of a navigator, and changes nothing."""

    _trip: LiveTrip
    _route: Route | None = None  # the last that was worked out

    @property
    def run(self) -> int:
        """The trip's number in the store, for `resume`, `ctpd replay` and SQL."""
        return self._trip.run.id

    @property
    def instance(self) -> Instance:
        """As the trip began. See `goals`."""
        return self._trip.instance

    @property
    def goals(self) -> list[str]:
        """Where the trip now leads."""
        return [*map(self._name, self._belief.instance.goals)]

    @property
    def status(self) -> str:
        """`running`, `done`, `gave_up`, `failed`, or `stranded` if cut off with no giving up."""
        return self._trip.ending.status

    @property
    def location(self) -> str:
        """Where the last move ends."""
        return self._name(self._belief.location)

    @property
    def cost(self) -> float:
        """Of all moves and sensing so far, and of giving up."""
        return self._now.cost_so_far

    @property
    def unknown(self) -> dict[int, str]:
        """The roads to look at here, or the one to sense, by number, with where each leads."""
        if sense := self.sensing:
            return {sense.road: sense.ends[1]}
        belief = self._belief
        wanted = set(belief.unknown_roads(belief.location) if self.status == "running" else ())
        exits = belief.instance.network.exits[belief.location]
        return {leg.road: self._name(leg.destination) for leg in exits if leg.road in wanted}

    @property
    def oneway(self) -> dict[int, str]:
        """The one-way roads that end here: `out` if one may be taken from here, or else `in`."""
        network = self._belief.instance.network
        return {
            leg.road: "out" if network.leg(leg.road, leg.origin) else "in"
            for leg in network.exits[self._belief.location]
            if network.is_one_way(leg.road)
        }

    @property
    def cut_off(self) -> bool:
        """Whether every way from here to a goal is known to be blocked or to be the wrong way."""
        belief = self._belief
        return not belief.instance.is_goal(belief.location) and is_cut_off(belief)

    @property
    def scenario_chances(self) -> dict[str, dict[str | None, float]]:
        """By hazard, how likely each of its scenarios now is. The key None is for none of them."""
        return self._belief.scenario_chances_by_name()

    @property
    def contradicted(self) -> list[str]:
        """The hazards of which no scenario allows all that has been reported."""
        return [self.instance.hazards[at].name for at in self._belief.contradicted_hazards()]

    def chance_blocked(self, road: int) -> float:
        """By any cause, given all that has been reported."""
        return self._belief.chance_blocked(road_number(self._belief, road))

    @property
    def sensing(self) -> Sense | None:
        """The road that is paid for, and that the next report is to tell of."""
        road = self._now.sensed_road if self.status == "running" else None
        return None if road is None else Sense._of(self.instance, road)

    @property
    def last_move(self) -> Move | None:
        """None if the last step was no move."""
        if not (route := self.route):
            return None
        legs = route._frame.stored.legs
        path = [*map(self._name, (legs[0].origin, *(leg.destination for leg in legs)))]
        return Move(path, [leg.road for leg in legs], route.estimate, route.roads)

    @property
    def route(self) -> Route | None:
        """From where the last move begins to a goal. None if the last step was no move."""
        frame = self._advice
        if not (frame and frame.is_advice):
            return None
        if not self._route or self._route._frame is not frame:
            self._route = Route(frame, self._trip.route_at(frame))
        return self._route

    @property
    def _now(self) -> Frame:
        return self._trip.history.now

    @property
    def _belief(self) -> Belief:
        return self._now.belief

    @property
    def _advice(self) -> Frame | None:
        return self._trip.history.advice_before(self._now.step)

    def _name(self, location: int) -> str:
        return self.instance.network.locations[location]
