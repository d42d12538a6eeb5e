"""What a fit gives."""

from dataclasses import dataclass
from math import floor, hypot, inf, isfinite, log10
from typing import Any

from plasmasym.engine.fitting.intervals import Estimate
from plasmasym.engine.fitting.problem import Array
from plasmasym.engine.fitting.verdict import Finding, verdict_of


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """``parameters`` has the free ones and then those with priors, and ``correlation`` is a matrix in that order."""

    parameters: dict[str, Estimate]
    chi_squared: float
    dof: int
    correlation: Array
    findings: tuple[Finding, ...]
    failures: dict[str, int]  # the model's assumptions that fail at the fitted values, and at how many points
    noise: str  # as it was stated or estimated
    frequency: Array
    measured: Array
    fitted: Array
    residuals: Array  # in standard deviations, for each real part
    used: Array  # false where a burst was left out

    @property
    def verdict(self) -> str:
        """One of fits, misfit and undetermined."""
        return verdict_of(self.findings)

    @property
    def violated(self) -> list[str]:
        return list(self.failures)

    @property
    def diagnosis(self) -> str:
        return " ".join(finding.text for finding in self.findings)

    def __repr__(self) -> str:
        width = max(map(len, self.parameters))
        lines = [
            f"{self.verdict}: χ² = {self.chi_squared:.1f} for {self.dof} degrees of freedom, with noise {self.noise}"
        ]
        lines += [f"Caution: {x.text}" for x in self.findings if x.kind == "caution"]
        lines += [f"  {name:{width}} = {shown(x)}" for name, x in self.parameters.items()]
        lines += [x.text for x in self.findings if x.kind != "caution"]
        lines += [f"At {n} of {self.used.sum()} points it is not true that {x}." for x, n in self.failures.items()]
        return "\n".join(lines)

    def _json(self) -> dict[str, Any]:
        """An interval with no end, and its errors, are null."""

        def plain(x: Estimate) -> dict[str, Any]:
            value, statistical, systematic, *interval = (
                y if isfinite(y) else None for y in (x.value, x.statistical, x.systematic, *x.interval)
            )
            return {
                "value": value,
                "statistical": statistical,
                "systematic": systematic,
                "interval": interval,
                "unit": x.unit,
            }

        return {
            "verdict": self.verdict,
            "parameters": {name: plain(x) for name, x in self.parameters.items()},
            "chi_squared": self.chi_squared,
            "dof": self.dof,
            "violated": self.violated,
            "diagnosis": self.diagnosis,
            "noise": self.noise,
        }


def rounded(number: float, x: Estimate) -> str:
    """With the digits that the estimate's error leaves a meaning."""
    error, digits = hypot(x.statistical, x.systematic), 3
    if x.value and 0 < error < inf:
        digits = min(max(floor(log10(abs(x.value))) - floor(log10(error)) + 2, 2), 9)
    return f"{number:#.{digits}g}".replace(".e", "e").rstrip(".") if number else "0"


def shown(x: Estimate) -> str:
    value, low, high = (rounded(y, x) for y in (x.value, *x.interval))
    unit = "" if x.unit == "1" else f" {x.unit}"
    return f"{value} ± {x.statistical:.2g} (stat) ± {x.systematic:.2g} (syst){unit}, 95% from {low} to {high}"
