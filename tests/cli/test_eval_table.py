"""eval --table, on files as people save them."""

import csv
import io
import json

import pytest

import plasmasym as ps
from plasmasym.cli import main
from plasmasym.engine.tables import sheet, table

R = "radiation_resistance effective_length=1cm"
CLEAN = "id,density,frequency\n007,1.25e11,5.5e6\n008,2.9e9,7e6\n"


@pytest.fixture
def run(capsys, tmp_path):
    def run(content, line=R):
        path = tmp_path / "cases.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        with pytest.raises(SystemExit) as stop:
            main(["eval", *line.split(), "--table", str(path)])
        return stop.value.code, *capsys.readouterr()

    return run


def rows(out):
    return list(csv.DictReader(io.StringIO(out)))


def test_values_and_kept_columns(run):
    status, out, err = run(CLEAN)
    expected = ps.radiation_resistance(density=[1.25e11, 2.9e9], frequency=[5.5e6, 7e6], effective_length=0.01)
    assert (status, err) == (0, "")
    assert [float(row["value [ohm]"]) for row in rows(out)] == pytest.approx(expected, rel=1e-14, abs=0)
    assert [row["id"] for row in rows(out)] == ["007", "008"]


@pytest.mark.parametrize(
    "content",
    [
        "id,Density [cm^-3],FREQUENCY (MHz)\n007,1.25e5,5.5\n008,2900,7",
        "id,density (cm⁻³),frequency [KHZ]\n007,125000,5500\n008,2900,7000\n",
        "id,density [1/cm3],frequency\n007,125000,5.5 MHz\n008,2900,7000kHz\n",
        "id;density, cm^-3;frequency, MHz\n007;1,25E+05;5,5\n008;2 900;7\n",
        "id;density [cm^-3];frequency\n007;125.000;5.500.000\n008;2.900,0;7.000.000\n",
        'id,density [cm^-3],frequency\n007,"125,000","5,500,000"\n008,"2,900",7e6\n',
        "id,density,frequency\n-,[cm^-3],MHz\n007,125000,5.5\n008,2900,7\n",
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        ("Плотность на орбите\n" + CLEAN).encode("cp1251"),
        "Density, by probe, on orbit\nfrequency,5\n\n" + CLEAN.replace("008", '\n,,\n# a, "b"\n# 9,1,1\n008'),
        CLEAN.replace("\n", ",,\n"),
        "# " + CLEAN,
        '"id", "density", "frequency"\n"007", "1.25e11", "5.5e6"\n"008", 2.9e9, 7e6\n',
    ],
)
def test_the_same_as_a_clean_file(run, content):
    assert run(content) == run(CLEAN)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("density;frequency\n1;1,234\n", ["row 2, column 2 (frequency)", "ambiguous", "--decimal"]),
        ("density\tfrequency\n1.234\t5\n", ["row 2, column 1", "ambiguous"]),
        ('density,frequency\n"1,234",5.5\n', ["row 2, column 1", "ambiguous"]),
        ("density;frequency\n1,5;1.234\n", ["row 2, column 2", "ambiguous"]),
        ("density;frequency\n1,5;1\n2;2.5\n", ["row 2, column 1", "row 3, column 2", "decimal comma"]),
        ("density,frequency,Density [cm^-3]\n1,2,3\n", ["row 1, column 3", "column 1"]),
        ("density,frequency\n1,2\n1,5,2\n", ["row 3, column 3", "has 3"]),
        ("density,frequency,note\n1,2,\n1,5,2,\n", ["row 3, column 4"]),
        ("density,frequency\n1,2\n1\n", ["row 3, column 2"]),
        ("title\n\ndensity,frequency\n1,2\n-1,2\n", ["row 5, column 1", "negative"]),
        ("density,frequency\n1,inf\n", ["row 2, column 2", "not a number"]),
        ("density,frequency\n1,1_0\n", ["row 2, column 2"]),
        ("density,frequency\n1e-400,1\n", ["row 2, column 1", "1e-300"]),
        ("density,frequency\n#REF!,1\n", ["row 2, column 1", "not a number"]),
        ("density,frequency [mhz]\n1,2\n", ["row 1, column 2", "MHz or mHz"]),
        ("density,frequency [rad/s]\n1,2\n", ["row 1, column 2", "2π"]),
        ("density,frequency [MHz]\n1,2kHz\n", ["row 2, column 2", "heading"]),
        ("density,frequency\n1,2MHz\n1,3\n", ["row 3, column 2", "has none"]),
        ('density,frequency,note\n1,2,"open\n3,4,x\n', ["row 2", "quoted"]),
        ("density,frequency,Effective Length\n1,2,3\n", ["row 1, column 3", "also given"]),
        ("density,frequncy\n1,2\n", ["needs frequency", "column 2 (frequncy)"]),
        ("density,frequency\n", ["no rows"]),
        ("", ["header"]),
    ],
)
def test_one_message_and_no_output(run, content, words):
    status, out, err = run(content)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert all(word in err for word in words), err


