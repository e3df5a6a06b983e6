"""The tables here are made up, in the layout that EPA publishes."""

import csv

import openpyxl
import pytest
import xlwt

from llindar.core.problems import InputError
from llindar.inputs.rsl_table import merge_tables, read_rsl_table
from llindar.library.substances import all_substances

KEY = "k\ne\ny"
SUMMARY = [
    ["Key: I = IRIS; P = PPRTV; V = volatile; M = mutagen"],
    ["Toxicity and Chemical-specific Information", *[""] * 12, "Contaminant", "", "Screening Levels"],
    [
        *("SFO\n(mg/kg-day)-1", KEY, "IUR\n(ug/m3)-1", KEY, "RfDo\n(mg/kg-day)", KEY, "RfCi\n(mg/m3)", KEY),
        *("v\no\nl", "muta-\ngen", "GIABS", "ABSd", "Csat\n(mg/kg)", "Analyte", "CAS No.", "Resident Soil", "key"),
    ],
    [0.046, "I", 4.1e-6, "I", 5e-4, "I", 0.002, "I", "V", "M", 1, " ", 692, "Trichloroethylene", "79-01-6", 0.94, "c"],
    [*[""] * 13, "Cyanides"],
    [" ", "", "", "", 0.001, "P", "", "", "", "", 0.04, "", "", "~Sodium Cyanide", "143-33-9", 78, "n"],
    [1.8, "C", 0, "C", "", "", "", "", "", "M", 1, 0.1, "", "Naphthylamine, 2-", "91-59-8", 0.3, "c"],
    [*[""] * 6, 30000, "A", "", "", 1, "", "", "Refractory Ceramic Fibers (units in fibers)", "E715557"],
    ["TR = 1E-06; THQ = 1"],
]
PARAMETERS = [
    ["Contaminant", "", "Molecular Weight", "", "Volatility Parameters"],
    [
        *("Analyte", "CAS No.", "MW", "MW Ref", "H`\n(unitless)", "HLC\n(atm-m3/mole)", "H` and HLC Ref", "VP\n(mmHg)"),
        *("Dia\n(cm2/s)", "Diw\n(cm2/s)", "Kd\n(L/kg)", "Koc\n(L/kg)", "log Kow\n(unitless)", "S\n(mg/L)"),
        *("Kp\n(cm/hr)", "Kp Ref"),
    ],
    ["Acetophenone", "98-86-2", 120.15, "PHYSPROP", 4e-4, 1e-5, "EPI", 0.397, 0.065, 9e-6, "", 52, 541, 6130, 0.0037],
    ["Iodine", "7553-56-2", 253.81, "", "", "", "", "", "", "", 60, "", 2.49, 330, 0.001, "RAGSE"],
]


def write(path, rows, separator=","):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    elif path.suffix == ".xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("Summary")
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell)
        book.save(path)
    else:
        mark = "," if separator == ";" else "."
        width = max(map(len, rows))
        cells = [[str(c).replace(".", mark) if isinstance(c, float) else c for c in row] for row in rows]
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=separator).writerows(row + [""] * (width - len(row)) for row in cells)
    return path


def numbers(substance):
    return {key: value.value for key, value in substance.values.items()}


def changed(rows, *cells):
    rows = [list(row) for row in rows]
    for row, column, cell in cells:
        rows[row][column] = cell
    return rows


@pytest.mark.parametrize(("name", "separator"), [("t.xlsx", ""), ("t.xls", ""), ("t.csv", ","), ("t.csv", ";")])
def test_the_summary_table_as_published(tmp_path, name, separator):
    tce, cyanide, amine, fibres = read_rsl_table(write(tmp_path / name, SUMMARY, separator), date="2024-11")
    assert numbers(tce) == {
        "oral_slope_factor": 0.046,
        "unit_risk": 4.1e-6,
        "oral_reference_dose": 5e-4,
        "reference_concentration": 0.002,
        "gut_absorption": 1,
    }
    assert (tce.cas, tce.organic, tce.volatile, tce.early_life) == ("79-01-6", True, True, "trichloroethylene")
    assert (cyanide.name, cyanide.organic, cyanide.volatile) == ("sodium cyanide", False, False)
    dose = cyanide.values["oral_reference_dose"]
    assert (str(dose.source), dose.date, dose.status, dose.unit) == (f"{name} (key P)", "2024-11", "user", "mg/kg/d")
    assert (amine.organic, amine.early_life, "unit_risk" in amine.values) == (True, "mutagen", False)
    assert (fibres.cas, numbers(fibres)) == ("E715557", {})


