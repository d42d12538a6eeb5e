"""From a typed equation to its sides."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from lark import Token
from sympy import Expr, Integer, Symbol

from plasmasym.engine.reading import showing
from plasmasym.engine.reading.context import in_context
from plasmasym.engine.reading.escapes import Ambiguous, restored
from plasmasym.engine.reading.framing import unframed
from plasmasym.engine.reading.grammar import parse
from plasmasym.engine.reading.indices import Index, written_out
from plasmasym.engine.reading.limits import MAX_BRACKETS, MAX_LENGTH
from plasmasym.engine.reading.meaning import kind_of, meaning
from plasmasym.engine.reading.names import key_of_spelling
from plasmasym.engine.reading.operators import settled
from plasmasym.engine.reading.pieces import dimension
from plasmasym.engine.reading.spellings import EQUALITIES
from plasmasym.engine.reading.tokens import tokens
from plasmasym.engine.reading.tree import Node, Unreadable, symbol, two_readings
from plasmasym.engine.reading.units import UNIT, dimension_of, plain_unit
from plasmasym.engine.reading.vocabulary import Vocabulary

_DEFINITION = re.compile(r"&?\s?(?::=|≔|\\coloneqq?(?![A-Za-z]))")
_BARE_UNIT = re.compile(rf"(?<=[\d}}⁰¹²³⁴-⁹])(?:\s|\\[,; ]){{1,9}}({UNIT})\Z")


@dataclass(frozen=True)
class Reading:
    typed: tuple[Node, ...]  # the sides; one for a bare expression
    relations: tuple[str, ...]  # the sign between each two
    defines: str | None = None  # the name of X in X := …, which is not among the sides
    tag: str | None = None
    unit: str = ""
    letters: Mapping[Symbol, Node] = field(default_factory=dict)  # what stands in place of some typed symbols
    conditions: tuple[Node, ...] = ()
    # The rest are for a stranger's equations.
    follows: bool = False  # it stands after ⇒ or ∴
    opaque: bool = False  # a part of it is only named or is guessed, so it must never be called wrong
    sign: str = ""  # "+" or "-" in the two equations that ± stands for
    meant: tuple[Node, ...] = ()  # the trees to compute, where the typed ones can only be shown

    @cached_property
    def trees(self) -> tuple[Node, ...]:
        def meant(node: Node) -> Node | None:
            return node if node.kind == "dot" else self.letters.get(node.value) if node.kind == "symbol" else None

        return tuple(tree.replaced(meant) for tree in self.typed) if self.letters else self.typed

    @cached_property
    def sides(self) -> tuple[Expr, ...]:
        if self.meant:
            return tuple(map(meaning, self.meant))
        sides = tuple(map(meaning, written_out(self.trees)))
        if len(kinds := {(kind_of(x), getattr(x, "shape", ())) for x in sides if x != 0}) > 1:
            first, second = sorted(kind for kind, _ in kinds)[:2]
            raise Unreadable(
                f"one side is a {first}, and another is a {second}{' of another shape' * (first == second)}"
            )
        if loose := {x for side in sides for x in side.free_symbols if isinstance(x, Index)} & self._summed:
            raise Unreadable(f"{min(map(str, loose))} stands outside the sum that runs over it")
        return sides

    @property
    def _summed(self) -> set[Symbol]:
        return {x.parts[1].value for tree in self.typed for x in tree.walk() if x.kind in ("series", "products")}

    @property
    def texts(self) -> tuple[str, ...]:
        """Each side as it was read, unevaluated."""
        return tuple(map(showing.text, self.trees))

    @property
    def latexes(self) -> tuple[str, ...]:
        return tuple(map(showing.latex, self.trees))

    @property
    def symbols(self) -> set[Symbol]:
        """All that were typed, even if they cancel."""
        return {
            x for tree in self.typed for node in tree.walk() if node.kind == "symbol" for x in node.value.free_symbols
        }

    def with_letters(self, letters: Mapping[Symbol, Node]) -> "Reading":
        return replace(self, letters={**self.letters, **letters}).evaluated()

    def evaluated(self) -> "Reading":
        """Itself, once it is known to have a meaning."""
        _ = self.sides
        return self


def read(text: str, vocabulary: Vocabulary) -> Reading:
    """Read an expression, an equation or a chain. Raises ``Unreadable`` unless it has exactly one reading."""
    reading, *others = parsed(text, vocabulary)
    if others:
        raise Unreadable("there are several equations; give one equation at a time")
    return reading.evaluated()


def parsed(text: str, vocabulary: Vocabulary) -> list[Reading]:
    """Each equation of a text, with its conditions. Nothing is evaluated yet."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(
            f"the input is too long: the limits are {MAX_LENGTH:,} characters and {MAX_BRACKETS} nested brackets"
        )
    try:
        text = restored(text, lambda letter: vocabulary.find(letter) is not None)
    except Ambiguous as error:
        raise Unreadable(str(error)) from None
    text, vocabulary = in_context(text, vocabulary)
    text, tag, unit, goes_on = unframed(text)
    defines = None
    if sign := _DEFINITION.search(text):
        defines = vocabulary.new_symbol(text[: sign.start()])
        text = " " * sign.end() + text[sign.end() :]
    if not unit and (bare := _BARE_UNIT.search(text)):
        with suppress(Unreadable):  # the C of e = 1.6e-19 C is a unit, since it is that of e
            trees = _chains(text[: bare.start()], vocabulary)[-1].typed
            if len(trees) > 1 and trees[-1].is_constant and dimension(trees[0]) == dimension_of(bare[1]):
                text, unit = text[: bare.start()], plain_unit(bare[1])
    *others, last = [replace(reading, tag=tag) for reading in _chains(text, vocabulary)]
    if defines and (others or last.conditions):
        raise Unreadable("a definition must stand by itself, with no condition")
    if goes_on and last.relations[-1:] not in (("=",), ("≈",)):
        raise Unreadable("it ends in dots; write out every term")
    relations = (*last.relations[:-1], "≈") if goes_on else last.relations
    return [*others, replace(last, relations=relations, defines=defines, unit=unit)]


