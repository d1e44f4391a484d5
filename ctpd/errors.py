"""Errors whose message is written for the user, who sees no traceback."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_SECRET_KEY = r"\w*(?:passw(?:or)?d|pwd|_secret|scram_\w+_key)\s*=\s*"
_NOT_MASKED = r"""(?!\s|\*\*\*(?:[&\s]|['":,.]+(?:\s|$)|$))"""
_MOST_LISTED = 60  # words, in a message
_PASSWORDS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"(:/+[^:/\s\[]*:)(?:\S*|(?!\d+\b|\s)[^@\n]*)(?=@)",
        rf"([?&]{_SECRET_KEY}){_NOT_MASKED}[^&\s]*",
        rf"(\b{_SECRET_KEY}){_NOT_MASKED}(?:\\?'(?:\\.|[^'\\])*'?|\"[^\"]*\")?(?:\\.|\S)*",
    )
]


class CtpdError(Exception):
    """The work failed."""


class InputError(CtpdError):
    """A file, flag or name is wrong."""


class InterruptedWorkError(CtpdError):
    """Ctrl-C or a signal stopped work that can be resumed. The message says how."""


class OutputBegunError(CtpdError):
    """The failure is already part of the JSON on standard output."""


def describe(error: BaseException) -> str:
    """Return an error's message as text that any database can store."""
    words = str(error) if isinstance(error, CtpdError) else f"{type(error).__name__}: {error}"
    return words.replace("\0", "\\0").encode(errors="backslashreplace").decode()


@contextmanager
def first_error() -> Iterator[None]:
    """Turn the group of errors that a nursery raises into the first of them."""
    try:
        yield
    except BaseExceptionGroup as group:
        errors = group.subgroup((Exception, KeyboardInterrupt))
        if errors is None:  # only cancellations, which are trio's to catch
            raise
        error: BaseException = errors
        while isinstance(error, BaseExceptionGroup):
            error = error.exceptions[0]
        raise error from None


@contextmanager
def needing(package: str, purpose: str) -> Iterator[None]:
    """Turn a failed import of an extra's package into an error that says how to install it."""
    try:
        yield
    except ImportError:
        raise InputError(f"{purpose} needs {package}. Install it: pip install {package}") from None


def did_you_mean(word: str, known: Iterable[str], most: int = 1) -> str:
    """Return a sentence that offers the nearest known words, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold()[:200], by_folded, n=most)
    offers = " or ".join(repr(by_folded[each]) for each in nearest)
    return f" Did you mean {offers}?" if nearest else ""


def unknown_word(kind: str, word: str, known: Iterable[str]) -> str:
    """Return the message for a word that is not in a list, with the first of a long one."""
    known = list(known)
    listed = known if len(known) <= _MOST_LISTED else [*known[:3], f"and {len(known) - 3:,} more"]
    hint = did_you_mean(word, known) or f" Choose from: {', '.join(listed)}."
    return f"unknown {kind} {word!r}.{hint}"


def without_passwords(text: str) -> str:
    """Mask each password in a message, whether in a URL or in libpq's keywords."""
    for password in _PASSWORDS:
        text = password.sub(r"\1***", text)
    return text
