"""The verdict on one equals sign: a step that holds or is wrong, or else something new."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from plasmasym.engine.judge.closed_forms import BINDERS
from plasmasym.engine.judge.comparison import Mismatch
from plasmasym.engine.judge.counterexample import counterexample
from plasmasym.engine.judge.domain import NoValue
from plasmasym.engine.proofreading.approximations import estimate, rounding
from plasmasym.engine.proofreading.budget import within
from plasmasym.engine.proofreading.following import Trial, bearing
from plasmasym.engine.proofreading.prose import Cues
from plasmasym.engine.proofreading.scopes import PLACES, Fact, Scope, kin, names
from plasmasym.engine.proofreading.slips import slip
from plasmasym.engine.proofreading.varying import is_unit, operations

# What SymPy raises of a stranger's expression that it was not made for.
REFUSALS = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError, sp.PolynomialError)
_CURVED = {"r", "R", "rho", "theta", "varphi"}


@dataclass(frozen=True)
class Result:
    verdict: str
    said: str = ""
    counterexample: str = ""
    uses: frozenset[Fact] = frozenset()


@dataclass
class Step:
    goal: Fact
    sign: str
    cues: Cues
    scope: Scope
    seconds: float  # for each try
    continues: bool = False  # it is a later link of a chain
    opaque: bool = False

    def __post_init__(self) -> None:
        goal, scope = self.goal, self.scope
        self.earlier = [x for x in scope.same_head(goal) if scope.is_near(x) and not x.passing]
        self.new = {x for x in scope.new(goal.names) if not is_unit(x)} - {"c", "epsilon_0", "mu_0"}
        has_calculus = any(operations(goal.left, goal.right)) or sp.Tuple(goal.left, goal.right).has(*BINDERS)
        self.is_calculus = has_calculus and goal.defines is None
        is_estimate = self.sign == "≈" and any(prose == scope.prose for _, prose, _, _ in scope.limits)
        self.is_announced = (self.cues.follows or self.cues.identity or is_estimate) and not self.cues.demand
        self.is_step = self.continues or self.is_announced or bool(self.earlier and goal.defines)
        self.obstacle = ""

    def _try(self, work: Any) -> Any:
        try:
            found = within(self.seconds, lambda: [work()])
        except REFUSALS as fault:
            self.obstacle = f"it could not be worked out{f': {fault}' * isinstance(fault, NoValue)}"
            return None
        self.obstacle = self.obstacle if found else "the lines that it rests on took too long to solve"
        return found and found[0]

    def _premises(self, views: list[tuple[Fact, ...]]) -> Iterator[tuple[Fact, ...]]:
        """Few lines first, since they are solved sooner and name the reason better."""
        yield ()
        for view in views:
            defining = [x for x in view if x.defines]
            yield bearing(self.goal, [x for x in defining if x.defines in self._below(defining)])
            for count in (1, 2, 4, 8) if view is views[0] else ():
                yield bearing(self.goal, [*view[:count], *(x for x in view[count:] if x.defines and not x.proved)])
            yield view

    def _below(self, defining: list[Fact]) -> frozenset[str]:
        found = kin(self.goal.names)
        while more := {name for x in defining if x.defines in found for name in kin(x.names)} - found:
            found |= more
        return found

    def result(self) -> Result:
        goal = self.goal
        if goal.defines in self.new and not self.continues:
            return Result("definition")
        if self.cues.solution and goal.defines and (solving := self._try(self._as_solution)):
            return solving  # type: ignore[no-any-return]
        views = list(dict.fromkeys(bearing(goal, view) for view in self.scope.views(goal.names)))
        is_open = bool(self.new - (names(goal.left) & names(goal.right))) and not self.is_calculus
        trials: dict[tuple[Fact, ...], Trial | None] = {}
        for facts in self._premises(views[:1] if is_open else views):
            if facts not in trials:
                trials[facts] = trial = self._try(lambda facts=facts: Trial(goal, facts, self.scope))
                if trial and (proof := self._try(trial.proof)):
                    return Result("holds", proof.note, uses=proof.uses)
        first = trials[views[0]]
        if first and self.is_step and not is_open and first.has_fields and any(operations(goal.left, goal.right)):
            trials[views[0]] = deeper = self._try(lambda: Trial(goal, views[0], self.scope, deeper=1)) or first
            if deeper is not first and (proof := self._try(deeper.proof)):
                return Result("holds", proof.note, uses=proof.uses)
        made = [trial for trial in trials.values() if trial]
        if close := self._try(lambda: self._nearly(made)):
            return close  # type: ignore[no-any-return]
        if agreeing := self._try(lambda: next((x for x in made if x.points and not x.mismatches), None)):
            return Result("undecided", self._unproved(agreeing), uses=agreeing.uses)
        whole = [trial for view in views if (trial := trials.get(view))]
        return (None if is_open or not first else self._refuted(whole)) or self._unfounded(first)

    def _as_solution(self) -> Result | None:
        """A solution is put back into the latest differential equation for its symbol."""
        goal, view = self.goal, next(self.scope.views(self.goal.names))
        laws = (
            x for x in view if not x.defines and any(goal.defines in names(f) for f, _ in operations(x.left, x.right))
        )
        if (law := next(laws, None)) is None:
            return None
        trial = Trial(law, [goal, *(x for x in view if x.defines and x.defines != goal.defines)], self.scope)
        uses = trial.uses - {goal} | {law}
        if trial.proof():
            return Result("holds", f"it solves the equation of line {law.line}", uses=uses)
        strange = (
            trial.setting.below(goal.names) - trial.setting.defined.keys() - trial.setting.below(law.names - goal.names)
        )
        amplitudes = [sp.Symbol(x) for x in strange - law.names - PLACES]
        is_general = all(x.name in self.new and not goal.right.diff(x).has(x) for x in amplitudes)
        is_sure = is_general and not (
            trial.has_fields or self.opaque or law.unsure or self.cues.is_hedged or self.sign == "≈"
        )
        if is_sure and (mismatch := trial.failure()):
            example = counterexample(trial.usual, mismatch, "it")
            return Result("wrong", f"it does not solve the equation of line {law.line}", example, uses)
        return None

    def _unproved(self, trial: Trial) -> str:
        if self._try(lambda: trial.but_for_signs):
            return f"it is true if {trial.taken_positive} are positive, which the text does not say"
        return "the two sides agree at every point tried, but no proof was found"

    @property
    def _ratios(self) -> list[tuple[Any, str]]:
        """The stated limits. After = they count only if they were stated just now."""
        limits = self.scope.limits
        return [(x, said) for _, prose, x, said in reversed(limits) if self.sign == "≈" or prose == self.scope.prose]

    def _nearly(self, trials: list[Trial]) -> Result | None:
        for trial in trials:
            if found := rounding(trial) or (self._ratios and estimate(trial, self._ratios)):
                if not found.mismatch:
                    return Result("approximate", found.said, uses=trial.uses)
        return None

    def _refuted(self, trials: list[Trial]) -> Result | None:
        """Wrong, if it fails under all the lines in force and nothing else is likely to explain that."""
        if self.opaque or (self.cues.other_case and not self.continues) or not (self.is_step or self.is_calculus):
            return None
        for trial in trials:
            is_far = not all(self.scope.is_near(x) for x in trial.uses if x.line)
            if not (is_far and not self.is_announced) and (
                found := self._try(lambda t=trial, f=is_far: self._wrong(t, f))
            ):
                return found  # type: ignore[no-any-return]
        return None

    def _wrong(self, trial: Trial, is_far: bool) -> Result | None:
        cues, goal, setting = self.cues, self.goal, trial.setting
        if any(by >= set("xyz") for _, by in setting.acts) and (setting.names - setting.defined.keys()) & _CURVED:
            return None  # these may be curvilinear coordinates
        is_doubtful = is_far or bool(trial.solved.unsolved) or any(x.unsure for x in trial.uses)
        is_doubtful |= self.scope.unread >= min((x.prose for x in trial.uses if x.line), default=self.scope.prose + 1)
        is_doubtful |= any(
            isinstance(x, AppliedUndef) and not all(u.is_Symbol for u in x.args) and x.name not in setting.defined
            for x in setting.given
        )
        if self._ratios and (found := estimate(trial, self._ratios)):
            is_sure = found.is_slip or (not is_doubtful and self.sign == "≈" and trial.is_closed)
            return self._told(trial, found.said, found.mismatch) if is_sure and found.mismatch else None
        if not (mismatch := trial.failure()):
            return None
        is_rough = self.sign == "≈" or (cues.rough and not self.continues) or bool(self._ratios)
        is_hedged = is_doubtful or is_rough or ((cues.proviso or cues.demand) and not self.continues)
        is_evaluated = self.is_calculus and not trial.has_fields
        if not self.is_step and not (
            is_evaluated
            and not cues.demand
            and names(goal.right) - PLACES <= names(goal.left) | setting.below(names(goal.left))
        ):
            if not (self.is_calculus and trial.uses and not cues.demand):
                return None
        if mismatch.size < 0.05 and (goal.right.as_coeff_Mul()[0].q > 9 or is_rough):
            return None  # numbers that were rounded before
        mending = within(self.seconds / 2, lambda: slip(trial, mismatch))
        is_claimed = self.continues or self.is_announced or is_evaluated
        if mending and (mending.is_numerical or (not is_hedged and is_claimed)):
            if is_claimed or not (cues.proviso or cues.demand):
                return self._told(trial, mending.text, mismatch)
        is_tied = bool(trial.uses) or self.continues or cues.identity or is_evaluated
        if trial.is_closed and is_tied and is_claimed and not is_hedged and (not trial.has_fields or cues.identity):
            return self._told(trial, "the two sides differ, and no single change mends it", mismatch)
        return None

    def _told(self, trial: Trial, said: str, mismatch: Mismatch) -> Result:
        return Result("wrong", said, counterexample(trial.usual, mismatch, "it"), trial.uses)

    def _unfounded(self, trial: Trial | None) -> Result:
        """It was neither proved nor refuted."""
        goal, cues = self.goal, self.cues
        own = names(goal.left)
        if not self.earlier and (
            (goal.defines and (self.new or not self.is_announced))
            or (len(own) == 1 and own <= self.new and not self.is_calculus)
        ):
            return Result("definition")
        if self.earlier and cues.other_case:
            return Result("undecided", "the text announces another case, so it was not held to the earlier lines")
        if not self.is_step or (self.new and not (self.earlier and goal.defines)) or (cues.demand and not self.earlier):
            return Result("premise")
        if trial is None:
            return Result("undecided", self.obstacle)
        if self.new:
            return Result(
                "premise" if not self.is_announced else "undecided", "it brings in a symbol that no earlier line has"
            )
        if self.sign == "≈" and not self._ratios:
            return Result("undecided", "it is not exact, and no limit such as x ≪ 1 is stated")
        said = "it does not follow from the lines that were read, but may rest on something that they do not state"
        return Result("undecided", self.obstacle or said, uses=trial.uses)
