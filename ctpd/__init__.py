"""Routing when roads may be blocked. Only what this module and `ctpd.gym` export is public.

A policy of your own is a function of a `Situation`. This compares one with the best built-in:

    def wary(situation):
        ahead = situation.distances(situation.costs + 20 * situation.p_blocked)
        return {place: travel + ahead[place] for place, travel in situation.successors.items()}

    town = ctpd.generate("delaunay", locations=50)  # or ctpd.load("town.geojson", ...)
    ctpd.results(ctpd.evaluate(town, ["scout", wary], runs=100))
"""

import importlib
from typing import TYPE_CHECKING

from ctpd.errors import CtpdError, InputError
from ctpd.version import __version__

if TYPE_CHECKING:
    from ctpd.api.access import Access, access, protect, sensors
    from ctpd.api.auditing import audit
    from ctpd.api.evaluation import evaluate, evaluate_async, resume, submit
    from ctpd.api.maps import describe, generate, load, load_network, store_network
    from ctpd.api.navigator import Move, Navigator
    from ctpd.api.queueing import cancel, delete, status, wait
    from ctpd.api.replaying import Replay, replay
    from ctpd.api.reporting import plot, report
    from ctpd.api.solving import solve
    from ctpd.api.tables import decisions, results, sql
    from ctpd.maps.public import Instance, Network
    from ctpd.policies.plugin import Policy
    from ctpd.policies.situation import GiveUp, Sense, Situation
else:
    # Imported on first use, since every command and every child process passes through here.
    _HOMES = {
        "Access": "api.access",
        "GiveUp": "policies.situation",
        "Instance": "maps.public",
        "Move": "api.navigator",
        "Navigator": "api.navigator",
        "Network": "maps.public",
        "Policy": "policies.plugin",
        "Replay": "api.replaying",
        "Sense": "policies.situation",
        "Situation": "policies.situation",
        "access": "api.access",
        "protect": "api.access",
        "sensors": "api.access",
        "audit": "api.auditing",
        "cancel": "api.queueing",
        "decisions": "api.tables",
        "delete": "api.queueing",
        "describe": "api.maps",
        "evaluate": "api.evaluation",
        "evaluate_async": "api.evaluation",
        "generate": "api.maps",
        "load": "api.maps",
        "load_network": "api.maps",
        "plot": "api.reporting",
        "replay": "api.replaying",
        "report": "api.reporting",
        "results": "api.tables",
        "resume": "api.evaluation",
        "solve": "api.solving",
        "sql": "api.tables",
        "status": "api.queueing",
        "store_network": "api.maps",
        "submit": "api.evaluation",
        "wait": "api.queueing",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'ctpd' has no attribute {name!r}")
        return getattr(importlib.import_module(f"ctpd.{_HOMES[name]}"), name)

    def __dir__():
        return __all__


__all__ = [
    "Access",
    "CtpdError",
    "GiveUp",
    "InputError",
    "Instance",
    "Move",
    "Navigator",
    "Network",
    "Policy",
    "Replay",
    "Sense",
    "Situation",
    "__version__",
    "access",
    "audit",
    "cancel",
    "decisions",
    "delete",
    "describe",
    "evaluate",
    "evaluate_async",
    "generate",
    "load",
    "load_network",
    "plot",
    "protect",
    "replay",
    "report",
    "results",
    "resume",
    "sensors",
    "solve",
    "sql",
    "status",
    "store_network",
    "submit",
    "wait",
]
