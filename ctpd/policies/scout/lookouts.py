"""The successors that are worth a place in the race for what their roads would tell."""

import numpy as np

from ctpd.graph.compiled import statuses
from ctpd.model.blockage import UNKNOWN
from ctpd.policies.protocol import Query
from ctpd.policies.scout.tolls import TollMap

_MOST_LOOKOUTS = 2
_LEAST_TOLD = 0.05


def lookouts(toll_map: TollMap, query: Query) -> list[int]:
    """Those that tell the most for their travel.

    A road tells the share of its variance that lies between the hypotheses.
    """
    graph, (chances, odds) = toll_map.graph, toll_map.hypotheses
    weights, apart = odds[1:] / odds[1:].sum(), chances[:, 1:]
    mean = np.einsum("rh,h->r", apart, weights)
    share = np.einsum("rh,h->r", (apart - mean[:, None]) ** 2, weights) / (mean * (1 - mean))
    share *= statuses(query.belief) == UNKNOWN
    told = np.bincount(graph.tail, share.take(graph.road), graph.locations)
    told[graph.goal] = 0.0
    told = np.minimum(told.take(query.merged_targets), 1.0)
    worth = told / (np.array(query.travel_costs) / graph.unit + 1e-9)
    best = np.argsort(-worth, kind="stable")[:_MOST_LOOKOUTS].tolist()
    return [place for place in best if told[place] >= _LEAST_TOLD]
