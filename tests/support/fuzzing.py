"""Seeded attempts on random inputs. CTPD_FUZZ_EXAMPLES=5000 makes a long run."""

import math
import os
import re
from pathlib import Path
from random import Random

from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st

from ctpd import InputError, load
from tests.support.mangling import as_damaged

EXAMPLES = int(os.environ.get("CTPD_FUZZ_EXAMPLES") or 50)


def fuzz(attempt, *, accepted, share=1.0):
    """An attempt raises InputError if its input is refused. That share of them must not."""
    outcomes = []

    # Drawing only a seed is many times quicker than drawing each choice, but cannot shrink.
    @settings(
        max_examples=math.ceil(EXAMPLES * share),
        derandomize=True,
        database=None,
        phases=[Phase.generate],
    )
    @given(st.integers(0, 2**64))
    def run(seed):
        try:
            attempt(Random(seed))
        except InputError as error:
            assert accepted < 1, error
            assert len(str(error).split()) >= 3
            assert not re.search(r" object at 0x|NoneType", str(error))
            outcomes.append(False)
        else:
            outcomes.append(True)

    run()
    print(f"{sum(outcomes)} of {len(outcomes)} inputs were accepted")
    assert sum(outcomes) >= accepted * len(outcomes)


def put(name, data):
    note(f"{name}: {data!r}")
    Path(name).write_bytes(data)
    return name


def damaged_map(random, write):
    file = write(random)
    options = file.options | random.choice(
        [{}] * 16
        + [{"block_per_km": 0.1}, {"block_per_km": 0.5, "cost_unit": "km"}, {"sensing_cost": 2}]
        + [{"opposite_arcs": "merge"}, {"block_by": "directed=*:0.5"}, {"goal": "0,0"}]
    )
    name = random.choice([file.name] * 4 + ["map"])
    note(options)
    return load(put(name, as_damaged(random, file.text)), **options)
