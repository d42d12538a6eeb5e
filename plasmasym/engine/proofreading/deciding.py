"""The verdict on one equals sign. A proof is sought first, then a limit, then a counterexample."""

from collections.abc import Iterator

import sympy as sp

from plasmasym.engine.notation import text
from plasmasym.engine.proofreading.approximations import estimate, rounding
from plasmasym.engine.proofreading.following import Trial, bearing
from plasmasym.engine.proofreading.refuting import misprinted, refuted, wrong
from plasmasym.engine.proofreading.scopes import PLACES, Fact, kin, names
from plasmasym.engine.proofreading.steps import Result, Step
from plasmasym.engine.proofreading.varying import operations

Facts = tuple[Fact, ...]
MOST_FORKS, MOST_REORDERED = 4, 10


def decided(step: Step) -> Result:
    goal, scope = step.goal, step.scope
    if goal.defines in step.new and not step.continues:
        return Result("definition")
    is_solution = step.cues.solution and not (step.earlier and step.cues.reworked)
    is_solution &= not goal.right.has(sp.Piecewise)  # its pieces may solve an equation that its jumps do not
    if is_solution and goal.defines and (solving := step.attempt(_as_solution, step)):
        return solving
    kept = (
        [x for x in view if not (step.aside and (x in step.aside or x.is_left_behind(goal)))]
        for view in scope.views(goal.names)
    )
    views = list(dict.fromkeys(bearing(goal, view) for view in kept))
    trials: dict[Facts, Trial | None] = {}
    for facts in _premises(step, views if step.is_step and not step.is_open else views[:1]):
        if facts not in trials:
            trials[facts] = trial = step.attempt(Trial, goal, facts, scope)
            if trial and (proof := step.attempt(trial.proof)):
                for old in (x for x in proof.uses if x.undecided and (x.left, x.right) == (goal.left, goal.right)):
                    return Result("undecided", f"it repeats line {old.line}, which was not decided", uses=proof.uses)
                return Result("holds", proof.note, uses=proof.uses)
            if trial and trial.hiding:
                return _without_cases(step, trial)
    first = trials[views[0]]
    if first and first.solved.unsolved and not step.is_open and (found := _solved_otherwise(step, views[0], first)):
        return found
    if first and step.is_step and not step.is_open and first.has_fields and any(operations(goal.left, goal.right)):
        trials[views[0]] = deeper = step.attempt(Trial, goal, views[0], scope, 1) or first
        if deeper is not first and (proof := step.attempt(deeper.proof)):
            return Result("holds", proof.note, uses=proof.uses)
    made = [trial for trial in trials.values() if trial]
    for way in (_nearly, _unproved):
        for trial in made:
            if found := step.attempt(way, step, trial):
                return found
    if trials[()] and (found := step.attempt(misprinted, step, trials[()])):
        return found
    whole = [trial for view in views if (trial := trials.get(view))]
    is_tried = first and not step.late  # a try that ran out of time might have proved it
    return (refuted(step, whole) if is_tried else None) or _unfounded(step, first)


def _without_cases(step: Step, trial: Trial) -> Result:
    """Some lines make it true, but wholly or partly as 0 = 0. So it is judged again without them."""
    step.aside |= {*trial.hiding}
    if (found := decided(step)).verdict in ("holds", "wrong"):
        return found
    stated = " and ".join(f"{text(x.left)} = {text(x.right)}" for x in trial.hiding)
    said = f"it is true if we still have {stated}, but then a part of it vanishes and cannot be checked"
    return Result("undecided", said, uses=trial.uses)


def _premises(step: Step, views: list[Facts]) -> Iterator[Facts]:
    """Few lines first, since they are solved sooner and name the reason better."""
    goal = step.goal
    yield ()
    variables = {u for _, by in operations(goal.left, goal.right) for u in by}  # their values are no help at first
    for view in views:
        found = kin(goal.names) - variables
        while more := {name for x in view if x.defines in found for name in kin(x.names)} - found - variables:
            found |= more
        yield bearing(goal, [x for x in view if x.defines in found])
        for count in (1, 2, 4, 8) if view is views[0] else ():
            yield bearing(goal, [*view[:count], *(x for x in view[count:] if x.defines and not x.proved)])
        yield view


