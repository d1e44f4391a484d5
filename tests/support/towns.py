"""Analyses of towns, made in this process and with no store."""

from dataclasses import replace
from random import Random

import numpy as np

from ctpd.model.columns import Texts
from ctpd.model.hazards import Hazard
from ctpd.model.network import ACCESS_ONLY
from ctpd.town import figures
from ctpd.town.analysis import ABSENT, Origins, Town
from ctpd.town.study import Study, WeatherRange
from tests.support.floods import flooded
from tests.support.traffic_rules import gridded, streets


def town_of(instance, places=None, from_depots=False):
    """Each place is a location, or a road and a share of its length. By default they are all."""
    places = range(len(instance.locations)) if places is None else places
    rows = [(ABSENT, *at) if isinstance(at, tuple) else (at, ABSENT, 0.0) for at in places]
    locations, roads, along = map(np.array, zip(*rows, strict=True))
    count, names = len(rows), [str(at) for at in range(len(rows))]
    columns = np.ones(count), np.full(count, ABSENT), locations, roads, along
    xy = np.column_stack([np.arange(count), np.zeros(count)]) / 1000  # which only name the cuts
    origins = Origins(names, *columns, xy)
    start = type(instance)(
        instance.name, instance.network, instance.goal, instance.goals, backing_out=True
    )
    return Town(start, tuple(instance.locations[g] for g in instance.goals), from_depots, origins)


def tangled(seed, ties=False):
    """A small town with one-way and private roads, bans and floods, and places all over it."""
    random = Random(seed)
    if seed % 3:
        instance = streets(seed, random.randint(5, 12), random.randint(3, 10), one_way=seed % 4 / 5)
    else:
        instance = gridded(random.randint(3, 6), seed, random.choice([0.1, 0.3]), 0.6)
    if seed % 2:
        instance = flooded(instance, seed, hazards=random.randint(1, 2), share=0.3)
    network, roads, count = instance.network, range(len(instance.roads)), len(instance.locations)
    changes = {"coordinates": [(at % 6 + random.random(), at // 6) for at in range(count)]}
    if seed % 5 < 2:
        changes["fields"] = {ACCESS_ONLY: ["yes" * (random.random() < 0.3) for _ in roads]}
    if seed % 7 < 2:
        changes["p_blocked"] = [1 if random.random() < 0.1 else each for each in network.p_blocked]
    if ties:
        back = network.reverse_costs
        changes["costs"] = np.ones(len(roads))
        changes["reverse_costs"] = None if back is None else np.where(back < np.inf, 1.0, back)
    goals = tuple(random.sample(range(count), random.randint(1, 3)))
    if seed % 6 in (1, 3):
        first, *others = instance.hazards
        wet = replace(first.scenarios[0], flooded_locations=Texts.of([network.locations[goals[0]]]))
        changes["hazards"] = (Hazard(first.name, (wet, *first.scenarios[1:])), *others)
    instance = replace(instance.with_network(**changes), goals=goals)
    within = [(road, random.choice([0.25, 0.5, 0.75])) for road in roads if random.random() < 0.4]
    return instance, [*range(count), *within]


def findings_of(analysis):
    study, sums, weathers = Study(analysis), {}, []
    job = study.job(prepared := study.prepare_here())
    while batches := study.next_round(sums):
        for stratum, numbers in batches:
            task, query = job(WeatherRange(stratum, numbers))
            made = task(query)
            sums[stratum] = sums[stratum].plus(made.sums) if stratum in sums else made.sums
            weathers.append((numbers, np.full(len(numbers), stratum), made.outcomes, made.totals))
    totals = figures.WeatherTotals(*map(np.concatenate, zip(*weathers, strict=True)))
    return figures.findings_of(1, "done", study, sums, totals, prepared.choice)
