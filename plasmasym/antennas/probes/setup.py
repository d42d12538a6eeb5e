"""What a user says of a probe: its model, and which arguments are known, roughly known or free."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from plasmasym.antennas.catalogue import find
from plasmasym.antennas.parameters import check_radians
from plasmasym.engine.files import units
from plasmasym.engine.fitting.problem import Array
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parameters import Parameter, Share

_PLUS_MINUS = re.compile(r"\+/?[-−]|±")


@dataclass(frozen=True)
class Setup:
    """Everything is in SI. An argument that is in none of the three takes the model's default."""

    model: Evaluator[Any]
    parameters: Mapping[str, Parameter]  # the model's, but for the frequency, and the feed's
    known: Mapping[str, float]
    priors: Mapping[str, tuple[float, float]]
    free: tuple[str, ...]
    mentioned: frozenset[str] = frozenset()  # by the user, with a value or as free

    def freeing(self, *names: str) -> "Setup":
        known, priors = (
            {key: x for key, x in given.items() if key not in names} for given in (self.known, self.priors)
        )
        return replace(self, known=known, priors=priors, free=tuple(dict.fromkeys([*self.free, *names])))  # type: ignore[arg-type]

    def with_model(self, name: str) -> "Setup":
        """What the other model does not take is dropped."""
        model = find(name)
        parameters = {key: x for key, x in self.parameters.items() if key not in self.model.parameters}
        parameters |= {key: x for key, x in model.parameters.items() if key != "frequency"}
        known: Any = {key: x for key, x in self.known.items() if key in parameters}
        if "sheath_thickness" in parameters and not self.is_fitted("sheath_thickness"):
            known.setdefault("sheath_thickness", 0.0)
        priors = {key: x for key, x in self.priors.items() if key in parameters}
        return Setup(model, parameters, known, priors, tuple(x for x in self.free if x in parameters), self.mentioned)

    def is_fitted(self, name: str) -> bool:
        return name in self.free or name in self.priors

    def rough(self, name: str) -> float | None:
        """The value, or its prior's."""
        return self.priors[name][0] if name in self.priors else self.known.get(name)

    def arguments(self, frequency: Array, values: Mapping[str, Any]) -> dict[str, Any]:
        given = {**self.known, **values, "frequency": frequency}
        return {name: given[name] for name in self.model.parameters if name in given}

    def evaluate(self, frequency: Array, values: Mapping[str, Array], result: int = 0) -> Array:
        """A row for each row of the values. A search strays past a solver's limits, and gets NaN there."""
        names = [name for name in values if name in self.model.parameters]
        if self.model.kind == "formula":
            return _values_alone(self.model, self.arguments(frequency, values))
        if not names:
            return self.model.evaluate(self.arguments(frequency, values)).values[result]
        rows, which = np.unique(np.hstack([values[name] for name in names]), axis=0, return_inverse=True)

        def solved(rows: Array) -> Array:
            try:
                columns = {name: rows[:, i, None] for i, name in enumerate(names)}
                return self.model.evaluate(self.arguments(frequency, columns)).values[result]
            except ValueError:
                if len(rows) == 1:
                    return np.full((1, len(frequency)), np.nan)
                return np.vstack([solved(half) for half in np.array_split(rows, 2)])

        return solved(rows)[which.ravel()]


def _values_alone(formula: Evaluator[Any], arguments: Mapping[str, Any]) -> Array:
    """With no checks of range or validity, which would take most of a search's time. Both are checked elsewhere."""
    given = {**formula.defaults, **arguments}
    columns = [x.of(given) if isinstance(x, Share) else x for x in map(given.__getitem__, formula.parameters)]
    program = formula._compiled("program", tuple(np.ndim(x) > 0 for x in columns))
    return program(*(x if np.ndim(x) else np.float64(x) for x in columns))[0]


def read_setup(
    model: Evaluator[Any],
    free: str | Iterable[str] | None,
    given: Mapping[str, Any],
    feed: Mapping[str, Parameter],
    defaults: Mapping[str, Any],
) -> Setup:
    """``feed`` has the arguments beyond the model's own, and ``defaults`` their values."""
    parameters = {name: x for name, x in model.parameters.items() if name != "frequency"} | dict(feed)
    if "frequency" in given:
        raise ValueError("the frequencies come from the data, so don't give frequency.")
    if free is None:
        usual = [
            "density",
            "temperature",
            "collision_rate",
            *["sheath_thickness"] * ("sheath_thickness" not in model.defaults),
        ]
        free = [name for name in usual if name in parameters and name not in given]
    free = tuple(dict.fromkeys(free.replace(",", " ").split() if isinstance(free, str) else map(str, free)))
    inputs.check_names(model.name, dict.fromkeys([*given, *free]), list(parameters), {**model.defaults, **defaults})
    known, priors = {}, {}
    for name, value in ({key: x for key, x in defaults.items() if key not in free} | dict(given)).items():
        mean, deviation = _value(value, parameters[name])
        if name == "field_angle":
            check_radians(mean, deviation)
        if deviation:
            priors[name] = mean, deviation
        elif name in free:
            raise ValueError(
                f"{name} is free, and also given exactly. No starting guess is needed: leave the value out, or give it"
                " a standard deviation to make it a prior."
            )
        else:
            known[name] = mean
    if not free and not priors.keys() & given.keys():
        raise ValueError("nothing is left to fit: name a free argument, such as density.")
    setup = Setup(model, parameters, known, priors, free, frozenset([*given, *free]))
    for name in ("arm_length", "radius", "separation"):
        if setup.rough(name) == 0:
            raise ValueError(f"{name} must be positive, or there is no antenna.")
    return setup


def _value(given: Any, parameter: Parameter) -> tuple[float, float]:
    """A value and its standard deviation, from a number, a pair, or a text such as 3pF+-0.02pF or 1m±2%."""
    name, parts = parameter.name, _PLUS_MINUS.split(given) if isinstance(given, str) else given
    if isinstance(parts, np.ndarray) and parts.shape == (2,):
        parts = list(parts)
    if not isinstance(parts, list | tuple) or (isinstance(given, str) and len(parts) == 1):
        return _number(given, parameter), 0.0
    if len(parts) != 2:
        raise ValueError(f"{name} must be one value, or a value and its standard deviation.")
    mean = _number(parts[0], parameter)
    spread = replace(parameter, name=f"the standard deviation of {name}", domain="nonnegative", bounds=None, named=())
    if isinstance(parts[1], str) and parts[1].rstrip().endswith("%"):
        return mean, abs(mean) * _number(parts[1].rstrip()[:-1], spread) / 100
    if all(isinstance(part, str) for part in parts) and units.by_name(parts[0], parameter) is None:
        first, second = (units.read_real(_without_decibels(part, parameter), parameter) for part in parts)
        if bool(first.unit) != bool(second.unit) and first.number and second.number:
            raise ValueError(f"give a unit on both sides of the ± of {name}, or on neither.")
    if not np.isfinite(mean):
        raise ValueError(f"the prior of {name} needs a finite value.")
    return mean, _number(parts[1], spread)


def _without_decibels(text: str, parameter: Parameter) -> str:
    return re.sub(r"(?i) ?dB$", "", text.strip()) if parameter.name.endswith("cable_loss") else text


def _number(given: Any, parameter: Parameter) -> float:
    if isinstance(given, str):
        given = float(units.read(_without_decibels(given, parameter), parameter))
    value = inputs.as_floats(given, parameter)
    if value.ndim or np.isnan(value):
        raise ValueError(f"{parameter.name} must be one number, or a pair (value, standard deviation).")
    return float(value)
