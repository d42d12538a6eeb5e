"""The dipole's fields where k is real: in real arithmetic, and with every digit of the part that carries the power.

Each is a combination of cos x, sin x, cos x + x sin x and sin x − x cos x, where x = kR. Only the last one
cancels, and it has a series. The tests prove the forms equal to the derived ones, and bound the series' remainder.
"""

from collections.abc import Sequence

from sympy import Expr, I, Piecewise, Rational, S, Symbol, exp, expand, im, re, tan

from derivations import symbols as s
from plasmasym.antennas.formulas import regular
from plasmasym.engine.numerics import series
from plasmasym.engine.numerics.parts import Rearranged
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.program import actual, by_precision

SERIES_BELOW, TERMS = Rational(1, 2), 7
x, cosine, sine, even, odd = (Symbol(name, real=True) for name in ("kr", "cos_kr", "sin_kr", "even", "odd"))
_tangent, _wave = Symbol("tan_half_kr", real=True), Symbol("wave")
_REAL_K = (regular.vanishes(s.nu) | regular.VACUUM) & (re(regular.omega2_epsilon) > 0)


def odd_series() -> Expr:
    """sin x − x cos x, which is x²·j₁(x)."""
    return x**3 * series.horner(series.bessel(1, TERMS), x**2)


def _parts(wave: Expr) -> list[Expr]:
    """The real and imaginary part of a polynomial in x times exp(−ix)."""
    parts = expand(wave.xreplace({exp(-I * x): cosine - I * sine})).as_real_imag()
    without_cosine, without_sine = {cosine: (sine - odd) / x}, {sine: (even - cosine) / x}
    return [expand(part.xreplace(without_cosine if part.subs(x, 0).has(sine) else without_sine)) for part in parts]


def fields(derived: Sequence[Expr]) -> Rearranged:
    definitions = {
        x: re(s.k) * s.R,
        _tangent: tan(x / 2),  # one call gives both the sine and the cosine
        sine: 2 * _tangent / (1 + _tangent**2),
        cosine: (1 - _tangent**2) / (1 + _tangent**2),
        even: cosine + x * sine,
        odd: Piecewise(
            (by_precision(odd_series(), sine - x * cosine), actual(x) < SERIES_BELOW), (sine - x * cosine, True)
        ),
    }
    # With a complex k too, that tangent and a real exponential are quicker than a complex one.
    decay = exp(im(s.k) * s.R)
    definitions[_wave] = complex_number(decay * cosine, -decay * sine)
    evaluated = []
    for i, general in enumerate(map(regular.field, derived)):
        size, wave = general.xreplace({s.k: x / s.R}).as_independent(x, as_Add=False)
        amplitude = Symbol(f"amplitude{i}", real=True)
        phase = I if size.has(I) else S.One
        definitions[amplitude] = (size / phase).xreplace({regular.over_omega_epsilon: re(regular.over_omega_epsilon)})
        lossless = complex_number(*(amplitude * part for part in _parts(phase * wave)))
        evaluated.append(Piecewise((lossless, _REAL_K), (general.xreplace({exp(-I * s.k * s.R): _wave}), True)))
    return evaluated, definitions
