"""The dielectric tensor of a cold plasma in a static magnetic field along z. Not from the preprint."""

from typing import NamedTuple

from sympy import Eq, Expr, I, ImmutableMatrix, eye, factor, solve

from derivations import cold_plasma, premises
from derivations import symbols as s
from derivations.coordinates import arbitrary, components
from derivations.operators import Cross, Dt
from derivations.premises import harmonic, using, zero
from derivations.quantities import quantity
from derivations.steps import Derivation, DerivationError, Recorder, derivation, premise

static_field = quantity("B_static", "T", "static magnetic field, as a vector", vector=True)
tensor = quantity(
    "epsilon_cold", "1", "dielectric tensor of a cold magnetized plasma", latex=r"\hat\varepsilon", text="ε̂"
)

# Under exp(+iωt) this is the complex conjugate of the pattern in Stix, "Waves in Plasmas".
STIX_TENSOR = ImmutableMatrix([[s.S_stix, I * s.D_stix, 0], [-I * s.D_stix, s.S_stix, 0], [0, 0, s.P_stix]])


class Stix(NamedTuple):
    S: Expr
    D: Expr
    P: Expr


@premise
def magnetized_motion() -> Eq:
    """A cold electron feels the field, the Lorentz force of the static field, and the drag of collisions."""
    return Eq(s.m_e * Dt(s.v), -s.e * s.E - s.e * Cross(s.v, static_field) - s.m_e * s.nu * s.v)


def _matrix(expr: Expr, vector: Expr) -> ImmutableMatrix:
    """The matrix by which a linear expression acts on one of its vectors."""
    column = components(expr, {static_field: ImmutableMatrix([0, 0, s.B_0])})
    return ImmutableMatrix(column.jacobian(arbitrary(vector)))


@derivation
def gyrofrequency(step: Recorder) -> Expr:
    """Angular gyrofrequency of the electrons: ω_H = e·B₀/m_e."""
    free = _matrix(harmonic(zero(magnetized_motion)), s.v).subs(s.nu, 0)
    found = [root for root in solve(factor(free.det()), s.omega, check=False) if root != 0 and root.is_nonnegative]
    if len(found) != 1:
        raise DerivationError("a free electron does not circle at one frequency")
    return step("With no electric field and no collisions, an electron can circle only at", s.omega_H, found[0])


def response(motion: Derivation[Eq], current: Derivation[Eq]) -> ImmutableMatrix:
    """What particles that move by one law, and carry a current by the other, add to the dielectric tensor."""
    law = harmonic(zero(motion))
    inertia = _matrix(law, s.v)
    mobility = -inertia.adjugate() * _matrix(law, s.E) / inertia.det()
    total = harmonic(using(premises.ampere_with_electrons().rhs, current))
    in_vacuum = harmonic(using(premises.ampere().rhs, premises.electric_response)).diff(s.E).diff(s.epsilon)
    found = (_matrix(total, s.E) + _matrix(total, s.v) * mobility) / in_vacuum
    return (found - eye(3)).xreplace({s.N_0: cold_plasma.density(), s.B_0: s.omega_H * s.B_0 / gyrofrequency()})


@derivation
def dielectric_tensor(step: Recorder) -> ImmutableMatrix:
    """Dielectric tensor of a cold magnetized plasma, with collisions: ε_xx = 1 − ω_p²·(ω − iν)/(ω·((ω − iν)² − ω_H²));
    ε_xy = −i·ω_p²·ω_H/(ω·((ω − iν)² − ω_H²)); ε_zz = 1 − ω_p²/(ω·(ω − iν))."""
    electrons = response(magnetized_motion, premises.electron_current).applyfunc(_tidy)
    return step("Solve for the velocity, and count the electrons' current inside D", tensor, eye(3) + electrons)


def _tidy(entry: Expr) -> Expr:
    """Factored, with the collision rate only in ω − iν."""
    damped = s.omega - I * s.nu
    return factor(entry.xreplace({s.nu: I * (s.q - s.omega)})).xreplace({s.q: damped})


@derivation
def stix(step: Recorder) -> Stix:
    """Stix's parameters S, D and P: S = 1 − ω_p²·(ω − iν)/(ω·((ω − iν)² − ω_H²)); D = −ω_p²·ω_H/(ω·((ω − iν)² − ω_H²));
    P = 1 − ω_p²/(ω·(ω − iν))."""
    found = dielectric_tensor()
    read = {s.S_stix: found[0, 0], s.D_stix: found[0, 1] / I, s.P_stix: found[2, 2]}
    if not (STIX_TENSOR.xreplace(read) - found).applyfunc(factor).is_zero_matrix:
        raise DerivationError("the tensor is not symmetric about the static field")
    step("Three numbers fix the tensor", tensor, STIX_TENSOR)
    texts = "Across the field", "From the gyration", "Along the field"
    return Stix(*(step(text, name, value) for text, (name, value) in zip(texts, read.items(), strict=True)))
