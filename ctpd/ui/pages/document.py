"""A page as one file, which holds all that it needs and may fetch nothing."""

import base64
import hashlib
import html
import json
import re
import zlib
from collections.abc import Iterable, Sequence
from importlib.resources import files
from string import Template
from typing import Any

from ctpd.model.instance import Instance
from ctpd.model.network import Network
from ctpd.streets.naming import goes_by_streets, streets_at
from ctpd.ui.names import describe_goals, describe_place
from ctpd.ui.text import plain
from ctpd.version import __version__

_SHARED_FILES = (
    "page.css",
    "page.js",
    "network.js",
    "camera.js",
    "painter.js",
    "labels.js",
    "map.js",
)
_FIGURE = re.compile(r"((?<![\w=.])[<>]?\d[\d,.]*(?:%| (?:km|m|min|s)\b))")
_HABITS = {
    "omt": "takes the shortest route, like a satnav",
    "scout": "plans for the blocks that it may meet",
}


def trip_title(instance: Instance) -> str:
    """Return a page's title for a trip, as in "From Depot to Clinic"."""
    start, goal = describe_place(instance.network, instance.start), describe_goals(instance)
    streets = [_only_street(instance.network, end) for end in (instance.start, *instance.goals)]
    if len(streets) == 2 and streets[0] != streets[1]:  # which say enough, and are short
        start, goal = streets[0] or start, streets[1] or goal
    return f"From {start} to {goal}"


def _only_street(network: Network, location: int) -> str:
    """Return the street that a numbered location lies on, or nothing if there is not just one."""
    streets = streets_at(network, location) if goes_by_streets(network, location) else []
    return plain(streets[0]) if len(streets) == 1 else ""


def describe_premise(*, is_live: bool, may_sense: bool) -> str:
    """Say how the traveller learns of blocks."""
    ways = ["on reaching it"]
    if is_live:
        ways.append("by being told")
    if may_sense:
        ways.append("by paying to sense it")
    return f"The traveller learns that a road is blocked only {', or '.join(ways)}."


def policy_habit(label: str) -> str:
    """Say what a policy does, to someone who has never heard of it."""
    return _HABITS.get(label.partition(":")[0], "is one way of choosing the route")


class Markup(str):
    """HTML. Any other string is text, and is escaped on its way into a page."""


def joined(parts: Iterable[object]) -> Markup:
    """Join pieces of markup and of text, which is escaped."""
    return Markup("".join(map(_as_markup, parts)))


def tag(name: str, classes: str, *parts: object) -> Markup:
    """Make an element of that name and those classes around the parts."""
    attribute = f' class="{html.escape(classes)}"' if classes else ""
    return Markup(f"<{name}{attribute}>{joined(parts)}</{name}>")


def with_bold_figures(sentence: str) -> Markup:
    """Set a sentence's shares, lengths and times in bold."""
    parts = _FIGURE.split(sentence)  # in which every second is a figure
    return joined(tag("b", "", part) if at % 2 else part for at, part in enumerate(parts))


def filled(template: str, /, **values: object) -> Markup:
    """Fill in one of the HTML templates in `assets/`."""
    escaped = {name: _as_markup(value) for name, value in values.items()}
    return Markup(Template(_asset(f"{template}.html")).substitute(escaped))


def document(
    kind: str,
    title: str,
    body: Markup,
    data: Any,
    *,
    helpers: Sequence[str],
    credits: Iterable[str | None],
) -> str:
    """Return a whole page, with its data packed inside.

    `kind` names the page's own script and style, and `helpers` the further files that it needs.
    The browser runs only those, which it knows by their hashes.
    """
    names = *_SHARED_FILES, *helpers, f"{kind}.js", f"{kind}.css"
    script = "\n".join(_asset(name) for name in names if name.endswith(".js"))
    style = "\n".join(_asset(name) for name in names if name.endswith(".css"))
    policy = (
        f"default-src 'none'; script-src {_hash_source(script)}; style-src {_hash_source(style)};"
        " img-src data:; base-uri 'none'; form-action 'none'"
    )
    packed = zlib.compress(json.dumps(data, separators=(",", ":"), allow_nan=False).encode(), 4)
    return filled(
        "page",
        policy=Markup(policy),
        version=__version__,
        title=title,
        style=Markup(style),
        body=body,
        credits=" ".join(dict.fromkeys(filter(None, credits))),
        data=Markup(base64.b64encode(packed).decode()),
        script=Markup(script),
    )


def _as_markup(value: object) -> str:
    return value if isinstance(value, Markup) else html.escape(plain(value))


def _asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text("utf-8")


def _hash_source(content: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(content.encode()).digest()).decode()}'"
