import logging

from ctpd.ui.notices import Notices


def test_the_first_and_the_last_held_notes_are_kept_and_the_rest_counted(capsys):
    notices = Notices()
    with notices.held_back():
        for number in range(100):
            notices.emit(logging.makeLogRecord({"msg": number, "levelno": logging.WARNING}))
    expected = [*range(20), "60 more notes are left out here", *range(80, 100)]
    assert capsys.readouterr().err.splitlines() == [f"note: {each}" for each in expected]
