"""``plasmasym list``."""

from math import isfinite
from typing import Annotated, Any

import typer

from plasmasym.cli.console import print_json, stdout


def _default(value: Any) -> Any:
    """JSON has no infinity. A default that follows another argument is text."""
    if not isinstance(value, int | float):
        return str(value)
    return value if isfinite(value) else None


def list_formulas(as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """List the formulas and the solvers."""
    from rich.table import Table

    from plasmasym.antennas.catalogue import CATALOGUE

    if as_json:
        entries = [
            {
                "name": name,
                "kind": f.kind,
                "summary": f.summary,
                "arguments": list(f.parameters),
                "defaults": {key: _default(x) for key, x in f.defaults.items()},
            }
            for name, f in CATALOGUE.evaluators.items()
        ]
        return print_json({"formulas": entries})
    table = Table(box=None, pad_edge=False)
    table.add_column("formula", style="bold", no_wrap=True)
    table.add_column("gives")
    for name, formula in CATALOGUE.evaluators.items():
        table.add_row(name, formula.summary)
    stdout.print(table)
    stdout.print("\nFor a formula's arguments and assumptions: plasmasym show NAME")
