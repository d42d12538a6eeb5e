"""A bound on the work that SymPy may do, since it can search for ever."""

import sys
from collections.abc import Callable
from typing import Any

from sympy.core.function import PoleError
from sympy.polys.polyerrors import BasePolynomialError

CALLS = 2_000_000  # a few seconds; calls are counted, not time, so that a busy machine gives the same verdict


class _Spent(BaseException):
    """Not an Exception, which SymPy would catch."""


def attempt(work: Callable[[], Any]) -> Any:
    """What ``work`` returns, or None if it fails or takes too long."""
    left, before = CALLS, sys.getprofile()

    def count(frame: Any, event: str, argument: Any) -> None:
        nonlocal left
        if event == "call" and (left := left - 1) < 0:
            raise _Spent

    if before is not None and not callable(before):  # a profiler is at work, and could not be put back
        before = None
    try:
        sys.setprofile(count)
        return work()
    except (_Spent, ArithmeticError, BasePolynomialError, PoleError, RuntimeError, TypeError, ValueError):
        return None
    finally:
        sys.setprofile(before)
