"""Exercises on the potentials and the far zone."""

from sympy import Dummy, Expr, cos, integrate, pi

import plasmasym as ps
from derivations import medium, pattern
from derivations import symbols as s
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _triangular_spectrum() -> Expr:
    along = Dummy(positive=True)  # k cos θ; the current is even, so the arms' phases add to a cosine
    spectrum = 2 * s.I_0 * integrate(((1 - s.z / s.L) * cos(along * s.z)).expand(), (s.z, 0, s.L))
    return spectrum.factor().subs(along, s.k * cos(s.theta))


def _far_zone_distance(arm: float, megahertz: float) -> Worked:
    frequency, allowed = megahertz * 1e6, pi / 8
    epsilon = ps.relative_permittivity(frequency=frequency, density=1e12).real
    k = medium.wavenumber().subs({s.epsilon: epsilon, s.k_0: 2 * pi * frequency / s.CODATA[s.c]})
    distance = float(k * arm**2 / (2 * allowed))
    if distance < 2 * arm:  # the expansion of the phase needs a point well outside the antenna
        return None
    return distance, {
        distance / epsilon**0.5: "use the wavenumber in the plasma, not in vacuum",
        4 * distance: "the phase is measured from the centre, so use one arm and not the whole length",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "2.1": Exercise(
            r"On some wire the current falls linearly to the tips: $I(z') = I_0(1 - |z'|/L)$ for $|z'| < L$. "
            r"Derive the $z$ component of its spectrum for any $kL$, in terms of $I_0$, $L$, $k$ and $\theta$.",
            _triangular_spectrum,
            kind="derive",
            domain="transparent",
            in_terms_of=[s.I_0, s.L, s.k, s.theta],
            slips={
                "I_0 L": "that is only the limit of small kL; keep the phase along the wire",
                r"\frac{2 I_0 \sin(k L \cos(\theta))}{k \cos(\theta)}": (
                    "that is the spectrum of a uniform current, and ours falls to the tips"
                ),
            },
        ),
        "2.2": Exercise.varied(
            r"An antenna with <<arm>> m arms works at <<megahertz>> MHz among $10^{12}$ electrons per m³, with no "
            r"collisions. Compute the distance at which the phase that the far zone neglects falls to $\pi/8$, at the "
            r"tips and broadside.",
            _far_zone_distance,
            {"arm": (20, 15, 40, 0.5), "megahertz": (10, 10.6, 16, 0.2)},
            kind="compute",
            name=s.R,
            spellings=["d"],
            unit="m",
            tolerance=0.02,
        ),
        "2.4": Exercise(
            r"Let $|\vec n \times \vec I_k| = p$ in some direction. Then (I.30), as transcribed, gives the mean flux "
            r"as $S_R = \omega^2\sqrt{\epsilon_0\mu_0}\,p^2/(32\pi^2R^2)$. Test its units, and its dependence on the "
            r"plasma. Find the right flux for $\epsilon > 0$ from the far fields, as "
            r"$\tfrac12\operatorname{Re}(\vec E\times\vec H^*)$.",
            lambda: pattern.radial_flux().subs(pattern.ACROSS, s.p**2),
            kind="find the error",
            name=s.S_R,
            domain="transparent",
            slips={
                r"\frac{\omega^2 \sqrt{\epsilon_0 \mu_0} p^2}{32 \pi^2 R^2}": (
                    "that is the transcribed form, whose units are wrong"
                ),
                r"\frac{\omega^2 \mu_0 \sqrt{\epsilon_0 \mu_0} p^2}{32 \pi^2 R^2}": (
                    "the units are right now, but it does not depend on the plasma"
                ),
            },
        ),
    }
