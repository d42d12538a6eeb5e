"""Where the series model of a sheath holds, and where the wire solver follows the sheath's waves.

With l = ln((a + t)/a) and Λ = ln(L/(a + t)) − 1, the series model is proportional to Q/ε, where Q = Λ + ε·l. The
thresholds are measured against the solver, by benchmarks/sheath.py.
"""

from sympy import Abs, Basic, Expr, Rational, exp, im, log, re

from derivations.probe_symbols import t_s
from derivations.sheath.series import EDGE
from derivations.symbols import L, a
from plasmasym.antennas.formulas.regular import VACUUM, vanishes
from plasmasym.engine.numerics.program import actual

BARE = vanishes(t_s)
FINEST = 64  # the largest qL of a wave along a sheath that the solver's mesh follows
THIN = actual(20 * EDGE) <= L * (1 + Rational(1, 10**8))  # rounding must not decide a round ratio
_LAYER, _OUTSIDE = (re(log(actual(x)), evaluate=False) for x in (EDGE / a, L / EDGE))


def _size(value: Expr) -> Expr:
    return Abs(actual(value), evaluate=False)


def _parts(epsilon: Expr) -> tuple[Expr, Expr]:
    return re(actual(epsilon), evaluate=False), im(actual(epsilon), evaluate=False)


def _sum(epsilon: Expr) -> Expr:
    return _OUTSIDE - 1 + actual(epsilon) * _LAYER


def off_dip(epsilon: Expr) -> Basic:
    """Where the two reactances nearly cancel, the charge does not stay even along the arm."""
    return BARE | VACUUM | (_parts(epsilon)[0] >= 0) | (_size(_sum(epsilon)) > 3)


def off_peak(epsilon: Expr) -> Basic:
    """Where the plasma lets little flux in, the flux runs along the sheath."""
    return BARE | VACUUM | (_size(epsilon) * _size(_sum(epsilon)) * L > 60 * EDGE * _size(1 - epsilon))


def no_ringing(epsilon: Expr, followed_to: int = 0) -> Basic:
    """A wave along the sheath has q·(a + t) ≈ 1/(exp(y) − 1), with y = −ε·l.

    It does not ring if it doesn't exist, is too long for the arm, or dies out on it. One with qL below
    ``followed_to`` is let pass.
    """
    real, imaginary = _parts(epsilon)
    y = -real * _LAYER
    absent = (actual(y - _OUTSIDE) > -1) | (actual(-real - real * _LAYER / 2) < Rational(9, 10))
    damped = actual(Abs(imaginary) * _LAYER * exp(-y) * (1 + y**2) * L) > EDGE * y**2  # |Im q|·L > 1
    followed = (real < -1) & (actual(followed_to * EDGE * (exp(y) - 1)) > L) if followed_to else False
    return BARE | VACUUM | absent | damped | followed
