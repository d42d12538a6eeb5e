"""Lecture 13: the noise of the solar wind on a spacecraft's dipole."""

from typing import Any

from sympy import Expr, exp, log, sqrt

from plasmasym.antennas.formulas.plasma import plasma_frequency
from plasmasym.antennas.solvers.noise import thermal_noise
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure

_KELVIN = 10**5


def _noise(over_f_p: Any, density: Any, share: Any, ratio: Any) -> Any:
    core = {"frequency": over_f_p * plasma_frequency(density=density), "density": density, "temperature": _KELVIN}
    halo = {"halo_fraction": share, "halo_temperature": ratio * _KELVIN}
    return thermal_noise.evaluate({**core, **halo, "arm_length": 50, "radius": 1.9e-4}).values[0]


@live_figure(
    "Open circuit, electrons' thermal noise alone; arms of 50 m, radius 0.19 mm",
    log10_n=Control("density", "cm⁻³", 0, 1.5, 0.1, start=0.7, logarithmic=True),
    log10_T=Control("core temperature", "K", 4.5, 5.5, 0.1, start=5.1, logarithmic=True),
    halo_percent=Control("halo's share", "%", 0, 8, 2, start=4),
    halo_ratio=Control("halo's temperature", "× core", 4, 12, 2, start=6),
)
def figure(sheet: Sheet, log10_n: Expr, log10_T: Expr, halo_percent: Expr, halo_ratio: Expr) -> Panel:
    """The thermal noise of the solar wind's electrons on an open dipole, from 4 to 250 kHz. A plateau ends in a peak
    just above the plasma frequency, and then a tail falls away. The density moves the peak, the core's temperature
    lifts the plateau, and a hot halo raises the peak."""
    f_p = sheet.call(plasma_frequency, density=10 ** (6 + log10_n))
    t = sheet.span(-4.75, 5.05, 113)
    over_f_p = exp((exp(t) - exp(-t)) / 44 + log(1.01))  # closest together round the peak
    # At a given f/f_p and Debye length the noise goes as √T, so a page needs one spectrum for each n/T.
    alike = {"over_f_p": over_f_p, "density": 10 ** (6 + log10_n - log10_T) * _KELVIN}

    def curve(name: str, share: Any, ratio: Any, style: Any) -> Curve:
        noise = sheet.solved(_noise, **alike, share=share, ratio=ratio) * sqrt(10**log10_T / _KELVIN)
        return Curve(name, over_f_p * f_p / 1000, noise, style)

    curves = [
        curve("core and halo", halo_percent / 100, halo_ratio, "solid"),
        curve("no halo", 0, 1, "dashed"),
        Curve("plasma frequency", f_p / 1000, sheet.span(1e-17, 1e-11, 2), "dotted", "ink"),
    ]
    return Panel(Axis("frequency (kHz)", 4, 250, log=True), Axis("noise V² (V²/Hz)", 1e-17, 1e-11, log=True), curves)
