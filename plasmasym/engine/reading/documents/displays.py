"""Finds the displayed maths of Markdown and LaTeX, and passes over code, comments and inline maths."""

import re
from bisect import bisect_left
from dataclasses import dataclass

from plasmasym.engine.reading.documents.macros import Macros

MAX_ENTRIES = 5000
ENVIRONMENT = (
    r"(?:equation|displaymath|x{0,2}align(?:at|ed)?|flalign|gather(?:ed)?|multline|(?:IEEE|sub)?eqnarray|split|dmath"
    r"|empheq)\*?"
)
_MATHS = (
    rf"(?P<opening>\$\$|\\\[|\\begin\{{(?P<name>{ENVIRONMENT})\}})"
    r"|\\[\\$`]|\$(?=[^\s$])(?:\\.|[^\\$\n])++(?<!\s)\$(?!\$(?:\s|$))"
)
_MARKDOWN = re.compile(
    r"(?P<fence>^[ \t>]*+(?:[-*+] +|\d+\. +)?(?P<bar>`{3,}+|~{3,}+)(?P<language>[^`\n]*+)\n"
    r"(?P<fenced>(?s:.*?))(?:^[ \t>]*+(?P=bar)[`~]*+[ \t]*+$|\Z))"
    r"|(?P<indented>(?:\A|(?<=\n\n))(?:    |\t))"
    r"|(?P<code>(?<!`)(?P<ticks>`{1,3})(?!`).{1,2000}?(?<!`)(?P=ticks)(?!`)|<pre\b(?s:.*?)(?:</pre>|\Z))"
    rf"|<!--(?s:.*?)(?:-->|\Z)|{_MATHS}",
    re.MULTILINE,
)
# Its options are dropped only if they are a box or a brace: left={f=} is a part of the equation.
_EMPHEQ_OPTIONS = re.compile(
    r"\A\s*+(?:\[(?:[\s,]*+(?:\w*box\s*+=[^=,\]]*+|(?:left|right)\s*+=[\s{]*+\\empheq\w++[\s}]*+))*+\])?"
    r"\s*+\{\w++\*?(?:=\d++)?\}"
)
_INDENTED_BLOCK = re.compile(r"(?:(?:    |\t).*+\n?|[ \t]*+\n)++")
LATEX_HIDDEN = re.compile(
    r"(?P<code>\\begin\{(?P<name>[Vv]erbatim\*?|lstlisting|minted|comment)\}(?s:.*?)(?:\\end\{(?P=name)\}|\Z)"
    r"|\\(?:url|href|path|nolinkurl|lstinline)\{[^{}\n]*+\}"
    r"|\\(?:verb\*?|lstinline|url)(?P<bar>[^A-Za-z\s]).{0,500}?(?P=bar)"
    r"|^[ \t]*+\\iffalse\b(?s:.*?)(?:\\(?:fi|else)\b|\Z))|\\[\\%]|%.*",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Display:
    line: int  # where its body begins
    body: str
    one_equation: bool = False
    fault: str = ""


def blank(text: str) -> str:
    """Only the line breaks of a text, so that what follows keeps its line."""
    return "\n" * text.count("\n")


def without_comments(text: str) -> str:
    return re.sub(r"(\\[\\%])|%.*", lambda found: found[1] or " ", text)


def latex_displays(text: str) -> tuple[list[Display], str, str]:
    """The displays, the text in which to look for declarations, and the document's text between the displays."""
    text = LATEX_HIDDEN.sub(lambda found: blank(found[0]) if found["code"] else found[0], text)
    # A line that is all comment is no blank line, so it ends no display.
    body = Macros(simple=True).expand(without_comments(re.sub(r"(?m)^[ \t]*+%.*", "{}", text)))
    preamble, begins, document = body.partition(r"\begin{document}")
    body = (blank(preamble) + document if begins else body).partition(r"\end{document}")[0]
    displays, rest = _scan(re.sub(r"(?m)^\{\}$", "%", body), re.compile(_MATHS, re.MULTILINE))
    return displays, text, rest


def markdown_displays(text: str) -> tuple[list[Display], str]:
    """The displays, and the text without them and without code."""
    return _scan(re.sub(r"(?m)^[ \t]++$", "", text), _MARKDOWN)


def _scan(text: str, tokens: re.Pattern[str]) -> tuple[list[Display], str]:
    breaks = [found.start() for found in re.finditer("\n", text)]
    displays: list[Display] = []
    rest, macros, place = [], Macros(simple=True), 0
    while len(displays) <= MAX_ENTRIES and (found := tokens.search(text, place)):
        kind, end, body, fault = found.lastgroup, found.end(), None, ""
        line = bisect_left(breaks, found.start()) + 1
        if kind == "fence" and found["language"].strip(" {}").lower() == "math":
            line, body = line + 1, found["fenced"]
        elif kind == "indented" and _begins_code(text, found.start()):
            block = _INDENTED_BLOCK.match(text, found.start())
            end = block.end() if block else end
        elif kind == "opening":
            body, end, fault = enclosed(text, found, tokens is _MARKDOWN)
        if fault:
            displays.append(Display(line, "", fault=fault))
        elif body is not None:
            body = macros.expand(without_comments(re.sub(r"(?m)^(?:[ \t]*+>)++", "", body) if quoted(found) else body))
            displays.append(Display(line, body, (found["name"] or "").startswith("multline")))
        taken = text[found.start() : end]
        comments = "\n".join("".join(row.partition("%")[1:]) for row in taken.split("\n"))
        rest += [text[place : found.start()], taken if kind is None else blank(taken) if body is None else comments]
        place = end
    return displays, "".join([*rest, text[place:]])


def quoted(found: re.Match[str]) -> bool:
    before = found.string[max(0, found.start() - 500) : found.start()].rpartition("\n")[2]
    return (before + found[0]).lstrip().startswith(">")


def _begins_code(text: str, start: int) -> bool:
    """An indented block is code, unless it belongs to an item of a list."""
    margin = re.findall(r"(?m)^ {0,3}\S.*", text[max(0, start - 5000) : start])
    return not margin or not re.match(r" |[-*+:] |\d+[.)] |!!!|<", margin[-1])


def enclosed(text: str, found: re.Match[str], markdown: bool) -> tuple[str | None, int, str]:
    """The body of the display that opens here, where it ends, and what is wrong with it."""
    opening, name, start = found[0], found["name"], found.end()
    closing = rf"\end{{{name}}}" if name else {"$$": "$$", "\\[": "\\]"}[opening]
    marks = re.compile(rf"\\[\\$]|{re.escape(closing)}|{re.escape(opening)}").finditer(text, start)
    mark = next((mark for mark in marks if mark[0] in (opening, closing)), None)
    if mark is None or mark[0] != closing or (opening == "$$" and _opens_another(text, start, mark)):
        return None, start, f"this {opening} is never closed by {closing}"
    body = text[start : mark.start()]
    if opening == "\\[" and markdown and re.fullmatch(r"[\w ,.:–@-]*", body):
        return None, mark.end(), ""  # Markdown's way to write a citation, [1]
    if name and "alignat" in name:
        body = re.sub(r"^\{\d+\}", "", body)
    if name and name.startswith("empheq"):
        body = _EMPHEQ_OPTIONS.sub(lambda options: blank(options[0]), body)
    if name and name.startswith("dmath"):
        body = re.sub(r"^\[(?:label|number|compact)[^\]\n]*\]", "", body)
    if name and name.startswith("IEEE"):
        body = re.sub(r"^(?:\[[^\]\n]*\])?\{[^{}\n]*\}", "", body)
    return body, mark.end(), ""


def _opens_another(text: str, start: int, mark: re.Match[str]) -> bool:
    """Whether this $$ belongs to the next display. Pairing it would turn the rest of the file inside out."""
    body = text[start : mark.start()]
    after = text[mark.end() : mark.end() + 2000].partition("\n")[0]
    if re.search(r"\n[ \t]*$", body[-200:]) and after.count("$$") % 2:
        return True
    if body.strip().startswith(r"\begin") and re.search(r"\\end\{\w+\*?\}\n?[ \t]*$", body[-200:]):
        return False
    padded = body.startswith("\n\n") and not after.strip()
    return "\n\n" in (body.strip() if padded else body.lstrip())
