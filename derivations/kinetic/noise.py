"""The noise that passing and landing electrons put on an antenna, and what a receiver gets of it.

Spectra are one-sided, in V²/Hz, and for an open circuit.
"""

from sympy import Abs, DiracDelta, Dummy, Eq, Expr, I, Integral, conjugate, factor, oo, pi, re

from derivations import cold_plasma, premises
from derivations.kinetic import antenna, distributions, permittivity
from derivations.kinetic.antenna import J_q, rho_q
from derivations.kinetic.distributions import g, moment, v, with_distribution
from derivations.kinetic.permittivity import loss, u
from derivations.operators import solved_for
from derivations.probe_symbols import C_b
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import I_0, N_0, R_A, X_A, L, a, e, k_B, omega, q
from derivations.vlasov import epsilon_L

V2 = quantity("V2_electron", "V^2/Hz", "thermal noise of the electrons, open circuit", latex="V_e^2", text="V_e²")
V2_shot = quantity("V2_shot", "V^2/Hz", "shot noise, open circuit", latex="V_s^2", text="V_s²")
gain = quantity("Gamma2_gain", "1", "share of the noise power that reaches the receiver", latex=r"\Gamma^2", text="Γ²")
T_wave = quantity("T_wave", "K", "temperature of the waves of one phase speed", latex="T_w", text="T_w")
S_rho = quantity("S_rho", "C^2*s/m^3", "spectrum of the bare charges, in ω and q", latex=r"S_\rho", text="S_ρ")
S_I = quantity("S_I", "A^2/Hz", "spectrum of a current of separate charges")
flux = quantity("flux_e", "m^-2/s", "electrons that land on a unit area in unit time", latex="J_e", nonnegative=True)
IMPEDANCE = R_A + I * X_A


@premise
def uncorrelated() -> Eq:
    """The particles fly straight and are uncorrelated, so their powers add, each at its own Doppler frequency."""
    return Eq(S_rho, N_0 * Integral(e**2 * 2 * pi * DiracDelta(omega - q * v) * g(v), (v, -oo, oo)))


@premise
def random_impacts() -> Eq:
    """Charges land independently, so each impact adds the flat spectrum of one pulse, at ω and at −ω."""
    return Eq(S_I, 2 * e**2 * flux * 2 * pi * a * L)


@derivation
def charge_spectrum(step: Recorder) -> Expr:
    """Spectrum of the bare electrons' charge: S_ρ = 2π·N₀·e²·g(u)/q."""
    density, summed = uncorrelated().rhs.as_independent(Integral)
    (delta,) = summed.atoms(DiracDelta)
    shift = delta.args[0]
    found = density * (summed.function / delta / abs(shift.diff(v))).subs(v, solved_for(v, shift))
    return step("Only the electrons that keep pace with the wave count", S_rho, found.subs(omega, q * u))


@derivation
def pickup(step: Recorder) -> Expr:
    """What each wavenumber adds to the noise of any charges: per unit q = 8F_q·S_ρ/(π²·ε₀²·q²·|ε_L|²)."""
    voltage = antenna.field() * conjugate(J_q) / I_0
    step("The plasma dresses each charge, and by reciprocity the antenna feels ∫E·j dV/I₀", Dummy("V_q"), voltage)
    power = (voltage * conjugate(voltage)).subs(rho_q * conjugate(rho_q), S_rho)
    found = 2 * antenna.over_waves(power).subs(conjugate(epsilon_L), Abs(epsilon_L) ** 2 / epsilon_L)
    step("Waves of different q are uncorrelated, and −ω counts with ω", V2, Integral(found, (q, 0, oo)))
    return found


@derivation
def noise_density(step: Recorder) -> Expr:
    """What each wavenumber adds to the electrons' noise: per unit q = 16m_e·F_q·ω_p²·g(u)/(π·ε₀·q³·|ε_L|²)."""
    found = pickup().subs(S_rho, charge_spectrum()).subs(N_0, cold_plasma.density())
    step("Put in the electrons. With several populations, ω_p²·g is the sum of theirs", V2, Integral(found, (q, 0, oo)))
    return found


def resistance_density() -> Expr:
    """What each wavenumber adds to Re Z."""
    real = Dummy(real=True)
    found = factor(re(antenna.impedance_density().subs(epsilon_L, real + I * loss)))
    return found.subs(real**2 + loss**2, Abs(epsilon_L) ** 2).subs(loss, permittivity.damping())


@derivation
def wave_temperature(step: Recorder) -> Expr:
    """The temperature of a resistor that is as noisy as the waves of one phase speed: T_w = −m_e·u·g(u)/(k_B·g′(u))."""
    step("The same electrons absorb those waves", R_A, Integral(resistance_density(), (q, 0, oo)))
    found = factor(noise_density() / (4 * k_B * resistance_density())).subs(q, omega / u)
    return step("Divide the noise by 4k_B times the resistance, wave by wave", T_wave, found)


@derivation
def nyquist(step: Recorder) -> Expr:
    """Nyquist's law, for one Maxwellian and any antenna: V_e² = 4k_B·T_e·R_A."""
    same = step(
        "Every wave has one temperature", T_wave, with_distribution(wave_temperature(), distributions.maxwellian())
    )
    if same.has(u, q):
        raise DerivationError("the waves differ in temperature, so that it cannot be taken out of the integral")
    return step("So it comes out of the integral", V2, 4 * k_B * same * R_A)


@derivation
def maxwellian_flux(step: Recorder) -> Expr:
    """Maxwellian electrons that land on a surface at the plasma's potential, N₀⟨v⟩/4: J_e = N₀·√(k_B·T_e/(2π·m_e))."""
    towards = Integral(N_0 * v * distributions.maxwellian(), (v, 0, oo))
    step("Count those that move towards it", flux, towards)
    bell = distributions.maxwellian()
    return step("Integrate", flux, -N_0 * factor(v * bell / bell.diff(v)) * bell.subs(v, 0))


@derivation
def kappa_flux(step: Recorder) -> Expr:
    """The same for a kappa population: J_e = N₀·v_κ·Γ(κ − 1)/(2√π·Γ(κ − 1/2))."""
    return step("Count those that move towards it", flux, N_0 * moment(1, distributions.kappa_distribution()))


@derivation
def shot_noise(step: Recorder) -> Expr:
    """Shot noise of a floating wire dipole: V_s² = 2e²·(R_A² + X_A²)·2π·a·L·J_e."""
    one = step(
        "Each arm floats, so photoelectrons or ions bring an equal, independent current", S_I, 2 * random_impacts().rhs
    )
    both = 2 * one * (IMPEDANCE * conjugate(IMPEDANCE)).expand() / 4
    return step("Each of the two arms has half of the dipole's impedance", V2_shot, both)


@derivation
def receiver_gain(step: Recorder) -> Expr:
    """The share of the noise power that a base capacitance leaves: Γ² = 1/((1 − ω·C_b·X_A)² + (ω·C_b·R_A)²)."""
    load = 1 / (premises.time_rate() * C_b)
    divided = step("The antenna and the base divide the voltage", Dummy("ratio"), factor(load / (load + IMPEDANCE)))
    real, imaginary = (1 / divided).expand().as_real_imag()
    return step("Take its squared modulus", gain, 1 / (real**2 + imaginary**2))
