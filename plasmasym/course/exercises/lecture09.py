"""Exercises of lecture 9: two branches, and Landau damping."""

from math import exp, pi, sqrt

from sympy import Expr, I, Matrix, factor

import plasmasym as ps
from derivations import cold_plasma, dispersion
from derivations import symbols as s
from derivations.operators import solved_for
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _fluid_permittivity() -> Expr:
    """Eliminate v_z, n_e and p_e from Ampère's law along z, and divide by the vacuum's term."""
    system = dispersion.plane_wave_system()
    along, fluid = [2], [8, 9, 10]
    motion = system[fluid, fluid].LUsolve(-system[fluid, along])
    return factor(1 + (system[along, fluid] * motion)[0] / system[2, 2])


def _wavenumber_with_drag() -> Expr:
    """The drag joins the inertia in Euler's equation along z, and the determinant must still vanish."""
    system, along = Matrix(dispersion.plane_wave_system()), [2, 8, 9, 10]
    system[8, 8] *= (I * s.omega + s.nu) / (I * s.omega)
    return factor(solved_for(s.q**2, system[along, along].det().expand()))


def _lifetime(wavelength: float) -> Worked:
    wind = ps.preset("solar_wind")
    root = ps.landau_frequency(wavenumber=2 * pi / wavelength, density=wind.density, temperature=wind.temperature)
    time = 1 / (2 * pi * root.imag)
    x = 2 * pi / wavelength * ps.debye_length(density=wind.density, temperature=wind.temperature)
    estimate = sqrt(pi / 8) * 2 * pi * ps.plasma_frequency(density=wind.density) / x**3 * exp(-0.5 / x**2 - 1.5)
    return time, {
        1 / estimate: "that is Landau's estimate, which gives only the order of size; take the exact root",
        2 * pi * time: "the root is in Hz, so the damping rate is 2π times its imaginary part",
        time / 2: "that is the time for the energy, which falls twice as fast as the amplitude",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "9.1": Exercise(
            r"The fluid has a longitudinal permittivity too. Drive it with a field $E_ze^{i(\omega t - qz)}$ of any "
            r"$\omega$ and $q$, find its current $j$, and derive $1 + j/i\omega\epsilon_0E_z$ in terms of $\omega$, "
            r"$\omega_p$, $q$ and $C_s$, with no expansion in $q$.",
            _fluid_permittivity,
            kind="derive",
            in_terms_of=[s.omega, s.omega_p, s.q, s.C_s],
            spellings=["1 + j/i omega epsilon_0 E_z"],
            slips={
                "1 - omega_p^2/(omega^2 + q^2 C_s^2)": "check the sign of the pressure's term",
                "1 - (omega_p^2 + q^2 C_s^2)/omega^2": (
                    "it has the right zero, but pressure acts on the electrons' response and not beside ω_p²"
                ),
            },
        ),
        "9.2": Exercise.varied(
            "A plasma wave in the `solar_wind` preset is <<wavelength>> m long. Compute the time in which its "
            "amplitude falls by a factor $e$. Use the exact root, and see how far off Landau's estimate is.",
            _lifetime,
            {"wavelength": (250, 170, 300, 2)},
            kind="compute",
            name=s.t,
            spellings=["tau"],
            unit="s",
            tolerance=0.02,
        ),
        "9.4": Exercise(
            r"This prepares you for 9.5. After (2.15) the preprint, as transcribed, gives the plasma wave "
            r"$k_s^2 = \omega^2/C_s^2$. Which feature of the branch does that lose? Give the right $k_s^2$ in terms "
            r"of $\omega$, $\omega_p$ and $C_s$.",
            lambda: factor(
                (dispersion.longitudinal().wavenumber ** 2).subs(s.epsilon, cold_plasma.permittivity().subs(s.nu, 0))
            ),
            kind="find the error",
            name=s.k_s**2,
            in_terms_of=[s.omega, s.omega_p, s.C_s],
            slips={
                "omega^2/C_s^2": "that is the transcribed form, which has no cut-off",
                "(omega^2 + omega_p^2)/C_s^2": "check the sign: the wave must not travel below ω_p",
            },
        ),
        "9.5": Exercise(
            r"Add the drag $-m_eN_0\nu\vec v$ to Euler's equation. A report says that the plasma wave then has"
            r" $k_s^2 = \omega^2\epsilon/C_s^2$, with lecture 1's $\epsilon$, collisions included. Test that on a gas"
            r" with no charge, where the drag must still damp the sound. Derive the right $k_s^2$, in terms of"
            r" $\omega$, $\omega_p$, $\nu$ and $C_s$.",
            _wavenumber_with_drag,
            kind="find the error",
            name=s.k_s**2,
            domain="any",
            in_terms_of=[s.omega, s.omega_p, s.nu, s.C_s],
            slips={
                "omega^2 (1 - omega_p^2/(omega (omega - i nu)))/C_s^2": "that is the report's form; try ω_p = 0 in it",
                "(omega (omega + i nu) - omega_p^2)/C_s^2": "check the sign of ν: the time factor is exp(+iωt)",
                "((omega - i nu)^2 - omega_p^2)/C_s^2": "the drag is in Euler's equation, but not in continuity",
            },
        ),
    }
