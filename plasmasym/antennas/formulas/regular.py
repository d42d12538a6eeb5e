"""The derived definitions, rearranged so that they reach their limits and keep their digits.

At zero frequency ε is infinite, but ω²ε and 1/(ωε) are not, and waves depend on those alone. In a thin plasma
1 − ε cancels, so it gets a symbol of its own. ``meanings`` says what each form equals.
"""

from collections.abc import Iterable

from sympy import (
    Abs,
    Basic,
    Eq,
    Expr,
    Mul,
    Piecewise,
    S,
    Symbol,
    exp,
    expand,
    factor,
    factor_terms,
    fraction,
    oo,
    sqrt,
    together,
)

from derivations import relations
from derivations import symbols as s
from derivations.primitives import decaying_sqrt
from derivations.quantities import quantity
from derivations.steps import remembered, used_derivations
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.program import actual

# Each is rounded once, which counts beside a cut-off or a resonance.
e2_over_m_epsilon_0 = quantity("e2_over_m_epsilon_0", "m^3/s^2", "ω_p² over the electron density", positive=True)
e_over_m = quantity("e_over_m", "C/kg", "elementary charge over the electron mass", positive=True)

omega_p2 = Symbol("omega_p2", nonnegative=True)  # ω_p²
X = Symbol("X")  # 1 − ε
omega2_epsilon = Symbol("omega2_epsilon")  # ω²ε
over_omega_epsilon = Symbol("over_omega_epsilon")  # 1/(ωε)
WAVE_IMPEDANCE = {s.Z_c: s.k * over_omega_epsilon / s.epsilon_0}  # Z₀/√ε, which is 0 where ε is infinite


def vanishes(value: Expr) -> Basic:
    return Eq(actual(value), 0)


VACUUM, COLD = vanishes(s.N_0), vanishes(s.T_e)


@remembered
def _relations() -> dict[Symbol, Expr]:
    with used_derivations():  # or every formula would count all of these among its own steps
        return relations.definitions()


@remembered
def meanings() -> dict[Symbol, Expr]:
    """The derived definitions, and what each symbol of this module stands for."""
    return _relations() | {
        e2_over_m_epsilon_0: unfolded(s.omega_p**2 / s.N_0, [s.omega_p]),
        e_over_m: s.e / s.m_e,
        omega_p2: s.omega_p**2,
        X: 1 - s.epsilon,
        omega2_epsilon: s.omega**2 * s.epsilon,
        over_omega_epsilon: 1 / (s.omega * s.epsilon),
        s.n_1: decaying_sqrt(s.epsilon),
    }


def with_cutoff(derived: Expr, below: Expr) -> Expr:
    """A result that is derived for ε > 0, with the one that is derived for the other side."""
    return Piecewise((derived, actual(s.epsilon) > 0), (below, True))


def unfolded(expr: Expr, symbols: Iterable[Symbol]) -> Expr:
    """With these symbols replaced by their definitions, in this order."""
    for symbol in symbols:
        expr = expr.xreplace({symbol: _relations()[symbol]})
    return expr


@remembered
def regular_definitions(collisions: bool) -> dict[Symbol, Expr]:
    """The symbols that are not evaluated as they are derived."""
    derived = _relations()
    permittivity = derived[s.epsilon].xreplace({s.omega_p: sqrt(omega_p2)})
    lossless = permittivity.xreplace({s.nu: S.Zero})
    forms = {
        s.epsilon: lossless,
        omega2_epsilon: expand(s.omega**2 * lossless),
        over_omega_epsilon: s.omega / omega2_epsilon,
    }
    if collisions:
        real, imaginary = map(factor, (permittivity - 1).as_real_imag())
        lossy = {
            s.epsilon: complex_number(1 + real, imaginary),
            omega2_epsilon: complex_number(s.omega**2 * (1 + real), s.omega**2 * imaginary),
            over_omega_epsilon: 1 / complex_number(s.omega * (1 + real), s.omega * imaginary),
        }
        forms = {x: Piecewise((forms[x], vanishes(s.nu)), (lossy[x], True)) for x in forms}
    else:
        forms[X] = Piecewise((0, VACUUM), (1 - lossless, True))
    forms[s.epsilon] = Piecewise((1, VACUUM), (forms[s.epsilon], True))
    return {
        **forms,
        e2_over_m_epsilon_0: unfolded(meanings()[e2_over_m_epsilon_0], [s.epsilon_0]).xreplace(s.CODATA),
        e_over_m: meanings()[e_over_m].xreplace(s.CODATA),
        omega_p2: e2_over_m_epsilon_0 * s.N_0,
        s.k: wavenumber(derived[s.k]),
        s.k_s: wavenumber(derived[s.k_s]),
    }


def wavenumber(derived: Expr) -> Expr:
    """A wavenumber over ω²ε, with its limit at zero temperature."""
    regular = unfolded(derived, [s.k, s.k_0, s.beta_T]).xreplace({s.epsilon: omega2_epsilon / s.omega**2})
    if not regular.has(s.C_s):
        return regular
    return Piecewise(
        (0, vanishes(omega2_epsilon)),
        (oo, COLD & (omega2_epsilon > 0)),
        (complex_number(0, -oo), COLD),
        (regular, True),
    )


def above_cutoff(derived: Expr) -> Expr:
    """For ε ≥ 0: in real arithmetic, and with 1 − ε taken whole."""
    real = derived.xreplace({decaying_sqrt(s.epsilon): s.n_1, sqrt(s.epsilon): s.n_1})
    real = real.xreplace({s.omega_p: s.omega * sqrt(X), s.epsilon: 1 - X})
    return factor_terms(expand(real)).xreplace({s.n_1: sqrt(Abs(s.epsilon))})


def field(derived: Expr) -> Expr:
    """A field of one wave, with an amplitude that is finite wherever it has a limit."""
    (wave,) = derived.atoms(exp)
    top, bottom = fraction(together(expand(derived.xreplace({wave: S.One}))))
    return Mul(factor_terms(expand(top)), wave, 1 / bottom.xreplace({s.epsilon: 1 / (s.omega * over_omega_epsilon)}))
