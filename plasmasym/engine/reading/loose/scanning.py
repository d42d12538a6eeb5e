"""A stranger's tokens. As in TeX, each letter is a symbol, and its accents and scripts are part of its name."""

import re
from itertools import takewhile

from lark import Token
from sympy import Symbol

from plasmasym.engine.reading import blocks
from plasmasym.engine.reading.grammar import parse
from plasmasym.engine.reading.loose.guesses import Stranger
from plasmasym.engine.reading.loose.lettering import (
    ACCENTS,
    ARROW,
    BAR,
    FONTS,
    GLYPHS,
    HAT,
    labelled,
    lettered,
    plain,
    typeset,
    written,
)
from plasmasym.engine.reading.loose.reaching import LooseBuilder
from plasmasym.engine.reading.loose.scripts import Scripts, scripts
from plasmasym.engine.reading.loose.tidying import END, GAP, argument, group_end
from plasmasym.engine.reading.names import BRACED
from plasmasym.engine.reading.spellings import FUNCTIONS, OF_SEVERAL, OPERATORS
from plasmasym.engine.reading.tokens import OPERAND_ENDS, Scanner
from plasmasym.engine.reading.tree import HOLE, Node, Unreadable, call
from plasmasym.engine.reading.words import Words

TIME = lettered("t", [])
_FUNCTIONS = {x: name for x, name in FUNCTIONS.items() if x not in OF_SEVERAL or name in ("Min", "Max")}
_FUNCTIONS = {x: name for x, name in _FUNCTIONS.items() if x not in ("Chi", "mean", "Mean", "Matrix", "inv")}
_BARE = re.compile(r"(?:arc)?(?:sin|cos|tan|cot)h?|sinc|exp|ln|log|sqrt|erfc?|det|curl|grad|div|rot|Re|Im|max|min")
_UPRIGHT = r"\\(?:operatorname\*?|mathrm|text(?:rm|it|bf|sf|tt|normal|up)?|[mh]box)"
_GREEK = "|".join(name for name in GLYPHS if len(name) > 1)
_LETTER = rf"(?:\\(?:{_GREEK}|[ij]math){END}|[A-Za-z{''.join(x for x in GLYPHS if len(x) == 1)}])"
_MARK = rf"\\(?:{'|'.join([*ACCENTS, *FONTS])}){END}"
_NAME = rf"(?:{_MARK}|\{{|\s|{_UPRIGHT}(?=\{{\w\}}))*+(?!{_BARE.pattern}){_LETTER}"
_ONE_NAME = re.compile(
    rf"{_NAME}[\s}}']*(?:{_LETTER}(?<=[a-z])|_\s*(?:\\?\w+|\{{(?:[^{{}}]|\{{[^{{}}]*\}})*\}}))?[\s}}']*"
)
_D = r"(?:d|\\mathrm\{d\}|\\text\{d\})\}?"
_ROUND = r"\((?:[^()]|\([^()]*+\))*+\)"
_ORDER = r"(?:\s*\^\s*(?:\w|\{[\w+-]+\}))?"
_UNIT = (
    r"(?:(?:[GMTkcmnpfuμ]|da)?(?:Hz|eV|Pa|Wb|mol|rad|bar|[Oo]hms?|[mgsAVWFHJKCTSNGΩ])|dB[mi]?|deg[CFK]?|sr"
    r"|erg|[Tt]orr|min|hr?|sec|yr|amu|Å|meters?|seconds?|volts?|watts?|joules?|[Tt]esla|[Gg]auss|radians|degrees)"
)
_UNITS = re.compile(rf"[(\[]?(?:{_UNIT}|1(?=/))(?:-?\d)?(?:[·/.]?\(?{_UNIT}(?:-?\d)?\)?){{0,4}}[)\]]?\.?")
_UNIT_REACH = re.compile(r"[=<>,;+]|(?<![{^])-|\\(?:approx|sim|simeq|quad|times|right|[lg]eq?|ll|gg)\b|\\\\|\Z")
_IF = re.compile(r"(?:.*\W)?(?:for|if|when|whenever|at|as|provided|for all|on|in|unless|при|если|для)\W*", re.I)
_THEN = re.compile(r"\W*(?:and )?(?:so|hence|thus|therefore|then|gives|implies|so that|i\.e)\W*", re.I)
_AND = re.compile(r"\W*(?:and|where|with|or|и|где)\W*", re.I)
_RELATIONS = {"equiv": "≡", "≡": "≡", "in": "∈", "∈": "∈", "lesssim": "≲", "gtrsim": "≳", "leftarrow": "←", "gets": "←"}
_RELATIONS |= {"perp": "⊥", "parallel": "∥", "subset": "⊂"}
_RELATION = re.compile(rf"[=<>≈≡]|\\(?:approx|simeq|sim|equiv|propto|[lg]eq?|ll|gg|neq?|in|to){END}")
_OWN = re.compile(
    "|".join(
        f"(?P<{kind}>{pattern})"
        for kind, pattern in {
            "wide": rf"\\\\(?:\[[-\d.]+\w\w\])?|\\quad{END}",
            "space": r"[\s&~]+|\\[,;:! ]",
            "follows": rf"[⇒⟹∴⇔]|=>|\\(?:(?:R|Longr|Leftr|Longleftr)ightarrow|implies|therefore|iff){END}",
            "every": rf"∀|\\forall{END}",
            "colon": rf":|\\colon{END}",
            "relation": "|".join(rf"\\{x}{END}" if x.isascii() else x for x in _RELATIONS),
            "ket": r"(?:\\langle(?:(?!\\[lr]angle)[^|=])*+)?(?:\\left\s*)?\|(?:(?!\\[lr]angle)[^|=])*+"
            r"(?:(?:\|(?:(?!\\[lr]angle)[^|=])*+)?\\rangle)?",
            "bar": "[⟦⟧]",
            "prescript": r"(?:\{\s*\}\s*)?\^",
            "brace": r"\{",
            "mark": _MARK,
            "upright": rf"{_UPRIGHT}{END}",
            "operator": rf"(?:\\nabla{END}|∇)(?=\s*(?:\^\s*\{{?\d\}}?\s*)?[_']|\s*\^\s*\{{?[^2{{\s])"
            rf"|\\(?:Box|square){END}",
            "partial": rf"(?:\\partial{END}|∂)(?={_ORDER}\s*_)",
            "product": rf"\\(?:angle|otimes|wedge|circ|odot|ast|star){END}",
            "sign": rf"\\(?:dagger|top|intercal){END}|\\%",
            "letter": _LETTER,
            "command": r"\\[A-Za-z]+",
        }.items()
    )
)


