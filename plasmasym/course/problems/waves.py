"""Problems on lectures 1 to 3: waves in a cold plasma, the far zone and the dipole's fields."""

from sympy import Abs, I, Id, acos, atan, conjugate, cos, exp, factor, im, integrate, log, pi, re, simplify, solve, sqrt

from derivations import cold_plasma, dipole, dispersion, magnetized, medium, radiation
from derivations import symbols as s
from plasmasym.course.problems import plasmas
from plasmasym.course.problems.plasmas import VENUS, above_cutoff, in_hertz, named, tune
from plasmasym.course.problems.working import Working, problem

h, d, kappa, tau, f_max, loss, E_0, H_0 = named("h", "d", "kappa", "tau", r"f_{\max}", "A", "E_0", "H_0")


@problem(1, "A hop off the ionosphere", critical=(8, 7, 12, 0.2), kilometres=(800, 500, 900, 50))
def hop(w: Working, critical: float, kilometres: float) -> None:
    """An ionosonde hears echoes up to <<critical>> MHz from a thin layer at the height $h$ = 300 km. Two stations are
    $d$ = <<kilometres>> km apart. Take the Earth as flat, and leave out its field of 40 µT."""
    w.given({s.f_p: critical * 1e6, h: 300e3, d: kilometres * 1e3, s.B_0: 4e-5})
    w.ask("Find the layer's peak density.")
    w.find("The last echo is at the plasma frequency", s.N_0, in_hertz(cold_plasma.density()), "m⁻³", 2)
    w.ask(r"A ray meets the layer at the angle $\theta$ from the vertical. Derive the highest frequency that returns.")
    w.say(
        r"By Snell's law $\sqrt\epsilon\,\sin\theta$ is constant, so the ray is level where $\epsilon = \sin^2\theta$."
    )
    (square,) = solve(in_hertz(cold_plasma.permittivity().subs(s.nu, 0)) - 1 + cos(s.theta) ** 2, s.f**2)
    w.derive("That must happen at or below the peak", f_max**2, square, 2)
    w.ask("Find the highest frequency that links the stations in one hop.")
    w.find("The ray turns halfway", s.theta, atan(d / (2 * h)), "°")
    w.find("So", f_max, sqrt(square).replace(Abs, Id), "Hz")
    w.ask("Why can a station close by fail to hear a signal that a distant one hears well?")
    w.say("Above $f_p$ the steep rays pass through the layer, and only the shallow ones return, far away.")
    w.neglect("the static field's shift of one wave's cut-off", magnetized.gyrofrequency() / (4 * pi * s.f_p))
    w.neglect("the Earth's bulge against the layer's height", d**2 / (8 * 6.371e6 * h))


@problem(1, "A late signal from a satellite", megahertz=(150, 120, 400, 10), kilometres=(300, 200, 400, 10))
def late_signal(w: Working, megahertz: float, kilometres: float) -> None:
    """A satellite overhead sends pulses at <<megahertz>> MHz through a slab of $10^{12}$ electrons per m³, which is
    $d$ = <<kilometres>> km thick. Leave out collisions and the Earth's field of 40 µT."""
    w.given({s.N_0: 1e12, d: kilometres * 1e3, s.B_0: 4e-5})
    tune(w, megahertz * 1e6)
    w.ask("Derive how much later a pulse arrives than it would in vacuum, to the first order in the density.")
    speed = w.derive("A pulse has the group speed", s.v_g, above_cutoff(dispersion.transverse().group_speed))
    late = (d / speed - d / s.c).subs(s.epsilon, in_hertz(cold_plasma.permittivity().subs(s.nu, 0)))
    late = w.derive("Expand $d/v_g - d/c$", tau, late.diff(s.f_p, 2).subs(s.f_p, 0) * s.f_p**2 / 2, 2)
    w.ask("Find the delay, and the error in a range that is taken from it.")
    plasmas.find_plasma_frequency(w)
    w.find("The delay is", tau, late, "s")
    w.find("The satellite seems further away by", r"\Delta R", s.c * tau, "m")
    w.ask("The satellite also sends at twice the frequency. How does that remove the error?")
    w.find(
        r"The delay goes as $1/f^2$, so the receiver measures the gap between the pulses, and from it knows $\tau$",
        r"\Delta\tau",
        tau * simplify(1 - late.subs(s.f, 2 * s.f) / late),
        "s",
        2,
    )
    w.neglect("the static field's share of the delay", 2 * magnetized.gyrofrequency() / s.omega)
    w.neglect("the next order in the density", 3 * s.f_p**2 / (4 * s.f**2))


