"""Problems on lectures 4 and 7: radiation, reception, and two dipoles together."""

from sympy import Abs, I, Symbol, asin, cos, exp, log, pi, simplify, sin, solve, sqrt

import plasmasym as ps
from derivations import dipole, induced_emf, matching, medium, radiation
from derivations import symbols as s
from derivations.induced_emf import I_n, Z_mn
from plasmasym.course.problems import plasmas
from plasmasym.course.problems.plasmas import AFTERGLOW, VENUS, above_cutoff, named, tune
from plasmasym.course.problems.working import Working, problem, quantity

E_0, P, G, area, eta, d, psi = named("E_0", "P", "G", r"A_{\text{eff}}", "eta", "d", "psi")


@problem(4, "A beacon over Venus", length=(6, 3, 7, 0.5), megahertz=(4, 3.4, 4.4, 0.1))
def beacon(w: Working, length: float, megahertz: float) -> None:
    """A thin dipole is <<length>> m from tip to tip, and works at <<megahertz>> MHz in the ionosphere of Venus. Its
    electromagnetic wave must have an amplitude $E_0$ of 0.1 mV/m at 10 km, broadside."""
    w.given(VENUS | {s.L: length / 2, E_0: 1e-4, s.R: 1e4})
    tune(w, megahertz * 1e6)
    w.ask("Find the radiation resistance for that wave.")
    plasmas.find_wavenumber(w)
    w.find("The current is triangular, so the effective length is one arm", s.l, s.L, "m")
    w.find("Then", s.R_Sigma, above_cutoff(radiation.resistance()), "Ω")
    w.ask("Find the current at the feed, and the power in the wave.")
    plasmas.find_wave_impedance(w)
    size = dipole.far_fields().E_theta.subs({s.theta: pi / 2, s.p: s.I_0 * s.l}) / (I * exp(-I * s.k * s.R))
    w.find("Solve the far field's amplitude for the current", s.I_0, solve(size - E_0, s.I_0)[0], "A", 2)
    w.find("The current is a peak value", s.W_0, s.I_0**2 * s.R_Sigma / 2, "W")
    w.ask("Why must the generator give far more than this, even to a perfect wire?")
    w.say(
        "The plasma is warm, so the wire's charge also drives plasma waves (lecture 10), and collisions take a share."
    )
    plasmas.neglect_around_current(w)
    w.neglect("the share of the arm's finite length in the resistance", 2 * (s.k * s.l) ** 2 / 15, 0.01)


@problem(4, "Matching a receiver", resistance=(20, 8, 35, 1), reactance=(400, 200, 700, 20))
def receiver(w: Working, resistance: float, reactance: float) -> None:
    """At 10 MHz a receiving dipole is measured to have $R_A$ = <<resistance>> Ω and a capacitive reactance of
    <<reactance>> Ω. A wave gives it a peak open-circuit voltage $U$ of 2 mV. The receiver's input is $R_H$ = 50 Ω."""
    R_H, X_H = (next(x for x in matching.load_power().free_symbols if x.name == name) for name in ("R_H", "X_H"))
    w.given({s.R_A: resistance, s.X_A: -reactance, s.U: 2e-3, R_H: 50})
    tune(w, 10e6)
    direct, tuned, best, coil = named("P_1", "P_2", r"P_{\max}", "L_H")
    w.ask("Find the power in the receiver when it is wired straight to the dipole.")
    w.find("The antenna and the load are in series", direct, matching.load_power().subs(X_H, 0), "W", 2)
    w.ask("What coil in series gives the most power, and how much?")
    w.find("It must cancel the reactance", coil, -s.X_A / s.omega, "H")
    w.find("Only the resistances remain", tuned, matching.load_power().subs(X_H, -s.X_A), "W")
    w.ask("A transformer is added. Find the most that can be had, and the gain over the first circuit in decibels.")
    w.find("The best load has $R_H = R_A$", best, matching.available_power(), "W", 2)
    w.find("The gain is", G, 10 * log(best / direct) / log(10), "dB")


@problem(4, "A link through the plasma", megahertz=(5, 4, 7, 0.2), kilometres=(20, 10, 40, 2))
def link(w: Working, megahertz: float, kilometres: float) -> None:
    r"""Two short, parallel dipoles face each other <<kilometres>> km apart in the ionosphere of Venus, at
    <<megahertz>> MHz. Each is matched, and has a measured efficiency $\eta$ of 1%. One takes $P$ = 10 W."""
    w.given(VENUS | {s.R: kilometres * 1e3, eta: 0.01, P: 10})
    tune(w, megahertz * 1e6)
    w.ask("Find the gain of each, and the flux at the receiver.")
    w.find("Gain is efficiency times directivity", G, eta * radiation.directivity())
    w.find("It multiplies the flux of an isotropic source", s.S_R, G * P / (4 * pi * s.R**2), "W/m²")
    w.ask("Derive the effective area of a short dipole with no loss, from the power in a matched load.")
    resistance = 2 * radiation.radiated_power().subs(s.p, s.l)
    power = matching.available_power().subs({s.U: E_0 * s.l, s.R_A: resistance})
    w.derive(r"The voltage is $E_0l$, and $R_A = R_\Sigma$", r"P_{\max}", power, 2)
    ideal = w.derive("Divide by the flux $E_0^2/2Z_c$", area, power / (E_0**2 / (2 * s.Z_c)))
    w.ask("Find the power that is received.")
    plasmas.find_wavenumber(w)
    w.find("The loss reduces the area too", area, eta * ideal, "m²")
    w.find("So", "P_r", area * s.S_R, "W")
    plasmas.neglect_around_current(w)
    w.neglect("the power absorbed on the way", (1 - s.epsilon) * s.nu * s.R / (s.c * sqrt(s.epsilon)), 0.02)


