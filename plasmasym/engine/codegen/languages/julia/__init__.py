"""Julia: one module of scalar functions, which needs no package."""

import re

from sympy import I, S

from plasmasym.engine.codegen.comments import about_file, about_function
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Body, Language, RecipeBody, folded
from plasmasym.engine.codegen.printer import ExpressionPrinter, templates
from plasmasym.engine.codegen.routine import Choice, Kind
from plasmasym.engine.codegen.toolchain import Toolchain

_BUILT_IN = "exp sin cos tan sinh cosh tanh"


class JuliaPrinter(ExpressionPrinter):
    atoms = {I: "_I", S.Pi: "_PI", S.EulerGamma: "_EULER_GAMMA", S.true: "true", S.false: "false"} | {
        S.Infinity: "Inf",
        S.NegativeInfinity: "-Inf",
        S.NaN: "NaN",
    }
    _both = templates("", _BUILT_IN, Abs="abs({})") | templates("_", "sin cos tan")  # Julia's throw at infinity
    real_functions = _both | templates("", "atan floor", complex_number="complex({}, {})", Mod="mod({}, {})")
    complex_functions = _both | templates("_", "sinh cosh tanh") | templates("_principal_", "sqrt log")
    complex_functions |= {"re": "real({})", "im": "imag({})", "conjugate": "conj({})"}
    prefix = "_"
    to_complex, widens = "complex({})", True

    def choice(self, value: Choice, kind: Kind) -> str:
        return f"{self._truth(value.condition)} ? {self.code(value.yes, kind)} : {self.code(value.no, kind)}"


def _bracketed(statement: re.Match[str]) -> str:
    return statement[1] + "\0=" * bool(statement[2]) + f"\0({statement[3]})"


def _line(depth: int, statement: str) -> list[str]:
    """Outside brackets, the end of a line would end the statement."""
    indent = "    " * min(depth, 12)
    lines = folded(indent + statement)
    return lines if len(lines) == 1 else folded(indent + re.sub(r"^(\w+)( =)? (.*)", _bracketed, statement))


def _statements(body: Body) -> list[str]:
    outline = body.outline(("{} = {}", "if {}", "elseif {}", "else", "end"))
    return [line for depth, statement in outline for line in _line(depth + 1, statement)]


def _docstring(lines: list[str]) -> str:
    return "\n".join(['"""', *(re.sub(r'[\\"$]', r"\\\g<0>", line) for line in lines), '"""'])


class Julia(Language):
    toolchain = Toolchain(
        title="Julia",
        variable="JULIA",
        programs=("julia",),
        install="Julia (from julialang.org or conda-forge)",
        flags=("--startup-file=no", "--depwarn=error"),
        sources=("PlasmaSym.jl",),
        self_test="plasmasym_self_test.jl",
        start=("plasmasym_self_test.jl",),
    )
    printer, support, finite, branches = JuliaPrinter, "primitives.jl", "isfinite", True
    remark = "# {}"
    reserved = (
        f"{_BUILT_IN} atan floor mod abs sqrt log real imag conj complex isfinite isinf Float64 ComplexF64 Inf NaN "
        "PlasmaSym Base Core Main eval include ccall cglobal baremodule begin break catch const continue do else "
        "elseif end export false finally for function global if import in isa let local macro module public quote "
        "return struct true try using where while"
    )

    def recipe(self, body: RecipeBody) -> list[str]:
        lines = _statements(body)
        if body.repeats:
            lines = [
                "    while k > 0",
                *(f"    {line}" for line in lines),
                "        total, k = value, k - 1",
                "    end",
            ]
        return [f"function {body.name}({', '.join(body.arguments)})", *lines, f"    return {body.returned}", "end"]

    def files(self, interfaces: list[Interface]) -> dict[str, str]:
        functions = [self._function(interface, validity) for interface in interfaces for validity in (False, True)]
        head = "\n".join([*(f"# {line}" for line in about_file(interfaces)), "module PlasmaSym"])
        public = "\n".join(f"export {x.name}, {x.valid_name}" for x in interfaces)
        return {
            "PlasmaSym.jl": "\n\n".join([head, public, *self.primitives("\n".join(functions)), *functions, "end\n"])
        }

    def _function(self, interface: Interface, validity: bool) -> str:
        body, defaults = Body(self, interface, validity), interface.defaults
        listed = ", ".join(f"{x}={defaults[x]!r}" if x in defaults else x for x in interface.arguments)
        names = [body.names[symbol] for symbol in body.results]
        nan = "false" if validity else "complex(NaN, NaN)" if interface.kind == "complex" else "NaN"

        def returned(depth: int, values: list[str]) -> list[str]:
            named = ", ".join(f"{name}={value}" for name, value in zip(names, values, strict=True))
            return folded(f"{'    ' * depth}return\0{f'({named})' if names[1:] else values[0]}")

        lines = [f"function {body.name} end  # a new function, not a type's constructor"] * body.name[0].isupper()
        lines += [_docstring([interface.about_validity] if validity else about_function(interface, True))]
        lines += [*folded(f"function\0{body.name}(; {listed})"), *body.constant_lines("    {} = {}  # {}")]
        lines += [f"    {x} = Float64({x})" for x in interface.arguments]
        lines += _line(1, f"if !({' && '.join(self.physical(interface, interface.arguments))})")
        lines += [*returned(2, [nan] * len(names)), "    end", *_statements(body)]
        return "\n".join([*lines, *returned(1, names), "end"])
