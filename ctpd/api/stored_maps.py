"""The map that a command names, which may be a stored one, as the flags change it."""

import os
from pathlib import Path

from ctpd.api.loading import LoadOptions, map_in_file, map_of
from ctpd.errors import InputError, did_you_mean
from ctpd.io.reshaping import LoadedMap


def find_map(name: str, options: LoadOptions, db: str) -> LoadedMap:
    """Return the map in the file of that name or, failing that, in the store."""
    if os.sep in name or name == "-" or os.path.lexists(name) or _has_a_readers_suffix(name):
        return map_in_file(Path(name), options)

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
    return map_of(stored, options)


def _has_a_readers_suffix(name: str) -> bool:
    if not (suffix := Path(name).suffix.lower()):
        return False
    from ctpd.io.files import READERS

    return suffix in READERS
