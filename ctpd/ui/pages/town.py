"""The page of a town's findings, for a council: who is cut off, and how long the others take."""

import re
from typing import Any

import numpy as np
import shapely

from ctpd.model.columns import Floats
from ctpd.model.units import display_unit
from ctpd.town.analysis import (
    ABSENT,
    CLAIRVOYANT,
    SATNAV,
    SCOUT,
    Figures,
    Findings,
    Sensing,
    Town,
)
from ctpd.ui import text
from ctpd.ui.pages.document import Markup, document, filled, joined, tag, with_bold_figures
from ctpd.ui.pages.network import pack_network, place_locations, place_points
from ctpd.ui.pages.remedy import pack_remedy
from ctpd.ui.remedy import given_sensors, remedy_notes
from ctpd.ui.town import counted_apart, goal_labels, headline, offered_strata
from ctpd.ui.town_words import amount, chance_words, noun_for, subject_of

_TRAVELLERS = {  # each one's label, and how it travels
    "dry": ("Dry day", "is the shortest route with every road open."),
    SATNAV: ("Satnav", "takes the shortest route, and finds a closure only on reaching it."),
    SCOUT: ("Plans ahead", "sees no more, but knows where closures are likely and avoids them."),
    CLAIRVOYANT: ("Knows all", "knows every closure before setting out. Nobody can do better."),
}
# An assumption offers its flags in brackets, which are of no use to the page's readers.
_FLAG_ADVICE = re.compile(r" \(--[^()]*\)|; --[^()]*(?=\))")
_MISSING = -1  # in a column of whole numbers
_COST_STEPS = 100  # at least, up to the cost of a long trip
_OUTLINE_SLACK = 1 / 5000  # of a district's size, by which its outline may be simplified
_CURVE_END = 0.995  # of those who arrive; a few stragglers would squeeze all the rest


def town_page(findings: Findings) -> str:
    """Return the page's HTML."""
    town = findings.analysis.town
    network, strata = town.instance.network, offered_strata(findings)
    title = f"{subject_of(findings.analysis)}: {town.instance.name}"
    travellers = [name for name in _TRAVELLERS if name in ("dry", *findings.analysis.travellers)]
    assumptions = (_FLAG_ADVICE.sub("", each) for each in town.instance.assumptions)
    notes = [*counted_apart(findings), *assumptions, *town.remarks]
    body = filled(
        "town",
        heading=title,
        answers=joined(_answer(*headline(findings, each)) for each in (None, *strata)),
        remedy="Sensors" if isinstance(findings.analysis.remedy, Sensing) else "Order of work",
        remedy_notes=joined(tag("p", "dim", each) for each in remedy_notes(findings)),
        goals="Depots" if town.from_depots else "Where help is",
        method=_method(findings, strata),
        travellers=joined(
            tag("li", "", tag("b", "", _TRAVELLERS[name][0]), " ", _TRAVELLERS[name][1])
            for name in travellers
        ),
        notes=joined(tag("li", "", each) for each in notes),
    )
    views = [findings.overall, *strata]
    long_trip = _long_trip(views, travellers)
    unit, size = display_unit(long_trip, network.unit)
    grain = size * 10 ** np.floor(np.log10(long_trip / size / _COST_STEPS))
    within = findings.analysis.within
    data = {
        "network": pack_network(town.instance),
        "noun": noun_for(town),
        "chance_words": chance_words(town),
        "from_depots": town.from_depots,
        "unit": unit,
        "grain": grain / size,
        "long_trip": long_trip / size,
        "limit": None if within is None else within / size,
        "travellers": [(name, _TRAVELLERS[name][0]) for name in travellers],
        "origins": _origins(town),
        "areas": [text.plain(each.name) for each in town.areas],
        "outlines": _outlines(town),
        "goals": [*zip(goal_labels(town), town.instance.goals, strict=True)],
        "remedy": pack_remedy(findings),
        "views": [_view(findings, each, travellers, size, grain) for each in views],
    }
    credits = [network.attribution]
    return document(
        "town",
        title,
        body,
        data,
        helpers=["chart.js", "cards.css", "town_scene.js", "remedy.js", "remedy.css"],
        credits=credits,
    )


def _answer(first: str, *others: str) -> Markup:
    details = (tag("li", "", with_bold_figures(each)) for each in others)
    return tag("div", "", tag("p", "", first), tag("ul", "", *details))


def _method(findings: Findings, offered: list[Figures]) -> str:
    words = (
        f"Nobody knows just which roads will close, so every trip was simulated in"
        f" {text.count(findings.weathers, 'possible pattern')} of closures, each counted by how"
        " likely it is. Someone is cut off when no open route is left. The length of a trip is an"
        " average over those who are not, and nobody gives up while a route may be open."
    )
    if (ci95 := findings.overall.summary["cut_off_ci95"]) and ci95 >= 1:
        words += f" With so many, the average number cut off is good to about ± {amount(ci95)}."
    if findings.analysis.town.from_depots:
        words += (
            " A crew sets out from the depot that is nearest on a dry day. If it finds no way, the"
            " next depot sends one, and both trips count. Knowing all, the best depot goes at once."
        )
    if offered and round(sum(each.chance for each in offered), 9) < 1:
        words += " The average is of all scenarios, though this page has room for only some."
    if findings.steps:
        words += (
            " The numbered places were chosen on some patterns and then tried on others, so that"
            " luck does not flatter them. All other figures are of the town as it is today."
        )
    return " ".join([words, *given_sensors(findings)])


