"""An integral, from its signs and all that stands under them."""

from collections.abc import Sequence
from itertools import permutations

from derivations.coordinates import phi, theta
from plasmasym.engine.reading.operators import only_variable
from plasmasym.engine.reading.pieces import dimension
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.tree import Node, Unreadable, call, number, product, symbol, two_readings
from plasmasym.engine.reading.vectors import is_vector
from plasmasym.engine.reading.vocabulary import Vocabulary

Sign = tuple[str, Node | None, Node | None]  # its shape and its bounds
_PI = Node("constant", value="pi")


def differentials(node: Node) -> list[Node]:
    """Those that are factors of a term, even above a fraction's line or in a dot product."""
    if node.kind == "differential":
        return [node]
    inner = (
        node.parts if node.kind in ("product", "dot", "minus") else node.parts[:1] if node.kind == "quotient" else ()
    )
    return [found for part in inner for found in differentials(part)]


def without(node: Node, taken: Sequence[Node]) -> Node:
    if not any(node is x or node.has("differential") for x in taken):
        return node
    if any(node is x for x in taken):
        return number(1)
    if node.kind in ("product", "dot") and any(part is x for part in node.parts for x in taken):
        return product(*(without(part, taken) for part in node.parts if not any(part is x for x in taken)))
    return node.of(*(without(part, taken) for part in node.parts))


def element(differential: Node) -> str:
    """The letter of an element of volume, surface, line or solid angle; nothing for an ordinary variable."""
    (variable,) = differential.parts
    name = getattr(variable.value, "name", "") if variable.kind == "symbol" else ""
    if differential.value == 3 or name in ("V", "V'"):
        return "V'" if name.endswith("'") else "V"
    if is_vector(variable):
        return {"S": "S→", "A": "S→", "a": "S→", "l": "l→", "ell": "l→", "r": "l→", "R": "l→"}.get(name, "?")
    return name if name in ("S", "Omega") else ""


def _over_region(signs: Sequence[Sign], body: Node, kind: str, is_dotted: bool) -> Node:
    shape, low, high = signs[0]
    if high is not None and not (kind[0] == "V" and high.has("constant") and low and low.has("constant")):
        raise Unreadable("an integral over a volume, a surface or all directions takes no bounds")
    if kind == "Omega":
        inner = Node("integral", product(*body.factors, call("sin", symbol(theta))), symbol(theta), number(0), _PI)
        return Node("integral", inner, symbol(phi), number(0), product(number(2), _PI))
    names = {"V": "OverVolume", "V'": "OverSource", "S": "OverSurface", "S→": "Flux"}
    names = {"S→": "ClosedFlux", "l→": "Circulation", "S": "ClosedFlux"} if shape == "∮" else names
    normal = body.parts[1] if body.kind == "dot" and body.parts[1].is_symbol("n") else None
    if kind == "S" and normal:
        return call("ClosedFlux" if shape == "∮" else "Flux", body.parts[0])
    if kind not in names or is_dotted != kind.endswith("→") or (kind, shape) == ("S", "∮"):
        raise Unreadable("of integrals over a region we read ∫f dV, ∫f dS, ∫F·dS, ∮F·dS, ∮F·dl and ∫f dΩ")
    return call(names[kind], body)


def _fits(sign: Sign, variable: Node) -> bool:
    bounds = [x for x in sign[1:] if x is not None and x.value != "0" and not any(y.value == "oo" for y in x.walk())]
    return all(dimension(bound) in (None, dimension(variable)) or dimension(variable) is None for bound in bounds)


def integral(signs: Sequence[Sign], under: Node, vocabulary: Vocabulary) -> Node:
    """The first differential goes with the last sign, unless the units of the bounds allow only another order."""
    taken = differentials(under)
    body = without(under, taken)
    if len(taken) == 1 and (kind := element(taken[0])):
        if kind in ("V", "S") and any(x.signature == taken[0].parts[0].signature for x in body.walk()):
            raise two_readings(f"d{kind} as an element of a region", f"{kind} as a variable", "use another letter")
        is_dotted = any(x.kind == "dot" and taken[0] in x.parts for x in under.walk())
        return _over_region(signs, body, kind, is_dotted)
    signs = [sign for sign in signs for _ in range({"∬": 2, "∭": 3}.get(sign[0], 1))]
    if len(taken) != len(signs) or any(x.value != 1 or element(x) for x in taken):
        advice = "; put a sum under it in brackets" * (not taken)
        raise Unreadable(f"the integral of {text(body)} needs one differential, such as dx, for each sign{advice}")
    variables = []
    for (variable,) in (x.parts for x in taken):
        if variable.kind != "symbol" or (vocabulary.running and not variable.value.is_real):  # as in ∫ f d(ln x)
            inner = symbol(vocabulary.running) if vocabulary.running else only_variable(variable, "d", vocabulary)
            body, variable = product(*body.factors, Node("derivative", variable, inner)), inner
        variables.append(variable)
    orders = (order for order in permutations(reversed(signs)) if all(map(_fits, order, variables)))
    for (shape, low, high), variable in zip(next(orders, reversed(signs)), variables, strict=True):
        if (low is None) != (high is None) or shape == "∮":
            raise Unreadable(f"the integral over {text(variable)} needs both its bounds, or none")
        body = Node("integral", body, variable, *filter(None, (low, high)))
    return body
