"""The sheath as a capacitor in series with the plasma: exact for a sphere, and a model for a short wire."""

from sympy import Abs, Dummy, Eq, Expr, Integral, factor, integrate, log, oo, pi

from derivations import balmain
from derivations.operators import solved_for
from derivations.premises import electric_response, time_rate, zero
from derivations.probe_symbols import t_s
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation, premise
from derivations.symbols import E_R, I_0, Z_A, D, E, L, R, U, a, epsilon, r, z
from derivations.wire_premises import triangular_current

epsilon_sheath = quantity("epsilon_sheath", "1", "relative permittivity of the sheath", latex=r"\varepsilon_s")
Z_sheath = quantity("Z_sheath", "ohm", "impedance of the sheath alone", latex="Z_s")
EDGE = a + t_s  # the sheath's outer radius


@premise
def empty_sheath() -> Eq:
    """The sheath holds no electrons, and its ions are too heavy to follow the field."""
    return Eq(epsilon_sheath, 1)


def _field(charge: Expr, area: Expr, permittivity: Expr) -> Expr:
    """By Gauss's law, where symmetry spreads the flux of a charge evenly over this area."""
    return solved_for(E, zero(electric_response)).subs({D: charge / area, epsilon: permittivity})


@derivation
def sphere_impedance(step: Recorder) -> Expr:
    """Impedance of a sphere in its sheath, against a distant ground: Z_A = (t_s/a + 1/ε)/(4πiωε₀·(a + t_s))."""
    charge, place = I_0 / time_rate(), Dummy("R", positive=True)
    inside, outside = (_field(charge, 4 * pi * R**2, medium) for medium in (empty_sheath().rhs, epsilon))
    step("The current I₀ charges the sphere. By Gauss's law, the field in the sheath is", E_R, inside)
    step("And that in the plasma is", E_R, outside)
    potential = integrate(outside.subs(R, place), (place, EDGE, oo))
    drop = integrate(inside.subs(R, place), place)
    voltage = factor(drop.subs(place, EDGE) - drop.subs(place, a)) + potential
    step("Sum the field from the sphere outwards", U, voltage)
    return step("Divide by the current", Z_A, sum(term / I_0 for term in voltage.args))


@derivation
def wire_layer(step: Recorder) -> Expr:
    """What a sheath adds to a short dipole whose charge stays even along each arm: Z_s = ln((a + t_s)/a)/(iπωε₀L)."""
    place, thickness, total = Dummy("r", positive=True), Dummy(), 0
    for side in (1, -1):
        charge = -triangular_current().rhs.subs(Abs(z), side * z).diff(z) / time_rate()  # per length
        field = _field(charge, 2 * pi * r, empty_sheath().rhs)
        drop = integrate(field.subs(r, place), place).subs(log(place), thickness)  # ln r, from a to the edge
        if side == 1:
            step("A sheath much thinner than the arm is long is a coaxial capacitor", U, Integral(field, (r, a, EDGE)))
        total += side * integrate(time_rate() * charge * drop, (z, 0, side * L))
    text = "Z·I₀² gains iω∫ charge·voltage dz, over both arms"
    return step(text, Z_sheath, factor(total / I_0**2).subs(thickness, log(EDGE / a)))


@derivation
def wire_impedance(step: Recorder) -> Expr:
    """The series model of a short dipole in its sheath:
    Z_A = (ln(2L/(a + t_s)) − 1 + 2·ln(√G) − ln(√P) − ln(√G + √S))/(iπωε₀L·√S·√G) + ln((a + t_s)/a)/(iπωε₀L)."""
    text = "The flux leaves the sheath as it left the wire, so the plasma sees a dipole of the sheath's radius"
    return step(text, Z_A, balmain.impedance().subs(a, EDGE) + wire_layer())
