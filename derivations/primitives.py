"""The functions, beyond the elementary ones, that a result may contain."""

from typing import Any

from sympy import Expr, Function, I, Mul, erfc, exp, expint, pi, sqrt


class decaying_sqrt(Function):
    """The square root with Im ≤ 0, positive for a positive argument.

    Under exp(+iωt) it makes exp(−ikR) travel outwards and decay. The principal root of a negative
    number has Im > 0, and would make the wave grow.
    """

    @classmethod
    def eval(cls, z: Expr) -> Expr | None:
        if z.is_nonnegative:
            return sqrt(z)
        if z.is_nonpositive:
            return -I * sqrt(-z)
        if positive := [factor for factor in Mul.make_args(z) if factor.is_positive]:
            return sqrt(Mul(*positive)) * cls(z / Mul(*positive))
        return None

    @staticmethod
    def in_mpmath(mp: Any, z: Any) -> Any:
        """The value at a number, in the mpmath context ``mp``."""
        root = mp.sqrt(z)
        return -root if mp.im(root) > 0 else root

    def _eval_power(self, exponent: Expr) -> Expr | None:
        return self.args[0] ** (exponent / 2) if exponent.is_even else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return 1 / (2 * self)

    def _eval_evalf(self, prec: int) -> Expr | None:
        if not self.args[0].is_number:
            return None
        root = sqrt(self.args[0]).evalf(prec // 3 + 1)  # prec is in bits
        return -root if root.as_real_imag()[1] > 0 else root

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        root = rf"\sqrt{{{printer._print(self.args[0])}}}"
        return root if exp is None else rf"\left({root}\right)^{{{exp}}}"

    def _pretty(self, printer: Any) -> Any:
        return printer._print_nth_root(self.args[0], 2)


class scaled_e1(Function):
    """eᶻE₁(z). It stays of modest size for Re z ≥ 0, where Si and Ci of an imaginary argument overflow."""

    def closed_form(self) -> Expr:
        return exp(self.args[0]) * expint(1, self.args[0])

    def fdiff(self, argindex: int = 1) -> Expr:
        return self - 1 / self.args[0]

    def _eval_evalf(self, prec: int) -> Expr | None:
        return self.closed_form()._eval_evalf(prec) if self.args[0].is_number else None

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        shown = rf"\tilde E_1\!\left({printer._print(self.args[0])}\right)"
        return shown if exp is None else f"{shown}^{{{exp}}}"


class faddeeva(Function):
    """w(z) = exp(−z²)·erfc(−iz), by DLMF 7.2.3."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return 2 * I / sqrt(pi) - 2 * self.args[0] * self

    def _eval_evalf(self, prec: int) -> Expr | None:
        (x,) = self.args
        return (exp(-(x**2)) * erfc(-I * x))._eval_evalf(prec) if x.is_number else None

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        shown = rf"w\!\left({printer._print(self.args[0])}\right)"
        return shown if exp is None else f"{shown}^{{{exp}}}"
