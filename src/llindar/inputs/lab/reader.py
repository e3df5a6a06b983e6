"""Read one laboratory file, and account for every cell of it."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from llindar.core.messages import Message, first_of, msg
from llindar.core.problems import InputError, Notice, Problem
from llindar.inputs.lab.analytes import Analytes, Resolve
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.checks import check_results
from llindar.inputs.lab.descriptors import IGNORED
from llindar.inputs.lab.headers import is_concentration, split_header
from llindar.inputs.lab.layout import find_tables
from llindar.inputs.lab.options import LabOptions
from llindar.inputs.lab.reading import Reading, Table
from llindar.inputs.lab.records import gather
from llindar.inputs.lab.sheet import DESCRIPTOR, UNSEEN, Sheet
from llindar.inputs.lab.tidy import Unreadable, tidy
from llindar.inputs.lab.words import as_written
from llindar.inputs.tables import Grid, read_grids
from llindar.inputs.tables.files import find_sheet
from llindar.inputs.tables.grid import column_index
from llindar.library import names

_LAYOUTS = {
    "long": msg("one result on each row"),
    "samples_in_columns": msg("samples in columns"),
    "analytes_in_columns": msg("analytes in columns"),
    "ags": msg("AGS4"),
}
_DEFAULTS = LabOptions()


@dataclass
class LabFile:
    """A laboratory file as it was understood; docs/laboratory-files.md describes the columns.

    Each cell of the file that is not empty is one of the `results`, one of the `described` headers and details, or
    counted in `unused`. `attributes` is indexed by sample.
    """

    results: pd.DataFrame
    notices: list[Notice]
    attributes: pd.DataFrame
    unused: pd.DataFrame
    unreadable: list[Unreadable]
    layout: Message
    geographic: bool
    described: int
    _places: Grid = field(repr=False)

    def place(self, row: int, column: int) -> Message:
        """Where to find the cell of a result."""
        return self._places.place(row, column)


def read_lab_file(path: Path, options: LabOptions = _DEFAULTS, *, resolve: Resolve = names.resolve) -> LabFile:
    """Read a laboratory file. Raises `InputError` with the problems that keep it from being understood."""
    file = str(path)
    grids = read_grids(Path(path), options.encoding)
    analytes = Analytes(resolve, options.names)
    wanted = [find_sheet(grids, options.sheet, file)] if options.sheet is not None else grids
    reading, tables = _choose_sheet([_lay_out(file, grid, options, analytes) for grid in wanted if grid.rows], file)
    grid = reading.sheet.grid
    grid.rows.clear()
    found = tidy(reading, tables) if tables else None
    _check_options(reading, found.results if found else None)
    if found is None and not reading.problems:
        raise _no_results(file)
    reading.stop_on_problems()
    assert found is not None
    check_results(reading, found.results)
    unused = _unused(reading) + _other_sheets([other for other in grids if other is not grid])
    sheet = reading.sheet
    return LabFile(
        results=found.results,
        notices=reading.notices,
        attributes=found.attributes,
        unused=pd.DataFrame(unused, columns=["reason", "cells", "where", "examples"]),
        unreadable=found.unreadable,
        layout=_describe(grid, tables),
        geographic=found.geographic,
        described=int(((sheet.fate == DESCRIPTOR) & (sheet.codes != 0)).sum()),
        _places=grid,
    )


def _no_results(file: str) -> InputError:
    remedy = msg(
        "Check that it is the right file, or say how it is laid out with `layout`, `header_row` and `columns`."
    )
    return InputError(Problem(msg("No table of results was found."), remedy, file))


def _lay_out(file: str, grid: Grid, options: LabOptions, analytes: Analytes) -> tuple[Reading, list[Table]]:
    reading = Reading(file, Sheet(grid), options, analytes)
    _replace_cells(reading)
    return reading, find_tables(reading)


def _replace_cells(reading: Reading) -> None:
    """Apply the option `cells`."""
    sheet, grid = reading.sheet, reading.sheet.grid
    original = sheet.codes.copy() if reading.options.cells else sheet.codes
    for name, value in reading.options.cells.items():
        where = np.zeros(sheet.codes.shape, bool)
        if grid.sheet is not None and (match := re.fullmatch(r"([A-Z]{1,3})([1-9]\d*)", name)):
            where[int(match[2]) - 1 : int(match[2]), column_index(match[1]) : column_index(match[1]) + 1] = True
        elif grid.sheet is None and (match := re.fullmatch(r"(\d+):([1-9]\d*)", name)):
            where[np.asarray(grid.lines) == int(match[1]), int(match[2]) - 1 : int(match[2])] = True
        if not where.any() and name.strip():
            where = np.isin(original, [code for code, text in enumerate(sheet.texts) if text == name.strip()])
        if not where.any():
            found = msg("The option `cells` names {name}, which is not in the file.", name=name)
            reading.problem(found, msg("Give the cell's text, or its place as C7 in a workbook or 7:3 in a text file."))
            continue
        if value == "" and not (where := where & (original != 0)).any():
            continue
        found = msg(
            "By the option `cells`, {old} at {place} was read as “{new}” ({count} cells).",
            old=reading.quote(original[where]),
            place=grid.place(*np.argwhere(where)[0]),
            new=value if isinstance(value, str) else f"{value:.15g}",
            count=int(where.sum()),
        )
        reading.info("cells_replaced", found)
        sheet.replace(where, "-" if value == "" else value)
        if value == "":
            reading.left_out |= where


def _choose_sheet(laid_out: list[tuple[Reading, list[Table]]], file: str) -> tuple[Reading, list[Table]]:
    """The one sheet with contaminants, or else the one with any results."""
    if not laid_out:
        raise _no_results(file)
    if len(laid_out) == 1:
        return laid_out[0]
    weights = [_weight(*item) for item in laid_out]
    best = [item for item, weight in zip(laid_out, weights, strict=True) if weight == max(weights)]
    if len(best) > 1 and max(weights):
        sheets = first_of([str(reading.sheet.grid.sheet) for reading, _ in best], 30)
        remedy = msg("Name one in the option `sheet`. In a study, list the file once for each sheet that is wanted.")
        raise InputError(Problem(msg("Several sheets hold results: {sheets}.", sheets=sheets), remedy, file))
    reading = best[0][0]
    if others := [
        str(other.sheet.grid.sheet)
        for (other, _), w in zip(laid_out, weights, strict=True)
        if w and other is not reading
    ]:
        found = msg(
            "These sheets also hold numbers and were not read: {sheets}. The option `sheet` picks one.",
            sheets=first_of(others),
        )
        reading.warn("other_sheets", found)
    return best[0]


def _weight(reading: Reading, tables: list[Table]) -> int:
    """2 for a visible sheet with results that may be of contaminants, 1 for other results, 0 for none."""
    if not tables:
        return 0
    sheet, records = reading.sheet, gather(reading.sheet, tables)
    records = records.select(sheet.is_result((records["row"], records["column"])))
    kinds = sheet.map(lambda text: reading.analytes.identify(text).kind, records["analyte"])
    measured = sheet.map(is_concentration, records["unit"], bool)
    measured |= sheet.map(lambda text: is_concentration(split_header(text).unit), records["analyte"], bool)
    contaminants = ((kinds == "substance") | ((kinds == "unknown") & measured)).any()
    return 2 if contaminants and not sheet.grid.hidden else int(len(records) > 0)


def _check_options(reading: Reading, results: pd.DataFrame | None) -> None:
    """Refuse options that name what is not there, since what they were meant to settle would pass unsettled."""
    options = reading.options
    for option, headers in (
        ("columns", options.columns.values()),
        ("ignore_columns", options.ignore_columns),
        ("result_columns", options.result_columns),
    ):
        for header in headers:
            if as_written(header) not in reading.matched:
                found = msg(
                    "The option `{option}` names {header}, which is not a header of the table.",
                    option=option,
                    header=header,
                )
                reading.problem(found, msg("Write the header as the file has it, or give the column's number as #4."))
    if results is None:
        return
    written = {as_written(form) for text in results["analyte"].unique() for form in (text, split_header(text).name)}
    for option, given in (("names", options.names), ("units", options.units)):
        if absent := [name for name in given if as_written(name) not in written]:
            found = msg(
                "The option `{option}` names analytes that the file does not have: {names}.",
                option=option,
                names=first_of(absent),
            )
            reading.warn("unused_option", found)
    for name, substance in options.names.items():
        if as_written(name) in written and not reading.analytes.is_known(name):
            found = msg(
                "The option `names` gives {substance} for {name}, which is not a known substance.",
                substance=substance,
                name=name,
            )
            reading.problem(found, msg("Use the library's name or a CAS number, or define the substance in the study."))


def _unused(reading: Reading) -> list[tuple[Message, int, Message, str]]:
    sheet = reading.sheet
    filled = sheet.codes != 0
    sheet.fate[reading.left_out] = UNSEEN
    sheet.leave(reading.left_out, IGNORED)
    stray = (sheet.fate == UNSEEN) & sheet.is_result(slice(None))
    if stray.any():
        found = msg(
            "{count} numbers lie outside the table and were not read; the first is at {place}.",
            count=int(stray.sum()),
            place=sheet.grid.place(*np.argwhere(stray)[0]),
        )
        results = (sheet.kinds[stray] == Kind.BELOW).any()
        reading.tell(Notice("lab_outside", found, "gap" if results else "warning"))
    sheet.leave(filled, msg("outside the table"))
    rows = []
    for number, reason in sheet.reasons.values():
        cells = np.flatnonzero((sheet.fate == number) & filled)
        if len(cells):
            examples = pd.unique(sheet.codes.ravel()[cells[:10_000]])[:4]
            first = sheet.grid.place(*divmod(int(cells[0]), sheet.width))
            rows.append((reason, len(cells), first, "; ".join(sheet.texts[code][:40] for code in examples)))
    return rows


def _other_sheets(grids: list[Grid]) -> list[tuple[Message, int, Message, str]]:
    rows = []
    for grid in grids:
        if count := sum(bool(str(cell).strip()) for row in grid.rows for cell in row if cell != ""):
            examples = next(texts for row in grid.rows if (texts := [str(cell)[:40] for cell in row if cell != ""]))
            rows.append((msg("another sheet"), count, msg("sheet {sheet}", sheet=grid.sheet), "; ".join(examples[:4])))
    return rows


def _describe(grid: Grid, tables: list[Table]) -> Message:
    layouts = [_LAYOUTS[layout] for layout in dict.fromkeys(table.layout for table in tables)]
    rows = first_of([str(grid.line(header)) for header in dict.fromkeys(table.header for table in tables)], 5)
    if tables[0].header < 0:
        return msg("one column of numbers")
    if grid.sheet is None:
        return msg("{layout}; header on line {rows}", layout=layouts, rows=rows)
    return msg("{layout}; sheet {sheet}, header on row {rows}", layout=layouts, sheet=grid.sheet, rows=rows)
