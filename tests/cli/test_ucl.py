import csv
import io
import json
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

from llindar.cli.ucl import ucl
from llindar.core.problems import InputError
from llindar.models.ucl import summarise

HEADER = "Sample,Matrix,Analyte,Result,Unit\n"


@pytest.fixture
def run(tmp_path, capsys):
    """Run the command on a text, and give its CSV rows and its notices."""

    def run(text, **options):
        path = tmp_path / "results.csv"
        path.write_text(text, encoding="utf-8")
        ucl(path, csv=True, **options)
        printed = capsys.readouterr()
        return list(csv.DictReader(io.StringIO(printed.out))), printed.err

    return run


def long(analyte, results, matrix="soil", unit="mg/kg", prefix="S"):
    return "".join(f"{prefix}{i},{matrix},{analyte},{result},{unit}\n" for i, result in enumerate(results, 1))


def test_columns_and_full_precision(run):
    (row,), _ = run(HEADER + long("Plomo", [1000, 2000, 3000, 4000, 5000], unit="ug/kg"))
    assert ",".join(row).startswith(
        "substance,n,detects,mean,t,chebyshev,gamma_approximate,gamma_adjusted,land_h,km_t,recommended,method,"
        "unit,medium,reason"
    )
    expected = summarise(values=[1, 2, 3, 4, 5], detected=[True] * 5, seed=0)
    assert float(row["recommended"]) == float(row["t"]) == expected.t
    found = [row[name] for name in ("substance", "n", "km_t", "method", "unit", "medium", "reason")]
    assert found == ["lead", "5", "", "t", "mg/kg", "soil", "normal"]


def test_arsenic_in_oahu_of_the_proucl_technical_guide(run):
    results = [0.5, 0.5, 0.5, 0.6, 0.7, 0.7, 0.9, 1.5, 1.7, 2.8, 3.2, "<0.9", *["<1"] * 4, *["<2"] * 8]
    (row,), _ = run(HEADER + long("Arsenic", results, "surface water", "ug/L"))
    assert (row["n"], row["detects"], row["t"], row["unit"]) == ("24", "11", "", "mg/L")
    assert float(row["km_t"]) == pytest.approx(1.231e-3, abs=5e-7)


def test_media_and_fractions_are_not_mixed(run):
    water = {"matrix": "groundwater", "unit": "mg/L", "prefix": "W"}
    text = long("Lead", [10, 30]) + long("Lead (total)", [3, 5], **water) + long("Lead (dissolved)", [1, 2], **water)
    rows, _ = run(HEADER + text)
    found = [(row["medium"], row["fraction"], float(row["mean"])) for row in rows]
    assert found == [("soil", "", 20), ("groundwater", "total", 4), ("groundwater", "dissolved", 1.5)]


def test_only_field_samples_count_and_each_once(run):
    others = [("S1 DUP", 4), ("S2", 1), ("Field blank", 90), ("Matrix spike", 80), ("DUP-01", 70)]
    text = long("Lead", [1, 2, 3]) + "".join(f"{name},soil,Lead,{result},mg/kg\n" for name, result in others)
    (row,), notices = run(HEADER + text)
    assert (row["n"], float(row["mean"])) == ("3", 3)
    assert "left out: Field blank, Matrix spike" in notices
    assert "which sample they repeat: DUP-01" in notices
    assert "Results set aside: 2" in notices


def test_non_detects_without_a_limit_are_left_out_openly(run):
    (lead, zinc), notices = run(HEADER + long("Lead", [1, 2, 3, "ND"]) + long("Zinc", ["ND"] * 4))
    assert (lead["n"], float(lead["mean"])) == ("3", 2)
    assert (zinc["n"], zinc["mean"], zinc["reason"]) == ("0", "", "no_detects")
    assert "no limit: 4" in zinc["explanation"]
    assert "5, of lead, zinc" in notices


def test_results_above_the_range_or_unreadable_are_flagged(run):
    (row,), _ = run(HEADER + long("Lead", [1, 2, 3, ">5", "4..x2"]))
    assert "could not be read: 1" in row["explanation"]
    assert "too low: 1" in row["explanation"]


def test_negative_values_spoil_only_their_own_row(run):
    water = {"matrix": "groundwater"}
    text = long("Redox potential", [-50, 20, 30], unit="mV", **water) + long("Lead", [1, 2, 3], unit="mg/L", **water)
    (redox, lead), notices = run(HEADER + text)
    assert (redox["mean"], redox["reason"], lead["method"]) == ("", "negative_values", "t")
    assert "no statistics: Redox potential" in notices


@pytest.mark.parametrize("header", ["", "Compound X\n"])
def test_a_column_of_numbers(run, header):
    (row,), _ = run(header + "1\n2\n2\n<1\n6\n")
    assert (row["n"], row["detects"], row["unit"]) == ("5", "4", "")
    assert float(row["mean"]) == pytest.approx(2.4)
    assert row["substance"] == header.strip() or not header


def test_options_give_the_unit_and_medium(run):
    (row,), _ = run("Benzene\n100\n200\n300\n", medium="groundwater", unit="ug/L")
    assert (row["substance"], row["medium"], row["unit"]) == ("benzene", "groundwater", "mg/L")
    assert float(row["mean"]) == pytest.approx(0.2)


def test_bad_options_come_at_once(run):
    with pytest.raises(InputError, match=r"`medium` is wrong: mud is not a medium.*\n.*`unit` is wrong: cubits is not"):
        run("1\n2\n", medium="mud", unit="cubits")


def test_a_file_of_blanks_is_refused(run):
    with pytest.raises(InputError, match="only quality-control"):
        run(HEADER + long("Lead", [1, 2], prefix="Field blank "))


def test_the_table_gives_reasons_and_prints_names_as_written(tmp_path):
    path = tmp_path / "results.csv"
    path.write_text(HEADER + long("Lead", [1, 2, 3, 4, 5]) + long("[bold]X[/oops]", ["<1", "<1"]))
    app = typer.Typer()
    app.command()(ucl)
    result = CliRunner().invoke(app, [str(path)])
    assert result.exit_code == 0
    words = " ".join(result.stdout.split())
    assert "lead 5 5 3 5 4.507 Student's t" in words
    assert "[bold]X[/oops] 2 0 - - - no recommendation" in words
    assert "lead: The 5 results are normal" in words


def test_every_reference_case_through_a_file(run, shared):
    cases = json.loads((shared / "reference/site/ucl/envstats_cases.json").read_text())
    text = HEADER
    for number, case in enumerate(cases):
        marks = ["<" * censored for censored in case.get("nondetect", [False] * case["n"])]
        text += long(f"Case {number}", map("{}{}".format, marks, case["values"]))
    for case, row in zip(cases, run(text)[0], strict=True):
        column = "km_t" if "nondetect" in case else "t"
        assert float(row[column]) == pytest.approx(case[f"{column}_ucl"], rel=1e-9)


def test_importing_the_command_loads_nothing_heavy():
    code = "import sys, llindar.cli.ucl; sys.exit(any(name in sys.modules for name in ('numpy', 'pandas', 'pydantic')))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
