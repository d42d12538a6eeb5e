"""A file of typed equations as formulas. The one reader reads them, so nothing in the file is run."""

import re
import warnings
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from sympy import Symbol

from derivations.quantities import QUANTITIES
from plasmasym.engine.codegen.declarations import EXAMPLE, parted, range_and_default
from plasmasym.engine.notation import text, unit_text
from plasmasym.engine.numerics import own
from plasmasym.engine.numerics.catalogue import Catalogue
from plasmasym.engine.numerics.dimensions import UnitWarning, mismatch
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.rewriting import Constant
from plasmasym.engine.reading import showing
from plasmasym.engine.reading.documents.entries import Declaration, Fault, entries_of
from plasmasym.engine.reading.meaning import condition
from plasmasym.engine.reading.reader import Reading, parsed
from plasmasym.engine.reading.tree import Node, Unreadable
from plasmasym.engine.reading.units import dimension_of, plain_unit
from plasmasym.engine.reading.vocabulary import Vocabulary

MAX_FORMULAS, MAX_OPERATIONS, _MOST_FAULTS = 100, 5000, 10
_LEFT = re.compile(
    r"\s*(?P<name>(?:[^=≈≔:()&]|\(\d\))+?)\s*(?:(?:\\left)?\((?P<arguments>[^()=]*?)(?:\\right)?\))?[\s&]*"
    r"(?:(?P<defines>:=|≔|\\coloneqq?(?![A-Za-z]))|==?|≈|\\approx(?![A-Za-z]))"
)


@dataclass
class TypedFile:
    formulas: list[Formula[Any]] = field(default_factory=list)
    read_as: list[str] = field(default_factory=list)  # a line for each formula, and for each constant that is used
    warnings: list[str] = field(default_factory=list)


def read_formulas(content: str, name: str, catalogue: Catalogue) -> TypedFile:
    """Raises a ValueError that lists the lines that cannot be used. The catalogue lends its constants."""
    bare, rests = parted(content)
    reader, faults, lines = _Reader(catalogue), [], content.split("\n")
    entries = entries_of(bare, name)
    last_declaration = [None, *(entry for entry in entries if isinstance(entry, Declaration))][-1]
    for entry in sorted(entries, key=lambda entry: not isinstance(entry, Declaration)):
        try:
            if isinstance(entry, Fault):
                raise ValueError(f"{entry.reason}.")
            if isinstance(entry, Declaration):
                reader.declare(entry, rests.get(entry.line, ""))
            else:
                reader.equation(entry.text, entry.line, _remarks(lines[: entry.line - 1], rests))
        except (ValueError, TypeError) as error:
            faults.append(f"{name}, line {entry.line}: {error}")
        if len(faults) == _MOST_FAULTS or (faults and entry is last_declaration):
            break  # what follows would only repeat these faults
    if faults:
        raise ValueError("\n".join(faults))
    if not reader.found.formulas:
        raise ValueError(f"{name} has no formula to export: write one as name = expression, since := only defines.")
    reader.found.warnings[:] = [f"{name}, {warning}" for warning in reader.found.warnings]
    return reader.found


def _remarks(above: list[str], declarations: dict[int, str]) -> str:
    """The comment that stands right above an equation."""
    nearest = reversed(list(enumerate(above, 1)))
    taken = takewhile(lambda x: x[1].lstrip().startswith(("#", "%")) and x[0] not in declarations, nearest)
    return "\n".join(reversed([line.strip().lstrip("#% ") for _, line in taken]))


def _constants(catalogue: Catalogue) -> dict[Symbol, Constant]:
    """With those that follow from them alone."""
    known, found = dict(catalogue.constants), {}
    derived = {x: y.xreplace(known) for x, y in catalogue.definitions().items() if set() < y.free_symbols <= set(known)}
    for symbol, value in (known | derived).items():
        found[symbol] = Constant(symbol.name, **symbol.assumptions0)
        found[symbol].meaning = symbol, value
    return found


