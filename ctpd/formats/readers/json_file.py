"""ctpd's own format, which holds everything that an instance has."""

from pathlib import Path

from ctpd.errors import unknown_word
from ctpd.formats.coordinates import DEGREES, PLANE
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.json_objects import JsonObject, parse_json_object
from ctpd.formats.parsing.names import point_out_twins
from ctpd.formats.readers.records import apply_crs, require_no_field_options

FORMAT = "ctpd-instance"
VERSION = 1

_KEYS = ("format", "version", "start", "goal", "sensing_cost", "coordinates", "locations", "roads")
_SYSTEMS = ("plane", "lonlat")


def read(path: Path, text: str, options: ReadOptions) -> Draft:
    require_no_field_options(str(path), options)
    document = parse_json_object(path, text)
    _check_format(document)
    document.allow_only(_KEYS)
    draft = Draft(
        name=path.stem,
        source=str(path),
        locations=[],
        roads=[_read_road(road) for road in document.objects("roads")],
        start=document.name("start") if document.has("start") else None,
        goal=document.name("goal") if document.has("goal") else None,
        sensing_cost=document.number("sensing_cost") if document.has("sensing_cost") else None,
        system=DEGREES if _coordinate_system(document) == "lonlat" else PLANE,
    )
    if document.has("locations"):
        _read_locations(document.objects("locations"), draft)
    else:
        draft.locations = draft.ends_of_roads()
        point_out_twins(draft.source, draft.locations)
    apply_crs(draft, options)
    return draft


def _check_format(document: JsonObject) -> None:
    if document.fields.get("format") != FORMAT:
        raise document.error(f'this is not a ctpd instance: it lacks "format": "{FORMAT}"')
    version = document.number("version")
    if version != VERSION:
        raise document.error(f"this ctpd reads version {VERSION} of the format, not {version:g}")


def _coordinate_system(document: JsonObject) -> str:
    system = document.name("coordinates") if document.has("coordinates") else "plane"
    if system not in _SYSTEMS:
        raise document.error(unknown_word("coordinate system", system, _SYSTEMS))
    return system


def _read_locations(locations: list[JsonObject], draft: Draft) -> None:
    for location in locations:
        location.allow_only(("name", "x", "y"))
        name = location.name("name")
        draft.locations.append(name)
        if location.has("x") or location.has("y"):
            draft.coordinates[name] = (location.number("x"), location.number("y"))


def _read_road(road: JsonObject) -> DraftRoad:
    road.allow_only(("from", "to", "cost", "p_blocked"))
    ends = road.name("from"), road.name("to")
    return DraftRoad(*ends, road.number("cost"), road.number("p_blocked"), road.line)
