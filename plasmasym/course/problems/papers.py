"""The problem bank and the exam as Markdown, and as one HTML file that prints with no network."""

import html
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from string import ascii_lowercase

from markdown_it import MarkdownIt
from sympy import Symbol

from derivations import symbols as s
from plasmasym.course.personal import as_markdown
from plasmasym.course.problems import magnetic, noise, radiators, warm, waves, wires
from plasmasym.course.problems.exam import MINUTES_PER_MARK, QUESTIONS
from plasmasym.course.problems.plasmas import AFTERGLOW, VENUS
from plasmasym.course.problems.working import CONSTANTS, Problem, Working, quantity
from plasmasym.course.variation import typeset
from plasmasym.engine.notation import latex
from plasmasym.pages.maths import inline

BANK = sorted(
    (x for topic in (waves, radiators, wires, warm, magnetic, noise) for x in topic.PROBLEMS), key=lambda x: x.lecture
)
_UNITS = {s.c: "m/s", s.e: "C", s.m_e: "kg", s.k_B: "J/K", s.epsilon_0: "F/m", s.Z_0: "Ω"}
_MATHS = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
_STYLE = """
body { font: 11pt/1.45 Georgia, serif; max-width: 46em; margin: 2em auto; padding: 0 1em }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math }
math[display=block] { margin: .4em 0; overflow: auto hidden; padding: .2em 0; break-before: avoid }
section { break-inside: avoid } h2 { font-size: 1.15em; margin-top: 1.6em; break-after: avoid }
table { border-collapse: collapse } td, th { border: 1px solid #999; padding: .2em .6em; text-align: left }
@page { margin: 18mm } @media print { body { margin: 0; max-width: none } }
"""


def _marks(count: int) -> str:
    return f"{count} mark{'s' * (count != 1)}"


def _plasma(values: Mapping[Symbol, float]) -> str:
    density, kelvin, rate = (typeset(values[x]) for x in (s.N_0, s.T_e, s.nu))
    return (
        f"${density}$ electrons per m³ at {kelvin} K, with $\\nu = {rate}$ s⁻¹ and ${quantity(values[s.B_0], 'T', 2)}$"
    )


def _data() -> str:
    constants = ", ".join(f"${latex(x)} = {quantity(CONSTANTS[x], unit)}$" for x, unit in _UNITS.items())
    return (
        f"Units are SI, amplitudes are peak values, and the time factor is $e^{{+i\\omega t}}$. Use {constants}.\n\n"
        f"Two plasmas recur, with round, illustrative values. The *ionosphere of Venus* has {_plasma(VENUS)}. "
        f"The *afterglow* of a discharge has {_plasma(AFTERGLOW)}. Leave out their collisions, static field and "
        "temperature, and any sheath, unless a question needs them."
    )


def _solution(working: Working) -> Iterator[str]:
    for letter, part in zip(ascii_lowercase, working.parts, strict=False):
        for place, (reason, equation, marks) in enumerate(part.steps):
            yield (
                f"**({letter})** " * (place == 0)
                + reason
                + ":" * bool(equation)
                + f" *({_marks(marks)})*" * bool(marks)
            )
            if equation:
                yield f"$$\n{equation}\n$$"
    if working.neglected:
        shares = (f"{what}, ${quantity(share, '', 2)}$" for what, share, _ in working.neglected)
        yield f"*What the model leaves out, as estimated shares:* {'; '.join(shares)}."


def _section(label: str, problem: Problem, working: Working, solutions: bool, folded: bool) -> Iterator[str]:
    yield f"## {label}. {problem.title} ({_marks(working.marks)})"
    yield working.statement
    for letter, part in zip(ascii_lowercase, working.parts, strict=False):
        yield f"**({letter})** {part.question} *({_marks(part.marks)})*"
    if solutions:
        yield "<details>\n<summary>Solution</summary>" if folded else "### Solution"
        yield from _solution(working)
        yield from ["</details>"] * folded


def _opening(title: str, solutions: bool, student: str | None, folded: bool) -> Iterator[str]:
    yield f"# {title}{': solutions and marking scheme' * (solutions and not folded)}"
    if student is not None:
        yield f"These numbers are for **{as_markdown(student)}**."


