"""The tables, which are private. Migrations build them, and a test holds the two together.

Locations and roads are referred to by number. Times are seconds since 1970 by the database's
clock. Flags are 0 or 1.
"""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    SmallInteger,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_pk",
        "fk": "%(table_name)s_%(column_0_name)s_fk",
        "uq": "%(table_name)s_%(column_0_N_name)s_key",
    }
)

# SQLite numbers rows by itself only for a column declared INTEGER.
Id = BigInteger().with_variant(Integer, "sqlite")


def _id() -> Column[int]:
    return Column("id", Id, primary_key=True)


def _belongs_to(table: str, name: str, **options: Any) -> Column[int]:
    options = {"nullable": False} | options
    return Column(name, Id, ForeignKey(f"{table}.id", ondelete="CASCADE"), **options)


def _key(name: str) -> Column[int]:
    return Column(name, Integer, primary_key=True, autoincrement=False)


def _doubles(names: str) -> list[Column[Any]]:
    return [Column(name, Double) for name in names.split()]


def _required(name: str, kind: Any) -> Column[Any]:
    return Column(name, kind, nullable=False)


layouts = Table(
    "layouts",
    metadata,
    _id(),
    _required("content_hash", Text),
    # Of its details, each NULL while the layout lacks it.
    Column("coordinates_hash", Text),
    Column("names_hash", Text),
    Column("shapes_hash", Text),
    _required("directed", SmallInteger),
    _required("geographic", SmallInteger),
    Column("attribution", Text),
    Column("fields_hash", Text),
    Column("crs", Text),
    Column("unit", Text),
    Column("layout_hash", Text),  # of its roads' ends alone; those that share it share weathers
    Index("layouts_by_content", "content_hash"),
)

locations = Table(
    "locations",
    metadata,
    _belongs_to("layouts", "layout_id", primary_key=True),
    _key("location"),
    _required("name", Text),
    Column("x", Double),
    Column("y", Double),
    sqlite_with_rowid=False,
)

roads = Table(
    "roads",
    metadata,
    _belongs_to("layouts", "layout_id", primary_key=True),
    _key("road"),
    _required("end_a", Integer),
    _required("end_b", Integer),
    _required("cost", Double),
    Column("reverse_cost", Double),  # in a directed network, where NULL means one-way
    Column("name", Text),
    Column("bends", Text),  # "x y, x y", as within a line of well-known text
    sqlite_with_rowid=False,
)

# The source's ids and fields, a row each. As rows by road, a city's would be millions.
road_fields = Table(
    "road_fields",
    metadata,
    _belongs_to("layouts", "layout_id", primary_key=True),
    _key("ordinal"),
    _required("name", Text),  # JSON, which holds any text
    _required("texts", Text),  # a JSON list of its values
    _required("roads", LargeBinary),  # those that have one, as 32-bit numbers, little-endian
    _required("codes", LargeBinary),  # the place of each one's value in the list, likewise
)

# A ban is a run of roads that may not be travelled one after another, from its `origin`.
turn_bans = Table(
    "turn_bans",
    metadata,
    _belongs_to("layouts", "layout_id", primary_key=True),
    _key("ban"),
    _required("origin", Integer),
    _required("roads", Text),  # a JSON list
    sqlite_with_rowid=False,
)

# A network's hazards, which those with other chances of their own share.
hazard_sets = Table(
    "hazard_sets",
    metadata,
    _id(),
    Column("content_hash", Text, nullable=False, unique=True),
)

# A layout, with what may be blocked on it.
networks = Table(
    "networks",
    metadata,
    _id(),
    Column("layout_id", Id, ForeignKey("layouts.id"), nullable=False),
    _required("blockage_hash", Text),
    _required("usual_chance", Double),  # of every road that has no row of chances
    Column("hazard_set_id", Id, ForeignKey("hazard_sets.id")),
    Column("assumptions", Text, nullable=False, server_default="[]"),  # JSON
    Column("wet_parts", LargeBinary),  # of the zones among its chances, as a scenario has them
    Index("networks_by_content", "layout_id", "blockage_hash"),
)

# The networks that were stored with no trip. Any other is known by the names of its instances.
network_names = Table(
    "network_names",
    metadata,
    Column("name", Text, primary_key=True),
    Column("network_id", Id, ForeignKey("networks.id"), nullable=False),
)

chances = Table(
    "chances",
    metadata,
    _belongs_to("networks", "network_id", primary_key=True),
    _key("road"),
    _required("p_blocked", Double),
    sqlite_with_rowid=False,
)

exposed_roads = Table(
    "exposed_roads",
    metadata,
    _belongs_to("hazard_sets", "hazard_set_id", primary_key=True),
    _key("road"),
    _required("chance", Double),  # that any of the hazards blocks it, for the views
    sqlite_with_rowid=False,
)

