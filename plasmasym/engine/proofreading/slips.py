"""The one slip of the pen that would explain a failure. Without one, the author may just know more than we do."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from sympy import S, Tuple, ordered

from plasmasym.engine.judge.comparison import Mismatch, agrees, needs_quadrature
from plasmasym.engine.judge.diagnosis import repairs
from plasmasym.engine.judge.domain import NoValue
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.notation import text
from plasmasym.engine.proofreading.following import Trial
from plasmasym.engine.proofreading.scopes import stem

MOST_REPAIRS = 150


@dataclass(frozen=True)
class Slip:
    text: str
    is_numerical: bool  # a sign, a number or the like, which no unstated assumption would explain
    is_sign: bool = False


def _index_slip(trial: Trial) -> Slip | None:
    """E_t = a·E_t is no way to say that a = 1, if the line is true with E_i on the right."""
    left, right = trial.goal.left, trial.goal.right
    if not left.is_Symbol or not right.is_Mul or left not in right.args:
        return None
    for other in ordered(x for x in trial.setting.given if type(x) is type(left) and x != left):
        if stem(other.name) == stem(left.name) and agrees(trial.usual.but(right=right.xreplace({left: other})), 4):
            return Slip(f"on the right side, {text(left)} must be {text(other)}", True)
    return None


def slip(trial: Trial, mismatch: Mismatch) -> Slip | None:
    alike = dict.fromkeys(Tuple(*trial.claim.sides).free_symbols, S.One)  # any letter may be a slip for any other
    claim = trial.usual.but(domain=replace(trial.usual.domain, thrifty=True, units=alike))
    is_dear = needs_quadrature(claim)
    try:
        if found := _index_slip(trial):
            return found
        for remark, mended in islice(repairs(claim, mismatch.component, "it"), MOST_REPAIRS // (8 if is_dear else 1)):
            if remark.kind == Kind.FACTOR and len((claim.right / mended.right).free_symbols) > 1:
                continue
            if mended.left != mended.right and agrees(mended, 2 if is_dear else 4):
                is_scaled = re.search(r"multiplied by −?[\d/πi·√()]+$", remark.text)
                is_sign = remark.kind in (Kind.SIGN, Kind.TERM_SIGN)
                return Slip(remark.text, bool(is_scaled) or is_sign or remark.kind == Kind.NUMBER, is_sign)
    except NoValue:
        pass
    return None
