"""Writes out a document's own LaTeX macros. It only substitutes: one that computes is left for the reader to report."""

import re
from dataclasses import dataclass

MAX_DEPTH = 100  # of macros within macros
MAX_WORK = 300_000  # tokens that macros may bring in, beside ten for each character of the file
_TOKEN = re.compile(r"\\(?:begin|end)\{[\w*]++\}|\\[A-Za-z]++|\\.|##|#\d|\s++|\w|.", re.DOTALL)
_COMMAND = re.compile(r"\\(?:(?:new|renew|provide)command|DeclareRobustCommand)")
_DOCUMENT_COMMAND = re.compile(r"\\(?:New|Renew|Provide|Declare)DocumentCommand")
_COPY = re.compile(r"\\(?:let|LetLtxMacro|NewCommandCopy)")
_DEFINES = re.compile(
    rf"{_COMMAND.pattern}|{_DOCUMENT_COMMAND.pattern}|{_COPY.pattern}"
    r"|\\(?:[gex]?def|DeclareMathOperator|DeclarePairedDelimiter|(?:re)?newenvironment)"
)
# A document redefines these for their looks, and they still mean the same.
_KEPT = re.compile(
    r"\\(?:(?:sub)*section|chapter|part|label|tag|sqrt|frac|left|right|[][()]|(?:begin|end)\{(?:equation|align)\*?\})"
)
_COMPUTES = re.compile(r"\\(?:if(?!f\b)[A-Za-z]*+|If[A-Z]\w++|expandafter|csname|futurelet|mathchoice|@)")
Token = tuple[str, int]  # its text, and how many macros deep it lies: 0 in the file, and -1 if it is never expanded


class Endless(ValueError):
    def __init__(self, name: str, line: int) -> None:
        super().__init__(f"the macro {name} expands without end, or past the limit of {MAX_WORK:,} symbols")
        self.line = line  # counted from 0


class Tokens:
    """LaTeX, read a token or an argument at a time."""

    def __init__(self, text: str) -> None:
        self.waiting: list[Token] = [(token, 0) for token in reversed(_TOKEN.findall(text))]
        self.breaks = 0  # line breaks taken
        self.patience = 1_000_000  # tokens to search in vain for closing brackets

    def take(self) -> Token:
        token = self.waiting.pop() if self.waiting else ("", 0)
        self.breaks += token[0].count("\n")
        return token

    def peek(self) -> str:
        return next((token for token, _ in reversed(self.waiting) if not token.isspace()), "")

    def skip(self, wanted: str) -> bool:
        if found := self.peek() == wanted:
            while self.take()[0].isspace():
                pass
        return found

    def between(self, opening: str, closing: str) -> list[Token] | None:
        """What these brackets hold, if they come next and are closed."""
        if self.peek() != opening:
            return None
        depth = braces = count = 0
        for count, (token, _) in enumerate(reversed(self.waiting), 1):
            if depth and not braces and token == closing:
                depth -= 1
                if not depth:
                    taken = [self.take() for _ in range(count)]
                    return taken[[token for token, _ in taken].index(opening) + 1 : -1]
            elif not braces and token == opening:
                depth += 1
            else:
                braces += (token == "{") - (token == "}")
            if braces < 0 or count > self.patience:
                break
        self.patience = max(self.patience - count, 100)
        return None

    def argument(self) -> list[Token]:
        if (group := self.between("{", "}")) is not None:
            return group
        while (token := self.take())[0].isspace():
            pass
        return [token]


def joined(tokens: list[Token] | None) -> str:
    """A command and a letter that a substitution has brought together stay two tokens."""
    texts = [token for token, _ in tokens or ()]
    return "".join(
        token + " " * (token[:1] == "\\" and token[-1].isalpha() and after[:1].isascii() and after[:1].isalpha())
        for token, after in zip(texts, [*texts[1:], ""], strict=False)
    )


@dataclass(frozen=True)
class _Macro:
    body: list[Token]
    defaults: tuple[list[Token] | None, ...] = ()  # one for each argument, and None if it must be given
    starred: bool = False  # it may have a star and a size, which change only its looks


