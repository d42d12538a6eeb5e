"""Runs tasks in a second process, since killing a process is the only sure way to stop SymPy.

A task is a generator function, named as ``"module:function"``. Its arguments and what it yields travel as pickles.
The process is kept between tasks, serves one at a time, and ends with this one. Its side is in ``serving.py``.
"""

import atexit
import os
import pickle
import queue
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import monotonic
from typing import Any

from plasmasym.engine.checking.serving import forward, send

START_LIMIT = 120.0  # seconds for starting and importing, which don't count against a task
_START = "import sys; sys.path[:0] = sys.argv[1:]; from plasmasym.engine.checking.serving import serve; serve()"


@dataclass(frozen=True)
class Outcome:
    """What a task yielded, and why it stopped early if it did."""

    replies: list[Any]
    failure: str = ""


def _search_path() -> list[str]:
    """Our own search path without the user's folders, where a ``random.py`` would be run."""
    home = Path(__file__).resolve().parents[3]
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    users = {os.path.realpath("."), os.path.dirname(os.path.realpath(script or "script"))} - {str(home)}
    folders = [os.path.realpath(folder) for folder in sys.path if isinstance(folder, str)]
    return [*(folder for folder in folders if folder not in users), str(home)]


class _Process:
    def __init__(self) -> None:
        self.popen = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *_search_path()],
            bufsize=0,  # a buffer has a lock, which a fork would copy while it is held
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Ctrl-C is for the parent to handle
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self.popen.stdin and self.popen.stdout
        self.requests, self.replies = self.popen.stdin, self.popen.stdout
        self.inbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self.reader = threading.Thread(target=forward, args=(self.replies, self.inbox), daemon=True)
        self.reader.start()

    def receive(self, deadline: float) -> tuple[str, Any]:
        while (left := deadline - monotonic()) > 0:
            with suppress(queue.Empty):
                message = self.inbox.get(timeout=min(left, 0.2))  # Windows sees Ctrl-C only between waits
                return ("ended", None) if message is None else pickle.loads(message)
        return "late", None

    def kill(self) -> None:
        self.popen.kill()
        self.popen.wait()
        self.requests.close()
        self.reader.join(1)
        self.replies.close()


class Worker:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: _Process | None = None

    def run(self, task: str, *arguments: Any, time_limit: float) -> Outcome:
        """Run a task for at most ``time_limit`` seconds. Raises ImportError if it cannot be started."""
        request = (task, pickle.dumps(arguments), time_limit)
        with self._lock:
            try:
                return self._converse(self._begin(request), time_limit)
            except BaseException:  # after Ctrl-C, the next task must not get this one's replies
                self.stop()
                raise

    def _begin(self, request: tuple[str, bytes, float]) -> _Process:
        for _ in range(2):  # an idle process may have been killed from outside
            process = self._process = self._process or _Process()
            with suppress(OSError):
                send(process.requests, request)
            kind, reason = process.receive(monotonic() + START_LIMIT)
            if kind == "started":
                return process
            self.stop()
            if kind != "ended":
                break
        raise ImportError(f"cannot start the process that does the checking ({reason or 'it gave no answer'}).")

    def _converse(self, process: _Process, time_limit: float) -> Outcome:
        deadline, left, replies = monotonic() + time_limit, time_limit, []
        while True:
            kind, content = process.receive(deadline)
            if kind == "reply":
                replies.append(content)
            elif kind == "loading":
                left, deadline = deadline - monotonic(), monotonic() + START_LIMIT
            elif kind == "started":
                deadline = monotonic() + left
            elif kind == "done":
                return Outcome(replies)
            elif kind == "failed":
                return Outcome(replies, f"stopped by a fault in plasmasym ({content})")
            else:
                self.stop()
                late = f"stopped at the time limit of {time_limit:g} s"
                return Outcome(replies, late if kind == "late" else "the process ended, perhaps for lack of memory")

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()

    def _disown(self) -> None:
        """After a fork the process is still the parent's, and our copies of its pipes would keep it alive."""
        process, self._process, self._lock = self._process, None, threading.Lock()
        if process:
            process.requests.close()
            process.replies.close()
            process.popen.returncode = 0  # not ours to wait for


WORKER = Worker()
atexit.register(WORKER.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=WORKER._disown)
