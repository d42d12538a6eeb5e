"""Which trees are vectors, and how vectors multiply."""

from derivations.operators import is_vector as is_vector_valued
from plasmasym.engine.reading.tree import HOLE, Node, Unreadable, call, product, two_readings

_VECTORS = ("Grad", "Rot")
_SCALARS = ("Div", "Abs", "Flux", "ClosedFlux", "Circulation", "det", "trace")


def is_vector(node: Node) -> bool:
    if node.kind == "symbol" or (node.kind == "apply" and not isinstance(node.value, str)):
        return is_vector_valued(node.value)
    if node.kind == "written" and node.value is not None:
        return bool(node.value)
    if node.kind in ("cross", "dot", "indexed") or (node.kind == "call" and node.value in _VECTORS + _SCALARS):
        return node.kind == "cross" or node.value in _VECTORS
    if node.kind == "call":
        return is_vector(node.parts[-1])
    if node.kind in ("power", "list", "relation", "matrix", "apply"):
        return False
    return any(map(is_vector, node.parts if node.kind in ("sum", "product", "cases") else node.parts[:1]))


def joined(sign: str, left: Node, right: Node) -> Node:
    if right.kind == "call" and right.value == "Grad" and right.parts[0].kind == "hole" and sign != "×":
        return call("Along", left, HOLE)
    if sign == "×" and left.kind == "cross":
        raise two_readings("(a × b) × c", "a × (b × c)")
    return Node("cross" if sign == "×" else "dot", left, right)


def paired(shape: str, inside: Node) -> Node:
    """Two vectors side by side: in Russian print (ab) is their dot product, and [ab] their cross product."""
    if inside.kind == "minus":
        return Node("minus", paired(shape, inside.parts[0]))
    vectors = [factor for factor in inside.factors if is_vector(factor)]
    if len(vectors) != 2 or shape not in "([":
        return inside
    scalars = [factor for factor in inside.factors if not is_vector(factor)]
    return product(*scalars, joined("×" if shape == "[" else "·", *vectors))


class Factors:
    """The factors of a term so far. A dot or a cross waits for the next vector, since scalars commute."""

    def __init__(self, first: Node) -> None:
        self.all, self.waiting, self.last_product = [first], "", HOLE

    def add(self, sign: str, factor: Node) -> None:
        places = [place for place, node in enumerate(self.all) if is_vector(node)]
        if sign and (places or self.all[-1] is self.last_product):
            self.waiting = sign
        if not (self.waiting and is_vector(factor)):
            self.all.append(factor)
            return
        if places:
            left = self.all[places[-1]]
            is_bracketed = left is not self.last_product and left.kind == "cross"
            found = (
                Node("cross", left, factor)
                if is_bracketed and self.waiting == "×"
                else joined(self.waiting, left, factor)
            )
            self.all[places[-1]] = found
        elif self.waiting == "×" and self.all[-1] is self.last_product:  # a·b × c can only be a·(b × c)
            first, second = self.all[-1].parts
            self.all[-1] = found = Node("dot", first, Node("cross", second, factor))
        else:
            raise Unreadable("three vectors are joined by dots; add brackets")
        self.waiting, self.last_product = "", found
