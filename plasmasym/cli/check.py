"""``plasmasym check``."""

import shlex
import sys
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich.text import Text
from typer.core import TyperCommand

from plasmasym.cli.audit import COLOURS
from plasmasym.cli.console import print_json, stderr, stdout
from plasmasym.engine.checking.checked import LABEL_WIDTH, VERDICTS, Checked, printable
from plasmasym.preprint import HOME

if TYPE_CHECKING:
    from plasmasym.engine.reading.documents import Entry

STATUS = {"wrong": 1, "unreadable": 2, "undecided": 3}  # the first that any equation has


class CheckCommand(TyperCommand):
    """Takes ``-k^2 = ...`` for an equation, not for the option ``-k``."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with_value = ("--against", "--file", "--time-limit")
        equations = [
            place
            for place, word in enumerate(args)
            if word.startswith("-") and not word.startswith("--") and word != "-h"
            if not (place and args[place - 1] in with_value)
        ]
        if equations and "--" not in args:
            others = [word for place, word in enumerate(args) if place not in equations]
            args = [*others, "--", *(args[place] for place in equations)]
        return super().parse_args(ctx, args)


def check(
    words: Annotated[list[str] | None, typer.Argument(metavar="'EQUATION'", show_default=False)] = None,
    against: Annotated[
        str | None, typer.Option(metavar="NAME_OR_NUMBER", help="The result to compare with, such as I.57.")
    ] = None,
    file: Annotated[
        Path | None, typer.Option("--file", metavar="FILE", help="Markdown, LaTeX or text; - is standard input.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each equation.")] = 10,
) -> None:
    """Judge an equation, or all those of a file.

    Write LaTeX, plain text or Unicode, in single quotes: plasmasym check 'k Z_c = \\omega \\mu_0'

    Exit status: 1 if any is wrong, else 2 if any is unreadable, else 3 if any is undecided, else 0.
    """
    from plasmasym.engine.checking import api

    if file is not None and words:
        raise ValueError("give an equation or --file, not both.")
    if file is not None and against is not None:
        raise ValueError(r"--against is for one equation. In a file, write \tag{I.57} after the equation.")
    if file is not None:
        results = _check_file(file, time_limit, as_json)
    elif not words or len(words) > 1:
        raise ValueError("give one equation in single quotes, as in 'k Z_c = omega mu_0', or --file FILE.")
    else:
        with stderr.status("Checking"):
            results = [api.check(HOME, words[0], against, time_limit=time_limit)]
        if not as_json:
            _print(results[0])
    if as_json:
        print_json({"equations": [_as_json(found) for found in results]})
    verdicts = {found.verdict for found in results}
    raise typer.Exit(next((status for verdict, status in STATUS.items() if verdict in verdicts), 0))


def _contents(file: Path) -> tuple[list["Entry"], dict[str, list[int]]]:
    from plasmasym.engine.files.textfiles import read_stream, read_text
    from plasmasym.engine.reading.documents import contents

    if str(file) == "-":
        return contents(read_stream(sys.stdin.buffer, "standard input"), "standard input")
    return contents(read_text(file), str(file))


def _check_file(file: Path, time_limit: float, as_json: bool) -> list[Checked]:
    from plasmasym.engine.checking.api import check_entries

    (entries, passed_over), results = _contents(file), []
    checked = check_entries(HOME, entries, time_limit)
    if not stderr.is_terminal:
        stderr.print(f"Checking {_counted(len(entries))}...")
    for place, entry in enumerate(entries, 1):
        with stderr.status(f"Checking line {entry.line} ({place} of {len(entries)})"):
            results.append(next(checked))
        if not as_json:
            stdout.print(f"line {entry.line}", style="bold")
            _print(results[-1])
            stdout.print()
    (stderr if as_json else stdout).print(_summary(results), style="bold", soft_wrap=True)
    for what, lines in passed_over.items():
        if lines:
            listed = ", ".join(map(str, lines[:20])) + f" and {len(lines) - 20} more" * (len(lines) > 20)
            stderr.print(f"Not checked: {what}, on line{'s' * (len(lines) > 1)} {listed}", soft_wrap=True)
    name = "FILE" if str(file) == "-" else shlex.quote(str(file))
    if 2 * sum("unknown symbol" in found.diagnosis for found in results) > len(results):
        advice = f"Most of these equations have symbols that are not the preprint's. Try: plasmasym proofread {name}"
        stderr.print(printable(advice), style="yellow", soft_wrap=True)
    return results


def _counted(count: int) -> str:
    return f"{count} equation{'s' * (count != 1)}"


def _summary(results: list[Checked]) -> str:
    counts = Counter(found.verdict for found in results)
    order = [verdict for verdict in dict.fromkeys([*STATUS, *VERDICTS]) if counts[verdict]]
    summary = f"{_counted(len(results))}: {', '.join(f'{counts[verdict]} {verdict}' for verdict in order)}"
    wrong = list(dict.fromkeys(str(found.line) for found in results if found.verdict == "wrong"))
    return summary + (f"\nWrong: line{'s' * (len(wrong) > 1)} {', '.join(wrong)}" if wrong else "")


def _print(found: Checked) -> None:
    for label, line in found._rows():  # unwrapped, so that a caret stays under what it points at
        start = f"{label:<{LABEL_WIDTH}}" if line else label
        stdout.print(Text.assemble((start, COLOURS.get(label, "dim")), line), soft_wrap=True)


def _as_json(found: Checked) -> dict[str, Any]:
    return {
        key: value for key, value in asdict(found).items() if key != "_kinds" and (key != "line" or value is not None)
    }
