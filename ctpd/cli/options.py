"""Arguments and flags that several commands share."""

import inspect
from collections.abc import Callable
from functools import partial, wraps
from pathlib import Path
from typing import Annotated, Any, NewType

from typer import Argument, Option

from ctpd.cli.help import Section

# A parameter of one of these types stands for a group of flags, and receives those that were given.
MapFlags = NewType("MapFlags", dict[str, Any])
NetworkFlags = NewType("NetworkFlags", dict[str, Any])  # the same, with no trip
TripsFlags = NewType("TripsFlags", dict[str, Any])  # the same, with any number of starts
TownFlags = NewType("TownFlags", dict[str, Any])  # the same, with a town in place of a trip
DeliveryFlags = NewType("DeliveryFlags", dict[str, Any])  # of an analysis's results
BudgetFlags = NewType("BudgetFlags", dict[str, Any])
WorkFlags = NewType("WorkFlags", dict[str, Any])
StoreFlags = NewType("StoreFlags", dict[str, Any])


def flag(section: Section, kind: Any, metavar: str, words: str, *names: str) -> Any:
    """Return the annotation of a flag that takes a value, and is None unless it is given."""
    return Annotated[
        kind | None, Option(*names, metavar=metavar, help=words, rich_help_panel=section)
    ]


def switch(section: Section, names: str, words: str) -> Any:
    """Return the annotation of a flag that takes no value, and is None unless it is given."""
    return Annotated[
        bool | None, Option(names, help=words, show_default=False, rich_help_panel=section)
    ]


def output(words: str) -> Any:
    """Return the option for a flag that names a file to write."""
    return Option(metavar="FILE", help=words, rich_help_panel=Section.FILES)


_trip, _chances = partial(flag, Section.TRIP), partial(flag, Section.CHANCES)
_floods, _planning = partial(flag, Section.FLOODS), partial(flag, Section.PLANNING)
_map, _fields = partial(flag, Section.MAP), partial(flag, Section.FIELDS)
_town, _file = partial(flag, Section.TOWN), partial(flag, Section.FILES, Path, "FILE")
_work, _store = partial(flag, Section.WORK), partial(flag, Section.STORE)