def _solved_otherwise(step: Step, view: Facts, first: Trial) -> Result | None:
    """Some line was left unsolved. If it is a product, each factor is tried; else the oldest lines are solved first."""
    goal, scope = step.goal, step.scope
    if not 0 < first.solved.forks <= MOST_FORKS:
        trial = step.attempt(Trial, goal, view[::-1], scope) if step.is_step and len(view) <= MOST_REORDERED else None
        proof = trial and step.attempt(trial.proof)
        return Result("holds", proof.note, uses=proof.uses) if proof else None
    trials = [step.attempt(Trial, goal, view, scope, 0, branch) for branch in range(first.solved.forks)]
    made = [trial for trial in trials if trial]
    proofs = [proof for trial in made if (proof := step.attempt(trial.proof))]
    if len(proofs) == len(trials) or (proofs and len(names(goal.left)) == 1):
        note = proofs[0].note if len(proofs) == len(trials) else "as one of several roots"
        return Result("holds", note, uses=frozenset().union(*(x.uses for x in proofs)))
    fails = not proofs and len(made) == len(trials) and all(step.attempt(trial.failure) for trial in made)
    return refuted(step, made) if fails else None


def _as_solution(step: Step) -> Result | None:
    """A solution is put back into the latest differential equation for its symbol."""
    goal, view = step.goal, next(step.scope.views(step.goal.names))
    laws = (x for x in view if any(goal.defines in names(f) for f, _ in operations(x.left, x.right)))
    if (law := next((x for x in laws if not x.defines), None)) is None:
        return None
    trial = Trial(law, [goal, *(x for x in view if x.defines and x.defines != goal.defines)], step.scope)
    uses, setting = trial.uses - {goal} | {law}, trial.setting
    if trial.proof():
        return Result("holds", f"it solves the equation of line {law.line}", uses=uses, solves=True)
    # Only amplitudes may be new. A new frequency has a value that is yet to be found.
    strange = setting.below(goal.names) - setting.defined.keys() - setting.below(law.names - goal.names) - law.names
    amplitudes = map(sp.Symbol, strange - PLACES)
    is_general = all(x.name in step.new and not goal.right.diff(x).has(x) for x in amplitudes)
    is_doubtful = trial.has_fields or step.opaque or law.unsure or step.cues.is_hedged or step.sign == "≈"
    if is_general and not is_doubtful and (mismatch := trial.failure()):
        return wrong(trial, f"it does not solve the equation of line {law.line}", mismatch, uses)
    return None


def _nearly(step: Step, trial: Trial) -> Result | None:
    found = rounding(trial, step.sign) or (estimate(trial, step.ratios) if step.ratios else None)
    return Result("approximate", found.said, uses=trial.uses) if found and not found.mismatch else None


def _unproved(step: Step, trial: Trial) -> Result | None:
    if not trial.points or any(trial.mismatching()):
        return None
    said = "the two sides agree at every point tried, but no proof was found"
    if trial.but_for_signs:
        said = f"it seems true for positive {trial.taken_positive}, but the text does not say that they are"
    return Result("undecided", said, uses=trial.uses)


def _unfounded(step: Step, trial: Trial | None) -> Result:
    """It was neither proved nor refuted."""
    goal, own = step.goal, names(step.goal.left)
    is_named = goal.defines and (step.new or not step.is_announced)
    if not step.earlier and (is_named or (len(own) == 1 and own <= step.new and not step.is_calculus)):
        return Result("definition")
    if step.earlier and step.cues.other_case:
        return Result("undecided", "the text announces another case, so it was not held to the earlier lines")
    if not step.is_step or (step.cues.demand and not step.earlier):
        return Result("premise")
    if step.new and not (step.earlier and goal.defines and step.is_announced):
        return Result("premise")
    if trial is None:
        return Result("undecided", step.obstacle)
    if step.new:
        return Result("undecided", "it brings in a symbol that no earlier line has")
    if step.sign == "≈" and not step.ratios:
        return Result("undecided", "it is not exact, and no limit such as x ≪ 1 is stated")
    said = "it does not follow from the lines that were read, but may rest on something that they do not state"
    return Result("undecided", step.obstacle or said, uses=trial.uses, fails=not step.obstacle)
