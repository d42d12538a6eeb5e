"""The command's short cuts to the test vectors of declared formulas: an earlier run's, and the other processors."""

import multiprocessing
import os
import pickle
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from multiprocessing.connection import wait
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any

from plasmasym.engine.codegen.verification import vectors
from plasmasym.engine.files import cache
from plasmasym.engine.numerics.kept import fingerprint

_MOST_AT_ONCE = 8


def _key(formula: Any) -> str:
    return f"vectors of {formula.name} {fingerprint()}"


def _computed(formula: Any) -> bytes:
    found = pickle.dumps(vectors.computed(formula))
    cache.write(_key(formula), found)
    return found


@contextmanager
def ahead(formulas: Sequence[Any]) -> Iterator[None]:
    """Meanwhile ``vectors`` gives the same numbers, sooner. It forks, so it is not for a program that has threads."""
    stored = {formula: cache.read(_key(formula)) for formula in formulas if formula.catalogue}
    missing = [formula for formula, found in stored.items() if not found]
    count = min(len(os.sched_getaffinity(0)), len(missing), _MOST_AT_ONCE) if sys.platform == "linux" else 1
    started: dict[Any, tuple[Any, Path]] = {}

    def collected(formula: Any) -> Any:
        if formula in started:
            process, path = started[formula]
            process.join()
            if process.exitcode == 0:
                return pickle.loads(path.read_bytes())
        return pickle.loads(stored[formula] or _computed(formula))  # here, an error reaches the user

    with TemporaryDirectory(prefix="plasmasym-") as folder:
        try:
            for formula in missing if count > 1 else ():
                _ = formula.program, formula.validity_program  # derived once, here, while the earlier ones run
                path, earlier = Path(folder, str(len(started))), {process.sentinel for process, _ in started.values()}
                process = multiprocessing.get_context("fork").Process(
                    target=_work, args=(formula, path, earlier, count)
                )
                process.start()
                started[formula] = process, path
            vectors.SHORT_CUTS.update({formula: partial(collected, formula) for formula in stored})
            yield
        finally:
            vectors.SHORT_CUTS.clear()
            for process, _ in started.values():
                process.kill()
                process.join()


def _work(formula: Any, path: Path, earlier: set[Any], count: int) -> None:
    """One formula's process, which waits its turn. Ctrl-C ends it with no traceback, and so does its parent's end."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=_end_with, args=[multiprocessing.parent_process()], daemon=True).start()
    try:
        os.nice(10)  # the parent, which goes on to write and compile the code, has the longest way
        while len(earlier) >= count:
            earlier.difference_update(wait(earlier))
        path.write_bytes(_computed(formula))
    except Exception:
        sys.exit(1)


def _end_with(parent: Any) -> None:
    parent.join()
    os._exit(1)
