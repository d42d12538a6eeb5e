"""What every command prints through: results on standard output, all else on standard error."""

import codecs
import io
import json
import sys
import unicodedata
from typing import Any

from rich.console import Console

from plasmasym import __version__

# No markup or emoji codes: "[kg]" and a user's ":x:" are text. For colour, pass style= or a rich.text.Text.
stdout = Console(markup=False, emoji=False, highlight=False)
stderr = Console(markup=False, emoji=False, highlight=False, stderr=True)


def _spelt(error: UnicodeError) -> tuple[str, int]:
    """λ as lambda and ² as ^2, for a terminal that lacks them."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    words, plain = unicodedata.name(sign, "?").lower().split(), unicodedata.normalize("NFKD", sign)
    if words[0] == "greek":
        said = words[-1].replace("lamda", "lambda")
        return said.title() if sign.isupper() else said, error.start + 1
    plain = plain.translate(str.maketrans({"−": "-", "·": "*", "√": "sqrt", "≈": "~", "≪": "<<", "≫": ">>"}))
    return "^" * (words[0] == "superscript") + (plain if plain.isascii() else f"[{' '.join(words)}]"), error.start + 1


def settle_encodings() -> None:
    """A file or a pipe gets UTF-8 on every system. A terminal keeps its own encoding."""
    codecs.register_error("plasmasym-spelt", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="plasmasym-spelt")


def print_json(document: dict[str, Any]) -> None:
    """Print a JSON document with its "version", in ASCII so that any encoding carries it."""
    sys.stdout.write(json.dumps({"version": __version__, **document}, indent=2, allow_nan=False) + "\n")


def warn(sentence: str) -> None:
    stderr.print(f"Warning: {sentence}", style="yellow", soft_wrap=True)
