"""The laws and models that every result starts from."""

from sympy import Eq, Expr, I, conjugate

from derivations import symbols as s
from derivations.operators import Cross, Div, Dt, Grad, Rot, expanded
from derivations.steps import Derivation, premise
from derivations.symbols import N_0, B, D, E, H, e, epsilon, epsilon_0, j_e, j_s, m_e, mu_0, n_e, p_e, v


@premise
def ampere() -> Eq:
    """Ampère's law, with the plasma's current inside D."""
    return Eq(Rot(H), j_s + Dt(D))


@premise
def faraday() -> Eq:
    """Faraday's law."""
    return Eq(Rot(E), -Dt(B))


@premise
def gauss() -> Eq:
    """Gauss's law."""
    return Eq(Div(D), s.rho_s)


@premise
def no_monopoles() -> Eq:
    """Magnetic field lines have no ends."""
    return Eq(Div(B), 0)


@premise
def electric_response() -> Eq:
    """The medium is uniform and isotropic, with the permittivity ε."""
    return Eq(D, epsilon * epsilon_0 * E)


@premise
def magnetic_response() -> Eq:
    """The plasma is not magnetic."""
    return Eq(B, mu_0 * H)


@premise
def time_factor() -> Eq:
    """Every field varies as exp(+iωt)."""
    return Eq(Dt(E), I * s.omega * E)


@premise
def ampere_with_electrons() -> Eq:
    """Ampère's law, with the electrons' current written out."""
    return Eq(Rot(H), j_s + j_e + epsilon_0 * Dt(E))


@premise
def electron_current() -> Eq:
    """Only the electrons move."""
    return Eq(j_e, -e * N_0 * v)


@premise
def electron_motion() -> Eq:
    """A cold electron feels the field, and the drag of collisions."""
    return Eq(m_e * Dt(v), -e * E - m_e * s.nu * v)


@premise
def euler() -> Eq:
    """The warm electron fluid feels the field and its own pressure."""
    return Eq(m_e * N_0 * Dt(v), -Grad(p_e) - e * N_0 * E)


@premise
def continuity() -> Eq:
    """Electrons are conserved."""
    return Eq(Dt(n_e), -Div(N_0 * v))


@premise
def adiabatic() -> Eq:
    """Compression is adiabatic."""
    return Eq(p_e, s.C_s**2 * m_e * n_e)


@premise
def sound_speed() -> Eq:
    """The electrons are an ideal gas."""
    return Eq(s.C_s**2, s.gamma_e * s.k_B * s.T_e / m_e)


@premise
def poynting() -> Eq:
    """The complex Poynting vector; its real part is the mean flux."""
    return Eq(s.S, Cross(E, conjugate(H)) / 2)


@premise
def radiation_resistance() -> Eq:
    """The radiation resistance takes the radiated power from the feed current."""
    return Eq(s.W_0, s.R_Sigma * s.I_0**2 / 2)


def zero(law: Derivation[Eq]) -> Expr:
    """A law as something that vanishes: its left side less its right."""
    return law().lhs - law().rhs


def using(expr: Expr, *laws: Derivation[Eq]) -> Expr:
    """Replace the left side of each law by its right side."""
    for law in laws:
        expr = expr.xreplace({law().lhs: law().rhs})
    return expanded(expr)


def time_rate() -> Expr:
    """What ∂/∂t becomes for a harmonic field."""
    return time_factor().rhs / E


def harmonic(expr: Expr) -> Expr:
    """The same for complex amplitudes."""
    return expanded(expr.replace(Dt, lambda field: time_rate() * field))
