"""An analysis's figures, from the sums of its weathers. Their keys are those of its JSON."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctpd.jit.arrays import Flags, Floats, Integers
from ctpd.model.cuts import are_under_water
from ctpd.town.analysis import ABSENT, Columns, Figures, Findings, Protection
from ctpd.town.estimates import Estimate, Moments, Sample
from ctpd.town.remedies import remedy_rows
from ctpd.town.simulation import ARRIVED, IN_TIME, PAID, PAID_WHEN_DRY, SQUARED, WEATHER, Sums
from ctpd.town.streets import flooded_among
from ctpd.town.study import Study

_STRATA_SHOWN = 12
_DIGITS = 12  # of a figure, beyond which is only the rounding of its sums


class WeatherTotals(NamedTuple):
    """What each of an analysis's weathers has come to for the town."""

    numbers: Integers  # [weathers]
    strata: Integers  # [weathers]
    outcomes: Integers  # [weathers, hazards]
    totals: Floats  # [weathers, travellers, 5] as in `Simulated`


def findings_of(
    number: int,
    status: str,
    study: Study,
    sums: Mapping[int, Sums],
    weathers: WeatherTotals,
    choice: bytes,
) -> Findings:
    """Return the findings of an analysis that has those sums, by stratum. There must be some.

    `choice` is that of its remedy, if it has one.
    """
    sums = dict(sorted(sums.items()))
    figures, strata = _Figures(study), study.strata
    worst = min(sums, key=lambda at: sums[at].areas[0, -1, WEATHER, ARRIVED] / sums[at].weathers)
    likeliest = sorted(sums, key=lambda at: (at != worst, -strata[at].chance))[:_STRATA_SHOWN]
    overall, remedy = figures.of("", sums), study.analysis.remedy
    steps, rivals = list[dict[str, Any]](), list[dict[str, Any]]()
    if remedy:
        key = "gain" if isinstance(remedy, Protection) else "saving"
        gains = rows_of(_with_interval(key, study.gains(sums)))
        steps, rivals = remedy_rows(study.analysis, choice, gains, overall.summary)
    return Findings(
        number=number,
        status=status,
        weathers=len(weathers.strata),
        analysis=study.analysis,
        curve_costs=study.simulator.curve_costs,
        overall=overall,
        strata=[figures.of(strata[at].name, {at: sums[at]}) for at in sorted(likeliest)],
        scenarios=list(figures.by_scenario(sums, weathers)),
        steps=steps,
        rivals=rivals,
    )


