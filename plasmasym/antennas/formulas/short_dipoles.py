"""The mutual impedance in double precision, where its closed form cancels: for dipoles with |k|L < 1.

Far apart, expand the wave exp(−ikd)/d, where d² = b² + u², in powers of (u/L)². Each power then has a moment along
the wires. Nearer, sum the integral by Gauss's rule, and nearer still, take the logarithms out of the closed form.
Every series is cut off at the rounding of a double.
"""

from sympy import Abs, Add, Expr, I, Piecewise, Rational, S, Symbol, cos, exp, expand, im, log, re, sin, sqrt

from derivations import coupled_dipoles as coupled
from derivations.steps import remembered
from derivations.symbols import L, b, epsilon, k
from plasmasym.antennas.formulas.regular import vanishes
from plasmasym.engine.numerics import series
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.program import actual, by_precision

APART = 4  # b/L, past which the series in L/b serves. From 1 up to it Gauss's rule does, which loses (b/L)².
VERY_SHORT = Rational(3, 10)  # |k|L, up to which the series of Ein serves
FAR_TERMS, RADIATING_TERMS, BESSEL_TERMS, EIN_TERMS, NODES = 24, 12, 12, 19, 13

kL, kb, versine = Symbol("kL"), Symbol("kb"), Symbol("versine")  # the last is 1 − cos kL
_kL2, _kb2, _ratio, _scale = Symbol("kL2"), Symbol("kb2"), Symbol("L_over_b2"), Symbol("Z_scale")
MOMENTS = [Symbol(f"moment{n}") for n in range(FAR_TERMS)]
TAYLOR = [Symbol(f"taylor{n}") for n in range(FAR_TERMS)]
BESSEL = [Symbol(f"bessel{n}") for n in range(RADIATING_TERMS)]
_SIDES = {-2: "minus2", -1: "minus1", 0: "feed", 1: "plus1", 2: "plus2"}
_PHASES = {n: Symbol(f"phase_{side}") for n, side in _SIDES.items()}
EIN = {n: Symbol(f"ein_{side}") for n, side in _SIDES.items()}
CLOSED, FAR, GAUSS, CLOSE = Symbol("Z_closed"), Symbol("Z_far"), Symbol("Z_gauss"), Symbol("Z_close")
RADIATED, _ROUNDED = Symbol("R_radiated"), Symbol("Z_rounded")


def _moments() -> dict[Symbol, Expr]:
    """∫ sin kL(1 − t)·[(1 + t)²ⁿ + (1 − t)²ⁿ − 2t²ⁿ cos kL] dt from 0 to 1, over kL.

    By parts, each follows from the next. Downwards an error dies out, so the last may start from zero.
    """
    above = [*MOMENTS[1:], S.Zero]
    return {
        moment: (4**n - 4 + 4 * versine - _kL2 * following) / (2 * n * (2 * n - 1))
        for n, (moment, following) in enumerate(zip(MOMENTS, above, strict=True), start=1)
    }


def _taylor() -> dict[Symbol, Expr]:
    """The coefficients of exp(−ikd)/d, by the recurrence of the spherical Hankel functions."""
    c = TAYLOR
    found = {c[0]: exp(-I * kb) / b, c[1]: -_ratio * (1 + I * kb) * c[0] / 2}
    for n in range(1, FAR_TERMS - 1):
        found[c[n + 1]] = -_ratio * ((2 * n + 1) * c[n] + _kL2 * c[n - 1] / (2 * n)) / (2 * n + 2)
    return found


def _bessel() -> dict[Symbol, Expr]:
    """jₙ(kb)/(kb)ⁿ: the last two by their series, and the others downwards."""
    j, last = BESSEL, RADIATING_TERMS - 1
    found = {j[n]: series.horner(series.bessel(n, BESSEL_TERMS), _kb2) for n in (last - 1, last)}
    return found | {j[n - 1]: (2 * n + 1) * j[n] - _kb2 * j[n + 1] for n in range(1, last)}


