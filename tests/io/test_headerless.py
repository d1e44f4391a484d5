import pytest

from ctpd import InputError
from tests.support.reading import arcs, chances, costs, read


def roads(content, **options):
    return read("roads.txt", content, **{"start": "u", "goal": "w"} | options)


@pytest.mark.parametrize("delimiter", [*",;\t| ", "  ", ", "])
def test_the_columns_are_ends_cost_and_chance(delimiter, caplog):
    instance = roads("# roads\n\nu,v,4,0.5\nv,w,3.5,0\n".replace(",", delimiter))
    assert (costs(instance), chances(instance)) == ([4, 3.5], [0.5, 0])
    assert "it has no header, so its rows are roads from 'u" in caplog.text


def test_fewer_columns_and_networkx_s_dictionaries():
    assert costs(roads("u v 1,5\nv w 2\n", block_prob=0)) == [1.5, 2]
    assert costs(roads("Our roads;;\n;;\nu;w;7\n", block_prob=0)) == [7]
    pairs = roads("% pairs\n1\t2\n2\t3\n", start=1, goal=3, block_prob=0)
    assert arcs(pairs) == [("1", "2", 1, 1), ("2", "3", 1, 1)]
    written = roads("u v {'weight': 4, 'p_blocked': 0.5}\nv w {'p_blocked': 0, 'weight': 3}\n")
    assert (costs(written), chances(written)) == ([4, 3], [0.5, 0])


def test_flags_count_columns_from_1():
    columns = {"from_field": "2", "to_field": "3", "cost_field": "5", "open_prob": "4"}
    instance = roads("7,u,w,0.75,9\n", **columns)
    assert (costs(instance), chances(instance)) == ([9], [0.25])
    assert chances(roads("u,w,1,0.75\n", open_prob="4")) == [0.25]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1,2,3,40\n", "a header is missing, and the columns .* --from-field 2"),
        ("7,u,w,9\n", "a header is missing"),
        ("# roads\nu,w,1\nv,w,-1\n", "line 3: a cost must be"),
        ("u w {'cost': 1}\nu w {'cost': f()}\n", "line 2: expected two ends and a dictionary"),
        ("origin,end,metres\nu,w,1\n", "no header names a road's two ends"),
    ],
)
def test_what_is_in_doubt_is_not_guessed(content, cause):
    with pytest.raises(InputError, match=cause):
        roads(content, block_prob=0)
