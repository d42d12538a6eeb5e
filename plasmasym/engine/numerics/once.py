"""For what an object works out once, and which no supposition can change."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from derivations.steps import LOCK

T = TypeVar("T")


class once(Generic[T]):
    """A cached property that is computed under the lock, and read without it."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: Any, owner: Any = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        with LOCK:
            known, name = vars(instance), self._compute.__name__
            if name not in known:
                known[name] = self._compute(instance)
            return known[name]
