"""plasmasym.export and its report. A real run is in the command's tests; here the slow part is stood in for."""

import hashlib
import json
from dataclasses import replace
from math import inf, nan

import pytest

import plasmasym as ps
from plasmasym.engine.codegen import report, verification
from plasmasym.engine.codegen.verification import Check, Run

NAME = "plasma_frequency"
CHECK = Check(NAME, 1000, {"density": (0.0, 1e18)}, "1e-12", 2.5e-16, 0.01, {"density": 12345.5}, 0, True)
PASSED = Run("verified", compiler="cc 1.0", flags=("-O2",), checks=(CHECK,))


@pytest.fixture
def export(tmp_path, monkeypatch):
    def export(formulas=NAME, run=PASSED, lang="c", **options):
        monkeypatch.setattr(verification, "run", lambda *_: run)
        return ps.export(formulas, lang=lang, out=tmp_path, **options)

    monkeypatch.setattr(verification, "self_test", lambda *_: {})
    return export


def test_a_formula_a_name_and_a_list_give_the_same_code_in_silence(export, tmp_path, capsys):
    texts = set()
    for chosen in (ps.plasma_frequency, NAME, [NAME, ps.plasma_frequency]):
        result = export(chosen)
        texts.add((tmp_path / "plasmasym.c").read_text())
    assert len(texts) == 1
    assert {path.name for path in result.files} == {"plasmasym.c", "plasmasym.h"}
    assert result.status == "not run"
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    "chosen, why", [([], "at least one"), (ps.wire_impedance, "solved numerically"), (ps.symbols.k, "not a Symbol")]
)
def test_what_is_no_formula_is_refused(export, tmp_path, chosen, why):
    with pytest.raises(ValueError, match=why):
        export(chosen)
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["plasmasym.h", "plasmasym_vectors.txt", "verification.html"])
def test_a_refusal_comes_before_the_slow_work(export, tmp_path, monkeypatch, name):
    (tmp_path / name).write_text("mine")
    monkeypatch.setattr(verification, "self_test", lambda *_: pytest.fail("the vectors were computed"))
    with pytest.raises(ValueError, match="not written by plasmasym"):
        export(verify=True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_old_formulas_and_an_old_report_go(export, tmp_path):
    export(lang="matlab", verify=True)
    assert "Octave" in (tmp_path / "verification.html").read_text()
    export("relative_permittivity", lang="matlab")
    assert not [*tmp_path.rglob(f"{NAME}*"), *tmp_path.glob("verification.*")]


def test_the_report_has_the_figures_and_the_hashes(export, tmp_path):
    assert export(verify=True).status == "verified"
    document, page = json.loads((tmp_path / report.FILES[0]).read_text()), (tmp_path / report.FILES[1]).read_text()
    hashes = {
        name: hashlib.sha256((tmp_path / name).read_bytes()).hexdigest() for name in ("plasmasym.c", "plasmasym.h")
    }
    assert (document["version"], document["files"]) == (ps.__version__, hashes)
    assert document["formulas"][0]["worst_at"] == {"density": 12345.5}
    for fact in ("2.5e-16", "12345.5", "1e+18", "cc 1.0", "-O2", "-ffast-math", ps.__version__, *hashes.values()):
        assert fact in page


@pytest.mark.parametrize(
    "run, status",
    [
        (Run("not run", "install gcc"), "not run"),
        (replace(PASSED, checks=()), "failed"),
        (
            Run(
                "failed", "wrong", checks=(replace(CHECK, passed=False, largest_error=inf, worst_at={"density": nan}),)
            ),
            "failed",
        ),
    ],
)
def test_only_a_run_that_passed_is_called_verified(export, tmp_path, run, status):
    export(verify=True)
    assert export(verify=True, run=run).status == status
    document = json.loads((tmp_path / "verification.json").read_text(), parse_constant=pytest.fail)
    assert (document["status"], document["shown"]) == (status, [])
    assert "verified" not in (tmp_path / "verification.html").read_text().split("<body>")[1].lower()


def test_a_users_text_stays_text_and_the_page_fits_a_phone(browser):
    keys = ("name", "equations", "parameters", "catalogue")
    formula = type("Own", (), {key: getattr(ps.plasma_frequency, key) for key in keys})
    formula.summary = "<script>document.title = 1</script> {{ 1 + 1 }} & <b>"
    page = browser.new_page(viewport={"width": 380, "height": 800}, offline=True)
    page.set_content(report.pages("c", [formula], {"plasmasym.c": ""}, PASSED)["verification.html"])
    assert formula.summary in page.inner_text("article")
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
