"""Whether the fits' error bars and verdicts are honest, on simulated plasmas.

``python -m benchmarks.fit [--cases N] [--seed S] [PART...]``. The part ``workers`` measures wall time, and needs two
idle cores. All other times are CPU times.
"""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from time import perf_counter, process_time

import numpy as np

import plasmasym as ps

BAND = np.linspace(0.5e6, 10e6, 201)
CHANNELS = np.geomspace(4e3, 256e3, 96)
PROBE = {"arm_length": 1.0, "radius": 2.5e-3}
BOOM = {"arm_length": 50.0, "radius": 1.9e-4, "base_capacitance": 2e-11}
WIND = {"halo_fraction": 0.04, "halo_temperature": 8e5, "flow_speed": 4e5, "proton_temperature": 8e4}
FREE = ["density", "collision_rate", "sheath_thickness", "stray_capacitance"]


def between(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def plasma(rng, field):
    """The truth, with the scale drawn from its prior, and what the user knows."""
    truth = {"density": between(rng, 1e10, 1e12), "collision_rate": between(rng, 1e4, 1e6)}
    truth |= {"sheath_thickness": between(rng, 3e-3, 3e-2), "stray_capacitance": rng.uniform(2e-12, 6e-12)}
    known = {"magnetic_field": rng.uniform(2.5e-5, 6e-5), "field_angle": rng.uniform(0.2, 1.4)} if field else {}
    return truth | {"capacitance_scale": rng.normal(1, 0.03)}, PROBE | known


def sweep(rng, truth, known, model="sheathed_impedance", noise="z"):
    """The feed is written out here, so that the fit's own is not compared with itself."""
    arguments = {name: x for name, x in (truth | known).items() if name in getattr(ps, model).parameters}
    (antenna,) = getattr(ps, model).evaluate({"frequency": BAND, **arguments}).values
    impedance = 1 / (truth["capacitance_scale"] / antenna + 2j * np.pi * BAND * truth["stray_capacitance"])
    error = (rng.normal(size=len(BAND)) + 1j * rng.normal(size=len(BAND))) / np.sqrt(2)
    if noise == "z":
        return BAND, impedance * (1 + 0.01 * error)
    reflection = (impedance - 50) / (impedance + 50) + 1e-3 * error
    return BAND, 50 * (1 + reflection) / (1 - reflection)


def covers(fit, name, truth):
    return fit.parameters[name].interval[0] <= truth[name] <= fit.parameters[name].interval[1]


def pull(fit, name, truth):
    found = fit.parameters[name]
    return (found.value - truth[name]) / np.hypot(found.statistical, found.systematic)


def summary(title, runs, names):
    """``runs`` has a fit, its truth and its CPU time for each case."""
    fits, truths, times = zip(*runs, strict=True)
    pulls = np.array([[pull(fit, name, truth) for name in names] for fit, truth, _ in runs])
    covered = np.array([[covers(fit, name, truth) for name in names] for fit, truth, _ in runs])
    right = [fit.chi_squared < 1.5 * fit.dof and abs(row[0]) < 5 for fit, row in zip(fits, pulls, strict=True)]
    for case, (fit, good) in enumerate(zip(fits, right, strict=True)):
        if fit.verdict != "fits" or not good:
            print(f"case {case}: {fit.verdict}, χ² = {fit.chi_squared:.0f}. {fit.diagnosis[:200]}", file=sys.stderr)
    print(f"{title}: {dict(Counter(fit.verdict for fit in fits))}; the right minimum in {sum(right)} of {len(runs)}")
    for name, share, bias in zip(names, covered.mean(axis=0), pulls[right].mean(axis=0), strict=True):
        error = np.sqrt(
            np.mean(
                [(x.parameters[name].value / y[name] - 1) ** 2 for x, y in zip(fits, truths, strict=True) if y[name]]
                or [0]
            )
        )
        print(f"  {name:18} covered {share:6.1%}   bias {bias:+.2f}σ   r.m.s. error {error:.2%}")
    middle, most, longest = np.percentile(times[1:], [50, 95, 100])  # the first derives the model
    print(f"  CPU time of a fit: median {middle:.2f} s, 95% under {most:.2f} s, longest {longest:.2f} s", flush=True)


def timed(fit, truth, *data, **arguments):
    start = process_time()
    found = fit(*data, **arguments)
    return found, truth, process_time() - start


def right(rng, cases, title="right model, 1% noise", noise="z:1%", on="z", free=FREE, **changes):
    runs = []
    for case in range(cases):
        truth, known = plasma(rng, field=case % 2 or "magnetic_field" in free)
        truth, data = truth | changes | known, sweep(rng, truth | changes, known, noise=on)
        known = {name: x for name, x in known.items() if name not in free}
        runs.append(timed(ps.fit_impedance, truth, data, free=free, noise=noise, **known))
    summary(title, runs, free)


def harder(rng, cases):
    right(rng, cases, "noise of 1e-3 on S11, estimated", noise=None, on="s11")
    right(rng, cases, "no sheath and no collisions, both free", sheath_thickness=0, collision_rate=0)
    right(rng, cases, "the field and its angle free too", free=[*FREE, "magnetic_field", "field_angle"])


def left_out(rng, cases):
    """At the least sizes that must be noticed."""
    for name, size in (("sheath_thickness", 3e-3), ("stray_capacitance", 2e-12)):
        verdicts, named, times = Counter(), 0, []
        for case in range(cases):
            truth, known = plasma(rng, field=case % 2)
            data, free = sweep(rng, truth | {name: size}, known), [x for x in FREE if x != name]
            fit, _, seconds = timed(ps.fit_impedance, truth, data, free=free, noise="z:1%", **known, **{name: 0})
            verdicts[fit.verdict] += 1
            named += any(x.kind == "cause" and name in x.names for x in fit.findings)
            times.append(seconds)
        print(f"{name} of {size:g} left out: {dict(verdicts)}; named as the cause in {named}")
        print(f"  CPU time of a fit and its diagnosis: median {np.median(times):.2f} s", flush=True)


def wire(rng, cases):
    outcomes = Counter()
    for case in range(cases):
        truth, known = plasma(rng, field=False)
        truth["sheath_thickness"] *= case % 4 == 3
        stray = {"stray_capacitance": truth["stray_capacitance"]} if case % 2 == 0 else {}
        free = [x for x in FREE if x not in stray]
        if case % 4 == 0:
            free, stray = free[:2], stray | {"sheath_thickness": 0}
        fit = ps.fit_impedance(sweep(rng, truth, known, "wire_impedance"), free=free, noise="z:1%", **known, **stray)
        missed = [name for name in free if not covers(fit, name, truth)] if fit.verdict == "fits" else []
        outcomes[" ".join([fit.verdict, *(f"but misses {name}" for name in missed)])] += 1
    print(f"the wire solver's data, fitted quasi-statically: {dict(outcomes)}", flush=True)


def spectra(rng, cases):
    for bursts in (False, True):
        runs = []
        for case in range(cases):
            truth = {"density": between(rng, 3e6, 3e7), "temperature": between(rng, 6e4, 2e5)}
            known = BOOM | (WIND if case % 2 else {})
            power = ps.noise_spectrum.evaluate({"frequency": CHANNELS, **truth, **known}).values[-1]
            if bursts:  # one that is broad, anywhere in the band, and a tenth of the channels with narrow ones
                away = np.log(CHANNELS / between(rng, 4e3, 256e3)) / rng.uniform(0.05, 0.2)
                power = power * (1 + between(rng, 1, 100) * np.exp(-(away**2) / 2))
                power = power * (1 + (rng.random(len(power)) < 0.1) * 10 ** rng.uniform(-0.5, 2, len(power)))
            power = power * (1 + 0.05 * rng.normal(size=len(power)))
            runs.append(timed(ps.fit_noise, truth, (CHANNELS, power), **known))
        summary(f"noise spectrum, 5% noise, estimated, {'with' if bursts else 'no'} bursts", runs, list(truth))


def workers(rng, sweeps):
    with tempfile.TemporaryDirectory() as folder:
        for i in range(sweeps):
            frequency, impedance = sweep(rng, *plasma(rng, field=False))
            rows = np.column_stack([frequency, impedance.real / 50, impedance.imag / 50])
            np.savetxt(Path(folder, f"{i:03}.s1p"), rows, header="Hz Z RI R 50")
        command = [sys.executable, "-m", "plasmasym", "fit", folder, "--model", "sheathed_impedance", "--csv"]
        command += ["--free", ",".join(FREE), "--noise", "z:1%", *(f"{name}={x}" for name, x in PROBE.items())]
        times, outputs = [], []
        for jobs in ("1", "2"):
            start = perf_counter()
            outputs.append(subprocess.run([*command, "--jobs", jobs], capture_output=True, text=True).stdout)
            times.append(perf_counter() - start)
    same = outputs[0] == outputs[1] and outputs[0].count("\n") == sweeps + 1
    print(f"{sweeps} sweeps: {times[0]:.1f} s with one worker, {times[1]:.1f} s with two")
    print(f"the rows are {'equal' if same else 'NOT EQUAL'}")
    print(f"{times[0] / times[1]:.2f} times as fast; target 1.6, {'met' if times[0] >= 1.6 * times[1] else 'MISSED'}")


PARTS = {right: 200, left_out: 25, wire: 12, spectra: 16, harder: 12, workers: 200}  # with their numbers of cases


def main(words=()):
    parser = argparse.ArgumentParser(prog="python -m benchmarks.fit", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(part.__name__ for part in PARTS))
    parser.add_argument("--cases", type=int, help="for each line of results; at least 2")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args(words)
    if unknown := set(given.parts) - {part.__name__ for part in PARTS}:
        parser.error(f"there is no part {min(unknown)!r}")
    for number, part in enumerate(PARTS):
        if part.__name__ in given.parts or not given.parts:
            part(np.random.default_rng([given.seed, number]), max(given.cases or PARTS[part], 2))


if __name__ == "__main__":
    main(sys.argv[1:])
