"""The part of a town's page that shows the roads to protect, or the sensors."""

from collections.abc import Sequence
from typing import Any

from ctpd.model.cuts import pieces_of
from ctpd.model.instance import Instance
from ctpd.model.units import METRES, display_unit
from ctpd.town.analysis import PRICE, ROADS, Findings, Protection
from ctpd.ui.remedy import gain_heading, remedy_table
from ctpd.ui.town_words import noun_for


def pack_remedy(findings: Findings) -> dict[str, Any]:
    """Return the steps or sensors, their table and their curve, as `remedy.js` takes them."""
    instance, remedy = findings.analysis.town.instance, findings.analysis.remedy
    protects, table = isinstance(remedy, Protection), remedy_table(findings)
    return {
        "protects": protects,
        "headings": table.headers[1:],
        "steps": [
            {
                "roads": _as_drawn(instance, step["roads"] if protects else [step["road"]]),
                "cells": [str(cell) for cell in cells[1:]],
            }
            for step, cells in zip(findings.steps, table.cells, strict=True)
        ],
        "given": findings.analysis.sensors,
        "curve": _curve(findings),
    }


def _as_drawn(instance: Instance, roads: Sequence[int]) -> list[int]:
    """Return the roads' numbers on the page's map, where a goal may have cut one in pieces."""
    pieces = pieces_of(instance.whole_network, instance.cuts) if instance.cuts else {}
    return [*roads, *(each.road for road in roads for each in pieces.get(road, ()))]


def _curve(findings: Findings) -> dict[str, Any] | None:
    """Return the points [spent, gain, its interval] and the axes' titles, if anything is gained."""
    remedy, steps = findings.analysis.remedy, findings.steps
    if not (isinstance(remedy, Protection) and any(step["gain"] > 0 for step in steps)):
        return None
    if remedy.measure in (ROADS, PRICE):
        across, size = "roads protected" if remedy.measure == ROADS else "spent", 1.0
    else:
        unit, size = display_unit(steps[-1]["spent"], METRES)
        across = f"{unit} protected"
    return {
        "points": [(each["spent"] / size, each["gain"], each["gain_ci95"] or 0) for each in steps],
        "across": across,
        "up": f"{noun_for(findings.analysis.town)} {gain_heading(findings)}",
    }
