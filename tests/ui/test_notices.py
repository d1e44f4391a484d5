import logging
import os
import sys
import termios

from ctpd.ui.notices import Notices


def test_the_first_and_the_last_held_notes_are_kept_and_the_rest_counted(capsys):
    notices = Notices()
    with notices.held_back():
        for number in range(100):
            notices.emit(logging.makeLogRecord({"msg": number, "levelno": logging.WARNING}))
    expected = [*range(20), "60 more notes are left out here", *range(80, 100)]
    assert capsys.readouterr().err.splitlines() == [f"note: {each}" for each in expected]


def test_on_a_terminal_a_long_note_breaks_between_words(monkeypatch):
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 30))
    with os.fdopen(screen, "rb", 0) as shown, os.fdopen(terminal, "w", 1) as errors:
        monkeypatch.setattr(sys, "stderr", errors)
        note = {"msg": "floods are left out without --give-up-cost", "levelno": logging.WARNING}
        Notices().emit(logging.makeLogRecord(note))
        lines = [shown.readline().decode().rstrip() for _ in range(2)]
    assert lines == ["note: floods are left out", "  without --give-up-cost"]
