"""Where each approximation for a wire dipole holds. The tests measure every limit against the wire solver."""

from sympy import Abs, Rational, re, sin

from derivations.symbols import L, a, b, k
from plasmasym.formulas import assumptions as assume
from plasmasym.formulas.parts import Assumption
from plasmasym.formulas.program import actual

MEDIUM = (assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.NO_PRESSURE, assume.NO_SHEATH, *assume.PLASMA)
THIN = Assumption("the wire is thin, L/a ≥ 50, and its radius is not zero", (actual(a) > 0) & (actual(L) >= 50 * a))
NOT_STATIC = Assumption("the wire is not vanishingly short, |k|L > 1e-9", Abs(k * L) > Rational(1, 10**9))
_FED = Assumption("the feed is clear of a node of the current", (re(k) * L < 2) | (Abs(sin(k * L)) > Rational(1, 2)))

LINE_MODEL = (THIN, NOT_STATIC, Assumption("the wire is short, Re kL < 1", re(k) * L < 1), *MEDIUM)
HALLEN = (THIN, NOT_STATIC, Assumption("|k|L < 2", Abs(k) * L < 2), *MEDIUM)
INDUCED_EMF = (THIN, NOT_STATIC, _FED, assume.NO_COLLISIONS, *MEDIUM)
MUTUAL = (NOT_STATIC, _FED, Assumption("the dipoles are apart", actual(b) > 0), assume.NO_COLLISIONS, *MEDIUM)
SOLVER = (THIN, NOT_STATIC, *MEDIUM)
