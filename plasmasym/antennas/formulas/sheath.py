"""A sphere and a short wire dipole, each inside a vacuum sheath."""

from sympy import Abs, Piecewise, Rational

from derivations import symbols as s
from derivations.probe_symbols import t_s
from derivations.sheath import series
from derivations.sheath.series import EDGE
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import magnetized_dipole as dipole
from plasmasym.antennas.formulas import stix as magnetized
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.formulas.regular import over_omega_epsilon, vanishes
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.program import actual

BARE = vanishes(t_s)


def _wire() -> Rearranged:
    (outside,), helpers = dipole.evaluated()
    layer = Piecewise((0, BARE), (series.wire_layer(), True))
    return [outside.xreplace({s.a: EDGE}) + layer], {x: value.xreplace({s.a: EDGE}) for x, value in helpers.items()}


@formula(
    s.Z_A,
    Assumption(dipole.OFF_CONE.text, lambda: dipole.OFF_CONE.test.xreplace({s.a: EDGE})),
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
    the sheath. The model misses the waves that run along the sheath below about 0.75·f_p: wire_impedance has them.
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
