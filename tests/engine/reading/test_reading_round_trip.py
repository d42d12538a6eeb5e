"""A random expression, printed in each of the three notations, reads back as itself."""

import random

import pytest
import sympy as sp
from sympy.printing.str import StrPrinter

from derivations import symbols
from derivations.operators import Dot
from derivations.primitives import decaying_sqrt, scaled_e1
from derivations.quantities import Vector
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine import notation
from plasmasym.engine.reading.reader import read
from plasmasym.engine.reading.vetting import vet

STIX = (symbols.S_stix, symbols.D_stix, symbols.P_stix)  # typeset as bare letters, which need a result to explain them
SYMBOLS = [x for x in vars(symbols).values() if isinstance(x, sp.Symbol) and x not in STIX]
LEAVES = [Dot(x, x) if isinstance(x, Vector) else x for x in SYMBOLS]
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
