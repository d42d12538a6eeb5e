"""dipole_fields at a million points beside plain lambdify, as CPU times of one thread in one run."""

import os
import subprocess
import sys
import tracemalloc
from pathlib import Path
from statistics import median
from time import process_time

ROUNDS = 7
POINTS = 10**6
MEDIUM = {"frequency": 5e6, "density": 1e11}
ENVIRONMENT = {  # without the first two, page faults slow the plain form and flatter the ratio
    "MALLOC_MMAP_MAX_": "0",
    "MALLOC_TRIM_THRESHOLD_": str(2**34),
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}


def main():
    """Run again in a fresh process, since malloc reads its variables at the start."""
    command = [sys.executable, "-m", "benchmarks.fields"]
    subprocess.run(command, env=os.environ | ENVIRONMENT, cwd=Path(__file__).parents[1], check=True)


def seconds(call, repeats=1):
    start = process_time()
    for _ in range(repeats):
        call()
    return (process_time() - start) / repeats


def scratch(call):
    """Peak megabytes beyond the results."""
    tracemalloc.start()
    results = call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak - sum(x.nbytes for x in results)) / 1e6


def verdict(target, met):
    return f"target {target}, {'met' if met else 'MISSED'}"


def rivals():
    """Functions of r and θ. All but the floor give the fields."""
    import numpy as np
    from sympy import lambdify

    import plasmasym as ps

    s, formula = ps.symbols, ps.dipole_fields
    omega, epsilon = 2 * np.pi * MEDIUM["frequency"], ps.relative_permittivity(**MEDIUM).real
    k, epsilon_0 = omega * np.sqrt(epsilon) / 299792458, 1 / (1.25663706127e-6 * 299792458**2)
    arguments = [s.R, s.theta, s.p, s.k, s.omega, s.epsilon, s.epsilon_0]
    plain, shared = (lambdify(arguments, list(formula.expr), "numpy", cse=cse) for cse in (False, True))
    scalars = (1.0, k, omega, epsilon, epsilon_0)

    def handwritten(r, theta):
        x, inverse, scale = k * r, 1 / r, -1j / (omega * epsilon * epsilon_0)
        wave = np.exp(-1j * x) * (inverse * inverse / (4 * np.pi))
        near, sine = (1 + 1j * x) * wave, np.sin(theta)
        E_r = 2 * scale * near * (np.cos(theta) * inverse)
        return E_r, scale * (near - x * x * wave) * (sine * inverse), near * sine

    def in_blocks(function):
        def run(r, theta):
            results = np.empty((3, r.size), complex)
            for start in range(0, r.size, 8192):
                cut = slice(start, start + 8192)
                for result, x in zip(results, function(r[cut], theta[cut]), strict=True):
                    result[cut] = x
            return results

        return run

    return {
        "plain lambdify": lambda r, theta: plain(r, theta, *scalars),
        "careful handwritten NumPy": handwritten,
        "lambdify with cse, in blocks": in_blocks(lambda r, theta: shared(r, theta, *scalars)),
        "one exponential and the writes": in_blocks(lambda r, theta: [np.exp(-1j * k * r)] * 3),
        "dipole_fields, checks on": lambda r, theta: formula(**MEDIUM, r=r, theta=theta),
    }


def measure():
    from functools import partial

    import numpy as np

    import plasmasym as ps

    rng = np.random.default_rng(0)
    r, theta = rng.uniform(0.1, 300, 10 * POINTS), rng.uniform(0, np.pi, 10 * POINTS)  # kr up to 26, in no order
    functions = rivals()
    calls = {name: partial(function, r[:POINTS], theta[:POINTS]) for name, function in functions.items()}
    plain, *_, floor, ours = calls
    for name in calls.keys() - {floor}:  # a wrong answer has no time worth reporting
        np.testing.assert_allclose(calls[name](), calls[plain](), rtol=1e-12)
    rounds = [{name: seconds(call) for name, call in calls.items()} for _ in range(ROUNDS)]
    times = {name: median(timed[name] for timed in rounds) for name in calls}
    print(f"{f'1e6 points, median of {ROUNDS} runs':<32}{'ns a point':>11}{'times faster':>14}{'scratch, MB':>13}")
    for name, call in calls.items():
        print(f"{name:<32}{1e9 * times[name] / POINTS:>11.0f}{times[plain] / times[name]:>14.2f}{scratch(call):>13.1f}")
    print(f"against plain lambdify: {verdict('2 times', times[plain] >= 2 * times[ours])}")

    distances = np.linspace(0.1, 300, POINTS)
    for name, case in {
        "along one ray": (distances, 1.0),
        "on a grid of 1000 × 1000": np.meshgrid(distances[::1000], np.linspace(0, np.pi, 1000)),
    }.items():
        pair = [partial(functions[which], *case) for which in (plain, ours)]
        print(f"{name}: {median(seconds(pair[0]) / seconds(pair[1]) for _ in range(ROUNDS)):.2f} times faster")

    large = partial(functions[ours], r, theta)
    memory = scratch(large)
    print(f"1e7 points: {memory:.1f} MB of scratch; {verdict('20 MB', memory < 20)}")
    growth = median(seconds(large) / seconds(calls[ours], 3) for _ in range(3))
    print(f"1e7 points take {growth:.1f} times as long as 1e6")

    scalar = partial(ps.radiation_resistance, **MEDIUM, effective_length=0.01)
    scalar()
    micro = 1e6 * median(seconds(scalar, 2000) for _ in range(ROUNDS))
    print(f"a scalar call of radiation_resistance: {micro:.1f} µs; {verdict('30 µs', micro < 30)}")


if __name__ == "__main__":
    measure() if os.environ | ENVIRONMENT == dict(os.environ) else main()
