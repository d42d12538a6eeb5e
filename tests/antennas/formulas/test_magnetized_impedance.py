"""The dipole in a magnetized plasma: its field in Gauss's law, its impedance against quadrature, and its limits."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.integrate import quad
from sympy import I, Rational, cos, lambdify, log, pi, sin

import plasmasym as ps
from derivations import balmain, quasistatic_field, steps
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.primitives import decaying_sqrt as root
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.formulas.magnetized_dipole import OFF_CONE
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.plots import cone

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
Z = CATALOGUE.find("magnetized_impedance")
EPSILON_0 = 1 / (1.25663706127e-6 * 299792458**2)
ROCKET = {"frequency": 2e6, "density": 1e11, "magnetic_field": 5e-5, "arm_length": 1.0, "radius": 0.01}
ROCKET |= {"field_angle": np.pi / 4, "collision_rate": 3e4}
S, P, G = s.S_stix, s.P_stix, balmain.G_alpha
# (frequency, field, sign of S, sign of P), with f_p = 2.84 MHz and f_H = 1.40 MHz or 5.60 MHz
BANDS = [(1e6, 5e-5, 1, -1), (2e6, 5e-5, -1, -1), (3e6, 5e-5, -1, 1), (4e6, 5e-5, 1, 1)]
BANDS += [(2e6, 2e-4, 1, -1), (4e6, 2e-4, 1, 1), (6e6, 2e-4, -1, 1), (8e6, 2e-4, 1, 1)]


def stix(case):
    S, _, P = CATALOGUE.find("stix_parameters")(**{x: case[x] for x in CATALOGUE.find("stix_parameters").parameters})
    return S, P


def seeded(seed, count=40_000):
    rng = np.random.default_rng(seed)

    def between(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), count))

    L = between(0.01, 3)
    plasma = {"frequency": between(3e5, 1e7), "density": between(1e10, 1e12), "magnetic_field": between(1e-5, 3e-4)}
    wire = {"arm_length": L, "radius": L / between(30, 1e4), "field_angle": rng.uniform(0, np.pi, count)}
    return plasma | wire | {"collision_rate": between(1, 1e8) * (rng.random(count) < 0.7)}


def by_quadrature(case):
    """The potential of the axis's charge, averaged over the surface, with no thin-wire step."""
    (S, P), L, a, alpha = stix(case), case["arm_length"], case["radius"], case["field_angle"]
    phi = (np.arange(200) + 0.5) * np.pi / 200

    def integrand(u):
        x, z = u * np.sin(alpha) + a * np.cos(phi) * np.cos(alpha), u * np.cos(alpha) - a * np.cos(phi) * np.sin(alpha)
        potential = 1 / (np.sqrt(S) * np.sqrt(P * (x**2 + (a * np.sin(phi)) ** 2) + S * z**2))  # Im < 0 by collisions
        return 2 * potential.mean() * (2 * L - 3 * u if u < L else u - 2 * L)  # the overlap of the charges

    total, _ = quad(integrand, 0, 2 * L, points=[*a * np.logspace(-1, 2, 7), L], complex_func=True, limit=200)
    return total / (4j * np.pi * EPSILON_0 * 2 * np.pi * case["frequency"] * L**2)


def test_the_green_function_solves_gauss_law():
    assert is_zero(quasistatic_field.point_charge_residuals())


@pytest.mark.parametrize("spoil", [lambda x: 2 * x, lambda x: x.xreplace({S: P, P: S})])
def test_a_broken_green_function_does_not(spoil, monkeypatch):
    result = quasistatic_field.point_charge
    broken = spoil(result())
    kept = {link: found for link, found in steps._done.items() if result not in link.chain}
    monkeypatch.setattr(steps, "_done", kept | {result: (broken, steps.Recorder())})
    assert not is_zero(quasistatic_field.point_charge_residuals())


def test_the_dipoles_and_their_cone():
    common = s.p / (4 * pi * I * s.omega * s.epsilon_0 * root(S) * root(P * (s.x**2 + s.y**2) + S * s.z**2) ** 3)
    assert is_zero(quasistatic_field.dipole_along().potential - common * S * s.z)
    assert is_zero(quasistatic_field.dipole_across().potential - common * P * s.x)
    assert is_zero(quasistatic_field.cone() + S / P)