@problem(1, "Absorption by day", megahertz=(5, 4, 9, 0.5), kilometres=(20, 12, 25, 1))
def absorption(w: Working, megahertz: float, kilometres: float) -> None:
    r"""By day a low layer has $10^9$ electrons per m³ and $\nu = 2\times10^6$ s⁻¹, and is $d$ = <<kilometres>> km
    thick. A wave of <<megahertz>> MHz goes straight up through it at the magnetic equator. Its electric field lies
    along the Earth's field, which therefore does not act on it."""
    w.given({s.N_0: 1e9, s.nu: 2e6, d: kilometres * 1e3})
    tune(w, megahertz * 1e6)
    w.ask(r"The amplitude falls as $e^{-\kappa z}$. Derive $\kappa$ for a permittivity close to 1.")
    lossy = w.derive("Rationalize the permittivity", im(s.epsilon), factor(im(cold_plasma.permittivity())))
    rate = w.derive(r"Use $k \approx k_0[1 + (\epsilon - 1)/2]$", kappa, -s.omega / s.c * lossy / 2, 2)
    w.ask("Find the loss in decibels, up and down again.")
    plasmas.find_plasma_frequency(w)
    w.find("Then", kappa, rate, "m⁻¹")
    w.find("The path is $2d$", loss, 20 * kappa * 2 * d / log(10), "dB")
    w.ask("At what collision rate would these electrons absorb most, and why is there such a rate?")
    (worst,) = (x for x in solve(rate.diff(s.nu), s.nu) if x.is_positive)
    w.find(r"Set $d\kappa/d\nu = 0$", r"\nu_{\max}", worst, "s⁻¹")
    w.say("With few collisions little is lost in them. With very many the electrons can hardly move.")
    w.neglect("the next order in ε − 1", s.omega_p**2 / (2 * s.omega**2))


@problem(2, "Where the far zone begins", arm=(150, 120, 250, 10), megahertz=(4, 3.6, 6, 0.2))
def far_zone(w: Working, arm: float, megahertz: float) -> None:
    """A wire reaches $L$ = <<arm>> m to each side of its centre in the ionosphere of Venus, and carries a given current
    at <<megahertz>> MHz."""
    w.given(VENUS | {s.L: arm})
    tune(w, megahertz * 1e6)
    w.ask(
        r"Expand the distance $d$ from the point $z$ of the wire to an observer at $(R, \theta)$, to the order $z^2$."
    )
    path = w.derive("By the law of cosines", d, sqrt(s.R**2 - 2 * s.R * s.z * cos(s.theta) + s.z**2))
    terms = [simplify(path.diff(s.z, n).subs(s.z, 0)) * s.z**n / max(n, 1) for n in range(3)]
    w.derive("Up to the second order", d, sum(terms), 2)
    w.ask(r"The far zone drops the last term. From what distance does that cost less than $\pi/8$ of phase?")
    plasmas.find_wavenumber(w)
    (distance,) = solve(s.k * terms[2].subs({s.theta: pi / 2, s.z: s.L}) - pi / 8, s.R)
    w.find("The worst case is a tip, seen broadside", s.R, distance, "m", 2)
    w.ask("Test the far zone's other two conditions there.")
    w.find("The amplitude is nearly the same from all of the wire", s.L / s.R, s.L / s.R)
    w.find("The near field is small", 1 / (s.k * s.R), 1 / (s.k * s.R))
    plasmas.neglect_around_current(w)


@problem(2, "A line of current", arm=(100, 90, 160, 5), megahertz=(5, 4.4, 7, 0.2))
def line_of_current(w: Working, arm: float, megahertz: float) -> None:
    """In the ionosphere of Venus, many small generators keep the same current $I_0$ = 0.2 A, in phase, all along a wire
    from $z = -L$ to $L$. Here $L$ = <<arm>> m, and the frequency is <<megahertz>> MHz."""
    w.given(VENUS | {s.L: arm, s.I_0: 0.2, s.R: 2e4})
    tune(w, megahertz * 1e6)
    w.ask("Derive the spectrum of the current.")
    (along,) = named("u")
    spectrum = integrate(s.I_0 * cos(along * s.z), (s.z, -s.L, s.L))
    w.derive(r"Integrate $I_0e^{ikz\cos\theta}$ along the wire", "I_k", spectrum.subs(along, s.k * cos(s.theta)), 2)
    w.ask("Find the direction of the null that is nearest to broadside.")
    plasmas.find_wavenumber(w)
    w.find(r"The sine's argument is $\pi$ there", s.theta, acos(pi / (s.k * s.L)), "°")
    w.ask("Find the mean flux 20 km away, broadside.")
    w.find("Broadside all elements add, to the moment", s.p, spectrum.limit(along, 0), "A·m")
    plasmas.find_wave_impedance(w)
    w.find("The flux is that of a dipole with this moment", s.S_R, radiation.flux().subs(s.theta, pi / 2), "W/m²", 2)
    plasmas.neglect_around_current(w)
    w.neglect("the phase that the far zone drops, against a full turn", s.k * s.L**2 / (4 * pi * s.R), 1 / 16)


