"""list, show and eval, as a user types them."""

import csv
import json
import os
import subprocess
import sys

import pytest

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.cli import main

R = "eval radiation_resistance density=1e5cm^-3 effective_length=1cm"
FIELDS = "eval dipole_fields density=1e11 r=10"
PLASMASYM = [sys.executable, "-m", "plasmasym"]


@pytest.fixture
def run(capsys):
    def run(line, *more):
        with pytest.raises(SystemExit) as stop:
            main([*line.split(), *more])
        return stop.value.code, *capsys.readouterr()

    return run


def test_one_value(run):
    assert run(f"{R} frequency=2.9MHz") == (0, "radiation_resistance = 1.50266023462e-06 ohm\n", "")


def test_digits_are_exact_through_units(run):
    document = json.loads(run(f"{R} frequency=2.9MHz --digits 25 --json")[1])
    assert document["version"] == ps.__version__
    (row,) = document["rows"]
    assert row["outputs"] == {"value": "1.502660234619842448154064e-6"}
    assert (row["inputs"]["effective_length"], row["valid"], row["violated"]) == ("0.01", True, [])


@pytest.mark.parametrize("digits", ["", "--digits 20"])
def test_a_singular_point_is_null_with_one_warning(run, digits):
    status, out, err = run(f"eval dipole_fields frequency=5MHz density=1e11 theta=0.5 r=0:10m:3 --json {digits}")
    first, _, last = json.loads(out)["rows"]
    assert first["outputs"]["E_r"] == {"re": None, "im": None} and not first["valid"] and first["violated"]
    assert float(last["outputs"]["E_theta"]["im"]) == pytest.approx(-0.1663278000971255, rel=1e-13)
    assert status == 0 and err.count("Warning") == 1


@pytest.mark.parametrize("digits", ["", "--digits 20"])
def test_two_sweeps_as_csv(run, digits):
    out = run(f"{FIELDS} frequency=1MHz:100MHz:3:log theta=0:90deg:2 --csv {digits}")[1]
    rows = list(csv.DictReader(out.splitlines()))
    assert [float(row["frequency [Hz]"]) for row in rows] == pytest.approx([1e6, 1e6, 1e7, 1e7, 1e8, 1e8])
    expected = ps.dipole_fields(frequency=1e7, density=1e11, r=10, theta=0).E_r.imag
    assert float(rows[2]["E_r_im [V/m]"]) == pytest.approx(expected, rel=1e-13)


def test_plot(run, tmp_path):
    status, out, _ = run(f"{FIELDS} frequency=1MHz:9MHz:20 theta=1:2:2 --plot", str(tmp_path / "a.svg"))
    assert status == 0 and len(out.splitlines()) == 41
    assert "theta = 2" in (tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("", "frequency"),
        ("freq=1", "did you mean frequency"),
        ("frequency", "key=value"),
        ("frequency=1 frequency=2", "twice"),
        ("frequency=-1", "frequency cannot be negative"),
        ("frequency=3m", "frequency must be in Hz"),
        ("frequency=3rad/s", "2π"),
        ("frequency=3mhzz", "mhzz"),
        ("frequency=2,900MHz", "2.900 or 2900"),
        ("frequency=1+2i", "complex"),
        ("frequency=density=3", "two arguments"),
        ("frequency=omega=3", "omega"),
        ("frequency=1/f=3MHz", "plain name"),
        ("frequency=[/bold]", "[/bold]"),
        ("frequency=1Hz^9^9^9", "unknown unit"),
        ("frequency=1e999999999", "1e300"),
        ("frequency=1e300GHz", "frequency"),
        ("frequency=1:10MHz:5", "both ends"),
        ("frequency=1:2", "START:STOP:COUNT"),
        ("frequency=1:2:1000000000", "100000"),
        ("frequency=0:2:3:log", "positive"),
        ("frequency=1:2:2000 --digits 20", "1000"),
        ("frequency=1 --digits 1000000", "1000"),
        ("frequency=1 --json --csv", "--csv"),
        ("frequency=1 --plot a.png", "sweep"),
        ("frequency=1:2:3 --plot no/such/a.png", "folder"),
    ],
)
def test_bad_input_gets_one_sentence(run, words, named):
    status, out, err = run(f"{R} {words}")
    assert (status, out, err.count("\n")) == (2, "", 1) and named in err


@pytest.mark.parametrize("name", CATALOGUE.formulas)
def test_list_and_show(run, name):
    assert name in run("list")[1]
    status, out, _ = run(f"show {name}")
    magnetized = "magnetic_field" in CATALOGUE.find(name).parameters
    assert status == 0 and ("no static magnetic field" in out) != magnetized
    assert ("the static magnetic field is uniform" in out) == magnetized
    assert all(parameter in out for parameter in CATALOGUE.find(name).parameters)


def test_help_loads_nothing_heavy():
    trace = subprocess.run([sys.executable, "-X", "importtime", *PLASMASYM[1:], "--help"], capture_output=True)
    assert b"eval" in trace.stdout and b"sympy" not in trace.stderr and b"numpy" not in trace.stderr


def test_an_ascii_terminal():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*PLASMASYM, "show", "plasma_frequency"], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_closed_pipe():
    words = ["eval", "plasma_frequency", "density=0:1:100000"]
    with subprocess.Popen([*PLASMASYM, *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
