"""A town's findings as layers for a GIS, and its origins and steps as tables."""

import io
import math
import re
from typing import Any

import shapely

from ctpd.geo.lines import course_of
from ctpd.town.analysis import Columns, Figures, Findings, Protection
from ctpd.town.figures import origin_rows, rows_of
from ctpd.ui.layers import Feature, Layers, every_road
from ctpd.ui.tables import write_csv
from ctpd.ui.town import offered_strata

# Only these are repeated for each scenario, beside each traveller's cost and who is in time.
_BY_SCENARIO = "p_reachable", "p_blocked", "p_flooded", "cut_off"
_LONGEST_SUFFIX = 24
_STEP_KEYS = "roads", "name", "metres", "depth", "price", "spent", "gain", "gain_ci95", "required"
_SENSOR_KEYS = "road", "name", "x", "y", "p_blocked", "saving", "saving_ci95", "gap_closed"


def town_layers(findings: Findings) -> Layers:
    """Return the origins, districts, goals, roads and any remedy, each with its figures."""
    town = findings.analysis.town
    instance, network = town.instance, town.instance.network
    assert network.coordinates is not None
    strata = {_suffix(at, each): each for at, each in enumerate(offered_strata(findings), 1)}
    overall = findings.overall
    origins, areas, goals, roads = (
        rows_of(columns | _by_scenario(findings, strata, part))
        for part, columns in (
            ("origins", {"weight": town.origins.weights}),  # `origin_rows` has the rest
            ("areas", overall.areas),
            ("goals", overall.goals),
            ("roads", overall.roads),
        )
    )
    points = [None if math.isnan(x) else (x, y) for x, y in town.origins.xy.tolist()]
    kind = "depot" if town.from_depots else "goal"
    others = {
        "areas": [
            Feature("MultiPolygon", _polygons(shape), {"kind": "area", "area": name} | row)
            for (name, shape), row in zip(town.areas, areas, strict=True)
        ],
        "origins": [
            Feature("Point", point, {"kind": "origin"} | row | more)
            for point, row, more in zip(points, origin_rows(findings), origins, strict=True)
        ],
        "goals": [
            Feature("Point", network.coordinates[at], {"kind": kind, "name": name} | row)
            for at, name, row in zip(instance.goals, town.goal_names, goals, strict=True)
        ],
        **_remedy_layer(findings),
    }
    summary = {
        "analysis": findings.number,
        "status": findings.status,
        "weathers": findings.weathers,
        "unit": network.unit,
        "within": findings.analysis.within,
        "summary": findings.overall.summary,
        "scenarios": [
            {"suffix": suffix, "name": each.name, "chance": each.chance}
            for suffix, each in strata.items()
        ],
        "assumptions": [*instance.assumptions, *town.remarks],
    }
    if findings.rivals:
        summary["rivals"] = findings.rivals
    lines = every_road(network, roads.__getitem__)
    return Layers(instance, lines, [], "access", summary, others)


def origins_csv(findings: Findings) -> str:
    """Return a row for each origin, in the order of their file."""
    rows, out = origin_rows(findings), io.StringIO()
    write_csv(list(rows[0]), (list(row.values()) for row in rows), out)
    return out.getvalue()


def findings_csv(findings: Findings) -> str:
    """Return the table that an analysis was made for: its remedy's steps, or else its origins."""
    return steps_csv(findings) if findings.analysis.remedy else origins_csv(findings)


def steps_csv(findings: Findings) -> str:
    """Return a row for each step or sensor, in order."""
    out = io.StringIO()
    write_csv(_step_columns(findings), (list(row.values()) for row in _step_rows(findings)), out)
    return out.getvalue()


def _step_columns(findings: Findings) -> list[str]:
    protects = isinstance(findings.analysis.remedy, Protection)
    return ["step", *(_STEP_KEYS if protects else _SENSOR_KEYS)]


def _step_rows(findings: Findings) -> list[dict[str, Any]]:
    """Return the steps or sensors with their numbers, and with no list, which no field holds."""
    rows = []
    for number, step in enumerate(findings.steps, 1):
        row = step | {"step": number, "roads": " ".join(map(str, step.get("roads", ())))}
        rows.append({key: row[key] for key in _step_columns(findings)})
    return rows


def _remedy_layer(findings: Findings) -> dict[str, list[Feature]]:
    """Return the steps as lines, or else the sensors as points."""
    network, rows = findings.analysis.town.instance.whole_network, _step_rows(findings)
    if not isinstance(findings.analysis.remedy, Protection):
        sensors = [Feature("Point", (row["x"], row["y"]), {"kind": "sensor"} | row) for row in rows]
        return {"sensors": sensors}
    lines = ([course_of(network, road) for road in step["roads"]] for step in findings.steps)
    pairs = zip(lines, rows, strict=True)
    return {"steps": [Feature("MultiLineString", at, {"kind": "step"} | row) for at, row in pairs]}


def _suffix(number: int, scenario: Figures) -> str:
    """Return the end of a scenario's fields' names, which its number keeps apart from others'."""
    return "_".join(["", str(number), *re.findall(r"[a-z0-9]+", scenario.name.lower())])[
        :_LONGEST_SUFFIX
    ]


def _by_scenario(findings: Findings, strata: dict[str, Figures], part: str) -> Columns:
    travellers = findings.analysis.travellers
    keys = {
        *_BY_SCENARIO,
        *(f"{kind}_{name}" for kind in ("cost", "within") for name in travellers),
    }
    return {
        key + suffix: column
        for suffix, figures in strata.items()
        for key, column in getattr(figures, part).items()
        if key in keys
    }


def _polygons(shape: str | None) -> Any:
    """Return a district's shape as the coordinates of a MultiPolygon, or None if it has none."""
    parts = shapely.get_parts(shapely.from_wkt(shape))
    polygons = [each.__geo_interface__["coordinates"] for each in parts if each.area]
    return polygons or None
