"""Which two columns of a table hold the sweep, from headings such as ``S11(REAL)``, ``db:Trc1_S11`` or ``X, kΩ``."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_PARTS = {  # the first that a heading has
    "phase": r"phase|phs?|ang(?:le)?|arg|theta|phi|θ|φ|∠|deg(?:rees?)?|°|rad(?:ians?)?|фаза",
    "db": r"db|logmag|log",
    "real": r"re|real|resistance|conductance",
    "imaginary": r"im|imag(?:inary)?|reactance|susceptance",
    "magnitude": r"mag(?:nitude)?|linmag|abs|mod(?:ulus)?|amp(?:litude)?|\||модуль",
}
_QUANTITIES = {
    "S": r"s|gamma|γ|rho|refl(?:ection)?|returnloss",
    "Z": r"z|zin|zs|impedance|resistance|reactance|[kmм]?(?:ohms?|ω|ом)",
    "Y": r"y|yin|admittance|conductance|susceptance|siemens",
}
_LETTERS = {"r": "resistance", "x": "reactance", "g": "conductance", "b": "susceptance"}
_PARALLEL = re.compile(r"\b(?:rp|xp|parallel|err(?:or)?|std|sigma|σ|uncertainty|mem\d*|z0)\b")  # not the sweep
_RECEIVER = re.compile(r'"?(?:[A-Da-d]\d?|R\d?), ?\d')
_PORTS = re.compile(r"(?<![a-z])[syz] ?[(\[]?(\d),? ?(\d)(?!\d)")
_OHMS = re.compile(r"(?<![A-Za-z])([kKMm]?) ?(?:(?i:ohms?)|[ΩΩ])|(к|М|)Ом")
_SIEMENS = re.compile(r"[\[(,/_] ?([mµμun]?)(?:S|(?i:siemens))[\])]?$")
_PAIRS = {("real", "imaginary"): "RI", ("magnitude", "phase"): "MA", ("db", "phase"): "DB"}


class Heading(NamedTuple):
    part: str  # a key of _PARTS, or nothing
    quantity: str  # S, Y or Z, or nothing
    ports: tuple[int, ...]
    unit: str  # of a phase, or the prefix of ohms or siemens
    sign: int


class Layout(NamedTuple):
    first: int
    second: int
    form: str  # as in Touchstone
    quantity: str
    headings: tuple[Heading, Heading]


def read_heading(text: str) -> Heading:
    spaced = re.sub(r"^(re|im|db|mag|ang)(?=Trc|[SYZ])", r"\1 ", text)
    lower = re.sub(r"return[ _]?loss", "returnloss db", spaced.lower().replace("_", " "))
    lower = re.sub(r"(?<=z) ?['′]", " re ", re.sub(r"(?<=z) ?(?:''|\"|″|′′)", " im ", lower))
    lower = re.sub(r"\b(re|im|real|imag|abs|mag|arg|phase)([syz])(?![a-z])", r"\1 \2", lower)
    lower = re.sub(r"\b([syz]\d*)(re|im|real|imag|abs|mag|mod|phz|phase)\b", r"\1 \2", lower).replace("phz", "phase")
    siemens, ohms = _SIEMENS.search(text), _OHMS.search(text)
    words = re.findall(r"[^\W\d]+|[|°∠]", lower)
    if siemens and not re.match(r"(?i)\W*(?:re|im|real|imag|abs|mag|arg|phase|db)[(_ ]S\)?$", text):
        words[-1] = "siemens"
    if words and re.fullmatch(r"j?[rxgb](?:s|in)?", words[0]):
        words[0] = _LETTERS[words[0].lstrip("j")[0]]

    def first(patterns: Mapping[str, str]) -> str:
        return next((key for key, x in patterns.items() if any(re.fullmatch(x, word) for word in words)), "")

    quantity, ports = first(_QUANTITIES), _PORTS.search(lower)
    part = "" if _PARALLEL.search(lower) else first(_PARTS) or ("magnitude" if quantity == "Z" else "")
    unit = (ohms[1] or ohms[2] or "") if ohms else siemens[1] if siemens else ""
    unit = {"K": "k", "к": "k", "М": "M", "u": "µ", "μ": "µ"}.get(unit, unit)
    if part == "phase":  # Rohde & Schwarz's "ang:" is always in degrees
        unit = first({"deg": r"deg(?:rees?)?|°|град", "rad": r"rad(?:ians?)?|рад"}) or "deg" * (
            "ang trc" in " ".join(words)
        )
    negated = text.lstrip("'\" ").startswith(("-", "−")) or "returnloss" in words
    return Heading(part, quantity, tuple(map(int, ports.groups())) if ports else (), unit, -1 if negated else 1)


def layout(texts: Mapping[int, str], quantity: str | None, port: int | None, hint: str) -> Layout:
    """``quantity`` and ``port`` are the user's answers, and ``hint`` says how to name the columns."""
    shown = ", ".join(text[:40] for text in list(texts.values())[:8]) or "nothing else"
    read = {i: read_heading(text) for i, text in texts.items() if not _RECEIVER.match(text)}
    read = {i: x for i, x in read.items() if x.part}
    if not read and any(map(_RECEIVER.match, texts.values())):
        raise ValueError(
            f"it holds raw receivers ({shown}), which are not calibrated and give no impedance. Save the corrected S11."
        )
    reflections = sorted({x.ports[0] for x in read.values() if x.ports and x.ports[0] == x.ports[1]})
    if not reflections and any(x.ports for x in read.values()):
        raise ValueError(f"it holds a transmission ({shown}), and the impedance needs a reflection such as S11.")
    if port is None and len(reflections) > 1:
        raise ValueError("it has several ports: say which one has the antenna, with port=1 (--port 1).")
    if port and port not in (reflections or [1]):
        raise ValueError(f"it has no reflection at port {port}.")
    ours = {i: x for i, x in read.items() if set(x.ports) <= ({port} if port else set(reflections))}
    found = [
        Layout(i, j, form, a.quantity or b.quantity, (a, b))
        for parts, form in _PAIRS.items()
        for i, a in ours.items()
        for j, b in ours.items()
        if (a.part, b.part) == parts and (a.quantity == b.quantity or not (a.quantity and b.quantity))
    ]
    if not found:
        raise ValueError(
            f"beside the frequency it has {shown}, and a sweep needs real and imaginary parts, or a magnitude and a"
            f" phase. If it has them, {hint}."
        )
    if not (fitting := [x for x in found if quantity in (None, x.quantity) or not x.quantity]):
        raise ValueError(f"its headings say {found[0].quantity}, but the quantity is given as {quantity}.")
    best = fitting[0]
    alike = [x for x in fitting if x.form == best.form and (x.quantity == best.quantity or best.form != "RI")]
    if len(alike) > 1:
        raise ValueError(f"it has more than one trace ({shown}): keep one, or {hint}, with - for the others.")
    if not (known := best.quantity or quantity):
        raise ValueError(
            f"its headings ({shown}) don't say whether it holds a reflection or an impedance:"
            ' add quantity="S" or "Z" (--quantity S or Z).'
        )
    return best._replace(quantity=known)
