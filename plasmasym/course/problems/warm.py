"""Problems on lectures 8 to 10: plasma waves, their energy, their damping, and how an antenna makes them."""

from sympy import Expr, Rational, exp, pi, simplify, sqrt

import plasmasym as ps
from derivations import dispersion, radiation, wire_plasma_waves
from derivations import symbols as s
from plasmasym.course.problems import plasmas
from plasmasym.course.problems.plasmas import AFTERGLOW, DEBYE, SOUND, VENUS, above_cutoff, in_hertz, named, tune
from plasmasym.course.problems.working import Working, problem, quantity

E_0, v_0, d, gamma = named("E_0", "v_0", "d", "gamma")


def find_sound_speed(w: Working) -> None:
    w.find(r"With $\gamma_e = 3$, the electrons' speed of sound is", s.C_s, SOUND, "m/s")


def _just_above_cutoff(w: Working, ratio: float) -> None:
    w.given(VENUS)
    tune(w, ratio * ps.plasma_frequency(density=VENUS[s.N_0]))
    plasmas.find_permittivity(w)
    find_sound_speed(w)
    w.find("The plasma wave has", s.k_s, above_cutoff(dispersion.longitudinal().wavenumber), "m⁻¹")
    plasmas.neglect_in_medium(w)
    neglect_kinetics(w, s.k_s)


def neglect_kinetics(w: Working, wavenumber: Expr) -> None:
    w.neglect("(kλ_D)², which the fluid takes as small", (wavenumber * DEBYE) ** 2, 0.3**2)


@problem(8, "Inside a plasma wave", millimetres=(5, 4, 9, 0.5), field=(200, 100, 400, 20))
def inside_a_wave(w: Working, millimetres: float, field: float) -> None:
    """A plasma wave runs along the static field of a discharge, which therefore does not act on it. There are $10^{16}$
    electrons per m³ at 30 000 K. The wave is <<millimetres>> mm long, with an amplitude $E_0$ of <<field>> V/m."""
    w.given({s.N_0: 1e16, s.T_e: 3e4, s.q: 2 * pi / (millimetres / 1e3), E_0: field})
    (bunching,) = named("n_0")
    w.ask("Find its frequency.")
    plasmas.find_plasma_frequency(w)
    find_sound_speed(w)
    w.find(r"With $q = 2\pi/\lambda$", s.omega, sqrt(dispersion.longitudinal().omega_squared), "rad/s")
    w.ask("Find the amplitudes of the electrons' density, velocity and pressure.")
    w.find("Gauss's law gives the density", bunching, s.epsilon_0 * s.q * E_0 / s.e, "m⁻³", 2)
    w.find("The equation of continuity gives the velocity", v_0, s.omega * bunching / (s.q * s.N_0), "m/s", 2)
    w.find("The compression is adiabatic", s.p_e, s.m_e * s.C_s**2 * bunching, "Pa")
    w.ask("Find its mean energy flux. Why is there no Poynting flux?")
    w.find("The pressure works on the moving fluid, in step with it", s.S_z, s.p_e * v_0 / 2, "W/m²")
    w.say("The electrons' current cancels the displacement current, so there is no magnetic field.")
    neglect_kinetics(w, s.q)
    w.neglect("the bunching against the density, which a linear wave takes as small", bunching / s.N_0)


