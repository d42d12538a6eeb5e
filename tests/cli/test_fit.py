"""plasmasym fit, on simulated sweeps."""

import csv
import doctest
import io
import json
import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from simulated import PROBE, spectrum, sweep

import plasmasym as ps
from plasmasym.antennas.probes.flight import Entry
from plasmasym.cli import main
from plasmasym.plots.fit import fit_figure, profile_figure

BAND = np.linspace(0.5e6, 10e6, 60)
DENSITIES = [1e11, 2e11, 4e11]
SPHERE = {"model": "sphere_impedance", "radius": 0.01}  # the quickest model
GIVEN = "--model sphere_impedance --free density,collision_rate --noise z:1% radius=0.01 sheath_thickness=0.01"


def measured(density):
    return sweep(frequency=BAND, density=density, collision_rate=1e6, sheath_thickness=0.01, **SPHERE)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.mkdir("flight")
    table = ["time [s],frequency [MHz],Re Z [ohm],Im Z [ohm]"]
    for i, density in enumerate(DENSITIES):
        frequency, z = measured(density)
        np.savetxt(f"flight/{9 + i}.s1p", np.column_stack([frequency, z.real / 50, z.imag / 50]), header="Hz Z RI R 50")
        table += [f"{i / 2},{f / 1e6},{x.real},{x.imag}" for f, x in zip(frequency, z, strict=True)]
    (tmp_path / "flight.csv").write_text("\n".join(table) + "\n")

    def run(line):
        with pytest.raises(SystemExit) as stop:
            main(["fit", *line.split()])
        return stop.value.code, *capsys.readouterr()

    return run


def densities(output):
    return [x["parameters"]["density"]["value"] for x in json.loads(output)["fits"] if x["parameters"]]


def test_one_sweep_with_units_and_a_prior_is_the_fit_that_python_gives(run):
    words = "radius=10mm sheath_thickness=1cm+-1mm stray_capacitance=0pF±0.02pF"
    status, output, _ = run(f"flight/9.s1p --model sphere_impedance --noise z:1% {words} --json --plot fit.png")
    priors = {"sheath_thickness": (0.01, 0.001), "stray_capacitance": (0, 2e-14)}
    fit, (row,) = ps.fit_impedance("flight/9.s1p", noise="z:1%", **SPHERE, **priors), json.loads(output)["fits"]
    assert (status, json.loads(output)["version"]) == (0, ps.__version__)
    assert row == {"file": "flight/9.s1p", "time": None, **fit._json()}
    assert {"value", "statistical", "systematic", "interval"} <= row["parameters"]["density"].keys()
    assert os.path.getsize("fit.png") > 20_000
    magnitude, _, residuals = fit_figure(fit).axes
    assert [list(x.get_ydata()) for x in magnitude.lines] == [list(abs(fit.measured)), list(abs(fit.fitted))]
    assert sum(np.sum(x.get_ydata() ** 2) for x in residuals.lines) == pytest.approx(fit.chi_squared, abs=3)


def test_the_exit_status_is_the_verdict(run):
    status, output, _ = run(f"flight/9.s1p {GIVEN.replace('thickness=0.01', 'thickness=0')}")
    assert (status, output.split(":")[0], "a sheath" in output) == (1, "misfit", True)
    status, output, _ = run(
        f"flight/9.s1p {GIVEN.split(' sheath')[0]} --free sheath_thickness,stray_capacitance,capacitance_scale"
    )
    assert (status, output.split(":")[0]) == (3, "undetermined")


def test_a_bad_sweep_stops_nothing(run, tmp_path):
    (tmp_path / "flight/=10b.s1p").write_text("# Hz Z RI\n1e6 1 2\n2e6 1\n")
    status, output, said = run(f"flight/=10b.s1p missing.s1p flight {GIVEN} --csv --plot profile.svg")
    rows = list(csv.DictReader(io.StringIO(output)))
    assert [x["verdict"] for x in rows] == ["unusable"] * 2 + ["fits"] * 3 + ["unusable"]
    assert [float(x["density [m^-3]"]) for x in rows[2:5]] == pytest.approx(DENSITIES, rel=0.01)
    assert status == 2 and "line 3" in rows[0]["diagnosis"] and "line 3" in said and "6 of 6" in said
    assert "unusable" in (tmp_path / "profile.svg").read_text()


def test_a_time_column_gives_a_row_for_each_time(run, tmp_path):
    lines = (tmp_path / "flight.csv").read_text().split("\n")
    lines[70] = "0.5,2.0,OVERLOAD,3"
    (tmp_path / "flight.csv").write_text("\n".join(lines))
    status, output, said = run(f"flight.csv {GIVEN}")
    rows = [line.split() for line in output.splitlines()[1:]]
    assert [row[:2] for row in rows] == [["0.0", "fits"], ["0.5", "unusable"], ["1.0", "fits"]]
    assert (status, float(rows[2][2])) == (2, pytest.approx(4e11, rel=0.01)) and "line 71" in said
    assert "2 of 3 sweeps" in said and said.count("No stray capacitance was given") == 1