class _Reader:
    def __init__(self, catalogue: Catalogue) -> None:
        self.found, self.constants = TypedFile(), _constants(catalogue)
        self.vocabulary = Vocabulary().including(self.constants)
        self.units = {symbol: QUANTITIES[symbol].unit for symbol in self.constants}
        self.ranges: dict[Symbol, tuple[float, float]] = {}
        self.defaults: dict[Symbol, float] = {}
        self.declared: dict[str, tuple[int, str]] = {}  # by key, the line and the unit
        self.given: dict[str, int] = {}  # likewise, the line of an equation
        self.meanings: dict[Symbol, Reading] = {}  # of the names that equations gave, down to the arguments
        self.waiting: set[Symbol] = set()  # declared with no range, and with no equation yet

    def _named(self, spelling: str) -> tuple[str, str]:
        """The reader's key, and the name for the code. A name such as my_long_name can be given, but not used."""
        spelling = spelling.strip().strip("$")
        is_word = re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,59}", spelling)
        try:
            key = self.vocabulary.new_symbol(spelling)
        except Unreadable:
            if not is_word or spelling in ("i", "pi") or spelling.isalpha():
                raise
            key = spelling
        return key, spelling if is_word else key.replace("varphi", "phi")

    def _add(self, key: str, symbol: Symbol, unit: str | None) -> None:
        self.vocabulary = self.vocabulary.with_keys({key: symbol})
        if unit:
            self.units[symbol] = unit

    def declare(self, entry: Declaration, rest: str) -> None:
        key, name = self._named(entry.name)
        if key in self.declared:
            raise ValueError(f"{name} is already declared on line {self.declared[key][0]}.")
        dimension_of(entry.unit)
        unit = plain_unit(entry.unit)
        self.declared[key] = entry.line, unit
        if not rest:
            self.waiting.add(symbol := own.OwnSymbol(name))
            return self._add(key, symbol, unit)
        self.vocabulary.new_symbol(entry.name)
        (low, high), default = range_and_default(rest, name, unit)
        symbol = own.OwnSymbol(name, **{"positive" if low > 0 else "nonnegative" if low == 0 else "real": True})
        own.parameter(symbol, (low, high), unit)
        self._add(key, symbol, unit)
        self.ranges[symbol] = low, high
        self.defaults |= {} if default is None else {symbol: default}

    def equation(self, source: str, line: int, description: str) -> None:
        if not (left := _LEFT.match(source[:200])) or re.search(r"[<>≤≥!]|\\[lg]eq?\b", left["name"]):
            raise ValueError(f"write a formula as name = expression, and a range as in: {EXAMPLE}")
        key, name = self._named(left["name"])
        if key in self.given:
            raise ValueError(f"{name} is already given on line {self.given[key]}.")
        if self.vocabulary.find(key) in self.ranges:
            raise ValueError(f"{name} has a range, so it is an argument, and cannot stand on the left.")
        self.given[key], symbol = line, own.OwnSymbol(name)
        unit = self.declared.get(key, (0, None))[1]
        try:
            reading = self._right_side(source, left.end())
        finally:  # or each line that uses it would be a fault too
            self._add(key, symbol, unit)
            self.waiting.discard(symbol)
        if unit and reading.unit and dimension_of(unit) != dimension_of(reading.unit):
            raise ValueError(f"{name} is declared in {unit_text(unit)}, and given in {unit_text(reading.unit)}.")
        self._add(key, symbol, unit := unit or reading.unit or None)
        if lost := sorted(
            map(str, _symbols(reading) & ({*map(self.vocabulary.find, self.given)} - self.meanings.keys()))
        ):
            raise ValueError(f"it uses {lost[0]}, so mend that first.")
        self.meanings[symbol] = whole = self._unfolded(reading)
        self._check_units(name, line, reading, unit)
        if left["defines"]:
            self.found.read_as.append(f"{text(symbol)} := {reading.texts[0]}")
        else:
            shown = f"{text(symbol)} = {reading.texts[0]}"
            self._formula(name, whole, self._arguments(whole, left["arguments"]), unit or "1", description, shown)

    def _right_side(self, source: str, start: int) -> Reading:
        """It is read after a 0 that stands for the name, so that a condition may follow and the columns stay."""
        try:
            reading, *others = parsed("0=".ljust(start) + source[start:], self.vocabulary)
        except Unreadable as error:
            advice = f" Declare it as in: {EXAMPLE}" * str(error).startswith("unknown symbol")
            advice += " The gamma function is Gamma(x)." * ("symbol 'gamma'" in str(error))
            advice += " For a remainder, write Mod(x, 2)." * str(error).startswith("unexpected '%'")
            raise ValueError(f"{error}{'.' * (not str(error).endswith(('.', '?')))}{advice}") from None
        if others or len(reading.typed) != 2:
            raise ValueError("write one formula on a line, with one = in it.")
        reading = Reading(reading.typed[1:], (), unit=reading.unit, conditions=reading.conditions)
        if spherical := next((x for x in reading.typed[0].walk() if x.value in ("jn", "yn")), None):
            letter, order = spherical.value[0], showing.text(spherical.parts[0])
            raise ValueError(
                f"a small {letter} with an order is read as a spherical Bessel function, which a formula cannot use. "
                f"Write it out in sin and cos, or write {letter.upper()}_{order}(x) for the ordinary Bessel function."
            )
        if bare := sorted(map(str, _symbols(reading) & self.waiting)):
            raise ValueError(f"{bare[0]} has no range, and no value above this line. Declare it as in: {EXAMPLE}")
        return reading

    def _unfolded(self, reading: Reading, kept: Any = ()) -> Reading:
        """With the earlier equations put in, and their conditions."""
        used = [x for x in self.meanings if x in _symbols(reading) and x not in kept]

        def meant(node: Node) -> Node | None:
            return self.meanings[node.value].typed[0] if node.kind == "symbol" and node.value in used else None

        tree, *tests = (x.replaced(meant) for x in (*reading.typed, *reading.conditions))
        if any(count == MAX_OPERATIONS for x in (tree, *tests) for count, _ in enumerate(x.walk())):
            raise ValueError(f"with its definitions put in, this has more than {MAX_OPERATIONS:,} operations.")
        tests = [*(test for x in used for test in self.meanings[x].conditions), *tests]
        return Reading((tree,), (), conditions=tuple({x.signature: x for x in tests}.values())).evaluated()

    def _check_units(self, name: str, line: int, reading: Reading, unit: str | None) -> None:
        """A name with a unit stands for itself here. A plain number may be given any unit."""
        (expr,) = self._unfolded(reading, kept=self.units).sides
        values = list(expr) if expr.is_Matrix else [expr]
        if faults := [fault for x in values if x.free_symbols and (fault := mismatch(x, self.units, unit))]:
            self.found.warnings.append(f"line {line}: {name}: {faults[0]}")

    def _arguments(self, reading: Reading, listed: str | None) -> list[Symbol]:
        """In the order of the left side, or else of the declarations, with those that have a default last."""
        used = [x for x in self.ranges if x in _symbols(reading)]
        if listed is None:
            return sorted(used, key=self.defaults.__contains__)
        arguments = [self.vocabulary.find(self._named(x)[0]) for x in listed.split(",")]
        for spelling, symbol in zip(listed.split(","), arguments, strict=True):
            if symbol not in self.ranges or arguments.count(symbol) > 1:
                raise ValueError(f"{spelling.strip()} must be declared with a range, and be listed once.")
        if missing := [x.name for x in used if x not in arguments]:
            raise ValueError(f"{', '.join(missing)} is on the right, but is not among the arguments on the left.")
        return arguments

    def _formula(self, name: str, reading: Reading, arguments: list[Symbol], unit: str, about: str, shown: str) -> None:
        if not arguments:
            raise ValueError(f"{name} has no argument. For a constant, write {name} := ...")
        if len(self.found.formulas) == MAX_FORMULAS:
            raise ValueError(f"the limit is {MAX_FORMULAS} formulas in a file.")
        tests = {showing.text(x): condition(x).xreplace(self.constants) for x in reading.conditions}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UnitWarning)  # the constants have lost their units by now
            formula = Formula(
                reading.sides[0].xreplace(self.constants),
                {x: self.ranges[x] for x in arguments},
                name=name,
                description=about or shown,
                units={x: self.units[x] for x in arguments},
                unit=unit,
                defaults={x: self.defaults[x] for x in arguments if x in self.defaults},
                assumptions=tests,
            )
        self.found.formulas.append(formula)
        holding = f" for {', '.join(tests)}" if tests else ""
        self.found.read_as.append(f"{name}({', '.join(formula.parameters)}): {shown}{holding}")
        for x in (x for x in self.constants if x in _symbols(reading)):
            value = f"{float(self.constants[x].meaning[1]):.12g} {unit_text(self.units[x])}"
            if (said := f"    {text(x)} is the {QUANTITIES[x].meaning}, {value}") not in self.found.read_as:
                self.found.read_as.append(said)


def _symbols(reading: Reading) -> set[Symbol]:
    return Reading((*reading.typed, *reading.conditions), ()).symbols
