"""Derivations as text."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from rich.padding import Padding

from plasmasym.cli.console import stdout

if TYPE_CHECKING:
    from derivations.steps import Derivation


def _indented(line: str, depth: int, style: str = "") -> None:
    stdout.print(Padding(line, (0, 0, 0, depth), expand=False), style=style)


def print_steps(derivations: Iterable["Derivation[Any]"]) -> None:
    """The premises, then each derivation that rests on them, step by step."""
    from plasmasym.engine.notation import text

    chain = list(dict.fromkeys(link for derivation in derivations for link in derivation.chain))
    if chain:
        stdout.print("\nPremises", style="bold")
    for link in sorted(chain, key=lambda link: not link.is_premise):
        if not link.is_premise:
            stdout.print(f"\n{link.title}", style="bold")
        for step in link.steps:
            _indented(step.text, 2, "dim")
            _indented(f"{text(step.left)} = {text(step.right)}", 6)
