"""What the drawings are made of: wires, arrows, dimensions and the parts of a circuit. A point is a pair (x, y)."""

from collections.abc import Callable, Iterable
from io import BytesIO
from typing import Any, Literal

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Circle, Rectangle

Point = tuple[float, float]
INK, GREY, BLUE, RED, GREEN, PLASMA = "#222222", "#777777", "#1f5fb4", "#c8402a", "#2a7f4f", "#e6effb"

_TURNS = np.linspace(0, 1, 81)
_PARTS = {  # each as a path from −1 to 1, in the complex plane; NaN lifts the pen
    "resistor": np.array([-1, -1 + 0.35j, 1 + 0.35j, 1 - 0.35j, -1 - 0.35j, -1, np.nan, 1]),
    "coil": 2 * _TURNS - 1 + 0.4j * abs(np.sin(4 * np.pi * _TURNS)),
    "capacitor": np.array([-1, -0.2, -0.2 + 0.6j, -0.2 - 0.6j, np.nan, 0.2 + 0.6j, 0.2 - 0.6j, 0.2, 1]),
    "source": np.r_[-1, -0.7 * np.exp(2j * np.pi * _TURNS), np.nan, 0.7, 1],
}


def canvas(x: Point, y: Point, *, width: float = 7.0) -> Axes:
    """Axes with equal scales and no frame, ``width`` inches wide."""
    ax = plt.figure(figsize=(width, width * (y[1] - y[0]) / (x[1] - x[0]))).add_axes((0, 0, 1, 1))
    ax.set(xlim=x, ylim=y, aspect="equal")
    ax.axis("off")
    return ax


def label(ax: Axes, at: Point, text: str, color: str = INK, **style: Any) -> None:
    ax.text(*at, text, color=color, **{"ha": "center", "va": "center", "fontsize": 12, **style})


def line(ax: Axes, *points: Point, color: str = INK, **style: Any) -> None:
    ax.plot(*zip(*points, strict=True), color=color, **{"linewidth": 1.3, **style})


def arrow(ax: Axes, start: Point, end: Point, color: str = INK, *, heads: str = "-|>") -> None:
    pen = {"arrowstyle": heads, "color": color, "linewidth": 1.5, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=pen)


def dimension(ax: Axes, start: Point, end: Point, text: str, offset: Point) -> None:
    """A double arrow, with its text ``offset`` from its middle."""
    arrow(ax, start, end, GREY, heads="<|-|>")
    label(ax, ((start[0] + end[0]) / 2 + offset[0], (start[1] + end[1]) / 2 + offset[1]), text)


def polar(radius: float, degrees: float, centre: Point = (0, 0)) -> Point:
    """Degrees count anticlockwise from the x axis."""
    return centre[0] + radius * np.cos(np.radians(degrees)), centre[1] + radius * np.sin(np.radians(degrees))


def angle(ax: Axes, centre: Point, radius: float, degrees: Point, text: str) -> None:
    ax.add_patch(Arc(centre, 2 * radius, 2 * radius, theta1=degrees[0], theta2=degrees[1], color=INK))
    label(ax, polar(1.35 * radius, sum(degrees) / 2, centre), text)


def plasma(ax: Axes, x: Point, y: Point, *, electrons: int = 0) -> None:
    """A shaded region, with some dots for its electrons."""
    ax.add_patch(Rectangle((x[0], y[0]), x[1] - x[0], y[1] - y[0], color=PLASMA, linewidth=0, zorder=0))
    rng = np.random.default_rng(0)
    ax.plot(rng.uniform(*x, electrons), rng.uniform(*y, electrons), ".", color=BLUE, alpha=0.3, markersize=3, zorder=0)


def dipole(ax: Axes, centre: Point, arm: float, *, degrees: float = 90, feed: float = 0.12) -> None:
    """Two arms and their generator, whose radius is ``feed``."""
    for side in (degrees, degrees + 180):
        line(ax, polar(feed, side, centre), polar(arm, side, centre), linewidth=3.5, solid_capstyle="butt")
    ax.add_patch(Circle(centre, feed, facecolor="white", edgecolor=INK, zorder=3))
    _tilde(ax, complex(*centre), feed)


def _tilde(ax: Axes, centre: complex, radius: float) -> None:
    wave = centre + radius * (1.2 * (_TURNS - 0.5) + 0.25j * np.sin(2 * np.pi * _TURNS))
    ax.plot(wave.real, wave.imag, color=INK, linewidth=1, zorder=4)


def part(
    ax: Axes, kind: Literal["resistor", "coil", "capacitor", "source"], start: Point, end: Point, text: str = ""
) -> None:
    """One part of a circuit, 0.8 long, with its leads. Its text is on the left of the way from start to end."""
    first, last = complex(*start), complex(*end)
    middle, along = (first + last) / 2, 0.4 * (last - first) / abs(last - first)
    path = np.r_[first, middle + along * _PARTS[kind], last]
    ax.plot(path.real, path.imag, color=INK, linewidth=1.3)
    if kind == "source":
        _tilde(ax, middle, 0.28)
    beside = middle + 1.4j * along
    label(ax, (beside.real, beside.imag), text)


def animate(figure: Figure, draw: Callable[[Any], object], frames: Iterable[Any], *, seconds: float = 2.5) -> None:
    """Show a loop as an animated PNG, which needs no kernel and no script. In print it is the first frame."""
    from IPython import display
    from PIL import Image

    pictures = []
    for frame in frames:
        draw(frame)
        figure.canvas.draw()
        figure.set_layout_engine("none")  # or the axes would jump from frame to frame
        pictures.append(Image.fromarray(np.array(figure.canvas.buffer_rgba())).convert("RGB"))  # type: ignore[attr-defined]
    plt.close(figure)
    sample = np.vstack([np.array(x) for x in pictures[::4]])
    colours = Image.fromarray(sample).quantize(64, Image.Quantize.MAXCOVERAGE)
    first, *rest = (picture.quantize(palette=colours, dither=Image.Dither.NONE) for picture in pictures)
    first.save(file := BytesIO(), "PNG", save_all=True, append_images=rest, duration=1000 * seconds / len(pictures))
    display.display(display.Image(file.getvalue()))
