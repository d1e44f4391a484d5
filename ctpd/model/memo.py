"""Keeping what is derived from a map for as long as that map lives."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

Argument = TypeVar("Argument")
Result = TypeVar("Result")

_originals: WeakKeyDictionary[Any, Any] = WeakKeyDictionary()  # by twin


def kept_with_argument(function: Callable[[Argument], Result]) -> Callable[[Argument], Result]:
    """Like `functools.cache`, but a daemon that has finished with an instance is rid of it."""
    results: WeakKeyDictionary[Argument, Result] = WeakKeyDictionary()

    @wraps(function)
    def kept(argument: Argument) -> Result:
        try:
            return results[argument]
        except KeyError:
            pass  # so that an error in the function is not told as raised in handling this one
        return results.setdefault(argument, function(argument))

    return kept


def declare_twin(twin: object, original: object) -> None:
    """Of an instance or a network that differs only in doubting roads which were guaranteed."""
    _originals[twin] = original


def original_of(twin: Argument) -> Argument:
    """Itself, if it is no twin."""
    original: Argument = _originals.get(twin) or twin
    return original


def kept_with_twins(function: Callable[[Argument], Result]) -> Callable[[Argument], Result]:
    """For what is the same for twins, so that a road's closing does not make a city's anew."""
    kept = kept_with_argument(function)

    @wraps(function)
    def shared(argument: Argument) -> Result:
        return kept(original_of(argument))

    return shared
