"""(I.35)–(I.43): impedance, matching, efficiency and gain."""

from functools import partial

from sympy import Eq, Expr, I, im

from derivations import gain, matching, premises
from derivations.gain import G_0, eta
from derivations.matching import I_H, P_H, PARTS, R_H, X_H, Z_H, P_max
from derivations.operators import solved_for
from derivations.quantities import quantity
from derivations.symbols import I_0, R_A, W_0, X_A, Z_A, R_Sigma, U
from plasmasym.antennas.domains import any_plasma, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import law, printed, result
from plasmasym.engine.judge.domain import Domain
from plasmasym.preprint.paper import PREPRINT

amplitude = quantity("U_amp", "V", "amplitude of the open-circuit voltage", latex="{|U|}", text="|U|", positive=True)
NOTATION = {"I": I_H, "P": P_H, "G": G_0, "X": X_A, r"\eta": eta}
scan = partial(PREPRINT.scan, notation=NOTATION)


def _real_voltage() -> Domain:
    return any_plasma().where("U is real; for any other phase, U² stands for |U|²", {U: amplitude})


def _radiation_resistance() -> Expr:
    return solved_for(R_Sigma, premises.zero(premises.radiation_resistance))


@scan("I.35", r"R_\Sigma = 2W_0 / I_0^2")
def radiation_resistance() -> Claims:
    """Radiation resistance."""
    yield result(R_Sigma, 2 * W_0 / I_0**2, _radiation_resistance(), transparent(), role="definition")


@scan("I.36", r"Z_A = 2(W_0 + iW_1) / |I_0|^2 = R_\Sigma + iX")
def input_impedance() -> Claims:
    """Input impedance."""
    derived, lossless = matching.input_impedance(), ("the antenna has no ohmic loss",)
    yield printed(Z_A, derived, transparent(), assumptions=lossless)
    yield printed(Z_A, derived, transparent(), given={R_Sigma: _radiation_resistance(), X_A: im(derived)})


@scan("I.37", r"I = \frac{U}{Z_A + Z_H} = \frac{U}{(R_A + R_H) + i(X_A + X_H)}")
def load_current() -> Claims:
    """Current through the load."""
    yield printed(I_H, matching.load_current(), any_plasma())
    yield result(I_H, U / ((R_A + R_H) + I * (X_A + X_H)), matching.load_current(), any_plasma(), given=PARTS)


@scan("I.38", r"P = \frac{1}{2} R_H I I^* = \frac{R_H U^2}{2[(R_A + R_H)^2 + (X_A + X_H)^2]}")
def load_power() -> Claims:
    """Power in the load."""
    derived, given = matching.load_power(), PARTS | {I_H: matching.load_current()}
    yield printed(P_H, derived, any_plasma(), given=given)
    yield printed(P_H, derived, _real_voltage())


@scan("I.39", r"X_A = -X_H, \quad R_A = R_H")
def best_load() -> Claims:
    """The load that takes the most power."""
    best = matching.best_load()
    yield law(X_A, -X_H, Eq(X_H, best[X_H]), any_plasma(), X_H)
    yield law(R_A, R_H, Eq(R_H, best[R_H]), any_plasma(), R_H)


@scan("I.39a", r"P_{max} = U^2 / 8R_A")
def available_power() -> Claims:
    """Power in a matched load."""
    yield result(P_max, U**2 / (8 * R_A), matching.available_power(), _real_voltage())


@scan("I.40", r"Z_H = Z_A^*")
def conjugate_match() -> Claims:
    """Conjugate matching."""
    yield printed(Z_H, PARTS[Z_H].subs(matching.best_load()), any_plasma(), given=PARTS)


@scan("I.41", r"R_A = R_\Sigma + R_n")
def input_resistance() -> Claims:
    """Input resistance with ohmic loss."""
    yield printed(R_A, gain.input_resistance(), transparent())


@scan("I.42", r"\eta = \frac{R_x}{R_x + R_n}", {"R_x": r"R_\Sigma"})
def efficiency() -> Claims:
    """Efficiency."""
    yield printed(eta, gain.efficiency(), transparent())


@scan("I.43", r"G = D \cdot \eta")
def antenna_gain() -> Claims:
    """Gain."""
    yield printed(G_0, gain.gain(), transparent())
