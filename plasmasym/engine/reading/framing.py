"""What surrounds an equation: dollars, labels, its number, its unit, and punctuation.

Each is overwritten with spaces, so that a column in a message is the column that was typed.
The number and the unit say something about the equation, so they are handed on.
"""

import re
import unicodedata
from typing import NamedTuple

from plasmasym.engine.reading.tree import Unreadable, two_readings
from plasmasym.engine.reading.units import UNIT, plain_unit

_ENVIRONMENT = r"\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|split|multline|eqnarray|displaymath)\*?\}"
_MARKUP = re.compile(rf"{_ENVIRONMENT}|\\label\s*\{{[^{{}}]*\}}|\\(?:nonumber|notag)\b|[\ufeff\u200b]")
_OPENING = re.compile(r"\A\s*(?:\$\$?|\\\[|\\\()")
_BOXED = re.compile(r"\\boxed(?![A-Za-z])")
_ITALIC = re.compile("[ℎ\U0001d434-\U0001d467\U0001d6e2-\U0001d71b]")  # as Word copies them; bold would be a vector
_TAG = re.compile(r"\\tag\*?\s*\{([^{}]*)\}")
# The patterns below are tried on the end of the text.
_CLOSING = re.compile(r"(?:\$|\\\]|\\\)|\\\\|\\q?quad|\\[,;:!]|(?<!\\right)\.|[,;~&]|(?<!\\)\\)\Z")
_NUMBER = re.compile(  # it must stand well apart, since after a thin space (2) is a factor
    r"(?:\\q?quad|\\eqno|\\hfill|(?<=[,;$])(?<!\\[,;])|(?:(?<=\s{3})|(?<=\t))(?=\(\w+\.)|(?=\(I+\.))"
    r"(?:\s|\\[,; ]){0,40}\((?!0)((?:\w{1,3}\.)?[\dI]{1,4}[a-h]?['′]?)\)\Z"
)
_NUMBER_OR_FACTOR = re.compile(r"[\w)}](?:\s|\\[,;: ]|~)+\(([1-9]\.\d\d?)\)\Z")
_DOTS = re.compile(r"(?:[-+−]\s*)?(?:\.\.\.|[…⋯]|\\[lc]?dots[bc]?)\Z")
_UNIT_NOTE = re.compile(
    rf"(?:[(\[]\s*\\(?:text|mathrm|mbox)\s*\{{\s*({UNIT})\s*\}}\s*[)\]]"
    rf"|\\(?:text|mbox|textrm)\s*\{{[\s~]*[(\[]?({UNIT})[)\]]?[.,\s]*\}}"
    rf"|(?:\\[,; ]|\\quad|~)\s?\\mathrm\s*\{{[\s~]*[(\[]?({UNIT})[)\]]?\}}"
    r"|[(\[]([Oo]hms?|Ом)[)\]]|(?<=\s)([Oo]hms?|Ом))\Z"
)
_OHM_OR_OMEGA = re.compile(
    r"(?:[\d)}²³π](?:\s|\\[,; ]|~){1,4}[Ω\u2126]|(?:[\d)]|\\pi)\s?(?:\\[,; ]|~)\s?\\Omega|\s[(\[](?:Ω|\\Omega)[)\]])\Z"
)
_UNIT_OR_SYMBOLS = re.compile(  # a measured value, and a unit that is not SI but whose letters may be symbols
    r"(?:=|≈|\\approx)\s*(?:[-+−\d\s.,*·×^{}()eE⁰¹²³⁴-⁹⁻]|\\times|\\cdot)*[\d})⁰¹²³⁴-⁹](?!(?<=[=\s]\d)\s*[gG])"
    r"(?:\s|\\[,; ]|~)*(?:\\(?:text|mathrm)\s*\{\s*)?([gG]|[cmkn]m|[mn]s|[mk][AW]|[pn]F|[nm]H|mT|k?eV)"
    r"(?:/s|\^\{?-\d\}?|⁻[¹²³])?\}?\Z"
)


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _without_outer_braces(text: str) -> str:
    """Braces round a whole equation, as \\boxed and Wikipedia put them."""
    opened = []
    for brace in re.finditer(r"\\.|[{}]", text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            start = opened.pop()
            if brace.end() == len(text) and not text[:start].strip() and "=" in text:
                return " " * (start + 1) + text[start + 1 : -1]
    return text


class Unframed(NamedTuple):
    text: str
    tag: str | None
    unit: str
    goes_on: bool  # it ends in dots, as a series or a decimal that is cut short does


def unframed(text: str) -> Unframed:
    tags = [tag.strip().strip("()") for tag in _TAG.findall(text)]
    text = _OPENING.sub(_blank, _MARKUP.sub(_blank, _TAG.sub(_blank, text)))
    text = _ITALIC.sub(lambda found: unicodedata.normalize("NFKC", found[0]), _BOXED.sub(_blank, text))
    unit, goes_on = "", False
    while text := text.rstrip():
        end = max(0, len(text) - 80)
        if found := _NUMBER.search(text, end):
            tags.append(found[1].replace("′", "'"))
        elif not unit and (found := _UNIT_NOTE.search(text, end)) and not text[: found.start()].rstrip().endswith("_"):
            unit = plain_unit(found[found.lastindex or 0])
        elif found := _DOTS.search(text, end):
            goes_on = True
        elif (inner := _without_outer_braces(text)) != text:
            text = inner
            continue
        elif not (found := _CLOSING.search(text, end)):
            break
        text = text[: found.start()]
    if len(set(tags)) > 1:
        raise Unreadable("there are several equation numbers; give one equation at a time")
    if _OHM_OR_OMEGA.search(text[-20:]):
        raise two_readings("Ω as the unit ohm", "Ω as the thickness parameter", r"write \text{ohm}, or ·Ω")
    if found := _UNIT_OR_SYMBOLS.search(text[-80:]):
        advice = "give the value in SI with no prefix, or write · before the symbols"
        raise two_readings(f"{found[1]} as a unit", f"{found[1]} as a factor", advice)
    if found := _NUMBER_OR_FACTOR.search(text[-20:]):
        raise two_readings(
            f"the equation number ({found[1]})", f"a factor {found[1]}", rf"write \tag{{{found[1]}}}, or ·"
        )
    if re.search(r"\d\s+x\s+10(?!\d)", text):
        raise two_readings("x as a multiplication sign", "x as the coordinate", "write * or ×")
    if "~" in text and not re.search(r"[\\{]", text):
        raise two_readings("~ as 'of the order of'", "~ as a space of LaTeX", "write ∼ or ≈, or a space")
    return Unframed(text, tags[0] if tags else None, unit, goes_on)
