"""Efficiency and gain of an antenna with ohmic loss."""

from sympy import Eq, Expr, factor

from derivations import pattern, premises
from derivations.operators import solved_for
from derivations.premises import zero
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation, premise
from derivations.symbols import I_0, R_A, W_0, W_max
from derivations.symbols import directivity as D_0

R_n = quantity("R_n", "ohm", "loss resistance, referred to the feed", positive=True)
P_in = quantity("P_in", "W", "mean power that enters the feed", positive=True)
eta = quantity("eta_A", "1", "efficiency of the antenna", positive=True)
G_0 = quantity("G_0", "1", "gain", positive=True)


@premise
def power_balance() -> Eq:
    """What enters the feed is radiated or heats the antenna."""
    return Eq(P_in, W_0 + R_n * I_0**2 / 2)


@premise
def efficiency_meaning() -> Eq:
    """Efficiency is the share of the input that is radiated."""
    return Eq(W_0, eta * P_in)


@premise
def gain_meaning() -> Eq:
    """A lossless isotropic source needs G₀ times the input to reach the peak of the pattern."""
    return Eq(G_0 * P_in, pattern.isotropic_power().subs(pattern.W_mean, W_max))


@derivation
def input_resistance(step: Recorder) -> Expr:
    """Input resistance of an antenna with loss: R_A = R_Σ + R_n."""
    taken = premises.using(power_balance().rhs, premises.radiation_resistance)
    return step("The resistor that takes the same power", R_A, solved_for(R_A, R_A * I_0**2 / 2 - taken))


@derivation
def efficiency(step: Recorder) -> Expr:
    """Efficiency in terms of resistances: η_A = R_Σ/(R_Σ + R_n)."""
    share = premises.using(solved_for(eta, zero(efficiency_meaning)), power_balance, premises.radiation_resistance)
    return step("The feed current cancels", eta, factor(share))


@derivation
def gain(step: Recorder) -> Expr:
    """Gain of any antenna: G₀ = η_A·D₀."""
    found = solved_for(G_0, zero(gain_meaning)).subs(W_max, solved_for(W_max, pattern.directivity() - D_0))
    return step("Use the directivity and the efficiency", G_0, premises.using(found, efficiency_meaning))