hazards = Table(
    "hazards",
    metadata,
    _belongs_to("hazard_sets", "hazard_set_id", primary_key=True),
    _key("hazard"),
    _required("name", Text),
    sqlite_with_rowid=False,
)

scenarios = Table(
    "scenarios",
    metadata,
    _belongs_to("hazard_sets", "hazard_set_id", primary_key=True),
    _key("hazard"),
    _key("scenario"),
    _required("name", Text),
    _required("weight", Double),
    _required("roads", LargeBinary),  # 32-bit numbers, little-endian
    _required("chances", LargeBinary),  # a double for each of them, likewise
    Column("wet_roads", LargeBinary),  # these two likewise, where depths are known
    Column("depths", LargeBinary),
    Column("flooded_locations", Text),  # a JSON list of their names
    Column("wet_parts", LargeBinary),  # four doubles each: see `model.hazards`
)

instances = Table(
    "instances",
    metadata,
    _id(),
    Column("name", Text, nullable=False, unique=True),
    _required("content_hash", Text),
    _required("start", Integer),
    Column("sensing_cost", Double),
    Column("network_id", Id, ForeignKey("networks.id"), nullable=False),
    Column("give_up_cost", Double),
    Column("give_up_is_default", SmallInteger, nullable=False, server_default="0"),
    Column("backing_out", SmallInteger, nullable=False, server_default="0"),
    Column("remarks", Text, nullable=False, server_default='["", ""]'),  # JSON
    Index("instances_by_content", "content_hash"),
    sqlite_autoincrement=True,  # an id that users have seen is never given out again
)

goals = Table(
    "goals",
    metadata,
    _belongs_to("instances", "instance_id", primary_key=True),
    _key("ordinal"),
    _required("location", Integer),
    sqlite_with_rowid=False,
)

# The points within roads at which an instance's trip begins or ends. Its network is stored whole.
cuts = Table(
    "cuts",
    metadata,
    _belongs_to("instances", "instance_id", primary_key=True),
    _key("location"),
    _required("road", Integer),
    _required("along", Double),
    _required("bends", Integer),
    _required("x", Double),
    _required("y", Double),
    _required("name", Text),
    Column(
        "flooded", Text
    ),  # if it is a goal that scenarios flood, which do and how often, as JSON
    sqlite_with_rowid=False,
)

# The pieces of those roads, for the views. One piece has the number of its whole road.
pieces = Table(
    "pieces",
    metadata,
    _belongs_to("instances", "instance_id", primary_key=True),
    _key("road"),
    _required("whole_road", Integer),
    _required("end_a", Text),
    _required("end_b", Text),
    _required("cost", Double),
    Column("reverse_cost", Double),  # NULL if it is one-way
    _required("p_blocked", Double),
    _required("p_marginal", Double),
    Column("name", Text),
    _required("shape", Text),
)

experiments = Table(
    "experiments",
    metadata,
    _id(),
    _required("kind", Text),  # simulated, live for a real traveller's trip, or access
    _required("status", Text),  # open, done, failed or cancelled
    _required("runs", Integer),  # for each instance and policy; or an analysis's weathers so far
    _required("seed", BigInteger),
    _required("stream_version", Integer),
    _required("created_at", Double),
    Column("finished_at", Double),
    Column("error", Text),
    Column("all_candidates", SmallInteger, nullable=False, server_default="1"),
    sqlite_autoincrement=True,
)

experiment_instances = Table(
    "experiment_instances",
    metadata,
    _belongs_to("experiments", "experiment_id", primary_key=True),
    _key("ordinal"),
    Column("instance_id", Id, ForeignKey("instances.id"), nullable=False),
    Column("p_good", Double),  # the chance that a goal can be reached, where it was worked out
    sqlite_with_rowid=False,
)

policies = Table(
    "policies",
    metadata,
    _id(),
    _belongs_to("experiments", "experiment_id"),
    _required("ordinal", Integer),
    _required("label", Text),
    _required("name", Text),
    _required("parameters", Text),  # JSON
    _required("version", Integer),
    Column("recipe", Text),  # of its preparations
    UniqueConstraint("experiment_id", "ordinal"),
    sqlite_autoincrement=True,
)

preparations = Table(
    "preparations",
    metadata,
    _belongs_to("instances", "instance_id", primary_key=True),
    Column("recipe", Text, primary_key=True),
    _required("stage", Integer),
    _required("stages", Integer),
    _required("seconds", Double),
    _required("data", LargeBinary),
)

