"""A live figure on a page: its steps as exported JavaScript, and its solvers as grids over the sliders."""

from base64 import b64encode
from dataclasses import asdict
from functools import partial
from html import escape
from math import prod
from pathlib import Path
from typing import Any

import numpy as np

from plasmasym.engine.numerics.formula import Formula
from plasmasym.pages import scripts
from plasmasym.plots.live import LiveFigure, live, names
from plasmasym.plots.live.sheet import Step

_SHARED = ("live.css", "plot.js", "map.js", "live.js")
MAX_BYTES = 600_000  # of one figure's script, which leaves its page under 1 MB


def write_assets(static_folder: str | Path) -> None:
    """Write what every live figure needs into ``static_folder/live``."""
    scripts.write(static_folder, _SHARED, {f"figures/{name}.js": partial(script, live(name)) for name in names()})


def embed(name: str, static_url: str) -> str:
    """The HTML of one figure. ``static_url`` is the way from its page to the static folder."""
    figure = live(name)
    sliders = [
        f'<label><span>{escape(x.label)}</span><input type="range" name="{key}" min="{x.low}" max="{x.high}"'
        f' step="{x.step}" value="{x.start}" aria-label="{escape(x.label)}" autocomplete="off">'
        f'<span class="readout" aria-hidden="true">{escape(x.readout(x.start))}</span></label>'
        for key, x in figure.controls.items()
    ]
    return "\n".join(
        [
            f'<div class="live" data-live="{name}">',
            f'<div class="panels" role="img" aria-label="{escape(figure.alt)}"></div>',
            f"<noscript>This figure needs JavaScript. {escape(figure.alt)}</noscript>",
            f'<div class="setting">{escape(figure.setting)}</div>',
            f'<div class="controls">{"".join(sliders)}</div>',
            scripts.tags(static_url, [*_SHARED, f"figures/{name}.js"]),
            "</div>",
        ]
    )


def formulas(figure: LiveFigure) -> dict[str, Formula[Any]]:
    """What the page evaluates, by the first name that each step writes. An expression gets the range that it meets."""
    steps = [step for step in _steps(figure) if step.kind in ("formula", "expression")]
    read = [name for step in steps if step.kind == "expression" for name in step.reads]
    known = figure.sheet.run(_crossed({key: [x.low, x.start, x.high] for key, x in figure.controls.items()}), read)

    def own(step: Step) -> Formula[Any]:
        ranges = {}
        for name in step.reads:
            low, high = float(np.nanmin(known[name])), float(np.nanmax(known[name]))
            ranges[name] = (low, high) if low < high else (low - (abs(low) or 1) / 8, high + (abs(high) or 1) / 8)
        return Formula(step.source, ranges, name=f"{figure.name}_{step.writes[0]}")

    return {step.writes[0]: step.source if step.kind == "formula" else own(step) for step in steps}


def script(figure: LiveFigure) -> str:
    by_step = formulas(figure)
    distinct = list({x.name: x for x in by_step.values()}.values())
    interfaces = {x.formula.name: x for x in scripts.JAVASCRIPT.interfaces(distinct)}
    steps = []
    for step in _steps(figure):
        noted: dict[str, Any] = {"kind": step.kind, "inputs": step.inputs, "outputs": step.outputs}
        if step.kind == "ramp":
            noted["shape"] = step.source
        elif step.kind == "solved":
            noted |= _grids(figure, step)
        elif formula := by_step.get(step.writes[0]):
            seen = interfaces[formula.name]
            spelt = dict(zip(formula.parameters, seen.arguments, strict=True))
            inputs = {spelt[key]: x for key, x in step.inputs.items()}
            noted |= {"kind": "formula", "name": seen.name, "inputs": inputs, "results": seen.results}
        steps.append(noted)
    readouts = {key: [(value, x.readout(value)) for value in x.positions] for key, x in figure.controls.items()}
    data = {"name": figure.name, "controls": readouts, "steps": steps, "panels": list(map(asdict, figure.panels))}
    text = scripts.call("live", data, scripts.classic(scripts.exported(distinct)) if distinct else "{}")
    if len(text) > MAX_BYTES:
        raise ValueError(
            f"the live figure {figure.name} takes {len(text):,} bytes, and the limit is {MAX_BYTES:,}:"
            " give its solver fewer points, or its sliders longer steps."
        )
    return text


def _steps(figure: LiveFigure) -> list[Step]:
    return figure.sheet.needed(figure.drawn, past_solvers=False)


def _crossed(values: dict[str, list[float]]) -> dict[str, Any]:
    """Each control along an axis of its own, with the last axis left for the curve."""
    return {key: x[..., None] for key, x in zip(values, np.ix_(*values.values()), strict=True)}


def _grids(figure: LiveFigure, step: Step) -> dict[str, Any]:
    """A solver's results for every position of the sliders that matter. Positions that ask the same share a row."""
    read = {name for earlier in figure.sheet.needed(step.writes) for name in earlier.reads}
    positions = {key: x.positions for key, x in figure.controls.items() if key in read}
    known, shape = figure.sheet.run(_crossed(positions), step.reads), tuple(map(len, positions.values()))
    moving = {
        name: np.broadcast_to(known[name], (*shape, known[name].shape[-1])).reshape(prod(shape), -1)
        for name in step.reads
        if np.ndim(known[name]) > 1
    }
    fractions, powers = np.frexp(np.hstack([np.zeros((prod(shape), 1)), *moving.values()]))
    _, first, rows = np.unique(np.hstack([fractions.round(12), powers]), True, True, axis=0)
    found = step.applied(known | {name: values[first] for name, values in moving.items()})
    grids = [_packed(np.atleast_2d(found[name]), len(first)) for name in step.writes]
    return {"inputs": {key: key for key in positions}, "rows": rows.ravel().tolist(), "grids": grids}


def _packed(values: Any, rows: int) -> dict[str, Any]:
    """In single precision, with equal columns sent once."""
    values = np.broadcast_to(values, (rows, values.shape[-1]))
    scale = 2.0 ** np.frexp(np.max(abs(values), where=np.isfinite(values), initial=0))[1]  # or 1e-50 would be 0
    distinct, columns = np.unique((values / scale).astype("<f4"), axis=1, return_inverse=True)
    numbers = b64encode(distinct.tobytes()).decode()
    return {"width": distinct.shape[1], "columns": columns.ravel().tolist(), "scale": scale, "numbers": numbers}
