"""What the languages share: function bodies, names, and the primitives that each supplies once."""

import re
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, ClassVar

from sympy import And, Basic, Dummy, Symbol

from derivations.quantities import QUANTITIES
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.codegen.branches import Assign, If, arranged
from plasmasym.engine.codegen.comments import wrapped
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.names import Names
from plasmasym.engine.codegen.printer import ExpressionPrinter, routine_name
from plasmasym.engine.codegen.routine import Choice, Kind, Routine
from plasmasym.engine.codegen.toolchain import Toolchain
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.primitives.record import Primitive


class Body:
    """One function's steps, with a name for every value. Its results are the symbols ``results``."""

    def __init__(self, language: "Language", interface: Interface, validity: bool) -> None:
        formula, self.name = interface.formula, interface.valid_name if validity else interface.name
        self.routine = routine = Routine.of(formula.validity_program if validity else formula.program)
        self.scope = language.names(interface.name, interface.valid_name, *interface.arguments, *interface.results)
        symbols = [parameter.symbol for parameter in formula.parameters.values()]
        self.names: dict[Basic, str] = dict(zip(symbols, interface.arguments, strict=True))
        self.printer = language.printer(routine, self.names)
        self.results: list[Symbol] = []
        if validity:
            valid = And(*routine.outputs, evaluate=False) if routine.outputs else And()
            self._result(self.scope.new("valid"), valid, "logical")
        else:
            for name, output in zip(interface.results, routine.outputs, strict=True):
                self._result(name, output, interface.kind)
        self._name_values(language)

    def _name_values(self, language: "Language") -> None:
        used = self.routine.uses()
        self.constants = {symbol: value for symbol, value in self.routine.constants.items() if used[symbol]}
        self.names |= {symbol: self.scope.new(symbol.name) for symbol in self.constants}
        for symbol in self._in_order(self.statements if language.branches else None):
            if symbol not in self.names:
                self.names[symbol] = self._name(symbol)

    def _name(self, symbol: Symbol) -> str:
        """Its own name; else one such as cos_theta or omega_squared; else a number."""
        value = self.routine.steps[symbol]
        if symbol.name != "t":
            return self.scope.new(symbol.name)
        if not isinstance(value, Choice) and len(set(value.args)) == 1 and value.args[0] in self.names:
            operand = self.names[value.args[0]]
            if value.is_Function:
                return self.scope.new(f"{type(value).__name__.removeprefix('real_').lower()}_{operand}")
            if value.is_Mul and len(value.args) == 2:
                return self.scope.new(f"{operand}_squared")
        return self.scope.numbered("case" if self.routine.kinds[symbol] == "logical" else "t")

    def _result(self, name: str, output: Basic, kind: Kind) -> None:
        steps, symbol = self.routine.steps, Dummy(name)
        alone = output in steps and self.routine.uses()[output] == 1
        steps[symbol] = steps.pop(output) if alone else output
        self.routine.kinds[symbol], self.names[symbol] = kind, name
        self.results.append(symbol)

    @cached_property
    def statements(self) -> list[Assign | If]:
        return arranged(self.routine.steps, self.results)

    def _in_order(self, statements: list[Assign | If] | None) -> list[Symbol]:
        if statements is None:
            return list(self.routine.steps)
        nested = ([x.symbol] if isinstance(x, Assign) else self._in_order(x.yes + x.no) for x in statements)
        return [symbol for symbols in nested for symbol in symbols]

    @property
    def variables(self) -> list[Symbol]:
        return [symbol for symbol in dict.fromkeys(self._in_order(self.statements)) if symbol not in self.results]

    def value(self, symbol: Symbol, value: Basic | Choice) -> str:
        kind = self.routine.kinds[symbol]
        converted = kind == "real" or isinstance(value, Choice) or self.printer.widens
        return self.printer.code(value, kind if converted else None)

    def outline(self, words: Sequence[str], statements: list[Assign | If] | None = None) -> list[tuple[int, str]]:
        """Each statement with its depth. ``words`` are the templates of assignment, if, else if, else and the end."""
        assign, opening, further, otherwise, end = words
        lines = []
        for statement in self.statements if statements is None else statements:
            if isinstance(statement, Assign):
                value = self.value(statement.symbol, statement.value)
                lines.append((0, assign.format(self.names[statement.symbol], value)))
                continue
            rest: list[Assign | If] = [statement]
            while len(rest) == 1 and isinstance(branch := rest[0], If):
                lines.append(
                    (0, (opening if branch is statement else further).format(self.printer.code(branch.condition)))
                )
                lines += [(depth + 1, line) for depth, line in self.outline(words, branch.yes)]
                rest = branch.no
            lines += [(0, otherwise), *((depth + 1, line) for depth, line in self.outline(words, rest)), (0, end)]
        return lines

    def constant_lines(self, template: str) -> list[str]:
        """``template`` takes a name, a value and a remark."""
        lines = []
        for symbol, value in self.constants.items():
            known = QUANTITIES.get(symbol)
            remark = wrapped([f"{known.meaning}, {known.unit}" if known else "constant"])[0]
            lines.append(template.format(self.names[symbol], self.printer.number(float(value)), remark))
        return lines


