"""Making one SIGINT or SIGTERM end any command.

Python raises KeyboardInterrupt wherever the main thread happens to be. It drops the exception in a
finalizer, a weak reference's callback or a callback from C, and libraries may catch it or turn it
into another. So the signal is remembered, and repeated until the command is on its way out.
"""

import _thread
import signal
import sys
import threading
import time
from contextlib import suppress
from types import FrameType

_REPEAT_SECONDS = 0.1


class Interrupts:
    """The handler of SIGINT and SIGTERM, from when it is made until the process ends."""

    def __init__(self) -> None:
        self.received = False
        self.should_raise = True  # until the command has ended
        self._is_repeat = False
        self._signals = [signal.SIGTERM]
        if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:  # as for a shell's background job
            self._signals.append(signal.SIGINT)
        sys.unraisablehook = _report_unless_interrupt
        for number in self._signals:
            signal.signal(number, self._handle)

    def ignore(self) -> None:
        """Ignore further signals. Late in its exit, Python would let them kill the process."""
        for number in self._signals:
            signal.signal(number, signal.SIG_IGN)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        """Note a signal, and raise it as an interrupt unless one is already being handled."""
        is_repeat, self._is_repeat = self._is_repeat, False
        if not self.received:
            self.received = True
            # A `threading.Thread` would take locks, which the interrupted code may hold.
            _thread.start_new_thread(self._repeat, (number, threading.get_ident()))
        is_cleaning_up = _comes_of_interrupt(sys.exception())
        if not self.should_raise or (is_repeat and is_cleaning_up):
            return
        lowlevel = getattr(sys.modules.get("trio"), "lowlevel", None)
        # Outside a run, trio calls all code protected.
        if lowlevel and lowlevel.in_trio_run() and lowlevel.currently_ki_protected():
            # An exception would corrupt trio's state. One from a callback cancels all its tasks.
            with suppress(RuntimeError):  # it is starting or ending, so the repeat will do
                lowlevel.current_trio_token().run_sync_soon(_interrupt)
        else:
            _interrupt()

    def _repeat(self, number: int, main_thread: int) -> None:
        """Send the signal again at intervals, as Python drops one that a callback raises."""
        while True:
            time.sleep(_REPEAT_SECONDS)
            if not self.should_raise:
                return
            self._is_repeat = True
            if sys.platform == "win32":
                _thread.interrupt_main(signal.Signals(number))
            else:
                signal.pthread_kill(main_thread, number)  # which also ends a blocking call


def _interrupt() -> None:
    raise KeyboardInterrupt


def _comes_of_interrupt(error: BaseException | None) -> bool:
    """Return whether an error is an interrupt, or holds one, or was raised because of one."""
    if error is None or isinstance(error, KeyboardInterrupt):
        return error is not None
    members = error.exceptions if isinstance(error, BaseExceptionGroup) else ()
    return any(map(_comes_of_interrupt, (*members, error.__cause__ or error.__context__)))


def _report_unless_interrupt(unraisable: "sys.UnraisableHookArgs") -> None:
    if not issubclass(unraisable.exc_type, KeyboardInterrupt):
        sys.__unraisablehook__(unraisable)
