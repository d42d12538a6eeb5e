"""Lecture 7: induced EMF, mutual impedance and arrays."""

from math import sqrt

from sympy import Expr, Integral, Symbol, solve

import plasmasym as ps
from derivations import coupled_dipoles, induced_emf
from derivations import symbols as s
from derivations.induced_emf import I_n, Z_mn
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _beside_shorted_twin() -> Expr:
    pair = {I_n[3]: 0, Z_mn[1, 1]: s.Z_A, Z_mn[2, 2]: s.Z_A, Z_mn[2, 1]: s.Z_12}
    (induced,) = solve(induced_emf.array_voltages()[2].subs(pair), I_n[2])
    return induced_emf.array_impedances()[1].subs(pair).subs(I_n[2], induced)


def _power_in_phase(megahertz: float, current: float) -> Worked:
    frequency, density = megahertz * 1e6, ps.preset("e_region").density
    index = sqrt(ps.relative_permittivity(frequency=frequency, density=density).real)
    wavelength = float(s.CODATA[s.c]) / (frequency * index)
    wire = {"frequency": frequency, "density": density, "arm_length": wavelength / 4, "radius": 5e-3}
    feeds = ps.array_currents(**wire, x=[0, wavelength / 2], voltages=1)
    power = current**2 * feeds.impedances.real.sum() / 2
    return power, {
        current**2 * ps.induced_emf_impedance(**wire).real: "each dipole also works against the other's field",
        power * index: "that is the power in vacuum; the plasma changes the wave impedance",
    }


def _power_in_uniform_field() -> Expr:
    shape = coupled_dipoles.current_shape()
    both_arms = 2 * induced_emf.E_n[2] * shape.integrate((s.z, 0, s.L), conds="none")
    power = induced_emf.induced_power().replace(Integral, lambda *_: both_arms)
    return power.subs({induced_emf.E_n[2]: s.E_z, I_n[1]: s.I_0})


def exercises() -> dict[str, Exercise]:
    return {
        "7.1": Exercise(
            r"A driven dipole stands beside an equal one whose feed is shorted. Each by itself has the impedance $Z_A$,"
            r" and their mutual impedance is $Z_{12}$. Derive the input impedance of the driven one.",
            _beside_shorted_twin,
            kind="derive",
            name=Symbol("Z_in"),
            in_terms_of=[s.Z_A, s.Z_12],
            slips={
                "Z_A - Z_{12}": (
                    "the shorted dipole's current is not the driven one's reversed; find it from its own equation"
                ),
                "Z_A + Z_{12}^2/Z_A": "check the sign of the current in the shorted dipole",
            },
        ),
        "7.2": Exercise.varied(
            "Two dipoles of radius 5 mm work at <<megahertz>> MHz in the preset `e_region`, with no collisions and no"
            " static field. Each is half a wavelength long in the plasma, and they are half a wavelength apart. Each"
            " carries <<current>> A (peak) at its feed, in phase. Compute the power that they radiate together.",
            _power_in_phase,
            {"megahertz": (5, 5, 8, 0.2), "current": (1, 0.5, 3, 0.1)},
            kind="compute",
            name=s.W_0,
            spellings=["P", "P_Sigma", "W_Sigma"],
            unit="W",
            tolerance=0.01,
        ),
        "7.4": Exercise(
            r"As transcribed, (I.114) makes the complex power that a generator spends against a neighbour's field"
            r" $P_1 = \tfrac12\int I^*(z)\,E_z\,dz$. Correct it, and evaluate it for a field $E_z$ that is the same all"
            r" along the wire, with $I(z) = I_0 \sin k(L - |z|)/\sin kL$, a real $I_0$ and $\epsilon > 0$. Use $I_0$,"
            r" $E_z$, $k$ and $L$.",
            _power_in_uniform_field,
            kind="find the error",
            domain="transparent",
            name=Symbol("P_1"),
            in_terms_of=[s.I_0, s.E_z, s.k, s.L],
            slips={
                "I_0 E_z tan(k L/2)/k": "the generator works against the field, so check the sign",
                "-2 I_0 E_z tan(k L/2)/k": "the amplitudes are peak values, so keep the ½",
            },
        ),
    }
