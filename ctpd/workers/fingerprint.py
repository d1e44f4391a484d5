"""Telling whether two installations of ctpd would make the same decisions."""

import hashlib
from pathlib import Path

_PLANNING = "model", "jit", "graph", "sampling", "solver", "policies", "workers"


def fingerprint() -> str:
    """Return a digest of the code that plans. A version does not tell two checkouts apart."""
    root, digest = Path(__file__).parents[1], hashlib.sha256()
    for package in _PLANNING:
        for source in sorted((root / package).rglob("*.py")):
            digest.update(source.read_text("utf-8").encode())  # as text, for any line ending
    return digest.hexdigest()[:12]
