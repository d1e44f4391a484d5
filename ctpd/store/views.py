"""The views, which are the store's public face. They may gain columns, and never lose one."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, inspect

from ctpd.model.ending import COMPLETE
from ctpd.store.grants import grant_alike

_INSTANCE = """
    JOIN instances i ON i.id = r.instance_id JOIN networks n ON n.id = i.network_id"""
_ROADS = """
    JOIN networks n ON n.id = i.network_id JOIN roads e ON e.layout_id = n.layout_id
    LEFT JOIN chances c ON c.network_id = n.id AND c.road = e.road"""
_HAZARDS = """
    JOIN networks n ON n.id = i.network_id JOIN hazards h ON h.hazard_set_id = n.hazard_set_id"""
_P_BLOCKED = "coalesce(c.p_blocked, n.usual_chance)"
_IS_WHOLE = "NOT EXISTS (SELECT 1 FROM pieces WHERE instance_id = i.id AND road = e.road)"
_PIECE_NAME = "SELECT name FROM pieces WHERE instance_id = i.id AND road = m.road"
_RUN = f"""
    JOIN runs r ON r.id = {{row}}.run_id {_INSTANCE}"""
_POLICY = """
    JOIN policies p ON p.id = r.policy_id"""


def _location(alias: str, column: str) -> str:
    return f"""
    LEFT JOIN locations {alias}
        ON {alias}.layout_id = n.layout_id AND {alias}.location = {column}"""


def _name(alias: str, column: str) -> str:
    """Return the name of a location that `_location` has joined, or else of a point in a road."""
    cut = f"SELECT name FROM cuts WHERE instance_id = i.id AND location = {column}"
    return f"coalesce({alias}.name, ({cut}))"


def _flag(condition: str) -> str:
    return f"CASE WHEN {condition} THEN 1 ELSE 0 END"


def _gives_up(row: str) -> str:
    """Return whether a row of the decision `d` gives up. A move may end where it began, too."""
    stays = f"{row}.target = d.location AND {row}.sensed_road IS NULL"
    return _flag(f"{stays} AND {row}.backs_out = 0 AND d.reason <> 'followed'")


# What live travellers took back or never reached. These sets do not depend on the row that is
# tested against them, so a database builds each once. A search for each row would be quadratic.
_UNDONE_STEPS = """
    WITH RECURSIVE taken_back (run_id, step, undone_at) AS (
        SELECT run_id, earlier_step, step FROM trip_changes
        WHERE kind = 'undid' AND earlier_step BETWEEN 0 AND step - 1
        UNION ALL SELECT run_id, step + 1, undone_at FROM taken_back WHERE step + 1 < undone_at)
    SELECT DISTINCT run_id, step FROM taken_back"""


def _undone(row: str) -> str:
    """Return the condition that a live traveller has taken back the row's step."""
    return f"({row}.run_id, {row}.step) IN ({_UNDONE_STEPS})"


_LEGS_NOT_REACHED = f"""
    SELECT rest.run_id, rest.step, rest.leg FROM trip_changes t
    JOIN moves s ON s.run_id = t.run_id AND s.step = t.earlier_step AND s.origin = t.location
    JOIN moves rest ON rest.run_id = s.run_id AND rest.step = s.step AND rest.leg >= s.leg
    WHERE t.kind = 'stopped' AND {_flag(_undone("t"))} = 0"""
_TRAVELLED = f"""
    CASE WHEN {_undone("m")} THEN 0
         WHEN (m.run_id, m.step, m.leg) IN ({_LEGS_NOT_REACHED}) THEN 0 ELSE 1 END"""
_ARRIVED_COST = "CASE WHEN r.status = 'done' THEN r.cost END"
_UNIT = """
    JOIN layouts l ON l.id = n.layout_id"""
_TRAVELLER = """
    JOIN policies p ON p.experiment_id = t.experiment_id AND p.ordinal = t.traveller"""
_OF_TRAVELLER = "t.experiment_id AS analysis_id, p.label AS traveller"
_TRIPS = "t.cost_dry, t.cost, t.cost_ci95, t.in_time_dry, t.in_time, t.in_time_ci95"


