"""Past the preprint: the plasma-wave resistance of a dipole of real length."""

from math import prod

from sympy import Expr, I, Piecewise, Poly, Si, Symbol, cos, exp, expand, factorial, im, oo, pi, sin, sqrt

from derivations import dispersion, warm_radiation
from derivations import symbols as s
from derivations import wire_plasma_waves as wire
from derivations.primitives import scaled_e1
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import regular
from plasmasym.engine.numerics import series
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.program import actual, by_precision

# Below this k_s·L the closed forms cancel. The series alternate, and the first term left out is under 1e-18 of the sum.
SERIES_BELOW, TERMS = 2, 16
_size, _size2 = Symbol("ksL", real=True), Symbol("ksL2", real=True)

_ASSUMED = (
    Assumption("the wire is much thinner than the plasma wave is long, k_s·radius ≪ 1"),
    *(assume.SHORT_ARM, assume.WARM, assume.NONRELATIVISTIC, assume.UNDAMPED_IF_ANY, assume.FLUID),
    *(assume.NO_COLLISIONS, assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.NO_SHEATH, *assume.PLASMA),
)


def coefficients(ratio: Expr, terms: int) -> list[Expr]:
    """A factor's series in (k_s·L)², from those of its sines, cosines and sine integrals (DLMF 6.6.5)."""
    x, orders = wire.size, range(2 * terms + 4)
    cleared = expand(ratio * x**4).as_poly(x, *ratio.atoms(cos, sin, Si))
    expansions = []
    for function in cleared.gens[1:]:
        rate, odd = function.args[0] / x, function.func is not cos
        waves = {n: (-1) ** (n // 2) * rate**n / factorial(n) for n in orders[odd::2]}
        expansions.append(Poly({n: c / n if function.func is Si else c for n, c in waves.items()}, x))
    total = sum(Poly(c * x**n, x) * prod(map(pow, expansions, powers)) for (n, *powers), c in cleared.terms())
    return [Poly(total, x).nth(4 + 2 * n) for n in range(terms)]


def _forms(derived: Expr, ratio: Expr) -> Forms:
    below = 2 * warm_radiation.power_below_cutoff() / s.I_0**2
    return Forms([derived], lambda: _rearranged(ratio, below), cases=[regular.with_cutoff(derived, below)])


def _rearranged(ratio: Expr, below: Expr) -> Rearranged:
    point = wire.point_resistance().subs(s.l, s.L)
    closed = ratio.subs(wire.size, _size).replace(
        Si, lambda t: pi / 2 + im(exp(-I * t) * scaled_e1(I * t), evaluate=False)
    )
    small = series.horner(coefficients(ratio, TERMS), _size2)
    warm = regular.above_cutoff(point) * by_precision(Piecewise((small, _size < SERIES_BELOW), (closed, True)), closed)
    tail = wire.tail(ratio)
    per_tail = (point / (dispersion.longitudinal().wavenumber * s.L) ** 3).subs(s.omega_p, s.omega * sqrt(regular.X))
    evaluated = Piecewise(
        (0, regular.VACUUM | regular.vanishes(s.L)),
        (Piecewise((oo if tail is oo else tail * per_tail, regular.COLD), (warm, True)), actual(s.epsilon) > 0),
        (below, True),
    )
    # From the same rounded ε as the amplitude, so that the two errors cancel where their slopes do.
    size = regular.above_cutoff(dispersion.longitudinal().wavenumber) * s.L
    return [evaluated], {_size: size, _size2: _size**2}


@formula(s.R_p, Assumption("the current is triangular: the plasma wave does not reshape it"), *_ASSUMED)
def plasma_wave_resistance(
    *, frequency: Values, density: Values, temperature: Values, arm_length: Values, adiabatic_index: Values = 3
) -> Forms:
    """Plasma-wave resistance of a thin dipole with a triangular current.

    Not from the preprint. For small k_s·L it tends to the second term of (2.31) with l = L. Add radiation_resistance
    for the transverse wave. The expression is for ε > 0. Below the plasma frequency the result is exactly 0.
    """
    return _forms(wire.triangular_resistance(), wire.triangular_factor())


@formula(s.R_p, Assumption("the current is uniform, with its charge at the tips"), *_ASSUMED)
def uniform_plasma_wave_resistance(
    *, frequency: Values, density: Values, temperature: Values, arm_length: Values, adiabatic_index: Values = 3
) -> Forms:
    """Plasma-wave resistance of a thin dipole with a uniform current.

    Not from the preprint. For small k_s·L it tends to the second term of (2.31) with l = 2L. The expression is for
    ε > 0. Below the plasma frequency the result is exactly 0.
    """
    return _forms(wire.uniform_resistance(), wire.uniform_factor())
