"""The wire dipole by its classical approximations: the transmission line, and induced EMF."""

from sympy import Piecewise, Symbol, cot, tan

from derivations import coupled_dipoles, line_model
from derivations import symbols as s
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import regular, short_dipoles, wire_limits
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Forms, Rearranged


def _by_induced_emf(spacing: Symbol) -> Rearranged:
    evaluated, definitions = short_dipoles.mutual()
    here = regular.WAVE_IMPEDANCE | {s.b: spacing}
    return [evaluated.xreplace(here)], {x: value.xreplace(here) for x, value in definitions.items()}


@formula(s.Z_A, *wire_limits.LINE_MODEL, equations=["I.108", "I.109"], complex_valued=True)
def line_model_impedance(
    *, frequency: Values, density: Values, arm_length: Values, radius: Values, collision_rate: Values = 0
) -> Forms:
    """Input impedance of a wire dipole, taken as an open transmission line.

    The line does not radiate, so with no collisions the resistance is exactly 0.
    """
    derived = line_model.impedance().subs(s.rho_g, line_model.characteristic_impedance())
    over_k = derived.xreplace(regular.WAVE_IMPEDANCE)
    static = over_k.replace(cot, lambda angle: 1 / angle)  # at zero frequency, collisions leave a finite resistance
    waves = over_k.replace(cot, lambda angle: 1 / tan(angle))
    return Forms([derived], lambda: ([Piecewise((static, regular.vanishes(s.k)), (waves, True))], {}))


@formula(s.Z_A, *wire_limits.INDUCED_EMF, complex_valued=True)
def induced_emf_impedance(*, frequency: Values, density: Values, arm_length: Values, radius: Values) -> Forms:
    """Input impedance of a wire dipole with a sinusoidal current, by induced EMF.

    It is referred to the feed. Below the plasma frequency the resistance is exactly 0.
    """
    return Forms([coupled_dipoles.self_impedance()], lambda: _by_induced_emf(s.a))


@formula(s.Z_12, *wire_limits.MUTUAL, complex_valued=True)
def mutual_impedance(*, frequency: Values, density: Values, arm_length: Values, spacing: Values) -> Forms:
    """Mutual impedance of two equal dipoles side by side, by induced EMF.

    It is referred to the feeds. Below the plasma frequency the resistance is exactly 0.
    """
    return Forms([coupled_dipoles.mutual_impedance()], lambda: _by_induced_emf(s.b), coupled_dipoles.DISTANCES)
