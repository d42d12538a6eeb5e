"""The pieces of a LaTeX document and of the files that it reads in."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from plasmasym.engine.reading.documents.displays import LATEX_HIDDEN, blank, without_comments
from plasmasym.engine.reading.documents.leftovers import stray_lines
from plasmasym.engine.reading.documents.macros import Macros
from plasmasym.engine.reading.documents.pieces import Piece, pieces_of
from plasmasym.engine.reading.documents.sources import Origin, Source

_INPUT = re.compile(
    r"\\(?:input|include|subfile|(?:sub)?import\*?\{(?P<folder>[^{}]*+)\})\s*+\{(?P<braced>[^{}#]++)\}"
    r"|\\input\s++(?P<bare>[\w./-]++)|\\(?:usepackage|RequirePackage)(?:\[[^\]]*+\])?\{(?P<packages>[^{}]++)\}"
)
_LEVELS = ("part", "chapter", "section", "subsection", "subsubsection")
_HEADING = re.compile(rf"\\({'|'.join(_LEVELS)})\*?\s*+(?=[\[{{])")
_PICTURE = re.compile(r"(?s)\\begin\{(tikzpicture|circuitikz|picture|thebibliography)\}.*?(?:\\end\{\1\}|\Z)")
_MARKUP = re.compile(
    r"\\(?:begin|end|label|cite[a-z]*+|includegraphics|index|[vh]space)\*?(?:\[[^\]]*+\])*+\{[^{}]*+\}"
    r"(?:\[[!htbpH]++\])?|\\\\\[\w++\]|\\[A-Za-z]++\*?|\\.|[~%]"
)
STRAY = "this looks like an equation, but is in no display that can be read, and was not checked"


def latex_pieces(source: Source, text: str) -> Iterator[Piece]:
    yield from _gather(source, str(source.path), text)
    body = Macros().expand("\n".join(source.lines))
    preamble, begins, document = body.partition(r"\begin{document}")
    body = (blank(preamble) + document if begins else body).partition(r"\end{document}")[0]
    body = _PICTURE.sub(lambda found: blank(found[0]), body)
    between = []
    for piece in pieces_of(re.sub(r"(?m)^\{\}$", " ", body)):
        between.append(piece.text if piece.kind == "prose" else "$x" + " \n" * piece.text.count("\n") + "$")
        yield from _prose(piece) if piece.kind == "prose" else [piece]
    yield from (Piece("fault", line - 1, STRAY) for line in stray_lines("".join(between)))


def _prose(piece: Piece) -> Iterator[Piece]:
    line = piece.line
    for place, text in enumerate(_HEADING.split(piece.text)):
        if place % 2:
            yield Piece("heading", line, level=_LEVELS.index(text))
        else:
            text = re.sub(r"\\eqref\{([^{}]*+)\}", r"(\1)", text)
            yield replace(piece, line=line, text=re.sub("[{}]", "", _MARKUP.sub(" ", text)))
            line += text.count("\n")


def _gather(source: Source, file: str, text: str, is_main: bool = True) -> Iterator[Piece]:
    """Add a file's lines to the source, with those that it reads in, and yield its comments."""
    text = LATEX_HIDDEN.sub(lambda found: blank(found[0]) if found["code"] else found[0], text)
    if not is_main and (whole := re.search(r"(?ms)^\\documentclass.*?\\begin\{document\}(.*)\\end\{document\}", text)):
        text = blank(text[: whole.start(1)]) + whole[1]  # a subfile, which can also stand alone
    for number, line in enumerate(text.removesuffix("\n").split("\n"), 1):
        origin, code, start = Origin(file, number), without_comments(line), 0
        if comment := re.match(r"(?:[^\\%]|\\.)*+%++(.*)", line):
            yield Piece("comment", len(source.lines), comment[1])
        for found in _INPUT.finditer(code):
            source.add(code[start : found.end() if found["packages"] else found.start()] or "{}", origin)
            start = found.end()
            for name in _asked_for(found, source, origin):
                with source.reading_in(name, origin, ".tex") as (inner, content):
                    yield from _gather(source, inner, content, False) if inner else ()
        # A line that is all comment is no blank line, so it ends no display.
        source.add(code[start:] if code[start:].strip() or not line.strip() else "{}", origin)
        if code.strip() == r"\endinput":
            break


def _asked_for(found: re.Match[str], source: Source, origin: Origin) -> Iterator[str]:
    if not found["packages"]:
        folder = found["folder"].rstrip("/") + "/" if found["folder"] else ""
        yield folder + (found["braced"] or found["bare"]).strip(' "')
    for package in (found["packages"] or "").split(","):
        with suppress(ValueError, OSError):  # only the author's own packages lie beside the document
            source.find(name := f"{package.strip()}.sty", origin, ".tex")
            yield name
