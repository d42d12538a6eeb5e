"""From an impedance sweep to the plasma."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from plasmasym.antennas.catalogue import CATALOGUE, find
from plasmasym.antennas.probes import causes, feed, unmentioned
from plasmasym.antennas.probes.circuit import Circuit
from plasmasym.antennas.probes.report import check_count, noise_level, reported
from plasmasym.antennas.probes.setup import Setup, read_setup
from plasmasym.antennas.probes.sweeps import Sweep, as_sweep
from plasmasym.engine.fitting import scatter
from plasmasym.engine.fitting.result import Fit
from plasmasym.engine.fitting.search import ROUNDS, completed, descend
from plasmasym.engine.fitting.solution import Solution, solve, with_own_noise
from plasmasym.engine.fitting.verdict import judge, verdict_of
from plasmasym.engine.numerics.evaluator import Evaluator

_NOISE = 'noise is "z:1%", as a share of |Z|, or "s11:1e-3", or None to estimate it'


def fit_impedance(
    sweep: Any,
    model: str | Evaluator[Any] = "sheathed_impedance",
    free: Iterable[str] | None = None,
    noise: str | None = None,
    *,
    monopole: bool = False,
    **arguments: Any,
) -> Fit:
    """Fit a formula or solver to a sweep, a path, a (frequency, impedance) pair or a scikit-rf Network.

    ``free`` names what is sought, and needs no starting guess. Each other argument of the model is a number, which is
    known exactly, or a pair (value, standard deviation), which is a prior. So are those of the feed:
    capacitance_scale=(1, 0.03), stray_capacitance=0, cable_delay=0, cable_impedance=50 and cable_loss=0.

    ``noise`` is "z:1%" or "s11:1e-3", the r.m.s. size of the complex error, or None to estimate it.
    """
    return ImpedanceFitter.of(model, free, noise, monopole, arguments)(as_sweep(sweep))


@dataclass(frozen=True)
class ImpedanceFitter:
    """The arguments, checked once for any number of sweeps."""

    setup: Setup
    monopole: bool
    measured: str | None
    level: float

    @classmethod
    def of(
        cls, model: Any, free: Any, noise: str | None, monopole: Any, arguments: dict[str, Any]
    ) -> "ImpedanceFitter":
        if not isinstance(monopole, bool | np.bool_):
            raise ValueError(f"monopole is True or False, not {monopole!r}.")
        found = re.fullmatch(r"(?i)\s*(z|s(?:11)?)\s*[:=](.+)", noise) if isinstance(noise, str) else None
        if noise is not None and not found:
            raise ValueError(f"{_NOISE}, not {noise!r}.")
        measured, level = ("z" if found[1] in "zZ" else "s11", noise_level(found[2])) if found else (None, 0.0)
        return cls(
            read_setup(_model(model), free, arguments, feed.FEED, feed.DEFAULTS), bool(monopole), measured, level
        )

    def __call__(self, sweep: Sweep) -> Fit:
        whole, sweep = len(sweep.frequency), _usable(sweep, self.measured)
        check_count(self.setup, sweep.frequency, parts=2)
        circuit = Circuit(self.setup, self.monopole, sweep, self.measured or "z")
        if self.measured:
            solution = _solved(circuit, self.level / np.sqrt(2))
        else:
            circuit, solution = _with_likelier_noise(circuit)
        solution = with_own_noise(solution, stated=bool(self.measured))
        rivals = list(causes.rivals(circuit))
        solution, errors, findings = judge(
            solution.problem, solution, bool(self.measured), rivals, causes.ADVICE, sweep.frequency
        )
        if verdict_of(findings) == "fits" and "density" in self.setup.free:
            findings += causes.unseen_sheath(circuit, solution, errors.estimates["density"].interval)
        if verdict_of(findings) != "misfit" and "density" in self.setup.free:
            findings += unmentioned.cautions(circuit, solution, errors.estimates["density"].interval)
        level = self.level or float(np.sqrt(2 * np.mean(solution.problem.sigma**2)))
        noise = f"z:{100 * level:.3g}%" if circuit.measured == "z" else f"s11:{level:.3g}"
        with np.errstate(all="ignore"):
            fitted = circuit.impedance({name: np.array([[x]]) for name, x in solution.values.items()}, slice(None))
        data = sweep.frequency, sweep.impedance, fitted.ravel()
        return reported(self.setup, solution, errors, findings, noise, bool(self.measured), data, whole)


def _model(given: Any) -> Evaluator[Any]:
    def is_impedance(x: Any) -> bool:
        own = x.catalogue is None or (x.complex_valued and x.results[0].unit == "ohm" and "spacing" not in x.parameters)
        return own and "frequency" in x.parameters and len(x.results) == 1

    model = find(given) if isinstance(given, str) else given
    if not isinstance(model, Evaluator) or not is_impedance(model):
        names = ", ".join(name for name, x in CATALOGUE.evaluators.items() if is_impedance(x))
        raise ValueError(
            f"{getattr(model, 'name', 'the model')} is no input impedance: choose from {names}, or give a Formula of"
            " your own with an argument named frequency."
        )
    return model


def _usable(sweep: Sweep, measured: str | None) -> Sweep:
    """Without a point at zero frequency, and without those that have no value."""
    with np.errstate(all="ignore"):
        kept = (sweep.frequency > 0) & np.isfinite(sweep.reflection if measured == "s11" else np.log(sweep.impedance))
    return replace(
        sweep, frequency=sweep.frequency[kept], impedance=sweep.impedance[kept], reflection=sweep.reflection[kept]
    )


def _solved(circuit: Circuit, sigma: float, rounds: int = ROUNDS) -> Solution:
    """A solver is too slow to search with, so the series model searches for it."""
    problem, setup = circuit.problem(sigma), circuit.setup
    if not problem.slow or "arm_length" not in setup.parameters:
        return solve(problem, rounds=rounds)
    formula = setup.with_model("sheathed_impedance")
    rough = solve(replace(circuit, setup=formula).problem(sigma), rounds=2).values if formula.free else {}
    return solve(problem, [completed(problem, rough)], rounds)


def _with_likelier_noise(circuit: Circuit) -> tuple[Circuit, Solution]:
    """Noise on Z or on S11, whichever makes the data likelier. First their roughness decides, and then the fit."""
    impedance, reflection = circuit.sweep.impedance, circuit.sweep.reflection
    curves = {"z": np.log(abs(impedance)) + 1j * np.angle(impedance), "s11": reflection}
    stretch = {"z": 1.0, "s11": np.exp(np.mean(np.log(abs(1 - reflection**2) / 2 + 1e-300)))}  # |dΓ/d ln Z|
    rough = {kind: max(scatter.roughness(curve), 1e-5 * stretch[kind]) for kind, curve in curves.items()}
    first, second = (replace(circuit, measured=x) for x in sorted(curves, key=lambda x: rough[x] / stretch[x]))
    solution, problem = _solved(first, rough[first.measured], rounds=1), second.problem(rough[second.measured])
    other = Solution(problem, descend(problem, solution.point, robust=True).point, solution.others).refitted(problem)
    pairs = [(first, solution), (second, other)]
    if not (solution.is_good or other.is_good):
        pairs = [(x, solve(found.problem, [found.point], 1 if problem.slow else ROUNDS)) for x, found in pairs]
    return min(pairs, key=lambda pair: pair[1].excess * rough[pair[0].measured] / stretch[pair[0].measured])
