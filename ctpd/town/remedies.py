"""The remedies of a town, roads to protect or sensors: what users ask, and what they are told."""

import json
import math
from collections.abc import Iterator
from dataclasses import astuple, replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.locator import point_along
from ctpd.hazards.options import assignments, parse_condition
from ctpd.hazards.rules import metres_of, road_field, roads_meeting
from ctpd.io.notes import note
from ctpd.io.place_fields import read_prices
from ctpd.jit.arrays import Floats
from ctpd.model.cuts import pieces_of
from ctpd.model.network import SHARE_OF_LINE, Network, hash_arrays
from ctpd.sampling.streams import town_key
from ctpd.streets.naming import name_roads
from ctpd.town.analysis import CLAIRVOYANT, METRES, PRICE, ROADS, Analysis, Protection, Sensing
from ctpd.town.protection import RoadSearch
from ctpd.town.sensors import MOST_SENSORS, SensorSearch, traveller_of
from ctpd.town.simulation import Question
from ctpd.town.streets import goals_that_flood
from ctpd.town.tolls import VERSION
from ctpd.town.weathers import Stratum
from ctpd.trips.making import read_cost

Search = RoadSearch | SensorSearch

MOST_ROADS = 200
_USUAL_ROADS = 5


def protection(
    roads: Any, length: Any, budget: Any, price_field: str | None, require: Any, rule_out: Any
) -> Protection:
    """Check the options of `protect`, and return the search that they ask for."""
    if sum(each is not None for each in (roads, length, budget)) > 1:
        raise InputError("give only one of --roads, --length and --budget")
    if (budget is None) != (price_field is None):
        raise InputError("--budget goes with --price-field, the field that has each road's price")
    if length is not None:
        measure, amount = METRES, read_cost("--length", length, "m")
    elif budget is not None:
        measure, amount = PRICE, budget
    else:
        measure, amount = (
            ROADS,
            _count("--roads", _USUAL_ROADS if roads is None else roads, MOST_ROADS),
        )
    if not (isinstance(amount, Real) and 0 < float(amount) < math.inf):
        raise InputError(f"the budget must be a number above 0, not {amount!r:.40}")
    conditions = _conditions(require, "--require"), _conditions(rule_out, "--rule-out")
    return Protection(float(amount), measure, price_field, *conditions)


def sensing(count: Any) -> Sensing:
    """Check the option of `sensors`, and return the search that it asks for."""
    return Sensing(_count("--count", count, MOST_SENSORS))


def _count(flag: str, given: Any, most: int) -> int:
    if isinstance(given, bool) or not (isinstance(given, Integral) and 1 <= int(given) <= most):
        raise InputError(f"{flag} must be a whole number from 1 to {most:,}, not {given!r:.40}")
    return int(given)


def _conditions(given: Any, flag: str) -> tuple[str, ...]:
    conditions = tuple(assignments(given))
    for words in conditions:
        parse_condition(words, flag)  # to refuse a slip before the map is read
    return conditions


def search_for(
    analysis: Analysis, question: Question, strata: list[Stratum], tolls: bytes
) -> Search:
    """Return the search for an analysis's remedy."""
    instance, remedy = analysis.town.instance, analysis.remedy
    whole = instance.whole_network
    terms = question, strata, town_key(analysis.seed, whole, "choosing")
    if not isinstance(remedy, Protection):
        assert remedy is not None
        return SensorSearch(*terms, tolls, len(whole.roads), remedy.count)
    whole_roads = np.arange(len(instance.roads))
    for road, pieces in pieces_of(whole, instance.cuts).items():
        whole_roads[[piece.road for piece in pieces]] = road
    # A goal within a road is raised with it. One at a junction stays flooded.
    within = dict(enumerate((cut.road for cut in instance.cuts), len(whole.locations)))
    driveways = [within.get(goal, len(whole.roads)) for goal in goals_that_flood(instance)]
    whole_roads = np.append(whole_roads, np.array(driveways, np.int64))
    prices, required = _prices(whole, remedy), _required(whole, remedy)
    return RoadSearch(*terms, whole_roads, prices, required, remedy.budget)


def recipe_of(analysis: Analysis, strata: list[Stratum]) -> str:
    """Return a key for all that the choice of a remedy depends on, beside its instance."""
    assert analysis.remedy is not None
    town, remedy = analysis.town, analysis.remedy
    terms = [town.from_depots, analysis.within, analysis.seed, analysis.sensors, len(strata)]
    traveller = [] if isinstance(remedy, Protection) else [traveller_of(analysis.policies)]
    digest = hash_arrays([*terms, *traveller, astuple(remedy)], *town.origins[1:])
    return f"{type(remedy).__name__.lower()} {VERSION}, {digest}"


