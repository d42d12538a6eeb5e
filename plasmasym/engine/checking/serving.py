"""The worker's own side, and the messages that both sides send: a length, then a pickle."""

import faulthandler
import gc
import os
import pickle
import queue
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from typing import IO, Any

GRACE = 3.0  # seconds past the limit, after which a worker that nobody has killed ends itself


@dataclass(frozen=True)
class Load:
    """A task yields this to import a module off the clock, so that a new worker has as long as an old one."""

    module: str


def send(pipe: IO[bytes], message: Any) -> None:
    data = pickle.dumps(message)
    left = memoryview(len(data).to_bytes(8) + data)
    while left:
        left = left[pipe.write(left) :]


def _read(pipe: IO[bytes], size: int) -> bytes:
    data = bytearray()
    while len(data) < size:
        if not (more := pipe.read(min(size - len(data), 65536))):
            raise EOFError
        data += more
    return bytes(data)


def forward(pipe: IO[bytes], inbox: "queue.SimpleQueue[bytes | None]") -> None:
    """Put each message of a pipe into a queue, and None when the pipe closes."""
    with suppress(EOFError, OSError, ValueError):
        while True:
            inbox.put(_read(pipe, int.from_bytes(_read(pipe, 8))))
    inbox.put(None)


def serve() -> None:
    """Run the tasks that come on standard input, until it closes."""
    gc.set_threshold(100_000)  # SymPy makes many objects and little garbage
    requests, replies = os.fdopen(os.dup(0), "rb", 0), os.fdopen(os.dup(1), "wb", 0)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in (0, 1):  # a stray print must not pass for a reply
        os.dup2(nowhere, standard)
    inbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()

    def listen() -> None:
        forward(requests, inbox)
        os._exit(0)  # the parent is gone

    def start(module: str, time_limit: float) -> Any:
        faulthandler.cancel_dump_traceback_later()
        loaded = import_module(module)
        # One long multiplication can keep listen() from running. This timer needs no interpreter.
        faulthandler.dump_traceback_later(time_limit + GRACE, exit=True, file=nowhere)
        send(replies, ("started", None))
        return loaded

    threading.Thread(target=listen, daemon=True).start()
    while request := inbox.get():
        task, arguments, time_limit = pickle.loads(request)
        try:
            module, name = task.split(":")
            function = getattr(start(module, time_limit), name)
            for reply in function(*pickle.loads(arguments)):
                if not isinstance(reply, Load):
                    send(replies, ("reply", reply))
                elif reply.module not in sys.modules:
                    send(replies, ("loading", None))
                    start(reply.module, time_limit)
            send(replies, ("done", None))
        except Exception as error:
            send(replies, ("failed", f"{type(error).__name__}: {str(error)[:300]}"))
        finally:
            faulthandler.cancel_dump_traceback_later()
