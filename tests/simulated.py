"""Simulated measurements. The feed is written out here, so that the fit's own is not compared with itself."""

import numpy as np

import plasmasym as ps

BAND = np.linspace(0.5e6, 10e6, 201)
CHANNELS = np.geomspace(4e3, 256e3, 64)
PROBE = {"arm_length": 1.0, "radius": 2.5e-3}
BOOM = {"arm_length": 50.0, "radius": 1.9e-4}


def seen(frequency, antenna, scale=1, stray=0, delay=0, cable=50, loss=0):
    load = 1 / (scale / antenna + 2j * np.pi * frequency * stray)
    returned = np.exp(-4j * np.pi * frequency * delay) * 10 ** (-loss * np.sqrt(frequency / np.max(frequency)) / 10)
    reflection = (load - cable) / (load + cable) * returned
    return cable * (1 + reflection) / (1 - reflection)


def errors(count, seed):
    return np.random.default_rng(seed).normal(size=(count, 2)) @ [1, 1j] / np.sqrt(2)


def sweep(model="sheathed_impedance", frequency=BAND, seed=0, noise=0.01, feed=(), **arguments):
    (antenna,) = getattr(ps, model).evaluate({"frequency": frequency, **arguments}).values
    return frequency, seen(frequency, antenna, **dict(feed)) * (1 + noise * errors(len(frequency), seed))


def spectrum(seed=0, **arguments):
    power = ps.noise_spectrum.evaluate({"frequency": CHANNELS, **BOOM, **arguments}).values[-1]
    return CHANNELS, power * (1 + 0.05 * np.random.default_rng(seed).normal(size=len(power)))


def covered(fit, **truth):
    """Within twice the 95% interval, which a sound fit misses once in ten thousand."""
    found = [(fit.parameters[name], value) for name, value in truth.items()]
    return all(2 * x.interval[0] - x.value <= value <= 2 * x.interval[1] - x.value for x, value in found)
