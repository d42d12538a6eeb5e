"""Problems on lectures 5, 6 and 12: the current on a wire, its impedance, and the wire as a probe."""

from sympy import I, Rational, exp, factor, integrate, log, oo, pi, solve, sqrt

from derivations import cold_plasma, coupled_dipoles, line_model, magnetized, premises
from derivations import symbols as s
from plasmasym.course.problems import plasmas
from plasmasym.course.problems.plasmas import AFTERGLOW, DEBYE, SOUND, THICKNESS, VENUS, in_hertz, named, tune
from plasmasym.course.problems.working import Working, problem

kappa, C_0, f_H, f_UH, f_s = named("kappa", "C_0", "f_H", r"f_{\text{UH}}", "f_s")


def vacuum_capacitance(w: Working) -> None:
    """Of a short dipole: the first term of the line model."""
    short = line_model.impedance().subs(s.rho_g, line_model.characteristic_impedance()).subs(s.Z_c, s.Z_0)
    capacitance = 1 / (I * s.c * (s.k * short).limit(s.k, 0)).subs(s.Z_0, 1 / (s.epsilon_0 * s.c))
    capacitance = factor(capacitance).subs(log(s.L), log(s.L / s.a) + log(s.a))
    w.find("For small $kL$ the line is a capacitor", C_0, capacitance, "F", 2)


@problem(5, "A standing wave on a wire", gigahertz=(4, 3.7, 4.5, 0.05), milliamperes=(20, 5, 40, 1))
def standing_wave(w: Working, gigahertz: float, milliamperes: float) -> None:
    """A dipole of radius 0.5 mm in the afterglow has arms of $L$ = 35 mm. It is fed with $I_0$ = <<milliamperes>> mA
    at <<gigahertz>> GHz. Take its current as sinusoidal."""
    w.given(AFTERGLOW | {s.L: 0.035, s.a: 5e-4, s.I_0: milliamperes / 1e3})
    tune(w, gigahertz * 1e9)
    w.ask("Write the current on the upper arm. Where is it largest, and how large?")
    current = w.derive("It vanishes at the tip", s.current, s.I_0 * coupled_dipoles.current_shape())
    plasmas.find_wavenumber(w)
    w.find("The crest is a quarter of a wavelength from the tip", "z_1", s.L - pi / (2 * s.k), "m")
    w.find("There", r"I_{\max}", current.subs(s.z, s.L - pi / (2 * s.k)), "A")
    w.ask("Derive the charge per unit length, and find its amplitude at the tip.")
    charge = w.derive("Charge is conserved", "Q", -current.diff(s.z) / premises.time_rate(), 2)
    w.find("At the tip, a quarter of a period after the current", "Q_L", I * charge.subs(s.z, s.L), "C/m")
    w.ask(r"What goes wrong with this current as $kL$ nears $\pi$?")
    w.say("The feed is then at a node, so the crest would be infinite. A true current has no such zero.")
    plasmas.neglect_around_wire(w)


@problem(5, "A wire in an opaque plasma", gigahertz=(2, 1.8, 2.4, 0.05), millimetres=(50, 40, 80, 2))
def opaque_wire(w: Working, gigahertz: float, millimetres: float) -> None:
    """A dipole of radius 1 mm in the afterglow has arms of $L$ = <<millimetres>> mm, and is driven at <<gigahertz>>
    GHz. Use the sinusoidal current, with the wavenumber of the plasma."""
    w.given(AFTERGLOW | {s.L: millimetres / 1e3, s.a: 1e-3})
    tune(w, gigahertz * 1e9)
    w.ask("Derive the shape of the current.")
    plasmas.find_permittivity(w)
    w.find(r"So $k = -i\kappa$, with", kappa, s.omega * sqrt(-s.epsilon) / s.c, "m⁻¹")
    shape = coupled_dipoles.current_shape().subs(s.k, -I * kappa)
    w.derive("The sines become hyperbolic", s.current / s.I_0, shape, 2)
    w.ask("What share of the feed current is left halfway along an arm? Compare it with a short wire's.")
    w.find("A short wire has one half, and this has", "I/I_0", shape.subs(s.z, s.L / 2))
    w.ask("Find the effective length, which is the current's moment over $I_0$. What is its limit for a long wire?")
    length = factor(2 * integrate(shape, (s.z, 0, s.L)))
    w.find("Integrate over both arms", s.l, length, "m", 2)
    w.find("More wire adds nothing past", r"l_\infty", length.rewrite(exp).limit(s.L, oo), "m")
    plasmas.neglect_around_wire(w)


