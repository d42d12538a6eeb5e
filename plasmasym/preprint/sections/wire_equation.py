"""(I.61)–(I.73): the integro-differential equation for the current on a wire."""

from functools import partial

from sympy import Abs, Derivative, Expr, Function, I, Integral, S, Symbol, exp, log, pi, sign, sqrt

from derivations import wire_equation as ours
from derivations.symbols import E_z, L, Omega, Z_c, a, current, k, r, z, z_source
from derivations.wire_functionals import wire_residuals
from derivations.wire_symbols import G_I, E_s, I_source, helmholtz, j_z, phi_source, retarded, rho_axis, rho_ring, sheet
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import law, printed, result
from plasmasym.engine.judge.domain import SMALL, Limit
from plasmasym.preprint.paper import PREPRINT
from plasmasym.preprint.wire_claims import AXIS, ELEMENTS, OPERATOR, ForAnyCurrent, suspecting, wire

RINGS = Integral(I_source * exp(-I * k * rho_ring) / rho_ring, (z_source, -L, L), (phi_source, 0, 2 * pi))
RINGS_TEX = r"\frac{Z_c}{8\pi^2 k} " + OPERATOR + r" \int_0^{2\pi} \int_{-L}^L I(z') \frac{e^{-ikp'}}{p'} d\phi' "
ROOT = sqrt(rho_axis**2 - a**2)
SUM_TEX = r"\left( \rho_1 + \sqrt{\rho_1^2 - a^2} \right)"
LOG_TEX = r"\ln \left[ p_0 " + SUM_TEX + r" \right]"
DELAYED = I_source * exp(-I * k * rho_axis)
BEFORE, AFTER = (z_source, -L, z), (z_source, z, L)
p_0 = Symbol("p_0")  # any constant
NOTATION = {
    "d": z_source,
    "I(z')": I_source,
    "I(L)": Function("I")(L),
    "I(-L)": Function("I")(-L),
    r"\phi'": phi_source,
    r"E_z^{\text{own}}": E_z,
    "E_z^s": E_s,
    "E_z^s(r = a)": E_s,
    "E_z(r = a)": E_z,
    "G": G_I,
    "G(I, z)": G_I,
    "p_0": p_0,
    r"\rho_1": rho_axis,
    r"\delta(r - a)": sheet,
}
scan = partial(PREPRINT.scan, notation=NOTATION)


@scan(
    "I.61",
    r"\vec{j}_s = -\frac{I(z)}{2\pi a} \delta(z-a) \vec{e}_z",
    {r"\delta(z": r"\delta(r"},
    notation=NOTATION | {r"\vec{j}_s": j_z, r"\vec{e}_z": S.One},
)
def surface_current() -> Claims:
    """Density of the surface current."""
    meaning = ("I is the current along +z, as (I.63), (I.90) and (I.92) take it",)
    yield ForAnyCurrent(
        j_z, -current / (2 * pi * a) * sheet, ours.surface_current(), wire(), {r: a}, assumptions=meaning
    )


@scan("I.62", r"E_z^s(z=a) + E_z(z=a) = 0", {"z=a": "r=a"})
def boundary_condition() -> Claims:
    """Boundary condition on the wire."""
    yield law(E_s + E_z, 0, ours.perfect_conductor(), wire(), E_z, role="premise")


@scan(
    "I.63",
    r"E_z^s = -i " + RINGS_TEX + r"dz, \quad p' = \left[ 2a^2(1-\cos\phi') + (z-z')^2 \right]^{1/2}",
    {"E_z^s": r"E_z^{\text{own}}", "p'": r"\rho'", "dz,": "dz',"},
)
def surface_field() -> Claims:
    """Field of the wire's current on its surface."""
    yield ForAnyCurrent(E_z, -I * Z_c / (8 * pi**2 * k) * helmholtz(RINGS), ours.surface_field().whole, wire())
    yield printed(rho_ring, ours.distances()[rho_ring], wire())


