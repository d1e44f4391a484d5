"""Routing when roads may be blocked. Only what this module exports is public."""

import importlib
from typing import TYPE_CHECKING

from ctpd.errors import CtpdError, InputError
from ctpd.version import __version__

if TYPE_CHECKING:
    from ctpd.api.evaluation import evaluate, evaluate_async
    from ctpd.api.loading import load
    from ctpd.api.navigator import Move, Navigator
    from ctpd.model.instance import Instance
    from ctpd.policies.plugin import Policy
    from ctpd.policies.situation import GiveUp, Sense, Situation
else:
    # Imported on first use, since every command and every child process passes through here.
    _HOMES = {
        "GiveUp": "policies.situation",
        "Instance": "model.instance",
        "Move": "api.navigator",
        "Navigator": "api.navigator",
        "Policy": "policies.plugin",
        "Sense": "policies.situation",
        "Situation": "policies.situation",
        "evaluate": "api.evaluation",
        "evaluate_async": "api.evaluation",
        "load": "api.loading",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'ctpd' has no attribute {name!r}")
        return getattr(importlib.import_module(f"ctpd.{_HOMES[name]}"), name)

    def __dir__():
        return __all__


__all__ = [
    "CtpdError",
    "GiveUp",
    "InputError",
    "Instance",
    "Move",
    "Navigator",
    "Policy",
    "Sense",
    "Situation",
    "__version__",
    "evaluate",
    "evaluate_async",
    "load",
]
