"""The example notebook, and what long calls do in a real kernel."""

import html
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support.program import DEADLINE

EXAMPLE = Path(__file__).parents[2] / "examples/research.ipynb"
INTERRUPTED = """
import os, signal, threading, time

def interrupt_once_shown():
    while not os.path.exists("shown"):
        time.sleep(0.05)
    os.kill(os.getpid(), signal.SIGINT)

threading.Thread(target=interrupt_once_shown).start()
try:
    ctpd.evaluate(maps[0], "omt", runs=1_000_000)
except KeyboardInterrupt as interrupt:
    print(interrupt.__notes__, ctpd.status().status.tolist())
"""


class Watching(NotebookClient):
    def process_message(self, message, *place):
        if message["msg_type"] == "update_display_data":
            shown = message["content"]["data"].get("text/html", "")
            if re.match(
                r"<progress value.* experiment 2 running: [1-9].* of 1,000,000 runs", shown
            ):
                Path("shown").touch()
        return super().process_message(message, *place)


def test_it_is_kept_without_outputs():
    cells = nbformat.read(EXAMPLE, 4).cells
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)


@pytest.mark.parametrize("runs", [6, pytest.param(200, marks=pytest.mark.slow)])
def test_the_example_and_then_an_interrupt(runs, tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "jupyter"))
    Path("ctpd.toml").write_text("workers = 1")
    notebook = nbformat.reads(EXAMPLE.read_text("utf-8").replace("runs=200", f"runs={runs}"), 4)
    notebook.cells.append(nbformat.v4.new_code_cell(INTERRUPTED))
    Watching(notebook, timeout=DEADLINE).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = [output.data for output in outputs if "data" in output]
    assert [each.text for each in outputs if each.get("name") == "stderr"] == []
    assert sum("image/png" in each for each in shown) == 2
    assert not any("<progress" in each.get("text/html", "") for each in shown)
    (frame,) = re.findall(r'<iframe .* srcdoc="([^"]*)"', str(shown))
    assert html.unescape(frame).startswith("<!doctype html>")
    assert "ctpd.resume(2, db=...)'] ['done', 'interrupted']" in outputs[-1].text
    assert not list(Path().glob("*.db*"))
