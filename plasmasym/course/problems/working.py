"""A problem, and its solution as it is written down: a step at a time, each with its reason and its marks."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from inspect import getdoc
from typing import Any

from sympy import Expr, Mul, Pow, S, Symbol, sympify

from derivations import symbols as s
from plasmasym.course.variation import Numbers, Range, as_floats, filled, if_valid
from plasmasym.engine.notation import latex

CONSTANTS = {x: float(value) for x, value in s.CODATA.items()}
CONSTANTS[s.Z_0] = CONSTANTS[s.mu_0] * CONSTANTS[s.c]
CONSTANTS[s.epsilon_0] = 1 / (CONSTANTS[s.Z_0] * CONSTANTS[s.c])
_PREFIXES = dict(zip(range(-15, 12, 3), ["f", "p", "n", "µ", "m", "", "k", "M", "G"], strict=True))
_PREFIXED = {"Hz", "m", "s", "Ω", "W", "V", "A", "F", "H", "T", "V/m", "A/m", "W/m²", "C/m", "J/m³", "W/m³", "Pa"}
_SCALES = {"°": math.pi / 180, "%": 0.01}


def _digits(value: float, digits: int) -> str:
    """With its trailing zeros, and no exponent."""
    return f"{Decimal(f'{value:.{digits - 1}e}'):f}"


def quantity(value: complex, unit: str = "", digits: int = 4) -> str:
    """An SI value as LaTeX, with a prefix where one is usual."""
    value /= _SCALES.get(unit, 1)
    power = math.floor(math.log10(float(f"{abs(value):.{digits}g}"))) if value else 0
    if unit in _PREFIXED and (thousands := power // 3 * 3) in _PREFIXES:
        power, unit, factor = thousands, _PREFIXES[thousands] + unit, ""
    elif -3 <= power < digits:
        power, factor = 0, ""
    else:
        factor = f"\\times10^{{{power}}}"
    real, imaginary = (_digits(x / 10**power, digits) for x in (value.real, abs(value.imag)))
    if value.imag:
        sign = "-" if value.imag < 0 else "+"
        real = f"({real} {sign} {imaginary}\\,i)" if value.real else f"{sign}{imaginary}\\,i"
    return real + factor + {"": "", "°": "^\\circ", "%": "\\,\\%"}.get(unit, f"\\ \\text{{{unit}}}")


def _under_one_root(product: Expr) -> Expr:
    """√(kT/m), where SymPy has √k·√T/√m."""
    roots = [x for x in product.args if x.is_Pow and abs(x.exp) == S.Half]
    if len(roots) < 2:
        return product
    root = Pow(Mul(*(x**2 for x in roots)), S.Half, evaluate=False)
    return Mul(*(x for x in product.args if x not in roots), root, evaluate=False) if roots != [*product.args] else root


def _equation(name: Expr | str, expr: Expr) -> str:
    sides = (Symbol(name) if isinstance(name, str) else name, expr)
    shown = (latex(side.replace(lambda x: x.is_Mul, _under_one_root)) for side in dict.fromkeys(sides))
    return re.sub(r"\\operatorname\{a(sin|cos|tan)\}", r"\\arc\1", " = ".join(shown)).replace("{im}", "{Im}")


@dataclass
class Part:
    question: str
    steps: list[tuple[str, str, int]] = field(default_factory=list)  # the reason, an equation in LaTeX, the marks

    @property
    def marks(self) -> int:
        return sum(marks for *_, marks in self.steps)


@dataclass
class Working:
    """A problem's function writes on this. It evaluates each formula with all that is known so far."""

    statement: str
    known: dict[Symbol, Any] = field(default_factory=lambda: dict(CONSTANTS))
    parts: list[Part] = field(default_factory=list)
    results: dict[str, complex] = field(default_factory=dict)
    neglected: list[tuple[str, float, float]] = field(default_factory=list)  # what, its share, and the most allowed

    @property
    def marks(self) -> int:
        return sum(part.marks for part in self.parts)

    @property
    def is_sound(self) -> bool:
        return all(share <= limit for _, share, limit in self.neglected)

    def given(self, values: Mapping[Symbol, Any]) -> None:
        for symbol, value in values.items():
            self.known[symbol] = self.value(value)

    def value(self, expr: Any) -> Any:
        number = complex(sympify(sympify(expr, strict=True).xreplace(self.known), strict=True))
        real, imaginary = (x if abs(x) > 1e-12 * abs(number) else 0.0 for x in (number.real, number.imag))
        return complex(real, imaginary) if imaginary else real

    def ask(self, question: str) -> None:
        self.parts.append(Part(question))

    def say(self, reason: str, marks: int = 1) -> None:
        self.parts[-1].steps.append((reason, "", marks))

    def derive(self, reason: str, name: Expr | str, expr: Expr, marks: int = 1) -> Expr:
        """A step whose result is a formula."""
        self.parts[-1].steps.append((reason, _equation(name, expr), marks))
        return expr

    def find(self, reason: str, name: Expr | str, expr: Expr, unit: str = "", marks: int = 1) -> Any:
        """A step whose result is a number, which later steps may use if its name is a symbol."""
        self.results[str(name).lstrip("_")] = value = self.value(expr)
        if isinstance(name, Symbol):
            self.known[name] = value
        self.parts[-1].steps.append((reason, f"{_equation(name, expr)} = {quantity(value, unit)}", marks))
        return value

    def neglect(self, what: str, share: Any, limit: float = 0.1) -> None:
        """Something that the model leaves out, and its estimated share. No student gets numbers past the limit."""
        self.neglected.append((what, abs(self.value(share)), limit))


@dataclass(frozen=True)
class Problem:
    lecture: int
    title: str
    numbers: Numbers
    solve: Callable[..., None]

    def _on_paper(self, chosen: Mapping[str, float | str]) -> Callable[..., Working]:
        def work(**numbers: float) -> Working:
            self.solve(working := Working(filled(self.numbers.text, chosen)), **numbers)
            return working

        return work

    def worked(self, student: str | None = None) -> Working:
        """With the public numbers, or with a student's: each differs from the public one, and the model holds."""
        public = as_floats(self.numbers.public)
        if student is None:
            return self._on_paper(self.numbers.public)(**public)
        fresh = (x for x in self.numbers.draws(student) if all(x[name] != public[name] for name in public))
        tried = (if_valid(self._on_paper(chosen), chosen) for chosen in fresh)
        return next(working for working in tried if working and working.is_sound)


def problem(lecture: int, title: str, **numbers: Range) -> Callable[[Callable[..., None]], Problem]:
    """Declare a problem. The docstring states it, with a <<place>> for each of the numbers that vary."""
    return lambda solve: Problem(lecture, title, Numbers(" ".join((getdoc(solve) or "").split()), numbers), solve)
