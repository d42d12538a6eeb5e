"""Build a self-test in a temporary folder, run it, and read what it prints."""

import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.toolchain import Toolchain
from plasmasym.engine.codegen.verification import vectors
from plasmasym.engine.codegen.verification.programs import rendered
from plasmasym.engine.codegen.verification.reference import STRICT, TOLERANCE
from plasmasym.engine.codegen.verification.results import Check, Run

_SECONDS = 600
_LINE = re.compile(
    r"^(?:ok|FAILED) +\S+: (\d+) rows, (\d+) failures \(first at row (\d+)\); largest error +(\S+) at row (\d+),"
    r" +(\S+) where held to \S+ +(\S+) of the allowance at row (\d+)\s*$",
    re.MULTILINE,
)


class _Workshop:
    """A folder, and the log of the commands run in it."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.log, self.output = folder, "", ""

    def succeeds(self, program: str | Path, *arguments: str) -> bool:
        try:
            done = subprocess.run(
                [program, *arguments],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=_SECONDS,
            )
            self.output, errors, succeeded = done.stdout, done.stderr, done.returncode == 0
        except (OSError, subprocess.TimeoutExpired) as error:
            self.output, errors, succeeded = "", f"{error}\n", False
        entry = f"$ {shlex.join([Path(program).name, *arguments])}\n{self.output}{errors}"
        self.log += entry.replace(str(self.folder), ".")
        return succeeded

    def version(self, program: Sequence[str]) -> str:
        log = self.log
        found = self.succeeds(*program, "--version") and self.output.strip()
        self.log = log
        return found.splitlines()[0] if found else ""


@dataclass(frozen=True)
class Built:
    """The sources that compiled, what the compiler made of them, and its log."""

    files: dict[str, bytes]
    log: str


def build(lang: str, sources: Mapping[str, str]) -> Built | None:
    """Compile the code, which needs no vectors and so need not wait for them. A failure is left for ``run`` to tell."""
    tools = LANGUAGES[lang].toolchain
    if not tools.empty_program or not (program := tools.command()):
        return None
    with TemporaryDirectory(prefix="plasmasym-") as temporary:
        shop = _Workshop(Path(temporary))
        for name in tools.sources:
            (shop.folder / name).write_bytes(sources[name].encode())
        if not _compiles(tools, shop, program):
            return None
        return Built({path.name: path.read_bytes() for path in shop.folder.iterdir() if path.is_file()}, shop.log)


def _compiles(tools: Toolchain, shop: _Workshop, program: list[str], early: Built | None = None) -> bool:
    """An earlier build stands only for the very bytes that are now in the folder."""
    if not early or any(early.files[name] != (shop.folder / name).read_bytes() for name in tools.sources):
        return shop.succeeds(*program, *tools.flags, "-c", tools.sources[0])
    for name, content in early.files.items():
        (shop.folder / name).write_bytes(content)
    shop.log += early.log
    return True


def run(lang: str, folder: Path, formulas: Sequence[Any], early: Built | None = None) -> Run:
    """Build and run the self-test on the files as they stand in the folder, which is not changed."""
    if not formulas:
        raise ValueError("there is no formula to test.")
    tools = LANGUAGES[lang].toolchain
    if not (program := tools.command()):
        chosen = os.environ.get(tools.variable, "").strip()
        named = f"{tools.variable} names {chosen}, which was not found; " if chosen else ""
        return Run("not run", f"{named}install {tools.install}, or name one in {tools.variable}")
    with TemporaryDirectory(prefix="plasmasym-") as temporary:
        shop = _Workshop(Path(temporary))
        found = _verdict(lang, shop, program, Path(folder), formulas, early)
        gaps = [f"In {x.name}, no test point reached {branch}." for x in found.checks for branch in x.unreached]
        found = replace(found, notes=(*found.notes, *gaps))
        return replace(found, compiler=shop.version(program) or Path(program[0]).name, flags=tools.flags, log=shop.log)


def _verdict(
    lang: str, shop: _Workshop, program: list[str], folder: Path, formulas: Sequence[Any], early: Built | None
) -> Run:
    tools = LANGUAGES[lang].toolchain
    if not _works(tools, shop, program):
        return Run(
            "not run", f"{Path(program[0]).name} does not work, even with no code of ours; install {tools.install}"
        )
    for name in (*tools.sources, tools.self_test, vectors.FILE):
        if not (source := folder / name).exists():
            return Run("failed", f"{name} is missing")
        (shutil.copytree if source.is_dir() else shutil.copyfile)(source, shop.folder / name)

    built = f"{Path(tools.sources[0]).stem}.o"
    if not tools.empty_program:
        passed = shop.succeeds(*program, *tools.flags, *tools.start)
    elif _compiles(tools, shop, program, early) and shop.succeeds(
        *program, *tools.flags, tools.self_test, built, "-lm", "-o", "self_test"
    ):
        passed = shop.succeeds(shop.folder / "self_test")
    else:
        return Run("failed", "the code does not compile with warnings as errors")

    lines = _LINE.findall(shop.output)
    if (shop.folder / vectors.FILE).read_text("utf-8", "replace") != vectors.text(formulas):
        return Run("failed", f"{vectors.FILE} does not hold the vectors of these formulas")
    if len(lines) != len(formulas):
        return Run("failed", "the self-test did not report on every formula")
    checks = tuple(map(_check, formulas, lines))
    if failed := [_failure(check) for check in checks if not check.passed]:
        return Run("failed", f"the code and the vectors disagree for {', '.join(failed)}", checks=checks)
    if not passed:
        return Run("failed", "the self-test ended with an error or a warning", checks=checks)
    if tools.caller:
        return replace(
            _called(tools.caller, shop, built, rendered(tools.caller.self_test, lang, formulas)), checks=checks
        )
    note = f"The {tools.title} code was run in {tools.stand_in}, not in {tools.title}."
    return Run("verified", checks=checks, notes=(note,) if tools.stand_in else ())


def _failure(check: Check) -> str:
    if check.largest_error < inf:
        return check.name
    where = ", ".join(f"{name} = {x!r}" for name, x in check.worst_at.items())
    return f"{check.name} (no usable number at {where}, where the true value is finite)"


def _works(tools: Toolchain, shop: _Workshop, program: list[str]) -> bool:
    if not tools.empty_program:
        return bool(shop.version(program))
    name = "empty" + Path(tools.self_test).suffix
    (shop.folder / name).write_text(tools.empty_program)
    return shop.succeeds(*program, *tools.flags, name, "-o", "empty") and shop.succeeds(shop.folder / "empty")


def _called(tools: Toolchain, shop: _Workshop, code: str, caller: str) -> Run:
    """Call the compiled code from a second language."""
    program, title = tools.command(), tools.title
    untested = f"No working {title} compiler was found, so calling from {title} was not tested."
    if not program:
        return Run("verified", notes=(untested,))
    (shop.folder / tools.self_test).write_text(caller)
    built = shop.succeeds(*program, *tools.flags, tools.self_test, code, "-o", "caller")
    if not (built and shop.succeeds(shop.folder / "caller")):
        if not _works(tools, shop, program):  # asked only now, since it takes as long as the caller
            return Run("verified", notes=(untested,))
        return Run("failed", f"a {title} caller {'gets wrong values' if built else 'does not compile'}")
    compiler = shop.version(program) or Path(program[0]).name
    note = f"A {title} caller was built with {compiler}, and got each formula's values at one point."
    return Run("verified", notes=(note,))


def _check(formula: Any, line: Sequence[str]) -> Check:
    rows, failures, first, error, error_row, strict_error, ratio, ratio_row = map(float, line)
    found = vectors.vectors(formula)
    points = found.arguments[found.counted]

    def at(row: float) -> dict[str, float]:
        return dict(zip(formula.parameters, found.arguments[int(row) - 1].tolist(), strict=True)) if row else {}

    return Check(
        name=formula.name,
        points=len(points),
        ranges={name: (float(x.min()), float(x.max())) for name, x in zip(formula.parameters, points.T, strict=True)},
        tolerance=TOLERANCE,
        largest_error=error,
        largest_ratio=ratio,
        worst_at=at(error_row),
        failures=int(failures),
        passed=failures == 0 and rows == len(found.arguments),
        strict_share=float((found.allowances[found.counted] == STRICT).all(axis=1).mean()),
        largest_strict_error=strict_error,
        largest_ratio_at=at(ratio_row),
        validity_points=int((found.valid >= 0).sum()),
        bad_inputs=found.bad_inputs,
        first_failure_at=at(first),
        unreached=found.unreached,
    )
