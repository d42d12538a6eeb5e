"""Functions as a program calls them: diff(f, x), integrate(f, (x, 0, 1)), besselj(0, x)."""

from plasmasym.engine.reading.limits import MAX_ORDER, plain_number, too_large
from plasmasym.engine.reading.spellings import ARGUMENTS
from plasmasym.engine.reading.tree import Node, Unreadable, call

_EXAMPLES = {
    "derivative": "diff(f, x) or diff(f, x, 2)",
    "integral": "integrate(f, x) or integrate(f, (x, a, b))",
    "series": "Sum(f, (n, 1, N))",
    "products": "Product(f, (n, 1, N))",
    "limit": "limit(f, x, a)",
    "cases": "Piecewise((a, x < 0), (b, x >= 0))",
}


def as_programmed(name: str, first: Node, *others: Node) -> Node:
    if name in _EXAMPLES:
        if not (found := others and _calculus(name, first, list(others))) and name != "cases":
            raise Unreadable(f"write it as {_EXAMPLES[name]}")
        return found or _cases([first, *others])
    if name == "Matrix":
        return first if first.kind == "matrix" else Node("matrix", first, *others, value=(1 + len(others), 1))
    if name not in ("Min", "Max") and 1 + len(others) != ARGUMENTS.get(name, 1):
        raise Unreadable(f"{name} takes {'two arguments' if name in ARGUMENTS else 'one argument, not a list'}")
    if name in ("Min", "Max") and not others:
        raise Unreadable(f"{name.lower()} takes a list of values in brackets")
    return Node(name, first, *others) if name in ("dot", "cross") else call(name, first, *others)


def _cases(pairs: list[Node]) -> Node:
    if not all(pair.kind == "list" and len(pair.parts) == 2 for pair in pairs):
        raise Unreadable(f"write it as {_EXAMPLES['cases']}")
    return Node("cases", *(part for pair in pairs for part in pair.parts))


def _calculus(name: str, body: Node, others: list[Node]) -> Node | None:
    if name == "limit":
        return Node(name, body, *others, value="") if len(others) == 2 else None
    if name == "derivative":
        variables: list[Node] = []
        for other in (x for given in others for x in (given.parts if given.kind == "list" else [given])):
            if (times := plain_number(other)) is not None and not 0 < times <= MAX_ORDER:
                raise too_large("the order of a derivative", MAX_ORDER)
            variables += variables[-1:] * (int(times) - 1) if times else [other]
        return Node(name, body, *variables) if variables else None
    for other in others:
        bounds = other.parts if other.kind == "list" else (other,)
        if name == "cases" or len(bounds) not in ((1, 3) if name == "integral" else (3,)):
            return None
        body = Node(name, body, *bounds)
    return body