def _chains(text: str, vocabulary: Vocabulary) -> list[Reading]:
    """A condition holds for the equations before it, back to the last semicolon, row or condition."""
    if not (row := tokens(text, vocabulary)):
        raise Unreadable("there is no formula to read")
    if "*" in text.replace("^*", "") and "\\" not in text:
        _settle_capital_i(row)
    cuts = [-1, *(place for place, token in enumerate(row) if token.type == "SEPARATOR"), len(row)]
    found: list[Reading] = []
    start, is_condition = 0, False
    for before, end in pairwise(cuts):
        if not row[before + 1 : end]:
            raise Unreadable(f"something is missing beside the '{row[min(end, len(row) - 1)]}'")
        chain = parse(row[before + 1 : end], vocabulary).replaced(lambda node: _phrase(node, vocabulary))
        sides, signs = (chain.parts, chain.value) if chain.kind == "relation" else ((chain,), ())
        sides, separator = settled(sides, vocabulary), row[before].value if found else ""
        if found and not (signs and found[-1].relations):
            raise Unreadable(f"unexpected '{row[before]}' at column {row[before].column}; give whole equations")
        follows_equation = found and set(found[-1].relations) & {*EQUALITIES, "→", "∼"} and separator != ";"
        goes_on = is_condition and separator == "," and str(row[before]).strip() not in ("where", r"\text{where}")
        if (
            separator == "if"
            or (follows_equation and not set(signs) & set(EQUALITIES))
            or (goes_on and "=" not in signs)
        ):
            found[start:] = [under(reading, Node("relation", *sides, value=signs)) for reading in found[start:]]
            is_condition = True
        else:
            start = len(found) if is_condition or separator == ";" else start
            found.append(Reading(sides, signs))
            is_condition = False
    return found


def under(reading: Reading, condition: Node) -> Reading:
    """f → A as x → 0 is a limit."""
    if condition.value == ("→",) == reading.relations:
        limit = Node("limit", reading.typed[0], *condition.parts, value="")
        return replace(reading, typed=(limit, reading.typed[1]), relations=("=",))
    return replace(reading, conditions=(*reading.conditions, condition))


def _phrase(node: Node, vocabulary: Vocabulary) -> Node | None:
    found = vocabulary.phrases.get(node.signature) if vocabulary.phrases and node.parts else None
    return None if found is None else symbol(found)


class _Everything:
    def __contains__(self, name: object) -> bool:
        return True


def with_notation(vocabulary: Vocabulary, notation: Mapping[str, Any]) -> Vocabulary:
    r"""With a paper's own spellings, in LaTeX: names such as E_z^s, and phrases such as I(z') or \delta(r - a).

    A letter that stands for a whole number is an index, and "d" names the variable of bare differentials.
    """
    for spelling, meant in notation.items():
        if spelling == "d":
            vocabulary = replace(vocabulary, running=meant)
        elif isinstance(meant, int):
            vocabulary = replace(vocabulary, indices={**vocabulary.indices, spelling: Integer(meant)})
        elif name := key_of_spelling(spelling):
            vocabulary = vocabulary.with_keys({name: meant})
        else:
            literal = replace(vocabulary, applied=_Everything(), phrases={})
            phrase = parse(tokens(spelling, literal), literal)
            vocabulary = replace(vocabulary, phrases={**vocabulary.phrases, phrase.signature: meant})
    return vocabulary


def tag_of(text: str) -> str | None:
    """The equation's number, which says in what symbols to read the rest."""
    with suppress(Unreadable):
        return unframed(restored(text[:MAX_LENGTH])).tag
    return None


def defined_in(text: str, vocabulary: Vocabulary) -> str | None:
    """The name of X in X := …, whether or not the rest can be read."""
    sign = _DEFINITION.search(text, 0, MAX_LENGTH)
    return sign and vocabulary.new_symbol(text[: sign.start()])


def _settle_capital_i(row: list[Token]) -> None:
    """In text that looks like a program, I may be SymPy's imaginary unit instead of the current."""
    if any(token.type == "LEAF" and token.value.value == "i" for token in row):
        return
    words = ["=", *("=" if token.type == "RELATION" else str(token) for token in row), "="]
    unsure, in_exponential = [], False
    opened: list[str] = []  # what stands before each open bracket
    for before, token, after in zip(words, row, words[2:], strict=False):
        if token.type == "OPEN":
            opened.append(before)
        elif token.type == "CLOSE":
            opened.pop()
        elif str(token) == "I" and token.value.is_symbol("I"):
            if after == "(" or before == after == "=":
                continue
            unsure.append(token)
            in_exponential |= bool({"exp", "^", "**"} & set(opened))  # where no current can stand
    if in_exponential:
        for token in unsure:
            token.value = Node("constant", value="i")
    elif unsure:
        advice = "write I(z) for the current, or i"
        raise two_readings(f"I at column {unsure[0].column} as the current", "as SymPy's imaginary unit", advice)
