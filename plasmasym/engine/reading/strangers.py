"""Reads a stranger's mathematics: any symbols, and every usual reading where the checker would ask which is meant."""

from dataclasses import dataclass
from typing import Any

from sympy import Symbol

from plasmasym.engine.reading.reader import Reading, parsed
from plasmasym.engine.reading.spellings import LETTERS
from plasmasym.engine.reading.vocabulary import Vocabulary


@dataclass(frozen=True)
class Usage:
    """What a document has shown so far, by the names that symbols have when they come out of the reader."""

    functions: frozenset[str] = frozenset()  # f(x) is an application for these
    factors: frozenset[str] = frozenset()  # a(x + y) is a product for these
    taken: frozenset[str] = frozenset()  # those of i, j, e, pi and d that are plain symbols here


def readings(latex: str, usage: Usage = Usage()) -> list[list[Reading]]:
    """Every usual reading, the likeliest first. Each is the equations that stand side by side in the text."""
    return [[reading.evaluated() for reading in parsed(latex, _Open(applied=usage.functions))]]


class _Open(Vocabulary):
    def find(self, name: str) -> Any:
        is_name = name.partition("_")[0].rstrip("'") in LETTERS or len(name.partition("_")[0].rstrip("'")) == 1
        return Symbol(name) if is_name and name not in ("i", "j", "pi") and "^" not in name else None
