"""Each live figure against another route to the same physics, and what a notebook does with one."""

import re
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import plasmasym as ps
from plasmasym.plots import arrays, cold, currents, fields, landau
from plasmasym.plots.live import Control, live, names

C, EPSILON_0 = 299792458, 8.8541878188e-12


def lines(plot, polar=False, **arguments):
    return [line.get_xydata().T for line in plot(Figure().add_subplot(polar=polar), **arguments).lines]


def close(found, expected):
    np.testing.assert_allclose(found, expected, rtol=1e-8, atol=1e-9 * np.max(np.abs(expected)))


@pytest.mark.parametrize("name", names())
def test_every_curve_is_drawn_and_every_slider_moves_one(name):
    figure = live(name)
    start, drawn = figure.curves(), figure.figure()
    legends = {label for ax in drawn.axes for label in ax.get_legend_handles_labels()[1]}
    assert legends == {key for key, found in start.items() if len(found) == 2 and not key.startswith("_")}
    assert all(np.isfinite(found[-1]).all() for found in start.values())
    for key, control in figure.controls.items():
        moved = figure.curves(**{key: control.high if control.start < control.high else control.low})
        assert any(not np.array_equal(moved[curve][-1], start[curve][-1]) for curve in start), key


def test_plane_wave():
    (expected,) = lines(cold.plane_wave, frequency=2.5e6, density=1e11, collision_rate=2e6, extent=300)
    close(live("cold_plasma").curves(megahertz=2.5, nu_per_us=2)["field"], expected)


def test_far_zone_is_the_spectrum_of_a_uniform_current():
    degrees, found = live("far_zone").curves()["at 1000 km"]
    wavelength = C / np.sqrt(12e6**2 - ps.plasma_frequency(density=1e12) ** 2)
    np.testing.assert_allclose(found, abs(np.sinc(160 / wavelength * np.cos(np.radians(degrees)))), atol=1e-3)


def test_field_lines():
    x, z, found = live("field_lines").curves()["flux"]
    x, z = np.meshgrid(x, z)
    flux = fields.flux_through_cap(frequency=5e6, density=1e11, r=np.hypot(x, z), theta=np.arctan2(abs(x), z))
    close(found, (flux * np.exp(0.75j * np.pi)).real)


def test_the_best_load_is_the_size_of_what_it_sees():
    ohms, share = live("matching").curves(ohms_left=5)["reactance left over"]
    assert ohms[share.argmax()] == pytest.approx(5, rel=0.02)


def test_the_shape_of_the_current_is_the_same_in_a_plasma():
    frequency = np.hypot(ps.plasma_frequency(density=1e12), C * 4.7 / (2 * np.pi * 15))
    (_, expected), _ = lines(currents.current_shape, frequency=frequency, density=1e12, arm_length=15, radius=0.015)
    found = live("wire_current").curves(log10_L_a=3)["solver"].y
    close(found[::4] / found[80], expected[::5] / expected[100])


def test_the_pair_of_dipoles():
    wavelength = C / np.sqrt(12e6**2 - ps.plasma_frequency(density=1e12) ** 2)
    wire = {"frequency": 12e6, "density": 1e12, "arm_length": wavelength / 4, "radius": 5e-3}
    expected = lines(
        arrays.azimuth_pattern, True, **wire, x=[0, 0.4 * wavelength], voltages=[1, np.exp(-1j * np.pi / 3)]
    )
    for found, (_, watts) in zip(live("array_pattern").curves(spacing=0.4, lag=60).values(), expected, strict=True):
        close(found.y, 1000 * watts)


def test_half_of_a_plasma_waves_energy_is_kinetic():
    mean = {name: y[:-1].mean() for name, (_, y) in live("energy_flow").curves(length_cm=12).items()}
    close([mean["electric"] + mean["compression"], mean["kinetic"]], mean["total"] / 2)
    close(mean["electric"], 1e18 * EPSILON_0 * 1e-6 / 4)


def test_landau_damping():
    debye = np.sqrt(EPSILON_0 * 1.380649e-23 * 1500 / 1e12) / 1.602176634e-19
    wave, found = {"wavenumber": 0.35 / debye, "density": 1e12, "temperature": 1500}, live("landau").curves()
    electrons, (crests, _) = lines(landau.resonant_electrons, **wave)
    close(found["field"], lines(landau.damped_wave, **wave)[0])
    close(found["electrons"].y, electrons[1])
    close(found["speed of the crests"].x, crests)


