import pytest

from ctpd import InputError
from tests.support.reading import TNTP, costs, read


def test_tntp():
    options = {"start": 1, "goal": 3, "block_prob": 0.1}
    assert costs(read("net.tntp", TNTP, **options)) == [6, 1]
    assert costs(read("net.txt", TNTP, cost_field="free flow time", **options)) == [4, 8]
    reordered = TNTP.replace("tail head", "init_node term_node length capacity time")
    assert costs(read("net.tntp", reordered, **options)) == [9, 9]
    with pytest.raises(InputError, match="has 2 links and promises 3"):
        read("net.tntp", TNTP.rpartition("2 3")[0], **options)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Init node\tTerm node\tLength (ft)\tCapacity\tFree Flow Time", [9, 9]),
        ("init_node term_node capacity (veh/h) length (ft) free_flow_time", [6, 1]),
    ],
)
def test_a_tntp_header_may_have_spaces_and_units(header, expected):
    content = TNTP.replace("tail head", header)
    assert costs(read("net.tntp", content, start=1, goal=3, block_prob=0.1)) == expected


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("1 2 900 6 4 0.15 ;\n2 3 6 4 0.15 ;", "line 3: this link has more or fewer numbers"),
        ("1 2 900 6 4 ; 2 3 900 6 4 ;", "line 2: expected a link"),
    ],
)
def test_tntp_links_must_be_alike_and_one_to_a_line(links, message):
    with pytest.raises(InputError, match=message):
        read("net.tntp", f"<END OF METADATA>\n{links}\n", start=1, goal=2, block_prob=0.1)
