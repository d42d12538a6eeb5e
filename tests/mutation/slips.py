"""The mutants of derivations/: one sign, factor or power changed in one function, in memory."""

import ast
import copy
import hashlib
import inspect
from collections import Counter
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from types import CodeType

import derivations

# The general tools know no physics, and have tests of their own.
TOOLS = {"algebra", "coordinates", "operators", "primitives", "quantities", "spelling", "steps", "wire_functionals"}
OPPOSITE = {ast.Add: ast.Sub, ast.Sub: ast.Add}


@dataclass(frozen=True)
class Function:
    module: str
    path: tuple[str, ...]  # the function's name, after that of its class
    tree: ast.FunctionDef

    @property
    def name(self):
        return ".".join((self.module, *self.path))

    def become(self, tree):
        """Swap the function's code, which reaches every module that has imported it by name."""
        found = import_module(f"derivations.{self.module}")
        for part in self.path:
            found = vars(found)[part]
        found = inspect.unwrap(getattr(found, "fget", found))
        module = compile(ast.fix_missing_locations(ast.Module([tree], [])), found.__code__.co_filename, "exec")
        (found.__code__,) = (x for x in module.co_consts if isinstance(x, CodeType) and x.co_name == tree.name)


@dataclass(frozen=True)
class Mutant:
    name: str  # it has no line number, so an edit elsewhere leaves it as it is
    function: Function = field(repr=False)
    node: ast.AST = field(repr=False)
    slip: ast.AST = field(repr=False)

    def is_drawn(self, seed, share):
        """Each mutant is drawn by itself, so new code adds to the sample and takes nothing from it."""
        return int.from_bytes(hashlib.sha256(f"{seed} {self.name}".encode()).digest()[:8]) < share * 2**64

    def apply(self):
        self.function.become(copy.deepcopy(self.function.tree, {id(self.node): self.slip}))


def functions():
    root = Path(derivations.__file__).parent
    for file in sorted(root.rglob("*.py")):
        module = ".".join(file.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        for node in ast.parse(file.read_text("utf-8")).body if module not in TOOLS else ():
            owner, members = ((node.name,), node.body) if isinstance(node, ast.ClassDef) else ((), [node])
            yield from (Function(module, (*owner, x.name), x) for x in members if isinstance(x, ast.FunctionDef))


def _is_product(node):
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div)


def _is_text(node):
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def slips(node, parent=None):
    """(a node, what takes its place). Text and the guards that raise an error hold no result, and are passed over."""
    operands = [getattr(node, side, None) for side in ("left", "right", "value")]
    is_sum = isinstance(node, ast.BinOp | ast.AugAssign) and type(node.op) in OPPOSITE
    is_guard = isinstance(node, ast.If) and isinstance(node.body[0], ast.Raise) and not node.orelse
    if is_guard or _is_text(node) or (is_sum and any(map(_is_text, operands))):
        return
    if is_sum:
        flipped = copy.copy(node)
        flipped.op = OPPOSITE[type(node.op)]()
        yield node, flipped
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield node, node.operand
    elif _is_product(node) and not _is_product(parent):
        yield node, ast.BinOp(ast.Constant(2), ast.Mult(), node)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
        yield node, ast.BinOp(node.left, ast.Pow(), ast.BinOp(node.right, ast.Add(), ast.Constant(1)))
    for child in ast.iter_child_nodes(node):
        yield from slips(child, node)


def mutants(function):
    seen = Counter()
    for node, slip in slips(function.tree):
        name = f"{function.name}: {ast.unparse(node)} → {ast.unparse(slip)}"
        seen[name] += 1
        yield Mutant(name + (f" #{seen[name]}" if seen[name] > 1 else ""), function, node, slip)