@pytest.mark.parametrize(("mark", "density"), [("comma", "1.234"), ("point", "1234.0")])
def test_the_decimal_option_settles_a_doubt(run, mark, density):
    assert rows(run("id;density\na;1,234\n", f"plasma_frequency --decimal {mark}")[1])[0]["density [m^-3]"] == density


def test_units_with_a_factor_or_an_offset(run):
    line = "warm_dipole_fields frequency=3MHz density=1e11 r=1 --json"
    (row,) = json.loads(run("temperature [°C],theta (DEG)\n1000,90\n", line)[1])["rows"]
    assert (row["inputs"]["temperature"], row["inputs"]["theta"]) == pytest.approx((1273.15, 1.5707963267948966))
    (row,) = json.loads(run("temperature [eV],theta\n0.1,1\n", line)[1])["rows"]
    assert row["inputs"]["temperature"] == pytest.approx(1160.4518)
    assert rows(run("density,frequency [mHz]\n0,2\n")[1])[0]["frequency [Hz]"] == "0.002"


@pytest.mark.parametrize("name", ["colision_rate", "Collisions [1/s]", "collision frequency", "nu"])
def test_a_misspelt_optional_argument_is_warned_of(run, name):
    status, _, err = run(f"frequency,density,{name}\n5e6,1e11,1e3\n", "relative_permittivity")
    assert status == 0 and "column 3" in err and "not read as collision_rate" in err


@pytest.mark.parametrize("digits", ["", "--digits 20"])
def test_an_empty_cell_gives_an_empty_result_even_with_a_default(run, digits):
    content, line = "frequency,density,collision rate\n5e6,1e11,\n5e6,1e11,0\n", f"relative_permittivity {digits}"
    assert [bool(row["value_re"]) for row in rows(run(content, line)[1])] == [False, True]
    assert json.loads(run(content, line + " --json")[1])["rows"][0]["outputs"] == {"value": {"re": None, "im": None}}


def test_text_stays_text(run):
    texts = ["=1+1", "+7 831", "-x", "@a", "\tb", "-2+3", "-1.5", "-1,5", 'a;"b"\nc', "#12"]
    file = io.StringIO()
    csv.writer(file).writerows([["=note %s", "density"], *([text, "1e11"] for text in texts)])
    kept = [row["'=note %s"] for row in rows(run(file.getvalue(), "plasma_frequency")[1])]
    assert kept == ["'" + text for text in texts[:6]] + texts[6:]
    document = json.loads(run(file.getvalue(), "plasma_frequency --json")[1])
    assert [row["columns"]["=note %s"] for row in document["rows"]] == texts


def test_digits_are_exact_through_the_heading(run):
    out = run("frequency [MHz];density [cm^-3]\n2,9;1e5\n", f"{R} --digits 25")[1]
    assert rows(out)[0]["value [ohm]"] == "1.502660234619842448154064e-6"


@pytest.mark.parametrize("line", [R, "dipole_fields r=10 theta=30deg", "wire_impedance arm_length=1 radius=1mm"])
def test_its_own_output_comes_back_the_same(run, line):
    out = run(CLEAN + "=9,,1e6\n", line)[1]
    assert len(rows(out)) == 3 and run(out, line.split()[0])[1] == out


