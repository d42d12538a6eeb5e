"""Numbers and units in one plain spelling, whether they were typed, typeset or written in LaTeX. It needs no Pint."""

import re

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SPELLINGS = [  # in order
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"[−–‐‑]", "-"),
        (r"\\(?:mathrm|textrm|text|rm|left|right|num)(?![a-zA-Z])|\\[()\[\]!]|[$\u200b]", ""),
        (r"\\(?:SI|qty)\{([^{}]*)\}", r"\1 "),
        (r"\\[,;: ]|\\q?quad|[~\s]", " "),
        (r"\\approx", "≈"),
        (r"\\Omega ?(?= *=)", "Omega"),
        (r" *\\Omega|[\u03a9\u2126]|(?:Ohm|OHM|ohm)[sS]?\b", "ohm"),
        (r"\\mu *|μ", "µ"),
        (r"\^ *\{? *\\circ *\}? *|\\degree *|º", "°"),
        (r"\\times|\\cdot|[×·⋅∙]|(?<=[0-9]) *[xXх](?= *10)", "*"),
        (r"\\pi(?![a-zA-Z])|(?<![a-zA-Z])pi(?![a-zA-Z])", "π"),
        (r"\\?sqrt", "√"),
        (r"\\%", "%"),
        (r"\*\*", "^"),
        (r"(?<=[√^]) *\{([^{}]*)\}", r"(\1)"),
        (r"\\[dt]?frac *\{((?:[^{}]|\{[^{}]*\})*)\} *\{((?:[^{}]|\{[^{}]*\})*)\}", r"((\1)/(\2))"),
        (r"(?<=[0-9])\}\{(?=[0-9])", "}?{"),  # two groups of digits are not one number
        (r"[{}]", ""),
        (r" +", " "),
    )
]


def plain(text: str) -> str:
    """``6.1·10⁵\\,\\Omega`` is ``6.1*10^(5)ohm``."""
    text = re.sub("[⁰¹²³⁴-⁹⁻⁺]+", lambda raised: f"^({raised[0].translate(_RAISED)})", text)
    for pattern, spelling in _SPELLINGS:
        text = pattern.sub(spelling, text)
    return text.strip()


def plain_unit(text: str) -> str:
    """A unit as names and powers joined by ``*`` and ``/``: ``\\mathrm{A\\,m^{-2}}`` and ``A m-2`` are ``A*m^-2``."""
    unit = re.sub(r" ?\^ ?(?:\( ?([-+]?\d+) ?\))?", r"^\1", plain(text)).replace("^+", "^")
    unit = re.sub(r"(?<=[^\W\d_])(?=-?\d)", "^", re.sub(r"(?:^| )per ", "/", unit))
    unit = re.sub(r" ?([*/]) ?", r"\1", re.sub(r"(?<=[(°]) | (?=\))", "", unit))
    unit = re.sub(r" |(?<=\w)\.(?=[^\W\d])", "*", unit)
    opened = 1
    while opened:
        unit, opened = re.subn(r"(^|[*/(])\(([^()]+)\)(?=$|[*/)])", _without_brackets, unit)
    return f"1{unit}" if unit.startswith("/") else unit


def _without_brackets(found: re.Match[str]) -> str:
    return found[1] + (found[2].translate(str.maketrans("*/", "/*")) if found[1] == "/" else found[2])
