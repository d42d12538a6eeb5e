"""The units that a file's comments state for its columns. Each is understood or refused, and none is dropped."""

import re
from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")
Notes = Iterable[tuple[int, str]]
SCALE = (  # what changes the meaning of a number, though it is no unit
    r"(?i:(?<![a-z])(?:log ?10|ln|lg|nepers?|normali[sz]ed|norm|scaled|multiplied|divided|thousands|millions|percent"
    r"|units of \d[\d.e^+-]*)(?![a-z])|(?:[*×·]|(?<![a-z\d])(?:x|times) ?(?=10|1e)) ?\d[\d.e^+-]*"
    r"|(?:(?<=[/(\[])|(?<=\bin )) ?(?:1e[-+]?\d+|10\^\S+|100+\b))"
)
_FILLER = re.compile(r"(?i)\b(?:the|all|and|are|is|in|of|given|measured|parts?|units?|values?|data|columns?)\b|[\W\d_]")


def noted(
    notes: Notes,
    pattern: str,
    read: Callable[[str], T | None],
    names: str,
    others: str,
    own: T | None,
    usual: T | None = None,
) -> T | None:
    """The unit of one column: its heading's ``own``, or else that of a comment such as ``Z in kOhm``.

    ``pattern`` finds what may be a unit, and ``read`` gives its meaning if it can. ``names`` matches the words that
    name this column, and ``others`` those for the file's other columns. ``usual`` is taken where nothing is said.
    """
    found, doubts = own, []
    for row, line in notes:
        start, line = 0, line.lstrip("#%!/ ").replace("_", " ")
        for mention in re.finditer(f"(?P<scale>{SCALE})|{pattern}", line):
            before, after, start = line[start : mention.start()], line[mention.end() :], mention.end()
            is_value = re.search(r"(?<![\w.])[\d.]+(?:e[-+]?\d+)? ?$", before) or re.match(r"[\])]?[ :=,;]+-?\d", after)
            if is_value and not mention["scale"]:  # as in "Resistor: 1 kΩ"
                continue
            words = _FILLER.sub(" ", re.split(r"Hz\b|;|[\])],|\bin \S+(?:,| and)", before)[-1]).lower().split()
            ours = any(re.fullmatch(names, x) for x in words)
            clear = all(re.fullmatch(f"{names}|{others}", x) for x in words) and not re.match(r" *[^\W\d]", after)
            if words and not ours and re.fullmatch(others, words[-1]):
                continue
            unit = None if mention["scale"] else read(mention[0])
            if clear and unit is not None and found in (None, unit):
                found = unit
            elif (ours or not (words or after.startswith(":"))) if mention["scale"] else (clear or own is None):
                doubts.append((row, mention[0].strip(), unit))
    for row, text, unit in doubts:
        if unit is None or unit != (usual if found is None else found):
            raise ValueError(
                f"line {row} mentions {text[:40]}, which may be a column's unit or scale, but is unclear or at odds"
                " with another. State each unit in its column's heading alone, or with columns= (--columns)."
            )
    return found
