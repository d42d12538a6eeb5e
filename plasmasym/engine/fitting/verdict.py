"""Whether a fit can be believed, and if it can't, why. The subject offers richer models, and they are tried."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, stdtrit

from plasmasym.engine.fitting.intervals import Errors, Estimate, errors
from plasmasym.engine.fitting.problem import Array, Problem, Unknown
from plasmasym.engine.fitting.search import completed, descend
from plasmasym.engine.fitting.solution import Solution, is_swamped, solve, without_bursts

WIDE = 0.3  # the half-width of an interval, over the value, past which the value is undetermined
DECISIVE = 10.0  # a difference in χ² that tells two fits apart


class Finding(NamedTuple):
    kind: str  # one of MISFIT or UNDETERMINED, or a remark that leaves the verdict alone
    names: tuple[str, ...]  # of the unknowns, or of the causes
    text: str
    cures: bool = True  # false for a cause that leaves some of the misfit


MISFIT = ("structure", "outliers", "scatter", "pull", "richer", "swamped")
UNDETERMINED = ("wide", "twofold", "unseen")


@dataclass(frozen=True)
class Rival:
    """A richer model. It is built only when it is tried."""

    name: str
    cause: str  # as in "the likely cause is ..."
    remedy: str
    build: Callable[[Problem], Problem]  # from the problem as it is weighed
    always: bool = False  # it is tried even if the residuals look like noise
    guess: Callable[[Mapping[str, float]], Mapping[str, float]] = dict  # of its new unknowns, from the fitted values


def verdict_of(findings: Sequence[Finding]) -> str:
    kinds = {finding.kind for finding in findings}
    return "misfit" if kinds & {*MISFIT} else "undetermined" if kinds & {*UNDETERMINED} else "fits"


def judge(
    whole: Problem,
    solution: Solution,
    stated: bool,
    rivals: Sequence[Rival],
    advice: Mapping[str, str],
    frequency: Array,
) -> tuple[Solution, Errors, list[Finding]]:
    """``whole`` has all the points. ``advice`` says how to measure each unknown, or one against another ("a b")."""
    findings = _symptoms(whole, solution, stated)
    out = np.setdiff1d(whole.used, solution.problem.used)
    dropped = np.any(out[2:] - out[:-2] == 2)  # three in a row may be no burst, but what the model lacks
    tried = {x: _tried(x, whole, solution) for x in rivals if findings or x.always or dropped}
    better = {x: found for x, found in tried.items() if _gain(whole, solution, found) > DECISIVE}
    weighed = solution.rescaled(solution.excess) if stated and solution.too_large else solution
    explained = any(_cures(whole, solution, found) for found in tried.values())
    if findings and not explained and len(bad := _outliers(solution, stated)):
        findings = [_about_outliers(frequency[bad])]
    elif findings or better:
        # A misfit drags the priors along. A pull is told only if it outlasts the allowance for the larger residuals.
        findings = [x for x in findings if x.kind != "pull" or x.names[0] in weighed.pulled]
        findings = findings or [Finding("richer", (), "A richer model fits clearly better.")]
        findings.append(_cause(whole, solution, rivals, tried))
    if findings and findings[-1].names != ("noise",):
        findings.append(Finding("warning", (), "Until the model fits, don't trust these values or their errors."))
    reach = float(ndtri(0.975) if stated else stdtrit(solution.dof, 0.975))
    found = errors(weighed, reach)
    if found.lowest.cost < weighed.cost - 0.5:  # a profile has walked into a deeper valley
        better_point = descend(weighed.problem, found.lowest.point).point
        weighed = Solution(weighed.problem, better_point, [weighed.point, *weighed.others])
        found = errors(weighed, reach)
    if not findings:
        findings = _twofold(weighed, found, reach) + _doubts(weighed, found, advice)
    return replace(solution, point=weighed.point), found, findings


def _symptoms(whole: Problem, solution: Solution, stated: bool) -> list[Finding]:
    findings = []
    times = f"{solution.excess:.3g} times the stated noise"
    if solution.has_structure:
        size = f", and are {times}" if stated and solution.too_large else ""
        findings.append(Finding("structure", (), f"The residuals have structure{size}."))
    elif stated and solution.too_large:
        findings.append(Finding("scatter", (), f"The residuals look like noise, but are {times}."))
    for name, pull in solution.pulled.items():
        text = f"{name} is pulled far {'above' if pull > 0 else 'below'} its prior."
        findings.append(Finding("pull", (name,), text))
    if is_swamped(whole, solution):
        findings.append(Finding("swamped", (), "Over half of the points stand above the model."))
    return findings


def _outliers(solution: Solution, stated: bool) -> Array:
    """The few lone points without which the model fits, if there are such."""
    problem = solution.problem
    point = descend(problem, solution.point, robust=True).point
    misses = problem.misses(point[None])[0]
    typical = np.median(abs(misses)) / (1.177 if np.iscomplexobj(misses) else 0.6745)  # the noise of each real part
    (far,) = np.nonzero(abs(misses) > 4.2 * typical)
    if 0 < len(far) <= max(len(misses) // 30, 1) and not np.any(far[2:] - far[:-2] == 2):
        rest = Solution(problem, point).refitted(replace(problem, used=np.delete(problem.used, far)))
        rest = rest if stated else rest.rescaled(rest.excess)
        if not (rest.has_structure or rest.pulled or rest.too_large):
            return problem.used[far]
    return far[:0]


def _about_outliers(frequency: Array) -> Finding:
    size, unit = next(
        x for x in [(1e9, "GHz"), (1e6, "MHz"), (1e3, "kHz"), (1, "Hz")] if frequency[0] >= x[0] or x[0] == 1
    )
    places = [f"{x / size:.6g}" for x in frequency[:8]] + ["others"] * (len(frequency) > 8)
    places[min(len(frequency), 8) - 1] += f" {unit}"
    subject, them = ("points at {} lie", "them") if len(frequency) > 1 else ("point at {} lies", "it")
    text = (
        f"The {subject.format(_listed(places))} far from the model, which fits all the others. Leave {them} out if the"
        " cause is a glitch or interference, or sweep more finely there to look for a narrow resonance."
    )
    return Finding("outliers", (), text)


def _tried(rival: Rival, whole: Problem, solution: Solution, search: bool = False) -> Solution:
    problem = rival.build(replace(solution.problem, used=whole.used))
    if search:
        hard = len(problem.unknowns) > len(solution.point) + 1 and not problem.slow
        return solve(problem, [completed(problem, solution.values)], 2 if hard else 1)
    start = problem.point({**rival.guess(solution.values), **solution.values})
    if not problem.bursts:
        return Solution(problem, descend(problem, start).point)
    cost, point = descend(problem, start, robust=True)
    before = replace(solution.problem, used=whole.used).costs(solution.point[None], robust=True)[0]
    return without_bursts(problem, point) if cost < before - DECISIVE / 2 else solution


def _gain(whole: Problem, solution: Solution, richer: Solution) -> float:
    """How much lower χ² is, less 2 for each further unknown past the first.

    A point that is left out costs at most as one at 3σ. A richer model can always bend into the feet of a true burst,
    so it pays 1 more for each point that it still leaves out.
    """
    costs = []
    for x in (solution, richer):
        out = np.setdiff1d(whole.used, x.problem.used)
        misses = replace(x.problem, used=out).misses(x.point[None]) if len(out) else np.zeros(0)
        costs.append(x.cost + np.sum(np.minimum(misses, 3) ** 2) + len(out) * (x is richer))
    return float(costs[0] - costs[1] - 2 * max(len(richer.point) - len(solution.point) - 1, 0))


def _cures(whole: Problem, solution: Solution, richer: Solution) -> bool:
    clean = not (richer.has_structure or richer.pulled or is_swamped(whole, richer))
    needed = DECISIVE * max(richer.excess, 1) ** 2 / (2 if solution.has_structure or solution.pulled else 1)
    return clean and _gain(whole, solution, richer) > needed


def _cause(whole: Problem, solution: Solution, rivals: Sequence[Rival], tried: dict[Rival, Solution]) -> Finding:
    def cures(rival: Rival) -> bool:
        return _cures(whole, solution, tried[rival])

    # Where the residuals look like noise, a richer model's best fit is near, and needs no search.
    doubtful = solution.has_structure or is_swamped(whole, solution)
    for rival in sorted(rivals, key=lambda x: -_gain(whole, solution, tried[x]) if x in tried else 0):
        if not doubtful or any(map(cures, tried)):
            break
        searched = _tried(rival, whole, solution, search=True)
        tried[rival] = max(searched, tried.get(rival, searched), key=lambda found: _gain(whole, solution, found))
    gains = {rival: _gain(whole, solution, found) for rival, found in tried.items()}
    spare = solution.cost - solution.dof * min(_noise_left(solution), 1)
    helping = [x for x in gains if doubtful and gains[x] > max(DECISIVE, spare / 2)]
    fitting = [x for x in gains if cures(x)] or helping
    if not fitting:
        if not doubtful and solution.pulled:
            text = f"Nothing else is amiss, so check the prior on {_listed([*solution.pulled])}, and the known values."
            return Finding("cause", tuple(solution.pulled), text)
        if not doubtful:
            return Finding(
                "cause", ("noise",), "The likely cause is more noise than was stated. The errors allow for it."
            )
        listed = f"No one of these explains it: {'; '.join(x.cause for x in rivals)}. " if rivals else ""
        return Finding(
            "cause", (), f"{listed}Check the known values, the calibration and the violated assumptions.", False
        )
    best = max(fitting, key=gains.__getitem__)
    level = max(tried[best].excess, 0.3) ** 2 if not cures(best) or tried[best].excess > 1 else 1
    best, *alike = (x for x in rivals if x in fitting and gains[best] - gains[x] < DECISIVE / 2 * level)
    added = [x for x in tried[best].problem.unknowns if x.name not in solution.values]
    values = " and ".join(f"{x.name} = {_shown(tried[best].values[x.name], x)}" for x in added)
    outcome = "the misfit goes" if cures(best) else "most of the misfit goes, though not all"
    text = f"The likely cause is {best.cause}: with {values or 'that'}, {outcome}. {best.remedy}"
    text += "".join(f" The data fit as well with {x.cause}." for x in alike)
    return Finding("cause", tuple(x.name for x in (best, *alike)), text, cures(best))


def _noise_left(solution: Solution) -> float:
    """The variance that is not smooth, and that no model would take away."""
    return float(np.mean(abs(np.diff(solution.misses)) ** 2) / (2 + 2 * np.iscomplexobj(solution.misses)))


def _twofold(solution: Solution, found: Errors, reach: float) -> list[Finding]:
    """Another minimum that fits about as well, outside the intervals. They are widened to hold it."""
    problem = solution.problem
    for point in solution.others:
        if problem.costs(point[None])[0] > solution.cost + 10 * DECISIVE:
            continue
        cost, point = descend(problem, point)
        values, apart = problem.values(point), []
        for x in problem.unknowns if cost < solution.cost + DECISIVE else ():
            low, high = found.estimates[x.name].interval
            if x.wanted and max(low - values[x.name], values[x.name] - high) > max(high - low, x.negligible):
                apart.append(x)
        if apart:
            for name, other in errors(Solution(problem, point), reach).estimates.items():
                ends = (*other.interval, *found.estimates[name].interval)
                found.estimates[name] = replace(found.estimates[name], interval=(min(ends), max(ends)))
            listed = " and ".join(f"{x.name} = {_shown(values[x.name], x)}" for x in apart)
            text = f"A second solution fits as well, with {listed}. Widen the sweep, or give one of these a prior."
            if not any(_is_wide(x, found.estimates[x.name]) for x in apart):
                return [Finding("neighbour", (), f"The intervals also hold a second solution, with {listed}.")]
            return [Finding("twofold", tuple(x.name for x in apart), text)]
    return []


def _is_wide(unknown: Unknown, estimate: Estimate) -> bool:
    low, high = estimate.interval
    return (high - low) / 2 > max(WIDE * abs(estimate.value), unknown.negligible)


def _doubts(solution: Solution, found: Errors, advice: Mapping[str, str]) -> list[Finding]:
    findings, remedies = [], []
    for x in (x for x in solution.problem.unknowns if x.wanted):
        estimate, partners = found.estimates[x.name], found.partners[x.name]
        low, high = estimate.interval
        if _is_wide(x, estimate):
            where = f"from {_shown(low, x)} to {_shown(high, x)}" if high < np.inf else f"above {_shown(low, x)}"
            where = f"may be anywhere {where}" if high < np.inf or low > x.bounds[0] else "may have any value"
            why = f"it trades against {_listed(partners)}" if partners else "the data hardly depend on it"
            findings.append(Finding("wide", (x.name, *partners), f"{x.name} {where}: {why}."))
            pairs = {" ".join(sorted([x.name, other])) for other in partners}
            alone = [advice.get(name, f"Measure {name} by other means.") for name in (x.name, *partners[:1])]
            remedies += [text for key, text in advice.items() if key in pairs][:1] or alone
        elif low == x.bounds[0] == 0:
            findings.append(Finding("limit", (x.name,), f"{x.name} may be zero: it is below {_shown(high, x)}."))
        elif estimate.systematic > max(3 * estimate.statistical, 0.005 * abs(estimate.value)) and not x.prior:
            findings.append(Finding("prior", (x.name, found.limiting[x.name]), ""))
    resting = [x for x in findings if x.kind == "prior"]
    findings = [x for x in findings if x.kind != "prior"]
    if resting:
        names, priors = (list(dict.fromkeys(x.names[i] for x in resting)) for i in (0, 1))
        text = f"The prior on {_listed(priors)}, and not the noise, limits {_listed(names)}."
        findings.append(Finding("prior", (*names, *priors), text))
        keys = [" ".join(sorted([name, prior])) for name in names for prior in priors]
        remedies += [advice[key] for key in keys if key in advice][:1]
    return findings + [Finding("remedy", (), text) for text in dict.fromkeys(remedies)]


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _shown(value: float, unknown: Unknown) -> str:
    return f"{value:.3g}" + (f" {unknown.unit}" if unknown.unit != "1" else "")
