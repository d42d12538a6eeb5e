"""Units that a title or a comment states, such as ``# length in cm``. What is unclear is refused, not guessed."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from plasmasym.engine.files import units
from plasmasym.engine.files.spelling import plain, plain_unit
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.tables.headings import argument_of, split_heading
from plasmasym.engine.tables.sheet import Sheet

_STATEMENT = (  # OWNER stands for a word that may come before the name
    r"(?i)(?:units? *(?::|of) *)?(?:the |all )?(?:(?:OWNER) )?(?P<name>[^\W\d][\w ]*?)(?:[ _]units?)?"
    r"(?:(?: is| are)?(?: given| measured)? in(?: units of)? | ?[:=] ?| (?=[\[(]))"
    r"(?P<opened>[\[(])?(?P<unit>[^\[\]:=]+?)(?(opened)[\])])"
)
_WORD = re.compile(r"(?:per |1?/ ?)?(?:[^\W\d]|°)[^\s,;:=\"|\[\](]*(?:\(-?\d\))?(?: -\d\b)?")
_LEADS_TO_UNIT = re.compile(r"(?:\bin|\bof|\bв|\bunits?\W*|[\[(]) ?$", re.IGNORECASE)
_MULTIPLE = re.compile(r"(?:\bin|\bof|[\[(*]) ?(?:1[eE][-+]?\d+|10\^\S+?|10+)[ *]?$")
_POWER = r"(?:1[eE][-+]?\d+|10\^\(?-?\d+\)?)"
_SCALE = re.compile(  # what changes the meaning of a number, though it is no unit that could be used
    r"(?<![a-z])(?:log(?:10|2|arithm\w*)?(?![a-z])|(?:lg|ln|dex|dB)(?![a-z])|angular|omega|ω|радиан\w*|углов\w+|логарифм\w*"
    r"|(?:thousand|million|billion|normali[sz]|scaled|multipl|divided)\w*|(?:in )?units of [\d\w^()]+)"
    rf"|(?:[*/\[(]|\b(?:x|times|in|of|by)) ?{_POWER}|(?:[:=] ?|^){_POWER}(?: ?[^\W\d]\S*)?$"
    r"|(?:\*|(?<!\d)/|\b(?:x|times)) ?\d[\d.]*",
    re.IGNORECASE,
)
_IN_WORDS = [  # in order
    (re.compile(pattern, re.IGNORECASE), unit)
    for pattern, unit in (
        (r"\bcentimet(?:re|er)s?\b|\bсм(?![^\W\d])", "cm"),
        (r"\bmillimet(?:re|er)s?\b|\bмм(?![^\W\d])", "mm"),
        (r"\bkilomet(?:re|er)s?\b|\bкм(?![^\W\d])", "km"),
        (r"\bmet(?:re|er)s?\b|\bм(?![^\W\d])", "m"),
        (r"(?:\bper |/)(?:cubic |cu\.? ?)(\w+)|\bper (\w+) cubed", r"\1\2^-3"),
        (r"\bradians? (?:per |/ ?)s(?:ec(?:ond)?)?\b|\bрад/с\b", "rad/s"),
        (r"\bэВ\b", "eV"),
        (r"\bГс\b", "gauss"),
        (r"\bград(?:ус\w*)?\b", "deg"),
    )
]
_RUSSIAN = re.compile(r"\b(мк|[ГМкмн]?)(Гц|гц|Тл)\b")
_LATIN = {"": "", "Г": "G", "М": "M", "к": "k", "м": "m", "мк": "µ", "н": "n", "Гц": "Hz", "гц": "Hz", "Тл": "T"}


def _in_symbols(text: str) -> str:
    """The text with the usual symbol for each unit that is spelt out, or is in Russian."""
    text = _RUSSIAN.sub(lambda found: _LATIN[found[1]] + _LATIN[found[2]], plain(text))
    for pattern, unit in _IN_WORDS:
        text = pattern.sub(unit, text)
    return text.strip('#/%". ').removeprefix("* ").rstrip("* ")


def noted_units(sheet: Sheet, parameters: Mapping[int, Parameter]) -> dict[int, str]:
    """The unit that the notes give for each of these columns, which state none themselves."""
    found: dict[int, str] = {}
    owners = sorted({re.escape(word) for parameter in parameters.values() for word in parameter.owners[:1]})
    pattern = re.compile(_STATEMENT.replace("OWNER", "|".join(owners)))
    first_row = next(sheet.rows(), (0,))[0]
    for row, line in sheet.notes() if parameters else ():
        clauses = [x for part in re.split(r"[,;|\t]| and |\. ", line) if (x := _in_symbols(part))]
        statements = [pattern.fullmatch(clause[:200]) for clause in clauses]
        # Other words, or a place among the rows, may limit what a statement is true of.
        clear = [x for x in statements if x] if all(statements) and row < first_row else []
        for index, parameter in parameters.items():
            own = [x["unit"] for x in clear if _names(x["name"], parameter) and _is_unit(x["unit"], parameter)]
            for unit in own:
                try:
                    if units.scale(found.setdefault(index, unit), parameter) != units.scale(unit, parameter):
                        raise ValueError(f"{parameter.name} is said to be in {unit}, and above in {found[index]}.")
                except ValueError as error:
                    raise ValueError(f"row {row}: {error}") from None
            others = [x for i, text in enumerate(sheet.headings) if i != index and (x := split_heading(text)[0])]
            is_subject = False  # it stays so in "frequency, rad/s", until another column is named
            for clause, statement in zip(clauses, statements, strict=True):
                is_other = any(len(x) > 3 and x in clause.lower() for x in others)
                is_subject = _is_named(parameter, clause) or (is_subject and not is_other)
                if statement and (statement["unit"] in own or split_heading(statement["name"])[0] in others):
                    continue
                scales = [x[0].strip(":= ") for x in _SCALE.finditer(clause)] if is_subject else []
                for unit in [*_mentioned(clause, parameter, is_subject), *scales]:
                    if not _same(unit, found.get(index, ""), parameter):
                        raise ValueError(
                            f"row {row} mentions {unit}, which may be the unit or scale of {parameter.name}. Put its"
                            f" unit in its heading, as in {parameter.name} [{parameter.unit}] if it is in SI."
                        )
    return found


def _names(text: str, parameter: Parameter) -> bool:
    return any(argument_of(x, [parameter.name]) for x in (text, re.sub("ies$", "y", text), text.removesuffix("s")))


def _is_named(parameter: Parameter, clause: str) -> bool:
    stem = parameter.name.split("_")[0].lower().removesuffix("y")  # densities too
    return stem in clause.lower() and len(parameter.name) > 3


def _same(one: str, other: str, parameter: Parameter) -> bool:
    return units.fits(one, parameter) and units.scale(one, parameter) == units.scale(other, parameter)


def _is_unit(text: str, parameter: Parameter) -> bool:
    """Whether it is meant as a unit, even a wrong one: ``rad/s`` is, and ``orbit`` and ``5 MHz`` are not."""
    known = {x.lower().replace("^-", "^") for x in units.everyday_units(parameter.unit)}
    unit = plain_unit(text)
    if re.match(r"[-+.\d](?!/)", unit):
        return False
    return unit.lower() in known or bool(re.search(r"\^-|/(?:s|.?m)\b", unit)) or _fits(text, parameter)


@lru_cache(maxsize=4096)
def _fits(text: str, parameter: Parameter) -> bool:
    return units.fits(text, parameter)


def _mentioned(clause: str, parameter: Parameter, named: bool) -> Iterator[str]:
    """What may be a unit of the parameter. After a number, as in ``at 300 km``, it is a value."""
    everyday = {x.lower() for x in units.everyday_units(parameter.unit) if len(x) > 1}
    everyday |= {"rad/s"} if parameter.unit == "Hz" else set()
    for found in _WORD.finditer(clause):
        word, before = found[0].rstrip("."), clause[max(0, found.start() - 40) : found.start()]
        word = word if "(" in word else word.rstrip(")")
        word = re.sub(rf"^(?:{'|'.join(map(re.escape, ('particle', *parameter.owners)))})s?(?=/)", "", word)
        multiple, unit = _MULTIPLE.search(before), plain_unit(word)
        if word.lower() == "cgs" and parameter.unit not in ("1", "Hz", "s^-1", "K", "rad"):
            yield word
        elif re.search(r"[\d)] ?$", before) and not multiple:
            continue
        elif unit.lower() in everyday or _LEADS_TO_UNIT.search(before) or re.search(r"[/^°]", unit) or multiple:
            if multiple and _fits(word, parameter):
                yield clause[found.start() - len(multiple[0]) : found.end()].removeprefix("in ").removeprefix("of ")
            elif (_is_unit if named or unit.lower() in everyday else _fits)(word, parameter):
                yield word
