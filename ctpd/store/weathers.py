"""A weather's roads as they are stored: a byte each, or on a big map a bit each."""

from typing import Any

_MOST_BYTES = 1024
_TO_DIGITS, _FROM_DIGITS = bytes.maketrans(b"\0\1", b"01"), bytes.maketrans(b"01", b"\0\1")


def packed(blocked: bytes) -> dict[str, Any]:
    """By column of `weathers`."""
    if len(blocked) <= _MOST_BYTES:
        return {"blocked": blocked, "bits": None}
    number = int(blocked.translate(_TO_DIGITS)[::-1], 2)
    return {"blocked": number.to_bytes((len(blocked) + 7) // 8, "little"), "bits": len(blocked)}


def unpacked(stored: bytes, bits: int | None) -> bytes:
    """A byte for each road. What is damaged comes back as it is, for the audit to find."""
    if not (isinstance(stored, bytes) and isinstance(bits, int)) or len(stored) != (bits + 7) // 8:
        return stored
    return f"{int.from_bytes(stored, 'little'):0{bits}b}".encode()[::-1].translate(_FROM_DIGITS)
