"""Marks a symbolic answer, in the process that checks equations."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sympy import Expr, Symbol

from plasmasym.checking import knowledge
from plasmasym.checking.reading import Unreadable
from plasmasym.checking.session import Session
from plasmasym.checking.targets import Target
from plasmasym.course.feedback import Feedback
from plasmasym.judge.claims import result
from plasmasym.notation import text
from plasmasym.preprint import domains

# A diagnosis would give the answer away, so only its kind is told. The first that matches counts.
_HINTS = (
    ("only a limit", "that is only a limit of the answer; keep every term"),
    ("Gaussian", "that would be right in Gaussian units; use SI"),
    (r"wrong with collisions.*(exp\(−iωt\)|opposite sign)", "check the sign of ν: the time factor is exp(+iωt)"),
    ("but wrong with collisions", "it is right only with no collisions"),
    ("right above the plasma frequency", "it is right above the plasma frequency, so look at what happens elsewhere"),
    (r"yours has the opposite sign.*exp\(−iωt\)", "check the overall sign; the time factor is exp(+iωt)"),
    (r"exp\(−iωt\)", "check the signs of i: the time factor is exp(+iωt)"),
    ("yours has the opposite sign", "check the overall sign"),
    ("opposite sign", "check the sign of each term"),
    ("half-length", "check a numerical factor: one arm or the whole length?"),
    ("RMS", "check a numerical factor: peak or RMS values?"),
    ("dimensions", "check the dimensions"),
    (
        r"(times|divided by) [-−\d·/π√.()]+(;|,|$)",
        "the dependence on every symbol is right, so check a numerical factor",
    ),
    ("derived value", "a factor is missing or extra, so check the power of each symbol"),
    ("is missing", "a term is missing"),
    ("the term|the argument", "one term is wrong, and the rest is right"),
    ("should be", "one symbol, power or function is wrong"),
    ("pure number", "check the dimensions of each function's argument"),
)


def mark(answer: Any, name: Symbol | None, right: Expr, without: tuple[Symbol, ...], domain: str) -> Iterator[Feedback]:
    where = domains.any_plasma() if domain == "any" else getattr(domains, domain)()
    target = Target("the exercise", (result(name or Symbol("answer"), right, right, where),), in_preprint=False)
    session = Session()
    try:
        statement = session.read(answer, target)
    except Unreadable as error:
        yield Feedback("unreadable", str(error))
        return
    given, read_as = statement.sides[-1], statement.texts[-1]
    # The checker knows what R_Σ and the like equal, so naming a result would pass for deriving it.
    if barred := given.free_symbols & ({name, *without} | (knowledge.USUAL.keys() - right.free_symbols)):
        yield Feedback("wrong", f"write it without {' or '.join(sorted(map(text, barred)))}", read_as)
        return
    found = session.judge(
        replace(statement, sides=(given,), texts=(read_as,), relations=(), defines=None, target=target)
    )
    if found.verdict == "holds" or (found.verdict == "approximate" and "is rounded" in found.diagnosis):
        yield Feedback("right", "" if found else "to a customary rounding", read_as)
    elif found.verdict == "undecided" and "no known relation" in found.diagnosis:
        yield Feedback("wrong", "it has a symbol on which the answer does not depend", read_as)
    elif found.verdict == "undecided":
        yield Feedback("undecided", "no proof or counterexample was found, so try a simpler form", read_as)
    else:
        hints = (hint for pattern, hint in _HINTS if re.search(pattern, found.diagnosis))
        yield Feedback("wrong", next(hints, "go through the steps again, and try a limit that you know"), read_as)
