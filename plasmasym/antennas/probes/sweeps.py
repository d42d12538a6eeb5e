"""A network analyser's sweep, from a file or from whatever else holds one."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from derivations import symbols as s
from plasmasym.antennas.probes.headings import Layout, layout
from plasmasym.antennas.probes.touchstone import complex_values, is_touchstone, read_touchstone, without_overloads
from plasmasym.antennas.probes.traces import FREQUENCY, Rows, Traces
from plasmasym.engine.files import units
from plasmasym.engine.files.textfiles import read_text
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.parameters import Parameter

MAX_BYTES = 100_000_000
T = TypeVar("T")
Recording = tuple[str, list[tuple[str | None, T | ValueError]]]  # the heading of the times, and what each time has
_OHMS = Parameter("impedance", s.Z_A, "real", (0, 1), "")
_REFERENCE = re.compile(
    r"(?i)\b(?:z_?0|zref|(?:ref(?:erence)?|system|port)\.? ?(?:impedance|z0))\W+(?:ohms?\W+)?(\d+(?:\.\d+)?)"
)


@dataclass(frozen=True, eq=False)
class Sweep:
    """Impedances in Ω at rising frequencies in Hz, and the same as reflections against the reference impedance.

    Both are NaN where the instrument marked an overload.
    """

    frequency: NDArray[np.float64]
    impedance: NDArray[np.complex128]
    reflection: NDArray[np.complex128]
    reference_impedance: float

    def __repr__(self) -> str:
        return f"<sweep of {len(self.frequency)} points from {self.frequency[0]:g} to {self.frequency[-1]:g} Hz>"


def reflection_of(impedance: Any, reference: float) -> Any:
    return 1 - 2 * reference / (impedance + reference)


def _sweep(frequency: NDArray[Any], quantity: str, values: NDArray[Any], reference: float) -> Sweep:
    order = np.argsort(frequency, kind="stable")
    values = values[order].astype(complex)
    if np.isnan(values).all():
        raise ValueError("no point has a value: each is missing, or is an overload mark such as 9.9e37.")
    if quantity == "S" and np.nanmedian(abs(values)) > 1.5:
        raise ValueError(f"|S| is about {np.nanmedian(abs(values)):.3g}, but an antenna reflects at most 1. Is it Z?")
    with np.errstate(all="ignore"):  # an open circuit has no finite impedance
        if quantity == "S":
            return Sweep(frequency[order], reference * (1 + values) / (1 - values), values, reference)
        impedance = values if quantity == "Z" else 1 / values
        return Sweep(
            frequency[order],
            impedance,
            np.where(np.isinf(impedance), 1, reflection_of(impedance, reference)),
            reference,
        )


def read_sweep(
    path: str | os.PathLike[str],
    *,
    port: int | None = None,
    quantity: str | None = None,
    angle: str | None = None,
    reference_impedance: Any = None,
    columns: str | None = None,
    decimal: str | None = None,
) -> Sweep:
    """Read a Touchstone or CSV file. The other arguments answer what a file may leave open, and an error asks for them.

    ``port`` counts from 1. For a CSV file, ``quantity`` is "S", "Y" or "Z", ``angle`` is "deg" or "rad", ``decimal`` is
    "point" or "comma", and ``columns`` stands in for the header, as in "frequency [MHz], Re Z, Im Z". A reflection is
    against 50 Ω, unless the file or ``reference_impedance`` says otherwise.
    """
    return only_one(path, read_sweeps(path, port, quantity, angle, reference_impedance, columns, decimal))


def only_one(path: Any, recording: Recording[T]) -> T:
    (_, found), *others = recording[1]
    if others:
        raise ValueError(f"{path} has {len(others) + 1} times in it. Use plasmasym fit, which gives a row for each.")
    if isinstance(found, ValueError):
        raise found
    return found


def read_sweeps(
    path: str | os.PathLike[str],
    port: int | None = None,
    quantity: str | None = None,
    angle: str | None = None,
    reference_impedance: Any = None,
    columns: str | None = None,
    decimal: str | None = None,
) -> Recording[Sweep]:
    """Every sweep of a file. One that can't be used is its error."""
    quantity = _choice("quantity", quantity, {"s": "S", "s11": "S", "z": "Z", "y": "Y"})
    angle = _choice("angle", angle, {"deg": "deg", "degrees": "deg", "rad": "rad", "radians": "rad"})
    if port is not None and (isinstance(port, bool) or not isinstance(port, int | np.integer) or port < 1):
        raise ValueError(f"port is a whole number from 1, not {port!r}.")
    reference = None if reference_impedance is None else _reference(reference_impedance)

    def read(text: str) -> Recording[Sweep]:
        if is_touchstone(Path(path).name, text):
            frequency, kind, values, stated = read_touchstone(Path(path).name, text, port)
            if (reference or stated) != stated or (quantity and kind != quantity and not port):
                raise ValueError(f"it states {kind} against {stated:g} Ω itself, which is not what was given.")
            return "", [(None, _sweep(frequency, kind, values, stated))]
        traces = Traces(text, columns, decimal, "frequency [MHz], Re Z, Im Z")
        found = layout(traces.others, quantity, port, traces.hint, traces.notes)
        traces.choose(found.first, found.second)
        noted = next((float(x[1]) for _, note in traces.notes() if (x := _REFERENCE.search(note))), 0)
        return each_time(path, traces, partial(_from_rows, traces, found, angle, reference or noted or 50.0))

    return from_file(path, read)


