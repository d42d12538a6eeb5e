"""The numbers: against independent values, against .precise, and against the textbook form."""

import mpmath
import numpy as np
import pytest
from sympy import N, Rational

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
every_formula = pytest.mark.parametrize("formula", CATALOGUE.formulas.values(), ids=CATALOGUE.formulas)


def points(formula, count, seed):
    """Seeded cases over the typical ranges. Half have a frequency near the plasma frequency, on either side."""
    rng = np.random.default_rng(seed)
    cases = {}
    for name, parameter in formula.parameters.items():
        low, high = parameter.typical
        cases[name] = np.exp(rng.uniform(*np.log([low, high]), count)) if low > 0 else rng.uniform(low, high, count)
    if "frequency" in cases:
        near = ps.plasma_frequency(density=cases["density"])
        near *= 1 + rng.choice([-1, 1], count) * 10 ** rng.uniform(-7, -0.1, count)
        cases["frequency"][::2] = near[::2]
    if "collision_rate" in cases:
        cases["collision_rate"][::3] = 0
    return [{name: float(column[i]) for name, column in cases.items()} for i in range(count)]


def results(value):
    return list(value) if isinstance(value, tuple) else [value]


def test_resistances_meet_independent_values():
    case = {"digits": 25, "frequency": "2.9e6", "density": "1e11", "effective_length": "0.01"}
    assert str(ps.radiation_resistance.precise(**case)) == "0.000001502660234619842448154064"
    assert str(ps.warm_radiation_resistance.precise(**case, temperature=1500)) == "1089.456854367717159595565"


def test_fields_meet_independent_values():
    case = {"density": 1e11, "r": 10, "theta": 0.5}
    E_theta = ps.dipole_fields(frequency=5e6, **case).E_theta
    assert E_theta == pytest.approx(0.07422742541281268 - 0.1663278000971255j, rel=1e-13, abs=0)
    assert ps.dipole_fields(frequency=2e6, **case).E_r == pytest.approx(1.152618964882633j, rel=1e-13, abs=0)


def test_energy_by_hand():
    fields = {"E_x": 2.0, "H_y": 3.0, "v_z": 5.0, "pressure": 7.0}
    assert ps.energy_flux(**fields) == (0, 0, 41)
    at_rest = {"density": 1e11, "temperature": 1000}
    for name, expected in [
        ("E_x", 8.8541878188e-12 * 4 / 2),
        ("H_y", 1.25663706127e-6 * 9 / 2),
        ("v_z", 9.1093837139e-31 * 1e11 * 25 / 2),
        ("pressure", 49 / (2 * 3 * 1e11 * 1.380649e-23 * 1000)),
    ]:
        assert ps.energy_density(**at_rest, **{name: fields[name]}) == pytest.approx(expected, rel=1e-10, abs=0)


def test_group_speeds_are_the_slopes_of_the_branches():
    plasma = {"density": 1e11, "temperature": 1500}
    speeds = ps.group_speeds(frequency=3e6, **plasma)
    for i, k in enumerate(ps.wavenumbers(frequency=3e6, **plasma)):
        low, middle, high = ps.branch_frequencies(wavenumber=k.real * np.array([0.9999, 1, 1.0001]), **plasma)[i]
        assert middle == pytest.approx(3e6, rel=1e-13)
        assert 2 * np.pi * (high - low) / (2e-4 * k.real) == pytest.approx(speeds[i], rel=1e-7)


@every_formula
def test_floats_are_within_1e_11_where_well_conditioned(formula):
    def ill_conditioned(case, i, value):
        moved = ({**case, name: x * (1 + 2**-40)} for name, x in case.items())
        shifts = (abs(results(formula.precise(digits=20, **m))[i] - value) for m in moved)
        return any(shift > 1e4 * 2**-40 * abs(value) for shift in shifts)

    agreed = 0
    for case in points(formula, 150, seed=1):
        pairs = zip(results(formula(**case)), results(formula.precise(digits=20, **case)), strict=True)
        for i, (ours, exact) in enumerate(pairs):
            if mpmath.isnan(exact):
                assert np.isnan(ours)
            elif abs(complex(ours) - exact) <= 1e-11 * abs(exact) + 1e-290:
                agreed += 1
            else:
                assert ill_conditioned(case, i, exact), case
    assert agreed > 50


@every_formula
def test_what_is_evaluated_equals_the_textbook_form(formula):
    compared = 0
    for case in points(formula, 24, seed=2):
        known = {formula.parameters[name].symbol: N(Rational(x), 90) for name, x in case.items()}
        for symbol, value in formula.definitions.items():
            known[symbol] = N(N(value.xreplace(known), 90).expand(), 90)
        if not formula.complex_valued and known.get(ps.symbols.epsilon, 1) < 0:
            continue  # the textbook form is for ε > 0
        for expr, ours in zip(results(formula.expr), results(formula.precise(digits=40, **case)), strict=True):
            with mpmath.workdps(90):
                textbook = mpmath.mpmathify(N(expr.xreplace(known), 90).expand())
                assert abs(textbook - ours) <= abs(textbook) * mpmath.mpf("1e-39"), case
            compared += 1
    assert compared >= 5


def test_a_thin_plasma_keeps_the_digits_of_its_plasma_wave():
    case = {"frequency": 1e9, "density": 1e6, "temperature": 300, "effective_length": 1e-6}
    exact = float(ps.warm_radiation_resistance.precise(**case))
    assert ps.warm_radiation_resistance(**case) == pytest.approx(exact, rel=1e-14, abs=0)


def test_precise_finds_a_real_part_that_cancels():
    near, nearer = (ps.dipole_fields.precise(frequency=5e6, density=0, r=r, theta=0).E_r for r in ("1e-20", "1e-90"))
    resistance = ps.radiation_resistance.precise(frequency=5e6, density=0, effective_length=1)
    with mpmath.workdps(40):  # the work on the source
        assert abs(near.real / resistance + 1) < 1e-29
        assert abs(nearer.real / resistance + 1) < 1e-29


def test_precise_delivers_every_digit_at_the_cutoff():
    f_p = str(ps.plasma_frequency.precise(digits=200, density="1e11"))
    few, many = (ps.relative_permittivity.precise(digits=n, frequency=f_p, density="1e11").real for n in (30, 600))
    assert 0 < abs(few) < 1e-198
    assert mpmath.nstr(few, 30) == mpmath.nstr(many, 30)


def test_precise_gives_an_exact_zero_on_the_axis():
    assert ps.dipole_fields.precise(frequency=5e6, density=1e11, r=10, theta="180deg").E_theta == 0
