"""What a text says about its own letters before it is read: which count, which are bound, which are functions."""

import re
from dataclasses import replace

from sympy import Symbol

from derivations.coordinates import COORDINATES
from derivations.quantities import QUANTITIES, Vector
from plasmasym.engine.reading.indices import counter
from plasmasym.engine.reading.names import LETTER, PRIMES
from plasmasym.engine.reading.spellings import LETTERS, key
from plasmasym.engine.reading.tree import two_readings
from plasmasym.engine.reading.vocabulary import Vocabulary

_GREEK = "|".join(sorted((name for name in LETTERS if len(name) > 1), key=len, reverse=True))
_NAME = rf"\\?(?:{_GREEK})(?![A-Za-z])|[A-Za-z]|{LETTER}"
_D = r"(?:\\partial|∂|\\mathrm\{d\}|\\dd|d)"
_GAP = r"(?:\s|\\[,;! ])*"
INTEGRAL = re.compile(r"[∫∬∭∮∯]|(?<![A-Za-z])(?:i{1,3}nt|oi?int|integrate|Integral)(?![A-Za-z])")
CALCULUS = re.compile(
    rf"{INTEGRAL.pattern}|[∂∇]|\\(?:partial|nabla|d?dot)(?![A-Za-z])|\b(?:diff|Derivative|grad|lim|limit)(?![A-Za-z])"
    rf"|[/{{]\s*\(?{_D}\s*(?:{_NAME})|(?:['′]|\\prime\}}?)(?:\\left)?\("
)
_SUMMED = re.compile(
    rf"(?:sum|prod|[∑∏])(?:\\limits)?\s*(?:\^\s*\{{?\w\}}?)?_\s*[{{(]\s*({_NAME})\s*=[^{{}}()]*[}})]"
    rf"(?:\s*\^\s*(?:[{{(]\s*(?:\d\s*)?([A-Za-z])\s*(?:[-+]\s*\d\s*)?[}})]|([A-Za-z])(?![A-Za-z])))?"
    rf"|(?:[Ss]um|summation|Product)\(.*?,\s*\(({_NAME})\s*,[^,()]*,\s*(?:([A-Za-z])\))?"
)
_RANGE = re.compile(  # k = 1, …, n
    r"(?:[,;]|\\q?quad|\\text\{\s*for\s*\}|\sfor\s)(?:[\s(]|\\q?quad|\\[, ])*([A-Za-z])\s*=\s*\d(?:\s*,\s*\d)*\s*,"
    r"\s*(?:\\[lc]?dots|\.\.\.|…)(?:\s*,\s*([A-Za-z]))?\)?"
)
_SIGNS = re.compile(r"\(\s*[-−]1\s*(?:\\right)?\)\s*(?:\^|\*\*)[\s{(]*([nm])(?![A-Za-z_])")
_BOUND = re.compile(
    rf"(?<![A-Za-z\\]){_D}{_GAP}({_NAME})(?![A-Za-z_(])|lim(?:\\limits)?_\s*[{{(]\s*({_NAME})"
    rf"|(?:integrate|Integral|diff|Derivative|[Ll]imit)\((?=.*?,\s*\(?({_NAME})\s*[,)])"
)
_APPLIED = re.compile(
    rf"(?<![A-Za-z_\\])({_NAME})(?:_(\{{\w+\}}|\w))?{PRIMES}\s*(?:\\left)?\(\s*({_NAME})(?:\s*,\s*(?:{_NAME}))*\s*(?:\\right)?\)"
)


class Bound(Symbol):
    """A variable that the text itself introduces."""


def _keys(pattern: re.Pattern[str], text: str) -> list[str]:
    return [key(name.lstrip("\\")) for found in pattern.finditer(text) for name in found.groups() if name]


def in_context(text: str, vocabulary: Vocabulary) -> tuple[str, Vocabulary]:
    """The text without its ranges, such as n = 1, 2, …, and the vocabulary with its letters."""
    if re.search(r"\\overline\s*\{[^=]*\\omega\s*t", text):
        raise two_readings("the bar as a mean over time", "as a conjugate", r"write \langle … \rangle, or a star")
    counters = {name: counter(name) for name in _keys(_SUMMED, text) + _keys(_RANGE, text) + _keys(_SIGNS, text)}
    known = {name: x for name in counters if (x := vocabulary.find(name)) is not None and x.is_integer}
    indices = {**counters, **known, **vocabulary.indices}
    vocabulary = replace(vocabulary.with_keys(indices), indices=indices)
    text = _RANGE.sub(lambda found: " " * len(found[0]), text)
    if not CALCULUS.search(text):
        return text, vocabulary
    strange = [name for name in _keys(_BOUND, text) if name not in ("V", "S", "l", "A", "i", "j", "pi")]
    strange = [name for name in strange if name in ("n", "v") or vocabulary.find(name) is None]
    vocabulary = vocabulary.with_keys({name: Bound(name, real=True) for name in strange if name not in indices})
    if INTEGRAL.search(text):
        elements = [name for name in _keys(_BOUND, text) if name in ("V", "S") and vocabulary.find(name) is None]
        vocabulary = vocabulary.with_keys({name: Bound(name, real=True) for name in elements})
    functions = {}
    for letter, index, argument in _APPLIED.findall(text):
        name, variable = key(letter.lstrip("\\"), index), vocabulary.find(key(argument.lstrip("\\")))
        if (variable in COORDINATES or isinstance(variable, Bound)) and may_be_any_function(name, vocabulary):
            functions[name] = Symbol(name)
    return text, replace(vocabulary.with_keys(functions), applied=vocabulary.applied or functions)


def may_be_any_function(name: str, vocabulary: Vocabulary) -> bool:
    """Not a field of the subject, nor a function that has a name."""
    found = vocabulary.find(name)
    if found is None:
        return not re.fullmatch(r"[JYKIjyPEH]_\w|delta|Gamma|Theta|zeta|pi|i|j", name)
    if isinstance(found, Vector) or found not in QUANTITIES:
        return bool(found.is_Symbol) and found.name == name and len(name) == 1 and not isinstance(found, Bound)
    is_field = QUANTITIES[found].varies or QUANTITIES[found].unit in vocabulary.habits.field_units
    return (
        not is_field
        and name != "d"
        and "_" not in name
        and not any(name == head for head, _ in vocabulary.habits.functions if head != "f")
    )
