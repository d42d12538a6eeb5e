"""The grammar. It leaves each term as a flat row of pieces, for ``grouping`` to find its one reading."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from lark import Lark, Token, UnexpectedToken, v_args
from lark.exceptions import VisitError
from lark.lexer import Lexer
from lark.visitors import Transformer_NonRecursive

from plasmasym.engine.reading.blocks import matrix
from plasmasym.engine.reading.grouping import grouped
from plasmasym.engine.reading.operators import ratio
from plasmasym.engine.reading.pieces import Piece
from plasmasym.engine.reading.tree import Node, Unreadable, call, two_readings
from plasmasym.engine.reading.vectors import paired
from plasmasym.engine.reading.vocabulary import Vocabulary

GRAMMAR = """
    ?start:  chain
    chain:   sum (RELATION sum)*
    sum:     SIGN? term (SIGN SIGN? term)*
    term:    piece (piece | AT | OPERATOR SIGN? piece)*
    ?piece:  factor
           | ROOT                            -> root_sign
           | (PREFIX | BIG)                  -> prefix
           | (FUNCTION | DIFFERENTIAL)       -> function
           | (FUNCTION | DIFFERENTIAL) RAISED -> function
           | (FUNCTION | DIFFERENTIAL) CARET SIGN? atom -> function
    ?factor: marked
           | marked CARET SIGN? factor       -> power
    ?marked: atom
           | marked RAISED                   -> power
           | marked CONJUGATE                -> conjugate
           | marked (FACTORIAL | PRIME)      -> postfix
    ?atom:   LEAF                            -> leaf
           | OPEN chain (COMMA chain)* CLOSE -> brackets
           | OPEN sum OVER sum CLOSE         -> over
           | FRAC atom atom                  -> fraction
           | BINOM atom atom                 -> binomial
           | SQRT atom                       -> root
           | OVERLINE atom                   -> overline

    %declare LEAF FUNCTION ROOT SQRT FRAC BINOM OVER OVERLINE OPEN CLOSE COMMA RELATION SIGN OPERATOR CARET RAISED
    %declare CONJUGATE FACTORIAL PRIME DIFFERENTIAL PREFIX BIG AT
"""


def _exponent(parts: tuple[Any, ...]) -> Node:
    if isinstance(parts[-1], Token):
        number = Node("number", value=parts[-1].value.lstrip("+-"))
        return Node("minus", number) if parts[-1].value.startswith("-") else number
    exponent = parts[-1].node()
    return Node("minus", exponent) if len(parts) == 3 and parts[1].value == "-" else exponent


@v_args(inline=True)
class Builder(Transformer_NonRecursive):
    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__(visit_tokens=False)
        self.vocabulary = vocabulary

    # The grammar's rules follow these three, which a stranger's habits change.
    def grouped(self, pieces: list[Piece]) -> Node:
        return grouped(pieces, self.vocabulary)

    def ratio(self, top: Node, bottom: Node) -> Node:
        return ratio(top, bottom)

    def in_brackets(self, shape: str, inside: Node) -> Node:
        return call("Abs", inside) if shape == "|" else call("Mean", inside) if shape == "⟨" else paired(shape, inside)

    def chain(self, *parts: Any) -> Node:
        return Node("relation", *parts[::2], value=tuple(x.value for x in parts[1::2])) if parts[1:] else parts[0]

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
        pieces = [_sign(part) if isinstance(part, Token) else part for part in parts]
        return self.grouped(pieces)

    def root_sign(self, sign: Token) -> Piece:
        return Piece("function", sign, sign, name="√")

    def prefix(self, sign: Token) -> Piece:
        return Piece(sign.type.lower(), sign, sign)

    def function(self, name: Token, *power: Any) -> Piece:
        said = name.value if isinstance(name.value, str) else name.value[0]  # J₀ brings its order along
        return Piece(name.type.lower(), name, name, name=said, marks=(_exponent(power),) if power else ())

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

    def postfix(self, base: Piece, sign: Token) -> Piece:
        primed = Node("primed", base.node(), value=len(sign))
        return Piece("leaf", base.first, sign, (call("factorial", base.node()) if sign == "!" else primed,))

    def brackets(self, left: Token, *parts: Any) -> Piece:
        inside = parts[::2]
        if left.value == "[" and all(x.kind == "list" for x in inside):
            inside = (matrix([list(row.parts) for row in inside]),)
        elif len(inside) == 1:
            inside = (self.in_brackets(left.value, inside[0]),)
        return Piece("brackets", left, parts[-1], inside, name=left.value)

    def over(self, left: Token, top: Node, _: Token, bottom: Node, right: Token) -> Piece:
        return self.brackets(left, self.ratio(top, bottom), right)

    def fraction(self, frac: Token, top: Piece, bottom: Piece) -> Piece:
        if bottom.kind == "leaf" and len(bottom.last) > 1 and str(bottom.last).isdigit():
            raise two_readings(f"a denominator {bottom.last}", f"a denominator {bottom.last[0]}", "add braces")
        return Piece("fraction", frac, bottom.last, (self.ratio(top.node(), bottom.node()),))

    def binomial(self, binom: Token, top: Piece, bottom: Piece) -> Piece:
        return Piece("root", binom, bottom.last, (call("binomial", top.node(), bottom.node()),))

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


def _sign(token: Token) -> Piece:
    return Piece("at", token, token) if token.type == "AT" else Piece("sign", token, token, name=token.value)


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer=_Ready)


def parse(tokens: list[Token], vocabulary: Vocabulary, builder: type[Builder] = Builder) -> Node:
    """An expression, or the relation of the sides of a chain."""
    parser = _parser().parse_interactive()
    try:
        for token in tokens:
            parser.feed_token(token)
        return builder(vocabulary).transform(parser.feed_eof(tokens[-1]))
    except VisitError as error:
        raise error.orig_exc from None
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise Unreadable(f"something is missing after '{tokens[-1]}' at column {tokens[-1].column}") from None
        raise Unreadable(f"unexpected '{error.token}' at column {error.token.column}") from None
