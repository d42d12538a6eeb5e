"""Which two columns of a table hold the sweep, from headings such as ``S11(REAL)``, ``db:Trc1_S11`` or ``X, kΩ``."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from plasmasym.antennas.probes.stated import SCALE, Notes, noted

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
_OHMS = re.compile(  # the Greek omega and the ohm sign are two characters
    r"(?<![^\W\d_])((?i:kilo|mega?|milli)|[kKMmGµμuкМ]?)[ -]?(?:(?i:ohms?)|[\u03a9\u2126]|Ом)(?![^\W\d_])"
)
_SIEMENS = re.compile(r"(?:[\[(,/_]|(?<=dB) |\bin ) ?([mµμun]?)(?:S|(?i:siemens))[\])]?$")
_PREFIXES = {"": 1.0, "G": 1e9, "n": 1e-9} | {
    name: size
    for names, size in [("M М meg mega", 1e6), ("k K к kilo", 1e3), ("m milli", 1e-3), ("µ μ u", 1e-6)]
    for name in names.split()
}
_ANGLES = {"deg": r"deg(?:rees?)?|°|grad|град", "rad": r"rad(?:ians?)?|рад"}
_LABELS = r"trace|trc|ch|channel|port|series|measured|meas|data|lin|linear|unwrapped|u|in|part"
_LIKE_A_UNIT = r"\w*(?:ohms?|ω|siemens|mhos?)|db\w+|[mµμuc](?:u|rad|deg)|[mµμun]s|np|%"
_IN_NOTES = r"(?<!\w)(?:(?:dB[ (]?)?(?:\w*(?i:ohms?|siemens|mhos?)|\w*[\u03a9\u2126]|[кМм]?Ом)|dB\w*|[mµμun]S|mU)(?!\w)"
_NAMES = {  # by which a comment may call a column
    "real": r"r|rs|g|re|real|resistances?|conductances?",
    "imaginary": r"x|xs|b|im|imag|imaginary|reactances?|susceptances?",
    "magnitude": r"mag|magnitudes?|abs|modulus|amplitudes?",
    "phase": r"phases?|angles?|theta|phi|θ|φ|arg",
}
_PAIRS = {("real", "imaginary"): "RI", ("magnitude", "phase"): "MA", ("db", "phase"): "DB"}


class Heading(NamedTuple):
    part: str  # a key of _PARTS, or nothing
    quantity: str  # S, Y or Z, or nothing
    ports: tuple[int, ...]
    unit: str  # of a phase
    sign: int
    size: tuple[str, float] | None  # Z for ohms or Y for siemens, and how many of them the unit is


class Layout(NamedTuple):
    first: int
    second: int
    form: str  # as in Touchstone
    quantity: str
    headings: tuple[Heading, Heading]


def _size(text: str) -> tuple[str, float] | None:
    for quantity, found in (("Z", _OHMS.search(text)), ("Y", _SIEMENS.search(text))):
        if found:
            return quantity, _PREFIXES[found[1].lower() if len(found[1]) > 1 else found[1]]
    return None


def _spaced(text: str) -> str:
    """dBΩ and dBS are decibels of a unit."""
    return re.sub(r"(?i:db)(?=[kKMm]?(?:(?i:ohm)|[\u03a9\u2126]|S\b))", "dB ", text)


def _lower(text: str) -> str:
    """With its words apart."""
    spaced = re.sub(r"^(re|im|db|mag|ang)(?=Trc|[SYZ])", r"\1 ", text)
    lower = re.sub(r"return[ _]?loss", "returnloss db", spaced.lower().replace("_", " "))
    lower = re.sub(r"(?<=z) ?['′]", " re ", re.sub(r"(?<=z) ?(?:''|\"|″|′′)", " im ", lower))
    lower = re.sub(r"\b(re|im|real|imag|abs|mag|arg|phase)([syz])(?![a-z])", r"\1 \2", lower)
    return re.sub(r"\b([syz]\d*)(re|im|real|imag|abs|mag|mod|phz|phase)\b", r"\1 \2", lower).replace("phz", "phase")


def read_heading(text: str) -> Heading:
    text = _spaced(text)
    lower, size = _lower(text), _size(text)
    words = re.findall(r"[^\W\d]+|[|°∠]", lower)
    if re.match(r"(?i)\W*(?:re|im|real|imag|abs|mag|arg|phase|db)[(_ ]S\)?$", text):
        size = None
    elif size and size[0] == "Y":
        words[-1] = "siemens"
    name = next((i for i, word in enumerate(words) if not re.fullmatch(_LABELS, word)), None)
    if name is not None and re.fullmatch(r"j?[rxgb](?:s|in)?", words[name]):
        words[name] = _LETTERS[words[name].lstrip("j")[0]]

    def first(patterns: Mapping[str, str]) -> str:
        return next((key for key, x in patterns.items() if any(re.fullmatch(x, word) for word in words)), "")

    quantity, ports = first(_QUANTITIES) or (size[0] if size else ""), _PORTS.search(lower)
    part = "" if _PARALLEL.search(lower) else first(_PARTS) or ("magnitude" if quantity == "Z" else "")
    # Rohde & Schwarz's "ang:" is always in degrees.
    unit = first(_ANGLES) or "deg" * ("ang trc" in " ".join(words)) if part == "phase" else ""
    negated = text.lstrip("'\" ").startswith(("-", "−")) or "returnloss" in words
    return Heading(part, quantity, tuple(map(int, ports.groups())) if ports else (), unit, -1 if negated else 1, size)


def _check_understood(text: str, heading: Heading, quantity: str, hint: str) -> None:
    """Whatever stands in brackets or after a slash may be a unit, and so may a word such as dBm anywhere."""
    rest = _spaced(text)
    if heading.size:
        rest = (_OHMS if heading.size[0] == "Z" else _SIEMENS).sub(" ", rest, count=1)
    rest = _lower(rest)
    known = "|".join([*_PARTS.values(), *_ANGLES.values(), *_QUANTITIES.values(), _LABELS, "[rxgb]s?"])
    enclosed = " ".join(re.findall(r"[(\[][^)\]]*|(?:[/,]| in ).*", rest))
    odd = [x for x in re.findall(r"[^\W\d]+", enclosed) if not re.fullmatch(known, x)]
    odd += [x for x in re.findall(r"[^\W\d]+|%", rest) if re.fullmatch(_LIKE_A_UNIT, x)]
    unlabelled = re.sub(rf"\b(?:{_LABELS}) ?\d+", "", rest)
    odd += re.findall(rf"{SCALE}|/ ?\d|\b(?:1e[-+]?\d|10+\b|log\b(?! ?mag))", unlabelled)
    odd += re.findall(r"\b(?:im|imag|real)\b|^re\b" if heading.part == "db" else r"\bdb\b", rest)
    if odd:
        raise ValueError(f"the unit or scale in the heading {text[:60]!r} is not understood: convert it, or {hint}.")
    of_siemens = re.search(r"\b(?:y|yin|admittance)\b", rest)
    if heading.size and (heading.size[0] != quantity or (of_siemens and quantity != "Y")):
        raise ValueError(f"the unit in the heading {text[:60]!r} is not that of its quantity: {hint}.")


def _with_notes(heading: Heading, quantity: str, notes: Notes) -> Heading:
    """With the unit that a comment gives, as in ``# Z in kOhm, phase in rad``."""
    wholes = {"S": "s|reflections?", "Z": "z|impedances?", "Y": "y|admittances?"}
    whole, part = wholes[quantity], _NAMES.get(heading.part, _NAMES["magnitude"])
    others = "|".join([*_NAMES.values(), *wholes.values(), r"f|freq|frequency|time|power|gain|level|attenuation|loss"])
    if heading.part == "phase":

        def angle(text: str) -> str | None:
            return next((key for key, x in _ANGLES.items() if re.fullmatch(x, text.lower())), None)

        pattern = r"(?<!\w)(?i:m?deg(?:rees?)?|[mµu]?rad(?:ians?)?)(?![\w/])|°(?![CF])"
        return heading._replace(unit=noted(notes, pattern, angle, part, others, heading.unit or None) or "")

    def size(text: str) -> tuple[str, float] | None:
        if text.startswith("dB") and heading.part != "db":
            return None
        found = (quantity, 1.0) if text == "dB" else _size(f" {_spaced(text)}")
        return found if found and found[0] == quantity else None

    own = heading.size or ((quantity, 1.0) if quantity == "S" else None)
    return heading._replace(size=noted(notes, _IN_NOTES, size, f"{part}|{whole}", others, own, (quantity, 1.0)))


def layout(
    texts: Mapping[int, str], quantity: str | None, port: int | None, hint: str, notes: Callable[[bool], Notes]
) -> Layout:
    """``quantity`` and ``port`` are the user's answers, and ``hint`` says how to name the columns.

    ``notes`` is as in ``Traces``.
    """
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
    for index, heading in zip((best.first, best.second), best.headings, strict=True):
        _check_understood(texts[index], heading, known, hint)
    a, b = (_with_notes(x, known, notes(bool(x.size or x.unit))) for x in best.headings)
    if best.form == "RI" and bool(a.size) != bool(b.size) and (a.size or b.size) != (known, 1):
        raise ValueError(f"only one of its two parts ({shown}) has a unit: give both, or {hint}.")
    return best._replace(quantity=known, headings=(a, b))
