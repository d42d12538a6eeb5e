"""A declared formula's NumPy functions, kept on disk, so that a command need not derive them again."""

import inspect
import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache as once_only
from hashlib import sha256
from pathlib import Path
from typing import Any

import mpmath
import numpy as np
import sympy

import derivations
import plasmasym
from plasmasym.engine.files import cache
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.floats import NUMPY


@once_only
def fingerprint() -> str:
    """Of all the code that a declared formula rests on. An edit to any premise changes it."""
    digest = sha256(repr([library.__version__ for library in (sympy, mpmath, np)]).encode())
    for package in (derivations, plasmasym):
        for path in sorted(Path(package.__path__[0]).rglob("*.py")):
            with suppress(OSError):
                digest.update(path.read_bytes())
    return digest.hexdigest()


@contextmanager
def kept(formula: Evaluator[Any]) -> Iterator[None]:
    """Take the functions that an earlier process made, and leave those that this one makes."""
    key, functions = f"functions of {formula.name} {fingerprint()}", formula._functions
    entries = json.loads(cache.read(key) or "[]")
    for program, varies, steps, source in entries:
        made: dict[str, Any] = {}
        exec(source, dict(NUMPY), made)  # our own generated code, which holds no text of the user's
        (function,) = made.values()
        function.steps = steps
        functions.setdefault((program, tuple(varies)), function)
    known = set(functions)
    yield
    if new := [
        [*x, function.steps, inspect.getsource(function)] for x, function in functions.items() if x not in known
    ]:
        cache.write(key, json.dumps(entries + new).encode())
