"""Lists what programs may rely on, a line each. Run as a module, it adds the new lines to the file.

python -m tests.promises

A line of promises.txt that has been released is never changed or taken out.
"""

import csv
import dataclasses
import inspect
import json
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import get_args

import gymnasium
import typer

import ctpd as package
from ctpd import gym
from ctpd.analysis.sampled_bounds import Sampled
from ctpd.api.plotting import PlotKind
from ctpd.api.route import Route
from ctpd.api.settings import Settings
from ctpd.api.tables import Grouping
from ctpd.cli.commands import app
from ctpd.formats.options import ReadOptions
from ctpd.model.network import Road
from ctpd.policies.built_in import POLICIES
from ctpd.store.revisions import REVISIONS
from ctpd.ui.directions import Direction
from tests.support.named_streets import STREETS
from tests.support.program import Client, ctpd, finish
from tests.support.saved import columns_by_view, restore
from tests.support.stores import rows, tamper, value

FILE = Path(__file__).with_suffix(".txt")
_EXAMPLE = Path(__file__).parents[1] / "examples/riverton.geojson"
_HAZARD = {"name": "tide", "scenarios": [{"name": "high", "weight": 0.5, "roads": [[1, 0.5]]}]}


def offered():
    """It writes into the current folder."""
    restore(REVISIONS[-1], "ctpd.db")
    kinds = _python(), _flags(typer.main.get_command(app), "ctpd"), _settings(), _views()
    kinds += _returned(), _wider_outputs(), _outputs(), _dialogue()
    return {line for kind in kinds for line in kind}


def _python():
    exported = {name: getattr(package, name) for name in package.__all__}
    exported |= {f"gym.{name}": getattr(gym, name) for name in gym.__all__}
    exported |= {"Navigator.route": Route, "Navigator.route.directions[]": Direction}
    for name, thing in exported.items():
        yield from _member(name, thing)
        if inspect.isclass(thing) and issubclass(thing, Exception):
            yield f"python {name} is a kind of {thing.__base__.__name__}"
        elif inspect.isclass(thing):
            own = [vars(each) for each in thing.__mro__ if each.__module__.startswith("ctpd")]
            members = {key for each in own for key in (*each, *each.get("__annotations__", ()))}
            members &= set(dir(STREETS)) if name == "Instance" else members
            for member in (each for each in members if not each.startswith("_")):
                yield from _member(f"{name}.{member}", getattr(thing, member, None))
    yield from _parameters("Navigator", package.Navigator)
    yield from _parameters("gym.TripEnv", gym.TripEnv)
    yield from (f"python Instance.roads[].{name}" for name in Road._fields)
    yield from (f"python load({each.name}=)" for each in dataclasses.fields(ReadOptions))
    for name, words in (("plot(kind", PlotKind), ("results(by", Grouping)):
        yield from (f"python {name}=) takes {word!r}" for word in get_args(words))


def _returned():
    """The columns and keys of what only Python gives."""
    wide = STREETS.replace(hazards=[_HAZARD])
    tables = {f"results(by={by!r})": package.results(4, by=by) for by in get_args(Grouping)}
    tables |= {"status()": package.status(), "Instance.to_dataframe()": wide.to_dataframe()}
    del tables["results(by='run')"]  # which is a view
    for name, table in tables.items():
        yield from (f"python {name} has {column}" for column in table)
    yield from _keys("python Instance.to_dataframe().attrs", wide.to_dataframe().attrs)
    for name in ("to_networkx", "to_osmnx"):
        graph = getattr(wide, name)()
        parts = {"graph": graph.graph, "nodes": [*graph.nodes.values()]}
        yield from _keys(f"python Instance.{name}()", parts | {"edges": [*graph.edges.values()]})
    more = package.solve(STREETS, tree=True).keys() - package.solve(STREETS)
    yield from (f"python solve(tree=True) has {key}" for key in more)
    observation, info = gymnasium.make(name := "ctpd.gym:ctpd/Trip-v0", instance=wide).reset()
    yield from _keys(f"gym {name} ", {"observation": observation, "info": info})


def _member(name, thing):
    yield f"python {name}"
    if inspect.isroutine(thing) and callable(thing):  # which a cached property is not
        yield from _parameters(name, thing)


