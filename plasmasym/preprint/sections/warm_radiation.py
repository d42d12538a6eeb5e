"""(2.14), (2.15) and (2.20)–(2.31): radiation in a warm plasma."""

from functools import partial

from sympy import Expr, I, Integral, conjugate, exp, expand_mul, pi, re, sin

from derivations import dipole, far_zone, finite_length, fresnel, green, warm_dipole, warm_fields, warm_radiation, work
from derivations import symbols as s
from derivations.operators import Cross, Div, Dot, Grad, OverSource
from derivations.symbols import (
    C_s,
    E,
    E_p,
    H,
    I_k,
    I_s,
    L,
    R,
    Z_c,
    beta_T,
    c,
    distance,
    epsilon,
    j_source,
    k,
    k_s,
    mu_0,
    n,
    omega,
    omega_p,
    p,
    phi,
    theta,
)
from plasmasym.antennas.domains import FAR, angles_integrated, any_current, lossless, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import Condition, printed, result
from plasmasym.preprint.paper import PREPRINT
from plasmasym.preprint.sections.any_current import INTEGRAL, RETARDED
from plasmasym.preprint.sections.elementary_dipole import SHORT, WAVE_ZONE

FLUID = [warm_dipole.fluid_residuals]
SHARE = omega_p**2 / omega**2 * (c / C_s) ** 3
FAR_TRANSVERSE = Cross(n, Cross(n, I_k)) * exp(-I * k * R)
FAR_LONGITUDINAL = (1 - epsilon) / beta_T**2 * n * Dot(n, I_s) * exp(-I * k_s * R)
FAR_FIELD = I * k * Z_c / (4 * pi * R) * (FAR_TRANSVERSE + FAR_LONGITUDINAL)  # (2.21)
NOTATION = {"f_p": s.f_long, r"f_p(\theta)": s.f_long, "k_se": k_s}
scan = partial(PREPRINT.scan, notation=NOTATION)


def plasma_wave(field: Expr) -> Expr:
    """The terms of a field that travel with k_s."""
    return expand_mul(field, deep=False).as_independent(k_s, as_Add=True)[1]


def _point_source_only() -> str:
    limit, example = finite_length.one_percent_limit(), finite_length.worked_example()
    return (
        f"k_s·l < {float(limit.evalf()) // 0.01 / 100:.2f}, for the plasma-wave term to be within 1%: "
        f"for l = 10 m at 3 MHz, 1e11 m⁻³ and 1500 K the formula is {float(f'{example:.3g}'):,.0f} times too high"
    )


@scan(
    "2.14",
    r"\vec{E} = -\frac{i\omega \mu_0}{4\pi k^2} \left[ (\nabla \operatorname{div} + k^2) "
    + INTEGRAL
    + r" + (\epsilon - 1) \nabla \operatorname{div} "
    + INTEGRAL.replace("-ik", "-ik_s ")
    + r" \right]",
    formula="warm_dipole_fields",
    checks=FLUID,
)
def electric_field() -> Claims:
    """Electric field of any current in a warm plasma."""
    slow = OverSource(j_source * exp(-I * k_s * distance) / distance)
    bracket = Grad(Div(RETARDED)) + k**2 * RETARDED + (epsilon - 1) * Grad(Div(slow))
    stated, needs = -I * omega * mu_0 / (4 * pi * k**2) * bracket, ("k_s² = εω²/C_s²",)
    yield result(E, stated, warm_fields.fields().E, lossless(), given=any_current(), assumptions=needs)


@scan("2.15", r"\vec{H} = \text{rot} " + INTEGRAL, formula="warm_dipole_fields", checks=FLUID)
def magnetic_field() -> Claims:
    """Magnetic field of any current in a warm plasma."""
    yield printed(H, warm_fields.fields().H, lossless(), given=any_current())


