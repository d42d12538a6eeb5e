"""The results of ``plasmasym fit``. Each row is written as soon as it is known, so that an interrupt loses none."""

import json
import sys
from collections.abc import Sequence
from math import hypot

from plasmasym import __version__
from plasmasym.antennas.probes.flight import Entry
from plasmasym.antennas.probes.setup import Setup
from plasmasym.cli.table_rows import as_text
from plasmasym.engine.checking.checked import printable
from plasmasym.engine.fitting.result import rounded
from plasmasym.engine.tables.headings import heading


def _write(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


class Report:
    """One fit in full. ``times`` is the heading of the entries' times, if they have any."""

    def __init__(self, setup: Setup, times: str, entries: Sequence[Entry]) -> None:
        self.setup, self.times, self.entries, self.count = setup, times, entries, 0

    def add(self, entry: Entry) -> None:
        _write(("" if self.count else self.header()) + self.row(entry))
        self.count += 1

    def header(self) -> str:
        return ""

    def row(self, entry: Entry) -> str:
        return "" if entry.verdict == "unusable" else f"{entry.content!r}\n"

    def close(self) -> None:
        pass


class Table(Report):
    """For reading: each free value with its whole standard deviation, and the diagnosis where there is a doubt."""

    def header(self) -> str:
        self.names = self.setup.free or tuple(self.setup.priors)
        self.several = len({x.file for x in self.entries}) > 1
        titles = [" ".join(["file"] * self.several + [self.times]).strip() or "file", "verdict"]
        titles += [heading(name, self.setup.parameters[name].unit) for name in self.names]
        least = [max(len(self._label(x)) for x in self.entries), len("undetermined"), *[20] * len(self.names)]
        self.widths = [max(len(title), width) for title, width in zip(titles, least, strict=True)]
        return self._line(titles, "")

    def _label(self, entry: Entry) -> str:
        return " ".join([entry.file] * self.several + [entry.time or ""]).strip() or entry.file

    def _line(self, cells: Sequence[str], rest: str) -> str:
        line = "  ".join([*(x.ljust(width) for x, width in zip(cells, self.widths, strict=False)), rest])
        return printable(line).replace("\n", " ").rstrip() + "\n"

    def row(self, entry: Entry) -> str:
        if entry.verdict == "unusable":
            return self._line([self._label(entry), entry.verdict], "")
        found = map(entry.content.parameters.__getitem__, self.names)
        values = [f"{rounded(x.value, x)} ± {hypot(x.statistical, x.systematic):.2g}" for x in found]
        doubt = entry.content.diagnosis if entry.verdict != "fits" else ""
        return self._line([self._label(entry), entry.verdict, *values], doubt)


class CsvRows(Report):
    def header(self) -> str:
        self.names = list(dict.fromkeys([*self.setup.free, *self.setup.priors]))
        endings = "", "_statistical", "_systematic", "_low", "_high"
        numbers = [heading(name + x, self.setup.parameters[name].unit) for name in self.names for x in endings]
        last = ["chi_squared", "dof", "noise", "violated", "diagnosis"]
        return ",".join(as_text(["file", *[self.times] * bool(self.times), "verdict", *numbers, *last])) + "\n"

    def row(self, entry: Entry) -> str:
        cells, fit = [entry.file, *[entry.time or ""] * bool(self.times), entry.verdict], entry.content
        if isinstance(fit, str):
            cells += [""] * (5 * len(self.names) + 4) + [fit]
        else:
            for x in map(fit.parameters.__getitem__, self.names):
                cells += map(repr, (x.value, x.statistical, x.systematic, *x.interval))
            cells += [repr(fit.chi_squared), str(fit.dof), fit.noise, "; ".join(fit.violated), fit.diagnosis]
        return ",".join(as_text([printable(x) for x in cells])) + "\n"


class JsonRows(Report):
    """One fit a line. The document is closed after an interrupt too, and says so."""

    def header(self) -> str:
        return f'{{"version": {json.dumps(__version__)}, "fits": ['

    def row(self, entry: Entry) -> str:
        empty: dict[str, object] = {"parameters": {}, "chi_squared": None, "dof": None, "violated": [], "noise": None}
        fit = entry.content
        found = {"verdict": entry.verdict, **empty, "diagnosis": fit} if isinstance(fit, str) else fit._json()
        text = json.dumps({"file": entry.file, "time": entry.time, **found}, allow_nan=False)
        return f"{',' if self.count else ''}\n  {text}"

    def close(self) -> None:
        complete = json.dumps(self.count == len(self.entries))
        _write(f'{"" if self.count else self.header()}\n], "complete": {complete}}}\n')
