"""(I.44)–(I.47), (I.58) and (I.59): wave impedance, effective length and effective area."""

from dataclasses import replace

from sympy import I, ImmutableMatrix, exp

from derivations import cold_plasma, effective_size, medium
from derivations.coordinates import SPHERICAL
from derivations.effective_size import F, S_eff, h_g
from derivations.quantities import quantity
from derivations.symbols import Z_0, E, R, Z_c, epsilon, k, l
from plasmasym.antennas.domains import any_plasma, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import printed, result
from plasmasym.engine.judge.domain import Mistake
from plasmasym.preprint.paper import scan

e_theta = quantity("e_θ", "1", "unit vector along θ", vector=True)
ROOT = ("√ε is the root with Im √ε ≤ 0",)
MENDED = ("(I.44) has its missing factor exp(−ikR)/R",)


@scan("I.44", r"\vec{E} = \frac{Z_c}{2\lambda} h_g I_A \vec{F}(\theta, \Phi)", {r"\Phi": r"\varphi", "I_A": "I_0"})
def far_field() -> Claims:
    """Far field in terms of the effective length."""
    no_wave = Mistake("it lacks the factor exp(−ikR)/R of a spherical wave", lambda expr: expr * exp(-I * k * R) / R)
    domain = replace(transparent(), mistakes=(no_wave,), roundings=()).where("in the far zone")
    example = dict(zip((h_g, F), effective_size.of_elementary_dipole(), strict=True))
    yield printed(E, effective_size.far_field(), domain, given=example, system=SPHERICAL)


@scan("I.45", r"Z_c = Z_0 / \sqrt{\epsilon}, \quad Z_0 = \sqrt{\mu_0 / \epsilon_0} = 120\pi \text{ (Ом)}")
def wave_impedance() -> Claims:
    """Wave impedance."""
    yield printed(Z_c, medium.wave_impedance(), any_plasma(), assumptions=ROOT)
    vacuum = medium.field_ratio().subs(k, medium.wavenumber()).subs(epsilon, 1).subs(medium.VACUUM)
    yield printed(Z_0, vacuum, any_plasma())
    yield printed(Z_0, vacuum, any_plasma())


@scan("I.46", r"Z_c = Z_0 / \sqrt{\epsilon(\omega)}")
def plasma_impedance() -> Claims:
    """Wave impedance of a cold plasma."""
    derived = medium.wave_impedance().subs(epsilon, cold_plasma.permittivity())
    yield printed(Z_c, derived, any_plasma(), assumptions=ROOT)


@scan("I.47", r"S_{eff} = \lambda^2 D / 4\pi", {r"4\pi": r"(4\pi)"})
def effective_area() -> Claims:
    """Effective area."""
    best = ("the antenna is lossless and matched, and the wave comes along its main lobe with its polarization",)
    yield printed(S_eff, effective_size.effective_area(), transparent(), assumptions=best)


@scan("I.58", r"h_g = l")
def dipole_length() -> Claims:
    """Effective length of the elementary dipole."""
    yield result(h_g, l, effective_size.of_elementary_dipole().length, transparent(), assumptions=MENDED)


@scan(
    "I.59",
    r"\vec{F}(\theta, \phi) = i \sin \theta \cdot \vec{l}_g",
    {r"\vec{l}_g": r"\vec{e}_\theta"},
    notation={r"\vec{e}_\theta": e_theta},
)
def dipole_pattern() -> Claims:
    """Complex pattern of the elementary dipole."""
    derived, given = effective_size.of_elementary_dipole().shape, {e_theta: ImmutableMatrix([0, 1, 0])}
    yield printed(F, derived, transparent(), given=given, system=SPHERICAL, assumptions=MENDED)
