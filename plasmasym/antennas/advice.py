"""Which model of a dipole's impedance to use, from all that is known of the plasma."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import isfinite, nan
from typing import Any

import numpy as np

from plasmasym.antennas import neglected, presets
from plasmasym.antennas.catalogue import CATALOGUE, find
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.parameters import check_radians
from plasmasym.engine.numerics import inputs

# Each model's own error where it is valid, as a share of |Z|. That of a short dipole is its triangular current's.
MODELS = {
    "wire_impedance": 0.02,
    "kinetic_impedance": 0.025,
    "magnetized_impedance": 0.025,
    "magnetized_impedance_with_ions": 0.026,  # so that it is chosen only where the ions do something
    "warm_impedance": 0.035,
    "sheathed_impedance": wire_limits.TOLERANCE,
    "line_model_impedance": wire_limits.TOLERANCE,
    "induced_emf_impedance": wire_limits.TOLERANCE,
    "hallen_impedance": wire_limits.TOLERANCE,
}
ARGUMENTS = {name: CATALOGUE.parameters[name] for model in MODELS for name in find(model).parameters}
_NEEDED = ("frequency", "density", "arm_length", "radius")


@dataclass(frozen=True)
class Model:
    """What one model gives."""

    name: str
    value: complex  # Ω; NaN if the model refuses the case
    violated: tuple[str, ...]
    error: float  # roughly, as a share of |Z|: its own, and all that it leaves out. Infinite past its own limits

    @property
    def valid(self) -> bool:
        return not self.violated


@dataclass(frozen=True)
class Advice:
    """The models side by side, with the best first."""

    models: tuple[Model, ...]
    not_compared: dict[str, tuple[str, ...]]  # the arguments that each of the other models needs
    untested: tuple[str, ...]  # arguments that were not given, and are taken not to matter
    missing: tuple[str, ...] = ()  # what to give first: without it, no model can use all that was given

    @property
    def recommended(self) -> str | None:
        """The valid model with the least error, or None if none fits."""
        return self.models[0].name if self.models[0].valid else None

    def as_dict(self) -> dict[str, Any]:
        """As in the JSON of ``plasmasym advise``."""
        models = [
            {
                "name": x.name,
                "value": {"re": _number(x.value.real), "im": _number(x.value.imag)},
                "valid": x.valid,
                "violated": list(x.violated),
                "error": _number(x.error),
            }
            for x in self.models
        ]
        lacking = {name: list(needs) for name, needs in self.not_compared.items()}
        return {
            "recommended": self.recommended,
            "models": models,
            "not_compared": lacking,
            "untested": [*self.untested],
        }

    @property
    def _verdict(self) -> str:
        best = self.models[0]
        if best.valid:
            return f"Use {best.name}."
        if self.missing:
            return f"Give {_listed(self.missing)}: the models that may fit this case can't be compared until you do."
        nearest = f" The nearest is {best.name}, which may be about {best.error:.0%} off." if best.error < 1 else ""
        return f"No model fits this case.{nearest}"

    def __repr__(self) -> str:
        lines = [self._verdict, ""]
        width = max(len(x.name) for x in self.models)
        for x in self.models:
            lines.append(f"{x.name:{width}}  {'valid    ' if x.valid else 'not valid'}  {_ohms(x.value)}")
            lines += [f"    It assumes that {text}." for text in x.violated]
        notes = [f"Give {_listed(needs)} to compare {name}." for name, needs in self.not_compared.items()]
        notes += [f"Not given, and so taken not to matter: {_listed(self.untested)}."] if self.untested else []
        return "\n".join([*lines, "", *notes] if notes else lines)


def advise(*, preset: str | None = None, **arguments: Any) -> Advice:
    """Compare the models of a wire dipole's impedance at one point, and say which to use.

    It needs frequency, density, arm_length and radius. Give whatever else you know: temperature, magnetic_field and
    field_angle, collision_rate, sheath_thickness, ion_mass, or any other argument of a model. A ``preset`` supplies
    the plasma's values that you do not give.
    """
    if preset is not None:
        arguments = presets.preset(preset).values | arguments
    inputs.check_names("advise", arguments, list(ARGUMENTS), dict.fromkeys(ARGUMENTS.keys() - set(_NEEDED)))
    known = {name: _one(x, name) for name, x in arguments.items()}
    check_radians(known.get("field_angle", 0))
    if known.get("magnetic_field") == 0:
        known.setdefault("field_angle", np.float64(0))
    compared, not_compared = [], {}
    for name in MODELS:
        if needs := _lacking(name, known):
            not_compared[name] = needs
        else:
            compared.append(_judged(name, known))
    compared.sort(key=lambda x: (not x.valid, x.error))
    untested = dict.fromkeys(x.argument for x in neglected.EFFECTS.values() if x.argument not in known)
    unused = {x for x in known if known[x]} - {x for model in compared for x in find(model.name).parameters}
    wanting = [needs for name, needs in not_compared.items() if unused & find(name).parameters.keys()]
    return Advice(tuple(compared), not_compared, tuple(untested), min(wanting, key=len, default=()))


def _one(value: Any, name: str) -> Any:
    array = inputs.as_floats(value, ARGUMENTS[name])
    if array.size != 1:
        raise ValueError(f"advise judges one point at a time, but {name} has {array.size} values.")
    if np.isnan(array).any():
        raise ValueError(f"{name} is NaN: leave out what you do not know.")
    return array.ravel()[0]


def _lacking(name: str, known: Mapping[str, Any]) -> tuple[str, ...]:
    """A default angle would pass for knowledge."""
    model = find(name)
    optional = model.defaults.keys() - ({"field_angle"} if "magnetic_field" in known else set())
    return tuple(x for x in model.parameters if x not in known and x not in optional)


def _judged(name: str, known: Mapping[str, Any]) -> Model:
    model = find(name)
    try:
        evaluation = model.evaluate({x: known[x] for x in model.parameters if x in known}).only_finite()
    except ValueError as refusal:  # past a solver's limits
        return Model(name, complex(nan, nan), (f"the case is within its limits, but {refusal}".rstrip("."),), np.inf)
    value = complex(evaluation.values[0] + 0.0)  # adding zero clears the sign of a zero
    violated = [text for text, fails in evaluation.violated.items() if fails]
    changes = neglected.changes(model, known, value) if np.isfinite(value) else {}
    error = np.inf if violated else MODELS[name] + float(sum(changes.values()))
    for assumption, change in changes.items():
        if change > neglected.TOLERANCE and assumption.text not in violated:
            size = f"about {change:.0%}" if change < 1 else "100% or more"
            violated.append(f"{assumption.text} ({neglected.EFFECTS[assumption].cause} changes Z by {size})")
    return Model(name, value, tuple(violated), error)


def _listed(names: tuple[str, ...]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _number(x: float) -> float | None:
    return x + 0.0 if isfinite(x) else None


def _ohms(z: complex) -> str:
    return f"{z.real + 0.0:.6g} {'-' if z.imag < 0 else '+'} {abs(z.imag):.6g}i ohm" if np.isfinite(z) else "no value"
