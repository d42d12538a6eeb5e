"""The self-test in each language, from its template."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from jinja2 import Environment, StrictUndefined

from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.languages.c.arrays import array_name
from plasmasym.engine.codegen.verification import vectors
from plasmasym.engine.codegen.verification.reference import ANY_FINITE, STRICT, UNDERFLOW, compared


def self_test(lang: str, formulas: Sequence[Any], progress: Callable[[str], None] | None = None) -> dict[str, str]:
    """The vectors and the self-test, by relative path. ``progress`` gets each formula's name as its work starts."""
    if not formulas:
        raise ValueError("there is no formula to test.")
    name = LANGUAGES[lang].toolchain.self_test
    for formula in formulas:
        if progress:
            progress(formula.name)
        vectors.vectors(formula)
    return {vectors.FILE: vectors.text(formulas), name: rendered(name, lang, formulas)}


def rendered(template: str, lang: str, formulas: Sequence[Any]) -> str:
    """Only numbers and the language's own safe names go into a template."""
    language = LANGUAGES[lang]
    interfaces = language.interfaces(formulas)
    environment = Environment(
        undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    return environment.from_string(language.resource(f"{template}.jinja")).render(
        formulas=[_described(x) | {"array_name": array_name(x, interfaces)} for x in interfaces],
        file=vectors.FILE,
        count=vectors.count(formulas),
        flags=" ".join(language.toolchain.flags),
        strict=STRICT,
        any_finite=ANY_FINITE,
        underflow=UNDERFLOW,
    )


def _described(interface: Any) -> dict[str, Any]:
    formula = interface.formula
    found = vectors.vectors(formula)
    example = np.argmax(compared(found.allowances).all(axis=1) & (found.valid >= 0))
    return {
        "name": interface.name,
        "valid_name": interface.valid_name,
        "arguments": list(interface.arguments),
        "required": [
            name
            for name, own in zip(interface.arguments, formula.parameters, strict=True)
            if own not in formula.defaults
        ],
        "results": len(formula.results),
        "result_names": list(interface.results),
        "complex": formula.complex_valued,
        "rows": len(found.arguments),
        "example": found.table[example].tolist(),
    }
