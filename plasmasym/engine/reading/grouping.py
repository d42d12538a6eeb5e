"""Finds the one reading of a term: how far a function or a root reaches, and what a slash divides by."""

from itertools import pairwise

from derivations.quantities import Vector
from plasmasym.engine.reading.limits import MAX_FUNCTIONS, plain_number, too_many_functions
from plasmasym.engine.reading.pieces import Piece, dimension, function_notation
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.spellings import CIRCULAR, HYPERBOLIC, OF_ANY_UNIT
from plasmasym.engine.reading.tree import Node, Unreadable, call, product, two_readings
from plasmasym.engine.reading.vocabulary import Habits


def grouped(pieces: list[Piece], habits: Habits) -> Node:
    row: list[Piece] = []
    for piece in pieces:
        if row and (joined := function_notation(row[-1], piece, habits)):
            row[-1] = joined
        else:
            row.append(piece)
    for left, right in pairwise(row):
        _check_neighbours(left, right)
    return _Row(row).term()


def _either(first: Node, second: Node) -> Unreadable:
    return two_readings(text(first), text(second))


def _is_vector(node: Node) -> bool:
    return isinstance((node.parts[0] if node.value == "conjugate" else node).value, Vector)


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
    if one.is_symbol("d") and str(left.first) == "d" and right.kind == "leaf" and other.kind == "symbol":
        raise Unreadable(f"'d' at column {left.first.column} starts a derivative; for a product, write · after it")
    if left.marks:
        return
    if right.kind == "leaf" and other.kind == "number" and (one.kind == "number" or left.touches(right)):
        raise two_readings(f"{text(one)}{text(other)} as one", text(product(one, right.node())), "write · or _")
    if one.kind == "number" and right.kind == "fraction" and all(part.kind == "number" for part in other.parts):
        raise _either(Node("sum", one, other), product(one, other))


class _Row:
    def __init__(self, pieces: list[Piece]) -> None:
        self.pieces = pieces[::-1]  # the next one is last

    def next_is(self, *names: str) -> bool:
        return bool(self.pieces) and self.pieces[-1].kind == "sign" and self.pieces[-1].name in names

    def adjoins(self) -> bool:
        """Whether another factor follows with no sign between."""
        return bool(self.pieces) and self.pieces[-1].kind != "sign"

    def term(self) -> Node:
        factors = [self.factor()]
        while self.pieces:
            sign = "" if self.adjoins() else self.pieces.pop().name
            following = self.signed()
            if sign == "/":
                top = product(*factors)
                if self.adjoins():
                    rest = self.factor()
                    raise _either(
                        Node("quotient", top, product(following, rest)), product(Node("quotient", top, following), rest)
                    )
                factors = [Node("quotient", top, following)]
            elif sign and _is_vector(factors[-1]) and _is_vector(following):
                if sign == "×":
                    raise Unreadable("a cross product is a vector; only scalar algebra is checked")
                factors[-1] = Node("dot", factors[-1], following)
            else:
                factors.append(following)
        return product(*factors)

    def signed(self) -> Node:
        negative = self.next_is("+", "-") and self.pieces.pop().name == "-"
        return Node("minus", self.factor()) if negative else self.factor()

    def factor(self, depth: int = 0) -> Node:
        piece = self.pieces.pop()
        if piece.kind == "function":
            return self.function(piece, depth)
        if piece.bare_exponent and str(piece.last) == "1" and self.next_is("/") and len(self.pieces) > 1:
            below, exponent = self.pieces[-2], piece.marks[-1]
            if exponent and below.inside and below.base().kind == "number":
                root = Node("power", piece.base(), Node("quotient", exponent, below.node()))
                raise _either(root, Node("quotient", piece.node(), below.node()))
        return piece.node()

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
            return head.with_marks(call(name, argument))

        if first.kind == "function":
            return applied(self.function(self.pieces.pop(), depth + 1))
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
            if not piece.inside or (run and piece.node().kind == "call" and piece.node().value == "exp"):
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
