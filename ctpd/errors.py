"""Errors whose message is written for the user, who sees no traceback."""

import difflib
from collections.abc import Iterable


class CtpdError(Exception):
    """The work failed."""


class InputError(CtpdError):
    """A file, flag or name is wrong."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    return f" Did you mean {by_folded[nearest[0]]!r}?" if nearest else ""


def unknown_word(kind: str, word: str, known: Iterable[str]) -> str:
    """The message for a word that is not in a short list."""
    known = list(known)
    hint = did_you_mean(word, known) or f" Choose from: {', '.join(known)}."
    return f"unknown {kind} {word!r}.{hint}"
