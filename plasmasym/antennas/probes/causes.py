"""What a sweep's model may have left out, as richer models to try, and what to measure if a sweep can't fix a value."""

from collections.abc import Iterator
from dataclasses import replace

from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.probes.circuit import LENGTH, Circuit
from plasmasym.antennas.probes.setup import Setup
from plasmasym.engine.fitting.search import descend
from plasmasym.engine.fitting.solution import Solution
from plasmasym.engine.fitting.verdict import DECISIVE, Finding, Rival

_STRAY = "Measure the stray capacitance with the antenna off, and give it as a prior."
_CABLE = "Measure the cable's delay by itself, with its far end open or shorted, or calibrate at the antenna."
_VACUUM = "Measure the stray capacitance with the antenna off, and then the antenna in vacuum."
# For one unknown, or for two that trade against each other, named in the order of the alphabet. The first pair wins.
ADVICE = {
    "density": "Sweep through the plasma frequency.",
    "collision_rate": "Put more points on the resonance, whose width is the collision rate.",
    "sheath_thickness": "Sweep through the dip below the plasma frequency, which the sheath makes.",
    "magnetic_field": "Take the field from a magnetometer, or sweep through the gyrofrequency.",
    "field_angle": "Take the angle to the field from a magnetometer.",
    "temperature": "Put more points just above the plasma frequency, where warmth adds resistance.",
    "stray_capacitance": _STRAY,
    "cable_delay": _CABLE,
    "cable_loss": "Measure the cable's loss by itself, with its far end open.",
    "capacitance_scale": _VACUUM,
    "cable_delay stray_capacitance": _CABLE,
    "capacitance_scale density": _STRAY,
    "capacitance_scale sheath_thickness": _STRAY,
    "capacitance_scale stray_capacitance": _STRAY,
    "density sheath_thickness": "Sweep through the plasma frequency and the dip below it.",
    "density magnetic_field": "Sweep through the resonances, or take the field from a magnetometer.",
}
_STATIC = (
    "magnetized_impedance",
    "sheathed_impedance",
    "magnetized_impedance_with_ions",
    "warm_impedance",
    "kinetic_impedance",
)


def taking(setup: Setup, argument: str, other: str) -> Setup | None:
    """The setup with a model that takes the argument: its own, or the other one if that has all it needs."""
    if argument in setup.parameters:
        return setup
    if (
        setup.model.catalogue is not CATALOGUE
        or "arm_length" not in setup.parameters
        or other not in CATALOGUE.evaluators
    ):
        return None
    return setup.with_model(other)


def rivals(circuit: Circuit) -> Iterator[Rival]:
    """The commonest first. Three are tried on every sweep, since a little of each is enough to shift the density."""
    setup = circuit.setup

    def freeing(name: str, cause: str, other: str = "", *also: str, always: bool = False) -> Iterator[Rival]:
        if name not in setup.free and (richer := taking(setup, name, other)):
            names = [name, *(x for x in also if not richer.is_fitted(x) and x not in richer.known)]
            model = "" if richer.model is setup.model else f"Use {other}, and free"
            remedy = f"{model or 'Free'} {' and '.join(names)}, or measure {'them' if names[1:] else 'it'}."
            cause = f"a wrong {name}" if setup.rough(name) else cause
            changed = replace(circuit, setup=richer.freeing(*names))
            yield Rival(name, cause, remedy, changed.instead, always and changed.setup.model.kind == "formula")

    yield from freeing("sheath_thickness", "a sheath", "sheathed_impedance", always=True)
    yield from freeing("stray_capacitance", "a stray capacitance", always=True)
    if setup.model.name in _STATIC:
        remedy = "Use wire_impedance, or leave out the highest frequencies."
        cause = "the antenna's length, which is not negligible against the wave"
        yield Rival(
            "length", cause, remedy, lambda problem: circuit.instead(problem, LENGTH), setup.model.kind == "formula"
        )
    yield from freeing("cable_delay", "a cable")
    yield from freeing("collision_rate", "collisions", "sheathed_impedance")
    yield from freeing("magnetic_field", "a static magnetic field", "sheathed_impedance", "field_angle")
    if setup.rough("magnetic_field"):
        yield from freeing("field_angle", "a wrong field_angle")
    if setup.rough("cable_delay"):
        yield from freeing("cable_loss", "loss in the cable")
    other = replace(circuit, monopole=not circuit.monopole)
    kind = "a monopole" if other.monopole else "a dipole"
    yield Rival("monopole", f"that the antenna is {kind}", f"Give monopole={other.monopole}.", other.instead)
    sweep = replace(circuit.sweep, impedance=circuit.sweep.impedance.conj(), reflection=circuit.sweep.reflection.conj())
    remedy = "Here a capacitor's reactance is negative: conjugate the data."
    yield Rival("conjugate", "the opposite sign of the phase", remedy, replace(circuit, sweep=sweep).instead)
    yield from freeing("temperature", "the electrons' warmth", "warm_impedance")
    if setup.model.name != "warm_impedance" or "kinetic_impedance" not in CATALOGUE.evaluators:
        return
    kinetic = replace(circuit, setup=setup.with_model("kinetic_impedance"))
    yield Rival("kinetic", "Landau damping, which a fluid lacks", "Use kinetic_impedance.", kinetic.instead)


def unseen_sheath(circuit: Circuit, solution: Solution, interval: tuple[float, float]) -> list[Finding]:
    """Away from the resonances, a sheath only looks like a lower density, and no residual shows it."""
    setup = circuit.setup
    richer = taking(setup, "sheath_thickness", "sheathed_impedance")
    if not richer or richer.is_fitted("sheath_thickness") or richer.rough("sheath_thickness"):
        return []
    if (
        richer.model.kind != "formula"
        or not {*setup.free, *setup.known} <= richer.parameters.keys()
        or not setup.rough("radius")
    ):
        return []
    known: dict[str, float] = {**richer.known, "sheath_thickness": setup.rough("radius") or 0}
    problem = replace(circuit, setup=replace(richer, known=known)).instead(solution.problem)
    cost, point = descend(problem, problem.point(solution.values))
    density = problem.values(point)["density"]
    if cost > solution.cost + DECISIVE or interval[0] <= density <= interval[1]:
        return []
    text = (
        f"density trades against a sheath, which the model leaves out: with one as thick as the radius,"
        f" {density:.3g} m^-3 fits as well. {ADVICE['density']} Or give {richer.model.name} a prior on"
        " sheath_thickness."
    )
    return [Finding("unseen", ("density", "sheath_thickness"), text)]