def test_the_parameter_table_as_published(tmp_path):
    ketone, iodine = read_rsl_table(write(tmp_path / "p.xlsx", PARAMETERS))
    assert numbers(ketone)["vapour_pressure"] == pytest.approx(52.93, rel=1e-3)
    assert (numbers(ketone)["henry_constant"], str(ketone.values["henry_constant"].source)) == (
        4e-4,
        "p.xlsx (key EPI)",
    )
    assert "log_kow" not in ketone.values and "octanol" in str(ketone.note)
    assert (ketone.organic, iodine.organic, numbers(iodine)["kd"]) == (True, False, 60)


def test_units_in_a_row_of_their_own(tmp_path):
    names, units = zip(*((cell.partition("\n")[0], cell.partition("\n")[2]) for cell in SUMMARY[2]), strict=True)
    path = write(tmp_path / "t.xlsx", [list(names), list(units), *SUMMARY[3:]])
    assert read_rsl_table(path) == read_rsl_table(write(path, SUMMARY))


def test_every_bad_cell_is_named(tmp_path):
    rows = changed(SUMMARY, (3, 0, "high"), (3, 8, "yes"), (5, 4, -1), (5, 10, 40), (6, 14, "91-59-7"), (6, 13, ""))
    with pytest.raises(InputError) as error:
        read_rsl_table(write(tmp_path / "t.xlsx", rows))
    assert sorted(str(problem.place).split()[-1] for problem in error.value.problems) == [
        *("A4", "E6", "I4", "K6", "N7", "O7")
    ]
    assert all(problem.file.endswith("t.xlsx") and problem.remedy for problem in error.value.problems)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (changed(SUMMARY, (2, 6, "RfCi (ug/m3)")), "RfCi (mg/m3)"),
        (changed(SUMMARY, (2, 14, "Number")), "CAS No."),
        (SUMMARY[:3], "no substances"),
        (changed(SUMMARY, (3, 14, "")), "no CAS number"),
    ],
)
def test_a_table_that_is_not_epas(tmp_path, rows, said):
    with pytest.raises(InputError) as error:
        read_rsl_table(write(tmp_path / "t.csv", rows))
    assert said in str(error.value)


def test_a_line_cut_short_is_not_read_as_blanks(tmp_path):
    path = write(tmp_path / "p.csv", PARAMETERS)
    path.write_text(path.read_text(encoding="utf-8").removesuffix("01,RAGSE\n"), encoding="utf-8")
    with pytest.raises(InputError, match="as many cells"):
        read_rsl_table(path)


def test_the_tables_of_2017(shared):
    folder = shared / "reference/site/rsl"
    summary, parameters = (read_rsl_table(folder / f"rsl_2017_{name}.csv") for name in ("summary", "parameters"))
    assert (len(summary), len(parameters)) == (808, 812)
    with (folder / "rsl_2017_summary.csv").open(encoding="utf-8") as file:
        for printed, row in zip(csv.DictReader(file), summary, strict=True):
            assert (row.cas, row.volatile) == (printed["cas"], printed["volatile"] == "V")
            assert numbers(row).get("oral_reference_dose", 0) == float(printed["rfd_mg_kg_day"] or 0)
    merged = merge_tables(all_substances("epa-rsl"), summary + parameters, prefer=True)
    assert numbers(merged["cadmium"])["oral_reference_dose"] == 0.001
    assert numbers(merged["pcbs"])["oral_slope_factor"] == 2
    assert numbers(merged["arsenic"])["oral_bioavailability"] == 0.6
    assert {"oral_reference_dose", "koc"} <= merged["acetophenone"].values.keys()