def from_file(path: str | os.PathLike[str], read: Callable[[str], T]) -> T:
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"the path of a file is needed, not a {type(path).__name__}.")
    text = read_text(Path(path), MAX_BYTES)
    try:
        if not text.strip():
            raise ValueError("it is empty.")
        return read(text)
    except ValueError as error:
        raise _about(path, error) from None


def each_time(path: Any, traces: Traces, read: Callable[[Rows], T]) -> Recording[T]:
    found: list[tuple[str | None, T | ValueError]] = []
    for time, rows in traces.groups:
        try:
            found.append((time, read(rows)))
        except ValueError as error:
            found.append((time, _about(path, error)))
    return traces.time_heading, found


def _about(path: Any, error: ValueError) -> ValueError:
    """A table's rows are the lines of its file."""
    said = re.sub(r"\brow (?=\d)", "line ", str(error))
    return ValueError(
        f"{path}: " + said.replace("--decimal point or --decimal comma", 'decimal="point" or "comma" (--decimal)')
    )


def _from_rows(traces: Traces, found: Layout, angle: str | None, reference: float, rows: Rows) -> Sweep:
    frequency, *parts = traces.numbers(rows)
    first, second = (x * heading.sign for x, heading in zip(parts, found.headings, strict=True))
    sizes = [x.size[1] if x.size else 1 for x in found.headings]
    first = first + 20 * np.log10(sizes[0]) if found.form == "DB" else first * sizes[0]
    second = second * sizes[1] if found.form == "RI" else second
    if found.form == "MA" and (first < 0).any():
        place = traces.sheet.place(rows[(first < 0).argmax()][0], found.first)
        raise ValueError(f"{place}: a magnitude can't be negative. If it is in decibels, put dB in its heading.")
    if (
        found.form == "DB"
        and found.quantity == "S"
        and found.headings[0].sign < 0
        and np.mean(first > 0) > np.mean(first < 0)
    ):
        first = -first  # instruments give the return loss either sign
    if found.form != "RI":
        stated = found.headings[1].unit
        if stated and angle not in (None, stated):
            raise ValueError(f"it says that the phase is in {stated}, but the angle is given as {angle}.")
        # The phase of a reflection may be unwrapped, so there only a jump proves degrees.
        proof = np.any(abs(np.diff(second)) > 100 if found.quantity == "S" else abs(second) > 7)
        if not (unit := stated or angle or "deg" * bool(proof)):
            raise ValueError(
                'the phase may be in degrees or in radians: add angle="deg" or "rad" (--angle deg or rad).'
            )
        second = np.degrees(second) if unit == "rad" else second
    return _sweep(frequency, found.quantity, complex_values(first, second, found.form), reference)


def _choice(name: str, given: str | None, choices: dict[str, str]) -> str | None:
    if given is not None and str(given).lower() not in choices:
        raise ValueError(f"{name} is one of {', '.join(dict.fromkeys(choices.values()))}, not {given!r}.")
    return None if given is None else choices[given.lower()]


def _reference(given: Any) -> float:
    value = units.one_value(given, "reference_impedance", "ohm")
    if value.imag or not 0 < value.real < np.inf:
        raise ValueError("reference_impedance must be real and positive.")
    return value.real


def as_sweep(given: Any) -> Sweep:
    """A sweep, a path, a (frequency, impedance) pair, or a one-port Network of scikit-rf."""
    if isinstance(given, Sweep):
        return given
    if isinstance(given, str | os.PathLike):
        return read_sweep(given)
    if all(hasattr(given, name) for name in ("f", "s", "z0")):
        if np.shape(given.s)[1:] != (1, 1):
            raise ValueError("the Network has several ports: pass the antenna's alone, as in network.s11.")
        if len(references := np.unique(given.z0)) > 1 or references[0].imag:
            raise ValueError("the Network has no single real reference impedance: call its renormalize(50) first.")
        return _sweep(
            np.asarray(given.f, float), "S", without_overloads(np.asarray(given.s)[:, 0, 0]), _reference(references[0])
        )
    frequency, impedance = as_pair(given, _OHMS)
    if not np.iscomplexobj(impedance):
        raise ValueError("the impedance must be complex: a magnitude or a real part alone can't be fitted.")
    return _sweep(frequency, "Z", impedance, 50.0)


def as_pair(given: Any, measured: Parameter) -> tuple[NDArray[Any], NDArray[Any]]:
    """Frequencies and what was measured at them, in SI. A masked value or an overload is NaN."""
    try:
        frequency, values = given
    except (TypeError, ValueError):
        raise ValueError(f"give the path of a file, or a (frequency, {measured.name}) pair of arrays.") from None
    frequency, values = inputs.as_floats(frequency, FREQUENCY), np.ma.asarray(units.in_si(values, measured))
    if values.dtype.kind not in "iufc":
        raise ValueError(f"the {measured.name} must be numbers.")
    if frequency.ndim != 1 or frequency.shape != values.shape or not len(frequency):
        shapes = f"{frequency.shape} and {values.shape}"
        raise ValueError(f"frequency and {measured.name} must be two lists of one length, not of shapes {shapes}.")
    return frequency, without_overloads(np.asarray((values * 1.0).filled(np.nan)))
