from tests.support.reading import table


def test_names_are_kept_as_one_line_each_and_change_no_identity():
    names = ['"[\'High Street\', ""St John\'s""]"', "nan", "[Old] Road\x1b", '" A\tB "']
    rows = [f"{at},{at + 1},1" for at in range(1, 5)]
    content = "".join(f"{row},{name},7\n" for row, name in zip(rows, names, strict=True))
    named, plain = table(f"u,v,cost,Name,osmid\n{content}"), table("\n".join(["u,v,cost", *rows]))
    assert named.network.road_names == ("High Street / St John's", "", "[Old] Road", "A B")
    assert named.network.attribution == "© OpenStreetMap contributors"
    assert (plain.network.road_names, plain.network.attribution) == (None, None)
    assert named.content_hash == plain.content_hash
