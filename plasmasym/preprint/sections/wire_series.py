"""(I.74)–(I.88): the current as a series in 1/Ω, and the first-order impedance."""

from functools import partial

from sympy import Expr, Function, I, Integral, cos, cot, exp, log, pi, re, sin

from derivations import wire_equation
from derivations import wire_series as ours
from derivations.symbols import Z_A, L, Omega, U, Z_c, a, current, gap, k, z, z_source
from derivations.wire_symbols import G_I, E_s, E_source, G_n, I_n, I_source, count, determinant, helmholtz
from plasmasym.antennas.domains import transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import definition, printed, result
from plasmasym.engine.judge.domain import SMALL, Limit
from plasmasym.preprint.paper import PREPRINT
from plasmasym.preprint.wire_claims import AXIS, ForAnyCurrent, suspecting, wire

MEDIUM = {"Z_0": "Z_c"}
VOLTAGE = {r"\xi": "U"}
CHECKS = [ours.response_residuals]
OFF_RESONANCE = ("sin 2kL ≠ 0, so that there is no current of order zero",)
PEAK = -I * 2 * pi * U / (Z_c * cos(k * L))
PEAK_TEX = r"I_1(z) = -i \frac{2\pi \xi^s}{Z_c \cos kL} "
at_feed = Function("I")(0)
NOTATION = {
    **{f"I_{n}": term for n, term in enumerate(I_n)},
    "G": G_I,
    "G(I, z)": G_I,
    **{f"G(I_{n}, z)": term for n, term in enumerate(G_n)},
    **{f"I_1({tip})": Function("I_(1)")(tip) for tip in (-L, L)},
    "E_z^s": E_s,
    "E_z^s(z')": E_source,
    "U^s": U,
    r"\Delta_z": gap / 2,
    "n": count,
}
scan = partial(PREPRINT.scan, notation=NOTATION)


@scan("I.74", r"I(z) = I_0(z) + \frac{1}{\Omega} I_1(z) + \frac{1}{\Omega^2} I_2(z) + \dots")
def current_series() -> Claims:
    """The current as a series."""
    yield definition(current, I_n[0] + I_n[1] / Omega + I_n[2] / Omega**2, wire())


@scan("I.75", r"G(I, z) = G(I_0, z) + \frac{1}{\Omega} G(I_1, z) + \frac{1}{\Omega^2} G(I_2, z) + \dots")
def remainder_series() -> Claims:
    """The field G as a series."""
    # Each term of the current is an arbitrary function of z′, and the integrands of G are compared.
    terms = [Function(term.name)(z_source) for term in I_n]
    integrand = wire_equation.remainder().potential.function.xreplace(wire_equation.distances())

    def of(flow: Expr) -> Expr:
        return integrand.xreplace({I_source: flow})

    given = {G_I: of(ours.series(terms))} | {name: of(term) for name, term in zip(G_n, terms, strict=True)}
    yield printed(G_I, None, wire(), given=given)


@scan("I.76", r"\frac{d^2 I_0}{dz^2} + k^2 I_0 = 0")
def zeroth_order() -> Claims:
    """Equation of order zero."""
    yield result(helmholtz(I_n[0]), 0, ours.orders()[0].rhs, wire())


@scan("I.77", r"\frac{d^2 I_1}{dz^2} + k^2 I_1 = i \frac{4\pi k}{Z_0} \left[ G(I_0, z) + E_z^s \right]", MEDIUM)
def first_order() -> Claims:
    """Equation of first order."""
    yield printed(helmholtz(I_n[1]), ours.orders()[1].rhs, wire())


@scan("I.78", r"\frac{d^2 I_2}{dz^2} + k^2 I_2 = i \frac{4\pi k}{Z_0} G(I_1, z)", MEDIUM)
def second_order() -> Claims:
    """Equation of second order."""
    yield printed(helmholtz(I_n[2]), ours.orders()[2].rhs, wire())


@scan("I.79", r"I_0(z) = C_1 \sin kz + C_2 \cos kz", checks=CHECKS)
def free_current() -> Claims:
    """General current of order zero."""
    yield printed(I_n[0], ours.free_current(), wire())


@scan("I.80", r"\sin(2kL) = 0")
def resonance() -> Claims:
    """When a current of order zero fits between the tips."""
    meaning = ("Δ₀ is the determinant of the conditions (I.69) on C₁ and C₂; a current exists where it vanishes",)
    yield result(determinant, sin(2 * k * L), ours.tip_determinant(), wire(), assumptions=meaning)


@scan("I.81", r"L = n \lambda / 4, \quad n = 1, 2, \dots")
def resonant_length() -> Claims:
    """Resonant arm lengths."""
    yield printed(L, ours.resonant_length(), wire(transparent()))


@scan("I.81a", r"L \neq n\lambda/4 \ \Rightarrow \ I_0(z) \neq 0, \quad G(I_0, z) \neq 0")
def off_resonance() -> Claims:
    """In prose: off resonance, the current of order zero does not vanish."""
    said = "a current I₀ ≠ 0 needs the determinant Δ₀ of the conditions at the tips to be 0, but it is sin 2kL"
    if ours.zeroth_current() == 0:
        said += "; so I₀ = 0 and G(I₀, z) = 0, as (I.82) takes them"
    domain = suspecting(said, lambda _: sin(2 * k * L), transparent())
    yield result(determinant, 0, ours.tip_determinant(), domain)


