"""What a student is told about an answer."""

from dataclasses import dataclass

from plasmasym.engine.checking.checked import printable

_OPENINGS = {
    "right": "Right",
    "wrong": "Not yet",
    "undecided": "This could not be decided",
    "unreadable": "This could not be read",
    "unanswered": "Not answered yet",
}


@dataclass(frozen=True)
class Feedback:
    """True only if the verdict is "right"."""

    verdict: str
    hint: str
    read_as: str = ""

    def __bool__(self) -> bool:
        return self.verdict == "right"

    def __repr__(self) -> str:
        said = _OPENINGS[self.verdict] + (f": {self.hint.rstrip('.')}." if self.hint else ".")
        return printable(said + (f"\nRead as {self.read_as}" if self.read_as else ""))
