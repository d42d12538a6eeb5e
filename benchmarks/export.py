"""The largest error of the exported code in each language."""

from pathlib import Path
from tempfile import TemporaryDirectory


def main():
    with TemporaryDirectory() as scratch:
        errors(Path(scratch))


def errors(folder):
    """The table of docs/export.md."""
    import plasmasym as ps
    from plasmasym.antennas.catalogue import CATALOGUE
    from plasmasym.engine.codegen.languages import LANGUAGES
    from plasmasym.engine.codegen.report import error

    titles = [language.toolchain.title for language in LANGUAGES.values()]
    runs = [ps.export("all", lang=lang, out=folder / lang, verify=True) for lang in LANGUAGES]
    print(f"| formula | {' | '.join(titles)} |\n|---|{'---|' * len(runs)}")
    for name in CATALOGUE.formulas:
        checks = [next((check for check in run.checks if check.name == name), None) for run in runs]
        cells = [
            f"{error(x.largest_strict_error)} ({error(x.largest_error)}){'' if x.passed else ' FAILED'}"
            if x
            else "not run"
            for x in checks
        ]
        print(f"| `{name}` | {' | '.join(cells)} |")
    for title, run in zip(titles, runs, strict=True):
        print(f"{title}: {run.status} {run.reason or f'with {run._run.compiler}'}")
