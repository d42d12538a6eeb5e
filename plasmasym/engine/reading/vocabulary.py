"""The symbols that an equation may use."""

from collections.abc import Collection, Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from sympy import Expr, Symbol

from derivations.quantities import Vector
from plasmasym.engine.reading.names import whole_name
from plasmasym.engine.reading.spellings import FUNCTIONS, key_of_name
from plasmasym.engine.reading.tree import Unreadable

ARROW, HAT = "→", "^"


@dataclass(frozen=True, eq=False)
class Habits:
    """How the people of one subject write."""

    synonyms: Mapping[str, str] = field(default_factory=dict)  # each gives way to a symbol that really has that name
    words: Mapping[str, str] = field(default_factory=dict)  # names run together, though their letters are symbols too
    functions: Mapping[tuple[str, str], str] = field(default_factory=dict)  # the symbol that f(x) is, by (f, x)
    argument_units: Mapping[str, str] = field(default_factory=dict)  # f(…) may be a function if … has this unit
    field_units: Collection[str] = ()  # a symbol in one of these is the same with its coordinates: E_z(z)


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """A key is a name as ``spellings.key`` gives it, after its accent if it has one: "→E" is E with an arrow."""

    _symbols: Mapping[str, Expr] = field(default_factory=dict)
    habits: Habits = field(default=Habits())
    phrases: Mapping[Any, Expr] = field(default_factory=dict)  # what a whole tree stands for, by its signature
    applied: Container[str] = ()  # the names of arbitrary functions
    indices: Mapping[str, Expr] = field(default_factory=dict)  # letters that count, even in a subscript
    running: Symbol | None = None  # the variable along which a bare differential is taken

    def including(self, symbols: Iterable[Symbol]) -> "Vocabulary":
        """With more symbols, which take the place of any of the same name. A scalar keeps its letter from a vector."""
        more = {ARROW * isinstance(symbol, Vector) + key_of_name(symbol.name): symbol for symbol in symbols}
        bare = {name[1:]: symbol for name, symbol in more.items() if name[0] == ARROW and name[1:] not in self._symbols}
        return self.with_keys(bare | more)

    def aliasing(self, meanings: Mapping[str, Symbol]) -> "Vocabulary":
        """With another meaning for some spellings."""
        return self.with_keys({whole_name(spelling): symbol for spelling, symbol in meanings.items()})

    def with_keys(self, more: Mapping[str, Expr]) -> "Vocabulary":
        return replace(self, _symbols={**self._symbols, **more})

    def new_symbol(self, spelling: str) -> str:
        r"""The name for a symbol that is being declared: ``omega_H`` for ``\omega_{H}``."""
        name = whole_name(spelling)
        if name in ("i", "pi") or name in FUNCTIONS:
            raise Unreadable(f"{name} is a constant or a function, and cannot name a symbol")
        return self.habits.words.get(name, name)

    def find(self, name: str) -> Any:
        """The symbol with this key, or the one that it is a usual spelling of; else None."""
        bare = name.removeprefix(ARROW)
        usual = self.habits.synonyms.get(bare) or self.habits.words.get(bare, "")
        return self._symbols.get(name, self._symbols.get(name.removesuffix(bare) + usual))

    def unknown(self, name: str, piece: str, column: int | None = None) -> Unreadable:
        """The refusal of a name, with the nearest known ones."""
        known = [*(other for other in self._symbols if other[0].isalpha()), *FUNCTIONS, "pi"]
        near = [other for other in known if other.lower() == name.lower()]
        near += get_close_matches(name, known, n=2, cutoff=0.6)
        near += [other for other in known if other.partition("_")[0] == name.partition("_")[0]]
        place = "" if column is None else f" at column {column}"
        advice = f"; did you mean {' or '.join(list(dict.fromkeys(near))[:2])}?" if near else ""
        return Unreadable(f"unknown symbol '{piece[:40]}'{place}{advice}")