@scan("I.64", r"E_z^s = i " + RINGS_TEX + "dz'", {"p'": r"\rho'"})
def exact_equation() -> Claims:
    """Integro-differential equation for the current."""
    yield ForAnyCurrent(E_s, I * Z_c / (8 * pi**2 * k) * helmholtz(RINGS), ours.exact_equation().whole, wire())


@scan("I.65", r"p_i = \left[ a^2 + (z-z')^2 \right]^{1/2}", {"p_i": r"\rho_1"})
def reduced_distance() -> Claims:
    """Distance in the reduced kernel."""
    yield result(rho_axis, sqrt(a**2 + (z - z_source) ** 2), ours.distances()[rho_axis], wire(), role="definition")


@scan("I.66", r"Z' = Z - [\rho_1^2 - a^2]^{1/2}, \ Z' < Z; \quad Z' = Z + [\rho_1^2 - a^2]^{1/2}, \ Z < Z'", {"Z": "z"})
def source_position() -> Claims:
    """The source point in terms of that distance."""
    yield printed(z_source, ours.source_position()[1], wire(), when=z_source < z)
    yield printed(z_source, ours.source_position()[-1], wire(), when=z < z_source)


@scan(
    "I.67",
    r"\begin{gathered} \frac{dz'}{\rho_1} = -\frac{dp_1}{\sqrt{\rho_1^2 - a^2}} = -d \left\{ "
    + LOG_TEX
    + r" \right\}, \quad Z > Z' \\ \frac{dz'}{\rho_1} = \frac{dp_1}{\sqrt{\rho_1^2 - a^2}} = d \left\{ "
    + LOG_TEX
    + r" \right\}, \quad Z' > Z \end{gathered}",
    {"p_1": r"\rho_1", "Z": "z"},
    notation=NOTATION | {"d": rho_axis},
)
def differential() -> Claims:
    """Change of variable."""
    slope = Derivative(log(p_0 * (rho_axis + ROOT)), rho_axis)
    for side, stated in ((1, -1 / ROOT), (1, -slope), (-1, 1 / ROOT), (-1, slope)):
        derived = ours.source_position()[side].diff(rho_axis) / rho_axis
        yield result(
            Derivative(z_source, rho_axis) / rho_axis, stated, derived, wire(), when=side * z_source < side * z
        )


@scan(
    "I.68",
    rf"i \frac{{Z_c}}{{4\pi k}} {OPERATOR} \left\{{ - \int_{{-L}}^z I(z') e^{{-ikp_1}} d {LOG_TEX} "
    rf"+ \int_z^L I(z') e^{{-ikp_1}} d {LOG_TEX} \right\}} = E_z^s",
    {"p_1": r"\rho_1"},
    checks=[wire_residuals],
)
def over_logarithm() -> Claims:
    """The equation in the new variable."""
    integrand = DELAYED * Derivative(log(p_0 * (rho_axis + ROOT)), z_source)
    stated = I * Z_c / (4 * pi * k) * helmholtz(-Integral(integrand, BEFORE) + Integral(integrand, AFTER))
    yield ForAnyCurrent(E_s, stated, ours.over_logarithm().whole, wire(), assumptions=AXIS)


@scan("I.69", r"I(-L) = 0, \quad I(L) = 0")
def open_ends() -> Claims:
    """The current vanishes at the tips."""
    for tip in (-L, L):
        yield result(Function("I")(tip), 0, ours.open_ends().rhs, wire(), role="premise")


