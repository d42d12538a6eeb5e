"""One equation of the preprint, derived and judged."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from derivations.algebra import is_zero
from derivations.steps import Derivation, used_derivations
from plasmasym.judge.claims import Claim, Condition
from plasmasym.judge.verdicts import Finding, Verdict, judge, worst
from plasmasym.notation import latex, text
from plasmasym.preprint.entries import Entry, entries, find

JSON_KEYS = ("id", "verdict", "transcribed", "readings", "derived", "method", "assumptions", "diagnosis", "formula")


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
    _claims: tuple[Claim, ...] = field(repr=False, compare=False)
    _derivations: tuple[Derivation[Any], ...] = field(repr=False, compare=False)

    @property
    def _caveats(self) -> list[str]:
        return list(dict.fromkeys(caveat for claim in self._claims for caveat in claim.caveats))

    def _as_json(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in (*JSON_KEYS, "title", "counterexample")}

    def _repr_markdown_(self) -> str:
        lines = [f"**({self.id}) {self.title}: {self.verdict}**", f"As transcribed: $${self.transcribed}$$"]
        lines += [f"Reading: ${reading['transcribed']}$ as ${reading['read_as']}$" for reading in self.readings]
        lines += [f"Derived: $${self.derived}$$", self.diagnosis, self.counterexample]
        lines += ["Assumes: " + "; ".join(self.assumptions)] if self.assumptions else []
        return "\n\n".join(filter(None, lines + [link._repr_markdown_() for link in self._derivations]))


def _form(claim: Claim, sides: tuple[Any, Any], printer: Callable[[Any], str], is_limit: bool = False) -> str:
    much_less, about = (r"\ll", r"\approx") if printer is latex else ("≪", "≈")
    sign = much_less if isinstance(claim, Condition) else about if is_limit else "="
    return f"{printer(sides[0])} {sign} {printer(sides[1])}"


def _derived(claims: Iterable[Claim], printer: Callable[[Any], str]) -> list[str]:
    return list(dict.fromkeys(_form(claim, claim.correct, printer, claim.exact is not None) for claim in claims))


def derived_text(found: Equation) -> list[str]:
    return _derived(found._claims, text)


def stated_text(found: Equation) -> list[str]:
    return [_form(claim, (claim.left, claim.right), text) for claim in found._claims]


@cache
def _passes(check: Derivation[Any]) -> bool:
    return is_zero(check())


def _said(claims: list[Claim], findings: list[Finding], verdict: Verdict, what: str) -> str:
    """What the parts with this verdict say; each is named if they don't all say the same."""
    said = [
        (claim, getattr(found, what)) for claim, found in zip(claims, findings, strict=True) if found.verdict == verdict
    ]
    if len(said) == len(claims) and len({sentence for _, sentence in said}) == 1:
        return str(said[0][1])
    return ". ".join(f"For {text(claim.left)}: {sentence}" for claim, sentence in said if sentence)


def audited(entry: Entry) -> Equation:
    with used_derivations() as used:
        claims = list(entry.claims())
    findings = [judge(claim) for claim in claims]
    verdict = worst(finding.verdict for finding in findings)
    methods = {finding.method for finding in findings if finding.verdict == verdict}
    diagnosis, example = (_said(claims, findings, verdict, what) for what in ("diagnosis", "counterexample"))
    if failed := [check.title for check in entry.checks if not _passes(check)]:
        verdict, diagnosis, example = Verdict.UNDECIDED, f"our own result failed a check: {failed[0]}", ""
    forms = _derived(claims, latex)
    conditions = [
        (c.domain.text, c.limit and c.limit.text, *c.assumptions, *c.caveats) for c in claims if not c.is_only_stated
    ]
    return Equation(
        id=entry.id,
        title=entry.title,
        verdict=verdict,
        transcribed=entry.transcribed,
        readings=[{"transcribed": old, "read_as": new} for old, new in entry.readings.items()],
        derived=forms[0] if len(forms) == 1 else r"\begin{gathered}" + r" \\ ".join(forms) + r"\end{gathered}",
        method=next(method for method in ("numeric", "symbolic", "dimensional") if method in methods),
        assumptions=list(dict.fromkeys(item for items in conditions for item in items if item)),
        diagnosis=diagnosis,
        counterexample=example,
        formula=entry.formula,
        _claims=tuple(claims),
        _derivations=tuple(dict.fromkeys(link for top in (*used, *entry.checks) for link in top.chain)),
    )


@cache
def _equation(number: str) -> Equation:
    return audited(entries()[number])


def equation(number: str) -> Equation:
    """Derive and judge one equation of the preprint, such as ``"I.57"``."""
    return _equation(find(number).id)
