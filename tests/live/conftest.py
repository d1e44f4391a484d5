import io
import json

import pytest

from ctpd.cli.dialogue import converse


@pytest.fixture
def talk(monkeypatch, capsys):
    def talk(navigator, answers, as_json=False, **options):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(answers.encode())))
        converse(navigator, as_json, **options)
        out = capsys.readouterr().out
        return [*map(json.loads, out.splitlines())] if as_json else out

    return talk
