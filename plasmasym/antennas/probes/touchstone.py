"""Touchstone files, versions 1 and 2, as the IBIS Open Forum specifies them."""

import re
from dataclasses import dataclass, field
from math import isfinite, isqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym.antennas.probes.cutoff import check_ending
from plasmasym.engine.files import numbers

_POWERS = {"HZ": 0, "KHZ": 3, "MHZ": 6, "GHZ": 9, "THZ": 12}
_CHOICES = {"unit": _POWERS, "quantity": ("S", "Y", "Z", "G", "H"), "form": ("MA", "DB", "RI")}
_KEYWORD = re.compile(r"\[([^\]]*)\](.*)")
_OWN_IMPEDANCE = re.compile(r"! *Port Impedance *(\S+) +(\S+)", re.IGNORECASE)  # as field solvers write it
_NOTHING = -1e300  # in decibels
Line = tuple[int, list[str]]


@dataclass
class Header:
    """The defaults are those of the specification."""

    unit: str = "GHZ"
    quantity: str = "S"
    form: str = "MA"
    resistance: float = 50.0
    line: int = 0  # of the option line
    keywords: dict[str, Line] = field(default_factory=dict)

    def word(self, keyword: str) -> str:
        return " ".join(self.keywords.get(keyword, (0, []))[1]).lower()

    def count(self, keyword: str) -> int | None:
        if keyword in self.keywords and not re.fullmatch(r"0*[1-9][0-9]{0,8}", self.word(keyword)):
            raise ValueError(f"line {self.keywords[keyword][0]}: [{keyword.title()}] needs a whole number above 0.")
        return int(self.word(keyword)) if keyword in self.keywords else None


def is_touchstone(name: str, text: str) -> bool:
    option = r"(?im)^[ \t]*(?:\[version\]|#[ \t]*(?:(?:[kmg]?hz|[syz]|ma|db|ri|r[ \t]+[\d.,e+]+)\s+){3})"
    return bool(re.search(r"\.(?:[syz]\d+p|ts)$", name.lower()) or re.search(option, text[:100_000]))


def read_touchstone(name: str, text: str, port: int | None) -> tuple[NDArray[Any], str, NDArray[Any], float]:
    """The frequencies, which of S, Y and Z the values are, the values in SI, and the port's reference impedance."""
    header, lines = _sections(text)
    ports = _ports(name, header, lines)
    if port is None and ports > 1:
        raise ValueError(f"it has {ports} ports: say which one has the antenna, with port=1 (--port 1).")
    if (index := (port or 1) - 1) >= ports:
        raise ValueError(f"it has no port {port}, only {ports}.")
    layout = header.word("matrix format") or "full"
    if layout not in ("full", "lower", "upper"):
        raise ValueError(f"line {header.keywords['matrix format'][0]}: the matrix format is Full, Lower or Upper.")
    records = _records(header, lines, ports, 1 + (2 * ports**2 if layout == "full" else ports * (ports + 1)))
    check_ending(text, lines[-1][0], [words[-1][1] for words in records])
    frequency = np.array([_number(*words[0], _POWERS[header.unit]) for words in records])
    if (frequency < 0).any():
        raise ValueError(f"line {records[frequency.argmin()][0][0]}: the frequency is negative.")
    pairs = np.array([[_number(*word) for word in words[1:]] for words in records])
    pairs = np.where(pairs == _NOTHING, pairs, without_overloads(pairs))
    if header.form == "MA" and (negative := (pairs[:, ::2] < 0).any(axis=1)).any():
        raise ValueError(f"line {records[negative.argmax()][0][0]}: a magnitude is negative, so the format is not MA.")
    values, references = complex_values(pairs[:, ::2], pairs[:, 1::2], header.form), _references(header, ports)
    _check_renormalized(text, references[0])
    if "version" not in header.keywords:  # only version 1 normalizes
        values = values * header.resistance ** {"S": 0, "Z": 1, "Y": -1}[header.quantity]
    if ports == 1:
        return frequency, header.quantity, values[:, 0], references[0]
    scattering = _scattering(_matrices(values, ports, layout), header.quantity, references)
    return frequency, "S", scattering[:, index, index], references[index]


def without_overloads(values: NDArray[Any]) -> NDArray[Any]:
    """Instruments write ±9.9e37 or 9.91e37 for a reading that they could not take, and archives −1e31."""
    return np.where(np.isfinite(values) & (abs(values) >= 1e30), np.nan, values)


def complex_values(first: NDArray[Any], second: NDArray[Any], form: str) -> NDArray[Any]:
    """From real and imaginary parts (RI), or from a magnitude (MA) or decibels (DB) and degrees."""
    if form == "RI":
        return first + 1j * second
    return (10 ** (np.minimum(first, 2000) / 20) if form == "DB" else first) * np.exp(1j * np.radians(second))


