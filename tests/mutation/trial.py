"""What notices a mutant. Everything is derived once; a fork then derives again only what rests on the mutant."""

import ast
import copy
import gc
import json
import os
import re
import signal
import sys
import traceback
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest

import plasmasym
from derivations import steps
from plasmasym.preprint.paper import PREPRINT

ROOT = Path(__file__).parents[2]
SHOWN = "tests/derivations/test_docstrings.py"  # it compares with stored text
WORKING = "tests/derivations/test_working.py"  # it is run last, and only if a line of working changes
# These are the two above, and the tests of the judge.
APART = {"test_algebra.py", "test_audit.py", "test_docstrings.py", "test_mutants.py", "test_working.py"}
SECONDS_TO_DERIVE, SECONDS_TO_TEST = 10, 60  # of CPU time, so that a busy machine changes nothing


def _note(name):
    if steps._running:
        vars(steps._running[-1]).setdefault("ran", set()).add(name)


def _has_run(recorder):
    return getattr(recorder, "ran", ())


def _spelt(value):
    """As text, without the serial numbers of dummy symbols."""
    return re.sub(r"Dummy_\d+", "Dummy", str(value))


def _in_fork(work):
    """The last thing that a generator yields, in a process of its own that its timer may end."""
    sys.stdout.flush()
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            for said in work:
                os.write(writing, f"{json.dumps(said)}\n".encode())
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    os.close(writing)
    with open(reading) as pipe:
        lines = pipe.readlines()
    if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) not in (0, -signal.SIGPROF):
        raise RuntimeError("the mutation run itself failed")
    return json.loads(lines[-1])


class _FirstFailure:
    found = None

    def pytest_runtest_makereport(self, item, call):
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            self.found = item.nodeid, call.excinfo.errisinstance((AssertionError, pytest.fail.Exception))


def _first_failure(*tests):
    """(the test, whether it failed by an assertion), or None."""
    os.chdir(ROOT)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    options = ["-xq", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "-o", "addopts=--import-mode=importlib"]
    code = pytest.main([*options, *tests], [failure := _FirstFailure()])
    if code not in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED) and not failure.found:
        raise RuntimeError(f"pytest could not run {tests}")
    return failure.found


@cache
def _passes_unmutated(test):
    return _in_fork(_first_failure(x) is None for x in [test])


def _bearing_on(module):
    """The test files that name a module of derivations/, or a formula or solver that imports it; the nearest first."""
    words = {module.rpartition(".")[2]}
    for file in ROOT.glob("plasmasym/antennas/**/*.py"):
        source = file.read_text("utf-8")
        if re.search(rf"^from derivations(\.{module} | import (\([^)]*|.*)\b{module}\b)", source, re.MULTILINE):
            words |= set(re.findall(r"^def (\w+)", source, re.MULTILINE)) & set(plasmasym.__all__)
    named = re.compile(rf"\b({'|'.join(words)})\b")
    files = [x for part in ("derivations", "antennas", "preprint") for x in ROOT.glob(f"tests/{part}/**/test_*.py")]
    hits = {x: len(named.findall(x.read_text("utf-8"))) for x in files if x.name not in APART}
    return [str(x) for x in sorted(hits, key=lambda x: (x.parent.name != "derivations", -hits[x], x)) if hits[x]]


class Baseline:
    """The results and verdicts without a mutant, and which functions each of them ran."""

    def __init__(self, functions, numbers=None):
        modules = {x.module: import_module(f"derivations.{x.module}") for x in functions}
        for function in functions:
            modules[function.module]._note = _note
            noting = copy.copy(function.tree)
            noting.body = [*ast.parse(f"_note({function.name!r})").body, *noting.body]
            function.become(noting)
        for found in [x for module in modules.values() for x in vars(module).values()]:
            if isinstance(found, steps.Derivation):
                found()
        self.verdicts, self.entries = {}, {}
        self.broken = []  # tests that fail without a mutant, and so notice nothing
        for number in numbers or PREPRINT.entries():
            with steps.used_derivations() as used:
                self.entries[number] = steps._running[-1]
                self.verdicts[number] = PREPRINT.equation(number).verdict
                used += PREPRINT.find(number).checks
        self.done = dict(steps._done)
        self.chains = {x: set(x.chain) for x in self.done}
        gc.freeze()  # or each fork would copy all the memory

    def _callers(self, function):
        return [x for x, (_, recorder) in self.done.items() if function.name in _has_run(recorder)]

    def is_check(self, function):
        """Whether the function serves the checks alone. A slip there fails its own check, which shows nothing."""
        callers = self._callers(function)
        if any(function.name in _has_run(entry) for entry in self.entries.values()):
            return False
        return bool(callers) and all(x.name.endswith("_residuals") for x in callers)

    def fate(self, mutant):
        """(the kind of thing that noticed the mutant, which one)."""
        kind, detail = _in_fork(self._try(mutant))
        if detail.startswith("tests/") and not _passes_unmutated(detail):
            self.broken.append(detail.partition("[")[0])
            return self.fate(mutant)
        return kind, detail

    def _is_changed(self, result):
        return result() != self.done[result][0] and _spelt(result()) != _spelt(self.done[result][0])

    def _try(self, mutant):
        """Each fate that it yields stands if the time runs out before the next."""
        mutant.apply()
        function, callers = mutant.function, self._callers(mutant.function)
        stale = [x for x in self.done if self.chains[x].intersection(callers)]
        for result in stale:
            del steps._done[result]
        steps._remembered.clear()

        yield "crash", "it takes too long"
        signal.setitimer(signal.ITIMER_PROF, SECONDS_TO_DERIVE)
        try:
            if not [x for x in callers if self._is_changed(x)]:
                steps._done.update({x: self.done[x] for x in stale if x not in callers})
            for number, entry in self.entries.items():
                if function.name in _has_run(entry) or any(self._is_changed(x) for x in entry.uses if x in stale):
                    signal.setitimer(signal.ITIMER_PROF, SECONDS_TO_DERIVE)
                    if (verdict := PREPRINT.equation(number).verdict) != self.verdicts[number]:
                        yield "verdict", f"({number}) {self.verdicts[number]} → {verdict}"
                        return
            changed = [x for x in stale if self._is_changed(x)]
        except Exception as error:
            yield "refusal" if isinstance(error, steps.DerivationError) else "crash", repr(error)[:100]
            return

        reworded = [x for x in callers if _spelt(x.steps) != _spelt(tuple(self.done[x][1].steps))]
        effect = "a result changes" if changed else "the working changes" if reworded else "no derivation changes"
        yield "survivor", "the tests take too long"
        signal.setitimer(signal.ITIMER_PROF, SECONDS_TO_TEST)
        modules = dict.fromkeys([function.module, *(x.__module__.partition(".")[2] for x in changed)])
        is_only_shown = not changed and any(x.name == function.path[-1] for x in callers)  # so no formula can see it
        files = [] if is_only_shown else [file for module in modules for file in _bearing_on(module)]
        files = dict.fromkeys([*files, WORKING] if reworded else files)
        left_out = [f"--deselect={test}" for test in self.broken]
        if files and (failure := _first_failure(*left_out, *files)):
            yield "test" if failure[1] else "crash", failure[0]
        elif changed and (failure := _first_failure(*left_out, SHOWN, "-k", ". or ".join(modules) + ".")):
            yield "text", failure[0]
        else:
            yield "survivor", effect
