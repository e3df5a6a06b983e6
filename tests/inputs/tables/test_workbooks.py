"""Made-up workbooks."""

import datetime as dt

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from llindar.core.problems import InputError
from llindar.inputs.tables import Formatted, limits, read_grid

MEANT = ["Pb", 1.5, Formatted(85.2, percent=True), Formatted(0.05, "<"), "#DIV/0!", "TRUE"]


def save_xlsx(path, cells):
    book = openpyxl.Workbook()
    for reference, (value, form) in cells.items():
        book.active[reference] = value
        book.active[reference].number_format = form
    book.save(path)
    return path


def test_xlsx_keeps_places_formats_and_errors(tmp_path):
    values = ["Pb", 1.5, 0.852, 0.05, "#DIV/0!", True, "=1+1", 7, dt.date(2024, 3, 14)]
    forms = ["General", "0.00", "0.0%", r"\<0.00", "General", "General", "General", '0" %"', "dd/mm/yyyy"]
    cells = {f"{letter}3": cell for letter, cell in zip("BCDEFGHIJ", zip(values, forms, strict=True), strict=True)}
    grid = read_grid(save_xlsx(tmp_path / "named.csv", cells))
    assert grid.rows[2] == ["", *MEANT, "#FORMULA", 7, dt.date(2024, 3, 14)]
    assert str(grid.place(2, 27)) == "sheet Sheet, cell AB3"


def test_xls_keeps_formats_and_errors(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("Vacía")
    sheet = book.add_sheet("Año")
    for column, (value, form) in enumerate([("Pb", "@"), (1.5, "0.0"), (0.852, "0.00%"), (0.05, '"<"0.00')]):
        sheet.write(1, column, value, xlwt.easyxf(num_format_str=form))
    sheet.row(1).set_cell_error(4, "#DIV/0!")
    sheet.write(1, 5, True)
    book.save(tmp_path / "old.xls")
    grid = read_grid(tmp_path / "old.xls")
    assert (grid.sheet, grid.rows[1]) == ("Año", MEANT)


def save_ods(path, cells, repeats=1):
    book, sheet, row = (
        opendocument.OpenDocumentSpreadsheet(),
        table.Table(name="Hoja"),
        table.TableRow(numberrowsrepeated=repeats),
    )
    for shown, attributes in cells:
        cell = table.TableCell(**attributes)
        cell.addElement(text.P(text=shown))
        row.addElement(cell)
    sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(path)
    return path


def test_ods_keeps_formats(tmp_path):
    cells = [
        ("Pb", {"valuetype": "string"}),
        ("1,5", {"valuetype": "float", "value": 1.5}),
        ("85,2 %", {"valuetype": "percentage", "value": 0.852}),
        ("<0,05", {"valuetype": "float", "value": 0.05, "numbercolumnsrepeated": 2}),
    ]
    assert read_grid(save_ods(tmp_path / "a.ods", cells)).rows == [[*MEANT[:4], MEANT[3]]]


def test_a_stray_cell_far_away_is_refused_before_memory_is_taken(tmp_path):
    with pytest.raises(InputError, match="1048576 rows and 16384 columns"):
        read_grid(save_xlsx(tmp_path / "a.xlsx", {"A1": (1, "0"), "XFD1048576": (2, "0")}))
    with pytest.raises(InputError, match="1000000 rows"):
        read_grid(
            save_ods(
                tmp_path / "a.ods", [("1", {"valuetype": "float", "value": 1, "numbercolumnsrepeated": 999})], 10**6
            )
        )


def test_a_formatted_empty_cell_far_away_does_no_harm(tmp_path):
    assert read_grid(save_xlsx(tmp_path / "a.xlsx", {"A1": (1, "0"), "XFD1048576": (None, "0%")})).rows == [[1]]


def test_the_unpacked_size_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "EXPANDED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks"):
        read_grid(save_xlsx(tmp_path / "a.xlsx", {"A1": (1, "0")}))
