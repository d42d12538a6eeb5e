"""Exported C beside plain lambdify, the wait for a verified export, and the largest error in each language."""

import ctypes
import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import fields, startup
from benchmarks.fields import ENVIRONMENT, MEDIUM, POINTS, ROUNDS, verdict

FLAGS = ["-std=c99", "-O2"]
LOOP = """
#include "plasmasym.h"
void at_points(int n, double frequency, double density, const double *r, const double *theta, double complex *out)
{
    for (int i = 0; i < n; i++)
        plasmasym_dipole_fields(frequency, density, r[i], theta[i], 1, 0, out + i, out + n + i, out + 2 * n + i);
}
"""


def main():
    """Run again in a fresh process, since malloc reads its variables at the start."""
    command = [sys.executable, "-m", "benchmarks.export"]
    subprocess.run(command, env=os.environ | ENVIRONMENT, cwd=Path(__file__).parents[1], check=True)


def speed(folder):
    import numpy as np

    import plasmasym as ps

    ps.export("dipole_fields", lang="c", out=folder)
    (folder / "loop.c").write_text(LOOP)
    build = ["gcc", *FLAGS, "-shared", "-fPIC", "loop.c", "plasmasym.c", "-lm", "-o", "loop.so"]
    subprocess.run(build, cwd=folder, check=True)
    at_points = ctypes.CDLL(str(folder / "loop.so")).at_points
    at_points.argtypes = [ctypes.c_int, ctypes.c_double, ctypes.c_double, *[np.ctypeslib.ndpointer()] * 3]
    rng = np.random.default_rng(0)
    r, theta = rng.uniform(0.1, 300, POINTS), rng.uniform(0, np.pi, POINTS)

    def exported():
        results = np.empty((3, POINTS), complex)
        at_points(POINTS, MEDIUM["frequency"], MEDIUM["density"], r, theta, results)
        return results

    plain = partial(fields.rivals()["plain lambdify"], r, theta)
    np.testing.assert_allclose(exported(), plain(), rtol=1e-12)  # a wrong answer has no time worth reporting
    rounds = [(fields.seconds(plain), fields.seconds(exported)) for _ in range(ROUNDS)]
    slow, fast = (1e9 * median(times) / POINTS for times in zip(*rounds, strict=True))
    print(f"dipole_fields, ns a point: plain lambdify {slow:.0f}, exported C with gcc {' '.join(FLAGS)} {fast:.0f}")
    print(f"exported C is {slow / fast:.2f} times faster; {verdict('2 times', slow >= 2 * fast)}")


def wait(folder):
    baseline = startup.seconds(["-c", "import sympy"])
    taken = startup.seconds(["-m", "plasmasym", "export", "all", "--lang", "c", "--out", str(folder), "--verify"])
    print(f"export all --lang c --verify: {taken:.1f} s, or {taken / baseline:.0f} imports of SymPy", end="; ")
    print(verdict("60 s", taken < 60))


def errors(folder):
    """The table of docs/export.md."""
    import plasmasym as ps
    from plasmasym.antennas.catalogue import CATALOGUE
    from plasmasym.engine.codegen.languages import LANGUAGES
    from plasmasym.engine.codegen.report import error

    titles = [language.toolchain.title for language in LANGUAGES.values()]
    runs = [ps.export("all", lang=lang, out=folder / lang, verify=True) for lang in LANGUAGES]
    print(f"| formula | {' | '.join(titles)} |\n|---|{'---|' * len(runs)}")
    for name in CATALOGUE.formulas:
        checks = [next((check for check in run.checks if check.name == name), None) for run in runs]
        cells = [
            f"{error(x.largest_strict_error)} ({error(x.largest_error)}){'' if x.passed else ' FAILED'}"
            if x
            else "not run"
            for x in checks
        ]
        print(f"| `{name}` | {' | '.join(cells)} |")
    for title, run in zip(titles, runs, strict=True):
        print(f"{title}: {run.status} {run.reason or f'with {run._run.compiler}'}")


if __name__ == "__main__":
    if os.environ | ENVIRONMENT != dict(os.environ):
        sys.exit(main())
    parts = [speed, wait, errors]
    if not shutil.which("gcc"):
        print("gcc is not installed, so C is not timed")
        parts = [errors]
    for part in parts:
        with TemporaryDirectory() as scratch:
            part(Path(scratch))