def _parameters(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.name != "self" and each.kind != each.VAR_KEYWORD:
            default = "" if each.default is each.empty else f"={each.default!r}"
            where = "" if each.kind == each.KEYWORD_ONLY else f" in place {place}"
            yield f"python {name}({each.name}{default}){where}"


def _flags(command, name):
    yield f"command {name}"
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for place, each in enumerate(arguments):
        yield f"command {name} {each.metavar} in place {place}"
    for each in (each for each in command.params if each not in arguments):
        for flag in (*each.opts, *each.secondary_opts):
            yield f"command {name} {flag}{' VALUE' * (not each.is_flag)}"
    for word, inner in getattr(command, "commands", {}).items():
        yield from _flags(inner, f"{name} {word}")


def _settings():
    yield from (f"setting {each.name}" for each in dataclasses.fields(Settings))
    for name, policy in POLICIES.items():
        yield f"policy {name}"
        yield from (f"policy {name}:{each.name}" for each in dataclasses.fields(policy))


def _views():
    for view, columns in columns_by_view("ctpd.db").items():
        yield from (f"view {view}.{name} in place {at}" for at, name in enumerate(columns))


def _outputs():
    sensing = value("ctpd.db", "SELECT min(run_id) FROM run_history WHERE sensings > 0")
    floods = "SELECT experiment_id, run_id FROM run_history WHERE instance = 'river' ORDER BY 2"
    flood_experiment, flood_run = rows("ctpd.db", floods)[0]
    reproducing = "reproduce", "figure1", "--policy", "omt", "--runs", 1
    for words in (
        *(("status",), ("report", 4), ("replay", sensing, "never")),
        *(("report", flood_experiment), ("replay", flood_run)),
        *(("info", "valley"), ("solve", "valley", "--tree", "tree.json"), ("generate",)),
        *(("convert", _EXAMPLE, "map.json", "--start", "Depot", "--goal", "Hospital"), reproducing),
        *(("submit", "valley"), ("cancel", 3), ("delete", 3), ("db", "upgrade")),
    ):
        yield from _keys(f"json {words[0]} ", ctpd(*words, "--json").json())
    yield from _keys("json failure ", ctpd("report", 99, "--json", status=2).json())
    for key in ("sampled_lower", "sampled_upper"):  # which are null once it is solved
        yield from (f"json solve .{key}.{each.name}" for each in dataclasses.fields(Sampled))
    ctpd("run", "map.json", "--policy", "omt", "--runs", 1)
    ctpd("replay", value("ctpd.db", "SELECT max(id) FROM runs"), "--geojson", "trip.geojson")
    for name in ("tree.json", "map.json", "trip.geojson"):
        yield from _keys(f"file {name} ", json.loads(Path(name).read_text("utf-8")))
    tables = {"report": ctpd("report", 1, "--csv").out}
    tables["report --by-scenario"] = ctpd("report", flood_experiment, "--by-scenario", "--csv").out
    tables["reproduce"] = Path("reproduction/figure1.csv").read_text("utf-8")
    for name, table in tables.items():
        header = next(csv.reader(table.splitlines()))
        yield from (f"csv {name} {column} in place {at}" for at, column in enumerate(header))
    tamper("ctpd.db", "UPDATE runs SET cost = 1 WHERE id = 1")
    yield from _keys("json audit ", ctpd("audit", "--json", status=1).json())


def _wider_outputs():
    """The keys that come only with hazards, directions, names, giving up, changes or bounds."""
    STREETS.replace(hazards=[_HAZARD], p_blocked={0: 0.1}, sensing_cost=1).save("wide.json")
    report = ctpd("run", "wide.json", "--policy", "omt", "--runs", 2, "--json").json()
    bounded = "report", report["experiment"], "--lower-bound"
    changed = value("ctpd.db", "SELECT max(run_id) FROM change_history")
    for words in (("info", "wide.json"), bounded, ("replay", changed)):
        yield from _keys(f"json {words[0]} ", ctpd(*words, "--json").json())
    header = next(csv.reader(ctpd(*bounded, "--csv").out.splitlines()))
    yield from (f"csv report {column}" for column in header[header.index("arrived") :])
    ctpd("report", report["experiment"], "--geojson", "roads.geojson")
    ctpd("replay", report["results"][0]["worst_run"], "--geojson", "wide.geojson")
    package.Navigator(STREETS, "omt").follow().save("route.geojson")
    files = {"map.json": "wide.json", "trip.geojson": "wide.geojson"}
    for name in (*files, "roads.geojson", "route.geojson"):
        content = Path(files.get(name, name)).read_text("utf-8")
        yield from _keys(f"file {name} ", json.loads(content))


def _dialogue():
    live = value("ctpd.db", "SELECT min(run_id) FROM run_history WHERE status = 'running'")
    for arguments, answers in (
        (("--resume", live), "?\n{}\n"),
        (("valley", "--policy", "always"), '{}\n{"blocked": [1, 3]}\n'),
        (("river", "--policy", "omt"), '{"blocked": [3], "open": [1]}\n{}\n{}\n'),
        (("wide.json", "--policy", "omt"), '{"blocked": [3]}\n{"blocked": [1, 2]}\n'),
    ):
        process = Client(*arguments).process
        process.stdin.write(answers)
        for message in map(json.loads, finish(process).out.splitlines()):
            yield from _keys(f"json navigate {message['type']} ", message)


def _keys(path, content):
    if isinstance(content, list):
        for each in content:
            yield from _keys(path, each)
    elif isinstance(content, dict):
        for key, each in content.items():
            yield f"{path}.{key}"
            yield from _keys(f"{path}.{key}", each)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        lines = offered().union(FILE.read_text("utf-8").splitlines())
    FILE.write_text("".join(f"{line}\n" for line in sorted(lines)), "utf-8")
