"""The impedance of a short antenna in a plasma whose permittivity depends on the wavenumber q.

The antenna enters through one function, its response F(q). It is transparent to the particles.
"""

from sympy import Dummy, Expr, I, Integral, Si, besselj, conjugate, cos, exp, factor, factor_terms, oo, pi, sin

from derivations import potentials, premises, wire_plasma_waves
from derivations.algebra import is_zero
from derivations.finite_length import u
from derivations.operators import Div, Grad, Laplacian, solved_for
from derivations.probe_symbols import d_spheres
from derivations.quantities import quantity
from derivations.quasistatic_field import no_induction
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import I_0, Z_A, L, Phi, a, epsilon, j_s, q, rho_s
from derivations.vlasov import epsilon_L
from derivations.wire_plasma_waves import size

F = quantity("F_q", "1", "response of the antenna to waves of one wavenumber", varies=True, real=True)
J_q = quantity("J_q", "A*m", "spectrum of the antenna's current, along the wave vector", varies=True)
Phi_q = quantity("Phi_q", "V*m^3", "spectrum of the potential", varies=True)
rho_q = quantity("rho_q", "C", "spectrum of the charge", varies=True)
MEAN_SQUARE = 8 * F * I_0**2 / q**2  # of J_q over the directions of the wave vector: this defines F
ALONG = -I * q  # what ∇ becomes in the wave exp(−i q·r)


def over_waves(term: Expr) -> Expr:
    """What the waves between q and q + dq add to ∫ d³q/(2π)³, for a term in |J_q|²."""
    per_square = factor(term / (J_q * conjugate(J_q)))
    if per_square.has(J_q):
        raise DerivationError("the term is not in proportion to the square of the current")
    return 4 * pi * q**2 / (2 * pi) ** 3 * per_square * MEAN_SQUARE


def over_directions(term: Expr, primitive: Expr) -> Expr:
    """The mean over u = cos θ, from an antiderivative that is checked."""
    if not is_zero(primitive.diff(u) - term):
        raise DerivationError("the stated antiderivative does not fit")
    return factor_terms((primitive.subs(u, 1) - primitive.subs(u, -1)) / 2)


def response_to(mean_square: Expr) -> Expr:
    """F for a current whose spectrum has this mean square."""
    return mean_square / MEAN_SQUARE.subs(F, 1)


@derivation
def potential(step: Recorder) -> Expr:
    """Poisson's equation, for one plane wave of charge: Φ_q = ρ_q/(ε₀·ε_L·q²)."""
    law = premises.using(premises.zero(premises.gauss), premises.electric_response, no_induction)
    step("Gauss's law, for a field that has a potential", 0, law)
    wave = law.subs({Div(Grad(Phi)): ALONG**2 * Phi_q, Laplacian(Phi): ALONG**2 * Phi_q})
    found = solved_for(Phi_q, wave.subs({rho_s: rho_q, epsilon: epsilon_L}))
    return step("In a plane wave the field is along the wave vector, and meets ε_L", Phi_q, found)


def field() -> Expr:
    """The electric field of that wave, along its wave vector."""
    return no_induction().rhs.subs(Grad(Phi), ALONG * potential())


@derivation
def impedance_density(step: Recorder) -> Expr:
    """What each wavenumber adds to the impedance: per unit q = 4F_q/(i·π²·ε₀·ω·ε_L)."""
    charge = step("Charge is conserved", rho_q, potentials.source_charge().subs(Div(j_s), ALONG * J_q))
    work = -field().subs(rho_q, charge) * conjugate(J_q)
    found = over_waves(work) / I_0**2
    step("Z·I₀² is the work −∫E·j* dV, which Parseval's theorem sums over waves", Z_A, Integral(found, (q, 0, oo)))
    return found


@derivation
def impedance(step: Recorder) -> Expr:
    """Quasi-static impedance of any current: Z_A = 4/(i·π²·ε₀·ω)·∫_0^∞ F_q/ε_L dq."""
    constant, integrand = impedance_density().as_independent(F, epsilon_L)
    return step("Sum over the wavenumbers", Z_A, constant * Integral(integrand, (q, 0, oo)))


@derivation
def line_response(step: Recorder) -> Expr:
    """Response of a triangular current on a line: F_q = (Si(x) − Si(2x)/2 − 2·sin(x/2)⁴/x)/x, with x = q·L."""
    along = u * I_0 * L * wire_plasma_waves.triangular_spectrum()
    step("The spectrum of the current, along a wave at cos θ = u", J_q, along)
    t = u * size
    primitive = 4 * (I_0 * L) ** 2 * (2 * Si(t) - Si(2 * t) - (1 - cos(t)) ** 2 / t) / size**3
    found = response_to(over_directions(along**2, primitive)).subs(size, q * L)
    return step("Take its mean square over u = cos θ", F, found)


@derivation
def tube_factor(step: Recorder) -> Expr:
    """What the wire's radius does to the response: ratio = J_0(q·a)²."""
    angle = Dummy("phi", real=True)
    ring = Integral(exp(I * q * a * cos(angle)), (angle, 0, pi)) / pi
    step("The radius counts only if qL ≫ 1, and then only waves across the wire are felt", Dummy("mean"), ring)
    return step("That mean round the wire is Bessel's integral, DLMF 10.9.2", Dummy("ratio"), besselj(0, q * a) ** 2)


@derivation
def wire_response(step: Recorder) -> Expr:
    """Response of a thin wire with a triangular current:
    F_q = J_0(q·a)²·(Si(q·L) − Si(2q·L)/2 − 2·sin(q·L/2)⁴/(q·L))/(q·L)."""
    return step("Spread the line's current round the wire", F, tube_factor() * line_response())


@derivation
def pair_response(step: Recorder) -> Expr:
    """Response of two opposite point charges: F_q = (1 − sin(q·d)/(q·d))/4."""
    phase = q * d_spheres * u
    along = step("A uniform current I₀ joins them", J_q, 2 * I_0 * sin(phase / 2) / q)
    mean_square = over_directions(along**2, 2 * I_0**2 * (u - sin(phase) / (q * d_spheres)) / q**2)
    return step("Take its mean square over u = cos θ", F, response_to(mean_square).expand())


@derivation
def shell_factor(step: Recorder) -> Expr:
    """What the spheres' radius does to the response: ratio = (sin(q·a)/(q·a))²."""
    mean = over_directions(cos(q * a * u), sin(q * a * u) / (q * a))
    return step("Each charge is spread evenly over its sphere", Dummy("ratio"), mean**2)


@derivation
def sphere_response(step: Recorder) -> Expr:
    """Response of two small spheres: F_q = (1 − sin(q·d)/(q·d))·(sin(q·a)/(q·a))²/4."""
    return step("Spread each point charge over its sphere", F, shell_factor() * pair_response())
