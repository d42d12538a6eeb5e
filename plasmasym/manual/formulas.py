"""The reference page of the formulas."""

from typing import Any

from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.notation import latex
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.formula import Formula

_HEAD = """# Formulas

<!-- Generated from the declarations by `python -m plasmasym.manual`. -->

Units are SI, amplitudes are peak values, and the time factor is exp(+iωt). A square root of ε is the one with
Im ≤ 0, so that waves decay. [Evaluating](evaluating.md) explains calls, units, validity and precision.
"""
_INLINE = 100  # characters of LaTeX; a longer definition is displayed, where it can break into lines
_DOMAINS = {"real": "any", "nonnegative": "≥ 0", "positive": "> 0"}


def _maths(formula: Formula[Any]) -> list[str]:
    lines = []
    for result, expr in formula.expressions.items():
        lines += ["", "```math", f"{latex(result.symbol)} = {latex(expr)}", "```"]
    defined = [f"{latex(x)} = {latex(value)}" for x, value in formula.definitions.items() if not value.is_Rational]
    for long in (x for x in reversed(defined) if len(x) > _INLINE):
        lines += ["", "```math", long, "```"]
    if short := [f"$`{x}`$" for x in reversed(defined) if len(x) <= _INLINE]:
        lines += ["", f"Here {', '.join(short)}."]
    return lines


def entry(formula: Evaluator[Any]) -> list[str]:
    """The lines under a formula's heading."""
    lines = [" ".join(formula.description.split())]
    if formula.equations:
        lines += ["", f"In the preprint: {', '.join(f'({number})' for number in formula.equations)}."]
    lines += _maths(formula) if isinstance(formula, Formula) else ["", "It is a solver, with no `.expr` or `.precise`."]
    lines += ["", "| argument | symbol | unit | values | default | meaning |", "|---|---|---|---|---|---|"]
    for name, p in formula.parameters.items():
        cells = [
            f"`{name}`",
            f"$`{latex(p.symbol)}`$",
            p.unit,
            _DOMAINS[p.domain],
            formula.defaults.get(name, ""),
            p.help,
        ]
        lines.append(f"| {' | '.join(map(str, cells))} |")
    kind = "complex" if formula.complex_valued else "real"
    lines += ["", "| result | unit | type | meaning |", "|---|---|---|---|"]
    lines += [f"| `{r.name}` | {r.unit} | {kind} | {r.meaning} |" for r in formula.results]
    for tested, title in ((True, "It assumes, and tests, that:"), (False, "It assumes, but cannot test, that:")):
        if texts := [f"- {a.text}" for a in formula.assumptions if (a.condition is not None) == tested]:
            lines += ["", title, "", *texts]
    return [*lines, ""]


def index(link: str = "#{}") -> str:
    """The head of the page. ``link`` makes the address of an entry from its name."""
    rows = [f"| [`{name}`]({link.format(name)}) | {x.summary} |" for name, x in CATALOGUE.evaluators.items()]
    return "\n".join([_HEAD, "| formula | gives |", "|---|---|", *rows, ""])


def page() -> str:
    entries = [line for name, formula in CATALOGUE.evaluators.items() for line in (f"## {name}", "", *entry(formula))]
    return "\n".join([index(), *entries])
