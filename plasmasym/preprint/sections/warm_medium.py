"""(2.2), (2.11), and what section 2 says without a number about the warm plasma and its two waves."""

from sympy import sqrt

from derivations import cold_plasma, dispersion, green, premises, resonance, warm_fields, warm_response
from derivations import symbols as s
from derivations.operators import Cross, Dot, terms
from derivations.quantities import quantity
from derivations.symbols import N_0, C_s, E, H, T_e, c, e, epsilon_0, gamma_e, k, k_B, k_s, m_e, mu_0, omega, v
from derivations.warm_response import delta_1, delta_2
from plasmasym.antennas.domains import any_current, lossless
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import definition, printed, result
from plasmasym.preprint.paper import scan
from plasmasym.preprint.sections.cold_prose import Tends

H_cold = quantity("H_cold", "A/m", "magnetic field of the same current in a cold plasma", vector=True, varies=True)
CUTOFFS = [
    quantity(
        f"omega_cut{wave}",
        "rad/s",
        "cut-off frequency",
        latex=rf"\omega_{{\mathrm{{cut}},{wave}}}",
        text=f"ω_cut,{wave}",
        positive=True,
    )
    for wave in "1s"
]
BOLTZMANN = {r"\times": "k_B"}  # the letter ϰ, scanned as a cross: the text after (2.2) names the constant
OFF_SOURCE = ("the place is away from the antenna's charge; where div j_s ≠ 0, D has one more term",)


@scan("2.0a", r"\omega_{pe} = (e^2 N / m_e \epsilon_0)^{1/2}", formula="plasma_frequency")
def plasma_frequency() -> Claims:
    """Plasma frequency."""
    yield result(s.omega_p, sqrt(e**2 * N_0 / (m_e * epsilon_0)), cold_plasma.plasma_frequency(), lossless())


@scan("2.2", r"C_{se} = \sqrt{\gamma_e \times T_e / m_e}", BOLTZMANN)
def sound_speed() -> Claims:
    """Electron sound speed."""
    yield result(C_s, sqrt(gamma_e * k_B * T_e / m_e), sqrt(premises.sound_speed().rhs), lossless(), role="premise")


@scan("2.7a", r"\rho_{oe} = m_e N_o, \quad \vec{j}_t = -e N_o \vec{V}_e")
def electron_fluid() -> Claims:
    """Mass density and current of the electrons."""
    (inertia,) = terms(premises.euler().lhs).values()
    yield result(s.rho_0, m_e * N_0, inertia, lossless(), role="definition")
    yield result(s.j_e, -e * N_0 * v, premises.electron_current().rhs, lossless(), role="premise")


@scan(
    "2.10a",
    r"w \to \frac{\epsilon_0 \vec{E}^2 + \mu_0 \vec{H}^2}{2} + \frac{m_e N_0 \vec{v}^2}{2}, \quad "
    r"\vec{S} \to \vec{E} \times \vec{H} \quad \text{as } C_s \to 0",
    formula="energy_density",
)
def cold_energy() -> Claims:
    """In prose: with no thermal motion, the electrons add only their kinetic energy."""
    cold = warm_response.cold_energy()
    stated = (epsilon_0 * Dot(E, E) + mu_0 * Dot(H, H)) / 2 + m_e * N_0 * Dot(v, v) / 2
    meant = ("the claim is about the electrons' two terms in (2.9); the field's energy remains as well",)
    yield result(Tends(s.w, C_s, 0), stated, cold.density, lossless(), caveats=meant)
    yield result(Tends(s.S, C_s, 0), Cross(E, H), cold.flux, lossless())


@scan(
    "2.11",
    r"\vec{D} = \epsilon_0 \epsilon(\omega) \vec{E} + \delta_1 \operatorname{grad} \operatorname{div} \vec{E} + "
    r"\delta_2 \Delta \vec{E}",
)
def displacement() -> Claims:
    """Displacement with weak spatial dispersion."""
    given = warm_response.dispersion_coefficients()
    yield printed(s.D, warm_response.displacement(), lossless(), given=given, caveats=OFF_SOURCE)


@scan(
    "2.11a",
    r"\delta_1 = \epsilon_0 \beta \times T_e / (m_e \omega^2), \quad \delta_2 = 0",
    BOLTZMANN | {r"\beta": r"\gamma_e"},
)
def dispersion_coefficients() -> Claims:
    """Coefficients of weak spatial dispersion."""
    derived, stated = warm_response.dispersion_coefficients(), epsilon_0 * gamma_e * k_B * T_e / (m_e * omega**2)
    yield result(delta_1, stated, derived[delta_1], lossless(), caveats=OFF_SOURCE)
    yield result(delta_2, 0, derived[delta_2], lossless())


@scan("2.13a", r"k^2 = \omega^2 \epsilon(\omega) \epsilon_0 \mu_0", formula="wavenumbers")
def transverse_wavenumber() -> Claims:
    """Wavenumber of the transverse wave."""
    yield printed(k**2, dispersion.transverse().wavenumber ** 2, lossless())


@scan("2.13b", r"\vec{H} = \vec{H}_{\text{cold}}", formula="warm_dipole_fields")
def same_magnetic_field() -> Claims:
    """In prose: thermal motion leaves the magnetic field alone."""
    given, same = any_current() | {H_cold: green.fields().H}, ("the antenna's current is the same in both plasmas",)
    yield result(H, H_cold, warm_fields.fields().H, lossless(), given=given, assumptions=same)


@scan("2.15a", r"k_z^2 = \omega^2 / C_{se}^2", {"k_z": "k_s"}, formula="wavenumbers")
def longitudinal_wavenumber() -> Claims:
    """Wavenumber of the plasma wave."""
    yield printed(k_s**2, dispersion.longitudinal().wavenumber ** 2, lossless())


@scan("2.17a", r"n^2 = C^2 k^2 / \omega^2")
def refractive_index() -> Claims:
    """Refractive index."""
    yield definition(s.n_1**2, c**2 * k**2 / omega**2, lossless())


@scan("2.19a", r"\beta_T^2 = C_{se}^2 / C^2 \ll 1")
def speed_ratio() -> Claims:
    """Sound speed over the speed of light."""
    yield definition(s.beta_T**2, C_s**2 / c**2, lossless())


@scan("2.19b", r"\omega_{\text{cut},1} = \omega_{\text{cut},s} = \omega_p", formula="branch_frequencies")
def shared_cutoff() -> Claims:
    """In prose: both waves have the same cut-off."""
    for name, cutoff in zip(CUTOFFS, resonance.cutoffs(), strict=True):
        yield result(name, s.omega_p, cutoff, lossless())


@scan("2.19c", r"n_1 / n_{se} = \beta_T < 1", formula="wavenumbers")
def index_ratio() -> Claims:
    """Ratio of the two refractive indices."""
    derived = dispersion.transverse().wavenumber / dispersion.longitudinal().wavenumber
    yield result(s.n_1 / s.n_s, s.beta_T, derived, lossless(), assumptions=("C_s < c",))
