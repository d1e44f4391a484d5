"""The rules of --block-by, as they are typed."""

import os
import re
from typing import NamedTuple

from ctpd.errors import InputError
from ctpd.formats.parsing.numbers import parse_chance

_RULE = re.compile(r"([^=]+)=(.*):([^:]+)")
_RUN_TOGETHER = re.compile(r":\s*[0-9.]+(\s*%)?[;|\s][^=:]*=")  # a chance, then another rule


class Rule(NamedTuple):
    field: str
    value: str  # * stands for any value but an empty one or a no
    chance: float


def typed_rules(block_by: str | os.PathLike[str] | None) -> list[Rule] | None:
    """None if it names a file of them."""
    if block_by is None:
        return []
    text, rules = os.fspath(block_by), []
    if "=" not in text or os.path.isfile(text):  # noqa: PTH113  (Path's raises on long text)
        return None
    for part in text.split(","):
        try:
            if not (match := _RULE.fullmatch(part.strip())):
                raise ValueError("write each rule as FIELD=VALUE:P, as in bridge=yes:0.3")
            if _RUN_TOGETHER.search(part):
                raise ValueError("put commas between the rules")
            rules.append(Rule(match[1].strip(), match[2].strip(), parse_chance(match[3])))
        except ValueError as error:
            raise InputError(f"--block-by {part!r}: {error}") from None
    return rules
