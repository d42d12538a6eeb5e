"""What several results assume about a wire dipole's feed and current."""

from sympy import Abs, DiracDelta, Eq

from derivations.steps import premise
from derivations.symbols import I_0, E_z, L, U, current, z


@premise
def narrow_gap() -> Eq:
    """On the wire's surface E_z vanishes, except in a narrow gap that holds the voltage U."""
    return Eq(E_z, -U * DiracDelta(z))


@premise
def triangular_current() -> Eq:
    """On a short dipole the current falls evenly from the feed to the tips."""
    return Eq(current, I_0 * (1 - Abs(z) / L))
