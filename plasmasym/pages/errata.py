"""The errata in HTML, with the maths as MathML."""

import re
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup

from plasmasym import __version__
from plasmasym.engine import notation
from plasmasym.engine.audit.errors import KINDS, errors, tally
from plasmasym.engine.audit.outcome import Equation, counts, summary

_STACKED = re.compile(r"\\begin\{(aligned|gathered)\}(.*)\\end\{\1\}", re.DOTALL)
_LINE_END = re.compile(r"\\\\(?!(?:(?!\\begin).)*\\end\{(?:matrix|cases|array))", re.DOTALL)
_FUNCTION = re.compile(r"\\(?:sin|cos|tan|cot|coth|ln)(?![a-z])(?:\^(?:\d|\{\d\}))?")


def mathml(latex: str, display: str = "block") -> Markup:
    """Our own LaTeX, never a user's. The lines of a stacked formula are set one by one."""
    latex = _FUNCTION.sub(r"\\,\g<0>\\,", latex)  # browsers leave no space around a function's name
    lines = [latex]
    if stacked := _STACKED.fullmatch(latex.strip()):
        lines = _LINE_END.split(stacked[2])
        lines = [line if r"\begin" in line else line.replace("&", "") for line in lines]
    return Markup("".join(convert(line, display=display) for line in lines))


def anchor(number: str) -> str:
    return number.replace("'", "-prime")


def sentence(words: str) -> str:
    """With a full stop, and a capital unless it starts with a symbol."""
    first = words.split(" ", 1)[0]
    is_word = first.isascii() and first.isalpha() and (len(first) > 1 or re.match("a [a-z]{2}", words))
    return (words[0].upper() + words[1:] if is_word else words) + "."


def page(equations: list[Equation]) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(mathml=mathml, latex=notation.latex, anchor=anchor, sentence=sentence)
    template = environment.from_string(files(__package__).joinpath("errata.html").read_text("utf-8"))
    derivations = list(dict.fromkeys(link for equation in equations for link in equation._derivations))
    return template.render(
        equations=equations,
        counts=counts(equations),
        errors=(by_kind := errors(equations)),
        kinds=KINDS,
        shown={equation.id for equation in equations},
        summary=[*summary(equations), *filter(None, [tally(by_kind)])],
        derivations=sorted(derivations, key=lambda link: not link.is_premise),
        version=__version__,
    )
