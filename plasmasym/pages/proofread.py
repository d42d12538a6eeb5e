"""A proofreading report in HTML, with the maths as MathML."""

import re
from collections import defaultdict
from html import escape, unescape
from importlib.resources import files
from itertools import groupby

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from plasmasym import __version__
from plasmasym.engine.checking.checked import printable
from plasmasym.engine.proofreading.documents import Document
from plasmasym.engine.proofreading.passages import Passage
from plasmasym.engine.proofreading.report import Report, place
from plasmasym.pages.maths import mathml

_TAG = re.compile(
    r"(</?(?:math|m(?:[inos]|row|frac|sqrt|root|su[bp]|subsup|under|over|underover|text|space|style|padded|phantom"
    r'|enclose|table|tr|td))(?: (?!on|href|src|style)[a-z]+="[^"<>]*")* ?/?>)'
)


def typeset(latex: str) -> Markup:
    """Nothing, if it can't be set. The judge's LaTeX holds the author's names, so only MathML's tags get through."""
    try:
        parts = _TAG.split(mathml(latex)) if latex else []
    except Exception:  # latex2mathml has no common class for its errors
        return Markup()
    return Markup("".join(part if number % 2 else escape(unescape(part)) for number, part in enumerate(parts)))


def page(report: Report, documents: list[Document]) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(typeset=typeset, place=place, printable=printable)
    written: defaultdict[tuple[str, int | None, int], list[Passage]] = defaultdict(list)
    for passage in (passage for document in documents for passage in document.passages):
        if not passage.inline or re.search(r"[=<>≈≡]|\\(?:approx|equiv|simeq|ll|gg|[lg]eq?)\b", passage.latex):
            written[passage.file, passage.cell, passage.line].append(passage)
    numbered = list(enumerate(report.equations))
    return environment.from_string(files(__package__).joinpath("proofread.html").read_text("utf-8")).render(
        report=report,
        summary=list(report._summary()),
        files=[(file, list(entries)) for file, entries in groupby(numbered, lambda entry: entry[1].file)],
        wrong=[entry for entry in numbered if entry[1].verdict == "wrong"],
        anchors={(found.file, found.line): index for index, found in reversed(numbered) if found.cell is None},
        written=written,
        version=__version__,
    )