class Macros:
    """The macros of one document. ``simple`` leaves those with arguments, and endless ones, as they stand."""

    def __init__(self, simple: bool = False) -> None:
        self.simple = simple
        self.known: dict[str, _Macro] = {}
        self.allowed = MAX_WORK

    def expand(self, text: str) -> str:
        """The text without its definitions, and with their uses written out. Every line keeps its number."""
        self.allowed += 10 * len(text)
        tokens, done = Tokens(text), list[Token]()
        use, marks, work = "", (0, 0), 0
        while tokens.waiting:
            name, depth = tokens.take()
            start, body = tokens.breaks, list[Token]()
            if _DEFINES.fullmatch(name):
                self._define(name, tokens)
            elif depth >= 0 and name in self.known:
                if not depth:
                    use, marks, work = name, (len(done), len(tokens.waiting)), 0
                body = self._written_out(self.known[name], tokens, depth + 1)
                self.allowed -= len(body)
                work += len(body)
                if depth > MAX_DEPTH or self.allowed < 0 or work > MAX_WORK:
                    if not self.simple:
                        raise Endless(use, joined(done[: marks[0]]).count("\n"))
                    del done[marks[0] :], tokens.waiting[marks[1] :]
                    body = [(use, -1)]
            else:
                done.append((name, depth))
                continue
            if (lost := tokens.breaks - start) != sum(token.count("\n") for token, _ in body):
                body = [(token.replace("\n", " "), deep) for token, deep in body] + [(" \n" * lost, 0)]
            tokens.waiting += reversed(body)
        return joined(done)

    def _written_out(self, macro: _Macro, tokens: Tokens, depth: int) -> list[Token]:
        if macro.starred and not tokens.skip("*"):
            tokens.between("[", "]")
        given = {}
        for number, default in enumerate(macro.defaults, 1):
            argument = tokens.argument() if default is None else tokens.between("[", "]")
            given[f"#{number}"] = [(token, depth) for token, _ in default or ()] if argument is None else argument
        body = [new for token, deep in macro.body for new in given.get(token, [(token, -1 if deep < 0 else depth)])]
        return body if given else [*body, (" ", depth)]

    def _define(self, how: str, tokens: Tokens) -> None:
        tokens.skip("*")
        name = joined(tokens.argument()).strip()
        while tokens.waiting and tokens.waiting[-1][0] == "@":  # a package's inner name
            name += tokens.take()[0]
            while tokens.waiting and tokens.waiting[-1][0].isalpha():
                tokens.take()
        macro: _Macro | None
        if _COPY.fullmatch(how):
            tokens.skip("=")
            old = joined(tokens.argument()).strip()
            macro = None if old in (r"\relax", r"\undefined") else self.known.get(old, _Macro([(old, -1)]))
        elif how == r"\DeclareMathOperator":
            macro = _Macro([(r"\operatorname", -1), ("{", 0), *tokens.argument(), ("}", 0)])
        elif how == r"\DeclarePairedDelimiter":
            body = [(r"\left", -1), *tokens.argument(), ("#1", 0), (r"\right", -1), *tokens.argument()]
            macro = _Macro(body, (None,), starred=True)
        else:
            defaults, body = _arguments(how, tokens), tokens.argument()
            macro = None if defaults is None else _Macro(body, defaults)
        if how.endswith("environment"):
            self._keep(rf"\end{{{name}}}", _Macro(tokens.argument()))
            name = rf"\begin{{{name}}}"
        if "provide" not in how.lower() or name not in self.known:
            self._keep(name, macro)

    def _keep(self, name: str, macro: _Macro | None) -> None:
        self.known.pop(name, None)
        if not macro or name[:1] != "\\" or _KEPT.fullmatch(name) or (self.simple and macro.defaults):
            return
        body = [(" " if token.isspace() else token, depth) for token, depth in macro.body]
        if not _COMPUTES.search(joined(body)):
            self.known[name] = _Macro(body, macro.defaults, macro.starred)


def _arguments(how: str, tokens: Tokens) -> tuple[list[Token] | None, ...] | None:
    """The default of each argument. None if they are of a kind that we don't follow."""
    if _DOCUMENT_COMMAND.fullmatch(how):
        kinds, defaults = Tokens(joined(tokens.argument())), list[list[Token] | None]()
        while kinds.peek():
            if kinds.skip("O"):
                defaults.append(kinds.argument())
            elif kinds.skip("m"):
                defaults.append(None)
            else:
                return None
        return tuple(defaults)
    if how.endswith("def"):
        pattern = []
        while tokens.peek() not in ("{", ""):
            pattern += tokens.argument()
        return (None,) * len(pattern) if all(token[0] == "#" for token, _ in pattern) else None
    count = joined(tokens.between("[", "]")).strip() or "0"
    default = tokens.between("[", "]")
    return (default, *[None] * 8)[: int(count)] if re.fullmatch("[0-9]", count) else None
