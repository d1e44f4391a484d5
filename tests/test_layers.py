"""Each package imports only from those before it, as the architecture page lists them."""

import ast
import re
from pathlib import Path

PROJECT = Path(__file__).parents[1]


def test_imports_point_one_way():
    page = (PROJECT / "docs/architecture.md").read_text("utf-8")
    order = re.findall(r"^\| `(\w+)` \|", page, re.MULTILINE)
    assert set(order) == {path.parent.name for path in PROJECT.glob("ctpd/*/__init__.py")}
    for source in PROJECT.glob("ctpd/*/*.py"):
        own = source.parent.name
        allowed = {*order[: order.index(own) + 1], "errors", "version"}
        allowed -= {"workers"} if own == "store" else set()
        for node in ast.walk(ast.parse(source.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("ctpd."):
                assert node.module.split(".")[1] in allowed, f"{source} imports {node.module}"