class LooseScanner(Scanner):
    """Each kind in ``_OWN`` has a method, which returns False to leave the token to the checker's rules."""

    def __init__(self, text: str, words: Words, calculus: bool = True, start: int = 0, depth: int = 0) -> None:
        super().__init__(text, words, calculus, start, depth)
        assert isinstance(words.vocabulary, Stranger)
        self.stranger = words.vocabulary
        self.marks: list[tuple[str, int]] = []  # each with the end of its reach, or 0 if that is the next letter
        self.lead = self.gap = ""
        self.partners: dict[int, int] = {}  # the place among the tokens of each closing bracket's opening one

    def step(self) -> None:
        if own := _OWN.match(self.text, self.start):
            self.end = own.end()
            if getattr(self, f"_{own.lastgroup}")(own[0]) is not False:
                return
        super().step()

    def parsed(self, found: list[Token]) -> Node:
        return parse(found, self.stranger, LooseBuilder)

    def ahead(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.end)

    def blank(self, *places: int) -> None:
        for place in places:
            self.text = f"{self.text[:place]} {self.text[place + 1 :]}"

    def is_argument(self) -> bool:
        """Whether what comes next is all that a fraction, a root or a caret takes."""
        before = len(self.found) - 2 if self.last() == "LEAF" else self.partners.get(len(self.found) - 1, 0) - 1
        is_second = before >= 0 and self.found[before].type in ("FRAC", "BINOM")
        return is_second or self.last() in ("FRAC", "BINOM", "SQRT", "CARET") or self.is_after("CARET", "SIGN")

    def is_after(self, *kinds: str) -> bool:
        return tuple(token.type for token in self.found[-len(kinds) :]) == kinds

    def since_separator(self) -> list[Token]:
        cuts = [place for place, token in enumerate(self.found) if token.type == "SEPARATOR"]
        return self.found[cuts[-1] + 1 if cuts else 0 :]

    def is_whole(self) -> bool:
        """Whether a whole equation has just been read."""
        is_closed = not self.open and not self.depth and self.last() in OPERAND_ENDS
        return is_closed and any(token.type == "RELATION" for token in self.since_separator())

    def add(self, kind: str, value: object) -> None:
        gap, self.gap = self.gap, ""
        if gap and self.found and kind in ("SIGN", "OPERATOR", "RELATION") and value == self.found[-1].value:
            return  # repeated after a line break
        if gap and kind not in ("RELATION", "OPERATOR", "SEPARATOR", "CLOSE") and self.is_whole():
            row = self.text[self.start :].partition("\\\\")[0]
            is_new = bool(_RELATION.search(row))
            if kind == "SIGN":
                is_new = is_new and value == "-" and self.stranger.whether("a row begins with a minus", gap != "\\\\")
            elif not is_new and gap != "\\\\" and kind != "DIFFERENTIAL":
                self.stranger.doubts.add("what stands apart may be a remark")
                is_new = kind == "OPEN"
            if is_new:
                super().add("SEPARATOR", ";" if gap == "\\\\" else ",")
        if (kind, value) == ("RELATION", "→") and self.is_whole() and "=" in self.text[self.end :]:
            kind, value = "SEPARATOR", "⇒"
        super().add(kind, value)

    def number(self, typed: str) -> None:
        if not self.open and re.fullmatch(r"[1-9]\d{0,2},\d{3}", typed) and (whole := self.ahead(r"(?:,\d{3})*")):
            self.end, typed = whole.end(), (typed + whole[0]).replace(",", "")
        elif "," in typed.replace("{,}", ""):
            typed = typed.partition(",")[0]
            self.end = self.start + len(typed)
        elif self.is_argument() and typed.isdigit() and not (self.last() == "CARET" and str(self.found[-2]) == "10"):
            typed, self.end = typed[0], self.start + 1
        super().number(typed.replace("{,}", "."))

    def bracket(self, kind: str, shape: str) -> None:
        if shape == "|" and self.ahead(r"\s*[_^]") and not (self.open and self.open[-1].value == "|"):
            return self.evaluated_at()
        opening, size = self.open[-1] if self.open else None, len(self.open)
        super().bracket(kind, shape)
        if len(self.open) < size:
            place = next(place for place, token in enumerate(self.found) if token is opening)
            self.partners[len(self.found) - 1] = place
            if self.ahead(r"\s*(?:\^\s*(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\?\w+)\s*)?_"):
                self.evaluated_at()
                before = self.found[place - 1].type if place else ""
                if shape != "}" and before != "FUNCTION" and (before != "LEAF" or shape != ")"):
                    self.enclose(place, len(self.found))
            elif shape in ")]" and self.ahead(r"\^\s*(?:\{\(\w\)\}|\{?T\b)") and r"\end" not in self.text:
                self.stranger.doubts.add("a label on a bracket")

    def has_bounds(self, shape: str) -> bool:
        return False  # ``bracket`` has taken them

    def enclose(self, start: int, end: int) -> None:
        """Unseen brackets round some tokens."""
        for place, kind, shape, near in ((end, "CLOSE", "}", end - 1), (start, "OPEN", "{", start)):
            self.found.insert(place, Token.new_borrow_pos(kind, shape, self.found[near]))

    def bound(self, start: int, end: int) -> Node:
        """What cannot be read below a sign is the name of a region or a range."""
        try:
            return self.part(start, end)
        except Unreadable:
            self.stranger.doubts.add("a bound is only named")
            return labelled(plain(self.text[start:end]) or "…")

    def bounds(self) -> tuple[Node | None, Node | None]:
        for _ in "_^":  # braces round the likes of _\text{all}
            if bare := re.compile(rf"\s*(?:[_^]\S\s*)?[_^]\s*(?={_MARK}|{_UPRIGHT}|\\frac)").match(self.text, self.end):
                end = argument(self.text, bare.end())[2]
                for _ in range(1 + self.text.startswith(r"\frac", bare.end())):
                    end = argument(self.text, end)[2]
                self.text = f"{self.text[: bare.end()]}{{{self.text[bare.end() : end]}}}{self.text[end:]}"
        low, high, self.end = blocks.bounds(self.text, self.end, self.bound)
        return low, high

    def evaluated_at(self) -> None:
        self.add("AT", self.bounds())

    def big(self, name: str) -> None:
        self.add("BIG", (name, *self.bounds()))

    def _space(self, typed: str) -> None:
        if typed.count("&") > 1:
            self.gap = self.gap or "&"

    def _wide(self, typed: str) -> None:
        self.gap = "\\\\" if typed.startswith("\\\\") else self.gap or typed
        if self.gap == "\\\\" and self.last() == "SEPARATOR" and self.found[-1].value == ",":
            self.found[-1].value = ";"

    def _follows(self, _: str) -> None:
        self.separate("⇒")

    def _every(self, _: str) -> None:
        self.separate("if")

    def _colon(self, _: str) -> None:
        if (
            self.open
            or self.is_whole()
            or (self.text[: self.start].rstrip().endswith(("}", "u")) and "nabla" in self.text)
        ):
            self._product(":")
        else:
            self.separate(";")

    def _relation(self, typed: str) -> None:
        is_product = typed == r"\parallel" and "=" in self.text  # of two resistors
        self.add("OPERATOR" if is_product else "RELATION", _RELATIONS[typed.lstrip("\\")])

    def _product(self, typed: str) -> None:
        self.add("OPERATOR", {r"\wedge": "×", ":": ":"}.get(typed) or plain(typed))

    def _sign(self, typed: str) -> None:
        self.stranger.doubts.add("a sign is only named")
        self.add("LEAF", labelled(plain(typed) or "percent"))

    def _ket(self, typed: str) -> bool:
        is_bra, is_ket = typed.startswith(r"\langle"), typed.endswith(r"\rangle")
        if not is_ket or (not is_bra and ((self.open and self.open[-1].value in "|⟨") or typed.count("|") > 1)):
            return False
        if re.match(r"\\langle\s*(?:\\left\s*)?\|", typed):  # the mean of a modulus
            return False
        self._sign(typed)
        return True

    def _bar(self, typed: str) -> None:
        if typed == "⟦":
            super().bracket("OPEN", "{")
            return super().bracket("OPEN", "{")
        super().bracket("CLOSE", "}")
        self.evaluated_at()
        super().bracket("CLOSE", "}")

    def _prescript(self, typed: str) -> bool:
        """A label before its letter, as a frame of reference has."""
        is_power = self.last() in (*OPERAND_ENDS, "FUNCTION", "DIFFERENTIAL")
        if (is_power and typed == "^") or self.is_argument():
            return False
        found = scripts(self.text, self.end - 1, self.stranger, "", all_labels=True)
        if not re.compile(rf"\s*+(?!{_D}){_NAME}").match(found.text, found.end):
            if is_power:
                self.blank(self.start, self.text.index("}", self.start))
                self.end = self.start
            return is_power
        self.text, self.end, self.lead = found.text, found.end, f"⁽{found.label}{found.index}⁾"
        return True

    def _brace(self, _: str) -> bool:
        """Braces that are no argument are not seen in print, and group nothing."""
        start, stop, end = argument(self.text, self.start)
        inside = self.text[start:stop]
        if self.is_argument() or re.search(rf"\\over{END}", inside):
            return False
        is_taken = self.last() in ("FUNCTION", "PREFIX") or self.is_after("FUNCTION", "CARET", "LEAF")
        is_taken |= bool(re.compile(r"\s*\^").match(self.text, end)) and bool(re.search(r"[-+^]", inside))
        if is_taken and inside.strip() and not inside.strip().startswith(("(", r"\left")):
            return False
        if re.search(r"\w\s*[-+]", inside) and re.compile(rf"{GAP}(?:{_NAME}|\()").match(self.text, end):
            self.stranger.doubts.add("braces may be meant as brackets")
        self.blank(stop)
        return True

    def _mark(self, typed: str) -> None:
        mark = (ACCENTS | FONTS)[typed[1:]]
        start, stop, end = argument(self.text, self.end)
        if stop == end:
            self.marks.append((mark, 0))
        elif typed[1:] in FONTS or _ONE_NAME.fullmatch(self.text, start, stop) or "nabla" in self.text[start:stop]:
            if self.is_argument() and not _ONE_NAME.fullmatch(self.text, start, stop):
                self.marks.append((mark, stop))
                return
            self.blank(start - 1, stop)
            self.marks.append((mark, stop))
        else:
            inner, self.end = self.part(start, stop), end
            shown = written(f"{typed[1:]}(#)", typed + "{#}", inner)
            self.add("LEAF", Node("primed", inner, TIME, value=len(mark)) if "." in mark else shown)

    def _operator(self, typed: str) -> None:
        """∇ with a subscript or a prime, and the wave operator."""
        found = self.scripts("∇", all_labels=True)
        by = self.ahead(rf"{GAP}(?:(\\cdot{END}|·)|(\\times{END}|×))") if not found.label else None
        self.end = by.end() if by else self.end
        sign, after = "∇" if typed in ("∇", r"\nabla") else "□", ("·" if by[1] else "×") if by else ""
        text, latex = lettered(sign, [], found.index, found.label, found.primes).shown or ("", "")
        is_vector = None if found.label or sign == "□" else after != "·"
        self.marks = [mark for mark in self.marks if mark[1]]
        shown = f"{text}{after}(#)", rf"{latex} {typeset(after)} \left(#\right)"
        self.add("PREFIX", written(*shown, HOLE, is_vector=is_vector))

    def _partial(self, _: str) -> None:
        found = self.scripts("∂", all_labels=True)
        is_word = found.index[1:] and not set(found.index) <= set("xyztrθϕφρτ")
        if not is_word and found.index not in "ijklmμναβ0123s" and (found.label or "1") in "1234":
            variables = [lettered(letter, []) for letter in found.index] * int(found.label or 1)
            return self.add("PREFIX", Node("derivative", HOLE, *variables))
        text, latex = lettered("∂", [], found.index, found.label).shown or ("", "")
        self.add("PREFIX", written(f"{text}(#)", rf"{latex} \left(#\right)", HOLE))

    def _command(self, typed: str) -> bool:
        if typed == r"\div" and self.last() in OPERAND_ENDS and self.ahead(r"\s*\d"):
            self.add("OPERATOR", "/")
        elif typed == r"\sqrt" or not self.function(typed[1:]):
            return False
        return True

    def name(self, typed: str) -> None:
        raise Unreadable(f"the command '{typed[:40]}' at column {self.start + 1} is not one that we know")

    def function(self, word: str) -> bool:
        if word in OPERATORS:
            self.add("PREFIX", call(OPERATORS[word], HOLE))
        elif word not in _FUNCTIONS or self.ahead(rf"{GAP}(?:[=,<>/}})+]|\\(?:approx|equiv|sim|ll|gg)\b|\Z)"):
            return False  # Re alone is Reynolds's number
        elif (found := scripts(self.text, self.end, self.stranger, "", only_index=True)).index:
            self.text, self.end = found.text, found.end
            if (word, found.index) in (("log", "10"), ("log", "e")):
                self.add("FUNCTION", "lg" if found.index == "10" else "log")
            else:
                shown = (
                    f"{word}_{{{found.index}}}(#)",
                    rf"\operatorname{{{word}}}_{{{typeset(found.index)}}}\left(#\right)",
                )
                self.add("FUNCTION", ("written", written(*shown, HOLE)))
        elif word == "log":
            in_decibels = bool(self.found) and str(self.found[-1]) in ("10", "20")
            self.add("FUNCTION", "lg" if self.stranger.whether("log to base 10", in_decibels) else "log")
        else:
            self.add("FUNCTION", _FUNCTIONS[word])
        return True

    def _upright(self, typed: str) -> None:
        start, stop, self.end = argument(self.text, self.end)
        inside = self.text[start:stop]
        word = re.sub(r"\\[,;:! ]|~|\\quad", " ", inside).strip()
        is_spaced = inside != word or bool(self.gap)
        if (not word.strip(".,;") and self.ahead(rf"{GAP}\Z")) or not word or self.function(word) or self.unit():
            return
        if word in ",;" and not self.open:
            return self.separate(word)
        if word == "d" or (word in "ij" and not self.ahead(r"\s*_")):
            return self.add(*(("DIFFERENTIAL", "d") if word == "d" else ("LEAF", Node("constant", value="i"))))
        is_maths = typed == r"\mathrm" and re.search(r"[_^=+]|\\[A-Za-z]|\A(?:d[a-zA-Z]|[\d.]+)\Z", word)
        if is_maths or re.fullmatch(rf"{_LETTER}|[\d.]+", word):
            self.blank(start - 1, stop)
            self.end = start
            return self.marks.append((ARROW, stop)) if typed == r"\textbf" else None
        is_joined = self.ahead(rf"{GAP}&?\s*(?:[=_^/<>]|\\(?:approx|equiv|sim|propto|times|cdot)\b)")
        is_prose = is_spaced or " " in word or not word[0].isalpha() or word.endswith(":")
        is_prose = is_prose or any(pattern.fullmatch(word) for pattern in (_IF, _THEN, _AND))
        may_end = self.last() in ("", "SEPARATOR", *OPERAND_ENDS) and not self.open and not self.depth
        if may_end and not is_joined and (is_prose or (self.last() == "SEPARATOR" and self.ahead(rf"{GAP}\Z"))):
            return self.separate("if" if _IF.fullmatch(word) else "⇒" if _THEN.fullmatch(word) else ",")
        if may_end and is_prose and self.found:
            self.separate(",")
        if typed.startswith(r"\operatorname") or self.ahead(rf"{GAP}(?:\\left)?[(\[]") or " " in word:
            self.stranger.doubts.add("a function or a phrase is only named")
        self.symbol(plain(word) or "…")

    def unit(self) -> bool:
        """Takes a whole unit, such as m/s², as one name."""
        if self.last() not in OPERAND_ENDS and not self.is_after("CLOSE", "OPEN") and not self.is_after("LEAF", "OPEN"):
            return False
        stop = _UNIT_REACH.search(self.text, self.end)
        end = min(stop.start() if stop else 0, group_end(self.text, self.start))
        typed = self.text[self.start : end].rstrip(")] ") if self.open else self.text[self.start : end]
        unit = plain(typed)
        if "_" in typed or not _UNITS.fullmatch(unit):
            return False
        follows_number = bool(re.search(rf"\d\}}?{GAP}(?:\\mu{GAP})?\Z", self.text[: self.start][-24:]))
        if not re.match(_UPRIGHT, typed):  # in italics, it must not be a product such as 2m
            side = takewhile(lambda token: token.type != "RELATION", reversed(self.found))
            if any(x.type == "FRAC" or (x.type == "LEAF" and not x.value.is_constant) for x in side):
                return False
            is_measured = re.search(
                rf"(?:\.\d+|10\^\{{?-?\d+\}}?){GAP}\Z|\d\s*(?:\\[,; ]|~)\s*\Z", self.text[: self.start]
            )
            is_plain = follows_number and re.search("Hz|eV|cm|km|nm|mm|m/s|kg", unit)
            if not (is_plain or (is_measured and self.stranger.whether("a unit", unit != "mg"))):
                return False
        elif len(unit) == 1 and not follows_number and not self.gap and " " not in typed:
            return False
        self.end, self.gap = self.start + len(typed), ""
        self.stranger.doubts.add("a unit is only named")
        self.add("LEAF", labelled(f"[{unit.strip('()[].')}]"))
        return True

    def scripts(self, letter: str, all_labels: bool = False) -> Scripts:
        found = scripts(self.text, self.end, self.stranger, letter, all_labels=all_labels)
        self.text, self.end = found.text, found.end
        return found

    def _letter(self, typed: str) -> None:
        letter = GLYPHS.get(typed.lstrip("\\"), typed.lstrip("\\")[0])
        is_marked = any(not end or end > self.start for _, end in self.marks)
        if self.is_argument() and not is_marked:
            return self.add("LEAF", self.constant(letter) or lettered(letter, []))
        run = re.compile("[A-Za-z]*").match(self.text, self.start)
        word = run[0] if run and not is_marked else ""
        self.end = self.start + (len(word) if _BARE.fullmatch(word) else len(typed))
        if _BARE.fullmatch(word):
            return None if self.function(word) else self.symbol(word)
        if not is_marked and self.last() in ("LEAF", "CLOSE") and self.unit():
            return None
        if self.is_word(word):
            self.end = self.start + len(word)
            return self.symbol(word)
        if letter in "dD" and not self.lead and self.is_differential():
            return self.add("DIFFERENTIAL", letter)
        if (
            letter in "Δδ"
            and not self.lead
            and self.ahead(rf"{GAP}{_NAME}")
            and not self.ahead(rf"{GAP}(?:e\^|d[a-z\\])")
        ):
            is_alone = (
                letter in self.bare_letters() or {"Δ": "Delta", "δ": "delta"}[letter] in self.stranger.usage.factors
            )
            is_field = letter == "Δ" and self.ahead(r"\s*(?:\\(?:[Pp]hi|varphi|[Pp]si|vec|mathbf)\b|[uV]\b)")
            if is_field and self.stranger.whether("Δ is the Laplacian", False):
                return self.add("PREFIX", call("Laplacian", HOLE))
            if (letter == "Δ" and not is_alone) or self.stranger.whether(("a change", letter), not is_alone):
                self.lead = letter
                return None
        if letter in "Δδ" and self.ahead(rf"{GAP}\\(?:int|sum)"):
            self.stranger.doubts.add("a variation")
        return self.symbol(letter, is_unit=typed.endswith("math"))

    def bare_letters(self) -> str:
        """Those of Δ, δ and d that stand somewhere with no letter after them."""
        alone = re.findall(
            rf"(?:\\([Dd]elta)|(?<![A-Za-z\\_{{])(d)){GAP}(?:[-+=/}})]|\^\{{?2\}}?\s*[-+=/}})]|\\(?:right|sin|cos)|\Z)",
            self.text,
        )
        return "".join(GLYPHS.get(greek, latin) for greek, latin in alone)

    def is_word(self, word: str) -> bool:
        """Whether a run of letters is one name, as const and VSWR are."""
        if len(word) < 2 or self.text[self.start - 1 : self.start].isalpha() or _BARE.search(word[1:]):
            return False
        if re.fullmatch(r"[A-Za-z][a-z]{3,}", word) and re.search("[aeou]", word) and word[0] not in "ijd":
            self.stranger.doubts.add("a word is only named")
            return len(word) > 4 or self.stranger.whether(("a word", word), True)
        is_defined = not self.since_separator() and re.compile(r"\s*&?=").match(self.text, self.start + len(word))
        return (
            bool(is_defined)
            and word[0].isupper()
            and self.stranger.whether(("a word", word), len(word) > 2 and word.isupper())
        )

    def is_differential(self) -> bool:
        before, letter = self.text[: self.start], self.text[self.start]
        if letter == "D":
            is_placed = before.rstrip().endswith(("{", "/")) or self.ahead(r"[^/=+-]{0,20}/\s*D\s*t")
            is_material = re.search(r"\{\s*D.*\{\s*D\s*t\s*\}|D[^/=+-]{0,20}/\s*D\s*t", self.stranger.text)
            return bool(is_placed and is_material) and not self.ahead(r"\s*[_']")
        if self.ahead(rf"{_ORDER}\s*(?:\}}\s*\{{+|/\s*\(?|\\over)\s*{_D}{GAP}{_NAME}"):
            return True
        is_named = self.ahead(rf"{_ORDER}{GAP}{_NAME}")
        if not is_named and not self.ahead(rf"{_ORDER}{GAP}(?:[(\[]|\\(?:left|langle|ln|log|cos|sin|frac)|\|)"):
            return False
        below = rf"(?:\}}\s*\{{+|/\s*\(?|\\over)\s*(?:\w(?:\^\d)?{GAP})??{_D}{GAP}(?:{_NAME}|\(|\\l[eno]|\\cos)"
        is_above = self.ahead(rf"(?:[^=+{{}}()-]|{_ROUND}|{BRACED}){{1,80}}?{below}")
        has_opened = any(token.type == "DIFFERENTIAL" for token in self.since_separator())
        is_below = has_opened and (
            re.search(r"[{/(]\s*\Z|\\over\s*\Z", before) or self.is_after("DIFFERENTIAL", "LEAF")
        )
        is_taken = "d" in self.stranger.usage.taken or "d" in self.bare_letters()
        if is_above or is_below:
            return True
        if re.search(r"\\[oi]*int|[∫∮]", before) and (is_named or self.ahead(r"\s*(?:\\left)?\(")):
            return not is_taken or bool(is_named) or self.stranger.whether("d", True)
        if is_taken or not (is_named or self.ahead(r"(?:\\left)?\(")) or self.ahead(r"\s*\^\s*\{?[^3{]"):
            return False
        return self.stranger.whether("d", bool(is_named) and not self.ahead(r"\s|\\[,; ]"))

    def constant(self, letter: str) -> Node | None:
        stranger, text = self.stranger, self.stranger.text
        name = "pi" if letter == "π" else letter
        if name not in ("i", "j", "e", "pi") or name in stranger.usage.taken:
            return None
        if name == "e":
            is_base = self.ahead(r"\s*\^\s*\{?\s*(?:-|\d[./])") or (
                self.last() == "FUNCTION" and not self.ahead(r"\s*\^")
            )
            may_be = is_base or re.search(r"(?:1\s*/|\{1\}\s*\{)\s*e\b(?!_)", text)
            return Node("constant", value="e") if may_be and stranger.whether("e", True) else None
        if name != "pi":
            counts = rf"\\(?:sum|prod)\s*(?:\^\S+?\s*)?_\s*\{{?(?:\w,)?\s*{name}|\{{\s*(?:d|\\partial)\s*{name}\s*\}}"
            is_alone = rf"(?:\A|[,;]|\\quad)\s*{name}\s*&?(?:=|\\in\b)(?!\s*\\sqrt\s*\{{\s*-)"
            if re.search(rf"{counts}|{is_alone}|(?<![A-Za-z]){name}\s*(?:\\left)?\(\s*t\s*(?:\\right)?\)", text):
                return None
            is_index = re.search(rf"_\s*(?:{name}|\{{(?:[^{{}}\\]*[,+-])?\s*{name}\s*[,+}}-])", text)
            is_unit = not re.search(rf"{name}[\s)+\d/-]*(?:\\,)?\\Delta", text)
            if is_index and not stranger.whether(("imaginary", name), is_unit):
                return None
        return Node("constant", value="pi" if name == "pi" else "i")

    def symbol(self, letter: str, is_unit: bool = False) -> None:
        marks = [mark for mark, end in self.marks if not end or end > self.start]
        self.marks = [(mark, end) for mark, end in self.marks if end > self.end]
        lead, self.lead = self.lead, ""
        dots, marks = "".join(marks).count("."), [mark for mark in marks if "." not in mark]
        is_dressed = bool(marks or lead or dots)
        found = self.scripts(ARROW + letter if ARROW in marks else letter + " " * is_dressed)
        is_bare = not (is_dressed or found.index or found.label or found.primes)
        if is_bare and (constant := Node("constant", value="i") if is_unit else self.constant(letter)):
            return self.add("LEAF", constant)
        if (
            letter == "k"
            and HAT in marks
            and not found.index
            and re.search(r"hat[\s{]*(?:\\\w+\{)?\\?[ij]", self.stranger.text)
        ):
            letter = "z"
        is_conjugate = marks[:1] == [BAR] and marks.count(BAR) == 1 and (letter in "zw" or "|" in self.text)
        is_conjugate = is_conjugate and self.stranger.whether("a bar conjugates", letter in "zw")
        marks = marks[is_conjugate:]
        base = lettered(letter, marks, found.index, found.label, 0, lead)
        node = lettered(letter, marks, found.index, found.label, found.primes, lead)
        if found.primes:
            node = self.slope(base, letter, found.primes) or node
        if letter.lower().startswith(("const", "c.c", "h.c", "h.o.t")) or (
            HAT in node.value.name if not node.parts else 0
        ):
            self.stranger.doubts.add("a name says more than a symbol does")
        node = call("conjugate", node) if is_conjugate else node
        self.add("LEAF", Node("primed", node, TIME, value=dots) if dots else node)

    def slope(self, base: Node, letter: str, primes: int) -> Node | None:
        """A prime may be part of a name, or a derivative by a variable that has yet to be found."""
        is_function = base.value.name in self.stranger.usage.functions
        if self.ahead(r"\s*(?:\^\s*\{?\d\}?\s*)?(?:\\left\s*)?\("):
            is_likely = letter not in "εχnμσkxtr" or (is_function and letter in "xr")
        elif (
            (is_function and type(base.value) is Symbol)
            or letter in "fg"
            or (letter in "yuψ" and "''" in self.stranger.text)
        ):
            is_likely = letter not in "εχnμσkxtrv"
        else:
            return None
        return Node("primed", base, value=primes) if self.stranger.whether(("slope", letter), is_likely) else None


def loose_tokens(stranger: Stranger) -> list[Token]:
    scanner = LooseScanner(stranger.text, Words(stranger.text, stranger))
    scanner.run()
    for place in reversed(range(len(scanner.found))):
        if scanner.found[place].type == "BIG" and (end := _integrand_end(scanner.found, place)):
            scanner.enclose(place + 1, end)
    return scanner.found


def _integrand_end(row: list[Token], sign: int) -> int:
    """The place of the differential, if a sum with no brackets stands before it, as in ∫ a + b dx."""
    depth, is_sum = 0, False
    for place in range(sign + 1, len(row)):
        kind = row[place].type
        depth += (kind == "OPEN") - (kind == "CLOSE")
        if (kind, row[place].value) == ("DIFFERENTIAL", "d") and not depth:
            return place - (row[place - 1].type == "OPERATOR") if is_sum and row[sign].value[0] in "∫∮∬∭" else 0
        if depth < 0 or kind in ("RELATION", "SEPARATOR", "BIG") or (row[place].value == "d" and not is_sum):
            break
        is_sum |= kind == "SIGN" and not depth and row[place - 1].type != "CARET"
    return 0
