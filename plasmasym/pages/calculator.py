"""The calculator: one script that lists the catalogue, and one for each formula, loaded when it is chosen."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Any

from sympy import S, Symbol

from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.presets import PRESETS
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.notation import unit_text
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.formula import ClosedForm
from plasmasym.engine.numerics.own import OwnResult
from plasmasym.engine.numerics.parameters import Parameter, Share
from plasmasym.engine.numerics.parts import FINITE
from plasmasym.engine.numerics.program import Program
from plasmasym.pages import scripts
from plasmasym.pages.calls import CALLERS
from plasmasym.pages.unit_table import unit_table

_SHARED = ("live.css", "calculator.css", "plot.js", "quantities.js", "results.js", "calculator.js")

# What the fields hold until something is typed. The first change under which the fewest assumptions fail is made.
_EXAMPLE = {"frequency": "5 MHz", "density": "1e11 m^-3", "temperature": "1500 K", "magnetic_field": "50 µT"}
_EXAMPLE |= {"arm_length": "1 m", "effective_length": "1 m", "radius": "1 mm", "spacing": "10 m", "z": "0.5 m"}
_EXAMPLE |= {"r": "100 m", "theta": "45 deg", "field_angle": "45 deg", "wavenumber": "20 m^-1", "kappa": "4"}
_EXAMPLE |= {"ion_mass": "O+", "sheath_thickness": "1 cm", "separation": "1 m"}
_CHANGES = [{}, {"frequency": "3 MHz", "effective_length": "1 cm"}, {"frequency": "1 MHz"}, {"frequency": "500 kHz"}]
_FIELDS = {"E_x": "1 mV/m", "H_y": "1 µA/m"}  # or an energy would start at 0


def write_assets(static_folder: str | Path) -> None:
    """Write what the calculator needs into ``static_folder/live``."""
    scripts.write(static_folder, _SHARED, _makers())


def embed(static_url: str) -> str:
    """The calculator's HTML. Its page opens at a formula if its address ends in ``?formula=NAME``."""
    form = files(__package__).joinpath("static", "calculator.html").read_text("utf-8")
    return form.replace("<!-- scripts -->", scripts.tags(static_url, [*_SHARED, "catalogue.js"])).strip()


class _Condition(ClosedForm[Any]):
    """One tested assumption, as a formula with no other. A formula's own exported twin only says if all hold."""

    expressions: Any = {}  # noqa: RUF012
    definitions: Any = {}  # noqa: RUF012

    def __init__(self, formula: Evaluator[Any], place: int) -> None:
        self._tests, self._place, self.catalogue = formula.validity_program, place, formula.catalogue
        result = OwnResult("nothing", Symbol("nothing"))
        super().__init__(f"assumption_{place}", "An assumption.", formula.parameters, {}, [result], None, [], False)

    @property
    def program(self) -> Program:
        return Program(self._tests.arguments, (), (S.Zero,))

    @property
    def validity_program(self) -> Program:
        return Program(self._tests.arguments, self._tests.assignments, (self._tests.outputs[self._place],))


def _makers() -> dict[str, Callable[[], str]]:
    formulas = {f"formulas/{name}.js": partial(_script, formula) for name, formula in CATALOGUE.formulas.items()}
    return {"catalogue.js": _catalogue, **formulas}


def _script(formula: Any) -> str:
    code = {}
    for key, caller in CALLERS.items():
        (seen,) = LANGUAGES[key].interfaces([formula])
        code[key] = {"call": "\n".join(caller.program(seen)), "files": LANGUAGES[key].sources([formula])}
    (seen,) = scripts.JAVASCRIPT.interfaces([formula])
    data = {"name": formula.name, "code": code, "called": seen.name, "takes": seen.arguments, "gives": seen.results}
    values = scripts.classic(code["javascript"]["files"]["plasmasym.mjs"])  # type: ignore[index]
    tested = [_Condition(formula, place) for place in range(len(formula.validity_program.outputs))]
    return scripts.call("formula", data, values, scripts.classic(scripts.exported(tested)) if tested else "{}")


def _catalogue() -> str:
    evaluators = CATALOGUE.evaluators
    parameters = {name: x for evaluator in evaluators.values() for name, x in evaluator.parameters.items()}
    presets = {
        key: {name: f"{x:g} {parameters[name].unit}" for name, x in vars(plasma).items() if name in parameters}
        for key, plasma in PRESETS.items()
    }
    data = {
        "formulas": {name: _about(evaluator) for name, evaluator in evaluators.items()},
        "parameters": {name: _parameter(x) for name, x in parameters.items()},
        "units": {x.unit: unit_table(x.unit) for x in parameters.values()},
        "presets": {key: {"about": PRESETS[key].description, "values": x} for key, x in presets.items()},
        "languages": {
            key: {"title": LANGUAGES[key].toolchain.title, "infinity": x.infinity, "exponent": x.exponent}
            for key, x in CALLERS.items()
        },
        "examples": [_FIELDS | change for change in _CHANGES],
        "finite": FINITE,
    }
    return scripts.call("calculator", data)


def _about(evaluator: Evaluator[Any]) -> dict[str, Any]:
    defaults = {
        name: vars(x) | {"text": repr(x)} if isinstance(x, Share) else x for name, x in evaluator.defaults.items()
    }
    return {
        "kind": evaluator.kind,
        "description": " ".join(evaluator.description.split()),
        "arguments": list(evaluator.parameters),
        "defaults": defaults,
        "results": [
            {"name": x.meaning if x.name == "value" else x.name, "unit": unit_text(x.unit)} for x in evaluator.results
        ],
        "tested": [x.text for x in evaluator.assumptions if x.condition is not None],
        "untested": [x.text for x in evaluator.assumptions if x.condition is None],
    }


def _parameter(parameter: Parameter) -> dict[str, Any]:
    low, high = parameter.typical
    return {
        "name": parameter.name,
        "help": parameter.help,
        "unit": parameter.unit,
        "shown": unit_text(parameter.unit),
        "domain": parameter.domain,
        "bounds": parameter.bounds,
        "named": [(name, float(value)) for name, value in parameter.named],
        "typical": parameter.typical,
        "example": _EXAMPLE.get(parameter.name, f"{(low * high) ** 0.5 if low > 0 else high / 2:.1g}"),
    }
