"""The exam paper: one question for each part of the course, none of them from the bank."""

from sympy import I, Mul, Symbol, factor, integrate, log, pi, sin, solve, sqrt

from derivations import cold_plasma, dispersion, radiation
from derivations import symbols as s
from plasmasym.course.problems import plasmas
from plasmasym.course.problems.magnetic import f_H, stix
from plasmasym.course.problems.plasmas import AFTERGLOW, DEBYE, THICKNESS, VENUS, in_hertz, named, tune
from plasmasym.course.problems.warm import neglect_kinetics
from plasmasym.course.problems.wires import C_0, vacuum_capacitance
from plasmasym.course.problems.working import Working, problem

MINUTES_PER_MARK = 2
d, kappa, E_0 = named("d", "kappa", "E_0")


@problem(1, "Radio blackout", density=(4, 3, 8, 0.5), centimetres=(6, 4, 9, 0.5))
def blackout(w: Working, density: float, centimetres: float) -> None:
    r"""A capsule that enters the atmosphere is wrapped in $d$ = <<centimetres>> cm of plasma, with
    $<<density>>\times10^{17}$ electrons per m³ at 5000 K and $\nu = 3\times10^8$ s⁻¹. Its radio works at 2.2 GHz."""
    w.given({s.N_0: density * 1e17, s.T_e: 5000, s.nu: 3e8, s.B_0: 5e-5, d: centimetres / 100})
    tune(w, 2.2e9)
    v, E = Symbol("v"), Symbol("E")
    w.ask("Derive the permittivity of a cold plasma with collisions, from the motion of one electron.")
    force = w.derive("Newton's law, with a drag, is", I * s.omega * s.m_e * v, -s.e * E - s.m_e * s.nu * v)
    speed = w.derive("So", v, solve(I * s.omega * s.m_e * v - force, v)[0])
    current = w.derive("The electrons carry the current", Symbol("j"), -s.e * s.N_0 * speed)
    share = (current / (I * s.omega * s.epsilon_0 * E)).subs(s.N_0, cold_plasma.density())
    share = share.subs(s.nu + I * s.omega, Mul(I, s.omega - I * s.nu, evaluate=False))
    reason = r"Add it to the displacement current $i\omega\epsilon_0E$, and put $\omega_p^2 = N_0e^2/\epsilon_0m_e$"
    w.derive(reason, s.epsilon, 1 + share)
    w.ask("Leave out collisions from here on. Find the permittivity, and the depth in which the field falls by $e$.")
    plasmas.find_permittivity(w)
    w.find(r"Take the root $k = -i\kappa$, which decays", kappa, s.omega * sqrt(-s.epsilon) / s.c, "m⁻¹")
    w.find("The depth is", "delta", 1 / kappa, "m")
    w.ask("Find the decay across the layer in decibels, apart from what its two faces do. Where does the power go?")
    w.find(r"The amplitude falls as $e^{-\kappa d}$", "A", 20 * kappa * d / log(10), "dB")
    w.say("It is reflected: with no collisions nothing is absorbed.")
    w.ask("Below what density does the signal return? Name another way to restore the link.")
    w.find(
        "The plasma frequency must fall to the radio's", "N_1", in_hertz(cold_plasma.density()).subs(s.f_p, s.f), "m⁻³"
    )
    w.say("Send above the plasma frequency, or open a whistler window with a strong static field.")
    plasmas.neglect_in_medium(w)


