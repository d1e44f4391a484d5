"""A town's findings in plain sentences, and in tables for the terminal."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from rich.console import RenderableType, group
from rich.text import Text

from ctpd.model.units import METRES, SECONDS, format_cost
from ctpd.town.analysis import CLAIRVOYANT, SATNAV, SCOUT, Columns, Figures, Findings, Town
from ctpd.town.figures import rows_of
from ctpd.ui import text
from ctpd.ui.names import describe_place
from ctpd.ui.remedy import given_sensors, remedy_notes, remedy_sentences, remedy_table
from ctpd.ui.tables import Row, Table
from ctpd.ui.town_words import (
    amount,
    amount_of,
    chance_words,
    describe_limit,
    flood_clause,
    noun_for,
)

_HABITS = {
    CLAIRVOYANT: "knowing every closure",
    SATNAV: "with a satnav",
    SCOUT: "planning for closures",
}
_VERBS = {SECONDS: "takes", METRES: "is", None: "costs"}
_UNFINISHED = "The analysis is not finished, so these figures may change."
_ABOUT_THE_SAME = 0.005  # the share by which two costs may then differ
_MOST_ROWS = 6
_MOST_NAMED = 3
_NAME_WIDTH = 26
_MOST_STRATA = 12
_MOST_ROWS_IN_STRATA = (
    700_000  # which bounds a file's size; a road's few figures count as a quarter
)


def headline(findings: Findings, scenario: Figures | None = None) -> list[str]:
    """Say who is cut off, how long the others take and who is in time, in a scenario or in all.

    What a remedy would do comes first. It is known only over all scenarios.
    """
    summary = (scenario or findings.overall).summary
    sentences = [] if scenario else remedy_sentences(findings)
    sentences += [_who_is_cut_off(findings, scenario), *_how_long(findings, summary)]
    if findings.analysis.within is not None:
        sentences.append(_who_is_in_time(findings, summary))
    sentences += _other_cases(findings, scenario)
    if findings.status != "done":
        sentences.append(_UNFINISHED)
    return sentences


def goal_labels(town: Town) -> list[str]:
    """Name each goal or depot. One that has only its junction's id goes by its streets."""
    network, pairs = town.instance.network, zip(town.goal_names, town.instance.goals, strict=True)
    return [
        describe_place(network, at) if name == network.locations[at] else text.plain(name)
        for name, at in pairs
    ]