def _definitions(dialect: str) -> dict[str, str]:
    """Return each view's query, by name."""
    # SQLite has no function for a byte's value, but can find its place among all bytes.
    byte = f"instr(x'{bytes(range(256)).hex()}', substr(w.blocked, e.road / 8 + 1, 1)) - 1"
    blocked = {
        "sqlite": f"(({byte}) >> (e.road & 7)) & 1",
        "postgresql": "get_bit(w.blocked, e.road)",
    }[dialect]
    return {
        "run_history": f"""
            SELECT r.id AS run_id, r.experiment_id, r.instance_id, i.name AS instance,
                   p.label AS policy, r.run_index, r.weather_id, r.status, r.cost,
                   w.clairvoyant_cost, r.decisions, r.rollouts, r.seconds, r.error,
                   p.parameters, r.ctpd_version, r.sensings, {_name("g", "r.goal")} AS goal,
                   w.reachable, i.give_up_cost, l.unit, {_ARRIVED_COST} AS arrived_cost, r.backouts
            FROM runs r {_INSTANCE} {_UNIT} {_POLICY} LEFT JOIN weathers w ON w.id = r.weather_id
                 {_location("g", "r.goal")}""",
        "decision_history": f"""
            SELECT d.run_id, r.experiment_id, i.name AS instance, p.label AS policy, r.run_index,
                   d.step, {_name("a", "d.location")} AS location,
                   {_name("b", "d.target")} AS target, d.travel_cost, d.estimate,
                   d.rollouts, d.seconds, d.reason, d.sensed_road,
                   {_gives_up("d")} AS gives_up,
                   d.candidates_left_out, {_flag(_undone("d"))} AS undone, d.backs_out
            FROM decisions d {_RUN.format(row="d")} {_POLICY}
                 {_location("a", "d.location")} {_location("b", "d.target")}""",
        "candidate_history": f"""
            SELECT c.run_id, c.step, {_name("b", "c.target")} AS target, c.travel_cost,
                   c.estimate, c.samples,
                   c.chosen, c.sensed_road,
                   {_gives_up("c")} AS gives_up, c.backs_out
            FROM candidates c {_RUN.format(row="c")} {_location("b", "c.target")}
                 LEFT JOIN decisions d ON d.run_id = c.run_id AND d.step = c.step""",
        "move_history": f"""
            SELECT m.run_id, m.step, m.leg, m.road, {_name("a", "m.origin")} AS from_location,
                   {_name("b", "m.destination")} AS to_location, m.cost,
                   coalesce(e.name, ({_PIECE_NAME})) AS road_name,
                   {_TRAVELLED} AS travelled, coalesce(d.backs_out, 0) AS backs_out
            FROM moves m {_RUN.format(row="m")}
                 {_location("a", "m.origin")} {_location("b", "m.destination")}
                 LEFT JOIN roads e ON e.layout_id = n.layout_id AND e.road = m.road
                 LEFT JOIN decisions d ON d.run_id = m.run_id AND d.step = m.step""",
        "observation_history": f"""
            SELECT run_id, step, road, blocked, sensing_cost, source,
                   {_flag(_undone("o"))} AS undone
            FROM observations o""",
        "change_history": f"""
            SELECT t.run_id, t.step, t.ordinal, t.kind, t.road,
                   {_name("a", "t.location")} AS location, t.earlier_step,
                   {_flag(_undone("t"))} AS undone
            FROM trip_changes t {_RUN.format(row="t")}
                 {_location("a", "t.location")}""",
        "instance_roads": f"""
            SELECT i.id AS instance_id, e.road, a.name AS end_a, b.name AS end_b, e.cost,
                   {_P_BLOCKED} AS p_blocked, e.name,
                   {_flag("l.directed = 1 AND e.reverse_cost IS NULL")} AS oneway,
                   CASE WHEN l.directed = 1 THEN e.reverse_cost ELSE e.cost END AS reverse_cost,
                   'LINESTRING (' || a.x || ' ' || a.y || coalesce(', ' || e.bends, '')
                       || ', ' || b.x || ' ' || b.y || ')' AS shape,
                   {_P_BLOCKED} + (1 - {_P_BLOCKED}) * coalesce(x.chance, 0) AS p_marginal,
                   l.unit, e.road AS whole_road
            FROM instances i {_ROADS} {_UNIT}
                 LEFT JOIN exposed_roads x ON x.hazard_set_id = n.hazard_set_id AND x.road = e.road
                 {_location("a", "e.end_a")} {_location("b", "e.end_b")}
            WHERE {_P_BLOCKED} < 1 AND {_IS_WHOLE}
            UNION ALL
            SELECT i.id, e.road, e.end_a, e.end_b, e.cost, e.p_blocked, e.name,
                   {_flag("e.reverse_cost IS NULL")}, e.reverse_cost, e.shape, e.p_marginal, l.unit,
                   e.whole_road
            FROM instances i JOIN networks n ON n.id = i.network_id {_UNIT}
                 JOIN pieces e ON e.instance_id = i.id
            WHERE e.p_blocked < 1""",
        "weather_roads": f"""
            SELECT w.id AS weather_id, e.road, {blocked} AS blocked
            FROM weathers w JOIN instances i ON i.id = w.instance_id {_ROADS}
            WHERE {_P_BLOCKED} < 1 AND {_IS_WHOLE}
            UNION ALL
            SELECT w.id, e.road, {blocked}
            FROM weathers w JOIN pieces e ON e.instance_id = w.instance_id
            WHERE e.p_blocked < 1""",
        "instance_scenarios": f"""
            SELECT i.id AS instance_id, h.name AS hazard, s.name AS scenario, s.weight,
                   length(s.roads) / 4 AS roads, h.hazard AS hazard_index,
                   s.scenario AS scenario_index
            FROM instances i {_HAZARDS}
                 JOIN scenarios s ON s.hazard_set_id = h.hazard_set_id AND s.hazard = h.hazard""",
        "weather_scenarios": f"""
            SELECT w.id AS weather_id, h.name AS hazard, s.name AS scenario,
                   h.hazard AS hazard_index, d.scenario AS scenario_index
            FROM weathers w JOIN instances i ON i.id = w.instance_id {_HAZARDS}
                 LEFT JOIN drawn_scenarios d ON d.weather_id = w.id AND d.hazard = h.hazard
                 LEFT JOIN scenarios s ON s.hazard_set_id = h.hazard_set_id AND s.hazard = h.hazard
                      AND s.scenario = d.scenario""",
        # Postgres's avg() also sums squares, and overflows long before sum() does.
        "policy_summary": f"""
            SELECT r.experiment_id, i.name AS instance, p.label AS policy, count(*) AS runs,
                   sum(r.cost) / count(*) AS mean_cost,
                   coalesce(max(q.seconds), 0.0) AS preparation_seconds,
                   count(*) - count(r.goal) AS gave_up, max(l.unit) AS unit,
                   max(x.p_good) AS p_good,
                   CAST(count(r.goal) AS DOUBLE PRECISION) / count(*) AS arrived,
                   sum({_ARRIVED_COST}) / nullif(count(r.goal), 0) AS arrived_cost
            FROM runs r {_INSTANCE} {_UNIT} {_POLICY}
                 JOIN experiment_instances x ON x.experiment_id = r.experiment_id
                      AND x.instance_id = i.id
                 LEFT JOIN preparations q ON q.instance_id = i.id AND q.recipe = p.recipe
            WHERE r.status IN {COMPLETE}
            GROUP BY r.experiment_id, i.name, p.label""",
        "access_summary": f"""
            SELECT {_OF_TRAVELLER}, t.scope, t.area, t.hazard, t.scenario, t.chance, t.weight,
                   t.disconnected, t.off_road, t.flooded, t.cut_off, t.cut_off_ci95, {_TRIPS}
            FROM summaries t {_TRAVELLER}""",
        "access_origins": f"""
            SELECT {_OF_TRAVELLER}, o.origin AS origin_index, o.name AS origin, a.name AS area,
                   o.weight, o.x, o.y, t.p_flooded, t.p_reachable, t.p_reachable_ci95, {_TRIPS}
            FROM origin_results t {_TRAVELLER}
                 JOIN origins o ON o.experiment_id = t.experiment_id AND o.origin = t.origin
                 LEFT JOIN areas a ON a.experiment_id = o.experiment_id AND a.area = o.area""",
        "access_usage": f"""
            SELECT {_OF_TRAVELLER}, t.kind, t.number, t.name, t.people_dry, t.people
            FROM usage t {_TRAVELLER}""",
        "access_steps": """
            SELECT experiment_id AS analysis_id, step, road, name, metres, spent, gain, gain_ci95
            FROM remedy_steps""",
        "access_weathers": f"""
            SELECT {_OF_TRAVELLER}, t.weather, w.id AS weather_id, s.name AS stratum,
                   s.chance / s.weathers AS chance, t.arrived,
                   t.paid / nullif(t.arrived, 0) AS cost, t.in_time
            FROM weather_totals t {_TRAVELLER}
                 JOIN strata s ON s.experiment_id = t.experiment_id AND s.stratum = t.stratum
                 JOIN experiment_instances x ON x.experiment_id = t.experiment_id
                 JOIN weathers w ON w.experiment_id = t.experiment_id
                      AND w.instance_id = x.instance_id AND w.run_index = t.weather""",
    }


