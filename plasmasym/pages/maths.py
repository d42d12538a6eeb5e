"""LaTeX as MathML, which a browser sets with no network. A displayed equation breaks into lines on a narrow page."""

import html
import re
from collections.abc import Iterator
from functools import cache

from latex2mathml.converter import convert
from markupsafe import Markup

_STACKED = re.compile(r"\\begin\{(align(?:ed|\*)?|gather(?:ed|\*)?|split|equation\*?)\}(.*)\\end\{\1\}([.,;]?)", re.S)
_LAYOUT = re.compile(r"\\begin|\\end|\\\\(?:\[[\d.]+[a-z]{2}\])?|\\.|[{}&]", re.S)
_FUNCTION = re.compile(r"\\(?:(?:sin|cos|tan|cot)h?|arctan|ln|operatorname\{\w+\})(?![a-z])(?:\^(?:\d|\{\d\}))?")
_SIDE = re.compile(r"<mo[^>]*>[=≈≡⇒⟹⟺→≪≫≤≥∝]</mo>")
_TERM = re.compile(r"<mo[^>]*>[+−±]</mo>")
_GAP = re.compile(r'<mspace width="[12]em" ?/>')
_MENDS = [
    ('<mo accent="true">―</mo>', '<mspace class="bar"></mspace>'),  # a conjugate's bar must reach over all of it
    (r"(<mo[^>]*>[(\[=≈,]</mo><mo)(>[−+±])", r'\1 form="prefix"\2'),
    (  # Chromium leaves gaps around a stretchy bracket, and these have nothing tall to stretch to
        r'<mo stretchy="true"[^>]*>\(</mo>((?:(?!<m(?:frac|table|sqrt|over|under|o stretchy="true")).)*?)'
        r'<mo stretchy="true"[^>]*>\)</mo>',
        r'<mo stretchy="false">(</mo>\1<mo stretchy="false">)</mo>',
    ),
    ("<msqrt>", '<msqrt><mspace height="0.7em" />'),  # or Chromium hangs the root of a small letter below the line
    (r"<mo>([A-Za-z]{2,}|\.)</mo>", r"<mi>\1</mi>"),  # an operator's name has its space already, and a stop needs none
    (r'(<mover>(?:<mrow>)?<mi>[^<]*</mi>(?:</mrow>)?)<mo stretchy="true">→', r'\1<mo stretchy="false" class="vec">→'),
    ('notation="box"', 'notation="none"'),  # maths.css draws the box, and with Firefox's own a − would look like =
    (r"<mi>([ΓΔΘΛΞΠΣΦΨΩ∇])", r'<mi mathvariant="normal">\1'),
    (r'<mo( stretchy="false")?>([/|])', r'<mo stretchy="false" lspace="0" rspace="0">\2'),
    (r"<mrow>(<(m[in])>[^<]*</\2>)</mrow>", r"\1"),  # only shorter
    (' fence="true"', ""),
]


def _lines(latex: str) -> list[str]:
    """The lines of a stacked formula, without their marks of alignment. A matrix inside keeps its own."""
    if not (stacked := _STACKED.fullmatch(latex.strip())) or f"\\end{{{stacked[1]}}}" in stacked[2]:
        return [latex]
    depth = 0

    def mark(token: re.Match[str]) -> str:
        nonlocal depth
        depth += (token[0] in ("{", r"\begin")) - (token[0] in ("}", r"\end"))
        return token[0] if depth else "\0" if token[0].startswith("\\\\") else " " if token[0] == "&" else token[0]

    lines = (_LAYOUT.sub(mark, stacked[2]) + stacked[3]).split("\0")
    return [part for line in lines if line.strip() for part in _lines(line)]


def mathml(latex: str, display: str = "block") -> Markup:
    """As latex2mathml gives it, with nothing escaped. The lines of a stacked formula are set one by one."""
    latex = _FUNCTION.sub(r"\\,\g<0>\\,", latex)  # browsers leave no space around a function's name
    return Markup("".join(convert(line, display=display) for line in _lines(latex)))


@cache
def _content(latex: str) -> str:
    """Without the outer tags, and mended where a browser would set it otherwise than LaTeX does."""
    latex = re.sub(r"(\\(?:math(?:bf|rm|cal|bb|sf)|boldsymbol)) +(\w)", r"\1{\2}", latex)
    latex = latex.replace(r"\begin{aligned}", r"\begin{array}{rl}").replace(r"\end{aligned}", r"\end{array}")
    markup = re.sub(r"^<math[^>]*><mrow>|</mrow></math>$", "", str(mathml(latex)))
    markup = re.sub(r"&#x\w+;", lambda code: html.escape(html.unescape(code[0]), quote=False), markup)
    for pattern, mended in _MENDS:
        markup = re.sub(pattern, mended, markup)
    return markup


def inline(latex: str) -> Markup:
    """Our own LaTeX, never a user's."""
    return Markup(f"<math>{_content(latex)}</math>")


def punctuated(markup: str) -> str:
    """HTML in which no line breaks between a formula and its stop, comma or bracket."""
    formula = r"(\(?)<math>(?:(?!</math>).)*</math>([.,;:?)]*)"
    return re.sub(formula, lambda x: f'<span class="whole">{x[0]}</span>' if x[1] or x[2] else x[0], markup)


def _outermost(markup: str) -> Iterator[str]:
    """The elements in a row, with all that stands in brackets as one."""
    depth = brackets = start = 0
    for tag in re.finditer(r"<(/?)m[^>]*?(/?)>", markup):
        depth += -1 if tag[1] else 0 if tag[2] else 1
        if tag[0] == "</mo>":
            sign = markup[tag.start() - 1]
            brackets += (sign in "([{⟨") - (sign in ")]}⟩")
        if not depth and brackets <= 0:
            yield markup[start : tag.end()]
            start = tag.end()
    if markup[start:]:
        yield markup[start:]


def _line(latex: str) -> str:
    """It may break before a relation or after a gap, and failing that between terms."""
    sides, before = [[""]], ""
    for element in _outermost(_content(latex)):
        follows_value = before and not any(kind.fullmatch(before) for kind in (_SIDE, _TERM, _GAP))
        if _SIDE.fullmatch(element) or (_GAP.fullmatch(before) and not _GAP.fullmatch(element)):
            sides.append([""])
        elif _TERM.fullmatch(element) and follows_value and "prefix" not in element:
            sides[-1].append("<mrow></mrow>")  # so that the sign is spaced as one between terms
        sides[-1][-1] += element
        before = element
    pieces = ["".join(f'<math displaystyle="true">{term}</math>' for term in side if term) for side in sides]
    return "".join(f"<span>{side}</span>" if side.count("<math") > 1 else side for side in pieces)


def display(latex: str) -> Markup:
    """The inside of an element of the class ``maths``, which maths.css lays out. Our own LaTeX, never a user's."""
    latex = re.sub(r"\\label\{[^{}]*\}|\\nonumber|\\notag", "", latex)
    latex = re.sub(r"\\tag\{([^{}]*)\}", r"\\qquad\\text{(\1)}", latex)
    return Markup("".join(f'<span class="line">{_line(line)}</span>' for line in _lines(latex)))