@scan("2.20", r"k_z L^2 \ll R, \quad k_{se} L^2 \ll R", {"k_z": "k_1"})
def far_zone_condition() -> Claims:
    """Where the far zone of both waves begins."""
    yield Condition(k * L**2, R, fresnel.neglected_phase(), lossless())
    yield Condition(k_s * L**2, R, fresnel.neglected_phase().subs(k, k_s), lossless())


@scan(
    "2.21",
    r"\vec{E} = \frac{i k_1 Z_c}{4\pi R} \left\{ \vec{n}_o \times [\vec{n}_o \times \vec{I}_k] e^{-ik_1 R} + "
    r"\frac{1 - \epsilon(\omega)}{\beta_T^2} \vec{n}_o \left( \vec{n}_o \vec{I}_k^{(s)} \right) e^{-ik_s R} \right\}",
    formula="warm_dipole_fields",
    checks=FLUID,
)
def far_electric_field() -> Claims:
    """Far electric field in a warm plasma."""
    derived, exact = warm_fields.far_fields().E, warm_fields.fields().E
    yield result(E, FAR_FIELD, derived, lossless(), given=any_current(), limit=FAR, exact=exact)


@scan("2.22", r"\vec{H} = -\frac{ik}{4\pi R} \left[ \vec{n}_o \times \vec{I}_k \right] e^{-ik_1 R}", checks=FLUID)
def far_magnetic_field() -> Claims:
    """Far magnetic field in a warm plasma."""
    derived, exact = warm_fields.far_fields().H, warm_fields.fields().H
    yield printed(H, derived, lossless(), given=any_current(), limit=FAR, exact=exact)


@scan(
    "2.23",
    r"\vec{I}_k^{(s)} = \int_{-\infty}^{\infty} \vec{j}_s(\vec{R}') e^{ik_s(\vec{R}' \cdot \vec{n}_o)} d^3 \vec{R}'",
)
def spectrum() -> Claims:
    """Spectrum of the current for the plasma wave."""
    stated = OverSource(j_source * exp(I * k_s * Dot(s.R_source, n)))
    yield result(I_s, stated, far_zone.spectra()[I_s], lossless(), given=any_current(), role="definition")


@scan(
    "2.24",
    r"\vec{E}_p = \frac{ik_1 Z_c}{4\pi R \beta_t^2} \frac{\omega_{pe}^2}{\omega^2} "
    r"\vec{n}_o (\vec{n}_o \cdot \vec{I}_k^{(s)}) e^{-ik_1 R}",
    {"e^{-ik_1 R}": "e^{-ik_s R}", r"\beta_t": r"\beta_T"},
    formula="warm_dipole_fields",
    checks=FLUID,
)
def far_plasma_wave() -> Claims:
    """Far field of the plasma wave."""
    derived, exact = plasma_wave(warm_fields.far_fields().E), plasma_wave(warm_fields.fields().E)
    earlier = "2.21", plasma_wave(FAR_FIELD)
    yield printed(E_p, derived, lossless(), given=any_current(), limit=FAR, exact=exact, inherits=earlier)


@scan(
    "2.25",
    r"\vec{E} = \vec{E}_{tz} + \vec{E}_p",
    {r"\vec{E}_{tz}": r"\vec{E}_{tr}"},
    formula="warm_dipole_fields",
    checks=FLUID,
)
def two_waves() -> Claims:
    """The cold plasma's field, plus a plasma wave."""
    derived = warm_fields.fields().E
    given = any_current() | {s.E_tr: green.fields().E, E_p: plasma_wave(derived)}
    near = ("the plasma wave is purely radial only for |k_s|R ≫ 1",)
    yield printed(E, derived, lossless(), given=given, assumptions=near)