@problem(6, "A capacitor that becomes a coil", gigahertz=(2.4, 2.25, 2.55, 0.05), millimetres=(12, 10, 14, 0.5))
def short_dipole(w: Working, gigahertz: float, millimetres: float) -> None:
    """A dipole has arms of <<millimetres>> mm and a radius of 0.2 mm, and is driven at <<gigahertz>> GHz in the
    afterglow. Take it as short against the wave in the plasma."""
    w.given(AFTERGLOW | {s.L: millimetres / 1e3, s.a: 2e-4})
    tune(w, gigahertz * 1e9)
    w.ask("Find its capacitance $C_0$ in vacuum, from the line model.")
    vacuum_capacitance(w)
    w.ask("Find its reactance in the plasma. Is it a capacitor's or a coil's?")
    plasmas.find_permittivity(w)
    w.find("The plasma fills the capacitor. The sign is a coil's", s.X_A, -1 / (s.omega * C_0 * s.epsilon), "Ω", 2)
    w.ask("Show that, while it is short, it is $C_0$ in parallel with a fixed coil, and find that coil.")
    admittance = (I * s.omega * C_0 * cold_plasma.permittivity().subs(s.nu, 0)).expand()
    w.derive("The admittance has two terms", "Y", admittance, 2)
    w.find(r"One is $1/i\omega L_p$", "L_p", 1 / (I * s.omega * (admittance - I * s.omega * C_0)), "H")
    plasmas.neglect_around_wire(w)
    w.neglect("the next term of the line model", s.epsilon * (s.k_0 * s.L) ** 2 / 3)


@problem(6, "Tuning a dipole", gigahertz=(4, 3.7, 4.2, 0.05), millimetres=(12, 10, 12.2, 0.2))
def tuning(w: Working, gigahertz: float, millimetres: float) -> None:
    """A dipole with arms of <<millimetres>> mm and a radius of 0.2 mm works at <<gigahertz>> GHz in the afterglow. Take
    it as an open transmission line."""
    w.given(AFTERGLOW | {s.L: millimetres / 1e3, s.a: 2e-4})
    tune(w, gigahertz * 1e9)
    w.ask("Find its input impedance.")
    plasmas.find_wavenumber(w)
    plasmas.find_wave_impedance(w)
    w.find("The line's own impedance is", s.rho_g, line_model.characteristic_impedance(), "Ω")
    w.find("With an open end", s.Z_A, line_model.impedance(), "Ω")
    w.ask("Tune it in two ways: with a coil in series, or by changing the frequency.")
    w.find("The coil cancels the reactance", "L_s", I * s.Z_A / s.omega, "H")
    w.find(r"The first resonance has $kL = \pi/2$", "f_1", sqrt(s.f_p**2 + (s.c / (4 * s.L)) ** 2), "Hz", 2)
    w.say("A true wire resonates a few per cent lower, since its ends hold charge.", 0)
    w.ask("The model gives no resistance. What has it left out?")
    w.say("Radiation: a line with no loss keeps all its energy. The induced EMF, or Hallén's equation, restores it.")
    plasmas.neglect_around_wire(w)


