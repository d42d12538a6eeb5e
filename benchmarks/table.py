"""Time and peak memory of `eval --table` on a million rows, beside a bare copy of the file through the csv module."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

ROWS = 1_000_000
TARGET = 20  # seconds
COPY = "import csv, sys; csv.writer(open(1, 'w')).writerows(csv.reader(open(sys.argv[1])))"


def measure(arguments, output):
    """Wall seconds, processor seconds and peak megabytes of a fresh process. One that loses rows ends the run."""
    start = perf_counter()
    with output.open("wb") as stream:
        process = subprocess.Popen([sys.executable, *arguments], stdout=stream, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    seconds = perf_counter() - start
    with output.open("rb") as stream:
        if status or sum(1 for _ in stream) <= ROWS:
            sys.exit(f"python {' '.join(arguments)} failed")
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "orbit.csv")
        with file.open("w") as stream:
            stream.write("sample,altitude [km],density [cm^-3],frequency [MHz]\n")
            stream.writelines(f"{i:07},{300 + i / 1e4:.3f},{1e4 + i / 13:.6e},{5 + i / 7e5:.6f}\n" for i in range(ROWS))
        table = ["-m", "plasmasym", "eval", "--table", str(file)]
        title = f"{ROWS:,} rows, {file.stat().st_size / 1e6:.0f} MB"
        commands = {
            "copy through csv": ["-c", COPY, str(file)],
            "radiation_resistance": [*table, "radiation_resistance", "effective_length=1cm"],
            "radiation_resistance --json": [*table, "radiation_resistance", "effective_length=1cm", "--json"],
            "dipole_fields": [*table, "dipole_fields", "r=10", "theta=30deg"],
        }
        print(f"{title:<30}{'seconds':>8}{'CPU':>6}{'/ copy':>8}{'peak MB':>9}")
        copy = None
        for name, arguments in commands.items():
            seconds, cpu, memory = measure(arguments, Path(folder, "out"))
            verdict = f"  target {TARGET} s, {'met' if seconds < TARGET else 'MISSED'}" if copy else ""
            copy = copy or cpu
            print(f"{name:<30}{seconds:>8.1f}{cpu:>6.1f}{cpu / copy:>8.1f}{memory:>9.0f}{verdict}", flush=True)
