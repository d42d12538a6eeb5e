"""Fortran 2008: one module of elemental procedures."""

import re
from dataclasses import replace
from typing import Any

from sympy import I, S

from plasmasym.engine.codegen.comments import about_file, about_function
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Body, Language, RecipeBody, folded
from plasmasym.engine.codegen.printer import ExpressionPrinter, templates
from plasmasym.engine.codegen.routine import Choice, Kind
from plasmasym.engine.codegen.toolchain import WARNINGS, Toolchain

_BUILT_IN = "exp sin cos tan sinh cosh tanh"
_TYPES = {"real": "real(real64)", "complex": "complex(real64)", "logical": "logical"}


class FortranPrinter(ExpressionPrinter):
    atoms = {I: "imaginary_unit", S.Pi: "pi", S.EulerGamma: "euler_gamma", S.true: ".true.", S.false: ".false."} | {
        S.Infinity: "infinity()",
        S.NegativeInfinity: "-infinity()",
        S.NaN: "not_a_number()",
    }
    real_functions = templates(
        "",
        f"{_BUILT_IN} atan",
        Abs="abs({})",
        real_sqrt="sqrt({})",
        real_log="log({})",
        floor="rounded_down({})",
        Mod="real_modulo({}, {})",
        complex_number="cmplx({}, {}, real64)",
    )
    complex_functions = templates("", _BUILT_IN, Abs="abs({})", re="real({})", im="aimag({})", conjugate="conjg({})")
    complex_functions |= templates("principal_", "sqrt log")
    operators = {"&&": ".and.", "||": ".or."}  # noqa: RUF012
    negation = ".not. {}"
    to_complex = "cmplx({}, kind=real64)"

    def number(self, value: float) -> str:
        return f"{value!r}_real64"

    def choice(self, value: Choice, kind: Kind) -> str:
        return f"merge({self.code(value.yes, kind)}, {self.code(value.no, kind)}, {self.code(value.condition)})"

    def _print_exp(self, expr: Any) -> str:
        """A compiler refuses a constant that underflows or overflows, such as exp(-800)."""
        (power,) = expr.args
        if power.is_Rational and abs(power) > 700:
            return f"exp(at_run_time({self.code(power)}))"
        return self._print_Function(expr)

    def _print_Relational(self, expr: Any) -> str:
        if expr.rel_op not in ("==", "!="):
            return super()._print_Relational(expr)
        gap = self.code(expr.lhs) if expr.rhs == 0 else f"{self.code(expr.lhs)} - {self._tight(expr.rhs)}"
        return f"abs({gap}) <= 0" if expr.rel_op == "==" else f"abs({gap}) > 0"  # compilers warn of == on reals


def _line(depth: int, statement: str) -> list[str]:
    """No line may pass 132 characters. An & on both sides of a break lets it fall anywhere, even inside a name."""
    lines = folded("  " * min(depth, 12) + statement, " &")
    for place, line in enumerate(lines):
        if len(line) > 132:
            lines[place] = "&\n&".join(re.findall(".{1,120}(?: &$)?", line))
    return lines


def _comment(depth: int, lines: list[str]) -> list[str]:
    return [f"{'  ' * depth}! {line}".rstrip() for line in lines]


def _statements(body: Body, indent: int = 2) -> list[str]:
    outline = body.outline(("{} = {}", "if ({}) then", "else if ({}) then", "else", "end if"))
    return [line for depth, statement in outline for line in _line(depth + indent, statement)]


def _declaration(attributes: str, names: list[str]) -> list[str]:
    batches = (names[start : start + 100] for start in range(0, len(names), 100))  # a statement has at most 255 lines
    return [line for batch in batches for line in _line(2, f"{attributes} :: {', '.join(batch)}")]


