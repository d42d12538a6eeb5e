"""Where an error comes from, and where it goes on to. Every link is checked by the judge."""

from derivations.steps import remembered
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.judge.comparison import agrees


@remembered
def _inherits(paper: Paper, number: str) -> bool:
    """It is wrong, and but for any slip of its own it is what the earlier equation gives as it stands."""
    correction = paper.corrections[number]
    for claim in paper.find(number).claims():
        if claim.inherits and claim.inherits[0] == correction.source:
            rest = claim.but(right=correction.besides(claim.right))
            if not agrees(rest) and agrees(rest.but(derived=claim.inherits[1])):
                return True
    return False


def sources(paper: Paper, number: str) -> list[str]:
    """The equations that its error came through, from the first on."""
    source = paper.corrections[number].source if number in paper.corrections else ""
    return [*sources(paper, source), source] if source and _inherits(paper, number) else []


def heirs(paper: Paper, number: str) -> list[str]:
    """The equations that take its error over, directly or not."""
    near = [heir for heir, found in paper.corrections.items() if found.source == number and _inherits(paper, heir)]
    return sorted([*near, *(far for heir in near for far in heirs(paper, heir))], key=list(paper.entries()).index)
