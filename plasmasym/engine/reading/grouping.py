"""Finds the one reading of a term: how far a function or a root reaches, and what a slash divides by."""

from collections.abc import Callable
from itertools import pairwise

from derivations.coordinates import COORDINATES
from plasmasym.engine.reading import integrals
from plasmasym.engine.reading.limits import (
    MAX_FUNCTIONS,
    MAX_OPERATORS,
    MAX_ORDER,
    plain_number,
    too_large,
    too_many_functions,
)
from plasmasym.engine.reading.operators import acting, is_operator, moves, only_variable, ratio, slope, variables_of
from plasmasym.engine.reading.pieces import Piece, dimension, function_notation
from plasmasym.engine.reading.programs import as_programmed
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.spellings import CIRCULAR, HYPERBOLIC, OF_ANY_UNIT
from plasmasym.engine.reading.tree import HOLE, Node, Unreadable, call, product, two_readings
from plasmasym.engine.reading.vectors import Factors
from plasmasym.engine.reading.vocabulary import Vocabulary


def grouped(pieces: list[Piece], vocabulary: Vocabulary) -> Node:
    row: list[Piece] = []
    for piece in pieces:
        if row and not _is_variable(row) and (joined := function_notation(row[-1], piece, vocabulary)):
            row[-1] = joined
        else:
            row.append(piece)
    for left, right in pairwise(row):
        _check_neighbours(left, right)
    return Row(row, vocabulary).term()


def _is_variable(row: list[Piece]) -> bool:
    """In ∫ dx (1 + x) the bracket is no argument of x."""
    return (
        len(row) > 1 and row[-2].kind == "differential" and bool(row[-1].inside) and row[-1].base().value in COORDINATES
    )


def _either(first: Node, second: Node) -> Unreadable:
    return two_readings(text(first), text(second))


def _check_neighbours(left: Piece, right: Piece) -> None:
    """Refuse what looks like a product, and is as likely something else."""
    if not left.inside or not right.inside:
        return
    one, other = left.base(), right.base()
    for piece, node in ((left, one), (right, other)):
        if piece.name == "{" and node.kind == "sum" and left.first.type == "LEAF":
            raise two_readings(f"({text(node)}) in brackets", "no brackets, as TeX shows it", "write ( )")
    if left.bare_exponent and left.touches(right) and (exponent := left.marks[-1]) and plain_number(exponent) is None:
        longer = left.marked(product(exponent, right.node()), right.last)
        whole = Piece(left.kind, left.first, right.last, left.inside, marks=longer.marks[-1:])
        raise _either(whole.node(), product(left.node(), right.node()))
    if left.name == "(" and not left.marks and right.kind == "leaf" and other.kind == "number" and left.touches(right):
        raise _either(Node("power", one, other), product(one, other))  # a pasted power that has dropped
    if left.kind != "leaf":
        return
    if left.marks:
        return
    if right.kind == "leaf" and other.kind == "number" and (one.kind == "number" or left.touches(right)):
        raise two_readings(f"{text(one)}{text(other)} as one", text(product(one, right.node())), "write · or _")
    if one.kind == "number" and right.kind == "fraction" and all(part.kind == "number" for part in other.parts):
        raise _either(Node("sum", one, other), product(one, other))


INTEGRALS = {"∫": 1, "∮": 1, "∬": 2, "∭": 3}
_ANY = ("leaf", "brackets", "fraction", "root", "overline", "function", "differential", "prefix", "big")


