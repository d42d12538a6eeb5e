"""How an equation of a paper is declared."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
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
    paper: str = ""  # its home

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
