"""How much a model misses by what it leaves out: warmth, the static field, collisions, the sheath and the ions.

A formula cannot test these assumptions, because it does not take the arguments. Each estimate here is a relative
change of the result, good to a factor of about two while it is small. It is for a decision, and is no correction.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ive, kve

from plasmasym.antennas.catalogue import find
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import stix
from plasmasym.antennas.formulas.kinetic_limits import ISOTROPIC
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parts import Assumption, Evaluation

TOLERANCE = 0.05  # an assumption is violated where what it leaves out changes the result by more than this
# What the estimates evaluate besides impedances. A command keeps these on disk.
FORMULAS = ("relative_permittivity", "wavenumbers", "debye_length", "stix_parameters", "stix_parameters_with_ions")


class Case:
    """A model and its result, with all that is known: its own arguments and others, in SI."""

    def __init__(self, model: Evaluator[Any], known: Mapping[str, Any], result: Any) -> None:
        self.model, self.known, self.result = model, known, result
        self.warm = "temperature" in model.parameters

    def value(self, name: str, **instead: Any) -> Any:
        """What another formula gives here."""
        other, known = find(name), {**self.known, **instead}
        values = other.evaluate({x: known[x] for x in other.parameters if x in known}).values
        return values if len(values) > 1 else values[0]

    def knows(self, *names: str) -> bool:
        return all(name in self.known for name in names)

    @property
    def epsilon(self) -> Any:
        return self.value("relative_permittivity")

    @property
    def logarithm(self) -> Any:
        """That of a wire's capacitance."""
        return np.maximum(np.log(self.known["arm_length"] / self.known["radius"]) - 1, 1)

    def share(self, change: Any) -> Any:
        """A change of ε, against the ε that the antenna meets. In a warm plasma that is never quite 0."""
        size, floor = self.known.get("arm_length", self.known.get("separation")), 0
        if self.warm and size is not None:
            floor = np.minimum(3 * (self.value("debye_length") / size) ** 2, 1)
        return abs(change) / np.maximum(abs(self.epsilon), floor)

    @property
    def leverage(self) -> Any:
        """How much more than ε the impedance changes where reactances cancel: in a sheath, or on a long wire."""
        if self.warm or not (self.knows("arm_length", "radius") and self.model.results[0].unit == "ohm"):
            return 1
        field = {
            x: self.known.get(x, 0) if x in self.model.parameters else 0 for x in ("magnetic_field", "field_angle")
        }
        edge = self.known["radius"] + self.sheath
        short = self.value("magnetized_impedance", radius=edge, **field)
        phase = self.value("wavenumbers", temperature=1)[0].real * self.known["arm_length"]
        cancels = (phase > 0.27) | (self.sheath > 0)
        return np.where(cancels, np.fmax(1, abs(short / self.result) * np.maximum(1, phase**2 / 2)), 1)

    @property
    def sheath(self) -> Any:
        """The thickness that the model allows for."""
        return self.known.get("sheath_thickness", 0) if "sheath_thickness" in self.model.parameters else 0


def _warmth(case: Case) -> Any:
    """Within the reach 1/κ of the plasma wave the electrons do not screen the antenna as cold ones would."""
    k_s = case.value("wavenumbers")[1]
    lossless, epsilon = case.value("relative_permittivity", collision_rate=0), case.epsilon
    collided = np.where(lossless == epsilon, 1, epsilon * (1 - lossless) / (1 - epsilon) / lossless)
    kappa = np.sqrt(-(k_s**2) * collided + 0j)
    if case.knows("arm_length", "radius"):
        x = kappa * (case.known["radius"] + case.sheath)
        mean = np.where(abs(x) < 1e6, abs(ive(0, x) * kve(0, x)), 0.5 / abs(x))  # of K₀ round the wire
        part = np.fmin(mean / case.logarithm, 1)
    elif case.knows("radius"):
        part = 1 / abs(1 + kappa * (case.known["radius"] + case.sheath))
    elif case.knows("r"):  # past k_s·λ_D = 0.3, Landau damping takes more than 1% of the wave in each Debye length
        debye = case.value("debye_length")
        part = np.exp(-(kappa.real + np.where(k_s.real * debye > 0.3, 0.01 / debye, 0)) * case.known["r"])
    elif sizes := [case.known[x] for x in ("effective_length", "arm_length") if x in case.known]:
        part = np.exp(-kappa.real * sizes[0])
    else:
        return None
    return np.where(case.known["temperature"] == 0, 0, abs(1 - epsilon) * part * case.leverage)


