"""What the two fits share: their checks before, and their result after."""

from dataclasses import replace

import numpy as np

from plasmasym.antennas.probes.setup import Setup
from plasmasym.engine.files import units
from plasmasym.engine.fitting.intervals import Errors
from plasmasym.engine.fitting.problem import Array
from plasmasym.engine.fitting.result import Fit
from plasmasym.engine.fitting.solution import Solution
from plasmasym.engine.fitting.verdict import Finding, verdict_of

MAX_POINTS = 100_001  # the longest sweep of a network analyser
SPARE = 6  # numbers beyond one for each free argument, without which no residual could be judged


def noise_level(given: str | float) -> float:
    percent = isinstance(given, str) and given.rstrip().endswith("%")
    level = units.one_value(str(given).rstrip()[:-1] if percent else given, "noise", "1") / (100 if percent else 1)
    if level.imag or not 1e-7 <= level.real <= 0.5:
        raise ValueError(f"the noise must be from 1e-7 to 50%, not {given}. One percent is 1% or 0.01.")
    return level.real


def check_count(setup: Setup, frequency: Array, parts: int) -> None:
    """``parts`` is 2 for complex data."""
    least, count = -(-(len(setup.free) + SPARE) // parts), len(np.unique(frequency))
    if count < least:
        raise ValueError(f"there are usable values at {count} frequencies, and this fit needs at least {least}.")
    if len(frequency) > MAX_POINTS:
        raise ValueError(f"there are {len(frequency):,} points, and the limit is {MAX_POINTS:,}: average them.")


def _blaming_validity(setup: Setup, findings: list[Finding], violated: dict[str, int], outside: Array) -> list[Finding]:
    """A misfit, of a model used where it is known to be wrong. That comes first, unless something else explains it."""
    if setup.model.name == "sheathed_impedance" and not (
        setup.rough("magnetic_field") or "magnetic_field" in setup.free
    ):
        remedy = 'Fit with the solver, model="wire_impedance" (--model wire_impedance), or leave those points out.'
    else:
        remedy = "Leave those points out, or use a model that holds there."
    where = f"{setup.model.name} is outside its validity at {outside.sum()} of {outside.size} points"
    if all(x.cures for x in findings):
        return [*findings, Finding("validity", (), f"If that is not the cause, note that {where}. {remedy}")]
    worst = max(violated, key=violated.__getitem__)
    text = f"{where}, which is the first thing to suspect: it assumes that {worst}. {remedy}"
    rest = [x for x in findings if x.cures or x.names not in ((), ("noise",))]
    rest = [x if x.cures else x._replace(text=x.text.replace("The likely", "Another possible", 1)) for x in rest]
    return [Finding("validity", (), text), *rest]


def reported(
    setup: Setup,
    solution: Solution,
    errors: Errors,
    findings: list[Finding],
    noise: str,
    stated: bool,
    data: tuple[Array, Array, Array],
    given: int,
) -> Fit:
    """``data`` has the frequencies, the measured and the fitted values. ``given`` counts the unusable points too."""
    every = np.arange(len(data[0]))
    used = np.isin(every, solution.problem.used)
    arguments = setup.arguments(data[0][used], solution.values)
    failures = setup.model.evaluate(arguments).only_finite().violated  # past a solver's limits, it says so itself
    if not np.isfinite(data[2]).any():
        raise ValueError(f"{setup.model.name} has no finite value for these arguments.")
    if missing := given - len(every):
        findings = [
            *findings,
            Finding(
                "gaps", (), f"{missing} of {given} points have no usable value or are overloads, and are left out."
            ),
        ]
    if bursts := int((~used).sum()):
        text = f"{bursts} of {len(every)} points stand above the model, and are left out as bursts."
        findings = [*findings, Finding("bursts", (), text)]
    violated = {text: int(where.sum()) for text, where in failures.items() if where.any()}
    residuals = replace(solution.problem, used=every).misses(solution.point[None])[0]
    if violated and verdict_of(findings) == "misfit":
        outside = np.broadcast_to(np.any(np.broadcast_arrays(*failures.values()), axis=0), used.sum())
        squares = abs(residuals[used]) ** 2
        if outside.all() or squares[outside].mean() > 2 * squares[~outside].mean():  # so it is not just more noise
            findings = [x._replace(cures=False) if x.names == ("noise",) else x for x in findings]
        findings = _blaming_validity(setup, findings, violated, outside)
    said = noise if stated else f"{noise} (estimated)"
    return Fit(
        errors.estimates,
        solution.cost,
        solution.dof,
        errors.correlation,
        tuple(findings),
        violated,
        said,
        *data,
        residuals,
        used,
    )
