"""TNTP network files, as in the Transportation Networks for Research collection."""

import re

from ctpd.formats.draft import Draft, DraftRoad, Link
from ctpd.formats.options import ReadOptions
from ctpd.formats.parsing.fields import folded
from ctpd.formats.parsing.names import point_out_twins, whole_number
from ctpd.formats.parsing.sources import Source
from ctpd.formats.readers.cells import Cells
from ctpd.formats.readers.node_file import place_by_node_file
from ctpd.formats.readers.records import UNSET, interpret

_COLUMNS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_PHRASES = {name.replace("_", " "): name for name in _COLUMNS.split() if "_" in name}
_PHRASES |= {"speed limit": "speed", "type": "link_type"}
_METADATA = re.compile(r"<([^>]*)>\s*(.*)")


def read(source: Source, text: str, options: ReadOptions) -> Draft:
    draft, metadata = Draft(source.name, str(source.path), [], []), {}
    columns = _COLUMNS.split()  # unless a header spells out another order in the same words
    links: dict[int, str] = {}
    for line, as_written in enumerate(text.split("\n"), start=1):
        content = as_written.strip()
        if entry := _METADATA.match(content):
            metadata[folded(entry[1])] = entry[2].strip()
        elif content.startswith("~"):
            names = _column_names(content)
            columns = names if names[:2] == columns[:2] and "length" in names else columns
        elif content and "end_of_metadata" in metadata:  # what comes before is a title
            links[line] = as_written.lstrip()
    rows = _cells(list(links.values()), len(columns))
    for (line, content), cells in zip(links.items(), rows, strict=True):
        draft.roads.append(_read_link(draft, columns, cells, content, line))
        if len(cells) != len(rows[0]):  # a missing number would shift the others into its column
            raise draft.error("this link has more or fewer numbers than those above", line)
    if "end_of_metadata" not in metadata:
        raise draft.error("there is no <END OF METADATA> line, which a TNTP network has")
    promised = metadata.get("number_of_links", str(len(draft.roads)))
    if promised != str(len(draft.roads)):
        raise draft.error(
            f"it has {len(draft.roads)} links and promises {promised}. Is it cut off?"
        )
    first_through = whole_number(metadata.get("first_thru_node", "").lstrip("0") or "0")
    if first_through is None:
        raise draft.error("<FIRST THRU NODE> must be a whole number")
    draft.locations = draft.ends_of_roads()
    draft.check_size(len(draft.locations))
    if int(first_through) > 1:
        draft.centroids = frozenset(at for at in draft.locations if int(at) < int(first_through))
    point_out_twins(draft.source, draft.locations)
    place_by_node_file(draft, source, options, "net")
    interpret(Cells(draft, options))
    return draft


def _column_names(header: str) -> list[str]:
    """Older files write "Free Flow Time (min)" where newer ones write free_flow_time."""
    words = " ".join(re.sub(r"\([^()]*\)|[~;]", " ", header).casefold().split())
    for phrase, name in _PHRASES.items():
        words = re.sub(rf"\b{phrase}\b", name, words)
    return [folded(word) for word in words.split()]


def _cells(links: list[str], columns: int) -> list[list[str]]:
    """Two tabs hold an empty cell only if every link has as many tabs, and the numbers need it."""
    bare = [link.rstrip().removesuffix(";") if ";" in link else link for link in links]
    words = [link.split() for link in bare]
    cells = [[cell.strip() for cell in link.split("\t")] for link in bare]
    widths, filled = {*map(len, words)}, {link.rstrip().count("\t") + 1 for link in bare}
    is_table = len({*map(len, cells)}) == 1 and not any(" " in c for row in cells for c in row)
    return cells if is_table and (len(widths) > 1 or columns in filled) else words


def _read_link(
    draft: Draft, columns: list[str], cells: list[str], content: str, line: int
) -> DraftRoad:
    fields = dict(zip(columns, cells, strict=False))
    ends = [cell if cell.isdecimal() else whole_number(cell) or "" for cell in cells[:2]]
    if (
        len(cells) < 5
        or ";" in content.rstrip()[:-1]
        or not all(end.isdecimal() and len(end) < 99 for end in ends)
    ):
        raise draft.error(f"expected a link ({_COLUMNS}), found {content.strip()[:60]!r}", line)
    return DraftRoad(ends[0], ends[1], UNSET, UNSET, line, fields, link=Link.ARC)
