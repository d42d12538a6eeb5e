"""A fit beside its data, and the profile of a whole flight."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from plasmasym.antennas.probes.flight import Entry
from plasmasym.engine.fitting.result import Fit
from plasmasym.engine.tables.headings import heading

_MARKS = {"fits": ("o", "C0"), "undetermined": ("s", "C1"), "misfit": ("x", "C3")}
_PREFIXES = {"GHz": 1e9, "MHz": 1e6, "kHz": 1e3, "Hz": 0}


def fit_figure(fit: Fit, title: str = "", figure: Figure | None = None) -> Figure:
    """Data, model and residuals. In a notebook, pass ``figure=plt.figure()``."""
    is_sweep = np.iscomplexobj(fit.measured)
    figure = figure or Figure(figsize=(8, 7.5 if is_sweep else 6))
    figure.set_layout_engine("constrained")
    *panels, below = figure.subplots(2 + is_sweep, sharex=True, height_ratios=[2, *[1] * (1 + is_sweep)])
    unit = next(name for name, size in _PREFIXES.items() if fit.frequency[-1] >= 2 * size)
    x, used = fit.frequency / (_PREFIXES[unit] or 1), fit.used
    views: dict[str, Any] = {"|Z|, Ω": np.abs, "phase, degrees": partial(np.angle, deg=True)}
    views = views if is_sweep else {"V²/Hz": np.abs}
    for ax, (label, view) in zip(panels, views.items(), strict=True):
        ax.plot(x[used], view(fit.measured)[used], ".", markersize=4, label="data")
        if not used.all():
            ax.plot(x[~used], view(fit.measured)[~used], "x", color="0.6", markersize=4, label="left out as bursts")
        ax.plot(x, view(fit.fitted), color="C3", linewidth=1, label="model")
        ax.set_ylabel(label)
        ax.grid(alpha=0.3)
    panels[0].set_yscale("log")
    panels[0].legend()
    _residuals(below, x[used], fit)
    even = np.median(x) > (x[0] + x[-1]) / 3
    below.set(xlabel=f"frequency, {unit}", xscale="linear" if even else "log")
    said = f"{fit.verdict}: χ² = {fit.chi_squared:.0f} for {fit.dof} degrees of freedom"
    panels[0].set_title(f"{title}\n{said}".strip(), parse_math=False)
    return figure


def _residuals(ax: Axes, x: Any, fit: Fit) -> None:
    """The band is two standard deviations each way."""
    ax.axhspan(-2, 2, color="0.9")
    found = fit.residuals[fit.used]
    ax.set_ylabel("data less model, σ")
    if not np.iscomplexobj(found):
        ax.plot(x, found, ".", markersize=4)
        return
    labels = ("Re S₁₁", "Im S₁₁") if fit.noise.startswith("s11") else ("ln |Z|", "phase")
    for part, label in zip((found.real, found.imag), labels, strict=True):
        ax.plot(x, part, ".", markersize=4, label=label)
    ax.legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 1), frameon=False, borderpad=0)


def profile_figure(entries: Sequence[Entry], times: str, names: Sequence[str]) -> Figure:
    """A panel for each name, with 95% intervals. ``times`` is the heading of the entries' times."""
    x, label = _places(entries, times)
    verdicts = np.array([entry.verdict for entry in entries])
    first = next(entry.content for entry in entries if entry.verdict != "unusable")
    names = names or list(first.parameters)
    figure = Figure(figsize=(8, 1.2 + 2 * len(names)), layout="constrained")
    axes = figure.subplots(len(names), sharex=True, squeeze=False)[:, 0]
    for ax, name in zip(axes, names, strict=True):
        found = [None if entry.verdict == "unusable" else entry.content.parameters[name] for entry in entries]
        value, low, high = np.array([(y.value, *y.interval) if y else [np.nan] * 3 for y in found]).T
        for verdict, (marker, colour) in _MARKS.items():
            if (ours := verdicts == verdict).any():
                ax.plot(x[ours], value[ours], marker, color=colour, markersize=4, label=verdict)
        # The good fits set the scale, and the wide intervals of the others may run off it.
        good = verdicts == "fits"
        shown = np.concatenate([value[verdicts != "unusable"], low[good], high[good]])
        shown = shown[np.isfinite(shown)]
        if shown.min() > 0 and shown.max() > 20 * shown.min():
            ax.set_yscale("log")
        else:
            ax.ticklabel_format(axis="y", useOffset=False)
        ax.update_datalim([(0, shown.min()), (0, shown.max())], updatex=False)
        ax.autoscale_view()
        bottom, top = ax.set_ylim(ax.get_ylim())
        for verdict, (_, colour) in _MARKS.items():
            ours = verdicts == verdict
            ax.vlines(x[ours], np.maximum(low[ours], bottom), np.minimum(high[ours], top), colour, linewidth=1)
        for i, place in enumerate(x[verdicts == "unusable"]):
            ax.axvline(place, color="0.6", linestyle=":", label="" if i else "unusable")
        ax.set_ylabel(heading(name, first.parameters[name].unit))
        ax.grid(alpha=0.3)
    figure.legend(handles=axes[0].get_legend_handles_labels()[0], loc="outside upper center", ncols=4, frameon=False)
    axes[-1].set_xlabel(f"{label}; the bars are 95% intervals", parse_math=False)
    if x.dtype.kind == "i":
        axes[-1].xaxis.set_major_locator(MaxNLocator(integer=True))
    elif x.dtype == object:
        axes[-1].xaxis.set_major_formatter(ConciseDateFormatter(axes[-1].xaxis.get_major_locator()))
    return figure


def _places(entries: Sequence[Entry], times: str) -> tuple[Any, str]:
    """Times, if they all are numbers or all are ISO dates, and else the sweeps' numbers."""
    for read in (lambda text: float(text.replace(",", ".")), datetime.fromisoformat):
        with suppress(ValueError):
            return np.array([read(entry.time or "") for entry in entries]), times
    return np.arange(1, len(entries) + 1), "sweep"
