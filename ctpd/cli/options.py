"""Arguments and flags that several commands share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, NewType

from typer import Argument, Option

# A parameter of one of these types stands for a group of flags, and receives those that were given.
MapFlags = NewType("MapFlags", dict[str, Any])
BudgetFlags = NewType("BudgetFlags", dict[str, Any])
WorkFlags = NewType("WorkFlags", dict[str, Any])
StoreFlags = NewType("StoreFlags", dict[str, Any])


def flag(kind: Any, metavar: str, words: str, *names: str) -> Any:
    return Annotated[kind | None, Option(*names, metavar=metavar, help=words)]


DecisionTimeout = Annotated[
    float | None,
    Option(metavar="SECONDS", help="End a decision that takes longer, and fail its run."),
]
Goals = Annotated[
    list[str] | None,
    Option(metavar="NAME|LAT,LON", help="Where it ends. Repeat this, and any one will do."),
]
GiveUpCost = Annotated[
    float | None,
    Option(
        metavar="C",
        help="Lets a trip end anywhere, at this cost on top of its travel."
        " [default: none; on a directed map, 10 times the optimistic cost]",
    ),
]
_GROUPS: dict[Any, dict[str, Any]] = {
    BudgetFlags: {
        "seed": flag(int, "S", "Fixes all weathers and rollouts. [default: 0]"),
        "rollouts": flag(
            int, "N", "Rollouts a decision. [default: 10000, scout 1000; none with a time limit]"
        ),
        "time_limit": flag(float, "SECONDS", "Planning time a decision."),
        "all_candidates": Annotated[
            bool | None,
            Option(
                "--all-candidates/--best-candidates",
                help="Store every successor of a decision. [default: on a large map, the best 32]",
                show_default=False,
            ),
        ],
    },
    MapFlags: {
        "start": flag(str, "NAME|LAT,LON", "Where the trip begins."),
        "goal": Goals,
        "goals": flag(Path, "FILE", "A file of goals: points, or a column of names."),
        "give_up_cost": GiveUpCost,
        "directed": Annotated[
            bool | None,
            Option(
                "--directed/--no-directed",
                help="Heed one-way roads and costs by direction."
                " [default: only for OpenStreetMap and ctpd's own files]",
                show_default=False,
            ),
        ],
        "block_prob": flag(str, "P|FIELD", "Each road's chance of being blocked."),
        "open_prob": flag(str, "FIELD", "The field with each road's chance of being open."),
        "percent": Annotated[bool | None, Option("--percent", help="That field is in percent.")],
        "block_by": flag(
            str, "RULES|FILE", "Chances by attribute: bridge=yes:0.3,highway=residential:0.1"
        ),
        "block_per_km": flag(float, "P", "A further chance for each kilometre of road."),
        "hazards": flag(Path, "FILE", "Polygons, each with its further chance p_blocked."),
        "whole_zones": Annotated[
            bool | None,
            Option("--whole-zones", help="Each of those polygons blocks all its roads, or none."),
        ],
        "zone_prob": flag(float, "P", "The chance of the polygons that state none."),
        "scenario": flag(
            list[str],
            "FILE=WEIGHT",
            "A flood that may come, and its chance: a raster of depths, or polygons with chances."
            " Repeat this for the others. FILE#NAME picks a band or a layer.",
        ),
        "fragility": flag(
            str,
            "MEDIAN,SPREAD",
            "The depth in metres that blocks half of all roads, and the spread of its logarithm."
            " [default: 0.3,0.4]",
        ),
        "flood_bridges": Annotated[
            bool | None,
            Option(
                "--flood-bridges/--no-flood-bridges",
                help="Whether scenarios block bridges. [default: polygons do, and rasters do not]",
                show_default=False,
            ),
        ],
        "depth_unit": flag(str, "m|cm|mm|ft|in", "Of the rasters. [default: their own, else m]"),
        "scenario_crs": flag(str, "EPSG:N|local", "The rasters' system, in place of their own."),
        "sensing_cost": flag(float, "C", "The price of learning a road's status from afar."),
        "network": flag(
            str, "drive|walk|bike", "Which of OpenStreetMap's ways count. [default: drive]"
        ),
        "bbox": flag(str, "W,S,E,N", "Read only the part of the map in this box."),
        "layer": flag(str, "NAME", "The map's layer, sheet, or file within an archive."),
        "nodes": flag(Path, "FILE", "The coordinates of an edge list's or TNTP file's nodes."),
        "cost_field": flag(
            str,
            "FIELD",
            "The field with each road's cost, geometry for its length, or on OpenStreetMap"
            " travel_time.",
        ),
        "cost_unit": flag(str, "m|km|mi|ft", "Says that costs are lengths, for --block-per-km."),
        "from_field": flag(str, "FIELD", "The field with one end of each road."),
        "to_field": flag(str, "FIELD", "The field with its other end."),
        "decimal": flag(str, "point|comma", "The decimal mark, where numbers leave it in doubt."),
        "opposite_arcs": flag(str, "auto|merge|keep", "Whether two opposite arcs are one road."),
        "crs": flag(
            str, "EPSG:N|local", "The map's system of coordinates, in place of its own.", "--crs"
        ),
        "snap": flag(
            float, "METRES", "Join a line's end to another line this near. [default: 0.2]"
        ),
    },
    WorkFlags: {
        "workers": flag(int, "W", "Worker processes. [default: one for each core]"),
        "scheduler": flag(str, "ADDRESS", "Plan on this Dask cluster instead: tcp://HOST:PORT."),
        "coordinators": flag(
            int, "N", "Processes that feed the workers. [default: as many as the work needs]"
        ),
        "lease": flag(float, "SECONDS", "How long others wait if this process dies. [default: 15]"),
        "decision_timeout": DecisionTimeout,
    },
    StoreFlags: {
        "db": flag(
            str,
            "PATH|URL",
            "An SQLite file, or a Postgres URL or keywords. [default: CTPD_DB, else ctpd.db]",
            "--db",
        ),
        "config": flag(Path, "FILE", "The settings file. [default: ./ctpd.toml]", "--config"),
    },
}

Json = Annotated[bool, Option("--json", help="Print one JSON value on standard output.")]
Force = Annotated[bool, Option("--force", help="Replace the file if it exists.")]
Html = Annotated[
    Path | None, Option(metavar="FILE", help="Write a page with a map, as one .html file.")
]
Experiment = Annotated[int, Argument(metavar="EXPERIMENT", help="An experiment's number.")]
Instance = Annotated[
    str, Argument(metavar="INSTANCE", help="A map's file, or a stored instance's name.")
]
Instances = Annotated[
    list[str] | None,
    Argument(
        metavar="INSTANCE",
        help="Maps' files, or stored instances' names. With none, a demonstration.",
    ),
]
Policies = Annotated[
    list[str] | None,
    Option(
        metavar="P,Q",
        help="From omt, hop, oro, uctb, ucto, scout, optimal, never, always, exp, voi and plug-ins."
        " The first is the baseline. Parameters follow colons, as in ucto:rollouts=100:m=40."
        " [default: omt,hop,oro,ucto,scout]",
    ),
]
Runs = Annotated[
    int | None, Option(metavar="N", help="Runs for each instance and policy. [default: 100]")
]


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """The command as typer must see it, with each group spelled out."""
    keyword, parameters = inspect.Parameter.KEYWORD_ONLY, []
    groups: dict[str, dict[str, Any]] = {}
    for name, parameter in inspect.signature(command).parameters.items():
        if group := _GROUPS.get(parameter.annotation):
            groups[name] = group
            parameters += [
                inspect.Parameter(k, keyword, default=None, annotation=a) for k, a in group.items()
            ]
        else:
            parameters.append(parameter.replace(kind=keyword))

    @functools.wraps(command)
    def spelled_out(**values: Any) -> None:
        for name, group in groups.items():
            given = {key: values.pop(key) for key in group}
            values[name] = {key: value for key, value in given.items() if value not in (None, [])}
        command(**values)

    spelled_out.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    spelled_out.__annotations__ = {each.name: each.annotation for each in parameters}
    return spelled_out
