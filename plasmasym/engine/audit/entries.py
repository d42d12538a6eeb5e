"""How an equation of a paper is declared."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import Any

from derivations.steps import Derivation
from plasmasym.engine.audit.dialect import in_terms_of, name_of, vocabulary_of
from plasmasym.engine.judge.claims import AS_TRANSCRIBED, Claim
from plasmasym.engine.reading.reader import parsed

Claims = Iterable[Claim]
_PIECE = re.compile(r"\\[a-zA-Z]+|\S")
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
    declared: Callable[[], Claims]
    paper: str = ""  # its home
    notation: Mapping[str, Any] = field(default_factory=dict)  # its own spellings, as ``with_notation`` takes them

    def claims(self) -> list[Claim]:
        """What was declared, with each stated value that was left out read from the transcription."""
        claims = list(self.declared())
        if not any(claim.right is AS_TRANSCRIBED for claim in claims):
            return claims
        vocabulary = vocabulary_of(resolve_name(self.paper).subject, claims, self.notation)
        chains = [reading.sides for reading in parsed(self.as_read, vocabulary)]
        links = [(sides[0], side) for sides in chains for side in sides[1:] if side != sides[0]]
        for place, claim in enumerate(claims):
            link = next((link for link in links if link[0] == name_of(claim)), None)
            if claim.right is AS_TRANSCRIBED:
                if link is None:
                    raise ValueError(f"the transcription of ({self.id}) gives no value for {claim.left}")
                claims[place] = claim.but(right=in_terms_of(claim, link[1]))
            links = [other for other in links if other is not link]
        return claims

    def with_readings(self, typed: str) -> str:
        """A text with the readings put in, however it is spaced."""
        spelt = {re.sub(r"\s", "", old): new for old, new in self.readings.items()}
        patterns = (
            r"\s*".join(map(re.escape, _PIECE.findall(old))) for old in sorted(self.readings, key=len, reverse=True)
        )
        return re.sub("|".join(patterns), lambda found: spelt[re.sub(r"\s", "", found[0])], typed) if spelt else typed

    @property
    def as_read(self) -> str:
        """The transcription with its readings put in."""
        return self.with_readings(self.transcribed)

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
