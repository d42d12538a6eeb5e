"""A diagnosis as data. People read a remark's text, and programs choose by its kind."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto


class Kind(StrEnum):
    """What the judge can find by itself. A subject's known mistakes bring kinds of their own."""

    SIGN = auto()  # of the whole
    NUMBER = auto()  # a numerical factor
    FACTOR = auto()  # a factor with symbols in it
    TERM_SIGN = auto()
    TERM = auto()  # one term or argument is scaled, or does not belong
    MISSING_TERM = auto()
    SWAP = auto()  # one function, power or letter
    DIMENSIONS = auto()
    CASE = auto()  # it is right in a part of the domain only
    KNOWN_MISTAKE = auto()
    INHERITED = auto()
    UNEXPLAINED = auto()
    ROUNDING = auto()
    DIGITS = auto()  # a typed number is the right one, rounded to its digits
    LIMIT = auto()
    UNDEFINED = auto()  # it has no value, as 0/0 has none
    READING = auto()  # a letter or a root has another of its usual meanings
    NO_RELATION = auto()  # nothing that is known fixes one of its symbols
    NO_PROOF = auto()
    NOTE = auto()


@dataclass(frozen=True)
class Remark:
    kind: str
    text: str


def sentence(remarks: Iterable[Remark]) -> str:
    return "; ".join(dict.fromkeys(remark.text for remark in remarks if remark.text))
