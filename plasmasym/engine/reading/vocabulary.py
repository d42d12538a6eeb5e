"""The symbols that an equation may use."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from types import MappingProxyType

from sympy import Symbol

from derivations import symbols as standard_symbols
from plasmasym.engine.reading.names import whole_name
from plasmasym.engine.reading.spellings import FUNCTIONS, SYNONYMS, WORDS, key_of_name
from plasmasym.engine.reading.tree import Unreadable


@dataclass(frozen=True, eq=False)
class Vocabulary:
    _symbols: Mapping[str, Symbol]

    @staticmethod
    @cache
    def standard() -> "Vocabulary":
        """Every symbol of ``derivations.symbols``."""
        return Vocabulary({}).including(x for x in vars(standard_symbols).values() if isinstance(x, Symbol))

    def including(self, symbols: Iterable[Symbol]) -> "Vocabulary":
        """With more symbols, which take the place of any of the same name."""
        return self._with({key_of_name(symbol.name): symbol for symbol in symbols})

    def aliasing(self, meanings: Mapping[str, Symbol]) -> "Vocabulary":
        """With another meaning for some spellings."""
        return self._with({whole_name(spelling): symbol for spelling, symbol in meanings.items()})

    def _with(self, more: dict[str, Symbol]) -> "Vocabulary":
        return Vocabulary(MappingProxyType({**self._symbols, **more}))

    def __reduce__(self) -> tuple[type, tuple[dict[str, Symbol]]]:
        return Vocabulary, (dict(self._symbols),)  # a mapping proxy can't be pickled

    def new_symbol(self, spelling: str) -> str:
        r"""The name for a symbol that is being declared: ``omega_H`` for ``\omega_{H}``."""
        name = whole_name(spelling)
        if name in ("i", "pi") or name in FUNCTIONS:
            raise Unreadable(f"{name} is a constant or a function, and cannot name a symbol")
        return WORDS.get(name, name)

    def find(self, name: str) -> Symbol | None:
        """The symbol with this key, or the one that it is a usual spelling of."""
        return self._symbols.get(name, self._symbols.get(SYNONYMS.get(name) or WORDS.get(name, "")))

    def unknown(self, name: str, piece: str, column: int | None = None) -> Unreadable:
        """The refusal of a name, with the nearest known ones."""
        known = [*self._symbols, *FUNCTIONS, "pi"]
        near = [other for other in known if other.lower() == name.lower()]
        near += get_close_matches(name, known, n=2, cutoff=0.6)
        near += [other for other in known if other.partition("_")[0] == name.partition("_")[0]]
        place = "" if column is None else f" at column {column}"
        advice = f"; did you mean {' or '.join(list(dict.fromkeys(near))[:2])}?" if near else ""
        return Unreadable(f"unknown symbol '{piece[:40]}'{place}{advice}")
