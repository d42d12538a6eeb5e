"""Typed equations in order, with the symbols that earlier lines declared and defined."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from sympy import Eq, Expr, Symbol

from derivations import symbols as s
from derivations.quantities import dimension_of_unit
from plasmasym.checking.checked import Checked
from plasmasym.checking.escapes import restored
from plasmasym.checking.reading import Reading, Unreadable, Vocabulary, defined_in, read, vet
from plasmasym.notation import SUPERSCRIPTS, latex, text

if TYPE_CHECKING:
    from plasmasym.checking.targets import Target

_TAG = re.compile(r"\\tag\*?\s*\{([^{}]{1,12})\}|\(([I12]\.[\dIO]{1,3}'?)\)\W*$")
_SPHERICAL = {s.E_R, s.E_theta, s.H_phi, s.S_R, s.E_Rp}  # beside these, textbooks write r for R


class Declared(Symbol):
    """A user's symbol. It is never one of ours, even under the same name."""


@dataclass(frozen=True)
class Statement:
    sides: tuple[Expr, ...]
    texts: tuple[str, ...]
    relations: tuple[str, ...]
    read_as: str
    latex: str
    target: "Target | None"
    defines: Symbol | None = None


def _joined(parts: tuple[str, ...], signs: list[str] | tuple[str, ...]) -> str:
    return parts[0] + "".join(f" {sign} {part}" for sign, part in zip(signs, parts[1:], strict=True))


def _target(source: Any, against: "str | Target | None") -> "Target | None":
    """The derivations load only if they are needed, so that a refusal is quick."""
    source = restored(source) if isinstance(source, str) else source
    tag = _TAG.search(source[-200:]) or _TAG.search(source[:200]) if isinstance(source, str) else None
    if against is None and tag is None:
        return None
    from plasmasym.checking.targets import target

    if against is not None:
        return target(against) if isinstance(against, str) else against
    with suppress(ValueError):  # other papers number their equations too
        return tag and target(tag[1] or tag[2])
    return None


class Session:
    def __init__(self) -> None:
        self.own: dict[str, Symbol] = {}
        self.units: dict[Symbol, Expr] = {}
        self.definitions: dict[Symbol, Expr] = {}
        self.withdrawn: set[Symbol] = set()  # their last definition could not be read

    def _vocabulary(self, target: "Target | None" = None) -> Vocabulary:
        known = Vocabulary.standard().aliasing({"D": s.directivity})
        if target:
            known = known.including(target.symbols).aliasing(target.aliases)
            for scanned, meant in target.readings:  # whoever types from the scan may use its letters
                with suppress(Unreadable):
                    old, new = (known.find(known.new_symbol(spelling)) for spelling in (scanned, meant))
                    if new in target.symbols and old not in (*target.symbols, s.Z_0, s.k_B, s.c):
                        known = known.aliasing({scanned: new})
        return known.including(self.own.values())

    def declare(self, name: str, unit: str) -> None:
        """A new positive quantity, with a unit such as T, V/m or m⁻³."""
        plain = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", unit[:100]).translate(
            {ord(v) if isinstance(v, str) else v: k for k, v in SUPERSCRIPTS.items()}
        )
        plain = re.sub(r"\\Omega|[ΩΩ]|Ohm", "ohm", re.sub(r"\\(?:mathrm|text|rm)|[{}$]", "", plain)).replace("−", "-")
        plain = re.sub(r"\s*(?:\\cdot|\\,|[·*\s])\s*", "*", re.sub(r"\s*([/^])\s*", r"\1", plain.strip()))
        try:
            dimension = dimension_of_unit("1" if plain in ("", "-") else plain)
        except ValueError as error:
            raise Unreadable(str(error)) from None
        symbol = Declared(self._vocabulary().new_symbol(name), positive=True)
        self.own[symbol.name], self.units[symbol] = symbol, dimension
        self.definitions.pop(symbol, None)
        self.withdrawn.discard(symbol)

    def read(self, source: Any, against: "str | Target | None" = None) -> Statement:
        target = _target(source, against)
        if not isinstance(source, str):
            return self._from_sympy(source, target)
        reading = self._reading(source, self._vocabulary(target))
        sides = tuple(side.xreplace(self.definitions) for side in reading.sides)
        shown = _joined(reading.texts, reading.relations)
        typeset = _joined(reading.latexes, [{"≈": r"\approx"}.get(sign, sign) for sign in reading.relations])
        if reading.defines is None:
            return self._complete(Statement(sides, reading.texts, reading.relations, shown, typeset, target))
        symbol = self.own.setdefault(reading.defines, Declared(reading.defines))
        self.definitions[symbol] = sides[0]
        self.withdrawn.discard(symbol)
        shown, typeset = f"{text(symbol)} := {shown}", f"{latex(symbol)} := {typeset}"
        return Statement(sides, reading.texts, reading.relations, shown, typeset, target, symbol)

    def _reading(self, source: str, vocabulary: Vocabulary) -> Reading:
        try:
            reading = read(source, vocabulary)
            typed = set().union(*(side.free_symbols for side in reading.sides))
            if lost := sorted(map(text, typed & self.withdrawn)):
                raise Unreadable(f"the last definition of {lost[0]} could not be read, so mend that first")
        except Unreadable:
            with suppress(Unreadable):  # or the lines below would be judged by an older meaning
                if name := defined_in(source, vocabulary):
                    self.withdrawn.add(self.own.setdefault(name, Declared(name)))
            raise
        if s.r in typed and s.R not in typed and typed & _SPHERICAL:
            return read(source, vocabulary.aliasing({"r": s.R}))
        return reading

    def _from_sympy(self, source: Any, target: "Target | None") -> Statement:
        if source is True or source is False or getattr(source, "is_Boolean", False):
            raise Unreadable("SymPy has already turned this into a truth value; pass Eq(left, right, evaluate=False)")
        sides = tuple(
            vet(side, self._vocabulary(target)) for side in (source.args if isinstance(source, Eq) else [source])
        )
        texts = tuple(map(text, sides))
        signs = ("=",) * (len(sides) - 1)
        return self._complete(Statement(sides, texts, signs, " = ".join(texts), " = ".join(map(latex, sides)), target))

    @staticmethod
    def _complete(statement: Statement) -> Statement:
        if len(statement.sides) == 1 and not (
            statement.target and any(c.has_derived_value for c in statement.target.claims)
        ):
            raise Unreadable(
                f"{statement.read_as} is not an equation: give it a second side, or a result to check it against"
            )
        return statement

    def judge(self, statement: Statement) -> Checked:
        from plasmasym.checking import report

        if statement.defines is not None:
            return report.on_definition(statement, self.units)
        return report.on_steps(statement, self.units)
