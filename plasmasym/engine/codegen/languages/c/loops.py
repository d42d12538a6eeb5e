"""Operations arranged into loops over a block of points.

A loop holds operations that depend on the same arguments and lie in the same branch. It is skipped if no point of the
block takes that branch, and it is run only once if those arguments are all scalars.
"""

from dataclasses import dataclass, field

from plasmasym.engine.codegen.languages.c.operations import PICK, Operation

Guard = frozenset[tuple[Operation, bool]]  # these truth values must be so


@dataclass
class Loop:
    arguments: frozenset[int]
    guard: Guard
    operations: list[Operation] = field(default_factory=list)


def _guards(operations: list[Operation], outputs: list[Operation]) -> dict[Operation, Guard]:
    """For each operation that is needed, the conditions that all its uses have in common."""
    guards: dict[Operation, Guard] = dict.fromkeys(outputs, frozenset())
    order = {x: place for place, x in enumerate(operations)}
    for x in reversed(operations):
        for place, operand in enumerate(x.operands if x in guards else ()):
            guard = guards[x]
            if place and x.code == PICK and x.operands[0].way != "constant":
                guard |= {(x.operands[0], place == 1)}
            guard = frozenset((test, side) for test, side in guard if order[test] < order[operand])
            guards[operand] = guards.get(operand, guard) & guard
    return guards


class Loops:
    """The statements for one block. What a later loop needs is kept in a row of the array ``v``."""

    def __init__(self, operations: list[Operation], outputs: list[Operation]) -> None:
        guards = _guards(operations, outputs)
        needed = [x for x in operations if x in guards or x.way == "argument"]
        self._numbers = {x: number for number, x in enumerate(needed)}
        used = {y for x in needed for y in x.operands}
        self._last = {x for x in outputs if x.code == PICK and x not in used and x.operands[0].way != "constant"}
        self._loops: list[Loop] = []
        self._places: dict[Operation, int] = {}
        for x in needed:
            if x.way == "part":
                self._places[x] = self._places[x.operands[0]]
            elif x.way not in ("argument", "constant") and x not in self._last:
                self._place(x, guards[x])

        self._tests = {test for loop in self._loops for test, _ in loop.guard} | {x.operands[0] for x in self._last}
        kept = {*outputs, *self._tests, *(x for x in needed if x.way in ("argument", "block", "library"))}
        for x in needed:
            apart = (y for y in x.operands if self._places.get(y) != self._places.get(x))
            kept.update(
                x.operands if x.way == "block" or x in self._last else (y for y in apart if y.way != "constant")
            )
        self._rows: dict[Operation, int] = {}
        self.rows = 0
        for x in needed:
            if x.way == "part":
                self._rows[x] = self._rows[x.operands[0]] + int(x.code)
            elif x in kept:
                self._rows[x], self.rows = self.rows, self.rows + x.parts

    def _place(self, x: Operation, guard: Guard) -> None:
        """In the first loop of its kind that comes late enough."""
        earliest = max([0, *(self._places.get(y, 0) for y in x.operands), *(self._places[y] + 1 for y, _ in guard)])
        kinds = [(loop.arguments, loop.guard, loop.operations[0].way) for loop in self._loops]
        if x.way == "arithmetic" and (kind := (x.arguments, guard, x.way)) in kinds[earliest:]:
            place = kinds.index(kind, earliest)
        else:
            place = len(self._loops)
            self._loops.append(Loop(x.arguments, guard))
        self._loops[place].operations.append(x)
        self._places[x] = place

    def row(self, x: Operation) -> str:
        return f"v[{self._rows[x]}]"

    def result(self, x: Operation) -> str:
        """The row of an output. A last choice between two rows copies neither, unless it must."""
        if x not in self._last:
            return self.row(x)
        return f"block_choose(sides{self._numbers[x.operands[0]]}, {', '.join(map(self.row, [*x.operands, x]))})"

    def _code(self, x: Operation) -> str:
        def operand(y: Operation) -> str:
            local = y.way == "constant" or self._places.get(y) == self._places.get(x)
            return f"t{self._numbers[y]}" if local else f"{self.row(y)}[i]"

        return x.code.format(*map(operand, x.operands))

    def before(self) -> list[str]:
        """The declarations, and the constants."""
        constants = [x for x in self._numbers if x.way == "constant"]
        lines = [f"double v[{self.rows}][BLOCK] = {{{{0.0}}}};"]
        lines += [f"double t{self._numbers[x]} = {self._code(x)};" for x in constants]
        lines += [f"EACH_POINT {self.row(x)}[i] = t{self._numbers[x]};" for x in constants if x in self._rows]
        lines += [f"int sides{number} = 0;" for number in sorted(self._numbers[x] for x in self._tests)]
        return lines + [f"char done[{len(self._loops)}] = {{0}};"] * bool(self._loops)

    def statements(self, between: list[str]) -> list[str]:
        """The loops, with some other statements spread among them."""
        lines = []
        for place, loop in enumerate(self._loops):
            lines += [x for i, x in enumerate(between) if i * len(self._loops) // len(between) == place]
            varies = " | ".join(f"stride[{i}]" for i in sorted(loop.arguments)) or "0"
            guard = sorted(loop.guard, key=lambda pair: (self._numbers[pair[0]], pair[1]))
            tests = [f"(sides{self._numbers[test]} & {1 if side else 2})" for test, side in guard]
            taken = [f"{self.row(test)}[i] == {float(side)}" for test, side in guard]
            body = self._body(loop, varies, taken)
            body += [
                f"sides{self._numbers[x]} = block_sides({self.row(x)});" for x in loop.operations if x in self._tests
            ]
            lines.append(f"if ({' && '.join([*tests, f'(!done[{place}] || {varies})'])}) {{")
            lines += [*(f"    {line}" for line in body), f"    done[{place}] = 1;", "}"]
        return lines

    def _body(self, loop: Loop, varies: str, taken: list[str]) -> list[str]:
        first = loop.operations[0]
        if first.way == "arithmetic":
            lines = [f"double t{self._numbers[x]} = {self._code(x)};" for x in loop.operations]
            lines += [f"{self.row(x)}[i] = t{self._numbers[x]};" for x in loop.operations if x in self._rows]
            return ["EACH_POINT {", *(f"    {line}" for line in lines), "}"]
        rows = [f"v[{self._rows[first] + part}]" for part in range(first.parts)]
        if first.way == "block":
            return [f"{first.code}({', '.join([*map(self.row, first.operands), *rows])});"]
        kind, parts = ("double complex", ["creal(z)", "cimag(z)"]) if first.parts > 1 else ("double", ["z"])
        wanted = f"({varies}) ? {' && '.join(taken) or 1} : i == 0"  # a library routine is too slow to call in vain
        return [
            f"{kind} z = 0.0;",
            "EACH_POINT {",
            f"    if ({wanted}) z = {self._code(first)};",
            *(f"    {row}[i] = {part};" for row, part in zip(rows, parts, strict=True)),
            "}",
        ]
