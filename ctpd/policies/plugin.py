"""Users' own policies: the public protocol, and the adapter that runs one like a built-in."""

from __future__ import annotations

import inspect
import math
import pickle
import sysconfig
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import takewhile
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Protocol

import cloudpickle

from ctpd.errors import CtpdError, InputError, describe
from ctpd.policies.protocol import Estimates, Estimator, Query
from ctpd.policies.situation import GiveUp, Sense, Situation

Answer = str | Sense | GiveUp | Mapping[Any, float]

_LIBRARIES = [Path(sysconfig.get_path(kind)) for kind in ("stdlib", "purelib", "platlib")]
_LIBRARIES.append(Path(__file__).parents[1])


class Policy(Protocol):
    """A policy of your own. Each decision gets a fresh copy, so it has no memory between them.

    A plain function in place of `decide` is a policy too, and is labelled by its name.
    """

    @property
    def name(self) -> str:
        """The policy's label in reports."""

    def decide(self, situation: Situation) -> Answer:
        """Return a successor, a `Sense` or a `GiveUp`; or estimates of the whole cost by each.

        The lowest estimate is chosen, and all of them are stored.
        """


OwnPolicy = Policy | Callable[[Situation], Answer]


@dataclass(frozen=True)
class Plugin(Estimator):
    """A user's policy, pickled for the workers and adapted to the planner's interface."""

    name: str  # type: ignore[misc]  # each object has its own
    pickled: bytes  # by value, so that a class from a script or a notebook reaches the workers
    policy_version: str  # an installed class goes by name, and a worker may have another of it

    @classmethod
    def of(cls, policy: Any, name: str) -> Plugin:
        """Wrap a user's function or object, or raise InputError if it cannot serve as a policy."""
        if isinstance(policy, type) or not _takes_one_argument(_decide_of(policy)):
            raise InputError(
                f"the policy {name!r} must be a function of a Situation, or an object with a decide"
                f" method that is one{_advice_on_policy(policy)}"
            )
        try:
            return cls(name, cloudpickle.dumps(policy), str(version_of(policy)))
        except Exception as error:
            raise InputError(
                f"the policy {name!r} cannot be sent to workers: {describe(error)}"
            ) from None

    def estimate(self, query: Query) -> Estimates:
        """Ask a fresh copy of the user's policy, and check its answer."""
        situation = Situation(query)
        return self._ask(situation).among_all(situation._is_named)

    def _ask(self, situation: Situation) -> Estimates:
        """Return the user's answer as estimates of the successors that the situation names."""
        options: list[str | Sense] = list(situation.successors)
        try:
            policy = pickle.loads(self.pickled)
            if (found := str(version_of(policy))) != (wanted := self.policy_version):
                raise CtpdError(f"a worker has version {found} of the policy, not {wanted}")
            answer = _decide_of(policy)(situation)
        except (Exception, SystemExit) as error:
            raise CtpdError(f"{describe(error)}{_failing_lines(error)}") from None
        for target in answer if isinstance(answer, Mapping) else [answer]:
            if isinstance(target, Sense):
                situation.sense(target.road)
                options.append(target)
            elif isinstance(target, GiveUp):
                situation.give_up()
            elif not isinstance(target, str) or target not in options:
                raise CtpdError(
                    f"illegal move: {target!r:.60} is not one of the successors {options[:20]}"
                    + _advice_on_answer(target)
                )
        samples = (0,) * len(options)
        sensing = tuple(each.road for each in options if isinstance(each, Sense))
        if isinstance(answer, str | Sense):
            return Estimates([math.inf] * len(options), samples, 0, options.index(answer), sensing)
        estimates = {answer: situation.give_up().cost} if isinstance(answer, GiveUp) else answer
        if not (
            all(isinstance(each, Real) and float(each) > -math.inf for each in estimates.values())
            and min(estimates.values(), default=math.inf) < math.inf
        ):
            raise CtpdError(f"estimates must be numbers, and one of them finite: {answer!r:.200}")
        costs = [float(estimates.get(target, math.inf)) for target in options]
        giving_up = (float(each) for key, each in estimates.items() if isinstance(key, GiveUp))
        return Estimates(costs, samples, 0, None, sensing, min(giving_up, default=math.inf))


def version_of(policy: object) -> Any:
    """Return the version that a user's policy states, which is 1 by default."""
    return getattr(policy, "version", 1)


def _decide_of(policy: Any) -> Any:
    """Return the function that decides: an object's `decide`, or else the policy itself."""
    return getattr(policy, "decide", policy)


def _takes_one_argument(function: Any) -> bool:
    try:
        with suppress(ValueError):  # a compiled function may not say what it takes
            inspect.signature(function, follow_wrapped=False).bind(None)
    except TypeError:
        return False
    return True


def _advice_on_policy(policy: Any) -> str:
    """Return a hint to append to the error about something that is no policy."""
    if isinstance(policy, type):
        return f". This is a class; give {policy.__name__}()"
    if inspect.isfunction(policy):
        return ". Bind its other arguments with functools.partial"
    return ""


def _advice_on_answer(target: object) -> str:
    """Return a hint to append to the error about an illegal answer."""
    if isinstance(target, str):
        return ""
    if isinstance(target, Integral):
        return ". A location goes by its name, which is text"
    return ". Return one of them, or a dict of estimates by successor"


def _failing_lines(error: BaseException) -> str:
    """Describe the line of the user's `decide` that failed, and that of their last helper."""
    frames = traceback.extract_tb(error.__traceback__)[1:]
    own = takewhile(lambda frame: _is_user_code(frame, frames[0]), frames[1:])
    helpers = [frame for frame in own if frame.name.isidentifier()]  # and no comprehension
    lines = [f"in {frame.name}, line {frame.lineno}" for frame in frames[:1] + helpers[-1:]]
    return f" ({', and then '.join(lines)})" if lines else ""


def _is_user_code(frame: traceback.FrameSummary, decide: traceback.FrameSummary) -> bool:
    """Return whether a frame of a traceback is in the user's code, and not in a library."""
    if frame.filename.startswith("<"):  # typed at a prompt, or generated by a library
        return frame.filename == decide.filename
    return not any(map(Path(frame.filename).is_relative_to, _LIBRARIES))
