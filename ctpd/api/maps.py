"""Loading, generating, storing and describing networks and instances."""

from __future__ import annotations

import os
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ctpd.api.arguments import Db, FileName, whole_number
from ctpd.errors import InputError, did_you_mean, unknown_word
from ctpd.io.notes import held_notes
from ctpd.io.reshaping import LoadedMap
from ctpd.maps.loading import TRIP_KEYWORDS, LoadOptions, load_map, parse_options, trip_on
from ctpd.maps.public import Instance, Network, public_instance, public_network
from ctpd.model import instance as instance_model
from ctpd.model import network as network_model
from ctpd.model.instance import Place

if TYPE_CHECKING:
    from networkx import Graph
    from pandas import DataFrame

Source = Instance | FileName

_KINDS = ("delaunay", "grid", "figure1")


def load(
    path: FileName | DataFrame | Graph | Network,
    *,
    start: Place | None = None,
    goal: Place | list[Place] | None = None,
    block_prob: float | str | None = None,
    db: Db = None,
    **options: Any,
) -> Instance:
    """Read a map and make a trip on it. Notes go to the `ctpd` logger.

    Args:
        path: A file in any of ctpd's formats; a networkx graph such as OSMnx makes; a DataFrame or
            GeoDataFrame with a row for each edge; a `Network`; or the name of a stored map.
        start: A name, a graph's node, or (latitude, longitude).
        goal: The same, or a list of those. `goals` takes those too, or a file or a DataFrame of
            places.
        block_prob: One chance for all roads, or a field's name.
        db: The store in which to look for a name that is no file's, as for `evaluate`.
        **options: The other flags that `ctpd info --help` lists, as in `directed=False`,
            `give_up_cost="9km"` or `scenario={"minor.tif": 0.3, "major.tif": 0.1}`. `hazards` is a
            file of zones, or a list of hazards as in ctpd's JSON.

    Returns:
        The instance. Raises InputError if the map cannot be read rightly.
    """
    keywords = options | {"goal": goal, "block_prob": block_prob}
    return public_instance(load_trips(path, [start], keywords, db)[0])


def load_network(
    path: FileName | DataFrame | Graph | Network | Instance, *, db: Db = None, **options: Any
) -> Network:
    """Read a map with no trip. Notes go to the `ctpd` logger.

    Args:
        path: Any source that `load` takes, or an instance. Rules and floods are laid over a
            network or a stored map just as over a file.
        db: The store in which to look for a name that is no file's, as for `evaluate`.
        **options: Those of `load`, but for the trip's, which `Network.trip` takes.

    Returns:
        The network. Raises InputError if the map cannot be read rightly.
    """
    for name in options.keys() & TRIP_KEYWORDS:
        raise InputError(f"a network has no {name}; give that to its trip(), or use ctpd.load")
    with held_notes():
        return public_network(find_map(path, parse_options(options), db).network)


def store_network(network: Network, name: str | None = None, *, db: Db = None) -> str:
    """Keep a network in the store, as `ctpd store` does, so that a name stands for it.

    Args:
        network: As `load_network` gives it.
        name: By default the network's own. It must not be another stored map's.
        db: The store, as for `evaluate`. A missing one is made.

    Returns:
        The name, which every command and function then takes in place of a map's file.
    """
    from ctpd.api.stores import opened
    from ctpd.io.building import storable
    from ctpd.store.instances import save_named_network

    if not isinstance(network, network_model.Network):
        raise InputError(f"give a network, as ctpd.load_network makes it, not {network!r:.60}")
    name = storable(network.name if name is None else str(name))
    if not name.strip() or _looks_like_a_file(name):
        raise InputError(f"{name!r} would be taken for a file; give the map another name")
    with opened(db, create=True) as database:
        save_named_network(database, network, name)
    return name


