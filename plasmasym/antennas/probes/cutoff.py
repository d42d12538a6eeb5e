"""A file that stops in the middle of its last number still has all its columns. Only the number's shape shows it."""

import re
from collections.abc import Sequence

_SHAPE = re.compile(r"[^.,eE]*[.,]?(\d*)(?:[eE][-+]?(\d*))?")


def check_ending(text: str, line: int, column: Sequence[str]) -> None:
    """``column`` holds the last number of each row, and ``line`` is where the last row ends."""
    *above, last = (word.strip() for word in column)
    if len(above) < 3 or not last or not text.endswith(last):
        return
    (decimals, exponent), shapes = _shape(last), set(map(_shape, above))
    fewest, shortest = (min(sizes) for sizes in zip(*shapes, strict=True))
    leeway = 0 if len(shapes) == 1 and len(above) > 20 else 3  # some programs drop zeros at the end
    if (exponent < shortest and decimals > 3) or decimals < fewest - leeway:
        raise ValueError(
            f"line {line} ends in {last[:40]!r}, which is shorter than every number above it, so the file seems cut"
            " off. If it is whole, end it with a line break."
        )


def _shape(number: str) -> tuple[int, int]:
    """The number of digits after the decimal mark, and in the exponent."""
    found = _SHAPE.match(number)
    return (len(found[1]), len(found[2] or "")) if found else (0, 0)
