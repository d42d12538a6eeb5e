"""One simulated network in every spelling, and files that must be refused."""

from types import SimpleNamespace

import numpy as np
import pytest

import plasmasym as ps
from plasmasym.antennas.probes.sweeps import as_sweep, read_sweeps

F = np.linspace(1e6, 7e6, 25)
Z = 30 + 2j * np.pi * F * 4e-6 + 1 / (2j * np.pi * F * 4e-10)


def gamma(reference=50):
    return (Z - reference) / (Z + reference)


def parts(values, form):
    size, degrees = abs(values), np.angle(values, deg=True)
    return {"RI": (values.real, values.imag), "MA": (size, degrees), "DB": (20 * np.log10(size), degrees)}[form]


def rows(*columns, between=" ", end="\n"):
    return "".join(between.join(f"{x:.12e}" for x in row) + end for row in zip(*columns, strict=True))


def read(tmp_path, text, name="probe.csv", encoding="utf-8", **answers):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return ps.read_sweep(tmp_path / name, **answers)


def is_the_network(sweep):
    same = np.allclose(sweep.frequency, F, rtol=1e-12) and np.allclose(sweep.impedance, Z, rtol=1e-9)
    return same and np.allclose(sweep.reflection, gamma(sweep.reference_impedance), rtol=1e-9)


@pytest.mark.parametrize("form", ["RI", "MA", "DB"])
@pytest.mark.parametrize("quantity", "SYZ")
def test_only_version_1_normalizes(tmp_path, quantity, form):
    first = {"S": gamma(75), "Y": 75 / Z, "Z": Z / 75}[quantity]
    assert is_the_network(
        read(tmp_path, f"# kHz {quantity} {form} R 75\n" + rows(F / 1e3, *parts(first, form)), "a.s1p")
    )
    second = {"S": gamma(20), "Y": 1 / Z, "Z": Z}[quantity]
    head = f"[Version] 2.0\n# MHz {quantity} {form}\n[Number of Ports] 1\n[Number of Frequencies] 25\n[Reference]\n20\n"
    sweep = read(tmp_path, head + "[Network Data]\n" + rows(F / 1e6, *parts(second, form)) + "[End]\n", "a.ts")
    assert is_the_network(sweep) and sweep.reference_impedance == 20


S1P = "# HZ S RI R 50\n" + rows(F, *parts(gamma(), "RI"))


@pytest.mark.parametrize(
    "text",
    [
        "#\n" + rows(F / 1e9, *parts(gamma(), "MA")),
        "! analyser\n  # r 50 ri hz s ! order is free\n"
        + rows(F, *parts(gamma(), "RI"), between="\t", end=" ! ok\r\n"),
        "# HZ S RI R 50\n" + rows(F[::-1], *parts(gamma()[::-1], "RI")) + "! done",
        S1P.replace(".", ","),
        S1P.rstrip(),
    ],
    ids=["defaults", "comments", "unsorted", "decimal commas", "no last line break"],
)
def test_touchstone_as_it_is_saved(tmp_path, text):
    assert is_the_network(read(tmp_path, text, "A.S1P"))


