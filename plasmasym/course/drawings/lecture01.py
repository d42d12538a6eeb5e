"""The ionosphere as a mirror, and the electrons that make it one."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import solve_ivp

import plasmasym as ps
from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREEN, GREY, RED
from plasmasym.plots.cold import permittivity_curves


def sky_wave() -> None:
    """Rays of one frequency: a steep one passes, and flatter ones come back."""
    ax = pen.canvas((-1.2, 10.6), (-0.6, 4.6))
    pen.plasma(ax, (-1.2, 10.6), (2.2, 3.4), electrons=250)
    ax.fill_between([-1.2, 10.6], -0.6, 0, color="#e7e0d2", linewidth=0)
    pen.dipole(ax, (0, 0.35), 0.35, feed=0.08)
    pen.line(ax, (0, 0.35), (0.8, 2.2), (1.1, 2.8), (1.4, 3.4), color=GREEN)
    pen.arrow(ax, (1.4, 3.4), (1.8, 4.3), GREEN)
    for reach, depth in ((2.0, 0.75), (3.6, 0.4)):  # where the ray enters, and how far it gets in
        slope = 1.85 / reach
        u = np.linspace(0, 4 * depth / slope, 40)
        pen.line(ax, (0, 0.35), *zip(reach + u, 2.2 + slope * u * (1 - u / u[-1]), strict=True), color=RED)
        pen.arrow(ax, (reach + u[-1], 2.2), (reach + u[-1] + 1.9 / slope, 0.3), RED)
    pen.line(ax, (3.6, 1.2), (3.6, 2.2), color=GREY, linestyle=":")
    pen.angle(ax, (3.6, 2.2), 0.6, (207, 270), r"$\theta$")
    pen.dimension(ax, (-0.8, 0), (-0.8, 2.8), "$h$", (0.25, 0))
    pen.label(ax, (3, 4.2), "to a satellite", GREEN)
    pen.label(ax, (8.8, 3.7), r"ionosphere, density $N_0$", BLUE)
    pen.label(ax, (0.1, -0.3), "transmitter")
    pen.label(ax, (3.9, -0.3), "skip zone")
    pen.label(ax, (8.8, -0.3), "the signal is heard")


def slab() -> None:
    """The electrons of a slab, shifted against its ions."""
    ax = pen.canvas((-1.5, 6.1), (-0.8, 2.5), width=5.5)
    pen.plasma(ax, (0.6, 4.6), (0, 2), electrons=120)
    ax.fill_between([0, 0.6], 0, 2, color=RED, alpha=0.15, linewidth=0)
    for y in (0.25, 0.75, 1.25, 1.75):
        pen.label(ax, (0.3, y), "+", RED)
        pen.label(ax, (4.3, y), "−", BLUE)
    pen.line(ax, (0, 0), (4, 0), (4, 2), (0, 2), (0, 0), color=GREY, linestyle="--")
    pen.arrow(ax, (1.4, 1.3), (3.2, 1.3), RED)
    pen.label(ax, (2.3, 1.6), r"$\vec E$", RED)
    pen.arrow(ax, (3.2, 0.7), (1.4, 0.7), BLUE)
    pen.label(ax, (2.3, 0.4), r"force $-e\vec E$", BLUE)
    pen.dimension(ax, (4, -0.25), (4.6, -0.25), "$x$", (0, -0.25))
    pen.label(ax, (-0.7, 1), "bare\nions", RED)
    pen.label(ax, (5.35, 1), "extra\nelectrons", BLUE)


def permittivity(*, density: float, collision_rate: float) -> None:
    _, ax = plt.subplots(figsize=(6, 3.5), layout="constrained")
    permittivity_curves(ax, frequency=np.linspace(0.5e6, 8e6, 751), density=density, collision_rate=collision_rate)


def wave_meets_cutoff(frequency: float = 5e6) -> None:
    """E″ + k₀²εE = 0 in a density that rises from z = 0, solved backwards from deep beyond the cut-off."""
    z, turning, k_0 = np.linspace(420, -120, 541), 300, 2 * np.pi * frequency / 299792458
    critical = (frequency / ps.plasma_frequency(density=1)) ** 2
    epsilon = ps.relative_permittivity(frequency=frequency, density=critical * z.clip(0) / turning).real

    def slopes(at: float, field: np.ndarray) -> list[float]:
        return [field[1], -(k_0**2) * np.interp(at, z[::-1], epsilon[::-1]) * field[0]]

    field = solve_ivp(slopes, (z[0], z[-1]), [1, -k_0 * np.sqrt(-epsilon[0])], t_eval=z, rtol=1e-6).y[0]
    field /= abs(field).max()
    figure, ax = plt.subplots(figsize=(6.5, 2.6), layout="constrained")
    ax.fill_between(z, -1.1, z.clip(0) / 200 - 1.1, color=pen.PLASMA)
    ax.plot(z, abs(field), z, -abs(field), color=GREY, linewidth=0.5)
    ax.axvline(turning, color=GREY, linestyle="--")
    pen.label(ax, (turning + 8, 0.95), r"$\omega_p = \omega$", ha="left")
    pen.label(ax, (375, -0.8), "density", BLUE)
    ax.set(xlabel="z (m)", ylabel="E, relative", xlim=(z[-1], z[0]), ylim=(-1.1, 1.15))
    (curve,) = ax.plot(z, field, color=RED)
    pen.animate(figure, lambda phase: curve.set_ydata(field * np.cos(phase)), np.arange(20) * np.pi / 10)
