"""(I.12)–(I.27): the potentials and fields of any current, near and far."""

from sympy import I, exp, pi, sqrt

from derivations import far_zone, fresnel, green, medium, potentials
from derivations.operators import Dot, Laplacian, OverSource
from derivations.primitives import decaying_sqrt
from derivations.quantities import quantity
from derivations.symbols import (
    A,
    E,
    H,
    I_k,
    L,
    Phi,
    R,
    R_source,
    distance,
    epsilon,
    epsilon_0,
    j_s,
    j_source,
    k,
    k_0,
    mu_0,
    n,
    omega,
    rho_k,
    rho_s,
    rho_source,
    x,
    x_source,
    y,
    y_source,
    z,
    z_source,
)
from plasmasym.antennas.domains import FAR, any_current, any_plasma
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import Condition, definition, law, printed, result
from plasmasym.preprint.paper import scan

RETARDED = OverSource(j_source * exp(-I * k * distance) / distance)
INTEGRAL = (
    r"\int_{-\infty}^{\infty} \frac{\vec{j}_s(\vec{R}') e^{-ik|\vec{R}-\vec{R}'|}}{|\vec{R}-\vec{R}'|} d^3\vec{R}'"
)
position = quantity("R", "m", "position of the observer", vector=True, varies=True)


@scan("I.12", r"\Delta \vec{A} + k^2 \vec{A} = -\mu_0 \vec{j}_s")
def vector_wave_equation() -> Claims:
    """Wave equation for the vector potential."""
    yield law(Laplacian(A) + k**2 * A, -mu_0 * j_s, potentials.wave_equation(), any_plasma(), j_s)


@scan("I.13", r"\Delta \Phi + k^2 \Phi = -\frac{1}{\epsilon \epsilon_0} \rho_s")
def scalar_wave_equation() -> Claims:
    """Wave equation for the scalar potential."""
    derived = potentials.scalar_wave_equation()
    yield law(Laplacian(Phi) + k**2 * Phi, -rho_s / (epsilon * epsilon_0), derived, any_plasma(), rho_s)


@scan("I.14", r"k = k_0 \sqrt{\epsilon}, \quad k_0 = \omega \sqrt{\epsilon_0 \mu_0}", formula="wavenumbers")
def wavenumber() -> Claims:
    """Wavenumber."""
    root = ("√ε is the root with Im √ε ≤ 0",)
    yield result(
        k, k_0 * decaying_sqrt(epsilon), medium.wavenumber(), any_plasma(), role="definition", assumptions=root
    )
    vacuum = sqrt(potentials.wavenumber_squared().subs(epsilon, 1))
    yield result(k_0, omega * sqrt(epsilon_0 * mu_0), vacuum, any_plasma(), role="definition")


@scan("I.15", r"\vec{A}(\vec{R}) = \frac{\mu_0}{4\pi} " + INTEGRAL, checks=[green.green_residuals])
def vector_potential() -> Claims:
    """Vector potential of any current."""
    yield printed(A, green.vector_potential(), any_plasma(), given=any_current())


@scan("I.16", r"|\vec{R}-\vec{R}'| = \sqrt{(x-x')^2 + (y-y')^2 + (z-z')^2}, \quad d^3 \vec{R}' = dx' dy' dz'")
def source_distance() -> Claims:
    """Distance from a source point."""
    yield definition(distance, sqrt((x - x_source) ** 2 + (y - y_source) ** 2 + (z - z_source) ** 2), any_plasma())


@scan(
    "I.17",
    r"\Phi(\vec{R}) = \frac{1}{4\pi\epsilon\epsilon_0} " + INTEGRAL.replace(r"\vec{j}", "j"),
    {"j_s": r"\rho_s"},
    checks=[green.green_residuals],
)
def scalar_potential() -> Claims:
    """Scalar potential of any charge."""
    yield printed(Phi, green.scalar_potential(), any_plasma(), given=any_current())


@scan(
    "I.18",
    r"\vec{E} = -\frac{i\omega\mu_0}{4\pi k^2} (\nabla \operatorname{div} r + k^2) " + INTEGRAL,
    {r"\operatorname{div} r": r"\operatorname{div}"},
)
def electric_field() -> Claims:
    """Electric field of any current."""
    yield printed(E, green.fields().E, any_plasma(), given=any_current())


