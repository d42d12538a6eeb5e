"""A formula's C array entry as a library in this process: built for this processor, verified, and then kept."""

import ctypes
import shlex
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from plasmasym.engine.codegen import verification
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.languages.c.arrays import ArrayEntry
from plasmasym.engine.files import cache

# Neither errno nor traps change a value. Fused products would round otherwise than NumPy, which shows at a cut-off.
FLAGS = ("-std=c99", "-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fPIC")
_LIBRARY, _SECONDS = "formula.so", 600
_ENTRY = """
size_t entry(size_t count, const double **x, const size_t *stride, double **y) {{ return {}(count, x, stride, y); }}
"""


class Library:
    """``is_complex`` says whether the results are written as complex numbers."""

    def __init__(self, formula: Any) -> None:
        self._formula, language = formula, LANGUAGES["c"]
        with TemporaryDirectory(prefix="plasmasym-", ignore_cleanup_errors=True) as temporary:
            self._folder = Path(temporary)
            command, machine = self._compiler()
            (interface,) = language.interfaces([formula])
            entry, sources = ArrayEntry(language, interface, [interface]), language.sources([formula])
            sources["plasmasym.c"] += _ENTRY.format(entry.worker)
            key = repr([command, machine, sources, [x.typical for x in formula.parameters.values()]])
            if (built := cache.read(key)) is None:
                cache.write(key, self._built(command, sources))
            else:  # a copy of our own, which no other process can replace under us
                (self._folder / _LIBRARY).write_bytes(built)
            try:
                self._entry = ctypes.CDLL(str(self._folder / _LIBRARY)).entry  # ctypes lets other threads run
            except OSError as error:
                raise self._error(f"its library cannot be loaded ({error})") from None
        self._entry.argtypes, self._entry.restype = [ctypes.c_size_t, *[ctypes.c_void_p] * 3], ctypes.c_size_t
        self.is_complex = entry.is_complex

    def __call__(self, arguments: Sequence[Any], results: Sequence[Any]) -> bool:
        """Fill the results. All are contiguous arrays, of one size or of size 1. True means that all are finite."""
        x, y = ((ctypes.c_void_p * len(arrays))(*(a.ctypes.data for a in arrays)) for arrays in (arguments, results))
        strides = (ctypes.c_size_t * len(arguments))(*(a.size > 1 for a in arguments))
        return not self._entry(results[0].size, x, strides, y)

    def _error(self, why: str) -> RuntimeError:
        return RuntimeError(f"{self._formula.name} cannot be compiled: {why}. The formula itself needs no compiler.")

    def _run(self, why: str, *command: str) -> str:
        try:
            done = subprocess.run(
                command, cwd=self._folder, input="", capture_output=True, text=True, errors="replace", timeout=_SECONDS
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise self._error(f"{why} ({error})") from None
        if done.returncode:
            failure = self._error(why)
            failure.add_note(f"$ {shlex.join(command)}\n{done.stdout}{done.stderr}"[:4000])
            raise failure
        return done.stdout

    def _compiler(self) -> tuple[list[str], list[str]]:
        """Its command, and its predefined macros, which tell its version and the processor that it builds for."""
        tools = LANGUAGES["c"].toolchain
        advice = f"install {tools.install}, or name one in {tools.variable}"
        if not (program := tools.command()):
            raise self._error(f"no C compiler was found; {advice}")

        def asked(*flags: str) -> tuple[list[str], list[str]]:
            command = [*program, *FLAGS, *flags]
            macros = self._run(f"{Path(program[0]).name} does not work; {advice}", *command, "-dM", "-E", "-xc", "-")
            return command, sorted(macros.splitlines())

        try:
            return asked("-march=native")
        except RuntimeError:  # not every processor's compiler has that flag
            return asked()

    def _built(self, command: list[str], sources: dict[str, str]) -> bytes:
        """The self-test runs on the very object file that goes into the library."""
        for name, text in (sources | verification.self_test("c", [self._formula])).items():
            (self._folder / name).write_text(text, "utf-8")
        why, test = "its C code does not build", LANGUAGES["c"].toolchain.self_test
        self._run(why, *command, "-c", "plasmasym.c")
        self._run(why, *command, "-O0", test, "plasmasym.o", "-lm", "-o", "self_test")
        why_not = "its C code failed verification, as ps.export(..., lang='c', verify=True) may show in full"
        self._run(why_not, str(self._folder / "self_test"))
        self._run(why, *command, "-shared", "plasmasym.o", "-lm", "-o", _LIBRARY)
        return (self._folder / _LIBRARY).read_bytes()
