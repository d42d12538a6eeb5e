"""The grammar. It leaves each term as a flat row of pieces, for ``grouping`` to find its one reading."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from plasmasym.engine.reading.grouping import grouped
from plasmasym.engine.reading.pieces import Piece
from plasmasym.engine.reading.tree import Node, Unreadable, call, two_readings
from plasmasym.engine.reading.vocabulary import Habits

GRAMMAR = """
    start:   sum (RELATION sum)*
    sum:     SIGN? term (SIGN SIGN? term)*
    term:    piece (piece | OPERATOR SIGN? piece)*
    ?piece:  factor
           | ROOT                            -> root_sign
           | FUNCTION                        -> function
           | FUNCTION RAISED                 -> function
           | FUNCTION CARET SIGN? atom       -> function
    ?factor: marked
           | marked CARET SIGN? factor       -> power
    ?marked: atom
           | marked RAISED                   -> power
           | marked CONJUGATE                -> conjugate
    ?atom:   LEAF                            -> leaf
           | OPEN sum (COMMA sum)* CLOSE     -> brackets
           | OPEN sum OVER sum CLOSE         -> over
           | FRAC atom atom                  -> fraction
           | SQRT atom                       -> root
           | OVERLINE atom                   -> overline

    %declare LEAF FUNCTION ROOT SQRT FRAC OVER OVERLINE OPEN CLOSE COMMA
    %declare RELATION SIGN OPERATOR CARET RAISED CONJUGATE
"""


def _exponent(parts: tuple[Any, ...]) -> Node:
    if isinstance(parts[-1], Token):
        number = Node("number", value=parts[-1].value.lstrip("+-"))
        return Node("minus", number) if parts[-1].value.startswith("-") else number
    exponent = parts[-1].node()
    return Node("minus", exponent) if len(parts) == 3 and parts[1].value == "-" else exponent


@v_args(inline=True)
class _Builder(Transformer):
    """Runs as each rule is recognized, so the depth of the input costs no recursion."""

    def __init__(self, habits: Habits) -> None:
        self.habits = habits

    def start(self, *parts: Any) -> tuple[list[Node], list[str]]:
        return list(parts[::2]), [relation.value for relation in parts[1::2]]

    def sum(self, *parts: Any) -> Node:
        terms, minuses = [], 0
        for part in parts:
            if isinstance(part, Token):
                minuses += part.value == "-"
                continue
            for _ in range(minuses):
                part = Node("minus", part)
            terms.append(part)
            minuses = 0
        return terms[0] if len(terms) == 1 else Node("sum", *terms)

    def term(self, *parts: Any) -> Node:
        pieces = [Piece("sign", part, part, name=part.value) if isinstance(part, Token) else part for part in parts]
        return grouped(pieces, self.habits)

    def root_sign(self, sign: Token) -> Piece:
        return Piece("function", sign, sign, name="√")

    def function(self, name: Token, *power: Any) -> Piece:
        return Piece("function", name, name, name=name.value, marks=(_exponent(power),) if power else ())

    def power(self, base: Piece, *power: Any) -> Piece:
        last, exponent = power[-1], _exponent(power)
        if isinstance(last, Token):
            return base.marked(exponent, last)
        if last.kind == "leaf" and None in last.marks:
            raise two_readings("the conjugate of the power", "the conjugate of its exponent")
        return base.marked(exponent, last.last, bare_exponent=last.kind == "leaf")

    def conjugate(self, base: Piece, star: Token) -> Piece:
        return base.marked(None, star)

    def leaf(self, token: Token) -> Piece:
        return Piece("leaf", token, token, (token.value,))

    def brackets(self, left: Token, *parts: Any) -> Piece:
        inside = (call("Abs", parts[0]),) if left.value == "|" and len(parts) == 2 else parts[::2]
        return Piece("brackets", left, parts[-1], inside, name=left.value)

    def over(self, left: Token, top: Node, _: Token, bottom: Node, right: Token) -> Piece:
        return self.brackets(left, Node("quotient", top, bottom), right)

    def fraction(self, frac: Token, top: Piece, bottom: Piece) -> Piece:
        if bottom.kind == "leaf" and len(bottom.last) > 1 and str(bottom.last).isdigit():
            raise two_readings(f"a denominator {bottom.last}", f"a denominator {bottom.last[0]}", "add braces")
        return Piece("fraction", frac, bottom.last, (Node("quotient", top.node(), bottom.node()),))

    def root(self, sqrt: Token, inside: Piece) -> Piece:
        exponent = Node("quotient", Node("number", value="1"), Node("number", value=sqrt.value))
        node = call("sqrt", inside.node()) if sqrt.value == "2" else Node("power", inside.node(), exponent)
        return Piece("root", sqrt, inside.last, (node,))

    def overline(self, line: Token, inside: Piece) -> Piece:
        return Piece("overline", line, inside.last, (call("conjugate", inside.node()),))


class _Ready(Lexer):
    """Hands Lark the tokens that ``tokens`` has cut."""

    def __init__(self, _: Any) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[Token]:  # type: ignore[override]
        return iter(tokens)


@cache
def _parser(habits: Habits) -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer=_Ready, transformer=_Builder(habits))


def parse(tokens: list[Token], habits: Habits) -> tuple[list[Node], list[str]]:
    """The sides of a chain, and the relations between them."""
    parser = _parser(habits).parse_interactive()
    try:
        for token in tokens:
            parser.feed_token(token)
        return parser.feed_eof(tokens[-1])
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise Unreadable(f"something is missing after '{tokens[-1]}' at column {tokens[-1].column}") from None
        hint = "; give one equation at a time" if error.token.type == "COMMA" else ""
        raise Unreadable(f"unexpected '{error.token}' at column {error.token.column}{hint}") from None
