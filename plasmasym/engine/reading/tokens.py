"""Cuts a text into the grammar's tokens. Only the vocabulary can tell where a name ends, so Lark's lexer can't."""

import re
import unicodedata
from typing import Any

from lark import Token

from derivations.coordinates import t
from plasmasym.engine.reading import blocks
from plasmasym.engine.reading.context import CALCULUS
from plasmasym.engine.reading.grammar import parse
from plasmasym.engine.reading.limits import MAX_BRACKETS, check_number
from plasmasym.engine.reading.names import BRACED, HEAD, LETTER
from plasmasym.engine.reading.spellings import BIG, FUNCTIONS, OF_SEVERAL, OPERATORS, REFUSED, RELATIONS
from plasmasym.engine.reading.tree import HOLE, Node, Unreadable, call, number, symbol, two_readings
from plasmasym.engine.reading.vocabulary import ARROW, HAT, Vocabulary
from plasmasym.engine.reading.words import Words, refused

_END = r"(?![A-Za-z])"
_GAP = r"(?:\s|\\[,;:! ])*"
_ORDER = r"(?:\s*\^\s*(?:\d|\{\d\})|[²³⁴])?"
_SIZE = r"(?:\\(?:left|right|[Bb]igg?[lr]?)\s*)?"
_BAR = rf"(?:\||\\vert{_END})"
_ACCENTS = {
    **dict.fromkeys(("vec", "overrightarrow", "mathbf", "bm", "boldsymbol", "\u20d7"), ARROW),
    **dict.fromkeys(("hat", "widehat", "\u0302"), HAT),
    "dot": ".",
    "\u0307": ".",
    "ddot": "..",
    "\u0308": "..",
    "tilde": "~",
    "widetilde": "~",
    "bar": "¯",
}
_PATTERNS = {  # the first that matches is taken
    "BREAK": rf"\\\\(?:\[\d+\w\w\])?|\\q?quad{_END}",
    "SPACE": rf"\s+|[&~]|\\[,;:! ]|\\(?:left|right)\.|\\(?:displaystyle|textstyle|thinspace){_END}"
    r"|\\hspace\*?\{[^{}]*\}",
    "IMAGINARY": rf"\\[ij]math{_END}",
    "VULGAR": "[½⅓⅔¼¾]",
    "INFINITY": rf"∞|\\infty{_END}|(?:oo|inf|infinity){_END}",
    "DOTS": rf"\.\.\.|[…⋯]|\\[lc]?dots[bc]?{_END}",
    "FUNCTION": r"scaled_e1|elliptic_[ke]|hankel[12]|\\tilde\s*(?:E|\{E\})_(?:1|\{1\})",
    "ACCENT": rf"\\(?P<accent>{'|'.join(_ACCENTS)}){_END}\s*",
    "UPRIGHT": r"\\(?:operatorname\*?|mathrm|text|textrm|mbox)\s*\{(?P<word>[^{}]*)\}|\{\\rm\s+(?P<old>\w+)\s*\}",
    "ENVIRONMENT": r"\\begin\{(?P<environment>\w+)\}",
    "BIG": rf"(?:[∫∬∭∮∯∑∏]|\\?(?:i{{1,3}}nt|oi?int|sum|prod|lim){_END})(?:\s*\\(?:no)?limits)?",
    "NABLA": rf"(?:∇|\\nabla{_END}|nabla{_END})(?P<square>\s*(?:\^|\*\*)\s*(?:2|\{{2\}})|²)?"
    rf"(?:{_GAP}(?P<by>[·⋅∙×]|\\(?:cdot|times){_END}))?",
    "PARTIAL": rf"∂|\\partial{_END}|\\dd{_END}",
    "NUMBER": r"(?:[0-9]+(?:(?:\.|,|\{,\})[0-9]+|\.(?!\.))?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?",
    "CONJUGATE": rf"\^\s*(?:\*|∗|\\ast{_END}|\{{\s*(?:\*|\\ast|\\star)\s*\}})",
    "CARET": r"\^|\*\*",
    "RAISED": r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+",
    "RELATION": "|".join(rf"\\{x}{_END}" if x.isalpha() else x for x in sorted(RELATIONS, key=len, reverse=True)),
    "FACTORIAL": "!",
    "PRIME": "['′’]+",
    "BINOM": rf"\\[dt]?binom{_END}",
    "SIGN": r"[-+−–]",
    "OPERATOR": rf"[*/·⋅∙×∗÷⁄∕]|\\(?:cdot|times){_END}",
    "FRAC": rf"\\[dtc]?frac{_END}",
    "OVER": rf"\\over{_END}",
    "SQRT": rf"\\sqrt{_END}(?:\s*\[(?P<degree>[1-9][0-9]?)\])?",
    "OVERLINE": rf"\\overline{_END}",
    "ROOT": "√",
    "OPEN": rf"\\(?:left|[Bb]igg?l)\s*{_BAR}|{_SIZE}(?:[(\[]|\\\{{|\\lvert{_END}|⟨|\\langle{_END})|\{{",
    "CLOSE": rf"\\(?:right|[Bb]igg?r)\s*{_BAR}|{_SIZE}(?:[)\]]|\\\}}|\\rvert{_END}|⟩|\\rangle{_END})|\}}",
    "BAR": _SIZE + _BAR,
    "COMMA": "[,;]",
    "NAME": HEAD.pattern,
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_PAIRS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}", "|": "|", "⟨": "⟩"}
OPERAND_ENDS = ("LEAF", "CLOSE", "RAISED", "CONJUGATE", "FACTORIAL", "PRIME", "AT")
_JOINS = ("SIGN", "OPERATOR", "RELATION")
_RELATION = re.compile(_PATTERNS["RELATION"])
_CONJUNCTIONS = {
    **dict.fromkeys(("for", "if", "when", "at", "as", "provided", "при", "если", "для"), "if"),
    **dict.fromkeys(("and", "where", "и", "где"), ","),
}
_NOT_OPERAND = (
    r"(?!\\(?:right|cdot|times|q?quad|approx|sim|(?:[lg]eq?|ll|gg|[lg]t)\b|to|over|end|tag|rangle|[\\,;:! }]))"
)
_BEFORE_NAME = re.compile(rf"d{_ORDER}{_GAP}{_NOT_OPERAND}(?P<name>\\[A-Za-z]+|[A-Za-z]+|{LETTER})")
_BEFORE_MORE = re.compile(rf"d{_ORDER}{_GAP}(?:[(\[]|\\\{{|\}}\s*\{{\s*(?:\\mathrm\{{)?d|/\s*\(?d)")
_LOWERED = re.compile(rf"({_ORDER})\s*_\s*({BRACED}|\\[A-Za-z]+|[A-Za-z]+|{LETTER})({_ORDER})")
_MARK = re.compile(rf"(?:[A-Za-z]|{LETTER})([\u20d7\u0302\u0307\u0308]+)")
_DOTTED = re.compile("[ẋẏżṙṘĖḢḂḊİẍÿËÏḦ]")


def tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    text = _DOTTED.sub(lambda found: unicodedata.normalize("NFD", found[0]), text)
    return Scanner(text, Words(text, vocabulary), bool(CALCULUS.search(text))).run()


class Scanner:
    def __init__(self, text: str, words: Words, calculus: bool, start: int = 0, depth: int = 0) -> None:
        self.text, self.words, self.calculus, self.depth = text, words, calculus, depth
        self.found: list[Token] = []
        self.open: list[Token] = []
        self.listing: list[bool] = []  # whether each open bracket holds a list
        self.start = self.end = start
        self.accents: list[str] = []
        self.broken = False

    def run(self) -> list[Token]:
        while self.end < len(self.text):
            self.start = self.end
            self.step()
        if self.open:
            raise Unreadable(f"the bracket '{self.open[-1].value}' at column {self.open[-1].column} is never closed")
        if self.accents:
            raise Unreadable("an accent at the end stands over nothing")
        return self.found

    def step(self) -> None:
        if not (match := _TOKEN.match(self.text, self.start)):
            letter = self.text[self.start]
            if letter in REFUSED:
                raise refused(letter, self.start + 1)
            hint = "; it is not a Latin or Greek letter" if letter.isalpha() else ""
            raise Unreadable(f"unexpected {letter!r} at column {self.start + 1}{hint}")
        self.end = match.end()
        self.take(str(match.lastgroup), match)

    def part(self, start: int, end: int) -> Node:
        """A bound, or a cell of a matrix, read by itself."""
        if self.depth > 5:
            raise Unreadable("bounds and matrices are nested too deeply: the limit is 5")
        found = type(self)(self.text[:end], self.words, self.calculus, start, self.depth + 1).run()
        if not found:
            raise Unreadable(f"something is missing at column {start + 1}")
        return self.parsed(found)

    def parsed(self, found: list[Token]) -> Node:
        return parse(found, self.words.vocabulary)

    def take(self, kind: str, match: re.Match[str]) -> None:
        typed = match[0]
        if self.accents and kind not in ("SPACE", "ACCENT", "NAME", "NABLA"):
            raise Unreadable(f"the accent before column {self.start + 1} must stand over one letter")
        match kind:
            case "SPACE" | "BREAK":
                is_wide = "\n" in typed or typed == "&" or typed.startswith(r"\hspace")
                between_equations = is_wide and "=" in self.text[: self.start] and "=" in self.text[self.end :]
                self.broken |= kind == "BREAK" or (between_equations and not self.open)
                if typed.startswith("\\\\") and self.last() == "SEPARATOR":
                    self.found[-1].value = ";"
            case "NAME":
                self.name(typed)
            case "NUMBER":
                self.number(typed)
            case "OPEN" | "CLOSE" | "BAR":
                self.bracket(kind, _shape(typed))
            case "COMMA" if not self.open and not self.depth:
                self.separate(typed)
            case "ACCENT":
                self.accents.append(_ACCENTS[match["accent"]])
                if braces := re.compile(BRACED).match(self.text, self.end):  # so that an index or a prime may follow
                    inner = braces[0][1:-1].strip().rjust(len(braces[0]))
                    self.text = self.text[: self.end] + inner + self.text[braces.end() :]
            case "UPRIGHT":
                self.upright((match["word"] or match["old"] or "").strip())
            case "IMAGINARY" | "INFINITY":
                self.add("LEAF", Node("constant", value="i" if kind == "IMAGINARY" else "oo"))
            case "DOTS":
                self.add("LEAF", Node("dots"))
            case "VULGAR":  # as \frac12, so that 2½ is refused as 2\frac12 is
                self.add("FRAC", typed)
                for digit in unicodedata.normalize("NFKC", typed)[::2]:
                    self.add("LEAF", number(digit))
            case "ENVIRONMENT":
                node, self.end = blocks.environment(match["environment"], self.text, self.end, self.part)
                self.add("LEAF", node)
            case "BIG":
                self.big(BIG[re.sub(r"\\(?:no)?limits|[\\\s]", "", typed)])
            case "NABLA":
                by = "Laplacian" if match["square"] else "Rot" if match["by"] in ("×", r"\times") else "Div"
                self.accents = []
                self.add("PREFIX", call(by if match["by"] or match["square"] else "Grad", HOLE))
            case "PARTIAL":
                self.partial()
            case _:
                self.add(kind, _meaning(kind, match))

    def add(self, kind: str, value: Any) -> None:
        broken, self.broken = self.broken and bool(self.found), False
        if broken and kind in _JOINS and (kind, value) == (self.last(), self.found[-1].value):
            if value == "-":
                raise two_readings("one minus repeated after the line break", "two minuses", "write it once")
            return
        if broken and kind not in (*_JOINS, "CLOSE", "SEPARATOR") and self.last() in OPERAND_ENDS:
            is_whole = "RELATION" in [token.type for token in self.found] and not self.open and not self.depth
            if not (is_whole and _RELATION.search(self.text, self.start)):
                said = f"a new formula at column {self.start + 1}"
                raise two_readings(said, "a product", "give one equation, or write ·")
            self.add("SEPARATOR", ";" if "\\\\" in self.text[self.found[-1].end_pos : self.start] else ",")
        token = Token(kind, self.text[self.start : self.end], self.start, 1, self.start + 1, end_pos=self.end)
        token.value = value
        self.found.append(token)

    def separate(self, how: str) -> None:
        if self.last() != "SEPARATOR":
            self.add("SEPARATOR", how)
        elif how != ",":
            self.found[-1].value = how

    def last(self, back: int = 1) -> str:
        return self.found[-back].type if len(self.found) >= back else ""

    def name(self, typed: str) -> None:
        word = typed.lstrip("\\")
        if marks := _MARK.match(self.text, self.start):
            self.accents += [_ACCENTS[mark] for mark in marks[1]]
            self.text = self.text[: self.start] + marks[0][0].rjust(len(marks[0])) + self.text[marks.end() :]
            self.end = self.start
        elif self.accents:
            self.accented()
        elif word in OPERATORS and not (typed == r"\div" and self.last() in OPERAND_ENDS):
            self.add("PREFIX", call(OPERATORS[word], HOLE))
        elif typed in _CONJUNCTIONS and self.is_conjunction():
            self.separate(_CONJUNCTIONS[typed])
        elif self.is_differential():
            self.end = self.start + 1
            self.add("DIFFERENTIAL", "d")
        else:
            self.word(word)

    def word(self, word: str) -> None:
        joined = self.calculus and word.isascii() and not self.words.is_word(word) and "d" in word[1:]  # as in xdx
        stop = self.start + word.index("d", 1) if joined and self.text[self.start] != "\\" else len(self.text)
        try:
            meaning, self.end, self.text = self.words.at(self.text, self.start, stop)
        except Unreadable:
            if word not in ("Delta", "Δ", "∆") or self.text.startswith("_", self.end):
                raise
            self.add("PREFIX", call("Laplacian", HOLE))
        else:
            self.add("LEAF" if isinstance(meaning, Node) else "FUNCTION", meaning)

    def accented(self) -> None:
        accents, self.accents = self.accents, []
        marks = [accent for accent in accents if "." not in accent]
        if "¯" in marks and self.words.leaf(self.text[self.start : self.end].lstrip("\\")):
            advice = r"write \langle … \rangle, or a star"
            raise two_readings(f"the bar before column {self.start + 1} as a mean", "as a conjugate", advice)
        if marks:
            found, self.end, self.text = self.words.accented(HAT if HAT in marks else marks[0], self.text, self.start)
        else:
            letters = len(self.text) if self.words.is_word(self.text[self.start : self.end].lstrip("\\")) else 0
            meaning, self.end, self.text = self.words.at(self.text, self.start, letters or self.start + 1)
            if not isinstance(meaning, Node):
                raise Unreadable(f"the dot before column {self.start + 1} must stand over one letter")
            found = meaning
        dots = "".join(accents).count(".")
        self.add("LEAF", Node("primed", found, symbol(t), value=dots) if dots else found)

    def is_conjunction(self) -> bool:
        """In plain text "at" may be a·t, but not between spaces and before another relation."""
        spaced = self.text[self.start - 1 : self.start].isspace() and self.text[self.end : self.end + 1].isspace()
        ahead = _RELATION.search(self.text, self.end)
        follows = self.last() in (*OPERAND_ENDS, "SEPARATOR") and bool(re.match(r"\s+[^\s+*/=]", self.text[self.end :]))
        return spaced and follows and not self.open and bool(ahead)

    def is_differential(self) -> bool:
        """A d before a letter is. Before a bracket or a function it may be a distance, unless there is calculus."""
        word = self.text[self.start : self.end]
        if word[0] != "d" or (len(word) > 1 and self.words.is_word(word)):
            return False
        before = _BEFORE_NAME.match(self.text, self.start)
        name = before["name"].lstrip("\\") if before else ""
        if name and name not in (*FUNCTIONS, "left", "frac", "sqrt"):
            return self.calculus or "^" not in self.text[self.start : before.start("name")]  # type: ignore[union-attr]
        is_taken = self.calculus or self.words.vocabulary.running is not None
        return is_taken and bool(name or _BEFORE_MORE.match(self.text, self.start))

    def partial(self) -> None:
        """∂ starts a fraction, unless it has its variables below it."""
        if not (lowered := _LOWERED.match(self.text, self.end)):
            return self.add("DIFFERENTIAL", "∂")
        start, end = lowered.span(2)
        letters = re.finditer(rf"\\[A-Za-z]+|{LETTER}|[a-z]{{3,}}(?<![xyzt]{{3}})|[A-Za-z]", self.text[:end][start:])
        names = [found[0] for found in letters]
        variables = [self.words.variable(name, start) for name in names]
        order = int(re.sub(r"\D", "", (lowered[1] + lowered[3]).translate(_RAISED)) or 1)
        self.end = lowered.end()
        self.add("PREFIX", Node("derivative", HOLE, *variables * order))

    def big(self, name: str) -> None:
        if self.text.startswith("(", self.end) and name == "series":  # sum(…, (n, 1, N))
            return self.add("FUNCTION", name)
        low, high, self.end = blocks.bounds(self.text, self.end, self.part, is_region=name in "∫∬∭∮")
        self.add("BIG", (name, low, high))

    def upright(self, word: str) -> None:
        if word in FUNCTIONS:
            self.add("FUNCTION", FUNCTIONS[word])
        elif word in OPERATORS:
            self.add("PREFIX", call(OPERATORS[word], HOLE))
        elif word in ("i", "j", "e"):
            self.add("LEAF", Node("constant", value=word.replace("j", "i")))
        elif word == "d":
            self.add("DIFFERENTIAL", word)
        elif word in _CONJUNCTIONS and not self.open:
            self.separate(_CONJUNCTIONS[word])
        elif word in REFUSED:
            raise refused(word, self.start + 1)
        elif word:
            raise Unreadable(
                f"the text '{word[:40]}' at column {self.start + 1} is neither a function nor a closing SI unit"
            )

    def number(self, typed: str) -> None:
        if "," in typed and any(self.listing):
            typed = typed[: typed.index(",")]
            self.end = self.start + len(typed)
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
        self.add("LEAF", number(check_number(decimal)))

    def is_tex_exponent(self) -> bool:
        return self.words.is_latex and len(self.found) > 1 and str(self.found[-1]) == "^"

    def bracket(self, kind: str, shape: str) -> None:
        if kind == "BAR":
            closes = self.open and self.open[-1].value == "|" and self.last() in OPERAND_ENDS
            kind = "CLOSE" if closes else "OPEN"
        lowered = kind == "CLOSE" or self.last() in OPERAND_ENDS
        lowered = lowered and self.has_bounds(shape)
        if lowered and shape == "|" and not (self.open and self.open[-1].value == "|"):
            return self.evaluated_at()
        is_list = self.last() == "FUNCTION" and self.found[-1].value in (*OF_SEVERAL.values(), "Matrix")
        is_list |= shape == "[" and self.text.startswith("[", self.end)
        if shape == "[" and self.last() == "SQRT":
            raise Unreadable(f"the degree of the root at column {self.start + 1} must be a whole number, 1 to 99")
        self.add(kind, shape)
        if kind == "OPEN":
            self.open.append(self.found[-1])
            self.listing.append(is_list)
            if len(self.open) > MAX_BRACKETS:
                raise Unreadable(f"brackets are nested too deeply: the limit is {MAX_BRACKETS}")
        elif not self.open or _PAIRS[self.open.pop().value] != shape:
            raise Unreadable(f"the bracket '{shape}' at column {self.start + 1} has no partner")
        else:
            self.listing.pop()
            if lowered:
                self.evaluated_at()

    def has_bounds(self, shape: str) -> bool:
        return shape in "|]" and self.text.startswith("_", self.end)

    def evaluated_at(self) -> None:
        low, high, self.end = blocks.bounds(self.text, self.end, self.part)
        self.add("AT", (low, high))


def _shape(typed: str) -> str:
    if "angle" in typed:
        return "⟨" if "langle" in typed else "⟩"
    return "|" if "vert" in typed else typed[-2:] if typed[-2:-1] == "\\" else typed[-1]


def _meaning(kind: str, match: re.Match[str]) -> str:
    """One spelling for each sign."""
    typed = match[0]
    match kind:
        case "FUNCTION":
            return FUNCTIONS.get(typed, "scaled_e1")
        case "RAISED":
            return check_number(typed.translate(_RAISED))
        case "RELATION":
            return RELATIONS[typed.lstrip("\\")]
        case "SIGN":
            return "+" if typed == "+" else "-"
        case "OPERATOR":
            return "/" if typed in "/÷⁄∕" else "×" if typed in ("×", r"\times") else "·"
        case "SQRT":
            return match["degree"] or "2"
    return typed
