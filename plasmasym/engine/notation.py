"""Maths for people: one line of Unicode for the terminal, and LaTeX for pages."""

import re
from typing import Any

from sympy import Derivative, Integral, Limit, Mul, Pow, Rational, S, Subs, Symbol, conjugate, fraction
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.str import StrPrinter

from derivations.coordinates import t
from derivations.operators import Component, Cross, Dot, Dt, Mean, Notation, Operator, OverSource, Product
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, Vector

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau varphi phi chi psi omega "  # noqa: SIM905
        "Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega ell".split(),
        "αβγδεζηθκλμνξρστφφχψωΓΔΘΛΞΣΦΨΩℓ",
        strict=True,
    )
)
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_OPERATORS = {"Grad": "∇", "Div": "div ", "Rot": "rot ", "Laplacian": "Δ"}
_FORMS = {
    "OverSource": "∫ ({}) d³R′",
    "OverVolume": "∫_V ({}) dV",
    "OverSurface": "∫_S ({}) dS",
    "Flux": "∫_S ({})·dS",
    "ClosedFlux": "∮_S ({})·dS",
    "Circulation": "∮_C ({})·dl",
    "Mean": "⟨{}⟩",
    "Component": "[{}]_{}",
}
_RELATIONS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}
_LOOKS_LIKE_A_FUNCTION = re.compile(r"(?<![\w\\])(I|W|f|f_\{tr\}|f_\{long\}|\\epsilon) (?=\\left\()")  # I (L − z)


def _is_name(expr: Any) -> bool:
    return isinstance(expr, Symbol | AppliedUndef)


def _is_open(expr: Any) -> bool:
    """Whether a factor or a power beside it could be taken for a part of it."""
    spread = Derivative | Dt | ExprWithLimits | Limit | Subs | OverSource | Notation | Cross
    return isinstance(expr, spread) and not isinstance(expr, Mean | Component)


def _is_modulus(expr: Any) -> bool:
    """A vector times its own conjugate."""
    return isinstance(expr, Dot) and isinstance(expr.args[1], conjugate) and expr.args[1].args[0] == expr.args[0]


def _operator(expr: Any) -> tuple[Derivative, Any] | None:
    """∂²F/∂z² + c·F as the derivative and c, so that a long integral F is printed once."""
    for slope, other in (expr.args, expr.args[::-1]) if len(expr.args) == 2 else ():
        if isinstance(slope, Derivative) and slope.has(Integral) and other.is_Mul and slope.expr in other.args:
            return slope, Mul(*(factor for factor in other.args if factor != slope.expr))
    return None


def _leading(terms: list[Any]) -> list[Any]:
    """Lead with a number or a positive term: 1 − x, not −x + 1."""
    return sorted(terms, key=lambda term: (term.could_extract_minus_sign(), not term.is_Rational))


