"""From formulas to a folder of code, with its self-test and, if asked, the report of a run."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.codegen import report, verification
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.losses import Loss, losses
from plasmasym.engine.codegen.verification import Check, Run, vectors
from plasmasym.engine.codegen.verification.ahead import ahead
from plasmasym.engine.files import folders
from plasmasym.engine.numerics.catalogue import Catalogue
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.inputs import suggestion

Chosen: TypeAlias = Formula[Any] | str | Iterable[Formula[Any] | str]
_REPORT = "verification report"  # one to a folder, and always of the latest export


@dataclass(frozen=True)
class Export:
    """The files written, and the outcome of the self-test, with the reason unless it is "verified"."""

    files: tuple[Path, ...]
    status: Literal["verified", "failed", "not run"]
    reason: str
    _run: Run = field(repr=False)
    lost_digits: dict[str, list[Loss]] = field(default_factory=dict, repr=False, compare=False)  # by formula

    @property
    def checks(self) -> tuple[Check, ...]:
        """What the self-test found for each formula."""
        return self._run.checks


def export(
    formulas: Chosen,
    *,
    lang: str,
    out: str | os.PathLike[str],
    verify: bool = False,
    force: bool = False,
    catalogue: Catalogue,
    paper: Paper | None = None,
    progress: Callable[[str], None] = lambda doing: None,
    own_process: bool = False,  # as a command has, which may therefore fork
) -> Export:
    """Names are looked up in the catalogue, and the comments give the verdicts on the paper's equations."""
    lang, formulas, folder = _language(lang), _formulas(formulas, catalogue), _folder(out)
    label, reports = f"{lang} export", dict.fromkeys(report.FILES if verify else ())
    tools = LANGUAGES[lang].toolchain
    tests = dict.fromkeys([vectors.FILE, tools.self_test])
    folders.check(folder, {label: tests, _REPORT: reports}, force)
    progress(f"Generating {tools.title}")
    with ahead(formulas if own_process else []):
        files = dict(LANGUAGES[lang].sources(formulas, paper))
        folders.check(folder, {label: {**files, **tests}, _REPORT: reports}, force)  # before the slow part
        early = verification.build(lang, files) if verify and own_process else None

        places = {formula.name: f"{place} of {len(formulas)}" for place, formula in enumerate(formulas, 1)}
        files |= verification.self_test(lang, formulas, lambda name: progress(f"Test vectors, {places[name]}: {name}"))
    folders.write(folder, {label: files, _REPORT: {}}, force)

    run, pages = Run("not run", "verification was not asked for"), {}
    if verify:
        progress("Building and running the self-test")
        run = _confirmed(verification.run(lang, folder, formulas, early), formulas)
        if changed := [name for name, text in files.items() if (folder / name).read_bytes() != text.encode()]:
            run = replace(run, status="failed", reason=f"{changed[0]} changed while the self-test ran")
        pages = report.pages(lang, formulas, files, run, paper.short_title if paper else "")
        folders.write(folder, {_REPORT: pages}, force)
    lost = {formula.name: found for formula in formulas if (found := losses(formula))}
    return Export(tuple(folder / name for name in (*files, *pages)), run.status, run.reason, run, lost)


def _confirmed(run: Run, formulas: list[Formula[Any]]) -> Run:
    """A run is verified only if every formula was compared, and passed."""
    passed = {check.name for check in run.checks if check.passed and check.points}
    if run.status == "verified" and (missing := [f.name for f in formulas if f.name not in passed]):
        return replace(run, status="failed", reason=f"the self-test did not pass {', '.join(missing)}")
    return run


def _language(lang: str) -> str:
    if str(lang).lower() not in LANGUAGES:
        raise ValueError(f"there is no language {lang!r}; choose from {', '.join(LANGUAGES)}.")
    return lang.lower()


def _folder(out: str | os.PathLike[str]) -> Path:
    if not os.fspath(out):
        raise ValueError("the folder's name is empty; write . for the current folder.")
    return Path(os.path.expanduser(out))


def _formulas(chosen: Any, catalogue: Catalogue) -> list[Formula[Any]]:
    """In the order given, each once."""
    items = [chosen] if isinstance(chosen, str) or not isinstance(chosen, Iterable) else list(chosen)
    if isinstance(chosen, set | frozenset):  # whose order changes from run to run
        items.sort(key=lambda item: str(getattr(item, "name", item)))
    if not items:
        raise ValueError("name at least one formula to export, or all.")
    return list({id(formula): formula for item in items for formula in _named(item, catalogue)}.values())


def _named(item: Any, catalogue: Catalogue) -> list[Formula[Any]]:
    if isinstance(item, str):
        if item == "all":
            return list(catalogue.formulas.values())
        if item not in catalogue.evaluators:
            hint = suggestion(item, [*catalogue.formulas, "all"])
            raise ValueError(f"there is no formula {item!r} to export; {hint}")
        item = catalogue.find(item)
    if isinstance(item, Formula):
        return [item]
    if isinstance(item, Evaluator):
        raise ValueError(f"{item.name} is solved numerically, so it has no expression to export.")
    raise ValueError(f"only a plasmasym.Formula or a formula's name can be exported, not a {type(item).__name__}.")
