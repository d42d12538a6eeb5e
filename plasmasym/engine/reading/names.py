"""How far a typed name reaches: its letter, its index and its primes."""

import re

from plasmasym.engine.reading.spellings import key
from plasmasym.engine.reading.tree import Unreadable

LETTER = r"[Α-ωϑϕϰϱϵɛℓℜℑ\u00b5\u2126]"
BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
HEAD = re.compile(rf"\\[A-Za-z]+|[A-Za-z]+|{LETTER}")
PRIMES = r"(?:['′’]|\^\s*\{\s*\\prime\s*\}|\^\\prime)*"
_INDEX = (
    rf"\s*_\s*(?P<index>{BRACED}|\\(?:mathrm|text)\s*{BRACED}|\\[A-Za-z]+|\(\d\)|\*|[0-9]+|[A-Za-z]+[0-9]*|{LETTER})"
    r"|(?P<low>[₀-₉]+|[ₐₑₒₓₕₖₗₘₙₚₛₜᵣ]+)"
)
# What follows the letter. A power may come before the index, as in k^2_0.
TAIL = re.compile(rf"{PRIMES}(?:(?P<power>\^\s*(?:{BRACED}|\w))(?=\s*_))?(?:{_INDEX}|(?P<digits>[0-9]+))?{PRIMES}")


def index_of(tail: re.Match[str]) -> str:
    return tail["index"] or tail["low"] or tail["digits"] or ""


def primes_in(typed: str) -> int:
    return len(re.findall(r"['′’]|\\prime", typed))


def whole_name(spelling: str) -> str:
    """The key of a text that is one name and nothing else."""
    typed = spelling.strip().strip("$").strip()
    head = HEAD.match(typed) if len(typed) <= 60 else None
    tail = head and TAIL.fullmatch(typed, head.end())
    name = key(head[0].lstrip("\\"), index_of(tail), primes_in(typed)) if head and tail and not tail["power"] else ""
    if not re.fullmatch(r"[A-Za-z]+(_([^\W_]+|\*|\(\d\)))?'*", name):
        raise Unreadable(f"'{typed[:40]}' is not the name of a symbol, such as X, k_2 or \\omega_{{H}}")
    return name
