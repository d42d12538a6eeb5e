"""From simulated sweeps back to their plasmas. The statistics over many cases are in benchmarks/fit.py."""

import pickle
import re

import numpy as np
import pytest
from simulated import BAND, PROBE, covered, errors, seen, sweep

import plasmasym as ps
from plasmasym.antennas.probes import feed

PLASMA = {"density": 1e11, "collision_rate": 1e5, "sheath_thickness": 0.01}
FIELD = {"magnetic_field": 5e-5, "field_angle": np.pi / 4}
STRAY = {"stray": 3e-12}
FREE = [*PLASMA, "stray_capacitance"]
FEW = BAND[::3]


def fit(data, **arguments):
    return ps.fit_impedance(data, **{"noise": "z:1%", **PROBE, **arguments})


def named(found, kind):
    return [x.names for x in found.findings if x.kind == kind]


def test_the_feed_is_a_stray_capacitance_and_then_a_cable():
    cable = {"capacitance_scale": 1, "stray_capacitance": 3e-12, "cable_delay": 5e-9, "cable_impedance": 50}
    found = feed.seen(119.09080 - 331.50057j, 2e6, 1e7, False, cable | {"cable_loss": 0})
    assert found == pytest.approx(57.825418 - 235.89472j, rel=1e-7)
    lossy = cable | {"capacitance_scale": 1.1, "cable_impedance": 75, "cable_loss": 0.8}
    expected = seen(BAND, (30 - 400j) / 2, scale=1.1, stray=3e-12, delay=5e-9, cable=75, loss=0.8)
    assert feed.seen(30 - 400j, BAND, BAND[-1], True, lossy) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("density", [1e10, 1.5e11, 1e12])
def test_no_guess_is_needed(density):
    truth = PLASMA | {"density": density}
    found = fit(sweep(**truth, **PROBE, **FIELD, feed=STRAY | {"scale": 1.04}), free=FREE, **FIELD)
    assert found.verdict == "fits" and covered(found, **truth, stray_capacitance=3e-12, capacitance_scale=1.04)
    assert (found.dof, found.chi_squared) == (398, pytest.approx(398, rel=0.1))


def test_the_free_direction_is_real():
    """With 10% more capacitance, another plasma, sheath and stray give the same sweep. The fit must know this."""
    exact = sweep(**PLASMA, **PROBE, feed=STRAY, noise=0)
    other = fit(exact, free=FREE, capacitance_scale=1.1)
    assert other.chi_squared < 1e-6
    changes = [other.parameters[name].value / x - 1 for name, x in (PLASMA | {FREE[3]: 3e-12}).items()]
    assert changes == pytest.approx([-0.062, 0, 0.14, -0.19], abs=0.006)


def test_the_free_direction_is_undetermined_with_no_prior_on_the_scale():
    found = fit(sweep(**PLASMA, **PROBE, feed=STRAY, frequency=FEW), free=[*FREE, "capacitance_scale"])
    assert found.verdict == "undetermined" and "with the antenna off" in found.diagnosis
    assert set(named(found, "wide")[0]) == {"density", "sheath_thickness", "stray_capacitance", "capacitance_scale"}
    assert found.parameters["density"].interval[0] < 1e11 < found.parameters["density"].interval[1]


def test_the_scale_gives_a_systematic_error_until_the_stray_is_measured_or_there_is_a_field():
    data = sweep(**PLASMA, **PROBE, feed=STRAY | {"scale": 1.03}, frequency=FEW)
    density = fit(data, free=FREE).parameters["density"]
    assert density.systematic == pytest.approx(0.03 * 0.68e11, rel=0.1) and density.statistical < 0.002e11
    assert density.interval[0] < 1e11 < density.value - 10 * density.statistical
    measured = fit(data, free=PLASMA, stray_capacitance="3pF+-0.02pF")
    field = fit(sweep(**PLASMA, **PROBE, **FIELD, feed=STRAY | {"scale": 1.03}, frequency=FEW), free=FREE, **FIELD)
    for cured in (measured, field):
        assert covered(cured, density=1e11) and np.ptp(cured.parameters["density"].interval) < 0.015e11


def test_a_cable_trades_against_a_stray():
    data = sweep(**PLASMA, **PROBE, feed=STRAY | {"delay": 1e-9}, frequency=FEW)
    found = fit(data, free=["stray_capacitance", "cable_delay"], **PLASMA)
    assert found.verdict == "undetermined" and found.correlation[0, 1] < -0.9999
    assert ("stray_capacitance", "cable_delay") in named(found, "wide") and "cable's delay" in found.diagnosis


def test_above_the_resonances_the_field_trades_against_the_density():
    data = sweep(**PLASMA, **PROBE, **FIELD, frequency=np.linspace(8e6, 12e6, 60))
    known = {"collision_rate": 1e5, "sheath_thickness": 0.01, "field_angle": np.pi / 4}
    found = fit(data, free=["density", "magnetic_field"], **known)
    assert found.verdict == "undetermined" and "magnetometer" in found.diagnosis
    assert any(x[0] == "magnetic_field" and "density" in x for x in named(found, "wide"))


