"""Policies as an experiment names them: built in, installed, or passed as objects and functions."""

import dataclasses
import itertools
import typing
from collections.abc import Mapping, Sequence
from typing import Any

from ctpd.errors import CtpdError, InputError, unknown_word
from ctpd.model.experiment import PolicySpec
from ctpd.model.instance import Instance
from ctpd.policies import entry_points
from ctpd.policies.built_in import POLICIES, Defaults, built_in_policy, split_settings
from ctpd.policies.labels import OBJECT, describe_object, told_apart
from ctpd.policies.plugin import OwnPolicy, Plugin
from ctpd.policies.protocol import Estimator, Preparing

Policies = str | OwnPolicy | Sequence[str | OwnPolicy]
Objects = Mapping[str, Plugin]  # policies that were passed as objects, by label


def parse_policies(policies: Policies, defaults: Defaults) -> tuple[list[PolicySpec], Objects]:
    """Text may list several, with commas. A default applies to each that has that parameter."""
    specs, plugins, identities = [], {}, {}
    for item in policies if isinstance(policies, list | tuple) else [policies]:
        if isinstance(item, str):
            specs += [_parse_label(label.strip(), defaults) for label in item.split(",")]
        else:
            specs.append(spec := describe_object(item))
            plugins[len(specs) - 1] = Plugin.of(item, spec.label)
            identities[len(specs) - 1] = id(item)
    # The plug-in keeps its name, which seeds it, so its runs do not depend on its company.
    for name in {plugin.name for plugin in plugins.values()}:
        places = [place for place, plugin in plugins.items() if plugin.name == name]
        if len({identities[place] for place in places}) == len(places) > 1:
            for place, label in zip(places, told_apart([specs[p] for p in places]), strict=True):
                specs[place] = dataclasses.replace(specs[place], label=label)
    labels = [spec.label for spec in specs]
    if not labels:
        raise InputError("no policy is given")
    for place, label in enumerate(labels):
        if label in labels[:place]:
            raise InputError(f"the policy {label!r} is listed twice")
    return specs, {labels[place]: plugin for place, plugin in plugins.items()}


def require_support(specs: Sequence[PolicySpec], instances: Sequence[Instance]) -> None:
    """Refuses a policy on an instance that it does not support. Nothing is stored before this."""
    for spec, instance in itertools.product(specs, instances):
        if objection := POLICIES.get(spec.name, Plugin).objection(instance):
            raise InputError(f"the policy {spec.label!r} {objection}")


def build_policy(spec: PolicySpec, objects: Objects | None = None) -> Estimator:
    """The policy that a stored experiment names, provided that it has not changed since."""
    if spec.name.startswith(OBJECT):
        if not objects or spec.label not in objects:
            raise CtpdError(f"the policy {spec.label!r} was a Python object, which is not stored")
        return objects[spec.label]
    if spec.name in POLICIES:
        kind = POLICIES[spec.name]
        if (version := kind.version) == spec.version:
            return typing.cast(Estimator, kind(**spec.parameters))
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
    name, *parts = (part.strip() for part in label.split(":"))
    if not name:
        raise InputError("a policy's name is missing")
    if name.lower() in POLICIES:
        return _spec_of_built_in(label, built_in_policy(label, defaults))
    if name not in (installed := entry_points.installed_names()):
        if "=" in name or name[0].isdigit():
            raise InputError(
                f"unknown policy {name!r}. A comma begins another policy, so write parameters as"
                " in ucto:rollouts=10000:bias=0.5"
            )
        raise InputError(unknown_word("policy", name, [*POLICIES, *installed]))
    try:
        parameters = entry_points.configure(name, split_settings(parts, any_case=False), defaults)
        return PolicySpec(label, name, parameters, entry_points.build(name, parameters)[1])
    except InputError as error:
        raise InputError(f"policy {label!r}: {error}") from None
