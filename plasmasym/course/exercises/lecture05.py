"""Lecture 5: the current on a wire."""

from math import cos, hypot, log, pi, sin

from sympy import Expr, Symbol

import plasmasym as ps
from derivations import coupled_dipoles, hallen, premises
from derivations import symbols as s
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _charge() -> Expr:
    return -s.I_0 * coupled_dipoles.current_shape().diff(s.z) / premises.time_rate()


def _half_wave_frequency(arm: float) -> Worked:
    cutoff = ps.plasma_frequency(density=ps.preset("f_region").density)
    in_vacuum = float(s.CODATA[s.c]) / (4 * arm)
    return hypot(cutoff, in_vacuum), {
        in_vacuum: "that is the resonance in vacuum; use the wavenumber in the plasma",
        cutoff + in_vacuum: "the dispersion relation adds the squares of frequencies, not the frequencies",
    }


def _potential_factor() -> Expr:
    return hallen.potential_on_surface().as_independent(hallen.C_1)[0]


def _off_centre() -> float:
    """By reciprocity, the generator and the meter may change places."""
    wire = {"frequency": 2.5 * float(s.CODATA[s.c]) / (2 * pi), "density": 0, "arm_length": 1, "radius": 1e-3}
    return abs(ps.wire_current(**wire, z=0.5))


def _first_order_off_centre() -> float:
    return 2 * pi * sin(2.5 / 2) / (float(s.CODATA[s.mu_0] * s.CODATA[s.c]) * 2 * log(2000) * abs(cos(2.5)))


def exercises() -> dict[str, Exercise]:
    return {
        "5.1": Exercise(
            r"The upper arm carries $I(z) = I_0 \sin k(L - z)/\sin kL$. From the conservation of charge, derive the"
            r" charge per unit length on it, in terms of $I_0$, $k$, $L$, $z$ and $\omega$.",
            _charge,
            kind="derive",
            in_terms_of=[s.I_0, s.k, s.L, s.z, s.omega],
            slips={
                "i I_0 k cos(k (L - z))/(omega sin(k L))": (
                    "check the sign in the conservation of charge; the time factor is exp(+iωt)"
                ),
                "-i I_0 cos(k (L - z))/(omega sin(k L))": "differentiating the sine brings out a factor",
            },
        ),
        "5.2": Exercise.varied(
            "A dipole with arms of <<arm>> m flies in the F region (the preset `f_region`). Leave out collisions and"
            " the static field. Compute the lowest frequency at which its first-order current is infinite.",
            _half_wave_frequency,
            {"arm": (15, 2.5, 10, 0.1)},
            kind="compute",
            name=s.f,
            spellings=["f_1", "nu"],
            unit="Hz",
            tolerance=0.01,
        ),
        "5.4": Exercise(
            r"As transcribed, (I.100) gives the vector potential on a wire with a narrow gap as"
            r" $A_z = F\,(C_1 \cos kz + C_2 \sin k|z|)$ with $F = -i\omega/k^2$, and then takes $C_2 = U/2$. The"
            r" dimensions do not fit. Find the right $F$, in terms of $k$ and $\omega$, from $E_z = -U\delta(z)$.",
            _potential_factor,
            kind="find the error",
            name=Symbol("F"),
            in_terms_of=[s.k, s.omega],
            slips={
                "-i omega/k^2": "that is the transcribed form, whose dimensions do not fit",
                "i k/omega": "check the overall sign; the time factor is exp(+iωt)",
            },
        ),
        "5.5": Exercise(
            r"Change `my_current` so that the generator sits at $z = L/2$. In vacuum, with $kL = 2.5$, $L/a = 1000$ and"
            " 1 V, compute the size of the current at the *centre* of the wire. Then find the same number in the"
            " solution for a generator at the centre. Why is it there?",
            _off_centre,
            kind="compute",
            name=s.current,
            unit="A",
            tolerance=0.05,
            slips={_first_order_off_centre(): "that is the sinusoid's value, and the solver does better"},
        ),
    }
