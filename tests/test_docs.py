"""The manual's examples are run as they stand."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ctpd import load
from tests.support.program import DEADLINE, ctpd

PROJECT = Path(__file__).parents[1]


def blocks(page, language):
    text = (PROJECT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def run(command, answers=""):
    shutil.copytree(PROJECT / "examples", "examples")
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    }
    options = {"capture_output": True, "encoding": "utf-8", "timeout": DEADLINE}
    done = subprocess.run(command, input=answers, env=environment, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.slow
def test_the_tutorial():
    out = run(["bash", "-ec", "".join(blocks("tutorial.md", "sh"))], answers="\n5\n" + "\n" * 30)
    (conversation,) = blocks("tutorial.md", "text")
    assert conversation.replace("? 5\n", "? ") in out
    assert re.search(r"good weather +(about )?0.9[23]", out)
    assert re.search(r"optimistic cost +1.6 km", out)
    assert re.search(r"clairvoyant cost +1.(8[5-9]|9[0-4])", out)
    assert "done, at a cost of" in out
    omt, hop = re.search(r"flood_25y +omt .* (\S+) ± .*\n.* hop .* (\S+) ± ", out).groups()
    assert round(float(omt) - float(hop), 1) == 0.9
    comparisons = ctpd("report", 1, "--db", "riverton.db", "--json").json()["comparisons"]
    assert [each["difference"] + each["ci95"] < -200 for each in comparisons] == [True, True]
    assert all(Path(name).stat().st_size for name in ("town.html", "report.html", "trip.html"))


@pytest.mark.slow
def test_the_python_page_as_a_script_with_no_main_guard():
    Path("script.py").write_text("\n".join(blocks("python.md", "python")), encoding="utf-8")
    assert "commute" in run([sys.executable, "script.py"])
    ctpd("audit")


def test_a_script_needs_no_main_guard():
    script = "import ctpd; print(ctpd.evaluate(ctpd.generate('figure1'), 'omt', runs=1)['done'])"
    Path("script.py").write_text(script)
    assert run([sys.executable, "script.py"]) == "1\n"


def test_the_gymnasium_page():
    exec("\n".join(blocks("gym.md", "python")), {"__name__": "__main__"})


def test_the_floods_page():
    shutil.copytree(PROJECT / "examples", "examples")
    exec("\n".join(blocks("floods.md", "python")), names := {})
    assert [hazard.name for hazard in names["both"].hazards] == ["river", "slip"]


def test_the_json_format_s_example():
    (example,) = blocks("maps.md", "json")
    Path("example.json").write_text(example)
    assert load("example.json").network.geographic


@pytest.mark.parametrize(
    "page", [PROJECT / "README.md", *PROJECT.glob("docs/*.md")], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        assert (page.parent / path).exists()
        headings = (
            re.findall(r"^#+ (.*)", (page.parent / path).read_text("utf-8"), re.MULTILINE)
            if anchor
            else []
        )
        assert not anchor or anchor in [
            re.sub(r"[^\w-]", "", each.lower().replace(" ", "-")) for each in headings
        ]
