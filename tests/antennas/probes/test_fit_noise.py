"""From simulated noise spectra back to their plasmas."""

import numpy as np
import pytest
from simulated import BOOM, CHANNELS, covered, spectrum

import plasmasym as ps
from plasmasym.antennas.probes.spectra import as_spectrum

PLASMA = {"density": 7e6, "temperature": 8e4}
RECEIVER = {"base_capacitance": 2e-11}
PROTONS = {"flow_speed": 4e5, "proton_temperature": 1e5}


def test_bursts_are_left_out_even_when_they_outshine_the_peak():
    frequency, power = spectrum(**PLASMA, **RECEIVER)
    raised = 1 + 100 * np.exp(-((np.log(frequency / 9e4) / 0.15) ** 2))
    raised[[3, 11, 19, 60]] *= 30
    found = ps.fit_noise((frequency, power * raised), **BOOM, **RECEIVER)
    assert found.verdict == "fits" and covered(found, **PLASMA)
    assert [found.parameters[name].value for name in PLASMA] == pytest.approx(list(PLASMA.values()), rel=0.03)
    assert not found.used[raised > 1.3].any() and found.used[raised < 1.01].mean() > 0.8
    assert "floor" not in found.diagnosis


def test_a_receivers_floor_is_offered_beside_bursts():
    frequency, power = (x[::2] for x in spectrum(**PLASMA, **RECEIVER))
    found = ps.fit_noise((frequency, power + 2e-17), noise="5%", **BOOM, **RECEIVER)
    assert "noise floor, of about 2e-17 V^2/Hz" in found.diagnosis


def test_the_protons_noise_is_not_taken_for_hotter_electrons():
    found = ps.fit_noise(spectrum(**PLASMA, **RECEIVER, **PROTONS), noise="5%", **BOOM, **RECEIVER)
    assert found.verdict == "misfit" and "flowing protons" in found.diagnosis


def test_an_uncertain_base_capacitance_is_a_systematic_error():
    data = spectrum(**PLASMA, **RECEIVER)
    wrong = ps.fit_noise(data, noise="5%", base_capacitance=3e-11, **BOOM)
    assert wrong.verdict == "misfit" and "a wrong base_capacitance" in wrong.diagnosis
    assert "receiver's gain" in wrong.diagnosis
    found = ps.fit_noise(data, noise="5%", base_capacitance=(2.1e-11, 1e-12), **BOOM)
    assert found.verdict == "fits" and covered(found, **PLASMA)
    assert found.parameters["temperature"].systematic > found.parameters["temperature"].statistical / 2


@pytest.mark.parametrize(
    ("heading", "written"),
    [
        ("PSD [V^2/Hz]", lambda x: x),
        ("noise (nV/√Hz)", lambda x: 1e9 * np.sqrt(x)),
        ("level [dB V²/Hz]", lambda x: 10 * np.log10(x)),
        ("power [µV^2/Hz]", lambda x: 1e12 * x),
    ],
)
def test_a_spectrum_in_any_unit(tmp_path, heading, written):
    power = 1e-14 * (4e3 / CHANNELS) ** 2
    rows = [f"{f / 1e3},{x}" for f, x in zip(CHANNELS, written(power), strict=True)]
    (tmp_path / "a.csv").write_text("\n".join([f"frequency [kHz],{heading}", *rows, ""]), "utf-8")
    assert np.array(as_spectrum(tmp_path / "a.csv")) == pytest.approx(np.array([CHANNELS, power]), rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("note", "value"),
    [("frequency in kHz, PSD in mV^2/Hz", 1e-12), ("noise [nV/sqrt(Hz)]", 1), ("units: dB V^2/Hz", -180)],
)
def test_a_comment_gives_the_unit_and_an_overload_is_a_gap(tmp_path, note, value):
    (tmp_path / "a.csv").write_text(f"# {note}\n# bias 5 V\nf [kHz],noise\n4,{value}\n5,9.9e37\n6,{value}\n")
    assert as_spectrum(tmp_path / "a.csv").power == pytest.approx([1e-18, np.nan, 1e-18], rel=1e-12, abs=0, nan_ok=True)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("f [kHz],level [dBm]\n4,-90\n", "can't be told"),
        ("f [kHz],noise\n4,120\n", "has no unit"),
        ("f [kHz],PSD [1e-15 V^2/Hz]\n4,12\n", "can't be told"),
        ("f [kHz],log10 PSD [V^2/Hz]\n4,12\n", "can't be told"),
        ("f [kHz],noise_mV2\n4,1e-12\n", "can't be told"),
        ("# PSD in W/Hz\nf [kHz],noise\n4,1e-14\n", "line 1 mentions W/Hz"),
        ("# PSD in V^2/m^2/Hz\nf [kHz],noise\n4,1e-14\n", "line 1 mentions V"),
        ("# PSD in mV^2/Hz\nf [kHz],PSD [V^2/Hz]\n4,1e-14\n", "line 1 mentions mV"),
    ],
)
def test_a_unit_that_cannot_be_told_is_asked(tmp_path, text, said):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(ValueError, match=said):
        ps.fit_noise(tmp_path / "a.csv", **BOOM)
