"""How an input was read: its tree in Unicode and in LaTeX, in the order typed. No typed text gets through."""

from plasmasym.engine import notation
from plasmasym.engine.reading.tree import Node

_NAMES = {"log": "ln", "re": "Re", "im": "Im", "conjugate": "conj"}
_TEX_FUNCTIONS = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "exp", "ln", "lg")


def _is_tight(node: Node) -> bool:
    return not node.parts and not (node.kind == "number" and "e" in node.value)


def _is_closed(node: Node) -> bool:
    """Whether a power of it needs no brackets."""
    return _is_tight(node) or node.kind == "dot" or (node.kind == "call" and node.value != "sqrt")


def _text(node: Node, *loose: str) -> str:
    return f"({text(node)})" if node.kind in loose else text(node)


def _tight(node: Node) -> str:
    return text(node) if _is_tight(node) else f"({text(node)})"


def text(node: Node) -> str:
    parts = node.parts
    match node.kind:
        case "number":
            return str(node.value)
        case "symbol":
            return notation.text(node.value)
        case "constant":
            return {"i": "i", "pi": "π", "e": "exp(1)"}[node.value]
        case "sum":
            first, *others = (_text(term, "sum") for term in parts)
            return first + "".join(f" − {term[1:]}" if term.startswith("−") else f" + {term}" for term in others)
        case "minus":
            return "−" + _text(parts[0], "sum", "minus")
        case "product":
            return "·".join(_text(factor, "sum", "minus", "quotient") for factor in parts)
        case "dot":
            return f"({text(parts[0])}·{text(parts[1])})"
        case "quotient":
            top = _text(parts[0], "sum", "minus", "quotient")
            return f"{top}/{_text(parts[1], 'sum', 'minus', 'product', 'quotient')}"
        case "power":
            base, exponent = text(parts[0]) if _is_closed(parts[0]) else _tight(parts[0]), text(parts[1])
            if exponent.removeprefix("−").isdecimal():
                return base + exponent.replace("−", "-").translate(notation.SUPERSCRIPTS)
            return f"{base}^{_tight(parts[1])}"
    if node.value == "sqrt":
        return f"√{_tight(parts[0])}"
    return f"|{text(parts[0])}|" if node.value == "Abs" else f"{_NAMES.get(node.value, node.value)}({text(parts[0])})"


def _latex(node: Node, *loose: str) -> str:
    return rf"\left({latex(node)}\right)" if node.kind in loose else latex(node)


def latex(node: Node) -> str:
    parts = node.parts
    match node.kind:
        case "number":
            digits, _, exponent = node.value.partition("e")
            return rf"{digits} \cdot 10^{{{int(exponent)}}}" if exponent else digits
        case "symbol":
            return notation.latex(node.value)
        case "constant":
            return {"i": "i", "pi": r"\pi", "e": r"\mathrm{e}"}[node.value]
        case "sum":
            first, *others = (_latex(term, "sum") for term in parts)
            return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in others)
        case "minus":
            return "-" + _latex(parts[0], "sum", "minus")
        case "product":
            first, *others = (_latex(factor, "sum", "minus") for factor in parts)
            dotted = (r"\frac", r"\left(", ".", *"0123456789")  # or it could pass for an argument or more digits
            return first + "".join((r" \cdot " if x.startswith(dotted) else r" \, ") + x for x in others)
        case "dot":
            return rf"\left({latex(parts[0])} \cdot {latex(parts[1])}\right)"
        case "quotient":
            return rf"\frac{{{latex(parts[0])}}}{{{latex(parts[1])}}}"
        case "power":
            bare = _is_tight(parts[0]) or parts[0].kind == "dot" or parts[0].value == "Abs"
            return f"{latex(parts[0]) if bare else _latex(parts[0], parts[0].kind)}^{{{latex(parts[1])}}}"
    inside, name = latex(parts[0]), _NAMES.get(node.value, node.value)
    special = {
        "sqrt": rf"\sqrt{{{inside}}}",
        "Abs": rf"\left|{inside}\right|",
        "conj": rf"\overline{{{inside}}}",
        "scaled_e1": rf"\tilde E_1\left({inside}\right)",
    }
    command = rf"\{name}" if name in _TEX_FUNCTIONS else rf"\operatorname{{{name}}}"
    return special.get(name) or rf"{command}\left({inside}\right)"
