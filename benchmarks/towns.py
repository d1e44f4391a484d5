"""Whole towns: what scout and the remedies gain, and the kernels against a plain program's.

The towns' files are in `field`, beside the graphs' folder.
"""

import json
import subprocess
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path

import geopandas
import numpy as np
import pandas
import rasterio
from scipy.spatial import KDTree

import ctpd
from benchmarks.programs import Line, succeed, workspace
from benchmarks.trips import figure
from ctpd.hazards.options import Fragility
from ctpd.model.instance import Instance
from ctpd.town.analysis import ROADS, Analysis, Protection, Town
from ctpd.town.demonstration import river_town
from ctpd.town.study import Study
from ctpd.town.tolls import simulator_with
from tests.support.floods import hazard
from tests.support.program import start
from tests.support.towns import findings_of, town_of

_WEIGHTS = {"miami_rp1.tif": 0.6, "miami_rp20.tif": 0.3, "miami_rp100.tif": 0.1}
_LEVELS = {4: 0.6, 6: 0.3, 8: 0.1}  # metres above the sea, of Porto Alegre's made-up floods
_HOSPITALS = 24  # that are tried in turn, at junctions spread over Miami Beach
_PROTECTED = 6  # of those, for which roads are chosen
_CLINICS = 20  # in Porto Alegre: the cells with the most health care
_ROUNDS = 5


def measure(graphs: Path) -> Iterator[Line]:
    field = graphs.parent / "field"
    for label, floods, target in (
        ("three floods", _WEIGHTS, "67%"),
        ("one", {"miami_rp1.tif": 1}, "85%"),
    ):
        yield _removed(f"Miami Beach, {label}", _miami_beach(field, floods), target)
    yield _removed("Beira, one flood", [_beira(field)], "")
    with workspace() as folder:
        yield _removed("Porto Alegre, three floods", [_porto_alegre(field, folder)], "")
    yield _removed("generated river towns", [river_town(seed, 1500) for seed in range(10, 15)], "")


def _removed(label: str, towns: list[Town], target: str) -> Line:
    """The trips of all the towns are pooled, by the people who make them."""
    paid = np.zeros(3)
    for town in towns:
        summary = findings_of(Analysis(town, weathers=600)).overall.summary
        arrived = summary["weight"] - summary["disconnected"] - summary["cut_off"]
        paid += [
            arrived * (summary[f"cost_{each}"] or 0) for each in ("clairvoyant", "omt", "scout")
        ]
    least, satnav, scout = paid
    measured = f"+{satnav / least - 1:.0%}; {(satnav - scout) / (satnav - least):.0%}"
    return f"{label}: satnav over clairvoyant; share of that which scout removes", measured, target


def measure_remedies(graphs: Path) -> Iterator[Line]:
    field = graphs.parent / "field"
    with workspace() as folder:
        cases = {
            "Miami Beach": _miami_beach(field, _WEIGHTS)[:_PROTECTED],
            "Beira": [_beira(field)],
            "Porto Alegre": [_porto_alegre(field, folder)],
            "generated river towns": [river_town(seed, 1500) for seed in range(10, 15)],
        }
        for (name, towns), count in product(cases.items(), (5, 20)):
            gains = np.array([_gains(town, count) for town in towns])
            shares = ", ".join(f"{each:.0%}" for each in gains[:, 1:].sum(0) / gains[:, 0].sum())
            yield f"{name}, {count} roads: singles, chains and use over protect", shares, ""
            least = (gains[:, 0] / gains[:, 1:3].max(axis=1).clip(1e-9)).min()
            yield "protect over the better greedy rule, where that is least", f"{least:.3f}", "1"
        yield from _remedies_as_commands(field, folder)


def _gains(town: Town, roads: int) -> list[float]:
    """The people whom protect reconnects, and then whom each simpler rule does."""
    found = findings_of(Analysis(town, (), weathers=2000, remedy=Protection(roads, ROADS)))
    return [found.steps[-1]["gain"] if found.steps else 0, *(each["gain"] for each in found.rivals)]


def _remedies_as_commands(field: Path, folder: Path) -> Iterator[Line]:
    """Each command has a store of its own, so it prepares all that it needs."""
    people = field / "porto_alegre_people.csv"
    clinics = pandas.read_csv(people).nlargest(_CLINICS, "healthcare")
    clinics[["lon", "lat"]].to_csv(folder / "clinics.csv", index=False)
    terms = [field / "porto_alegre.osm.pbf", "--goals", "clinics.csv", "--json"]
    terms += ["--origins", people, "--weight", "population", "--cost-field", "travel_time"]
    for path, weight in _lake_floods(field, folder).items():
        terms += ["--scenario", f"{path}={weight}"]
    seconds = []
    for words in "access", "protect --roads 20", "protect --roads 20 --within 10min", "sensors":
        started, store = time.monotonic(), f"{len(seconds)}.db"
        with (folder / "out.json").open("w") as out:
            succeed(start(*words.split(), *terms, "--db", store, cwd=folder, stdout=out))
        seconds.append(time.monotonic() - started)
        measured = f"{figure(seconds[-1])} s: {seconds[-1] / seconds[0]:.1f}"
        yield f"Porto Alegre, {words}, over access", measured, "10"
    last = json.loads((folder / "out.json").read_text())["sensors"][-1]
    yield "the gap to full knowledge that its three sensors close", f"{last['gap_closed']:.0%}", ""


