import runpy
from math import pi
from pathlib import Path

import pytest
from scipy import special

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.cli import main
from plasmasym.engine.codegen.typed import read_formulas

HEAD = "symbol x [1] from 0.1 to 1\nsymbol y [m] from 1 to 2\n"
FILE = r"""symbol n [m⁻³] from 1 cm^-3 to 1e18 m^-3
symbol lambda, end [m] from 0.1 to 10, default 2
symbol f_p, rule [Hz]

# Плазма. */ ''' <script>alert(1)</script> \
f_p = \frac{1}{2\pi} \sqrt{n e^2/(\epsilon_0 m_e)}
rule = 8.98 √n
while(end, lambda) = lambda - 2 end, end < 5
"""


def read(text, name="f.txt"):
    return read_formulas(text, name, CATALOGUE)


@pytest.mark.parametrize("encoding, ending", [("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_a_file_is_exported_and_verified(encoding, ending, tmp_path, capsys):
    (file := tmp_path / "formulas.txt").write_bytes(FILE.replace("\n", ending).encode(encoding))
    with pytest.raises(SystemExit) as stop:
        main(["export", "--file", str(file), "--lang", "python", "--out", str(tmp_path / "out"), "--verify"])
    printed = capsys.readouterr()
    assert stop.value.code == 0 and "e is the elementary charge" in printed.out
    assert printed.err.count("Warning") == 1 and "line 7: rule" in printed.err
    code = runpy.run_path(str(tmp_path / "out/plasmasym_formulas.py"))
    assert code["f_p"](n=1e12) == pytest.approx(ps.plasma_frequency(density=1e12), rel=1e-14)
    assert code["while_1"](lambda_=9) == 5 and not code["while_1_valid"](end=6)
    assert "Плазма. */" in code["f_p"].__doc__
    assert "<script>" not in (tmp_path / "out/verification.html").read_text("utf-8")


@pytest.mark.parametrize(
    "declaration, span",
    [
        ("symbol x [Hz] from 1 kHz to 2MHz", (1e3, 2e6)),
        ("Symbol\tx\t[m]\t−1\tto\t10⁵  # remark", (-1, 1e5)),
        ("symbol x [1] 0.5..1.5", (0.5, 1.5)),
        ("symbol x [1] in (0,5; 1,5)", (0.5, 1.5)),
        ("symbol x [0, 1]", (0, 1)),
        ("% symbol x [rad] between 0 and 90 deg", (0, pi / 2)),
    ],
)
def test_ranges_as_people_type_them(declaration, span):
    (formula,) = read(f"z = 2x\n{declaration}").formulas
    assert formula.parameters["x"].typical == span


@pytest.mark.parametrize(
    "lines, value",
    [
        ("a := x + 1\nb = a^2\nz = b/y", 1.125),
        ("z = e^x/c", 1.6487212707001282 / 299792458),
        ("symbol c [m/s]\nc := 340\nz = y/c", 2 / 340),
        ("z = sqrt(x - 4.5)", -2j),
        ("z = Mod(y, 0.75) + J_0(x) + erf(x) + floor(3x)", 1.5 + special.j0(0.5) + special.erf(0.5)),
        (r"z = \sum_{k=1}^{3} x^k", 0.875),
    ],
)
def test_what_a_line_means(lines, value):
    formula = read(HEAD + lines).formulas[-1]
    assert formula(**{name: {"x": 0.5, "y": 2}[name] for name in formula.parameters}) == pytest.approx(value, 1e-14, 0)


def test_markdown_is_read_too():
    (formula,) = read("# Area\n\n<!-- symbol r [m] from 1 to 2 -->\n\n$$ A = \\pi r^2 $$\n", "f.md").formulas
    assert formula(r=2) == 4 * pi


@pytest.mark.parametrize(
    "lines, said",
    [
        ("z = m x", "line 3: unknown symbol 'm'"),
        ("z = __import__('os').system('true')", "line 3: unexpected '_'"),
        ("z = x\nz = y", "line 4: z is already given on line 3"),
        ("z = j0(x)", r"line 3: .*spherical Bessel .* write J_0\(x\) for the ordinary"),
        ("z = x % 2", r"line 3: unexpected '%'.* write Mod\(x, 2\)"),
        ("x = y", "line 3: x has a range"),
        ("z = x\n + y", "line 4: write a formula as name = expression"),
        ("z = x = y", "line 3: write one formula"),
        ("z(x) = x y", "line 3: y is on the right"),
        ("a := w\nz = a", "line 3: unknown .*\n.*line 4: it uses a"),
        ("symbol w [m]\nz = w", "line 4: w has no range"),
        ("symbol x [1] from 1 to 2\nz = x", "line 3: x is already declared on line 1"),
        ("symbol w [MHz] from 1 to 2\nz = w", "line 3: unknown unit 'MHz'[^\n]*$"),
        ("symbol w [Hz] from 1 to 2 MHz\nz = w", "line 3: give a unit at both ends"),
        ("symbol w [1] from 1 to 2, default 3\nz = w", "line 3: the default of w"),
        ("a := 10^300\nb := a^100\nz = b x", "line 4: .* too large"),
        ("a := x", "no formula to export"),
    ],
)
def test_a_fault_is_named_with_its_line(lines, said):
    with pytest.raises(ValueError, match=said):
        read(HEAD + lines)


@pytest.mark.parametrize("unit, count", [("s", 0), ("m", 1)])
def test_a_named_number_carries_its_unit(unit, count):
    assert len(read(f"{HEAD}symbol v [m/s]\nsymbol z [{unit}]\nv := 340\nz = y/v + x y/c").warnings) == count


def test_the_example_in_the_manual():
    page = (Path(__file__).parents[3] / "docs/export.md").read_text("utf-8")
    found = read(page.split("`formulas.txt`:\n\n```text\n")[1].split("```")[0])
    skin_depth, cone = found.formulas
    assert skin_depth(f=1e6, sigma=5.8e7) == pytest.approx(6.61e-5, rel=1e-3) and not skin_depth.valid(f=1e10, sigma=4)
    assert cone(theta=1e-8) == pytest.approx(pi * 1e-16, 1e-14, 0) and not found.warnings
