"""OpenStreetMap extracts, GIS layers, workbooks and archives for tests."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import numpy
import shapely

_OFFICE = "http://schemas.openxmlformats.org"


def extract(*ways, nodes=range(1, 10), more=""):
    """XML. A way is its nodes and tags; node n is at latitude 0 and longitude n / 1000."""
    lines = [f'<node id="{n}" lat="0" lon="{abs(n) / 1000}"/>' for n in nodes]
    for number, (refs, tags) in enumerate(ways, start=1):
        tags = {"highway": "residential"} | tags
        members = [f'<nd ref="{ref}"/>' for ref in refs]
        members += [f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in tags.items()]
        lines.append(f'<way id="{number}">{"".join(members)}</way>')
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">'
    return "\n".join([head, *lines, more, "</osm>\n"])


def write_layer(path, shapes, layer=None, crs="EPSG:4326", **fields):
    """`shapes` are in well-known text, and each field is a list."""
    import pyogrio.raw

    geometries = shapely.from_wkt(shapes)
    columns = [
        numpy.array(cells, object if isinstance(cells[0], str) else None)
        for cells in fields.values()
    ]
    kind = {"geometry_type": geometries[0].geom_type, "crs": crs, "layer": layer}
    pyogrio.raw.write(str(path), shapely.to_wkb(geometries), columns, list(fields), **kind)
    return Path(path)


def zipped(members):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def workbook(styles="", **sheets):
    """Each sheet is its rows, or a dictionary of them by number. None leaves a cell out."""
    numbered = list(enumerate(sheets, start=1))
    tabs = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="s{n}"/>' for n, name in numbered)
    kinds = f"{_OFFICE}/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="s{n}" Type="{kinds}/worksheet" Target="worksheets/{n}.xml"/>'
        for n, _ in numbered
    )
    book = f'<Relationship Id="b" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/>'
    parts = {
        "_rels/.rels": f"<Relationships>{book}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{kinds}"><sheets>{tabs}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.xml": f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>",
    }
    for number, name in numbered:
        rows = sheets[name] if isinstance(sheets[name], dict) else dict(enumerate(sheets[name], 1))
        body = "".join(f'<row r="{at}">{_cells(at, row)}</row>' for at, row in rows.items())
        parts[f"xl/worksheets/{number}.xml"] = (
            f"<worksheet><sheetData>{body}</sheetData></worksheet>"
        )
    return zipped(parts)


def _cells(number, row):
    return "".join(
        f'<c r="{column}{number}" t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
        if isinstance(cell, str)
        else f'<c r="{column}{number}"><v>{cell}</v></c>'
        for column, cell in zip([*"ABCDEFG", "XFD"], row, strict=False)
        if cell is not None
    )
