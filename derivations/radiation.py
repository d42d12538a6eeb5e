"""What the elementary dipole radiates in a cold plasma with no collisions."""

from sympy import Expr, Interval, conjugate, factor, maximum, pi

from derivations import dipole, premises
from derivations import symbols as s
from derivations.averages import near_source, over_sphere, real_part, real_part_below_cutoff
from derivations.coordinates import components
from derivations.medium import wave_impedance, wavenumber, with_impedance, with_one_root
from derivations.operators import solved_for
from derivations.steps import Recorder, derivation
from derivations.symbols import CODATA, I_0, S_R, W_0, Z_0, E, E_z, H, R, R_Sigma, W, Z_c, c, k, k_0, l, mu_0, p, theta
from derivations.symbols import directivity as D_0


def complex_flux(fields: dipole.DipoleFields) -> Expr:
    """Radial component of the complex Poynting vector."""
    return components(premises.poynting().rhs, {E: fields.E, H: fields.H})[0]


def peak(pattern: Expr) -> Expr:
    """Largest value of a pattern over θ."""
    size, shape = factor(pattern).as_independent(theta)
    return size * maximum(shape, theta, Interval(0, pi))


def work(field: Expr) -> Expr:
    """Complex power that the point current gives to the field along its axis."""
    return -field * conjugate(p) / 2


def as_resistance(power: Expr) -> Expr:
    """The resistance that takes this power, in terms of the vacuum's Z₀ and k₀."""
    found = solved_for(R_Sigma, premises.zero(premises.radiation_resistance)).subs(W_0, power)
    return found.subs({p: I_0 * l, Z_c: wave_impedance()}).subs(k, wavenumber())


@derivation
def flux(step: Recorder) -> Expr:
    """Mean energy flux of the elementary dipole, for ε > 0: S_R = Z_c·(kp)²·sin²θ/(32π²R²)."""
    mean = real_part(with_impedance(complex_flux(dipole.fields())))
    return step("The real part of the Poynting vector; the near-field terms cancel at any R", S_R, mean)


@derivation
def pattern(step: Recorder) -> Expr:
    """Power that the elementary dipole sends into unit solid angle: W = Z_c·(kp)²·sin²(θ)/(32π²)."""
    return step("A unit solid angle has the area R²", W, R**2 * flux())


@derivation
def normalized_pattern(step: Recorder) -> Expr:
    """Normalized pattern of the elementary dipole: f_tr = sin²θ."""
    largest = step("The largest value over θ", s.W_max, peak(pattern()))
    return step("Divide by it", s.f_tr, pattern() / largest)


@derivation
def radiated_power(step: Recorder) -> Expr:
    """Mean power that the elementary dipole sends through a sphere: W₀ = Z_c·(kp)²/(12π)."""
    return step("Integrate over all directions", W_0, over_sphere(pattern()))


@derivation
def directivity(step: Recorder) -> Expr:
    """Directivity of the elementary dipole: D₀ = 3/2."""
    return step("The peak over the mean", D_0, 4 * pi / over_sphere(normalized_pattern()))


@derivation
def field_at_source(step: Recorder) -> Expr:
    """The dipole's own field, on its axis and close to it: E_z = −Z_c·k²p/(2π)·(i/(kR)³ + i/(2kR) + 1/3)."""
    return step("Expand in R", E_z, near_source(with_impedance(dipole.fields().E_R.subs(theta, 0))))


@derivation
def power_from_work(step: Recorder) -> Expr:
    """The same power, from the work done on the source: W₀ = Z_c·(kp)²/(12π)."""
    text = "The singular terms are a quarter period out of phase with the current, and do no work"
    return step(text, W_0, real_part(work(field_at_source())))


@derivation
def power_residuals(step: Recorder) -> list[Expr]:
    """The flux through a sphere equals the work done on the source."""
    step("Both ways must agree", radiated_power(), power_from_work())
    return [radiated_power() - power_from_work()]


@derivation
def power_below_cutoff(step: Recorder) -> Expr:
    """Mean power below the plasma frequency: W₀ = 0."""
    mean = real_part_below_cutoff(with_impedance(complex_flux(dipole.fields())))
    step("For ε < 0, E and H are a quarter period apart", S_R, mean)
    return step("Integrate over a sphere", W_0, over_sphere(R**2 * mean))


@derivation
def resistance(step: Recorder) -> Expr:
    """Radiation resistance of the elementary dipole, for ε > 0: R_Σ = Z₀·√ε·(k₀l)²/(6π)."""
    found = with_one_root(as_resistance(radiated_power()))
    return step("Put p = I₀l, and compare with a resistor", R_Sigma, found)


@derivation
def coefficient_in_ohms(step: Recorder) -> Expr:
    """Where the 20 comes from: Z₀/(6π) ≈ 19.986."""
    coefficient = resistance().subs({s.epsilon: 1, k_0: 1, l: 1})
    step("With Z₀ rounded to 120π Ω", coefficient, coefficient.subs(Z_0, 120 * pi))
    exact = coefficient.subs(Z_0, CODATA[mu_0] * CODATA[c])
    step("With the measured Z₀, in ohms", coefficient, exact.evalf(10))
    return exact
