"""The size and speed of Porto's pages. Its extract lies in `field` beside the graphs' folder."""

import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median, quantiles

from benchmarks.programs import Line, seconds_to_run, workspace
from tests.support.browser import Tab, chromium

_TRIP = "--start", "41.1621,-8.6220", "--goal", "41.1250,-8.6060", "--block-by", "bridge=yes:0.2"
_ZOOMED_OUT = 4  # further presses of the key, after which all of Porto is in view
# The milliseconds of each frame, while the held pointer circles or a key is pressed at each.
FRAMES = """async ([frames, key]) => {
  const [surface, times] = [document.querySelector(".surface"), []];
  const nextFrame = () => new Promise(requestAnimationFrame).then(() => performance.now());
  for (let frame = 0, last = await nextFrame(); frame < frames; frame++) {
    const [clientX, clientY] = [400 + 200 * Math.sin(frame / 20), 100 + 200 * Math.cos(frame / 20)];
    if (key === "drag") surface.onpointermove({ pointerId: 1, clientX, clientY });
    else if (key) surface.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    times.push(-last + (last = await nextFrame()));
  }
  return times;
}"""


def measure(graphs: Path) -> Iterator[Line]:
    if not (porto := graphs.parent / "field/porto.osm.pbf").is_file():
        raise SystemExit(f"{porto}: there is no such extract")
    with workspace() as folder, chromium() as tab:
        store = "--db", folder / "ctpd.db"
        seconds_to_run("run", porto, *_TRIP, "--policy", "omt", "--runs", 20, *store)
        for command in ("report", "replay"):
            page = folder / f"{command}.html"
            seconds = seconds_to_run(command, 1, "--html", page, *store)
            size = f"{page.stat().st_size / 1e6:.1f} MB, written in {seconds:.1f} s"
            yield f"`{command} --html`", size, "under 10 MB"
        yield from in_the_browser(tab, page)


def in_the_browser(tab: Tab, page: Path) -> Iterator[Line]:
    tab.page.set_viewport_size({"width": 1360, "height": 800})
    started = time.monotonic()
    tab.open(page)
    tab.words()
    yield "opening the replay", f"{time.monotonic() - started:.1f} s", ""
    yield "a step", f"{median(tab.page.evaluate(FRAMES, [10, 'n'])):.0f} ms", ""
    for view, presses in (("the trip", 1), ("the whole city", _ZOOMED_OUT)):
        tab.press(*"-" * presses)
        repaint = max(tab.page.evaluate(FRAMES, [60, None]))
        yield f"painting {view} after a zoom", f"{repaint:.0f} ms", ""
        tab.hover(400 + 300j)
        tab.page.mouse.down()
        frames = tab.page.evaluate(FRAMES, [300, "drag"])
        tab.page.mouse.up()
        slow = quantiles(frames, n=20)[-1]
        measured = f"{median(frames):.1f} ms at the median, {slow:.1f} at the 95th percentile"
        yield f"a frame of dragging {view}", measured, ""
    if tab.mishaps:
        raise SystemExit(f"the page went wrong: {tab.mishaps[0]}")
