"""Assignments arranged into if and else, so that a compiled language computes only the branch that it takes."""

from dataclasses import dataclass

from sympy import Basic, Symbol

from plasmasym.engine.codegen.routine import Choice, operands

Steps = dict[Symbol, Basic | Choice]


@dataclass(frozen=True)
class Assign:
    symbol: Symbol
    value: Basic | Choice


@dataclass(frozen=True)
class If:
    symbols: list[Symbol]  # what both branches set
    condition: Basic
    yes: list["Assign | If"]
    no: list["Assign | If"]


def _places(steps: Steps, wanted: list[Symbol]) -> tuple[dict[Symbol, tuple | None], dict[Symbol, tuple]]:
    """The one branch that needs each step, or None; and the ``if`` that makes each choice.

    Choices on one condition share an ``if`` when as many choices lie between each of them and the results,
    since then none depends on another.
    """
    places: dict[Symbol, tuple | None] = dict.fromkeys(wanted)
    depths: dict[Symbol, int] = {}
    groups = {}
    for symbol, value in reversed(steps.items()):
        place, depth = places[symbol], depths.get(symbol, 0)
        needs = [(part, place) for part in operands(value)]
        if isinstance(value, Choice) and place is None:
            group = groups[symbol] = value.condition, depth
            sides = (value.condition, None), (value.yes, (group, True)), (value.no, (group, False))
            needs = [(part, side) for expr, side in sides for part in operands(expr)]
        for part, side in needs:
            places[part] = side if places.get(part, side) == side else None
            depths[part] = max(depths.get(part, 0), depth + isinstance(value, Choice))
    return places, groups


def _branch(steps: Steps, results: dict[Symbol, Basic]) -> list[Assign | If]:
    """One side of an ``if``. A value that only becomes a result is assigned to that result at once."""
    used = [symbol for value in (*steps.values(), *results.values()) for symbol in operands(value)]
    moved = {value for value in results.values() if value in steps and used.count(value) == 1}
    ends = {symbol: steps[value] if value in moved else value for symbol, value in results.items()}
    return arranged({symbol: value for symbol, value in steps.items() if symbol not in moved} | ends, list(results))


def arranged(steps: Steps, wanted: list[Symbol]) -> list[Assign | If]:
    places, groups = _places(steps, wanted)
    statements: list[Assign | If] = []
    done: set[Symbol] = set()

    def compute(symbol: Symbol) -> None:
        if symbol in done or symbol not in steps or places[symbol] is not None:
            return
        group = groups.get(symbol)
        choices = {
            x: value for x, value in steps.items() if isinstance(value, Choice) and group and groups.get(x) == group
        }
        yes, no = ({x: value for x, value in steps.items() if places[x] == (group, side)} for side in (True, False))
        values = [*choices.values(), *yes.values(), *no.values()] or [steps[symbol]]
        done.update([symbol, *choices])
        for part in (part for value in values for part in operands(value)):
            compute(part)
        if yes or no or len(choices) > 1 or any(not (c.yes.is_Atom and c.no.is_Atom) for c in choices.values()):
            first = _branch(yes, {x: choice.yes for x, choice in choices.items()})
            second = _branch(no, {x: choice.no for x, choice in choices.items()})
            statements.append(If(list(choices), choices[symbol].condition, first, second))
        else:
            statements.append(Assign(symbol, steps[symbol]))

    for symbol in steps:
        compute(symbol)
    return statements
