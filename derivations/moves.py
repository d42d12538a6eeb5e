"""The moves that a physicist makes at the blackboard, so that a derivation need not pick SymPy's terms apart."""

from sympy import Dummy, Eq, Expr, Integral, div, exp, factor, log, sqrt

from derivations.operators import OverSource, solved_for
from derivations.primitives import decaying_sqrt
from derivations.steps import DerivationError


def weight_of(term: Expr, total: Expr) -> Expr:
    """What multiplies one term of a sum."""
    return total.coeff(term)


def of_order(order: int, series: Expr, large: Expr) -> Expr:
    """What multiplies 1/largeⁿ in a series."""
    small = Dummy()
    return series.subs(large, 1 / small).expand().coeff(small, order)


def pull_out(product: Expr, *keeping: Expr | type) -> tuple[Expr, Expr]:
    """A product as (the factors that hold none of these, the rest)."""
    return product.as_independent(*keeping, as_Add=False)


def before_integral(product: Expr) -> Expr:
    """The factor that stands before the integral sign."""
    return pull_out(product, Integral)[0]


def of_one_element(field: Expr) -> Expr:
    """What one element of the source adds to a field."""
    return field.replace(OverSource, lambda element: element)


def wave_in(field: Expr) -> Expr:
    """The one exponential of a field."""
    (wave,) = field.atoms(exp)
    return wave


def root_with(coordinate: Expr, potential: Expr) -> Expr:
    """The one root of a potential that depends on this coordinate."""
    (root,) = (root for root in potential.atoms(decaying_sqrt) if root.has(coordinate))
    return root


def source_to_right(law: Expr, field: Expr) -> Eq:
    """The equation law = 0, with the terms in the field on the left and their source on the right."""
    source, wave = law.as_independent(field, as_Add=True)
    return Eq(wave, -source)


def split_off_pole(ratio: Expr, variable: Expr) -> tuple[Expr, Expr, Expr]:
    """(polynomial, residue, pole), such that the ratio is polynomial + residue/(variable − pole)."""
    top, bottom = factor(ratio).as_numer_denom()
    polynomial, left = div(top, bottom, variable)
    return polynomial, left / bottom.diff(variable), solved_for(variable, bottom.expand())


def kernel_integrated_twice(u: Expr, radius: Expr) -> tuple[Expr, Expr]:
    """The second antiderivative of 1/√(u² + radius²): exactly, and for a radius much less than u."""
    root = sqrt(u**2 + radius**2)
    exact = u * log((u + root) / radius) - root
    if factor(exact.diff(u, 2) - 1 / root) != 0:
        raise DerivationError("this is not the kernel integrated twice")
    return exact, exact.subs(root, u)
