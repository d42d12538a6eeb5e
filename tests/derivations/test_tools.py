"""The blackboard's tools: operators, coordinates, averages and the decaying root."""

import pytest
from sympy import I, ImmutableMatrix, Rational, cos, exp, pi, sin, sqrt

from derivations.algebra import is_zero
from derivations.averages import near_source, over_sphere, real_part, real_part_below_cutoff
from derivations.coordinates import CARTESIAN, SPHERICAL, components
from derivations.operators import Cross, Div, Dot, Dt, Grad, Laplacian, Rot, expanded, for_plane_wave, solved_for
from derivations.primitives import decaying_sqrt
from derivations.steps import DerivationError
from derivations.symbols import E, H, I_k, Phi, R, Z_c, epsilon, k, n, omega, phi, theta, x, y, z


@pytest.mark.parametrize(
    "expr",
    [
        Rot(Rot(k * E + H)),
        Rot(Grad(Phi) + E),
        Div(Rot(E) + k * Grad(Phi)),
        Laplacian(Grad(Div(E))),
        Dt(Rot(k * E)),
        Div(Phi * (E + k * H)),
        Cross(k * E + H, Phi * H + E),
        Dot(k * E + H, Phi * H),
    ],
    ids=str,
)
def test_the_rules_of_vector_calculus_agree_with_components(expr):
    assert expanded(expr) != expr
    assert is_zero(components(expanded(expr)) - components(expr))


@pytest.mark.parametrize("expr", [Div(E), Rot(E), Grad(Div(E)), Laplacian(E)], ids=str)
def test_a_plane_wave_turns_the_gradient_into_a_vector(expr):
    values = {n: ImmutableMatrix([1, 2, 3]), E: I_k * exp(-I * k * (x + 2 * y + 3 * z))}
    assert is_zero(components(for_plane_wave(expr, -I * k * n), values) - components(expr, values))


def test_spherical_and_cartesian_operators_agree():
    radial = ImmutableMatrix([sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)])
    axes = ImmutableMatrix([radial.T, radial.diff(theta).T, radial.diff(phi).T / sin(theta)])
    place = dict(zip((x, y, z), R * radial, strict=True))
    scalar, vector = x * y + z, ImmutableMatrix([y * z, x, x * z])
    turned = axes * vector.subs(place)
    assert is_zero(SPHERICAL.grad(scalar.subs(place)) - axes * CARTESIAN.grad(scalar).subs(place))
    assert is_zero(SPHERICAL.div(turned) - CARTESIAN.div(vector).subs(place))
    assert is_zero(SPHERICAL.rot(turned) - axes * CARTESIAN.rot(vector).subs(place))
    assert CARTESIAN.rot(ImmutableMatrix([-y, x, 0])) == ImmutableMatrix([0, 0, 2])


@pytest.mark.parametrize(
    ("unknown", "zero"), [(k, k**2 + k - 1), (k, omega - 1), (E, E + Rot(E) - H), (k**2, k**2 + k - 1)], ids=str
)
def test_only_linear_equations_are_solved(unknown, zero):
    with pytest.raises(DerivationError, match="not a linear equation"):
        solved_for(unknown, zero)


def test_averages():
    assert over_sphere(sin(theta) ** 2 + cos(theta)) == 8 * pi / 3
    assert is_zero(near_source(exp(k * R) / R**3) - 1 / R**3 - k / R**2 - k**2 / (2 * R) - k**3 / 6)
    assert real_part(k + I * Z_c) == k
    assert real_part_below_cutoff(Z_c + I * k + epsilon) == abs(k) - abs(epsilon)


@pytest.mark.parametrize("pattern", [sin(theta), cos(2 * theta), cos(phi) ** 2, theta], ids=str)
def test_a_pattern_that_cannot_be_integrated_is_refused(pattern):
    with pytest.raises(DerivationError, match="polynomial"):
        over_sphere(pattern)


def test_a_field_too_singular_to_expand_is_refused():
    with pytest.raises(DerivationError, match="singular"):
        near_source(exp(k * R) / R**4)


@pytest.mark.parametrize(
    ("square", "root"),
    [(4, 2), (-4, -2j), (0, 0), (3 - 4 * I, 2 - 1j), (-3 - 4 * I, 1 - 2j), (-3 + 4 * I, -1 - 2j), (3 + 4 * I, -2 - 1j)],
)
def test_the_root_decays(square, root):
    assert complex(decaying_sqrt(square)) == pytest.approx(root, rel=1e-14)


def test_the_root_of_a_negative_number_is_the_limit_of_few_collisions():
    assert complex(decaying_sqrt(-4 - I * Rational(1, 10**20))) == pytest.approx(-2j, rel=1e-14)


def test_only_positive_factors_leave_the_root():
    assert decaying_sqrt(2 * omega**2 * epsilon) == sqrt(2) * omega * decaying_sqrt(epsilon)
    assert decaying_sqrt(-epsilon * k).args == (-epsilon * k,)
