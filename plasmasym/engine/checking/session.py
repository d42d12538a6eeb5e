"""Typed equations in order, with the symbols that earlier lines declared and defined."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from sympy import Expr, S, Symbol

from derivations.coordinates import COORDINATES
from derivations.operators import is_vector
from derivations.quantities import QUANTITIES
from plasmasym.engine.audit.dialect import vocabulary_of
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.notation import latex, text, unit_text
from plasmasym.engine.reading import showing
from plasmasym.engine.reading.context import Bound
from plasmasym.engine.reading.indices import written_out
from plasmasym.engine.reading.meaning import condition, meaning
from plasmasym.engine.reading.reader import Reading, defined_in, parsed, tag_of
from plasmasym.engine.reading.traces import divisors, with_numerals
from plasmasym.engine.reading.tree import BINDERS, Node, Unreadable
from plasmasym.engine.reading.units import dimension_of
from plasmasym.engine.reading.vetting import tree_of, with_own_letters
from plasmasym.engine.reading.vocabulary import Vocabulary

if TYPE_CHECKING:
    from plasmasym.engine.checking.targets import Target


class Declared(Symbol):
    """A user's symbol. It is never one of ours, even under the same name."""


def _small(condition: Node) -> list[Expr]:
    """What a condition such as a ≪ L ≪ λ, x → 0 or R → ∞ takes to be small."""
    if condition.kind != "relation" or not set(condition.value) <= set("≪≫→"):
        return []
    if condition.value == ("→",):
        moving, end = condition.parts
        return [1 / meaning(moving)] if end.value == "oo" else [meaning(moving) - meaning(end)]
    steps = zip(condition.value, pairwise(map(meaning, condition.parts)), strict=True)
    return [one / other if sign == "≪" else other / one for sign, (one, other) in steps]


def _on_the_whole_line(reading: Reading) -> Reading:
    """ω is positive, but not in δ(ω), nor in an integral from −∞."""
    free: set[Symbol] = set()
    for node in (node for tree in reading.trees for node in tree.walk()):
        if node.kind == "call" and node.value in ("DiracDelta", "Heaviside"):
            inside = meaning(node.parts[0])
            free |= inside.free_symbols if inside.is_nonnegative or inside.is_nonpositive else set()
        elif node.kind == "integral" and any(meaning(end).is_extended_negative for end in node.parts[2:]):
            free.add(node.parts[1].value)
    signed = {x: Node("symbol", value=Bound(x.name, real=True)) for x in free if x.is_nonnegative and not x.is_integer}
    return reading.with_letters(signed) if signed else reading


