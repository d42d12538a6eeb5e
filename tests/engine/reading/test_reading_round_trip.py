"""A random expression, printed in each of the three notations, reads back as itself."""

import random

import pytest
import sympy as sp
from sympy.printing.str import StrPrinter

from derivations import operators as op
from derivations import symbols
from derivations.coordinates import t, x, y, z
from derivations.operators import Cross, Dot
from derivations.primitives import decaying_sqrt, scaled_e1
from derivations.quantities import Vector
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine import notation
from plasmasym.engine.checking.session import Session
from plasmasym.engine.reading.indices import counter
from plasmasym.engine.reading.reader import read
from plasmasym.engine.reading.vetting import vet
from plasmasym.preprint.paper import PREPRINT

STIX = (symbols.S_stix, symbols.D_stix, symbols.P_stix)  # typeset as bare letters, which need a result to explain them
SYMBOLS = [s for s in vars(symbols).values() if isinstance(s, sp.Symbol) and s not in STIX]
LEAVES = [Dot(s, s) if isinstance(s, Vector) else s for s in SYMBOLS]
NUMBERS = [sp.I, sp.pi, sp.E, *map(sp.Rational, ("2", "3", "-1", "20", "1/2", "-3/4"))]
FUNCTIONS = [sp.sin, sp.cos, sp.cot, sp.tanh, sp.atan, sp.exp, sp.log, sp.Si, sp.Ci, decaying_sqrt, scaled_e1]


class PlainPrinter(StrPrinter):
    def _print_decaying_sqrt(self, root):
        return f"sqrt({self._print(root.args[0])})"

    def _print_Dot(self, dot):
        return f"({dot.args[0]}**2)"

    def _print_Symbol(self, symbol):
        return "I(z)" if symbol == symbols.current else symbol.name

    def _print_ImaginaryUnit(self, _):
        return "i"

    def _print_Exp1(self, _):
        return "exp(1)"


NOTATIONS = {"latex": notation.latex, "unicode": notation.text, "plain": PlainPrinter().doprint}


def expression(rng, depth):
    if depth == 0:
        return rng.choice(LEAVES)
    one = expression(rng, depth - 1)
    other = rng.choice(NUMBERS) if rng.random() < 0.3 else expression(rng, rng.randrange(depth))
    makers = [
        lambda: one + other,
        lambda: one - other,
        lambda: one * other,
        lambda: one / other,
        lambda: one ** rng.choice([2, 3, -1, -2]),
        lambda: rng.choice(FUNCTIONS)(one),
        lambda: rng.choice([sp.Abs, sp.re, sp.im, sp.conjugate])(rng.choice([symbols.k, symbols.Z_A])) * one,
    ]
    return rng.choice(makers)()


def spread(expr):
    """SymPy multiplies out 2·(a + b) or not, by the order in which the product was made."""
    return sp.expand(expr, power_exp=False, power_base=False, log=False, multinomial=False)


@pytest.mark.parametrize("name", NOTATIONS)
def test_every_symbol_and_look_alike_reads_back(name):
    traps = [sp.exp(2) * symbols.e**2, sp.E * symbols.e, symbols.current * (symbols.L - symbols.z)]
    for expr in LEAVES + traps:
        assert read(NOTATIONS[name](expr), VOCABULARY).sides == (expr,)


@pytest.mark.parametrize("seed", range(10))
def test_random_expressions_read_back(seed):
    rng = random.Random(seed)
    for _ in range(30):
        expr = expression(rng, rng.randint(1, 4))
        assert spread(vet(expr, VOCABULARY)) == spread(expr)
        for printed in (show(expr) for show in NOTATIONS.values()):
            (side,) = read(printed, VOCABULARY).sides
            assert side == expr or spread(side) == spread(expr), printed


a, L, n = symbols.a, symbols.L, counter("n")
E, H = (VOCABULARY.find(f"→{letter}") for letter in "EH")


def matrix(f):
    return sp.ImmutableMatrix([[f, a], [1, L]])


