"""The share of OMT's cost above the clairvoyant's that scout removes, on long street trips."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path

from benchmarks.advantages import trial
from benchmarks.programs import Line
from benchmarks.streets import read_map, with_chances
from ctpd.analysis.intervals import mean_of
from ctpd.analysis.solving import batch_means
from ctpd.policies.hop import Hop

_MAPS = "osmnx_piedmont.graphml", "osmnxr_olinda.graphml", "gmns_cambridge_link.csv"
_RUNS = 40


def measure(graphs: Path) -> Iterator[Line]:
    for name in _MAPS:
        instance = with_chances(read_map(graphs.parent / "roads" / name), share=1, p_blocked=0.12)
        batches = filter(None, batch_means(instance, Hop(rollouts=1024)))
        clairvoyant = mean_of([*itertools.islice(batches, 100)])
        assert clairvoyant
        omt, scout = (trial([instance], label, _RUNS) for label in ("omt", "scout"))
        excess = omt.cost - clairvoyant.value
        share, ci95 = (omt.cost - scout.cost) / excess, math.hypot(omt.ci95, scout.ci95) / excess
        costs = " / ".join(f"{each:.5g}" for each in (clairvoyant.value, omt.cost, scout.cost))
        yield (
            f"{name}: clairvoyant / `omt` / `scout`",
            f"{costs}; {share:.1%} ± {100 * ci95:.1f}",
            "",
        )
