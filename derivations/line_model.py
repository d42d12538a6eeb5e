"""The wire dipole as an open transmission line, with x measured from the open end."""

from typing import NamedTuple

from sympy import (
    Abs,
    Derivative,
    Dummy,
    Eq,
    Expr,
    I,
    Matrix,
    S,
    cos,
    cot,
    exp,
    expand,
    expand_log,
    eye,
    factor,
    log,
    sin,
    sqrt,
    tan,
)

from derivations import green, medium
from derivations.operators import OverSource, solved_for
from derivations.premises import time_rate
from derivations.primitives import decaying_sqrt
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import Z_A, L, Z_c, a, current, distance, epsilon, k, rho_g, rho_source, x, z

I_H = quantity("I_H", "A", "current at the far end of the line")
U_H = quantity("U_H", "V", "voltage across the far end of the line")
U_g = quantity("U_g", "V", "voltage between the two wires of the line", varies=True)
C_g = quantity("C_g", "F/m", "capacitance of the line per length")
L_g = quantity("L_g", "H/m", "inductance of the line per length")


class Line(NamedTuple):
    voltage: Expr
    current: Expr


@premise
def series_inductance() -> Eq:
    """Towards the generator, the voltage rises by what the inductance takes."""
    return Eq(Derivative(U_g, x), time_rate() * L_g * current, evaluate=False)


@premise
def shunt_capacitance() -> Eq:
    """Towards the generator, the current rises by what charges the capacitance."""
    return Eq(Derivative(current, x), time_rate() * C_g * U_g, evaluate=False)


@premise
def open_end() -> Eq:
    """No current leaves the tips of the dipole."""
    return Eq(I_H, 0)


def _rates() -> Matrix:
    """d/dx of (voltage, current), as a matrix."""
    return Matrix([series_inductance().rhs, shunt_capacitance().rhs]).jacobian([U_g, current])


@derivation
def line_constants(step: Recorder) -> dict[Expr, Expr]:
    """Inductance and capacitance of a line, by its wavenumber and characteristic impedance."""
    rates = _rates()
    inductance = solved_for(L_g, (rates * rates)[0, 0] + k**2)
    step("The waves on the line have the medium's wavenumber", L_g, inductance)
    ratio = step("Voltage over current in the wave that goes to the far end", rho_g, I * k / rates[1, 0])
    capacitance = solved_for(C_g, C_g * (ratio - rho_g))
    return {L_g: inductance.subs(C_g, capacitance), C_g: capacitance}


@derivation
def along_line(step: Recorder) -> Line:
    """Voltage and current along a line with any load."""
    rates = _rates().subs(line_constants())
    if not (rates * rates + k**2 * eye(2)).expand().is_zero_matrix:
        raise DerivationError("these equations have no waves of wavenumber k")
    voltage, flow = (cos(k * x) * eye(2) + sin(k * x) / k * rates) * Matrix([U_H, I_H])
    text = "The system's matrix M has M² = −k², so exp(Mx) = cos kx + (M/k) sin kx"
    return Line(step(text, U_g, voltage), step("Likewise", current, flow))


@derivation
def along_dipole(step: Recorder) -> Line:
    """Voltage and current along the dipole."""
    voltage, flow = (wave.subs({I_H: open_end().rhs, x: L - Abs(z)}) for wave in along_line())
    return Line(step("Open the end, and put x = L − |z|", U_g, voltage), step("Likewise", current, flow))


def impedance_with(load: dict[Expr, Expr]) -> Expr:
    """Voltage over current at the distance L from this load."""
    voltage, flow = (wave.subs(load).subs(x, L) for wave in along_line())
    ratio = factor(voltage / flow)
    return ratio.subs(cos(k * L), sin(k * L) * cot(k * L)).replace(lambda e: e == 1 / cot(k * L), lambda _: tan(k * L))


@derivation
def impedance(step: Recorder) -> Expr:
    """Input impedance of the open line."""
    return step("Voltage over current at the feed", Z_A, impedance_with({I_H: open_end().rhs}))


@derivation
def shorted_impedance(step: Recorder) -> Expr:
    """Input impedance of a line that is closed at its far end."""
    return step("A short circuit has no voltage across it", Z_A, impedance_with({U_H: S.Zero}))


@derivation
def capacitance(step: Recorder) -> Expr:
    """Capacitance per length between the arms of a thin dipole, by Howe's mean potential."""
    static = green.scalar_potential().replace(OverSource, lambda element: element).subs({k: 0, rho_source: 1})
    u = Dummy("u", positive=True)
    root = sqrt(u**2 + a**2)
    twice_integrated = u * log((u + root) / a) - root
    strength = static * distance
    if strength.has(distance) or factor(twice_integrated.diff(u, 2) - 1 / root) != 0:
        raise DerivationError("the static potential does not fall as 1/d")
    thin = twice_integrated.subs(root, u)  # a ≪ L; at u = 0 it is of the order of a, and is dropped too
    own, other = 2 * thin.subs(u, L), thin.subs(u, 2 * L) - 2 * thin.subs(u, L)
    per_charge = expand(expand_log(2 * (own - other) / L)).subs(log(a), log(L) - log(L / a))
    text = "Charge the arms evenly and oppositely, and average the potential over the surface of each, for a ≪ L"
    return step(text, C_g, 1 / (strength * factor(expand(per_charge, log=False))))


@derivation
def characteristic_impedance(step: Recorder) -> Expr:
    """Characteristic impedance of the line that stands for the dipole."""
    found = solved_for(rho_g, rho_g * (line_constants()[C_g] - capacitance()))
    return step("Put in the capacitance", rho_g, _with_logarithm(medium.with_impedance(found)))


def _with_logarithm(expr: Expr) -> Expr:
    thickness = Dummy()
    return factor(expr.subs(a, L * exp(-thickness)).replace(log, lambda y: expand_log(log(y), force=True))).subs(
        thickness, log(L / a)
    )


def _over_index(index: Expr) -> Expr:
    """The dipole's impedance, with this for √ε."""
    whole = impedance().subs(rho_g, characteristic_impedance())
    return whole.subs({Z_c: medium.wave_impedance(), k: medium.wavenumber()}).subs(decaying_sqrt(epsilon), index)


@derivation
def impedance_below_cutoff(step: Recorder) -> Expr:
    """Input impedance below the plasma frequency."""
    size = Dummy(positive=True)
    found = _over_index(decaying_sqrt(-(size**2)))
    found = found.subs(medium.wavenumber().subs(epsilon, size**2), Abs(k)).subs(size, sqrt(Abs(epsilon)))
    return step("For ε < 0 the decaying root is √ε = −i√|ε|, and cot(−ix) = i coth x", Z_A, found)


@derivation
def admittance_at_resonance(step: Recorder) -> Expr:
    """Input admittance at the plasma frequency, with no collisions."""
    index = Dummy("n")
    admittance = (1 / _over_index(index)).replace(cot, lambda angle: 1 / tan(angle))
    step("The admittance is a smooth function of n = √ε", 1 / Z_A, admittance)
    return step("Let ε → 0, from either side", 1 / Z_A, admittance.subs(index, 0))