class _TextPrinter(StrPrinter):
    printmethod = "_text"

    def _print_Symbol(self, symbol: Symbol) -> str:
        if symbol in QUANTITIES and QUANTITIES[symbol].text:
            return QUANTITIES[symbol].text
        letter, _, index = symbol.name.replace("'", "").partition("_")
        index = index.strip("{}")
        index = index.translate(SUBSCRIPTS) if index.isdigit() else index and f"_{GREEK.get(index, index)}"
        return GREEK.get(letter, letter) + index + "′" * symbol.name.count("'")

    _print_Dummy = _print_Symbol

    def _print_Pi(self, _: Any) -> str:
        return "π"

    def _print_ImaginaryUnit(self, _: Any) -> str:
        return "i"

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_Infinity(self, _: Any) -> str:
        return "∞"

    def _print_Rational(self, number: Rational) -> str:
        return str(super()._print_Rational(number)).replace("-", "−")

    def _print_Integer(self, number: Rational) -> str:
        return str(number.p).replace("-", "−")

    def _print_Float(self, number: Any) -> str:
        return f"{float(number):.10g}"

    def _print_Add(self, expr: Any, order: str | None = None) -> str:
        if self.order != "none" and (found := _operator(expr)):
            return f"({self._slope(found[0].variable_count)} + {self._factor(found[1])}) ({self._print(found[0].expr)})"
        terms = list(expr.args) if self.order == "none" else _leading(self._as_ordered_terms(expr))
        first, *others = (self.parenthesize(term, PRECEDENCE["Add"], strict=not term.is_Add) for term in terms)
        return first + "".join(f" − {term[1:]}" if term.startswith("−") else f" + {term}" for term in others)

    def _print_Mul(self, expr: Any) -> str:
        factors = Mul.make_args(expr) if self.order == "none" else self._ordered(expr)
        sign, above, below = "", [], []
        for place, factor in enumerate(factors):
            if factor.is_Rational and place == 0 and factor != 0:
                sign = "−" if factor < 0 else ""
                above += [S(abs(factor.p))] if abs(factor.p) != 1 else []
                below += [S(factor.q)] if factor.q != 1 else []
            elif factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(factor.base if factor.exp == -1 else Pow(factor.base, -factor.exp, evaluate=False))
            else:
                above.append(factor)
        if len(above) == 1 and not below and _is_open(above[0]):
            return sign + self._print(above[0])
        top, bottom = ("·".join(map(self._factor, part)) for part in (above, below))
        return sign + (top or "1") + ("" if not below else f"/{bottom}" if len(below) == 1 else f"/({bottom})")

    def _ordered(self, expr: Any) -> list[Any]:
        number, rest = expr.as_coeff_Mul()
        return [number, *rest.as_ordered_factors()]

    def _factor(self, factor: Any) -> str:
        shown = self._print(factor)
        loose = precedence(factor) <= PRECEDENCE["Mul"] or _is_open(factor) or shown.startswith("−")
        return f"({shown})" if loose else shown

    def _tight(self, expr: Any) -> str:
        """In brackets, unless it is one symbol or a whole number."""
        bare = expr.is_Symbol or expr in (S.Pi, S.ImaginaryUnit) or (expr.is_Integer and expr >= 0)
        return self._print(expr) if bare else f"({self._print(expr)})"

    def _print_Pow(self, expr: Any, rational: bool = False) -> str:
        base, exponent = expr.args
        if exponent == S.Half:
            return f"√{self._tight(base)}"
        if exponent.is_Rational and exponent < 0:
            return f"1/{self._factor(base if exponent == -1 else Pow(base, -exponent, evaluate=False))}"
        if isinstance(base, Dot):
            closed = not _is_modulus(base)
        else:
            closed = base.is_Function and not isinstance(base, decaying_sqrt | Operator) and not _is_open(base)
        shown = self._print(base) if closed else self._tight(base)
        return shown + (str(exponent).translate(SUPERSCRIPTS) if exponent.is_Integer else f"^{self._tight(exponent)}")

    def _print_Function(self, expr: Any) -> str:
        name, parts = expr.func.__name__, expr.args
        if isinstance(expr, decaying_sqrt):
            return f"√{self._tight(parts[0])}"
        if _is_modulus(expr):
            return f"|{self._print(parts[0])}|²"
        if isinstance(expr, Product):
            left, right = map(self._factor, parts)
            return f"({left}·{right})" if isinstance(expr, Dot) else f"{left}×{right}"
        if name in _FORMS:
            return _FORMS[name].format(*map(self._print, parts))
        if name in ("Along", "Acting"):
            left, right = map(self._factor, parts)
            return f"({left}·∇){self._tight(parts[1])}" if name == "Along" else f"{left}·{right}"
        if isinstance(expr, Dt):
            return self._derivative(parts[0], [(t, 1)])
        if isinstance(expr, Operator):
            nested = isinstance(parts[0], Operator) and not _is_open(parts[0])
            return _OPERATORS[name] + (self._print(parts[0]) if nested else self._tight(parts[0]))
        if name == "Abs":
            return f"|{self._print(parts[0])}|"
        if name == "DiracDelta":
            return f"δ{'′' * sum(parts[1:])}({self._print(parts[0])})"
        name = {"log": "ln", "re": "Re", "im": "Im", "conjugate": "conj"}.get(name, name)
        return f"{self._print(Symbol(name)) if _is_name(expr) else name}({self.stringify(parts, ', ')})"

    def _slope(self, counts: Any, name: str = "") -> str:
        order = sum(count for _, count in counts)
        by = "".join(f"∂{self._print(variable**count)}" for variable, count in counts)
        return f"{self._print(Symbol('∂') ** order)}{name}/{by}"

    def _derivative(self, of: Any, counts: Any) -> str:
        return self._slope(counts, self._print(of)) if _is_name(of) else f"{self._slope(counts)} ({self._print(of)})"

    def _print_Derivative(self, expr: Any) -> str:
        return self._derivative(expr.expr, expr.variable_count)

    def _ends(self, ends: list[Any], start: str = "") -> str:
        *low, high = map(self._print, ends)
        return "".join(f"_({start}{end})" for end in low) + f"^({high})"

    def _print_Integral(self, expr: Any) -> str:
        signs = (f"∫{self._ends(ends) if ends else ''}" for _, *ends in reversed(expr.limits))
        over = (f"d{self._print(variable)}" for variable, *_ in expr.limits)
        return " ".join([*signs, f"({self._print(expr.function)})", *over])

    def _print_Sum(self, expr: Any, sign: str = "∑") -> str:
        signs = (sign + self._ends(ends, f"{self._print(index)}=") for index, *ends in reversed(expr.limits))
        return " ".join([*signs, f"({self._print(expr.function)})"])

    def _print_Product(self, expr: Any) -> str:
        return self._print_Function(expr) if isinstance(expr, Product) else self._print_Sum(expr, "∏")  # ours, SymPy's

    def _print_Limit(self, expr: Any) -> str:
        value, variable, end = map(self._print, expr.args[:3])
        side = "" if expr.args[2].is_infinite else {"+": "⁺", "-": "⁻"}.get(str(expr.args[3]), "")
        return f"lim_({variable}→{end}{side}) ({value})"

    def _print_Subs(self, expr: Any) -> str:
        at = (f"{self._print(old)}={self._print(new)}" for old, new in zip(expr.variables, expr.point, strict=True))
        return f"({self._print(expr.expr)})|_({', '.join(at)})"

    def _print_Piecewise(self, expr: Any) -> str:
        cases = (
            self._print(value) + (" otherwise" if when is S.true else f" if {self._print(when)}")
            for value, when in expr.args
        )
        return "{" + "; ".join(cases) + "}"

    def _print_Relational(self, expr: Any) -> str:
        return f"{self._print(expr.lhs)} {_RELATIONS.get(expr.rel_op, expr.rel_op)} {self._print(expr.rhs)}"

    def _print_And(self, expr: Any) -> str:
        return self.stringify(expr.args, " and ", PRECEDENCE["And"])

    def _print_Or(self, expr: Any) -> str:
        return self.stringify(expr.args, " or ", PRECEDENCE["Or"])

    def _print_MatrixBase(self, matrix: Any) -> str:
        if matrix.shape == (3, 1):  # the components of a vector
            return f"({self.stringify(list(matrix), ', ')})"
        return "[" + ", ".join(f"[{self.stringify(row, ', ')}]" for row in matrix.tolist()) + "]"