# What is meant, then its spellings with " ; " between them. A # stands for any scalar, and a @ for any vector.
SCALARS = [
    (lambda f: f + a * z, r"# + a z ; # + a*z"),
    (lambda f: f / (L + x), r"\frac{#}{L + x} ; #/(L + x)"),
    (
        lambda f: sp.Derivative(f, z),
        r"\frac{d}{dz}# ; \frac{d#}{dz} ; \frac{\mathrm{d}}{\mathrm{d}z} # ; d/dz # ; diff(#, z)",
    ),
    (lambda f: sp.Derivative(f, x), r"\frac{\partial #}{\partial x} ; \partial_x # ; ∂#/∂x ; ∂_x # ; Derivative(#, x)"),
    (
        lambda f: sp.Derivative(f, z, 2),
        r"\frac{d^2}{dz^2} # ; \partial_z^2 # ; \partial_{zz} # ; d²#/dz² ; diff(#, z, 2)",
    ),
    (lambda f: sp.Derivative(f, y, x), r"\frac{\partial^2 #}{\partial x \partial y} ; ∂²#/∂x∂y ; diff(#, y, x)"),
    (op.Dt, r"\partial_t # ; \frac{\partial #}{\partial t} ; ∂#/∂t ; diff(#, t)"),
    (lambda f: sp.Derivative(f, z) + a * f, r"\left(\frac{d}{dz} + a\right) # ; (d/dz + a) #"),
    (lambda f: sp.Subs(f, z, L), r"\left. # \right|_{z = L} ; #|_(z = L)"),
    (lambda f: sp.Integral(f, z), r"\int # \, dz ; \int dz \, # ; ∫ # dz ; integrate(#, z)"),
    (
        lambda f: sp.Integral(f, (z, -L, a)),
        r"\int_{-L}^a # dz ; \int\limits^{a}_{-L} # \mathrm{d}z ; ∫_(-L)^a # dz ; integrate(#, (z, -L, a))",
    ),
    (lambda f: sp.Integral(f, (x, 0, sp.oo)), r"\int_0^\infty # dx ; ∫_0^∞ # dx ; Integral(#, (x, 0, oo))"),
    (
        lambda f: sp.Integral(f, (x, 0, L), (y, 0, a)),
        r"\int_0^a \int_0^L # dx dy ; ∫_0^a ∫_0^L # dx dy ; integrate(#, (x, 0, L), (y, 0, a))",
    ),
    (op.OverVolume, r"\int_V # \, dV ; \iiint # dV ; ∫ # dV"),
    (lambda f: sp.Sum(f / n, (n, 1, sp.oo)), r"\sum_{n=1}^\infty \frac{#}{n} ; ∑_(n=1)^∞ #/n ; Sum(#/n, (n, 1, oo))"),
    (
        lambda f: sp.Product(f + n, (n, 0, 4)),
        r"\prod_{n=0}^{4} (# + n) ; ∏_(n=0)^4 (# + n) ; Product(# + n, (n, 0, 4))",
    ),
    (lambda f: sp.Limit(f, x, 0, "+-"), r"\lim_{x \to 0} # ; lim_(x → 0) # ; limit(#, x, 0)"),
    (lambda f: sp.Limit(f, z, a, "-"), r"\lim_{z \to a^-} # ; \lim_{z \rightarrow a-0} # ; lim_(z -> a-) #"),
    (op.Laplacian, r"\nabla^2 # ; \Delta # ; ∇²# ; laplacian(#)"),
    (op.Mean, r"\langle # \rangle ; ⟨#⟩ ; mean(#)"),
    (sp.DiracDelta, r"\delta(#) ; δ(#) ; DiracDelta(#)"),
    (sp.erf, r"\operatorname{erf}(#) ; erf(#)"),
    (sp.gamma, r"\Gamma\left(#\right) ; Γ(#)"),
    (lambda f: sp.besselj(1, f), r"J_1\left(#\right) ; J₁(#) ; besselj(1, #)"),
    (lambda f: sp.hankel2(0, f), r"H_0^{(2)}(#) ; hankel2(0, #)"),
    (lambda f: sp.Subs(sp.Derivative(sp.besselj(0, x), x), x, 2 * f), r"J_0^\prime(2#) ; J_0'(2*#)"),
    (lambda f: matrix(f).det(), r"\begin{vmatrix} # & a \\ 1 & L \end{vmatrix} ; det([[#, a], [1, L]])"),
    (
        lambda f: sp.Piecewise((f, z < a), (0, z >= a), evaluate=False),
        r"\begin{cases} #, & z < a \\ 0 & \text{if } z \ge a \end{cases} ; Piecewise((#, z < a), (0, z >= a))",
    ),
    (lambda v: Dot(v, H), r"@ \cdot \vec H ; @·H⃗ ; dot(@, H)"),
    (op.Div, r"\nabla \cdot @ ; \operatorname{div} @ ; ∇·@ ; div @"),
    (op.ClosedFlux, r"\oint_S @ \cdot d\vec{S} ; ∮ @·dS⃗"),
    (op.Circulation, r"\oint @ \cdot d\mathbf{l} ; ∮ @·dl⃗"),
]
VECTORS = [
    (op.Grad, r"\nabla # ; \operatorname{grad} # ; ∇# ; grad #"),
    (op.Rot, r"\nabla \times @ ; \operatorname{rot} @ ; ∇×@ ; curl @ ; rot(@)"),
    (op.Laplacian, r"\nabla^2 @ ; Δ@"),
    (op.Dt, r"\frac{\partial @}{\partial t} ; ∂_t @"),
    (lambda v: Cross(v, H), r"@ \times \mathbf{H} ; [@ \vec H] ; @ × H ; cross(@, H)"),
    (lambda v: op.Along(E, v), r"(\vec E \cdot \nabla) @ ; (E·∇)@"),
    (lambda v: sp.conjugate(v, evaluate=False), r"@^* ; \overline{@} ; conj(@)"),
    (lambda v: sp.re(v, evaluate=False), r"\operatorname{Re} @ ; Re(@)"),
    (lambda v: sp.im(v, evaluate=False), r"\Im @ ; Im(@)"),
]
MATRICES = [
    (matrix, r"\begin{pmatrix} # & a \\ 1 & L \end{pmatrix} ; [[#, a], [1, L]] ; Matrix([[#, a], [1, L]])"),
    (lambda f: matrix(f).T, r"\begin{bmatrix} # & a \\ 1 & L \end{bmatrix}^T ; transpose([[#, a], [1, L]])"),
    (lambda f: matrix(f).inv("ADJ"), r"\begin{pmatrix} # & a \\ 1 & L \end{pmatrix}^{-1} ; inv([[#, a], [1, L]])"),
    (lambda f: matrix(f) * matrix(0), r"[[#, a], [1, L]] \cdot [[0, a], [1, L]] ; [[#, a], [1, L]]*[[0, a], [1, L]]"),
]
ENDS = {
    "#": [
        (sp.sin(symbols.k * z), r"\sin kz ; sin(k*z)"),
        (x**2 * z, "x^2 z ; x**2*z ; x²·z"),
        (sp.exp(sp.I * symbols.omega * t), r"e^{i\omega t} ; exp(i*omega*t)"),
        (sp.Derivative(symbols.current, z, 2), r"I''(z) ; I^{\prime\prime}(z) ; I\prime\prime(z) ; I′′(z)"),
        (sp.Derivative(sp.besselj(0, x), x), r"J_0'(x) ; J'_0(x) ; J_0^{\prime}\left(x\right)"),
        (op.Dt(op.Dt(z)), r"\ddot z ; \ddot{z} ; z̈"),
    ],
    "@": [(E, r"\vec E ; \mathbf{E} ; E⃗"), (op.Dt(E), r"\dot{\vec{E}} ; ∂E/∂t")],
}


