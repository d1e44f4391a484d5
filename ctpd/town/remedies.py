"""The remedies of a town, roads to protect or sensors: what users ask, and what they are told."""

import json
import math
from collections.abc import Iterator
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from ctpd.errors import InputError
from ctpd.geo.locator import point_along
from ctpd.hazards.rules import metres_of, road_field, roads_meeting
from ctpd.io.place_fields import read_prices
from ctpd.jit.arrays import Floats
from ctpd.model.cuts import pieces_of
from ctpd.model.network import Network, hash_arrays
from ctpd.sampling.streams import town_key
from ctpd.streets.naming import name_roads
from ctpd.town.analysis import CLAIRVOYANT, METRES, Analysis, Protection
from ctpd.town.protection import RoadSearch
from ctpd.town.sensors import SensorSearch, traveller_of
from ctpd.town.simulation import Question
from ctpd.town.tolls import VERSION
from ctpd.town.weathers import Stratum

Search = RoadSearch | SensorSearch


def search_for(
    analysis: Analysis, question: Question, strata: list[Stratum], tolls: bytes
) -> Search:
    """Return the search for an analysis's remedy. Raises InputError if it cannot be made."""
    instance, remedy = analysis.town.instance, analysis.remedy
    whole = instance.whole_network
    terms = question, strata, town_key(analysis.seed, whole, "choosing")
    if not isinstance(remedy, Protection):
        assert remedy is not None
        return SensorSearch(*terms, tolls, len(whole.roads), remedy.count)
    whole_roads = np.arange(len(instance.roads))
    for road, pieces in pieces_of(whole, instance.cuts).items():
        whole_roads[[piece.road for piece in pieces]] = road
    prices, required = _prices(whole, remedy), _required(whole, remedy)
    if (spent := prices[[*required]].sum()) > remedy.budget * (1 + 1e-9):
        cause = "are ruled out too, or have no price" if spent == math.inf else f"take {spent:,.6g}"
        raise InputError(f"the roads of --require {cause}, and the budget is {remedy.budget:,.6g}")
    return RoadSearch(*terms, whole_roads, len(whole.locations), prices, required, remedy.budget)


def recipe_of(analysis: Analysis, strata: list[Stratum]) -> str:
    """Return a key for all that the choice of a remedy depends on, beside its instance."""
    assert analysis.remedy is not None
    town, remedy = analysis.town, analysis.remedy
    terms = [town.from_depots, analysis.within, analysis.seed, analysis.sensors, len(strata)]
    traveller = [] if isinstance(remedy, Protection) else [traveller_of(analysis.policies)]
    digest = hash_arrays([*terms, *traveller, astuple(remedy)], *town.origins[1:])
    return f"{type(remedy).__name__.lower()} {VERSION}, {digest}"


def unpriced_roads(network: Network, remedy: Protection) -> int:
    """Count the roads that may be blocked, and that cannot be chosen for lack of a price."""
    prices = _prices(network, replace(remedy, rule_out=()))
    return int(((prices == np.inf) & (np.array(network.blockage.marginals) > 0)).sum())


def _prices(network: Network, remedy: Protection) -> Floats:
    """Return what each road takes of the budget, which is infinite if it cannot be chosen."""
    if remedy.price_field:
        prices = read_prices(
            road_field(network, remedy.price_field, "--price-field"), "--price-field"
        )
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
    prices, required, depths = (
        _prices(network, remedy),
        _required(network, remedy),
        np.zeros(len(network.roads)),
    )
    for scenario in (
        each for hazard in network.hazards for each in hazard.scenarios if each.weight
    ):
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
