"""The symbols that an equation may use."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from sympy import Symbol

from plasmasym.engine.reading.names import whole_name
from plasmasym.engine.reading.spellings import FUNCTIONS, key_of_name
from plasmasym.engine.reading.tree import Unreadable


@dataclass(frozen=True, eq=False)
class Habits:
    """How the people of one subject write."""

    synonyms: Mapping[str, str] = field(default_factory=dict)  # each gives way to a symbol that really has that name
    words: Mapping[str, str] = field(default_factory=dict)  # names run together, though their letters are symbols too
    functions: Mapping[tuple[str, str], str] = field(default_factory=dict)  # the symbol that f(x) is, by (f, x)
    argument_units: Mapping[str, str] = field(default_factory=dict)  # f(…) may be a function if … has this unit


@dataclass(frozen=True, eq=False)
class Vocabulary:
    _symbols: Mapping[str, Symbol] = field(default_factory=dict)
    habits: Habits = field(default=Habits())

    def including(self, symbols: Iterable[Symbol]) -> "Vocabulary":
        """With more symbols, which take the place of any of the same name."""
        return self._with({key_of_name(symbol.name): symbol for symbol in symbols})

    def aliasing(self, meanings: Mapping[str, Symbol]) -> "Vocabulary":
        """With another meaning for some spellings."""
        return self._with({whole_name(spelling): symbol for spelling, symbol in meanings.items()})

    def _with(self, more: dict[str, Symbol]) -> "Vocabulary":
        return Vocabulary({**self._symbols, **more}, self.habits)

    def new_symbol(self, spelling: str) -> str:
        r"""The name for a symbol that is being declared: ``omega_H`` for ``\omega_{H}``."""
        name = whole_name(spelling)
        if name in ("i", "pi") or name in FUNCTIONS:
            raise Unreadable(f"{name} is a constant or a function, and cannot name a symbol")
        return self.habits.words.get(name, name)

    def find(self, name: str) -> Symbol | None:
        """The symbol with this key, or the one that it is a usual spelling of."""
        return self._symbols.get(
            name, self._symbols.get(self.habits.synonyms.get(name) or self.habits.words.get(name, ""))
        )

    def unknown(self, name: str, piece: str, column: int | None = None) -> Unreadable:
        """The refusal of a name, with the nearest known ones."""
        known = [*self._symbols, *FUNCTIONS, "pi"]
        near = [other for other in known if other.lower() == name.lower()]
        near += get_close_matches(name, known, n=2, cutoff=0.6)
        near += [other for other in known if other.partition("_")[0] == name.partition("_")[0]]
        place = "" if column is None else f" at column {column}"
        advice = f"; did you mean {' or '.join(list(dict.fromkeys(near))[:2])}?" if near else ""
        return Unreadable(f"unknown symbol '{piece[:40]}'{place}{advice}")