class Row:
    def __init__(self, pieces: list[Piece], vocabulary: Vocabulary) -> None:
        self.pieces, self.vocabulary = pieces[::-1], vocabulary  # the next one is last

    def next_is(self, *names: str) -> bool:
        return bool(self.pieces) and self.pieces[-1].kind == "sign" and self.pieces[-1].name in names

    def adjoins(self, *kinds: str) -> bool:
        """Whether another factor, of one of these kinds if any are given, follows with no sign between."""
        return bool(self.pieces) and self.pieces[-1].kind in (kinds or _ANY)

    def term(self, is_done: Callable[[list[Node]], bool] = lambda factors: False) -> Node:
        factors = Factors(self.factor())
        while self.pieces and not is_done(factors.all):
            if self.pieces[-1].kind == "at":
                factors = Factors(self.evaluated(product(*factors.all), *self.pieces.pop().first.value))
            elif (sign := "" if self.adjoins() else self.pieces.pop().name) == "/":
                factors = Factors(self.divided(product(*factors.all)))
            else:
                factors.add(sign, self.signed())
        return product(*factors.all)

    def divided(self, top: Node) -> Node:
        bottom = self.signed()
        if bottom.has("differential"):
            order = sum(x.value for x in top.factors if x.kind == "differential")
            while self.adjoins("differential") and sum(len(variables_of(x)) for x in bottom.factors) < order:
                bottom = product(*bottom.factors, self.factor())
            return self.acted(ratio(top, bottom))
        if self.adjoins() and not self.adjoins("differential"):
            rest = self.factor()
            raise _either(Node("quotient", top, product(bottom, rest)), product(Node("quotient", top, bottom), rest))
        return Node("quotient", top, bottom)

    def evaluated(self, body: Node, low: Node | None, high: Node | None) -> Node:
        """f|_{x=0}, or F|_a^b."""
        ends = [x for x in (high, low) if x]
        named = [x.parts[0] for x in ends if x.kind == "relation"]
        variable = named[0] if named else only_variable(body, "the bounds", self.vocabulary)
        first, *rest = (Node("at", body, variable, x.parts[-1] if x.kind == "relation" else x) for x in ends)
        return Node("sum", first, Node("minus", *rest)) if rest else first

    def acted(self, operator: Node) -> Node:
        """An operator acts on all the factors side by side that follow it, unless it might stop at the first."""
        if not is_operator(operator) or not self.adjoins() or self.adjoins("differential"):
            return operator
        run: list[Node] = []
        may_stop = False
        while self.adjoins() and not self.adjoins("differential"):
            moving = [x for x in run if moves(x, operator)]
            piece, factor = self.pieces[-1], self.factor()
            if len(moving) == 1 and may_stop and moves(factor, operator):
                raise _either(acting(operator, product(*run, factor)), product(acting(operator, product(*run)), factor))
            if not moving:
                may_stop = piece.kind == "brackets" or (
                    factor.kind in ("symbol", "apply") and factor.value not in COORDINATES
                )
            run.append(factor)
        operand = product(*run)
        if self.next_is("/") and len(self.pieces) > 1 and (below := self.pieces[-2]).inside:
            if not moves(operand, operator):  # ∇ 1/R
                self.pieces.pop()
                operand = Node("quotient", operand, self.factor())
            elif moves(below.node(), operator):
                whole, part = Node("quotient", operand, below.node()), acting(operator, operand)
                raise _either(acting(operator, whole), Node("quotient", part, below.node()))
        if operator.value == "Laplacian" and operand.kind == "symbol" and operand.value in COORDINATES:
            raise two_readings(f"the Laplacian of {text(operand)}", "a change in it", "write ∇², or declare a symbol")
        return acting(operator, operand)

    def big(self, piece: Piece) -> Node:
        """An integral reaches to its differentials, and a sum or a limit to the end of the term."""
        signs = [piece.first.value]
        while signs[0][0] in INTEGRALS and self.adjoins("big") and self.pieces[-1].first.value[0] in INTEGRALS:
            signs.append(self.pieces.pop().first.value)
        if not self.adjoins():
            raise Unreadable(f"nothing stands under '{piece.first}' at column {piece.first.column}; put it in brackets")
        kind, low, high = signs[0]
        if kind in INTEGRALS:
            wanted, leads = sum(INTEGRALS[sign[0]] for sign in signs), self.adjoins("differential")

            def is_done(factors: list[Node]) -> bool:
                found = integrals.differentials(product(*factors))
                is_whole = len(found) >= wanted or any(map(integrals.element, found))
                return is_whole and not leads and factors[-1].kind in ("differential", "dot")

            return integrals.integral(signs, self.term(is_done), self.vocabulary)
        if (
            not low
            or low.kind != "relation"
            or low.value[0] != ("→" if kind == "limit" else "=")
            or not (high or kind == "limit")
        ):
            example = "lim_{x → 0}" if kind == "limit" else "∑_{n=1}^{N}"
            raise Unreadable(f"'{piece.first}' at column {piece.first.column} needs its variable and bounds: {example}")
        side = "".join(low.value[1:]) if kind == "limit" else None
        return Node(kind, self.term(), *low.parts, *filter(None, [high]), value=side)

    def differential(self, piece: Piece, depth: int) -> Node:
        order = plain_number(piece.marks[0]) if piece.marks and piece.marks[0] else 1
        if order not in range(1, MAX_ORDER + 1):
            raise Unreadable(f"the order of a derivative must be a whole number, up to the limit of {MAX_ORDER}")
        operand = self.factor(depth + 1) if self.adjoins() and not self.adjoins("differential") else HOLE
        return Node("differential", operand, value=int(order or 1))

    def signed(self) -> Node:
        negative = self.next_is("+", "-") and self.pieces.pop().name == "-"
        return Node("minus", self.factor()) if negative else self.factor()

    def factor(self, depth: int = 0) -> Node:
        piece = self.pieces.pop()
        if piece.kind == "function":
            return self.function(piece, depth)
        if sum(not other.inside and other.kind in _ANY[6:] for other in self.pieces) > MAX_OPERATORS:
            raise too_large("the count of operators in one term", MAX_OPERATORS)
        if piece.kind in ("differential", "big"):
            return self.big(piece) if piece.kind == "big" else self.differential(piece, depth)
        if piece.kind == "prefix":
            return self.acted(piece.first.value)
        if piece.bare_exponent and str(piece.last) == "1" and self.next_is("/") and len(self.pieces) > 1:
            below, exponent = self.pieces[-2], piece.marks[-1]
            if exponent and below.inside and below.base().kind == "number":
                root = Node("power", piece.base(), Node("quotient", exponent, below.node()))
                raise _either(root, Node("quotient", piece.node(), below.node()))
        return self.acted(piece.node())

    def function(self, head: Piece, depth: int) -> Node:
        if depth > MAX_FUNCTIONS:
            raise too_many_functions()
        if not self.adjoins():
            raise Unreadable(f"'{head.first}' at column {head.first.column} has no argument; put it in brackets")
        name, first = "sqrt" if head.name == "√" else head.name, self.pieces[-1]

        def applied(argument: Node) -> Node:
            power = head.marks[0] if head.marks else None
            if power and plain_number(power) == -1 and name in (*CIRCULAR, *HYPERBOLIC, "log"):
                inverse = call("exp" if name == "log" else f"a{name}", argument)
                raise _either(inverse, Node("quotient", Node("number", value="1"), call(name, argument)))
            _, *order, primes = head.first.value if isinstance(head.first.value, tuple) else (name, 0)
            found = as_programmed(name, *order, *(argument.parts if argument.kind == "list" else [argument]))
            return head.with_marks(slope(found, primes) if primes else found)

        if not first.inside or (first.kind == "leaf" and first.base().kind == "matrix"):
            return applied(self.factor(depth + 1))
        is_tex_log = name == "log" and head.first.startswith("\\") and first.name != "{"
        if any(first.marks) and (head.name == "√" or is_tex_log):
            raise _either(first.with_marks(applied(first.base())), applied(first.node()))
        if first.kind == "brackets" and (first.name != "|" or len(self.run()) == 1):  # ln |k|L may go on
            return self.pieces.pop().with_marks(applied(first.base()))
        run = self.run()
        if len(run) == 1 and any(first.marks) and name not in OF_ANY_UNIT and run[0].kind == "power":
            raise _either(first.with_marks(applied(first.base())), applied(run[0]))
        if head.name == "√":
            unsure = len(run) > 1 and self.pieces[-2].kind == "leaf" and first.touches(self.pieces[-2])
            lengths = [1, 2] if unsure else [1]
        else:
            lengths = sorted({1, len(run)}) if name in OF_ANY_UNIT else _argument_lengths(run)
        if len(lengths) > 1:
            raise _either(*(product(applied(product(*run[:n])), *run[n:]) for n in lengths[:2]))
        argument = product(*run[: lengths[0]])
        del self.pieces[-lengths[0] :]
        if name in CIRCULAR and argument.is_constant and self.adjoins():
            rest = self.factor(depth + 1)  # as in cos π cos θ
            raise _either(applied(product(argument, rest)), product(applied(argument), rest))
        if name not in OF_ANY_UNIT and self.next_is("/", "·", "×") and len(self.pieces) > 1:
            kind = "quotient" if self.next_is("/") else "product"
            after = self.pieces[-2]
            if after.inside and not _ends_argument(argument, kind, after.node()):
                raise _either(applied(Node(kind, argument, after.node())), Node(kind, applied(argument), after.node()))
        return applied(argument)

    def run(self) -> list[Node]:
        """The factors side by side that come next, up to a function or an exponential."""
        run: list[Node] = []
        for piece in reversed(self.pieces):
            if not piece.inside or (run and piece.node().has("hole", "differential", "derivative")):
                break
            if run and piece.node().kind == "call" and piece.node().value == "exp":
                break
            run.append(piece.node())
        return run


def _argument_lengths(run: list[Node]) -> list[int]:
    """How many factors could be the argument of a function, which has no unit: kL in sin kL, θ in sin θ R."""
    if len(run) > 12:
        return [1, len(run)]
    starts = {n: product(*run[:n]) for n in range(1, len(run))}
    shorter = [n for n, start in starts.items() if not start.is_constant and dimension(start) == 1]
    if not shorter and len(run) > 1 and run[0].value == "Abs" and dimension(product(*run)) != 1:
        return [1, len(run)]
    return shorter if shorter and dimension(product(*run)) not in (1, None) else [*shorter, len(run)]


def _ends_argument(argument: Node, kind: str, after: Node) -> bool:
    """Whether an argument without brackets surely ends before a sign: sin θ/R does, sin θ/2 and ln L/a don't."""
    if dimension(argument) != 1:
        return False
    return (kind == "product" and not argument.is_constant) or after.value == "exp" or dimension(after) not in (1, None)
