"""Names that are safe in a language: plain ASCII, not reserved, and different even if case is ignored."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count

from plasmasym.engine.notation import GREEK

_SPELLED = {letter: name for name, letter in GREEK.items()} | {"π": "pi", "'": "_prime", "′": "_prime"}
_LONGEST = 48  # Fortran and MATLAB allow 63, and suffixes need room


def plain(name: str) -> str:
    spelled = "".join(_SPELLED.get(letter, letter) for letter in unicodedata.normalize("NFKC", name))
    unaccented = "".join(x for x in unicodedata.normalize("NFKD", spelled) if not unicodedata.combining(x))
    word = re.sub("[^A-Za-z0-9]+", "_", unaccented).strip("_")[:_LONGEST].rstrip("_")
    return word if word[:1].isalpha() else f"x{word}"


class Names:
    """One scope's names."""

    def __init__(self, reserved: Iterable[str], ignore_case: bool, avoided: str = "") -> None:
        """``avoided`` is a pattern of further names, which adding an underscore must escape."""
        self._key, self._avoided = str.lower if ignore_case else str, re.compile(avoided)
        self._taken = set(map(self._key, reserved))

    def new(self, wish: str, *suffixes: str) -> str:
        """The nearest free name, which is then taken, along with itself plus each suffix."""
        base = plain(wish)
        base += "_" * bool(self._avoided.fullmatch(base))
        options = (base if n == 0 else f"{base}_" if n == 1 and not suffixes else f"{base}_{n}" for n in count())
        return self._first(options, suffixes)

    def numbered(self, stem: str) -> str:
        return self._first((f"{stem}{n}" for n in count(1)), ())

    def _first(self, options: Iterable[str], suffixes: tuple[str, ...]) -> str:
        def keys(name: str) -> set[str]:
            return {self._key(name + suffix) for suffix in ("", *suffixes)}

        name = next(name for name in options if not keys(name) & self._taken)
        self._taken |= keys(name)
        return name