def _fluid(case: Case) -> Any:
    return abs(case.result / case.value("kinetic_impedance") - 1) if case.model.name == "warm_impedance" else None


def _field(case: Case) -> Any:
    across, gyration, along = case.value("stix_parameters")
    change = abs(across - along)
    if not (case.knows("radius") or case.model.results[0].unit == "ohm"):  # D turns a field, and leaves Z alone
        change = np.maximum(change, abs(gyration))
    elif case.knows("field_angle"):  # a wire's field is across it, so half of it may lie along the static field
        change = change * (1 + np.cos(case.known["field_angle"]) ** 2) / 2
    return case.share(change) * case.leverage


def _collisions(case: Case) -> Any:
    return case.share(case.epsilon - case.value("relative_permittivity", collision_rate=0)) * case.leverage


def _sheath(case: Case) -> Any:
    if not case.knows("arm_length", "radius"):
        return None
    radius, thickness = case.known["radius"], case.known["sheath_thickness"]
    if case.warm:  # electrons nearer than a Debye length were screening little
        screening = np.fmin(abs(1 - case.epsilon), ((radius + thickness) / case.value("debye_length")) ** 2)
        return screening * np.log1p(thickness / radius) / case.logarithm
    field = {} if "magnetic_field" in case.model.parameters else {"magnetic_field": 0}
    bare = case.value("sheathed_impedance", sheath_thickness=0, **field)
    return abs(case.value("sheathed_impedance", **field) / bare - 1) * case.leverage


def _ions(case: Case) -> Any:
    field = case.known.get("magnetic_field", 0)
    moving, at_rest = (case.value(x, magnetic_field=field) for x in ("stix_parameters_with_ions", "stix_parameters"))
    changes = [abs(moving[i] - at_rest[i]) for i in (0, 2)]  # of S and P
    if case.warm:  # close to the wire the electrons screen little, and the ions are measured against vacuum
        return np.maximum(*changes)
    return np.maximum(changes[0] / abs(at_rest[0]), changes[1] / abs(at_rest[2])) * case.leverage


class Effect(NamedTuple):
    argument: str  # that must be known
    cause: str  # as a sentence names it
    estimate: Callable[[Case], Any]  # it gives None where it can't tell


_IONS = Effect("ion_mass", "the ions' motion", _ions)
EFFECTS: dict[Assumption, Effect] = {
    assume.NO_PRESSURE: Effect("temperature", "the temperature", _warmth),
    assume.FLUID: Effect("temperature", "kinetic theory", _fluid),
    assume.UNMAGNETIZED: Effect("magnetic_field", "the field", _field),
    assume.NO_COLLISIONS: Effect("collision_rate", "the collision rate", _collisions),
    assume.NO_SHEATH: Effect("sheath_thickness", "the sheath", _sheath),
    assume.IONS_AT_REST: _IONS,
    stix.IONS_AT_REST: _IONS,
    ISOTROPIC: _IONS,
}


def changes(model: Evaluator[Any], known: Mapping[str, Any], result: Any) -> dict[Assumption, Any]:
    """For each of the model's assumptions that what is known can test, the relative change that it leaves out."""
    case, found = Case(model, known, result), {}
    for assumption in model.assumptions if case.knows("frequency", "density") else ():
        if (effect := EFFECTS.get(assumption)) and case.knows(effect.argument):
            with np.errstate(all="ignore"):  # singular points
                change = effect.estimate(case)
            if change is not None:  # nothing that the electrons do matters in vacuum, and 0/0 is no pass elsewhere
                absent = (known["density"] == 0) | (known[effect.argument] == 0)
                found[assumption] = np.where(absent, 0, np.where(np.isnan(change), np.inf, change))
    return found


def judged(model: Evaluator[Any], known: Mapping[str, Any], evaluation: Evaluation) -> Evaluation:
    """The evaluation, but not valid where something that the model leaves out matters."""
    known = {name: np.asarray(x, float) for name, x in known.items()}
    result = np.asarray(evaluation.values[0], complex)
    violated, valid = dict(evaluation.violated), evaluation.valid
    for assumption, change in changes(model, known, result).items():
        where = (change > TOLERANCE) & ~np.isnan(result)
        violated[f"{assumption.text} ({EFFECTS[assumption].cause} changes the result by over {TOLERANCE:.0%})"] = where
        valid = valid & ~where
    return Evaluation(evaluation.values, violated, valid)
