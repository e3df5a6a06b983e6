"""Readers for made-up laboratory files. Every reading also checks that each cell is accounted for."""

import math
import textwrap

import openpyxl
import pytest

from llindar.core.problems import InputError
from llindar.inputs.lab import LabOptions, read_lab_file
from llindar.inputs.tables import read_grids


class Read:
    """A `LabFile` with short ways to look at it."""

    def __init__(self, path, options):
        self.file = read_lab_file(path, LabOptions(**options))
        self.results = self.file.results
        self.codes = {notice.code.removeprefix("lab_") for notice in self.file.notices}
        self.warnings = {notice.code.removeprefix("lab_") for notice in self.file.notices if notice.level != "info"}
        self.unused = dict(zip(self.file.unused["reason"].map(str), self.file.unused["cells"], strict=True))
        grids = read_grids(path, options.get("encoding"))
        cells = {
            (grid.sheet, row, column)
            for grid in grids
            for row, line in enumerate(grid.rows)
            for column, cell in enumerate(line)
            if str(cell).strip()
        }
        places = {(row, column) for _, row, column in cells}
        # A non-detect may be an empty cell with a flag beside it.
        written = sum(place in places for place in zip(self.results["row"], self.results["column"], strict=True))
        assert written + self.file.described + self.file.unused["cells"].sum() == len(cells)
        assert not self.results.select_dtypes(exclude="number").isna().any(axis=None)
        assert all(str(notice) for notice in self.file.notices)

    def __getitem__(self, column):
        return [None if isinstance(x, float) and math.isnan(x) else x for x in self.results[column].tolist()]

    @property
    def shown(self):
        """Each result as a number, or as "<limit"."""
        return [
            value if detected else f"<{limit or '?'}"
            for value, detected, limit in zip(self["value"], self["detected"], self["limit"], strict=True)
        ]

    @property
    def table(self):
        return list(zip(self["sample"], self["substance"], self.shown, strict=True))


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text as a CSV file, or rows as a workbook; `edit` may change the openpyxl workbook first."""
    folder = tmp_path_factory.mktemp("lab")

    def read(content, edit=None, **options):
        if isinstance(content, str):
            path = folder / "made_up.csv"
            path.write_text(textwrap.dedent(content).lstrip("\n"), encoding="utf-8")
        else:
            path = folder / "made_up.xlsx"
            book = openpyxl.Workbook()
            book.remove(book.active)
            for name, rows in (content if isinstance(content, dict) else {"Datos": content}).items():
                sheet = book.create_sheet(name)
                for row in rows:
                    sheet.append([None if cell == "" else cell for cell in row])
            if edit:
                edit(book.worksheets[0])
            book.save(path)
        return Read(path, options)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    """The text of the error that reading gives."""

    def refusal(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        return str(caught.value)

    return refusal
