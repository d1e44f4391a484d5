"""Policies as an experiment names them: built in, installed, or passed as objects and functions."""

import dataclasses
import inspect
import itertools
import json
import re
import sys
import typing
from collections.abc import Mapping, Sequence
from contextlib import redirect_stdout, suppress
from functools import partial
from importlib.metadata import entry_points
from typing import Any

from ctpd.errors import CtpdError, InputError, describe, unknown_word
from ctpd.model.experiment import PolicySpec
from ctpd.model.instance import Instance
from ctpd.policies.built_in import POLICIES, Defaults, built_in_policy, split_settings
from ctpd.policies.plugin import OwnPolicy, Plugin, version_of
from ctpd.policies.protocol import Estimator, Preparing

Policies = str | OwnPolicy | Sequence[str | OwnPolicy]
Objects = Mapping[str, Plugin]  # policies that were passed as objects, by label

_GROUP = "ctpd.policies"  # of the entry points under which other packages install policies
_MAX_VERSION = 2**31 - 1  # that the store can hold
OBJECT = "object:"  # begins the stored name of an object; no other name can hold a colon
_SHORT_SETTING = re.compile(r":\w+=[\w.+-]{1,24}")


def parse_policies(policies: Policies, defaults: Defaults) -> tuple[list[PolicySpec], Objects]:
    """Turn labels, objects and functions into specs to store, and the objects by label.

    Text may list several labels, with commas. A default applies to each policy that has that
    parameter.
    """
    specs, plugins, identities = [], {}, {}
    for item in policies if isinstance(policies, list | tuple) else [policies]:
        if isinstance(item, str):
            specs += [_parse_label(label.strip(), defaults) for label in item.split(",")]
        else:
            specs.append(spec := _spec_of_object(item))
            plugins[len(specs) - 1] = Plugin.of(item, spec.label)
            identities[len(specs) - 1] = id(item)
    # The plug-in keeps its name, which seeds it, so its runs do not depend on its company.
    for name in {plugin.name for plugin in plugins.values()}:
        places = [place for place, plugin in plugins.items() if plugin.name == name]
        if len({identities[place] for place in places}) == len(places) > 1:
            distinct = _distinct_labels([specs[place] for place in places])
            for place, label in zip(places, distinct, strict=True):
                specs[place] = dataclasses.replace(specs[place], label=label)
    labels = [spec.label for spec in specs]
    if not labels:
        raise InputError("no policy is given")
    for place, label in enumerate(labels):
        if label in labels[:place]:
            raise InputError(f"the policy {label!r} is listed twice")
    return specs, {labels[place]: plugin for place, plugin in plugins.items()}


def require_support(specs: Sequence[PolicySpec], instances: Sequence[Instance]) -> None:
    """Raise InputError if one of the policies does not support one of the instances."""
    for spec, instance in itertools.product(specs, instances):
        if objection := POLICIES.get(spec.name, Plugin).objection(instance):
            raise InputError(f"the policy {spec.label!r} {objection}")


def build_policy(spec: PolicySpec, objects: Objects | None = None) -> Estimator:
    """Build the policy that a stored spec names, or raise CtpdError if its version has changed."""
    if spec.name.startswith(OBJECT):
        if not objects or spec.label not in objects:
            raise CtpdError(f"the policy {spec.label!r} was a Python object, which is not stored")
        return objects[spec.label]
    if spec.name in POLICIES:
        kind = POLICIES[spec.name]
        if (version := kind.version) == spec.version:
            return typing.cast(Estimator, kind(**spec.parameters))
    elif spec.name in _installed_names():
        policy, version = _build_installed(spec.name, spec.parameters)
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


def up_to_date(spec: PolicySpec) -> PolicySpec:
    """Return a stored built-in policy as today's version has it, and any other as it is."""
    kind = POLICIES.get(spec.name)
    if kind is None or spec.version >= kind.version:
        return spec
    known = {field.name for field in dataclasses.fields(kind)}
    parameters = {key: value for key, value in spec.parameters.items() if key in known}
    return _spec_of_built_in(spec.label, kind(**parameters))