def test_a_short_dipole_has_the_pattern_of_a_point():
    found = live("plasma_waves").curves(arm_cm=1)
    np.testing.assert_allclose(found["plasma wave of the dipole"].y, found["plasma wave of a point"].y, atol=2e-3)


def test_the_potential_is_brightest_on_the_cone_and_there_is_none_between_the_bands():
    found = live("resonance_cone").curves()
    x, z, size = found["potential"]
    assert abs(x[size[120].argmax()]) / z[120] == pytest.approx(found["_cone"].x[-1], rel=0.02)
    assert np.isnan(live("resonance_cone").curves(megahertz=2)["_cone"].x).all()


def test_the_probe_is_three_capacitors():
    found, omega_p = (
        live("probe").curves(b_mm=10, log10_nu=5, stray_pF=2),
        2 * np.pi * ps.plasma_frequency(density=1e11),
    )
    omega = 2e6 * np.pi * found["no sheath"].x
    epsilon = 1 - omega_p**2 / (omega * (omega - 1e5j))
    bare, outside, layer = np.array([np.log(400) - 1, np.log(100) - 1, np.log(4)])[:, None] / (
        1j * omega * np.pi * EPSILON_0
    )
    sheathed = layer + outside / epsilon
    for curve, Z in zip(found.values(), [bare / epsilon, sheathed, 1 / (1 / sheathed + 2e-12j * omega)], strict=True):
        np.testing.assert_allclose(curve.y, abs(Z), rtol=1e-7)


def test_sliders_start_where_the_picture_does_and_show_it(monkeypatch):
    shown, drawn = [], []
    monkeypatch.setattr("IPython.display.display", shown.append)
    monkeypatch.setattr("matplotlib.pyplot.figure", lambda **options: drawn.append(Figure(**options)) or drawn[-1])
    monkeypatch.setattr("matplotlib.pyplot.show", lambda: None)
    assert live("cold_plasma").sliders() is None
    frequency, _, _ = shown[0].children
    assert (frequency.description, frequency.label) == ("frequency", "3.2 MHz")
    frequency.value = 2.0
    assert drawn[-1].get_suptitle().startswith("frequency = 2 MHz")


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda: live("cold"), "did you mean cold_plasma"),
        (lambda: live("cold_plasma").curves(megaherz=3), "did you mean megahertz"),
        (lambda: live("cold_plasma").curves(megahertz=3e6), "from 1 to 8"),
        (lambda: live("cold_plasma").draw(megahertz=np.nan), "from 1 to 8"),
        (lambda: live("cold_plasma").curves(megahertz="3"), "one plain number"),
        (lambda: Control("frequency", "MHz", 1, 8, 0.5, start=3.2), "steps"),
    ],
)
def test_refusals(use, message):
    with pytest.raises(ValueError, match=message):
        use()


@pytest.mark.parametrize(("log10_n", "log10_T"), [(0, 5.5), (0.7, 5.1), (1.5, 4.5)])
def test_the_scaled_noise_is_the_solvers_own_and_valid_across_the_picture(log10_n, log10_T):
    kilohertz, found = live("noise").curves(log10_n=log10_n, log10_T=log10_T)["core and halo"]
    shown = (kilohertz >= 4) & (kilohertz <= 250)
    wind = {"density": 10 ** (6 + log10_n), "temperature": 10**log10_T, "halo_temperature": 6 * 10**log10_T}
    wind |= {"frequency": 1000 * kilohertz[shown], "halo_fraction": 0.04, "arm_length": 50, "radius": 1.9e-4}
    np.testing.assert_allclose(found[shown], ps.thermal_noise(**wind), rtol=1e-6)  # the solver rounds to 1e-7 at f_p
    assert ps.thermal_noise.valid(**wind).all() and not shown[0] and not shown[-1]


def test_the_manuals_examples_run():
    page = (Path(__file__).parents[2] / "docs/live.md").read_text("utf-8")
    first, second = re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL)
    for example in (first, second):
        exec(example, {"__name__": "example"})  # each ends in an assertion
