"""Maths for people: one line of Unicode for the terminal, and LaTeX for pages."""

import re
from typing import Any

from sympy import Integral, Mul, Pow, Rational, S, Symbol, fraction
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.str import StrPrinter

from derivations.operators import Cross, Dot, Operator, OverSource, Product
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES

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
_OPERATORS = {"Grad": "∇", "Div": "div ", "Rot": "rot ", "Laplacian": "Δ", "Dt": "∂/∂t "}
_RELATIONS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}
_LOOKS_LIKE_A_FUNCTION = re.compile(r"(?<![\w\\])(I|W|f|f_\{tr\}|f_\{long\}|\\epsilon) (?=\\left\()")  # I (L − z)


class _TextPrinter(StrPrinter):
    printmethod = "_text"

    def _print_Symbol(self, symbol: Symbol) -> str:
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
        terms = list(expr.args) if self.order == "none" else self._as_ordered_terms(expr)
        if self.order != "none":  # lead with a number or a positive term: 1 − x, not −x + 1
            terms.sort(key=lambda term: (term.could_extract_minus_sign(), not term.is_Rational))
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
        top, bottom = ("·".join(map(self._factor, part)) for part in (above, below))
        return sign + (top or "1") + ("" if not below else f"/{bottom}" if len(below) == 1 else f"/({bottom})")

    def _ordered(self, expr: Any) -> list[Any]:
        number, rest = expr.as_coeff_Mul()
        return [number, *rest.as_ordered_factors()]

    def _factor(self, factor: Any) -> str:
        shown = self._print(factor)
        loose = precedence(factor) <= PRECEDENCE["Mul"] or isinstance(factor, Cross) or shown.startswith("−")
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
        closed = base.is_Function and (isinstance(base, Dot) or not isinstance(base, decaying_sqrt | Operator))
        shown = self._print(base) if closed else self._tight(base)
        return shown + (str(exponent).translate(SUPERSCRIPTS) if exponent.is_Integer else f"^{self._tight(exponent)}")

    def _print_Function(self, expr: Any) -> str:
        name, parts = expr.func.__name__, expr.args
        if isinstance(expr, decaying_sqrt):
            return f"√{self._tight(parts[0])}"
        if isinstance(expr, Product):
            left, right = map(self._factor, parts)
            return f"({left}·{right})" if isinstance(expr, Dot) else f"{left}×{right}"
        if isinstance(expr, OverSource):
            return f"∫[{self._print(parts[0])}]d³R′"
        if isinstance(expr, Operator):
            nested = isinstance(parts[0], Operator) and not isinstance(parts[0], Cross)
            return _OPERATORS[name] + (self._print(parts[0]) if nested else self._tight(parts[0]))
        if name == "Abs":
            return f"|{self._print(parts[0])}|"
        name = {"log": "ln", "re": "Re", "im": "Im", "conjugate": "conj"}.get(name, name)
        return f"{self._print(Symbol(name))}({self.stringify(parts, ', ')})"

    def _print_Derivative(self, expr: Any) -> str:
        power = {1: ""}.get(expr.derivative_count, str(expr.derivative_count).translate(SUPERSCRIPTS))
        by = "".join(f"∂{self._print(variable**count)}" for variable, count in expr.variable_count)
        return f"∂{power}/{by} {self._factor(expr.expr)}"

    def _print_Integral(self, expr: Any) -> str:
        shown = self._print(expr.function)
        for variable, *ends in expr.limits:
            span = f" from {self._print(ends[0])} to {self._print(ends[1])}" if ends else ""
            shown = f"∫[{shown} d{self._print(variable)}{span}]"
        return shown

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
        return f"({self.stringify(list(matrix), ', ')})"


class _LatexPrinter(LatexPrinter):
    def _print_Symbol(self, symbol: Symbol, style: str = "plain") -> str:
        typeset = QUANTITIES[symbol].latex if symbol in QUANTITIES else ""
        return typeset or str(super()._print_Symbol(symbol, style))

    def _print(self, expr: Any, **settings: Any) -> str:
        return r"\mathrm{e}" if expr is S.Exp1 else str(super()._print(expr, **settings))  # a plain e is the charge

    def _print_ExpBase(self, expr: Any, exp: str | None = None) -> str:
        shown = str(super()._print_ExpBase(expr, exp))
        return shown.replace("e^", r"\mathrm{e}^", 1) if expr.args[0].is_Number else shown  # e² is the charge squared

    def _print_Mul(self, expr: Any) -> str:
        """Keep integrals and derivatives out of a fraction's numerator."""
        tall = [part for part in expr.args if isinstance(part, Operator | Integral) and not isinstance(part, Product)]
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
