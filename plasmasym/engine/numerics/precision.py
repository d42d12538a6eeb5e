"""What a program runs on in mpmath, and the loop that raises the precision until the digits stand still."""

from collections.abc import Callable, Sequence
from numbers import Integral
from threading import RLock
from typing import Any

import mpmath
from sympy import Expr

from plasmasym.engine.numerics.primitives import PRIMITIVES

MAX_DIGITS = 1000
_DOUBLINGS = 4
_BEHIND_ZERO = 400  # digits searched for what a cancellation hides, before a part is taken for exactly 0

_mp = mpmath.MPContext()  # our own, so that the caller's precision is neither read nor changed
_lock = RLock()


MPMATH: dict[str, Any] = {
    **{name: getattr(_mp, name) for name in ("pi", "euler", "inf", "nan", "sqrt")},
    **{primitive.name: primitive.in_context(_mp) for primitive in PRIMITIVES.values()},
    "I": _mp.j,
    "where": lambda condition, yes, no: yes if condition else no,
    "rational": lambda p, q: _mp.mpf(p) / q,
    "reciprocal": lambda x: 1 / x if x else _mp.inf,
    "both": lambda a, b: a and b,
    "either": lambda a, b: a or b,
    "exact": True,
    "sides": lambda condition: (bool(condition), not condition),
}


class _PrintsItsDigits:
    """An mpmath number prints at the global precision. These print the digits that were asked for."""

    digits: int

    def __str__(self) -> str:
        return str(mpmath.nstr(self, self.digits))

    __repr__ = __str__

    def __reduce__(self) -> tuple[Any, ...]:
        number: Any = self
        return _number, (number.real._mpf_, number.imag._mpf_ if isinstance(self, _Complex) else None, self.digits)


class _Real(_PrintsItsDigits, mpmath.mpf):
    pass


class _Complex(_PrintsItsDigits, mpmath.mpc):
    pass


def _number(real: Any, imaginary: Any, digits: int) -> Any:
    number: Any = object.__new__(_Real if imaginary is None else _Complex)
    if imaginary is None:
        number._mpf_ = real
    else:
        number._mpc_ = real, imaginary
    number.digits = digits
    return number


def check_digits(digits: Any) -> int:
    if isinstance(digits, bool) or not isinstance(digits, Integral) or not 1 <= int(digits) <= MAX_DIGITS:
        raise ValueError(f"digits must be a whole number from 1 to {MAX_DIGITS}, not {digits!r}.")
    return int(digits)


def to_digits(
    function: Callable[..., list[Any]], inputs: Sequence[Expr], digits: int, complex_valued: bool
) -> list[Any]:
    """Run a compiled program on exact inputs, until each real and imaginary part has the digits."""

    def parts(working: int) -> list[Any]:
        _mp.dps = working
        values = function(*(_mp.make_mpf(x._to_mpmath(_mp.prec, allow_ints=False)._mpf_) for x in inputs))
        return [part for value in values for part in (_mp.re(value), _mp.im(value))]

    with _lock:
        # A part that cancels to an exact zero at two precisions would pass for settled. So start with room for
        # every digit of the inputs, and for the third power of the ratio of any two.
        working = digits + 40 + sum(map(_span, inputs))
        after = parts(working)
        for _ in range(_DOUBLINGS):
            zero = 0 in (after if complex_valued else after[::2])
            working = max(2 * working, digits + _BEHIND_ZERO if zero else 0)
            before, after = after, parts(working)
            unsettled = [i for i, pair in enumerate(zip(before, after, strict=True)) if _differ(*pair, digits)]
            if not unsettled:
                break
        for i in unsettled:  # rounding noise around a true zero, such as sin π, shrinks with the precision
            if not abs(after[i]) < abs(before[i]) * _mp.mpf(10) ** (-working // 4):
                raise ValueError(f"{digits} digits did not settle at a working precision of {working}.")
            after[i] = _mp.zero
        _mp.dps = digits + 5
        pairs = zip(after[::2], after[1::2], strict=True)
        return [_number((+x)._mpf_, (+y)._mpf_ if complex_valued else None, digits) for x, y in pairs]


def _span(x: Expr) -> int:
    ratio = x.as_coeff_Mul()[0]
    if not ratio.is_Rational:
        return 0
    top, bottom = abs(ratio.p).bit_length(), ratio.q.bit_length()
    return int(abs(top - bottom) + min(top, bottom) // 3)  # a bit is 0.3 digits


def _differ(before: Any, after: Any, digits: int) -> bool:
    if not (_mp.isfinite(before) and _mp.isfinite(after)):
        return bool(before._mpf_ != after._mpf_)
    return bool(abs(before - after) > abs(after) * _mp.mpf(10) ** (-digits - 5))
