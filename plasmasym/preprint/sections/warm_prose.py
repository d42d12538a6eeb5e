"""What section 2 says in words about radiation into the two waves."""

from sympy import Derivative, Function, S, conjugate, pi, sign

from derivations import fluid, plasma_wave_sources, warm_dipole, warm_fields, warm_radiation
from derivations.coordinates import SPHERICAL, components
from derivations.dipole import RADIAL
from derivations.operators import Cross, Dot, expanded
from derivations.plasma_wave_sources import W_long, W_tr
from derivations.quantities import quantity
from derivations.symbols import C_s, E, E_p, E_Rp, E_theta, E_tr, H, I_s, f_long, f_tr, l, n, theta
from plasmasym.antennas.domains import lossless, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import Claim, result
from plasmasym.engine.judge.domain import Limit
from plasmasym.engine.notation import text
from plasmasym.preprint.paper import scan
from plasmasym.preprint.sections.cold_prose import Tends
from plasmasym.preprint.sections.elementary_dipole import WAVE_ZONE
from plasmasym.preprint.sections.warm_radiation import FLUID, plasma_wave

H_p = quantity("H_p", "A/m", "magnetic field of the plasma wave", vector=True, varies=True)
POINT = "the source is short beside the plasma wave, k_s·l ≪ 1"


@scan("2.23a", r"\vec{n} \cdot \vec{E}_{tr} = \vec{n} \cdot \vec{H} = 0, \quad \vec{n} \times \vec{E}_p = 0")
def polarization() -> Claims:
    """In prose: far away, one wave is transverse and the other longitudinal."""
    far, domain = warm_fields.far_fields(), lossless().where("only the terms in 1/R are kept")
    given = {n: RADIAL, E_p: plasma_wave(far.E), E_tr: far.E - plasma_wave(far.E), H: far.H}
    for product in (Dot(n, E_tr), Dot(n, H), Dot(Cross(n, E_p), conjugate(Cross(n, E_p)))):
        yield result(product, 0, components(product, given, SPHERICAL), domain, system=SPHERICAL)


@scan("2.23b", r"\vec{H}_p = 0")
def no_magnetic_field() -> Claims:
    """In prose: the plasma wave has no magnetic field."""
    derived = fluid.magnetic_field().subs(E, plasma_wave(warm_fields.fields().E))
    yield result(H_p, 0, expanded(derived), lossless())


@scan("2.23c", r"\vec{n} \cdot \vec{I}_s = 0 \text{ for a current round a loop}")
def loop() -> Claims:
    """In prose: a loop excites no plasma waves."""
    uniform = ("the current is the same all round the loop; one that varies leaves charge, which does excite them",)
    yield result(Dot(n, I_s), 0, plasma_wave_sources.loop_spectrum(), lossless(), caveats=uniform)


@scan("2.24a", r"\max |E_\theta| / \max |E_{Rp}| \to 0 \text{ as } C_s \to 0")
def strong_field() -> Claims:
    """In prose: a slow plasma wave has a strong field."""
    derived = plasma_wave_sources.amplitude_ratio().subs(C_s, 0)
    yield result(Tends(abs(E_theta / E_Rp), C_s, 0), 0, derived, transparent(), caveats=(POINT,))


@scan("2.25a", r"\vec{E}_p = \vec{n} (\vec{n} \cdot \vec{E}_p)", formula="warm_dipole_fields", checks=FLUID)
def radial_field() -> Claims:
    """In prose: the dipole's plasma wave is radial."""
    given = {n: RADIAL, E_p: warm_dipole.fields().E.applyfunc(plasma_wave)}
    far = Limit("|k_s|R ≫ 1", "1/(k_s·R)", WAVE_ZONE.scaling)
    yield Claim(E_p, n * Dot(n, E_p), None, lossless(), given=given, system=SPHERICAL, limit=far)


@scan("2.29a", r"f_{tr}(0) = 0, \quad f_p(0) = 1, \quad f_{tr}(\pi/2) = 1, \quad f_p(\pi/2) = 0")
def along_and_across() -> Claims:
    """In prose: only plasma waves go along the axis, and only electromagnetic ones across it."""
    patterns = warm_radiation.normalized_patterns()
    for angle, values in ((S.Zero, (0, 1)), (pi / 2, (1, 0))):
        for name, value, pattern in zip((f_tr, f_long), values, patterns, strict=True):
            yield result(Function(name.name)(angle), value, pattern.subs(theta, angle), transparent())


@scan("2.30a", r"W_{tr} / W_{long} \to 0 \text{ as } C_s / c \to 0", formula="warm_radiation_resistance")
def mostly_plasma_waves() -> Claims:
    """In prose: the elementary dipole's power and resistance come mostly from plasma waves."""
    ratio = plasma_wave_sources.power_ratio()
    needs = (f"{text(ratio)} ≪ 1, which fails far above the plasma frequency", POINT)
    yield result(Tends(W_tr / W_long, C_s, 0), 0, ratio.subs(C_s, 0), transparent(), caveats=needs)


@scan("2.30b", r"\operatorname{sign} \frac{d}{dl} \frac{W_{long}}{W_{tr}} = -1")
def falling_share() -> Claims:
    """In prose: the plasma waves' share falls as the source grows."""
    model = ("a uniform line current of length l, with kl ≪ 1 and any k_s·l",)
    trend = sign(Derivative(W_long / W_tr, l), evaluate=False)
    yield result(trend, -1, plasma_wave_sources.trend_with_size(), transparent(), assumptions=model)
