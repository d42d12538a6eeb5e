"""Which argument a column's heading names, and in what unit."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from plasmasym.engine.numerics.parameters import Parameter

_WITH_UNIT = re.compile(r"([^\[(,]*)(?:\[(.*)\]|\((.*)\)|,(.*))", re.DOTALL)


def heading(name: str, unit: str) -> str:
    return name if unit == "1" else f"{name} [{unit}]"


def split_heading(text: str) -> tuple[str, str]:
    """``Wave length (cm)`` is ``wavelength`` and ``cm``."""
    found = _WITH_UNIT.fullmatch(text.strip())
    name, unit = (found[1], found[2] or found[3] or found[4] or "") if found else (text, "")
    return _folded(name), unit.strip()


def _folded(name: str) -> str:
    return re.sub(r"[\s_#\u200b-]", "", name).casefold()


def argument_of(text: str, arguments: Iterable[str]) -> str | None:
    name = split_heading(text)[0]
    return next((argument for argument in arguments if _folded(argument) == name), None)


def resembles(text: str, parameter: Parameter) -> bool:
    """Whether a heading may be a misspelling, a short form or another name of the argument."""
    name, wanted = split_heading(text)[0][:100], _folded(parameter.name)
    return (
        name in parameter.other_names
        or any(len(word) > 2 and word in name for word in parameter.name.lower().split("_")[:1])
        or (len(name) > 3 and name in wanted)
        or (len(name) > 2 and sorted(name) == sorted(wanted))
        or SequenceMatcher(None, name, wanted).ratio() >= 0.65
    )
