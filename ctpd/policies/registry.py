"""Policies by name, and the `name:key=value` syntax that sets their parameters."""

import dataclasses
import typing
from collections.abc import Mapping
from typing import Any

from ctpd.errors import CtpdError, InputError, unknown_word
from ctpd.model.experiment import PolicySpec
from ctpd.policies.hop import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.oro import Oro
from ctpd.policies.protocol import Policy
from ctpd.policies.uct import Uctb, Ucto

POLICIES: dict[str, type[Policy]] = {policy.name: policy for policy in (Omt, Hop, Oro, Uctb, Ucto)}


def parse_policies(text: str, defaults: Mapping[str, float | None]) -> list[PolicySpec]:
    """Reads a comma-separated list. A default applies to each policy that has that parameter."""
    labels = [label.strip() for label in text.split(",")]
    for label in labels:
        if not label:
            raise InputError(f"a policy's name is missing in {text!r}")
        if labels.count(label) > 1:
            raise InputError(f"the policy {label!r} is listed twice")
    return [_parse_policy(label, defaults) for label in labels]


def build_policy(spec: PolicySpec) -> Policy:
    """The policy that a stored experiment names, provided that it has not changed since."""
    policy = POLICIES.get(spec.name)
    if policy is None or policy.version != spec.version:
        present = f"version {policy.version}" if policy else "none"
        raise CtpdError(
            f"the experiment needs version {spec.version} of the policy {spec.name!r}, and this"
            f" ctpd has {present}. Use the ctpd that began it, or start a new experiment."
        )
    return policy(**spec.parameters)


def _parse_policy(label: str, defaults: Mapping[str, float | None]) -> PolicySpec:
    name, *settings = (part.strip() for part in label.split(":"))
    policy: Any = POLICIES.get(name.lower())
    if policy is None:
        raise InputError(unknown_word("policy", name, POLICIES))
    types = {field.name: field.type for field in dataclasses.fields(policy)}
    try:
        inherited = {key: value for key, value in defaults.items() if key in types}
        configured = policy(**inherited | _parse_settings(settings, types))
    except InputError as error:
        raise InputError(f"policy {label!r}: {error}") from None
    return PolicySpec(label, policy.name, dataclasses.asdict(configured), policy.version)


def _parse_settings(settings: list[str], types: Mapping[str, Any]) -> dict[str, float]:
    values: dict[str, float] = {}
    for setting in settings:
        key, equals, text = setting.partition("=")
        key = key.strip().lower().replace("-", "_")
        if not types:
            raise InputError("it takes no parameters")
        if not equals:
            raise InputError(f"write a parameter as key=value, not {setting!r}")
        if key not in types:
            raise InputError(unknown_word("parameter", key, types))
        if key in values:
            raise InputError(f"{key} is set twice")
        values[key] = _parse_number(key, text, int in (types[key], *typing.get_args(types[key])))
    return values


def _parse_number(key: str, text: str, whole: bool) -> float:
    try:
        value = float(text)
    except ValueError:
        raise InputError(f"{key} must be a number, not {text!r}") from None
    if whole and not value.is_integer():
        raise InputError(f"{key} must be a whole number, not {text!r}")
    return int(value) if whole else value
