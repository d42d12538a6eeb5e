"""(I.89)–(I.97): the quasi-static route to the equation for the current."""

from functools import partial

from sympy import Derivative, I, Integral, log, pi

from derivations import wire_equation, wire_series
from derivations import wire_quasistatic as ours
from derivations.symbols import (
    Z_A,
    E_z,
    H_phi,
    L,
    Omega,
    Z_c,
    a,
    current,
    epsilon,
    epsilon_0,
    k,
    omega,
    r,
    wavelength,
    z,
)
from derivations.wire_quasistatic import E_far, E_r, G_star, Omega_star, Q, delta, reach
from derivations.wire_symbols import G_I, E_s, count, helmholtz
from plasmasym.antennas.domains import transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import printed, result
from plasmasym.preprint.paper import PREPRINT
from plasmasym.preprint.wire_claims import Assumed, ForAnyCurrent, wire

RADIAL = {r: ours.RADIUS}
CORRECTION = Integral(delta, (r, a, reach))
OUTWARDS = {r"\delta dz": r"\delta dr", "(z=": "(r="}
NOTATION = {
    "Q_z": Q,
    r"\delta": delta,
    r"\ell^*": reach,
    r"\Omega^*": Omega_star,
    "E_z^s": E_s,
    "G": G_star,
    "G(I)": G_star,
    "E_z(r = a)": E_z,
    r"E_z(r = \ell^*)": E_far,
}
scan = partial(PREPRINT.scan, notation=NOTATION)


@scan("I.89", r"a \ll L, \quad a \ll \lambda")
def thin_wire() -> Claims:
    """The wire is thin."""
    yield Assumed(a, L, None, wire(), role="premise")
    yield Assumed(a, wavelength, None, wire(), role="premise")


@scan("I.90", r"H_\varphi = \frac{I(z)}{2\pi z} + \delta H", {r"\pi z": r"\pi r"})
def magnetic_field() -> Claims:
    """Magnetic field near the wire."""
    meaning = ("δH is what the displacement current inside the radius r adds",)
    yield printed(H_phi, ours.near_fields()[H_phi], wire(), given=RADIAL, assumptions=meaning)


@scan(
    "I.91",
    r"E_z = \frac{Q_z(z)}{2\pi \epsilon \epsilon_0 z} + \delta E",
    {"E_z": "E_r", r"\epsilon_0 z": r"\epsilon_0 r"},
)
def electric_field() -> Claims:
    """Radial electric field near the wire."""
    meaning = ("δE is what the flux along z inside the radius r adds",)
    yield printed(E_r, ours.near_fields()[E_r], wire(), given=RADIAL, assumptions=meaning)


@scan("I.92", r"\frac{dI(z)}{dz} + i\omega Q_z(z) = 0")
def continuity() -> Claims:
    """Charge is conserved along the wire."""
    yield result(Derivative(current, z) + I * omega * Q, 0, None, wire(), given={Q: ours.line_charge()})


@scan(
    "I.93",
    r"\frac{\partial E_z}{\partial z} = \frac{\partial E_z}{\partial z} + i\omega \mu_0 H_\varphi",
    {r"\partial z} =": r"\partial r} =", r"E_z}{\partial z} +": r"E_r}{\partial z} +"},
)
def faraday() -> Claims:
    """Faraday's law around the wire."""
    yield printed(Derivative(E_z, r), ours.radial_slope(), wire(), given=ours.FIELDS)


@scan(
    "I.94",
    r"\frac{\partial E_z}{\partial z} = \frac{i\omega \mu_0}{2\pi z} I(z) "
    r"+ \frac{i}{2\pi \epsilon \epsilon_0 \omega z} \frac{d^2 I(z)}{dz^2} + \delta",
    {r"\partial z": r"\partial r", r"\pi z": r"\pi r", r"\omega z": r"\omega r"},
)
def radial_slope() -> Claims:
    """Radial slope of the axial field."""
    yield printed(Derivative(E_z, r), ours.slope_from_current(), wire(), given=RADIAL)


def _stated_field() -> ForAnyCurrent:
    stated = log(reach / a) / (2 * pi * I * omega * epsilon * epsilon_0) * helmholtz(current) - CORRECTION - E_far
    return ForAnyCurrent(E_z, stated, ours.surface_field(), wire())


@scan(  # the scan breaks the line at the last minus, and repeats it, as Russian printers do
    "I.95",
    r"E_z(z=a) = \frac{\ln(\ell^*/a)}{2\pi i\omega \epsilon \epsilon_0} "
    r"\left[ \frac{d^2 I(z)}{dz^2} + k^2 I(z) \right] - \int_a^{\ell^*} \delta dz - E_z(z=\ell^*)",
    OUTWARDS,
)
def surface_field() -> Claims:
    """Axial field on the wire."""
    yield _stated_field()


@scan("I.96", r"G(I) = -E_z(z=\ell^*) - \int_a^{\ell^*} \delta dz", OUTWARDS)
def remainder() -> Claims:
    """The part of that field with no large logarithm."""
    earlier = "I.95", _stated_field().right.xreplace({helmholtz(current): 0})
    meaning = ("G is what (I.97) needs it to be",)
    yield ForAnyCurrent(G_star, -E_far - CORRECTION, ours.remainder(), wire(), inherits=earlier, assumptions=meaning)


@scan(
    "I.97",
    r"\frac{d^2 I(z)}{dz^2} + k^2 I(z) = -\frac{4\pi ik}{Z_e \Omega^*} \left[ E_z^* + G(I) \right], "
    r"\quad \Omega^* = 2 \ln(\ell^*/a)",
    {"Z_e": "Z_c", "E_z^*": "E_z^s"},
)
def current_equation() -> Claims:
    """Quasi-static equation for the current."""
    stated, meaning = -4 * pi * I * k / (Z_c * Omega_star) * (E_s + G_star), ("G is the corrected form of (I.96)",)
    yield result(helmholtz(current), stated, ours.current_equation().rhs, wire(), caveats=meaning)
    yield result(Omega_star, 2 * log(reach / a), ours.thickness(), wire(), role="definition")


@scan("I.97a", r"\ell^* = 1/k \ \Rightarrow \ \Omega^* = -\Omega, \ \text{ and (I.97) becomes (I.73)}")
def both_routes() -> Claims:
    """In prose: for ℓ* = 1/k the two routes give the same equation."""
    given = {Omega: wire_equation.thickness(), Omega_star: ours.thickness(), reach: 1 / k, G_star: G_I}
    domain, same = wire(transparent()), ("both routes call the rest of the wire's own field G",)
    yield result(Omega_star, -Omega, None, domain, given=given)
    sides = ours.current_equation().rhs, wire_equation.thin_equation().rhs
    yield result(*sides, None, domain, given=given, assumptions=same)


@scan("I.97b", r"kL = m\pi \ \Rightarrow \ Z_A = \infty \ \text{ in (I.88)}, \quad m = 1, 2, \dots")
def antiresonance() -> Claims:
    """In prose: the first-order impedance is infinite when an arm is a whole number of half waves."""
    admittance = (1 / wire_series.impedance()).subs(L, count * pi / k)
    yield result(1 / Z_A, 0, admittance, wire(transparent()), assumptions=("kL = mπ",))
