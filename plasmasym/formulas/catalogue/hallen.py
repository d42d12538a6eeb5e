"""The impedance of a wire dipole in Hallén's first order."""

from fractions import Fraction
from math import factorial

from sympy import Abs, Add, EulerGamma, Expr, I, Mul, Piecewise, Rational, Symbol, cos, exp, sin

from derivations import hallen, hallen_functions
from derivations.hallen_functions import Ein, in_closed_form
from derivations.symbols import Z_A, L, Omega, Z_c, alpha_1, beta_1, epsilon_0, k
from plasmasym.formulas import regular, wire_limits
from plasmasym.formulas.formula import formula
from plasmasym.formulas.parameters import Values
from plasmasym.formulas.parts import Forms
from plasmasym.formulas.precision import MAX_DIGITS
from plasmasym.formulas.program import actual

_x = Symbol("ikL")
_gamma = Symbol("gamma_E", positive=True)  # programs hold rational constants only
_GAMMA_DIGITS = 2 * MAX_DIGITS
_TERMS = 24


def _scaled(expr: Expr) -> Expr:
    """Times exp(−ikL), which leaves no exponential that grows."""
    return (in_closed_form(expr) * exp(-_x)).expand(log=False).xreplace({EulerGamma: _gamma})


def _series(expr: Expr, first: int) -> Expr:
    """The power series of a sum of terms c·exp(±x)·Ein(nx), divided by x to the power ``first``."""
    terms = []
    for term in Add.make_args(expr):
        weight, rest = term.as_independent(_x, as_Add=False)
        rate = sum(int(wave.exp / _x) for wave in rest.atoms(exp))
        own = [Fraction(rate**n, factorial(n)) for n in range(_TERMS)]
        for multiple in (int(call.args[0] / _x) for call in rest.atoms(Ein)):
            ein = [Fraction(-((-multiple) ** n), n * factorial(n)) if n else Fraction() for n in range(_TERMS)]
            own = [sum((own[j] * ein[n - j] for j in range(n)), Fraction()) for n in range(_TERMS)]
        terms += [Mul(Rational(part), weight, _x ** (n - first)) for n, part in enumerate(own)]
    return Add(*terms)


def _rearranged(derived: Expr) -> Expr:
    """Finite far below the plasma frequency, and with every digit of a short wire's resistance."""
    top, bottom = cos(k * L) + alpha_1 / Omega, sin(k * L) + beta_1 / Omega
    scale = (derived * bottom / top).subs(Z_c, k * regular.over_omega_epsilon / epsilon_0)
    parts = {alpha_1: hallen_functions.alpha(), beta_1: hallen_functions.beta()}
    top, bottom = (x.rewrite(exp).xreplace(parts).xreplace({k: _x / (I * L)}).expand() for x in (top, bottom))
    short = scale.subs(k, 1 / (I * L)) * _series(top, 0) / _series(bottom, 1)
    # The series serves wherever what it leaves out is lost in rounding, at the precision in use.
    left_out = (4 * Abs(_x)) ** (_TERMS - 4) / factorial(_TERMS - 4)
    return Piecewise((short, actual(1 + left_out) <= 1), (scale * _scaled(top) / _scaled(bottom), True))


@formula(Z_A, *wire_limits.HALLEN, equations=["I.104"], complex_valued=True)
def hallen_impedance(
    *, frequency: Values, density: Values, arm_length: Values, radius: Values, collision_rate: Values = 0
) -> Forms:
    """Input impedance of a thin wire dipole, in Hallén's first order.

    The expansion is in King's Ω = 2 ln(2L/a), not in the preprint's 2 ln(ka), and the feed gap is narrow.
    """
    definitions = {
        Omega: hallen_functions.thickness(),
        alpha_1: in_closed_form(hallen_functions.alpha()),
        beta_1: in_closed_form(hallen_functions.beta()),
        _x: I * k * L,
        _gamma: Rational(str(EulerGamma.evalf(_GAMMA_DIGITS))),
    }
    return Forms([hallen.impedance()], [_rearranged(hallen.impedance())], definitions)