def check_protection(network: Network, remedy: Protection) -> None:
    """Raise InputError if the network cannot be protected as asked. Note roads with no price."""
    spent = _prices(network, remedy)[[*_required(network, remedy)]].sum()
    if spent == math.inf:
        raise InputError("some roads of --require are ruled out too, or have no price")
    if spent > remedy.budget * (1 + 1e-9):
        raise InputError(
            f"the roads of --require take {spent:,.6g}, and the budget is {remedy.budget:,.6g}"
        )
    is_unpriced = _prices(network, replace(remedy, rule_out=())) == np.inf
    if count := np.count_nonzero(is_unpriced * np.array(network.blockage.marginals)):
        note(f"--price-field has no price for {count:,} of the roads at risk; those are ruled out")


def _prices(network: Network, remedy: Protection) -> Floats:
    """Return what each road takes of the budget, which is infinite if it cannot be chosen."""
    if remedy.price_field:
        field = road_field(network, remedy.price_field, "--price-field")
        prices = read_prices(field, "--price-field", remedy.decimal)
        if shares := network.fields.get(SHARE_OF_LINE):
            prices *= np.nan_to_num(read_prices(shares, SHARE_OF_LINE, "point"), nan=1.0)
    elif remedy.measure == METRES:
        prices = metres_of(network, "--length")
    else:
        prices = np.ones(len(network.roads))
    is_out = np.isnan(prices) | roads_meeting(network, remedy.rule_out, "--rule-out")
    return np.where(is_out, np.inf, prices)


def _required(network: Network, remedy: Protection) -> tuple[int, ...]:
    """Return the roads that must be protected. One that nothing blocks needs no work."""
    is_required = roads_meeting(network, remedy.require, "--require")
    return tuple(np.flatnonzero(is_required & (np.array(network.blockage.marginals) > 0)).tolist())


def remedy_rows(
    analysis: Analysis, choice: bytes, figures: list[dict[str, Any]], summary: dict[str, Any]
) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """Return the rows of the chosen steps and of their rivals, given the figures of each."""
    chosen, is_protection = json.loads(choice), isinstance(analysis.remedy, Protection)
    described = [*(_steps if is_protection else _sensors)(analysis, chosen["steps"])]
    described += [{"rule": rule} for rule in chosen["rivals"]]
    rows = [each | own for each, own in zip(described, figures, strict=True)]
    steps, rivals = rows[: len(chosen["steps"])], rows[len(chosen["steps"]) :]
    for row in () if is_protection else steps:
        costs = [summary[f"cost_{each}"] for each in (traveller_of(analysis.policies), CLAIRVOYANT)]
        has_gap = row["saving"] is not None and costs[0] > costs[1]
        row["gap_closed"] = row["saving"] / (costs[0] - costs[1]) if has_gap else None
    return steps, rivals


def _steps(analysis: Analysis, steps: list[list[int]]) -> Iterator[dict[str, Any]]:
    network, remedy, spent = analysis.town.instance.whole_network, analysis.remedy, 0.0
    assert isinstance(remedy, Protection)
    prices, required = _prices(network, remedy), _required(network, remedy)
    depths = np.zeros(len(network.roads))
    for scenario in (each for hazard in network.hazards for each in hazard.scenarios):
        if scenario.weight:
            np.maximum.at(depths, np.asarray(scenario.wet_roads), scenario.depths)
    try:
        metres: Floats | None = metres_of(network, "")
    except InputError:
        metres = None
    for roads in steps:
        spent += (price := float(prices[roads].sum()))
        yield {
            "roads": roads,
            "name": name_roads(network, roads),
            "metres": None if metres is None else float(metres[roads].sum()),
            "depth": float(depths[roads].max()) or None,
            "price": price,
            "spent": spent,
            "required": tuple(roads) == required,
        }


def _sensors(analysis: Analysis, steps: list[list[int]]) -> Iterator[dict[str, Any]]:
    network = analysis.town.instance.network
    for (road,) in steps:
        x, y = point_along(network, road, 0.5) if network.coordinates else (None, None)
        yield {
            "road": road,
            "name": name_roads(analysis.town.instance.whole_network, [road]),
            "x": x,
            "y": y,
            "lat": y if network.geographic else None,
            "lon": x if network.geographic else None,
            "p_blocked": network.blockage.marginals[road],
        }
