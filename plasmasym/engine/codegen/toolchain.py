"""What builds and runs a language's self-test."""

import os
import shlex
import shutil
from dataclasses import dataclass

WARNINGS = ("-O2", "-Wall", "-Wextra", "-pedantic", "-Werror")


@dataclass(frozen=True)
class Toolchain:
    title: str  # of the language
    variable: str  # of the environment, which may name another program
    programs: tuple[str, ...]
    install: str
    flags: tuple[str, ...]
    sources: tuple[str, ...]
    self_test: str  # its template has this name, and then .jinja
    empty_program: str = ""  # for a compiler, which must build this before a failure is laid on our code
    start: tuple[str, ...] = ()  # for an interpreter, the arguments that run the self-test
    stand_in: str = ""  # the name of the program, if it is not the one that the code is meant for
    caller: "Toolchain | None" = None  # of a second language that calls the compiled code

    def command(self) -> list[str]:
        """The start of a command line, or nothing. A program that the variable names is never swapped for another."""
        chosen = os.environ.get(self.variable, "").strip()
        try:
            candidates = [[chosen], shlex.split(chosen)] if chosen else [[program] for program in self.programs]
        except ValueError:
            candidates = [[chosen]]
        for program, *options in candidates:
            if path := shutil.which(program):
                return [os.path.abspath(path), *options]
        return []
