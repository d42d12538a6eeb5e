"""How much less a current of real length radiates into plasma waves than a point current does."""

from sympy import Dummy, Expr, Rational, cos, factor, nsolve

from derivations import radiation, relations, warm_radiation
from derivations.far_zone import spectra
from derivations.operators import Dot
from derivations.steps import Recorder, derivation
from derivations.symbols import CODATA, N_0, I_s, R_source, T_e, f, gamma_e, j_source, k_s, l, n, nu, theta, z

u = Dummy("u", positive=True)  # cos θ; the patterns are even in it


@derivation
def uniform_spectrum(step: Recorder) -> Expr:
    """Spectrum of a uniform current of length l, over its moment: F = sin(k_s·l·u/2)/(k_s·l·u/2)."""
    kernel = spectra()[I_s].args[0].subs({j_source: 1, Dot(n, R_source): z * u})
    primitive = kernel / (kernel.diff(z) / kernel)
    mean = (primitive.subs(z, l / 2) - primitive.subs(z, -l / 2)) / l
    return step("Average the phase along the wire, with u = cos θ", Dummy("F"), factor(mean.rewrite(cos)))


@derivation
def uniform_factor(step: Recorder) -> Expr:
    """Plasma-wave power of a uniform current, over that of a point current with the same moment:
    ratio = 6(k_s·l − sin(k_s·l))/(k_s·l)³."""
    pattern = warm_radiation.normalized_patterns().longitudinal.subs(cos(theta), u)
    size = Dummy(positive=True)
    weighted = (pattern * uniform_spectrum() ** 2).subs(k_s, size / l).integrate((u, 0, 1))
    ratio = (weighted / pattern.integrate((u, 0, 1))).trigsimp().subs(size, k_s * l)
    return step("Weight the pattern by the square of the spectrum", Dummy("ratio"), factor(ratio))


@derivation
def one_percent_limit(step: Recorder) -> Expr:
    """The largest k_s·l at which the point formula is within 1%: k_s·l ≈ 0.446."""
    excess = 1 / uniform_factor().subs(k_s, u / l) - Rational(101, 100)
    return step("The point formula is 1% too high at", k_s * l, nsolve(excess, u, Rational(1, 2)))


def worked_example() -> float:
    """The point formula over the true resistance, for 10 m at 3 MHz, 1e11 m⁻³ and 1500 K."""
    point = warm_radiation.resistance()
    cold = radiation.resistance()
    ratio = relations.unfold(point / (cold + (point - cold) * uniform_factor()), relations.definitions())
    return float(ratio.subs(CODATA | {l: 10, f: 3 * 10**6, N_0: 10**11, T_e: 1500, gamma_e: 3, nu: 0}).evalf(30))
