"""The one reader of a typed number: ``0,387``, ``6.1·10⁵``, ``pi/4``, ``Z = 73.1 + j42.5 Ω``. The text is never run."""

import re
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from sympy import Expr, I, Rational, S, pi, sqrt

from plasmasym.engine.files.spelling import plain, plain_unit

MAX_CHARACTERS = 2000
_MAX_TOKENS = 40
_GREEK = "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|ell|nu|xi|rho|sigma|tau|phi|chi|psi|omega"
_LABEL = re.compile(  # one symbol, so none of 2f, 1/f, f^2, πf and \ln{f}
    rf"(?!l[ng]|log|sin|cos|tan|exp|abs|(?:Re|Im)[A-Z\\])(?:\\(?i:(?:var)?(?:{_GREEK}))|[^\W\d_π¼-¾⅐-⅞]+)"
    r"[0-9]*(?:_\\?[\w,]+)?"
)
_DIGITS = r"(?:[0-9]|[.,](?=[0-9]))(?:[0-9]|[.,'’](?=[0-9])| (?=[0-9]{3}(?![0-9])))*\.?(?:[eEdD][-+]?[0-9]+)?"
_TOKEN = re.compile(rf" ?({_DIGITS}|[ij](?![a-zA-Z])|[ij](?=ohm)|[-+*/^()π√])")
_UNIT = re.compile(r"(?:\(*(?:1\)?)? ?/)?[ (]*(?:[^\W\d]|[°%])[^=≈]*")
_EITHER = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


class Typed(NamedTuple):
    number: Expr  # exact, and perhaps complex
    unit: str
    label: str  # what stood before an equals sign


def read_number(text: str, name: str, mark: str | None = None) -> Typed:
    """``name`` is for errors. ``mark`` is the decimal mark, where a table has settled it."""
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"{name} is longer than the limit of {MAX_CHARACTERS} characters.")
    *labels, value = (part.strip() for part in re.split("[=≈]", plain(text)))
    label = labels[0] if labels else ""
    if labels[1:] or (label and not _LABEL.fullmatch(label)):
        raise ValueError(f"{name} must be a value, with at most one plain name and = before it, not {text[:60]!r}.")
    try:
        number, unit = _Reader(value.removesuffix("."), mark).whole()
    except _Refused as error:
        reason = str(error) or "is not a number such as 2.5e3, with or without a unit"
        raise ValueError(f"{name} is given as {text[:60]!r}, which {reason}.") from None
    return Typed(number, unit, label)


def decimal(text: str, mark: str) -> tuple[str, str] | None:
    """The digits that a text starts with, as Python writes them, and the rest."""
    if not (found := _decimal(mark).match(text)):
        return None
    sign, whole, fraction, exponent = found.groups("")
    digits = whole if whole.isdigit() else re.sub(r"\D", "", whole)
    return f"{sign}{digits or 0}.{fraction.replace(' ', '')}e{exponent or 0}", text[found.end() :]


@cache
def _decimal(mark: str) -> re.Pattern[str]:
    group = "[" + ("," if mark == "." else ".") + " '’]"
    return re.compile(
        rf"([-+]?)(?=[{mark}]?[0-9])([1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+|[0-9]*)"
        rf"(?:[{mark}]((?:[0-9]{{3}} (?=[0-9]{{3}}))*[0-9]*))?(?:[eEdD]([-+]?[0-9]+))?"
    )


class _Refused(Exception):
    """Its text, if any, ends a sentence about what was typed."""


_OUT_OF_RANGE = "is neither 0 nor from 1e-300 to 1e300 in size"


def _in_range(number: Expr) -> Expr:
    if not number.is_finite:
        raise _Refused("divides by zero")
    if any(part and not 1e-300 <= abs(float(part)) <= 1e300 for part in number.as_real_imag()):
        raise _Refused(_OUT_OF_RANGE)
    return number


