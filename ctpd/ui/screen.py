"""Taking over the terminal, and dividing it into panes."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from rich.console import Console, RenderableType
from rich.layout import Layout
from rich.live import Live
from rich.panel import Panel
from rich.text import Text

from ctpd.ui.text import plain

BORDER = 2  # rows or columns of a panel
TITLE_MARGIN = 6  # columns of a panel that its title cannot have


@contextmanager
def full_screen(console: Console) -> Iterator[Live]:
    live = Live(
        console=console,
        screen=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    try:
        live.start()
        yield live
    finally:
        with suppress(OSError):  # the terminal may be gone
            live.stop()


def panel(title: str, body: RenderableType) -> Panel:
    return Panel(
        body, title=Text(plain(title), "bold not dim"), title_align="left", border_style="dim"
    )


def sized(renderable: RenderableType, size: int) -> Layout:
    layout = Layout(size=size)
    layout.update(renderable)  # the constructor would put a placeholder in for an empty text
    return layout


def stack(*parts: Layout, size: int | None = None) -> Layout:
    layout = Layout(size=size)
    layout.split_column(*parts)
    return layout


def row(*parts: Layout) -> Layout:
    layout = Layout()
    layout.split_row(*parts)
    return layout
