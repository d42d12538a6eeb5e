"""What lies between an antenna and the instrument: a ground plane, a stray capacitance and a cable."""

from sympy import Eq, Expr, I, factor, log, sqrt

from derivations import line_model
from derivations.line_model import I_H, U_H
from derivations.operators import solved_for
from derivations.premises import time_rate, zero
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation, premise
from derivations.symbols import Z_A, U, f, k, rho_g, x

n_arms = quantity("n_arms", "1", "number of arms that are there: 2 for a dipole, 1 over a ground plane", positive=True)
s_C = quantity("s_C", "1", "the antenna's true admittance over its model's", positive=True)
C_stray = quantity("C_stray", "F", "stray capacitance across the terminals", nonnegative=True)
tau_cable = quantity("tau_cable", "s", "delay of the cable, one way", nonnegative=True)
Z_cable = quantity("Z_cable", "ohm", "characteristic impedance of the cable", positive=True)
A_cable = quantity("A_cable", "1", "loss of the cable in dB, one way, at the highest frequency", nonnegative=True)
f_max = quantity("f_max", "Hz", "highest frequency of the sweep", positive=True)
psi_cable = quantity("psi_cable", "1", "complex phase of a wave along the cable")
I_A = quantity("I_A", "A", "current into the antenna")
Y_T = quantity("Y_T", "S", "admittance at the terminals")
Z_in = quantity("Z_in", "ohm", "impedance that the instrument sees")


@premise
def image_in_ground() -> Eq:
    """Each arm has half of a dipole's voltage. A ground plane stands in for the other arm, and has none."""
    return Eq(U_H, n_arms * U / 2)


@premise
def scaled_antenna() -> Eq:
    """The real antenna draws a fixed multiple of its model's current, since its capacitance is not the model's."""
    return Eq(I_A, s_C * U / Z_A)


@premise
def currents_at_terminals() -> Eq:
    """The cable's current feeds the antenna, and charges the stray capacitance."""
    return Eq(I_H, I_A + time_rate() * C_stray * U_H)


@premise
def skin_loss() -> Eq:
    """The skin effect makes a cable's loss in decibels grow as the root of the frequency."""
    return Eq(I * psi_cable, time_rate() * tau_cable + log(10) / 20 * A_cable * sqrt(f / f_max))


@derivation
def terminal_admittance(step: Recorder) -> Expr:
    """Admittance at the terminals: Y_T = 2·s_C/(n_arms·Z_A) + iω·C_stray."""
    voltage = step("The voltage of the whole dipole", U, solved_for(U, zero(image_in_ground)))
    antenna = step("The antenna's current", I_A, scaled_antenna().rhs.subs(U, voltage))
    total = currents_at_terminals().rhs.subs(I_A, antenna)
    return step("Add the stray's current, and divide by the voltage", Y_T, (total / U_H).expand())


@derivation
def cable_phase(step: Recorder) -> Expr:
    """Complex phase along the cable: psi_cable = ω·tau_cable − i·ln(10)·A_cable·√(f/f_max)/20."""
    return step("A wave arrives as exp(−iψ)", psi_cable, solved_for(psi_cable, zero(skin_loss)).expand())


@derivation
def seen_impedance(step: Recorder) -> Expr:
    """Impedance at the instrument's end of the cable:
    Z_in = Z_cable·(cos(psi_cable) + i·Z_cable·Y_T·sin(psi_cable))/(Z_cable·Y_T·cos(psi_cable) + i·sin(psi_cable))."""
    ours = {I_H: Y_T * U_H, rho_g: Z_cable, k * x: psi_cable}
    voltage, current = (wave.subs(ours) for wave in line_model.along_line())
    return step("The cable is a line that the terminals load", Z_in, factor(voltage / current))
