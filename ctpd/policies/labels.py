"""What is stored of a policy that is passed as an object or a function: its label and values."""

import dataclasses
import inspect
import re
from contextlib import suppress
from functools import partial
from typing import Any

from ctpd.errors import InputError
from ctpd.model.experiment import PolicySpec
from ctpd.policies.built_in import POLICIES

OBJECT = "object:"  # begins the stored name of such a policy; no other name can hold a colon
_SHORT_SETTING = re.compile(r":\w+=[\w.+-]{1,24}")


def describe_object(policy: Any) -> PolicySpec:
    origin, attributes = _origin_and_attributes(policy)
    label = getattr(policy, "name", None) or getattr(policy, "__name__", origin.__name__)
    if not isinstance(label, str) or not label.isprintable():
        raise InputError(f"a policy's name must be printable text, not {label!r}")
    if label in POLICIES:
        raise InputError(f"{label!r} is a built-in policy; give yours another name")
    parameters = {
        key: value if type(value) in (bool, int, float, str) else f"{value!r:.200}"
        for key, value in attributes.items()
        if key[0] != "_"
    }
    name = f"{OBJECT}{origin.__module__}.{origin.__qualname__}"
    return PolicySpec("lambda" if label == "<lambda>" else label, name, parameters, 1)


def _origin_and_attributes(policy: Any) -> tuple[Any, dict[str, Any]]:
    """An object's class and fields, or a function and the values that are bound to it."""
    if isinstance(policy, partial):
        origin, attributes = _origin_and_attributes(policy.func)
        return origin, attributes | policy.keywords
    if inspect.ismethod(policy):
        return policy.__func__, _origin_and_attributes(policy.__self__)[1]
    if inspect.isfunction(policy):
        bound = {}
        for name, cell in zip(policy.__code__.co_freevars, policy.__closure__ or (), strict=True):
            with suppress(ValueError):  # it is yet to be assigned
                bound[name] = cell.cell_contents
        accepted = inspect.signature(policy).parameters.values()
        return policy, bound | {
            at.name: at.default for at in accepted if at.default is not at.empty
        }
    attributes = dict(getattr(policy, "__dict__", {}))
    if dataclasses.is_dataclass(policy) and not attributes:  # it has slots
        attributes = {
            each.name: getattr(policy, each.name, None) for each in dataclasses.fields(policy)
        }
    return type(policy), attributes


def told_apart(namesakes: list[PolicySpec]) -> list[str]:
    """Labels that show the attributes in which objects differ, or failing that their order."""
    settings = [
        [
            f":{key}={value}"
            for key, value in spec.parameters.items()
            if any(other.parameters.get(key) != value for other in namesakes)
        ]
        for spec in namesakes
    ]
    endings = ["".join(filter(_SHORT_SETTING.fullmatch, each)) for each in settings]
    if len(set(endings)) < len(endings):
        endings = [f":{number + 1}" for number in range(len(endings))]
    return [namesakes[0].label + ending for ending in endings]
