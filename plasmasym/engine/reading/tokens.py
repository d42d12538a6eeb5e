"""Cuts a text into the grammar's tokens. Only the vocabulary can tell where a name ends, so Lark's lexer can't."""

import re
import unicodedata
from typing import Any

from lark import Token

from derivations.quantities import Vector
from plasmasym.engine.reading.limits import MAX_BRACKETS, check_number
from plasmasym.engine.reading.names import HEAD
from plasmasym.engine.reading.spellings import FUNCTIONS, REFUSED
from plasmasym.engine.reading.tree import Node, Unreadable, two_readings
from plasmasym.engine.reading.vocabulary import Vocabulary
from plasmasym.engine.reading.words import Words, refused

_END = r"(?![A-Za-z])"
_SIZE = r"(?:\\(?:left|right|[Bb]igg?[lr]?)\s*)?"
_BAR = rf"(?:\||\\vert{_END})"
_PATTERNS = {  # the first that matches is taken
    "BREAK": rf"\\\\(?:\[\d+\w\w\])?|\\q?quad{_END}",
    "SPACE": rf"\s+|[&~]|\\[,;:! ]|\\(?:left|right)\.|\\(?:displaystyle|textstyle|thinspace){_END}"
    r"|\\hspace\*?\{[^{}]*\}",
    "IMAGINARY": rf"\\[ij]math{_END}",
    "VULGAR": "[½⅓⅔¼¾]",
    "DISTANCE": r"\{\|\\vec\{R\}-\\vec\{R\}'\|\}",
    "FUNCTION": r"scaled_e1|\\tilde\s*(?:E|\{E\})_(?:1|\{1\})",
    "ARROW": r"\\(?:vec|mathbf|bm|boldsymbol)\s*(?:\{\s*(?P<inner>\\?[A-Za-z]+(?:_\w|_\{\w+\})?)\s*\}|(?<=\s)(?=\w))",
    "UPRIGHT": r"\\(?:operatorname|mathrm|text|textrm|mbox)\s*\{(?P<word>[^{}]*)\}|\{\\rm\s+(?P<old>\w+)\s*\}",
    "NUMBER": r"(?:[0-9]+(?:(?:\.|,|\{,\})[0-9]+|\.(?!\.))?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?",
    "CONJUGATE": rf"\^\s*(?:\*|∗|\\ast{_END}|\{{\s*(?:\*|\\ast|\\star)\s*\}})",
    "CARET": r"\^|\*\*",
    "RAISED": r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+",
    "RELATION": rf"==?|[≈≃≅≡]|\\(?:approx|simeq|cong|equiv){_END}",
    "SIGN": r"[-+−–]",
    "OPERATOR": rf"[*/·⋅∙×∗÷⁄∕]|\\(?:cdot|times){_END}",
    "FRAC": rf"\\[dtc]?frac{_END}",
    "OVER": rf"\\over{_END}",
    "SQRT": rf"\\sqrt{_END}(?:\s*\[(?P<degree>[1-9][0-9]?)\])?",
    "OVERLINE": rf"\\overline{_END}",
    "ROOT": "√",
    "OPEN": rf"\\(?:left|[Bb]igg?l)\s*{_BAR}|{_SIZE}(?:[(\[]|\\\{{|\\lvert{_END})|\{{",
    "CLOSE": rf"\\(?:right|[Bb]igg?r)\s*{_BAR}|{_SIZE}(?:[)\]]|\\\}}|\\rvert{_END})|\}}",
    "BAR": _SIZE + _BAR,
    "COMMA": ",",
    "NAME": HEAD.pattern,
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_PAIRS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}", "|": "|"}
_OPERAND_ENDS = ("LEAF", "CLOSE", "RAISED", "CONJUGATE")
_JOINS = ("SIGN", "OPERATOR", "RELATION")


def tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    return _Scanner(text, vocabulary).run()