@contextmanager
def views_made_anew(connection: Connection) -> Iterator[None]:
    """Make the views anew around a change of the tables, keeping grants and users' own views."""
    views, on_sqlite = _definitions(connection.dialect.name), connection.dialect.name == "sqlite"
    if on_sqlite:  # which rebuilds a table to alter it, and would meanwhile check every view
        connection.exec_driver_sql("PRAGMA legacy_alter_table = ON")
        for name in views:
            connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")
    added = views.keys() - inspect(connection).get_view_names()
    for name in () if on_sqlite else views.keys() - added:
        _empty(connection, name)
    yield
    create = "CREATE" if on_sqlite else "CREATE OR REPLACE"
    for name, query in views.items():
        connection.exec_driver_sql(f"{create} VIEW {name} AS {query}")
    grant_alike(connection, "weather_roads", *sorted(added))


def _empty(connection: Connection, view: str) -> None:
    """Make a view use no table, but keep its columns. Postgres drops no column that one uses."""
    columns, dialect = inspect(connection).get_columns(view), connection.dialect
    nulls = (f"NULL::{each['type'].compile(dialect)} AS {each['name']}" for each in columns)
    connection.exec_driver_sql(f"CREATE OR REPLACE VIEW {view} AS SELECT {', '.join(nulls)}")
