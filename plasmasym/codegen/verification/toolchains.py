"""What builds and runs each language's self-test."""

import os
import shlex
import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass

WARNINGS = ("-O2", "-Wall", "-Wextra", "-pedantic", "-Werror")


@dataclass(frozen=True)
class Toolchain:
    variable: str  # of the environment, which may name another program
    programs: tuple[str, ...]
    install: str
    flags: tuple[str, ...]
    sources: tuple[str, ...]
    self_test: str
    empty_program: str = ""  # for a compiler, which must build this before a failure is laid on our code


TOOLCHAINS = {
    "c": Toolchain(
        "CC",
        ("gcc", "clang", "cc"),
        "a C compiler, such as gcc (apt install gcc)",
        ("-std=c99", *WARNINGS),
        ("plasmasym.c", "plasmasym.h"),
        "plasmasym_self_test.c",
        "#include <complex.h>\nint main(void) { return 0; }\n",
    ),
    "fortran": Toolchain(
        "FC",
        ("gfortran",),
        "gfortran (apt install gfortran)",
        ("-std=f2008", *WARNINGS),
        ("plasmasym.f90",),
        "plasmasym_self_test.f90",
        "program empty\nend program empty\n",
    ),
    "python": Toolchain(
        "", (sys.executable,), "Python", ("-W", "error"), ("plasmasym_formulas.py",), "plasmasym_self_test.py"
    ),
    "matlab": Toolchain(
        "OCTAVE",
        ("octave-cli", "octave"),
        "GNU Octave (apt install octave)",
        ("--norc", "--no-history", "--no-window-system", "--quiet"),
        ("+plasmasym",),
        "plasmasym_self_test.m",
    ),
}


def command(variable: str, programs: Sequence[str]) -> list[str]:
    """The start of a command line, or nothing. A program that the variable names is never swapped for another."""
    chosen = os.environ.get(variable, "").strip()
    try:
        candidates = [[chosen], shlex.split(chosen)] if chosen else [[program] for program in programs]
    except ValueError:
        candidates = [[chosen]]
    for program, *options in candidates:
        if path := shutil.which(program):
            return [os.path.abspath(path), *options]
    return []