class _Figures:
    """Works out the figures of any of an analysis's strata together."""

    def __init__(self, study: Study) -> None:
        self._study, self._analysis, self._simulator = study, study.analysis, study.simulator
        town = study.analysis.town
        self._origins, self._network = town.origins, town.instance.network
        self._dry = study.simulator.dry_sums()
        goals, within = np.array(town.instance.goals), self._origins.roads != ABSENT
        places = np.append(self._origins.locations, goals)
        # By hazard and scenario, the origins and then the goals that are under water.
        self._flooded: list[list[Integers]] = []
        for hazard in town.instance.hazards:
            self._flooded.append([])
            for scenario in hazard.scenarios:
                is_wet = flooded_among(self._network, scenario, places)
                points = self._origins.roads[within], self._origins.along[within]
                is_wet[np.flatnonzero(within)] = are_under_water(scenario, *points)
                self._flooded[-1].append(np.flatnonzero(is_wet))

    def of(self, name: str, sums: Mapping[int, Sums]) -> Figures:
        """Return the figures given that one of those strata comes about."""
        sample, strata = self._study.sample(sums), [self._study.strata[at] for at in sums]
        stacked, count = (
            Sums(*map(np.array, zip(*sums.values(), strict=True))),
            len(self._origins.weights),
        )
        flooded = np.average([self._p_flooded(each.weights) for each in strata], 0, sample.chances)
        blocked = np.average([self._p_blocked(each.weights) for each in strata], 0, sample.chances)
        areas = self._summaries(sample, stacked.areas, flooded[:count], slice(None))

        def by_traveller(prefix: str, dry: Floats, sampled: Floats) -> Columns:
            names = [prefix + each for each in ("dry", *self._analysis.travellers)]
            return dict(zip(names, [*dry, *sample.mean(sampled)], strict=True))

        ranks = np.argsort(np.argsort(self._simulator.instance.goals))
        curves = by_traveller("", self._dry.curves, stacked.curves)
        return Figures(
            name=name,
            chance=math.fsum(each.chance for each in strata),
            summary=rows_of(areas)[-1],
            origins=self._of_origins(sample, stacked.origins, flooded[:count]),
            areas={key: column[:-1] for key, column in areas.items()},
            roads={"p_blocked": blocked} | by_traveller("people_", self._dry.roads, stacked.roads),
            goals={"p_flooded": flooded[count:]}
            | by_traveller("people_", self._dry.goals[:, ranks], stacked.goals[..., ranks]),
            curves={key: steps[:-1].cumsum() for key, steps in curves.items()},
        )

    def by_scenario(
        self, sums: Mapping[int, Sums], weathers: WeatherTotals
    ) -> Iterator[dict[str, Any]]:
        """Yield the town's summary given each outcome of each hazard that a weather has had."""
        sample, hazards = self._study.sample(sums), self._network.hazards
        priors = [np.array(each.weights) for each in hazards]
        for at, hazard in enumerate(hazards):
            for outcome in np.unique(weathers.outcomes[:, at]).tolist():
                is_own = weathers.outcomes[:, at] == outcome
                by_stratum = [weathers.totals[is_own & (weathers.strata == each)] for each in sums]
                products = np.array([np.einsum("wti,wtj->tij", each, each) for each in by_stratum])
                given = [
                    *priors[:at],
                    1.0 * (np.arange(len(priors[at])) == outcome),
                    *priors[at + 1 :],
                ]
                flooded = self._p_flooded(given)[: len(self._origins.weights)]
                (summary,) = rows_of(
                    self._summaries(sample, products[:, :, None], flooded, slice(-1, None))
                )
                yield {
                    "hazard": hazard.name,
                    "scenario": [*(each.name for each in hazard.scenarios), None][outcome],
                    "chance": priors[at].item(outcome),
                    "weathers": int(is_own.sum()),
                } | summary

    def _of_origins(self, sample: Sample, sums: Floats, p_flooded: Floats) -> Columns:
        """Return each origin's figures, from [strata, travellers, origins, 4] sums."""
        dry_costs, has_limit = self._simulator.dry_costs, self._analysis.within is not None
        has_way = dry_costs < np.inf
        columns = {
            "weight": self._origins.weights,
            "cost_dry": np.where(has_way, dry_costs, np.nan),
        }

        def add_share(key: str, hits: Floats) -> None:
            share = sample.share(hits)
            columns.update(_with_interval(key, share._replace(ci95=share.ci95 * has_way)))

        columns["p_flooded"] = p_flooded
        add_share("p_reachable", sums[:, 0, :, ARRIVED])
        for at, name in enumerate(self._analysis.travellers):
            paid, arrived, squared = (sums[:, at, :, each] for each in (PAID, ARRIVED, SQUARED))
            cost = sample.ratio(Moments(paid, arrived, squared, paid, arrived))
            columns |= _with_interval(f"cost_{name}", cost)
        if has_limit:
            columns["within_dry"] = self._dry.origins[0, :, IN_TIME]
            for at, name in enumerate(self._analysis.travellers):
                add_share(f"within_{name}", sums[:, at, :, IN_TIME])
        return columns

    def _summaries(
        self, sample: Sample, products: Floats, p_flooded: Floats, rows: slice
    ) -> Columns:
        """Return some rows of figures, among those of the areas and then of the town.

        `products` is [strata, travellers, rows, 5, 5], as in `Sums.areas`.
        """
        origins, dry = self._origins, self._dry.areas[0, rows, WEATHER]

        def summed(shares: Any) -> Floats:
            weights = origins.weights * shares
            by_area = np.bincount(origins.areas + 1, weights, self._study.question.areas + 1)
            return np.append(by_area[1:], weights.sum())[rows]

        def ratio(traveller: int, above: int, below: int) -> Estimate:
            return sample.ratio(Moments.among(products[:, traveller], above, below))

        columns = {
            "weight": summed(1.0),
            "disconnected": summed(self._simulator.dry_costs == np.inf),
            "off_road": summed(origins.are_off_road),
            "flooded": summed(p_flooded),
        }
        arrived = ratio(0, ARRIVED, WEATHER)
        cut_off = dry[:, ARRIVED] - arrived.value
        cut_off[cut_off <= 10.0**-_DIGITS * dry[:, ARRIVED]] = 0.0  # or rounding would leave some
        columns |= _with_interval("cut_off", arrived._replace(value=cut_off))
        columns |= _with_interval("cost_dry", ratio(0, PAID_WHEN_DRY, ARRIVED))
        for at, name in enumerate(self._analysis.travellers):
            columns |= _with_interval(f"cost_{name}", ratio(at, PAID, ARRIVED))
        if self._analysis.within is not None:
            columns["within_dry"] = dry[:, IN_TIME]
            for at, name in enumerate(self._analysis.travellers):
                columns |= _with_interval(f"within_{name}", ratio(at, IN_TIME, WEATHER))
        return columns

    def _p_flooded(self, weights: Sequence[Floats]) -> Floats:
        """Return the chance that each origin and then each goal is under water."""
        stays_dry = np.ones(len(self._origins.weights) + len(self._simulator.instance.goals))
        for by_scenario, own in zip(self._flooded, weights, strict=True):
            if any(map(len, by_scenario)):
                chances = np.zeros(len(stays_dry))
                for places, weight in zip(by_scenario, own, strict=False):
                    chances[places] += weight
                stays_dry *= np.maximum(1 - chances, 0.0)
        return 1 - stays_dry

    def _p_blocked(self, weights: Sequence[Floats]) -> Floats:
        blockage = self._network.blockage
        return blockage.exposure.expected(weights) if weights else blockage.p_blocked


