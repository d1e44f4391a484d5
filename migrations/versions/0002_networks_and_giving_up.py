"""Networks apart from the trips on them; directions, goals, giving up, scenarios and live changes.

Each instance's locations and roads become a layout and a network with the instance's id, numbered
as they were. The tables of steps are not rewritten.
"""

import hashlib
import json
from array import array
from itertools import accumulate
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    _create_tables()
    _split_instances()
    op.add_column("weathers", _column("reachable", sa.SmallInteger(), server_default="1"))
    op.add_column("weathers", _column("scenarios_drawn", sa.Integer(), server_default="0"))
    op.add_column("weathers", sa.Column("bits", sa.Integer()))
    op.add_column("decisions", _column("candidates_left_out", sa.Integer(), server_default="0"))
    op.add_column("experiments", _column("all_candidates", sa.SmallInteger(), server_default="1"))
    op.add_column("runs", sa.Column("goal", sa.Integer()))
    op.execute(
        "UPDATE runs SET goal = (SELECT location FROM goals WHERE instance_id = runs.instance_id)"
        " WHERE status = 'done'"
    )
    # An older daemon that is still running can then neither claim a batch nor write under a claim.
    with op.batch_alter_table("batches") as table:
        table.drop_constraint("batches_token_key", type_="unique")
        table.alter_column("token", new_column_name="claim_token")
    with op.batch_alter_table("batches") as table:
        table.create_unique_constraint("batches_claim_token_key", ["claim_token"])


def _column(name: str, kind: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, **options)