@pytest.mark.parametrize("quantity", "SYZ")
def test_a_port_of_two_is_read_if_asked_with_the_other_matched(tmp_path, quantity):
    scattering = np.array([[gamma(), 0 * Z + 0.1], [0 * Z + 0.2j, 0 * Z + 0.3]]).transpose(2, 0, 1)
    impedance = (np.eye(2) + scattering) @ np.linalg.inv(np.eye(2) - scattering)
    matrix = {"S": scattering, "Z": impedance, "Y": np.linalg.inv(impedance)}[quantity]
    columns = [part for j in (0, 1) for i in (0, 1) for part in parts(matrix[:, i, j], "RI")]
    text = f"# Hz {quantity} RI R 50\n" + rows(F, *columns) + "1e6 0.7 0.6 69 0.4\n"
    assert is_the_network(read(tmp_path, text, "a.s2p", port=1))
    assert read(tmp_path, text, "a.s2p", port=2).reflection == pytest.approx(0.3)
    with pytest.raises(ValueError, match=r"port=1 \(--port 1\)"):
        read(tmp_path, text, "a.s2p")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (S1P[:-25], "line 26 has 2 numbers.*cut off"),
        (S1P[:-3], "line 26 ends in.*cut off"),
        (S1P[:-9], "line 26 ends in.*cut off"),
        (S1P.replace("1.250000000000e+06", "1.25x"), "line 3: '1.25x' is not a number"),
        (S1P.replace("1.250000000000e+06", "nan"), "line 3: 'nan' is not a number"),
        (S1P.replace("RI", "XY"), "line 1: 'XY'"),
        (S1P.replace("R 50", "R 0"), "line 1: the reference"),
        (S1P + S1P, "line 27 starts a second sweep"),
        (S1P.partition("\n")[2], "line 1 comes before the option line"),
        ("[Version] 2.0\n[Number of Frequencies] 30\n" + S1P, "line 28 after 25 frequencies, but line 2 says 30"),
        ("# Hz S RI R 50\n" + rows(F, Z.real, Z.imag), "Is it Z"),
        ("# Hz S RI R 50\n", "no data"),
        ("", "empty"),
    ],
    ids=lambda x: x if len(x) < 60 else "",
)
def test_a_broken_touchstone_file_is_refused_at_its_line(tmp_path, text, said):
    with pytest.raises(ValueError, match=f"a.s1p: .*{said}"):
        read(tmp_path, text, "a.s1p")


def csv(*columns, between=","):
    return rows(*columns, between=between)


RI, DB = (csv(F, *parts(gamma(), form)) for form in ("RI", "DB"))
OHMS = csv(F / 1e6, Z.real, Z.imag)
TABLES = {
    "Keysight": f"!CSV A.01.01\n!Date: Friday, May 1\n\nBEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG)\n{RI}END\n\n",
    "Keysight in dB": f"BEGIN CH1_DATA\nFreq(Hz),S11 Log Mag(dB),S11 Phase(°)\n{DB}END\n",
    "R&S": "# Version 1.00\n#\nfreq[Hz];re:Trc1_S11;im:Trc1_S11;\n" + RI.replace(",", ";").replace("\n", ";\n"),
    "R&S in dB": "freq;db:Trc1_S11;ang:Trc1_S11\n" + DB.replace(",", ";").replace(".", ","),
    "Excel": "Probe 7;;\r\n;;\r\nFrequency (MHz);R (Ω);X (Ω)\r\n" + OHMS.replace(",", ";").replace(".", ",") + ";;\r\n",
    "pandas": "freq_mhz,z_real,z_imag\n" + OHMS,
    "savetxt": "# f/MHz Re(Z) Im(Z)\n" + OHMS.replace(",", " "),
    "units row": "Frequency,Real,Imaginary\nMHz,Ohm,Ohm\n" + OHMS,
    "a note": "# frequency in MHz\nfrequency,resistance,reactance\n" + OHMS,
    "kilohms": "frequency [Hz]\t|Z| [kΩ]\tphase [rad]\n" + csv(F, abs(Z) / 1e3, np.angle(Z), between="\t"),
    "degrees by their size": "frequency,|Z|,phase\n" + csv(F, *parts(Z, "MA")),
    "a minus sign": "freq/Hz,Z',-Z''\n" + csv(F, Z.real, -Z.imag),
    "millisiemens": "f (Hz),G (mS),B (mS)\n" + csv(F, *parts(1e3 / Z, "RI")),
    "75 ohms": "# Z0 = 75 ohm\nfrequency,Re(S11),Im(S11)\n" + csv(F, *parts(gamma(75), "RI")),
    "more columns": "Freq(Hz),SWR,Rs,Xs,Rp,Zmag,Theta\n" + csv(F, F, Z.real, Z.imag, F, *parts(Z, "MA")),
    "dBΩ": "Frequency (Hz),|Z| (dBΩ),Phase (°)\n" + csv(F, *parts(Z, "DB")),
    "dBOhm": "f (Hz),Trace 1: Impedance: Magnitude (dBOhm),Trace 1: Impedance: Phase (°)\n" + csv(F, *parts(Z, "DB")),
    "dB of kilohms": "f (Hz),|Z| (dB kΩ),Phase (°)\n" + csv(F, *parts(Z / 1e3, "DB")),
    "dBS": "f (Hz),|Y| (dBS),Phase (°)\n" + csv(F, *parts(1 / Z, "DB")),
    "megohms": "f (Hz),R (Megohm),X (GΩ)\n" + csv(F, Z.real / 1e6, Z.imag / 1e9),
    "kilohms in a note": "# frequency in MHz, Z in kOhm\nfreq,Re Z,Im Z\n" + csv(F / 1e6, *parts(Z / 1e3, "RI")),
    "a note for each": "# R in ohms; X in kΩ\nf [Hz],R,X\n" + csv(F, Z.real, Z.imag / 1e3),
    "a note on the phase": "# |Z| [kOhm], phase [rad]\nf [Hz],|Z|,phase\n" + csv(F, abs(Z) / 1e3, np.angle(Z)),
    "notes on other things": "# RBW: 1 kHz, power 0 dBm, 10 x averaged at 20 °C\n# Reference impedance (ohm): 50\n"
    "# Attenuation in dB\n# Z in ohms, phase in degrees\nf [MHz],R,X\n" + OHMS,
    "Digilent": "#Resistor: 1 kΩ\n\nFrequency (Hz),Trace θ (deg),Trace |Z| (Ω),Trace Rs (Ω),Trace Xs (Ω)\n"
    + csv(F, *parts(Z, "MA")[::-1], Z.real, Z.imag),
    "return loss": "Frequency(Hz),Return Loss(dB),Phase(deg)\n"
    + csv(F, -parts(gamma(), "DB")[0], np.angle(gamma(), True)),
}


