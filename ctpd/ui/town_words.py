"""The words and numbers that all accounts of a town share."""

import math

from ctpd.model.units import format_cost
from ctpd.town.analysis import Analysis, Findings, Protection, Sensing, Town
from ctpd.ui import text

_REMEDIES: dict[type, str] = {Protection: "Roads to protect first", Sensing: "Where to put sensors"}
_SINGULARS = {"places": "place", "people": "person"}


def subject_of(analysis: Analysis) -> str:
    """Return what the analysis is about, as a title."""
    who = "crews can still reach" if analysis.town.from_depots else "can still reach help"
    return _REMEDIES.get(type(analysis.remedy), f"Who {who}")


def chance_words(town: Town) -> str:
    """Return what follows a scenario's percentage in this town, such as "of floods"."""
    return text.chance_words({each.name: sum(each.weights[:-1]) for each in town.instance.hazards})


def flood_clause(town: Town) -> str:
    """Return " when a flood comes" if all the figures take one as given, and else nothing."""
    return " when a flood comes" if chance_words(town) == text.OF_FLOODS else ""


def noun_for(town: Town) -> str:
    """Return what the town's weights count: "people", or "places" if each origin counts as one."""
    return "places" if (town.origins.weights == 1).all() else "people"


def amount_of(town: Town, weight: float) -> str:
    """Write a weight with its noun, as in "1 person" or "2,400 places"."""
    shown, noun = amount(weight), noun_for(town)
    return f"{shown} {_SINGULARS[noun] if shown == '1' else noun}"


def amount(weight: float | None, ci95: float | None = None) -> str:
    """Write a number of people with any interval. It is whole, unless it is a small expectation."""
    if weight is None or math.isnan(weight):
        return text.MISSING
    shown = f"{weight:z,.0f}" if weight >= 9.95 or weight <= 0 else f"{weight:.2g}"
    if 0 < weight < 0.1:
        shown = "under 0.1"
    if not ci95:
        return shown
    return f"{shown} ± {math.ceil(ci95):,}" if weight >= 9.95 else f"{shown} ± {ci95:.1f}"


def describe_limit(findings: Findings) -> str:
    """Write the most that a trip may cost, as in "within 15 min"."""
    limit = format_cost(
        findings.analysis.within or 0.0, findings.analysis.town.instance.network.unit
    )
    return f"within {limit.replace('.0 ', ' ')}"