def offered_strata(findings: Findings) -> list[Figures]:
    """Choose the scenarios that a file has room for: the worst, and the likeliest, in order."""
    town, strata = findings.analysis.town, findings.strata if len(findings.strata) > 1 else []
    rows = len(town.origins.names) + len(town.areas) + len(town.instance.roads) // 4
    room = min(_MOST_STRATA, max(1, _MOST_ROWS_IN_STRATA // rows))
    worst = max(strata, key=lambda each: each.summary["cut_off"] or 0, default=None)
    ranked = sorted(strata, key=lambda each: (each is not worst, -each.chance))
    return [each for each in strata if any(each is kept for kept in ranked[:room])]


def _scenario_name(findings: Findings, row: Mapping[str, Any]) -> str:
    if row["scenario"] is None:
        return text.plain(f"no {row['hazard']}")
    is_clear = len(findings.analysis.town.instance.hazards) == 1 or row["scenario"] == row["hazard"]
    return text.plain(row["scenario"] if is_clear else f"{row['hazard']}: {row['scenario']}")


def _share(weight: float, summary: Mapping[str, Any]) -> str:
    """Write a share of everyone, in which the rounding of sums does not hide that it is all."""
    return text.rough_percent(round(weight / (summary["weight"] or 1.0), 9))


def _who_is_cut_off(findings: Findings, scenario: Figures | None) -> str:
    town = findings.analysis.town
    summary: Mapping[str, Any] = (scenario or findings.overall).summary
    everyone, cut_off = amount_of(town, summary["weight"]), summary["cut_off"]
    is_alone = amount(summary["weight"]) == "1"
    are, lose = ("is", "loses") if is_alone or amount(cut_off) == "1" else ("are", "lose")
    fate = f"{are} cut off from every depot" if town.from_depots else f"{lose} every route to help"
    words = f"{amount(cut_off)} of {everyone} ({_share(cut_off, summary)}) {fate}."
    if not cut_off and is_alone:
        state = "no more cut off than on a dry day" if summary["disconnected"] else "never cut off"
        words = f"the {everyone} is {state}."
    elif not cut_off and summary["disconnected"]:
        words = f"no more of the {everyone} {fate} than on a dry day."
    elif not cut_off:
        words = f"none of the {everyone} {fate}."
    if scenario:
        words = f"{text.plain(scenario.name)}: {words}"
    elif cut_off and (len(findings.strata) > 1 or summary["cut_off_ci95"] != 0):
        words = f"on average{flood_clause(town)}, {words}"
    elif clause := flood_clause(town):
        words = f"{clause.lstrip()}, {words}"
    if findings.analysis.remedy:
        words = f"{words.removesuffix('.')}, as things are."
    return words[0].upper() + words[1:]


def _other_cases(findings: Findings, scenario: Figures | None) -> Iterator[str]:
    summary = (scenario or findings.overall).summary
    worst = max(findings.scenarios, key=lambda each: each["cut_off"] or 0, default=None)
    if worst and not scenario and amount(worst["cut_off"]) != amount(summary["cut_off"]):
        name, chance = _scenario_name(findings, worst), text.rough_percent(worst["chance"])
        harm, words = amount(worst["cut_off"]), chance_words(findings.analysis.town)
        yield f"The worst scenario, “{name}” ({chance} {words}), cuts off {harm}."
    if summary["cut_off_ci95"] is None:
        yield "Too few weathers were simulated to tell how far off that may be."
    if summary["disconnected"]:
        yield f"Even on a dry day there is no route for {amount(summary['disconnected'])}."


def _how_long(findings: Findings, summary: Mapping[str, Any]) -> Iterator[str]:
    town, name = findings.analysis.town, _leading_traveller(findings)
    unit = town.instance.network.unit
    cost, dry, least = (summary[f"cost_{each}"] for each in (name, "dry", CLAIRVOYANT))
    if cost is None:
        return
    trip = "a crew’s trip" if town.from_depots else "the trip"
    if summary["cut_off"]:
        trip += " to the rest" if town.from_depots else " for the rest"
    takes = f"{trip} {_VERBS[unit]} {format_cost(cost, unit)}"
    if _nothing_closes(findings):
        yield f"No road ever closes, and {takes}."
        return
    words = (
        f"{_HABITS[name].capitalize()}, {takes}. That is {_compared(cost, dry, unit)} on a dry day"
    )
    if name != CLAIRVOYANT:
        words += f", and {_compared(cost, least, unit)} if every closure were known"
    yield f"{words}."
    if name == SATNAV and (planned := summary.get(f"cost_{SCOUT}")) is not None:
        if planned < (1 - _ABOUT_THE_SAME) * cost:
            yield f"Planning for closures cuts the trip to {format_cost(planned, unit)}."
        else:
            yield "Planning for closures saves nothing here."


def _nothing_closes(findings: Findings) -> bool:
    """Tell whether every day is a dry day, on which the travellers do not differ."""
    overall = findings.overall
    return not (overall.roads["p_blocked"].any() or overall.goals["p_flooded"].any())


def _leading_traveller(findings: Findings) -> str:
    """Return the traveller of whom the sentences speak, which is the most ordinary one."""
    return next(
        name for name in (SATNAV, SCOUT, CLAIRVOYANT) if name in findings.analysis.travellers
    )


def _compared(cost: float, other: float, unit: str | None) -> str:
    """Compare two costs, as in "26% longer than"."""
    if abs(cost - other) <= _ABOUT_THE_SAME * other:
        return "about the same as"
    more, less = ("longer", "shorter") if unit else ("more", "less")
    share = f"{abs(cost / other - 1):,.0%} " if other else ""
    return f"{share}{more if cost > other else less} than"


def _who_is_in_time(findings: Findings, summary: Mapping[str, Any]) -> str:
    town, name = findings.analysis.town, _leading_traveller(findings)
    in_time, dry = (_share(summary[f"within_{each}"], summary) for each in (name, "dry"))
    reach = "are reached" if town.from_depots else "reach help"
    words = f"{in_time} of all {noun_for(town)} {reach} {describe_limit(findings)}"
    if _nothing_closes(findings):
        return f"{words.capitalize()}."
    return (
        f"{_HABITS[name].capitalize()}, {words},"
        f" {'as' if in_time == dry else f'against {dry}'} on a dry day."
    )


def counted_apart(findings: Findings) -> Iterator[str]:
    """Describe the origins that are off the roads, have no route, or may be under water."""
    town, columns = findings.analysis.town, findings.overall.origins
    off_road = town.origins.are_off_road
    for kind, chosen in (
        ("Too far from any road", off_road),
        ("No route even on a dry day", np.isnan(columns["cost_dry"]) & ~off_road),
        ("Sometimes under water themselves", columns["p_flooded"] > 0),
    ):
        if not len(found := np.flatnonzero(chosen)):
            continue
        words = text.count(len(found), "place")
        if noun_for(town) == "people":
            words += f" with {amount_of(town, town.origins.weights[found].sum())}"
        first = (town.origins.names[at] for at in found[:_MOST_NAMED])
        names = [f"'{text.shortened(name, _NAME_WIDTH)}'" for name in first]
        yield f"{kind}: {words} ({', '.join(names)}{', …' if len(found) > _MOST_NAMED else ''})."


@group()
def render_access(findings: Findings) -> Iterator[RenderableType]:
    """Yield the headline, the tables, and what a reader must know of them."""
    town = findings.analysis.town
    first, *others = _brief_headline(findings) if findings.analysis.remedy else headline(findings)
    yield Text(" ").join([Text(first, "bold"), *map(Text, others)])
    extent = f"{text.count(findings.weathers, 'weather')}, seed {findings.analysis.seed}"
    yield Text(f"\nAnalysis {findings.number}: {findings.status}, {extent}\n")
    if not findings.analysis.remedy:
        yield from _tables(findings)
    elif findings.steps:
        yield remedy_table(findings)
        how_to_read, *rivals = remedy_notes(findings)
        yield Text(f"{how_to_read}\n", "dim")
        yield from map(Text, rivals)
    yield from map(Text, given_sensors(findings))
    for each in (*town.instance.assumptions, *town.remarks):
        yield Text(text.plain(each), "yellow")


def _brief_headline(findings: Findings) -> list[str]:
    """Say what the remedy would do, and no more of the town than who is cut off."""
    sentences = [*remedy_sentences(findings), _who_is_cut_off(findings, None)]
    return sentences if findings.status == "done" else [*sentences, _UNFINISHED]


def _tables(findings: Findings) -> Iterator[RenderableType]:
    """Yield the tables of the town as it is, and the origins that they leave out."""
    town = findings.analysis.town
    yield _travellers(findings)
    yield Text("A trip is the mean of those that can arrive, ± a 95% interval.\n", "dim")
    yield from _first_rows(_scenarios(findings), "scenarios", "cut off most")
    yield from _first_rows(_districts(findings), "districts", "have most cut off")
    yield from _first_rows(_goals(findings), _goal_noun(town) + "s", "serve most")
    yield from map(Text, counted_apart(findings))


def _first_rows(table: Table, plural: str, reason: str) -> Iterator[RenderableType]:
    if not table.rows:
        return
    yield Table(table.headers, table.rows[:_MOST_ROWS])
    if len(table.rows) > _MOST_ROWS:
        yield Text(f"Of {len(table.rows):,} {plural}, these {reason}.", "dim")
    yield Text()


def _travellers(findings: Findings) -> Table:
    analysis, summary = findings.analysis, findings.overall.summary
    unit, rows = analysis.town.instance.network.unit, []
    for name in ("dry",) if _nothing_closes(findings) else ("dry", *analysis.travellers):
        cost, ci95 = summary[f"cost_{name}"], summary.get(f"cost_{name}_ci95")
        row: Row = {
            "traveller": f"{name}, {_HABITS[name]}" if name in _HABITS else "on a dry day",
            "trip": text.with_interval(
                cost, None if name == "dry" else ci95, summary["cost_dry"], unit
            ),
        }
        if analysis.within is not None:
            in_time = amount(summary[f"within_{name}"], summary.get(f"within_{name}_ci95"))
            row[describe_limit(findings)] = in_time
        rows.append(row)
    return Table(list(rows[0]), rows)


def _outcome(findings: Findings, figures: Mapping[str, Any]) -> Row:
    """Return the cells that scenarios and districts share."""
    name, unit = _leading_traveller(findings), findings.analysis.town.instance.network.unit
    row: Row = {
        "cut off": amount(figures["cut_off"], figures.get("cut_off_ci95")),
        f"{name} trip": text.cost(
            figures[f"cost_{name}"], findings.overall.summary["cost_dry"], unit
        ),
    }
    if findings.analysis.within is not None:
        in_time = figures[f"within_{name}"]
        row["in time"] = text.MISSING if in_time is None else _share(in_time, figures)
    return row


def _scenarios(findings: Findings) -> Table:
    scenarios, rows, heading = findings.scenarios, [], chance_words(findings.analysis.town)
    if len(scenarios) > _MOST_ROWS:
        scenarios = sorted(scenarios, key=lambda each: -(each["cut_off"] or 0))
    for each in scenarios:
        name = _scenario_name(findings, each)
        row: Row = {"scenario": _label(name), heading: text.percent(each["chance"])}
        rows.append(row | _outcome(findings, each))
    return _table(rows)


def _districts(findings: Findings) -> Table:
    town, rows = findings.analysis.town, []
    for name, figures in _greatest_first(
        "cut_off", [each.name for each in town.areas], findings.overall.areas
    ):
        row: Row = {"district": _label(name), noun_for(town): amount(figures["weight"])}
        rows.append(row | _outcome(findings, figures))
    return _table(rows)


def _goals(findings: Findings) -> Table:
    town, traveller = findings.analysis.town, _leading_traveller(findings)
    rows: list[Row] = [
        {
            _goal_noun(town): _label(name),
            "under water": text.percent(figures["p_flooded"]),
            "serves when dry": amount(figures["people_dry"]),
            f"with {traveller}": amount(figures[f"people_{traveller}"]),
        }
        for name, figures in _greatest_first(
            "people_dry", goal_labels(town), findings.overall.goals
        )
    ]
    return _table(rows)


def _goal_noun(town: Town) -> str:
    return "depot" if town.from_depots else "goal"


def _greatest_first(key: str, names: list[str], columns: Columns) -> list[tuple[str, Any]]:
    return sorted(zip(names, rows_of(columns), strict=True), key=lambda each: -(each[1][key] or 0))


def _label(name: str) -> Text:
    return Text(text.shortened(name, _NAME_WIDTH))


def _table(rows: list[Row]) -> Table:
    return Table(list(rows[0]) if rows else [], rows)
