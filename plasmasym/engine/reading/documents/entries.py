"""Finds the equations and declarations of a Markdown, LaTeX or text file, each with its line."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePath

from plasmasym.engine.reading.documents.displays import MAX_ENTRIES, blank
from plasmasym.engine.reading.documents.leftovers import passed_over, stray_lines
from plasmasym.engine.reading.documents.parting import Display, latex_displays, markdown_displays
from plasmasym.engine.reading.documents.rows import equations_of
from plasmasym.engine.reading.escapes import restored

MAX_DISPLAY = 20_000  # characters
STRAY = r"this looks like an equation, but is in no display that can be read: put it in \[ ... \] or $$ ... $$"
LATEX = {".tex", ".latex", ".ltx"}
MARKDOWN = {".md", ".markdown", ".qmd", ".rmd"}
_DECLARATION = re.compile(
    r"(?:^|[%#]|<!--)[^\S\n]*+symbols?[^\S\n]++([^\s,\[]++(?:,[^\S\n]*+[^\s,\[]++)*+)[^\S\n]*+\[([^\[\]\n]*+)\]"
    r"[^\S\n]*+(?=$|[%#]|-->)",
    re.MULTILINE | re.IGNORECASE,
)
_PROSE = re.compile(r"\$|`|^\s*[#%]|(?<![\\\w])[^\W\d_]{3,}+ [^\W\d_]{2,}")


@dataclass(frozen=True)
class Typed:
    line: int
    text: str


@dataclass(frozen=True)
class Declaration:
    line: int
    name: str
    unit: str


@dataclass(frozen=True)
class Fault:
    line: int
    reason: str


Entry = Typed | Declaration | Fault


def entries_of(text: str, name: str) -> list[Entry]:
    """What there is to check in a file, in order."""
    return contents(text, name)[0]


def contents(text: str, name: str) -> tuple[list[Entry], dict[str, list[int]]]:
    """The entries, and the lines that are passed over. The name's ending tells the kind, or else the text does."""
    suffix = PurePath(name).suffix.lower()
    if suffix == ".ipynb":
        raise ValueError(f"{name} is a notebook: export it as Markdown first.")
    is_latex = suffix in LATEX or (suffix not in MARKDOWN and r"\begin{document}" in text)
    is_text = not is_latex and suffix not in MARKDOWN
    if is_text:  # a comment may hold a display, and nothing is code for being indented
        text = re.sub(r"(?m)^[^\S\n]*+(?:[#%](?![^\S\n]*symbol).*|\A-{3,}$)?", "", text)
    if is_latex:
        displays, rest, between = latex_displays(text)
    else:
        displays, rest = markdown_displays(text)
        between = re.sub(r"(?s)<!--.*?(?:-->|\Z)", lambda found: blank(found[0]), rest)
    entries: list[Entry] = [entry for display in displays for entry in _displayed(display)]
    breaks = [found.start() for found in re.finditer("\n", rest)]
    for found in _DECLARATION.finditer(rest):
        line = bisect(breaks, found.start()) + 1
        entries += [Declaration(line, symbol.strip(" \t$"), found[2].strip()) for symbol in found[1].split(",")]
    lines = _DECLARATION.sub(lambda found: "#" + blank(found[0]), rest).split("\n")
    if is_text and displays:
        entries += _one_a_line([line if "=" in line and not _PROSE.search(line) else "" for line in lines])
    elif is_text or (not displays and _is_list_of_equations(lines)):
        entries += _one_a_line(lines)
        between = ""
    taken = {entry.line for entry in entries}
    entries += [Fault(line, STRAY) for line in stray_lines(between) if line not in taken]
    if all(isinstance(entry, Declaration) for entry in entries):
        wanted = "write one a line" if is_text else r"only displayed ones are checked, as in $$ ... $$ or \[ ... \]"
        raise ValueError(f"{name} has no equations: {wanted}.")
    if max(len(entries), len(displays)) > MAX_ENTRIES:
        raise ValueError(f"{name} has more than the limit of {MAX_ENTRIES:,} equations: split it.")
    return sorted(entries, key=lambda entry: entry.line), passed_over(between)


def _is_list_of_equations(lines: list[str]) -> bool:
    filled = [line for line in lines if line.strip()[:1] not in ("", "#", "%")]
    return all("=" in line and not _PROSE.search(line) for line in filled)


def _displayed(display: Display) -> Iterator[Entry]:
    if display.fault:
        yield Fault(display.line, display.fault)
    elif len(display.body) > MAX_DISPLAY:
        yield Fault(display.line, f"this is longer than the limit of {MAX_DISPLAY:,} characters")
    else:
        for part in equations_of(with_backslashes(display.body), display.one_equation):
            yield Typed(display.line + part.line, str(part))


def with_backslashes(body: str) -> str:
    """A program may have written the file from a string with no r. Its line breaks are real all the same."""
    return "\n".join(map(restored, body.split("\n")))


def _one_a_line(lines: list[str]) -> Iterator[Entry]:
    chains: list[tuple[int, list[str]]] = []
    for number, line in enumerate(lines, 1):
        line = re.split(r"#|^\s*%", line, maxsplit=1)[0].strip()
        if inline := re.fullmatch(r"\$([^$]*)\$[.,;]?|\\\((.*)\\\)[.,;]?", line):
            line = inline[1] or inline[2] or ""
        if re.match(r"(?i)symbols?\s", line):
            yield Fault(number, "a declaration gives the unit in square brackets, as in: symbol B_0 [T]")
        elif line.startswith("=") and chains:
            chains[-1][1].append(line)
        elif line:
            chains.append((number, [line]))
        if len(chains) > MAX_ENTRIES:
            break
    for number, rows in chains:
        yield from _displayed(Display(number, r" \\ ".join(rows)))
