"""The built-in policies, and the `name:key=value` syntax that sets their parameters."""

import dataclasses
import re
import typing
from collections.abc import Mapping
from typing import Any

from ctpd.errors import InputError, unknown_word
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.optimal import Optimal
from ctpd.policies.oro import Oro
from ctpd.policies.protocol import Estimator
from ctpd.policies.scout.policy import Scout
from ctpd.policies.sensing import Always, Exp, Never, Voi
from ctpd.policies.uct.policy import Uctb, Ucto

POLICIES: dict[str, Any] = {
    policy.name: policy
    for policy in (Omt, Hop, Oro, Uctb, Ucto, Scout, Optimal, Never, Always, Exp, Voi)
}

Defaults = Mapping[str, float | None]

_BOOLEANS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_THOUSANDS = re.compile(r"(?<=\d)_(?=\d{3}(?!\d))")  # float would also read 0_1, as 1


def built_in_policy(label: str, defaults: Defaults) -> Estimator:
    """Return the built-in policy that a label such as `ucto:rollouts=100` describes.

    A default applies if the policy has that parameter, and the label does not set it.
    """
    name, *parts = (part.strip() for part in label.split(":"))
    if name.lower() not in POLICIES:
        raise InputError(unknown_word("built-in policy", name, POLICIES))
    try:
        settings = split_settings(parts, any_case=True)
        return typing.cast(Estimator, _configure(POLICIES[name.lower()], settings, defaults))
    except InputError as error:
        raise InputError(f"policy {label!r}: {error}") from None


def split_settings(parts: list[str], *, any_case: bool) -> dict[str, str]:
    """Parse a label's `key=value` parts into text by key."""
    settings: dict[str, str] = {}
    for part in parts:
        key, equals, text = part.partition("=")
        key = (key.lower() if any_case else key).strip().replace("-", "_")
        if not equals:
            raise InputError(f"write a parameter as key=value, not {part!r}")
        if key in settings:
            raise InputError(f"{key} is set twice")
        settings[key] = text.strip()
    return settings


def _configure(policy: Any, settings: Mapping[str, str], defaults: Defaults) -> Any:
    """Make a policy of that class from the label's settings and the defaults."""
    types = {field.name: field.type for field in dataclasses.fields(policy)}
    values: dict[str, Any] = {key: value for key, value in defaults.items() if key in types}
    for key, text in settings.items():
        if key not in types:
            raise InputError(
                unknown_word("parameter", key, types) if types else "it takes no parameters"
            )
        values[key] = _parse_value(key, text, types[key])
    return policy(**values)


def _parse_value(key: str, text: str, kind: Any) -> str | float:
    """Convert a setting's text to the type of the policy's field."""
    if kind is bool:
        if text.lower() not in _BOOLEANS:
            raise InputError(f"{key} must be true or false, not {text!r}")
        return _BOOLEANS[text.lower()]
    if typing.get_origin(kind) is not typing.Literal:
        return _parse_number(key, text, int in (kind, *typing.get_args(kind)))
    if text.lower() not in typing.get_args(kind):
        raise InputError(unknown_word(key, text, typing.get_args(kind)))
    return text.lower()


def _parse_number(key: str, text: str, whole: bool) -> float:
    try:
        value = float(_THOUSANDS.sub("", text).replace("_", " "))
    except ValueError:
        raise InputError(f"{key} must be a number, not {text!r}") from None
    if whole and not value.is_integer():
        raise InputError(f"{key} must be a whole number, not {text!r}")
    return int(value) if whole else value
