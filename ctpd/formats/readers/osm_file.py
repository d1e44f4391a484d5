"""OpenStreetMap extracts. A road is the stretch of a way from one junction to the next."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

from ctpd.errors import unknown_word
from ctpd.formats.coordinates import DEGREES, great_circles
from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.osm import Extract, Way, parse_tags
from ctpd.formats.parsing.sources import Source
from ctpd.formats.readers import osm_tags
from ctpd.formats.roads.boxes import Box, why_empty

_TIME = "travel_time"
_COSTS = ("length", _TIME, "geometry", "cost")
_USUAL_TAGS = ("bridge", "tunnel", "ford", "surface", "name")  # a rule on one of these is no slip


class _Use(NamedTuple):
    """How the ways that have some tags are travelled."""

    tags: dict[str, str]
    link: Link
    backward: bool
    rates: tuple[float, float]  # the cost of a metre as the way is drawn, and against that
    is_assumed: bool  # its speed


def read(source: Source, options: ReadOptions) -> Draft:
    import numpy

    _check_options(source, options)
    network, is_timed = options.network or "drive", options.cost_field == _TIME
    draft = Draft(source.name, str(source.path), [], [], system=DEGREES)
    draft.directed, draft.is_settled, draft.has_probabilities = True, True, False
    extract = Extract(source)
    ways, nodes, shut = _gather(draft, extract, options.box, network, is_timed)
    is_known = ~numpy.isnan(nodes[:, 1])
    _cut(draft, ways, nodes, options.box.holds(*nodes[:, 1:3].T) if options.box else is_known)
    if not draft.roads:
        cause = "its ways have no nodes" if ways else f"it has no ways for --network {network}"
        if options.box:
            raise draft.error(f"no road for --network {network} lies within --bbox")
        raise draft.error(f"there are no roads in it: {cause}. Is it cut off?")
    draft.roads[0] = draft.roads[0]._replace(
        fields=dict.fromkeys(_USUAL_TAGS, "") | {**draft.roads[0].fields}
    )
    draft.note(f"read with --network {network}, cost in {'seconds' if is_timed else 'metres'}")
    for what, count in {
        "ways that their access tags close, which were left out": shut,
        "ways that lack nodes, and end where those are": len({*nodes[~is_known, 3].tolist()}),
        "ways with no usable maxspeed, which got their class's": sum(u.is_assumed for _, u in ways),
        "turn restrictions, which are ignored": extract.restrictions * (network != "walk"),
    }.items():
        draft.tell(what, [None] * count)
    return draft


def _check_options(source: Source, options: ReadOptions) -> None:
    if options.cost_field not in (None, *_COSTS):
        raise source.error(unknown_word("--cost-field", str(options.cost_field), _COSTS[:2]))
    replace(options, cost_field=None).refuse_fields(source.path)
    if options.system not in (None, DEGREES):
        raise source.error("OpenStreetMap is always in degrees, so --crs does not apply")
    if source.layer is not None:
        raise source.error("it has no layers; --network chooses among its ways")


def _use(tags: dict[str, str], network: str, is_timed: bool) -> _Use | None:
    """None if it is closed both ways."""
    forward, backward = osm_tags.open_ways(tags, network)
    if not (forward or backward):
        return None
    rates, is_assumed = (1.0, 1.0), False
    if is_timed:
        there, back = (osm_tags.speed(tags, network, way) for way in ("forward", "backward"))
        rates, is_assumed = (1 / there[0], 1 / back[0]), (there if forward else back)[1]
    if "ref" in tags:
        tags.setdefault("name", tags["ref"])
    if forward and backward:
        return _Use(tags, Link.ROAD, False, rates, is_assumed)
    return _Use(tags, Link.ONE_WAY, backward, (rates[backward],) * 2, is_assumed)


def _gather(
    draft: Draft, extract: Extract, box: Box | None, network: str, is_timed: bool
) -> tuple[list[tuple[str, _Use]], Any, int]:
    """The open ways' ids and uses, their nodes, and the count of closed ways."""
    import numpy

    @cache
    def judged(text: bytes) -> tuple[bool, _Use | None]:
        counts = osm_tags.is_of_network(tags := parse_tags(text), network)
        return counts, _use(tags, network, is_timed) if counts else None

    ways: dict[str, _Use] = {}
    tables, shut = [numpy.empty((0, 4))], 0
    for batch in _within(draft, extract, box) if box else extract.batches():
        kept = []
        for way in batch:
            counts, use = judged(way.tags)
            shut += counts and not use
            if use and way.id not in ways:  # merged extracts repeat ways
                ways[way.id] = use
                kept.append(way)
        nodes = extract.parse_nodes(kept)
        nodes[:, 3] += len(ways) - len(kept)
        tables.append(nodes)
    return list(ways.items()), numpy.concatenate(tables), shut


