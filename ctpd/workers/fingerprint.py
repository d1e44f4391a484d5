"""Telling whether two installations of ctpd would make the same decisions."""

import hashlib
from pathlib import Path

from ctpd.jit.cache import planning_sources


def fingerprint() -> str:
    """Of the code that plans. Between releases, the version does not tell two checkouts apart."""
    digest = hashlib.sha256()
    for source in [*planning_sources(), *sorted(Path(__file__).parent.glob("*.py"))]:
        digest.update(source.read_text("utf-8").encode())  # as text, for any line ending
    return digest.hexdigest()[:12]
