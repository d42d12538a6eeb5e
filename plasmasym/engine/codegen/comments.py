"""What the comments of exported code say. Each language then keeps the text inside its own kind of comment."""

import re
import textwrap

from plasmasym import __version__
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.notation import text, unit_text


def wrapped(paragraphs: list[str], width: int = 100) -> list[str]:
    """Printable lines only: a control character, a line break among them, could end a comment."""
    lines = []
    for paragraph in paragraphs:
        safe = "".join(letter if letter.isprintable() else " " for letter in paragraph)
        indent = " " * (len(safe) - len(safe.lstrip()))
        lines += textwrap.wrap(safe, width, subsequent_indent=indent * 2, break_on_hyphens=False) or [""]
    return lines


def about_file(interfaces: list[Interface]) -> list[str]:
    paragraphs = [
        f"Written by plasmasym {__version__} (MIT licence). To change it, export it again.",
        "Input with no physical meaning gives NaN. Each function has a twin, NAME_valid, which tells whether "
        "the assumptions that the arguments can test hold. Options such as -ffast-math void the verification.",
    ]
    citations = {x.paper.citation: None for x in interfaces if x.paper and x.formula.equations}
    return wrapped(paragraphs + [f"Equation numbers are those of {citation.rstrip('.')}." for citation in citations])


def _unit(unit: str) -> str:
    return f" [{unit_text(unit)}]" if unit and unit_text(unit) else ""


def about_function(interface: Interface, defaults: bool) -> list[str]:
    formula, paper = interface.formula, interface.paper
    description = formula.description
    if formula.catalogue:  # a docstring's lines are wider than a comment's; a user's breaks are kept
        description = re.sub(r"(?<=\S)\n(?=\S)", " ", description)
    lines = [*description.splitlines(), ""]
    lines += [f"  {text(result.symbol)} = {text(expr)}" for result, expr in formula.expressions.items()]
    named = [f"{text(symbol)} = {text(value)}" for symbol, value in formula.definitions.items() if not value.is_number]
    lines += ["where", *(f"  {definition}" for definition in named)] if named else []
    remedies = {} if formula.catalogue else formula._mender.applied(formula._given)
    lines += [f"To keep its digits, {text(part)} is computed as {text(form)}." for part, form in remedies.items()]
    lines += ["", "Arguments:"]
    for name, (key, parameter) in zip(interface.arguments, formula.parameters.items(), strict=True):
        default = f" (default {formula.defaults[key]})" if defaults and key in formula.defaults else ""
        lines.append(f"  {name}{_unit(parameter.unit)}: {text(parameter.symbol)}, {parameter.help}{default}")
    lines.append("Results:")
    for name, result in zip(interface.results, formula.results, strict=True):
        lines.append(f"  {name}{_unit(result.unit)}: {text(result.symbol)}")
    if formula.assumptions:
        lines += [f"Assumes that (* is tested by {interface.valid_name}):"]
        lines += [f"  {'-' if a.condition is None else '*'} {a.text}" for a in formula.assumptions]
    if paper and formula.equations:
        lines.append(f"This is the derived result. The audit's verdict on {paper.called}:")
        for number in formula.equations:
            found = paper.equation(number)
            lines.append(
                f"  ({number}) as transcribed: {found.verdict}" + f" ({found.diagnosis})" * bool(found.diagnosis)
            )
    elif paper and formula.catalogue:
        lines.append(f"It is derived by plasmasym, and has no equation number in {paper.called}.")
    if formula.catalogue and formula.catalogue.conventions:
        lines.append(f"Conventions: {formula.catalogue.conventions}")
    return wrapped(lines)