def test_the_isotropic_field_is_the_near_field_of_the_cold_dipole():
    case = {"frequency": 2e6, "density": 1e11, "collision_rate": 1e5}
    epsilon, r, theta = ps.relative_permittivity(**case), 1e-3, 0.7
    point = {S: epsilon, P: epsilon, s.x: r * np.sin(theta), s.y: 0, s.z: r * np.cos(theta), s.p: 1}
    point |= {s.omega: 4e6 * np.pi, s.epsilon_0: EPSILON_0}
    E_x, _, E_z = (complex(part.subs(point).evalf()) for part in quasistatic_field.dipole_along().field)
    full = ps.dipole_fields(**case, r=r, theta=theta)
    assert E_x * np.sin(theta) + E_z * np.cos(theta) == pytest.approx(full.E_r, rel=1e-8)
    assert E_x * np.cos(theta) - E_z * np.sin(theta) == pytest.approx(full.E_theta, rel=1e-8)


def test_balmains_form():
    bracket = log(2 * s.L / s.a) - 1 + 2 * log(root(G)) - log(root(P)) - log(root(S) + root(G))
    assert is_zero(Z.expr - bracket / (I * pi * s.omega * s.epsilon_0 * s.L * root(S) * root(G)))
    assert is_zero(Z.definitions[G] - P * sin(s.alpha) ** 2 - S * cos(s.alpha) ** 2)
    assert is_zero(balmain.effective_radius().subs({S: Rational(3), P: Rational(3), G: Rational(3)}) - s.a)
    assert all(step.text and step.latex for link in balmain.impedance.chain for step in link.steps)


def test_a_known_value():
    assert Z(**ROCKET).real == pytest.approx(38.04, abs=0.005)
    assert Z(**ROCKET).imag == pytest.approx(4537.3, abs=0.05)
    assert Z.valid(**ROCKET)


@pytest.mark.parametrize(("frequency", "field", "sign_S", "sign_P"), BANDS)
@pytest.mark.parametrize("angle", [0, 0.3, 1.3, np.pi / 2])
def test_against_quadrature(frequency, field, sign_S, sign_P, angle):
    case = ROCKET | {"frequency": frequency, "magnetic_field": field, "field_angle": angle}
    case |= {"radius": 1e-5, "collision_rate": 3e5}
    assert list(np.sign(np.real(stix(case)))) == [sign_S, sign_P]
    assert Z(**case) == pytest.approx(by_quadrature(case), rel=3e-5)  # the terms dropped are of the order of a/L


@pytest.mark.parametrize(("frequency", "field"), [band[:2] for band in BANDS if band[2] != band[3]])
def test_the_cone_takes_power_with_no_collisions(frequency, field):
    case = ROCKET | {"frequency": frequency, "magnetic_field": field, "field_angle": 0, "collision_rate": 0}
    assert Z(**case).real == pytest.approx(1 / (4 * np.pi * frequency * EPSILON_0 * abs(stix(case)[0])), rel=1e-13)


def test_no_resistance_outside_the_cone_bands():
    case = seeded(1) | {"collision_rate": 0}
    S, P = np.real(stix(case))
    assert (Z(**case).real[S * P > 0] == 0).all()
    assert (Z(**case).real[(S * P < 0) & Z.valid(**case)] > 0).all()
    assert Z.precise(**ROCKET | {"collision_rate": 0}).real == 0


def test_passive_wherever_valid():
    case = seeded(2)
    resistance, valid = Z(**case).real, Z.valid(**case)
    assert valid.mean() > 0.3 and (resistance < 0).any()
    assert (resistance[valid] >= 0).all()


def test_isotropic_at_zero_field():
    case = seeded(3, 2000) | {"magnetic_field": 0}
    case |= {name: 1e-5 * case[name] for name in ("arm_length", "radius")}
    line = ps.line_model_impedance(**{name: case[name] for name in ps.line_model_impedance.parameters})
    np.testing.assert_allclose(Z(**case), line, rtol=1e-9)


