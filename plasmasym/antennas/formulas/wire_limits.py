"""Where each approximation for a wire dipole holds. The tests measure the stated accuracy against the wire solver."""

from sympy import Abs, Basic, Rational, re

from derivations.symbols import L, a, b, epsilon, k
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import sheath_limits as sheath
from plasmasym.engine.numerics.parts import Assumption
from plasmasym.engine.numerics.program import actual

TOLERANCE = 0.12  # |Z − Z_solver|/|Z_solver| inside the limits, with the solver's default gap
_FOR = f"(for {TOLERANCE:.0%} of |Z|)"


def _slender(ratio: int) -> Basic:
    return actual(L) >= (ratio - Rational(1, 10**6)) * a  # rounding must not decide a round ratio


def _shorter(phase: str, size: str) -> Basic:
    return (re(k) * L < Rational(phase)) & (Abs(k) * L < Rational(size))


MEDIUM = (assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.NO_PRESSURE, assume.NO_SHEATH, *assume.PLASMA)
THIN = Assumption("the wire is thin, L/a ≥ 50, and its radius is not zero", (actual(a) > 0) & _slender(50))
NOT_STATIC = Assumption("the frequency and the length are not zero, |k|L > 1e-9", Abs(k) * L > Rational(1, 10**9))
_WIRE = (THIN, NOT_STATIC, Assumption("the wire conducts perfectly"))

SOLVER = (
    *_WIRE,
    Assumption("the wire is thin against the wave, |k|a < 0.25", Abs(k) * a < Rational(1, 4)),
    Assumption("the sheath is thin, L/(a + t) ≥ 20, so that its ends matter little", sheath.BARE | sheath.THIN),
    Assumption(
        f"a wave that rings along the sheath is long enough for the mesh, qL < {sheath.FINEST} (collisions damp it)",
        sheath.no_ringing(epsilon, sheath.FINEST),
    ),
    *(assume.VACUUM_SHEATH if x is assume.NO_SHEATH else x for x in MEDIUM),
)
LINE_MODEL = (
    Assumption(
        f"the wire is too short to radiate much, Re kL < 0.8, and |k|L < 1.2, or < 2.5 if L/a ≥ 300 {_FOR}",
        _shorter("0.8", "1.2") | (_shorter("0.8", "2.5") & _slender(300)),
    ),
    *_WIRE,
    *MEDIUM,
)
HALLEN = (
    Assumption(
        f"the first order is enough: L/a ≥ 200 and |k|L < 1, or L/a ≥ 1000, Re kL < 1.3 and |k|L < 4 {_FOR}",
        (_shorter("1", "1") & _slender(200)) | (_shorter("1.3", "4") & _slender(1000)),
    ),
    *_WIRE,
    *MEDIUM,
)
INDUCED_EMF = (
    Assumption(
        f"the current is nearly sinusoidal: |k|L < 5, and Re kL < 1.2, or < 2.05 if L/a ≥ 1000 {_FOR}",
        _shorter("1.2", "5") | (_shorter("2.05", "5") & _slender(1000)),
    ),
    *_WIRE,
    assume.NO_COLLISIONS,
    *MEDIUM,
)
MUTUAL = (
    Assumption(
        "the currents are nearly sinusoidal, |k|L < 5 and Re kL < 1.65 (above the cut-off, for 20% of |Z₁₂|)",
        _shorter("1.65", "5"),
    ),
    Assumption("the spacing is not zero", actual(b) > 0),
    NOT_STATIC,
    Assumption("the wires are thin, L/a ≥ 1000, and many radii apart"),
    assume.NO_COLLISIONS,
    *MEDIUM,
)