# The unit of work that is leased: every policy on one instance, over a range of run indices.
batches = Table(
    "batches",
    metadata,
    _id(),
    _belongs_to("experiments", "experiment_id"),
    Column("instance_id", Id, ForeignKey("instances.id"), nullable=False),
    _required("first_run", Integer),
    _required("end_run", Integer),  # exclusive
    _required("status", Text),  # open, done, or stopped with its experiment
    _required("reserved", SmallInteger),  # for a process that asks for its experiment by number
    Column("lease_token", Text, unique=True),
    Column("expires_at", Double),
    _required("attempts", Integer),  # claims since a step was last stored
    Column("error", Text),
    Column("stratum", Integer),  # of an analysis's weathers; its review has none
    Index("batches_by_status", "status", "experiment_id", "id"),
    Index("batches_by_experiment", "experiment_id"),
)

# Who is at work, for the dashboard. Leases do not depend on it.
daemons = Table(
    "daemons",
    metadata,
    Column("name", Text, primary_key=True),
    _required("workers", Integer),
    _required("busy_workers", Double),
    _required("decisions_per_second", Double),
    _required("rollouts_per_second", Double),
    Column("scheduler", Text),
    _required("expires_at", Double),
)

weathers = Table(
    "weathers",
    metadata,
    _id(),
    _belongs_to("experiments", "experiment_id"),
    Column("instance_id", Id, ForeignKey("instances.id"), nullable=False),
    _required("run_index", Integer),
    _required("clairvoyant_cost", Double),
    _required("blocked", LargeBinary),  # a bit for each road, the lowest first
    Column("reachable", SmallInteger, nullable=False, server_default="1"),  # whether it is good
    Column("scenarios_drawn", Integer, nullable=False, server_default="0"),  # so a lost row shows
    Column("bits", Integer),  # how many `blocked` holds
    UniqueConstraint("experiment_id", "instance_id", "run_index"),
    sqlite_autoincrement=True,
)

# A hazard that drew no scenario has no row.
drawn_scenarios = Table(
    "drawn_scenarios",
    metadata,
    _belongs_to("weathers", "weather_id", primary_key=True),
    _key("hazard"),
    _required("scenario", Integer),
    sqlite_with_rowid=False,
)

RUN_SUMS = "decisions", "fallbacks", "sensings", "backouts", "rollouts", "seconds"  # over its steps

runs = Table(
    "runs",
    metadata,
    _id(),
    _belongs_to("experiments", "experiment_id"),
    Column("instance_id", Id, ForeignKey("instances.id"), nullable=False),
    _belongs_to("policies", "policy_id"),
    _required("run_index", Integer),
    _belongs_to("weathers", "weather_id", nullable=True),  # a live trip's is never known
    _required("status", Text),  # running, done, gave_up, failed, cancelled or stranded
    Column("cost", Double),
    # Sums over the run's decisions, so that a report reads one row a run.
    _required("decisions", Integer),
    _required("fallbacks", Integer),
    _required("sensings", Integer),
    Column("backouts", Integer, nullable=False, server_default="0"),
    _required("rollouts", BigInteger),
    _required("seconds", Double),
    Column("error", Text),
    _required("ctpd_version", Text),
    Column("goal", Integer),  # the one that it reached
    UniqueConstraint("policy_id", "instance_id", "run_index"),
    Index("runs_by_status", "experiment_id", "status"),
    Index("runs_by_weather", "weather_id"),
    sqlite_autoincrement=True,
)

observations = Table(
    "observations",
    metadata,
    _belongs_to("runs", "run_id", primary_key=True),
    _key("step"),
    _key("road"),
    _required("blocked", SmallInteger),
    _required("source", Text),  # seen on arrival, told of from elsewhere, sensed, or assumed
    _required("sensing_cost", Double),
    sqlite_with_rowid=False,
)

# What a live traveller said before a step that overrides earlier rows, which stay as they were.
trip_changes = Table(
    "trip_changes",
    metadata,
    _belongs_to("runs", "run_id", primary_key=True),
    _key("step"),
    _key("ordinal"),
    _required("kind", Text),  # see `model.changes`
    Column("road", Integer),
    Column("location", Integer),
    Column("earlier_step", Integer),
    sqlite_with_rowid=False,
)

decisions = Table(
    "decisions",
    metadata,
    _belongs_to("runs", "run_id", primary_key=True),
    _key("step"),
    _required("location", Integer),
    _required("target", Integer),
    Column("sensed_road", Integer),  # set where the action is to sense, not to move
    _required("travel_cost", Double),
    Column("estimate", Double),
    _required("rollouts", Integer),
    _required("seconds", Double),
    _required("reason", Text),
    Column("candidates_left_out", Integer, nullable=False, server_default="0"),
    Column("backs_out", SmallInteger, nullable=False, server_default="0"),
    sqlite_with_rowid=False,
)

