"""Analyses of towns, made in this process and with no store."""

import numpy as np

from ctpd.town import figures
from ctpd.town.analysis import ABSENT, SCOUT, Origins, Town
from ctpd.town.simulation import Simulator
from ctpd.town.study import Study
from ctpd.town.tolls import TownScout, unpack_tolls


def town_of(instance, places=None, from_depots=False):
    """Each place is a location, or a road and a share of its length. By default they are all."""
    places = range(len(instance.locations)) if places is None else places
    rows = [(ABSENT, *at) if isinstance(at, tuple) else (at, ABSENT, 0.0) for at in places]
    locations, roads, along = map(np.array, zip(*rows, strict=True))
    count, names = len(rows), [str(at) for at in range(len(rows))]
    columns = np.ones(count), np.full(count, ABSENT), locations, roads, along
    origins = Origins(names, *columns, np.full((count, 2), np.nan))
    start = type(instance)(
        instance.name, instance.network, instance.goal, instance.goals, backing_out=True
    )
    return Town(start, tuple(instance.locations[g] for g in instance.goals), from_depots, origins)


def tolls_of(town):
    return unpack_tolls(TownScout(town.from_depots).prepare_at_once(town.instance))


def simulator_of(study):
    town = study.analysis.town
    tolls = tolls_of(town) if SCOUT in study.analysis.policies else None
    return Simulator(town.instance, study.question, tolls)


def findings_of(analysis):
    study, sums, weathers = Study(analysis), {}, []
    simulator = simulator_of(study)
    while batches := study.next_round(sums):
        for stratum, numbers in batches:
            made = simulator.simulate(study.key, study.strata[stratum], numbers)
            sums[stratum] = sums[stratum].plus(made.sums) if stratum in sums else made.sums
            weathers.append((np.full(len(numbers), stratum), made.outcomes, made.totals))
    totals = figures.WeatherTotals(*map(np.concatenate, zip(*weathers, strict=True)))
    return figures.findings_of(1, "done", study, sums, totals)
