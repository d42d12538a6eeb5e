"""Exercises of lecture 8: the warm electron fluid and its energy law."""

from math import pi

from sympy import Expr, I, ImmutableMatrix, exp, factor

import plasmasym as ps
from derivations import cold_plasma, dispersion, energy, fluid, relations
from derivations import symbols as s
from derivations.coordinates import components
from derivations.operators import solved_for
from derivations.steps import remembered
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _plasma_wave() -> dict[Expr, Expr]:
    """Amplitudes of a plasma wave along z with a field of 1 V/m, at a place where its phase is 0."""
    laws, nothing = fluid.harmonic_laws(), ImmutableMatrix([0, 0, 0])
    wave = {s.E: ImmutableMatrix([0, 0, exp(-I * s.q * s.z)]), s.H: nothing, s.j_s: nothing}
    for unknown, law in ((s.v, laws.ampere), (s.n_e, laws.continuity), (s.p_e, laws.adiabatic)):
        wave[unknown] = components(solved_for(unknown, law), wave)
    return {field: amplitude.subs(s.z, 0) for field, amplitude in wave.items()}


def _peaks() -> dict[Expr, Expr]:
    """The same with no phases. The pressure and the velocity are in step, so their product loses nothing."""
    return {F: x.applyfunc(abs) if x.is_Matrix else abs(x) for F, x in _plasma_wave().items()}


def _compression_share() -> Expr:
    density = energy.energy_law().density
    share = components(density - density.subs(s.p_e, 0), _peaks()) / components(density, _peaks())
    on_branch = solved_for(s.q**2, s.omega**2 - dispersion.longitudinal().omega_squared)
    return factor(share.subs(s.q**2, on_branch).subs(s.N_0, cold_plasma.density()))


@remembered
def _unit_flux() -> Expr:
    flux = relations.unfold(components(energy.energy_law().flux, _peaks())[2] / 2, relations.definitions())
    return flux.subs(s.CODATA | {s.gamma_e: 3})


def _mean_flux(millimetres: float, field: float) -> Worked:
    plasma, wavenumber = ps.preset("laboratory"), 2 * pi / (millimetres * 1e-3)
    hertz = ps.branch_frequencies(wavenumber=wavenumber, density=plasma.density, temperature=plasma.temperature)
    numbers = {s.f: hertz.longitudinal, s.q: wavenumber, s.N_0: plasma.density, s.T_e: plasma.temperature}
    flux = field**2 * float(_unit_flux().subs(numbers))
    poynting = field**2 / (2 * float((s.mu_0 * s.c).subs(s.CODATA)))
    return flux, {
        2 * flux: "the amplitudes are peak values, so a mean product has a ½",
        poynting: "a plasma wave has no magnetic field and no Poynting flux; pressure carries its energy",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "8.1": Exercise(
            r"What fraction of a plasma wave's mean energy is stored in compression? Give it in terms of $\omega$ and "
            r"$\omega_p$. The wave obeys $\omega^2 = \omega_p^2 + C_s^2q^2$.",
            _compression_share,
            kind="derive",
            domain="transparent",
            in_terms_of=[s.omega, s.omega_p],
            given={s.q: s.k_s, s.k: s.k_s},
            slips={
                "1 - omega_p^2/omega^2": "the motion of the electrons holds energy too, so count it in the total",
                "omega_p^2/(2 omega^2)": "that is the electric field's share",
            },
        ),
        "8.2": Exercise.varied(
            "A plasma wave runs along the static field of the `laboratory` preset. It is <<millimetres>> mm long, and "
            r"its field has an amplitude of <<field>> V/m. Compute its mean energy flux, with $\gamma_e = 3$.",
            _mean_flux,
            {"millimetres": (5, 5, 12, 0.5), "field": (100, 40, 200, 10)},
            kind="compute",
            name=s.S_z,
            spellings=["S_s", "S_p", "I"],
            unit="W/m^2",
            tolerance=0.01,
        ),
        "8.4": Exercise(
            r"A student treats the plasma as glass. For a *transverse* wave of amplitude $E_0$ he takes the mean "
            r"energy density to be $\epsilon_0\epsilon E_0^2/4 + \mu_0H_0^2/4$, divides the mean Poynting flux by it, "
            r"and finds that energy moves at $c/\sqrt\epsilon$, faster than light. Do the sum with this lecture's "
            r"$w$, and give the right speed in terms of $c$ and $\epsilon$.",
            lambda: dispersion.transverse().group_speed,
            kind="find the error",
            name=s.v_g,
            domain="transparent",
            in_terms_of=[s.c, s.epsilon],
            spellings=["v_E", "v_en", "v_energy", "v_w", "S/w"],
            given={s.v_ph: s.omega / s.k},
            slips={
                "c/sqrt(epsilon)": "that is the student's speed; count the electrons' kinetic energy",
                "2 c sqrt(epsilon)/(1 + epsilon)": "that counts the fields alone; add the electrons' kinetic energy",
            },
        ),
    }
