"""Keeping what is derived from a map for as long as that map lives."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

Argument = TypeVar("Argument")
Result = TypeVar("Result")


def kept_with_argument(function: Callable[[Argument], Result]) -> Callable[[Argument], Result]:
    """Like `functools.cache`, but a daemon that has finished with an instance is rid of it."""
    results: WeakKeyDictionary[Argument, Result] = WeakKeyDictionary()

    @wraps(function)
    def kept(argument: Argument) -> Result:
        if argument not in results:
            results[argument] = function(argument)
        return results[argument]

    return kept