class Session:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.subject = paper, paper.subject
        self.own: dict[str, Symbol] = {}
        self.units: dict[Symbol, Expr] = {}
        self.definitions: dict[Symbol, Expr] = {}
        self.divisors: dict[Symbol, tuple[Expr, ...]] = {}  # those of each definition
        self.withdrawn: set[Symbol] = set()  # their last definition could not be read

    def _vocabulary(self, target: "Target | None" = None) -> Vocabulary:
        entry = target.entry if target else None
        known = vocabulary_of(self.subject, target.claims if target else (), entry.notation if entry else {})
        if target and entry:
            for scanned, meant in entry.shown_readings:  # whoever types from the scan may use its letters
                with suppress(Unreadable):
                    old, new = (known.find(known.new_symbol(spelling)) for spelling in (scanned, meant))
                    if new in target.symbols and old not in (
                        *target.symbols,
                        *COORDINATES,
                        *self.subject.never_misread,
                    ):
                        known = known.aliasing({scanned: new})
        return known.including(self.own.values())

    def _tree(self, expr: Expr) -> Node:
        top, bottom = (tree_of(part, self.subject.vocabulary) for part in expr.as_numer_denom())
        return top if bottom.value == "1" else Node("quotient", top, bottom)

    def target(self, source: Any, against: "str | Target | None") -> "Target | None":
        """The derivations load only if they are needed, so that a refusal is quick."""
        tag = tag_of(source) if isinstance(source, str) else None
        if against is None and tag is None:
            return None
        from plasmasym.engine.checking import targets

        if against is not None:
            return targets.target(self.paper, against) if isinstance(against, str) else against
        with suppress(ValueError):  # other papers number their equations too
            return targets.target(self.paper, tag) if tag else None
        return None

    def declare(self, name: str, unit: str) -> None:
        """A new positive quantity, with a unit such as T, V/m or m⁻³."""
        dimension = dimension_of(unit)
        symbol = Declared(self._vocabulary().new_symbol(name), positive=True)
        self.own[symbol.name], self.units[symbol] = symbol, dimension
        self.definitions.pop(symbol, None)
        self.divisors.pop(symbol, None)
        self.withdrawn.discard(symbol)

    def read(self, source: Any, against: "str | Target | None" = None) -> Statement:
        """One equation, which may be a chain."""
        statement, *others = self.read_all(source, against)
        if others:
            raise Unreadable("there are several equations; give one equation at a time")
        return statement

    def read_all(self, source: Any, against: "str | Target | None" = None) -> list[Statement]:
        """Each of the equations that stand side by side in a text."""
        target = self.target(source, against)
        if not isinstance(source, str):
            return [self._from_sympy(source, target)]
        return [self._taken_in(reading, target) for reading in self._readings(source, target)]

    def _taken_in(self, reading: Reading, target: "Target | None") -> Statement:
        statement = self._statement(reading, target)
        if reading.defines is None:
            return self._complete(statement)
        symbol = self.own.setdefault(reading.defines, Declared(reading.defines))
        self.definitions[symbol], self.divisors[symbol] = statement.sides[0], statement.divisors
        self.withdrawn.discard(symbol)
        shown, typeset = f"{text(symbol)} := {statement.read_as}", f"{latex(symbol)} := {statement.latex}"
        return replace(statement, read_as=shown, latex=typeset, defines=symbol)

    def reread(self, statement: Statement, letters: Mapping[Symbol, Expr]) -> Statement:
        """The statement with other meanings for some of its symbols."""
        assert statement.reading
        trees = {typed: self._tree(meant) for typed, meant in letters.items()}
        return self._statement(statement.reading.with_letters(trees), statement.target)

    def _statement(self, reading: Reading, target: "Target | None") -> Statement:
        reading = _on_the_whole_line(reading)
        sides = tuple(side.xreplace(self.definitions) for side in reading.sides)
        conditions = [
            x.replaced(lambda node: reading.letters.get(node.value) if node.kind == "symbol" else None)
            for x in reading.conditions
        ]
        letters = {x for side in sides for x in side.atoms(Symbol)} - self.units.keys()
        # In sin x ≤ 1, x is no length.
        is_plain = not (target or reading.unit) and all(x.name in "xyzte" or x not in QUANTITIES for x in letters)
        plain = {x: S.One for x in letters if x.name != "e" and not isinstance(x, Declared)} if is_plain else {}
        shown, typeset = (
            showing.joined(reading.texts, reading.relations),
            showing.joined(reading.latexes, reading.relations, True),
        )
        if conditions:
            shown += " for " + ", ".join(map(showing.text, conditions))
            typeset += r" \quad \text{for } " + ", ".join(map(showing.latex, conditions))
        if reading.unit:
            shown += f" [{unit_text(reading.unit)}]"
            typeset += rf" \quad \text{{[{unit_text(reading.unit)}]}}"
        below = [
            divisor.xreplace(self.definitions) for tree in written_out(reading.trees) for divisor in divisors(tree)
        ]
        below += [divisor for symbol in sorted(reading.symbols, key=str) for divisor in self.divisors.get(symbol, ())]
        numerals = (with_numerals(tree).xreplace(self.definitions) for tree in written_out(reading.trees))
        return Statement(
            *(self.paper, self.units | plain, sides, reading.texts, reading.relations, shown, typeset, target),
            unit=reading.unit,
            divisors=tuple(dict.fromkeys(below)),
            numerals=dict(zip(sides, numerals, strict=True)),
            reading=reading,
            conditions=tuple(condition(x).xreplace(self.definitions) for x in conditions if not _small(x)),
            small=tuple(x.xreplace(self.definitions) for node in conditions for x in _small(node)),
        )

    def _readings(self, source: str, target: "Target | None") -> list[Reading]:
        vocabulary = self._vocabulary(target)
        try:
            readings = parsed(source, vocabulary)
            typed = set().union(*(reading.symbols for reading in readings))
            if lost := sorted(map(text, typed & self.withdrawn)):
                raise Unreadable(f"the last definition of {lost[0]} could not be read, so mend that first")
            if letters := self.subject.respelt(typed - set(target.symbols if target else ()), typed):
                readings = parsed(source, vocabulary.aliasing(letters))
            return [self._evaluated(reading, source) for reading in self._with_values_as_conditions(readings)]
        except Unreadable:
            with suppress(Unreadable):  # or the lines below would be judged by an older meaning
                if name := defined_in(source, vocabulary):
                    self.withdrawn.add(self.own.setdefault(name, Declared(name)))
            raise

    def _with_values_as_conditions(self, readings: list[Reading]) -> list[Reading]:
        """After an equation, ν = 0 is no second equation, since nothing fixes ν."""
        found, free = readings[:1], {*self.subject.basic, *self.subject.independent}
        for reading in readings[1:]:
            if reading.relations == ("=",) and reading.typed[0].value in free and reading.typed[1].is_constant:
                values = (Node("relation", *reading.typed, value=("=",)), *reading.conditions)
                found[-1] = replace(found[-1], conditions=(*found[-1].conditions, *values))
            else:
                found.append(reading)
        return found

    def _evaluated(self, reading: Reading, source: str) -> Reading:
        scalars = self.subject.as_scalars(reading.symbols, source)
        try:
            if not (scalars and any(map(is_vector, reading.sides)) and len(reading.sides) == 1):
                return reading.evaluated()
        except Unreadable:
            if not scalars:
                raise
        return reading.with_letters({vector: self._tree(scalar) for vector, scalar in scalars.items()})

    def _from_sympy(self, source: Any, target: "Target | None") -> Statement:
        if source is True or source is False or getattr(source, "is_Boolean", False):
            if getattr(source, "args", ()):
                raise Unreadable(f"{type(source).__name__} is not supported; give one relation at a time")
            raise Unreadable("SymPy has already turned this into a truth value; pass Eq(left, right, evaluate=False)")
        tree = tree_of(source, with_own_letters(source, self._vocabulary(target)))
        trees, signs = (tree.parts, tree.value) if tree.kind == "relation" else ((tree,), ())
        found = self._statement(Reading(trees, signs), target)
        if tree.has(*BINDERS, "derivative", "matrix", "cases"):  # these are shown before they are worked out
            return self._complete(found)
        texts, typeset = tuple(map(text, found.sides)), showing.joined([*map(latex, found.sides)], signs, True)
        return self._complete(replace(found, texts=texts, read_as=showing.joined(texts, signs), latex=typeset))

    @staticmethod
    def _complete(statement: Statement) -> Statement:
        if "→" in statement.relations:
            raise Unreadable(r"→ does not say in what limit; write it with lim, or add \text{ as } x \to 0")
        if len(statement.sides) == 1 and not (
            statement.target and any(c.has_derived_value for c in statement.target.claims)
        ):
            raise Unreadable(
                f"{statement.read_as} is not an equation: give it a second side, or a result to check it against"
            )
        return statement

    def judge(self, statement: Statement) -> Checked:
        from plasmasym.engine.checking import report

        if statement.defines is not None:
            return report.on_definition(statement)
        return report.on_steps(statement)
