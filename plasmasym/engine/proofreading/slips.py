"""The one slip of the pen that would explain a failure. Without one, the author may just know more than we do."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from sympy import S, Tuple

from plasmasym.engine.judge.comparison import Mismatch, agrees, needs_quadrature
from plasmasym.engine.judge.diagnosis import repairs
from plasmasym.engine.judge.domain import NoValue
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.proofreading.following import Trial

MOST_REPAIRS = 150


@dataclass(frozen=True)
class Slip:
    text: str
    is_numerical: bool  # a sign, a number or a power, which no unstated assumption would explain


def slip(trial: Trial, mismatch: Mismatch) -> Slip | None:
    alike = dict.fromkeys(Tuple(*trial.claim.sides).free_symbols, S.One)  # any letter may be a slip for any other
    claim = trial.usual.but(domain=replace(trial.usual.domain, thrifty=True, units=alike))
    is_dear = needs_quadrature(claim)
    try:
        for remark, mended in islice(repairs(claim, mismatch.component, "it"), MOST_REPAIRS // (8 if is_dear else 1)):
            if remark.kind == Kind.FACTOR and len((claim.right / mended.right).free_symbols) > 1:
                continue
            if mended.left != mended.right and agrees(mended, 2 if is_dear else 4):
                is_scaled = re.search(r"multiplied by −?[\d/πi·√()]+$", remark.text)
                return Slip(remark.text, bool(is_scaled) or remark.kind in (Kind.SIGN, Kind.NUMBER, Kind.TERM_SIGN))
    except NoValue:
        pass
    return None
