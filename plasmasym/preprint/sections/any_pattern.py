"""(I.28)–(I.34'): the flux, pattern, power and directivity of any current."""

from dataclasses import replace

from sympy import Expr, Integral, Symbol, conjugate, pi, sin, sqrt

from derivations import far_zone, pattern, premises
from derivations import symbols as s
from derivations.coordinates import SPHERICAL, components
from derivations.operators import Cross, Dot
from derivations.pattern import ACROSS, ANY_SPECTRUM
from derivations.primitives import decaying_sqrt
from derivations.symbols import S_R, W_0, E, H, I_k, R, W, W_max, epsilon, epsilon_0, mu_0, n, omega, phi, theta
from plasmasym.antennas.domains import angles_integrated, any_current, any_plasma, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import Claim, printed, result
from plasmasym.engine.judge.domain import Domain, Mistake
from plasmasym.preprint.paper import scan

SPHERE = r"\int_0^{2\pi} \int_0^\pi W(\theta, \varphi) \sin \theta d\theta d\varphi"


def over_directions(integrand: Expr) -> Expr:
    return Integral(integrand * sin(theta), (theta, 0, pi), (phi, 0, 2 * pi))


def for_any_pattern(expr: Expr) -> Expr:
    """W is any function of direction. Its mean fixes one integral of it, and every other is a free number."""

    def integrated(integrand: Expr, *limits: tuple[Expr, ...]) -> Expr:
        size, shape = integrand.as_independent(W, theta, phi, as_Add=False)
        whole = Integral(shape, *limits)
        if not shape.has(W):
            return size * angles_integrated(whole)
        return size * (4 * pi * pattern.W_mean if whole == over_directions(W) else Symbol(str(whole), real=True))

    return expr.replace(Integral, integrated)


def _stated_flux() -> Expr:
    square = Dot(Cross(n, I_k), Cross(n, conjugate(I_k)))
    return omega**2 * sqrt(epsilon_0 * mu_0) * mu_0 / (32 * pi**2 * R**2) * n * square


def _stated_power() -> Expr:
    return R**2 * over_directions(W)


def pattern_in_power(true_pattern: Expr) -> Expr:
    """The W with which (I.33), as it stands, gives the true power."""
    return true_pattern * for_any_pattern(over_directions(W) / _stated_power())


def _far(name: Expr, stated: Expr, derived: Expr, domain: Domain, role: str = "holds", **given: Expr) -> Claim:
    """A claim about the far zone of a current whose spectrum is any complex vector."""
    values = ANY_SPECTRUM | {getattr(s, symbol): value for symbol, value in given.items()}
    return result(name, stated, derived, domain.where("in the far zone"), given=values, system=SPHERICAL, role=role)


@scan("I.28", r"\vec{S} = \frac{1}{2} [\vec{E} \times \vec{H}^*]")
def poynting() -> Claims:
    """Poynting vector."""
    stated, far = Cross(E, conjugate(H)) / 2, far_zone.fields()
    real = ("S is real; near the antenna, or for ε < 0, the mean flux is its real part",)
    yield result(s.S, stated, premises.poynting().rhs, transparent(), role="definition", caveats=real)
    yield _far(s.S, stated, pattern.flux(), transparent(), "definition", E=far.E, H=far.H).but(caveats=real)


@scan(
    "I.29",
    r"\vec{S} = \frac{\omega^2 \sqrt{\epsilon_0 \mu_0} \mu_0}{32\pi^2 R^2} \vec{n}_o "
    r"\left( [\vec{n}_o \times \vec{I}_k] \cdot [\vec{n}_o \times \vec{I}_k^*] \right)",
)
def flux() -> Claims:
    """Energy flux of any current."""
    yield _far(s.S, _stated_flux(), pattern.flux(), transparent())


@scan("I.29a", r"\vec{n} \times \vec{S} = 0")
def radial() -> Claims:
    """In prose: far away, energy flows along the radius."""
    far = far_zone.fields()
    sideways = Dot(Cross(n, s.S), conjugate(Cross(n, s.S)))
    values = ANY_SPECTRUM | {s.S: premises.poynting().rhs, E: far.E, H: far.H}
    yield result(sideways, 0, components(sideways, values, SPHERICAL), transparent().where("in the far zone"))


@scan(
    "I.30", r"S_R = \frac{\omega^2 \sqrt{\epsilon_0 \mu_0}}{32 \pi^2 R^2} \left| [\vec{n}_0 \times \vec{I}_k] \right|^2"
)
def radial_flux() -> Claims:
    """Radial flux of any current."""
    said = "it is the derived value divided by μ₀·√ε: the loss of √ε is inherited from (I.29), and that of μ₀ is new"
    both = Mistake(said, lambda expr: expr * mu_0 * decaying_sqrt(epsilon))
    stated = omega**2 * sqrt(epsilon_0 * mu_0) / (32 * pi**2 * R**2) * ACROSS
    claim = _far(S_R, stated, pattern.radial_flux(), replace(transparent(), mistakes=(both,), roundings=()))
    yield claim.but(inherits=("I.29", Dot(n, _stated_flux())))


@scan(
    "I.31",
    r"(\vec{n}_0 \cdot \vec{R}) = (x' \cos \varphi + y' \sin \varphi) \sin \theta + z' \cos \theta",
    {r"\vec{R}": r"\vec{R}'"},
)
def path_difference() -> Claims:
    """Path difference in spherical coordinates."""
    yield printed(Dot(n, s.R_source), pattern.direction().dot(any_current()[s.R_source]), any_plasma())


@scan("I.32", r"S_R = W(\theta, \varphi) / R^2")
def power_pattern() -> Claims:
    """Power pattern of any current."""
    yield _far(S_R, W / R**2, pattern.radial_flux(), transparent(), W=pattern.power_pattern())


@scan("I.33", r"W_0 = R^2 " + SPHERE)
def power() -> Claims:
    """Power of any current."""
    yield printed(W_0, pattern.total_power(), transparent(), then=for_any_pattern)


@scan(
    "I.34", r"D = \frac{\int_{\Omega} W_{max} d\Omega}{\int_{\Omega} W d\Omega} = \frac{4\pi W_{max}}{" + SPHERE + "}"
)
def directivity() -> Claims:
    """Directivity of any antenna."""
    derived = pattern.directivity().subs(W_0, pattern.total_power())
    for top in (over_directions(W_max), 4 * pi * W_max):
        yield result(s.directivity, top / over_directions(W), derived, transparent(), then=for_any_pattern)


@scan("I.34'", r"D = 4\pi W_{max} / W_0")
def directivity_from_power() -> Claims:
    """Directivity from the radiated power."""
    true = ("W₀ is the radiated power: (I.33) without its R²",)
    yield printed(s.directivity, pattern.directivity(), transparent(), assumptions=true)
