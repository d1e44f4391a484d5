"""Imports point one way: down the architecture page's list of packages, and never in a circle."""

import ast
import re
from functools import cache
from pathlib import Path

import networkx

PROJECT = Path(__file__).parents[1]
SOURCES = {
    ".".join(path.relative_to(PROJECT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PROJECT.glob("ctpd/**/*.py")
}
ALGORITHMS = [f"ctpd.policies.{name}" for name in ("hop", "oro", "uct", "scout", "sensing")]


@cache
def imported_by(module):
    return set(_imports(module))


def _imports(module):
    """Imports inside functions count too."""
    for node in ast.walk(ast.parse(SOURCES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            parent = "." * node.level + node.module
            names = (f"{parent}.{each.name}" for each in node.names)
            yield from (name if name in SOURCES else parent for name in names)


def test_a_package_imports_only_from_those_before_it():
    page = (PROJECT / "docs/architecture.md").read_text("utf-8").split("\n## ")[1]
    order = re.findall(r"^\| `(\w+)` \|", page, re.MULTILINE)
    assert set(order) == {path.parent.name for path in PROJECT.glob("ctpd/*/__init__.py")}
    for module in (name for name in SOURCES if name.count(".") > 1):
        own = module.split(".")[1]
        allowed = {*order[: order.index(own) + 1], "errors", "version"}
        allowed -= {"workers"} if own == "store" else set()
        for name in imported_by(module):
            package, *inside = name.split(".")
            assert package not in ("", "tests", "benchmarks"), f"{module} imports {name}"
            assert package != "ctpd" or allowed & set(inside[:1]), f"{module} imports {name}"


def test_no_files_import_each_other_in_a_circle():
    imports = networkx.DiGraph({module: imported_by(module) for module in SOURCES})
    assert len(imports.edges) > len(SOURCES)
    assert [each for each in networkx.strongly_connected_components(imports) if len(each) > 1] == []


def test_what_the_algorithms_share_imports_none_of_them():
    imported = imported_by("ctpd.policies.routes")
    assert not [name for name in imported if name.startswith((*ALGORITHMS,))]
