"""The wire dipole as an open transmission line, with x measured from the open end."""

from typing import NamedTuple

import sympy as sp
from sympy import Abs, Derivative, Dummy, Eq, Expr, Matrix, S, cos, cot, expand, expand_log, eye, factor, log, sin, tan

from derivations import green, medium
from derivations.moves import kernel_integrated_twice, of_one_element
from derivations.operators import solved_for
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
    """Inductance and capacitance of a line, by its wavenumber and characteristic impedance: L_g = k·ρ_g/ω;
    C_g = k/(ω·ρ_g)."""
    rates = _rates()
    inductance = solved_for(L_g, (rates * rates)[0, 0] + k**2)
    step("The waves on the line have the medium's wavenumber", L_g, inductance)
    ratio = step("Voltage over current in the wave that goes to the far end", rho_g, sp.I * k / rates[1, 0])
    capacitance = solved_for(C_g, C_g * (ratio - rho_g))
    return {L_g: inductance.subs(C_g, capacitance), C_g: capacitance}


@derivation
def along_line(step: Recorder) -> Line:
    """Voltage and current along a line with any load: U_g = U_H·cos(kx) + i·ρ_g·I_H·sin(kx);
    I = I_H·cos(kx) + i·U_H·sin(kx)/ρ_g."""
    rates = _rates().subs(line_constants())
    if not (rates * rates + k**2 * eye(2)).expand().is_zero_matrix:
        raise DerivationError("these equations have no waves of wavenumber k")
    voltage, flow = (cos(k * x) * eye(2) + sin(k * x) / k * rates) * Matrix([U_H, I_H])
    text = "The system's matrix M has M² = −k², so exp(Mx) = cos kx + (M/k) sin kx"
    return Line(step(text, U_g, voltage), step("Likewise", current, flow))


@derivation
def along_dipole(step: Recorder) -> Line:
    """Voltage and current along the dipole: U_g = U_H·cos(k(L − |z|)); I = i·U_H·sin(k(L − |z|))/ρ_g."""
    voltage, flow = (wave.subs({I_H: open_end().rhs, x: L - Abs(z)}) for wave in along_line())
    return Line(step("Open the end, and put x = L − |z|", U_g, voltage), step("Likewise", current, flow))


def impedance_with(load: dict[Expr, Expr]) -> Expr:
    """Voltage over current at the distance L from this load."""
    voltage, flow = (wave.subs(load).subs(x, L) for wave in along_line())
    ratio = factor(voltage / flow)
    return ratio.subs(cos(k * L), sin(k * L) * cot(k * L)).replace(lambda e: e == 1 / cot(k * L), lambda _: tan(k * L))


@derivation
def impedance(step: Recorder) -> Expr:
    """Input impedance of the open line: Z_A = −i·ρ_g·cot(kL)."""
    return step("Voltage over current at the feed", Z_A, impedance_with({I_H: open_end().rhs}))


@derivation
def shorted_impedance(step: Recorder) -> Expr:
    """Input impedance of a line that is closed at its far end: Z_A = i·ρ_g·tan(kL)."""
    return step("A short circuit has no voltage across it", Z_A, impedance_with({U_H: S.Zero}))


@derivation
def capacitance(step: Recorder) -> Expr:
    """Capacitance per length between the arms of a thin dipole, by Howe's mean potential: C_g = πεε₀/(ln(L/a) − 1)."""
    static = of_one_element(green.scalar_potential()).subs({k: 0, rho_source: 1})
    strength, u = static * distance, Dummy("u", positive=True)
    if strength.has(distance):
        raise DerivationError("the static potential does not fall as 1/d")
    _, thin = kernel_integrated_twice(u, a)  # a ≪ L; at u = 0 it is of the order of a, and is dropped too
    own, other = 2 * thin.subs(u, L), thin.subs(u, 2 * L) - 2 * thin.subs(u, L)
    per_charge = expand(expand_log(2 * (own - other) / L)).subs(log(a), log(L) - log(L / a))
    text = "Charge the arms evenly and oppositely, and average the potential over the surface of each, for a ≪ L"
    return step(text, C_g, 1 / (strength * factor(expand(per_charge, log=False))))


@derivation
def characteristic_impedance(step: Recorder) -> Expr:
    """Characteristic impedance of the line that stands for the dipole: ρ_g = Z_c·(ln(L/a) − 1)/π."""
    found = solved_for(rho_g, rho_g * (line_constants()[C_g] - capacitance()))
    return step("Put in the capacitance", rho_g, _with_logarithm(medium.with_impedance(found)))


def _with_logarithm(expr: Expr) -> Expr:
    thickness = Dummy()
    opened = expr.subs(a, L * sp.exp(-thickness)).replace(log, lambda y: expand_log(log(y), force=True))
    return factor(opened).subs(thickness, log(L / a))


def _over_index(index: Expr) -> Expr:
    """The dipole's impedance, with this for √ε."""
    whole = impedance().subs(rho_g, characteristic_impedance())
    return whole.subs({Z_c: medium.wave_impedance(), k: medium.wavenumber()}).subs(decaying_sqrt(epsilon), index)


@derivation
def impedance_below_cutoff(step: Recorder) -> Expr:
    """Input impedance below the plasma frequency: Z_A = iZ₀·(ln(L/a) − 1)·coth(|k|·L)/(π·√(|ε|))."""
    size = Dummy(positive=True)
    found = _over_index(decaying_sqrt(-(size**2)))
    found = found.subs(medium.wavenumber().subs(epsilon, size**2), Abs(k)).subs(size, sp.sqrt(Abs(epsilon)))
    return step("For ε < 0 the decaying root is √ε = −i√|ε|, and cot(−ix) = i coth x", Z_A, found)


@derivation
def admittance_at_resonance(step: Recorder) -> Expr:
    """Input admittance at the plasma frequency, with no collisions: 1/Z_A = 0."""
    index = Dummy("n")
    admittance = (1 / _over_index(index)).replace(cot, lambda angle: 1 / tan(angle))
    step("The admittance is a smooth function of n = √ε", 1 / Z_A, admittance)
    return step("Let ε → 0, from either side", 1 / Z_A, admittance.subs(index, 0))
