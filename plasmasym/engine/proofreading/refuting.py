"""When a failure is an error. A false alarm costs more than a miss, so each doubt asks for more evidence."""

from itertools import islice

from sympy import Add, Function, Rational, Tuple
from sympy.core.function import AppliedUndef

from derivations.operators import Cross
from plasmasym.engine.judge.comparison import Mismatch, agrees
from plasmasym.engine.judge.counterexample import counterexample
from plasmasym.engine.notation import text
from plasmasym.engine.proofreading.approximations import estimate
from plasmasym.engine.proofreading.budget import within
from plasmasym.engine.proofreading.following import Trial
from plasmasym.engine.proofreading.scopes import NEAREST, PLACES, Fact, kin, names
from plasmasym.engine.proofreading.slips import slip
from plasmasym.engine.proofreading.steps import Result, Step

ROUGH = 0.05  # a smaller difference may come of numbers that were rounded before
LASTS = 3  # displays, for which a case may be taken for granted
_CURVED = {"r", "R", "theta", "varphi"}


def wrong(trial: Trial, said: str, mismatch: Mismatch, uses: frozenset[Fact] | None = None) -> Result:
    return Result("wrong", said, counterexample(trial.usual, mismatch, "it"), uses or trial.uses)


def refuted(step: Step, trials: list[Trial]) -> Result | None:
    """Each trial has all the lines of one view, and the line was proved in none."""
    if step.opaque or step.is_open or (step.cues.other_case and not step.continues):
        return None
    # A value that was given at a boundary says nothing of a later line that still has the symbol.
    free = names(step.goal.right) | {step.goal.defines or ""}
    trials = [
        t for t in trials if not any(x.defines in free and x.is_left_behind(step.goal) and x.passing for x in t.uses)
    ]
    if not trials:
        return None
    is_held = step.is_step or step.is_calculus or step.cues.concluded
    found = (step.attempt(_refuted, step, trial) for trial in trials if is_held)
    return next(filter(None, found), None) or step.attempt(_contradicted, step, trials[0])


def misprinted(step: Step, trial: Trial) -> Result | None:
    """A line that is one sign or number away from an identity is no new constraint, though no word calls it a step."""
    goal, both = step.goal, Tuple(step.goal.left, step.goal.right)
    if step.sign != "=" or step.opaque or step.ratios or step.cues.qualified or goal.defines or goal.unsure:
        return None
    is_rich = both.has(Function) or (len(goal.names) > 1 and both.has(Add, Cross))
    if not is_rich or not (names(goal.left) and names(goal.right)):
        return None  # 2x + 1 = x + 1 is there to be solved, and in AB = −BA the letters are operators
    earlier = (x for name in kin(goal.names) for x in step.scope.facts.get(name, ()) if step.scope.is_near(x))
    lasting = (x for x in earlier if not x.passing or goal.prose - x.prose <= LASTS)
    if any(x.passing or (0 in (x.left, x.right) and x.names <= kin(goal.names)) for x in lasting):
        return None  # the term at fault may vanish
    if trial.has_fields or not trial.is_closed or not (mismatch := trial.failure()) or mismatch.size < ROUGH:
        return None
    mending = slip(trial, mismatch)
    return wrong(trial, mending.text, mismatch) if mending and mending.is_numerical else None


def _contradicted(step: Step, trial: Trial) -> Result | None:
    """A side that is twice the other, or minus it, for all values is no new constraint, whatever the words say."""
    goal, cues = step.goal, step.cues
    if step.sign != "=" or cues.rough or step.ratios or step.earlier or not trial.uses or _is_doubtful(step, trial):
        return None
    if (cues.demand or cues.proviso) and not (cues.follows or len(trial.uses) > 1):
        return None  # it may take the place of the one line that it contradicts
    if not (mismatch := trial.failure()) or not mismatch.true or not mismatch.stated:
        return None
    ratio = complex(mismatch.stated / mismatch.true)
    number = Rational(ratio.real).limit_denominator(8)
    if not 0 < abs(number) <= 8 or abs(ratio - float(number)) > 1e-12 or not trial.letters:
        return None
    if not agrees(trial.usual.but(left=number * goal.left), 4):
        return None
    said = "has the opposite sign to the left" if number == -1 else f"is the left times {text(number)}"
    return wrong(trial, f"the right side {said}", mismatch)


def _is_doubtful(step: Step, trial: Trial) -> bool:
    """Whether something that was not read or not solved may bear on the line."""
    scope, setting = step.scope, trial.setting
    calls = (x for x in setting.given if isinstance(x, AppliedUndef) and x.name not in setting.defined)
    return bool(
        trial.solved.unsolved
        or step.aside
        or any(x.unsure or not scope.is_near(x) or x.prose <= scope.unread for x in trial.uses if x.line)
        or any(not u.is_Symbol for x in calls for u in x.args)
    )


def _refuted(step: Step, trial: Trial) -> Result | None:
    cues, goal, setting = step.cues, step.goal, trial.setting
    if setting.has_loose_axes:
        return None
    if not step.is_announced and not all(step.scope.is_near(x) for x in trial.uses if x.line):
        return None  # a new section may reuse a letter
    if any(by >= set("xyz") for _, by in setting.acts) and (setting.names - setting.defined.keys()) & _CURVED:
        return None  # these may be curvilinear coordinates
    cases = [x for x in trial.uses if x.passing and x.line]
    later = (x for x in islice(reversed(step.scope.order), NEAREST) if x.prose == goal.prose and x not in trial.uses)
    if any(case.line < x.line < goal.line for x in later for case in cases):
        return None  # the text has gone on to another case
    is_doubtful = _is_doubtful(step, trial)
    if step.ratios and (found := estimate(trial, step.ratios)):
        is_sure = found.is_slip or (not is_doubtful and step.sign == "≈" and trial.is_closed)
        return wrong(trial, found.said, found.mismatch) if is_sure and found.mismatch else None
    is_evaluated = step.is_calculus and not trial.has_fields and not (cues.demand and goal.right == 0)
    is_evaluated &= names(goal.right) - PLACES <= setting.below(names(goal.left)) | setting.defined.keys()
    is_claimed = step.continues or step.is_announced or is_evaluated
    if not is_claimed and (((cues.proviso or cues.demand) and not cues.concluded) or not trial.uses):
        return None
    is_rough = step.sign == "≈" or (cues.rough and not step.continues) or bool(step.ratios)
    mismatch = trial.failure()
    if not mismatch or (mismatch.size < ROUGH and (is_rough or goal.right.as_coeff_Mul()[0].q > 9)):
        return None
    if goal.left.is_number and step.continues and (mismatch.size < ROUGH or names(goal.right)):
        return None  # a sum worked with rounded numbers, whose result may carry a unit
    is_plain = is_claimed and not (is_doubtful or is_rough or (cues.is_hedged and not step.continues))
    mending = within(step.seconds / 2, lambda: slip(trial, mismatch))
    # The sign of an amplitude depends on which way it is counted, and a line that was not understood may say.
    is_convention = is_doubtful and any("amplitude" in step.scope.kinds(x) for x in goal.names)
    if mending and ((mending.is_numerical and not (mending.is_sign and is_convention)) or is_plain):
        return wrong(trial, mending.text, mismatch)
    is_tied = trial.uses or step.continues or cues.identity or is_evaluated
    if is_plain and is_tied and trial.is_closed and (not trial.has_fields or cues.identity):
        return wrong(trial, "the two sides differ, and no single change mends it", mismatch)
    return None
