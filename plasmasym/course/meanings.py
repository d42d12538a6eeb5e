"""What the label of an answer means: the quantity that was asked for, another one, or nothing that we can tell."""

import re
from collections.abc import Sequence

from sympy import Expr, Symbol

from derivations import symbols as s
from derivations.quantities import QUANTITIES, dimension_of_unit
from plasmasym.antennas import domains
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.course import labels
from plasmasym.engine.notation import text
from plasmasym.engine.reading.tree import Unreadable

ADVICE = "give the value alone, with no left side"
_WHOLE = re.compile(r".*0|tot(?:al)?|all|full|Sigma|rad")
_NEUTRAL = re.compile(r"\d*|max|min|tot(?:al)?|mean|av[eg]?|rad|res|in|z")
_KNOWN = [x for x in vars(s).values() if isinstance(x, Symbol) and x in QUANTITIES and "stix" not in x.name]


class NoAnswer(Exception):
    """It was read, but it does not answer the question."""


def parts(name: str) -> tuple[str, str]:
    """The letter and the index."""
    try:
        name = VOCABULARY.new_symbol(name)
    except Unreadable:  # a name that we can't spell, such as Z_{in,1}
        name = re.sub(r"[\\{}]", "", name)
    letter, _, index = name.rstrip("'").partition("_")
    return letter, index


def _family(letter: str) -> list[Symbol]:
    return [x for x in _KNOWN if parts(x.name)[0].lower() == letter.lower()]


def _symbol(name: str) -> Symbol | None:
    return VOCABULARY.find("_".join(filter(None, parts(name))))


def check_name(name: str, asked: Symbol, spellings: Sequence[str]) -> None:
    """Raise unless the label is a name for what was asked."""
    symbol, (letter, index), (own_letter, own_index) = _symbol(name), parts(name), parts(asked.name)
    if symbol == asked or labels.is_among(name, spellings) or (letter == own_letter and index in own_index):
        return
    if symbol in QUANTITIES and (index or symbol in domains.VOCABULARY):
        raise NoAnswer(f"the question asks for {text(asked)}, and {text(symbol)} is the {QUANTITIES[symbol].meaning}")
    letters = {x.lower() for x in (own_letter, *(parts(x)[0] for x in spellings))}
    is_fitting = not index or _NEUTRAL.fullmatch(index) or (own_index and index.startswith(own_index))
    if not is_fitting and asked in QUANTITIES:  # v_group, or θ_c where no other θ has such an index
        rivals = [parts(x.name)[1] for x in _family(letter)]
        is_free = not own_index and not any(x[:1] == index[0] for x in rivals)
        is_fitting = is_free or index.lower() in QUANTITIES[asked].meaning.split()
    if (_family(letter) and letter.lower() not in letters) or (asked in QUANTITIES and not is_fitting):
        raise Unreadable(f"{name} may not be the {text(asked)} that is asked for: write {text(asked)} =, or {ADVICE}")


def check_kind(name: str, dimension: Expr, unit: str = "") -> None:
    """Where nothing is named, raise if the label is known as a quantity of another kind."""
    symbol, (letter, index) = _symbol(name), parts(name)
    if symbol not in QUANTITIES:
        return
    kinds = {QUANTITIES[x].unit for x in ([symbol] if index or len(letter) > 1 else [symbol, *_family(letter)])}
    kinds -= {"Hz": {"rad/s"}, "rad/s": {"Hz"}}.get(unit, set())
    if dimension not in map(dimension_of_unit, kinds):
        said = f"{text(symbol)} is usually the {QUANTITIES[symbol].meaning}, which is another kind of quantity"
        raise Unreadable(f"{said}: {ADVICE}")


def as_share(side: str, value: Expr, spellings: Sequence[str]) -> Expr:
    """The share that ``part/whole = value`` gives. A spelling such as 1 − R/R₀ says that a shortfall is asked for."""
    top, bottom = (parts(name)[1] for name in labels.names_in(side, may_be_ratio=True))
    above, below = labels.undressed(side).split("/")
    if labels.CHANGE.search(above):
        return value
    is_shortfall = any(re.match(r"1 ?-", x) for x in spellings)

    def is_part(index: str, typed: str, other: str) -> bool:
        has_whole = _WHOLE.fullmatch(other) or (not other and (index or "(" in typed))
        return bool(has_whole and not _WHOLE.fullmatch(index))

    if is_part(top, above, bottom):
        return 1 - value if is_shortfall else value
    if is_part(bottom, below, top) and not is_shortfall:
        return 1 / value
    raise Unreadable(f"it is not clear that {side.strip()} is the share that is asked for: {ADVICE}")
