"""The antenna as part of a circuit: its impedance, and the load that takes the most power from it."""

from sympy import Abs, Dummy, Eq, Expr, I, Symbol, conjugate, factor, solve

from derivations.operators import solved_for
from derivations.premises import zero
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import I_0, R_A, W_0, X_A, Z_A, U

W_1 = quantity("W_1", "W", "reactive power of the near field", real=True)
Z_H = quantity("Z_H", "ohm", "impedance of the load")
R_H = quantity("R_H", "ohm", "resistance of the load", positive=True)
X_H = quantity("X_H", "ohm", "reactance of the load", real=True)
I_H = quantity("I_load", "A", "current through the load")
P_H = quantity("P_H", "W", "mean power in the load", real=True)
P_max = quantity("P_max", "W", "mean power in a matched load", positive=True)

PARTS = {Z_A: R_A + I * X_A, Z_H: R_H + I * X_H}


@premise
def feed_power() -> Eq:
    """A lossless antenna gives the field all the complex power of its feed."""
    return Eq(W_0 + I * W_1, U * conjugate(I_0) / 2)


@premise
def series_circuit() -> Eq:
    """The open-circuit voltage drives one current through the antenna and the load."""
    return Eq(U, Z_A * I_H + Z_H * I_H)


@derivation
def input_impedance(step: Recorder) -> Expr:
    """Input impedance from the complex power: Z_A = 2(W₀ + iW₁)/I₀²."""
    return step("The feed's voltage over its current", Z_A, factor(solved_for(U, zero(feed_power)) / I_0))


@derivation
def load_current(step: Recorder) -> Expr:
    """Current through the load: I_load = U/(Z_A + Z_H)."""
    return step("Solve for the current", I_H, solved_for(I_H, zero(series_circuit)))


@derivation
def load_power(step: Recorder) -> Expr:
    """Mean power in the load: P_H = R_H·|U|²/(2((R_A + R_H)² + (X_A + X_H)²))."""
    top, bottom = load_current().subs(PARTS).as_numer_denom()
    square = Abs(top) ** 2 / sum(part**2 for part in bottom.as_real_imag())
    step("The square of the current's amplitude", Abs(I_H) ** 2, square)
    return step("Half the real part of the load's voltage times I*", P_H, PARTS[Z_H].as_real_imag()[0] * square / 2)


@derivation
def best_load(step: Recorder) -> dict[Symbol, Expr]:
    """The load that takes the most power: R_H = R_A; X_H = −X_A."""
    power = load_power().subs(U, 1)
    slopes = [factor(power.diff(part)).as_numer_denom()[0] for part in (X_H, R_H)]
    found = solve(slopes, (X_H, R_H), dict=True, simplify=False)
    if len(found) != 1:
        raise DerivationError("the power has no single stationary point among passive loads")
    best = {part: step(f"The power is stationary in {part} at", part, found[0][part]) for part in (X_H, R_H)}
    # In the departures from that load, the shortfall is plainly a sum of squares.
    away = {part: Dummy(f"Delta_{part.name[0]}", real=True) for part in best}
    shortfall = (1 / power - 1 / power.subs(best)) * R_H
    squares = factor(shortfall.subs({part: best[part] + away[part] for part in best}, simultaneous=True))
    if not squares.is_nonnegative:
        raise DerivationError("the stationary point is not shown to be the largest value")
    step("Any other load takes less, since for U = 1", R_H * (1 / P_H - 1 / P_max), squares)
    return best


@derivation
def available_power(step: Recorder) -> Expr:
    """Power in a matched load: P_max = |U|²/(8R_A)."""
    return step("Put in the best load", P_max, load_power().subs(best_load()))
