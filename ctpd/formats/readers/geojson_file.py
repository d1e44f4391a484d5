"""A road network as a layer of lines: GeoJSON, a Nav2 route graph, a GeoPackage or a Shapefile."""

from ctpd.formats.coordinates import DEGREES, PLANE, System, are_in_reach, convert
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.geojson import Feature, Position, features_of
from ctpd.formats.parsing.gis import read_features
from ctpd.formats.parsing.json_objects import JsonObject, parse_json_object
from ctpd.formats.parsing.names import tidy_name
from ctpd.formats.parsing.sources import Source
from ctpd.formats.readers.layers import Drawn, read_layer
from ctpd.formats.stated_trip import read_trip


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    path = source.path
    document, draft = parse_json_object(path, text), Draft(source.name, str(path), [], [])
    features, own = features_of(document), document.fields.get("ctpd")
    usual = DEGREES
    if isinstance(own, JsonObject):
        read_trip(draft, own.fields, lambda name: tidy_name(own.as_name(name)), own.number)
        usual = PLANE if own.fields.get("plane") else usual
    return read_features_into(draft, features, options, usual, is_own=isinstance(own, JsonObject))


def read_gis(source: Source, options: ReadOptions) -> Draft:
    features = read_features(source, "LineString", needs_system=not options.crs)
    draft = Draft(source.name, str(source.path), [], [], unit="feature")
    if not (options.crs or any(feature.crs for feature in features[:1])) and features:
        raise draft.error("it names no system of coordinates that is known; give one with --crs")
    return read_features_into(draft, features, options, DEGREES, is_own=False)


def read_features_into(
    draft: Draft, features: list[Feature], options: ReadOptions, usual: System, is_own: bool
) -> Draft:
    kinds = {kind for each in features for kind in _kinds(each)}
    if kinds and "LineString" not in kinds and all(each.parts for each in features):
        found = " and ".join(sorted(f"{kind.lower()}s" for kind in kinds))
        raise draft.error(f"there are no roads in it: it holds {found}, where lines are needed")
    declared = (each.system() for each in features if each.parts)
    system = options.system or next(filter(None, declared), usual)
    drawn = [_drawn(each, None if options.system else system, system) for each in features]
    points = [at[:2] for each in drawn for part in (*each.lines, each.points) for at in part]
    draft.use_system(system, points)
    others = [f for f in features if _kinds(f) != ["Point"] and {*_kinds(f)} - {"LineString"}]
    draft.tell(
        "features that are neither lines nor points, or have such parts, which were left out",
        [each.source.line for each in others],
    )
    read_layer(draft, drawn, options, is_own)
    return draft


def _kinds(feature: Feature) -> list[str]:
    return [kind for kind, _ in feature.parts]


def _drawn(feature: Feature, usual: System | None, system: System) -> Drawn:
    """In the map's system. Without a usual one, what the feature declares is overruled."""
    source = (usual and feature.system()) or system

    def placed(coordinates: object) -> list[Position]:
        positions = feature.positions(coordinates)
        points = convert([each[:2] for each in positions], source, system)
        if not are_in_reach(each[:2] for each in positions):
            raise feature.source.error("its coordinates are too large")
        if not system.holds(points):
            kind = "longitudes and latitudes" if system.in_degrees else f"in {system.name:.40}"
            raise feature.source.error(
                f"these are not {kind}; name their system with --crs, or reproject to WGS 84"
            )
        return [(*point, each[2]) for point, each in zip(points, positions, strict=True)]

    lines = [placed(part) for part in feature.parts_of("LineString")]
    if any(len(line) < 2 for line in lines):
        raise feature.source.error("a line needs at least two positions")
    is_named = _kinds(feature) == ["Point"] and not {"name", "id"}.isdisjoint(feature.properties)
    return Drawn(
        feature.source.line,
        feature.properties,
        lines,
        placed(feature.parts_of("Point")) if is_named else [],
        is_empty=not feature.parts,
        is_null=feature.is_null,
    )
