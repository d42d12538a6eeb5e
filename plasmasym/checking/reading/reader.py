"""From a typed equation to its sides."""

import re
from dataclasses import dataclass

from lark import Token
from sympy import Expr

from plasmasym.checking.escapes import Ambiguous, restored
from plasmasym.checking.reading import showing
from plasmasym.checking.reading.framing import unframed
from plasmasym.checking.reading.grammar import parse
from plasmasym.checking.reading.limits import MAX_BRACKETS, MAX_LENGTH
from plasmasym.checking.reading.meaning import meaning
from plasmasym.checking.reading.tokens import tokens
from plasmasym.checking.reading.tree import Node, Unreadable, two_readings
from plasmasym.checking.reading.vocabulary import Vocabulary

_DEFINITION = re.compile(r"&?\s?(?::=|≔|\\coloneqq?(?![A-Za-z]))")


@dataclass(frozen=True)
class Reading:
    sides: tuple[Expr, ...]  # one for a bare expression
    relations: tuple[str, ...]  # "=" or "≈" for each step
    texts: tuple[str, ...]  # each side as it was read, unevaluated
    latexes: tuple[str, ...]
    defines: str | None = None  # the name of X in X := …, which is not among the sides
    tag: str | None = None


def read(text: str, vocabulary: Vocabulary) -> Reading:
    """Read an expression, an equation or a chain. Raises ``Unreadable`` unless it has exactly one reading."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(
            f"the input is too long: the limits are {MAX_LENGTH:,} characters and {MAX_BRACKETS} nested brackets"
        )
    try:
        text = restored(text, lambda letter: vocabulary.find(letter) is not None)
    except Ambiguous as error:
        raise Unreadable(str(error)) from None
    text, tag = unframed(text)
    defines = None
    if sign := _DEFINITION.search(text):
        defines = vocabulary.new_symbol(text[: sign.start()])
        text = " " * sign.end() + text[sign.end() :]
    if not (row := tokens(text, vocabulary)):
        raise Unreadable("there is no formula to read")
    if "*" in text.replace("^*", "") and "\\" not in text:
        _settle_capital_i(row)
    sides, relations = parse(row)
    values = tuple(map(meaning, sides))
    texts, latexes = tuple(map(showing.text, sides)), tuple(map(showing.latex, sides))
    return Reading(values, tuple(relations), texts, latexes, defines, tag)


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
