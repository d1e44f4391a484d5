"""Names, numbers and tables as they are shown. Users' text never acts as markup or escapes."""

import io
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import Console, Group, RenderableType
from rich.table import Column, Table
from rich.text import Text

from ctpd.errors import without_passwords
from ctpd.model.units import display_unit

# Control characters, line separators, and the marks that reverse the text after them.
_ACTIVE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_PIPE_WIDTH = 10_000  # nothing is cut or wrapped for a reader that has no width
OF_FLOODS = "of floods"
MISSING = "–"


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


def make_console(*, stderr: bool = False) -> Console:
    """Return a console that takes no text for markup, and wraps nothing in a pipe."""
    console = _Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    return console


def as_string(shown: RenderableType) -> str:
    """Return the text that printing this into a pipe would give."""
    options: dict[str, Any] = {"color_system": None, "force_jupyter": False, "width": _PIPE_WIDTH}
    console = Console(file=io.StringIO(), markup=False, emoji=False, highlight=False, **options)
    with console.capture() as printed:
        console.print(shown)
    return "\n".join(row.rstrip() for row in printed.get().splitlines())


def plain(text: object) -> str:
    """Spell out each character of the text that a terminal would act on."""
    return _ACTIVE.sub(lambda match: ascii(match.group())[1:-1], str(text))


def message(text: object) -> str:
    """Make an error or a note safe to show, with any passwords masked."""
    return plain(without_passwords(str(text)))


def shortened(words: str, width: int) -> str:
    """Cut text to a width in columns, with an ellipsis where it is cut."""
    words = plain(words)
    return words if cell_len(words) <= width else set_cell_size(words, max(0, width - 1)) + "…"


def fit_label(label: str, peers: Iterable[str], width: int) -> str:
    """Cut a policy's label to a width, leaving out first what it shares with its peers."""
    label, peers = plain(label), [plain(peer) for peer in peers if peer != label]
    if cell_len(label) <= width:
        return label
    name, *settings = label.split(":")
    peers = [peer for peer in peers if peer[:3] == label[:3]]  # the others differ at a glance
    own = [each for each in settings if not all(each in peer.split(":") for peer in peers)]
    if cell_len(brief := f"{name}…{':'.join(own)}") <= width and peers:
        return brief
    alike = sum(any(peer.startswith(label[: at + 1]) for peer in peers) for at in range(len(label)))
    if alike < width - 1:
        return shortened(label, width)
    start = width // 3  # which is kept, before the place where it parts from its nearest peer
    rest = label[max(start, min(alike - 2, len(label) - (width - start - 1))) :]
    return shortened(f"{label[:start]}…{rest}", width)


def cost(value: float | None, like: float | None = None, unit: str | None = None) -> str:
    """Write a cost for a table. `like` takes the unit's size and the decimals from another."""
    return with_interval(value, None, like, unit)


def with_interval(
    value: float | None, ci95: float | None, like: float | None = None, unit: str | None = None
) -> str:
    """Write a cost with its interval, as in "3.42 ± 0.15 km", to about four digits of `like`."""
    if value is None:
        return MISSING
    size = abs(value if like is None else like)
    name, divisor = display_unit(size, unit)
    size /= divisor
    if size >= 1e9 or 0 < size < 0.01:
        form = ".4g"
    elif size >= (100 if name else 10_000):
        form = "z,.0f"
    else:
        form = f"z,.{1 if size >= 10 or size == 0 else 2 if size >= 1 else 4}f"
    figures = [format(each / divisor, form) for each in (value, ci95) if each is not None]
    return f"{' ± '.join(figures)} {name}".rstrip()


def percent(share: float | None, low: float | None = None, high: float | None = None) -> str:
    """Write a share, with any interval rounded outwards. Only all is 100%, and only none is 0%."""
    if share is None:
        return MISSING
    shown = f"{min(max(share, 0.001), 0.999):.1%}" if 0 < share < 1 else f"{share:.0%}"
    if low is None or high is None:
        return shown
    is_rough = high - low > 0.02
    if is_rough and 0.01 <= share <= 0.99:
        shown = f"{share:.0%}"
    steps = 1 if is_rough else 10  # to a percentage point
    ends = math.floor(100 * steps * low) / steps, math.ceil(100 * steps * high) / steps
    return f"{shown} ({ends[0]:g}–{ends[1]:g})"


def rough_percent(share: float | None) -> str:
    """Write a share for a sentence: in whole percent, but so that only all is 100% and none 0%."""
    if share is None:
        return MISSING
    if share in (0, 1) or 0.01 <= share <= 0.99:
        return f"{share:.0%}"
    if share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if share > 0.999 else f"{share:.1%}"


def chance_words(totals: Mapping[str, float]) -> str:
    """Return what follows a scenario's percentage, given the sum of each hazard's weights.

    If some scenario is always drawn, "10% chance" would be misread as the chance in a year.
    """
    given = [name for name, total in totals.items() if math.isclose(total, 1)]
    if any(name.startswith("flood") for name in given):
        return OF_FLOODS
    return "of cases" if given else "chance"


def whole_percent(chance: float) -> str:
    """Write a chance in whole percent, for a narrow column. Only a certainty is 0% or 100%."""
    if 0 < chance < 0.005 or 0.995 <= chance < 1:
        return "<1%" if chance < 0.5 else ">99%"
    return f"{chance:.0%}"


def duration(seconds: float | None) -> str:
    """Write a span of time in the unit that suits it, from microseconds to hours."""
    if seconds is None:
        return MISSING
    for limit, unit, name in ((9.95e-4, 1e-6, "µs"), (0.995, 1e-3, "ms"), (59.5, 1, "s")):
        if seconds < limit:
            return f"{seconds / unit:.{1 if seconds < 9.95 * unit else 0}f} {name}"
    minutes, rest = divmod(round(seconds), 60)
    return (
        f"{minutes} min {rest:02} s" if minutes < 60 else f"{minutes // 60} h {minutes % 60:02} min"
    )


def time_left(seconds: float) -> str:
    """Write an estimate of the time that work will still take, as in "12 s left"."""
    return f"{max(1, round(seconds))} s left" if seconds < 59.5 else f"{duration(seconds)} left"


def rate(per_second: float) -> str:
    """Write a count a second briefly, as in "1.2M"."""
    for unit, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if per_second >= unit:
            return f"{per_second / unit:.1f}{suffix}"
    return f"{per_second:.{1 if 0 < per_second < 10 else 0}f}"


def count(number: int, noun: str, plural: str | None = None) -> str:
    """Write a number with its noun, as in "1 road" or "2,400 roads"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def line(*parts: str | tuple[str, str] | Text) -> Text:
    """Join styled parts into one line that is cut, and never wrapped."""
    return Text.assemble(*parts, no_wrap=True, overflow="ellipsis")


def table(*headers: str, labels: int = 1, **options: Any) -> Table:
    """Make an empty table whose first `labels` columns are text, and the rest numbers."""
    columns = [Column(Text(header), overflow="fold") for header in headers[:labels]]
    columns += [Column(Text(header), justify="right", no_wrap=True) for header in headers[labels:]]
    style: dict[str, Any] = {"box": box.SIMPLE_HEAD, "padding": (0, 0, 0, 1)}
    style.update(options)
    return Table(*columns, show_edge=False, pad_edge=False, **style)


def fact_sheet(title: str, facts: Mapping[str, str]) -> Group:
    """Lay out named facts in two columns under a title."""
    grid = Table.grid(padding=(0, 2))
    for name, value in facts.items():
        grid.add_row(Text(name, "dim"), value)
    return Group(Text(plain(title), "bold"), grid)
