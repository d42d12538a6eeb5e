"""Which currents excite the plasma wave, and how strongly."""

from sympy import Dummy, Eq, Expr, ImmutableMatrix, Rational, cos, exp, factor, factor_list, pi, sign, sin

from derivations import far_zone, finite_length, pattern, warm_dipole, warm_radiation
from derivations.algebra import is_zero
from derivations.averages import over_sphere
from derivations.coordinates import components
from derivations.moves import wave_in
from derivations.operators import Dot
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import I_0, I_s, R_source, current, j_source, k_s, l, n, theta

ring_angle = quantity("varphi'", "rad", "azimuth of a point of the loop", real=True)
ring_radius = quantity("r_loop", "m", "radius of the loop", positive=True)
W_tr = quantity("W_tr", "W", "power of the transverse wave", positive=True)
W_long = quantity("W_long", "W", "power of the plasma wave", positive=True)


@premise
def loop_current() -> Eq:
    """The current is the same all round the loop."""
    return Eq(current, I_0)


@derivation
def loop_spectrum(step: Recorder) -> Expr:
    """The part of a loop's spectrum that drives the plasma wave: n·I_s = 0."""
    place = ring_radius * ImmutableMatrix([cos(ring_angle), sin(ring_angle), 0])
    values = {n: pattern.direction(), R_source: place, j_source: loop_current().rhs * place.diff(ring_angle)}
    integrand = components(Dot(n, far_zone.spectra()[I_s]), values)
    wave = wave_in(integrand)
    primitive = wave * factor(integrand / wave / wave.args[0].diff(ring_angle))
    if not is_zero(primitive.diff(ring_angle) - integrand):
        raise DerivationError("a current that varies round the loop leaves charge on it, which drives the plasma wave")
    step("Along the loop the integrand is an exact derivative", integrand, primitive.diff(ring_angle, evaluate=False))
    closed = primitive.subs(ring_angle, 2 * pi) - primitive.subs(ring_angle, 0)
    return step("The loop ends where it starts", Dot(n, I_s), closed)


@derivation
def amplitude_ratio(step: Recorder) -> Expr:
    """Peak far field of the dipole's transverse wave, over that of its plasma wave: ratio = −(C_s/c)²·(ω/ω_p)²."""
    far = warm_dipole.far_fields()
    ratio = (far.E_theta.subs(theta, pi / 2) / far.E_R.subs(theta, 0)).replace(exp, lambda _: 1)
    return step("Leave out the travelling phases", Dummy("ratio"), warm_radiation.with_speeds(ratio))


@derivation
def power_ratio(step: Recorder) -> Expr:
    """Power of the dipole's transverse wave, over that of its plasma wave: W_tr/W_long = 2(C_s/c)³·(ω/ω_p)²."""
    transverse, longitudinal = map(over_sphere, warm_radiation.patterns())
    return step("Integrate each pattern", W_tr / W_long, warm_radiation.with_speeds(transverse / longitudinal))


@derivation
def trend_with_size(step: Recorder) -> Expr:
    """The sign with which the plasma wave's share changes as a uniform current gets longer, for kl ≪ 1: sign = −1."""
    size, cosine = Dummy("x", positive=True), Dummy()
    share = finite_length.uniform_factor().subs(k_s, size / l)
    slope = factor(share.diff(size) * size**4) / (2 + cos(size))
    step("With x = k_s·l, the share's slope times a positive factor", Dummy("g"), slope)
    top = factor(slope.diff(size)).as_numer_denom()[0].expand().subs(sin(size) ** 2, 1 - cos(size) ** 2)
    number, factors = factor_list(top.expand().subs(cos(size), cosine))
    if slope.subs(size, 0) != 0 or any(power % 2 for _, power in factors):
        raise DerivationError("the share is not shown to change in one direction only")
    step("g starts at 0, and the numerator of its derivative is", Dummy("g'"), factor(top))
    return step("That is a number times a square, so the slope keeps one sign", Dummy("sign"), sign(Rational(number)))