def _spec_of_built_in(label: str, policy: Any) -> PolicySpec:
    recipe = policy.recipe if isinstance(policy, Preparing) else None
    return PolicySpec(label, policy.name, dataclasses.asdict(policy), policy.version, recipe)


def _parse_label(label: str, defaults: Defaults) -> PolicySpec:
    """Return the spec of the built-in or installed policy that a label describes."""
    name, *parts = (part.strip() for part in label.split(":"))
    if not name:
        raise InputError("a policy's name is missing")
    if name.lower() in POLICIES:
        return _spec_of_built_in(label, built_in_policy(label, defaults))
    if name not in (installed := _installed_names()):
        if "=" in name or name[0].isdigit():
            raise InputError(
                f"unknown policy {name!r}. A comma begins another policy, so write parameters as"
                " in ucto:rollouts=10000:bias=0.5"
            )
        raise InputError(unknown_word("policy", name, [*POLICIES, *installed]))
    try:
        parameters = _installed_parameters(name, split_settings(parts, any_case=False), defaults)
        return PolicySpec(label, name, parameters, _build_installed(name, parameters)[1])
    except InputError as error:
        raise InputError(f"policy {label!r}: {error}") from None


def _installed_names() -> list[str]:
    """Return the names of the policies that other packages have installed."""
    return sorted(entry_points(group=_GROUP).names)


def _installed_parameters(
    name: str, settings: Mapping[str, str], defaults: Defaults
) -> dict[str, Any]:
    """Return all parameters of an installed policy. The label overrides flags and defaults."""
    accepted = inspect.signature(_load_installed(name)).parameters.values()
    parameters = {each.name: each.default for each in accepted if _is_scalar(each.default)}
    names = [each.name for each in accepted]
    parameters |= {key: value for key, value in defaults.items() if key in names and value}
    for key, text in settings.items():
        if key not in names:
            raise InputError(
                unknown_word("parameter", key, names) if names else "it takes no parameters"
            )
        try:
            parameters[key] = json.loads(
                {"True": "true", "False": "false", "None": "null"}.get(text, text)
            )
        except ValueError:
            parameters[key] = text
    return parameters


def _build_installed(name: str, parameters: Mapping[str, Any]) -> tuple[Plugin, int]:
    """Make an installed policy with those parameters, and return it with its version."""
    factory = _load_installed(name)
    try:
        with redirect_stdout(sys.stderr):  # standard output may be JSON
            policy = factory(**parameters)
        version = int(version_of(policy))
        if not 0 <= version <= _MAX_VERSION:
            raise InputError(f"its version must be from 0 to {_MAX_VERSION:,}, not {version}")
    except Exception as error:
        raise InputError(f"the policy {name!r} cannot be set up: {describe(error)}") from None
    return Plugin.of(policy, name), version


def _load_installed(name: str) -> Any:
    """Import an installed policy's entry point, and return a function that makes the policy."""
    try:
        with redirect_stdout(sys.stderr):
            factory = entry_points(group=_GROUP)[name].load()
    except Exception as error:
        raise InputError(f"the policy {name!r} cannot be loaded: {describe(error)}") from None
    return factory if callable(factory) else lambda: factory


def _is_scalar(value: Any) -> bool:
    """Return whether a value can be stored as a JSON scalar."""
    return value is None or type(value) in (bool, int, float, str)


def _spec_of_object(policy: Any) -> PolicySpec:
    """Return the spec to store for a policy that is passed as an object or a function."""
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
    """Return an object's class and fields, or a function and the values that are bound to it."""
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


def _distinct_labels(namesakes: list[PolicySpec]) -> list[str]:
    """Label policies of one name by the attributes in which they differ, or else by their order."""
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