def test_an_earlier_result_is_not_lost(run):
    out = run(CLEAN)[1]
    later = rows(run(out, "warm_radiation_resistance temperature=1500")[1])
    assert [row["old value [ohm]"] for row in later] == [row["value [ohm]"] for row in rows(out)]


def test_blocks_join_up(run, monkeypatch):
    content = "id;density\n" + "".join(f"{i};{i + 1},125\n" for i in range(10)) + "x;\ny;0,5\n"
    whole = [run(content, f"plasma_frequency {option}") for option in ("--csv", "--json")]
    monkeypatch.setattr(sheet, "BLOCK", 3)
    monkeypatch.setattr(table, "BLOCK", 5)
    assert whole[0][0] == 0 and [run(content, f"plasma_frequency {x}") for x in ("--csv", "--json")] == whole


def test_limits_and_sweeps_are_refused(run):
    assert "1,000" in run("density\n" + "1\n" * 1001, "plasma_frequency --digits 20")[2]
    assert "2,000,000" in run("density\n" + "1\n" * 2_001_000, "plasma_frequency")[2]
    assert "no sweep" in run(CLEAN, "radiation_resistance effective_length=1:2:3")[2]


def test_a_long_table_shows_progress_apart_from_its_rows(run):
    _, out, err = run("density\n" + "1e11\n" * 60_000, "plasma_frequency")
    assert out.count("\n") == 60_001 and "100%" in err