@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_no_jump_as_collisions_vanish(zero):
    case = seeded(4) | {"collision_rate": zero}
    S, P = np.real(stix(case))
    G = P * np.sin(case["field_angle"]) ** 2 + S * np.cos(case["field_angle"]) ** 2
    assert len({*zip(S > 0, P > 0, G > 0, strict=True)}) == 6  # every possible set of signs
    np.testing.assert_allclose(Z(**case | {"collision_rate": 1e-8}), Z(**case), rtol=1e-6)


def test_not_valid_on_and_beside_the_cone():
    case = ROCKET | {"frequency": 1e6, "collision_rate": 0, "radius": 1e-3}
    S, P = np.real(stix(case))
    on_cone = np.arctan(np.sqrt(-S / P))
    assert not Z.valid(**case | {"field_angle": on_cone + np.array([-1e-2, -1e-4, 0, 1e-4, 1e-2])}).any()
    assert Z.valid(**case | {"field_angle": on_cone + np.array([-0.1, 0.1])}).all()
    assert Z(**case | {"field_angle": on_cone + 1e-4}).real < 0


def test_the_thin_wire_condition_is_the_derived_one():
    case = seeded(5)
    kernel = balmain.kernel()
    lengths = [x.subs(G, kernel.weight) for x in (balmain.effective_radius(), kernel.shift)]
    function = lambdify([S, P, s.alpha, s.a], lengths, [{"decaying_sqrt": NUMPY["decaying_sqrt"]}, "numpy"])
    thick, shifted = 50 * np.abs(function(*stix(case), case["field_angle"], case["radius"])) > case["arm_length"]
    assert (thick & ~shifted).any() and (shifted & ~thick).any()
    assert (Z.evaluate(case).violated[OFF_CONE.text] == thick | shifted).all()


def test_the_error_wherever_valid():
    cases = seeded(6, 150)
    cases |= {"collision_rate": 0.1 * cases["frequency"], "radius": cases["arm_length"] / 60}
    valid = [{name: x[i] for name, x in cases.items()} for i in np.flatnonzero(Z.valid(**cases))]
    assert len(valid) > 30
    assert max(abs(Z(**case) / by_quadrature(case) - 1) for case in valid) < 0.02


@pytest.mark.parametrize("change", [{"arm_length": 5}, {"frequency": 1.39e6}, {"frequency": 3.168e6}])
def test_not_valid_where_a_wavelength_is_too_short(change):
    found = Z.evaluate(ROCKET | {"collision_rate": 0} | change)
    assert any(where and "both modes" in text for text, where in found.violated.items())


def test_the_limit_at_the_gyrofrequency():
    f_H = 1.602176634e-19 * 5e-5 / 9.1093837139e-31 / (2 * np.pi)
    case = ROCKET | {"frequency": f_H + np.spacing(f_H) * np.arange(-4, 5), "collision_rate": 0}
    assert (abs(Z(**case)) < 1e-8).all() and not Z.valid(**case).any()


def test_the_plots_show_the_cone_and_mark_what_is_not_valid():
    plasma = {"density": 1e11, "magnetic_field": 5e-5, "collision_rate": 3e4}
    assert not cone.potential(Figure().subplots(), frequency=2e6, **plasma).lines
    ax = cone.potential(Figure().subplots(), frequency=3e6, **plasma)
    S, P = np.real(stix(plasma | {"frequency": 3e6}))
    z = np.linspace(-1, 1, 300)[ax.images[0].get_array()[:, -1].argmax()]
    assert len(ax.lines) == 2 and 1 / z**2 == pytest.approx(-S / P, rel=0.05)
    sweep = ROCKET | {"frequency": np.linspace(1e6, 4e6, 100)}
    solid = cone.impedance(Figure().subplots(), **sweep).lines[0].get_ydata()
    assert np.isnan(solid).any() and (np.isfinite(solid) == Z.valid(**sweep)).all()
    with pytest.raises(ValueError, match="one plasma"):
        cone.potential(Figure().subplots(), frequency=[2e6, 3e6], **plasma)
