"""A run of the self-test, as JSON and as a page for a reviewer. Neither has a date or a local path."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from hashlib import sha256
from importlib.resources import files as resources
from math import isfinite
from typing import Any

from jinja2 import Environment, StrictUndefined

from plasmasym import __version__
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.losses import losses
from plasmasym.engine.codegen.toolchain import Toolchain
from plasmasym.engine.codegen.verification import Check, Run
from plasmasym.engine.numerics.formula import Formula

FILES = ("verification.json", "verification.html")


def pages(
    lang: str, formulas: Sequence[Formula[Any]], files: Mapping[str, str], run: Run, paper: str = ""
) -> dict[str, str]:
    """The text of each of FILES. ``paper`` is what the formulas' equation numbers refer to."""
    tools, checks = LANGUAGES[lang].toolchain, {check.name: check for check in run.checks}
    document = {
        "version": __version__,
        "language": lang,
        "status": run.status,
        "reason": run.reason,
        "compiler": run.compiler,
        "flags": run.flags,
        "notes": run.notes,
        "shown": shown(tools, run),
        "not_shown": not_shown(tools, run),
        "formulas": [_entry(formula, checks.get(formula.name)) for formula in formulas],
        "files": {name: sha256(text.encode()).hexdigest() for name, text in sorted(files.items())},
    }
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(error=error)
    template = environment.from_string(resources(__package__).joinpath("report.html").read_text("utf-8"))
    texts = (
        json.dumps(_finite(document), indent=2, allow_nan=False),
        template.render(document, tools=tools, paper=paper),
    )
    return {name: text + "\n" for name, text in zip(FILES, texts, strict=True)}


def shown(tools: Toolchain, run: Run) -> list[str]:
    if run.status != "verified":
        return []
    tool = f"run in {tools.stand_in}" if tools.stand_in else "built and run as stated here"
    return [
        f"The code, {tool}, matches each formula: at every point compared it is within the tolerance of a value "
        "computed at 50 digits."
    ]


def not_shown(tools: Toolchain, run: Run) -> list[str]:
    limits = [
        "That the physics is right, or that a formula's assumptions hold in your case.",
        "That other compilers, libraries or flags give the same result. Flags such as -ffast-math change complex "
        "division and the handling of NaN. Run the self-test with your own.",
        "That the code is right outside the stated ranges, or at every point between those tested.",
    ]
    if tools.stand_in:
        limits.insert(0, f"That the code works in {tools.title} itself: this check uses {tools.stand_in}.")
    if run.status != "verified":
        limits.insert(0, "That the code matches the formulas.")
    return limits


def outcome(check: Check | None) -> str:
    return "not run" if check is None else "passed" if check.passed else "failed"


def error(size: float) -> str:
    return "no number" if not isfinite(size) else f"{size:.1e}" if size else "0"


def _entry(formula: Formula[Any], check: Check | None) -> dict[str, Any]:
    return {
        "name": formula.name,
        "summary": formula.summary,
        "equations": formula.equations,
        "units": {name: parameter.unit for name, parameter in formula.parameters.items()},
        "status": outcome(check),
        "lost_digits": [{**asdict(loss), "sentence": loss.sentence} for loss in losses(formula)],
        **(asdict(check) if check else {}),
    }


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity, so they are null."""
    if isinstance(value, dict):
        return {key: _finite(x) for key, x in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(x) for x in value]
    return None if isinstance(value, float) and not isfinite(value) else value