@problem(8, "Where a wave keeps its energy", gigahertz=(4, 3.5, 5.5, 0.1), field=(100, 50, 300, 10))
def energy_budget(w: Working, gigahertz: float, field: float) -> None:
    """A transverse wave of <<gigahertz>> GHz in the afterglow has an amplitude $E_0$ of <<field>> V/m. Treat the
    collisions as a small correction."""
    w.given(AFTERGLOW | {E_0: field})
    tune(w, gigahertz * 1e9)
    electric, magnetic, kinetic, heat = named("w_E", "w_H", "w_K", "Q")
    w.ask("Find the mean energy densities of the two fields and of the electrons' motion.")
    plasmas.find_permittivity(w)
    w.find("The electric field has", electric, s.epsilon_0 * E_0**2 / 4, "J/m³")
    w.find("With $H_0 = E_0/Z_c$, the magnetic field has", magnetic, s.epsilon * electric, "J/m³")
    w.find("An electron's speed has the amplitude", v_0, s.e * E_0 / (s.m_e * s.omega), "m/s")
    w.find("So the motion has", kinetic, s.N_0 * s.m_e * v_0**2 / 4, "J/m³")
    w.ask("Find the speed of the energy, and name it.")
    w.find("The mean flux is", s.S_z, sqrt(s.epsilon) * E_0**2 / (2 * s.Z_0), "W/m²")
    w.find(r"This is the group speed $c\sqrt\epsilon$", s.v_g, s.S_z / (electric + magnetic + kinetic), "m/s")
    w.ask("Over what distance does the flux fall by a factor $e$?")
    w.find(r"The drag $m\nu v$ turns work into heat at the rate", heat, 2 * s.nu * kinetic, "W/m³")
    w.find("The energy law is $dS_z/dz = -Q$", d, s.S_z / heat, "m")
    plasmas.neglect_in_medium(w)


@problem(9, "A slow pulse", ratio=(1.04, 1.025, 1.05, 0.005), distance=(50, 20, 90, 5))
def slow_pulse(w: Working, ratio: float, distance: float) -> None:
    """In the ionosphere of Venus an antenna sends a pulse at <<ratio>> times the plasma frequency. A receiver is
    $d$ = <<distance>> m away."""
    w.given({d: distance})
    w.ask("Find the wavenumbers of both waves.")
    _just_above_cutoff(w, ratio)
    w.find("The electromagnetic wave has", s.k, above_cutoff(dispersion.transverse().wavenumber), "m⁻¹")
    w.ask("Find the plasma wave's group speed, and its time of flight.")
    w.find(
        "Differentiate its dispersion relation", s.v_g, above_cutoff(dispersion.longitudinal().group_speed), "m/s", 2
    )
    w.find("So it arrives after", s.t, d / s.v_g, "s")
    w.ask("Could the same be done at twice the plasma frequency?")
    doubled = above_cutoff(dispersion.longitudinal().wavenumber).subs(s.epsilon, 1 - Rational(1, 2) ** 2)
    product = doubled.subs(s.omega, 2 * s.omega_p) * s.C_s / (sqrt(3) * s.omega_p)
    w.derive("No. Landau damping is strong past 0.3, and the fluid would have", s.k_s * s.lambda_D, product, 2)
    w.neglect("the energy that collisions take on the way", s.nu * s.t)


@problem(9, "Landau damping or collisions?", product=(0.22, 0.2, 0.25, 0.005))
def landau(w: Working, product: float) -> None:
    r"""A plasma wave in the ionosphere of Venus has $x = q\lambda_D$ = <<product>>. For small $x$, Landau damping makes
    its amplitude fall at a rate of roughly $\gamma = \sqrt{\pi/8}\,\omega_p x^{-3}\exp(-1/2x^2 - 3/2)$."""
    x, speed = named("x", "u")
    w.given(VENUS | {x: product})
    w.ask("Find its wavelength.")
    w.find("The Debye length is", s.lambda_D, DEBYE, "m")
    w.find("So", s.wavelength, 2 * pi * s.lambda_D / x, "m")
    w.ask(r"Find its phase speed $u$ in units of $\sqrt{k_BT_e/m_e}$. Which electrons damp it, and why do they?")
    square = dispersion.longitudinal().omega_squared.subs(s.C_s, sqrt(3) * s.omega_p * x / s.q) / (s.omega_p * x) ** 2
    w.find("Divide the dispersion relation by $q^2$", speed, sqrt(square.expand()), "", 2)
    w.say("Those that move with the crests. More of them are a little slower than faster, so they gain energy.", 2)
    w.ask("Estimate the rate, and compare it with that from collisions.")
    plasmas.find_plasma_frequency(w)
    w.find("The estimate is", gamma, sqrt(pi / 8) * s.omega_p / x**3 * exp(-1 / (2 * x**2) - Rational(3, 2)), "s⁻¹")
    w.find(r"Collisions damp the amplitude at $\nu/2$, so Landau's rate is larger by", "r", 2 * gamma / s.nu)
    root = ps.landau_frequency(wavenumber=w.value(x / s.lambda_D), density=VENUS[s.N_0], temperature=VENUS[s.T_e])
    exact = quantity(w.value(2 * pi * root.imag), "s⁻¹")
    w.say(f"The estimate is rough: the root of the kinetic permittivity gives ${exact}$.", 0)
    neglect_kinetics(w, x / s.lambda_D)
    w.neglect("the static field's share of ε", (s.e * s.B_0 / (s.m_e * s.omega_p)) ** 2 / (3 * x**2))


