"""A slow reference for the kinetic antenna, in mpmath, which shares neither code nor method with the solvers.

The permittivity is hypergeometric, and Gauss's rule runs along k itself, on panels that close in on each plasma wave.
``python tests/kinetic_reference.py`` writes the stored values afresh, which takes some minutes.
"""

import json
from itertools import pairwise
from pathlib import Path

import numpy as np
from mpmath import MPContext

STORED = Path(__file__).with_suffix(".jsonl")
mp = MPContext()
mp.dps = 28
CHARGE, MASS, BOLTZMANN = mp.mpf("1.602176634e-19"), mp.mpf("9.1093837139e-31"), mp.mpf("1.380649e-23")
EPSILON_0 = 1 / (mp.mpf("1.25663706127e-6") * 299792458**2)
RULE = [(mp.mpf(x), mp.mpf(w)) for x, w in zip(*np.polynomial.legendre.leggauss(16), strict=True)]


def population(density, temperature, kappa):
    """A function of the phase speed that gives k²·(ε − 1), and ω_p²·g."""
    omega_p2, speed2 = density * CHARGE**2 / (EPSILON_0 * MASS), BOLTZMANN * temperature / MASS
    if kappa is None:

        def maxwellian(u):
            g = mp.exp(-(u**2) / (2 * speed2)) / mp.sqrt(2 * mp.pi * speed2)
            return omega_p2 / speed2 * (mp.hyp1f1(1, 0.5, -(u**2) / (2 * speed2)) - 1j * mp.pi * u * g), omega_p2 * g

        return maxwellian
    kappa = mp.mpf(kappa)
    width2 = (2 * kappa - 3) * speed2
    height = mp.gamma(kappa) / mp.gamma(kappa - 0.5) / mp.sqrt(mp.pi * width2)

    def power_law(u):
        g = height * (1 + u**2 / width2) ** -kappa
        real = (2 * kappa - 1) / width2 * mp.hyp2f1(1, kappa + 0.5, 0.5, -(u**2) / width2)
        return omega_p2 * (real - 2j * mp.pi * kappa * u * g / (width2 + u**2)), omega_p2 * g

    return power_law


def response(x, y, spheres, ripples):
    """F at x = kL and y = ka. Far out, each factor is replaced by its mean."""
    if spheres:
        return (1 - mp.sinc(x) * ripples[0]) / 4 * (mp.sinc(y) ** 2 if ripples[1] else 1 / (2 * y**2))
    along = mp.si(x) - mp.si(2 * x) / 2 - 2 * mp.sin(x / 2) ** 4 / x if ripples[0] else mp.pi / 4 - 0.75 / x
    return along / x * (mp.j0(y) ** 2 if ripples[1] else (1 - 1 / (8 * y**2)) / (mp.pi * y))


def plasma_waves(epsilon, low, high):
    """Each k at which Re ε vanishes, and the slope of Re ε there."""
    grid = [(k, epsilon(k).real) for k in map(mp.mpf, np.geomspace(low, high, int(12 * np.log(high / low))))]
    for (left, before), (right, after) in pairwise(grid):
        if before * after < 0:
            k = mp.findroot(lambda k: epsilon(k).real, (left, right), solver="anderson", tol=1e-50, verify=False)
            yield (
                k,
                (epsilon(k * (1 + 1e-9)) - epsilon(k * (1 - 1e-9))).real
                / (k * mp.mpf(1 + 1e-9) - k * mp.mpf(1 - 1e-9)),
            )