class _Reader:
    """A real and an imaginary part, each a product with at most one division. The unit is what remains."""

    def __init__(self, text: str, mark: str | None) -> None:
        self.text, self.mark, self.tokens, self.imaginary = text, mark, 0, False

    def whole(self) -> tuple[Expr, str]:
        if re.match(r"\([0-9]+,[0-9]+\)(?![*/])", self.text) and not self.mark:
            raise _Refused("may be one number or a pair: write 1.5, or 1 + 5i")
        number = self.sum()
        # Each part may have the unit, as in 73 Ω + j42 Ω.
        if found := re.fullmatch(r" ?([^-+]+?) ?([-+].*?) ?\1", self.text):
            self.text = found[2]
            number = self.joined(number, self.product())
            self.text += found[1] if not self.text else "="
        unit = re.sub(r"^\[(.*)\]$", r"\1", self.text.strip().removeprefix("*").strip())
        if self.text and not _UNIT.fullmatch(unit):
            raise _Refused
        return _in_range(number), plain_unit(unit)

    def peek(self) -> str:
        """The next token, unless the unit starts here, as it does in ``/s``, ``1/s`` and ``(V/m)``."""
        found = _TOKEN.match(self.text)
        unit = re.match(r"[ */(]*(?:1\)? ?/[ (]*)?(?![πij])[^\W\d]", self.text) if self.tokens else None
        return found[1] if found and not unit else ""

    def take(self) -> str:
        found, self.tokens = _TOKEN.match(self.text), self.tokens + 1
        if not found or self.tokens > _MAX_TOKENS:
            raise _Refused
        self.text = self.text[found.end() :]
        self.imaginary |= found[1] in "ij"
        return found[1]

    def sum(self) -> Expr:
        first = self.product()
        return self.joined(first, self.product()) if self.peek() in ("+", "-") else first

    def joined(self, first: Expr, second: Expr) -> Expr:
        if not (
            (first / second).is_imaginary if first and second else self.imaginary
        ):  # 2-3 may be a range, and 1e5-3 a slip
            raise _Refused
        return first + second

    def product(self) -> Expr:
        sign = -1 if self.peek() in ("+", "-") and self.take() == "-" else 1
        imaginary = self.peek() in ("i", "j") and self.take()  # as in j42.5
        number, divided = S.One if imaginary and not self.peek()[:1].strip("+-*/)π√(") else self.power(), False
        while (token := self.peek()) in ("*", "/", "π", "√", "(", "i", "j"):
            if divided:
                raise _Refused("has two readings, as a/bc may be (a/b)c or a/(bc): add brackets")
            if token in "*/":
                self.take()
            elif token == "(" and re.match(r" ?\([0-9.,]+\)|\(\([0-9]+\)/", self.text) and number.is_Rational:
                raise _Refused  # 2.84(3) is an uncertainty, and 1\frac{1}{2} a mixed number
            divided = token == "/"
            number = number / self.power() if divided else number * self.power()
            divided = divided and not re.match(r" ?\* ?10\^", self.text)
        return sign * number * (I if imaginary else 1)

    def power(self) -> Expr:
        base = self.atom()
        if self.peek() != "^":
            return base
        self.take()
        if not (found := re.match(r" ?(\( ?)?([-+]?[0-9]+)(?(1) ?\)|(?![.,]?[0-9]))", self.text)):
            raise _Refused
        self.text = self.text[found.end() :]
        if abs(int(found[2])) * len(str(base)) > MAX_CHARACTERS:
            raise _Refused(_OUT_OF_RANGE)
        return _in_range(base ** int(found[2]))

    def atom(self) -> Expr:
        token = self.take()
        if token == "(":
            inner = self.sum()
            if self.take() != ")":
                raise _Refused
            return inner
        if token == "√":
            if not (square := self.atom()).is_Rational or square < 0 or square.p * square.q > 10**24:
                raise _Refused
            return sqrt(square)
        return {"π": pi, "i": I, "j": I}.get(token) or self.digits(token)

    def digits(self, token: str) -> Expr:
        if not self.mark and _EITHER.fullmatch(token) and not re.match(r" ?\* ?10\^", self.text):
            raise _Refused(f"may mean {token.replace(',', '.')} or {token.replace(',', '')}: write one of these")
        marks = self.mark or (",." if re.fullmatch(r"[0-9 ]*,[0-9]+([eEdD].*)?", token) else ".,")
        for mark in marks:
            if (found := decimal(token, mark)) and not found[1]:
                if abs(int(found[0].partition("e")[2])) > MAX_CHARACTERS:
                    raise _Refused(_OUT_OF_RANGE)
                return _in_range(Rational(Fraction(found[0])))
        raise _Refused
