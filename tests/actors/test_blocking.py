"""Whatever ends a caller's wait also ends the work, so that nothing is stored behind its back."""

import _thread
import signal
import threading

import pytest
import trio

from ctpd.actors.blocking import run_blocking
from tests.support.program import DEADLINE

start_thread = threading.Thread.start


class Work:
    def __init__(self, first=lambda: None):
        self.first, self.begun, self.cleaned_up = first, threading.Event(), False

    async def __call__(self):
        try:
            self.begun.set()
            self.first()
            await trio.sleep(DEADLINE)
        except trio.Cancelled:
            with trio.CancelScope(shield=True):
                await trio.sleep(0.05)
            self.cleaned_up = True
            raise


def test_ctrl_c_before_the_caller_hears_that_its_thread_began(monkeypatch):
    work = Work()

    def start_and_lag(thread):
        start_thread(thread)
        work.begun.wait()
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", start_and_lag)
    with pytest.raises(KeyboardInterrupt):
        run_blocking(work)
    assert work.cleaned_up


def test_ctrl_c_before_the_thread_begins(monkeypatch):
    work, late = Work(), []

    def start_later(thread):
        late.append(thread)
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", start_later)
    with pytest.raises(KeyboardInterrupt):
        run_blocking(work)
    start_thread(late[0])
    late[0].join()
    assert not work.begun.is_set()


@pytest.mark.parametrize("ending", [KeyboardInterrupt, SystemExit, TimeoutError])
def test_what_the_caller_s_signal_handler_raises(ending):
    def handler(*_):
        raise ending

    work = Work(first=lambda: _thread.interrupt_main(signal.SIGTERM))
    usual = signal.signal(signal.SIGTERM, handler)
    try:
        with pytest.raises(ending):
            run_blocking(work)
    finally:
        signal.signal(signal.SIGTERM, usual)
    assert work.cleaned_up
