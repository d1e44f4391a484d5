"""The page of an experiment: its answer, its roads on a map, a chart of travel, and its tables."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
from rich.text import Text

from ctpd.analysis.estimates import Distribution
from ctpd.analysis.report import Report
from ctpd.model.units import display_unit
from ctpd.streets.directions import street_name
from ctpd.ui import text
from ctpd.ui.answer import answer, best_result
from ctpd.ui.names import describe_position, describe_road
from ctpd.ui.pages.document import (
    Markup,
    describe_premise,
    document,
    filled,
    joined,
    policy_habit,
    tag,
    trip_title,
    with_bold_figures,
)
from ctpd.ui.pages.network import pack_network
from ctpd.ui.report import describe_status, report_details
from ctpd.ui.report_tables import scenario_summary, wide_scenario_table
from ctpd.ui.scene import CLAIRVOYANT_COLOUR, policy_colour
from ctpd.ui.tables import Table

_MOST_CURVE_POINTS = 1000
_MOST_STREETS = 100  # of those that were found blocked, for each policy
_SPACE_IN_A_FIGURE = re.compile(r" (?=±)|(?<=±) |(?<=\d) (?=(?:km|m|min|s|ms)\b)")
_TERMS = (
    "A weather is one way in which the roads may turn out to be blocked, and a run is one simulated"
    " trip in it. A policy chooses the route:"
)


def report_page(report: Report, shown: Iterable[Distribution]) -> str:
    """Return the page's HTML. Its tables cover the whole report, and its map those instances."""
    networks: list[dict[str, Any]] = []
    instances = [_instance(report, each, networks) for each in shown]
    if report.instances > 1:
        title = f"{report.instances:,} trips on roads that may be blocked"
    else:
        title = instances[0]["title"] if instances else f"A trip on {report.results[0].instance}"
    may_sense = any(result.sensings for result in report.results)
    premise = describe_premise(is_live=bool(report.live_run), may_sense=may_sense)
    body = filled(
        "report",
        heading=title,
        lead=f"{_subject(report)} {premise}",
        answer=with_bold_figures(answer(report)),
        assumptions=joined(tag("p", "assumption", each) for each in report.assumptions),
        terms="" if report.live_run else _terms(report),
        status=describe_status(report),
        details=joined(map(_block, report_details(report))),
    )
    data = {"networks": networks, "instances": instances, "several": report.instances > 1}
    credits = [network["attribution"] for network in networks]
    return document("report", title, body, data, helpers=["chart.js", "cards.css"], credits=credits)


def _subject(report: Report) -> str:
    where = f" on {report.results[0].instance}" if report.instances == 1 else ""
    if report.live_run:
        return f"A real trip{where}."
    if report.done < report.total:
        return f"A simulation{where}, with only {report.done:,} of its {report.total:,} runs done."
    return f"A simulation{where}."


def _terms(report: Report) -> str:
    """Explain the page's words to someone who has never seen ctpd."""
    names = dict.fromkeys(policy.partition(":")[0] for policy in report.policies)
    terms = f"{_TERMS} {'; '.join(f'“{name}” {policy_habit(name)}' for name in names)}."
    if any(result.backouts for result in report.results):
        terms += " Backing out of a one-way street counts as twice its length."
    return terms


def _instance(
    report: Report, shown: Distribution, networks: list[dict[str, Any]]
) -> dict[str, Any]:
    """Return what the page shows of one trip, and add its map to `networks` if that is new."""
    instance, network = shown.instance, pack_network(shown.instance)
    if network not in networks:
        networks.append(network)
    policies = [policy for policy, runs in shown.runs.items() if runs]
    best = best_result([each for each in report.results if each.instance == instance.name])
    return {
        "name": text.plain(instance.name),
        "title": trip_title(instance),
        "answer": answer(report, instance.name),
        "network": networks.index(network),
        "start": instance.start,
        "goals": instance.goals,
        "best": text.plain(best.policy),
        "policies": [
            _policy(shown, each, policy_colour(each, report.policies)) for each in policies
        ],
        "chart": None if report.live_run else _chart(report, shown, best.p_good),
        "scenarios": _scenarios(report, instance.name),
    }


def _policy(shown: Distribution, policy: str, colour: str) -> dict[str, Any]:
    """Return the roads that a policy used and found blocked, as data for the page's script."""
    blocked = shown.runs_finding_blocked[policy]
    streets = blocked_streets(shown, policy)
    return {
        "label": text.plain(policy),
        "colour": colour,
        "used": sorted(shown.road_shares[policy].items()),
        "found_blocked": [(road, shown.blocked_share(policy, [road])) for road in sorted(blocked)],
        "streets": streets[:_MOST_STREETS],
        "street_count": len(streets),
    }


