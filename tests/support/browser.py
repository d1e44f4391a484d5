"""Pages in a real browser, which opens local files only."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
# A canvas cannot be asked what it says, so this notes where each word was last written on it.
_NOTE_WORDS = """
const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
Object.assign(CanvasRenderingContext2D.prototype, {
  clearRect(...area) {
    this.canvas.words = [];
    clearRect.apply(this, area);
  },
  fillText(words, x, y) {
    this.canvas.words.push([words, this.getTransform().transformPoint({ x, y })]);
    fillText.call(this, words, x, y);
  },
});
"""
_AFTER_PAINTING = "() => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
_WORDS = """(canvas) => {
  const { left, top, width } = canvas.getBoundingClientRect();
  const zoom = width / canvas.width;
  return canvas.words.map(([words, { x, y }]) => [words, left + x * zoom, top + y * zoom]);
}"""
_PIXELS = """(canvas, name) => {
  const pen = document.createElement("canvas").getContext("2d");
  pen.fillStyle = getComputedStyle(canvas).getPropertyValue(`--${name}`);
  pen.fillRect(0, 0, 1, 1);
  const read = (from, width, height) =>
    new Uint32Array(from.getImageData(0, 0, width, height).data.buffer);
  const [wanted] = read(pen, 1, 1);
  const all = read(canvas.getContext("2d"), canvas.width, canvas.height);
  const [{ left, top }, found] = [canvas.getBoundingClientRect(), []];
  all.forEach((pixel, at) => pixel === wanted && found.push(at));
  return found.map((at) => `${left + (at % canvas.width)}+${top + Math.floor(at / canvas.width)}j`)
    .join(" ").replaceAll("+-", "-");
}"""

# Each corner must be on the screen, with no other element over it.
_OUT_OF_SIGHT = """(all) => all.filter((each) => {
  const { left, top, right, bottom } = each.getBoundingClientRect();
  const corners = [[left + 4, top + 4], [right - 4, bottom - 4]];
  return !corners.every(([x, y]) => each.contains(document.elementFromPoint(x, y)));
}).map((each) => each.className || each.id || each.textContent)"""
_ON_SEVERAL_LINES = """(all) => all.filter((each) => {
  const range = document.createRange();
  range.selectNodeContents(each);
  return new Set([...range.getClientRects()].map((box) => box.top)).size > 1;
}).map((each) => each.textContent)"""


@contextmanager
def chromium():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("no browser is installed: chromium is not on the PATH")
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_QUIET)
        page = browser.new_page(viewport={"width": 1000, "height": 640}, has_touch=True)
        page.add_init_script(_NOTE_WORDS)
        yield Tab(page)
        browser.close()


class Tab:
    """Notes as a mishap each error, dialog and request, but for that of the page itself."""

    def __init__(self, page):
        self.page, self.address, self.mishaps = page, None, []
        page.on("request", lambda each: each.url == self.address or self.mishaps.append(each.url))
        page.on("pageerror", lambda error: self.mishaps.append(error.stack))
        page.on("console", lambda line: line.type != "error" or self.mishaps.append(line.text))
        page.on("dialog", lambda dialog: (self.mishaps.append(dialog.message), dialog.dismiss()))

    def open(self, path):
        self.address = Path(path).resolve().as_uri()
        self.page.goto(self.address)
        self.page.locator("#notice").wait_for(state="detached")

    def resize(self, width, height):
        self.page.set_viewport_size({"width": width, "height": height})

    def out_of_sight(self, selector):
        """Return those of the elements that cannot be seen whole without scrolling."""
        assert all(self.page.locator(part).count() for part in selector.split(","))
        return self.page.locator(selector).evaluate_all(_OUT_OF_SIGHT)

    def broken_figures(self):
        """Return the figures that break across lines."""
        return self.page.locator("td.number, #answer b").evaluate_all(_ON_SEVERAL_LINES)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def texts(self, selector):
        return self.page.locator(selector).all_text_contents()

    def rows(self, within):
        cells = "rows => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"
        return self.page.locator(f"{within} tbody tr").evaluate_all(cells)

    def _canvas(self, kind, map_number):
        self.page.evaluate(_AFTER_PAINTING)
        return self.page.locator(f"canvas.{kind}").nth(map_number)

    def words(self, map_number=0):
        """What is written on the map: each text, with the places where it stands, as x + yj."""
        found = {}
        for words, x, y in self._canvas("marks", map_number).evaluate(_WORDS):
            found.setdefault(words, []).append(complex(x, y))
        return found

    def pixels(self, colour, canvas="marks"):
        """The places that have that colour of page.css, on a small map."""
        return list(map(complex, self._canvas(canvas, 0).evaluate(_PIXELS, colour).split()))

    def hover(self, place):
        """The lines of the tooltip there."""
        self.page.mouse.move(place.real, place.imag)
        return self.texts(".tooltip > *")

    def touch(self, *moments):
        """Each moment has the places of the fingers."""
        session = self.page.context.new_cdp_session(self.page)
        kinds = ["touchStart", *["touchMove"] * (len(moments) - 1), "touchEnd"]
        for kind, fingers in zip(kinds, [*moments, []], strict=True):
            points = [{"x": each.real, "y": each.imag, "id": at} for at, each in enumerate(fingers)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


@contextmanager
def without_mishaps(tab, width, height):
    """Whatever a test does, no request leaves the page, and no script of a name's runs."""
    tab.mishaps.clear()
    tab.resize(width, height)
    yield tab
    assert tab.mishaps == []