@problem(7, "A reflector", gigahertz=(4, 3.7, 5.5, 0.1), volts=(10, 4, 20, 1))
def reflector(w: Working, gigahertz: float, volts: float) -> None:
    """Two parallel half-wave dipoles of radius 0.5 mm stand a quarter of a wavelength apart in the afterglow, at
    <<gigahertz>> GHz. Both lengths are measured in the plasma. The first is fed with <<volts>> V (peak), and the second
    is shorted. Take their currents as sinusoidal, with which such a pair in vacuum has $Z_{11} = (73 + 42i)$ Ω and
    $Z_{12} = (41 - 28i)$ Ω."""
    own, mutual, ratio = Symbol("Z_11^0"), Symbol("Z_12^0"), Symbol("m")
    w.given(AFTERGLOW | {own: 73 + 42j, mutual: 41 - 28j, s.U: volts, s.a: 5e-4})
    tune(w, gigahertz * 1e9)
    w.ask("Find both impedances in the plasma.")
    plasmas.find_permittivity(w)
    scale = above_cutoff(medium.wave_impedance()) / s.Z_0
    w.find("At the same $kL$ and $kd$, an impedance goes as $Z_c$", Z_mn[1, 1], own * scale, "Ω")
    w.find("Likewise", Z_mn[1, 2], mutual * scale, "Ω")
    w.ask("Find the ratio $m = I_2/I_1$, the input impedance, and the size of the current at the feed.")
    pair = {I_n[3]: 0, I_n[2]: ratio * I_n[1], Z_mn[2, 2]: Z_mn[1, 1], Z_mn[2, 1]: Z_mn[1, 2]}
    w.find("The second feed has no voltage", ratio, solve(induced_emf.array_voltages()[2].subs(pair), ratio)[0], "", 2)
    w.find("The first one's equation gives", s.Z_A, induced_emf.array_impedances()[1].subs(pair), "Ω")
    w.find("So", s.I_0, s.U / Abs(s.Z_A), "A")
    w.ask("Compare the far field in the direction away from the shorted dipole with that towards it.")
    away, towards = (Abs(1 + ratio * exp(sign * I * pi / 2), evaluate=False) for sign in (-1, 1))
    w.find(r"Its wave lags by $kd = \pi/2$ one way, and leads the other", "F", away / towards, "", 2)
    w.given({s.L: pi / (2 * s.k_0 * sqrt(s.epsilon))})
    wire = {"frequency": s.f, "density": s.N_0, "arm_length": s.L, "radius": s.a}
    solved = quantity(complex(ps.wire_impedance(**{name: w.value(x) for name, x in wire.items()})), "Ω", 3)
    w.say(f"The sinusoid is rough for so thick a wire: the method of moments gives $Z_{{11}} = {solved}$.", 0)
    plasmas.neglect_around_wire(w)


@problem(7, "A beam that the plasma steers", spacing=(30, 24, 34, 1), degrees=(60, 30, 70, 5))
def steered_beam(w: Working, spacing: float, degrees: float) -> None:
    r"""Two parallel dipoles stand $d$ = <<spacing>> m apart in the ionosphere of Venus. They carry given, equal
    currents at 4 MHz, and the second lags by $\psi$ = <<degrees>>°. In the plane across them, the angle $\varphi$ is
    measured from broadside towards the second."""
    w.given(VENUS | {d: spacing, psi: degrees * pi / 180})
    tune(w, 4e6)
    (k,), angle = named("k"), Symbol("varphi", real=True)
    w.ask("Derive the factor $F$ by which the pair's power pattern exceeds that of one dipole.")
    phase = w.derive("The second wave leads by", delta := Symbol("delta", real=True), k * d * sin(angle) - psi)
    pattern = simplify(((1 + exp(I * delta)) * (1 + exp(-I * delta))).expand().rewrite(cos))
    w.derive(r"Square the size of $1 + e^{i\delta}$", "F", pattern)
    w.ask("Find the direction of the beam in vacuum and in the plasma.")
    beam = asin(solve(phase, sin(angle))[0])
    w.find(r"The waves add where $\delta = 0$. In vacuum", "varphi_0", beam.subs(k, s.k_0), "°")
    plasmas.find_wavenumber(w)
    w.find("In the plasma", angle, beam.subs(k, s.k), "°")
    w.ask("At what density does the beam lie along the line of the dipoles?")
    (epsilon_1,) = named("epsilon_1")
    w.find(r"Then $kd = \psi$", epsilon_1, (psi / (s.k_0 * d)) ** 2, "", 2)
    w.find(r"The density goes as $1 - \epsilon$", "N_1", s.N_0 * (1 - epsilon_1) / (1 - s.epsilon), "m⁻³")
    plasmas.neglect_around_current(w)


PROBLEMS = [beacon, receiver, link, reflector, steered_beam]
