"""The result of checking one equation. SymPy is not needed to hold or show it."""

import re
import unicodedata
from dataclasses import dataclass, field
from html import escape

VERDICTS = ("holds", "approximate", "wrong", "undecided", "definition", "premise", "unreadable")
LABEL_WIDTH = 12
_UNSEEN = {"Cc", "Cf", "Cs", "Zl", "Zp"}  # controls, changes of direction, and bytes that were no text


def printable(text: str) -> str:
    """The text with its control characters spelt out, so that a terminal doesn't obey them. Line breaks stay."""
    return "".join(
        ascii(c)[1:-1] if c != "\n" and unicodedata.category(c) in _UNSEEN else c for c in text.replace("\t", " ")
    )


def _as_html(text: str) -> str:
    # MathJax finds its delimiters even in escaped text, but never across two elements.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(text))


@dataclass(frozen=True)
class Checked:
    """The verdict on one equation, with how it was read. It is true only if the verdict is ``holds``."""

    verdict: str
    read_as: str
    diagnosis: str = ""
    counterexample: str = ""
    against: str | None = None
    matches_transcription: bool | None = None
    latex: str = ""
    line: int | None = None
    _kinds: tuple[str, ...] = field(default=(), compare=False)  # of the remarks that the diagnosis is made of

    def __bool__(self) -> bool:
        return self.verdict == "holds"

    def _rows(self) -> list[tuple[str, str]]:
        """Labels and their text, a line a row."""
        scan = {None: "", True: "matches the transcription", False: "differs from the transcription"}
        why = "\n".join(filter(None, [self.diagnosis, self.counterexample]))
        fields = {"read as": self.read_as, "against": self.against, self.verdict: why}
        fields["scan"] = scan[self.matches_transcription]
        return [
            ("" if place else label, line)
            for label, text in fields.items()
            if text or label == self.verdict
            for place, line in enumerate(printable(text or "").split("\n"))
        ]

    def __str__(self) -> str:
        return "\n".join(f"{label:<{LABEL_WIDTH}}{text}".rstrip() for label, text in self._rows())

    __repr__ = __str__

    def _repr_html_(self) -> str:
        cells = [(_as_html(label), _as_html(text)) for label, text in self._rows()]
        if self.latex and self.read_as:
            cells[0] = (cells[0][0], rf"\(\displaystyle {escape(self.latex)}\)")
        style = 'style="text-align:left;white-space:pre-wrap"'
        rows = (f"<tr><th {style}>{label}</th><td {style}>{text}</td></tr>" for label, text in cells)
        return f"<table>{''.join(rows)}</table>"
