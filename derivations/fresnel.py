"""Where the far zone begins."""

from sympy import Dummy, Expr, sqrt

from derivations.far_zone import far_distance
from derivations.operators import Dot
from derivations.steps import Recorder, derivation
from derivations.symbols import L, R, R_source, k, n


@derivation
def neglected_phase(step: Recorder) -> Expr:
    """The phase that the far-zone forms leave out, for a source of size L: δ = kL²/(2R)."""
    error = sqrt(R**2 + L**2) - far_distance().subs(Dot(n, R_source), 0)
    leading = (k * error).series(L, 0, 3).removeO()
    return step("It is largest for a source point across the line of sight", Dummy("delta"), leading)
