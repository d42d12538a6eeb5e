"""A short program in each language that calls an exported formula. «name» stands for that argument's value."""

from collections.abc import Callable
from typing import NamedTuple

from plasmasym.engine.codegen.interface import Interface


class Caller(NamedTuple):
    program: Callable[[Interface], list[str]]
    infinity: str
    exponent: str = "e"


def _values(seen: Interface) -> list[str]:
    return [f"«{name}»" for name in seen.formula.parameters]


def _by_name(seen: Interface, sign: str) -> str:
    return ", ".join(name + sign + value for name, value in zip(seen.arguments, _values(seen), strict=True))


def _c(seen: Interface) -> list[str]:
    kind, given = "double complex" if seen.kind == "complex" else "double", ", ".join(_values(seen))
    if seen.results[1:]:
        places = ", ".join(f"&{x}" for x in seen.results)
        lines = [f"double complex {', '.join(seen.results)};", f"{seen.name}({given}, {places});"]
    else:
        lines = [f"{kind} {seen.results[0]} = {seen.name}({given});"]
    shown = '"%.15g %+.15gi\\n", creal({0}), cimag({0})' if seen.kind == "complex" else '"%.15g\\n", (double){0}'
    lines += [f"printf({shown.format(x)});" for x in seen.results]
    headers = ["#include <math.h>", "#include <stdio.h>", '#include "plasmasym.h"', ""]
    return [*headers, "int main(void) {", *(f"    {line}" for line in lines), "}"]


def _fortran(seen: Interface) -> list[str]:
    given, results = ", &\n    ".join(_values(seen)), ", ".join(seen.results)
    lines = [f"print *, {seen.name}( &\n    {given})"]
    if seen.results[1:]:
        lines = [
            f"{seen.kind}(kind(1d0)) :: {results}",
            f"call {seen.name}( &\n    {given}, &\n    {results})",
            f"print *, {results}",
        ]
    body = ["use, intrinsic :: ieee_arithmetic", "use plasmasym", "implicit none", *lines]
    return ["program example", *(f"  {line}" for line in body), "end program"]


def _python(seen: Interface) -> list[str]:
    return [f"from plasmasym_formulas import {seen.name}", "", f"print({seen.name}({_by_name(seen, '=')}))"]


def _matlab(seen: Interface) -> list[str]:
    return ["format long", f"[{', '.join(seen.results)}] = plasmasym.{seen.name}({', '.join(_values(seen))})"]


def _julia(seen: Interface) -> list[str]:
    return ['include("PlasmaSym.jl")', "", f"println(PlasmaSym.{seen.name}({_by_name(seen, '=')}))"]


def _javascript(seen: Interface) -> list[str]:
    call = f"{seen.name}({{ {_by_name(seen, ': ')} }})"
    return [f'import {{ {seen.name} }} from "./plasmasym.mjs";', "", f"console.log({call});"]


CALLERS = {
    "python": Caller(_python, 'float("inf")'),
    "c": Caller(_c, "INFINITY"),
    "fortran": Caller(_fortran, "ieee_value(1d0, ieee_positive_inf)", exponent="d"),
    "matlab": Caller(_matlab, "Inf"),
    "julia": Caller(_julia, "Inf"),
    "javascript": Caller(_javascript, "Infinity"),
}
