"""A formula over a sweep: one panel a result, dotted where an assumption fails."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from plasmasym.engine.files.folders import check_file
from plasmasym.engine.numerics.cases import Sweep
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parts import Evaluation
from plasmasym.plots.saving import save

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
    check_plot_file(path)


def check_plot_file(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise ValueError(f"the name of the --plot file must end in one of {', '.join(FORMATS)}, unlike {path}.")
    check_file(path)


def sweep_figure(formula: Evaluator[Any], sweeps: dict[str, Sweep], evaluation: Evaluation) -> "Figure":
    along, *family = _swept(sweeps)
    x, shape = sweeps[along].floats(), [sweep.count for sweep in sweeps.values()]
    labels = [f"{name} = {value:g}" for name in family for value in sweeps[name].floats()] or [""]

    def curves(column: Any) -> Any:
        return np.moveaxis(column.reshape(shape), list(sweeps).index(along), -1).reshape(-1, len(x))

    figure = _figure(formula, evaluation, x, curves, labels)
    figure.axes[-1].set(
        xlabel=_label(along, formula.parameters[along].unit), xscale="log" if sweeps[along].log else "linear"
    )
    _name_fixed(figure, {name: sweep.start for name, sweep in sweeps.items() if sweep.count == 1})
    return figure


def table_figure(formula: Evaluator[Any], inputs: dict[str, Any], rows: Any, evaluation: Evaluation) -> "Figure":
    """Against the argument that varies if only one does, and else against the row's number in its file."""
    floats = {name: x.astype(float) for name, x in inputs.items()}
    levels = {name: np.unique(x[~np.isnan(x)]) for name, x in floats.items()}
    varying = [name for name in floats if len(levels[name]) > 1]
    x, label = rows, "row"
    if len(varying) == 1:
        x, label = floats[varying[0]], _label(varying[0], formula.parameters[varying[0]].unit)
    order = np.argsort(x)
    figure = _figure(formula, evaluation, x[order], lambda column: column[order][None], [""], "." * (len(x) <= 200))
    figure.axes[-1].set(xlabel=label)
    _name_fixed(figure, {name: values[0] for name, values in levels.items() if len(values) == 1})
    return figure


def _figure(
    formula: Evaluator[Any], evaluation: Evaluation, x: Any, curves: Any, labels: list[str], marker: str = ""
) -> "Figure":
    """``curves`` cuts a column of the evaluation into one curve a label."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 2 + 2.3 * len(formula.results)), layout="constrained")
    panels = figure.subplots(len(formula.results), sharex=True, squeeze=False)[:, 0]
    for axes, result, values in zip(panels, formula.results, evaluation.values, strict=True):
        z = curves(values.astype(complex))
        parts = {"Re": z.real, "Im": z.imag} if formula.complex_valued else {"": z.real}
        for part, ys in parts.items():
            for y, valid, label in zip(ys, curves(evaluation.valid), labels, strict=True):
                (line,) = axes.plot(
                    x, np.where(valid, y, np.nan), marker=marker, label=", ".join(filter(None, [part, label]))
                )
                axes.plot(x, y, ":", color=line.get_color())
        finite = z.real[np.isfinite(z.real)]
        if not formula.complex_valued and finite.size and 0 < finite.min() < finite.max() / 1000:
            axes.set_yscale("log")
        axes.set_ylabel(_label(result.meaning if result.name == "value" else result.name, result.unit))
        axes.grid(alpha=0.3)
    if any(labels) or formula.complex_valued:
        panels[0].legend(fontsize="small")
    figure.suptitle(formula.name + ("" if evaluation.valid.all() else " (dotted where an assumption fails)"))
    return figure


def _name_fixed(figure: "Figure", values: dict[str, Any]) -> None:
    fixed = [f"{name} = {float(value):g}" for name, value in values.items()]
    figure.axes[0].set_title(", ".join(fixed) + " (SI)" * bool(fixed), fontsize="small", wrap=True)


def save_sweep(formula: Evaluator[Any], sweeps: dict[str, Sweep], evaluation: Evaluation, path: Path) -> None:
    save(sweep_figure(formula, sweeps, evaluation), path)


def _label(name: str, unit: str) -> str:
    return name if unit == "1" else f"{name} [{unit}]"