def generate(
    kind: str = "delaunay",
    *,
    locations: int | None = None,
    width: int | None = None,
    height: int | None = None,
    block_prob: float | None = None,
    goal: str | int | list[str] | list[int] | None = None,
    give_up_cost: float | str | None = None,
    seed: int = 0,
    name: str | None = None,
) -> Instance:
    """Make up an instance, as `ctpd generate` does.

    Args:
        kind: "delaunay" (the paper's recipe), "grid", or "figure1" (the paper's example).
        locations: A Delaunay map's size; by default 20.
        width: A grid's columns; by default 5.
        height: A grid's rows; by default its width.
        block_prob: One chance of being blocked for all roads; by default random for each.
        goal: Where the trip ends, or a list of which any one will do.
        give_up_cost: Lets a trip end anywhere, at this cost on top of its travel.
        seed: Fixes the map.
        name: Its name in reports; by default its kind and size.

    Returns:
        The instance, whose locations are named from "1" up.
    """
    from ctpd.maps import generators

    if kind not in _KINDS:
        raise InputError(unknown_word("kind of map", str(kind), _KINDS))
    for flag, value, owner in (
        ("locations", locations, "delaunay"),
        ("width", width, "grid"),
        ("height", height, "grid"),
    ):
        if value is not None and kind != owner:
            raise InputError(f"--{flag} goes with `generate {owner}`, not with {kind}")
    options = parse_options(
        {"block_prob": block_prob, "goal": goal or None, "give_up_cost": give_up_cost}
    )
    if (seed := _whole("seed", seed, 0)) < 0:
        raise InputError(f"seed must be from 0 up, not {seed}")
    if kind == "delaunay":
        made = generators.delaunay(_whole("locations", locations, 20), seed)
    elif kind == "grid":
        width = _whole("width", width, 5)
        made = generators.grid(width, _whole("height", height, width), seed)
    else:
        made = generators.figure1()
    if name is not None:
        made = replace(made, name=str(name))
    elif options == parse_options({}):
        return made
    return public_instance(trip_on(load_map(made, options), options))


def describe(instance: Source) -> dict[str, Any]:
    """Describe an instance, as `ctpd info` does.

    Args:
        instance: An instance, or a map's path.

    Returns:
        The dictionary of `info --json`, with `p_good`, `optimistic_cost` and `clairvoyant_cost`.
    """
    from ctpd.analysis.facts import facts_about
    from ctpd.ui.notebook import progress_line

    loaded = as_instance(instance)
    with progress_line() as line:
        line.show("sampling weathers")
        return asdict(facts_about(loaded))


def as_instance(source: Source, db: Db = None) -> Instance:
    """Return the instance that a caller gave, or load the one that a path or a name stands for."""
    if isinstance(source, instance_model.Instance):
        return public_instance(source)
    if isinstance(source, network_model.Network):
        raise InputError("a network has no trip yet; make one with its trip(start, goals)")
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            "give an instance or a path; ctpd.load takes a DataFrame or a graph, and"
            " Instance.from_networkx a graph"
        )
    return load(source, db=db)


def load_trips(
    source: Any, starts: list[Any], keywords: dict[str, Any], db: Db, **needs: bool
) -> list[instance_model.Instance]:
    """Load a map once, and make a trip from each start. Several are named after their starts."""
    options = [parse_options(keywords | {"start": start}) for start in starts]
    with held_notes():
        loaded = find_map(source, options[0], db)
        loaded = loaded._replace(network=public_network(loaded.network))  # which all trips share
        trips = [trip_on(loaded, each, **needs) for each in options]
    if len(trips) == 1:
        return trips
    words = [",".join(map(str, at)) if isinstance(at, tuple) else at for at in starts]
    return [
        replace(trip, name=f"{trip.name} from {at}") for trip, at in zip(trips, words, strict=True)
    ]


def find_map(source: Any, options: LoadOptions, db: Db) -> LoadedMap:
    """Load a map from any source. A name that is no file's is looked for in the store."""
    if isinstance(source, str) and source and not _looks_like_a_file(source):
        source = _fetch_stored(source, db)
    return load_map(source, options)


def _looks_like_a_file(name: str) -> bool:
    if os.sep in name or name == "-" or os.path.lexists(name):
        return True
    if not (suffix := Path(name).suffix.lower()):
        return False
    from ctpd.io.files import READERS

    return suffix in READERS


def _fetch_stored(name: str, db: Db) -> instance_model.Instance | network_model.Network:
    """Return the stored instance or network of that name. Raises InputError if there is none."""
    from ctpd.api.stores import opened  # with the database libraries, which are slow to import
    from ctpd.store.instances import load_by_name, network_ids
    from ctpd.store.opening import NoStoreError

    try:
        with opened(db) as database, database.read() as connection:
            known = network_ids(connection)
            if name in known:
                return load_by_name(connection, name)
    except NoStoreError:
        known = {}
    raise InputError(f"{name}: no such file or stored map.{did_you_mean(name, known)}")


def _whole(name: str, value: int | None, default: int) -> int:
    return default if value is None else whole_number(value, f"{name} must be a whole number")
