"""C99, with a header that C++ can include."""

import re
from hashlib import sha256

from sympy import Basic, I, S
from sympy.printing.c import C99CodePrinter
from sympy.printing.cxx import CXX17CodePrinter

from plasmasym.engine.codegen.branches import Assign, If
from plasmasym.engine.codegen.comments import about_file, about_function, wrapped
from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Body, Language, RecipeBody, folded
from plasmasym.engine.codegen.languages.c import arrays
from plasmasym.engine.codegen.printer import ExpressionPrinter, templates
from plasmasym.engine.codegen.routine import Choice, Kind
from plasmasym.engine.codegen.toolchain import WARNINGS, Toolchain

_BUILT_IN = "exp sin cos tan sinh cosh tanh"
_TYPES = {"real": "double", "complex": "double complex", "logical": "int"}
_HEADER = """/*
 * In C this header includes <complex.h>, which defines the macros I and complex. To leave it out, define
 * PLASMASYM_NO_COMPLEX_H first. MSVC's C has no double complex: build plasmasym.c with gcc from MinGW-w64.
 */
#ifndef {guard}
#define {guard}

#include <stddef.h>

#ifdef __cplusplus
#include <complex>
typedef std::complex<double> plasmasym_complex; /* laid out as C's double complex */
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
#endif
extern "C" {{
#else
#ifndef PLASMASYM_NO_COMPLEX_H
#include <complex.h>
#endif
#if !defined(PLASMASYM_COMPLEX_DEFINED) && !defined(PLASMASYM_H) /* by the header of another export */
#define PLASMASYM_COMPLEX_DEFINED
typedef double _Complex plasmasym_complex;
#endif
#endif"""
_FOOTER = """#ifdef __cplusplus
}
#ifdef __clang__
#pragma clang diagnostic pop
#endif
#endif

#endif
"""


class CPrinter(ExpressionPrinter):
    atoms = {I: "I", S.Pi: "PI", S.EulerGamma: "EULER_GAMMA", S.true: "1", S.false: "0"} | {
        S.Infinity: "HUGE_VAL",
        S.NegativeInfinity: "-HUGE_VAL",
        S.NaN: "NOT_A_NUMBER",
    }
    real_functions = templates(
        "",
        f"{_BUILT_IN} atan floor",
        Abs="fabs({})",
        real_sqrt="sqrt({})",
        real_log="log({})",
        complex_number="make_complex({}, {})",
    )
    complex_functions = templates("c", _BUILT_IN, Abs="cabs({})", re="creal({})", im="cimag({})", conjugate="conj({})")
    complex_functions |= templates("principal_", "sqrt log")

    def _print_Add(self, expr: Basic) -> str:
        """gcc takes twice as long for each nested sum of a real and a complex term, so a long series is cast."""
        if _depth(expr) < 8 or self.routine.kind(expr) != "complex":
            return super()._print_Add(expr)
        real = [self.routine.kind(term) == "real" for term in expr.args]
        shown = [self._tight(x) if r or x.is_Add else self._print(x) for x, r in zip(expr.args, real, strict=True)]
        return " + ".join("(double complex)" * r + term for term, r in zip(shown, real, strict=True))

    def choice(self, value: Choice, kind: Kind) -> str:
        return f"{self._truth(value.condition)} ? {self.code(value.yes, kind)} : {self.code(value.no, kind)}"


def _depth(expr: Basic) -> int:
    return 1 + max(map(_depth, expr.args), default=0)


