"""The warm dipole's fields, rearranged so that their small parts keep their digits and ε = 0 has its limit.

Each wave is an amplitude times P(z)·exp(z), with z = −ikR and P(0) = 1. Close in, that is 1 + z²·Q(z), and Q does not
cancel. Where both waves are close, their poles at ε = 0 are in the two ones, which are added beforehand.
"""

from sympy import Abs, Add, And, Expr, I, Piecewise, S, Symbol, cancel, collect, exp, expand, factor

from derivations import symbols as s
from plasmasym.antennas.formulas.regular import COLD, VACUUM, X, omega2_epsilon, over_omega_epsilon, unfolded
from plasmasym.engine.numerics.primitives.special import exp_remainder

PHASES = {s.k: Symbol("phase_em"), s.k_s: Symbol("phase_plasma")}
_REMAINDERS = {k: Symbol(z.name.replace("phase", "remainder")) for k, z in PHASES.items()}


def fields(derived: dict[str, Expr]) -> tuple[list[Expr], dict[Symbol, Expr]]:
    """The named components as they are evaluated, and the symbols that they use."""
    definitions = {z: -I * k * s.R for k, z in PHASES.items()}
    definitions |= {_REMAINDERS[k]: exp_remainder(z) for k, z in PHASES.items()}
    return [_component(name, expr, definitions) for name, expr in derived.items()], definitions


def _component(name: str, derived: Expr, definitions: dict[Symbol, Expr]) -> Expr:
    amplitudes, waves, retarded = {}, {}, {}
    for k, z in PHASES.items():
        if not derived.has(k):
            continue
        others = {exp(-I * other * s.R): S(int(other == k)) for other in PHASES}
        whole = derived.xreplace(others).xreplace({k: I * z / s.R})
        amplitudes[k] = factor(whole.subs(z, 0))
        P, remainder = cancel(whole / amplitudes[k]), _REMAINDERS[k]
        waves[k], retarded[k] = (Symbol(f"{name}_{z.name.replace('phase', kind)}") for kind in ("wave", "retarded"))
        definitions[retarded[k]] = collect(expand((P * (1 + z + z**2 * remainder) - 1) / z**2), remainder)
        definitions[waves[k]] = Piecewise((1 + z**2 * retarded[k], Abs(z) < 1), (P * exp(z), True))
    scale = amplitudes[s.k]
    if s.k_s not in waves:
        return scale * waves[s.k]

    weights = {k: cancel(amplitude / scale) for k, amplitude in amplitudes.items()}
    in_X = {k: expand(weight.xreplace({s.epsilon: 1 - X})) for k, weight in weights.items()}
    absent = VACUUM | (COLD & (omega2_epsilon < 0))  # below cutoff, no plasma wave survives as the plasma cools
    plasma_wave = Piecewise((0, absent), (in_X[s.k_s] * waves[s.k_s], True))
    apart = scale.xreplace({s.epsilon: 1 / (s.omega * over_omega_epsilon)}) * (waves[s.k] + plasma_wave)

    def squared_over_epsilon(k: Symbol) -> Expr:
        return unfolded(-((k * s.R) ** 2), [k]) / s.epsilon

    static = cancel(Add(*weights.values()) / s.epsilon)
    together = scale * s.epsilon * (static + Add(*(in_X[k] * squared_over_epsilon(k) * retarded[k] for k in waves)))
    return Piecewise((together, And(*(Abs(z) < 1 for z in PHASES.values()), ~VACUUM)), (apart, True))