@pytest.mark.parametrize("name", TABLES)
def test_tables_as_they_are_saved(tmp_path, name):
    assert is_the_network(read(tmp_path, TABLES[name]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_encodings(tmp_path, encoding):
    assert is_the_network(read(tmp_path, TABLES["Excel"], encoding=encoding))
    assert is_the_network(read(tmp_path, S1P, "a.s1p", encoding))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("frequency,real,imag\n" + RI, {"quantity": "S"}),
        ("frequency,|Z|,phase\n" + csv(F, abs(Z), np.angle(Z)), {"angle": "rad"}),
        (OHMS, {"columns": "frequency [MHz], Re Z, Im Z"}),
        ("frequency,R,X\n" + OHMS, {"columns": "frequency [MHz], R, X"}),
        ('"# Channel 1"\nFrequency, Formatted Data, Formatted Data\n' + RI, {"columns": "frequency, Re S11, Im S11"}),
        ("f,S11 re,S11 im,S22 re,S22 im\n" + csv(F, F, F, *parts(gamma(), "RI")), {"port": 2}),
    ],
    ids=lambda x: next(iter(x)) if isinstance(x, dict) else "",
)
def test_what_cannot_be_told_is_asked_and_the_answer_is_taken(tmp_path, text, answer):
    (name,) = answer
    with pytest.raises(ValueError, match=f"{name}=.*--{name}"):
        read(tmp_path, text)
    assert is_the_network(read(tmp_path, text, **answer))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('BEGIN CH1_DATA\nFreq(Hz),"B,1"(REAL),"B,1"(IMAG)\n' + RI + "END\n", "raw receivers"),
        ("Freq(Hz),S21(REAL),S21(IMAG)\n" + RI, "transmission"),
        ("BEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG)\n" + RI, "line 27 with no END"),
        (TABLES["pandas"][:-25], "line 26, column 3"),
        (TABLES["pandas"][:-3], "line 26 ends in"),
        (TABLES["pandas"].replace("1.250000000000e+00", "oops"), "line 3, column 1"),
        (TABLES["pandas"].replace("3.000000000000e+01", "", 1), "line 2, column 2.*no number"),
        ("f [MHz],Re Z,Im Z\n1,120.25,(15300.5)\n", "line 2, column 3.*negative number"),
        ("frequency,S11 mag,S11 deg\n" + DB, "line .* decibels"),
        *[
            (f"f [Hz],Re {x},Im {x}\n" + RI, "unit")
            for x in ("S11 (mU)", "S11 [%]", "Z (x1000)", "Z/50", "Z [1e3 ohm]", "Z_Tohm", "Z (mS)", "Y (ohm)", "Z (V)")
        ],
        ("f [Hz],Re Z (kΩ),Im Z\n" + RI, "only one"),
        ("f [Hz],|Z| (dBm),phase (deg)\n" + RI, "not understood"),
        ("f [Hz],|Z|,phase (mrad)\n" + RI, "not understood"),
        ("# Z in kOhm\nf [Hz],R (ohm),X (ohm)\n" + RI, "line 1 mentions kOhm"),
        ("# frequency in kHz\nf [Hz],R,X\n" + RI, "line 1 mentions kHz"),
        ("# the old probe was read in kOhm\nf [Hz],R,X\n" + RI, "line 1 mentions kOhm"),
        ("# Z normalized to 50 ohm\nf [Hz],R,X\n" + RI, "line 1 mentions normalized"),
        ("# data normalized to Z0\nf [Hz],R,X\n" + RI, "line 1 mentions normalized"),
        ("# magnitude in dB\nf [Hz],|Z|,phase (deg)\n" + RI, "line 1 mentions dB"),
        ("frequency,S11 (dB)\n" + csv(F, -F / 1e6), "magnitude and a phase"),
    ],
    ids=lambda x: x if len(x) < 60 else "",
)
def test_a_table_that_cannot_be_used_says_why(tmp_path, text, said):
    with pytest.raises(ValueError, match=said):
        read(tmp_path, text)


