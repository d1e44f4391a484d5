"""Programs forked from a process that has made their imports, which take longer than most tests.

Run as a module, this is that process. It has no thread and no open store for a fork to inherit.
"""

import gc
import importlib
import json
import os
import select
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import cache

import psutil

_IMPORTS = (
    *("ctpd.cli.commands", "ctpd.cli.dialogue", "ctpd.api.navigator", "ctpd.daemon.lifecycle"),
    *("ctpd.ui.monitor", "ctpd.store.postgres", "sqlalchemy.dialects.postgresql.psycopg"),
)


class Fork(psutil.Process):
    """`ctpd` with these arguments. It takes and offers as much as tests use of `Popen`'s."""

    def __init__(self, arguments, stdin, stdout, stderr, env=None, start_new_session=False):
        self.args, self.returncode = arguments, None
        self._news, theirs = socket.socketpair()
        with theirs, ExitStack() as given:
            self.stdin, source = _ends(stdin, "w", given)
            self.stdout, out = _ends(stdout, "r", given)
            self.stderr, err = _ends(stderr, "r", given)
            socket.send_fds(_parent()[1], [b"."], [source, out, err, theirs.fileno()])
        request = arguments, os.getcwd(), dict(env or os.environ), start_new_session  # noqa: PTH109
        self._news.sendall(json.dumps(request).encode() + b"\n")
        super().__init__(self._next_number())
        self._news.sendall(b"\n")  # it may now end, and its id be forgotten

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for stream in filter(None, (self.stdin, self.stdout, self.stderr)):
            with suppress(BrokenPipeError):
                stream.close()
        self.wait()
        self._news.close()

    def wait(self, timeout=None):
        if self.returncode is None and select.select([self._news], [], [], timeout)[0]:
            self.returncode = self._next_number()
        return self.returncode

    def poll(self):
        return self.wait(0)

    def communicate(self, text=None, timeout=None):
        with ThreadPoolExecutor(2) as threads:
            texts = threads.map(_rest_of, (self.stdout, self.stderr))
            if self.stdin:
                with suppress(BrokenPipeError), self.stdin:
                    self.stdin.write(text or "")
            if self.wait(timeout) is None:
                self.kill()
                raise subprocess.TimeoutExpired(self.args, timeout)
            return tuple(texts)

    def _next_number(self):
        return int.from_bytes(self._news.recv(4, socket.MSG_WAITALL), signed=True)


def _ends(stream, mode, given):
    """Ours, if it is a pipe, and the program's descriptor."""
    if stream == subprocess.PIPE:
        ours, theirs = os.pipe()[:: 1 if mode == "r" else -1]
        given.callback(os.close, theirs)
        return os.fdopen(ours, mode), theirs
    if stream == subprocess.DEVNULL:
        given.callback(os.close, nowhere := os.open(os.devnull, os.O_RDWR))
        return None, nowhere
    return None, stream if isinstance(stream, int) else stream.fileno()


def _rest_of(stream):
    return stream.read() if stream and not stream.closed else ""


@cache
def _parent():
    """The process, and the socket to it. It ends when that closes."""
    ours, theirs = socket.socketpair()
    with theirs:
        return subprocess.Popen([sys.executable, "-P", __file__], stdin=theirs), ours


def _serve():
    """Returns in each program. A fork between it and this process tells how it ended."""
    from tests.support.kernels import load_policy_kernels

    for module in _IMPORTS:
        importlib.import_module(module)
    load_policy_kernels()
    gc.freeze()
    requests = socket.socket(fileno=os.dup(0))
    while descriptors := socket.recv_fds(requests, 1, 4)[1]:
        if os.fork() == 0:
            requests.close()
            return _watch(descriptors[:3], socket.socket(fileno=descriptors[3]))
        for descriptor in descriptors:
            os.close(descriptor)
    os._exit(0)


def _watch(streams, news):
    with news, news.makefile() as lines:
        request = json.loads(lines.readline())
        if (pid := os.fork()) == 0:
            return _become(streams, *request)
        for descriptor in streams:
            os.close(descriptor)
        news.sendall(pid.to_bytes(4))
        lines.readline()
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        news.sendall(status.to_bytes(4, signed=True))
    os._exit(0)


def _become(streams, arguments, folder, environment, start_new_session):
    for number, descriptor in enumerate(streams):
        os.dup2(descriptor, number)
        os.close(descriptor)
    sys.stdin = sys.__stdin__ = os.fdopen(0, closefd=False)
    sys.stdout = sys.__stdout__ = os.fdopen(1, "w", closefd=False)
    sys.stderr = sys.__stderr__ = os.fdopen(2, "w", buffering=1, closefd=False)
    sys.argv = ["ctpd", *arguments]
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    if start_new_session:
        os.setsid()


if __name__ == "__main__":
    from ctpd.cli.main import main

    gc.disable()
    _serve()
    gc.enable()
    main()
