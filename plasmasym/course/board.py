"""Holds what a lecture writes on the blackboard against what SymPy has derived."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from sympy import Basic, Eq, Expr, Symbol, exp, sympify

from derivations.algebra import is_zero
from derivations.coordinates import CARTESIAN, Coordinates, components
from derivations.operators import Operator, expanded
from derivations.symbols import CODATA, c, e, epsilon_0, mu_0
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine.files.numbers import read_number
from plasmasym.engine.files.units import one_value
from plasmasym.engine.reading.reader import read, with_notation

ON_THE_WAY = 0.01  # numbers that were rounded on the way may move a result by this share of it
_DIGITS = re.compile(r"(\d+)(?:\.(\d+))?")


def confirm(
    name: str,
    typeset: str,
    derived: Any = None,
    *,
    where: Mapping[Any, Any] | None = None,
    letters: Mapping[str, Any] | None = None,
    system: Coordinates = CARTESIAN,
) -> None:
    r"""Read a line of LaTeX, and prove it. Raises AssertionError if there is no proof.

    If ``derived`` is an expression, the first side is its name, and every other side must equal it. If it is an
    equation, the line must be that equation, with its terms on either side. With none, all sides must be equal.
    ``where`` gives the meaning of some symbols, and ``letters`` that of spellings such as ``I(z')``.
    """
    where = where or {}
    sides = _sides(typeset)
    if isinstance(derived, Eq):
        left, right = _read(sides, [derived, *where, *where.values()], letters)
        choices = [[(left - right, derived.lhs - derived.rhs)], [(right - left, derived.lhs - derived.rhs)]]
    else:
        values = _read(sides if derived is None else sides[1:], [derived, *where, *where.values()], letters)
        derived = values.pop(0) if derived is None else sympify(derived, strict=True)
        choices = [[(value, derived) for value in values]]
    if not any(all(_are_equal(*pair, where, system) for pair in pairs) for pairs in choices):
        raise AssertionError(f"{name}: SymPy cannot prove {typeset}\nIt has derived {derived}")
    print(f"✓ SymPy confirms {name}.")


def confirm_number(name: str, typeset: str, computed: complex, unit: str = "1") -> None:
    r"""Hold a line of arithmetic, such as ``f_p = 8.98\sqrt{10^{11}} = 2.84\ \mathrm{MHz}``, against a number in SI.

    The first side is a name. The last must be right in every digit that it shows, and the sides between are in SI.
    """
    _, *between, last = _sides(typeset)
    computed = complex(computed)  # it may be a SymPy number
    shown, number = one_value(last, name, unit), complex(read_number(last, name).number)
    to_si = abs(shown / number)
    for part, error, digits in _parts(number, (shown - computed) / to_si, last):
        if abs(error) > 0.5001 * abs(part) / digits:
            raise AssertionError(f"{name}: the board has {last}, but the computed value is {computed:.6g} {unit}")
    for side, value in zip(between, _read(between, [], None), strict=True):
        value = value.replace(lambda x: x.is_Pow and x.base == e and not x.exp.is_Integer, lambda x: exp(x.exp))
        worked = complex(value.subs(epsilon_0, 1 / (mu_0 * c**2)).subs(CODATA))
        if abs(worked - computed) > ON_THE_WAY * abs(computed):
            raise AssertionError(f"{name}: {side} comes to {worked:.6g}, but the computed value is {computed:.6g}")
    print(f"✓ The computer confirms {name}.")


def _parts(number: complex, error: complex, typeset: str) -> Iterator[tuple[float, float, int]]:
    """The real and imaginary parts, each with its error and its digits as a whole number. 5400 has two digits."""
    mantissas = _DIGITS.findall(re.sub(r"(?:\\times|\\cdot) *10\^(?:\{.*?\}|\d)|\\,", "", typeset))
    digits = [int(whole + decimals if decimals else whole[:2] + whole[2:].rstrip("0")) for whole, decimals in mantissas]
    if number.real and number.imag:
        yield from ((number.real, error.real, digits[0]), (number.imag, error.imag, digits[1]))
    else:
        yield abs(number), abs(error), digits[0]


def _sides(typeset: str) -> list[str]:
    """The sides of a chain. An equals sign inside braces belongs to its side."""
    sides, depth = [""], 0
    for piece in re.split(r"(=|\\approx|\\[{}]|[{}])", typeset):
        depth += (piece == "{") - (piece == "}")
        if piece in ("=", r"\approx") and not depth:
            sides.append("")
        else:
            sides[-1] += piece
    if len(sides) < 2:
        raise ValueError(f"{typeset} is not an equation")
    return [side.strip() for side in sides]


def _read(sides: list[str], beside: list[Any], letters: Mapping[str, Any] | None) -> list[Expr]:
    """In the course's symbols, and in any others that the lecture has made."""
    own = {x for expr in beside if isinstance(expr, Basic) or hasattr(expr, "shape") for x in expr.atoms(Symbol)}
    vocabulary = with_notation(VOCABULARY.including(sorted(own, key=str)), letters or {})
    return [read(side, vocabulary).sides[0] for side in sides]


def _are_equal(typed: Expr, derived: Expr, where: Mapping[Any, Any], system: Coordinates) -> bool:
    columns = {name: value for name, value in where.items() if hasattr(value, "shape")}
    rest = {name: sympify(value, strict=True) for name, value in where.items() if name not in columns}

    def unfolded(expr: Any) -> Any:
        for _ in rest:  # a meaning may use the others
            expr = expr.xreplace(rest)
        return expr

    typed, derived = unfolded(typed), unfolded(derived)
    is_plain = not (columns or hasattr(typed, "shape") or hasattr(derived, "shape"))
    if is_plain and is_zero(expanded(typed - derived) if (typed - derived).has(Operator) else typed - derived):
        return True
    typed, derived = (unfolded(components(side, columns, system)).doit(conds="none") for side in (typed, derived))
    return is_zero(derived if typed == 0 else typed if derived == 0 else typed - derived)
