import pytest

from ctpd import InputError
from tests.support.maps import make
from tests.support.reading import JSON, WIDER, read


def test_a_json_file_needs_no_list_of_locations():
    instance = read("a.json", JSON)
    assert (
        instance.content_hash
        == make(
            ("Zürich", "{mid}", 1, 0.5), ("{mid}", "7", 2.5, 0), start="Zürich", goal="7"
        ).content_hash
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n]}\n", "", "line 4: not valid JSON: the file ends too early"),
        ("2.5", "NaN", "line 4: a cost must be a finite number"),
        ("2.5", "9" * 400, "line 4: a cost must be a finite number"),
        ("2.5", "9" * 5000, "too many digits"),
        ("2.5", '"2.5"', "line 4: 'cost' must be a number"),
        ("2.5", "true", "line 4: 'cost' must be a number"),
        ("2.5", '2.5, "cost": 3', "line 4: the key 'cost' appears twice"),
        ("0.5", "50", "line 3: a probability must be from 0 to 1"),
        (
            '"p_blocked": 0}',
            '"p_block": 0}',
            "line 4: unknown key 'p_block'. Did you mean 'p_blocked'",
        ),
        (', "p_blocked": 0}', "}", "line 4: the key 'p_blocked' is missing"),
        ('"start": "Zürich"', '"start": "zurich"', "unknown location. Did you mean 'Zürich'"),
        ('"start": "Zürich",', "", "no start is given"),
        ('"roads"', '"locations": [{"name": 7}], "roads"', "line 3: unknown location 'Zürich'"),
        ('"version": 1', '"version": 4', "reads versions 1 to 3"),
        ("ctpd-instance", "other", "not a ctpd instance"),
        (JSON, "[1]", "one JSON object"),
        (JSON, "[" * 100_000, "nested too deeply"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_json_files(old, new, message):
    with pytest.raises(InputError, match=rf"^bad\.json.*{message}"):
        read("bad.json", JSON.replace(old, new))


@pytest.mark.parametrize(("old", "new"), [("0.5", "-0.001"), ("2.5", "-1e9")])
def test_a_further_chance_hides_no_fault(old, new):
    with pytest.raises(InputError, match=r"line \d: a (cost|probability) must be"):
        read("a.json", JSON.replace(old, new), block_per_km=0.5, cost_unit="km")


@pytest.mark.parametrize("start", [None, "0,0"])
@pytest.mark.parametrize(
    ("point", "message"),
    [
        ("", "has no coordinates"),
        (', "x": 1e999, "y": 0', "is not in longitudes"),
        (', "x": 0, "y": 91', "is not in longitudes"),
    ],
)
def test_bad_coordinates(point, message, start):
    placed = '{"name": "Zürich", "x": 0, "y": 0}, {"name": "{mid}", "x": 1, "y": 0}'
    locations = f'"coordinates": "lonlat", "locations": [{placed}, {{"name": 7{point}}}],'
    with pytest.raises(InputError, match=f"location '7' {message}"):
        read("a.json", JSON.replace('"roads"', f'{locations} "roads"'), start=start)


def test_json_names_that_look_alike_are_pointed_out(caplog):
    read("a.json", JSON.replace("{mid}", "Zürich "))
    assert "'Zürich' and 'Zürich ' are read as two locations" in caplog.text


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 2', '"version": 1', "the key 'goals' needs \"version\": 2"),
        ('"start"', '"goal": "b", "start"', "'goal' or 'goals', not both"),
        ('["d", "c"]', '["d", null]', "name must be a string or a whole number"),
        (": 90", ": NaN", "the cost of giving up, must be a finite number from 0 up"),
        ('"reverse_cost": 5', '"reverse_cost": -1', "line 6: a cost must be a finite number"),
        ('"oneway": true', '"oneway": -1', "line 8: 'oneway' must be true or false"),
        ('"oneway": true', '"oneway": true, "reverse_cost": 1', "has no 'reverse_cost'"),
        ("[0.012, 0.001]", "[0.012]", "'shape' must be a list of points"),
        ("[0.012, 0.001]", "[0.012, 91]", "line 8: the road b–c is not in longitudes"),
    ],
)
def test_faults_in_version_2(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read("a.json", WIDER.replace(old, new, 1))


def test_a_cost_of_giving_up_in_a_file_of_version_2_stays():
    """It is 10 times the optimistic cost, as the default was."""
    content = WIDER.replace('"give_up_cost": 90', '"give_up_cost": 60')
    assert [read("a.json", content, goal=goal).give_up_cost for goal in (None, "d")] == [60, 60]
