"""An expression as it was typed, before SymPy evaluates any of it."""

from collections.abc import Callable, Iterator
from typing import Any

MAX_LEVELS = 80  # of operations within operations; it keeps every recursion short


class Unreadable(ValueError):
    """The input has no reading, has two, or is past a limit."""


def two_readings(first: str, second: str, advice: str = "add brackets") -> Unreadable:
    return Unreadable(f"two readings: {first} or {second}; {advice}")


class Node:
    """One operation on its ``parts``.

    The leaves are ``number`` (the value is its decimal string), ``symbol`` and ``constant`` (i, pi or e).
    The others are ``sum``, ``minus``, ``product``, ``quotient``, ``power``, ``dot`` and ``call`` (of a named function).
    """

    def __init__(self, kind: str, *parts: "Node", value: Any = None) -> None:
        self.kind, self.parts, self.value = kind, parts, value
        self.levels: int = 1 + max((part.levels for part in parts), default=0)
        if self.levels > MAX_LEVELS:
            raise too_deep()

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def replaced(self, new: Callable[["Node"], "Node | None"]) -> "Node":
        """The tree with ``new(node)`` in place of each outermost node for which there is one."""
        return new(self) or Node(self.kind, *(part.replaced(new) for part in self.parts), value=self.value)

    def is_symbol(self, *names: str) -> bool:
        return self.kind == "symbol" and self.value.name in names

    @property
    def is_constant(self) -> bool:
        return all(node.kind != "symbol" for node in self.walk())


def too_deep() -> Unreadable:
    return Unreadable(f"operations are nested too deeply: the limit is {MAX_LEVELS} levels")


def product(*factors: Node) -> Node:
    return factors[0] if len(factors) == 1 else Node("product", *factors)


def call(function: str, argument: Node) -> Node:
    return Node("call", argument, value=function)
