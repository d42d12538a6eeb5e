"""What every command prints through: results on standard output, all else on standard error."""

import json
import sys
from typing import Any

from rich.console import Console

from plasmasym import __version__

# No markup or emoji codes: "[kg]" and a user's ":x:" are text. For colour, pass style= or a rich.text.Text.
stdout = Console(markup=False, emoji=False, highlight=False)
stderr = Console(markup=False, emoji=False, highlight=False, stderr=True)


def print_json(document: dict[str, Any]) -> None:
    """Print a JSON document with its "version", in ASCII so that any encoding carries it."""
    sys.stdout.write(json.dumps({"version": __version__, **document}, indent=2, allow_nan=False) + "\n")


def warn(sentence: str) -> None:
    stderr.print(f"Warning: {sentence}", style="yellow", soft_wrap=True)