class _Scanner:
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.text, self.words = text, Words(text, vocabulary)
        self.found: list[Token] = []
        self.open: list[Token] = []
        self.start = self.end = 0
        self.arrow = self.broken = False

    def run(self) -> list[Token]:
        while self.end < len(self.text):
            self.start = self.end
            if not (match := _TOKEN.match(self.text, self.start)):
                letter = self.text[self.start]
                if letter in REFUSED:
                    raise refused(letter, self.start + 1)
                hint = "; it is not a Latin or Greek letter" if letter.isalpha() else ""
                raise Unreadable(f"unexpected {letter!r} at column {self.start + 1}{hint}")
            self.end = match.end()
            self.take(str(match.lastgroup), match)
        if self.open:
            raise Unreadable(f"the bracket '{self.open[-1].value}' at column {self.open[-1].column} is never closed")
        return self.found

    def take(self, kind: str, match: re.Match[str]) -> None:
        typed = match[0]
        if kind in ("SPACE", "BREAK"):
            is_wide = "\n" in typed or typed == "&" or typed.startswith(r"\hspace")
            between_equations = is_wide and "=" in self.text[: self.start] and "=" in self.text[self.end :]
            self.broken |= kind == "BREAK" or (between_equations and not self.open)
        elif kind == "NAME":
            self.name()
        elif kind == "NUMBER":
            self.number(typed)
        elif kind in ("OPEN", "CLOSE", "BAR"):
            self.bracket(kind, "|" if "vert" in typed else typed[-2:] if typed[-2:-1] == "\\" else typed[-1])
        elif kind == "ARROW":
            self.arrow = True
            if match["inner"]:
                self.text = self.text[: self.start] + match["inner"].rjust(len(typed)) + self.text[self.end :]
                self.end = self.start  # read on without the braces, so that an index or a prime may follow
        elif kind == "UPRIGHT":
            self.upright((match["word"] or match["old"] or "").strip())
        elif kind == "IMAGINARY":
            self.add("LEAF", Node("constant", value="i"))
        elif kind == "VULGAR":  # as \frac12, so that 2½ is refused as 2\frac12 is
            self.add("FRAC", typed)
            for digit in unicodedata.normalize("NFKC", typed)[::2]:
                self.add("LEAF", Node("number", value=digit))
        elif kind == "DISTANCE":
            self.add("LEAF", self.words.leaf("d"))
        else:
            self.add(kind, _meaning(kind, match))

    def add(self, kind: str, value: Any) -> None:
        broken, self.broken = self.broken and bool(self.found), False
        if broken and kind in _JOINS and (kind, value) == (self.last(), self.found[-1].value):
            if value == "-":
                raise two_readings("one minus repeated after the line break", "two minuses", "write it once")
            return
        if broken and kind not in (*_JOINS, "CLOSE") and self.last() in _OPERAND_ENDS:
            raise two_readings(
                f"a new formula at column {self.start + 1}", "a product", "give one equation, or write ·"
            )
        token = Token(kind, self.text[self.start : self.end], self.start, 1, self.start + 1, end_pos=self.end)
        token.value = value
        self.found.append(token)

    def last(self, back: int = 1) -> str:
        return self.found[-back].type if len(self.found) >= back else ""

    def name(self) -> None:
        meaning, self.end, self.text = self.words.at(self.text, self.start)
        if self.arrow and not (isinstance(meaning, Node) and isinstance(meaning.value, Vector)):
            raise Unreadable(
                f"the vector at column {self.start + 1} is not one of the known vectors, such as E, H or v"
            )
        self.arrow = False
        self.add("LEAF" if isinstance(meaning, Node) else "FUNCTION", meaning)

    def upright(self, word: str) -> None:
        if word in FUNCTIONS:
            self.add("FUNCTION", FUNCTIONS[word])
        elif word in ("i", "j", "e"):
            self.add("LEAF", Node("constant", value=word.replace("j", "i")))
        elif word in REFUSED or word == "d":
            raise refused("partial" if word == "d" else word, self.start + 1)
        elif word:
            raise Unreadable(
                f"the text '{word[:40]}' at column {self.start + 1} is neither a function nor a closing SI unit"
            )

    def number(self, typed: str) -> None:
        if typed.isdigit() and len(typed) > 1:
            if self.last() == "FRAC" or (self.last(2) == "FRAC" and self.last() == "LEAF"):
                typed, self.end = typed[0], self.start + 1  # \frac12
            elif self.last() == "SQRT" or (self.is_tex_exponent() and str(self.found[-2]) != "10"):
                sign = "√" if self.last() == "SQRT" else "^"
                raise two_readings(f"{sign}{{{typed[:20]}}}", f"{sign}{{{typed[0]}}}·{typed[1:20]}", "add braces")
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", typed):
            raise two_readings(typed.replace(",", "."), typed.replace(",", ""), "write a point, or no comma")
        if "," in typed and any(str(token) in ("log", "atan", "arctan") for token in self.found):
            raise two_readings(typed.replace(",", "."), "two arguments", "write a decimal point")
        decimal = re.sub(r"\{,\}|,", ".", typed).replace("−", "-").lower().rstrip(".")
        self.add("LEAF", Node("number", value=check_number(decimal)))

    def is_tex_exponent(self) -> bool:
        return self.words.is_latex and len(self.found) > 1 and str(self.found[-1]) == "^"

    def bracket(self, kind: str, shape: str) -> None:
        if kind == "BAR":
            closes = self.open and self.open[-1].value == "|" and self.last() in _OPERAND_ENDS
            kind = "CLOSE" if closes else "OPEN"
        if shape == "[" and self.last() == "SQRT":
            raise Unreadable(f"the degree of the root at column {self.start + 1} must be a whole number, 1 to 99")
        self.add(kind, shape)
        if kind == "OPEN":
            self.open.append(self.found[-1])
            if len(self.open) > MAX_BRACKETS:
                raise Unreadable(f"brackets are nested too deeply: the limit is {MAX_BRACKETS}")
        elif not self.open or _PAIRS[self.open.pop().value] != shape:
            raise Unreadable(f"the bracket '{shape}' at column {self.start + 1} has no partner")


def _meaning(kind: str, match: re.Match[str]) -> str:
    """One spelling for each sign."""
    typed = match[0]
    match kind:
        case "FUNCTION":
            return "scaled_e1"
        case "RAISED":
            return check_number(typed.translate(_RAISED))
        case "RELATION":
            return "=" if typed in ("=", "==", "≡", r"\equiv") else "≈"
        case "SIGN":
            return "+" if typed == "+" else "-"
        case "OPERATOR":
            return "/" if typed in "/÷⁄∕" else "×" if typed in ("×", r"\times") else "·"
        case "SQRT":
            return match["degree"] or "2"
    return typed
