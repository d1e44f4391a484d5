"""Random maps, written in each format without ctpd's writers, so that what they say is known."""

import csv
import io
import json
from decimal import Decimal
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from tests.support.geojson import feature
from tests.support.maps import make

_NUMERALS = tuple("1234567")
_WORDS = ("A", "b", "Zoë", "東京", "7", "007", "-1", "x_y", "nan", "c", "1,5", "a&b", "İ")
_PHRASES = (*_WORDS, "Main St", 'the "Bull"', "O'Hare", "=1+1", "#3", "a;b|c", "<b>", "a\tb", "\\")
_EXACT_NAMES = (*_PHRASES, " A", "A ", "Zoe\u0308", "a\nb", "a\rb", "a\n,,,,,,,,", "\x01", "'=1")
_COSTS = (0, 1, 1, 2, 7, 40, 2.5, 0.1, 1234.5, 1e-9, 1e15, 5e-324, 1e-300, 1e300)
_CHANCES = (0, 0, 0.25, 0.5, 0.07, 0.9, 1e-12, 5e-324)


class MapFile(NamedTuple):
    name: str
    text: str
    options: dict
    expected: object  # the instance


class _Map(NamedTuple):
    names: list[str]  # from the start to the goal
    roads: list[tuple]

    def file(self, name, text, **options):
        return MapFile(
            name, text, options, make(*self.roads, start=self.names[0], goal=self.names[-1])
        )

    @property
    def ends(self):
        return {"start": self.names[0], "goal": self.names[-1]}

    def on_earth(self, random):
        west, south = random.choice([(0, 0), (13.25, 52.5), (-71, -42), (179.5, 89)])
        return {
            name: (west + at / 64, south + random.randrange(8) / 64)
            for at, name in enumerate(self.names)
        }

    def on_a_plane(self, random):
        places = (0, 1, -5, 45.5, 90, 134.5, 180, 4e5, 1e-300, 1e40)
        return {name: (random.choice(places), random.choice(places)) for name in self.names}


def _random_map(random, names):
    """Connected, with parallel roads, self-loops, and roads that are always blocked."""
    count = random.randint(2, 7)
    names = list(names[:count]) if names is _NUMERALS else random.sample(names, count)
    costs = _COSTS[: random.choice([2, 9, len(_COSTS)])]
    roads = [
        (name, random.choice(names[:at][-2:]), random.choice(costs), random.choice(_CHANCES))
        for at, name in enumerate(names)
        if at
    ]
    for _ in range(random.randrange(7)):
        chance = random.choice([*_CHANCES, 1, 0.9999999999999999])
        roads.append((*random.choices(names, k=2), random.choice(costs), chance))
    random.shuffle(roads)
    return _Map(names, roads)


def _chance_open(p_blocked):
    digits = format(Decimal(repr(p_blocked)), "f").partition(".")[2]
    if not digits:
        return str(1 - p_blocked)
    return "0." + str(10 ** len(digits) - int(digits)).zfill(len(digits))


def _wkt(*points):
    return f"LINESTRING ({', '.join(f'{x} {y}' for x, y in points)})"


def graph(random):
    drawn, gap = _random_map(random, _NUMERALS), random.choice([" ", "\t", "  "])
    rows = [("c", "a title"), ("p", len(drawn.names), len(drawn.roads))]
    rows += [("e", a, b, _chance_open(p), cost) for a, b, cost, p in drawn.roads]
    return drawn.file("map.graph", "".join(gap.join(map(str, row)) + "\n" for row in rows))


def own_json(random):
    drawn = _random_map(random, random.choice([_PHRASES, _EXACT_NAMES]))
    keys = ("from", "to", "cost", "p_blocked")
    document = {"format": "ctpd-instance", "version": 1, **drawn.ends}
    document["roads"] = [dict(zip(keys, road, strict=True)) for road in drawn.roads]
    if system := random.choice([None, "plane", "lonlat"]):
        points = drawn.on_earth(random) if system == "lonlat" else drawn.on_a_plane(random)
        document["coordinates"] = system
        document["locations"] = [{"name": name, "x": x, "y": y} for name, (x, y) in points.items()]
    elif random.random() < 0.3:
        document["locations"] = [{"name": name} for name in [*drawn.names, "an island"]]
    return drawn.file("map.json", json.dumps(document, indent=random.choice([None, 1])))