DecisionTimeout = Annotated[
    float | None,
    Option(
        metavar="SECONDS",
        help="End a decision that takes longer, and fail its run.",
        rich_help_panel=Section.PLANNING,
    ),
]
GiveUpCost = Annotated[
    str | None,
    Option(
        metavar="COST",
        help="Let a trip end anywhere, at this cost on top of its travel, such as 5km or 15min."
        " Without it, only weathers in which a goal can be reached count."
        " [default: none; where a trap would end the trip, more than any detour]",
        rich_help_panel=Section.TRIP,
    ),
]
_GROUPS: dict[Any, dict[str, Any]] = {
    BudgetFlags: {
        "seed": _planning(int, "S", "Fixes all weathers and rollouts. [default: 0]"),
        "rollouts": _planning(
            int, "N", "Rollouts a decision. [default: 10000, scout 1000; none with a time limit]"
        ),
        "time_limit": _planning(float, "SECONDS", "Planning time a decision."),
        "all_candidates": switch(
            Section.PLANNING,
            "--all-candidates/--best-candidates",
            "Store every move that a decision weighed. [default: on a large map, the best 32]",
        ),
    },
    MapFlags: {
        "start": _trip(str, "NAME|LAT,LON", "Where it begins."),
        "goal": _trip(
            list[str], "NAME|LAT,LON", "Where it ends. Repeat this, and any one will do."
        ),
        "goals": _trip(
            Path, "FILE", "Goals as a layer or a table. FILE#NAME picks a layer or sheet."
        ),
        "give_up_cost": GiveUpCost,
        "backing_out": switch(
            Section.TRIP,
            "--backing-out/--no-backing-out",
            "Reverse out of a trap among one-way roads, at twice the cost, or give up there."
            " [default: back out]",
        ),
        "sensing_cost": _trip(str, "COST", "The price of learning a road's status from afar."),
    },
    TownFlags: {
        "origins": _town(
            str,
            "FILE",
            "Where people are: points, polygons, a table or a raster of people."
            " [default: junctions, which is each of the map's]",
        ),
        "weight": _town(str, "FIELD", "The field with each origin's people. [default: 1 each]"),
        "goal": _town(
            list[str], "NAME|LAT,LON", "Where help is. Repeat this, and any one will do."
        ),
        "goals": _town(
            Path, "FILE", "Goals as a layer or a table. FILE#NAME picks a layer or sheet."
        ),
        "depots": _town(str, "FILE", "In place of goals, the places from which crews set out."),
        "within": _town(str, "COST", "The most that a trip may take to be in time, such as 15min."),
        "areas": _town(str, "FILE|FIELD", "Districts: polygons, or a field of the origins."),
        "origin_id": _town(str, "FIELD", "The field that names each origin in the results."),
        "area_id": _town(str, "FIELD", "The field that names each district."),
        "policy": _town(
            list[str],
            "omt,scout|none",
            "Who travels besides one who knows every closure. omt drives as a satnav does, and"
            " scout weighs the odds. [default: omt,scout; for protect, none]",
        ),
        "weathers": _town(
            int, "N", "How many to simulate in all. [default: until the totals are good to 1%]"
        ),
        "protected": _town(str, "ROAD,…", "The numbers of roads that nothing blocks."),
        "sensors": _town(str, "ROAD,…", "Those of roads whose state is known before setting out."),
        "seed": _town(int, "S", "Fixes the weathers. [default: 0]"),
    },
    DeliveryFlags: {
        "html": _file("A page with a map, as one .html file to send."),
        "gpkg": _file("The results as layers of a GeoPackage."),
        "csv": _file("A row for each origin, or else for each step or sensor that is chosen."),
        "force": switch(Section.FILES, "--force", "Replace layers and tables that exist."),
        "queue": switch(Section.WORK, "--queue", "Leave the work to `ctpd serve`."),
    },
    NetworkFlags: {
        "block_prob": _chances(
            str, "P|FIELD", "One chance of being blocked for all roads, or the field that has it."
        ),
        "block_by": _chances(
            str, "RULES|FILE", "Chances by attribute, as in bridge=yes:0.3,highway=residential:0.1"
        ),
        "block_per_km": _chances(float, "P", "A further chance for each kilometre of road."),
        "hazards": _chances(
            Path,
            "FILE",
            "Polygons, whose p_blocked is a further chance for each road that they touch."
            " FILE#NAME picks a layer.",
        ),
        "whole_zones": switch(
            Section.CHANCES, "--whole-zones", "Each of those blocks all its roads, or none."
        ),
        "zone_prob": _chances(float, "P", "The chance of polygons that state none."),
        "zone_where": _chances(
            list[str],
            "FIELD=VALUE",
            "Count only such polygons, as in FLD_ZONE=A,AE or FLD_ZONE!=X.",
        ),
        "scenario": _floods(
            list[str],
            "FILE=WEIGHT",
            "A flood that may come: a raster of depths, or polygons with chances. Repeat this for"
            " the others. WEIGHT is the chance of that flood and no other, and what the weights"
            " leave of 1 is the chance of none. FILE@20y gives a return period instead."
            " FILE#NAME picks a band or a layer.",
        ),
        "per_year": switch(
            Section.FLOODS,
            "--per-year",
            "Weigh return periods for a year's worst day. [default: given that there is a flood]",
        ),
        "fragility": _floods(
            str,
            "MEDIAN,SPREAD",
            "The depth in metres that blocks a road half the time, and the spread of its logarithm."
            " A spread of 0 is a threshold. [default: 0.3,0.4]",
        ),
        "depth_unit": _floods(
            str, "m|dm|cm|mm|ft|in", "The rasters' unit. [default: their own, else m]"
        ),
        "depth_codes": _floods(
            list[str],
            "CODE=MEANING",
            "What the rasters' codes or classes stand for: dry, wet, or a depth in metres, as in"
            " 999=dry,2=0.5.",
        ),
        "flood_bridges": switch(
            Section.FLOODS,
            "--flood-bridges/--no-flood-bridges",
            "Close bridges and tunnels by any water along them, or only by that at their ends."
            " [default: at their ends, unless they are merged with their approaches]",
        ),
        "permanent_water": _floods(
            str, "FILE", "A raster or polygons of rivers and the sea, which are no flood."
        ),
        "scenario_crs": _floods(
            str, "EPSG:N|local", "The rasters' system of coordinates, in place of their own."
        ),
        "directed": switch(
            Section.MAP,
            "--directed/--no-directed",
            "Heed one-way roads, turn bans and costs by direction, or not. [default: heed them]",
        ),
        "network": _map(
            str,
            "drive|emergency|bike|walk|all",
            "Who travels, where the map says who may use its roads. [default: drive]",
        ),
        "cost_field": _map(
            str,
            "FIELD",
            "The field with each road's cost, or geometry for its length. On OpenStreetMap,"
            " travel_time gives seconds in place of metres.",
        ),
        "bbox": _map(str, "W,S,E,N", "Read only the part of the map in this box."),
        "layer": _map(str, "NAME", "Its layer, sheet, or file within an archive."),
        "crs": _map(
            str, "EPSG:N|local", "Its system of coordinates, in place of its own.", "--crs"
        ),
        "nodes": _map(Path, "FILE", "The coordinates of an edge list's or TNTP file's nodes."),
        "snap": _map(
            float, "METRES", "Join a line's end to another line this near. [default: 0.2]"
        ),
        "opposite_arcs": _map(str, "auto|merge|keep", "Whether two opposite arcs are one road."),
        "from_field": _fields(str, "FIELD", "The field with one end of each road."),
        "to_field": _fields(str, "FIELD", "The field with its other end."),
        "open_prob": _fields(str, "FIELD", "The field with its chance of being open."),
        "percent": switch(Section.FIELDS, "--percent", "The field of chances is in percent."),
        "cost_unit": _fields(
            str, "m|km|mi|ft|s|min|h", "The unit of the costs, where the map does not say."
        ),
        "speed_field": _fields(
            str,
            "FIELD",
            "The field with its speed, in km/h unless it says mph. Costs become times.",
        ),
        "default_speed": _fields(float, "KMH", "The speed of a road that has none in that field."),
        "oneway_field": _fields(str, "FIELD", "The field with its one-way mark."),
        "oneway_codes": _fields(
            str, "CODE=WAY,…", "What other marks mean: forward, backward, both or closed."
        ),
        "decimal": _fields(str, "point|comma", "The decimal mark."),
    },
    WorkFlags: {
        "workers": _work(int, "W", "Worker processes. [default: one for each core]"),
        "scheduler": _work(str, "ADDRESS", "Plan on this Dask cluster instead: tcp://HOST:PORT."),
        "coordinators": _work(
            int, "N", "Processes that feed the workers. [default: as many as the work needs]"
        ),
        "lease": _work(
            float, "SECONDS", "How long others wait if this process dies. [default: 15]"
        ),
        "decision_timeout": DecisionTimeout,
    },
    StoreFlags: {
        "db": _store(
            str,
            "PATH|URL",
            "An SQLite file, or a Postgres URL or keywords. [default: CTPD_DB, else ctpd.db]",
            "--db",
        ),
        "config": _store(Path, "FILE", "The settings file. [default: ./ctpd.toml]", "--config"),
    },
}
_GROUPS[MapFlags] |= _GROUPS[NetworkFlags]
_GROUPS[TownFlags] |= _GROUPS[NetworkFlags]
_GROUPS[TripsFlags] = _GROUPS[MapFlags] | {
    "start": _trip(list[str], "NAME|LAT,LON", "Where it begins. Repeat this for a trip from each.")
}

