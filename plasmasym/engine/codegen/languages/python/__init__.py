"""Python with NumPy alone."""

import keyword
import sys

from sympy import I, S

from plasmasym.engine.codegen.comments import about_file, about_function
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Body, Language, RecipeBody, folded
from plasmasym.engine.codegen.printer import ExpressionPrinter, templates
from plasmasym.engine.codegen.routine import Choice, Kind
from plasmasym.engine.codegen.toolchain import Toolchain

_BUILT_IN = "exp sin cos tan sinh cosh tanh"
_TYPES = {"real": "float", "complex": "complex"}


class PythonPrinter(ExpressionPrinter):
    atoms = {I: "1j", S.Pi: "np.pi", S.EulerGamma: "np.euler_gamma", S.true: "True", S.false: "False"} | {
        S.Infinity: "np.inf",
        S.NegativeInfinity: "-np.inf",
        S.NaN: "np.nan",
    }
    _both = templates("np.", _BUILT_IN, Abs="np.abs({})")
    real_functions = _both | {"atan": "np.arctan({})", "real_sqrt": "np.sqrt({})", "real_log": "np.log({})"}
    real_functions |= {"complex_number": "_make_complex({}, {})", "floor": "np.floor({})", "Mod": "np.mod({}, {})"}
    complex_functions = _both | {"re": "np.real({})", "im": "np.imag({})", "conjugate": "np.conj({})"}
    complex_functions |= templates("_principal_", "sqrt log")
    operators = {"&&": "&", "||": "|"}  # noqa: RUF012
    prefix = "_"
    negation = "np.logical_not({})"

    def choice(self, value: Choice, kind: Kind) -> str:
        return f"np.{super().choice(value, kind)}"


def _docstring(lines: list[str], indent: str) -> str:
    safe = [line.replace("\\", "\\\\").replace('""', '\\"\\"') for line in lines]
    return "\n".join([f'{indent}"""{safe[0]}', *(f"{indent}{line}".rstrip() for line in safe[1:]), f'{indent}"""'])


def _assignment(target: str, value: str) -> list[str]:
    lines = folded(f"    {target} = {value}")
    return lines if len(lines) == 1 else folded(f"    {target}\0=\0({value})")  # no break before the bracket


class Python(Language):
    toolchain = Toolchain(
        title="Python",
        variable="",
        programs=(sys.executable,),
        install="Python",
        flags=("-W", "error"),
        sources=("plasmasym_formulas.py",),
        self_test="plasmasym_self_test.py",
        start=("plasmasym_self_test.py",),
    )
    printer, support, finite = PythonPrinter, "primitives.py.txt", "np.isfinite"
    remark = "# {}"
    reserved = " ".join([*keyword.kwlist, "np namedtuple complex float range physical"])

    def recipe(self, body: RecipeBody) -> list[str]:
        lines = [
            x
            for symbol, value in body.routine.steps.items()
            for x in _assignment(body.names[symbol], body.value(symbol, value))
        ]
        if body.repeats:
            lines = ["    for k in np.arange(k, 0, -1):", *(f"    {line}" for line in lines), "        total = value"]
        arrays = [f"    {x} = np.asarray({x}, dtype={_TYPES[kind]})" for x, kind in body.arguments.items()]
        return [f"def {body.name}({', '.join(body.arguments)}):", *arrays, *lines, f"    return {body.returned}"]

    def files(self, interfaces: list[Interface]) -> dict[str, str]:
        functions = [self._function(interface, validity) for interface in interfaces for validity in (False, True)]
        tuples = [
            f"_{x.name}_results = namedtuple({f'_{x.name}_results'!r}, {list(x.results)!r})"
            for x in interfaces
            if len(x.results) > 1
        ]
        imports = "from collections import namedtuple\n\n" * bool(tuples) + "import numpy as np"
        head = "\n\n".join(filter(None, [_docstring(about_file(interfaces), ""), imports, "\n".join(tuples)]))
        return {
            "plasmasym_formulas.py": "\n\n\n".join([head, *functions, *self.primitives("\n".join(functions))]) + "\n"
        }

    def _function(self, interface: Interface, validity: bool) -> str:
        body = Body(self, interface, validity)
        defaults, arguments = interface.defaults, interface.arguments
        listed = ", ".join(f"{x}={defaults[x]!r}" if x in defaults else x for x in arguments)
        about = [interface.about_validity] if validity else about_function(interface, True)
        lines = ['@np.errstate(all="ignore")  # both sides of each np.where are computed']
        lines += [*folded(f"def {body.name}(*, {listed}):"), _docstring(about, "    ")]
        lines += body.constant_lines("    {} = {}  # {}")
        lines += [f"    {x} = np.asarray({x}, dtype=float)" for x in arguments]
        lines += _assignment("physical", " & ".join(self.physical(interface, arguments)))
        for symbol, value in body.routine.steps.items():
            lines += _assignment(body.names[symbol], body.value(symbol, value))
        nan = "complex(np.nan, np.nan)" if interface.kind == "complex" else "np.nan"
        results = [body.names[symbol] for symbol in body.results]
        if validity:
            return "\n".join([*lines, f"    return physical & {results[0]}"])
        returned = ", ".join(f"np.where(physical, {x}, {nan})[()]" for x in results)
        return "\n".join(
            [*lines, *folded(f"    return {f'_{body.name}_results({returned})' if results[1:] else returned}")]
        )
