"""The words and numbers that all accounts of a town share."""

import math

from ctpd.model.units import format_cost
from ctpd.town.analysis import Findings, Town
from ctpd.ui import text


def noun_for(town: Town) -> str:
    """Return what the town's weights count: "people", or "places" if each origin counts as one."""
    return "places" if (town.origins.weights == 1).all() else "people"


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
