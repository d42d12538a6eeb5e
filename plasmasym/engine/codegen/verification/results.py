"""What a run of the self-test found."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Check:
    """One formula in one language. An error is relative, on the complex norm, and the largest over the results."""

    name: str
    points: int  # at which the values were compared
    ranges: dict[str, tuple[float, float]]  # by argument, its least and greatest value at those points
    tolerance: str  # in words
    largest_error: float  # infinite if a number was due and none came
    largest_ratio: float  # of an error to its allowance; over 1 is a failure
    worst_at: dict[str, float]  # the arguments of the largest error
    failures: int  # rows of any kind
    passed: bool
    strict_share: float = 0.0  # of the points, those whose every result is held to 1e-12
    largest_strict_error: float = 0.0  # among the results held to 1e-12
    largest_ratio_at: dict[str, float] = field(default_factory=dict)
    validity_points: int = 0  # at which NAME_valid was compared
    bad_inputs: int = 0  # rows of NaN or unphysical input, which must give NaN and not be valid
    first_failure_at: dict[str, float] = field(default_factory=dict)  # may hold NaN
    unreached: tuple[str, ...] = ()  # the branches of the formula in which no number was compared


@dataclass(frozen=True)
class Run:
    status: Literal["verified", "failed", "not run"]
    reason: str = ""  # why it failed, or what to install
    compiler: str = ""  # name and version
    flags: tuple[str, ...] = ()
    log: str = ""
    checks: tuple[Check, ...] = ()  # empty if the self-test did not get as far as running
    notes: tuple[str, ...] = ()  # sentences for the report: whether a C++ caller was built, that Octave stood in
