"""``plasmasym proofread``."""

import json
import os
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Annotated

import typer
from rich.text import Text

from plasmasym.cli.audit import COLOURS
from plasmasym.cli.console import print_json, stderr, stdout
from plasmasym.engine.checking.checked import printable
from plasmasym.engine.files.folders import check_file, write_file
from plasmasym.engine.proofreading.passages import Proofed
from plasmasym.engine.proofreading.report import Report, counted

if TYPE_CHECKING:
    from plasmasym.engine.proofreading.documents import Document

QUIET = 15  # seconds between two lines of progress in a log


def proofread(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE...", readable=False, show_default=False)],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write every verdict as one web page.")] = None,
    sarif: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the findings in SARIF, for CI.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings, and on what is not decided.")] = False,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each equation.")] = 10,
) -> None:
    """Check the algebra of any paper or notes, in their own symbols.

    A FILE is LaTeX, Markdown, reStructuredText, a notebook, Python with maths in its docstrings, or a folder of them.

    Exit status: 1 if an equation is wrong, else 2 if a file could not be used, else 0. With --strict, a warning gives
    1, an unreadable equation 2 and an undecided one 3.
    """
    from plasmasym.engine.proofreading.documents import documents_in

    _check_outputs([path for path in (html, sarif) if path], paths)
    with stderr.status("Reading"):
        documents = documents_in(paths)
    for error in filter(None, (document.error for document in documents)):
        stderr.print(f"Error: {printable(error)}", style="red", soft_wrap=True)
    report = _judged(documents, time_limit)
    if html:
        from plasmasym.pages.proofread import page

        write_file(html, page(report, documents).encode(errors="replace"))
    if sarif:
        from plasmasym.engine.proofreading.sarif import sarif as as_sarif

        write_file(sarif, json.dumps(as_sarif(report), indent=2).encode() + b"\n")
    if as_json:
        print_json(report._json())
    for at, kind, said, details in () if as_json else report._findings():
        rest = printable("\n    ".join([said, *details]))
        label = (kind, COLOURS.get(kind, "yellow"))
        stdout.print(Text.assemble((printable(at), "bold"), ": ", label, ": ", rest), soft_wrap=True)
    (stderr if as_json else stdout).print("\n".join(report._summary()), style="bold", soft_wrap=True)
    raise typer.Exit(report.status(strict))


def _check_outputs(outputs: list[Path], inputs: list[Path]) -> None:
    """``--html a.tex b.tex`` must not cost the author a.tex."""
    from plasmasym.engine.proofreading.documents import FORMATS

    taken = {os.path.realpath(path) for path in inputs}
    for path in outputs:
        if path.suffix.lower() in FORMATS or os.path.realpath(path) in taken:
            raise ValueError(f"the report would replace {path}: give it a name of its own, such as report.html.")
        check_file(path)
        taken.add(os.path.realpath(path))


def _judged(documents: list["Document"], time_limit: float) -> Report:
    from rich.progress import Progress

    from plasmasym.engine.proofreading.api import report_on

    lines = {(p.file, p.cell, p.line) for document in documents for p in document.passages if not p.inline}
    total, last_said = len(lines), monotonic()
    doing = f"Proofreading {counted(sum(bool(document.passages) for document in documents), 'document')}"
    if total and not stderr.is_terminal:
        stderr.print(f"{doing}...")
    with Progress(console=stderr, transient=True, disable=not stderr.is_terminal) as bar:
        task = bar.add_task(doing, total=total)

        def advance(found: Proofed) -> None:
            nonlocal last_said
            lines.discard((found.file, found.cell, found.line))
            bar.update(task, completed=total - len(lines))
            if not stderr.is_terminal and monotonic() - last_said > QUIET:
                last_said = monotonic()
                stderr.print(f"{total - len(lines)} of {total} displayed equations done")

        return report_on(documents, time_limit, advance)
