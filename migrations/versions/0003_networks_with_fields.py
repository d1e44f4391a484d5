"""Networks with names, units, fields, depths and turn bans; cuts; incidents; analyses.

Instances get hashes of their arrays, and all weathers one encoding.
Like every migration, it imports nothing of ctpd, so that it does the same in every release.
"""

import hashlib
import heapq
import json
import math
from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np
import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_WEATHERS_AT_ONCE = 10_000


def upgrade() -> None:
    _extend_networks()
    _create_incidents()
    _create_analyses()
    _convert_instances()
    _create_cuts()
    _pack_weathers()
    op.add_column("experiment_instances", sa.Column("p_good", sa.Double()))
    for name in ("decisions", "candidates"):
        op.add_column(name, _column("backs_out", sa.SmallInteger(), server_default="0"))
    op.add_column("runs", _column("backouts", sa.Integer(), server_default="0"))
    # An older daemon that is still running can then neither claim a batch nor write under a claim.
    with op.batch_alter_table("batches") as table:
        table.drop_constraint("batches_claim_token_key", type_="unique")
        table.alter_column("claim_token", new_column_name="lease_token")
    with op.batch_alter_table("batches") as table:
        table.create_unique_constraint("batches_lease_token_key", ["lease_token"])


def _column(name: str, kind: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, **options)


def _execute(statement: str, values: Any) -> None:
    op.get_bind().execute(sa.text(statement), values)


def _rows(query: str, **values: Any) -> list[Any]:
    return list(op.get_bind().execute(sa.text(query), values))


def _extend_networks() -> None:
    for name in ("fields_hash", "crs", "unit", "layout_hash"):
        op.add_column("layouts", sa.Column(name, sa.Text()))
    op.add_column("networks", _column("assumptions", sa.Text(), server_default="[]"))
    for name in ("wet_roads", "depths"):
        op.add_column("scenarios", sa.Column(name, sa.LargeBinary()))
    op.add_column("scenarios", sa.Column("flooded_locations", sa.Text()))
    for name in ("networks", "scenarios"):
        op.add_column(name, sa.Column("wet_parts", sa.LargeBinary()))
    texts = (_column(name, sa.Text()) for name in ("name", "texts"))
    arrays = (_column(name, sa.LargeBinary()) for name in ("roads", "codes"))
    _create_part("road_fields", "layouts", ["ordinal"], *texts, *arrays, wide=True)
    ban = _column("origin", sa.Integer()), _column("roads", sa.Text())
    _create_part("turn_bans", "layouts", ["ban"], *ban)
    op.create_table(
        "network_names",
        _column("name", sa.Text()),
        *_reference("network_names", "networks"),
        sa.PrimaryKeyConstraint("name", name="network_names_pk"),
    )


def _create_cuts() -> None:
    op.add_column("instances", _column("remarks", sa.Text(), server_default='["", ""]'))
    numbers = {"road": sa.Integer, "along": sa.Double, "bends": sa.Integer}
    point = numbers | {"x": sa.Double, "y": sa.Double, "name": sa.Text}
    columns = [*(_column(*each) for each in point.items()), sa.Column("flooded", sa.Text())]
    _create_part("cuts", "instances", ["location"], *columns)
    _create_part(
        "pieces",
        "instances",
        ["road"],
        _column("whole_road", sa.Integer()),
        *(_column(name, sa.Text()) for name in ("end_a", "end_b")),
        _column("cost", sa.Double()),
        sa.Column("reverse_cost", sa.Double()),
        *(_column(name, sa.Double()) for name in ("p_blocked", "p_marginal")),
        sa.Column("name", sa.Text()),
        _column("shape", sa.Text()),
        wide=True,
    )


