"""Lecture 8: the energy of a plasma wave."""

from sympy import Expr, ImmutableMatrix, Rational, cos, integrate, pi

from derivations import fluid
from derivations import symbols as s
from derivations.coordinates import components
from derivations.operators import Dt, expanded, solved_for
from plasmasym.antennas.formulas.energy import energy_density
from plasmasym.antennas.formulas.plasma import branch_frequencies
from plasmasym.antennas.presets import preset
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


def _wave() -> dict[str, Expr]:
    """The field is given. Ampère's law then gives the velocity, and continuity the pressure."""
    laws, nothing = fluid.laws(), ImmutableMatrix([0, 0, 0])
    field = Rational(1, 1000) * cos(s.omega * s.t - s.q * s.z)
    wave = {s.E: ImmutableMatrix([0, 0, field]), s.H: nothing, s.j_s: nothing}
    wave[s.v] = components(solved_for(s.v, laws.ampere), wave)
    compression = expanded(laws.continuity.subs(s.n_e, solved_for(s.n_e, laws.adiabatic)))
    pressure = integrate(components(solved_for(Dt(s.p_e), compression), wave), s.t)
    return {"E_z": field, "v_z": wave[s.v][2], "pressure": pressure}


@live_figure(
    "A wave of 1 mV/m in a warm fluid of 10¹² m⁻³ and 1500 K, along any static field",
    length_cm=Control("wavelength", "cm", 6, 40, 1, start=6),
)
def figure(sheet: Sheet, length_cm: Expr) -> Panel:
    """The electric, kinetic and compression energy along one wavelength of a plasma wave, and their total. The kinetic
    energy peaks where the field vanishes. The longer the wave, the less compression, and the flatter the total."""
    plasma, q = preset("f_region").arguments(energy_density), 200 * pi / length_cm
    frequency = sheet.call(branch_frequencies, wavenumber=q, **plasma).longitudinal
    z = sheet.span(0, length_cm, 201)
    values = {s.N_0: plasma["density"], s.T_e: plasma["temperature"], s.gamma_e: 3, s.f: frequency, s.q: q}
    fields = {name: sheet.unfolded(x, values | {s.t: 0, s.z: z / 100}) for name, x in _wave().items()}

    def energy(*names: str) -> Expr:
        return 10**18 * sheet.call(energy_density, **plasma, **{name: fields[name] for name in names})

    kinds = {"electric": "E_z", "kinetic": "v_z", "compression": "pressure"}
    curves = [Curve(kind, z, energy(name)) for kind, name in kinds.items()]
    total = Curve("total", z, energy(*fields), colour="ink")
    return Panel(Axis("z (cm)"), Axis("energy density (10⁻¹⁸ J/m³)", 0, 7), [*curves, total])
