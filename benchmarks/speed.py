"""dipole_fields in C, compiled and in NumPy, beside numexpr and Numba; and the wait for eval and for export."""

import ctypes
import os
import shutil
import subprocess
import sys
import warnings
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import fields, startup
from benchmarks.fields import ENVIRONMENT, MEDIUM, POINTS, verdict

ROUNDS, COLLISION_RATE = 9, 1e5
FLAGS = ["-O3", "-march=native"]
LOOPS = """
#include "plasmasym.h"
#define LOOP(name) void name(size_t n, const double *x, const double *r, const double *theta, double complex *out)
LOOP(scalar)
{
    for (size_t i = 0; i < n; i++)
        plasmasym_dipole_fields(x[0], x[1], r[i], theta[i], x[2], x[3], out + i, out + n + i, out + 2 * n + i);
}
LOOP(array)
{
    plasmasym_dipole_fields_array(n, x, 0, x + 1, 0, r, 1, theta, 1, x + 2, 0, x + 3, 0, out, out + n, out + 2 * n);
}
LOOP(writes)
{
    for (size_t i = 0; i < n; i++) out[i] = r[i], out[n + i] = theta[i], out[2 * n + i] = x[0] * r[i];
}
"""
PLAIN, SCALAR, ARRAY, WRITES = "plain lambdify", "scalar C in a loop", "C array entry", "the bare writes"
NUMPY, COMPILED = "dipole_fields", "dipole_fields.compiled()"


def main():
    """Run again in a fresh process, since malloc reads its variables at the start."""
    if not shutil.which("gcc"):
        return print("gcc is not installed, so nothing is timed")
    command = [sys.executable, "-m", "benchmarks.speed"]
    subprocess.run(command, env=os.environ | ENVIRONMENT, cwd=Path(__file__).parents[1], check=True)


def in_c(folder):
    import numpy as np

    import plasmasym as ps
    from plasmasym.engine.codegen.languages import LANGUAGES

    for name, text in (LANGUAGES["c"].sources([ps.dipole_fields]) | {"loops.c": LOOPS}).items():
        (folder / name).write_text(text, "utf-8")
    build = ["gcc", *FLAGS, "-shared", "-fPIC", "loops.c", "plasmasym.c", "-lm", "-o", "loops.so"]
    subprocess.run(build, cwd=folder, check=True)
    library = ctypes.CDLL(str(folder / "loops.so"))

    def call(loop, r, theta, collision_rate):
        loop.argtypes = [ctypes.c_size_t, *[np.ctypeslib.ndpointer()] * 4]
        results = np.empty((3, r.size), complex)
        loop(r.size, np.array([*MEDIUM.values(), 1, collision_rate]), r, theta, results)
        return results

    loops = {SCALAR: library.scalar, ARRAY: library.array, WRITES: library.writes}
    return {name: partial(call, loop) for name, loop in loops.items()}


def rivals():
    """Each is given the same factored fields, and a k that is real where it can be."""
    import numpy as np
    from sympy import lambdify, pi

    import plasmasym as ps

    s, expressions = ps.symbols, list(ps.dipole_fields.expr)
    arguments = [s.R, s.theta, s.p, s.k, s.omega, s.epsilon, s.epsilon_0]
    found = {PLAIN: lambdify(arguments, expressions, "numpy")}
    if find_spec("numexpr"):
        import numexpr

        numexpr.set_num_threads(1)
        each = [lambdify(arguments, x.subs(pi, np.pi), "numexpr") for x in expressions]
        found["numexpr"] = lambda *given: [function(*given) for function in each]
    if find_spec("numba"):
        from numba import njit

        point = njit(lambdify(arguments, tuple(expressions), "numpy", cse=True), error_model="numpy")

        @njit
        def loop(r, theta, p, k, omega, epsilon, epsilon_0):
            out = np.empty((3, r.size), np.complex128)
            for i in range(r.size):
                out[0, i], out[1, i], out[2, i] = point(r[i], theta[i], p, k, omega, epsilon, epsilon_0)
            return out

        found["Numba"] = loop

    def call(function, r, theta, collision_rate):
        omega, epsilon = (
            2 * np.pi * MEDIUM["frequency"],
            ps.relative_permittivity(**MEDIUM, collision_rate=collision_rate),
        )
        epsilon, c = epsilon if collision_rate else epsilon.real, 299792458
        return function(r, theta, 1.0, omega * np.sqrt(epsilon) / c, omega, epsilon, 1 / (1.25663706127e-6 * c**2))

    return {name: partial(call, function) for name, function in found.items()}