def _create_part(
    name: str, owner: str, keys: list[str], *columns: sa.Column[Any], wide: bool = False
) -> None:
    """A table whose rows are numbered within a row of the owner's, and deleted with it."""
    owner_id = f"{owner.removesuffix('s')}_id"
    op.create_table(
        name,
        _column(owner_id, ID),
        *(_column(key, sa.Integer(), autoincrement=False) for key in keys),
        *columns,
        sa.ForeignKeyConstraint(
            [owner_id], [f"{owner}.id"], name=f"{name}_{owner_id}_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint(owner_id, *keys, name=f"{name}_pk"),
        sqlite_with_rowid=wide,  # without one, a search reads the whole of each row that it meets
    )


def _create_tables() -> None:
    op.create_table(
        "layouts",
        _column("id", ID),
        _column("content_hash", sa.Text()),
        *(sa.Column(f"{detail}_hash", sa.Text()) for detail in ("coordinates", "names", "shapes")),
        _column("directed", sa.SmallInteger()),
        _column("geographic", sa.SmallInteger()),
        sa.Column("attribution", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="layouts_pk"),
    )
    op.create_index("layouts_by_content", "layouts", ["content_hash"])
    op.create_table(
        "hazard_sets",
        _column("id", ID),
        _column("content_hash", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="hazard_sets_pk"),
        sa.UniqueConstraint("content_hash", name="hazard_sets_content_hash_key"),
    )
    op.create_table(
        "networks",
        _column("id", ID),
        _column("layout_id", ID),
        _column("blockage_hash", sa.Text()),
        _column("usual_chance", sa.Double()),
        sa.Column("hazard_set_id", ID),
        sa.ForeignKeyConstraint(["layout_id"], ["layouts.id"], name="networks_layout_id_fk"),
        sa.ForeignKeyConstraint(
            ["hazard_set_id"], ["hazard_sets.id"], name="networks_hazard_set_id_fk"
        ),
        sa.PrimaryKeyConstraint("id", name="networks_pk"),
    )
    op.create_index("networks_by_content", "networks", ["layout_id", "blockage_hash"])
    _create_part("chances", "networks", ["road"], _column("p_blocked", sa.Double()))
    _create_part("goals", "instances", ["ordinal"], _column("location", sa.Integer()))
    _create_part("exposed_roads", "hazard_sets", ["road"], _column("chance", sa.Double()))
    _create_part("hazards", "hazard_sets", ["hazard"], _column("name", sa.Text()))
    _create_part(
        "scenarios",
        "hazard_sets",
        ["hazard", "scenario"],
        _column("name", sa.Text()),
        _column("weight", sa.Double()),
        _column("roads", sa.LargeBinary()),
        _column("chances", sa.LargeBinary()),
        wide=True,
    )
    _create_part("drawn_scenarios", "weathers", ["hazard"], _column("scenario", sa.Integer()))
    _create_part(
        "trip_changes",
        "runs",
        ["step", "ordinal"],
        _column("kind", sa.Text()),
        *(sa.Column(name, sa.Integer()) for name in ("road", "location", "earlier_step")),
    )


def _split_instances() -> None:
    connection = op.get_bind()
    names = "layouts", "networks"
    layouts, networks = (sa.Table(name, sa.MetaData(), autoload_with=connection) for name in names)
    for number, geographic in connection.execute(
        sa.text("SELECT id, geographic FROM instances")
    ).all():
        of_layout, of_chances = _hashes_of(number, bool(geographic))
        row = {"id": number, "directed": 0, "geographic": geographic, **of_layout}
        connection.execute(layouts.insert(), row)
        row = {"id": number, "layout_id": number, "blockage_hash": of_chances}
        connection.execute(networks.insert(), row | {"usual_chance": 0.0})
    for name in names if connection.dialect.name == "postgresql" else ():
        op.execute(f"SELECT setval('{name}_id_seq', max(id)) FROM {name}")
    op.execute(
        "INSERT INTO chances SELECT instance_id, road, p_blocked FROM roads WHERE p_blocked <> 0"
    )
    op.execute("INSERT INTO goals SELECT id, 0, goal FROM instances")

    op.add_column("instances", sa.Column("network_id", ID))
    op.execute("UPDATE instances SET network_id = id")
    with op.batch_alter_table("instances", table_kwargs={"sqlite_autoincrement": True}) as table:
        table.alter_column("network_id", nullable=False)
        table.create_foreign_key("instances_network_id_fk", "networks", ["network_id"], ["id"])
        table.add_column(sa.Column("give_up_cost", sa.Double()))
        table.drop_column("goal")
        table.drop_column("geographic")

    without_rowid = {"sqlite_with_rowid": False}
    for name in ("locations", "roads"):
        with op.batch_alter_table(name, table_kwargs=without_rowid) as table:
            table.drop_constraint(f"{name}_instance_id_fk", type_="foreignkey")
            table.alter_column("instance_id", new_column_name="layout_id")
            if name == "roads":
                table.drop_column("p_blocked")
        with op.batch_alter_table(name, table_kwargs=without_rowid) as table:
            key = f"{name}_layout_id_fk"
            table.create_foreign_key(key, "layouts", ["layout_id"], ["id"], ondelete="CASCADE")
    for name, kind in (("reverse_cost", sa.Double()), ("name", sa.Text()), ("bends", sa.Text())):
        op.add_column("roads", sa.Column(name, kind))


def _hashes_of(instance_id: int, geographic: bool) -> tuple[dict[str, str], str]:
    """Return the hashes of an instance's layout, by column, and the hash of its chances."""

    def rows(columns: str, table: str, number: str) -> list[Any]:
        query = f"SELECT {columns} FROM {table} WHERE instance_id = :id ORDER BY {number}"
        return list(op.get_bind().execute(sa.text(query), {"id": instance_id}))

    places = rows("name, x, y", "locations", "location")
    roads = rows("end_a, end_b, cost, p_blocked", "roads", "road")
    *lines, chances = (array(kind, [road[at] for road in roads]) for at, kind in enumerate("IIdd"))
    names = [f"{name}\0".encode() for name, _, _ in places]
    starts = array("Q", accumulate(map(len, names), initial=0))
    hashes = {"content_hash": _hash_arrays(None, starts, b"".join(names), *lines)}
    if places and all(x is not None for _, x, _ in places):
        points = array("d", [number for _, *point in places for number in point])
        hashes["coordinates_hash"] = _hash_arrays(geographic, points)
    no_hazards = hashlib.sha256().hexdigest().encode()
    return hashes, hashlib.sha256(chances.tobytes() + no_hazards).hexdigest()


def _hash_arrays(fact: object, *arrays: Any) -> str:
    digest = hashlib.sha256(json.dumps([fact, [len(each) for each in arrays]]).encode())
    for each in arrays:
        digest.update(each)
    return digest.hexdigest()
