from pathlib import Path

from tests.support.program import ctpd
from tests.support.reading import JSON, read


def test_a_flag_finds_a_name_however_its_accent_is_saved():
    instance = read("a.json", JSON.replace("ü", "u\u0308"), goal="Zürich")
    assert instance.locations[instance.goal] == "Zu\u0308rich"


def test_info_picks_ends_and_other_commands_suggest_them():
    Path("map.csv").write_text("u,v,cost\nx,y,1\na,b,2\nb,c,3\n")
    assert ctpd("info", "map.csv", "--json").json()["optimistic_cost"] == 5
    assert "as in --start c --goal a" in ctpd("run", "map.csv", status=2).err
