"""How an equation of the preprint is declared, and found by its number."""

import difflib
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from derivations.steps import Derivation
from plasmasym.engine.judge.claims import Claim

Claims = Iterable[Claim]
_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_INDEX = rf"_(?:{_BRACED}|\\[a-zA-Z]+|\w)|'|\^(?:[*s]|\{{\\text{_BRACED}\}})"
_LETTER = re.compile(rf"(?:\\(?:vec|text|operatorname){_BRACED}|\\[a-zA-Z]+|\\.|\S)(?:{_INDEX})*")


@dataclass(frozen=True)
class Entry:
    id: str
    title: str
    transcribed: str
    readings: Mapping[str, str]
    formula: str | None
    checks: tuple[Derivation[Any], ...]
    claims: Callable[[], Claims]

    @property
    def as_read(self) -> str:
        """The transcription with its readings put in."""
        pattern = "|".join(map(re.escape, sorted(self.readings, key=len, reverse=True)))
        return re.sub(pattern, lambda found: self.readings[found[0]], self.transcribed) if pattern else self.transcribed

    @property
    def shown_readings(self) -> list[tuple[str, str]]:
        """The readings without the surrounding text that only served to find their place."""
        return list(dict.fromkeys(_trimmed(old, new) for old, new in self.readings.items()))


def _trimmed(old: str, new: str) -> tuple[str, str]:
    one, other = (_LETTER.findall(side) for side in (old, new))
    for end in (0, -1):
        while min(len(one), len(other)) > 1 and one[end] == other[end]:
            del one[end], other[end]
    return " ".join(one), " ".join(other)


_ENTRIES: dict[str, Entry] = {}


def scan(
    number: str,
    transcribed: str,
    readings: Mapping[str, str] | None = None,
    *,
    formula: str | None = None,
    checks: Iterable[Derivation[Any]] = (),
) -> Callable[[Callable[[], Claims]], Callable[[], Claims]]:
    """Declare an equation: its LaTeX as the scan has it, and a function that yields its claims.

    The claims repeat the scan term for term, with the ``readings`` put in and nothing mended.
    ``checks`` put our own result back into its equations; if one fails, the verdict is "undecided".
    """

    def declare(claims: Callable[[], Claims]) -> Callable[[], Claims]:
        if number in _ENTRIES:
            raise ValueError(f"({number}) is declared twice")
        title = (claims.__doc__ or "").splitlines()[0].rstrip(".")
        _ENTRIES[number] = Entry(number, title, transcribed, readings or {}, formula, tuple(checks), claims)
        return claims

    return declare


def _place(number: str) -> tuple[bool, int, str]:
    section, count, suffix = re.split(r"\.(\d+)", number)
    return section != "I", int(count), suffix


@cache
def entries() -> dict[str, Entry]:
    """Every declared equation, in the preprint's order."""
    sections = import_module("plasmasym.preprint.sections")
    for module in iter_modules(sections.__path__):
        import_module(f"{sections.__name__}.{module.name}")
    return {number: _ENTRIES[number] for number in sorted(_ENTRIES, key=_place)}


def find(number: str) -> Entry:
    """An equation by a number such as I.57, 1.57, (I.57), I.34′ or the scan's own I.I04."""
    if not isinstance(number, str):
        raise ValueError(f"an equation number is text, such as 'I.57' or '2.30', not {number!r}")
    section, _, count = re.sub(r"[\s()]", "", number[:40]).replace(",", ".").partition(".")
    count = re.sub("[′’`]", "'", count).replace("I", "1").replace("O", "0")
    standard = f"{'I' if section in ('1', 'i', 'l', 'І') else section}.{count}"
    if standard not in entries():
        near = [standard[:-1]] if standard[:-1] in entries() else difflib.get_close_matches(standard, entries(), n=1)
        hint = f"; did you mean {near[0]}?" if near else "; numbers look like I.57, I.34' or 2.31"
        raise ValueError(f"the audit has no equation {number[:40]!r}{hint}")
    return entries()[standard]
