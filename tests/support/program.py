"""ctpd as a user runs it."""

import contextlib
import io
import json
import subprocess
import sys
import time
from dataclasses import dataclass

import psutil

from ctpd.cli.commands import run_command
from tests.support.forks import Fork

COMMAND = [sys.executable, "-m", "ctpd"]
DEADLINE = 180  # seconds: a guard against hangs, never a measure of speed
_WITH_WORKERS = "run", "resume", "serve", "reproduce", "audit", "access", "protect", "sensors"
_PIPES = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
_started = []


@dataclass
class Ended:
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out, parse_constant=_not_strict)


def _not_strict(name):
    raise AssertionError(f"{name} is not JSON")


def ctpd(*arguments, status=0):
    """In this process, which spares the start-up. Its workers are real processes all the same.

    Tests run side by side, so there is one worker unless the arguments say otherwise.
    """
    if arguments[0] in _WITH_WORKERS and not {"--workers", "--scheduler"} & {*arguments}:
        arguments = *arguments, "--workers", 1
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = run_command([str(argument) for argument in arguments])
    ended = Ended(code, out.getvalue(), err.getvalue())
    assert status in (code, None), ended
    return ended


def start(*arguments, **options):
    """In a new interpreter, for tests of how it starts and ends."""
    _started.append(psutil.Popen([*COMMAND, *map(str, arguments)], text=True, **_PIPES | options))
    return _started[-1]


def forked(*arguments, **options):
    """In a process of its own, which has made its imports and chosen its cache."""
    _started.append(Fork([*map(str, arguments)], **_PIPES | options))
    return _started[-1]


def finish(process, status=0):
    out, err = process.communicate(timeout=DEADLINE)
    ended = Ended(process.returncode, out, err)
    assert ended.status == status, ended
    assert "Traceback" not in err, err
    return ended


class Client:
    """A robot that talks to `navigate`."""

    def __init__(self, *arguments):
        self.process = forked("navigate", *arguments, "--json", stdin=subprocess.PIPE)

    def hear(self):
        return json.loads(self.process.stdout.readline())

    def say(self, line):
        print(
            line if isinstance(line, str) else json.dumps(line), file=self.process.stdin, flush=True
        )
        return self.hear()


def wait_for(condition):
    deadline = time.monotonic() + DEADLINE
    while True:
        before = time.thread_time()
        if result := condition():
            return result
        assert time.monotonic() < deadline, "gave up waiting"
        # A dear look would take the processor from what is awaited.
        time.sleep(min(0.02 + 10 * (time.thread_time() - before), 0.1))


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def end_own_processes():
    while _started:
        with _started.pop() as process:
            if process.poll() is None:
                process.kill()