@pytest.mark.parametrize("times", [["1,5", "2,5"], ["2024-03-01T10:00:00", "2024-03-01T10:00:02"], ["a", "b"]])
def test_the_profile_shows_each_value_and_interval(times):
    fit = ps.fit_impedance(measured(1e11), noise="z:1%", sheath_thickness=0.01, **SPHERE)
    (ax,) = profile_figure([Entry("a.csv", times[0], fit), Entry("a.csv", times[1], "bad")], "t", ["density"]).axes
    found = fit.parameters["density"]
    assert list(ax.lines[0].get_ydata()) == [found.value]
    assert tuple(ax.collections[0].get_segments()[0][:, 1]) == found.interval
    assert ax.get_xlabel().startswith("sweep" if times[0] == "a" else "t;")


def test_the_manuals_examples(run):
    page = Path(__file__).parents[2] / "docs/fitting.md"
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)
    one, noise, flight = re.findall(r"(?m)^plasmasym fit ([^>\n]*)", page.read_text("utf-8").replace("\\\n", ""))

    plasma = {"density": 1e11, "collision_rate": 1e5, "sheath_thickness": 0.01}
    for name, stray in [("probe.s1p", 3e-12), *((f"flight/{i}.s1p", 0) for i in (9, 10, 11))]:
        frequency, z = sweep(frequency=BAND, **plasma, **PROBE, feed={"stray": stray})
        np.savetxt(name, np.column_stack([frequency, z.real / 50, z.imag / 50]), header="Hz Z RI R 50")
    assert densities(run(f"{one} --json")[1]) == [pytest.approx(1e11, rel=0.01)]
    assert run(flight.replace("--jobs 2", ""))[1].count(",fits,") == 3

    wind = {"base_capacitance": 2e-11, "flow_speed": 4e5, "proton_temperature": 8e4}
    frequency, power = spectrum(density=1e7, temperature=1e5, **wind)
    columns, header = np.column_stack([frequency / 1e3, 1e9 * np.sqrt(power)]), "f (kHz);noise (nV/sqrt(Hz))"
    np.savetxt("spectrum.csv", columns, delimiter=";", header=header, comments="")
    status, output, _ = run(f"{noise} --json --plot a.png")
    assert (status, densities(output)) == (0, [pytest.approx(1e7, rel=0.02)])


@pytest.mark.parametrize(
    ("line", "said"),
    [
        (GIVEN, "name the file"),
        (f"flight {GIVEN} --json --csv", "choose one"),
        (f"flight {GIVEN} --plot flight/9.s1p", "must end in"),
        (f"flight {GIVEN} --model plasma_frequency", "choose from"),
        (f"flight {GIVEN} --free densty", "density"),
        (f"flight {GIVEN} stray_capacitance=3+-0.02pF", "both sides"),
        (f"flight {GIVEN} monopole=perhaps", "True or False"),
        (f"flight {GIVEN} --unit V^2/Hz", "noise spectrum"),
        ("flight --model noise_spectrum --port 1", "--port is for an impedance"),
        ("flight radius=1mm", "arm_length"),
        (f"missing.s1p {GIVEN}", "cannot read missing.s1p"),
    ],
)
def test_what_cannot_be_used_is_refused_at_once(run, line, said):
    status, output, error = run(line)
    assert (status, output) == (2, "") and said in error


@pytest.mark.skipif(os.name != "posix", reason="it interrupts a process group")
def test_workers_give_the_same_rows_and_an_interrupt_keeps_them(run):
    alone = densities(run(f"flight {GIVEN} --json")[1])
    command = [sys.executable, "-m", "plasmasym", "fit", *["flight"] * 200, *GIVEN.split(), "--json", "--jobs", "2"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, start_new_session=True, **pipes) as process:
        begun = "".join(process.stdout.readline() for _ in range(4))
        os.killpg(process.pid, signal.SIGINT)
        output, said = begun + process.stdout.read(), process.stderr.read()
    assert (process.returncode, json.loads(output)["complete"]) == (130, False)
    assert densities(output)[:3] == pytest.approx(alone, rel=1e-9)
    assert "Interrupted" in said and "Traceback" not in said


@pytest.fixture
def dask(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr("distributed.utils._get_ip", lambda *_, **__: "127.0.0.1")  # it would look for a route outside
    return distributed


def test_a_local_cluster_gives_the_same_rows(run, dask):
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0", "processes": False}
    quiet = {"scheduler_kwargs": {"dashboard": False}}
    with dask.LocalCluster(n_workers=2, threads_per_worker=1, **local, **quiet) as cluster:
        status, output, _ = run(f"flight.csv {GIVEN} --json --scheduler {cluster.scheduler_address}")
        assert sum(worker.state.executed_count for worker in cluster.workers.values()) >= 3
    assert (status, output) == run(f"flight.csv {GIVEN} --json")[:2]


def test_a_scheduler_that_does_not_answer_is_named(run, dask):
    from dask import config

    with socket.socket() as ours, config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        ours.bind(("127.0.0.1", 0))  # and it never listens
        status, output, said = run(f"flight {GIVEN} --scheduler tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert (status, output) == (2, "") and "no Dask scheduler answers" in said