def _within(draft: Draft, extract: Extract, box: Box) -> Iterator[list[Way]]:
    """The ways that have a node in the box. The rest of a country's then take no memory."""
    import numpy

    corners, is_empty = [], True
    for batch in extract.batches():
        nodes = extract.parse_nodes(batch)
        nodes = nodes[~numpy.isnan(nodes[:, 1])]
        corners += [nodes[:, 1:3].min(axis=0), nodes[:, 1:3].max(axis=0)] if len(nodes) else []
        inside = numpy.unique(nodes[box.holds(*nodes[:, 1:3].T), 3]).astype(int).tolist()
        is_empty &= not inside
        yield [batch[number] for number in inside]
    if corners and is_empty:
        raise draft.error(why_empty(corners))


def _cut(draft: Draft, ways: list[tuple[str, _Use]], nodes: Any, is_usable: Any) -> None:
    """`nodes` has a row of id, longitude, latitude and way for each node of each way, in order."""
    import numpy

    is_repeat = numpy.append(False, (nodes[1:, ::3] == nodes[:-1, ::3]).all(axis=1))[: len(nodes)]
    nodes, is_usable = nodes[~is_repeat], is_usable[~is_repeat]
    goes_on = numpy.append(is_usable[:-1] & is_usable[1:] & (nodes[:-1, 3] == nodes[1:, 3]), False)
    if not goes_on.any():
        return
    is_reached = numpy.roll(goes_on, 1)
    is_on_a_road = goes_on | is_reached
    nodes, goes_on, is_reached = (each[is_on_a_road] for each in (nodes, goes_on, is_reached))
    _, which, visits = numpy.unique(nodes[:, 0], return_inverse=True, return_counts=True)
    is_junction = (visits[which] > 1) | ~goes_on | ~is_reached
    ids, places = numpy.unique(nodes[is_junction, 0], return_index=True)
    draft.check_size(len(ids))
    firsts, lasts = (numpy.flatnonzero(is_junction & each) for each in (goes_on, is_reached))
    steps = numpy.append(great_circles(nodes[:, 1], nodes[:, 2]), 0) * goes_on
    # To the millimetre, so that an identity does not hang on how a processor rounds a sine.
    lengths = numpy.add.reduceat(steps, firsts).round(3)
    points = tuple(zip(nodes[:, 1].tolist(), nodes[:, 2].tolist(), strict=True))
    names = numpy.array([*map(str, ids.astype(numpy.int64).tolist())], object)
    owners = nodes[firsts, 3].astype(int)
    fields = numpy.array([{**use.tags, "osmid": way} for way, use in ways], object)[owners]
    links = numpy.array([use.link for _, use in ways], object)[owners]
    backward = numpy.array([use.backward for _, use in ways])[owners]
    there, back = (numpy.array([use.rates for _, use in ways])[owners] * lengths[:, None]).T
    reverse = back.astype(object)
    reverse[back == there] = None
    columns = (
        *(names[ids.searchsorted(nodes[ends, 0])].tolist() for ends in (firsts, lasts)),
        *(there.tolist(), repeat(0.0), repeat(None), fields.tolist()),
        map(points.__getitem__, map(slice, firsts.tolist(), (lasts + 1).tolist())),
        *(links.tolist(), backward.tolist(), reverse.tolist(), repeat(())),
    )
    draft.roads = [*map(DraftRoad._make, zip(*columns, strict=False))]
    placed = map(points.__getitem__, numpy.flatnonzero(is_junction)[places].tolist())
    draft.coordinates = dict(zip(names.tolist(), placed, strict=True))
    draft.locations = list(draft.coordinates)