Json = Annotated[bool, Option("--json", help="Print one JSON value on standard output.")]
Force = Annotated[bool, Option("--force", help="Replace the file if it exists.")]
ForceLayers = Annotated[
    bool,
    Option(
        "--force",
        help="Replace layers that exist. Pages and pictures are always replaced.",
        rich_help_panel=Section.FILES,
    ),
]
Html = Annotated[Path | None, output("A page with a map, as one .html file to send.")]
Experiment = Annotated[int, Argument(metavar="EXPERIMENT", help="An experiment's number.")]
Instance = Annotated[
    str, Argument(metavar="INSTANCE", help="A map's file, or a stored map's name.")
]
Instances = Annotated[
    list[str] | None,
    Argument(
        metavar="INSTANCE",
        help="Maps' files, such as .osm.pbf, .gpkg, .shp, .geojson or .csv, or stored maps'"
        " names. With none, a demonstration.",
    ),
]
Policies = Annotated[
    list[str] | None,
    Option(
        metavar="P,Q",
        help="The policies, with the baseline first. omt drives as a satnav does, and scout weighs"
        " the odds. The others are hop, oro, uctb, ucto, optimal, never, always, exp, voi and"
        " plug-ins. Parameters follow colons, as in ucto:rollouts=100:m=40. [default: omt,scout]",
    ),
]
Runs = Annotated[
    int | None, Option(metavar="N", help="Runs for each instance and policy. [default: 100]")
]


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command so that typer sees a parameter for each flag in each group of flags."""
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

    @wraps(command)
    def spelled_out(**values: Any) -> None:
        for name, group in groups.items():
            given = {key: values.pop(key) for key in group}
            values[name] = {key: value for key, value in given.items() if value not in (None, [])}
        command(**values)

    spelled_out.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    spelled_out.__annotations__ = {each.name: each.annotation for each in parameters}
    return spelled_out
