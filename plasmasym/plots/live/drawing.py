"""A live figure's panels in Matplotlib."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator

from plasmasym.plots.fields import flux_lines
from plasmasym.plots.live.parts import Curve, Map, Panel


def drawn(
    new_figure: Callable[..., Figure], panels: Sequence[Panel], found: Mapping[str, Any], title: str, note: str
) -> Figure:
    height = 4.6 if any(panel.polar or panel.map for panel in panels) else 3.7
    figure = new_figure(figsize=(4 + 2.6 * len(panels), height), layout="constrained")
    figure.suptitle(title, fontsize="medium")
    figure.supxlabel(note, fontsize="small", color="0.3")
    for place, panel in enumerate(panels, 1):
        ax = figure.add_subplot(1, len(panels), place, projection="polar" if panel.polar else None)
        if panel.map:
            _map(ax, panel.map, *found[panel.map.name])
        for curve in panel.curves:
            _curve(ax, curve, *found[curve.name])
        (_polar if panel.polar else _cartesian)(ax, panel)
        if count := len(ax.get_legend_handles_labels()[0]):
            above = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "ncols": count if count < 5 else 3}
            beside = {"loc": "upper left", "bbox_to_anchor": (1.08, 1)}
            ax.legend(**(beside if panel.polar else above), fontsize="small", frameon=False)
    return figure


def _curve(ax: Axes, curve: Curve, x: Any, y: Any) -> None:
    colour = f"C{curve.colour}" if isinstance(curve.colour, int) else curve.colour
    colour = "black" if colour == "ink" else colour
    if curve.style == "band":
        ax.fill_between(x, -y, y, color=colour, alpha=0.15, linewidth=0, label=curve.name)
    elif curve.style == "arrow":
        ax.annotate("", (x[-1], y[-1]), (x[0], y[0]), arrowprops={"arrowstyle": "->", "color": colour})
    elif curve.style == "thick":
        ax.plot(x, y, color=colour, linewidth=3, label=curve.name)
    else:
        ax.plot(x, y, color=colour, linestyle=curve.style, linewidth=0.8 if ax.images else 1.5, label=curve.name)


def _map(ax: Axes, shown: Map, x: Any, y: Any, values: Any) -> None:
    if shown.spacing:
        flux_lines(ax, x, values, shown.spacing)
    elif shown.scale:
        edge, norm = x[-1] + (x[1] - x[0]) / 2, LogNorm(shown.scale.low, shown.scale.high)
        image = ax.imshow(values, extent=(-edge, edge, -edge, edge), origin="lower", norm=norm, cmap="magma")
        ax.figure.colorbar(image, ax=ax, label=shown.scale.label, extend="both")
    ax.set(aspect="equal")
    ax.locator_params(nbins=5)


def _cartesian(ax: Axes, panel: Panel) -> None:
    ax.margins(x=0)
    for name, axis in (("x", panel.x), ("y", panel.y)):
        ax.set(**{f"{name}label": axis.label}, **({f"{name}scale": "log"} if axis.log else {}))
        ax.set(**{f"{name}lim": (axis.low, axis.high)})
        if axis.log and axis.low and axis.high and axis.high < 300 * axis.low:  # too few powers of ten to read it by
            getattr(ax, f"{name}axis").set(major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}")
    if not panel.map:
        ax.grid(alpha=0.3)


def _polar(ax: Any, panel: Panel) -> None:
    if panel.polar == "axis":
        ax.set(theta_zero_location="N", theta_direction=-1)
        ax.set_xticks(np.radians(range(0, 360, 45)), [f"{min(angle, 360 - angle)}°" for angle in range(0, 360, 45)])
    ax.set(xlabel=f"{panel.y.label},\nagainst the {panel.x.label}", ylim=(0, panel.y.high))
    ax.yaxis.set_major_locator(MaxNLocator(4))