def _resistance() -> Expr:
    """From −i·sin(kd)/d alone, the part of the wave that radiates. Its coefficients hold the Bessel functions."""
    weights = series.exponential(-1, RADIATING_TERMS)
    terms = [w / 2**n * BESSEL[n] * MOMENTS[n] for n, w in enumerate(weights)]
    return re(-I * k * _scale * series.horner(terms, _kL2))


def _gauss() -> dict[Symbol, Expr]:
    """The integral itself, with the waves from the two tips and the feed. The nodes are symmetric, t ↔ 1 − t."""
    nodes, weights = series.gauss_rule(NODES)
    currents = {Symbol(f"current{i}"): w * sin(kL * t) for i, (t, w) in enumerate(zip(nodes, weights, strict=True))}
    reaches = {Symbol(f"reach{i}"): sqrt(b**2 + (u * L) ** 2) for i, u in enumerate([*nodes, *(1 + t for t in nodes)])}
    waves, rising = [exp(-I * k * d) / d for d in reaches], list(currents)
    terms = (
        up * waves[i] + down * (waves[NODES + i] - 2 * cos(kL) * waves[i])
        for i, (up, down) in enumerate(zip(rising, reversed(rising), strict=True))
    )
    return {**currents, **reaches, GAUSS: _scale / kL * Add(*terms)}


def _close() -> Expr:
    """E₁(w) = Ein(w) − ln w − γ. The coefficients add up to zero, so that γ and ln(ikb) drop out."""
    c = coupled.coefficients()
    odd = {n: expand((c[n] - c[-n]).replace(exp, lambda w: cos(w / I) + I * sin(w / I))) for n in (1, 2)}
    return Add(*(c[n] * EIN[n] for n in EIN)) - Add(*(odd[n] * log(coupled.path(n) / b) for n in odd))


def _closed() -> Expr:
    """With the common phase taken out, its rounding is the same in every term."""
    phases = {exp(-I * k * coupled.reach(n)): exp(-I * k * (n * L) ** 2 / (coupled.reach(n) + b)) for n in range(3)}
    return exp(-I * kb) * coupled.mutual_impedance().xreplace(phases)


@remembered
def mutual() -> tuple[Expr, dict[Symbol, Expr]]:
    """The mutual impedance as it is evaluated, and the symbols that it uses."""
    short, apart = Abs(kL) < 1, actual(b) > APART * L
    definitions = {
        **coupled.DISTANCES,
        kL: k * L,
        kb: k * b,
        _kL2: kL**2,
        _kb2: kb**2,
        _ratio: (L / b) ** 2,
        versine: 2 * sin(kL / 2) ** 2,
        _scale: coupled.arm_weight() * coupled.sources()[1] * L * kL,
        **_moments(),
        **_taylor(),
        **_bessel(),
        **_gauss(),
        **{name: I * k * coupled.path(n) for n, name in _PHASES.items()},
        **{name: series.horner(series.ein(1, EIN_TERMS), _PHASES[n]) for n, name in EIN.items()},
        CLOSED: _closed(),
        FAR: _scale * Add(*(c * moment for c, moment in zip(TAYLOR, MOMENTS, strict=True))),
        CLOSE: _close(),
        RADIATED: _resistance(),
        _ROUNDED: Piecewise(
            (FAR, short & apart), (GAUSS, short & (actual(b) > L)), (CLOSE, Abs(kL) < VERY_SHORT), (CLOSED, True)
        ),
    }
    resistance = Piecewise((RADIATED, short & (Abs(kb) < APART)), (re(_ROUNDED), True))
    real = Piecewise((by_precision(resistance, re(CLOSED)), actual(epsilon) > 0), (0, True))
    whole = complex_number(real, by_precision(im(_ROUNDED), im(CLOSED)))
    return Piecewise((0, vanishes(L) & (actual(b) > 0)), (whole, True)), definitions