def _create_incidents() -> None:
    op.create_table(
        "incidents",
        _column("id", ID),
        _column("name", sa.Text()),
        *_reference("incidents", "networks"),
        _column("opened_at", sa.Double()),
        sa.Column("closed_at", sa.Double()),
        sa.PrimaryKeyConstraint("id", name="incidents_pk"),
        sa.UniqueConstraint("name", name="incidents_name_key"),
        sqlite_autoincrement=True,
    )
    once = "reports_incident_id_idempotency_key_key"
    _create_part(
        "reports",
        "incidents",
        ["report"],
        _column("made_at", sa.Double()),
        _column("source", sa.Text()),
        sa.Column("idempotency_key", sa.Text()),
        sa.Column("withdraws", sa.Integer()),
        sa.UniqueConstraint("incident_id", "idempotency_key", name=once),
    )
    blocked = _column("blocked", sa.SmallInteger())
    _create_part("reported_roads", "incidents", ["report", "road"], blocked)
    incident = _reference("reports_known", "incidents")
    _create_part("reports_known", "runs", ["step"], *incident, _column("reports", sa.Integer()))


def _create_analyses() -> None:
    _create_part(
        "analyses",
        "experiments",
        [],
        _column("settings", sa.Text()),
        *_reference("analyses", "incidents", nullable=True),
        sa.Column("reports", sa.Integer()),
        wide=True,
    )
    op.add_column("batches", sa.Column("stratum", sa.Integer()))

    def create(name: str, keys: str, *columns: Any, doubles: str = "", wide: bool = False) -> None:
        numbers: list[Any] = [sa.Column(each, sa.Double()) for each in doubles.split()]
        _create_part(name, "experiments", keys.split(), *columns, *numbers, wide=wide)

    places = (sa.Column(name, sa.Integer()) for name in ("area", "location", "road"))
    weighted = _column("name", sa.Text()), _column("weight", sa.Double())
    create("origins", "origin", *weighted, *places, doubles="along x y")
    create("areas", "area", _column("name", sa.Text()), sa.Column("shape", sa.Text()), wide=True)
    counted = _column("chance", sa.Double()), _column("weathers", sa.Integer())
    create("strata", "stratum", _column("name", sa.Text()), *counted)
    create("stratum_sums", "stratum first_weather", _column("sums", sa.LargeBinary()), wide=True)
    totals = "arrived paid in_time paid_when_dry"
    create("weather_totals", "weather traveller", _column("stratum", sa.Integer()), doubles=totals)
    trips = "cost_dry cost cost_ci95 in_time_dry in_time in_time_ci95"
    chances = "p_flooded p_reachable p_reachable_ci95"
    create("origin_results", "origin traveller", doubles=f"{chances} {trips}")
    labels = (sa.Column(name, sa.Text()) for name in ("scope", "area", "hazard", "scenario"))
    people = "chance weight disconnected off_road flooded cut_off cut_off_ci95"
    create("summaries", "ordinal traveller", *labels, doubles=f"{people} {trips}")
    used = _column("kind", sa.Text()), _column("number", sa.Integer()), sa.Column("name", sa.Text())
    create("usage", "ordinal traveller", *used, doubles="people_dry people")
    gains = "metres spent gain gain_ci95"
    create("remedy_steps", "step road", _column("name", sa.Text()), doubles=gains)


def _reference(table: str, target: str, nullable: bool = False, **options: Any) -> list[Any]:
    """Return a column of the table that refers to a row of the target, and its constraint."""
    name = f"{target.removesuffix('s')}_id"
    return [
        sa.Column(name, ID, nullable=nullable, autoincrement=False),
        sa.ForeignKeyConstraint([name], [f"{target}.id"], name=f"{table}_{name}_fk", **options),
    ]