def reference(frequency, density, temperature, radius, arm_length=None, separation=None, **electrons):
    """Z in Ω and V² in V²/Hz. A kappa of None is infinite."""
    share, hot = mp.mpf(electrons.get("halo_fraction", 0)), electrons.get("halo_temperature", temperature)
    parts = [population(density * (1 - share), temperature, electrons.get("kappa"))]
    parts += [population(density * share, hot, electrons.get("halo_kappa"))] if share else []
    omega, L, a, spheres = 2 * mp.pi * frequency, arm_length or separation, radius, separation is not None

    def medium(k):
        found = [part(omega / k) for part in parts]
        return 1 + sum(x for x, _ in found) / k**2, sum(g for _, g in found)

    omega_p = mp.sqrt(density * CHARGE**2 / (EPSILON_0 * MASS))
    slow, fast = (mp.sqrt(BOLTZMANN * T / MASS) for T in sorted([temperature, hot]))
    low, high = float(omega / fast / 12), float(4 * max(omega, omega_p) / slow)
    cold = float(1 - (omega_p / omega) ** 2)
    lowest = min(low / 30, 4 * low * np.sqrt(cold)) if cold > 1e-12 else low / 30  # the wave is long near f_p
    waves = list(plasma_waves(lambda k: medium(k)[0], lowest, high))

    # The ripples are followed through many periods, and end at a phase where the rest of them sums to nothing.
    periods = 100 + int(max((k * L for k, _ in waves), default=0) / np.pi)
    last = (2 * periods + 0.5) * mp.pi / L, (40 if spheres else 40.25) * mp.pi / a
    edges = {*np.geomspace(low, high, int(4 * np.log(high / low))), *last}
    edges |= {*np.exp(np.arange(np.log(min(lowest, 1 / L)) - 7, np.log(max(high, 1 / a)) + 22))}
    edges |= {*(3 * np.pi / L * np.arange(1, int(2 * periods / 3))), *(2 * np.pi / a * np.arange(1, 20))}
    whole, noise, gaps = 0, 0, []
    for k, slope in waves:
        epsilon, source = medium(k)
        width = abs(epsilon.imag / slope)
        if width < 1e-17 * k:  # a δ function, in a gap whose principal value is nil
            width, F = 1e-10 * k, response(k * L, k * a, spheres, (True, k < last[1]))
            whole += 1j * mp.pi * F / abs(slope)
            noise += mp.pi * F * source / (k**3 * abs(slope * epsilon.imag))
            gaps.append((k - width, k + width))
        edges |= {k + side * width * 5**n for side in (1, -1) for n in range(30) if width * 5**n < k / 2}

    for left, right in pairwise(sorted(map(mp.mpf, edges))):
        if not any(start <= left < stop for start, stop in gaps):
            for node, weight in RULE:
                k = (left + right + (right - left) * node) / 2
                epsilon, source = medium(k)
                F = weight * (right - left) / 2 * response(k * L, k * a, spheres, [k < x for x in last])
                whole += F / epsilon
                noise += F * source / (k**3 * abs(epsilon) ** 2)
    return complex(4 * whole / (1j * mp.pi**2 * EPSILON_0 * omega)), float(16 * MASS * noise / (mp.pi * EPSILON_0))


def case(ratio, length, slenderness, spheres=False, halo=None, **electrons):
    """From f/f_p, L/λ_D and L/a. The plasma is cool, so that most antennas are short."""
    density, temperature = 1e9, 300
    omega_p = mp.sqrt(density * CHARGE**2 / (EPSILON_0 * MASS))
    L = float(length * mp.sqrt(BOLTZMANN * temperature / MASS) / omega_p)
    found = {"frequency": float(ratio * omega_p / (2 * mp.pi)), "density": density, "temperature": temperature}
    found |= {"separation" if spheres else "arm_length": L, "radius": L / slenderness}
    return found | electrons | ({"halo_fraction": halo[0], "halo_temperature": halo[1] * temperature} if halo else {})


def random_case(rng):
    """Anywhere in the stated range, and often just above the plasma frequency."""

    def between(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    ratio = [between(0.05, 100), between(0.3, 3), 1 + between(1e-3, 0.3)][rng.integers(3)]
    length, spheres = between(0.1, 300), rng.random() < 0.35
    electrons = {"kappa": 1 + between(1, 40)} if rng.random() < 0.4 else {}
    if rng.random() < 0.6:
        electrons["halo"] = (
            [between(1e-10, 1e-2), between(1e-2, 0.9)][rng.integers(2)],
            between(1.5, 1000) ** rng.choice([1, 1, 1, -2 / 3]),
        )
        electrons |= {"halo_kappa": 1 + between(1, 40)} if rng.random() < 0.5 else {}
    return case(ratio, length, max(length, 10 if spheres else 50) * between(1, 1e3), spheres, **electrons)


def cases():
    yield from (case(ratio, 5, 1e4) for ratio in (0.999, 1, 1.001, 1.01, 1.03))
    for spheres in (False, True):
        yield from (case(ratio, length, 1e3, spheres) for ratio in (0.05, 1.001, 100) for length in (0.1, 300))
        yield from (
            case(ratio, length, 1e3, spheres, kappa=2) for ratio, length in [(0.05, 300), (1.001, 0.1), (100, 300)]
        )
        yield from (case(ratio, 300, 400, spheres) for ratio in (1.05, 1.2))  # a sharp pole among the ripples
        yield case(0.75, 300, 1e3, spheres, halo=(0.5, 1000))  # the electron-acoustic wave
    yield from (case(1.02, 8, 1e4, halo=(share, 7)) for share in (1e-14, 1e-10, 1e-6))
    yield case(1.001, 8, 1e4, halo=(1e-9, 7), halo_kappa=3.3)
    rng = np.random.default_rng(1999)
    yield from (random_case(rng) for _ in range(87))
    for share in (0.999, 1):  # the corners of the halo's range, where the core's Debye length misleads most
        yield case(1.05, 300, 1e3, halo=(share, 0.01))
        yield case(1.001, 0.1, 1e3, True, halo=(share, 1000), halo_kappa=2)
    yield from (case(1 + side * 1e-6, 5, 1e4, kappa=3) for side in (1, -1))


if __name__ == "__main__":
    with STORED.open("w") as stream:
        for arguments in cases():
            Z, V2 = reference(**arguments)
            print(json.dumps({"arguments": arguments, "R": Z.real, "X": Z.imag, "V2": V2}), file=stream, flush=True)
