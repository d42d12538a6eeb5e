"""``plasmasym export``."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich.table import Table
from rich.text import Text

from plasmasym.cli.console import stderr, stdout
from plasmasym.engine.checking.checked import printable
from plasmasym.engine.codegen import LANGUAGE_NAMES

if TYPE_CHECKING:
    from plasmasym.engine.codegen.verification import Run

STATUS = {"verified": 0, "failed": 1, "not run": 3}


def export(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="NAME", help="Formulas, or all.", show_default=False)
    ] = None,
    *,
    file: Annotated[
        Path | None, typer.Option("--file", metavar="FILE", help="A file of your own typed formulas.")
    ] = None,
    lang: Annotated[str, typer.Option("--lang", metavar="LANGUAGE", help=f"One of {', '.join(LANGUAGE_NAMES)}.")],
    out: Annotated[str, typer.Option("--out", metavar="DIR", help="The folder to write into.")],
    verify: Annotated[bool, typer.Option("--verify", help="Build and run the self-test, and save a report.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace files that are edited or not ours.")] = False,
) -> None:
    """Write formulas as code in another language, with a self-test.

    Exit status of --verify: 0 if verified, 1 if it failed, 3 if it could not be run. The code is written in each case.
    """
    from plasmasym.preprint.exporting import export_ours

    progress = partial(stderr.print, soft_wrap=True)
    chosen = [*(names or []), *(_typed(file) if file else [])]
    result = export_ours(chosen, lang=lang, out=out, verify=verify, force=force, progress=progress, own_process=True)
    stdout.print(printable(f"Wrote {len(result.files)} files to {out}"), soft_wrap=True)
    for name, found in result.lost_digits.items():
        for loss in found:
            stdout.print(Text(printable(f"{name}: {loss.sentence}"), "" if loss.remedy else "red"), soft_wrap=True)
    if not verify:
        stdout.print("The code has not been run. To build and test it, add --verify.")
        return
    _print_run(result._run)
    stdout.print(printable(f"Report: {result.files[-1]}"), soft_wrap=True)
    raise typer.Exit(STATUS[result.status])


def _typed(file: Path) -> list[Any]:
    from plasmasym.antennas.catalogue import CATALOGUE
    from plasmasym.engine.codegen.typed import read_formulas
    from plasmasym.engine.files.textfiles import read_text

    found = read_formulas(read_text(file), str(file), CATALOGUE)
    for line in found.read_as:
        stdout.print(Text(printable(line)), soft_wrap=True)
    for warning in found.warnings:
        stderr.print(Text(printable(f"Warning: {warning}"), "yellow"), soft_wrap=True)
    return found.formulas


def _print_run(run: "Run") -> None:
    from plasmasym.engine.codegen import report

    table = Table("formula", "result", "points", "largest error", "error/allowance", box=None, pad_edge=False)
    table.columns[0].overflow = "fold"
    for check in run.checks:
        outcome = Text(report.outcome(check), "green" if check.passed else "bold red")
        table.add_row(
            check.name, outcome, str(check.points), report.error(check.largest_error), f"{check.largest_ratio:.3g}"
        )
    if run.checks:
        stdout.print("", table, f"Tolerance: {run.checks[0].tolerance}.", "")
    if run.status == "verified":
        stdout.print(f"Verified with {' '.join([run.compiler, *run.flags])}", style="bold green", soft_wrap=True)
        for note in run.notes:
            stdout.print(Text(printable(note)), soft_wrap=True)
        stdout.print("This shows that the code matches the formulas, not that the physics holds in your case.")
        return
    if run.status == "failed" and run.log:
        stderr.print(printable(run.log.rstrip()), soft_wrap=True)
    opening = "Verification failed" if run.status == "failed" else "Verification was not run"
    stdout.print(printable(f"{opening}: {run.reason.rstrip('.')}."), style="bold red", soft_wrap=True)