def against_peer(graphs: Path, program: Path) -> Iterator[Line]:
    field = graphs.parent / "field"
    with workspace() as folder:
        cases = {
            "Miami Beach": (_miami_beach(field, _WEIGHTS), 512),
            "Beira": ([_beira(field)], 512),
            "Porto Alegre": ([_porto_alegre(field, folder)], 128),
        }
    for name, (towns, weathers) in cases.items():
        rounds = [
            sum(
                np.append(_ours(town, weathers), _theirs(program, town, weathers)) for town in towns
            )
            for _ in range(_ROUNDS)
        ]
        ours, theirs = np.median(rounds, axis=0).reshape(2, 2) * 1e6 / len(towns)
        for at, (what, target) in enumerate((("full knowledge", "0.25"), ("the satnav", "0.33"))):
            measured = f"{figure(ours[at])} / {figure(theirs[at])}: {ours[at] / theirs[at]:.2f}"
            yield f"{name}, {what}: µs a weather, ours / the peer's", measured, target


def _ours(town: Town, weathers: int) -> list[float]:
    """Seconds a weather for all that a worker does with no policy, and for what the satnav adds."""
    seconds = []
    for policies in ((), ("omt",)):
        study = Study(Analysis(town, policies, within=5000.0))
        simulator = simulator_with(town.instance, study.question, b"")
        simulator.simulate(study.key, study.strata[0], range(1))
        started = time.process_time()
        for stratum in study.strata:
            simulator.simulate(study.key, stratum, range(weathers))
        seconds.append((time.process_time() - started) / weathers / len(study.strata))
    return [seconds[0], seconds[1] - seconds[0]]


def _theirs(program: Path, town: Town, weathers: int) -> list[float]:
    """The peer reads the job as numbers, and prints its two travellers' seconds first."""
    study = Study(Analysis(town))
    network, goals = town.instance.network, town.instance.goals
    sizes = len(network.locations), len(network.roads), len(goals), len(town.origins.names)
    rows = [(*sizes, len(study.strata), 5000, weathers), *(road[:3] for road in network.roads)]
    rows += [goals, town.origins.locations.tolist()]
    rows += [
        (each.chance, *network.blockage.exposure.expected(each.weights).tolist())
        for each in study.strata
    ]
    job = "\n".join(" ".join(map(str, row)) for row in rows)
    printed = subprocess.run([program], input=job, capture_output=True, text=True, check=True)
    return [float(each) / weathers / len(study.strata) for each in printed.stdout.split()[:2]]


def _miami_beach(field: Path, floods: dict[str, float]) -> list[Town]:
    """Every junction to one hospital, on two-way roads. No hospital is in the mildest flood."""
    scenario = {field / name: weight for name, weight in floods.items()}
    network = ctpd.load_network(field / "miami_roads.gpkg", scenario=scenario, directed=False)
    flooded = set(network.hazards[0].scenarios[0].flooded_locations)
    dry = [at for at, name in enumerate(network.locations) if name not in flooded]
    goals = np.random.default_rng(0).choice(dry, _HOSPITALS, replace=False).tolist()
    return [town_of(Instance("Miami Beach", network, goal, (goal,))) for goal in goals]


def _beira(field: Path) -> Town:
    """Every junction to the seven destinations, with chances from the flood's mean depths."""
    network = ctpd.load_network(field / "beira_roads.gpkg", directed=False, cost_field="length")
    roads = pandas.DataFrame({name: list(network.fields[name]) for name in ("EV1_me", "bridge")})
    depths = pandas.to_numeric(roads["EV1_me"], errors="coerce").fillna(0) * (
        roads["bridge"] != "yes"
    )
    flood = hazard(
        "flood", ("EV1", 1, dict(enumerate(Fragility().chances(depths.to_numpy()).tolist())))
    )
    places = geopandas.read_file(field / "beira_destinations.shp").to_crs(4326).get_coordinates()
    goals = _nearest(network, places.to_numpy())
    return town_of(Instance("Beira", replace(network, hazards=(flood,)), goals[0], goals))


def _lake_floods(field: Path, folder: Path) -> dict[Path, float]:
    """Rasters of depths in Porto Alegre, with the lake at three levels, and their weights."""
    with rasterio.open(field / "porto_alegre_elevation.tif") as ground:
        heights, profile = ground.read(1).astype("f4"), ground.profile | {"dtype": "float32"}
    scenario = {}
    for level, weight in _LEVELS.items():
        scenario[path := folder / f"{level} m.tif"] = weight
        with rasterio.open(path, "w", **profile) as depths:
            depths.write(np.maximum(level - heights, 0) / 4, 1)  # as whole metres are too coarse
    return scenario


def _porto_alegre(field: Path, folder: Path) -> Town:
    """Each cell's nearest junction to any clinic."""
    extract, scenario = field / "porto_alegre.osm.pbf", _lake_floods(field, folder)
    network = ctpd.load_network(extract, scenario=scenario, directed=False)
    network = replace(network, fields={})  # the peer knows of no roads for access only
    cells = pandas.read_csv(field / "porto_alegre_people.csv")
    goals = _nearest(network, cells.nlargest(_CLINICS, "healthcare")[["lon", "lat"]].to_numpy())
    places = KDTree(network.coordinates.xy).query(cells[["lon", "lat"]])[1].tolist()
    return town_of(Instance("Porto Alegre", network, goals[0], goals), places)


def _nearest(network: ctpd.Network, points: np.ndarray) -> tuple[int, ...]:
    return tuple(dict.fromkeys(KDTree(network.coordinates.xy).query(points)[1].tolist()))
