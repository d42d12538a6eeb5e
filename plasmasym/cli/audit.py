"""`plasmasym audit`, and `plasmasym show` for an equation's number."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer
from rich.table import Table
from rich.text import Text

from plasmasym.cli.console import print_json, stderr, stdout
from plasmasym.cli.steps import print_steps

if TYPE_CHECKING:
    from plasmasym.preprint import Equation

COLOURS = {"wrong": "bold red", "undecided": "magenta", "approximate": "yellow", "holds": "green"}


def _verdict(verdict: str) -> Text:
    return Text(verdict, COLOURS.get(verdict, "dim"))


def _judged(numbers: list[str]) -> list["Equation"]:
    from rich.progress import MofNCompleteColumn, Progress

    from plasmasym.preprint import equation

    if not stderr.is_terminal and len(numbers) > 1:
        stderr.print(f"Deriving and judging {len(numbers)} equations...")
    found = []
    columns = (*Progress.get_default_columns()[:2], MofNCompleteColumn())
    with Progress(*columns, console=stderr, transient=True, disable=not stderr.is_terminal) as progress:
        task = progress.add_task("", total=len(numbers))
        for number in numbers:
            progress.update(task, description=f"Deriving and judging ({number})".ljust(30))
            found.append(equation(number))
            progress.advance(task)
    return found


def _print_table(equations: list["Equation"]) -> None:
    from plasmasym.judge.verdicts import Verdict
    from plasmasym.preprint.audit import derived_text

    table = Table(box=None, pad_edge=False)
    for heading in ("No.", "Verdict"):
        table.add_column(heading, no_wrap=True)
    table.add_column("Equation, as transcribed", overflow="fold")
    for found in equations:
        lines = Text(found.title)
        notes = [found.diagnosis, found.counterexample]
        notes += [f"derived: {form}" for form in derived_text(found)] if found.verdict == "wrong" else []
        notes += [f"only if {limit}" for limit in found._caveats]
        for note in filter(None, notes):
            lines.append(f"\n{note}", "dim")
        table.add_row(found.id, _verdict(found.verdict), lines)
    stdout.print(table)
    counts = Counter(found.verdict for found in equations)
    summary = ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
    stdout.print(f"\n{len(equations)} equation{'s' * (len(equations) != 1)}: {summary}", style="bold")
    stdout.print(f"For the readings, assumptions and steps of one: plasmasym show {equations[-1].id}")


def audit(
    numbers: Annotated[list[str] | None, typer.Argument(help="Equations such as I.57 or 2.31; all by default.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")] = False,
) -> None:
    """Derive the preprint's equations, and judge them as transcribed."""
    from plasmasym.preprint.entries import entries, find

    equations = _judged(list(dict.fromkeys(find(number).id for number in numbers or entries())))
    if as_json:
        print_json({"equations": [found._as_json() for found in equations]})
    else:
        _print_table(equations)


def show_equation(number: str) -> None:
    from plasmasym.preprint import equation
    from plasmasym.preprint.audit import derived_text, stated_text

    found = equation(number)
    stdout.print(f"({found.id}) {found.title}\n", style="bold")
    rows: dict[str, list[str] | list[Text]] = {
        "verdict": [_verdict(found.verdict).append(f" ({found.method})", "none")],
        "why": [found.diagnosis, found.counterexample],
        "transcribed": [found.transcribed],
        "readings": [f"{reading['transcribed']}  as  {reading['read_as']}" for reading in found.readings],
        "read as": stated_text(found),
        "derived": derived_text(found),
        "assumes": found.assumptions,
        "evaluate": [f"plasmasym show {found.formula}"] if found.formula else [],
    }
    table = Table.grid(padding=(0, 2))
    table.add_column(style="dim", no_wrap=True)
    table.add_column(overflow="fold")
    for label, lines in rows.items():
        for place, line in enumerate(line for line in lines if line):
            table.add_row("" if place else label, line)
    stdout.print(table)
    print_steps(found._derivations)