def _comment(lines: list[str]) -> str:
    """Nothing in it may close the comment, open another, form a trigraph or join two lines."""
    safe = [re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", re.sub(r"\\$", r"\\.", line)) for line in lines]
    return "\n".join(["/*", *(f" * {line}".rstrip() for line in safe), " */"])


def _signature(interface: Interface, validity: bool, complex_type: str) -> str:
    arguments = [f"double {name}" for name in interface.arguments]
    returned = "int" if validity else complex_type if interface.kind == "complex" else "double"
    if not validity and len(interface.results) > 1:
        returned, arguments = "void", arguments + [f"{complex_type} *{name}" for name in interface.results]
    name = interface.valid_name if validity else interface.name
    listed = ", ".join(argument.replace(" ", "\1") for argument in arguments)
    return "\n".join(folded(f"{returned} {name}({listed or 'void'})")).replace("\1", " ")


def _statements(body: Body, statements: list[Assign | If], declared: set, depth: int) -> list[str]:
    indent, lines = "    " * depth, []
    for statement in statements:
        symbols = [statement.symbol] if isinstance(statement, Assign) else statement.symbols
        new = {x: f"{_TYPES[body.routine.kinds[x]]} {body.names[x]}" for x in symbols if x not in declared}
        if isinstance(statement, Assign):
            # Not const: GCC expands a chain of const initialisers, and takes minutes over a recurrence.
            target = new.get(statement.symbol, body.names[statement.symbol])
            lines += folded(f"{indent}{target} = {body.value(statement.symbol, statement.value)};")
            continue
        lines += [f"{indent}{declaration};" for declaration in new.values()]
        inner, opening, rest = declared | set(symbols), "if", [statement]
        while len(rest) == 1 and isinstance(branch := rest[0], If):
            lines += folded(f"{indent}{opening} ({body.printer.code(branch.condition)}) {{")
            lines += _statements(body, branch.yes, inner, depth + 1)
            opening, rest = "} else if", branch.no  # type: ignore[assignment]
        lines += [f"{indent}}} else {{", *_statements(body, list(rest), inner, depth + 1), f"{indent}}}"]
    return lines


class C(Language):
    toolchain = Toolchain(
        title="C",
        variable="CC",
        programs=("gcc", "clang", "cc"),
        install="a C compiler, such as gcc (apt install gcc)",
        flags=("-std=c99", *WARNINGS),
        sources=("plasmasym.c", "plasmasym.h"),
        self_test="plasmasym_self_test.c",
        empty_program="#include <complex.h>\nint main(void) { return 0; }\n",
        caller=Toolchain(
            "C++",
            "CXX",
            ("g++", "clang++", "c++"),
            "g++",
            ("-std=c++11", *WARNINGS),
            (),
            "caller.cpp",
            "#include <complex>\nint main() {}\n",
        ),
    )
    printer, support, finite, prefix, branches = CPrinter, "primitives.c", "isfinite", "plasmasym_", True
    remark = "/* {} */"
    reserved = " ".join(
        [
            *C99CodePrinter.reserved_words,
            *CXX17CodePrinter.reserved_words,
            *(prefix + name for prefix in ("", "c") for name in _BUILT_IN.split()),
            "I complex imaginary fabs cabs creal cimag conj sqrt csqrt log clog atan isfinite isnan isinf signbit",
            "floor fmod",
            "NAN INFINITY HUGE_VAL NULL EOF M_PI M_E errno assert linux unix i386 std PLASMASYM_H plasmasym_complex",
            "math_errhandling MATH_ERRNO MATH_ERREXCEPT HUGE_VALF HUGE_VALL float_t double_t CMPLX MAXFLOAT",
            *(f"FP_{name}" for name in ("NAN", "INFINITE", "ZERO", "NORMAL", "SUBNORMAL", "ILOGB0", "ILOGBNAN")),
            "M_LOG2E M_LOG10E M_LN2 M_LN10 M_PI_2 M_PI_4 M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2",
            "asm typeof concept requires and or not xor bool true false size_t",
        ]
    )
    # Any header that the caller includes first may define a macro, so nothing is named as macros are. C passes
    # arguments by position, and a function has its prefix, so no call depends on this.
    avoided = "|".join(
        [
            r"[A-Z]{2}[A-Z0-9_]*|[A-Z]_[A-Z0-9_]{2,}|E2BIG|M_[A-Z0-9_]+(l|f\d*x?)|(PRI|SCN|SNAN|SYS_)\w+|[LP]_[a-z]{6,}",
            r"(si|sa|sigev)_[a-z_]+|st_[acm]time|sched_priority|std(in|out|err)|noreturn|co_(await|return|yield)",
            "catch|char8_t|const(eval|init)|typeof_unqual",
        ]
    )

    def recipe(self, body: RecipeBody) -> list[str]:
        listed = ", ".join(f"{_TYPES[kind]} {name}" for name, kind in body.arguments.items())
        lines = _statements(body, body.statements, set(), 1 + body.repeats)
        if body.repeats:
            lines = ["    for (; k > 0; k--) {", *lines, "        total = value;", "    }"]
        return [f"static {_TYPES[body.kind]} {body.name}({listed})", "{", *lines, f"    return {body.returned};", "}"]

    def files(self, interfaces: list[Interface]) -> dict[str, str]:
        head = _comment(about_file(interfaces) + wrapped([arrays.ABOUT]))
        entries = [arrays.ArrayEntry(self, interface, interfaces) for interface in interfaces]
        blocks = "\n\n".join(entry.definition() for entry in entries)
        declarations = [
            "\n".join(
                [_comment(about_function(interface, defaults=False))]
                + [_signature(interface, validity, "plasmasym_complex") + ";" for validity in (False, True)]
                + [entry.signature("plasmasym_complex") + ";"]
            )
            for interface, entry in zip(interfaces, entries, strict=True)
        ]
        functions = [self._function(interface, validity) for interface in interfaces for validity in (False, True)]
        # Each export has a guard of its own, so that one program can include two.
        signatures = "".join(_signature(interface, False, "") for interface in interfaces)
        guard = f"PLASMASYM_H_{sha256(signatures.encode()).hexdigest()[:12].upper()}"
        includes = '#include "plasmasym.h"\n\n#include <complex.h>\n#include <math.h>'
        described = [
            _comment(about_function(interfaces[place // 2], defaults=False)) + "\n" + text if place % 2 == 0 else text
            for place, text in enumerate(functions)
        ]
        shared = self.primitives("\n".join([*functions, blocks]))
        described += [*_Blocks().primitives(blocks), blocks]
        return {
            "plasmasym.h": "\n\n".join([head, _HEADER.format(guard=guard), *declarations, _FOOTER]),
            "plasmasym.c": "\n\n".join([head, includes, *shared, *described]) + "\n",
        }

    def _function(self, interface: Interface, validity: bool) -> str:
        body = Body(self, interface, validity)
        several = not validity and len(interface.results) > 1
        if several:
            body.names |= {symbol: f"*{body.names[symbol]}" for symbol in body.results}
        nan = "make_complex(NOT_A_NUMBER, NOT_A_NUMBER)" if several or interface.kind == "complex" else "NOT_A_NUMBER"
        refusal = [" = ".join([*(f"*{name}" for name in interface.results), nan]) + ";", "return;"]
        refusal = refusal if several else [f"return {0 if validity else nan};"]
        tests = self.physical(interface, interface.arguments)
        lines = body.constant_lines("    const double {} = {}; /* {} */")
        lines += [
            *folded(f"    if (!({' && '.join(tests) or 1})) {{"),
            *(f"        {line}" for line in refusal),
            "    }",
        ]
        lines += _statements(body, body.statements, set(body.results) if several else set(), 1)
        lines += [] if several else [f"    return {body.names[body.results[0]]};"]
        return "\n".join([_signature(interface, validity, "double complex"), "{", *lines, "}"])


class _Blocks(C):
    """What the array entries share. It follows the scalar functions, so its names are none of their concern."""

    support = "arrays.c"

    def primitives(self, code: str) -> list[str]:
        return super().primitives(" ".join(re.findall(r"block_\w+|BLOCK", code)))