class _LatexPrinter(LatexPrinter):
    def _symbol(self, symbol: Symbol) -> str:
        if symbol in QUANTITIES and QUANTITIES[symbol].latex:
            return QUANTITIES[symbol].latex
        name = symbol.name.replace("'", "")  # SymPy takes a prime for a part of the letter's name
        shown = str(self._deal_with_super_sub(name))
        if re.fullmatch("[a-z]{3,}", shown):
            shown = rf"\text{{{shown}}}"
        if isinstance(symbol, Vector):
            shown = re.sub(r"^[^_^]+", r"\\vec{\g<0>}", shown)
        return shown + "'" * symbol.name.count("'")

    def _print(self, expr: Any, **settings: Any) -> str:
        if isinstance(expr, Symbol):
            return self._symbol(expr)
        if _is_modulus(expr) and not settings:
            return rf"\left|{self._print(expr.args[0])}\right|^{{2}}"
        return r"\mathrm{e}" if expr is S.Exp1 else str(super()._print(expr, **settings))  # a plain e is the charge

    def _needs_mul_brackets(self, expr: Any, first: bool = False, last: bool = False) -> bool:
        reaches_on = isinstance(expr, Derivative) and not _is_name(expr.expr) and not last
        return not _is_modulus(expr) and (reaches_on or bool(super()._needs_mul_brackets(expr, first, last)))

    def _print_conjugate(self, expr: Any, exp: str | None = None) -> str:
        """A star, since a browser does not stretch a bar over a long expression."""
        inner = self._print(expr.args[0])
        shown = f"{inner}^{{*}}" if expr.args[0].is_Symbol and "^" not in inner else rf"\left({inner}\right)^{{*}}"
        return shown if exp is None else rf"\left({shown}\right)^{{{exp}}}"

    def _slope(self, counts: Any, name: str = "") -> str:
        order = sum(count for _, count in counts)
        by = " ".join(rf"\partial {self._print(variable**count)}" for variable, count in counts)
        return rf"\frac{{\partial{f'^{{{order}}}' * (order != 1)}{name}}}{{{by}}}"

    def _print_Derivative(self, expr: Any) -> str:
        of, counts = self._print(expr.expr), expr.variable_count
        return self._slope(counts, f" {of}") if _is_name(expr.expr) else rf"{self._slope(counts)} \left({of}\right)"

    def _as_ordered_terms(self, expr: Any, order: str | None = None) -> list[Any]:
        terms = list(super()._as_ordered_terms(expr, order))
        return terms if self.order == "none" else _leading(terms)

    def _print_Add(self, expr: Any, order: str | None = None) -> str:
        if self.order == "none" or not (found := _operator(expr)):
            return str(super()._print_Add(expr, order))
        operator = f"{self._slope(found[0].variable_count)} + {self.parenthesize(found[1], PRECEDENCE['Add'])}"
        return rf"\left({operator}\right) \left[{self._print(found[0].expr)}\right]"

    def _print_ExpBase(self, expr: Any, exp: str | None = None) -> str:
        shown = str(super()._print_ExpBase(expr, exp))
        return shown.replace("e^", r"\mathrm{e}^", 1) if expr.args[0].is_Number else shown  # e² is the charge squared

    def _print_Mul(self, expr: Any) -> str:
        """Keep integrals and derivatives out of a fraction's numerator."""
        tall = [part for part in expr.args if isinstance(part, Operator | Integral) and not isinstance(part, Product)]
        tall += [part for part in expr.args if part.is_Add and _operator(part)]
        rest = Mul(*(part for part in expr.args if part not in tall))
        if len(tall) != 1 or self.order == "none" or fraction(rest)[1] == 1 or rest.is_Add:
            return _LOOKS_LIKE_A_FUNCTION.sub(r"\1 \\cdot ", super()._print_Mul(expr))
        return f"{self._print(rest)} {self._print(tall[0])}"


def text(expr: Any, *, as_written: bool = False) -> str:
    """One line such as ``20·√ε·k₀²·l²``. ``as_written`` keeps the order of an unevaluated expression."""
    return str(_TextPrinter({"order": "none" if as_written else None}).doprint(expr))


def latex(expr: Any, *, as_written: bool = False) -> str:
    settings = {"ln_notation": True, "order": "none" if as_written else None}
    return str(_LatexPrinter(settings).doprint(expr))


def unit_text(unit: str) -> str:
    """``A*m^-2`` as ``A·m⁻²``; nothing for a pure number."""
    shown = re.sub(r"\^(-?\d+)", lambda found: found[1].translate(SUPERSCRIPTS), unit)
    return "" if unit == "1" else shown.replace("*", "·").replace("ohm", "Ω")
