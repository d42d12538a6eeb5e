"""The errata as a page of the manual."""

from plasmasym.engine.audit.outcome import Equation, summary
from plasmasym.pages.errata import sentence
from plasmasym.preprint.paper import PREPRINT

_HEAD = """# Errata

<!-- Written by `python -m plasmasym.manual`. -->

The verdicts of [the audit](audit.md) on *Fundamentals of the theory of electric dipole antennas in plasma, Part I*, as
transcribed from a scan. An error may be the scanner's. For every equation with its steps, run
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
    return [
        f"### ({found.id}) {_plain(found.title)}",
        f"As transcribed{', reading ' + _readings(found) if found.readings else ''}:",
        f"$$\n{found.transcribed}\n$$",
        "Derived:",
        f"$$\n{found.derived}\n$$",
        *(_plain(sentence(words)) for words in (found.diagnosis, found.counterexample) if words),
    ]


def page() -> str:
    audit = [PREPRINT.equation(number) for number in PREPRINT.entries()]
    parts = [_HEAD.rstrip(), "\n".join(f"- {line}." for line in summary(audit)), "## Wrong as transcribed"]
    parts += [part for found in audit if found.verdict == "wrong" for part in _erratum(found)]
    rows = [_row(found) for found in audit if found.verdict != "wrong"]
    table = "\n".join(["| no. | about | verdict | reading | note |", "|---|---|---|---|---|", *rows])
    return "\n\n".join([*parts, "## The rest", table]) + "\n"
