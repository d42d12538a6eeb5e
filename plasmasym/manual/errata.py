"""The errata as a page of the manual."""

from plasmasym.engine.audit.errors import KINDS, Error, errors, tally
from plasmasym.engine.audit.outcome import Equation, summary
from plasmasym.pages.errata import sentence
from plasmasym.preprint.paper import PREPRINT

_HEAD = """# Errata

<!-- Written by `python -m plasmasym.manual`. -->

The verdicts of [the audit](audit.md) on *Fundamentals of the theory of electric dipole antennas in plasma, Part I*, as
transcribed from a scan. Any error may be the scanner's. Under each wrong equation stands its correction, in the
authors' notation and with the change in a box. For every equation with its steps, run
`plasmasym audit --html errata.html`.
"""


def _plain(words: str) -> str:
    return words.replace("|", r"\|").replace("*", r"\*").replace("_", r"\_").replace("<", r"\<")


def _readings(found: Equation) -> str:
    return ", ".join(f"${reading['transcribed']}$ as ${reading['read_as']}$" for reading in found.readings)


def _row(found: Equation) -> str:
    note = "; only if ".join([found.diagnosis, *found._caveats]).lstrip("; ")
    readings = _readings(found).replace("|", r"\vert ")  # a bar would end the cell
    return f"| {found.id} | {_plain(found.title)} | {found.verdict} | {readings} | {_plain(note)} |"


def _erratum(found: Equation) -> list[str]:
    transcribed, corrected = found._marked
    return [
        f"### ({found.id}) {_plain(found.title)}",
        f"As transcribed{', reading ' + _readings(found) if found.readings else ''}:",
        f"$$\n{transcribed}\n$$",
        *(["Corrected:", f"$$\n{corrected}\n$$"] if corrected else []),
        "Derived, in our notation:",
        f"$$\n{found.derived}\n$$",
        *(_plain(sentence(words)) for words in (found.diagnosis, found.counterexample) if words),
        *filter(None, [" ".join(found._origin)]),
    ]


def listing(found: list[Error]) -> str:
    """One line for each error. The README has it too."""
    return "\n".join(f"- **{error.numbers}.** {_plain(error.story)}" for error in found)


def page() -> str:
    audit = [PREPRINT.equation(number) for number in PREPRINT.entries()]
    by_kind = errors(audit)
    parts = [_HEAD.rstrip(), "\n".join(f"- {line}." for line in [*summary(audit), tally(by_kind)])]
    for kind, alike in by_kind.items():
        parts += [f"## {kind}", KINDS[kind], listing(alike)]
    parts.append("## The corrections")
    parts += [part for found in audit if found.verdict == "wrong" for part in _erratum(found)]
    rows = [_row(found) for found in audit if found.verdict != "wrong"]
    table = "\n".join(["| no. | about | verdict | reading | note |", "|---|---|---|---|---|", *rows])
    return "\n\n".join([*parts, "## The rest", table]) + "\n"
