"""Which part of a user's expression loses its digits, at which of the test points, and what was done about it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from sympy import Expr, Piecewise

from plasmasym.engine.codegen.verification.reference import ANY_FINITE, UNDERFLOW, compared
from plasmasym.engine.codegen.verification.vectors import Vectors, vectors
from plasmasym.engine.notation import text
from plasmasym.engine.numerics.remedies import Mender
from plasmasym.engine.numerics.rewriting import Rewriter

_TRACED = 120  # failing points that are followed to their cause; each of the others goes with its nearest
_FEW = 10  # failing points, which show a stretch only of a part that has one argument
_GAP = 0.15  # the share of the test points that must lie between two stretches to tell them apart
Kind = Literal["cancellation", "overflow", "underflow"]
_DOES: dict[Kind, str] = {"cancellation": "loses digits", "overflow": "overflows", "underflow": "underflows"}


@dataclass(frozen=True)
class Loss:
    expression: str
    kind: Kind
    points: int  # the test points at which it spoils a result
    where: dict[str, list[tuple[float, float]]]  # the stretches that those lie in, for each argument that matters
    largest_error: float  # of that result
    worst_at: dict[str, float]  # the arguments there
    remedy: str | None  # the equal form that is evaluated in its place

    @property
    def sentence(self) -> str:
        if not self.points:
            return f"{self.expression} can lose digits, so it is computed as {self.remedy}, which is equal."
        spans = [f"{name} {' or '.join(_span(*x) for x in stretches)}" for name, stretches in self.where.items()]
        example = ", ".join(f"{name} = {x:.10g}" for name, x in self.worst_at.items())
        place = f"for {', and '.join(spans)}" if spans else f"at points such as {example}"
        harm = f"a relative error of {self.largest_error:.0e}" if self.largest_error < 0.5 else "no digit left"
        count = f"{self.points} test point{'s' * (self.points > 1)}"
        found = f"{self.expression} {_DOES[self.kind]} {place} ({count}, at worst {harm})."
        if self.remedy:
            return f"As written, {found} It is computed as {self.remedy}, which is equal."
        return f"{found} Write it in another form there, or narrow the range."


def _span(low: float, high: float) -> str:
    return f"near {low:.3g}" if f"{low:.3g}" == f"{high:.3g}" else f"from {low:.3g} to {high:.3g}"


@lru_cache(64)
def losses(formula: Any) -> list[Loss]:
    """What was remedied, and then what still fails. A catalogue's forms are chosen by hand, and have neither."""
    if formula.catalogue:
        return []
    tested, mender, roots = vectors(formula), formula._mender, formula._given
    before, found = _blamed(mender, mender.plain, roots, tested), []
    for part, form in mender.applied(roots).items():
        within = [failure for culprit in _parts(part, mender) for failure in before.get(culprit, [])]
        found += _by_kind(formula, part, within, text(form)) or [
            Loss(text(part), "cancellation", 0, {}, 0, {}, text(form))
        ]
    after = _blamed(mender, mender, roots, tested) if found else before
    return found + [loss for part, failures in after.items() for loss in _by_kind(formula, part, failures, None)]


def _parts(expr: Expr, mender: Mender) -> list[Expr]:
    return list(dict.fromkeys([expr, *(x for operand in mender.plain.operands[expr] for x in _parts(operand, mender))]))


@np.errstate(all="ignore")
def _blamed(mender: Mender, way: Rewriter, roots: list[Expr], tested: Vectors) -> dict[Expr, list[Any]]:
    """For each part, the failures that start there when the formula is evaluated in this way: row, kind, error."""
    blamed: dict[Expr, list[Any]] = {}
    found = mender.in_doubles(way, roots, tested.arguments)
    for root, values, true, allowed in zip(roots, found, tested.values.T, tested.allowances.T, strict=True):
        missed = compared(allowed) & ~(abs(values - true) <= np.maximum(allowed * abs(true), UNDERFLOW))
        rows = np.flatnonzero(missed | ((allowed == ANY_FINITE) & ~np.isfinite(values)))
        if not len(rows):
            continue
        harm = np.nan_to_num(abs(values - true) / abs(true), nan=np.inf, posinf=np.inf)
        parts, traced = _parts(root, mender), rows[:: len(rows) // _TRACED + 1]
        doubles = mender.in_doubles(way, parts, tested.arguments[traced])
        errors, sizes = mender.errors(parts, doubles, tested.arguments[traced])
        columns = zip(doubles.T, errors.T, sizes.T, strict=True)
        causes = [_cause(root, mender, dict(zip(parts, zip(*x, strict=True), strict=True))) for x in columns]
        ranks = tested.arguments.argsort(axis=0).argsort(axis=0)
        for row in rows:
            part, kind = causes[abs(ranks[traced] - ranks[row]).sum(axis=1).argmin()]
            blamed.setdefault(part, []).append((row, kind, harm[row]))
    return blamed


def _cause(expr: Expr, mender: Mender, measured: dict[Expr, Any]) -> tuple[Expr, str]:
    """Follow the error inwards, for as long as an operand that has lost its own digits accounts for it."""
    value, error, size = measured[expr]
    for operand in sorted(mender.plain.operands[expr], key=lambda x: -measured[x][1]):
        _, its_error, its_size = measured[operand]
        if isinstance(expr, Piecewise):
            accounts = (its_error, its_size) == (error, size)
        else:
            accounts = its_error == np.inf or its_error * (its_size / size if expr.is_Add else 1) > min(error, 1) / 1e4
        if accounts and its_error > 1e-14:
            return _cause(operand, mender, measured)
    is_tiny = max(size, abs(value)) < 1e-307  # at a jump of Mod, only the true value is
    return expr, "overflow" if not np.isfinite(value) else "underflow" if is_tiny else "cancellation"


def _by_kind(formula: Any, part: Expr, failures: list[Any], remedy: str | None) -> list[Loss]:
    tested, found = vectors(formula), []
    names = {symbol.name for symbol in part.free_symbols} & formula.parameters.keys()
    for kind in _DOES:
        if errors := {row: error for row, its_kind, error in sorted(failures) if its_kind == kind}:
            rows, where, worst = list(errors), {}, max(errors, key=errors.__getitem__)
            for name, column in zip(formula.parameters, tested.arguments.T, strict=True):
                stretches, share = _stretches(column[rows], column[tested.counted])
                if {name} == names or (name in names and len(rows) > _FEW and share < 0.8):
                    where[name] = stretches
            at = dict(zip(formula.parameters, tested.arguments[worst].tolist(), strict=True))
            found.append(Loss(text(part), kind, len(rows), where, float(errors[worst]), at, remedy))
    return found


def _stretches(failing: Any, tested: Any) -> tuple[list[tuple[float, float]], float]:
    """The intervals that hold the failing values of an argument, and the share of its tested values in them."""
    failing = np.sort(failing)
    shares = np.searchsorted(np.sort(tested), failing) / len(tested)
    groups = np.split(np.arange(len(failing)), np.flatnonzero(np.diff(shares) > _GAP) + 1)
    return [(float(failing[x[0]]), float(failing[x[-1]])) for x in groups], sum(np.ptp(shares[x]) for x in groups)
