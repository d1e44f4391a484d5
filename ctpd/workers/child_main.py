"""The main program of a child process: it holds one object and answers calls on it, in order.

Each message is a pickle behind its length. The first names the object's class and arguments.
Between its answers, the child sends news of the kernels that it loads or compiles.
"""

import gc
import os
import pickle
import queue
import struct
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from typing import BinaryIO

from ctpd.errors import CtpdError, describe
from ctpd.jit import clock

LENGTH = struct.Struct("<Q")


def encode(message: object) -> bytes:
    """Return a message as it goes through a pipe: its length, and then its pickle."""
    body = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return LENGTH.pack(len(body)) + body


def messages_from(source: BinaryIO) -> Iterator[bytes]:
    """Yield the pickle of each message on a pipe, until the pipe closes."""
    while len(header := source.read(LENGTH.size)) == LENGTH.size:
        (size,) = LENGTH.unpack(header)
        if len(body := source.read(size)) < size:
            break
        yield body


def take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Return the pipes from and to the parent, moved out of reach of a plug-in's print or input."""
    source, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    return source, replies


def _listen(source: BinaryIO, requests: "queue.SimpleQueue[bytes]") -> None:
    """Queue requests until the parent's end closes the pipe. Then exit, even in mid-kernel."""
    for request in messages_from(source):
        requests.put(request)
    os._exit(0)


def _answer(served: Callable[[], object], request: bytes) -> bytes:
    """Serve one request, and return its result or its error, encoded."""
    try:
        method, arguments = pickle.loads(request)
        return encode((method(served(), *arguments), None))
    except CtpdError as error:
        return encode((None, error))
    except Exception as error:  # any other kind might not survive the way back
        return encode((None, CtpdError(describe(error))))


def main() -> None:
    """Make the object that the first message names, and answer calls until the parent ends."""
    source, replies = take_pipes()
    sending = threading.Lock()

    def send(message: bytes) -> None:
        unsent = memoryview(message)
        try:
            with sending:
                while unsent:
                    unsent = unsent[replies.write(unsent) :]
        except BrokenPipeError:
            os._exit(0)

    clock.listeners[:] = [lambda news: send(encode(news))]
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(source, requests), daemon=True).start()
    gc.disable()  # imports make much that lasts, and little garbage
    factory, arguments = pickle.loads(requests.get())
    served = cache(partial(factory, *arguments))
    with suppress(Exception):  # each call will then fail, and say why
        served()
    gc.freeze()
    gc.enable()
    while True:
        send(_answer(served, requests.get()))


if __name__ == "__main__":
    main()