def filled(rng, meant, spelling, depth):
    """A text and its meaning, with a random operand in the spelling's gap."""
    gap = "#" if "#" in spelling else "@"
    if depth:
        inner, spellings = rng.choice(SCALARS if gap == "#" else VECTORS)
        typed, value = filled(rng, inner, rng.choice(spellings.split(" ; ")), depth - 1)
    else:
        value, spellings = rng.choice(ENDS[gap])
        typed = rng.choice(spellings.split(" ; "))
    return spelling.replace(gap, f"({typed})"), meant(value)


@pytest.mark.parametrize(
    ("meant", "spelling"),
    [pytest.param(meant, one, id=one) for meant, every in SCALARS + VECTORS + MATRICES for one in every.split(" ; ")],
)
def test_calculus_is_read_as_meant_and_what_is_shown_reads_the_same(meant, spelling):
    rng = random.Random(spelling)
    for depth in (0,) if meant in dict(MATRICES) else (0, 2):  # to invert a matrix, SymPy works out its entries
        typed, value = filled(rng, meant, spelling, depth)
        reading = read(typed, VOCABULARY)
        for text in (typed, *reading.texts, *reading.latexes):
            (side,) = read(text, VOCABULARY).sides
            assert side == value or spread(side) == spread(value), (typed, text)


SIGNS = {
    "<": r"< \lt",
    ">": r"> \gt",
    "≤": r"≤ <= \le \leqslant",
    "≥": r"≥ >= \geq ⩾",
    "≠": r"≠ != \neq",
    "≪": r"≪ << \ll",
    "≫": r"≫ >> \gg",
    "∼": r"∼ \sim",
}
CONDITIONS = [  # the spellings, the conditions, and what is small
    (r", \quad z > a ; \text{ for } z \gt a ; if z > a", (z > a,), ()),
    (r", -L \le z < L ; when -L <= z < L", (sp.And(sp.Le(-L, z), z < L),), ()),
    (r", x \ne 0, z \geq 0 ; for x ≠ 0 and z ≥ 0", (sp.Ne(x, 0), z >= 0), ()),
    (r", \quad a \ll L ; , L >> a ; \text{ при } a ≪ L", (), (a / L,)),
    (r"\text{ as } z \to \infty ; as z -> oo", (), (1 / z,)),
]


@pytest.mark.parametrize(("sign", "spelling"), [(sign, one) for sign in SIGNS for one in SIGNS[sign].split()])
def test_relations_and_their_conditions_read_back(sign, spelling):
    rng, session = random.Random(spelling), Session(PREPRINT)
    for spellings, conditions, small in CONDITIONS:
        meant, forms = rng.choice(SCALARS)
        left, value = filled(rng, meant, rng.choice(forms.split(" ; ")), 0)
        typed = f"{left} = L {spelling} a {rng.choice(spellings.split(' ; '))}"
        first = session.read(typed)
        for found in (first, session.read(first.read_as), session.read(first.latex)):
            assert (found.sides, found.relations) == ((value, L, a), ("=", sign)), typed
            assert (found.conditions, found.small) == (conditions, small), typed
