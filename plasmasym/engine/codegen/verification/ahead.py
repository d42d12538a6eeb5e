"""The command's short cuts to the test vectors of declared formulas: an earlier run's, and the other processors."""

import multiprocessing
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from threading import Thread
from typing import Any

from plasmasym.engine.codegen.verification import vectors
from plasmasym.engine.files import cache
from plasmasym.engine.numerics.kept import fingerprint

_MOST_PROCESSES = 8


def _key(formula: Any) -> str:
    return f"vectors of {formula.name} {fingerprint()}"


def _computed(formula: Any) -> vectors.Vectors:
    found = vectors.computed(formula)
    cache.write(_key(formula), pickle.dumps(found))
    return found


@contextmanager
def ahead(formulas: Sequence[Any]) -> Iterator[None]:
    """Meanwhile ``vectors`` gives the same numbers, sooner. It forks, so it is not for a program that has threads."""
    stored = {formula: cache.read(_key(formula)) for formula in formulas if formula.catalogue}
    missing = [formula for formula, found in stored.items() if not found]
    ways: dict[Any, Callable[[], vectors.Vectors]] = {
        formula: partial(pickle.loads, found) if found else partial(_computed, formula)
        for formula, found in stored.items()
    }
    count = min(len(os.sched_getaffinity(0)), len(missing), _MOST_PROCESSES) if sys.platform == "linux" else 1
    pool = None
    try:
        if count > 1:
            for formula in missing:  # derived once, here, and inherited by every process
                _ = formula.program, formula.validity_program
            pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start)
            ways |= {formula: pool.submit(_computed, formula).result for formula in reversed(missing)}
        vectors.SHORT_CUTS.update(ways)
        yield
    finally:
        vectors.SHORT_CUTS.clear()
        if pool:
            pool.shutdown(cancel_futures=True)


def _start() -> None:
    """Ctrl-C ends a worker with no traceback, and so does the end of its parent."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=_end_with, args=[multiprocessing.parent_process()], daemon=True).start()


def _end_with(parent: Any) -> None:
    parent.join()
    os._exit(1)
