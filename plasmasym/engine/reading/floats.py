"""The simple number that a float rounds: 1/3 for 0.3333333333333333, but 333/1000 for 0.333."""

from fractions import Fraction
from itertools import product
from math import floor, log10

from sympy import E, Expr, Float, Rational, S, log, pi, sqrt

SHORT = 12  # digits; a float with no more was typed as a decimal
NOISE = Fraction(1, 2**49)  # relative: what a few operations in double precision leave
SIMPLE = 10**7  # numerator times denominator; fewer than one float in 10,000 is near such a number by chance
_IRRATIONALS = (*(pi**n for n in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5)), E, 1 / E, log(2), log(10), 1 / log(10))


def simple_number(number: Float) -> Expr | None:
    """A fraction or its root, times powers of π and 10, that equals this positive float to its last bits."""
    if number._prec < 53 or not 1e-100 < number < 1e100:
        return None
    value = float(number)
    if abs(Fraction(decimal := f"{value:.{SHORT}g}") / Fraction(value) - 1) < NOISE:
        return Rational(decimal)
    decade = floor(log10(value))
    for tens, power, irrational in product((0, decade, decade - 2, decade + 2), (1, 2), _IRRATIONALS):
        rest = (Fraction(value) / Fraction(10) ** tens) ** power
        for factor in dict.fromkeys([irrational**power, irrational]):  # the second is for √(2π)
            target = rest / Fraction(float(factor))
            near = target.limit_denominator(max(1, int((SIMPLE / target) ** 0.5)))
            if 0 < near.numerator * near.denominator <= SIMPLE and abs(near / target - 1) < power * NOISE:
                exact = Rational(near) * factor
                return S(10) ** tens * (exact if power == 1 else sqrt(exact))
    return None