def test_above_the_resonances_a_missing_sheath_is_not_taken_for_a_lower_density():
    data = sweep(**PLASMA, **PROBE, frequency=np.linspace(8e6, 12e6, 60), noise=0.003)
    found = fit(data, noise="z:0.3%", collision_rate=1e5, sheath_thickness=0)
    assert found.verdict != "fits" and "sheath" in found.diagnosis


@pytest.mark.parametrize("noise", ["s11:1e-3", None])
def test_noise_on_the_reflection_is_fitted_there(tmp_path, noise):
    """Near an open circuit that noise throws Z about wildly, and |S₁₁| passes 1."""
    _, exact = sweep(**PLASMA, **PROBE, feed=STRAY | {"delay": 5e-9}, noise=0)
    reflection = (exact - 50) / (exact + 50) + 1e-3 * errors(len(BAND), 1)
    assert abs(reflection).max() > 1
    np.savetxt(tmp_path / "a.s1p", np.c_[BAND, reflection.real, reflection.imag][::-1], header="Hz S RI R 50")
    found = fit(tmp_path / "a.s1p", noise=noise, stray_capacitance=3e-12, cable_delay=5e-9)
    assert found.verdict == "fits" and covered(found, **PLASMA) and found.noise.startswith("s11:0.00")
    assert found.chi_squared == pytest.approx(found.dof, rel=0.2)


def test_the_errors_are_the_scatter_of_repeated_fits():
    sphere, band = {"density": 1e15, "radius": 6.35e-3, "collision_rate": 1e8}, np.linspace(5e7, 6e8, 30)
    arguments = {"model": "sphere_impedance", "radius": 6.35e-3, "collision_rate": 1e8, "noise": "z:1%"}
    fits = [ps.fit_impedance(sweep("sphere_impedance", band, seed, **sphere), **arguments) for seed in range(30)]
    pulls = [(x.value - 1e15) / x.statistical for x in (found.parameters["density"] for found in fits)]
    assert np.std(pulls) == pytest.approx(1, abs=0.3) and abs(np.mean(pulls)) < 0.5


@pytest.mark.parametrize(
    ("cause", "truth", "stray", "told"),
    [
        ("sheath_thickness", {"sheath_thickness": 3e-3}, 0, {"sheath_thickness": 0}),
        ("stray_capacitance", {}, 2e-12, {"sheath_thickness": 0.01}),
        ("magnetic_field", FIELD, 0, {"sheath_thickness": 0.01, "collision_rate": 1e5}),
    ],
)
def test_what_is_left_out_is_a_misfit_and_is_named(cause, truth, stray, told):
    found = fit(sweep(**PLASMA | truth, **PROBE, feed={"stray": stray}, frequency=FEW), **told)
    assert (found.verdict, named(found, "cause")[0][0]) == ("misfit", cause)


def test_warmth_is_named_too():
    data = sweep("warm_impedance", BAND[::5], density=1e11, temperature=2000, **PROBE)
    assert named(fit(data, sheath_thickness=0, collision_rate=0), "cause") == [("temperature",)]


def test_a_value_far_from_its_prior_is_a_misfit():
    found = fit(
        sweep(**PLASMA, **PROBE, feed={"scale": 1.15}, frequency=FEW), collision_rate=1e5, sheath_thickness=0.01
    )
    assert found.verdict == "misfit" and named(found, "pull") == named(found, "cause") == [("capacitance_scale",)]


def test_more_noise_than_was_stated_is_said_and_allowed_for():
    sphere, band = {"radius": 6.35e-3, "collision_rate": 1e8}, np.linspace(5e7, 6e8, 40)
    data = sweep("sphere_impedance", band, noise=0.05, density=1e15, **sphere)
    found = ps.fit_impedance(data, "sphere_impedance", noise="z:1%", **sphere)
    assert (found.verdict, named(found, "cause")) == ("misfit", [("noise",)]) and covered(found, density=1e15)


def test_a_solver_is_a_model_of_a_monopole():
    data = sweep("wire_impedance", BAND[::16], density=1e11, collision_rate=1e6, **PROBE, feed={"scale": 2})
    found = fit(data, model="wire_impedance", monopole=True, collision_rate=1e6)
    assert found.verdict == "fits" and covered(found, density=1e11, capacitance_scale=1)


def test_violated_assumptions_are_reported_at_the_fitted_values():
    band, known = np.linspace(1e6, 60e6, 40), {"collision_rate": 1e6, "sheath_thickness": 0.01}
    found = fit(sweep(frequency=band, density=1e12, **known, **PROBE), **known)
    there = ps.sheathed_impedance.evaluate(
        {"frequency": band, "density": found.parameters["density"].value, **known, **PROBE}
    )
    assert found.violated == [text for text, fails in there.violated.items() if fails.any()] != []


