"""The far field of a dipole with a sinusoidal current, alone or as one of an array."""

from sympy import Dummy, Expr, ImmutableMatrix, cos, sin

from derivations import coupled_dipoles, far_zone, pattern
from derivations.algebra import is_zero
from derivations.coordinates import SPHERICAL, components
from derivations.dipole import RADIAL
from derivations.operators import Dot
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import I_k, L, R_source, W, j_source, k, n, theta, x, y, z


def _phase(along: Expr) -> Expr:
    """What the spectrum gives an element that lies this far towards the observer."""
    return far_zone.spectra()[I_k].args[0].subs({j_source: 1, Dot(n, R_source): along})


@derivation
def array_phase(step: Recorder) -> Expr:
    """The lead of a dipole with its centre at (x, y): lead = exp(ik·sin θ·(x·cos φ + y·sin φ))."""
    along = pattern.direction().dot([x, y, 0]).factor()
    return step("Its place is the same for every element of the dipole", Dummy("lead"), _phase(along))


@derivation
def power_pattern(step: Recorder) -> Expr:
    """Pattern of a sinusoidal current of 1 A at the feed: W = Z_c·(cos(kL·cos θ) − cos(kL))²/(8π²·sin²θ·sin²(kL))."""
    shape, wave = coupled_dipoles.current_shape(), _phase(z * cos(theta))
    both_arms = (wave + wave.subs(z, -z)).rewrite(cos).expand()
    primitive = (shape * both_arms.diff(z) - shape.diff(z) * both_arms) / (k * sin(theta)) ** 2
    if not is_zero(primitive.diff(z) - shape * both_arms):
        raise DerivationError("by parts, an integral along the wire is left over")
    spectrum = step(
        "Integrate the spectrum by parts, twice", Dummy("I_kz"), primitive.subs(z, L) - primitive.subs(z, 0)
    )
    across = components(pattern.ACROSS, {n: RADIAL, I_k: ImmutableMatrix([cos(theta), -sin(theta), 0])}, SPHERICAL)
    found = pattern.power_pattern().subs(pattern.ACROSS, across * spectrum**2)
    return step("Only the part across the line of sight radiates", W, found)
