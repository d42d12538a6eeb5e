"""What formulas and solvers share: reading the arguments, judging validity and delivering the result."""

import inspect
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from keyword import iskeyword
from typing import Any, Generic, ParamSpec

import numpy as np
from numpy.typing import NDArray
from sympy import Symbol

from derivations.steps import LOCK
from plasmasym._warnings import ValidityWarning
from plasmasym.engine.numerics import blocks, containers, inputs
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.parameters import Parameter, Share
from plasmasym.engine.numerics.parts import Assumption, Evaluation, Result
from plasmasym.engine.numerics.program import Program

P = ParamSpec("P")


class Evaluator(ABC, Generic[P]):
    """A declared function of numbers, arrays or quantities, which knows its assumptions."""

    kind: str
    catalogue: Any = None  # that declares it; a user's own formula has none
    equations: tuple[str, ...] = ()

    def __init__(
        self,
        name: str,
        description: str,
        parameters: dict[str, Parameter],
        defaults: dict[str, Any],
        results: Sequence[Result],
        several: Any,  # the named tuple of the results, or None for one
        assumptions: Sequence[Assumption],
        complex_valued: bool,
    ) -> None:
        self.parameters, self.defaults, self.results, self._tuple = parameters, defaults, tuple(results), several
        self.assumptions, self.complex_valued = tuple(assumptions), complex_valued
        self.__signature__ = _signature(parameters, defaults)
        self.name = self.__name__ = self.__qualname__ = name
        self.description = description.strip() or name.strip()
        self.summary = self.description.splitlines()[0]
        self._tested = [a for a in self.assumptions if a.condition is not None]
        self._functions: dict[tuple[str, tuple[bool, ...]], Any] = {}
        self.__doc__ = "\n".join(
            [self.description, "", "Arguments:"]
            + [f"    {p.name} [{p.unit}]: {p.help}" for p in self.parameters.values()]
            + ["Results:", *(f"    {r.name} [{r.unit}]" for r in self.results), "Assumes that:"]
            + [f"    {a.text}" for a in self.assumptions]
        )

    @abstractmethod
    def evaluate(self, arguments: Mapping[str, Any], digits: int | None = None) -> Evaluation:
        """Values, and validity by the stated assumptions alone, with no warning."""

    def __call__(self, /, *args: P.args, **kwargs: P.kwargs) -> Any:
        if args:
            raise inputs.ArgumentError(f"{self.name} takes its arguments by name: {', '.join(self.parameters)}.")
        if not inputs.are_plain(kwargs) and (found := containers.dispatch(self, kwargs, False)) is not NotImplemented:
            return found
        values, complaint = self._answer(kwargs)
        self._warn(complaint, stacklevel=3)
        return self._packed(values)

    def _answer(self, arguments: Mapping[str, Any]) -> tuple[list[Any], str]:
        """What a call needs: the values, and the sentence about the assumptions that fail."""
        evaluation = self.evaluate(arguments).only_finite()
        return [value[()] for value in evaluation.values], evaluation.complaint

    def valid(self, /, *args: P.args, **kwargs: P.kwargs) -> Any:
        """Booleans: where every assumption that the arguments can test holds, and the result is finite."""
        if args:
            raise inputs.ArgumentError(f"{self.name} takes its arguments by name: {', '.join(self.parameters)}.")
        if not inputs.are_plain(kwargs) and (found := containers.dispatch(self, kwargs, True)) is not NotImplemented:
            return found
        valid = self._valid(self._read(kwargs, inputs.checked))
        return valid if valid.ndim else bool(valid)

    @abstractmethod
    def _valid(self, arrays: Mapping[str, NDArray[Any]]) -> NDArray[np.bool_]: ...

    def _read(self, arguments: Mapping[str, Any], convert: Callable[..., NDArray[Any]]) -> dict[str, NDArray[Any]]:
        inputs.check_names(self.name, arguments, list(self.parameters), self.defaults)
        given = {**self.defaults, **arguments}
        read = {name: convert(x, self.parameters[name]) for name, x in given.items() if not isinstance(x, Share)}
        return {name: read[name] if name in read else given[name].of(read) for name in self.parameters}

    def _judge(self, arrays: Mapping[str, NDArray[Any]]) -> tuple[dict[str, Any], Any, Any]:
        """Where each assumption fails, where none does, and where an argument is NaN."""
        shape = inputs.common_shape(arrays)
        violated = {assumption.text: np.zeros(shape, bool) for assumption in self._tested}
        valid, absent = np.ones(shape, bool), np.zeros(shape, bool)
        for index, failures, missing, _ in self._run(arrays):
            for assumption, failed in zip(self._tested, failures, strict=True):
                violated[assumption.text][index] = failed
                valid[index] &= ~failed
            if missing is not None:
                absent[index] = missing
                valid[index] &= ~missing
        return violated, valid, absent

    def _run(self, arrays: Mapping[str, Any], values: bool = False) -> Iterator[tuple[Any, list[Any], Any, Any]]:
        """Block by block: its index, where each assumption fails, where an argument is NaN (or None), the values."""
        shape, varies = inputs.common_shape(arrays), tuple(x.size > 1 for x in arrays.values())
        conditions = self._compiled("validity_program", varies)
        function = self._compiled("program", varies) if values else None
        size = blocks.size_for(len(arrays) + max(conditions.steps, function.steps if function else 0))
        for index, points in blocks.blocks(list(arrays.values()), shape, size):
            with np.errstate(all="ignore"):  # unused branches and singular points
                holds, outputs = conditions(*points), function(*points) if function else None
            missing = blocks.missing(points)
            failures = [np.logical_not(held if missing is None else held | missing) for held in holds]
            yield index, failures, missing, outputs

    def _compiled(self, program: str, varies: tuple[bool, ...]) -> Any:
        """The program of that name, in NumPy, arranged for the arguments that are arrays."""
        if (program, varies) not in self._functions:
            with LOCK:
                if (program, varies) not in self._functions:
                    varying = [symbol for symbol, array in zip(self._symbols, varies, strict=True) if array]
                    self._functions[program, varies] = getattr(self, program).compile(NUMPY, varying)
        return self._functions[program, varies]

    def _warn(self, complaint: str, stacklevel: int) -> None:
        if complaint:
            warnings.warn(f"{self.name} assumes that {complaint}.", ValidityWarning, stacklevel=stacklevel)

    def _deliver(self, evaluation: Evaluation) -> Any:
        self._warn(evaluation.only_finite().complaint, stacklevel=4)
        return self._packed([value[()] for value in evaluation.values])

    def _packed(self, values: Sequence[Any]) -> Any:
        return self._tuple(*values) if self._tuple else values[0]

    @property
    @abstractmethod
    def validity_program(self) -> Program:
        """A truth value for each assumption that has a condition."""

    @property
    def _symbols(self) -> list[Symbol]:
        return [parameter.symbol for parameter in self.parameters.values()]

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name}{self.__signature__}>"


def _signature(names: Iterable[str], defaults: Mapping[str, float]) -> inspect.Signature:
    """Names that Python cannot spell, such as lambda, are passed in a dict."""
    kind, names = inspect.Parameter, list(names)
    spelt = [x for x in names if x.isidentifier() and not iskeyword(x)]
    listed = [kind(x, kind.KEYWORD_ONLY, default=defaults.get(x, kind.empty)) for x in spelt]
    rest = "others" + "_" * max((len(x) for x in spelt if x.startswith("others")), default=0)
    return inspect.Signature(listed if spelt == names else [*listed, kind(rest, kind.VAR_KEYWORD)])