def caution(found, name):
    """Its first two figures: how much of the thing, and the share by which that moves the density."""
    (text,) = (x.text for x in found.findings if x.kind == "caution" and x.names == (name,))
    assert text in found.diagnosis and f"Caution: {text}" in repr(found).split("\n")[1:3] and "as a prior" in text
    size, way, percent = re.search(r"([\d.]+) (?:pF|µT) .*? (up|down) by ([\d.]+)%", text).groups()
    return float(size), float(percent) / (100 if way == "up" else -100)


def test_a_stray_that_was_not_mentioned_is_warned_of_with_its_true_effect():
    data = sweep(**PLASMA, **PROBE, feed={"stray": 1e-13}, frequency=FEW)
    found = fit(data, magnetic_field=0)
    assert found.verdict == "fits" and not covered(found, density=1e11)
    picofarads, share = caution(found, "stray_capacitance")
    assert share * 0.1 / picofarads == pytest.approx(1e11 / found.parameters["density"].value - 1, rel=0.1)
    assert named(found, "caution") == [("stray_capacitance",)]
    assert not named(fit(data, magnetic_field=0, stray_capacitance=0), "caution")


def test_a_field_that_was_not_mentioned_is_warned_of_with_its_true_effect():
    band, known = np.linspace(8e6, 20e6, 60), {"collision_rate": 1e5, "sheath_thickness": 0.01, "field_angle": 1.4}
    data = sweep(density=3e11, magnetic_field=4.5e-5, **known, **PROBE, frequency=band, noise=0)
    found = fit(data, noise="z:0.3%", stray_capacitance=0, **known)
    assert found.verdict == "fits" and not covered(found, density=3e11)
    microtesla, share = caution(found, "magnetic_field")
    assert share * (45 / microtesla) ** 2 == pytest.approx(3e11 / found.parameters["density"].value - 1, rel=0.15)


def test_a_stray_that_could_not_move_the_density_gets_no_warning():
    """The doubt in a short cable takes it up."""
    data = sweep(**PLASMA, **PROBE, feed={"delay": 1e-9}, frequency=FEW)
    found = fit(data, cable_delay=(1e-9, 2e-11), magnetic_field=0)
    assert found.verdict == "fits" and not named(found, "caution")


@pytest.mark.parametrize(("bad", "said"), [([20], "point at 3.35 MHz lies"), ([0, 20], "at 500 and 3350 kHz lie")])
def test_bad_points_are_named_by_their_frequencies(bad, said):
    sphere = {"radius": 6.35e-3, "collision_rate": 1e6}
    frequency, impedance = sweep("sphere_impedance", FEW, density=1e11, **sphere)
    impedance[bad] *= 1.5
    found = ps.fit_impedance((frequency, impedance), "sphere_impedance", noise="z:1%", **sphere)
    assert found.verdict == "misfit" and said in found.diagnosis and not named(found, "cause")


def test_a_misfit_outside_the_models_validity_says_that_first():
    probe = {"arm_length": 0.5, "radius": 4e-3}
    data = sweep(
        "wire_impedance",
        np.linspace(0.5e6, 12e6, 21),
        density=3e11,
        collision_rate=3e6,
        sheath_thickness=0.012,
        **probe,
    )
    found = fit(data, **probe)
    assert found.verdict == "misfit" and found.diagnosis.startswith("sheathed_impedance is outside its validity")
    assert "--model wire_impedance" in found.diagnosis and "calibration" not in found.diagnosis


def test_a_pickle_is_never_loaded(tmp_path):
    class Trap:
        def __reduce__(self):
            return open, (str(tmp_path / "opened"), "w")

    for protocol in (0, 5):
        (tmp_path / "a.s1p").write_bytes(pickle.dumps(Trap(), protocol))
        with pytest.raises(ValueError, match=r"a\.s1p"):
            fit(tmp_path / "a.s1p")
    assert not (tmp_path / "opened").exists()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"free": ["density"], "density": 1e11, "sheath_thickness": 0}, "No starting guess"),
        ({"noise": "1%"}, "z:1%"),
        ({"noise": "z:1"}, "One percent"),
        ({"stray_capacitance": (3e-12, -1)}, "standard deviation"),
        ({"radius": [1, 2, 3]}, "one value"),
        (FIELD | {"field_angle": 45}, "in radians.*45deg"),
        (FIELD | {"field_angle": (0.8, 10)}, "in radians"),
        ({"frequency": 1e6}, "come from the data"),
        ({"model": "thermal_noise"}, "no input impedance"),
        ({"free": [], **PLASMA}, "nothing is left"),
        ({}, "needs at least 5"),
    ],
)
def test_what_cannot_be_used_is_refused(arguments, said):
    with pytest.raises((ValueError, TypeError), match=said):
        fit((BAND[:3], [1j, 2j, 3j]), **arguments)