class RecipeBody(Body):
    """The same for a function that has a recipe. If it ``repeats``, its first two arguments are k and the total."""

    def __init__(self, language: "Language", primitive: Primitive) -> None:
        recipe, self.name = primitive.recipe, language.printer.prefix + routine_name(primitive)
        self.routine, self.scope = Routine.of(recipe.program, recipe.takes), language.names()
        self.names = {symbol: self.scope.new(symbol.name) for symbol in recipe.takes}
        self.arguments: dict[str, Kind] = {self.names[symbol]: kind for symbol, kind in recipe.takes.items()}
        self.kind, self.repeats, self.about = recipe.gives, recipe.repeats, recipe.body.__doc__
        self.printer, self.results = language.printer(self.routine, self.names), []
        self._result(self.scope.new("value"), self.routine.outputs[0], self.kind)
        self._name_values(language)
        self.returned = "total" if self.repeats else "value"


class Language(ABC):
    toolchain: ClassVar[Toolchain]
    printer: ClassVar[type[ExpressionPrinter]]
    reserved: ClassVar[str]  # words, apart from the primitives' names
    support: ClassVar[str]  # the file of primitives
    finite: ClassVar[str]  # its test of a finite number. The other domains' tests are in the file of primitives
    remark: ClassVar[str]  # the template of a comment of one line
    avoided: ClassVar[str] = ""  # a pattern of what else no argument or variable may be called
    prefix: ClassVar[str] = ""
    ignores_case: ClassVar[bool] = False
    branches: ClassVar[bool] = False  # whether it computes one value at a time, and so can skip a branch

    @abstractmethod
    def files(self, interfaces: list[Interface]) -> dict[str, str]: ...

    @abstractmethod
    def recipe(self, body: RecipeBody) -> list[str]:
        """The lines of a routine that other code calls, without its comment."""

    def sources(self, formulas: Sequence[Formula[Any]], paper: Paper | None = None) -> dict[str, str]:
        """The text of each file, by its path."""
        return self.files([replace(x, paper=paper) for x in self.interfaces(formulas)])

    def interfaces(self, formulas: Sequence[Formula[Any]]) -> list[Interface]:
        if twice := [f.name for place, f in enumerate(formulas) if f.name in [x.name for x in formulas[:place]]]:
            raise ValueError(f"two formulas are named {twice[0]!r}; give one of them another name.")
        functions = Names(self._reserved, ignore_case=True)  # a file's name may ignore case in any language
        names = [self.prefix + functions.new(formula.name, "_valid") for formula in formulas]
        found = []
        for formula, name in zip(formulas, names, strict=True):
            scope = self.names(name, f"{name}_valid")
            arguments = tuple(map(scope.new, formula.parameters))
            results = tuple(scope.new(result.name) for result in formula.results)
            found.append(Interface(formula, name, f"{name}_valid", arguments, results))
        return found

    def names(self, *taken: str) -> Names:
        return Names([*self._reserved, *taken], self.ignores_case, self.avoided)

    def physical(self, interface: Interface, arguments: Sequence[str]) -> list[str]:
        """For each argument, the test that it lies in its domain."""
        domains = [parameter.domain for parameter in interface.formula.parameters.values()]
        tests = [self.finite if x == "real" else f"{self.printer.prefix}is_{x}" for x in domains]
        return [f"{test}({name})" for test, name in zip(tests, arguments, strict=True)]

    def resource(self, name: str) -> str:
        """The text of a file in the language's own folder."""
        return files(type(self).__module__).joinpath(name).read_text("utf-8")

    @property
    def _reserved(self) -> list[str]:
        return [*self.reserved.split(), *self._primitives, *(routine_name(x) for x in PRIMITIVES.values() if x.recipe)]

    @cached_property
    def _primitives(self) -> dict[str, str]:
        source = self.resource(self.support)
        _, *parts = re.split(r"^[/*!#%]+ === (\w+)\b.*\n", source, flags=re.MULTILINE)
        return {name: text.strip("\n") for name, text in zip(parts[::2], parts[1::2], strict=True)}

    def primitives(self, code: str) -> list[str]:
        """Those that the code needs, since an unused one is a warning. Each may use those before it in the file."""
        needed: list[str] = []
        recipes: list[str] = []
        for primitive in reversed(PRIMITIVES.values()):
            if primitive.recipe and re.search(rf"\b{self.printer.prefix}{routine_name(primitive)}\(", code):
                about, text = self._recipe(primitive)
                code += f"\n{text}"
                recipes.insert(0, f"{about}\n{text}")
        for name, text in reversed(self._primitives.items()):
            if re.search(rf"\b{name}\b", "\n".join([code, *needed])):
                needed.insert(0, text)
        return needed + recipes

    @cache  # noqa: B019  there is one instance of each language
    def _recipe(self, primitive: Primitive) -> tuple[str, str]:
        body = RecipeBody(self, primitive)
        return self.remark.format(body.about), "\n".join(self.recipe(body))


def folded(line: str, continuation: str = "", width: int = 110) -> list[str]:
    """A long statement over several lines. It must hold no comment or string."""
    indent = " " * (len(line) - len(line.lstrip()))
    bound = re.sub(r"(?<= )([-+*/]|\.[*/]) ", "\\1\0", line.lstrip())  # an operator goes with what follows it
    lines = textwrap.wrap(
        bound,
        width,
        initial_indent=indent,
        subsequent_indent=indent + " " * 8,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [f"{part}{continuation * (place < len(lines))}".replace("\0", " ") for place, part in enumerate(lines, 1)]