candidates = Table(
    "candidates",
    metadata,
    _belongs_to("runs", "run_id", primary_key=True),
    _key("step"),
    _key("ordinal"),
    _required("target", Integer),
    Column("sensed_road", Integer),
    _required("travel_cost", Double),
    Column("estimate", Double),
    _required("samples", Integer),
    _required("chosen", SmallInteger),
    Column("backs_out", SmallInteger, nullable=False, server_default="0"),
    sqlite_with_rowid=False,
)

moves = Table(
    "moves",
    metadata,
    _belongs_to("runs", "run_id", primary_key=True),
    _key("step"),
    _key("leg"),
    _required("road", Integer),
    _required("origin", Integer),
    _required("destination", Integer),
    _required("cost", Double),
    sqlite_with_rowid=False,
)

# An incident is a network with one log of reports, which all of its trips share.
incidents = Table(
    "incidents",
    metadata,
    _id(),
    Column("name", Text, nullable=False, unique=True),
    Column("network_id", Id, ForeignKey("networks.id"), nullable=False),
    _required("opened_at", Double),
    Column("closed_at", Double),
    sqlite_autoincrement=True,
)

# Reports count from 0 with no gaps, so a count says how much of the log was known.
reports = Table(
    "reports",
    metadata,
    _belongs_to("incidents", "incident_id", primary_key=True),
    _key("report"),
    _required("made_at", Double),
    _required("source", Text),
    Column("idempotency_key", Text),
    Column("withdraws", Integer),  # an earlier report
    UniqueConstraint("incident_id", "idempotency_key"),
    sqlite_with_rowid=False,
)

reported_roads = Table(
    "reported_roads",
    metadata,
    _belongs_to("incidents", "incident_id", primary_key=True),
    _key("report"),
    _key("road"),
    _required("blocked", SmallInteger),
    sqlite_with_rowid=False,
)

# How much of its incident's log a live trip knew, from a step on.
reports_known = Table(
    "reports_known",
    metadata,
    _belongs_to("runs", "run_id", primary_key=True),
    _key("step"),
    Column("incident_id", Id, ForeignKey("incidents.id"), nullable=False),
    _required("reports", Integer),
    sqlite_with_rowid=False,
)

# An analysis of a whole town is an experiment whose batches are ranges of weathers, so that it is
# queued, leased and resumed like any other.
analyses = Table(
    "analyses",
    metadata,
    _belongs_to("experiments", "experiment_id", primary_key=True, autoincrement=False),
    _required("settings", Text),  # JSON
    Column("incident_id", Id, ForeignKey("incidents.id")),
    Column("reports", Integer),  # how much of that incident's log it starts from
)


def _of_analysis(name: str, keys: str, *columns: Column[Any], wide: bool = False) -> Table:
    owner = _belongs_to("experiments", "experiment_id", primary_key=True)
    return Table(name, metadata, owner, *map(_key, keys.split()), *columns, sqlite_with_rowid=wide)


origins = _of_analysis(
    "origins",
    "origin",
    _required("name", Text),
    _required("weight", Double),
    # It is at a location, or `along` a road, or with neither far from any road.
    *(Column(name, Integer) for name in ("area", "location", "road")),
    *_doubles("along x y"),
)

areas = _of_analysis("areas", "area", _required("name", Text), Column("shape", Text), wide=True)

strata = _of_analysis(
    "strata",
    "stratum",
    _required("name", Text),
    _required("chance", Double),
    _required("weathers", Integer),  # that are done
)

# A stratum's sums, and beside them those of any batch that has ended before an earlier one.
stratum_sums = _of_analysis(
    "stratum_sums", "stratum first_weather", _required("sums", LargeBinary), wide=True
)

# A traveller is the ordinal of a row of `policies`, among which the clairvoyant is the first.
weather_totals = _of_analysis(
    "weather_totals",
    "weather traveller",
    _required("stratum", Integer),
    *_doubles("arrived paid in_time paid_when_dry"),
)

# The rest follow from the sums, and are written for the views when the analysis is done.
_TRIPS = "cost_dry cost cost_ci95 in_time_dry in_time in_time_ci95"

origin_results = _of_analysis(
    "origin_results",
    "origin traveller",
    *_doubles(f"p_flooded p_reachable p_reachable_ci95 {_TRIPS}"),
)

summaries = _of_analysis(
    "summaries",
    "ordinal traveller",
    *(Column(name, Text) for name in ("scope", "area", "hazard", "scenario")),
    *_doubles(f"chance weight disconnected off_road flooded cut_off cut_off_ci95 {_TRIPS}"),
)

usage = _of_analysis(
    "usage",
    "ordinal traveller",
    _required("kind", Text),  # road or goal
    _required("number", Integer),
    Column("name", Text),
    *_doubles("people_dry people"),
)

# A row for each road of each step of a protection, or for each sensor.
remedy_steps = _of_analysis(
    "remedy_steps", "step road", _required("name", Text), *_doubles("metres spent gain gain_ci95")
)
