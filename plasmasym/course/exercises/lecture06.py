"""Lecture 6: input impedance."""

from sympy import Expr

import plasmasym as ps
from derivations import line_model
from derivations import symbols as s
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _inductive_term() -> Expr:
    return line_model.impedance().series(s.L, 0, 2).removeO().coeff(s.L) * s.L


def _probe_resistance(arm: float, megahertz: float) -> Worked:
    plasma = ps.preset("laboratory").arguments(ps.line_model_impedance)
    impedance = ps.line_model_impedance(frequency=megahertz * 1e6, arm_length=arm / 100, radius=1e-4, **plasma)
    return impedance.real, {
        0: "with collisions, ε and k are complex",
        abs(impedance.imag): "that is the size of the reactance, and the resistance is the real part",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "6.1": Exercise(
            r"A short dipole is a capacitor with a small coil in series. Expand the line model's $Z_A$ for small $kL$,"
            r" and derive the coil's impedance: the term that follows the capacitor's. Use $\rho_g$, $k$ and $L$.",
            _inductive_term,
            kind="derive",
            in_terms_of=[s.rho_g, s.k, s.L],
            slips={
                "i rho_g k L": "expand cot, not tan, and look at the coefficient of its second term",
                "-i rho_g k L/3": "a coil's reactance is positive under exp(+iωt)",
            },
        ),
        "6.2": Exercise.varied(
            "A probe with arms of <<arm>> cm and a radius of 0.1 mm is driven at <<megahertz>> MHz in the preset"
            " `laboratory`, with its collisions and with no magnetic field. Compute its input resistance in the line"
            " model.",
            _probe_resistance,
            {"arm": (2, 1.5, 3, 0.1), "megahertz": (500, 400, 700, 10)},
            kind="compute",
            name=s.R_A,
            unit="ohm",
            tolerance=0.02,
        ),
        "6.4": Exercise(
            r"Below the plasma frequency, with no collisions, (I.115) as transcribed gives the line model as"
            r" $$Z_A = \frac{iZ_0}{\pi\sqrt{|\epsilon|}}\,\ln(L/a - 1)\,\cot(|k|L).$$ It has two errors. Find the"
            r" right $Z_A$, in terms of $Z_0$, $|\epsilon|$, $|k|$, $L$ and $a$.",
            line_model.impedance_below_cutoff,
            kind="find the error",
            name=s.Z_A,
            domain="opaque",
            in_terms_of=[s.Z_0, s.epsilon, s.k, s.L, s.a],
            slips={
                r"\frac{i Z_0}{\pi \sqrt{|\epsilon|}} \ln(L/a - 1) \coth(|k| L)": (
                    "one error is mended; now look at the bracket of the logarithm"
                ),
                r"\frac{i Z_0}{\pi \sqrt{|\epsilon|}} (\ln(L/a) - 1) \cot(|k| L)": (
                    "one error is mended; now remember that k is imaginary"
                ),
            },
        ),
    }
