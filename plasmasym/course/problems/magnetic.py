"""Problems on lecture 11: the magnetized plasma."""

from sympy import Expr, atan, factor, pi, solve, sqrt, tan

from derivations import magnetized, quasistatic_field
from derivations import symbols as s
from plasmasym.course.problems import plasmas
from plasmasym.course.problems.plasmas import DEBYE, SOUND, in_hertz, named, tune
from plasmasym.course.problems.working import Working, problem

f_H, d, n = named("f_H", "d", "n")


def stix() -> list[Expr]:
    """S, D and P with no collisions, in hertz."""
    parts = (in_hertz(x.subs(s.nu, 0)).subs(s.omega_H, 2 * pi * f_H) for x in magnetized.stix())
    S, D, P = parts
    return [1 + factor(S - 1), factor(D), P]


def find_gyrofrequency(w: Working) -> None:
    w.find("The field fixes the gyrofrequency", f_H, magnetized.gyrofrequency() / (2 * pi), "Hz")


@problem(11, "A resonance cone", megahertz=(120, 80, 200, 10), millitesla=(10, 9, 14, 0.5))
def cone(w: Working, megahertz: float, millitesla: float) -> None:
    """A small antenna is driven at <<megahertz>> MHz in a discharge of $10^{15}$ electrons per m³, at 10 000 K and
    <<millitesla>> mT. A probe moves across the static field, $d$ = 10 cm further along it. Take the plasma as cold."""
    w.given({s.N_0: 1e15, s.T_e: 1e4, s.B_0: millitesla / 1e3, d: 0.1})
    tune(w, megahertz * 1e6)
    S, _, P = stix()
    w.ask("Find the permittivities across the field and along it.")
    plasmas.find_plasma_frequency(w)
    find_gyrofrequency(w)
    w.find("Across", s.S_stix, S)
    w.find("Along", s.P_stix, P)
    w.ask("Why is there a cone? Find its angle, and how far from the axis the probe meets it.")
    w.say("$S$ and $P$ differ in sign, so the potential's equation is hyperbolic, and is singular on a cone.")
    w.find("Its angle from the field is", s.theta, atan(sqrt(quasistatic_field.cone())), "°", 2)
    w.find("So", "r", d * tan(s.theta), "m")
    w.ask("In which bands of frequency does this plasma have a cone?")
    (square,) = solve(S, s.f**2)
    w.find("Below the lower of $f_p$ and $f_H$, and from the higher up to", r"f_{\text{UH}}", sqrt(square), "Hz", 2)
    w.neglect("the thermal shift of the cone, in radians", (SOUND / (s.omega * d)) ** (2 / 3), 0.1)
    w.neglect("a sheath of five Debye lengths against the distance", 5 * DEBYE / d)


@problem(11, "A whistler", kilohertz=(4, 2, 6, 0.2), megametres=(20, 12, 30, 1))
def whistler(w: Working, kilohertz: float, megametres: float) -> None:
    """Lightning sends a pulse along a field line for $d$ = <<megametres>> Mm. Take the path as uniform, with $10^9$
    electrons per m³ at 5000 K, and 1 µT. A receiver listens at <<kilohertz>> kHz."""
    w.given({s.N_0: 1e9, s.T_e: 5000, s.B_0: 1e-6, d: megametres * 1e6})
    tune(w, kilohertz * 1e3)
    S, D, _ = stix()
    w.ask("Find the refractive index of the wave that turns with the electrons, for a dense plasma.")
    (gap,) = named("(f_{H} - f)")
    square = factor(S + D - 1)
    shown = w.derive("Drop the 1 from $S + D$", n**2, square.subs(s.f - f_H, -gap), 2)
    plasmas.find_plasma_frequency(w)
    find_gyrofrequency(w)
    w.given({gap: f_H - s.f})
    w.find("So", n, sqrt(shown))
    w.ask("Derive its group speed, and find the time of flight.")
    slowness = factor(1 + s.f * square.diff(s.f) / (2 * square))
    w.find("Differentiate $nf$ with respect to $f$", s.v_g, (s.c / (n * slowness)).subs(s.f - f_H, -gap), "m/s", 2)
    w.find("So", s.t, d / s.v_g, "s")
    w.ask("Which frequency arrives first? What does the listener hear below it?")
    (nose,) = solve(factor((square * slowness**2).diff(s.f)), s.f)
    w.find("The group speed is largest at", "f_n", nose, "Hz", 2)
    w.say("The lower the frequency, the later it comes: a falling whistle.")
    w.neglect("the 1 in n²", 1 / n**2)
    w.neglect("the protons' share of n²", f_H / (1836 * s.f))
    w.neglect(
        "the thermal speed against that of the electrons that would damp it", SOUND * n * s.f / (s.c * (f_H - s.f))
    )


PROBLEMS = [cone, whistler]
