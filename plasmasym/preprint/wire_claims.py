"""What the claims about the current on a wire share: their domain, and two kinds of claim."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sympy import Derivative, Dummy, Expr, Rational, S, Symbol, expand_mul

from derivations.algebra import is_zero
from derivations.symbols import L, U, Z_c, k, z, z_source
from derivations.wire_functionals import MOMENTS, PLACES, normal_form
from derivations.wire_quasistatic import reach
from derivations.wire_symbols import helmholtz, rho_axis
from plasmasym.antennas.domains import RANGES, any_plasma
from plasmasym.engine.judge.claims import Claim, Condition
from plasmasym.engine.judge.domain import Domain, Mistake, Range
from plasmasym.engine.judge.points import NoValue

OPERATOR = r"\left( \frac{d^2}{dz^2} + k^2 \right)"
AXIS = ("the current is moved to the axis, as in (I.65)",)
ELEMENTS = ("the current is arbitrary near z; away from z, elements p₁ at z₁ and p₂ at z₂ stand for it",)
_RANGES = RANGES | {
    z: Range(-L / 4, L / 4, L / 10),
    z_source: Range(-L, L, L / 2),
    PLACES[1]: Range(-L, -L / 2, -L / 2),
    PLACES[-1]: Range(L / 2, L, L / 2),
    **dict.fromkeys(MOMENTS.values(), Range(-3, 3, 1)),
    rho_axis: Range(Rational(1, 10), 3, 1),
    reach: Range(Rational(1, 10), 3, 1),
    U: Range(1, 100, 1),
}


def wire(domain: Domain | None = None) -> Domain:
    """A domain whose points lie on the wire."""
    return replace(domain or any_plasma(), ranges=_RANGES)


def whole_wire(span: tuple[Expr, ...]) -> Expr:
    """1 for an integral from tip to tip. A part of the wire holds an unknown share of the arbitrary element."""
    return (
        S.One
        if tuple(span[1:]) in ((), (-L, L))
        else -S.One
        if tuple(span[1:]) == (L, -L)
        else Symbol(f"share{span[1:]}")
    )


def suspecting(text: str, undo: Callable[[Expr], Expr], domain: Domain | None = None) -> Domain:
    """The same, with a repair to try. The judge reports it only if it mends the claim."""
    return replace(wire(domain), mistakes=(Mistake(text, undo),), roundings=())


@dataclass(frozen=True)
class ForAnyCurrent(Claim):
    """Both sides are linear in the current, and are compared in their normal form."""

    def work_out(self, expr: Any) -> list[Expr]:
        try:
            return [normal_form(expr.xreplace(self.given))]
        except ValueError as reason:
            raise NoValue(str(reason)) from None

    def is_evident(self) -> bool:
        """If d²/dz² + k² acts on each side, it is enough to compare what it acts on, which is far shorter."""
        inner = []
        for side in self.sides:
            bends = [x for x in side.atoms(Derivative) if x.variables == (z, z)]
            if len(bends) != 1:
                return False
            mark = Dummy()
            strength = side.xreplace({bends[0]: mark}).diff(mark)
            if not strength.free_symbols <= {Z_c, k} or expand_mul(side - strength * helmholtz(bends[0].expr)) != 0:
                return False
            inner.append(strength * bends[0].expr)
        return is_zero(self.work_out(inner[0] - inner[1]))


@dataclass(frozen=True)
class Assumed(Condition):
    """``left ≪ right`` is taken for granted."""

    @property
    def correct(self) -> tuple[Any, Any]:
        return self.left, self.right
