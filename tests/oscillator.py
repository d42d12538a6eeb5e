"""A second subject, the damped oscillator, given to the engines as data alone."""

from sympy import Eq, Function, Rational, S, cos, exp, pi, solve, sqrt

from derivations.coordinates import t
from derivations.quantities import quantity
from derivations.steps import derivation, premise
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.judge.claims import result
from plasmasym.engine.judge.domain import Case, Domain, Mistake, Range
from plasmasym.engine.numerics.catalogue import Catalogue
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.numerics.parts import Assumption, Forms
from plasmasym.engine.reading.vocabulary import Vocabulary
from plasmasym.engine.subject import Subject

M = quantity("M", "kg", "mass", positive=True)
K = quantity("K", "N/m", "stiffness", positive=True)
Gamma = quantity("Gamma", "s^-1", "damping rate", positive=True)
w_0 = quantity("Omega_0", "rad/s", "angular frequency without damping", positive=True)
w_d = quantity("Omega_d", "rad/s", "angular frequency of the ringing", positive=True)
tau = quantity("tau", "s", "period of the ringing", positive=True)
X = Function("X")(t)


@premise
def newton():
    """The spring and the drag accelerate the mass."""
    return Eq(M * X.diff(t, 2), -K * X - 2 * M * Gamma * X.diff(t))


@derivation
def ringing(step):
    """Angular frequency of the ringing."""
    left_over = (newton().lhs - newton().rhs).subs(X, exp(-Gamma * t) * cos(w_d * t)).doit().subs(t, 0)
    (square,) = solve(left_over, w_d**2)
    return step("Try a decaying cosine", w_d, sqrt(square))


UNDERDAMPED = Domain(
    "weak damping",
    (Case("", {K: M * w_0**2}),),
    ranges={w_0: Range(1, 3, 2), Gamma: Range(Rational(1, 10), Rational(9, 10), S.Half)},
    mistakes=(Mistake("its Γ is the rate for the energy", lambda expr: expr.subs(Gamma, 2 * Gamma)),),
)
CATALOGUE = Catalogue(
    {
        "mass": Parameter("mass", M, "positive", (1, 2), "mass"),
        "stiffness": Parameter("stiffness", K, "positive", (10, 100), "stiffness of the spring"),
        "damping": Parameter("damping", Gamma, "nonnegative", (0.1, 1), "rate at which the amplitude falls"),
    }
)


@CATALOGUE.formula(tau, Assumption("it rings, MΓ² < K", M * Gamma**2 < K), equations=["2"], complex_valued=True)
def period(*, mass, stiffness, damping=0):
    """Period of a damped oscillator."""
    return Forms([2 * pi / ringing()])


class Oscillator(Subject):
    vocabulary = Vocabulary().including([M, K, Gamma, w_0, w_d, tau, t])
    basic = frozenset({M, Gamma, w_0})

    def domain(self, symbols):
        return UNDERDAMPED

    def formula(self, name):
        return CATALOGUE.find(name)


NOTES = Paper("oscillator:NOTES", Oscillator(), "some lecture notes")


@NOTES.scan("1", r"\Omega_d = \sqrt{\Omega_0^2 - \Gamma^2}")
def frequency():
    """Frequency of the ringing."""
    yield result(w_d, sqrt(w_0**2 - Gamma**2), ringing(), UNDERDAMPED)


@NOTES.scan("2", r"\tau = 2\pi/\sqrt{\Omega_0^2 - \Gamma^2/4}")
def ringing_period():
    """Period of the ringing."""
    yield result(tau, 2 * pi / sqrt(w_0**2 - Gamma**2 / 4), 2 * pi / ringing(), UNDERDAMPED)