def points(folder):
    import numpy as np

    import plasmasym as ps

    def call(formula, r, theta, collision_rate):
        return formula(**MEDIUM, r=r, theta=theta, collision_rate=collision_rate)

    warnings.simplefilter("ignore", ps.ValidityWarning)
    ours = {NUMPY: partial(call, ps.dipole_fields), COMPILED: partial(call, ps.dipole_fields.compiled())}
    functions, rng = rivals() | ours | in_c(folder), np.random.default_rng(0)
    r, theta = rng.uniform(0.1, 300, POINTS), rng.uniform(0, np.pi, POINTS)
    times = []
    for rate in (0.0, COLLISION_RATE):
        calls = {name: partial(function, r, theta, rate) for name, function in functions.items()}
        due = calls[PLAIN]()
        for name in calls.keys() - {WRITES, PLAIN}:  # a wrong answer has no time worth reporting
            np.testing.assert_allclose(calls[name](), due, rtol=1e-12)
        rounds = [{name: fields.seconds(call) for name, call in calls.items()} for _ in range(ROUNDS)]
        times.append({name: min(timed[name] for timed in rounds) for name in calls})

    print(f"1e6 points, one thread, the least CPU time of {ROUNDS} runs; C with gcc {' '.join(FLAGS)}")
    print(f"{'ns a point (times faster)':<28}{'no collisions':>16}{'collisions':>16}")
    for name in functions:
        print(
            f"{name:<28}" + "".join(f"{f'{1e9 * t[name] / POINTS:.1f} ({t[PLAIN] / t[name]:.1f})':>16}" for t in times)
        )
    if absent := {"numexpr", "Numba"} - functions.keys():
        print(f"Not installed: {', '.join(sorted(absent))}. They are in plasmasym[bench].")
    lossless, lossy = times
    for what, ratio, target in [
        ("array entry against scalar C", lossless[SCALAR] / lossless[ARRAY], 6),
        ("compiled(), no collisions", lossless[PLAIN] / lossless[COMPILED], 12),
        ("compiled(), collisions", lossy[PLAIN] / lossy[COMPILED], 8),
        ("NumPy, collisions", lossy[PLAIN] / lossy[NUMPY], 2.5),
    ]:
        print(f"{what}: {ratio:.2f} times faster; {verdict(target, ratio >= target)}")
    ratio = lossless[ARRAY] / lossless[WRITES]
    print(f"array entry: {ratio:.2f} times the bare writes; {verdict(3, ratio <= 3)}")


def waits(folder):
    """With bytecode, as after an installation. A first run has an empty cache, and the runs that follow have its."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ |= {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "PLASMASYM_CACHE": ""}
    sympy, one_value = ["-c", "import sympy"], [*startup.EVAL, "frequency=2.9e6"]
    export = ["-m", "plasmasym", "export", "--lang", "c", "--verify", "--out", str(folder / "out")]
    startup.seconds([*export, "plasma_frequency"]), startup.seconds(one_value)
    os.environ["PLASMASYM_CACHE"] = str(folder / "waits")
    first = startup.seconds(one_value)
    rounds = [(startup.seconds(sympy), startup.seconds(one_value)) for _ in range(5)]
    baseline, again = map(min, zip(*rounds, strict=True))
    print(f"\nWall times of a fresh process. Importing SymPy takes {baseline:.2f} s.")

    def report(what, taken, target):
        print(
            f"{what}: {taken:.2f} s, or {taken / baseline:.1f} imports; {verdict(target, taken <= target * baseline)}"
        )

    report("eval of one value, first", first, 2.5)
    report("eval of one value, again", again, 2.5)
    for turn in ("first", "again"):
        before = sum(os.times()[2:4])
        report(f"export all --lang c --verify, {turn}", startup.seconds([*export, "all"]), 25)
        print(f"    its processor time is {(sum(os.times()[2:4]) - before) / baseline:.0f} imports")


if __name__ == "__main__":
    if os.environ | ENVIRONMENT != dict(os.environ):
        sys.exit(main())
    with TemporaryDirectory() as scratch:
        os.environ["PLASMASYM_CACHE"] = str(Path(scratch, "cache"))
        points(Path(scratch))
        waits(Path(scratch))
