"""The map that a command names, which may be a stored one, as the flags change it."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from ctpd.api.loading import apply_hazards, map_in_file
from ctpd.errors import InputError, did_you_mean
from ctpd.formats.options import OF_THE_TRIP, ReadOptions
from ctpd.formats.roads.directions import point_out_directions
from ctpd.formats.settled import SettledMap
from ctpd.hazards.options import HazardOptions
from ctpd.model.instance import Instance


def find_map(name: str, options: ReadOptions, hazards: HazardOptions, db: str) -> SettledMap:
    """From the file of that name, or failing that from the store."""
    if os.sep in name or name == "-" or os.path.lexists(name) or _has_a_readers_suffix(name):
        return map_in_file(Path(name), options, hazards)

    # Not before now, as the database libraries are slow to import.
    from ctpd.store.address import Address
    from ctpd.store.instances import instance_ids, load_instance
    from ctpd.store.opening import NoStoreError, open_store

    try:
        with open_store(Address.parse(db)) as database, database.read() as connection:
            known = instance_ids(connection)
            stored = load_instance(connection, known[name]) if name in known else None
    except NoStoreError:
        known, stored = {}, None
    if stored is None:
        raise InputError(f"{name}: no such file or stored instance.{did_you_mean(name, known)}")
    return apply_hazards(map_of(stored, options), hazards)


def map_of(instance: Instance, options: ReadOptions) -> SettledMap:
    """The instance's map, as the options change it."""
    network, chance = instance.network, options.one_chance
    simple: dict[str, Any] = dict.fromkeys((*OF_THE_TRIP, "directed", "block_prob"))
    is_simple = replace(options, **simple) == ReadOptions()
    names_a_field = chance is None and options.block_prob is not None
    if not is_simple or names_a_field or options.directed not in (None, network.directed):
        return _settle_again(instance, options)
    settled = SettledMap.of(instance)
    if options.directed:
        point_out_directions(settled)
    return settled


def _settle_again(instance: Instance, options: ReadOptions) -> SettledMap:
    from ctpd.formats.draft import Draft
    from ctpd.formats.settling import settle, uncollected

    options.refuse_fields(instance.name)
    options.refuse(instance.name, "network", "nodes", "layer")
    with uncollected():
        draft = Draft.of(instance)
        if system := options.system:
            draft.use_system(system, [*draft.coordinates.values()], insist=True)
        return settle(draft, options)


def _has_a_readers_suffix(name: str) -> bool:
    if not (suffix := Path(name).suffix.lower()):
        return False
    from ctpd.formats.files import READERS

    return suffix in READERS