def test_named_columns_keep_the_units_of_the_comments_unless_they_have_their_own(tmp_path):
    text = "# frequency in kHz, Z in kOhm\n" + csv(F / 1e3, *parts(Z / 1e3, "RI"))
    assert is_the_network(read(tmp_path, text, columns="frequency, R, X"))
    assert is_the_network(read(tmp_path, "# f in kHz, Z in kOhm\n" + OHMS, columns="f [MHz], R [ohm], X [ohm]"))


@pytest.mark.parametrize("mark", [9.9e37, -9.9e37, 9.91e37])
def test_an_overload_is_no_value(tmp_path, mark):
    marked = np.where(np.arange(25) == 2, mark, 0)
    for sweep in (
        read(tmp_path, "f [Hz],R,X\n" + csv(F, Z.real + marked, Z.imag)),
        read(tmp_path, "f [Hz],|Z|,phase [deg]\n" + csv(F, abs(Z), np.angle(Z, True) + marked)),
        read(
            tmp_path, "# HZ S DB R 50\n" + rows(F, parts(gamma(), "DB")[0] + marked, np.angle(gamma(), True)), "a.s1p"
        ),
        as_sweep((F, Z + marked)),
    ):
        assert np.isnan(sweep.impedance[2]) and np.isnan(sweep.reflection[2])
        assert np.delete(sweep.impedance, 2) == pytest.approx(np.delete(Z, 2))


@pytest.mark.parametrize("each_reading", [0, 1e-3])
def test_a_broken_row_spoils_only_its_own_time(tmp_path, each_reading):
    blocks = [csv(time + each_reading * np.arange(25), F, Z.real, Z.imag) for time in (1, 2, 3)]
    blocks[1] = blocks[1].replace(",3.000000000000e+01", "", 1)
    (tmp_path / "flight.csv").write_text("time [s],frequency,R,X\n" + "".join(blocks))
    heading, found = read_sweeps(tmp_path / "flight.csv")
    assert heading == "time [s]" and [float(time) for time, _ in found] == [1, 2, 3]
    assert is_the_network(found[0][1]) and "line 27" in str(found[1][1]) and is_the_network(found[2][1])
    with pytest.raises(ValueError, match="3 times"):
        ps.read_sweep(tmp_path / "flight.csv")


def test_a_pair_with_units_and_a_network_are_sweeps():
    from astropy import units

    assert is_the_network(as_sweep((F / 1e6 * units.MHz, Z / 1e3 * units.kOhm)))
    assert is_the_network(as_sweep(SimpleNamespace(f=F, s=gamma(75)[:, None, None], z0=np.full((25, 1), 75 + 0j))))
    with pytest.raises(ValueError, match="one length"):
        as_sweep((F, Z[1:]))
    with pytest.raises(ValueError, match="must be complex"):
        as_sweep((F, abs(Z)))