def _create_part(name: str, owner: str, keys: list[str], *items: Any, wide: bool = False) -> None:
    """Create a table whose rows belong to a row of the owner's. Keys not in `items` are numbers."""
    owner_id, constraint = _reference(name, owner, ondelete="CASCADE")
    given = {each.name for each in items}
    op.create_table(
        name,
        owner_id,
        *(_column(key, sa.Integer(), autoincrement=False) for key in keys if key not in given),
        *items,
        constraint,
        sa.PrimaryKeyConstraint(owner_id.name, *keys, name=f"{name}_pk"),
        sqlite_with_rowid=wide,  # without one, a search reads the whole of each row that it meets
    )


def _pack_weathers() -> None:
    """Give each road of a weather one bit, where it had a byte."""
    unpacked = "SELECT id, blocked FROM weathers WHERE bits IS NULL AND id > :after ORDER BY id"
    update = "UPDATE weathers SET blocked = :blocked, bits = :bits WHERE id = :id"
    after = 0
    while rows := _rows(f"{unpacked} LIMIT {_WEATHERS_AT_ONCE}", after=after):
        after = rows[-1].id
        packed = [
            {"id": row.id, "blocked": _bits(row.blocked), "bits": len(row.blocked)}
            for row in rows
            if isinstance(row.blocked, bytes | memoryview)  # any other is left for the audit
        ]
        if packed:
            _execute(update, packed)


def _bits(blocked: bytes | memoryview) -> bytes:
    return np.packbits(np.frombuffer(blocked, np.uint8), bitorder="little").tobytes()


def _convert_instances() -> None:
    """Give each instance its new hash, and mark the costs of giving up that nobody chose."""
    with op.batch_alter_table("instances", table_kwargs={"sqlite_autoincrement": True}) as table:
        table.drop_constraint("instances_content_hash_key", type_="unique")
        for name in ("give_up_is_default", "backing_out"):
            table.add_column(_column(name, sa.SmallInteger(), server_default="0"))
    op.create_index("instances_by_content", "instances", ["content_hash"])
    update = "UPDATE instances SET content_hash = :hash, give_up_is_default = :flag WHERE id = :id"
    for stored in _rows("SELECT * FROM networks WHERE id IN (SELECT network_id FROM instances)"):
        network = _Network(stored)
        for trip in _rows("SELECT * FROM instances WHERE network_id = :id", id=stored.id):
            listed = _rows("SELECT location FROM goals WHERE instance_id = :id", id=trip.id)
            goals = sorted(goal for (goal,) in listed)
            # A damaged instance keeps its old hash, so that the audit still finds the damage.
            try:
                if network.old_hash(trip, goals) != trip.content_hash:
                    continue
            except (IndexError, TypeError, ValueError):
                continue
            is_default = network.is_directed and trip.give_up_cost is not None
            is_default = is_default and trip.give_up_cost == 10 * network.distance(trip, goals)
            ends = {"hash": network.layout_hash, "id": stored.layout_id}
            _execute("UPDATE layouts SET layout_hash = :hash WHERE id = :id", ends)
            values = {"hash": network.new_hash(trip, goals), "flag": int(is_default)}
            _execute(update, values | {"id": trip.id})


