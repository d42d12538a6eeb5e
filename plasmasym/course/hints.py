"""A diagnosis would give the answer away, so a student is told only its kind."""

from collections.abc import Collection

from plasmasym.engine.judge.remarks import Kind

_BY_KINDS = (  # the first whose kinds were all found counts
    ({Kind.LIMIT}, "that is only a limit of the answer; keep every term"),
    ({"gaussian"}, "that would be right in Gaussian units; use SI"),
    ({Kind.SIGN, "time factor"}, "check the overall sign; the time factor is exp(+iωt)"),
    ({"time factor"}, "check the signs of i: the time factor is exp(+iωt)"),
    ({Kind.SIGN}, "check the overall sign"),
    ({Kind.TERM_SIGN}, "check the sign of each term"),
    ({"half-length"}, "check a numerical factor: one arm or the whole length?"),
    ({"peak"}, "check a numerical factor: peak or RMS values?"),
    ({Kind.DIMENSIONS}, "check the dimensions"),
    ({Kind.NUMBER}, "the dependence on every symbol is right, so check a numerical factor"),
    ({Kind.FACTOR}, "a factor is missing or extra, so check the power of each symbol"),
    ({Kind.MISSING_TERM}, "a term is missing"),
    ({Kind.TERM}, "one term is wrong, and the rest is right"),
    ({Kind.SWAP}, "one symbol, power or function is wrong"),
)


def for_kinds(kinds: Collection[str]) -> str:
    hints = (hint for needed, hint in _BY_KINDS if needed <= set(kinds))
    return next(hints, "go through the steps again, and try a limit that you know")
