"""What a file of formulas adds to a declaration: ``symbol f [Hz] from 1 kHz to 1e9, default 50``."""

import re
from typing import NamedTuple

from plasmasym.engine.files import units

EXAMPLE = "symbol f [Hz] from 1 to 1e9"
_NAMES = r"[^\s,\[:]++(?:\s*+,\s*+[^\s,\[:]++)*+"
_LINE = re.compile(
    rf"(?P<opening>\s*+(?P<remark>[%#]|<!--)?\s*+symbols?\s++)(?P<names>{_NAMES})\s*+(?P<unit>\[[^\[\],]*+\])?"
    r"(?P<rest>.*?)(?P<closing>(?:[%#]|-->).*)?",
    re.IGNORECASE,
)
_RANGE = re.compile(
    r"(?:range:? )?(?:(?:from )?(.+?)(?: to | ?(?:\.{2,3}|…) ?)(.+)|between (.+) and (.+)"
    r"|(?:in |∈ ?)?[\[(](.+?)(?:[,;] |;|,(?!.*[,;]))(.+)[\])])",
    re.IGNORECASE,
)
_DEFAULT = re.compile(r"[,;]? ?\bdefault\b ?[:=]? ?", re.IGNORECASE)


class _Wanted(NamedTuple):
    name: str
    unit: str


def parted(text: str) -> tuple[str, dict[int, str]]:
    """The text with declarations as ``check`` reads them, and by line what stood after the unit."""
    lines, rests = text.split("\n"), {}
    for place, line in enumerate(lines):
        found = _LINE.fullmatch(line[:1000])
        rest = " ".join(found["rest"].split()).strip(",;: ").removesuffix(".") if found else ""
        if found and (found["unit"] or (_RANGE.fullmatch(rest) and re.search(r"\d", rest))):  # else it is prose
            names, rests[place + 1] = re.sub(r"\s", "", found["names"]), rest
            lines[place] = f"{found['opening']}{names} {found['unit'] or '[1]'} {found['closing'] or ''}"
    return "\n".join(lines), rests


def range_and_default(rest: str, name: str, unit: str) -> tuple[tuple[float, float], float | None]:
    """In SI, though each may be typed with a unit of its own."""
    span, *default = _DEFAULT.split(rest, maxsplit=1)
    if not (found := _RANGE.fullmatch(span)):
        raise ValueError(f"{rest[:60]!r} gives no range. Write one as in: {EXAMPLE}")
    wanted, ends = _Wanted(name, unit), [x for x in found.groups() if x]
    typed = [units.read_real(end, wanted) for end in ends]
    if any(x.number and not x.unit for x in typed) and not all(units.is_si(x.unit, wanted) for x in typed):
        raise ValueError(f"give a unit at both ends of the range of {name}, or at neither.")
    low, high, *value = (float(units.read(x, wanted)) for x in (*ends, *default))
    if not low < high:
        raise ValueError(f"the range of {name} must run from low to high, not from {low:g} to {high:g}.")
    if value and not low <= value[0] <= high:
        raise ValueError(f"the default of {name}, {value[0]:g}, is outside its range.")
    return (low, high), value[0] if value else None
