"""JavaScript: one ES module for browsers and Node, with its types. A complex number is {re, im}."""

from typing import Any

from sympy import Basic, I, S

from plasmasym.engine.codegen.comments import about_file, about_function
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Body, Language, RecipeBody, folded
from plasmasym.engine.codegen.printer import ExpressionPrinter, templates
from plasmasym.engine.codegen.routine import Choice, Kind
from plasmasym.engine.codegen.toolchain import Toolchain

_COMPLEX = "export interface Complex {\n  re: number;\n  im: number;\n}"


class JavascriptPrinter(ExpressionPrinter):
    """Complex arithmetic is done by calls, which take a real operand as it is, as C's operators do."""

    atoms = {I: "_I", S.Pi: "Math.PI", S.EulerGamma: "_EULER_GAMMA", S.true: "true", S.false: "false"} | {
        S.Infinity: "Infinity",
        S.NegativeInfinity: "-Infinity",
        S.NaN: "NaN",
    }
    real_functions = templates("Math.", "exp sin cos tan sinh cosh tanh atan floor", Abs="Math.abs({})")
    real_functions |= {"real_sqrt": "Math.sqrt({})", "real_log": "Math.log({})", "complex_number": "_complex({}, {})"}
    complex_functions = templates("_", "re im sqrt", Abs="_abs({})")
    operators = {"==": "===", "!=": "!=="}  # noqa: RUF012
    prefix = "_"

    def choice(self, value: Choice, kind: Kind) -> str:
        return f"{self._truth(value.condition)} ? {self.code(value.yes, kind)} : {self.code(value.no, kind)}"

    def _print_Add(self, expr: Basic) -> str:
        if self.routine.kind(expr) == "real":
            return super()._print_Add(expr)
        total, *rest = map(self._print, expr.args)
        for term in rest:
            total = f"_add({total}, {term})"
        return str(total)

    def _print_Mul(self, expr: Basic) -> str:
        if self.routine.kind(expr) == "real":
            return super()._print_Mul(expr)
        below = [x for x in expr.args if x.is_Pow and x.exp == -1]
        total, *rest = [self._print(x) for x in expr.args if x not in below] or ["1.0"]
        for call, factor in [*(("_mul", x) for x in rest), *(("_div", self._print(x.base)) for x in below)]:
            total = f"{call}({total}, {factor})"
        return str(total)

    def _print_Pow(self, expr: Any) -> str:
        if expr.exp == -1 and self.routine.kind(expr) == "complex":
            return f"_div(1.0, {self._print(expr.base)})"
        return super()._print_Pow(expr)

    def _print_Relational(self, expr: Any) -> str:
        if expr.rel_op in ("==", "!=") and "complex" in map(self.routine.kind, expr.args):
            return "!" * (expr.rel_op == "!=") + f"_equal({self._print(expr.lhs)}, {self._print(expr.rhs)})"
        return super()._print_Relational(expr)


def _comment(lines: list[str]) -> str:
    """Nothing in it may close the comment, nor a script element that the module is pasted into."""
    safe = (line.replace("*/", "* /").replace("</", "< /").replace("<!", "< !") for line in lines)
    return "\n".join(["/**", *(f" * {line}".rstrip() for line in safe), " */"])


def _about(interface: Interface, validity: bool) -> str:
    return _comment([interface.about_validity] if validity else about_function(interface, True))


def _statements(body: Body) -> list[str]:
    names = ", ".join(body.names[symbol] for symbol in (*body.variables, *body.results))
    outline = [(0, f"let {names};"), *body.outline(("{} = {};", "if ({}) {{", "}} else if ({}) {{", "} else {", "}"))]
    return [line for depth, statement in outline for line in folded("  " * min(depth + 1, 12) + statement)]


def _declaration(interface: Interface, validity: bool) -> str:
    given = [f"  {x}{'?' * (x in interface.defaults)}: number;" for x in interface.arguments]
    kind = "boolean" if validity else "Complex" if interface.kind == "complex" else "number"
    if interface.results[1:] and not validity:
        kind = "\n".join(["{", *(f"  {x}: {kind};" for x in interface.results), "}"])
    name, optional = interface.valid_name if validity else interface.name, len(interface.defaults) == len(given)
    return "\n".join(
        [_about(interface, validity), f"export function {name}(given{'?' * optional}: {{", *given, f"}}): {kind};"]
    )


class Javascript(Language):
    toolchain = Toolchain(
        title="JavaScript",
        variable="NODE",
        programs=("node", "nodejs"),
        install="Node.js (apt install nodejs)",
        flags=("--throw-deprecation",),
        sources=("plasmasym.mjs", "plasmasym.d.mts"),
        self_test="plasmasym_self_test.mjs",
        start=("plasmasym_self_test.mjs",),
    )
    printer, support, finite, branches = JavascriptPrinter, "primitives.mjs", "Number.isFinite", True
    remark = "// {}"
    reserved = (
        "Math Number Object TypeError Infinity NaN undefined arguments eval await break case catch class const "
        "continue debugger default delete do else enum export extends false finally for function if implements import "
        "in instanceof interface let new null package private protected public return static super switch this throw "
        "true try typeof var void while with yield "
        "then constructor toString toLocaleString valueOf hasOwnProperty isPrototypeOf propertyIsEnumerable"
    )

    def recipe(self, body: RecipeBody) -> list[str]:
        lines = _statements(body)
        if body.repeats:
            lines = ["  for (; k > 0; k--) {", *(f"  {line}" for line in lines), "    total = value;", "  }"]
        return [f"function {body.name}({', '.join(body.arguments)}) {{", *lines, f"  return {body.returned};", "}"]

    def files(self, interfaces: list[Interface]) -> dict[str, str]:
        pairs, head = (
            [(x, validity) for x in interfaces for validity in (False, True)],
            _comment(about_file(interfaces)),
        )
        functions = [self._function(*pair) for pair in pairs]
        described = [f"{_about(*pair)}\n{function}" for pair, function in zip(pairs, functions, strict=True)]
        return {
            "plasmasym.mjs": "\n\n".join([head, *self.primitives("\n".join(functions)), *described]) + "\n",
            "plasmasym.d.mts": "\n\n".join([head, _COMPLEX, *(_declaration(*pair) for pair in pairs)]) + "\n",
        }

    def _function(self, interface: Interface, validity: bool) -> str:
        body, defaults = Body(self, interface, validity), interface.defaults
        listed = ", ".join(f"{x}\0=\0{defaults[x]!r}" if x in defaults else x for x in interface.arguments)
        names = [body.names[symbol] for symbol in body.results]
        complex_valued = interface.kind == "complex" and not validity

        def returned(indent: str, values: list[str]) -> list[str]:
            named = ", ".join(x if x == value else f"{x}:\0{value}" for x, value in zip(names, values, strict=True))
            return folded(f"{indent}return\0{f'{{ {named} }}' if names[1:] else values[0]};")

        nan = "false" if validity else "_complex(NaN, NaN)" if complex_valued else "NaN"
        lines = folded(f"export function {body.name}({{ {listed}, ..._others }} = {{}}) {{")
        lines += folded(f'  _check("{body.name}", {{ {", ".join(interface.arguments)} }}, _others);')
        lines += body.constant_lines("  const {} = {}; // {}")
        lines += folded(f"  if (!({' && '.join(self.physical(interface, interface.arguments))})) {{")
        lines += [*returned("    ", [nan] * len(names)), "  }", *_statements(body)]
        return "\n".join([*lines, *returned("  ", [f"_result({x})" if complex_valued else x for x in names]), "}"])
