"""The electrons' distributions: Maxwellian, kappa, and a core with a halo.

g is the distribution of one component of the velocity, and has unit integral.
"""

from sympy import Dummy, Eq, Expr, Function, Integral, S, Symbol, exp, factor, gamma, gammasimp, limit, log, oo, sqrt

from derivations import vlasov
from derivations.operators import solved_for
from derivations.probe_symbols import T_h, eta_h, kappa, kappa_h
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import N_0, T_e, k_B, m_e

v = quantity("v_1", "m/s", "one component of an electron's velocity", latex="v", text="v", positive=True)
speed = quantity("v_3", "m/s", "speed of an electron", latex=r"|\vec{v}|", text="|v|", positive=True)
width = quantity("v_kappa", "m/s", "width of the kappa distribution", latex=r"v_\kappa", text="v_κ", positive=True)
g, g_core, g_halo = (Function(name, real=True) for name in ("g_1", "g_core", "g_halo"))
EXCESS = Dummy("excess", positive=True)  # κ − 3/2


def with_distribution(expr: Expr, distribution: Expr) -> Expr:
    """A result for any g, for this one."""
    return expr.replace(g, lambda at: distribution.subs(v, at)).doit(integrals=False)


def moment(order: Expr, power_law: Expr) -> Expr:
    """∫ vⁿ·A·(1 + b·v²)^(−p) dv from 0 to ∞, which is Euler's beta integral, DLMF 5.12.3."""
    height, falling = power_law.as_independent(v)
    base, exponent = falling.as_base_exp()
    steepness, half = factor((base - 1) / v**2), (order + S.One) / 2
    if steepness.has(v):
        raise DerivationError("the distribution is not a power of 1 + b·v²")
    return height * gamma(half) * gamma(-exponent - half) / (2 * gamma(-exponent) * steepness**half)


def tidied(expr: Expr) -> Expr:
    """With its gamma functions and roots cancelled, for κ > 3/2."""
    return factor(gammasimp(expr.subs(kappa, EXCESS + S(3) / 2))).subs(EXCESS, kappa - S(3) / 2)


@premise
def power_law() -> Eq:
    """A kappa population is isotropic, and falls as a power of the speed."""
    return Eq(Symbol("shape"), (1 + speed**2 / width**2) ** (-kappa - 1))


@premise
def two_populations() -> Eq:
    """The halo holds a share of the electrons, and the core holds the rest."""
    return Eq(g(v), (1 - eta_h) * g_core(v) + eta_h * g_halo(v))


@derivation
def maxwellian(step: Recorder) -> Expr:
    """One component of a Maxwellian: g = √(m_e/(2π·k_B·T_e))·exp(−m_e·v²/(2k_B·T_e))."""
    return step("Count per electron", g(v), vlasov.maxwellian().rhs.subs(vlasov.v_z, v) / N_0)


@derivation
def kappa_shape(step: Recorder) -> Expr:
    """One component of a kappa population, up to a factor: shape = (1 + v²/v_κ²)^(−κ)."""
    ring = speed * power_law().rhs  # the velocities with one component v and one speed lie on a ring
    step("Sum over the other two components", Symbol("shape"), Integral(ring, (speed, v, oo)))
    base, exponent = power_law().rhs.as_base_exp()
    primitive = base ** (exponent + 1)  # it vanishes at an infinite speed
    if factor((primitive.diff(speed) / ring).powsimp()).has(speed):
        raise DerivationError("the stated antiderivative does not fit this distribution")
    return step("Differentiating confirms the antiderivative", Symbol("shape"), primitive.subs(speed, v))


@derivation
def kappa_width(step: Recorder) -> Expr:
    """The width of a kappa population, squared, from its kinetic temperature: v_κ² = (2κ − 3)·k_B·T_e/m_e."""
    mean_square = tidied(moment(2, kappa_shape()) / moment(0, kappa_shape()))
    step("Each component holds a third of the kinetic energy", k_B * T_e, m_e * mean_square)
    return step("Solve for the width", width**2, factor(solved_for(width**2, m_e * mean_square - k_B * T_e)))


@derivation
def kappa_distribution(step: Recorder) -> Expr:
    """One component of a kappa population: g = Γ(κ)·(1 + v²/v_κ²)^(−κ)/(√π·Γ(κ − 1/2)·v_κ)."""
    return step("Give it unit integral", g(v), kappa_shape() / (2 * moment(0, kappa_shape())))


def by_temperature(expr: Expr) -> Expr:
    """With the kappa population's temperature in place of its width."""
    return expr.subs(width, sqrt(kappa_width()))


def core_and_halo(core: Expr, halo: Expr) -> Expr:
    """The distribution of all the electrons, from two that are written over T_e and κ."""
    halo = by_temperature(halo).subs({T_e: T_h, kappa: kappa_h})
    return two_populations().rhs.subs({g_core(v): by_temperature(core), g_halo(v): halo})


@derivation
def maxwellian_residuals(step: Recorder) -> list[Expr]:
    """As κ grows, the shape tends to the Maxwellian's. Both have unit integral, so the heights agree too."""
    base, exponent = by_temperature(kappa_shape()).as_base_exp()
    found = step("Let κ grow", Symbol("shape"), exp(limit(exponent * log(base), kappa, oo)))
    return [found - maxwellian() / maxwellian().subs(v, 0)]
