"""The derived definitions, rearranged so that they reach their limits and keep their digits.

At zero frequency ε is infinite, but ω²ε and 1/(ωε) are not, and waves depend on those alone. In a thin plasma
1 − ε cancels, so it gets a symbol of its own. The tests compare every form here with the derived one.
"""

from collections.abc import Iterable
from functools import cache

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
from derivations.steps import used_derivations
from plasmasym.formulas.program import actual, complex_number, exp_remainder

omega_p2 = Symbol("omega_p2", nonnegative=True)  # ω_p²
X = Symbol("X")  # 1 − ε
omega2_epsilon = Symbol("omega2_epsilon")  # ω²ε
over_omega_epsilon = Symbol("over_omega_epsilon")  # 1/(ωε)
WAVE_IMPEDANCE = {s.Z_c: s.k * over_omega_epsilon / s.epsilon_0}  # Z₀/√ε, which is 0 where ε is infinite


def is_zero(value: Expr) -> Basic:
    return Eq(actual(value), 0)


VACUUM, COLD = is_zero(s.N_0), is_zero(s.T_e)


@cache
def _relations() -> dict[Symbol, Expr]:
    with used_derivations():  # or every formula would count all of these among its own steps
        return relations.definitions()


def unfolded(expr: Expr, symbols: Iterable[Symbol]) -> Expr:
    """With these symbols replaced by their definitions, in this order."""
    for symbol in symbols:
        expr = expr.xreplace({symbol: _relations()[symbol]})
    return expr


@cache
def regular_definitions(collisions: bool) -> dict[Symbol, Expr]:
    """Every symbol that a program may use, from the arguments and the constants."""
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
        forms = {x: Piecewise((forms[x], is_zero(s.nu)), (lossy[x], True)) for x in forms}
    else:
        forms[X] = Piecewise((0, VACUUM), (1 - lossless, True))
    forms[s.epsilon] = Piecewise((1, VACUUM), (forms[s.epsilon], True))
    return {
        **s.CODATA,
        **derived,
        **forms,
        omega_p2: unfolded(s.omega_p**2, [s.omega_p, s.epsilon_0]).xreplace(s.CODATA),  # one rounding, for ε near 0
        s.n_1: decaying_sqrt(s.epsilon),
        s.k: wavenumber(derived[s.k]),
        s.k_s: wavenumber(derived[s.k_s]),
    }


def wavenumber(derived: Expr) -> Expr:
    """A wavenumber over ω²ε, with its limit at zero temperature."""
    regular = unfolded(derived, [s.k, s.k_0, s.beta_T]).xreplace({s.epsilon: omega2_epsilon / s.omega**2})
    if not regular.has(s.C_s):
        return regular
    return Piecewise(
        (0, is_zero(omega2_epsilon)), (oo, COLD & (omega2_epsilon > 0)), (complex_number(0, -oo), COLD), (regular, True)
    )


def above_cutoff(derived: Expr) -> Expr:
    """For ε ≥ 0: in real arithmetic, and with 1 − ε taken whole."""
    real = derived.xreplace({decaying_sqrt(s.epsilon): s.n_1, sqrt(s.epsilon): s.n_1})
    real = real.xreplace({s.omega_p: s.omega * sqrt(X), s.epsilon: 1 - X})
    return factor_terms(expand(real)).xreplace({s.n_1: sqrt(Abs(s.epsilon))})


def field(derived: Expr) -> Expr:
    """A field as a sum of its waves, each with an amplitude that is finite wherever it has a limit."""
    waves = {wave: Symbol(f"wave{i}") for i, wave in enumerate(sorted(derived.atoms(exp), key=str))}
    linear = derived.xreplace(waves)
    total = S.Zero
    for wave, name in waves.items():
        amplitude = linear.xreplace({other: S(int(other == name)) for other in waves.values()})
        top, bottom = fraction(together(expand(amplitude)))
        top = factor_terms(expand(top.xreplace({s.epsilon: 1 - X})))
        term = Mul(top, wave, 1 / bottom.xreplace({s.epsilon: 1 / (s.omega * over_omega_epsilon)}))
        if wave.has(s.k_s):  # there is none in vacuum, and below cutoff none survives as the plasma cools
            term = Piecewise((0, VACUUM | (COLD & (omega2_epsilon < 0))), (term, True))
        total += term
    if not derived.has(s.k_s):
        return total
    return Piecewise((_near_field(derived), (Abs(s.k_s * s.R) < 1) & (Abs(s.k * s.R) < 1) & ~VACUUM), (total, True))


def _near_field(derived: Expr) -> Expr:
    """Close in, the two waves' poles at ε = 0 cancel. Take their leading terms out, and cancel them exactly."""
    remainders = {wave: Symbol(f"remainder{i}") for i, wave in enumerate(derived.atoms(exp))}
    split = derived.xreplace({w: 1 + w.exp + w.exp**2 * remainder for w, remainder in remainders.items()})
    over_index = unfolded(split, [s.k_s, s.k]).xreplace({decaying_sqrt(s.epsilon): s.n_1, s.epsilon: s.n_1**2})
    regular = factor_terms(expand(over_index))
    return regular.xreplace({remainder: exp_remainder(w.exp) for w, remainder in remainders.items()})
