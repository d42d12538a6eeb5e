"""Exercises on the cold plasma."""

import math

from sympy import im, pi

import plasmasym as ps
from derivations import cold_plasma, dispersion, medium
from derivations import symbols as s
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _peak_density(megahertz: float) -> Worked:
    density = float(cold_plasma.density().subs(s.omega_p, 2 * pi * megahertz * 1e6).subs(medium.VACUUM).subs(s.CODATA))
    return density, {
        density / float(2 * pi) ** 2: f"{megahertz:g} MHz is f_p, so ω_p is 2π times as large",
        density / 1e6: "the digits are right, but they count electrons per cm³",
    }


def _secant_law(density: float, distance: float) -> Worked:
    f_p, half = ps.plasma_frequency(density=density * 1e11), distance / 2
    return f_p * math.hypot(half, 250) / 250, {
        f_p: "that is the highest frequency that comes back from straight overhead",
        f_p * math.hypot(distance, 250) / 250: "the ray meets the layer half way between the stations",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "1.1": Exercise(
            r"A pulse travels at the group speed $v_g = d\omega/dk$. Derive it for a plasma with no collisions, above "
            r"the plasma frequency, in terms of $c$ and $\epsilon$. Remember that $\epsilon$ depends on $\omega$.",
            lambda: dispersion.transverse().group_speed,
            kind="derive",
            name=s.v_g,
            domain="transparent",
            in_terms_of=[s.c, s.epsilon],
            spellings=["d omega/dk", "1/(dk/d omega)"],
            given={s.v_ph: s.omega / s.k},
            slips={
                r"c/\sqrt{\epsilon}": "that is ω/k, the speed of the crests, and it is faster than light",
                r"c \epsilon": "differentiate k(ω) again: the root does not go away",
            },
        ),
        "1.2": Exercise.varied(
            "An ionosonde sends pulses straight up, and hears echoes at every frequency up to <<megahertz>> MHz, but "
            "none above. Compute the largest electron density overhead.",
            _peak_density,
            {"megahertz": (7, 3, 13, 0.1)},
            kind="compute",
            name=s.N_0,
            spellings=["n_e"],
            unit="m^-3",
            tolerance=0.01,
        ),
        "1.4": Exercise(
            r"A report that uses $e^{+i\omega t}$, as we do, gives the imaginary part of the permittivity as "
            r"$\nu\omega_p^2/[\omega(\omega^2 + \nu^2)]$. Say what such a plasma would do to a wave, and give the "
            r"right expression in terms of $\omega$, $\omega_p$ and $\nu$.",
            lambda: im(cold_plasma.permittivity()).factor(),
            kind="find the error",
            domain="any",
            name=im(s.epsilon),
            in_terms_of=[s.omega, s.omega_p, s.nu],
            spellings=["epsilon''"],
            slips={
                r"\frac{\nu \omega_p^2}{\omega (\omega^2 + \nu^2)}": (
                    "that is the report's own form, and with it the wave would grow"
                ),
                r"-\frac{\nu \omega_p^2}{\omega^3}": "that holds only for ν ≪ ω; keep every term",
            },
        ),
        "1.5": Exercise.varied(
            r"At night a thin layer at a height of 250 km has $<<density>>\times10^{11}$ electrons per m³. Compute the "
            r"highest frequency that it reflects between two stations <<distance>> km apart. Take the Earth as flat.",
            _secant_law,
            {"density": (3, 1.5, 5, 0.1), "distance": (800, 500, 1000, 50)},
            kind="compute",
            name=s.f,
            spellings=["f_max", "MUF"],
            unit="Hz",
            tolerance=0.01,
        ),
    }
