"""Where the kinetic antenna holds, and where its numerics have been checked."""

from sympy import Abs, Basic, Expr, Rational

from derivations.probe_symbols import T_h, T_p, V_flow, d_spheres, eta_h, kappa, kappa_h
from derivations.symbols import L, T_e, a, c, k, k_B, m_e, omega
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas.regular import VACUUM, omega_p2, vanishes
from plasmasym.engine.numerics.parts import Assumption
from plasmasym.engine.numerics.program import actual

_SLACK = 1 + Rational(1, 10**6)  # rounding must not decide a round ratio
_speed2 = k_B * T_e / m_e  # (λ_D·ω_p)²
_NO_HALO, _NO_FLOW = vanishes(eta_h), vanishes(V_flow)


def _between(low: str, value: Expr, high: str, unit: Expr) -> Basic:
    """For a value and a unit that are given by their squares."""
    return (value * _SLACK >= Rational(low) ** 2 * unit) & (value <= Rational(high) ** 2 * _SLACK * unit)


def _antenna(length: Expr, name: str, half: Expr) -> tuple[Assumption, ...]:
    return (
        Assumption(
            f"{name} is from 0.1 to 300 Debye lengths",
            _between("0.1", actual(length) ** 2 * omega_p2, "300", _speed2) | VACUUM,
        ),
        Assumption(
            "the antenna is short against the electromagnetic wave, |k|·L < 0.27 for the half-length L",
            Abs(k) * half < Rational(27, 100),
        ),
        Assumption(
            "the radius is less than a Debye length, so that the antenna does not disturb the electrons",
            (actual(a) ** 2 * omega_p2 < _speed2) | VACUUM,
        ),
    )


ISOTROPIC = Assumption("the electrons are isotropic, and the ions are at rest")
_ELECTRONS = (
    Assumption(
        "the frequency is from 0.05 to 100 times the plasma frequency",
        _between("0.05", actual(omega) ** 2, "100", omega_p2) | (VACUUM & (actual(omega) > 0)),
    ),
    Assumption("kappa is 2 or more, in the halo too", (actual(kappa) >= 2) & ((actual(kappa_h) >= 2) | _NO_HALO)),
    Assumption(
        "the halo is from 0.01 to 1000 times as hot as the core, and not relativistic, k_B·T_h < 0.01·m·c²",
        (_between("0.01", actual(T_h) ** 2, "1000", T_e**2) & (k_B * T_h / m_e < c**2 / 100)) | _NO_HALO,
    ),
    ISOTROPIC,
    *(assume.WARM, assume.NONRELATIVISTIC, assume.NO_COLLISIONS, assume.NO_SHEATH, *assume.PLASMA),
)
WIRE = (
    Assumption("the current is triangular: the plasma does not reshape it"),
    Assumption("the wire is thin, L/a ≥ 50, and its radius is not zero", (actual(a) > 0) & (50 * a <= L * _SLACK)),
    *_antenna(L, "the arm", L),
    *_ELECTRONS,
)
SPHERES = (
    Assumption(
        "the spheres are small, separation ≥ 10·radius, and their radius is not zero",
        (actual(a) > 0) & (d_spheres * _SLACK >= 10 * a),
    ),
    *_antenna(d_spheres, "the separation", d_spheres / 2),
    *_ELECTRONS,
)
OFF_PEAK = Assumption(
    "a kappa population's noise, which is infinite at the plasma frequency, is taken clear of it, |ε| > 1e-6",
    (Abs(actual(omega) ** 2 - omega_p2) > omega**2 / 10**6)
    | ((1 / actual(kappa) <= 0) & ((1 / actual(kappa_h) <= 0) | _NO_HALO)),
)
IMPACTS = Assumption("the wire floats near the plasma's potential, and each impact is much shorter than a period")
_PROTONS_PER_ELECTRON = 1836  # in mass
_sound2 = k_B * (T_e + 3 * T_p) / (_PROTONS_PER_ELECTRON * m_e)
FLOW = (
    Assumption(
        "the flow is across the wire, three times as fast as sound and slower than the electrons, "
        "3√(k_B·(T + 3T_p)/m_p) < V < √(2k_B·T/m)",
        ((actual(V_flow) ** 2 > 9 * _sound2) & (actual(V_flow) ** 2 < 2 * _speed2)) | _NO_FLOW | VACUUM,
    ),
    Assumption(
        "the wire is thin against the protons' pattern, radius·√((ω/V)² + 1/λ_D²) < 0.3",
        (actual(a) ** 2 * (omega**2 / V_flow**2 + omega_p2 / _speed2) < Rational(9, 100)) | _NO_FLOW | VACUUM,
    ),
)
