"""Keeping what is derived from a map for as long as that map lives."""

from collections.abc import Callable
from functools import wraps
from typing import Protocol, TypeVar
from weakref import WeakKeyDictionary

from ctpd.model.belief import NO_OVERLAY, Overlay
from ctpd.model.instance import Instance

Argument = TypeVar("Argument")
Result = TypeVar("Result")
Derived_co = TypeVar("Derived_co", covariant=True)


class _OfInstance(Protocol[Derived_co]):
    def __call__(self, instance: Instance, overlay: Overlay = NO_OVERLAY) -> Derived_co: ...


def kept_with_argument(function: Callable[[Argument], Result]) -> Callable[[Argument], Result]:
    """Cache a function as `functools.cache` does, but drop each result with its argument."""
    results: WeakKeyDictionary[Argument, Result] = WeakKeyDictionary()

    @wraps(function)
    def kept(argument: Argument) -> Result:
        try:
            return results[argument]
        except KeyError:
            pass  # so that an error in the function is not told as raised in handling this one
        return results.setdefault(argument, function(argument))

    return kept


def kept_with_overlay(function: Callable[[Instance, Overlay], Result]) -> _OfInstance[Result]:
    """Cache a function's results for each instance: with no overlay, and with the latest one."""
    results: WeakKeyDictionary[Instance, dict[Overlay, Result]] = WeakKeyDictionary()

    @wraps(function)
    def kept(instance: Instance, overlay: Overlay = NO_OVERLAY) -> Result:
        known = results.get(instance, {})
        if overlay not in known:
            if overlay != NO_OVERLAY:
                known = {NO_OVERLAY: known[NO_OVERLAY]} if NO_OVERLAY in known else {}
            known = known | {overlay: function(instance, overlay)}
            results[instance] = known
        return known[overlay]

    return kept