@scan(
    "I.19",
    r"\vec{H} = \frac{1}{4\pi} \operatorname{rot} \int_{-\infty}^{\infty} "
    r"\frac{\vec{j}_s(\vec{R}')}{|\vec{R}-\vec{R}'|} e^{-ik|\vec{R}-\vec{R}'|} d^3\vec{R}'",
)
def magnetic_field() -> Claims:
    """Magnetic field of any current."""
    yield printed(H, green.fields().H, any_plasma(), given=any_current())


@scan("I.20", r"kL^2 \ll R")
def far_zone_condition() -> Claims:
    """Where the far zone begins."""
    also = ("the far fields need |k|R ≫ 1 and R ≫ L as well",)
    yield Condition(k * L**2, R, fresnel.neglected_phase(), any_plasma(), assumptions=also)


@scan("I.21", r"\vec{A}(\vec{R}) = \frac{\mu_0}{4\pi R} \vec{I}_k e^{-ikR}")
def far_vector_potential() -> Claims:
    """Vector potential in the far zone."""
    stated, exact = mu_0 / (4 * pi * R) * I_k * exp(-I * k * R), green.vector_potential()
    yield result(A, stated, far_zone.vector_potential(), any_plasma(), given=any_current(), limit=FAR, exact=exact)


@scan("I.22", r"\Phi(\vec{R}) = \frac{\rho_k}{4\pi\epsilon\epsilon_0 R} e^{-ikR}")
def far_scalar_potential() -> Claims:
    """Scalar potential in the far zone."""
    stated, exact = rho_k / (4 * pi * epsilon * epsilon_0 * R) * exp(-I * k * R), green.scalar_potential()
    yield result(Phi, stated, far_zone.scalar_potential(), any_plasma(), given=any_current(), limit=FAR, exact=exact)


@scan("I.23", r"\vec{I}_k = \int_{-\infty}^{\infty} \vec{j}_s(\vec{R}') e^{ik(\vec{n}_o \cdot \vec{R}')} d^3 \vec{R}'")
def current_spectrum() -> Claims:
    """Spectrum of the current."""
    stated = OverSource(j_source * exp(I * k * Dot(n, R_source)))
    yield result(I_k, stated, far_zone.spectra()[I_k], any_plasma(), given=any_current(), role="definition")


@scan(
    "I.24",
    r"j_k = \int_{-\infty}^{\infty} j_s(\vec{R}') e^{ik(\vec{n}_o \cdot \vec{R}')} d^3 \vec{R}'",
    {"j_k": r"\rho_k", "j_s": r"\rho_s"},
)
def charge_spectrum() -> Claims:
    """Spectrum of the charge."""
    stated = OverSource(rho_source * exp(I * k * Dot(n, R_source)))
    yield result(rho_k, stated, far_zone.spectra()[rho_k], any_plasma(), given=any_current(), role="definition")


@scan("I.25", r"\vec{n}_o = \frac{\vec{R}}{R}, \quad (\vec{n}_o \cdot \vec{R}') = \frac{xx' + yy' + zz'}{R}")
def direction() -> Claims:
    """Direction to the observer."""
    yield definition(n, position / R, any_plasma())
    yield printed(Dot(n, R_source), None, any_plasma(), given=any_current())


@scan(
    "I.26",
    r"\vec{E} = -\frac{i\omega\mu_0}{4\pi R} \left[ \vec{I}_k - \vec{n}_o (\vec{n}_o \cdot \vec{I}_k) \right] e^{-ikR}",
)
def far_electric_field() -> Claims:
    """Electric field in the far zone."""
    yield printed(E, far_zone.fields().E, any_plasma(), given=any_current(), limit=FAR, exact=green.fields().E)


@scan("I.27", r"\vec{H} = -\frac{ik}{4\pi R} \left[ \vec{n}_o \times \vec{I}_k \right] e^{-ikR}")
def far_magnetic_field() -> Claims:
    """Magnetic field in the far zone."""
    yield printed(H, far_zone.fields().H, any_plasma(), given=any_current(), limit=FAR, exact=green.fields().H)
