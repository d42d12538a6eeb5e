"""What stands under an exercise: a field that marks a number, and the hints and the solution, folded away."""

import json
import re
import textwrap
from html import escape
from typing import Any

from sympy import Symbol

from plasmasym.course import numbers
from plasmasym.course.exercise import Exercise, exercise
from plasmasym.engine.files.units import one_value
from plasmasym.engine.notation import latex, text, unit_text
from plasmasym.pages import scripts
from plasmasym.pages.unit_table import unit_table

_SOLUTION = re.compile(r"BEGIN SOLUTION[^\n]*\n(.*?)\n[^\n]*END SOLUTION", re.DOTALL)
_NUMBER = re.compile(r"""\bexercise\(\s*["']([\w.]+)["']""")


def _labels(asked: Exercise) -> list[str]:
    """The names that may stand before an equals sign and change nothing. The page reads no others."""
    names = [*([asked.name.name, text(asked.name)] if isinstance(asked.name, Symbol) else []), *asked.spellings]
    names += [re.split("_", name)[0] for name in names]
    right = asked._solution
    return [name for name in dict.fromkeys(names) if asked.check(f"{name} = {right.real!r}{right.imag:+}i")]


def marking(asked: Exercise) -> dict[str, Any]:
    """All that marking.js needs to mark a numerical answer as ``asked.check`` does."""
    assert asked.unit is not None
    slips = [(one_value(slip, "a slip", asked.unit), hint) for slip, hint in dict(asked.slips).items() if hint]
    return {
        "right": [asked._solution.real, asked._solution.imag],
        "tolerance": asked.tolerance,
        "slips": [[[value.real, value.imag], hint] for value, hint in slips],
        "factors": list(numbers._factors(asked.unit)),
        "labels": _labels(asked),
        "unit": asked.unit,
        "shown": unit_text(asked.unit),
        "units": unit_table(asked.unit),
    }


def _field(number: str, asked: Exercise) -> str:
    unit = unit_text(asked.unit or "1")
    return (
        f'<form class="answer" data-exercise="{number}" data-marking="{escape(json.dumps(marking(asked)))}">'
        f'<label>Your answer <input type="text" placeholder="{f"in {unit}" if unit else "a number"}"'
        ' autocomplete="off" autocapitalize="off" spellcheck="false"></label> <button>Check</button>'
        '<output aria-live="polite"></output></form>'
    )


def _number(value: complex, unit: str) -> str:
    imaginary = f" {'+' if value.imag > 0 else '-'} {abs(value.imag):.4g}i" if value.imag else ""
    return re.sub(r"(?<!e)-", "−", f"{value.real:.4g}{imaginary} {unit_text(unit)}").strip()


def _result(asked: Exercise) -> str:
    if asked.unit is not None:
        return f"The answer is **{_number(asked._solution, asked.unit)}**."
    return f"$$\n{'' if asked.name is None else f'{latex(asked.name)} = '}{latex(asked._solution)}\n$$"


def _hints(asked: Exercise) -> str:
    """Each typical wrong answer, with what it shows."""

    def shown(slip: Any) -> str:
        if asked.unit is not None:
            return _number(one_value(slip, "a slip", asked.unit), asked.unit)
        if not isinstance(slip, str):
            return f"${latex(slip)}$"
        return f"${slip}$" if "\\" in slip else f"`{slip}`"

    slips = dict(asked.slips) if hasattr(asked.slips, "keys") else {}
    plain = str.maketrans({sign: f"\\{sign}" for sign in "*_<$"})
    return "\n".join(f"- If you got {shown(slip)}: {hint.translate(plain)}." for slip, hint in slips.items() if hint)


def _folded(title: str, markdown: str) -> str:
    return markdown and f'<details class="fold {title.lower()}"><summary>{title}</summary>\n\n{markdown}\n\n</details>'


def answer(source: str, cell_type: str) -> str:
    """Markdown for the place of a cell that has a solution between nbgrader's markers."""
    solution = "\n\n".join(textwrap.dedent(part).strip() for part in _SOLUTION.findall(source))
    if cell_type != "code":
        return _folded("Solution", solution)
    solution = f"```python\n{solution}\n```"
    if not (number := _NUMBER.search(source)):
        return _folded("Solution", solution)
    asked = exercise(number[1])
    field = '<p class="elsewhere">A formula is marked in the notebook.</p>'
    field = field if asked.unit is None else _field(number[1], asked)
    return "\n\n".join([field, _folded("Hints", _hints(asked)), _folded("Solution", f"{_result(asked)}\n\n{solution}")])


def script_tags(static: str) -> str:
    return f'{scripts.tags(static, ["plot.js", "quantities.js"])}<script defer src="{static}/marking.js"></script>'
