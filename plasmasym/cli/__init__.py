"""The command line, one module a command. SymPy and NumPy load inside commands, to keep --help quick."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from typing import Annotated, NoReturn

import typer

from plasmasym import __version__
from plasmasym._installation import require_own_derivations
from plasmasym.cli.advise import advise
from plasmasym.cli.audit import audit
from plasmasym.cli.check import CheckCommand, check
from plasmasym.cli.console import settle_encodings, stderr
from plasmasym.cli.course import course
from plasmasym.cli.evaluate import evaluate
from plasmasym.cli.export import export
from plasmasym.cli.fit import fit
from plasmasym.cli.listing import list_formulas
from plasmasym.cli.proofread import proofread
from plasmasym.cli.show import show
from plasmasym.engine.checking.checked import printable

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("audit")(audit)
app.command("check", cls=CheckCommand)(check)
app.command("proofread")(proofread)
app.command("list")(list_formulas)
app.command("show")(show)
app.command("eval")(evaluate)
app.command("advise")(advise)
app.command("fit")(fit)
app.command("export")(export)
app.command("course")(course)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"plasmasym {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Dipole antennas in plasma: derived in SymPy, judged, and evaluated."""
    require_own_derivations()


def _fail(sentence: str, status: int) -> NoReturn:
    stderr.print(f"Error: {printable(sentence)}", style="red", soft_wrap=True)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. A ValueError from it becomes one sentence and exit status 2."""
    gc.set_threshold(100_000)  # SymPy makes many objects and little garbage
    atexit.register(gc.freeze)  # and looking through them all at the end takes a tenth of a second
    settle_encodings()
    try:
        try:
            app(arguments, prog_name="plasmasym")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        _leave_quietly()
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # Typer and Rich exit 1, which here means "wrong"
            _leave_quietly()
        raise
    except (ValueError, ImportError) as error:
        _fail(str(error), 2)
    except OSError as error:
        _fail(f"cannot use {error.filename}: {error.strerror}." if error.filename else str(error), 2)
    except Exception as error:
        _fail(f"this is a fault in plasmasym ({type(error).__name__}: {error}).", 3)


def _leave_quietly() -> NoReturn:
    """The reader has closed the pipe, as `head` does. Python would complain at its last flush."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stdout__.fileno() if sys.__stdout__ else 1)
    sys.exit(0)
