"""A receiver's noise spectrum, from a CSV file or a pair of arrays, in V²/Hz."""

import os
import re
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from derivations.kinetic.noise import V2
from plasmasym.antennas.probes.stated import SCALE, noted
from plasmasym.antennas.probes.sweeps import Recording, as_pair, each_time, from_file, only_one
from plasmasym.antennas.probes.traces import Rows, Traces
from plasmasym.engine.files.spelling import plain
from plasmasym.engine.numerics.parameters import Parameter

_POWER = Parameter("spectrum", V2, "real", (0, 1), "")
_NAMED = re.compile(r"(?i)psd|asd|spectr|power|noise|total|level|amplitude|v\^?\(?2|v²|hz|db")
_VOLTS = {"": 1.0, "m": 1e-3, "µ": 1e-6, "u": 1e-6, "n": 1e-9, "p": 1e-12}
_ROOT = r"(?:(?:/|per)(?:√|rt|root)hz|/hz\^(?:0\.5|1/2)|hz\^?-(?:0\.5|1/2))"
_UNIT = re.compile(rf"(db(?:re1?|rel1?)?)?([mµunp]?)v(?:rms)?(?:(\^?2(?:/hz|perhz|hz\^?-1))|{_ROOT}|(/hz))$")
_IN_NOTES = (  # from a unit's first word to the end of its clause
    r"(?<!\w)(?:dB|[kmµμunpf]?(?:V(?:rms)?|W)(?![^\W\d²])|(?i:\w*volts?\b))(?:[^,;\])]|\)(?<=Hz\))(?<=\(Hz\)))*"
)
_UNTOLD = rf"(?i)[\[(/√%]|db|asd|amplitude|hz|log|volt(?!age)|\b[kmµμunpf]?[vw](?:rms)?[2²]?\b|{SCALE}"
_NAMES = r"psd|asd|spectrum|spectral|density|power|noise|level|amplitude|voltage"
_ASK = 'give it in the heading, or add unit="V^2/Hz", "nV/sqrt(Hz)" or "dB V^2/Hz" (--unit)'


class Spectrum(NamedTuple):
    frequency: NDArray[np.float64]
    power: NDArray[np.float64]  # NaN where a channel has no value


def as_spectrum(given: Any, **answers: Any) -> Spectrum:
    if isinstance(given, str | os.PathLike):
        return only_one(given, read_spectra(given, **answers))
    if any(answers.values()):
        raise ValueError(f"{' and '.join(name for name in answers if answers[name])} can only be said of a file.")
    frequency, power = as_pair(given, _POWER)
    if np.iscomplexobj(power):
        raise ValueError("a noise spectrum is real. For an impedance, use fit_impedance.")
    return _spectrum(frequency, power)


def _spectrum(frequency: NDArray[Any], power: NDArray[Any]) -> Spectrum:
    """Archives mark a missing channel with 0 or with a fill value such as −1e31."""
    if np.any(power < 0) and not np.any(power > 0):
        raise ValueError(f"the spectrum is negative, but must be in V²/Hz. If a file has decibels, {_ASK}.")
    order = np.argsort(frequency, kind="stable")
    return Spectrum(frequency[order], np.where((power > 0) & (power < 1e30), power, np.nan)[order])


def read_spectra(
    path: str | os.PathLike[str], unit: str | None = None, columns: str | None = None, decimal: str | None = None
) -> Recording[Spectrum]:
    """Every spectrum of a file. One that can't be used is its error."""
    if unit is not None and not _scale(unit):
        raise ValueError(
            f"the unit {unit[:40]!r} is none of V^2/Hz, V/sqrt(Hz) and dB V^2/Hz, with a prefix or without."
        )

    def read(text: str) -> Recording[Spectrum]:
        traces = Traces(text, columns, decimal, "frequency [kHz], spectrum [V^2/Hz]")
        others = {i: x for i, x in traces.others.items() if x.strip("- ")}
        ours = [i for i, x in others.items() if x.startswith("total ")]  # as plasmasym eval writes it
        found = ours or [i for i, x in others.items() if len(others) == 1 or _NAMED.search(x)]
        if len(found) != 1:
            raise ValueError(f"it does not have just one column of spectrum: {traces.hint}, with - for the others.")
        heading = others[found[0]]
        stated, given = _scale(heading), _scale(unit or "")
        if stated and given and stated != given:
            raise ValueError(f"its heading is {heading[:60]!r}, but the unit is given as {unit}.")
        if not (stated or given) and re.search(_UNTOLD, heading.replace("_", " ")):
            raise ValueError(f"the unit of {heading[:60]!r} can't be told, or is not of a voltage: {_ASK}.")
        scale = given or noted(
            traces.notes(bool(stated)), _IN_NOTES, _scale, _NAMES, "gain|attenuation|bias|potential", stated
        )
        traces.choose(found[0])
        return each_time(path, traces, partial(_from_rows, traces, scale))

    return from_file(path, read)


def _scale(text: str) -> tuple[str, float] | None:
    """Whether a text ends in a unit of power, amplitude or decibels, and how many volts its V stands for."""
    words = re.sub(r"^.*?[\[(,_ ](?=dB|db|[mµunp]?[Vv](?![a-z])|[mµunp]?Vrms)", "", plain(text), count=1)
    name = plain(text).removesuffix(words).replace("_", " ")
    scaled = re.search(rf"(?i){SCALE}|\b(?:log|db|1e[-+]?\d|10+\b)", name)  # as in PSD [1e-15 V^2/Hz]
    found = None
    for spelt in (plain(text), "" if scaled else words):
        found = found or _UNIT.match(re.sub(r"[\s()\[\]*_.]+(?!5)|[()]", "", spelt).lower())
    if not found or (found[4] and not found[1]):  # V/Hz is a slip, and could be either
        return None
    return "decibels" if found[1] else "power" if found[3] else "amplitude", _VOLTS[found[2]]


def _from_rows(traces: Traces, scale: tuple[str, float] | None, rows: Rows) -> Spectrum:
    frequency, values = traces.numbers(rows, gaps=True)
    if not scale and np.any(values > 0) and np.median(values[values > 0]) > 1e-10:
        raise ValueError(f"the spectrum has no unit, and is too large to be a plasma's noise in V²/Hz: {_ASK}.")
    kind, volts = scale or ("power", 1.0)
    if kind == "decibels":
        values = 10 ** (np.minimum(values, 1000) / 10)
    return _spectrum(frequency, (values * abs(values) if kind == "amplitude" else values) * volts**2)
