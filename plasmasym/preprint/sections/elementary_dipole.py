"""(I.48)–(I.60): the elementary dipole in a cold plasma."""

from sympy import I, ImmutableMatrix, Rational, exp, pi, sin

from derivations import cold_plasma, dipole, green, radiation
from derivations import symbols as s
from derivations.quantities import quantity
from derivations.symbols import R, Z_c, epsilon, k, l, p, theta
from plasmasym.antennas.domains import any_plasma, lossless, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import definition, printed, result
from plasmasym.engine.judge.domain import SMALL, Limit
from plasmasym.preprint.paper import scan
from plasmasym.preprint.sections.any_pattern import pattern_in_power

WAVE = exp(-I * k * R)
WAVE_ZONE = Limit("|k|R ≫ 1", "1/(kR)", {R: R / SMALL})
SHORT = "the dipole is short, |k|l ≪ 1; l is the length of a uniform current: one arm of a short wire, not both"
density = quantity("j_sz", "A/m^2", "current density along the wire")
point = quantity(
    "delta_3", "m^-3", "Dirac's delta function", varies=True, latex=r"\delta(\vec{R})", text="δ(R)", is_delta=True
)


@scan("I.48", r"j_s = I_z l \delta(\vec{R})", notation={"j_s": density, "I_z": s.I_0, r"\delta(\vec{R})": point})
def source() -> Claims:
    """Current of the elementary dipole."""
    yield definition(density, s.I_0 * l * point, any_plasma(), role="premise")


@scan(
    "I.49",
    r"\begin{aligned} A_z &= \frac{\mu_0 p}{4\pi R} \cos \theta e^{-ikR}, \\ "
    r"A_\theta &= -\frac{\mu_0 p}{4\pi R} \sin \theta e^{-ikR}, \\ A_\phi &= 0 \end{aligned}",
    {"A_z": "A_R"},
    checks=[green.green_residuals],
)
def potential() -> Claims:
    """Vector potential of the elementary dipole."""
    derived = dipole.potential()
    yield printed(s.A_R, derived[0], any_plasma())
    yield printed(s.A_theta, derived[1], any_plasma())
    yield result(s.A_phi, 0, derived[2], any_plasma())


@scan(
    "I.50",
    r"\begin{aligned} E_z &= \frac{p \cos \theta}{2\pi i \omega \epsilon \epsilon_0 R^3} (1 + ikR) e^{-ikR}, \\ "
    r"E_\theta &= \frac{p \sin \theta}{4\pi i \omega \epsilon \epsilon_0 R^3} [1 + ikR + (ikR)^2] e^{-ikR}, \\ "
    r"H_{\varphi} &= \frac{p \sin \theta}{4\pi R^2} (1 + ikR) e^{-ikR}, \\ "
    r"E_{\varphi} &= H_z = H_{\theta} = 0 \end{aligned}",
    {"E_z": "E_R", "H_z": "H_R"},
    formula="dipole_fields",
    checks=[dipole.maxwell_residuals],
)
def fields() -> Claims:
    """Fields of the elementary dipole."""
    derived, domain = dipole.fields(), any_plasma()
    yield printed(s.E_R, derived.E_R, domain)
    yield printed(s.E_theta, derived.E_theta, domain)
    yield printed(s.H_phi, derived.H_phi, domain)
    electric, magnetic = (ImmutableMatrix(dipole.of_dipole(field)) for field in green.fields())
    for name, component in ((s.E_phi, electric[2]), (s.H_R, magnetic[0]), (s.H_theta, magnetic[1])):
        yield result(name, 0, component, domain)


@scan(
    "I.51",
    r"\begin{aligned} E_{\theta} &= i \frac{p k Z_c \sin \theta}{4\pi R} e^{-ikR}, \\ "
    r"H_{\varphi} &= i \frac{p k \sin \theta}{4\pi R} e^{-ikR} \end{aligned}",
    formula="dipole_fields",
    checks=[dipole.maxwell_residuals],
)
def far_fields() -> Claims:
    """Far fields of the elementary dipole."""
    far, exact = dipole.far_fields(), dipole.fields()
    stated = I * p * k * Z_c * sin(theta) / (4 * pi * R) * WAVE
    yield result(s.E_theta, stated, far.E_theta, any_plasma(), limit=WAVE_ZONE, exact=exact.E_theta)
    stated = I * p * k * sin(theta) / (4 * pi * R) * WAVE
    yield result(s.H_phi, stated, far.H_phi, any_plasma(), limit=WAVE_ZONE, exact=exact.H_phi)


@scan("I.52", r"S_z = \frac{p^2 k^2 Z_c \sin^2 \theta}{32 \pi^2 R^2}", {"S_z": "S_R"})
def flux() -> Claims:
    """Energy flux of the elementary dipole."""
    yield printed(s.S_R, radiation.flux(), transparent())


@scan("I.52'", r"W(\theta, \varphi) = W(\theta) = \frac{p^2 k^2 Z_c \sin^2 \theta}{32 \pi^2 R^2}")
def pattern() -> Claims:
    """Power pattern of the elementary dipole."""
    stated, derived = p**2 * k**2 * Z_c * sin(theta) ** 2 / (32 * pi**2 * R**2), radiation.pattern()
    yield result(s.W, stated, derived, transparent(), inherits=("I.33", pattern_in_power(derived)))


@scan("I.53", r"f(\theta, \varphi) = \frac{W(\theta, \varphi)}{W_{max}}")
def normalization() -> Claims:
    """Normalized pattern."""
    yield definition(s.f_tr, s.W / s.W_max, transparent())


@scan("I.54", r"f(\theta, \phi) = f(\theta) = \sin^2 \theta")
def normalized_pattern() -> Claims:
    """Normalized pattern of the elementary dipole."""
    yield printed(s.f_tr, radiation.normalized_pattern(), transparent())


@scan("I.55", r"D = \frac{3}{2}", notation={"D": s.directivity})
def directivity() -> Claims:
    """Directivity of the elementary dipole."""
    yield result(s.directivity, Rational(3, 2), radiation.directivity(), transparent())


@scan("I.56", r"W_0 = \frac{\rho^2 k^2 Z_c}{12\pi}", {r"\rho": "p"}, checks=[radiation.power_residuals])
def power() -> Claims:
    """Power of the elementary dipole."""
    yield printed(s.W_0, radiation.radiated_power(), transparent())


@scan(
    "I.57",
    r"R_{\Sigma} = 20 \sqrt{\epsilon} (k_0 l)^2 (0_M)",
    {"(0_M)": r"\ \text{(ohm)}"},
    formula="radiation_resistance",
    checks=[radiation.power_residuals],
)
def resistance() -> Claims:
    """Radiation resistance of the elementary dipole."""
    derived = radiation.resistance()
    radiation.coefficient_in_ohms()  # for its steps
    below = f"below the plasma frequency the power is {radiation.power_below_cutoff()}, and so is the resistance"
    yield printed(s.R_Sigma, derived, transparent(), assumptions=(SHORT, below))


@scan("I.60", r"\epsilon = 1 - \omega_p^2 / \omega^2", formula="relative_permittivity")
def permittivity() -> Claims:
    """Permittivity of a cold plasma."""
    yield printed(epsilon, cold_plasma.permittivity(), lossless())