@problem(12, "Density from a rocket", megahertz=(3.2, 2.6, 5, 0.1), microtesla=(50, 35, 55, 1))
def rocket(w: Working, megahertz: float, microtesla: float) -> None:
    r"""A short probe on a rocket lies along a field of <<microtesla>> µT in the E region, where $\nu = 3\times10^4$
    s⁻¹. The size of its impedance peaks at <<megahertz>> MHz."""
    w.given({f_UH: megahertz * 1e6, s.B_0: microtesla * 1e-6, s.nu: 3e4})
    w.ask("Derive the frequency of the peak.")
    across = w.derive(
        "The probe's field is mostly across the wire, so it meets", s.S_stix, magnetized.stix().S.subs(s.nu, 0)
    )
    (square,) = solve(in_hertz(across).subs({s.omega_H: 2 * pi * f_H, s.f: f_UH}), s.f_p**2)
    w.derive("The impedance peaks where that vanishes", f_UH**2, f_UH**2 - square + s.f_p**2, 2)
    w.ask("Find the density. By what share is it wrong if the field is forgotten?")
    w.find("The gyrofrequency is", f_H, magnetized.gyrofrequency() / (2 * pi), "Hz")
    w.find("So", s.f_p, sqrt(square), "Hz")
    w.find("And", s.N_0, in_hertz(cold_plasma.density()), "m⁻³")
    w.find("Taking the peak for $f_p$ makes it too high by", "delta", f_UH**2 / s.f_p**2 - 1, "%")
    w.ask("The peak is read to 1%. How well is the density known?")
    w.find("Differentiate", r"\Delta N/N", f_UH * square.diff(f_UH) / square * Rational(1, 100), "%", 2)
    w.ask("Why is the place of the peak a safer guide than its height?")
    w.say("A sheath is in series, and hardly moves the peak. But plasma waves lower it, as collisions do.")
    w.neglect("the width that collisions give the peak", s.nu / (2 * pi * f_UH))


@problem(12, "Two resonances and a sheath", zero=(2.1, 1.9, 2.2, 0.02), peak=(2.84, 2.7, 3, 0.02))
def sheath(w: Working, zero: float, peak: float) -> None:
    """Over Venus, at 3000 K, a short dipole has arms of 1 m and a radius of 1 cm. The size of its impedance dips at
    $f_s$ = <<zero>> MHz and peaks at <<peak>> MHz. Take its sheath as a tube of vacuum with the outer radius $b$."""
    w.given(VENUS | {f_s: zero * 1e6, s.f_p: peak * 1e6, s.L: 1, s.a: 0.01})
    (share,) = named("sigma")
    w.ask(r"The sheath has the share $\sigma = \ln(b/a)/[\ln(L/a) - 1]$ of $1/C_0$. Derive both resonances.")
    whole = w.derive(
        "The sheath and the plasma are in series", I * s.omega * C_0 * s.Z_A, share + (1 - share) / s.epsilon, 2
    )
    w.say(r"It is infinite at $\epsilon = 0$, so the peak is at $f_p$.")
    cold = in_hertz(cold_plasma.permittivity().subs(s.nu, 0)).subs(s.f, f_s)
    w.find("It vanishes at $f_s$ if", share, solve(whole.subs(s.epsilon, cold), share)[0], "", 2)
    w.ask("Find the density and the sheath's radius.")
    w.find("From the peak", s.N_0, in_hertz(cold_plasma.density()), "m⁻³")
    w.find("From the dip", s.b, s.a * exp(share * THICKNESS), "m")
    w.ask("Is that a likely sheath?")
    w.find("The Debye length is", s.lambda_D, DEBYE, "m")
    w.find("A floating wire's sheath is several of them thick, and this is", "n", (s.b - s.a) / s.lambda_D)
    w.say("Take $b$ as an estimate: the series model leaves out the waves that a sheath guides (lecture 12).", 0)
    depth = SOUND / (2 * pi * sqrt(s.f_p**2 - f_s**2))
    w.neglect("the share of σ that is really the electrons' pressure", depth / (2 * s.b * log(s.b / s.a)), 0.2)
    w.neglect("the static field's shift of the dip", magnetized.gyrofrequency() / (2 * pi * f_s))


PROBLEMS = [standing_wave, opaque_wire, short_dipole, tuning, rocket, sheath]
