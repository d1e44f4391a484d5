"""How likely each scenario now is, cut down to what a person can take in."""

import heapq
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rich.console import RenderableType, group
from rich.table import Table
from rich.text import Text

from ctpd.model.belief import Belief
from ctpd.model.hazards import ROUNDING, Hazard
from ctpd.model.weather import Weather
from ctpd.ui import text

_NOTICEABLE = 0.005  # a change of a chance
_BAR = 10  # cells
_LONGEST_NAME = 40


class Line(NamedTuple):
    """One row of a hazard's table of chances."""

    name: str  # of a scenario, or none, or several others together
    chance: float
    weight: float  # its chance before any road was seen
    drawn: bool  # it is the true one, and the weather is revealed


class Outlook(NamedTuple):
    """How likely each scenario of one hazard now is."""

    hazard: str
    lines: list[Line]
    contradicted: bool  # no scenario allows what was reported


def outlooks(
    belief: Belief,
    before: Belief | None,
    weather: Weather | None = None,
    *,
    hazards: int = 3,
    scenarios: int = 4,
) -> list[Outlook]:
    """Return the chances of the scenarios of at most so many hazards.

    Of more, it picks those of which most was learnt since `before`, and then since the start.
    A weather is given only if it is revealed, since the scenarios that it drew are then marked.
    """
    all_hazards, now = belief.instance.hazards, belief.scenario_chances()
    shown: Sequence[int] = range(len(all_hazards))
    if len(shown) > hazards:
        then = before.scenario_chances() if before else now
        news = {
            at: (_shift(now[at], then[at]), _shift(now[at], hazard.weights))
            for at, hazard in enumerate(all_hazards)
        }
        shown = heapq.nlargest(hazards, (at for at in news if any(news[at])), key=news.__getitem__)
    contradicted, found = belief.contradicted_hazards(), []
    for at in shown:
        hazard = all_hazards[at]
        drawn = _outcome(hazard, weather.scenarios[at]) if weather else None
        lines = _lines(hazard, now[at], drawn, scenarios)
        found.append(Outlook(_brief(hazard.name), lines, at in contradicted))
    return found


def _brief(name: str) -> str:
    return text.shortened(name, _LONGEST_NAME)


def _outcome(hazard: Hazard, scenario: int | None) -> int:
    return len(hazard.scenarios) if scenario is None else scenario


def _shift(one: list[float], other: list[float]) -> float:
    """Return the total variation distance of two distributions, or 0 if it is too small to show."""
    distance = sum(abs(a - b) for a, b in zip(one, other, strict=True)) / 2
    return distance if distance >= _NOTICEABLE else 0.0


def _lines(hazard: Hazard, chances: list[float], drawn: int | None, most: int) -> list[Line]:
    """List a few scenarios in their order. Of many, list the likeliest and sum up the rest."""
    names, weights = [*(each.name for each in hazard.scenarios), "none"], hazard.weights
    shown, rest = [at for at, weight in enumerate(weights) if weight], []
    if len(shown) > most + 1:
        kept = heapq.nlargest(most, shown, key=lambda at: (at == drawn, chances[at]))
        shown, rest = sorted(kept, key=lambda at: -chances[at]), [*{*shown} - {*kept}]
    lines = [Line(_brief(names[at]), chances[at], weights[at], at == drawn) for at in shown]
    if rest:
        chance, weight = (min(1.0, sum(each[at] for at in rest)) for each in (chances, weights))
        lines.append(Line(f"{len(rest):,} others", chance, weight, False))
    return lines


def percent(chance: float) -> str:
    """Write a chance to a tenth of a percent. Only a certainty is 0.0% or 100.0%."""
    if 0 < chance < 0.0005 or 0.9995 < chance < 1 - ROUNDING:
        return "<0.1%" if chance < 0.5 else ">99.9%"
    return f"{chance:.1%}"


def describe_left_out(belief: Belief, shown: list[Outlook]) -> str:
    """Count the hazards that are not shown, in words that are empty if there are none."""
    count = len(belief.instance.hazards) - len(shown)
    if not count:
        return ""
    return f"and {text.count(count, 'more hazard')}" if shown else f"No news of {count:,} hazards"


def describe_draws(hazards: Sequence[Hazard], weather: Weather, most: int = 3) -> str:
    """Name the scenarios that a weather drew, in a sentence."""
    drawn = [
        f"{_brief(hazard.scenarios[at].name)} ({_brief(hazard.name)})"
        for hazard, at in zip(hazards, weather.scenarios, strict=True)
        if at is not None
    ]
    if not drawn:
        return "None of the scenarios came true."
    more = f" and {len(drawn) - most:,} more" if len(drawn) > most else ""
    label = "scenario" if len(drawn) == 1 else "scenarios"
    return f"The true {label}: {', '.join(drawn[:most])}{more}."


def as_line(outlook: Outlook) -> Text:
    """Write a hazard's chances on one line, as in "river: minor 40.0%, none 60.0%"."""
    parts = (
        Text(f"{each.name} {percent(each.chance)}{' (drawn)' if each.drawn else ''}")
        for each in outlook.lines
    )
    return Text.assemble(*_heading(outlook), ": ", Text(", ").join(parts))


@group()
def as_bars(shown: list[Outlook], left_out: str) -> Iterator[RenderableType]:
    """Draw each scenario's chance as a bar, under its hazard's name."""
    for outlook in shown:
        yield text.line(*_heading(outlook))
        table = Table.grid(padding=(0, 1), expand=True)
        table.add_column(ratio=1)
        table.add_column(width=_BAR)
        table.add_column(width=6, justify="right")
        for name, chance, _, drawn in outlook.lines:
            full = round(_BAR * chance)
            bar = Text.assemble(("█" * full, "cyan"), ("·" * (_BAR - full), "dim"))
            label = (f"✓ {name}", "bold magenta") if drawn else f"  {name}"
            table.add_row(text.line(label), bar, percent(chance))
        yield table
    if left_out:
        yield text.line((left_out, "dim"))


def _heading(outlook: Outlook) -> list[tuple[str, str]]:
    warning = " (no scenario fits)" if outlook.contradicted else ""
    return [(outlook.hazard, "cyan"), (warning, "yellow")]


def as_json(belief: Belief) -> dict[str, Any]:
    """Return the JSON keys `scenarios` and `contradicted`, or none for a map without hazards."""
    hazards = belief.instance.hazards
    if not hazards:
        return {}
    scenarios = [
        {"hazard": hazard.name, "scenario": name, "chance": chance}
        for hazard, chances in zip(hazards, belief.scenario_chances(), strict=True)
        for name, chance in zip([*(s.name for s in hazard.scenarios), None], chances, strict=True)
    ]
    contradicted = [hazards[at].name for at in belief.contradicted_hazards()]
    return {"scenarios": scenarios, "contradicted": contradicted}
