"""Past the preprint: the permittivity of a Maxwellian plasma."""

from sympy import Add, Expr, Piecewise, Poly, Rational, Symbol, exp, expand_log, floor, im, log, pi, sqrt, symbols, tan

from derivations import fast_waves, vlasov
from derivations import symbols as s
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import regular
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.program import by_precision
from plasmasym.engine.numerics.series import horner

FAST = 7  # ζ past which the series in 1/ζ² is right to rounding
UNDAMPED = 45  # ζ past which the damping is far below the smallest double
y = Symbol("y", positive=True)  # 1/(2ζ²)
ASSUMED = (
    Assumption("the electrons are Maxwellian"),
    *(assume.WARM, assume.NONRELATIVISTIC, assume.NO_COLLISIONS, *assume.PLASMA),
)


def fast_wave() -> tuple[list[Expr], Expr]:
    """(1 − ε)·ω²/ω_p² at a real frequency: its real part as a series in y, and its imaginary part."""
    series, damping = ((-part / y).subs(vlasov.zeta, 1 / sqrt(2 * y)).expand() for part in fast_waves.parts())
    return Poly(series, y).all_coeffs()[::-1], damping


def _real_response(zeta: Symbol) -> tuple[Expr, dict[Symbol, Expr]]:
    """The principal value of ∫t²·exp(−t²)/(t² − ζ²)dt/√π, which is 1 − √π·ζ·Im w(ζ) without its cancellation.

    It is by the trapezoidal rule, on nodes that are shifted to avoid ζ, with that rule's exact error at the pole.
    """
    place, shift = symbols("place shift", real=True)
    nodes = {Symbol(f"node{k}", real=True): Rational(2 * k + 1, 4) + shift for k in range(14)}
    rule = Add(*(t**2 * exp(-(t**2)) / ((t - zeta) * (t + zeta)) for t in nodes)) / sqrt(pi)
    between = (place > Rational(1, 4)) & (place < Rational(3, 4))
    helpers = {place: 2 * zeta - floor(2 * zeta), shift: Piecewise((Rational(1, 4), between), (0, True))}
    return rule - sqrt(pi) * zeta * exp(-(zeta**2)) * tan(pi * (place - 2 * shift)), helpers | nodes


def _rearranged() -> Rearranged:
    thermal, speed2 = Symbol("thermal", nonnegative=True), Symbol("speed2", nonnegative=True)  # kλ_D·ω_p, k_B·T/m
    zeta, scale, power = Symbol("phase_speed", real=True), Symbol("scale", real=True), Symbol("power", real=True)
    response, ratio = Symbol("response"), Symbol("ratio", nonnegative=True)
    moments, damping = fast_wave()
    number, rest = damping.as_independent(y)
    lost = Piecewise((0, y < Rational(1, 2 * UNDAMPED**2)), (-number * regular.X * exp(power), True))
    fast = complex_number(1 - regular.X * horner(moments, y), lost)
    real, parts = _real_response(zeta)
    slow = complex_number(1 + scale * real, Piecewise((0, regular.vanishes(s.omega)), (scale * im(response), True)))
    warm = by_precision(Piecewise((fast, y < Rational(1, 2 * FAST**2)), (slow, True)), 1 + scale * response)
    helpers = {
        speed2: (vlasov.debye_length() * s.omega_p) ** 2,
        thermal: s.q * sqrt(speed2),
        zeta: s.omega / (sqrt(2) * thermal),
        y: ratio**2,
        ratio: thermal / s.omega,
        scale: regular.omega_p2 / thermal**2,
        power: expand_log(log(rest)),  # one exponential, so that it underflows late
        response: fast_waves.response().subs(vlasov.zeta, zeta),
    }
    return [
        Piecewise((s.epsilon, regular.VACUUM | regular.COLD | regular.vanishes(s.q)), (warm, True))
    ], helpers | parts


@formula(vlasov.epsilon_L, assume.IONS_AT_REST, *ASSUMED, complex_valued=True)
def kinetic_permittivity(*, frequency: Values, wavenumber: Values, density: Values, temperature: Values) -> Forms:
    """Longitudinal permittivity of a Maxwellian plasma, from the Vlasov equation.

    Not from the preprint. Its imaginary part is negative: that is Landau damping under exp(+iωt).
    """
    named = {vlasov.zeta: vlasov.speed_ratio(), s.lambda_D: vlasov.debye_length()}
    return Forms([vlasov.permittivity()], _rearranged, named)
