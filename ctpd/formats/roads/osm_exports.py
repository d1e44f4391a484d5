"""The lines that GDAL and QGIS export from OpenStreetMap, with most tags in one field."""

import re

from ctpd.formats.draft import Draft

_TAG = re.compile(r'"((?:[^"\\]|\\.)*+)"=>"((?:[^"\\]|\\.)*+)"')
_USUAL_TAGS = {"bridge": "", "tunnel": ""}  # no rule on these is a slip, and none means no


def unpack_other_tags(draft: Draft) -> None:
    """Makes a field of each tag, so that directions, bridges and rules find them."""
    if not any("other_tags" in road.fields for road in draft.roads):
        return
    for at, road in enumerate(draft.roads):
        tags = dict(_TAG.findall(str(road.fields.get("other_tags"))))
        draft.roads[at] = road._replace(fields={**_USUAL_TAGS, **tags, **road.fields})
    draft.tell(
        "lines that are no `highway`, such as rivers and fences, but are read as roads",
        [road.line for road in draft.roads if not road.fields.get("highway", "unstated")],
        "Remove them, or read the OpenStreetMap file itself",
    )