@problem(4, "The power of a short dipole", megahertz=(4.5, 3.6, 5.4, 0.1), amperes=(0.5, 0.2, 0.9, 0.05))
def radiator(w: Working, megahertz: float, amperes: float) -> None:
    r"""A thin dipole with arms of 2.5 m carries <<amperes>> A (peak) at its feed, at <<megahertz>> MHz, in the
    ionosphere of Venus. A moment $p$ has the far field $E_\theta = iZ_ckp\sin\theta\,e^{-ikR}/(4\pi R)$."""
    w.given(VENUS | {s.L: 2.5, s.I_0: amperes})
    tune(w, megahertz * 1e6)
    w.ask("Derive the power in the electromagnetic wave, and the directivity.")
    flux = w.derive(r"The mean flux is $|E_\theta|^2/2Z_c$", s.S_R, radiation.flux())
    power = integrate(2 * pi * s.R**2 * sin(s.theta) * flux, (s.theta, 0, pi))
    w.derive("Integrate it over a sphere", s.W_0, power, 2)
    w.derive("Divide the largest flux by its mean", s.directivity, 4 * pi * s.R**2 * flux.subs(s.theta, pi / 2) / power)
    w.ask("Find that power, and the radiation resistance.")
    plasmas.find_wavenumber(w)
    plasmas.find_wave_impedance(w)
    w.find("The current is triangular", s.p, 2 * integrate(s.I_0 * (1 - s.z / s.L), (s.z, 0, s.L)), "A·m")
    w.find("So", s.W_0, power, "W")
    w.find("And", s.R_Sigma, 2 * s.W_0 / s.I_0**2, "Ω")
    w.ask("What happens to this resistance as the density rises past the cut-off?")
    w.say(r"It falls as $\sqrt\epsilon$, and is zero from the cut-off on, where the field only stores energy.")
    plasmas.neglect_around_current(w)
    w.neglect("the share of the arm's finite length in the resistance", 2 * (s.k * s.L) ** 2 / 15, 0.01)


@problem(12, "A capacitance probe", ratio=(2.5, 2, 3.5, 0.1), millimetres=(4, 3.4, 4.8, 0.2))
def probe(w: Working, ratio: float, millimetres: float) -> None:
    """A short dipole with arms of <<millimetres>> mm and a radius of 60 µm is driven at 3 GHz. When a plasma at 1200 K
    forms around it, its reactance keeps its sign and grows by the factor $r$ = <<ratio>>."""
    r, share = named("r", "sigma")
    w.given(AFTERGLOW | {s.L: millimetres / 1e3, s.a: 6e-5, r: ratio})
    tune(w, 3e9)
    w.ask("Find its capacitance and its reactance in vacuum, in the limit of small $kL$ of the line model.")
    vacuum_capacitance(w)
    w.find("So", s.X_A, -1 / (s.omega * C_0), "Ω")
    w.ask("Find the density, with no sheath.")
    w.find("The plasma fills the capacitor", s.epsilon, 1 / r)
    w.find("So", s.f_p, s.f * sqrt(1 - s.epsilon), "Hz")
    w.find("And", s.N_0, in_hertz(cold_plasma.density()), "m⁻³")
    w.ask("A sheath five Debye lengths thick surrounds the wire. Correct the density for it.")
    w.find("The Debye length is", s.lambda_D, DEBYE, "m")
    w.find("The sheath's share of $1/C_0$ is", share, log(1 + 5 * s.lambda_D / s.a) / THICKNESS, "", 2)
    (corrected,) = named("epsilon_1")
    w.derive("It is in series with the plasma", r, series := share + (1 - share) / corrected)
    w.find("So", corrected, solve(series - r, corrected)[0])
    w.find("So", "N_1", s.N_0 * (1 - corrected) / (1 - s.epsilon), "m⁻³")
    plasmas.neglect_in_medium(w)
    plasmas.neglect_pressure(w)
    w.neglect("the next term of the line model, in vacuum", (s.k_0 * s.L) ** 2 / 3, 0.04)