@problem(3, "Between the near zone and the far", megahertz=(4, 3.6, 5, 0.1), distance=(20, 12, 30, 1))
def between_zones(w: Working, megahertz: float, distance: float) -> None:
    """An elementary dipole with the moment $p$ = 0.5 A·m works at <<megahertz>> MHz in the ionosphere of Venus. A probe
    is <<distance>> m away, broadside, where the plasma wave has no field."""
    w.given(VENUS | {s.p: 0.5, s.R: distance})
    tune(w, megahertz * 1e6)
    k, Z, p = named("k", "Z_c", "p")  # known to be positive here
    fields = (medium.with_impedance(x).subs(s.theta, pi / 2) for x in dipole.fields()[1:])
    E, H = (x.subs({s.k: k, s.Z_c: Z, s.p: p}) for x in fields)
    w.ask("Find the wavenumber and the wave impedance.")
    plasmas.find_wavenumber(w)
    plasmas.find_wave_impedance(w)
    w.given({k: s.k, Z: s.Z_c, p: s.p})
    w.ask("Find the amplitudes of both fields at the probe.")
    w.find(
        r"Take the size of $H_\varphi$, with both of its terms",
        H_0,
        sqrt((H * conjugate(H)).expand().factor()),
        "A/m",
        2,
    )
    w.find(r"Take the size of $E_\theta$, with all three", E_0, sqrt((E * conjugate(E)).expand().factor()), "V/m", 2)
    w.ask("Find the mean flux there. Why is it less than $E_0H_0/2$?")
    w.find(
        r"In $\tfrac12\operatorname{Re}(E_\theta H_\varphi^*)$ the near terms cancel",
        s.S_R,
        re((E * conjugate(H)).expand()) / 2,
        "W/m²",
        2,
    )
    w.say("The fields are out of step, so a part of the energy only swings to and fro.")
    plasmas.neglect_around_current(w)


@problem(3, "A dipole below the cut-off", megahertz=(2, 1.5, 2.4, 0.1), distance=(60, 40, 90, 5))
def screened_dipole(w: Working, megahertz: float, distance: float) -> None:
    """An elementary dipole with the moment $p$ = 0.5 A·m is driven at <<megahertz>> MHz in the ionosphere of Venus. A
    loop measures its magnetic field <<distance>> m away, broadside."""
    w.given(VENUS | {s.p: 0.5, s.R: distance})
    tune(w, megahertz * 1e6)
    w.ask(r"Write $k = \mp i\kappa$. Which sign is right, and what is $\kappa$?")
    plasmas.find_permittivity(w)
    w.say(r"The field goes as $e^{-ikR}$ and must not grow with distance, so $k = -i\kappa$.")
    w.find("Its size is", kappa, s.omega * sqrt(-s.epsilon) / s.c, "m⁻¹")
    w.ask("Find the amplitude at the loop, and compare it with that in vacuum.")
    field = dipole.fields().H_phi.subs(s.theta, pi / 2)
    w.find(r"Put this root into $H_\varphi$", H_0, field.subs(s.k, -I * kappa), "A/m", 2)
    in_vacuum = Abs(field.subs(s.k, s.k_0) * exp(I * s.k_0 * s.R) / s.p) * s.p
    w.find("In vacuum it would be", r"H_{\text{vac}}", in_vacuum, "A/m")
    w.ask("How much power leaves as an electromagnetic wave?")
    electric = dipole.fields().E_theta.subs({s.theta: pi / 2, s.k: -I * kappa})
    w.derive(
        r"None: $H_\varphi$ is real and $E_\theta$ imaginary, so their mean product vanishes", s.E_theta, electric, 2
    )
    plasmas.neglect_around_current(w)


PROBLEMS = [hop, late_signal, absorption, far_zone, line_of_current, between_zones, screened_dipole]
