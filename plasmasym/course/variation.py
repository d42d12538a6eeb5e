"""Each student's own numbers: tidy, sensible, and the same on every machine."""

import hashlib
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias, TypeVar

from plasmasym._warnings import ValidityWarning

Range: TypeAlias = tuple[float | str, float, float, float]  # the public value; a student's lowest, highest and step
T = TypeVar("T")
_PLACE = re.compile(r"<<(\w+)>>")
_DRAWS = 200


def plain_name(student: str) -> str:
    """One spelling for "Zoë  Roy", "ZOË ROY" and "zoë_roy", however the ë is encoded."""
    if not isinstance(student, str):
        raise ValueError(f"a student's name must be text, not {student!r}.")
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", student).casefold())
    visible = "".join(x for x in folded.replace("\u2019", "'") if unicodedata.category(x) != "Cf")
    if not any(x.isalnum() for x in visible):
        raise ValueError(f"a student's name needs a letter or a digit, and {student!r} has none.")
    return " ".join(re.sub(r"[_.\u2010-\u2015-]", " ", visible).split())


def typeset(value: float | str, digits: int = 10) -> str:
    """A very large or small number is LaTeX, for use between dollar signs. Text stays as it is."""
    if isinstance(value, str):
        return value
    rounded = Decimal(f"{value:.{digits}g}").normalize()
    if not -4 < (power := rounded.adjusted()) < 5:
        return f"{rounded.scaleb(-power):f}\\times10^{{{power}}}".removeprefix("1\\times")
    return f"{rounded:f}"


def filled(text: str, values: Mapping[str, float | str]) -> str:
    """The text with each <<name>> replaced. Braces and dollar signs belong to LaTeX."""
    return _PLACE.sub(lambda found: typeset(values[found[1]]), text)


@dataclass(frozen=True)
class Numbers:
    """A text with places for numbers, and what each number may be."""

    text: str
    ranges: Mapping[str, Range]

    def __post_init__(self) -> None:
        if odd := set(_PLACE.findall(self.text)) ^ set(self.ranges):
            raise ValueError(f"<<{min(odd)}>> must be both in the question and among its numbers.")
        for name, limits in self.ranges.items():
            if not (isinstance(limits, tuple | list) and len(limits) == 4 and 0 < limits[3] <= limits[2] - limits[1]):
                raise ValueError(f"give {name} as (public value, lowest, highest, step), not {limits!r}.")

    @property
    def public(self) -> dict[str, float | str]:
        return {name: limits[0] for name, limits in self.ranges.items()}

    def draws(self, student: str) -> Iterator[dict[str, float | str]]:
        """Candidates, of which the caller takes the first that it can use. The wording is no part of the seed."""
        public = sorted(f"{name}={float(value)!r}" for name, value in self.public.items())
        seed = "|".join([plain_name(student), *public])
        for attempt in range(_DRAWS):
            yield {name: _pick(f"{seed}|{attempt}|{name}", *limits[1:]) for name, limits in self.ranges.items()}
        raise ValueError(f"no sensible numbers were found for {student!r}; widen the ranges of {', '.join(public)}.")


def _pick(seed: str, *limits: float) -> float:
    """By SHA-256, since neither hash() nor random promises the same in every Python."""
    lowest, highest, step = (Decimal(str(x)) for x in limits)
    chance = int.from_bytes(hashlib.sha256(seed.encode("utf-8", "replace")).digest(), "big")
    return float(lowest + step * (chance % (int((highest - lowest) / step) + 1)))


def as_floats(values: Mapping[str, float | str]) -> dict[str, float]:
    return {name: float(value) for name, value in values.items()}


def if_valid(work: Callable[..., T], values: Mapping[str, float | str]) -> T | None:
    """What the work gives, or None if it uses a formula outside its assumptions."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", ValidityWarning)
        try:
            return work(**as_floats(values))
        except ValidityWarning:
            return None
