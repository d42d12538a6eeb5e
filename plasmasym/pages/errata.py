"""The errata in HTML, with the maths as MathML."""

import json
import re

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from derivations.steps import Derivation
from plasmasym import __version__
from plasmasym.engine.audit.errors import KINDS, errors, tally
from plasmasym.engine.audit.outcome import Equation, counts, summary
from plasmasym.engine.notation import latex
from plasmasym.pages.maths import display, inline


def anchor(number: str) -> str:
    return number.replace("'", "-prime")


def sentence(words: str) -> str:
    """With a full stop, and a capital unless it starts with a symbol."""
    first = words.split(" ", 1)[0]
    is_word = first.isascii() and first.isalpha() and (len(first) > 1 or re.match("a [a-z]{2}", words))
    return (words[0].upper() + words[1:] if is_word else words) + "."


def _derivations(equations: list[Equation]) -> list[Derivation]:
    found = dict.fromkeys(link for equation in equations for link in equation._derivations)
    return sorted(found, key=lambda link: not link.is_premise)


def _working(derivation: Derivation) -> Markup:
    lines = []
    for step in derivation.steps:
        lines += [Markup('<p class="step">{}</p>').format(step.text)] * (not derivation.is_premise)
        lines.append(Markup('<div class="maths">{}</div>').format(display(f"{latex(step.left)} = {latex(step.right)}")))
    return Markup("").join(lines)


def steps_script(equations: list[Equation]) -> str:
    """What the site's page loads, as errata-steps.js, when the reader opens some steps."""
    return f"const STEPS = {json.dumps(list(map(_working, _derivations(equations))), ensure_ascii=False)};\n"


def page(equations: list[Equation], reference: str = "") -> str:
    """A page that stands alone. Given the address of the formulas' pages, it is the body of the site's page."""
    loader = PackageLoader(__package__, ".")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(display=display, inline=inline, working=_working, anchor=anchor, sentence=sentence)
    return environment.get_template("errata.html").render(
        equations=equations,
        counts=counts(equations),
        errors=(by_kind := errors(equations)),
        kinds=KINDS,
        shown={equation.id for equation in equations},
        summary=[*summary(equations), *filter(None, [tally(by_kind)])],
        derivations=_derivations(equations),
        reference=reference,
        version=__version__,
    )
