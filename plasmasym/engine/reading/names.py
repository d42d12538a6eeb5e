"""How far a typed name reaches: its letter, its index and its primes."""

import re
from contextlib import suppress

from plasmasym.engine.reading.spellings import key, undressed
from plasmasym.engine.reading.tree import Unreadable

LETTER = r"[Α-ωϑϕϰϱϵɛℓℜℑ\u00b5\u2126]"
BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
HEAD = re.compile(rf"\\[A-Za-z]+|[A-Za-z]+|{LETTER}")
PRIMES = r"(?:['′’]|\^\s*\{(?:\s*\\prime)+\s*\}|\^?\\prime(?![A-Za-z]))*"
_INDEX = (
    rf"\s*_\s*(?P<index>{BRACED}|\\(?:mathrm|text)\s*{BRACED}|\\[A-Za-z]+|\(\d\)|\*|[0-9]+|[A-Za-z]+[0-9]*|{LETTER})"
    r"|(?P<low>[₀-₉]+|[ₐₑₒₓₕₖₗₘₙₚₛₜᵣ]+)"
)
# What follows the letter. A power may come before the index, as in k^2_0.
TAIL = re.compile(rf"{PRIMES}(?:(?P<power>\^\s*(?:{BRACED}|\w))(?=\s*_))?(?:{_INDEX}|(?P<digits>[0-9]+))?{PRIMES}")
LABEL = re.compile(rf"\^\s*({BRACED}|[\w*∗]|\\(?:ast|star)\b)")  # a raised letter may be part of a name


def index_of(tail: re.Match[str]) -> str:
    return tail["index"] or tail["low"] or tail["digits"] or ""


def primes_in(typed: str) -> int:
    return len(re.findall(r"['′’]|\\prime", typed))


def label_of(found: re.Match[str]) -> str:
    """The s of E^s, or of E^{(s)}."""
    return undressed(found[1]).strip("()").replace("ast", "*").replace("star", "*").replace("∗", "*")


def whole_name(spelling: str) -> str:
    """The key of a text that is one name and nothing else."""
    typed = spelling.strip().strip("$").strip()
    head = HEAD.match(typed) if len(typed) <= 60 else None
    tail = head and TAIL.fullmatch(typed, head.end())
    name = key(head[0].lstrip("\\"), index_of(tail), primes_in(typed)) if head and tail and not tail["power"] else ""
    if not re.fullmatch(r"[A-Za-z]+(_([^\W_]+|\*|\(\d\)))?'*", name):
        raise Unreadable(f"'{typed[:40]}' is not the name of a symbol, such as X, k_2 or \\omega_{{H}}")
    return name


def key_of_spelling(spelling: str) -> str:
    r"""The key of a name that may have an accent and a label, as \vec{I}_k^{(s)} has. Empty for anything else."""
    accent = re.match(r"\\(vec|hat)\{(.*?)\}", spelling)
    bare = accent[2] + spelling[accent.end() :] if accent else spelling
    label = LABEL.search(bare)
    with suppress(Unreadable):
        if not label or label.end() == len(bare):
            name = whole_name(bare[: label.start()]) + f"^{label_of(label)}" if label else whole_name(bare)
            return {"vec": "→", "hat": "^"}[accent[1]] + name if accent else name
    return ""