@scan(
    "2.26",
    r"E_{zp} = \frac{ik_1 Z_c}{4\pi \beta^2} \frac{\omega_{pe}^2}{w^2} \rho \cos \theta \frac{e^{-ik_3 R}}{R}",
    {"E_{zp}": "E_{Rp}", r"\beta": r"\beta_T", "{w^2}": r"{\omega^2}", r"\rho": "p", "k_3": "k_s"},
    formula="warm_dipole_fields",
    checks=FLUID,
)
def dipole_plasma_wave() -> Claims:
    """Plasma wave of the elementary dipole."""
    derived, exact = warm_dipole.far_fields().E_R, plasma_wave(warm_dipole.fields().E_R)
    earlier = "2.21", dipole.of_dipole(FAR_FIELD)[0]
    yield printed(s.E_Rp, derived, lossless(), limit=WAVE_ZONE, exact=exact, inherits=earlier)


@scan("2.27", r"W_0 = -\frac{1}{2} \operatorname{Re} \int_{-\infty}^{\infty} (\vec{j}_s \cdot \vec{E}^*) d^3 R")
def work_on_source() -> Claims:
    """Power as the work done on the source."""
    yield result(s.W_0, -re(OverSource(Dot(s.j_s, conjugate(E))), evaluate=False) / 2, work.mean_power(), lossless())


@scan(
    "2.28",
    r"W_0 = \frac{Z_c (k^2 p^2)}{32 \pi^2} \int_0^{2\pi} \int_0^\pi \left[ f_{tz}(\theta) + "
    r"\frac{\omega_{pe}^2}{w^2} \left( \frac{c}{c_s} \right)^3 f_p(\theta) \right] \sin \theta d\theta d\phi",
    {"f_{tz}": "f_{tr}", "{w^2}": r"{\omega^2}"},
    checks=[warm_radiation.power_residuals],
)
def power_as_integral() -> Claims:
    """Power of both waves, as an integral of their patterns."""
    integral = Integral((s.f_tr + SHARE * s.f_long) * sin(theta), (theta, 0, pi), (phi, 0, 2 * pi))
    given = dict(zip((s.f_tr, s.f_long), warm_radiation.normalized_patterns(), strict=True))
    stated, derived = Z_c * k**2 * p**2 / (32 * pi**2) * integral, warm_radiation.radiated_power()
    yield result(s.W_0, stated, derived, transparent(), given=given, then=angles_integrated)


@scan("2.29", r"f_{tz}(\theta) = \sin^2 \theta, \quad f_p(\theta) = \cos^2 \theta", {"f_{tz}": "f_{tr}"})
def patterns() -> Claims:
    """Patterns of the two waves."""
    derived = warm_radiation.normalized_patterns()
    yield printed(s.f_tr, derived.transverse, transparent())
    yield printed(s.f_long, derived.longitudinal, transparent())


@scan(
    "2.30",
    r"W_o = \frac{Z_e (k^2 p^2)}{12\pi} \left[ 1 + \frac{1}{2} \frac{\omega_{pe}^2}{\omega^2} "
    r"\left( \frac{C}{C_s} \right)^3 \right]",
    {"Z_e": "Z_c"},
    checks=[warm_radiation.power_residuals],
)
def power() -> Claims:
    """Power of the elementary dipole in a warm plasma."""
    yield printed(
        s.W_0, warm_radiation.radiated_power(), transparent(), assumptions=(SHORT,), caveats=(_point_source_only(),)
    )


@scan(
    "2.31",
    r"R_x = 20 (k_o l)^2 \sqrt{\epsilon} \left[ 1 + \frac{1}{2} \frac{\omega_{pe}^2}{\omega^2} "
    r"\left( \frac{C}{C_s} \right)^3 \right]",
    {"R_x": r"R_\Sigma"},
    formula="warm_radiation_resistance",
    checks=[warm_radiation.power_residuals],
)
def resistance() -> Claims:
    """Radiation resistance in a warm plasma."""
    yield printed(
        s.R_Sigma, warm_radiation.resistance(), transparent(), assumptions=(SHORT,), caveats=(_point_source_only(),)
    )
