"""`plasmasym audit`, and `plasmasym show` for an equation's number."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.table import Table
from rich.text import Text

from plasmasym.cli.blackboard import print_steps
from plasmasym.cli.console import print_json, stderr, stdout
from plasmasym.engine.files.folders import check_file, write_file

if TYPE_CHECKING:
    from plasmasym.engine.audit.outcome import Equation

COLOURS = {"wrong": "bold red", "undecided": "magenta", "approximate": "yellow", "holds": "green"}


def _verdict(verdict: str) -> Text:
    return Text(verdict, COLOURS.get(verdict, "dim"))


def _letters(latex: str) -> str:
    """The few signs of a reading, without LaTeX's markup."""
    from latex2mathml.symbols_parser import convert_symbol

    latex = re.sub(r"\\(?:text|operatorname|vec)\{(.*?)\}", r"\1", latex)
    latex = re.sub(r"\\[a-zA-Z]+", lambda name: chr(int(x, 16)) if (x := convert_symbol(name[0])) else name[0], latex)
    return " ".join(re.sub(r"[{}]|\\[ ,]", "", latex).split())


def _readings(found: "Equation") -> list[str]:
    return [f"{_letters(reading['transcribed'])} as {_letters(reading['read_as'])}" for reading in found.readings]


def _judged(numbers: list[str]) -> list["Equation"]:
    from rich.progress import track

    from plasmasym.preprint.paper import PREPRINT

    doing = f"Deriving and judging {len(numbers)} equation{'s' * (len(numbers) != 1)}"
    if not stderr.is_terminal:
        stderr.print(f"{doing}...")
    return list(
        track(
            PREPRINT.equations(numbers),
            doing,
            len(numbers),
            console=stderr,
            transient=True,
            disable=not stderr.is_terminal,
        )
    )


def _write_page(equations: list["Equation"], path: Path) -> None:
    from plasmasym.pages.errata import page

    with stderr.status("Typesetting the steps"):
        write_file(path, page(equations).encode())
    stderr.print(f"Wrote {path}")


def _print_table(equations: list["Equation"]) -> None:
    table = Table(box=None, pad_edge=False)
    for heading in ("No.", "Verdict"):
        table.add_column(heading, no_wrap=True)
    table.add_column("Equation, as transcribed", overflow="fold")
    for found in equations:
        lines = Text(found.title)
        readings = ", ".join(_readings(found))
        notes = [readings and f"reading {readings}", found.diagnosis, found.counterexample]
        notes += [f"derived: {form}" for form in found._derived_text] if found.verdict == "wrong" else []
        notes += ["likely an error of the scan"] if found.likely_scan_error else []
        notes += [f"only if {limit}" for limit in found._caveats]
        for note in filter(None, notes):
            lines.append(f"\n{note}", "dim")
        table.add_row(found.id, _verdict(found.verdict), lines)
    stdout.print(table)


def audit(
    numbers: Annotated[list[str] | None, typer.Argument(help="Equations such as I.57 or 2.31; all by default.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")] = False,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the errata as one web page.")] = None,
) -> None:
    """Derive the preprint's equations, and judge them as transcribed."""
    from plasmasym.engine.audit.errors import errors, tally
    from plasmasym.engine.audit.outcome import summary
    from plasmasym.preprint.paper import PREPRINT

    if html:
        check_file(html)
    equations = _judged(list(dict.fromkeys(PREPRINT.find(number).id for number in numbers or PREPRINT.entries())))
    if html:
        _write_page(equations, html)
    if as_json:
        print_json({"equations": [found._as_json() for found in equations]})
        return
    if not html:
        _print_table(equations)
    stdout.print("", *summary(equations), *filter(None, [tally(errors(equations))]), sep="\n", style="bold")
    if not html:
        stdout.print("For one equation, with its correction: plasmasym show NUMBER [--steps]")


def _marked(found: "Equation", side: int, style: str) -> Text:
    """The transcription (side 0) or its correction (side 1), with the change in colour."""
    pieces = found._pieces or [(found.transcribed, found.transcribed)]
    return Text.assemble(*((pair[side], style if pair[0].strip() != pair[1].strip() else "") for pair in pieces))


def _changes(found: "Equation") -> list[str]:
    """The same in words, for a terminal without colour."""
    said, before = [], ""
    for old, new in found._pieces:
        if old.strip() != new.strip():
            what = (
                f"{old.strip()} becomes {new.strip()}"
                if old and new
                else f"add {new.strip()}"
                if new
                else f"delete {old.strip()}"
            )
            said.append(f"after {' '.join(before.split()[-3:])},  {what}" if before.strip() else what)
        before += old
    return said


def show_equation(number: str, steps: bool) -> None:
    from plasmasym.preprint import equation

    found = equation(number)
    stdout.print(f"({found.id}) {found.title}\n", style="bold")
    rows: dict[str, list[str] | list[Text]] = {
        "verdict": [_verdict(found.verdict).append(f" ({found.method})", "none")],
        "why": [found.diagnosis, found.counterexample],
        "origin": [found._note, " ".join(found._origin)],
        "transcribed": [_marked(found, 0, "bold red")],
        "corrected": [_marked(found, 1, "bold green")] if found.corrected else [],
        "change": _changes(found),
        "readings": _readings(found),
        "read as": found._stated_text,
        "derived": found._derived_text,
        "where": ["; ".join(found._legend)],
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
    if steps:
        print_steps(found._derivations)
    elif found._uses:
        typed = found.id.replace("'", "′")  # a shell would take it for a quote
        stdout.print(f"\nFor every step from the premises: plasmasym show {typed} --steps", style="dim")
