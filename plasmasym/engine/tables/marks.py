"""Whether a table's numbers have a decimal point or a decimal comma. It is proved from the cells, never guessed."""

import re
from collections.abc import Sequence

from plasmasym.engine.tables.columns import SEPARATOR, Column

_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}
_END = r"(?![\d.,]|[eEdD][-+−]?\d| ?[*·×x] ?10)"
_THOUSANDS = r"[1-9]\d{0,2}(?:MARK\d{3})"
_EITHER = _THOUSANDS + _END  # 1,234
_GROUPS = rf"{_THOUSANDS}+(?:MARK\d{{3}}{_END}|OTHER\d)"  # 1,234,567 or 1,234.5
_DECIMAL = rf"(?!{_THOUSANDS}+{_END})\d*(?:[ '’\xa0\u2009\u202f]\d{{3}})*MARK\d+(?![\d.,])"  # 1,5 or 0,123 or 1,234e5


def decimal_mark(columns: Sequence[Column], declared: str | None, point_by_default: bool) -> str:
    """``point_by_default`` is for files in which 1.234 has only one meaning, unless a cell shows a decimal comma."""
    groups = {mark: _first(columns, _GROUPS, mark) for mark in _OTHER}
    proofs = {mark: _first(columns, _DECIMAL, mark) or groups[_OTHER[mark]] for mark in _OTHER}
    if declared:
        if against := proofs[_OTHER[declared]]:
            raise ValueError(f"{against} has no decimal {_NAMES[declared]}, which --decimal asks for.")
        return declared
    if proofs["."] and proofs[","]:
        raise ValueError(f"{proofs[',']} is written with a decimal comma, but {proofs['.']} with a point: use one.")
    mark = "," if proofs[","] else "."
    for doubted in ",.":
        settled = (proofs[mark] or point_by_default) if doubted == mark else groups[doubted]
        if not settled and (cell := _first(columns, _EITHER, doubted)):
            raise ValueError(
                f"{cell} is ambiguous, since its {_NAMES[doubted]} may mark decimals or thousands:"
                " add --decimal point or --decimal comma."
            )
    return mark


def _first(columns: Sequence[Column], pattern: str, mark: str) -> str | None:
    """The place and text of a cell with a number that starts with the pattern."""
    pattern = pattern.replace("MARK", re.escape(mark)).replace("OTHER", re.escape(_OTHER[mark]))
    search = re.compile(f"[{SEPARATOR}=≈/*·×(] ?[-+−]?{pattern}").search
    for column in columns:
        for rows, block in column.blocks:
            if mark in block and (found := search(SEPARATOR + block)):
                i = block.count(SEPARATOR, 0, found.start())
                return f"{column.place(rows[i])}: {block.split(SEPARATOR)[i][:60]!r}"
    return None
