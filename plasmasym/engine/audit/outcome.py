"""What the audit found for one equation."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from derivations.steps import Derivation, used_derivations
from plasmasym.engine.audit.corrections import marked
from plasmasym.engine.judge.verdicts import Verdict
from plasmasym.engine.notation import latex


@dataclass(frozen=True)
class Equation:
    """The audit's result for one equation. Maths is LaTeX."""

    id: str
    title: str
    verdict: Verdict
    transcribed: str
    readings: list[dict[str, str]]
    derived: str
    method: str
    assumptions: list[str]
    diagnosis: str
    counterexample: str
    formula: str | None
    corrected: str | None
    likely_scan_error: bool
    inherited_from: list[str]
    affects: list[str]
    diagnosis_declared: bool
    _pieces: list[tuple[str, str]] = field(repr=False)  # of the transcription, each with what it becomes
    _note: str = field(repr=False)
    _legend: list[str] = field(repr=False)  # what the symbols of the derived form stand for
    _stated_text: list[str] = field(repr=False)
    _derived_text: list[str] = field(repr=False)
    _caveats: list[str] = field(repr=False)
    _paper: str = field(repr=False)  # its home

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """A pickle of an earlier release lacks some fields, so they are worked out when asked for."""
            if name not in self.__dataclass_fields__ or "_paper" not in vars(self):
                raise AttributeError(f"an Equation has no {name!r}")
            return getattr(resolve_name(self._paper).equation(self.id), name)

    @property
    def _marked(self) -> tuple[str, str]:
        """The transcription and its correction, with the change in boxes."""
        return marked(self._pieces) if self._pieces else (self.transcribed, "")

    @property
    def _origin(self) -> list[str]:
        """Sentences on where the error and its diagnosis come from."""
        said = [
            self.likely_scan_error and "This is likely an error of the scan.",
            self.inherited_from and f"The error comes from {listed(self.inherited_from)}.",
            self.affects and f"It goes on to {listed(self.affects)}.",
            self.diagnosis_declared and "The diagnosis was declared and then checked, not found by the search.",
        ]
        return [sentence for sentence in said if isinstance(sentence, str)]

    @property
    def _numbered(self) -> bool:
        """False for an unnumbered formula or a claim in prose, whose id ends in a letter."""
        return not self.id[-1].isalpha()

    @property
    def _uses(self) -> list[Derivation[Any]]:
        """The derivations that it is compared with, and their checks."""
        entry = resolve_name(self._paper).find(self.id)
        with used_derivations() as used:
            list(entry.claims())
        return list(dict.fromkeys([*used, *entry.checks]))

    @property
    def _derivations(self) -> list[Derivation[Any]]:
        """Those, and all that they rest on."""
        return list(dict.fromkeys(link for used in self._uses for link in used.chain))

    def _as_json(self) -> dict[str, Any]:
        return {key.name: getattr(self, key.name) for key in fields(self) if not key.name.startswith("_")}

    def _repr_markdown_(self) -> str:
        transcribed, corrected = self._marked
        lines = [f"**({self.id}) {self.title}: {self.verdict}**", f"As transcribed: $${transcribed}$$"]
        lines += [f"Corrected: $${corrected}$$"] if corrected else []
        lines += [f"Reading: ${reading['transcribed']}$ as ${reading['read_as']}$" for reading in self.readings]
        lines += [f"Derived: $${self.derived}$$", self.diagnosis, self.counterexample, " ".join(self._origin)]
        lines += ["Assumes: " + "; ".join(self.assumptions)] if self.assumptions else []
        for link in self._derivations:
            lines.append(f"**{link.title}**")
            lines += [f"{step.text}\n\n$${latex(step.left)} = {latex(step.right)}$$" for step in link.steps]
        return "\n\n".join(filter(None, lines))


def listed(numbers: list[str]) -> str:
    *others, last = (f"({number})" for number in numbers)
    return f"{', '.join(others)} and {last}" if others else last


def counts(equations: Iterable[Equation]) -> dict[Verdict, int]:
    found = Counter(equation.verdict for equation in equations)
    return {verdict: found[verdict] for verdict in Verdict if found[verdict]}


def summary(equations: list[Equation]) -> list[str]:
    """The counts in words: one line for the numbered equations, and one for the rest."""
    lines = []
    for numbered, noun in ((True, "equation"), (False, "unnumbered claim")):
        if group := [equation for equation in equations if equation._numbered == numbered]:
            by_verdict = ", ".join(f"{count} {verdict}" for verdict, count in counts(group).items())
            lines.append(f"{len(group)} {noun}{'s' * (len(group) != 1)}: {by_verdict}")
    return lines