def _long_trip(views: list[Figures], travellers: list[str]) -> float:
    """Return a cost that few trips exceed, which sets one scale for all the maps."""
    columns = (view.origins[f"cost_{name}"] for view in views for name in travellers)
    known = (costs[costs > 0] for costs in columns)
    return float(max((np.quantile(costs, 0.9) for costs in known if len(costs)), default=1.0))


def _origins(town: Town) -> dict[str, Any]:
    """Return what is the same of the origins in every scenario. One with no point is not drawn."""
    origins, network = town.origins, town.instance.network
    # The last row serves for ABSENT.
    junctions = np.vstack([place_locations(town.instance), [np.nan, np.nan]])
    points, on_road = junctions[origins.locations], origins.roads != ABSENT
    one, other = (
        junctions[ends[origins.roads[on_road]]] for ends in (network.end_a, network.end_b)
    )
    points[on_road] = one + (other - one) * origins.along[on_road, None]
    if network.coordinates:
        points = np.where(np.isnan(origins.xy), points, place_points(town.instance, origins.xy))
    return {
        "names": [text.plain(name) for name in origins.names],
        "weights": _brief(origins.weights),
        "areas": origins.areas.tolist(),
        "points": [None if np.isnan(x) else [round(x), round(y)] for x, y in points.tolist()],
    }


def _outlines(town: Town) -> list[Any]:
    """Return each district's rings and a point for its name, or None if it has no shape."""
    shapes = shapely.from_wkt([each.shape for each in town.areas])
    if not (len(shapes) and town.instance.coordinates):
        return [None] * len(shapes)
    shapes = shapely.transform(shapes, lambda xy: place_points(town.instance, xy))
    outlines: list[Any] = []
    for shape in shapes:
        if shape is None or not shape.area:
            outlines.append(None)
            continue
        rings = shapely.get_rings(shapely.get_parts(shape.simplify(shape.length * _OUTLINE_SLACK)))
        middle, *lines = (
            shapely.get_coordinates(each).round().astype(int).tolist()
            for each in (shape.representative_point(), *rings)
        )
        outlines.append({"middle": middle[0], "rings": lines})
    return outlines


def _view(
    findings: Findings, figures: Figures, travellers: list[str], size: float, grain: float
) -> dict[str, Any]:
    """Return one scenario's figures. Costs are in grains, and origins' and roads' chances in %."""
    origins, areas = figures.origins, figures.areas
    has_route = ~np.isnan(origins["cost_dry"])
    view: dict[str, Any] = {
        "name": text.plain(figures.name),
        "chance": figures.chance,
        "cut_off": figures.summary["cut_off"],
        "weight": figures.summary["weight"],
        "origins": {"cut_off": _percents(np.where(has_route, 1 - origins["p_reachable"], np.nan))},
        "areas": {key: _brief(areas[key]) for key in ("weight", "cut_off") if key in areas},
        "closed": _percents(figures.roads["p_blocked"]),
        "goals": {key: _brief(column) for key, column in figures.goals.items()},
        "curves": _curves(findings, figures, size),
    }
    for cost, within in ((f"cost_{name}", f"within_{name}") for name in travellers):
        view["origins"][cost] = _whole(origins[cost] / grain)
        if within in origins:
            view["origins"][within] = _percents(np.where(has_route, origins[within], np.nan))
        if cost in areas:
            view["areas"][cost] = _brief(areas[cost] / size)
        if within in areas:
            view["areas"][within] = _brief(areas[within])
    return view


def _curves(findings: Findings, figures: Figures, size: float) -> dict[str, Any]:
    """Return each traveller's rising points [cost, share of everyone], with one at the limit."""
    costs, limit = findings.curve_costs, findings.analysis.within
    curves = {name: each for name, each in figures.curves.items() if len(each) and each[-1] > 0}
    end = max((np.argmax(each >= _CURVE_END * each[-1]) for each in curves.values()), default=0)
    packed = {}
    for name, people in curves.items():
        points = dict(zip(costs[: end + 2].tolist(), people.tolist(), strict=False))
        if limit is not None:
            points[limit] = figures.summary[f"within_{name}"]
        packed[name] = (
            np.array(sorted(points.items())) / (size, figures.summary["weight"])
        ).tolist()
    return packed


def _percents(chances: Floats) -> list[int]:
    """Round chances to whole percent, so that only a certainty is 0 or 100."""
    percents = (100 * chances).round(7)
    return _whole(np.where((percents > 0) & (percents < 100), percents.clip(1, 99), percents))


def _whole(numbers: Floats) -> list[int]:
    return list(np.nan_to_num(numbers, nan=_MISSING).round().astype(np.int64).tolist())


def _brief(numbers: Floats) -> list[float | None]:
    return [None if np.isnan(each) else float(f"{each:.8g}") for each in numbers.tolist()]
