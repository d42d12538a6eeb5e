"""From a spectrum of quasi-thermal noise to the plasma."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from plasmasym.antennas.catalogue import CATALOGUE, find
from plasmasym.antennas.probes import peaks
from plasmasym.antennas.probes.ranges import density_at, unknowns
from plasmasym.antennas.probes.report import check_count, noise_level, reported
from plasmasym.antennas.probes.setup import Setup, read_setup
from plasmasym.antennas.probes.spectra import Spectrum, as_spectrum
from plasmasym.engine.fitting import scatter
from plasmasym.engine.fitting.problem import Array, Problem
from plasmasym.engine.fitting.result import Fit
from plasmasym.engine.fitting.solution import Solution, solve, with_own_noise
from plasmasym.engine.fitting.verdict import Finding, Rival, judge, verdict_of
from plasmasym.engine.numerics.evaluator import Evaluator

_ALWAYS = ("flow_speed", "base_capacitance")  # an error in these hides in the temperature, with little residual
_HALO = "Resolve the peak with more channels, or take the halo from a particle detector."
_PROTONS = "Take the flow speed and the protons' temperature from a particle detector."
ADVICE = {
    "density": "Take the spectrum across the plasma frequency, where the noise peaks.",
    "temperature": "Take the spectrum well below and well above the peak.",
    "base_capacitance": "Measure the base capacitance on the ground, and give it as a prior.",
    **dict.fromkeys(("halo_fraction", "halo_temperature", "halo_kappa", "kappa"), _HALO),
    **dict.fromkeys(("flow_speed", "proton_temperature"), _PROTONS),
}


def fit_noise(
    spectrum: Any,
    model: str | Evaluator[Any] = "noise_spectrum",
    free: Iterable[str] | None = None,
    noise: str | float | None = None,
    *,
    unit: str | None = None,
    columns: str | None = None,
    decimal: str | None = None,
    **arguments: Any,
) -> Fit:
    """Fit the noise at the receiver to a (frequency, spectrum) pair in Hz and V²/Hz, or to a CSV file.

    ``free`` and the model's arguments are as in ``fit_impedance``. ``noise`` is each channel's scatter, such as "5%",
    or None to estimate it. Channels that a burst has raised are found and left out. ``unit``, ``columns`` and
    ``decimal`` answer what a file leaves open.
    """
    fitter = NoiseFitter.of(model, free, noise, arguments)
    return fitter(as_spectrum(spectrum, unit=unit, columns=columns, decimal=decimal))


def is_noise(model: Any) -> bool:
    return isinstance(model, Evaluator) and "frequency" in model.parameters and model.results[-1].unit == "V^2/Hz"


@dataclass(frozen=True)
class Receiver:
    """A model set beside a spectrum, whose scatter is in proportion to its level."""

    setup: Setup
    spectrum: Spectrum

    def compare(self, values: Mapping[str, Array], points: Array) -> Array:
        """The deviance of an averaged power. It is near the logarithm of the ratio, but leaves no bias."""
        ratio = self.spectrum.power[points] / self.setup.evaluate(self.spectrum.frequency[points], values, -1)
        tamed = np.minimum(ratio, 2)  # and beyond that, the logarithm itself
        return np.sign(ratio - 1) * np.sqrt(2 * abs(tamed - 1 - np.log(tamed))) + np.log(ratio / tamed)

    def problem(self, sigma: float) -> Problem:
        count, sought = len(self.spectrum.frequency), unknowns(self.setup, self.spectrum.frequency)
        return Problem(sought, self.compare, np.full(count, sigma), np.arange(count), bursts=True, slow=True)

    def instead(self, problem: Problem) -> Problem:
        return replace(self.problem(1), sigma=problem.sigma, used=problem.used)

    def rivals(self) -> Iterator[Rival]:
        for cause, *names in [
            ("a halo of hot electrons", "halo_fraction", "halo_temperature"),
            ("the noise of flowing protons", "flow_speed"),
            ("a base capacitance", "base_capacitance"),
            ("a tail of fast electrons", "kappa"),
        ]:
            if names[0] in self.setup.parameters and names[0] not in self.setup.free:
                given = 0 < (self.setup.rough(names[0]) or 0) < np.inf
                richer = replace(self, setup=self.setup.freeing(*names))
                remedy = f"Free {' and '.join(names)}, or take {'them' if names[1:] else 'it'} from another instrument."
                cause, guess = f"a wrong {names[0]}" if given else cause, partial(peaks.usual, self.setup)
                yield Rival(names[0], cause, remedy, richer.instead, always=names[0] in _ALWAYS, guess=guess)


@dataclass(frozen=True)
class NoiseFitter:
    """The arguments, checked once for any number of spectra."""

    setup: Setup
    level: float

    @classmethod
    def of(cls, model: Any, free: Any, noise: str | float | None, arguments: dict[str, Any]) -> "NoiseFitter":
        model = find(model) if isinstance(model, str) else model
        if not is_noise(model):
            names = ", ".join(name for name, x in CATALOGUE.evaluators.items() if is_noise(x))
            raise ValueError(f"{getattr(model, 'name', 'the model')} is no noise spectrum: choose from {names}.")
        if isinstance(noise, str) and ":" in noise:
            raise ValueError(f'the noise of a spectrum is a share of its level, such as "5%", not {noise!r}.')
        return cls(read_setup(model, free, arguments, {}, {}), 0.0 if noise is None else noise_level(noise))

    def __call__(self, given: Spectrum) -> Fit:
        usable = (given.frequency > 0) & np.isfinite(given.power)
        spectrum = Spectrum(given.frequency[usable], given.power[usable])
        check_count(self.setup, spectrum.frequency, parts=1)
        receiver, stated = Receiver(self.setup, spectrum), bool(self.level)
        whole = receiver.problem(self.level or max(scatter.roughness(np.log(spectrum.power)), 1e-3))
        solution = with_own_noise(solve(whole, peaks.starts(self.setup, spectrum.frequency, whole)), stated, whole)
        solution, errors, findings = judge(whole, solution, stated, list(receiver.rivals()), ADVICE, spectrum.frequency)
        if verdict_of(findings) == "fits" and "density" in self.setup.free:
            findings += _hidden_peak(spectrum, solution)
        level = self.level or float(np.sqrt(np.mean(solution.problem.sigma[solution.problem.used] ** 2)))
        values = {name: np.array([[x]]) for name, x in solution.values.items()}
        data = *spectrum, self.setup.evaluate(spectrum.frequency, values, -1).ravel()
        fit = reported(
            self.setup, solution, errors, _with_gain(findings), f"{100 * level:.3g}%", stated, data, len(usable)
        )
        return replace(fit, findings=(*fit.findings, *_floor(fit)))


def _with_gain(findings: list[Finding]) -> list[Finding]:
    """The base capacitance divides the voltage, so it can stand in for the receiver's gain."""
    text = " An error in the receiver's gain looks much like a wrong base_capacitance, so check the calibration too."
    blaming = [x for x in findings if x.kind == "cause" and "base_capacitance" in x.names]
    return [x._replace(text=x.text + text) if x in blaming else x for x in findings]


def _floor(fit: Fit) -> list[Finding]:
    """A receiver's own noise raises the weakest channels, which are then left out as if by a burst."""
    weakest = np.argsort(fit.fitted)[: max(len(fit.fitted) // 10, 3)]
    if fit.used[weakest].mean() > 0.5:
        return []
    text = (
        "The weakest channels are among them, so the cause may be no burst but the receiver's own noise floor, of about"
        f" {np.median((fit.measured - fit.fitted)[weakest]):.1g} V^2/Hz. A floor raises the other channels too, which"
        " the intervals leave out: measure it, and subtract it."
    )
    return [Finding("floor", (), text)]


def _hidden_peak(spectrum: Spectrum, solution: Solution) -> list[Finding]:
    """A peak that the model lacks looks like a burst, so no burst may stand where the peak is."""
    ratio = spectrum.frequency * np.sqrt(density_at(1) / max(solution.values["density"], 1e-300))
    (near,) = np.nonzero((ratio > 0.9) & (ratio < 1.3))
    if not len(near) or np.isin(near, solution.problem.used).mean() >= 0.5:
        return []
    text = (
        "The peak at the plasma frequency is hidden by a burst, or is higher than the model's, as a halo would make it."
    )
    return [Finding("unseen", ("density",), text)]
