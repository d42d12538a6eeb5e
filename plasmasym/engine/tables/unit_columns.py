"""Columns that hold the unit of another, such as ``length_unit``."""

import re
from collections.abc import Mapping
from itertools import islice

from plasmasym.engine.files import units
from plasmasym.engine.files.spelling import plain_unit
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.tables.headings import argument_of, resembles, split_heading
from plasmasym.engine.tables.sheet import Sheet

_UNIT = re.compile(r"(?<![a-z])(?:units?(?:[\W_]*(?:of|for)(?![a-z]))?|uom)(?![a-z])|units?$", re.IGNORECASE)
_SAMPLE = 200  # rows


def unit_columns(sheet: Sheet, parameters: Mapping[int, Parameter]) -> dict[int, int]:
    """The index of its column of units, by that of each argument that has one."""
    rows = [cells for _, cells in islice(sheet.rows(), _SAMPLE)]
    names = [split_heading(text)[0] for text in sheet.headings]
    found: dict[int, int] = {}
    unclear = []
    for index, text in enumerate(sheet.headings):
        if index in parameters:
            continue
        owner, labelled = _UNIT.sub("", text).strip(" _.:-[]()0123456789"), bool(_UNIT.search(text))
        sample = next((row[index].strip() for row in rows if row[index].strip()), "")
        if not labelled:  # only its cells can show that it has units
            owner = ""
            if not any(plain_unit(sample[:40]) in units.everyday_units(x.unit) for x in parameters.values()):
                continue
        named = [i for i, x in parameters.items() if argument_of(owner, [x.name])]
        if not named and (len(sample) < 2 - labelled or (owner and split_heading(owner)[0] in names)):
            continue  # it is empty, or belongs to a column that is no argument
        fitting = [i for i, x in parameters.items() if units.fits(sample, x)]
        named = named or [i for i in fitting if owner and resembles(owner, parameters[i])]
        beside = [index - 1] if labelled and index - 1 in (fitting if owner else parameters) else []
        if len(named) != 1:
            unclear.append((index, sample, fitting))
        chosen = named if len(named) == 1 else beside if index - 1 in fitting or not fitting else []
        if chosen and found.setdefault(chosen[0], index) != index:
            place = sheet.place(sheet.header_row, index)
            raise ValueError(f"{place}: column {found[chosen[0]] + 1} has the same argument's unit. Keep one.")
    for index, sample, fitting in unclear:
        for i in fitting:
            name = parameters[i].name
            stated = i in found or split_heading(sheet.headings[i])[1] or has_own_units(sheet, i)
            if not stated and not units.is_si(sample, parameters[i]):
                raise ValueError(
                    f"{sheet.place(sheet.header_row, index)}: {sample} may be the unit of {name}."
                    f" Head the column of {name} with its unit, as in {name} [{sample}]."
                )
    return found


def has_own_units(sheet: Sheet, index: int) -> bool:
    return any(re.search(r"\d.*(?:[^\W\deEdDx]|°)", cells[index]) for _, cells in islice(sheet.rows(), _SAMPLE))
