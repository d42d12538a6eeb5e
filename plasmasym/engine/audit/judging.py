"""A paper's equations, derived and judged."""

from collections.abc import Callable, Iterable
from typing import Any

from derivations.algebra import is_zero
from derivations.quantities import QUANTITIES
from derivations.steps import Derivation, remembered
from plasmasym.engine.audit.corrections import changed, is_slight
from plasmasym.engine.audit.entries import Entry
from plasmasym.engine.audit.inheritance import heirs, sources
from plasmasym.engine.audit.outcome import Equation
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.judge.claims import Claim, Condition
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.verdicts import Finding, Verdict, judge, worst
from plasmasym.engine.notation import latex, text


def _form(claim: Claim, sides: tuple[Any, Any], printer: Callable[[Any], str], is_limit: bool = False) -> str:
    much_less, about = (r"\ll", r"\approx") if printer is latex else ("≪", "≈")
    sign = much_less if isinstance(claim, Condition) else about if is_limit else "="
    return f"{printer(sides[0])} {sign} {printer(sides[1])}"


def _derived(claims: Iterable[Claim], printer: Callable[[Any], str]) -> list[str]:
    return list(dict.fromkeys(_form(claim, claim.correct, printer, claim.exact is not None) for claim in claims))


def _legend(claims: Iterable[Claim]) -> list[str]:
    used = {name for claim in claims for side in claim.correct for name in side.free_symbols if name in QUANTITIES}
    return sorted({f"{text(name)}: {QUANTITIES[name].meaning}" for name in used})


@remembered
def _passes(check: Derivation[Any]) -> bool:
    return is_zero(check())


def _said(judged: list[tuple[Claim, Finding]], verdict: Verdict, what: str) -> str:
    """What the parts with this verdict say; each is named if they don't all say the same."""
    said = [(claim, getattr(found, what)) for claim, found in judged if found.verdict == verdict]
    if len(said) == len(judged) and len({sentence for _, sentence in said}) == 1:
        return str(said[0][1])
    return ". ".join(dict.fromkeys(f"For {text(claim.left)}: {sentence}" for claim, sentence in said if sentence))


def audited(entry: Entry, paper: Paper | None = None) -> Equation:
    claims = list(entry.claims())
    judged = [(claim, judge(claim)) for claim in claims]
    verdict = worst(finding.verdict for _, finding in judged)
    methods = {finding.method for _, finding in judged if finding.verdict == verdict}
    diagnosis, example = (_said(judged, verdict, what) for what in ("diagnosis", "counterexample"))
    if failed := [check.title for check in entry.checks if not _passes(check)]:
        verdict, diagnosis, example = Verdict.UNDECIDED, f"our own result failed a check: {failed[0]}", ""
    pieces, note, earlier, later = list[tuple[str, str]](), "", list[str](), list[str]()
    if verdict == Verdict.WRONG and paper and (correction := paper.corrections.get(entry.id)):
        pieces, note = correction.pieces(entry.transcribed), correction.note
        earlier, later = sources(paper, entry.id), heirs(paper, entry.id)
    kinds = {remark.kind for _, finding in judged if finding.verdict == verdict for remark in finding.remarks}
    forms = _derived(claims, latex)
    conditions = [
        (claim.domain.text, claim.limit and claim.limit.text, *claim.assumptions, *claim.caveats)
        if not claim.is_only_stated
        else claim.assumptions
        for claim in claims
    ]
    return Equation(
        id=entry.id,
        title=entry.title,
        verdict=verdict,
        transcribed=entry.transcribed,
        readings=[{"transcribed": old, "read_as": new} for old, new in entry.shown_readings],
        derived=forms[0] if len(forms) == 1 else r"\begin{gathered}" + r" \\ ".join(forms) + r"\end{gathered}",
        method=next(method for method in ("numeric", "symbolic", "dimensional") if method in methods),
        assumptions=list(dict.fromkeys(item for items in conditions for item in items if item)),
        diagnosis=diagnosis,
        counterexample=example,
        formula=entry.formula,
        corrected="".join(new for _, new in pieces) or None,
        # A scanner's slip stays where it is: an error that two equations share was in the print.
        likely_scan_error=is_slight(changed(pieces)) and not earlier and not later,
        inherited_from=earlier,
        affects=later,
        diagnosis_declared=Kind.KNOWN_MISTAKE in kinds,
        _pieces=pieces,
        _note=note,
        _legend=_legend(claims),
        _stated_text=[_form(claim, (claim.left, claim.right), text) for claim in claims],
        _derived_text=_derived(claims, text),
        _caveats=list(dict.fromkeys(caveat for claim in claims for caveat in claim.caveats)),
        _paper=entry.paper,
    )
