"""A paper: its equations as they stand, and the subject in which they are judged."""

import difflib
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from importlib import import_module
from pkgutil import iter_modules, resolve_name
from typing import TYPE_CHECKING, Any

from derivations.steps import Derivation, remembered
from plasmasym.engine.audit.corrections import Correction
from plasmasym.engine.audit.entries import Claims, Entry
from plasmasym.engine.subject import Subject

if TYPE_CHECKING:
    from plasmasym.engine.audit.outcome import Equation

_WORTH_A_PROCESS = 30  # equations: each process must first derive the common ground again


class Paper:
    """``home`` is where another process finds it, as ``"module:NAME"``. ``sections`` is the package that declares its
    equations, if they are not declared beside it. ``corrections`` mend the wrong ones."""

    examples = "1 or 2a"  # of its numbers
    called = "the paper"  # in a sentence
    short_title = ""

    def __init__(
        self,
        home: str,
        subject: Subject,
        citation: str = "",
        sections: str = "",
        corrections: Mapping[str, Correction] | None = None,
    ) -> None:
        self.home, self.subject, self.citation, self.sections = home, subject, citation, sections
        self.corrections = corrections or {}
        self._entries: dict[str, Entry] = {}

    def scan(
        self,
        number: str,
        transcribed: str,
        readings: Mapping[str, str] | None = None,
        *,
        formula: str | None = None,
        checks: Iterable[Derivation[Any]] = (),
        notation: Mapping[str, Any] | None = None,
    ) -> Callable[[Callable[[], Claims]], Callable[[], Claims]]:
        """Declare an equation: its LaTeX as the paper has it, and a function that yields its claims.

        A ``stated`` claim takes its value from the LaTeX, with the ``readings`` put in. Any other repeats it term for
        term, with nothing mended. ``notation`` gives the spellings that are the paper's own.
        ``checks`` put our own result back into its equations; if one fails, the verdict is "undecided".
        """

        def declare(claims: Callable[[], Claims]) -> Callable[[], Claims]:
            if number in self._entries:
                raise ValueError(f"({number}) is declared twice")
            title = (claims.__doc__ or "").splitlines()[0].rstrip(".")
            parts = transcribed, readings or {}, formula, tuple(checks), claims, self.home, notation or {}
            self._entries[number] = Entry(number, title, *parts)
            return claims

        return declare

    def place(self, number: str) -> Any:
        """A key that sorts the numbers. They stay in the order declared, unless a subclass says otherwise."""
        return 0

    def standard(self, number: str) -> str:
        """A typed number as it was declared."""
        return number.strip("() ")

    @remembered
    def entries(self) -> dict[str, Entry]:
        """Every declared equation, in the paper's order."""
        for module in iter_modules(import_module(self.sections).__path__) if self.sections else ():
            import_module(f"{self.sections}.{module.name}")
        return {number: self._entries[number] for number in sorted(self._entries, key=self.place)}

    def find(self, number: str) -> Entry:
        if not isinstance(number, str):
            raise ValueError(f"an equation number is text, such as {self.examples}, not {number!r}")
        standard, known = self.standard(number[:40]), self.entries()
        if standard not in known:
            near = [standard[:-1]] if standard[:-1] in known else difflib.get_close_matches(standard, known, n=1)
            hint = f"; did you mean {near[0]}?" if near else f"; numbers look like {self.examples}"
            raise ValueError(f"the audit has no equation {number[:40]!r}{hint}")
        return known[standard]

    def equation(self, number: str) -> "Equation":
        """Derive and judge one equation."""
        return self._judged(self.find(number).id)

    @remembered
    def _judged(self, number: str) -> "Equation":
        from plasmasym.engine.audit.judging import audited  # the judge takes a while to load

        return audited(self.entries()[number], self)

    def equations(self, numbers: Sequence[str]) -> Iterator["Equation"]:
        """The same for many, in order, on up to four cores."""
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        workers = min(os.cpu_count() or 1, 4, len(numbers) // _WORTH_A_PROCESS)
        if workers < 2:
            yield from map(self.equation, numbers)
            return
        pool = ProcessPoolExecutor(workers, get_context("spawn"))
        try:
            yield from pool.map(self.equation, numbers, chunksize=6)  # neighbours share their derivations
        finally:
            pool.shutdown(cancel_futures=True)

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, (self.home,)
