"""MATLAB, which Octave runs too: a package with one file a function."""

from sympy import I, S

from plasmasym.engine.codegen.comments import about_file, about_function
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Body, Language, RecipeBody, folded
from plasmasym.engine.codegen.printer import ExpressionPrinter, templates
from plasmasym.engine.codegen.toolchain import Toolchain

_BUILT_IN = "exp sin cos tan sinh cosh tanh"


class MatlabPrinter(ExpressionPrinter):
    atoms = {I: "1i", S.Pi: "pi", S.EulerGamma: "euler_gamma()", S.true: "true", S.false: "false"} | {
        S.Infinity: "Inf",
        S.NegativeInfinity: "-Inf",
        S.NaN: "NaN",
    }
    _both = templates("", _BUILT_IN, Abs="abs({})")
    # One unphysical element would make a whole array complex, and Octave compares complex numbers by their size.
    real_functions = _both | {"atan": "atan(real({}))", "real_sqrt": "real(sqrt({}))", "real_log": "real(log({}))"}
    real_functions |= {"complex_number": "make_complex({}, {})", "floor": "floor(real({}))", "Mod": "exact_mod({}, {})"}
    complex_functions = _both | {"re": "real({})", "im": "imag({})", "conjugate": "conj({})"}
    complex_functions |= templates("principal_", "sqrt log")
    operators = {"*": ".*", "/": "./", "&&": "&", "||": "|", "!=": "~="}  # noqa: RUF012
    negation = "~{}"

    def number(self, value: float) -> str:
        return repr(value).removesuffix(".0")


def _line(statement: str) -> list[str]:
    return folded(f"    {statement}", " ...")


class Matlab(Language):
    toolchain = Toolchain(
        title="MATLAB",
        variable="OCTAVE",
        programs=("octave-cli", "octave"),
        install="GNU Octave (apt install octave)",
        flags=("--norc", "--no-history", "--no-window-system", "--quiet"),
        sources=("+plasmasym",),
        self_test="plasmasym_self_test.m",
        start=("--eval", "plasmasym_self_test"),
        stand_in="GNU Octave",
    )
    printer, support, finite = MatlabPrinter, "primitives.m", "isfinite"
    remark = "% {}"
    reserved = (
        f"{_BUILT_IN} atan floor abs sqrt log real imag conj complex isfinite zeros size double pi Inf NaN true false "
        "nargin nargout varargin varargout physical blank plasmasym break case catch classdef continue do else elseif "
        "end endfor endfunction endif endswitch endwhile for function global if otherwise parfor persistent "
        "end_try_catch end_unwind_protect endarguments endclassdef endenumeration endevents endmethods endparfor "
        "endproperties endspmd unwind_protect_cleanup return spmd "
        "switch try until unwind_protect while arguments properties methods events enumeration"
    )

    def recipe(self, body: RecipeBody) -> list[str]:
        lines = [
            x
            for symbol, value in body.routine.steps.items()
            for x in _line(f"{body.names[symbol]} = {body.value(symbol, value)};")
        ]
        if body.repeats:
            lines = ["    for k = k:-1:1", *(f"    {line}" for line in lines), "        total = value;", "    end"]
        return [f"function {body.returned} = {body.name}({', '.join(body.arguments)})", *lines, "end"]

    def files(self, interfaces: list[Interface]) -> dict[str, str]:
        return {
            f"+plasmasym/{interface.valid_name if validity else interface.name}.m": self._file(interface, validity)
            for interface in interfaces
            for validity in (False, True)
        }

    def _file(self, interface: Interface, validity: bool) -> str:
        body = Body(self, interface, validity)
        arguments, results = interface.arguments, [body.names[symbol] for symbol in body.results]
        returned = results[0] if len(results) == 1 else f"[{', '.join(results)}]"
        about = [interface.about_validity] if validity else about_function(interface, True)
        head = folded(f"function {returned} = {body.name}({', '.join(arguments)})", " ...")
        head += [f"% {line}".rstrip() for line in (*about, "", *about_file([interface]))]
        lines = body.constant_lines("    {} = {}; % {}")
        for argument, default in interface.defaults.items():
            place = arguments.index(argument) + 1
            lines += _line(f"if nargin < {place}, {argument} = {body.printer.number(default)}; end")
        lines += [f"    {x} = double({x});" for x in arguments]
        lines += _line(f"physical = {' & '.join(self.physical(interface, arguments))};")
        for symbol, value in body.routine.steps.items():
            lines += _line(f"{body.names[symbol]} = {body.value(symbol, value)};")
        nan = "complex(NaN, NaN)" if interface.kind == "complex" else "NaN"
        for x in results:
            lines += _line(f"{x} = physical & {x};" if validity else f"{x} = where(physical, {x}, {nan});")
        return "\n\n".join(["\n".join([*head, *lines, "end"]), *self.primitives("\n".join(lines))]) + "\n"
