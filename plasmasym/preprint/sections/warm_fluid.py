"""(2.1)–(2.13) and (2.16)–(2.19): the warm electron fluid, its energy law and its two waves."""

from sympy import I

from derivations import cold_plasma, dispersion, energy, fluid, premises
from derivations import symbols as s
from derivations.operators import Cross, Div, Dot, Dt, Grad, Laplacian, Rot
from derivations.symbols import (
    N_0,
    C_s,
    E,
    H,
    c,
    e,
    epsilon,
    epsilon_0,
    gamma_e,
    j_s,
    k,
    k_s,
    mu_0,
    n_e,
    omega,
    p_0,
    p_e,
    q,
    rho_0,
    v,
)
from plasmasym.antennas.domains import lossless
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import law, printed, result
from plasmasym.preprint.paper import scan

DENSITY = (epsilon_0 * Dot(E, E) + mu_0 * Dot(H, H)) / 2 + p_e**2 / (2 * gamma_e * p_0) + rho_0 * Dot(v, v) / 2


@scan("2.1", r"\epsilon(\omega) = 1 - (\omega_{pe}/\omega)^2", formula="relative_permittivity")
def permittivity() -> Claims:
    """Permittivity of a cold plasma."""
    yield printed(epsilon, cold_plasma.permittivity(), lossless())


@scan("2.3", r"\nabla \times \vec{H} = \vec{j}_s - e N_0 \vec{v}_e + \epsilon_0 \frac{\partial \vec{E}}{\partial t}")
def ampere() -> Claims:
    """Ampère's law with the electrons' current."""
    ours = premises.using(premises.ampere_with_electrons().rhs, premises.electron_current)
    yield result(Rot(H), j_s - e * N_0 * v + epsilon_0 * Dt(E), ours, lossless(), role="premise")


@scan("2.4", r"\text{rot } \vec{E} = -\mu_0 \frac{\partial \vec{H}}{\partial t}")
def faraday() -> Claims:
    """Faraday's law."""
    ours = premises.using(premises.faraday().rhs, premises.magnetic_response)
    yield result(Rot(E), -mu_0 * Dt(H), ours, lossless(), role="premise")


@scan(
    "2.5",
    r"\beta_{oe} \frac{\partial \vec{V}_e}{\partial t} = -\nabla p_e - e N_o \vec{E}",
    {r"\beta_{oe}": r"\rho_{oe}"},
)
def euler() -> Claims:
    """Euler's equation for the electrons."""
    yield law(rho_0 * Dt(v), -Grad(p_e) - e * N_0 * E, premises.euler(), lossless(), E, role="premise")


@scan("2.6", r"\frac{\partial n_e}{\partial t} + \operatorname{div} N_o \vec{V}_e = 0")
def continuity() -> Claims:
    """Continuity of the electrons."""
    yield law(Dt(n_e) + Div(N_0 * v), 0, premises.continuity(), lossless(), Dt(n_e), role="premise")


@scan("2.7", r"p_e = C_{se}^2 \rho_e")
def adiabatic() -> Claims:
    """Adiabatic law."""
    given = {s.rho_e: s.m_e * n_e}
    yield result(p_e, C_s**2 * s.rho_e, premises.adiabatic().rhs, lossless(), given=given, role="premise")


@scan(
    "2.8",
    r"\frac{\partial}{\partial t} \left( \frac{\epsilon_0 \vec{E}^2 + \mu_0 \vec{H}^2}{2} + "
    r"\frac{p^2}{2 \gamma_e \rho_0} + \frac{\rho_{oe} \vec{V}_e^2}{2} \right) + "
    r"\operatorname{div} (\rho \vec{V}_e + \vec{E} \times \vec{H}) = -(\vec{j}_s \cdot \vec{E})",
    {r"\rho_0": "p_0", r"\rho \vec{V}_e": r"p \vec{V}_e"},
)
def energy_law() -> Claims:
    """Energy law of the warm plasma."""
    stated, derived = Dt(DENSITY) + Div(p_e * v + Cross(E, H)), energy.energy_law().equation
    rest = ("p₀ = N₀·k_B·T_e is the pressure at rest",)
    yield law(stated, -Dot(j_s, E), derived, lossless(), then=energy.on_solutions, assumptions=rest)