def _sections(text: str) -> tuple[Header, list[Line]]:
    header, lines, section = Header(), list[Line](), ""
    for line, whole in enumerate(text.split("\n"), 1):
        if not (content := whole.partition("!")[0].strip()):
            continue
        found = _KEYWORD.match(content)
        keyword = " ".join(found[1].lower().replace("_", " ").split()) if found else ""
        if section in ("begin information", "noise data") and keyword not in ("end information", "end"):
            continue
        if section == "end":
            raise ValueError(f"line {line} comes after [End]: give each sweep a file of its own.")
        if found:
            if keyword == "mixed-mode order":
                raise ValueError(f"line {line}: mixed-mode data can't be used. Save the antenna's port by itself.")
            section, header.keywords[keyword] = keyword, (line, found[2].split())
        elif content.startswith("#"):
            if lines:
                raise ValueError(f"line {line} starts a second sweep: give each a file of its own.")
            if not header.line:  # the specification ignores any further one
                _read_options(header, line, content[1:].upper().split())
        elif section == "reference" and len(header.keywords[section][1]) < (header.count("number of ports") or 1):
            header.keywords[section][1].extend(content.split())
        elif not header.line:
            raise ValueError(f"line {line} comes before the option line, such as # MHz S RI R 50, and is no comment.")
        else:
            lines.append((line, [word.rstrip(",;") for word in content.split()]))
    if not lines:
        raise ValueError(f"it ends at line {text.rstrip().count(chr(10)) + 1} with no data.")
    return header, lines


def _read_options(header: Header, line: int, words: list[str]) -> None:
    header.line, seen = line, set()
    while words:
        word = words.pop(0)
        kind = next((kind for kind, choices in _CHOICES.items() if word in choices), None)
        if word == "R" and words:
            header.resistance = _resistance(line, words.pop(0))
        elif kind and kind not in seen:
            setattr(header, kind, word)
            seen.add(kind)
        else:
            raise ValueError(f"line {line}: {word[:40]!r} has no place in an option line such as # MHz S RI R 50.")
    if header.quantity in "GH":
        raise ValueError(f"line {line}: {header.quantity} parameters can't be used. Save S, Y or Z.")


def _number(line: int, word: str, power: int = 0) -> float:
    """Some analysers follow the computer's language, and write a decimal comma."""
    plain = word.replace("−", "-")
    found = numbers.decimal(plain, "," if "," in word else ".") if len(word) < 100 else None
    if found and not found[1] and not ("," in word and "." in word):
        digits, _, exponent = found[0].partition("e")
        if isfinite(value := float(f"{digits}e{int(exponent) + power}")):
            return value
    if plain.lower() == "-inf" and not power:  # the decibels of a port that was not measured
        return _NOTHING
    raise ValueError(f"line {line}: {word[:40]!r} is not a number.")


def _resistance(line: int, word: str) -> float:
    if (value := _number(line, word)) <= 0:
        raise ValueError(f"line {line}: the reference impedance must be positive.")
    return value


def _references(header: Header, ports: int) -> list[float]:
    line, words = header.keywords.get("reference", (0, []))
    if line and len(words) != ports:
        raise ValueError(f"line {line}: [Reference] has {len(words)} values for {ports} ports.")
    return [_resistance(line, word) for word in words] or [header.resistance] * ports


def _check_renormalized(text: str, reference: float) -> None:
    for found in _OWN_IMPEDANCE.finditer(text) if "not renormalized" in text.lower() else ():
        line = text.count("\n", 0, found.start()) + 1
        if abs(complex(_number(line, found[1]), _number(line, found[2])) / reference - 1) > 1e-6:
            raise ValueError(f"line {line}: the port has an impedance of its own. Export it renormalized to 50 Ω.")


def _ports(name: str, header: Header, lines: list[Line]) -> int:
    named = re.search(r"\.[syz]([1-9]\d{0,2})p$", name.lower())
    return header.count("number of ports") or (int(named[1]) if named else isqrt(len(lines[0][1]) // 2) or 1)


def _records(header: Header, lines: list[Line], ports: int, size: int) -> list[list[tuple[int, str]]]:
    """Each frequency's words, with their lines. A frequency starts a line, and past one port it may take several."""
    records: list[list[tuple[int, str]]] = []
    for line, words in lines:
        if not records or len(records[-1]) == size:
            if ports == 2 and len(words) == 5 and records and _number(line, words[0]) <= _number(*records[-1][0]):
                break  # the noise data of version 1
            records.append([])
        records[-1] += [(line, word) for word in words]
        if len(records[-1]) > size or (len(records[-1]) < size and (ports == 1 or line == lines[-1][0])):
            start, cut = records[-1][0][0], " The file is cut off." * (line == lines[-1][0] and len(records[-1]) < size)
            raise ValueError(f"line {start} has {len(records[-1])} numbers for one frequency, not {size}.{cut}")
    if (stated := header.count("number of frequencies")) not in (None, len(records)):
        where = f"line {header.keywords['number of frequencies'][0]}"
        raise ValueError(
            f"the data end at line {lines[-1][0]} after {len(records)} frequencies, but {where} says {stated}."
        )
    return records


def _matrices(values: NDArray[Any], ports: int, layout: str) -> NDArray[Any]:
    """The order of two ports' data only transposes the matrix, which leaves each port's own reflection as it is."""
    if layout == "full":
        return values.reshape(-1, ports, ports)
    rows, columns = (np.tril_indices if layout == "lower" else np.triu_indices)(ports)
    matrices = np.empty((len(values), ports, ports), complex)
    matrices[:, rows, columns] = matrices[:, columns, rows] = values
    return matrices


def _scattering(matrices: NDArray[Any], quantity: str, references: list[float]) -> NDArray[Any]:
    """So that the other ports end in their reference impedances, whichever of S, Y and Z the file has."""
    if quantity == "S":
        return matrices
    sign, one = 1 if quantity == "Z" else -1, np.eye(len(references))
    normalized = matrices / np.sqrt(np.outer(references, references)) ** sign
    return sign * np.linalg.solve(normalized + one, normalized - one)
