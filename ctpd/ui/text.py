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

# Control characters, line separators, and the marks that reverse the text after them.
_ACTIVE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_PIPE_WIDTH = 10_000  # nothing is cut or wrapped for a reader that has no width
MISSING = "–"


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


def make_console(*, stderr: bool = False) -> Console:
    console = _Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    return console


def as_string(shown: RenderableType) -> str:
    """As it would be printed into a pipe."""
    options: dict[str, Any] = {"color_system": None, "force_jupyter": False, "width": _PIPE_WIDTH}
    console = Console(file=io.StringIO(), markup=False, emoji=False, highlight=False, **options)
    with console.capture() as printed:
        console.print(shown)
    return "\n".join(row.rstrip() for row in printed.get().splitlines())


def plain(text: object) -> str:
    """With each character that a terminal would act on spelled out."""
    return _ACTIVE.sub(lambda match: ascii(match.group())[1:-1], str(text))


def message(text: object) -> str:
    return plain(without_passwords(str(text)))


def shortened(words: str, width: int) -> str:
    words = plain(words)
    return words if cell_len(words) <= width else set_cell_size(words, max(0, width - 1)) + "…"


def fit_label(label: str, peers: Iterable[str], width: int) -> str:
    """A policy's label within a width. What it shares with its peers is left out first."""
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


def cost(value: float | None, like: float | None = None) -> str:
    """About four digits. `like` takes the number of decimals from another value."""
    if value is None:
        return MISSING
    size = abs(value if like is None else like)
    if size >= 1e9 or 0 < size < 0.01:
        return f"{value:.4g}"
    decimals = 0 if size >= 10_000 else 1 if size >= 10 or size == 0 else 2 if size >= 1 else 4
    return f"{value:z,.{decimals}f}"


def with_interval(value: float | None, ci95: float | None, like: float | None = None) -> str:
    like = value if like is None else like
    return cost(value, like) + ("" if ci95 is None else f" ± {cost(ci95, like)}")


def percent(share: float | None, low: float | None = None, high: float | None = None) -> str:
    """Only all is 100%, and only none is 0%. The ends of an interval are rounded outwards."""
    if share is None:
        return MISSING
    shown = f"{min(max(share, 0.001), 0.999) if 0 < share < 1 else share:.1%}"
    if low is None or high is None:
        return shown
    steps = 1 if high - low > 0.02 else 10  # to a percentage point
    ends = math.floor(100 * steps * low) / steps, math.ceil(100 * steps * high) / steps
    return f"{shown} ({ends[0]:g}–{ends[1]:g})"


def rough_percent(share: float) -> str:
    """Write a share for a sentence: in whole percent, but so that only all is 100% and none 0%."""
    if share in (0, 1) or 0.01 <= share <= 0.99:
        return f"{share:.0%}"
    if share < 0.001:
        return "under 0.1%"
    return "over 99.9%" if share > 0.999 else f"{share:.1%}"


def duration(seconds: float | None) -> str:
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
    return f"{max(1, round(seconds))} s left" if seconds < 59.5 else f"{duration(seconds)} left"


def rate(per_second: float) -> str:
    for unit, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if per_second >= unit:
            return f"{per_second / unit:.1f}{suffix}"
    return f"{per_second:.{1 if 0 < per_second < 10 else 0}f}"


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def line(*parts: str | tuple[str, str] | Text) -> Text:
    return Text.assemble(*parts, no_wrap=True, overflow="ellipsis")


def table(*headers: str, labels: int = 1, **options: Any) -> Table:
    """The first `labels` columns are text and give way when room is short; the rest are numbers."""
    columns = [Column(Text(header), overflow="fold") for header in headers[:labels]]
    columns += [Column(Text(header), justify="right", no_wrap=True) for header in headers[labels:]]
    style: dict[str, Any] = {"box": box.SIMPLE_HEAD, "padding": (0, 0, 0, 1)}
    style.update(options)
    return Table(*columns, show_edge=False, pad_edge=False, **style)


def fact_sheet(title: str, facts: Mapping[str, str]) -> Group:
    grid = Table.grid(padding=(0, 2))
    for name, value in facts.items():
        grid.add_row(Text(name, "dim"), value)
    return Group(Text(plain(title), "bold"), grid)