@scan(
    "2.9",
    r"w = \frac{\epsilon_0 \vec{E}^2 + \mu_0 \vec{H}^2}{2} + \frac{\rho^2}{2\delta_e \rho_0} + "
    r"\frac{\rho_{oe} \vec{U}_e^2}{2}",
    {r"\rho^2": "p^2", r"\delta_e": r"\gamma_e", r"\rho_0": "p_0", r"\vec{U}_e": r"\vec{V}_e"},
    formula="energy_density",
    checks=[energy.energy_residuals],
)
def energy_density() -> Claims:
    """Energy density of the warm plasma."""
    yield result(s.w, DENSITY, energy.energy_law().density, lossless())


@scan(
    "2.10",
    r"\vec{J} = \vec{E} \times \vec{H} + \rho \vec{U}_e",
    {r"\vec{J}": r"\vec{S}", r"\rho": "p", r"\vec{U}_e": r"\vec{V}_e"},
    formula="energy_flux",
    checks=[energy.energy_residuals],
)
def energy_flux() -> Claims:
    """Energy flux of the warm plasma."""
    yield printed(s.S, energy.energy_law().flux, lossless())


@scan("2.12", r"\Delta \vec{H} + k^2 \vec{H} = - \text{rot} \vec{j}_s")
def magnetic_wave_equation() -> Claims:
    """Wave equation for H in a warm plasma."""
    yield law(Laplacian(H) + k**2 * H, -Rot(j_s), fluid.magnetic_wave_equation(), lossless(), Laplacian(H))


@scan(
    "2.13",
    r"\Delta \vec{E} - \left(1 - C_{se}^2/C^2\right) \nabla \operatorname{div} \vec{E} + k^2 \vec{E} = "
    r"i\omega \mu_0 \left( \vec{j}_s + C_{se}^2 / \omega^2 \nabla \operatorname{div} \vec{j}_s \right)",
    {r"C_{se}^2 / \omega^2": r"(C_{se}^2 / \omega^2)"},
)
def electric_wave_equation() -> Claims:
    """Wave equation for E in a warm plasma."""
    left = Laplacian(E) - (1 - C_s**2 / c**2) * Grad(Div(E)) + k**2 * E
    right = I * omega * mu_0 * (j_s + C_s**2 / omega**2 * Grad(Div(j_s)))
    yield law(left, right, fluid.electric_wave_equation(), lossless(), Laplacian(E))


@scan("2.16", r"\omega^2 = \omega_{pe}^2 + C^2 k^2", formula="branch_frequencies")
def transverse_branch() -> Claims:
    """Dispersion of the transverse wave."""
    derived = dispersion.transverse().omega_squared.subs(q, k)
    yield printed(omega**2, derived, lossless())


@scan("2.17", r"\omega^2 = \omega_{pe}^2 + C_{se}^2 k^2", formula="branch_frequencies")
def longitudinal_branch() -> Claims:
    """Dispersion of the plasma wave."""
    derived = dispersion.longitudinal().omega_squared.subs(q, k_s)
    here = ("k is the plasma wave's own wavenumber k_s",)
    yield printed(omega**2, derived, lossless(), given={k: k_s}, assumptions=here)


@scan("2.18", r"n_1^2 = \epsilon(\omega)", formula="wavenumbers")
def transverse_index() -> Claims:
    """Refractive index of the transverse wave."""
    yield result(s.n_1**2, epsilon, (c * dispersion.transverse().wavenumber / omega) ** 2, lossless())


@scan(
    "2.19",
    r"n_{se}^2 = 1 / \beta_T^2 \in (\omega)",
    {r"1 / \beta_T^2 \in": r"(1 / \beta_T^2) \epsilon"},
    formula="wavenumbers",
)
def longitudinal_index() -> Claims:
    """Refractive index of the plasma wave."""
    derived = (c * dispersion.longitudinal().wavenumber / omega) ** 2
    yield printed(s.n_s**2, derived, lossless())