@scan("I.82", r"\frac{d^2 I_1}{dz^2} + k^2 I_1 = i \frac{4\pi k}{Z_0} E_z^s", MEDIUM)
def first_equation() -> Claims:
    """Equation of first order, off resonance."""
    yield printed(helmholtz(I_n[1]), ours.first_equation().rhs, wire(), assumptions=OFF_RESONANCE)


@scan("I.83", r"I_1(-L) = I_1(L) = 0")
def first_tips() -> Claims:
    """The first-order current vanishes at the tips."""
    for tip in (-L, L):
        yield result(Function("I_(1)")(tip), 0, ours.tip_values()[1], wire())


@scan(
    "I.84",
    r"I_1(z) = -i \frac{4\pi}{Z_0 \sin 2kL} \left\{ \sin[k(L-z)] \int_{-L}^z E_z^s(z') \sin[k(L+z')] dz' "
    r"+ \sin[k(L+z)] \int_z^L E_z^s(z') \sin[k(L-z')] dz' \right\}",
    MEDIUM,
    checks=CHECKS,
)
def first_current() -> Claims:
    """First-order current for any impressed field."""
    before = sin(k * (L - z)) * Integral(E_source * sin(k * (L + z_source)), (z_source, -L, z))
    after = sin(k * (L + z)) * Integral(E_source * sin(k * (L - z_source)), (z_source, z, L))
    stated = -I * 4 * pi / (Z_c * sin(2 * k * L)) * (before + after)
    arbitrary = {E_source: I_source}  # the field takes the place of the arbitrary function
    yield ForAnyCurrent(I_n[1], stated, ours.first_current(), wire(), arbitrary, assumptions=OFF_RESONANCE)


@scan("I.85", r"\xi^s = \int_{-\Delta z}^{\Delta z} E_z^s(z') dz'", VOLTAGE)
def voltage() -> Claims:
    """Voltage across the gap, whose width is g = 2Δz."""
    yield definition(U, Integral(E_source, (z_source, -gap / 2, gap / 2)), wire())


@scan(
    "I.86",
    rf"\begin{{gathered}} {PEAK_TEX} \sin[k(L+z)], \quad z < -\Delta z \\ "
    rf"{PEAK_TEX} \sin[k(L-z)], \quad z > \Delta z \end{{gathered}}",
    VOLTAGE,
    checks=CHECKS,
)
def gap_current() -> Claims:
    """First-order current on each arm."""
    # The voltage may sit at any z′ in the gap.
    narrow = Limit("a narrow gap", "kΔz", {z_source: z_source * SMALL})
    for side, stated in ((-1, PEAK * sin(k * (L + z))), (1, PEAK * sin(k * (L - z)))):
        derived, exact = ours.gap_current()[side], U * ours.response()[side]
        yield result(
            I_n[1],
            stated,
            derived,
            wire(),
            limit=narrow,
            exact=exact,
            when=side * z > gap / 2,
            assumptions=OFF_RESONANCE,
        )


@scan("I.87", PEAK_TEX + r"\sin[k(L-|z|)]", VOLTAGE, checks=CHECKS)
def sinusoidal_current() -> Claims:
    """The sinusoidal current."""
    also = (*OFF_RESONANCE, "the gap has no width")
    yield printed(I_n[1], ours.sinusoidal_current(), wire(), assumptions=also)


@scan(
    "I.88",
    r"Z_A = \frac{\xi^s}{I(0)} = \frac{\Im \xi^s}{\Re I_1(0)} = i \frac{Z_c}{\pi} \ln(ka) \operatorname{ctg}(kL)",
    VOLTAGE | {r"\Im": r"\Omega", r"\Re I_1": "I_1"},
    checks=CHECKS,
    notation=NOTATION | {"I": current, "I(0)": at_feed, "I_1(0)": I_n[1]},
)
def impedance() -> Claims:
    """First-order input impedance."""
    # The next coefficient of the series is left arbitrary: it does not grow as the wire gets thinner.
    given = {Omega: wire_equation.thickness(), I_n[1]: ours.sinusoidal_current().subs(z, 0)}
    given[at_feed] = given[I_n[1]] / given[Omega]
    options = {
        "given": given,
        "limit": Limit("a thin wire", "1/Ω", {a: a * exp(-1 / SMALL)}),
        "exact": U / ours.series([ours.zeroth_current(), I_n[1], I_n[2]]),
        "assumptions": (*AXIS, *OFF_RESONANCE),
        "caveats": ("a rough value will do: Ω is a logarithm, so the error is large for any real wire",),
    }
    for stated in (U / at_feed, Omega * U / I_n[1], I * Z_c / pi * log(k * a) * cot(k * L)):
        yield result(Z_A, stated, ours.impedance(), wire(), **options)


@scan("I.88a", r"\operatorname{Re} Z_A = 0 \ \text{ to first order in } 1/\Omega")
def reactive() -> Claims:
    """In prose: the first-order impedance is imaginary."""
    below = ("below the plasma frequency ln(ka) is complex, and gives (I.88) a real part that a lossless wire lacks",)
    yield result(re(Z_A), 0, re(ours.impedance(), evaluate=False), wire(transparent()), assumptions=below)
