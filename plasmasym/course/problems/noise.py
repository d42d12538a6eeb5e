"""A problem on lecture 13: the thermal noise that an antenna hears."""

from sympy import pi, solve

import plasmasym as ps
from derivations import cold_plasma, dispersion, radiation, wire_plasma_waves
from derivations import symbols as s
from plasmasym.course.problems.plasmas import DEBYE, above_cutoff, in_hertz, named, tune
from plasmasym.course.problems.working import Working, problem, quantity

(noise,) = named("V^2")


@problem(13, "Listening to the solar wind", kilohertz=(30, 26, 40, 1), level=(4.2, 3, 6, 0.2))
def listening(w: Working, kilohertz: float, level: float) -> None:
    r"""A spacecraft's dipole has arms of $L$ = 50 m and a radius of 0.2 mm. Its noise rises sharply at <<kilohertz>>
    kHz. At five times that frequency the electrons' open-circuit noise is $V^2 = <<level>>\times10^{-16}$ V²/Hz. Take
    them as one Maxwellian. Well above the plasma frequency, a long wire's resistance is close to
    $R_A = \omega_p^2/(2\epsilon_0\epsilon L\omega^3)$."""
    w.given({s.f_p: kilohertz * 1e3, s.omega_p: 2 * pi * s.f_p, s.L: 50, s.l: 50, noise: level * 1e-16})
    tune(w, 5e3 * kilohertz)
    w.ask("Find the density. Why does the noise rise there?")
    w.say("Plasma waves exist only above the plasma frequency, and just above it they are hardly damped.")
    w.find("So the edge is at $f_p$", s.N_0, in_hertz(cold_plasma.density()), "m⁻³")
    w.ask("Find the resistance, and from it the temperature.")
    w.find("With no collisions", s.epsilon, in_hertz(cold_plasma.permittivity().subs(s.nu, 0)))
    waves = {s.k_s: above_cutoff(dispersion.longitudinal().wavenumber), s.k_0: s.omega / s.c}
    point = above_cutoff(wire_plasma_waves.point_resistance()).subs(s.l, s.L)
    resistance = (point * 6 * pi / (s.k_s * s.L) ** 3).subs(waves).subs(s.Z_0, 1 / (s.epsilon_0 * s.c))
    w.find("Then", s.R_A, resistance, "Ω")
    nyquist = w.derive("By Nyquist's law", noise, 4 * s.k_B * s.T_e * s.R_A)
    w.find("So", s.T_e, solve(nyquist - noise, s.T_e)[0], "K")
    w.ask("Show that far above the plasma frequency the noise measures the electrons' pressure.")
    tail = nyquist.subs(s.R_A, resistance).subs({s.epsilon: 1, s.omega_p: cold_plasma.plasma_frequency()})
    w.derive(r"With $\epsilon \to 1$, it holds only the product $N_0k_BT_e$", noise, tail, 2)
    w.ask("Is the wire long enough to show the edge clearly?")
    w.find("The Debye length is", s.lambda_D, DEBYE, "m")
    w.find("Yes, since an arm holds several", s.L / s.lambda_D, s.L / s.lambda_D)
    plasma = {"frequency": s.f, "density": s.N_0, "temperature": s.T_e, "arm_length": s.L, "radius": 2e-4}
    exact = ps.thermal_noise(**{name: w.value(x) for name, x in plasma.items()})
    w.say(f"At this temperature the kinetic theory gives $V^2 = {quantity(float(exact), 'V²/Hz', 3)}$.", 0)
    w.neglect("the share by which the kinetic noise differs", exact / noise - 1)
    w.neglect("the radiation resistance against this one", above_cutoff(radiation.resistance()) / s.R_A)
    w.neglect("the Debye length against the arm", s.lambda_D / s.L, 1 / 3)
    w.neglect("(kL)², which a triangular current takes as small", (s.k_0 * s.L) ** 2)


PROBLEMS = [listening]
