"""ctpd on a pseudo-terminal, with an emulator that shows what a user would see."""

import contextlib
import os
import pty
import select
import signal
import termios

import pyte

from tests.support.program import forked, wait_for


class Terminal:
    def __init__(self, *arguments, size=(80, 24), **variables):
        self._outer, self._inner = pty.openpty()
        self._screen = pyte.Screen(*size)
        self._stream, self.output = pyte.ByteStream(self._screen), b""
        termios.tcsetwinsize(self._inner, size[::-1])
        self._settings = termios.tcgetattr(self._inner)
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), self._inner)
        environment = os.environ | {"TERM": "xterm-256color", "PYTHONUTF8": "1"} | variables
        self.process = forked(*arguments, env=environment, **streams)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self._outer)
        os.close(self._inner)

    def lines(self):
        while select.select([self._outer], [], [], 0.05)[0]:
            data = os.read(self._outer, 65536)
            self.output += data
            self._stream.feed(data)
        return self._screen.display

    def wait_to_show(self, *texts):
        def shown():
            screen = "\n".join(self.lines())
            assert self.process.poll() is None, screen
            return all(text in screen for text in texts) and screen

        return wait_for(shown)

    def press(self, keys):
        os.write(self._outer, keys.encode())

    def resize(self, columns, rows):
        self._screen.resize(rows, columns)
        termios.tcsetwinsize(self._inner, (rows, columns))
        with contextlib.suppress(ProcessLookupError):
            self.process.send_signal(signal.SIGWINCH)

    def assert_ends_restored(self, status):
        wait_for(lambda: self.lines() and self.process.poll() is not None)
        self.lines()
        assert self.process.returncode == status
        assert self.output.rindex(b"\x1b[?1049l") > self.output.rindex(b"\x1b[?1049h")
        assert not self._screen.cursor.hidden
        assert termios.tcgetattr(self._inner) == self._settings
