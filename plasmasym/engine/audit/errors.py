"""The distinct errors of a paper, the gravest first."""

from dataclasses import dataclass
from pkgutil import resolve_name

from plasmasym.engine.audit.outcome import Equation, listed
from plasmasym.engine.judge.verdicts import Verdict

RESULT, PASSING, SCAN = "Errors that change a result", "Slips that go no further", "Likely errors of the scan"
KINDS = {
    RESULT: "Whoever uses one of these as it stands gets a wrong answer.",
    PASSING: "These are steps on the way, and the result that the authors draw from them is right.",
    SCAN: "These differ from the right form only by look-alike characters, a bracket or one lost character.",
}


@dataclass(frozen=True)
class Error:
    """One error: the equation in which it first appears, and then those that inherit it."""

    equations: list[Equation]
    stops_at: str  # a later equation that rests on these, and is right

    @property
    def kind(self) -> str:
        return SCAN if self.equations[0].likely_scan_error else PASSING if self.stops_at else RESULT

    @property
    def story(self) -> str:
        """What is wrong, in a sentence or two."""
        first = self.equations[0]
        later = f" The later ({self.stops_at}) is right." if self.stops_at else ""
        return (first._note or f"{first.title}: {first.diagnosis}.") + later

    @property
    def numbers(self) -> str:
        return listed([equation.id for equation in self.equations])


def _stops_at(first: Equation, judged: dict[str, Equation]) -> str:
    paper = resolve_name(first._paper)
    number = paper.corrections[first.id].stops_at if first.id in paper.corrections else ""
    later = number and (judged.get(number) or paper.equation(number))
    return number if later and later.verdict in (Verdict.HOLDS, Verdict.APPROXIMATE) else ""


def errors(equations: list[Equation]) -> dict[str, list[Error]]:
    """By kind. An equation that inherits an error is counted with its source."""
    judged, groups = {equation.id: equation for equation in equations}, dict[str, list[Equation]]()
    for equation in equations:
        if equation.verdict == Verdict.WRONG:
            groups.setdefault([*equation.inherited_from, equation.id][0], []).append(equation)
    found = [Error(group, _stops_at(group[0], judged)) for group in groups.values()]
    return {kind: alike for kind in KINDS if (alike := [error for error in found if error.kind == kind])}


def tally(by_kind: dict[str, list[Error]]) -> str:
    """The count of distinct errors, in a sentence."""
    every = [error for alike in by_kind.values() for error in alike]
    if (wrong := sum(len(error.equations) for error in every)) < 2:
        return ""
    return f"The {wrong} wrong entries come from {len(every)} distinct error{'s' * (len(every) != 1)}"
