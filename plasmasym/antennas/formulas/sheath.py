"""A sphere and a short wire dipole, each inside a vacuum sheath."""

from sympy import Abs, Expr, Piecewise, Rational, cos, sin

from derivations import symbols as s
from derivations.primitives import decaying_sqrt
from derivations.sheath import series
from derivations.sheath.series import EDGE
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import magnetized_dipole as dipole
from plasmasym.antennas.formulas import sheath_limits as limits
from plasmasym.antennas.formulas import stix as magnetized
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.formulas.regular import over_omega_epsilon
from plasmasym.antennas.formulas.sheath_limits import BARE
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.program import actual

_FOR = f"(for {wire_limits.TOLERANCE:.0%} of |Z|; past that, use wire_impedance)"


def _met() -> Expr:
    """The permittivity that the wire meets, √S·√G. With no field it is ε."""
    across, _, along = map(actual, magnetized.evaluated())
    G = along * sin(s.alpha) ** 2 + across * cos(s.alpha) ** 2
    return Piecewise((s.epsilon, magnetized.NO_FIELD), (decaying_sqrt(across) * decaying_sqrt(G), True))


def _wire() -> Rearranged:
    (outside,), helpers = dipole.evaluated()
    layer = Piecewise((0, BARE), (series.wire_layer(), True))
    return [outside.xreplace({s.a: EDGE}) + layer], {x: value.xreplace({s.a: EDGE}) for x, value in helpers.items()}


@formula(
    s.Z_A,
    Assumption(f"the frequency is clear of the sheath's series resonance {_FOR}", lambda: limits.off_dip(_met())),
    Assumption(f"no wave rings along the sheath {_FOR}", lambda: limits.no_ringing(_met())),
    Assumption(f"the flux crosses the sheath, which fails near the peak {_FOR}", lambda: limits.off_peak(_met())),
    Assumption(
        "the sheath is thin, L/(a + t) ≥ 20, and in a field clear of the resonance cone like a wire of its radius",
        lambda: (magnetized.NO_FIELD & limits.THIN) | dipole.OFF_CONE.test.xreplace({s.a: EDGE}),
    ),
    dipole.SHORT,
    wire_limits.THIN,
    dipole.NOT_STATIC,
    *magnetized.off_resonances(),
    dipole.TRIANGULAR,
    assume.VACUUM_SHEATH,
    *magnetized.PLASMA,
    complex_valued=True,
)
def sheathed_impedance(
    *,
    frequency: Values,
    density: Values,
    arm_length: Values,
    radius: Values,
    sheath_thickness: Values,
    collision_rate: Values = 0,
    magnetic_field: Values = 0,
    field_angle: Values = 0,
) -> Forms:
    """Input impedance of a short, thin dipole in a vacuum sheath, by the series model.

    Not from the preprint. The sheath is a coaxial capacitor, in series with magnetized_impedance for a wire as thick as
    the sheath. The model misses the waves that run along the sheath near its dip: wire_impedance has them.
    """
    return Forms([series.wire_impedance()], _wire, dipole.definitions())


def _sphere() -> Rearranged:
    whole = series.sphere_impedance()
    layer, plasma = whole.as_independent(s.epsilon, as_Add=True)
    return [Piecewise((0, BARE), (layer, True)) + plasma.subs(s.epsilon, 1 / (s.omega * over_omega_epsilon))], {}


@formula(
    s.Z_A,
    Assumption(
        "the sphere and its sheath are small against the wave, |k|·(a + t) < 0.27, and the radius is not zero",
        (Abs(s.k) * EDGE < Rational(27, 100)) & (actual(s.a) > 0),
    ),
    Assumption("the ground and the feed are far away, and add no capacitance"),
    *(assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.NO_PRESSURE, assume.VACUUM_SHEATH, *assume.PLASMA),
    complex_valued=True,
)
def sphere_impedance(
    *, frequency: Values, density: Values, radius: Values, sheath_thickness: Values = 0, collision_rate: Values = 0
) -> Forms:
    """Impedance of a sphere in a vacuum sheath, against a distant ground.

    Not from the preprint. Here radius is the sphere's. The charge stays even by symmetry, so the sheath is exactly a
    capacitor in series with the plasma.
    """
    return Forms([series.sphere_impedance()], _sphere)