@problem(9, "A thermometer", ratio=(1.06, 1.04, 1.09, 0.005), millimetres=(4, 3, 5, 0.1))
def thermometer(w: Working, ratio: float, millimetres: float) -> None:
    """A grid launches a plasma wave along the static field of a discharge with $10^{16}$ electrons per m³. At <<ratio>>
    times the plasma frequency, the wave is <<millimetres>> mm long."""
    w.given({s.N_0: 1e16, s.q: 2 * pi / (millimetres / 1e3)})
    n, v, E = Symbol("n"), Symbol("v"), Symbol("E")
    w.ask(r"Derive the dispersion relation of a wave $e^{i(\omega t - qz)}$ from the equations of the warm fluid.")
    speed = w.derive("Continuity ties the velocity to the density's ripple $n$", v, s.omega * n / (s.q * s.N_0))
    field = w.derive("Gauss's law gives the field", E, solve(-I * s.q * s.epsilon_0 * E + s.e * n, E)[0])
    force = -s.e * E + I * s.q * s.m_e * s.C_s**2 * n / s.N_0
    w.derive("Newton's law has the field and the pressure", I * s.omega * s.m_e * v, force)
    (square,) = solve((I * s.omega * s.m_e * speed - force.subs(E, field)), s.omega**2)
    w.derive("Eliminate $v$ and $E$", s.omega**2, square.subs(s.N_0, cold_plasma.density()).expand(), 2)
    w.ask(r"Find the temperature, with $\gamma_e = 3$, and the group speed.")
    plasmas.find_plasma_frequency(w)
    w.given({s.omega: ratio * s.omega_p})
    w.find("Solve for the speed of sound", s.C_s, sqrt(s.omega**2 - s.omega_p**2) / s.q, "m/s")
    w.find("So", s.T_e, s.m_e * s.C_s**2 / (3 * s.k_B), "K")
    slope = dispersion.longitudinal().omega_squared.diff(s.q) / (2 * s.omega)
    w.find("Differentiate the dispersion relation", s.v_g, slope, "m/s")
    w.ask("Can the fluid be trusted here? What would happen at a much higher frequency?")
    w.find("The Debye length is", s.lambda_D, DEBYE, "m", 0)
    w.find("Yes, since this is below 0.3", s.q * s.lambda_D, s.q * s.lambda_D)
    w.say(
        "The phase speed would near the thermal speed, and Landau damping would end the wave within a few periods.", 2
    )
    neglect_kinetics(w, s.q)


@problem(11, "Two traces on an ionogram", ordinary=(6, 5, 6.4, 0.1), gap=(0.7, 0.55, 0.8, 0.01))
def two_traces(w: Working, ordinary: float, gap: float) -> None:
    """An ionogram has two traces. The ordinary one ends at <<ordinary>> MHz, and the extraordinary one <<gap>> MHz
    higher, at $f_x$. Leave out collisions."""
    f_x, f_z, f_UH = named("f_x", "f_z", r"f_{\text{UH}}")
    w.given({s.f_p: ordinary * 1e6, f_x: (ordinary + gap) * 1e6, s.T_e: 1500, s.nu: 1e3})
    S, D, _ = stix()
    w.ask("Write $n^2$ for the two circular waves along the static field. Which turns with the electrons, and why?")
    right = w.derive("One has $S + D$", "n_R^2", 1 + factor(S + D - 1))
    left = w.derive("The other has $S - D$", "n_L^2", 1 + factor(S - D - 1))
    w.say("The first, since it resonates at the gyrofrequency.")
    w.ask("Find the peak density and the static field.")
    w.find("The ordinary wave is cut off at $f_p$", s.N_0, in_hertz(cold_plasma.density()), "m⁻³", 2)
    w.find("The other is cut off where $n_R = 0$", f_H, solve(right.subs(s.f, f_x), f_H)[0], "Hz", 2)
    w.find("So", s.B_0, 2 * pi * s.m_e * f_H / s.e, "T")
    w.ask(
        "Find the third cut-off, and the frequency at which a short probe at the peak would have its largest impedance."
    )
    root = max(solve(left, s.f), key=w.value)
    w.find("Set $n_L = 0$", f_z, root, "Hz", 2)
    w.find("The probe resonates where $S = 0$", f_UH, sqrt(solve(S, s.f**2)[0]), "Hz", 2)
    w.neglect("the collisions' share of ε", s.nu / (2 * pi * s.f_p))


QUESTIONS = [blackout, radiator, probe, thermometer, two_traces]