class Fortran(Language):
    toolchain = Toolchain(
        title="Fortran",
        variable="FC",
        programs=("gfortran",),
        install="gfortran (apt install gfortran)",
        flags=("-std=f2008", *WARNINGS),
        sources=("plasmasym.f90",),
        self_test="plasmasym_self_test.f90",
        empty_program="program empty\nend program empty\n",
    )
    printer, support, finite, ignores_case, branches = FortranPrinter, "primitives.f90", "ieee_is_finite", True, True
    remark = "  ! {}"
    reserved = (
        f"{_BUILT_IN} atan abs sqrt log real aimag conjg cmplx merge present real64 plasmasym huge tiny gamma erf "
        "ieee_is_finite ieee_value ieee_quiet_nan ieee_positive_inf ieee_arithmetic iso_fortran_env "
        "if then else end do function subroutine module program result return complex logical integer kind "
        "float dble int nint len trim char ichar scan verify adjustl bit_size ceiling digits exponent fraction "
        "matmul transpose pack unpack maxval minval modulo nearest precision radix repeat reshape transfer "
        "acos asin atan2 acosh asinh atanh log10 erfc log_gamma bessel_j0 bessel_j1 aint anint not iand ior ieor "
        "sum product min max mod sign index size shape range scale spread count all any dim floor norm2 hypot time"
    )

    def recipe(self, body: RecipeBody) -> list[str]:
        lines = _line(1, f"pure function {body.name}({', '.join(body.arguments)}) result(value)")
        for kind, declared in _TYPES.items():
            lines += _declaration(f"{declared}, value", [x for x, own in body.arguments.items() if own == kind])
            variables = (*body.variables, *body.results)
            lines += _declaration(declared, [body.names[x] for x in variables if body.routine.kinds[x] == kind])
        steps = _statements(body, 2 + body.repeats)
        if body.repeats:
            steps = [
                "    do while (k > 0)",
                *steps,
                "      total = value",
                "      k = k - 1",
                "    end do",
                "    value = total",
            ]
        return [*lines, *steps, f"  end function {body.name}"]

    def files(self, interfaces: list[Interface]) -> dict[str, str]:
        # A procedure cannot hide an intrinsic of Fortran 2008 without a warning, but a generic name may extend it.
        intrinsics = self.resource("intrinsics.txt").split()
        scope = self.names(*(name for x in interfaces for name in (x.name, x.valid_name, *x.arguments, *x.results)))
        hidden = {x.name: scope.new(f"{x.name}_formula") for x in interfaces if x.name.lower() in intrinsics}
        renamed = [replace(x, name=hidden.get(x.name, x.name)) for x in interfaces]
        procedures = [[self._procedure(interface, validity) for validity in (False, True)] for interface in renamed]
        primitives = self.primitives("\n".join(text for pair in procedures for text in pair))
        constants = [text for text in primitives if "parameter ::" in text]
        head = [
            *_comment(0, about_file(interfaces)),
            "module plasmasym",
            "  use, intrinsic :: iso_fortran_env, only: real64",
            "  use, intrinsic :: ieee_arithmetic, only: ieee_is_finite, ieee_positive_inf, ieee_quiet_nan, ieee_value",
            "  implicit none",
            "  private",
            *(line for x in interfaces for line in _line(1, f"public :: {x.name}, {x.valid_name}")),
            *(f"  interface {x}\n    module procedure {own}\n  end interface {x}" for x, own in hidden.items()),
            *constants,
        ]
        parts = ["\n".join(head), "contains"]
        for interface, (function, twin) in zip(interfaces, procedures, strict=True):
            parts += ["\n".join([*_comment(1, about_function(interface, defaults=True)), function]), twin]
        parts += [text for text in primitives if text not in constants]
        return {"plasmasym.f90": "\n\n".join([*parts, "end module plasmasym\n"])}

    def _procedure(self, interface: Interface, validity: bool) -> str:
        body = Body(self, interface, validity)
        results = [body.names[symbol] for symbol in body.results]
        kind, word = body.routine.kinds[body.results[0]], "subroutine" if len(results) > 1 else "function"
        # An optional argument may be absent, so the body reads a copy.
        copies = {argument: body.scope.new(f"{argument}_value") for argument in interface.defaults}
        body.names |= {symbol: copies[known] for symbol, known in body.names.items() if known in copies}
        listed = ", ".join([*interface.arguments, *results * (len(results) > 1)])
        lines = _line(1, f"elemental {word} {body.name}({listed})" + f" result({results[0]})" * (len(results) == 1))
        lines += _declaration("real(real64), intent(in)", [x for x in interface.arguments if x not in copies])
        lines += _declaration("real(real64), intent(in), optional", list(copies))
        lines += _declaration(_TYPES[kind] + ", intent(out)" * (len(results) > 1), results)
        lines += body.constant_lines("    real(real64), parameter :: {} = {}  ! {}")
        for local, declared in _TYPES.items():
            variables = [body.names[symbol] for symbol in body.variables if body.routine.kinds[symbol] == local]
            lines += _declaration(declared, [*copies.values()] * (local == "real") + variables)
        lines.append("")
        for argument, default in interface.defaults.items():
            lines += _line(2, f"{copies[argument]} = {body.printer.number(default)}")
            lines += _line(2, f"if (present({argument})) {copies[argument]} = {argument}")
        tests = " .and. ".join(self.physical(interface, [copies.get(x, x) for x in interface.arguments]))
        nan = {"logical": ".false.", "real": "{0}", "complex": "cmplx({0}, {0}, real64)"}[kind].format("not_a_number()")
        lines += _line(2, f"if (.not. ({tests or '.true.'})) then")
        lines += [*(line for x in results for line in _line(3, f"{x} = {nan}")), "      return", "    end if"]
        return "\n".join([*lines, *_statements(body), f"  end {word} {body.name}"])
