"""A limit on the processor time of one piece of work, so that a busy machine gives the same verdict."""

import signal
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from sympy.core.function import PoleError
from sympy.polys.polyerrors import BasePolynomialError

# What SymPy raises of a stranger's expression that it was not made for.
REFUSALS = (
    ArithmeticError,
    AttributeError,
    LookupError,
    RuntimeError,
    TypeError,
    ValueError,
    BasePolynomialError,
    PoleError,
)
T = TypeVar("T")
_deadlines: dict[int, list[float]] = {}  # those in force in each thread, the outermost first


class _Late(BaseException):
    """Not an Exception, which SymPy would catch."""


def _look(*_: Any) -> None:
    if time.process_time() > min(_deadlines.get(threading.get_ident()) or [float("inf")]):
        raise _Late


def within(seconds: float, work: Callable[[], T]) -> T | None:
    """What ``work`` returns, or None if it takes too long. Calls may be nested."""
    deadlines = _deadlines.setdefault(threading.get_ident(), [])
    depth, stop = len(deadlines), None if deadlines else _watched()
    try:
        try:
            deadlines.append(time.process_time() + seconds)
            return work()
        finally:
            del deadlines[depth:]
    except _Late:
        del deadlines[depth:]
        _look()
        return None
    finally:
        if stop:
            stop()


def _watched() -> Callable[[], Any]:
    """Start looking at the clock, and give what stops that."""
    if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
        handler = signal.signal(signal.SIGPROF, _look)
        timer = signal.setitimer(signal.ITIMER_PROF, 0.05, 0.05)
        return lambda: (signal.setitimer(signal.ITIMER_PROF, *timer), signal.signal(signal.SIGPROF, handler or 0))
    tracer = sys.gettrace()
    sys.settrace(_look)
    return lambda: sys.settrace(tracer)
