"""Test vectors, a self-test in each language, and the run that decides whether exported code is verified."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from plasmasym.codegen.verification.results import Check, Run

__all__ = ["Check", "Run", "run", "self_test"]


def self_test(lang: str, formulas: Sequence[Any], progress: Callable[[str], None] | None = None) -> dict[str, str]:
    """The vectors and the self-test, by relative path. ``progress`` gets each formula's name as its work starts."""
    raise NotImplementedError


def run(lang: str, folder: Path, formulas: Sequence[Any]) -> Run:
    """Build and run the self-test on the files as they stand in the folder, which is not changed."""
    raise NotImplementedError
