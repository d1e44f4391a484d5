"""Policies by name, and the `name:key=value` syntax that sets their parameters."""

import dataclasses
import itertools
import re
import typing
from collections.abc import Mapping, Sequence
from typing import Any

from ctpd.errors import CtpdError, InputError, unknown_word
from ctpd.model.experiment import PolicySpec
from ctpd.model.instance import Instance
from ctpd.policies import entry_points
from ctpd.policies.hop.policy import Hop
from ctpd.policies.omt import Omt
from ctpd.policies.optimal import Optimal
from ctpd.policies.oro.policy import Oro
from ctpd.policies.plugin import Plugin, Policy
from ctpd.policies.protocol import Estimator, Preparing
from ctpd.policies.scout.policy import Scout
from ctpd.policies.sensing.policy import Always, Exp, Never, Voi
from ctpd.policies.uct.policy import Uctb, Ucto

POLICIES: dict[str, Any] = {
    policy.name: policy
    for policy in (Omt, Hop, Oro, Uctb, Ucto, Scout, Optimal, Never, Always, Exp, Voi)
}

Defaults = Mapping[str, float | None]
Objects = Mapping[str, Plugin]  # policies that were passed as objects, by label

_OBJECT = "object:"  # begins the stored name of such a policy; no other name can hold a colon
_SHORT_SETTING = re.compile(r":\w+=[\w.+-]{1,24}")
_THOUSANDS = re.compile(r"(?<=\d)_(?=\d{3}(?!\d))")  # float would also read 0_1, as 1


def parse_policies(
    policies: str | Policy | Sequence[str | Policy], defaults: Defaults
) -> tuple[list[PolicySpec], Objects]:
    """Text may list several, with commas. A default applies to each that has that parameter."""
    specs, plugins = [], {}
    for item in policies if isinstance(policies, list | tuple) else [policies]:
        if isinstance(item, str):
            specs += [_parse_label(label.strip(), defaults) for label in item.split(",")]
        else:
            specs.append(spec := _describe_object(item))
            plugins[len(specs) - 1] = Plugin.of(item, spec.label)
    # The plug-in keeps its name, which seeds it, so its runs do not depend on its company.
    for name in (names_of_objects := {plugin.name for plugin in plugins.values()}):
        places = [place for place, plugin in plugins.items() if plugin.name == name]
        if len({plugins[place] for place in places}) == len(places) > 1:
            for place, label in zip(places, _told_apart([specs[p] for p in places]), strict=True):
                specs[place] = dataclasses.replace(specs[place], label=label)
    labels = [spec.label for spec in specs]
    if not labels:
        raise InputError("no policy is given")
    for place, label in enumerate(labels):
        if label in labels[:place]:
            advice = ". To run both, give the object another `name`" * (label in names_of_objects)
            raise InputError(f"the policy {label!r} is listed twice{advice}")
    return specs, {labels[place]: plugin for place, plugin in plugins.items()}


def require_support(specs: Sequence[PolicySpec], instances: Sequence[Instance]) -> None:
    """Refuses a policy on an instance that it does not support. Nothing is stored before this."""
    for spec, instance in itertools.product(specs, instances):
        if objection := POLICIES.get(spec.name, Plugin).objection(instance):
            raise InputError(f"the policy {spec.label!r} {objection}")


def build_policy(spec: PolicySpec, objects: Objects | None = None) -> Estimator:
    """The policy that a stored experiment names, provided that it has not changed since."""
    if spec.name.startswith(_OBJECT):
        if not objects or spec.label not in objects:
            raise CtpdError(f"the policy {spec.label!r} was a Python object, which is not stored")
        return objects[spec.label]
    if spec.name in POLICIES:
        version = POLICIES[spec.name].version
        if version == spec.version:
            return typing.cast(Estimator, POLICIES[spec.name](**spec.parameters))
    elif spec.name in entry_points.installed_names():
        policy, version = entry_points.build(spec.name, spec.parameters)
        if version == spec.version:
            return policy
    else:
        raise CtpdError(
            f"the experiment needs the policy {spec.name!r}, which is not installed here"
        )
    raise CtpdError(
        f"the experiment needs version {spec.version} of the policy {spec.name!r}, and this is"
        f" version {version}. Use the one that began it, or start a new experiment."
    )


def _describe_object(policy: Any) -> PolicySpec:
    kind = type(policy)
    label = getattr(policy, "name", None) or getattr(policy, "__name__", kind.__name__)
    if not isinstance(label, str) or not label.isprintable():
        raise InputError(f"a policy's name must be printable text, not {label!r}")
    if label in POLICIES:
        raise InputError(f"{label!r} is a built-in policy; give yours another name")
    attributes = getattr(policy, "__dict__", {})
    if dataclasses.is_dataclass(policy) and not attributes:  # it has slots
        attributes = {
            each.name: getattr(policy, each.name, None) for each in dataclasses.fields(policy)
        }
    fields = {key: value for key, value in attributes.items() if key[0] != "_"}
    parameters = {
        key: value if type(value) in (bool, int, float, str) else f"{value!r:.200}"
        for key, value in fields.items()
    }
    return PolicySpec(label, f"{_OBJECT}{kind.__module__}.{kind.__qualname__}", parameters, 1)


def _told_apart(namesakes: list[PolicySpec]) -> list[str]:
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


def _parse_label(label: str, defaults: Defaults) -> PolicySpec:
    name, *parts = (part.strip() for part in label.split(":"))
    if not name:
        raise InputError("a policy's name is missing")
    policy = POLICIES.get(name.lower())
    if policy is None and name not in (installed := entry_points.installed_names()):
        if "=" in name or name[0].isdigit():
            raise InputError(
                f"unknown policy {name!r}. A comma begins another policy, so write parameters as"
                " in ucto:rollouts=10000:bias=0.5"
            )
        raise InputError(unknown_word("policy", name, [*POLICIES, *installed]))
    try:
        settings = _split_settings(parts, any_case=policy is not None)
        if policy is None:
            parameters = entry_points.configure(name, settings, defaults)
            return PolicySpec(label, name, parameters, entry_points.build(name, parameters)[1])
        configured = _configure(policy, settings, defaults)
    except InputError as error:
        raise InputError(f"policy {label!r}: {error}") from None
    recipe = configured.recipe if isinstance(configured, Preparing) else None
    return PolicySpec(label, policy.name, dataclasses.asdict(configured), policy.version, recipe)


def _split_settings(parts: list[str], *, any_case: bool) -> dict[str, str]:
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
