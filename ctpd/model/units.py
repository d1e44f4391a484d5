"""Units of cost. A network's costs are in metres, in seconds, or in a unit that nothing names."""

import re

from ctpd.errors import InputError

METRES, SECONDS = "m", "s"

# By the name that users type: the network's unit that it measures, and its size in that unit.
UNITS = {
    "m": (METRES, 1.0),
    "km": (METRES, 1000.0),
    "mi": (METRES, 1609.344),
    "ft": (METRES, 0.3048),
    "s": (SECONDS, 1.0),
    "min": (SECONDS, 60.0),
    "h": (SECONDS, 3600.0),
}
_SPELLINGS = {
    "m": ("metre", "metres", "meter", "meters"),
    "km": ("kms", "kilometre", "kilometres", "kilometer", "kilometers"),
    "mi": ("mile", "miles"),
    "ft": ("foot", "feet"),
    "s": ("sec", "secs", "second", "seconds"),
    "min": ("mins", "minute", "minutes"),
    "h": ("hr", "hrs", "hour", "hours"),
}
_NAMES = {word: name for name, words in _SPELLINGS.items() for word in (name, *words)}
_QUANTITY = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]+)\s*")
_KINDS = {METRES: "length", SECONDS: "time"}


def unit_named(word: str) -> str | None:
    """Return the key in UNITS of a word such as "Miles", or None if it names no unit."""
    return _NAMES.get(word.strip().lower())


def display_unit(size: float, unit: str | None) -> tuple[str, float]:
    """Return the name and size of the unit in which people read a cost of about that size."""
    if unit == METRES:
        return ("km", 1000.0) if abs(size) >= 999.5 else ("m", 1.0)
    if unit == SECONDS:
        return ("min", 60.0) if abs(size) >= 59.5 else ("s", 1.0)
    return "", 1.0


def format_cost(cost: float, unit: str | None) -> str:
    """Write a cost for people, as in "850 m", "3.4 km" or "12 min", or with no unit "187.4"."""
    name, size = display_unit(cost, unit)
    number = cost / size
    if abs(number) >= 1e9 or 0 < abs(number) < 0.01:
        return f"{number:.4g} {name}".rstrip()
    if not name:
        decimals = _decimals_for_four_digits(number)
    elif name == "km":
        decimals = 1 if abs(number) < 99.95 else 0
    else:
        decimals = 1 if 0 < abs(number) < 9.95 else 0
    return f"{number:z,.{decimals}f} {name}".rstrip()


def _decimals_for_four_digits(number: float) -> int:
    if abs(number) >= 10_000:
        return 0
    if abs(number) >= 10 or number == 0:
        return 1
    return 2 if abs(number) >= 1 else 4


def split_cost(typed: str | float) -> tuple[float, str | None]:
    """Return a typed cost, such as "1h30min" or "5 km", in seconds or metres, with that unit.

    A bare number has no unit. Raises InputError for anything else.
    """
    try:
        return float(typed), None
    except OverflowError:
        return float("inf"), None
    except ValueError:
        words = str(typed).lower()
    parts = _QUANTITY.findall(words)
    if not parts or _QUANTITY.sub("", words) or any(word not in _NAMES for _, word in parts):
        raise InputError(
            f"{typed!r:.40} is not a cost. Give a number with a decimal point and no other mark,"
            f" alone or with one of the units {', '.join(UNITS)}, as in 15min or 2.5km"
        )
    units = {UNITS[_NAMES[word]][0] for _, word in parts}
    if len(units) > 1:
        raise InputError(f"{typed!r:.40} mixes a length and a time; m is metres, and min minutes")
    return sum(float(number) * UNITS[_NAMES[word]][1] for number, word in parts), units.pop()


def parse_cost(typed: str | float, unit: str | None) -> float:
    """Return a typed cost in a network's unit. Raises InputError if it is of another kind."""
    cost, typed_unit = split_cost(typed)
    if typed_unit is None or typed_unit == unit:
        return cost
    what = f"{typed} is a {_KINDS[typed_unit]}"
    if unit is None:
        raise InputError(
            f"{what}, and nothing says what the map's costs are in. Give a bare number, or name"
            " their unit with --cost-unit"
        )
    remedy = "--speed-field makes them times" if unit == METRES else "give a time, as in 15min"
    raise InputError(f"{what}, and the map's costs are {_KINDS[unit]}s; {remedy}")
