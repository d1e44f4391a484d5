"""ctpd's own format, which holds everything that an instance has."""

from ctpd.errors import unknown_word
from ctpd.formats.coordinates import DEGREES, PLANE, Shape
from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.json_objects import JsonObject, parse_json_object
from ctpd.formats.parsing.names import point_out_twins
from ctpd.formats.parsing.sources import Source
from ctpd.formats.stated_hazards import by_number, read_hazards

FORMAT = "ctpd-instance"
VERSIONS = (1, 2)

_KEYS = ("format", "version", "start", "goal", "sensing_cost", "coordinates", "locations", "roads")
_ROAD_KEYS = ("from", "to", "cost", "p_blocked")
_LATER_KEYS = ("goals", "give_up_cost", "attribution", "hazards")  # these came with version 2
_LATER_ROAD_KEYS = ("oneway", "reverse_cost", "name", "shape")
_SYSTEMS = ("plane", "lonlat")


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    path = source.path
    options.refuse_fields(path)
    document = parse_json_object(path, text)
    version = _version(document)
    _check_keys(document, version, _KEYS, _LATER_KEYS)
    if document.has("goal") and document.has("goals"):
        raise document.error("give 'goal' or 'goals', not both")
    goals = [*map(document.as_name, document.items("goals"))] if document.has("goals") else []
    sensing_cost, give_up_cost = (
        document.number(key) if document.has(key) else None
        for key in ("sensing_cost", "give_up_cost")
    )
    draft = Draft(
        name=source.name,
        source=str(path),
        locations=[],
        roads=[_read_road(road, version) for road in document.objects("roads")],
        start=document.name("start") if document.has("start") else None,
        goals=[document.name("goal")] if document.has("goal") else goals,
        sensing_cost=sensing_cost,
        give_up_cost=give_up_cost,
        directed=version > 1,
        is_settled=True,
        attribution=document.name("attribution") if document.has("attribution") else None,
        system=DEGREES if _coordinate_system(document) == "lonlat" else PLANE,
    )
    if document.has("locations"):
        _read_locations(document.objects("locations"), draft)
    else:
        draft.locations = draft.ends_of_roads()
        point_out_twins(draft.source, draft.locations)
    if document.has("hazards"):
        stated = document.objects("hazards")
        draft.hazards = read_hazards(draft.source, stated, by_number(len(draft.roads)))
    if system := options.system:
        draft.use_system(system, [*draft.coordinates.values()], insist=True)
    _complete_shapes(draft)
    return draft


def _version(document: JsonObject) -> float:
    if document.fields.get("format") != FORMAT:
        raise document.error(f'this is not a ctpd instance: it lacks "format": "{FORMAT}"')
    version = document.number("version")
    if version not in VERSIONS:
        raise document.error(f"this ctpd reads versions 1 and 2 of the format, not {version:g}")
    return version


def _check_keys(
    item: JsonObject, version: float, keys: tuple[str, ...], later: tuple[str, ...]
) -> None:
    for key in later if version == 1 else ():
        if key in item.fields:
            raise item.error(f'the key {key!r} needs "version": 2')
    item.allow_only(keys + later * (version > 1))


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


def _read_road(road: JsonObject, version: float) -> DraftRoad:
    _check_keys(road, version, _ROAD_KEYS, _LATER_ROAD_KEYS)
    if road.flag("oneway") and road.has("reverse_cost"):
        raise road.error("a one-way road has no 'reverse_cost'")
    return DraftRoad(
        *(road.name("from"), road.name("to"), road.number("cost"), road.number("p_blocked")),
        line=road.line,
        fields={"name": road.name("name")} if road.has("name") else {},
        shape=_read_bends(road) if road.has("shape") else (),
        link=Link.ONE_WAY if road.flag("oneway") else Link.ROAD,
        reverse_cost=road.number("reverse_cost") if road.has("reverse_cost") else None,
    )


def _read_bends(road: JsonObject) -> Shape:
    bends = road.items("shape")
    if not all(
        type(at) is list and len(at) == 2 and {*map(type, at)} <= {int, float} for at in bends
    ):
        raise road.error("'shape' must be a list of points, as in [[10.1, 50.2], [10.2, 50.2]]")
    return tuple((float(str(x)), float(str(y))) for x, y in bends)


def _complete_shapes(draft: Draft) -> None:
    """A file has only the bends, though a shape that repeats its ends does no harm."""
    for at, road in enumerate(draft.roads):
        if road.shape:
            if not draft.coordinates:
                raise draft.error("a road has a 'shape', but no location has x and y", road.line)
            first, last = draft.shape_of(road._replace(shape=()))
            shape = (first,) * (road.shape[0] != first) + road.shape
            draft.roads[at] = road._replace(shape=shape + (last,) * (road.shape[-1] != last))
            draft.shape_of(draft.roads[at])
