"""TNTP network files, as in the Transportation Networks for Research collection."""

import logging
import re
from pathlib import Path

from ctpd.formats.draft import Draft, DraftRoad
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.fields import folded
from ctpd.formats.parsing.names import point_out_twins
from ctpd.formats.readers.records import UNSET, Records

_COLUMNS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_PHRASES = {name.replace("_", " "): name for name in _COLUMNS.split() if "_" in name}
_PHRASES |= {"speed limit": "speed", "type": "link_type"}
_METADATA = re.compile(r"<([^>]*)>\s*(.*)")
_log = logging.getLogger(__name__)


def read(path: Path, text: str, options: ReadOptions) -> Draft:
    draft, metadata = Draft(path.stem, str(path), [], []), {}
    columns = _COLUMNS.split()  # unless a header spells out another order in the same words
    widths: set[int] = set()
    for line, content in enumerate(text.split("\n"), start=1):
        content = content.strip()
        if entry := _METADATA.match(content):
            metadata[folded(entry[1])] = entry[2].strip()
        elif content.startswith("~"):
            names = _column_names(content)
            columns = names if names[:2] == columns[:2] and "length" in names else columns
        elif content:
            if "end_of_metadata" not in metadata:
                continue  # a title
            draft.roads.append(_read_link(draft, columns, content, line))
            widths.add(len(content.removesuffix(";").split()))
            if len(widths) > 1:  # a missing number would shift the others into its column
                raise draft.error("this link has more or fewer numbers than those above", line)
    if "end_of_metadata" not in metadata:
        raise draft.error("there is no <END OF METADATA> line, which a TNTP network has")
    promised = metadata.get("number_of_links", str(len(draft.roads)))
    if promised != str(len(draft.roads)):
        raise draft.error(
            f"it has {len(draft.roads)} links and promises {promised}. Is it cut off?"
        )
    if metadata.get("first_thru_node", "1") not in ("0", "1"):
        _log.warning("%s: trips may pass through its zones, which TNTP would not allow", path)
    draft.locations = draft.ends_of_roads()
    point_out_twins(draft.source, draft.locations)
    return Records(draft, options).interpret()


def _column_names(header: str) -> list[str]:
    """Older files write "Free Flow Time (min)" where newer ones write free_flow_time."""
    words = " ".join(re.sub(r"\([^()]*\)|[~;]", " ", header).casefold().split())
    for phrase, name in _PHRASES.items():
        words = re.sub(rf"\b{phrase}\b", name, words)
    return [folded(word) for word in words.split()]


def _read_link(draft: Draft, columns: list[str], content: str, line: int) -> DraftRoad:
    cells = content.removesuffix(";").split()
    if len(cells) < 5 or ";" in "".join(cells) or not all(cell.isdecimal() for cell in cells[:2]):
        raise draft.error(f"expected a link ({_COLUMNS}), found {content[:60]!r}", line)
    fields = dict(zip(columns, cells, strict=False))
    return DraftRoad(cells[0], cells[1], UNSET, UNSET, line, fields, directed=True)
