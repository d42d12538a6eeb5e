"""``plasmasym show``."""

import re
from collections.abc import Iterable
from typing import Annotated

import typer

from plasmasym.cli.console import stdout

_EQUATION_NUMBER = re.compile(r"\s*\(?\s*([Ii]+\.|\d)")


def show(
    name: Annotated[str, typer.Argument(help="A formula's name, or a number such as I.57.")],
    steps: Annotated[bool, typer.Option("--steps", help="Show every step from the premises as well.")] = False,
) -> None:
    """Show a formula, or an equation with its verdict."""
    if _EQUATION_NUMBER.match(name):
        from plasmasym.cli.audit import show_equation

        show_equation(name, steps)
    else:
        _show_formula(name, steps)


def _show_formula(name: str, steps: bool) -> None:
    from derivations.quantities import QUANTITIES
    from plasmasym.antennas.catalogue import find
    from plasmasym.cli.blackboard import print_steps
    from plasmasym.engine.notation import text
    from plasmasym.engine.numerics.formula import Formula

    formula = find(name)
    stdout.print(formula.name, style="bold")
    stdout.print(" ".join(formula.description.split()))
    if formula.equations:
        stdout.print(f"In the preprint: {', '.join(f'({number})' for number in formula.equations)}")
    if isinstance(formula, Formula):
        _section("Result", [(text(r.symbol), "=", text(expr)) for r, expr in formula.expressions.items()])
    _section("Returns", [(r.name, text(r.symbol), r.unit, r.meaning) for r in formula.results])
    _section(
        "Arguments",
        [
            (f"{key}={formula.defaults[key]}" if key in formula.defaults else key, text(p.symbol), p.unit, p.help)
            for key, p in formula.parameters.items()
        ],
    )
    definitions = formula.definitions if isinstance(formula, Formula) else {}
    _section(
        "Where",
        [
            (
                text(symbol),
                "=",
                f"{float(value):.12g}" if value.is_number else text(value),
                QUANTITIES[symbol].unit,
                QUANTITIES[symbol].meaning,
            )
            for symbol, value in reversed(definitions.items())
        ],
    )
    _section("Assumes, and tests, that", [("-", a.text) for a in formula.assumptions if a.condition is not None])
    _section("Assumes, but cannot test, that", [("-", a.text) for a in formula.assumptions if a.condition is None])
    if isinstance(formula, Formula) and steps:
        print_steps(formula.derivations)
    elif isinstance(formula, Formula):
        stdout.print(f"\nFor its derivation: plasmasym show {formula.name} --steps", style="dim")


def _section(title: str, rows: Iterable[tuple[str, ...]]) -> None:
    from rich.padding import Padding
    from rich.table import Table

    table = Table.grid(padding=(0, 1))
    for row in rows:
        table.add_row(*row)
    for column in table.columns:
        column.overflow = "fold"  # an ellipsis would drop part of a formula
    if table.rows:
        stdout.print(f"\n{title}", style="bold")
        stdout.print(Padding(table, (0, 0, 0, 2), expand=False))
