"""The limits on an equation's size, checked on the tree before SymPy evaluates any of it."""

from fractions import Fraction
from math import ceil, comb, log10, prod
from typing import NamedTuple

from plasmasym.engine.reading.spellings import HYPERBOLIC
from plasmasym.engine.reading.tree import BINDERS, Node, Unreadable

MAX_LENGTH = 4000  # characters
MAX_BRACKETS = 40  # one within another
MAX_FUNCTIONS = 6  # likewise
MAX_DIGITS = 60  # of a typed number
MAX_MAGNITUDE = 400  # digits of any number that evaluation would make
MAX_EXPONENT = 100
MAX_ROOT = 1000  # the denominator of an exponent
MAX_DEGREE = 400  # of a term, multiplied out
MAX_TERMS = 100_000  # of a side, multiplied out
MAX_GROWTH = 1000  # of a number in exp, sinh and the like
MAX_ORDER = 8  # of a derivative
MAX_OPERATORS = 24  # in one term
MAX_ROWS = 5  # of a matrix that is inverted, raised to a power, or has its determinant taken
MAX_COUNT = 200  # a number in a factorial, or the order of a special function
GROWING = ("exp", "Shi", "Chi", *HYPERBOLIC)


class Size(NamedTuple):
    """Upper estimates for an expression, were it multiplied out."""

    digits: float = 0
    degree: float = 1
    terms: int = 1
    functions: int = 0


def too_large(what: str, limit: int) -> Unreadable:
    return Unreadable(f"{what} is too large: the limit is {limit:,}")


def too_many_functions() -> Unreadable:
    return Unreadable(f"functions and exponents are nested too deeply: the limit is {MAX_FUNCTIONS}")


def check_number(decimal: str) -> str:
    digits, _, exponent = decimal.partition("e")
    if sum(map(str.isdigit, digits)) > MAX_DIGITS:
        raise too_large("the count of digits in a number", MAX_DIGITS)
    if len(exponent) > 5 or abs(int(exponent or 0)) > MAX_MAGNITUDE:
        raise too_large("the exponent of a number", MAX_MAGNITUDE)
    return decimal


def plain_number(node: Node) -> Fraction | None:
    """The value of arithmetic on typed numbers, or None for anything else."""
    if any(part.kind not in ("number", "minus", "sum", "product", "quotient", "power") for part in node.walk()):
        return None
    if node.kind == "number":
        return Fraction(node.value)
    values = [value for part in node.parts if (value := plain_number(part)) is not None]
    if len(values) < len(node.parts):
        return None
    if node.kind in ("minus", "sum"):
        return -values[0] if node.kind == "minus" else sum(values, Fraction())
    if node.kind == "product":
        return prod(values, start=Fraction(1))
    base, other = values
    if (other == 0) if node.kind == "quotient" else (base == 0 and other < 0):
        raise Unreadable("division by zero")
    if node.kind == "quotient":
        return base / other
    _power(Size(_digits(base), 0), other)
    return base**other.numerator if other.denominator == 1 else None


def _digits(number: Fraction) -> float:
    return log10(max(abs(number.numerator), number.denominator))


def _power(base: Size, exponent: Fraction) -> Size:
    limit = MAX_EXPONENT if base.degree else MAX_MAGNITUDE
    if abs(exponent) > limit:
        raise too_large("an exponent", limit)
    if exponent.denominator > MAX_ROOT or (exponent % 1 and base.digits * abs(exponent.numerator) > 10_000):
        raise too_large("the denominator of an exponent", MAX_ROOT)
    n, whole = float(abs(exponent)), ceil(abs(exponent))
    return _checked(Size(base.digits * n, base.degree * n, comb(base.terms + whole - 1, whole), base.functions))


def _checked(size: Size) -> Size:
    if size.digits > MAX_MAGNITUDE:
        raise too_large("the count of digits that a power or product would have", MAX_MAGNITUDE)
    if size.degree > MAX_DEGREE:
        raise too_large("the total exponent of a term", MAX_DEGREE)
    if size.terms > MAX_TERMS:
        raise too_large("the count of terms, once powers and products are multiplied out,", MAX_TERMS)
    if size.functions > MAX_FUNCTIONS:
        raise too_many_functions()
    return size


def check_size(node: Node) -> Size:
    if node.kind == "number":
        return _checked(Size(_digits(Fraction(node.value)), 0))
    if not node.parts:
        return Size()
    sizes = [check_size(part) for part in node.parts]
    digits, degrees, terms, functions = zip(*sizes, strict=True)
    if node.kind in ("sum", "minus"):
        return _checked(Size(max(digits) + log10(len(sizes)), max(degrees), sum(terms), max(functions)))
    if node.kind == "power":
        if (exponent := plain_number(node.parts[1])) is not None:
            return _power(sizes[0], exponent)
        # The numbers in an exponent can leave it: 9^(x + 999) is 9^999·9^x.
        size = _power(sizes[0], Fraction(ceil(10 ** min(digits[1], 9))))
        return _checked(size._replace(degree=max(size.degree, 1), functions=max(functions) + 1))
    if node.kind in ("matrix", "cases", "relation", *BINDERS):
        return _checked(Size(max(digits), max(degrees), max(terms), max(functions)))
    if node.kind == "call":
        if node.value[0].isupper() and node.value not in ("Abs", "Si", "Ci", "Shi", "Chi"):  # an operator
            return sizes[-1]
        if node.value in ("sqrt", "Abs", "re", "im", "conjugate"):  # a power multiplies out what is inside
            return _checked(sizes[0]._replace(functions=functions[0] + 1))
        size = Size(digits[0] if node.value in ("log", "lg") else 0)
        if node.value in GROWING and any(part.value in ("log", "lg") for part in node.walk()):  # exp(n ln x) is xⁿ
            if digits[0] > log10(MAX_GROWTH):
                raise too_large("a number in an exponent that has a logarithm", MAX_GROWTH)
            size = Size(10 ** digits[0] / 3)
        return _checked(size._replace(functions=functions[0] + 1))
    return _checked(Size(sum(digits), sum(degrees), prod(terms), max(functions)))
