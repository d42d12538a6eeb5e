"""The assumptions that formulas share. Each text completes the sentence "It assumes that ..."."""

from sympy import Abs, Rational, re

from derivations.symbols import N_0, L, R, T_e, c, epsilon, gamma_e, k, k_B, k_s, l, m_e, omega, q
from plasmasym.antennas.formulas.regular import VACUUM, omega2_epsilon, omega_p2
from plasmasym.engine.numerics.parts import Assumption
from plasmasym.engine.numerics.program import actual

_thermal_speed2 = k_B * T_e / m_e  # (λ_D·ω_p)²
# Up to this k·λ_D, Landau's root has Im ω < 1.1% of Re ω, and the fluid's frequency is within 3%: see docs/warm.md.
_DAMPED = Rational(3, 10)

UNIFORM = Assumption("the plasma is uniform, unbounded and at rest")
UNMAGNETIZED = Assumption("there is no static magnetic field")
LINEAR = Assumption("the fields are weak enough for a linear response")
PLASMA = (UNIFORM, UNMAGNETIZED, LINEAR)
NO_SHEATH = Assumption("there is no sheath around the antenna")
VACUUM_SHEATH = Assumption("the sheath is a vacuum layer with a sharp edge")
POINT_SOURCE = Assumption("the antenna is much shorter than the distance and than every wavelength")
NO_COLLISIONS = Assumption("collisions are negligible")
NO_PRESSURE = Assumption("the electrons are cold, so that no plasma wave is excited")
MAXWELLIAN = Assumption("the electrons are Maxwellian")
FLUID = Assumption("the electrons are a fluid with one adiabatic index")

IONS_AT_REST = Assumption(
    "the frequency is above the plasma frequency of protons, f > f_p/43", actual(omega) ** 2 > omega_p2 / 43**2
)
OFF_CUTOFF = Assumption(  # the protons that we leave out would shift ε there by 0.0005
    "the frequency is clear of the plasma frequency, |ε| > 0.001", Abs(epsilon) > Rational(1, 1000)
)
PROPAGATING = Assumption("the waves propagate, ε > 0", actual(epsilon) > 0)
OFF_SOURCE = Assumption(
    "the distance is more than zero and than the spacing of the electrons, r³·N > 1",
    (actual(R) ** 3 * N_0 > 1) | (VACUUM & (actual(R) > 0)),
)
SHORT = Assumption(  # a thin wire of arm length l radiates 1 + 2(kl)²/15 times as much
    "the antenna is short against the electromagnetic wave, k·l < 0.27 (for 1%)", re(k) * l < Rational(27, 100)
)
SHORT_ARM = Assumption(  # or a standing wave replaces the assumed current
    "the arm is short against the electromagnetic wave, k·L < 0.27", re(k) * L < Rational(27, 100)
)
SHORT_IN_ANY_PLASMA = Assumption(  # or the wire's inductance counts: kL·cot kL is then within 2.5% of 1
    "the arm is short against the electromagnetic wave and the skin depth, |k|·L < 0.27", Abs(k) * L < Rational(27, 100)
)
SHORT_FOR_PLASMA_WAVE = Assumption(  # a uniform current radiates 1 − (k_s·l)²/20 times as much
    "the antenna is short against the plasma wave, k_s·l < 0.44 "
    "(for 1%, or 2% with a triangular current; past it the result is too high, so use plasma_wave_resistance)",
    (re(k_s) * l < Rational(44, 100)) | VACUUM,
)
WARM = Assumption(
    "the temperature is high enough for a Debye sphere to hold many electrons, N·λ_D³ > 1",
    (actual(N_0) ** 2 * _thermal_speed2**3 > omega_p2**3) | (VACUUM & (actual(T_e) > 0)),
)
NONRELATIVISTIC = Assumption(
    "the temperature is not relativistic, k_B·T < 0.01·m·c²", _thermal_speed2 / c**2 < Rational(1, 100)
)
_UNDAMPED = "the plasma wave escapes Landau damping, k_s·λ_D < 0.3 (for 3% in its frequency, not in its strength)"
_undamped = omega2_epsilon / gamma_e < _DAMPED**2 * omega_p2
UNDAMPED = Assumption(_UNDAMPED, _undamped)
UNDAMPED_IF_ANY = Assumption(_UNDAMPED, _undamped | VACUUM)
UNDAMPED_WAVENUMBER = Assumption(_UNDAMPED, actual(q) ** 2 * _thermal_speed2 < _DAMPED**2 * omega_p2)
