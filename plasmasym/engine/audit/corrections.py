"""The smallest change that mends a wrong equation, and what that change says about the error."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

_TOKEN = re.compile(r"(?:\\(?:text|operatorname)\{[^{}]*\}|\\[a-zA-Z]+|\\.|\S)(?:[_^]\w)*")
_BRACKET = re.compile(r"\\left|\\right|\\[{}]|[()\[\]\s]")
_CHARACTER = re.compile(r"\\[a-zA-Z]+|[^{}_^\s]")
_LOOKALIKES = (
    *map(set, ("gh", "rz", "ce", "nu", "0oO", "1lI")),
    *({rf"\{name}", letter} for name, letter in (("rho", "p"), ("omega", "w"), ("nu", "v"), ("kappa", "k"))),
)


@dataclass(frozen=True)
class Correction:
    """``changes`` are replacements on the transcription, each with enough text around it to occur once.

    ``source`` is the equation that the error is thought to come from. It counts only if the claim's ``inherits`` bears
    that out, once ``besides`` has mended what this equation adds to the error. ``stops_at`` is a later equation that
    rests on this one and is right as it stands, which the audit confirms. ``note`` is what the paper's text adds.
    """

    changes: Mapping[str, str]
    source: str = ""
    besides: Callable[[Any], Any] = lambda stated: stated
    stops_at: str = ""
    note: str = ""

    def pieces(self, transcribed: str) -> list[tuple[str, str]]:
        """The transcription cut up, each piece with what it becomes. Most stay as they are."""
        if lost := [old for old in self.changes if transcribed.count(old) != 1]:
            raise ValueError(f"a correction replaces {lost[0]!r}, which must occur once in {transcribed!r}")
        found: list[tuple[str, str]] = []
        for piece in re.split(f"({'|'.join(map(re.escape, self.changes))})", transcribed):
            found += _trimmed(piece, self.changes[piece]) if piece in self.changes else [(piece, piece)]
        return [pair for pair in found if any(pair)]


def _trimmed(old: str, new: str) -> list[tuple[str, str]]:
    """The common start, what differs, and the common end."""
    one, other = (re.findall(rf"\s*{_TOKEN.pattern}|\s+", side) for side in (old, new))
    ends: dict[int, list[tuple[str, str]]] = {0: [], -1: []}
    for end, same in ends.items():
        while one and other and one[end].strip() == other[end].strip():
            same.append((one.pop(end), other.pop(end)))
    return [*ends[0], ("".join(one), "".join(other)), *reversed(ends[-1])]


def changed(pieces: list[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(old.strip(), new.strip()) for old, new in pieces if old.strip() != new.strip()]


def marked(pieces: list[tuple[str, str]]) -> tuple[str, str]:
    """The transcription and its correction, with a box round what goes and round what comes."""

    def side(index: int) -> str:
        return "".join(
            rf" \boxed{{{pair[index].strip()}}} " if pair[index].strip() and changed([pair]) else pair[index]
            for pair in pieces
        )

    return side(0), side(1)


def is_slight(changes: list[tuple[str, str]]) -> bool:
    """Whether they only swap look-alike characters, move brackets, or restore one lost character."""
    restored = 0
    for change in changes:
        old, new = (_CHARACTER.findall(_BRACKET.sub(" ", side)) for side in change)
        if len(new) == len(old) + 1 and any(new[:place] + new[place + 1 :] == old for place in range(len(new))):
            restored += 1
        elif len(old) != len(new) or not all(
            one == other or any({one, other} <= alike for alike in _LOOKALIKES)
            for one, other in zip(old, new, strict=True)
        ):
            return False
    return bool(changes) and restored <= 1
