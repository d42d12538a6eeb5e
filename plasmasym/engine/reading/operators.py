"""Derivatives and operators. Until an operator is given something to act on, it has a hole in that place."""

from derivations.coordinates import COORDINATES
from derivations.quantities import QUANTITIES
from plasmasym.engine.reading.limits import MAX_ORDER, plain_number, too_large
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.tree import HOLE, Node, Unreadable, product, symbol
from plasmasym.engine.reading.vocabulary import Vocabulary


def is_operator(node: Node) -> bool:
    return node.kind != "differential" and (node.kind == "hole" or any(map(is_operator, node.parts)))


def acting(operator: Node, operand: Node) -> Node:
    """In (d²/dz² + k²) f, a term with no hole multiplies."""
    if operator.kind in ("sum", "minus"):
        return Node(operator.kind, *(acting(term, operand) for term in operator.parts))
    if operator.kind == "power" and (times := plain_number(operator.parts[1])) in range(1, 5) and is_operator(operator):
        for _ in range(int(times or 0)):
            operand = acting(operator.parts[0], operand)
        return operand
    if not is_operator(operator):
        return product(*operator.factors, operand)
    if operator.kind == "hole":
        return operand
    if operator.kind in ("power", "quotient") and is_operator(operator.parts[operator.kind == "quotient"]):
        raise Unreadable(f"the operator {text(operator)} has no meaning that we know")
    parts = (acting(part, operand) if is_operator(part) else part for part in operator.parts)
    return operator.of(*parts)


def variables_of(differential: Node) -> list[Node]:
    """dz² is z twice."""
    (variable,), times = differential.parts, 1
    if variable.kind == "power" and (power := plain_number(variable.parts[1])) and power.denominator == 1:
        variable, times = variable.parts[0], int(power)
    if variable.kind not in ("symbol", "indexed") or differential.value != 1 or times < 1:
        raise Unreadable(f"a derivative must be taken by one symbol, not by {text(variable)}")
    if times > MAX_ORDER:
        raise too_large("the order of a derivative", MAX_ORDER)
    return [variable] * times


def ratio(top: Node, bottom: Node) -> Node:
    """A quotient, or a derivative if it is one of differentials."""
    below = [factor for factor in bottom.factors if factor.kind == "differential"]
    if top.kind == "minus" and below:
        return Node("minus", ratio(top.parts[0], bottom))
    above = [place for place, factor in enumerate(top.factors) if factor.kind == "differential"]
    if not below:
        return Node("quotient", top, bottom)
    variables = [variable for differential in reversed(below) for variable in variables_of(differential)]
    if len(above) != 1 or top.factors[above[0]].value != len(variables):
        raise Unreadable(f"the orders above and below differ in the derivative by {text(variables[0])}")
    before, (differential, *after) = top.factors[: above[0]], top.factors[above[0] :]
    found = product(*before, Node("derivative", product(*differential.parts, *after), *variables))
    others = [factor for factor in bottom.factors if factor.kind != "differential"]
    return Node("quotient", found, product(*others)) if others else found


def slope(function: Node, order: int) -> Node:
    """J₀′(kr) is the derivative by the whole argument."""
    *others, point = function.parts
    variable = point if point.kind == "symbol" and point.value in COORDINATES else symbol(COORDINATES[0])
    found = Node("derivative", function.of(*others, variable), *[variable] * order)
    return found if variable is point else Node("at", found, variable, point)


def moves(node: Node, operator: Node) -> bool:
    """Whether the operator may fail to take this for a constant."""
    variables = {x.value for part in operator.walk() if part.kind == "derivative" for x in part.parts[1:]}
    if node.has("apply", "indexed") or variables - set(COORDINATES):
        return not node.is_constant
    symbols = [x for part in node.walk() if part.kind == "symbol" for x in part.value.free_symbols]
    is_field = (x not in QUANTITIES or QUANTITIES[x].varies or QUANTITIES[x].unit in ("V/m", "A/m") for x in symbols)
    return any(is_field) and not (variables and set(symbols) <= set(COORDINATES) - variables)


def only_variable(node: Node, what: str, vocabulary: Vocabulary) -> Node:
    """The variable that a prime, a bare differential or a pair of bounds leaves unnamed."""
    found = {part.value for part in node.walk() if part.kind == "symbol" and part.value in COORDINATES}
    for part in node.walk():
        usual = [
            x for (head, x), meant in vocabulary.habits.functions.items() if part.is_symbol(head) and meant == head
        ]
        found |= {x for x in map(vocabulary.find, usual) if x in COORDINATES}
    if len(found) != 1:
        raise Unreadable(f"{what} of {text(node)} does not say its variable; write it as d/dx")
    return symbol(found.pop())


def settled(sides: tuple[Node, ...], vocabulary: Vocabulary) -> tuple[Node, ...]:
    """With derivatives for the primes, and for the differentials of an equation such as d(x²) = 2x dx."""
    bare = [node.parts[0] for side in sides for node in side.walk() if node.kind == "differential"]

    def derivative(node: Node) -> Node | None:
        if node.kind not in ("primed", "differential"):
            return None
        operand = node.parts[0].replaced(derivative)
        if node.kind == "primed":
            variable = node.parts[1] if node.parts[1:] else only_variable(operand, "the prime", vocabulary)
            return Node("derivative", operand, *[variable] * node.value)
        if node.value != 1 or operand is HOLE:
            raise Unreadable("a differential stands outside a derivative and an integral")
        running = vocabulary.running or only_variable(product(*bare), "the differential", vocabulary).value
        return Node("derivative", operand, symbol(running))

    if bare and not all(side.value == "0" or _is_first_degree(side) for side in sides):
        raise Unreadable("a differential stands outside a derivative and an integral; for a product, write · after d")
    return tuple(side.replaced(derivative) for side in sides)


def _is_first_degree(node: Node) -> bool:
    if node.kind in ("sum", "minus"):
        return all(map(_is_first_degree, node.parts))
    inside = [part for part in node.parts if part.has("differential")]
    is_factor = node.kind in ("product", "dot", "cross") or (node.kind == "quotient" and inside == [node.parts[0]])
    return node.kind == "differential" or (is_factor and len(inside) == 1 and _is_first_degree(inside[0]))
