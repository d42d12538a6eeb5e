"""From a typed equation to its sides."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from lark import Token
from sympy import Expr, Symbol

from plasmasym.engine.reading import showing
from plasmasym.engine.reading.escapes import Ambiguous, restored
from plasmasym.engine.reading.framing import unframed
from plasmasym.engine.reading.grammar import parse
from plasmasym.engine.reading.limits import MAX_BRACKETS, MAX_LENGTH
from plasmasym.engine.reading.meaning import meaning
from plasmasym.engine.reading.pieces import dimension
from plasmasym.engine.reading.tokens import tokens
from plasmasym.engine.reading.tree import Node, Unreadable, two_readings
from plasmasym.engine.reading.units import UNIT, dimension_of, plain_unit
from plasmasym.engine.reading.vocabulary import Vocabulary

_DEFINITION = re.compile(r"&?\s?(?::=|≔|\\coloneqq?(?![A-Za-z]))")
_BARE_UNIT = re.compile(rf"(?<=[\d}}⁰¹²³⁴-⁹])(?:\s|\\[,; ]){{1,9}}({UNIT})\Z")


@dataclass(frozen=True)
class Reading:
    typed: tuple[Node, ...]  # the sides; one for a bare expression
    relations: tuple[str, ...]  # "=" or "≈" for each step
    defines: str | None = None  # the name of X in X := …, which is not among the sides
    tag: str | None = None
    unit: str = ""
    letters: Mapping[Symbol, Node] = field(default_factory=dict)  # what stands in place of some typed symbols

    @cached_property
    def trees(self) -> tuple[Node, ...]:
        def meant(node: Node) -> Node | None:
            return node if node.kind == "dot" else self.letters.get(node.value)

        return tuple(tree.replaced(meant) for tree in self.typed) if self.letters else self.typed

    @cached_property
    def sides(self) -> tuple[Expr, ...]:
        return tuple(map(meaning, self.trees))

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
        return {node.value for tree in self.typed for node in tree.walk() if node.kind == "symbol"}

    def with_letters(self, letters: Mapping[Symbol, Node]) -> "Reading":
        return replace(self, letters={**self.letters, **letters}).evaluated()

    def evaluated(self) -> "Reading":
        """Itself, once it is known to have a meaning."""
        _ = self.sides
        return self


def read(text: str, vocabulary: Vocabulary) -> Reading:
    """Read an expression, an equation or a chain. Raises ``Unreadable`` unless it has exactly one reading."""
    return parsed(text, vocabulary).evaluated()


def parsed(text: str, vocabulary: Vocabulary) -> Reading:
    """As ``read``, but nothing is evaluated yet."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(
            f"the input is too long: the limits are {MAX_LENGTH:,} characters and {MAX_BRACKETS} nested brackets"
        )
    try:
        text = restored(text, lambda letter: vocabulary.find(letter) is not None)
    except Ambiguous as error:
        raise Unreadable(str(error)) from None
    text, tag, unit, goes_on = unframed(text)
    defines = None
    if sign := _DEFINITION.search(text):
        defines = vocabulary.new_symbol(text[: sign.start()])
        text = " " * sign.end() + text[sign.end() :]
    if not unit and (bare := _BARE_UNIT.search(text)):
        with suppress(Unreadable):  # the C of e = 1.6e-19 C is a unit, since it is that of e
            trees, _ = _chain(text[: bare.start()], vocabulary)
            if len(trees) > 1 and trees[-1].is_constant and dimension(trees[0]) == dimension_of(bare[1]):
                text, unit = text[: bare.start()], plain_unit(bare[1])
    trees, relations = _chain(text, vocabulary)
    if goes_on and not relations:
        raise Unreadable("it ends in dots; write out every term")
    if goes_on:
        relations[-1] = "≈"
    return Reading(tuple(trees), tuple(relations), defines, tag, unit)


def _chain(text: str, vocabulary: Vocabulary) -> tuple[list[Node], list[str]]:
    if not (row := tokens(text, vocabulary)):
        raise Unreadable("there is no formula to read")
    if "*" in text.replace("^*", "") and "\\" not in text:
        _settle_capital_i(row)
    return parse(row, vocabulary.habits)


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
