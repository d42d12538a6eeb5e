"""A formula over a sweep: one panel a result, dotted where an assumption fails."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from plasmasym.formulas.cases import Sweep
from plasmasym.formulas.formula import Formula
from plasmasym.formulas.parts import Evaluation

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = (".png", ".svg", ".pdf")
MAX_CURVES = 10


def _swept(sweeps: dict[str, Sweep]) -> list[str]:
    """The longest sweep first: it runs along the x axis."""
    return sorted((name for name in sweeps if sweeps[name].count > 1), key=lambda name: -sweeps[name].count)


def check_plot(sweeps: dict[str, Sweep], path: Path) -> None:
    """Refuse what cannot be drawn or saved, before anything is computed."""
    swept = _swept(sweeps)
    if not swept:
        raise ValueError("--plot needs a sweep, such as frequency=1MHz:10MHz:200.")
    if len(swept) > 2 or (len(swept) == 2 and sweeps[swept[1]].count > MAX_CURVES):
        raise ValueError(f"--plot draws one sweep, or two if one has at most {MAX_CURVES} points.")
    if path.suffix.lower() not in FORMATS:
        raise ValueError(f"the name of the --plot file must end in one of {', '.join(FORMATS)}, unlike {path}.")
    if not path.parent.is_dir():
        raise ValueError(f"there is no folder {path.parent} for the --plot file.")


def sweep_figure(formula: Formula[Any], sweeps: dict[str, Sweep], evaluation: Evaluation) -> "Figure":
    from matplotlib.figure import Figure

    along, *family = _swept(sweeps)
    x, shape = sweeps[along].floats(), [sweep.count for sweep in sweeps.values()]
    labels = [f"{name} = {value:g}" for name in family for value in sweeps[name].floats()] or [""]

    def curves(column: Any) -> Any:
        return np.moveaxis(column.reshape(shape), list(sweeps).index(along), -1).reshape(-1, len(x))

    figure = Figure(figsize=(8, 2 + 2.3 * len(formula.results)), layout="constrained")
    panels = figure.subplots(len(formula.results), sharex=True, squeeze=False)[:, 0]
    for axes, result, values in zip(panels, formula.results, evaluation.values, strict=True):
        z = curves(values.astype(complex))
        parts = {"Re": z.real, "Im": z.imag} if formula.complex_valued else {"": z.real}
        for part, ys in parts.items():
            for y, valid, label in zip(ys, curves(evaluation.valid), labels, strict=True):
                (line,) = axes.plot(x, np.where(valid, y, np.nan), label=", ".join(filter(None, [part, label])))
                axes.plot(x, y, ":", color=line.get_color())
        finite = z.real[np.isfinite(z.real)]
        if not formula.complex_valued and finite.size and 0 < finite.min() < finite.max() / 1000:
            axes.set_yscale("log")
        axes.set_ylabel(_label(result.meaning if result.name == "value" else result.name, result.unit))
        axes.grid(alpha=0.3)
    if family or formula.complex_valued:
        panels[0].legend(fontsize="small")
    panels[-1].set(
        xlabel=_label(along, formula.parameters[along].unit), xscale="log" if sweeps[along].log else "linear"
    )
    figure.suptitle(formula.name + ("" if evaluation.valid.all() else " (dotted where an assumption fails)"))
    fixed = [f"{name} = {float(sweep.start):g}" for name, sweep in sweeps.items() if sweep.count == 1]
    panels[0].set_title(", ".join(fixed) + " (SI)" * bool(fixed), fontsize="small", wrap=True)
    return figure


def save_sweep(formula: Formula[Any], sweeps: dict[str, Sweep], evaluation: Evaluation, path: Path) -> None:
    sweep_figure(formula, sweeps, evaluation).savefig(path, dpi=150)


def _label(name: str, unit: str) -> str:
    return name if unit == "1" else f"{name} [{unit}]"
