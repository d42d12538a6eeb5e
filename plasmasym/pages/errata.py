"""The errata in HTML, with the maths as MathML."""

import re

from jinja2 import Environment, PackageLoader, StrictUndefined

from plasmasym import __version__
from plasmasym.engine import notation
from plasmasym.engine.audit.errors import KINDS, errors, tally
from plasmasym.engine.audit.outcome import Equation, counts, summary
from plasmasym.pages.maths import display, inline, mathml

__all__ = ["anchor", "mathml", "page", "sentence"]


def anchor(number: str) -> str:
    return number.replace("'", "-prime")


def sentence(words: str) -> str:
    """With a full stop, and a capital unless it starts with a symbol."""
    first = words.split(" ", 1)[0]
    is_word = first.isascii() and first.isalpha() and (len(first) > 1 or re.match("a [a-z]{2}", words))
    return (words[0].upper() + words[1:] if is_word else words) + "."


def page(equations: list[Equation], reference: str = "") -> str:
    """A page that stands alone. Given the address of the formulas' pages, it is the body of the site's page."""
    loader = PackageLoader(__package__, ".")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(display=display, inline=inline, latex=notation.latex, anchor=anchor, sentence=sentence)
    derivations = list(dict.fromkeys(link for equation in equations for link in equation._derivations))
    return environment.get_template("errata.html").render(
        equations=equations,
        counts=counts(equations),
        errors=(by_kind := errors(equations)),
        kinds=KINDS,
        shown={equation.id for equation in equations},
        summary=[*summary(equations), *filter(None, [tally(by_kind)])],
        derivations=sorted(derivations, key=lambda link: not link.is_premise),
        reference=reference,
        version=__version__,
    )
