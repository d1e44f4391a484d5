"""The CTP format of DetMCVI (github.com/ori-goals/DetMCVI). Its probabilities are of blockage."""

import re
from collections import defaultdict

from ctpd.errors import unknown_word
from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.numbers import parse_number
from ctpd.formats.parsing.sources import Source
from ctpd.formats.parsing.text import warn_of_open_end

_SECTIONS = ("CTPNodes", "CTPEdges", "CTPStochEdges", "CTPOrigin", "CTPGoal")
_HEADING = re.compile(r"\s*(CTP\w+)\s*:(.*)", re.IGNORECASE)
_Lines = list[tuple[int, list[str]]]


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    path = source.path
    options.refuse_fields(path)
    draft = Draft(source.name, str(path), [], [])
    sections = _read_sections(draft, text)
    draft.locations = [name for _, words in sections["CTPNodes"] for name in words]
    by_ends: defaultdict[frozenset[str], list[int]] = defaultdict(list)
    for line, words in sections["CTPEdges"]:
        by_ends[frozenset(words[:2])].append(len(draft.roads))
        cost = _third_number(draft, line, words, "U V COST")
        draft.roads.append(DraftRoad(words[0], words[1], cost, 0.0, line))
    for line, words in sections["CTPStochEdges"]:
        p_blocked = _third_number(draft, line, words, "U V P_BLOCKED")
        matches = by_ends.pop(frozenset(words[:2]), [])
        if len(matches) != 1:
            cause = "has parallel roads" if matches else "is not in CTPEdges, or is listed twice"
            raise draft.error(f"the road {words[0]}–{words[1]} {cause}", line)
        draft.roads[matches[0]] = road = draft.roads[matches[0]]._replace(p_blocked=p_blocked)
        draft.check_road(road._replace(line=line, cost=0))
    numbered = [line for key in ("CTPEdges", "CTPStochEdges") for line, _ in sections[key]]
    warn_of_open_end(path, text, max(numbered, default=None))
    draft.start, goal = (_one_name(draft, sections, key) for key in ("CTPOrigin", "CTPGoal"))
    draft.goals = [goal] if goal else []
    return draft


def _read_sections(draft: Draft, text: str) -> defaultdict[str, _Lines]:
    known = {name.lower(): name for name in _SECTIONS}
    sections: defaultdict[str, _Lines] = defaultdict(list)
    current = "title"
    for line, content in enumerate(text.split("\n"), start=1):
        content = content.partition("#")[0]
        if heading := _HEADING.match(content):
            if heading[1].lower() not in known:
                raise draft.error(unknown_word("section", heading[1], _SECTIONS), line)
            current, content = known[heading[1].lower()], heading[2]
        if content.split():
            sections[current].append((line, content.split()))
    return sections


def _third_number(draft: Draft, line: int, words: list[str], shape: str) -> float:
    number = parse_number(words[2]) if len(words) == 3 else None
    if number is None:
        raise draft.error(f"expected '{shape}', found {' '.join(words)[:60]!r}", line)
    return float(number)


def _one_name(draft: Draft, sections: dict[str, _Lines], key: str) -> str | None:
    names = [(line, name) for line, words in sections[key] for name in words]
    if len(names) > 1:
        raise draft.error(f"{key} names more than one location", names[1][0])
    return names[0][1] if names else None
