"""The roads to protect, or the places for sensors, in plain sentences and as a table."""

from collections.abc import Mapping
from typing import Any

from rich.text import Text

from ctpd.model.units import METRES, format_cost
from ctpd.streets.naming import name_roads
from ctpd.town.analysis import CLAIRVOYANT, PRICE, ROADS, SCOUT, Findings, Protection
from ctpd.ui import text
from ctpd.ui.tables import Row, Table
from ctpd.ui.town_words import amount, amount_of, describe_limit, flood_clause

_RULES = {
    "singles": "the best single road each time",
    "chains": "the best chain of roads each time",
    "use": "the busiest roads at risk",
}


def remedy_sentences(findings: Findings) -> list[str]:
    """Say what the analysis's remedy would do, or that nothing helps, if it has one."""
    remedy = findings.analysis.remedy
    if remedy is None:
        return []
    protects = isinstance(remedy, Protection)
    if not findings.steps:
        if findings.status != "done":
            return [f"The {'roads' if protects else 'sensors'} are not chosen yet."]
        return [_why_no_road_helps(findings) if protects else "No sensor would shorten the trips."]
    sentences = [_what_roads_gain(findings) if protects else _what_sensors_save(findings)]
    last, key = findings.steps[-1], "gain" if protects else "saving"
    if last[f"{key}_ci95"] and last[key] <= last[f"{key}_ci95"]:
        sentences.append("That is within the margin of error, so it may be no help at all.")
    return sentences


def _harmed(findings: Findings) -> float:
    """Return the weight that closures cut off or make late, which is the most to be gained."""
    summary: Mapping[str, Any] = findings.overall.summary
    if findings.analysis.within is None:
        return float(summary["cut_off"])
    return float(round(summary["within_dry"] - summary[f"within_{CLAIRVOYANT}"], 6))


def _why_no_road_helps(findings: Findings) -> str:
    if _harmed(findings) > 0:
        return "No roads were found that would help within this budget."
    has_limit = findings.analysis.within is not None
    harm = "make nobody late who knows of them" if has_limit else "cut nobody off"
    return f"Protecting roads would not help, since closures {harm}."


def _what_roads_gain(findings: Findings) -> str:
    steps, town = findings.steps, findings.analysis.town
    work = text.count(sum(len(step["roads"]) for step in steps), "road")
    if all(step["metres"] is not None for step in steps):
        work += f" ({format_cost(sum(step['metres'] for step in steps), METRES)})"
    gain, harmed = steps[-1]["gain"], _harmed(findings)
    part = "about all" if gain >= harmed > 0 else amount(gain)
    helped = f"{part} of the {amount_of(town, harmed)}"
    opening = f"On average{flood_clause(town)}, protecting {work} would"
    if findings.analysis.within is None:
        return f"{opening} reconnect {helped} cut off."
    return f"{opening} bring {helped} late or cut off back {describe_limit(findings)}."


def _what_sensors_save(findings: Findings) -> str:
    last, unit = findings.steps[-1], findings.analysis.town.instance.network.unit
    sensors = text.count(len(findings.steps), "sensor")
    if last["saving"] <= 0:
        return f"{sensors} did not shorten the mean trip in trials."
    words = f"{sensors} would shorten the mean trip by {format_cost(last['saving'], unit)}"
    words += flood_clause(findings.analysis.town)
    if last["gap_closed"] is not None:
        share = text.rough_percent(min(last["gap_closed"], 1))
        words += f", which closes {share} of the gap to knowing every closure"
    return f"{words}."


def remedy_table(findings: Findings) -> Table:
    """Return the steps or the sensors in order, without the columns that none has a figure in."""
    protects, rows = isinstance(findings.analysis.remedy, Protection), []
    for number, step in enumerate(findings.steps, 1):
        name = text.plain(step["name"]) + (" (required)" if step.get("required") else "")
        row: Row = {"#": str(number), "where": Text(name)}
        rows.append(row | (_step_cells if protects else _sensor_cells)(findings, step))
    headers = rows[0] if rows else {}
    return Table([key for key in headers if any(row[key] != text.MISSING for row in rows)], rows, 2)


def _step_cells(findings: Findings, step: Mapping[str, Any]) -> Row:
    remedy = findings.analysis.remedy
    assert isinstance(remedy, Protection)
    cells: Row = {
        "length": text.MISSING if step["metres"] is None else format_cost(step["metres"], METRES),
        "water": text.MISSING if step["depth"] is None else f"{step['depth']:.2f} m",
    }
    if remedy.measure == ROADS:
        cells["roads so far"] = f"{step['spent']:,.0f}"
    elif remedy.measure == PRICE:
        cells["spent so far"] = f"{step['spent']:,.2f}".removesuffix(".00")
    else:
        cells["so far"] = format_cost(step["spent"], METRES)
    return cells | {gain_heading(findings): amount(step["gain"], step["gain_ci95"])}


def _sensor_cells(findings: Findings, sensor: Mapping[str, Any]) -> Row:
    unit, largest = findings.analysis.town.instance.network.unit, findings.steps[-1]["saving"]
    return {
        "closed": text.whole_percent(sensor["p_blocked"]),
        "saving": text.with_interval(sensor["saving"], sensor["saving_ci95"], largest, unit),
        "of the gap": text.percent(sensor["gap_closed"]),
    }


def gain_heading(findings: Findings) -> str:
    """Return what becomes of the people whom protected roads help."""
    return "reconnected" if findings.analysis.within is None else "now in time"


def remedy_notes(findings: Findings) -> list[str]:
    """Say how to read the table, and what simpler rules would gain."""
    if not findings.steps:
        return []
    if isinstance(findings.analysis.remedy, Protection):
        notes = [
            "Length and the deepest water are a step’s own. The other figures include the earlier"
            " steps, and are for someone who knows the closures, ± a 95% interval."
        ]
    else:
        habit = "plans for closures" if SCOUT in findings.analysis.policies else "has a satnav"
        notes = [
            f"A saving includes the earlier sensors, and is for someone who {habit}, ± a 95%"
            " interval. A road that seldom closes may still tell much about the others."
        ]
    if findings.rivals:
        gains = (
            f"{amount(each['gain'], each['gain_ci95'])} by taking {_RULES[each['rule']]}"
            for each in findings.rivals
        )
        notes.append(f"For the same budget, simpler rules would help {'; '.join(gains)}.")
    return notes


def given_sensors(findings: Findings) -> list[str]:
    """Say which roads the travellers know of before setting out, if there are any."""
    network, roads = findings.analysis.town.instance.whole_network, findings.analysis.sensors
    if not roads:
        return []
    return [
        f"Before setting out, travellers learn from sensors the state of"
        f" {text.count(len(roads), 'road')}: {text.plain(name_roads(network, roads))}."
    ]
