import tracemalloc
from pathlib import Path

import pytest

from ctpd import InputError, load
from ctpd.io.text import read_text
from tests.support.reading import (
    CLEAN,
    GRAPH,
    GRAPHML,
    JSON,
    edge_list,
    read,
)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("name", "text"), [("a.graph", f"c a title\n\n{GRAPH}\n"), ("a.json", JSON)]
)
def test_any_way_of_saving_gives_the_same_instance(name, text, encoding, line_end):
    saved = text.replace("\n", line_end).encode(encoding)
    assert read(name, saved).content_hash == read(name, text).content_hash


def test_a_small_file_takes_little_memory():
    tracemalloc.start()
    try:
        read("a.graph", GRAPH)
        assert tracemalloc.get_traced_memory()[1] < 2**23
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", ["a" * 300, "a\0"], ids=["long", "null"])
def test_a_name_that_no_file_can_have(name):
    with pytest.raises(InputError, match="name"):
        load(Path(name))


def test_a_last_number_that_may_be_cut_off_is_pointed_out(caplog):
    assert read("a.graph", GRAPH[:-2]).roads[-1].cost == 4
    assert "line 4: no line end" in caplog.text


def test_a_stray_byte_that_garbles_utf_8_names_is_pointed_out(caplog):
    edge_list(CLEAN.encode().replace(b"B,G", b"B\xff,G"), start="Bÿ")
    assert "read as Windows-1252" in caplog.text


@pytest.mark.parametrize(("encoding", "name"), [("ISO-8859-2", "Łódź"), ("Shift_JIS", "東京")])
def test_xml_is_read_in_the_encoding_that_it_declares(encoding, name):
    content = GRAPHML.replace("utf-8", encoding).replace("Zoë", name)
    for saved in (content.encode(encoding), content.encode()):
        assert name in edge_list(saved, "map.graphml", start=name, block_prob=0).locations


@pytest.mark.parametrize("padding", ["", " "])
def test_utf_8_is_never_taken_for_another_encoding_however_odd_it_looks(padding):
    text = f"name,lat\n\x1b[32mZoë\x1b[0m{padding},47.2\n"
    for content in (text, text.replace("ë", "e")):
        Path("a.csv").write_text(content, "utf-8")
        assert read_text(Path("a.csv")) == content
