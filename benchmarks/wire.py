"""A sweep of the wire solver beside the same sweep in NEC-2, as CPU times of one run."""

import resource
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import median
from time import process_time

import numpy as np

C = 299792458.0
ROUNDS = 7
SEGMENTS = 41


def nec(kL, slenderness, spacing=0, voltage=1):
    """Impedances from nec2c in vacuum, at equally spaced kL: extended kernel, and a gap of one segment.

    With a spacing, a second dipole stands beside the first and is fed with the voltage.
    """
    megahertz = np.asarray(kL) * C / (2e6 * np.pi)  # for arms of 1 m
    step = megahertz[1] - megahertz[0] if len(megahertz) > 1 else 0
    cards = [
        "CE dipole",
        f"GW 1 {SEGMENTS} 0 0 -1 0 0 1 {1 / slenderness:.10g}",
        *[f"GW 2 {SEGMENTS} {spacing} 0 -1 {spacing} 0 1 {1 / slenderness:.10g}"] * bool(spacing),
        "GE 0",
        "EK 0",
        "PT -1",  # it need not print the currents
        f"EX 0 1 {SEGMENTS // 2 + 1} 0 1 0",
        *[f"EX 0 2 {SEGMENTS // 2 + 1} 0 {voltage} 0"] * bool(spacing),
        f"FR 0 {len(megahertz)} 0 0 {megahertz[0]:.10g} {step:.10g}",
        "XQ",
        "EN",
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text("\n".join(cards) + "\n")
        subprocess.run(["nec2c", "-i", "in", "-o", "out"], cwd=folder, check=True, capture_output=True)
        tables = Path(folder, "out").read_text().split("ANTENNA INPUT PARAMETERS")[1:]
    return np.array([complex(*map(float, table.splitlines()[3].split()[6:8])) for table in tables])


def _children_time():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main():
    if not shutil.which("nec2c"):
        return print("skipped: nec2c is not installed")
    from plasmasym.antennas.solvers.wire import wire_impedance

    kL, ours, theirs = np.linspace(0.1, 3, 200), [], []
    wire_impedance(frequency=1e6, density=0, arm_length=1, radius=0.002)  # imports, and compiles ε
    for _ in range(ROUNDS):  # nothing of the geometry is kept between calls
        start = process_time()
        Z = wire_impedance(frequency=kL * C / (2 * np.pi), density=0, arm_length=1, radius=0.001)
        ours.append(process_time() - start)
        start = _children_time()
        reference = nec(kL, 1000)
        theirs.append(_children_time() - start)
    ratio, off = median(theirs) / median(ours), abs((1 / Z).real / (1 / reference).real - 1)
    print(f"200 frequencies at L/a = 1000, median CPU time of {ROUNDS} runs")
    print(f"nec2c {1e3 * median(theirs):.1f} ms, wire_impedance {1e3 * median(ours):.1f} ms")
    print(f"{ratio:.1f} times faster; target 10, {'met' if ratio >= 10 else 'MISSED'}")
    print(f"conductance differs by {off.max():.2%} at most")