def test_plot(run, tmp_path):
    assert run(CLEAN, f"{R} --plot {tmp_path / 'a.svg'}")[0] == 0
    assert "<!-- row -->" in (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize(
    "below", ["# ,cm^-3,MHz", "#-,[cm^-3],[MHz]", "# of the orbit, as measured, by day\n,cm^-3,MHz"]
)
def test_units_in_a_comment_under_the_header_are_not_lost(run, below):
    assert run(f"id,density,frequency\n{below}\n007,125000,5.5\n008,2900,7\n") == run(CLEAN)


SCALED = "id,density,frequency\n007,125000,5.5\n008,2900,7\n"


@pytest.mark.parametrize(
    "above",
    [
        ",cm^-3,MHz",
        "Orbit 12,,\n-,[cm⁻³],(MHz)\n,,",
        "# ,1/cm3,MHz",
        "# density in cm^-3\n# frequency in MHz",
        "# Densities are given in cm-3, and frequency in MHz.",
        "# units: density=cm^-3; frequency=MHz; altitude=km",
        "Electron density [cm^-3]\n// frequency_unit: MHz",
        r"# density in $\mathrm{cm}^{-3}$, frequency (MHz)",
        "# density in см⁻³, frequency in МГц",
        "# density in per cc\n# frequency: megahertz",
    ],
)
def test_units_above_the_header_are_used(run, above):
    assert run(f"{above}\n{SCALED}") == run(CLEAN)


@pytest.mark.parametrize(
    "note",
    [
        "# density in orbit, at 300 km",
        "# sampled at 5 kHz",
        "# density in m^-3",
        "# altitude in km",
        "# in SI",
        "# log of orbit 10",
        "# density logged on 2020/10/10 (10 s averages)",
    ],
)
def test_a_note_that_states_no_other_unit_changes_nothing(run, note):
    assert run(f"{note}\n{CLEAN}") == run(CLEAN)


@pytest.mark.parametrize(
    "content",
    [
        "density,density_unit,frequency,Frequency Units\n125000,cm^-3,5.5,MHz\n2.9e9,1/m3,7000,kHz\n",
        "density,unit,frequency,unit\n125000,cm^-3,5.5,MHz\n2.9e9,m-3,7000 kHz,kHz\n",
        "unit of density,freq_unit,density,frequency\ncm⁻³,MHz,125000,5.5\ncm⁻³,MHz,2900,7\n",
        "# converted from cm^-3\ndensity [m^-3],frequency,altitude,altitude_unit\n1.25e11,5.5e6,1,km\n2.9e9,7e6,1,km\n",
        "density,frequency\n1.25·10^5 cm⁻³,f = 11/2 MHz\n2900 / cm^3,7×10⁶ Hz\n",
    ],
)
@pytest.mark.parametrize("digits", ["", " --digits 20"])
def test_a_unit_in_a_column_or_a_cell_is_used(run, content, digits):
    out = run(content, R + digits)[1]
    assert [row["value [ohm]"] for row in rows(out)] == [row["value [ohm]"] for row in rows(run(CLEAN, R + digits)[1])]
    assert run(out, "radiation_resistance" + digits)[1] == out


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("# all in cm^-3\n" + CLEAN, ["row 1", "cm^-3", "density"]),
        ("# in electrons/cm3\n" + CLEAN, ["row 1", "cm3"]),
        ("Ne (el/cm3)\n" + CLEAN, ["row 1", "cm3"]),
        ("# density in 10^6 m^-3\n" + CLEAN, ["row 1", "m^"]),
        ("# angular frequency, rad/s\nfrequency,density\n3e7,1\n", ["row 1", "angular", "frequency"]),
        ("# all in rad/s\n" + CLEAN, ["row 1", "rad/s"]),
        ("# density: 10^6 m^-3\n" + CLEAN, ["row 1", "10^6"]),
        ("# densities are per cubic centimetre\n" + CLEAN, ["row 1", "cm^-3"]),
        ("# density x 1e11\n" + CLEAN, ["row 1", "1e11"]),
        ("# density/1e11\n" + CLEAN, ["row 1", "1e11"]),
        ("# density in cm^-3, times 1000\n" + CLEAN, ["row 1", "density"]),
        ("# density in millions\n" + CLEAN, ["row 1", "millions"]),
        ("# log10 density\n" + CLEAN, ["row 1", "log10"]),
        ("# density in cm^-3\n" + CLEAN.replace("008", "# density in m^-3\n008"), ["row 4", "m^-3"]),
        ("# плотность в см-3\n" + CLEAN, ["row 1", "cm-3"]),
        ("# частота, МГц\n" + CLEAN, ["row 1", "MHz"]),
        ("# cgs units\n" + CLEAN, ["row 1", "cgs"]),
        ("# at first, density in cm^-3\n" + CLEAN, ["row 1", "cm^-3"]),
        ("# frequency in rad/s\n" + CLEAN, ["row 1", "2π"]),
        ("# frequency in mhz\n" + CLEAN, ["row 1", "MHz or mHz"]),
        ("# frequency in MHz\n# frequency in kHz\n" + CLEAN, ["row 2", "MHz", "kHz"]),
        (",cm^-3,what\n" + CLEAN, ["row 1", "cm^-3"]),
        (CLEAN.replace("008", "# density in cm^-3\n008"), ["row 3", "cm^-3"]),
        (CLEAN + "density in cm^-3,,\n", ["row 4", "cm^-3"]),
        ("density,frequency,unit\n1,2,cm^-3\n", ["column 3", "cm^-3", "density"]),
        ("density,note,frequency\n1,cm^-3,2\n", ["column 2", "cm^-3"]),
        ("density,density_unit,frequency\n1,furlong,2\n", ["row 2, column 2", "furlong"]),
        ("density,density_unit,frequency\n1,cm^-3,2\n1,,2\n", ["row 3", "has none"]),
        ("density [m^-3],density_unit,frequency\n1,cm^-3,2\n", ["row 2", "heading"]),
        ("density,frequency\n1,2+3i\n", ["row 2, column 2", "complex"]),
        ("density;frequency\n1;f = 1,234\n", ["row 2, column 2", "ambiguous"]),
    ],
)
def test_a_unit_that_is_in_doubt_is_refused_by_name(run, content, words):
    test_one_message_and_no_output(run, content, words)


@pytest.mark.parametrize(
    ("label", "warned"), [("Total", True), ("Grand total:", True), ("Итого", True), ("summer", False)]
)
def test_a_last_row_of_totals_is_warned_of(run, label, warned):
    status, out, err = run(f"{CLEAN}{label},1.279e11,12.5e6\n")
    assert (status, len(rows(out)), "row 4 is labelled" in err) == (0, 3, warned)


def test_a_result_that_is_not_finite_is_not_valid(run):
    out = run("radius\n1e-3\n1e-200\n", "wire_impedance frequency=5MHz density=1e11 arm_length=1")[1]
    assert [(row["valid"], "finite" in row["violated"]) for row in rows(out)] == [("true", False), ("false", True)]
