"""Small maps in each format, and ways to read a text as a file."""

from pathlib import Path

import networkx

from ctpd import load
from ctpd.model.ending import shortest_trip
from tests.support.geojson import collection

GRAPH = "p 3 3\ne 1 2 0.9 10\ne 2 3 0.25 2.5\ne 1 3 1 40\n"


JSON = """{"format": "ctpd-instance", "version": 1, "start": "Zürich", "goal": 7,
 "roads": [
  {"from": "Zürich", "to": "{mid}", "cost": 1, "p_blocked": 0.5},
  {"from": "{mid}", "to": 7, "cost": 2.5, "p_blocked": 0}
]}
"""


WIDER = """{"format": "ctpd-instance", "version": 2, "start": "a", "goals": ["d", "c"],
 "give_up_cost": 90, "coordinates": "lonlat", "attribution": "© Our town",
 "locations": [{"name": "a", "x": 0, "y": 0}, {"name": "b", "x": 0.01, "y": 0},
  {"name": "c", "x": 0.02, "y": 0}, {"name": "d", "x": 0.01, "y": 0.01}],
 "roads": [
  {"from": "b", "to": "a", "cost": 7, "reverse_cost": 5, "p_blocked": 0.5, "name": "=Hill, \\"é\\""},
  {"from": "a", "to": "b", "cost": 7, "reverse_cost": 5, "p_blocked": 0.5},
  {"from": "b", "to": "c", "cost": 1, "p_blocked": 0, "oneway": true, "shape": [[0.012, 0.001], [0.018, 0.002]]},
  {"from": "c", "to": "b", "cost": 1, "p_blocked": 0, "oneway": true},
  {"from": "b", "to": "d", "cost": 3, "p_blocked": 0.1, "shape": [[0.011, 0.002], [0.012, 0.008]]},
  {"from": "d", "to": "b", "cost": 3, "p_blocked": 0.1},
  {"from": "d", "to": "d", "cost": 2, "p_blocked": 0.1},
  {"from": "d", "to": "d", "cost": 2, "p_blocked": 0.1}
]}
"""  # noqa: E501


CLEAN = "from,to,cost,p_blocked\nZoë,B,1234.5,0.25\nB,G,2,0.07\n"


GRAPHML = """<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="c" for="graph" attr.name="crs"/><key id="x" for="node" attr.name="x"/>
<key id="y" for="node" attr.name="y"/><key id="l" for="edge" attr.name="length"/>
<key id="g" for="edge" attr.name="geometry"/>
<key id="o" for="edge" attr.name="oneway"><default>False</default></key>
<graph edgedefault="directed"><data key="c">epsg:4326</data>
<node id="Zoë"><data key="x">0</data><data key="y">0</data></node>
<node id="G"><data key="x">1</data><data key="y">0</data></node>
<edge source="Zoë" target="G"><data key="l">160.33599999999998</data></edge>
<edge source="G" target="Zoë"><data key="l">160.336</data></edge>
<edge source="Zoë" target="G"><data key="l">5</data><data key="g">LINESTRING (0 0, 0.5 1, 1 0)</data></edge>
<edge source="G" target="Zoë"><data key="l">5</data><data key="g">LINESTRING (1 0, 0.5 -1, 0 0)</data></edge>
<edge source="Zoë" target="G"><data key="l">7</data><data key="o">True</data></edge>
<edge source="G" target="Zoë"><data key="l">7</data><data key="o">True</data></edge>
<edge source="G" target="G"><data key="l">9</data></edge>
<edge source="G" target="G"><data key="l">9</data></edge>
</graph></graphml>
"""  # noqa: E501


TNTP = (
    "<NUMBER OF LINKS> 3\n<END OF METADATA>\n~ tail head ;\n1 2 9 6 4 ;\n2 1 9 6 4 ;\n2 3 9 1 8;\n"
)


DETMCVI = """CTPNodes: a b c  # three
CTPEdges:
a b 1
b c 2.5
CTPStochEdges:
c b 0.25
CTPOrigin: a
CTPGoal: c
"""


def read(name, content, **options):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(name, **options)


def edge_list(content, name="map.csv", **options):
    return read(name, content, **{"start": "Zoë", "goal": "G"} | options)


def layer(*features, crs=None, **options):
    """A GeoJSON map, by default with a trip from a to b and nothing blocked."""
    options = {"start": "a", "goal": "b", "block_prob": 0} | options
    return read("map.geojson", collection(*features, crs=crs), **options)


def table(content, **options):
    return read("map.csv", content, **{"start": 1, "goal": 3, "block_prob": 0} | options)


def chances(instance):
    return [road.p_blocked for road in instance.roads]


def shortest(instance):
    graph, names = instance.to_networkx(), instance.locations
    return networkx.dijkstra_path_length(graph, names[instance.start], names[instance.goal], "cost")


def optimistic_cost(instance):
    """By ctpd's own rules, where `shortest` knows only of one-way roads."""
    return shortest_trip(instance, instance.start).cost


def arcs(instance):
    """Each road as its ends and its costs there and back."""
    names, network = instance.locations, instance.network
    return [
        (names[a], names[b], cost, network.reverse_cost(number))
        for number, (a, b, cost, _) in enumerate(instance.roads)
    ]


def goals(instance):
    return [instance.locations[goal] for goal in instance.goals]


def costs(instance):
    return [road.cost for road in instance.roads]