@scan(
    "I.70",
    r"-i \frac{Z_c}{4\pi k} " + OPERATOR + r" \left\{ 2I(z) e^{-ika} \ln(ka) - \int_{-L}^z \ln \left[ k "
    rf"{SUM_TEX} \right] d \left[ I(z') e^{{-ikp_1}} \right] "
    r"-\int_{z_0}^L \ln \left[ k \left( p_0 + \sqrt{p_0^2 - a^2} \right) \right] d \left[ I(z') e^{-ikp_0 z'} \right] "
    r"\right\} = E_z^s",
    {"p_1": r"\rho_1", "p_0": r"\rho_1", "z_0": "z"},
    checks=[wire_residuals],
)
def by_parts() -> Claims:
    """The equation after integration by parts."""
    # The last bracket has a fault of its own, so it is called F(z′) and judged apart.
    logarithm = log(k * (rho_axis + ROOT))
    before = Integral(logarithm * Derivative(DELAYED, z_source), BEFORE)
    after = Integral(logarithm * Derivative(retarded, z_source), AFTER)
    stated = -I * Z_c / (4 * pi * k) * helmholtz(2 * current * exp(-I * k * a) * log(k * a) - before - after)
    domain = suspecting("the integral from z to L has the opposite sign", lambda expr: expr.xreplace({after: -after}))
    given = {retarded: ours.retarded_current()}
    named = (*AXIS, *ELEMENTS, "F(z′) is what stands under the last differential")
    yield ForAnyCurrent(E_s, stated, ours.by_parts().whole, domain, given, assumptions=named)
    domain = suspecting("the last exponent has a stray factor z′", lambda expr: expr.xreplace({z_source: 1}))
    yield result(retarded, I_source * exp(-I * k * rho_axis * z_source), ours.retarded_current(), domain)


@scan("I.71", r"\Omega = 2 \ln(ka)")
def thickness() -> Claims:
    """The large parameter."""
    note = ("this Ω is negative for a thin wire, and is not Hallén's 2 ln(2L/a)",)
    yield result(Omega, 2 * log(k * a), ours.thickness(), wire(), role="definition", assumptions=note)


@scan(
    "I.72",
    r"G = i \frac{Z_0}{4\pi k} " + OPERATOR + r" \int_{-L}^L \text{sign}(z-z') "
    r"\ln \left\{ k \left[ \sqrt{(z-z')^2 + a^2} + (z-z') \right] \right\} "
    r"\frac{d}{dz'} \left[ I(z') \exp \left( -ik \sqrt{a^2 + (z-z')^2} \right) \right] dz'",
    {"Z_0": "Z_c"},
    checks=[wire_residuals],
)
def remainder() -> Claims:
    """The field of the distant parts of the wire."""
    root = sqrt((z - z_source) ** 2 + a**2)
    logarithm = log(k * (root + (z - z_source)))
    integrand = sign(z - z_source) * logarithm * Derivative(I_source * exp(-I * k * root), z_source)
    stated = I * Z_c / (4 * pi * k) * helmholtz(Integral(integrand, (z_source, -L, L)))

    def mended(expr: Expr) -> Expr:
        return -expr.xreplace({logarithm: log(k * (root + Abs(z - z_source)))})

    domain = suspecting("it has the opposite sign, and the z − z′ added to the root should be |z − z′|", mended)
    meaning = (*AXIS, *ELEMENTS, "G is what (I.73) needs it to be")
    yield ForAnyCurrent(G_I, stated, ours.remainder().whole, domain, assumptions=meaning)


@scan(
    "I.73",
    r"\frac{d^2 I(z)}{dz^2} + k^2 I(z) = i \frac{4\pi k}{Z_0 \Omega} \left[ G(I, z) + E_z^s \right]",
    {"Z_0": "Z_c"},
    checks=[wire_residuals],
)
def thin_equation() -> Claims:
    """The equation with its local term set apart."""
    yield printed(
        helmholtz(current),
        ours.thin_equation().rhs,
        wire(),
        limit=Limit("|k|a ≪ 1", "ka", {a: a * SMALL}),
        exact=ours.local_equation().rhs,
        assumptions=AXIS,
        caveats=("G is the corrected form of (I.72)",),
    )