class _Network:
    """A stored network of schema 0002, read for the hashes of its instances."""

    def __init__(self, stored: Any) -> None:
        layout = {"id": stored.layout_id}
        self.is_directed = bool(
            _rows("SELECT directed FROM layouts WHERE id = :id", **layout)[0][0]
        )
        names = _rows(
            "SELECT name FROM locations WHERE layout_id = :id ORDER BY location", **layout
        )
        self.names = [name for (name,) in names]
        own = dict(
            _rows("SELECT road, p_blocked FROM chances WHERE network_id = :id", id=stored.id)
        )
        query = "SELECT end_a, end_b, cost, reverse_cost FROM roads WHERE layout_id = :id"
        self.roads = []
        for road, (a, b, cost, back) in enumerate(_rows(f"{query} ORDER BY road", **layout)):
            if back is None:
                back = math.inf if self.is_directed else cost
            self.roads.append((a, b, cost, back, own.get(road, stored.usual_chance)))
        self.hazard_set = stored.hazard_set_id

    def old_hash(self, trip: Any, goals: list[int]) -> str:
        """Return the instance's hash as schema 0002 has it, which is of its roads as JSON."""
        ends = sorted(self.names[goal] for goal in goals)
        rest = [self.names[trip.start], ends if len(ends) > 1 else ends[0], trip.sensing_cost]
        if trip.give_up_cost is not None:
            rest.append(trip.give_up_cost)
        if self.hazard_set is not None:
            rest.append(self._hazards_hash)
        return hashlib.sha256(f"[{self._roads_json}, {json.dumps(rest)[1:]}".encode()).hexdigest()

    def new_hash(self, trip: Any, goals: list[int]) -> str:
        """Return the instance's hash as this schema has it, which is of its arrays."""
        facts = [trip.start, goals, trip.sensing_cost, trip.give_up_cost]
        return _hash_arrays([self._roads_hash, self._hazards_hash, *facts])

    def distance(self, trip: Any, goals: list[int]) -> float:
        """Return the cost of the trip with no road blocked."""
        queue, done, ends = [(0.0, trip.start)], set(), set(goals)
        while queue:
            cost, location = heapq.heappop(queue)
            if location in ends:
                return cost
            if location not in done:
                done.add(location)
                for head, length in self._exits[location]:
                    heapq.heappush(queue, (cost + length, head))
        return math.inf

    @cached_property
    def layout_hash(self) -> str:
        ends = np.array([road[:2] for road in self.roads], np.uint32).reshape(-1, 2)
        return _hash_arrays(None, ends.min(axis=1), ends.max(axis=1))

    @cached_property
    def _exits(self) -> dict[int, list[tuple[int, float]]]:
        exits = defaultdict(list)
        for a, b, cost, back, chance in self.roads:
            if chance != 1:
                exits[a].append((b, cost))
                exits[b].append((a, back))
        return exits

    @cached_property
    def _roads_json(self) -> str:
        rows = []
        for a, b, cost, back, chance in self.roads:
            if self.names[b] < self.names[a]:
                a, b, cost, back = b, a, back, cost
            row = [self.names[a], self.names[b], cost, chance]
            rows.append([*row, back] if self.is_directed else row)
        return json.dumps(rows)

    @cached_property
    def _roads_hash(self) -> str:
        a, b, there, back, chances = np.array(self.roads, np.float64).reshape(-1, 5).T
        encoded = [f"{name}\0".encode() for name in self.names]
        starts = np.cumsum([0, *map(len, encoded)]).astype(np.uint64)
        text = np.frombuffer(b"".join(encoded), np.uint8)
        costs = np.where(a <= b, [there, back], [back, there])
        return _hash_arrays(self.layout_hash, starts, text, costs, chances)

    @cached_property
    def _hazards_hash(self) -> str:
        digest = hashlib.sha256()
        if self.hazard_set is None:
            return digest.hexdigest()
        own = "WHERE hazard_set_id = :id"
        for hazard in _rows(f"SELECT * FROM hazards {own} ORDER BY hazard", id=self.hazard_set):
            query = f"SELECT * FROM scenarios {own} AND hazard = :hazard ORDER BY scenario"
            scenarios = _rows(query, id=self.hazard_set, hazard=hazard.hazard)
            sizes = [(each.weight, len(each.roads) // 4) for each in scenarios]
            names = [hazard.name, *(each.name for each in scenarios)]
            digest.update(json.dumps([sizes, names]).encode())
            for each in scenarios:
                digest.update(bytes(each.roads) + bytes(each.chances))
        return digest.hexdigest()


def _hash_arrays(facts: object, *arrays: Any) -> str:
    digest = hashlib.sha256(json.dumps([facts, [each.size for each in arrays]]).encode())
    for each in arrays:
        digest.update(each.tobytes())
    return digest.hexdigest()
