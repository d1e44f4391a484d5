"""The cache gives back what it was given, or nothing."""

import os

import numpy as np
import pytest

from ctpd.cache import folder
from ctpd.cache.blobs import Blob

BLOB = Blob({"é": [1]}, [np.zeros((0, 2), np.uint8), np.array([0.5, 2])])


@pytest.mark.parametrize("fewest_mapped", [0, 10**6])
def test_a_file_that_is_damaged_or_misplaced_is_ignored(map_cache, monkeypatch, fewest_mapped):
    monkeypatch.setattr(folder, "_FEWEST_MAPPED_BYTES", fewest_mapped)
    folder.keep("a", "key", BLOB)
    (path,) = map_cache.iterdir()
    folder.fetch("a", "key").arrays[1][0] = 9
    np.testing.assert_equal(folder.fetch("a", "key"), BLOB)
    assert folder.fetch("a", "other") is None
    whole = path.read_bytes()
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(len(whole))]
    for damaged in (b"", whole[:9], whole[:-1], whole + b"\0", *flipped):
        path.write_bytes(damaged)
        assert folder.fetch("a", "key") is None
    folder.keep("b", "key", BLOB)
    next(map_cache.glob("b-*")).replace(path)
    assert folder.fetch("a", "key") is None


def test_another_ctpd_finds_nothing(map_cache, monkeypatch):
    folder.keep("a", "key", BLOB)
    monkeypatch.setattr(folder, "__version__", "99")
    monkeypatch.setattr(folder, "_makers", folder._makers.__wrapped__)
    assert folder.fetch("a", "key") is None


def test_what_was_used_longest_ago_goes_first(map_cache, monkeypatch):
    for age, kind in enumerate("abc", start=1):
        folder.keep(kind, "", BLOB)
        state = (path := next(map_cache.glob(f"{kind}-*"))).stat()
        os.utime(path, (0, state.st_mtime - 10 * age))
    folder.fetch("c", "")
    monkeypatch.setattr(folder, "_MOST_BYTES", 2 * state.st_size)
    folder.keep("d", "", BLOB)
    assert sorted(path.name[0] for path in map_cache.iterdir()) == ["a", "c", "d"]


def test_a_folder_that_cannot_be_written_is_no_fault(map_cache):
    map_cache.parent.touch()
    folder.keep("a", "key", BLOB)
    assert folder.fetch("a", "key") is None
