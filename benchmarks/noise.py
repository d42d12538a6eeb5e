"""The kinetic antenna's impedance and noise beside SciPy's quad at each frequency, as CPU times of one run."""

import warnings
from itertools import count
from math import exp, log, pi, sin, sqrt
from statistics import median
from time import process_time

import numpy as np
from scipy.constants import e, epsilon_0, k, m_e
from scipy.integrate import IntegrationWarning, quad
from scipy.special import dawsn, j0, sici

import plasmasym as ps

ROUNDS, TARGET = 15, 200
FREQUENCIES = np.geomspace(4e3, 2e5, 200)
WIND = {"density": 5e6, "temperature": 1.2e5, "arm_length": 50, "radius": 1.9e-4}
CASES = {"one Maxwellian": WIND, "core and halo": WIND | {"halo_fraction": 0.04, "halo_temperature": 8e5}}


def by_quad(frequency, density, temperature, arm_length, radius, halo_fraction=0, halo_temperature=0):
    """Z and V² as a careful script finds them: in ln k, with the vacuum's term taken out, and to 1e-6."""
    omega, shares = 2 * pi * frequency, [(1 - halo_fraction, temperature), (halo_fraction, halo_temperature)]
    populations = [(x * density * e**2 / (epsilon_0 * m_e), sqrt(2 * k * T / m_e)) for x, T in shares if x]

    def integrand(ln_q, part):
        q, epsilon, source = exp(ln_q), 1, 0
        for omega_p2, speed in populations:
            z = omega / (q * speed)
            bell = sqrt(pi) * exp(-z * z)
            epsilon += 2 * omega_p2 / (q * speed) ** 2 * complex(1 - 2 * z * dawsn(z), -z * bell)
            source += omega_p2 * bell / (pi * speed)
        x = q * arm_length
        F = q * j0(q * radius) ** 2 * (sici(x)[0] - sici(2 * x)[0] / 2 - 2 * sin(x / 2) ** 4 / x) / x
        return F * ((1 / epsilon).imag, (1 / epsilon).real - 1, source / (q**3 * abs(epsilon) ** 2))[part]

    ends = log(1e-3 / arm_length), log(10 / radius)
    loss, stored, noise = (quad(integrand, *ends, (part,), epsabs=0, epsrel=1e-6, limit=500)[0] for part in range(3))
    vacuum = (log(arm_length / radius) - 1) / (1j * pi * epsilon_0 * omega * arm_length)
    return vacuum + 4 * complex(loss, -stored) / (pi**2 * epsilon_0 * omega), 16 * m_e / (pi * epsilon_0) * noise


def ours(**plasma):
    return ps.kinetic_impedance(frequency=FREQUENCIES, **plasma), ps.thermal_noise(frequency=FREQUENCIES, **plasma)


def _timed(plasma, calls=count(1)):  # noqa: B008
    """Each call has another plasma, as in a fit, so that a halo's table of the permittivity is made afresh."""
    change = 1 + 1e-3 * next(calls)
    start = process_time()
    ours(**plasma | {name: plasma[name] * change for name in ("density", "temperature")})
    return process_time() - start


def main():
    warnings.simplefilter("ignore", IntegrationWarning)
    print(
        f"Z and V² at {len(FREQUENCIES)} frequencies from 0.2 to 10 f_p; ours is the median CPU time of {ROUNDS} runs"
    )
    for name, plasma in CASES.items():
        found, theirs, slow, fast = ours(**plasma), [], 0, []  # the first call derives the formulas
        for some in np.array_split(FREQUENCIES, ROUNDS):  # by turns, so that both meet the same load
            start = process_time()
            theirs += [by_quad(f, **plasma) for f in some]
            slow += process_time() - start
            fast.append(_timed(plasma))
        ratio, off = slow / median(fast), abs(np.transpose(theirs) / found - 1).max(axis=0)
        print(f"{name}: quad {slow:.2f} s, kinetic_impedance and thermal_noise {1e3 * median(fast):.1f} ms")
        print(f"  {ratio:.0f} times faster; target {TARGET}, {'met' if ratio >= TARGET else 'MISSED'}")
        worst = FREQUENCIES[off.argmax()] / ps.plasma_frequency(density=plasma["density"])
        print(f"  quad differs by {np.median(off):.0e} in the median, and by {off.max():.0e} at {worst:.3f} f_p")
