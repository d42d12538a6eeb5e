"""Lines of working that a derivation shows but does not use again. No result would reveal a slip in them."""

from contextlib import suppress
from importlib import import_module
from pkgutil import walk_packages

import mpmath
import pytest
from sympy import Function, I, Integral, Rational, cancel, cos, exp, expint, lambdify, sin, sqrt, sympify

import derivations
from derivations import coupled_dipoles, dispersion, fast_waves, matching, quasistatic_field, vlasov
from derivations import magnetized_waves as waves
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.moves import root_with
from derivations.operators import solved_for
from derivations.primitives import scaled_e1
from derivations.steps import Derivation
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, common, dimension

# The results whose working leaves out a unit on purpose.
WITHOUT_A_UNIT = {
    "coupled_dipoles.sources": "the field is per ampere, and g has the name of the gap",
    "dispersion.polarizations": "a null vector gives only a direction",
    "radiation.coefficient_in_ohms": "it is a number of ohms",
    "vlasov.kinetic_current": "the distribution F has the name of the field's pattern",
    "wire_pattern.power_pattern": "the pattern is per square ampere",
}


def lines(result, beginning):
    found = [step for step in result.steps if step.text.startswith(beginning)]
    assert found, f"{result.name} has no step that begins so"
    return found


def residual(result, beginning):
    (line,) = lines(result, beginning)
    return line.left - line.right


def test_both_sides_of_each_line_have_the_same_unit():
    modules = [import_module(found.name) for found in walk_packages(derivations.__path__, "derivations.")]
    results = {x for module in modules for x in vars(module).values() if isinstance(x, Derivation)}
    compared, unequal = 0, set()
    for result in (x for x in results if not x.name.endswith("_residuals")):
        for line in result.steps:
            try:
                with suppress(UnknownUnit):
                    common([dimension(sympify(side, strict=True)) for side in (line.left, line.right)], "the sides")
                    compared += 1
            except DimensionError:
                unequal.add(f"{result.__module__.removeprefix('derivations.')}.{result.name}")
    assert compared > 300 and unequal <= WITHOUT_A_UNIT.keys()


def test_the_three_spherical_waves_are_the_field_of_the_whole_current():
    """The field of one element, summed along the wire by quadrature."""
    element, whole = (step.right for step in coupled_dipoles.sources.steps)
    point = {s.k: 1, s.L: 1, s.Z_c: 1, s.omega: 1, s.mu_0: 1}  # Z_c = ωμ₀/k

    def field(expr):
        spelt = expr.replace(Function("g"), lambda u: exp(-I * sqrt(1 + u**2)) / sqrt(1 + u**2))
        return lambdify(s.z, spelt.doit().subs(point), "mpmath")

    of_element = field(element)
    summed = mpmath.quad(lambda at: of_element(0.3 - at) * mpmath.sin(1 - abs(at)) / mpmath.sin(1), [-1, 0, 1])
    assert complex(field(whole)(0.3)) == pytest.approx(complex(summed), rel=1e-12)


def test_the_five_exponential_integrals_add_up_to_the_mutual_impedance():
    found = coupled_dipoles.mutual_impedance().replace(scaled_e1, lambda w: exp(w) * expint(1, w))
    point = {s.k: 1 - I / 5, s.L: 1, s.b: Rational(1, 2), s.Z_c: 1}
    shown, whole = (
        x.subs(coupled_dipoles.DISTANCES).subs(point) for x in (coupled_dipoles.coefficients.steps[-1].right, found)
    )
    assert complex(shown.evalf()) == pytest.approx(complex(whole.evalf()), rel=1e-12)


def test_the_system_is_singular_where_it_is_said_to_be():
    (determinant,) = lines(dispersion.roots, "A wave exists")
    for line in lines(dispersion.polarizations, "The system is singular"):
        assert is_zero(determinant.right.subs(s.omega_p**2, solved_for(s.omega_p**2, line.left - line.right)))


def test_the_biquadratic_is_the_determinant():
    assert is_zero(residual(waves.dispersion_relation, "A wave needs") - waves.wave_matrix().det(method="berkowitz"))


def test_both_indices_solve_the_quadratic_in_xi():
    quadratic = residual(waves.squared_indices, "Put n²")
    (xi,) = quadratic.free_symbols - {waves.X, waves.Y, waves.U, s.theta}
    for name, line in zip((waves.n_O, waves.n_X), lines(waves.squared_indices, "The "), strict=True):
        square = solved_for(name**2, line.left - line.right)
        point = {waves.X: Rational(7, 5), waves.Y: Rational(3, 5), waves.U: 1 - I / 7, s.theta: Rational(2, 3)}
        assert abs(quadratic.subs(xi, waves.X / (1 - square)).subs(point).evalf(30, chop=True)) < 1e-25


@pytest.mark.parametrize("result", [waves.resonance_cone, quasistatic_field.cone], ids=lambda x: x.name)
def test_the_potential_is_singular_on_the_cone(result):
    line, ray = result.steps[-1], {s.x: sin(s.theta), s.y: 0, s.z: cos(s.theta)}
    under_root = root_with(s.z, quasistatic_field.point_charge()).args[0].subs(ray)
    assert is_zero(under_root.subs(s.S_stix, solved_for(s.S_stix, line.left - line.right)))


def test_the_shortfall_of_any_other_load():
    shortfall = residual(matching.best_load, "Any other load")
    away = {x.name: x for x in shortfall.free_symbols}
    values = {matching.P_H: matching.load_power(), matching.P_max: matching.available_power()}
    values |= {away["Delta_R"]: matching.R_H - s.R_A, away["Delta_X"]: matching.X_H + s.X_A}
    assert cancel(shortfall.subs(values).subs(s.U, 1)) == 0


def test_the_split_integral_over_velocities_is_the_permittivity():
    """By quadrature between the limits shown, for a growing wave, whose pole is off the path."""
    point = {vlasov.zeta: 1 - I, s.q: 2, s.lambda_D: Rational(1, 3)}
    (line,) = lines(vlasov.permittivity, "Split off")

    def summed(integrand, limits):
        return mpmath.quad(lambdify(limits[0], integrand, "mpmath"), [float(end) for end in limits[1:]])

    found = line.right.subs(point).replace(Integral, summed)
    assert complex(found) == pytest.approx(complex(vlasov.permittivity().subs(point)), rel=1e-10)


def test_the_series_for_fast_waves_is_the_permittivity():
    point = {vlasov.zeta: 8, s.q: 2, s.lambda_D: Rational(1, 3)}
    shown, exact = (x.subs(point).evalf(60) for x in (fast_waves.parts.steps[-1].right, vlasov.permittivity()))
    assert [float(x) for x in shown.as_real_imag()] == pytest.approx(
        [float(x) for x in exact.as_real_imag()], rel=1e-14, abs=0
    )
