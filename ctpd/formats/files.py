"""Instance files of any format, told apart by their suffix."""

from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ctpd.errors import InputError
from ctpd.formats import graph_file, json_file
from ctpd.formats.text import write_text
from ctpd.model.draft import Draft
from ctpd.model.instance import Instance


class _Format(Protocol):
    def read(self, path: Path) -> Draft: ...
    def dumps(self, instance: Instance) -> str: ...


FORMATS: dict[str, _Format] = {".graph": graph_file, ".json": json_file}


@dataclass(frozen=True)
class Overrides:
    """What flags change about an instance. None leaves a thing as it is."""

    start: str | None = None
    goal: str | None = None
    block_prob: float | None = None

    def __post_init__(self) -> None:
        if self.block_prob is not None and not 0 <= self.block_prob < 1:
            raise InputError(f"--block-prob must be from 0 to below 1, not {self.block_prob:g}")

    def build(self, draft: Draft) -> Instance:
        draft.start = draft.start if self.start is None else self.start
        draft.goal = draft.goal if self.goal is None else self.goal
        if self.block_prob is not None:
            draft.roads = [road._replace(p_blocked=self.block_prob) for road in draft.roads]
        return draft.build()


def load(path: Path, overrides: Overrides | None = None) -> Instance:
    if path.is_dir():
        raise InputError(f"{path}: this is a folder; name the files in it, as in {path}/*.graph")
    if not path.exists():
        raise InputError(f"{path}: no such file")
    return (overrides or Overrides()).build(_format_of(path).read(path))


def save(instance: Instance, path: Path) -> None:
    write_text(path, _format_of(path).dumps(instance))


def _format_of(path: Path) -> _Format:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: unknown format; the name must end in {' or '.join(FORMATS)}")
    return FORMATS[path.suffix.lower()]