def bank(solutions: bool = False, student: str | None = None, lecture: int | None = None, note: str = "") -> str:
    """The problems as Markdown. With a note it is the manual's page, whose solutions fold away."""
    chosen = [problem for problem in BANK if lecture in (None, problem.lecture)]
    if not chosen:
        raise ValueError(f"lecture {lecture} has no problems; they cover {BANK[0].lecture} to {BANK[-1].lecture}.")
    blocks = [*_opening("Problems", solutions, student, bool(note)), note]
    blocks += ["Each needs only a pen and a calculator. Problem 4A is the first on lecture 4.", _data()]
    seen: Counter[int] = Counter()
    for problem in chosen:
        label = f"{problem.lecture}{ascii_lowercase[seen[problem.lecture]].upper()}"
        seen[problem.lecture] += 1
        blocks += _section(label, problem, problem.worked(student), solutions, bool(note))
    return "\n\n".join(filter(None, blocks)) + "\n"


def exam(solutions: bool = False, student: str | None = None, note: str = "") -> str:
    """The exam as Markdown. With a note it is the manual's page, whose solutions fold away."""
    worked = [(problem, problem.worked(student)) for problem in QUESTIONS]
    total = sum(working.marks for _, working in worked)
    rows = (f"| {n}. {x.title} | {y.marks} | {y.marks * MINUTES_PER_MARK} |" for n, (x, y) in enumerate(worked, 1))
    blocks = [*_opening("Exam on antennas in plasma", solutions, student, bool(note)), note]
    blocks += [
        f"You have {total * MINUTES_PER_MARK} minutes for {_marks(total)}. Answer every question, and show "
        "your working. You may use a calculator and one sheet of your own formulas.",
        "\n".join(["| question | marks | minutes |", "|---|---|---|", *rows]),
        _data(),
    ]
    if solutions:
        blocks.append(
            "**Marking.** Each step shows its marks, and any sound route to the same result earns them. Accept a "
            "number within 2%, with its unit. A slip costs only the marks of its own step: follow the candidate's "
            "value onwards."
        )
    for number, (problem, working) in enumerate(worked, 1):
        blocks += _section(str(number), problem, working, solutions, bool(note))
    return "\n\n".join(filter(None, blocks)) + "\n"


def _note(flag: str) -> str:
    return (
        f"`plasmasym course DIR {flag}` writes this page to print, and [the teacher's guide](teaching.md) shows how to "
        "give each student their own numbers. The solutions are computed by `python -m plasmasym.manual`."
    )


def problems_page() -> str:
    """docs/problems.md."""
    return bank(solutions=True, note=_note("--problems"))


def exam_page() -> str:
    """docs/exam.md."""
    return exam(solutions=True, note=_note("--exam"))


def as_html(markdown: str) -> str:
    """The maths is lifted out first, so that Markdown cannot take its _ and * for emphasis."""
    formulas: list[str] = []

    def lifted(found: re.Match[str]) -> str:
        markup = str(inline((found[1] or found[2]).strip()))
        formulas.append(markup.replace("<math>", '<math display="block">', 1) if found[1] else markup)
        return f"\ue000{len(formulas) - 1}\ue001"

    body = MarkdownIt("commonmark", {"html": False}).enable("table").render(_MATHS.sub(lifted, markdown))
    body = re.sub("\ue000([0-9]+)\ue001", lambda found: formulas[int(found[1])], body)
    body = body.replace("<h2>", "</section><section><h2>")
    title = html.escape(markdown.partition("\n")[0].removeprefix("# "))
    return (
        '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">\n'
        f"<title>{title}</title><style>{_STYLE}</style>\n<section>{body}</section></html>\n"
    )


def files(stem: str, markdown: str, solutions: bool) -> dict[str, str]:
    """One file to print and one to edit. The solutions have their own name, so they never replace the paper."""
    stem += "-solutions" * solutions
    return {f"{stem}.html": as_html(markdown), f"{stem}.md": markdown}