def blocked_streets(shown: Distribution, policy: str) -> list[dict[str, Any]]:
    """List the streets that a policy found blocked, by the share of its runs that did.

    Each has its stretches, which are named by their cross streets and ranked alike. A run counts
    once, however many roads of a street or a stretch it found blocked.
    """
    network, found = shown.instance.network, shown.runs_finding_blocked[policy]
    streets: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for road in sorted(found):
        street = street_name(network, road)
        position = describe_position(network, road, alphabetical=True) if network.road_names else ""
        if street:
            streets[street][position or f"road {road}"].append(road)
        elif network.road_names:
            streets[f"Unnamed road {position or road}"][""].append(road)
        else:
            streets[describe_road(network, road)][""].append(road)

    def entry(name: str, roads: list[int]) -> dict[str, Any]:
        return {
            "name": text.plain(name),
            "share": shown.blocked_share(policy, roads),
            "roads": roads,
        }

    def ranked(entries: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
        return sorted(
            entries, key=lambda each: (-each["share"], -sum(len(found[at]) for at in each["roads"]))
        )

    return ranked(
        entry(street, [road for roads in stretches.values() for road in roads])
        | {"stretches": ranked(entry(where, roads) for where, roads in stretches.items() if where)}
        for street, stretches in streets.items()
    )


def _chart(report: Report, shown: Distribution, p_good: float | None) -> dict[str, Any] | None:
    """Return the share of all runs that arrive within so much travel, or None if none arrives."""
    if not any(shown.travel.values()):
        return None
    unit, size = display_unit(shown.longest_travel, shown.instance.network.unit)
    curves: list[dict[str, Any]] = [
        {
            "label": text.plain(policy),
            "colour": policy_colour(policy, report.policies),
            "points": _curve(shown.travel[policy], runs, size),
        }
        for policy, runs in shown.runs.items()
        if runs
    ]
    if shown.weathers:
        points = _curve(shown.clairvoyant_travel, shown.weathers, size)
        bound = {"label": "knowing every block", "colour": CLAIRVOYANT_COLOUR, "bound": True}
        curves.append(bound | {"points": points})
    meaning = "Higher and further left is better."
    if shown.instance.can_give_up:
        meaning += " A run that gives up never arrives, so a line ends at the share that did."
    elif p_good != 1:
        meaning += " Only weathers in which a goal can be reached are counted."
    if any(each.sensings for each in report.results if each.instance == shown.instance.name):
        meaning += " The price of sensing roads is included."
    may_give_up = shown.instance.can_give_up
    return {"curves": curves, "unit": unit, "meaning": meaning, "may_give_up": may_give_up}


def _curve(travel: list[float], runs: int, size: float) -> Any:
    """Return rising travel, each with the share of the runs that arrived within it.

    `size` is that of the chart's unit. Many points are thinned evenly.
    """
    ordered = np.sort(travel)
    kept = np.linspace(0, len(travel) - 1, min(len(travel), _MOST_CURVE_POINTS)).round().astype(int)
    steps = np.unique(ordered[kept])
    shares = np.searchsorted(ordered, steps, side="right") / runs
    return np.column_stack([steps / size, shares]).tolist()


def _scenarios(report: Report, instance: str) -> list[list[str]] | None:
    """Return a table of the scenarios that an instance drew, unless the summary has them all."""
    drawn = [each for each in report.scenario_results if each.instance == instance and each.runs]
    if not drawn or len(scenario_summary(report)) == len(report.scenario_results):
        return None
    table = wide_scenario_table(report, drawn)
    return [[*map(str, row[1:])] for row in (table.headers, *table.cells)]


def _block(part: Table | Text) -> Markup:
    """Turn one of the terminal's tables or notes into HTML."""
    if isinstance(part, Table):
        return tag("div", "table", _table(part))
    lines = _SPACE_IN_A_FIGURE.sub("\N{NO-BREAK SPACE}", str(part)).splitlines()
    return joined(tag("p", _style(part), line) for line in lines if line)


def _table(table: Table) -> Markup:
    def row(kind: str, cells: Iterable[object]) -> Markup:
        sides = ("" if at < table.labels else "number" for at in range(len(table.headers)))
        pairs = zip(sides, cells, strict=True)
        return tag("tr", "", *(tag(kind, f"{side} {_style(c)}".strip(), c) for side, c in pairs))

    head, body = row("th", table.headers), (row("td", cells) for cells in table.cells)
    return tag("table", "", tag("thead", "", head), tag("tbody", "", *body))


def _style(part: object) -> str:
    """Return a terminal's style, such as "dim" or "green", which is a class in `report.css`."""
    return str(part.style) if isinstance(part, Text) else ""
