"""Tells the name that a student gives to an answer, as in P = …, from a side that says something."""

import re
from collections.abc import Iterable

from plasmasym.engine.notation import GREEK

RELATION = re.compile(r"(?<![<>!=])(?::?=+|≈|≃|≡|\\(?:approx|simeq|equiv)(?![A-Za-z]))")
DELIMITERS = re.compile(r"\$|\\[()\[\]]")
_DRESSING = re.compile(
    r"\\(?:bar|overline|tilde|hat|vec|langle|rangle|left|right|displaystyle|mathrm|mathbf|text|operatorname|rm)"
    r"(?![A-Za-z])|\\[,;:! ()\[\]]|[$&⟨⟩\u0304]"
)
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_FRACTION = re.compile(rf"\\[dt]?frac\s*({_GROUP})\s*({_GROUP})")
CHANGE = re.compile(r"\\?[Dd]elta|[Δδ]")
_NAME = re.compile(
    rf"(?:(?:{CHANGE.pattern})\s*)?(?P<name>\\?[^\W\d_]+\d*(?:_(?:{_GROUP}|\\?\w+))?['′″]*)"
    r"(?:\((?:\\?[^\W\d]+,?\s*)+\))?"
)


def undressed(side: str) -> str:
    return _FRACTION.sub(r"\1/\2", _DRESSING.sub("", side)).strip()


def names_in(side: str, may_be_ratio: bool) -> list[str]:
    """The one name that a side consists of, or the two of a share such as ΔR/R. Empty if there is more to it."""
    parts = [re.sub(r"^\{([^{}]*)\}(?=$|[_(])|^\{(.*)\}$", r"\1\2", x.strip()) for x in undressed(side).split("/")]
    found = [_NAME.fullmatch(part.strip()) for part in parts]
    return [x["name"] for x in found if x] if all(found) and len(found) <= 1 + may_be_ratio else []


def base_and_power(side: str) -> tuple[str, str]:
    """A name, or a name squared, as the name and the power."""
    base = re.sub(r"(?:\^\s*2|\^\{2\}|\*\*\s*2|²)$", "", undressed(side))
    return "".join(names_in(base, False)), "^2" * (base != undressed(side))


def is_among(side: str, spellings: Iterable[str]) -> bool:
    r"""Whether it is one of these, however it is typed: dω/dk is \frac{\partial\omega}{\partial k}."""

    def plain(text: str) -> str:
        text = re.sub(r"[\\{}()\s*_]", "", undressed(text).translate({ord(v): k for k, v in GREEK.items()}))
        return re.sub("(?:var)?eps(?:ilon)?", "eps", re.sub("partial|∂", "d", text)).lower()

    return plain(side) in map(plain, spellings)