@problem(10, "Which wave takes the power?", ratio=(1.04, 1.03, 1.06, 0.005), millimetres=(20, 10, 24, 1))
def point_source(w: Working, ratio: float, millimetres: float) -> None:
    """An ideal current element, with no sheath and the effective length $l$ = <<millimetres>> mm, works at <<ratio>>
    times the plasma frequency in the ionosphere of Venus."""
    w.given({s.l: millimetres / 1e3})
    w.ask("Show that it is short against the plasma wave.")
    _just_above_cutoff(w, ratio)
    w.find("This is well below 1", s.k_s * s.l, s.k_s * s.l)
    w.ask("Find its resistance for each wave.")
    w.find("The electromagnetic wave has its cold value", s.R_Sigma, above_cutoff(radiation.resistance()), "Ω")
    ratio_of_powers = in_hertz(simplify(wire_plasma_waves.point_resistance() / radiation.resistance()))
    w.find("The plasma wave's is far larger", s.R_p, s.R_Sigma * ratio_of_powers, "Ω", 2)
    w.ask("Where would you put a receiver to hear each wave alone?")
    w.say(r"On the axis for the plasma wave, whose power goes as $\cos^2\theta$, and broadside for the other.", 2)
    w.neglect("the share of its finite length in the resistance", (s.k_s * s.l) ** 2 / 10, 0.02)


@problem(10, "A dipole of real length", ratio=(1.05, 1.03, 1.08, 0.005), arm=(3, 2, 6, 0.2))
def long_wire(w: Working, ratio: float, arm: float) -> None:
    r"""A dipole with arms of <<arm>> m works at <<ratio>> times the plasma frequency in the ionosphere of Venus. It is
    thin against the plasma wave, and is held at the plasma's potential, so it has no sheath. For $k_sL \gg 1$, its
    triangular current has $6\pi/(k_sL)^3$ times the plasma-wave resistance of a point dipole with the same moment."""
    w.given({s.L: arm, s.l: arm})
    w.ask("Show that the wire is long against the plasma wave.")
    _just_above_cutoff(w, ratio)
    w.find("This is far above 1", s.k_s * s.L, s.k_s * s.L)
    w.ask("Derive its plasma-wave resistance, and evaluate it. How does it depend on the temperature?")
    point = w.derive("The point dipole has", s.R_p, above_cutoff(wire_plasma_waves.point_resistance()).subs(s.l, s.L))
    waves = {s.k_s: above_cutoff(dispersion.longitudinal().wavenumber), s.k_0: s.omega / s.c}
    w.find(
        "The speed of sound cancels, and the temperature with it",
        s.R_p,
        (point * 6 * pi / (s.k_s * s.L) ** 3).subs(waves),
        "Ω",
        2,
    )
    w.ask("What share of the power leaves as radio waves?")
    w.find("With $l = L$", s.R_Sigma, above_cutoff(radiation.resistance()), "Ω")
    w.find("The two resistances are in series", "eta", s.R_Sigma / (s.R_Sigma + s.R_p))
    w.neglect("the next term in 1/(k_s·L)", 3 / (pi * s.k_s * s.L), 0.05)


PROBLEMS = [inside_a_wave, energy_budget, slow_pulse, landau, point_source, long_wire]