def edge_list(random):
    drawn, delimiter = _random_map(random, _PHRASES), random.choice(",;\t|")
    mark, is_open = random.choice(".,") if delimiter == ";" else ".", random.random() < 0.3
    header = [*random.choice([("from", "to"), ("Source", "Target"), ("u", "v")])]
    header += [random.choice(["cost", "Length (m)"]), "p_open" if is_open else "p_blocked"]
    points, rows = drawn.on_earth(random), []
    for a, b, cost, p in drawn.roads:
        numbers = (
            str(each).replace(".", mark) for each in (cost, _chance_open(p) if is_open else p)
        )
        rows.append([a, b, *numbers, 0, _wkt(points[a], points[b])])
    columns = [*range(random.choice([5, 6]))]
    random.shuffle(columns)
    out = io.StringIO()
    out.write(random.choice(["", "Roads of the town\n\n"]))
    quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(out, delimiter=delimiter, quoting=quoting, lineterminator="\n")
    for row in [[*header, "directed", "geometry"], *rows]:
        writer.writerow([row[column] for column in columns])
    decimal = {"decimal": "comma" if mark == "," else "point"} if delimiter == ";" else {}
    return drawn.file("map.csv", out.getvalue(), **drawn.ends, **decimal)


def graphml(random):
    drawn, directed = _random_map(random, _PHRASES), random.random() < 0.5
    points = drawn.on_earth(random)

    def data(**fields):
        return "".join(
            f'<data key="{k}">{escape(str(value))}</data>' for k, value in fields.items()
        )

    keys = ("crs", "start", "goal", "x", "y", "length", "p_blocked", "osmid", "geometry")
    lines = ['<?xml version="1.0"?>', '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    lines += [f'<key id="{key}" attr.name="{key}"/>' for key in keys]
    lines += [f'<graph edgedefault="{"un" * (not directed)}directed">']
    lines += [data(crs="epsg:4326", **drawn.ends)]
    lines += [f"<node id={quoteattr(n)}>{data(x=x, y=y)}</node>" for n, (x, y) in points.items()]
    for number, (a, b, cost, p) in enumerate(drawn.roads):
        for one, other in [(a, b), (b, a)][: 1 + directed]:
            shape = _wkt(points[one], (points[a][0], number / 64), points[other])
            fields = data(length=cost, p_blocked=p, osmid=number, geometry=shape)
            lines += [f"<edge source={quoteattr(one)} target={quoteattr(other)}>{fields}</edge>"]
    return drawn.file("map.graphml", "\n".join([*lines, "</graph></graphml>\n"]))


def geojson(random):
    drawn, names_ends = _random_map(random, _PHRASES), random.random() < 0.5
    points = drawn.on_earth(random)
    if not names_ends:  # on a curve, so that no line runs through another's end
        points = {name: (x, 50 + at**2 / 16) for at, (name, (x, _)) in enumerate(points.items())}
    features = [feature("Point", point, name=name) for name, point in points.items()]
    for number, (a, b, cost, p) in enumerate(drawn.roads):
        bend = points[a][0] + (number + 1) / 4096, points[a][1] + 1 / 4096
        properties = {"cost": cost, "p_blocked": p, "directed": False}
        properties |= {"from": a, "to": b} if names_ends else {}
        features.append(feature("LineString", [points[a], bend, points[b]], **properties))
    document = {"type": "FeatureCollection", "features": features}
    document["ctpd"] = drawn.ends | {"plane": names_ends and random.random() < 0.3}
    return drawn.file("map.geojson", json.dumps(document, indent=random.choice([None, 0])))


def tntp(random):
    drawn = _random_map(random, _NUMERALS)
    drawn = drawn._replace(roads=[(a, b, cost, 0.25) for a, b, cost, _ in drawn.roads])
    lines = [f"<NUMBER OF LINKS> {2 * len(drawn.roads)}", "<END OF METADATA>", ""]
    lines += ["~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\t;"]
    for a, b, cost, _ in drawn.roads:
        lines += [f"\t{u}\t{v}\t900\t{cost}\t6\t0.15\t;" for u, v in ((a, b), (b, a))]
    return drawn.file("map.tntp", "\n".join(lines) + "\n", **drawn.ends, block_prob=0.25)


def detmcvi(random):
    drawn = _random_map(random, _WORDS)
    by_ends = {frozenset(road[:2]): road for road in sorted(drawn.roads, key=lambda r: -r[3])}
    drawn = drawn._replace(roads=list(by_ends.values()))
    lines = [f"CTPNodes: {' '.join(drawn.names)}", "CTPEdges:"]
    lines += [f"{a} {b} {cost}" for a, b, cost, _ in drawn.roads]
    lines += ["CTPStochEdges:", *(f"{b} {a} {p}" for a, b, _, p in drawn.roads if p)]
    lines += [f"CTPOrigin: {drawn.names[0]}", f"CTPGoal: {drawn.names[-1]}"]
    return drawn.file("map.txt", "\n".join(lines) + "\n")


WRITERS = (graph, own_json, edge_list, graphml, geojson, tntp, detmcvi)
