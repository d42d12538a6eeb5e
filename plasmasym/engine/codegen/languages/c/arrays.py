"""The array entry of a formula in C, in which any argument may be a scalar."""

from collections.abc import Sequence

from plasmasym.engine.codegen.interface import Interface
from plasmasym.engine.codegen.language import Language, folded
from plasmasym.engine.codegen.languages.c.loops import Loops
from plasmasym.engine.codegen.languages.c.operations import Operations
from plasmasym.engine.codegen.routine import Routine

ABOUT = (
    "Each NAME_array computes count points. An argument's stride is 1 for an array, or 0 for a scalar. "
    "Each result needs room for count values."
)
_LEAST = {"real": "-HUGE_VAL", "nonnegative": "0.0", "positive": "1e-300"}
_MOST_ROWS = 400  # of 256 bytes each, which any thread's stack can hold. A longer formula goes point by point


class ArrayEntry:
    """``name`` is the entry. Its static ``worker`` returns how many points it left to the scalar function."""

    def __init__(self, language: Language, interface: Interface, others: Sequence[Interface]) -> None:
        self._language, self._interface = language, interface
        taken = {name for x in others for name in (x.name, x.valid_name)} | {*interface.arguments, *interface.results}
        self.name, self.worker = array_name(interface, others), _free(f"{interface.name}_blocks", taken)
        self.is_complex = interface.kind == "complex" or len(interface.results) > 1  # as the scalar function is
        scope = language.names(self.worker, *interface.arguments, *interface.results)
        self._count, self._strides = scope.new("count"), [scope.new(f"{x}_stride") for x in interface.arguments]

    def signature(self, complex_type: str) -> str:
        pairs = zip(self._interface.arguments, self._strides, strict=True)
        listed = [f"size_t {self._count}", *(f"const double *{x}, size_t {stride}" for x, stride in pairs)]
        listed += [f"{complex_type if self.is_complex else 'double'} *{x}" for x in self._interface.results]
        joined = ", ".join(x.replace(" ", "\1") for x in listed)
        return "\n".join(folded(f"void {self.name}({joined})")).replace("\1", " ")

    def definition(self) -> str:
        given = [
            f"(const double *[]){{{', '.join(self._interface.arguments)}}}",
            f"(size_t[]){{{', '.join(self._strides)}}}",
            f"(double *[]){{{', '.join(f'(double *){x}' for x in self._interface.results)}}}",
        ]
        lines = [
            f"static size_t {self.worker}(size_t count, const double **x, const size_t *stride, double **y)",
            "{",
            *(part for line in self._body() for part in folded(f"    {line}")),
            "}",
            "",
            self.signature("double complex"),
            "{",
            *folded(f"    {self.worker}({self._count}, {', '.join(given)});"),
            "}",
        ]
        return "\n".join(lines)

    def _scalar_call(self, arguments: list[str], point: str) -> str:
        kind = "(double complex *)" * self.is_complex
        results = [f"({kind}y[{i}])[{point}]" for i in range(len(self._interface.results))]
        if len(results) == 1:
            return f"{results[0]} = {self._interface.name}({', '.join(arguments)});"
        return f"{self._interface.name}({', '.join([*arguments, *(f'&{x}' for x in results)])});"

    def _body(self) -> list[str]:
        formula, width = self._interface.formula, 1 + self.is_complex
        found = Operations(Routine.of(formula.program), formula.program.arguments, self._language.printer)
        outputs = [parts[:width] for parts in found.outputs]
        loops = Loops(found.all, [part for parts in outputs for part in parts])
        if loops.rows > _MOST_ROWS:
            call = self._scalar_call([f"x[{i}][i * stride[{i}]] + 0.0" for i in range(len(found.inputs))], "i")
            return [f"for (size_t i = 0; i < count; i++) {call}", "return count;"]

        block = ["const size_t n = count - start < BLOCK ? count - start : BLOCK;", "int doubt = 0;"]
        for i, (x, parameter) in enumerate(zip(found.inputs, formula.parameters.values(), strict=True)):
            given = f"{loops.row(x)}, x[{i}] + start * stride[{i}], stride[{i}], n, {_LEAST[parameter.domain]}"
            block += [f"if (stride[{i}] || !start) outside[{i}] = block_load({given});", f"doubt |= outside[{i}];"]
        soon = [f"y[{i}] + {width} * start, {2 + half}" for i in range(len(outputs)) for half in range(width)]
        block += loops.statements([f"block_fetch({x});" for x in soon])
        parts = [loops.result(part) for output in outputs for part in output]
        block.append(f"const double *parts[] = {{{', '.join(parts)}}};")
        for i in range(len(outputs)):
            rows = f"parts[{2 * i}], parts[{2 * i + 1}]" if self.is_complex else "parts[0], NULL"
            block.append(f"doubt |= block_store(y[{i}] + {width} * start, {rows}, n);")
        arguments = [f"{loops.row(x)}[i]" for x in found.inputs]
        sound = self._language.physical(self._interface, arguments)
        sound += [f"isfinite(parts[{i}][i])" for i in range(len(parts))]
        block += [
            "for (size_t i = 0; doubt && i < n; i++) {",
            f"    if ({' && '.join(sound)}) continue;",
            f"    {self._scalar_call(arguments, 'start + i')}",
            "    left++;",
            "}",
        ]
        return [
            *loops.before(),
            f"int outside[{len(arguments)}] = {{0}};",
            "size_t left = 0;",
            "for (size_t start = 0; start < count; start += BLOCK) {",
            *(f"    {line}" for line in block),
            "}",
            "return left;",
        ]


def array_name(interface: Interface, others: Sequence[Interface]) -> str:
    """Another formula may be called NAME_array, and keeps its name."""
    return _free(f"{interface.name}_array", {x.name for x in others})


def _free(name: str, taken: set[str]) -> str:
    return _free(f"{name}_", taken) if name in taken else name
