"""The mean power of any antenna, as the work that its current does."""

from sympy import Dummy, Expr, conjugate

from derivations import energy
from derivations.operators import OverSource, expanded
from derivations.steps import Recorder, derivation
from derivations.symbols import W_0, E, j_s


@derivation
def mean_power(step: Recorder) -> Expr:
    """Mean power that leaves any antenna: W₀ = −∫(j_s·E* + j_s*·E)/4 dV′."""
    turn = Dummy()  # exp(iωt)
    real = {field: (field * turn + conjugate(field) / turn) / 2 for field in (j_s, E)}
    steady = expanded(energy.energy_law().equation.rhs.xreplace(real)).expand().coeff(turn, 0)
    text = "Over a period the stored energy returns, so what leaves is the steady part of the work"
    return step(text, W_0, OverSource(steady))