def _with_interval(key: str, estimate: Estimate) -> Columns:
    return {key: estimate.value, f"{key}_ci95": estimate.ci95}


def with_none(column: NDArray[Any], is_missing: Flags) -> list[Any]:
    """Return a column as a list, with None where a value is missing."""
    cells = column.astype(object)
    cells[is_missing] = None
    return list(cells)


def rows_of(columns: Columns) -> list[dict[str, Any]]:
    """Turn columns into rows for JSON, in which a figure that is not known is None."""
    cells = [with_none(_rounded(each), ~np.isfinite(each)) for each in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]


@np.errstate(all="ignore")
def _rounded(column: Floats) -> Floats:
    scale = 10.0 ** np.clip(_DIGITS - np.ceil(np.log10(np.abs(column))), 0, 22)
    return np.asarray(np.where(scale > 1, (column * scale).round() / scale, column))


def origin_rows(findings: Findings) -> list[dict[str, Any]]:
    """Return a row for each origin, in the order of their file."""
    town, columns = findings.analysis.town, findings.overall.origins
    names = [*(each.name for each in town.areas), None]
    apart = [town.origins.are_off_road, np.isnan(columns["cost_dry"]), columns["p_flooded"] > 0]
    statuses = np.select(apart, ["off_road", "disconnected", "flooded"], "connected").tolist()
    labels = zip(town.origins.names, town.origins.areas.tolist(), statuses, strict=True)
    return [
        {"origin": origin, "area": names[area], "status": status} | row
        for (origin, area, status), row in zip(labels, rows_of(columns), strict=True)
    ]


def _remedy_json(findings: Findings) -> dict[str, Any]:
    remedy = findings.analysis.remedy
    if not isinstance(remedy, Protection):
        return {"sensors": findings.steps} if remedy else {}
    budget = {"budget": remedy.budget, "measure": remedy.measure}
    return budget | {"steps": findings.steps, "rivals": findings.rivals}


def as_json(findings: Findings) -> dict[str, Any]:
    """Return the findings as `ctpd access --json` prints them."""
    analysis, overall = findings.analysis, findings.overall
    town, network = analysis.town, analysis.town.instance.network
    people = [column for key, column in overall.roads.items() if key != "p_blocked"]
    used = np.flatnonzero(np.any(people, axis=0))
    roads = rows_of({key: column[used] for key, column in overall.roads.items()})
    streets = [
        network.road_names[at] or None if network.road_names else None for at in used.tolist()
    ]

    def named(key: str, names: Sequence[Any], rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [{key: name} | row for name, row in zip(names, rows, strict=True)]

    return {
        "analysis": findings.number,
        "status": findings.status,
        "unit": network.unit,
        "weathers": findings.weathers,
        "seed": analysis.seed,
        "travellers": list(analysis.travellers),
        "within": analysis.within,
        "from_depots": town.from_depots,
        "given_sensors": list(analysis.sensors),
        **_remedy_json(findings),
        "summary": overall.summary,
        "scenarios": findings.scenarios,
        "areas": named("area", [each.name for each in town.areas], rows_of(overall.areas)),
        "goals": named("goal", town.goal_names, rows_of(overall.goals)),
        "origins": origin_rows(findings),
        "roads": named("road", used.tolist(), named("name", streets, roads)),
        "assumptions": [*town.instance.assumptions, *town.remarks],
    }
