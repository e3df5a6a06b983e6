"""Tables with a sample on each row and an analyte in each column."""

import numpy as np

from llindar.core.messages import first_of, msg
from llindar.inputs.dates import date_readings
from llindar.inputs.lab.analytes import CAS
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.descriptors import (
    NOTES,
    SET_ASIDE,
    Heading,
    add_companion,
    attach_companions,
    by_content,
    check_widths,
    holds_results,
    mostly,
    read_titles,
    set_aside,
    take_descriptors,
)
from llindar.inputs.lab.headers import is_concentration, is_unit, length_in, length_unit, split_header, unit_in_title
from llindar.inputs.lab.reading import Column, Reading, Table
from llindar.inputs.lab.roles import COMPANION_ROLES, SAMPLE_ROLES, Label, companion_of, names_land_use
from llindar.inputs.lab.sheet import Array
from llindar.inputs.lab.vocabulary import fraction_in
from llindar.inputs.lab.words import as_written

_ROW_ROLES = frozenset(("unit", "limit", "quantification_limit", "cas", "method", "uncertainty", "fraction", "basis"))
# In a long file, rows of limits and statistics are looked for among this many rows at each end.
_ENDS = 1000


def column_tables(reading: Reading, header: int) -> list[Table]:
    """A table for `header`, and one for each later row that names analytes."""
    sheet = reading.sheet
    results = sheet.is_result(slice(None)).sum(axis=1)
    texts = (sheet.kinds == Kind.TEXT).sum(axis=1)
    headers = [header]
    for row in np.flatnonzero((texts > results * 3) & (np.arange(sheet.height) > header)).tolist():
        last = headers[-1]
        if (sheet.codes[row] == sheet.codes[last]).all():
            units = [other for other in (last + 1, row + 1) if other < sheet.height and not results[other]]
            if len(units) == 2 and (sheet.codes[last + 1] == sheet.codes[row + 1]).all():
                sheet.describe([row, row + 1])
            elif not units:
                sheet.describe(row)
            else:
                headers.append(row)
        elif not results[row] and _names_analytes(reading, row):
            headers.append(row)
    tables = []
    starts = [0, *(int(np.flatnonzero(np.r_[1, results[1:row]])[-1]) + 1 for row in headers[1:])]
    for start, row, stop in zip(starts, headers, [*starts[1:], sheet.height], strict=True):
        if table := _Block(reading, start, row, stop).read():
            tables.append(table)
    return tables


def _names_analytes(reading: Reading, row: int) -> bool:
    sheet = reading.sheet
    columns = [column for column in sheet.filled(row) if sheet.kinds[row, column] == Kind.TEXT]
    over_results = [c for c in columns if sheet.is_result((slice(row + 1, row + 5), c)).any()]
    return len(columns) > 1 and any(reading.analytes.is_known(sheet.text(row, column)) for column in over_results)


class _Block:
    """The rows from `start` to `stop`, around one header, which is -1 if there is none."""

    def __init__(self, reading: Reading, start: int, header: int, stop: int) -> None:
        self.reading, self.sheet, self.header = reading, reading.sheet, header
        sheet = self.sheet
        used = np.flatnonzero(sheet.codes[start:stop].any(axis=1) & ~sheet.fate[start:stop].any(axis=1)) + start
        self.above: list[int] = used[used < header].tolist()
        self.body: Array = used[used > header]
        self.below: list[int] = []
        for row in self.body[:8].tolist():
            texts = [sheet.text(row, column) for column in sheet.filled(row) if sheet.kinds[row, column] == Kind.TEXT]
            if sheet.is_result(row).any() or not any(
                is_unit(t) or CAS.fullmatch(t) or reading.label(t).role for t in texts
            ):
                break
            self.below.append(row)
        self.body = self.body[len(self.below) :]
        self.near = [*self.below, *[row for row in self.above[::-1][:4] if len(sheet.filled(row)) > 1]]

    def read(self) -> Table | None:
        reading, sheet = self.reading, self.sheet
        units = {column: self._unit(column) for column in range(sheet.width)}
        headings = {column: self._heading(column, units[column]) for column in range(sheet.width)}
        owned = self._owned_columns(headings)
        results = self._result_columns({c: h for c, h in headings.items() if c not in owned}, units)
        if not results:
            return None
        rows, labelled, notes = self._sort_rows(results, headings)
        if not len(rows):
            return None
        table = Table("analytes_in_columns", self.header, rows, [Column(column) for column in results])
        if self.header >= 0:
            check_widths(reading, table, [self.header, *self.near])
        for column in table.columns:
            name = headings.pop(column.index).text
            column.details["analyte"] = sheet.code(name or "value")
            column.details["unit"] = sheet.code(units[column.index])
        for index, owner in owned.items():
            for column in table.columns:
                if column.index == owner:
                    add_companion(reading, table, column, index, headings.pop(index))
        for row in [*self.near, *labelled]:
            self._take_row(table, row, labelled.get(row) or self._row_label(row, results[0]))
        self._take_banners(table)
        attach_companions(reading, table, headings)
        take_descriptors(reading, table, headings, of_samples=True)
        for index, heading in headings.items():
            if heading.role.startswith("depth") and length_unit(units[index]):
                table.defaults[f"{heading.role}_header"] = sheet.code(f"{heading.text} ({units[index]})")
        sheet.describe([row for row in (self.header, *self.below) if row >= 0])
        sheet.leave(notes[50:], NOTES)
        read_titles(reading, table, self.above, notes[:50].tolist())
        return table

    def _unit(self, column: int) -> str:
        """The unit in a row of units next to the header, whether or not this one is known."""
        sheet = self.sheet
        for row in self.near:
            text = sheet.texts[sheet.merged_code(row, column)]
            if text and not self.reading.label(text).role:
                texts = [sheet.text(row, other) for other in sheet.filled(row)]
                labelled = self.reading.label(texts[0]).role == "unit"
                if is_unit(text) or labelled or (row in self.below and mostly(texts[:50], is_unit)):
                    return text
        return ""

    def _heading(self, column: int, unit: str) -> Heading:
        reading, sheet = self.reading, self.sheet
        text = sheet.text(self.header, column) if self.header >= 0 else ""
        label = reading.numbered(column) or reading.label(text)
        if label.rank < 0 or label.role in ("ignored", "result"):
            return Heading(text, label)
        for row in self.near:
            other = sheet.text(row, column)
            found = reading.label(other)
            if found.role in SAMPLE_ROLES | {"ignored"} and label.role in ("", "analyte") and (label.role or not text):
                text, label = other, found
            elif found.role in COMPANION_ROLES and row in self.below and column and not label.role:
                if sheet.is_result((self.body, slice(0, column))).any() or found.role == "qualifier":
                    text, label = other, found
            elif found.role == "value" and not text and self.header >= 0:
                text = sheet.texts[sheet.merged_code(self.header, column)] or sheet.text(self.header, column - 1)
        known = bool(text) and reading.analytes.is_known(text)
        stated = unit or split_header(text).unit
        measured = is_concentration(stated) and "%" not in stated
        if label.role == "uncertainty" and known and "%" not in text:
            repeated = (sheet.codes[self.header] == sheet.codes[self.header, column]).sum() > 1
            label = label if repeated else Label()
        elif text == "Y":
            has_x = any(reading.label(sheet.text(self.header, other)).role == "x" for other in range(sheet.width))
            label = label if has_x else Label()
        elif label.role in SAMPLE_ROLES | {"other"} and (measured or (known and column and text.isupper())):
            label = Label()  # COD is an oxygen demand, and no code.
        heading = Heading(text, label)
        if not text and column and sheet.kinds[self.body, column].any() and self.header >= 0:
            # One name over a column of signs and the column of numbers that follows it.
            left = by_content(sheet, self.body, column - 1, Heading("", Label()))
            if left.role == "qualifier" and holds_results(sheet, self.body, column):
                return Heading(sheet.text(self.header, column - 1), Label())
        return by_content(sheet, self.body, column, heading, known or measured)

    def _owned_columns(self, headings: dict[int, Heading]) -> dict[int, int]:
        """Columns such as "d_Lead" or "Pb flag", each with the column that it names."""
        analytes = self.reading.analytes
        names = {
            as_written(split_header(h.text).name): c for c, h in headings.items() if h.role in ("", "value", "result")
        }
        owned = {}
        for column, heading in headings.items():
            role, owner = companion_of(heading.text) if not heading.role or heading.role == "qualifier" else ("", "")
            if not role:
                continue
            index = names.get(as_written(split_header(owner).name))
            if index is not None and index != column:
                owned[column] = index
            elif not analytes.is_known(owner):
                continue
            else:
                substance = analytes.identify(owner).substance
                same = [
                    c
                    for c in names.values()
                    if c != column and analytes.identify(headings[c].text).substance == substance
                ]
                if not same:
                    continue
                owned[column] = min(same, key=lambda other: abs(other - column))
            headings[column] = heading.with_role(role)
        return owned

    def _result_columns(self, headings: dict[int, Heading], units: dict[int, str]) -> list[int]:
        reading, sheet, body = self.reading, self.sheet, self.body
        stated = {column: units[column] or split_header(heading.text).unit for column, heading in headings.items()}
        open_columns = [
            column for column, h in headings.items() if h.role in ("", "value") and sheet.codes[body, column].any()
        ]
        known = {column for column in open_columns if reading.analytes.is_known(headings[column].text)}
        with_units = any(is_concentration(stated[column]) for column in open_columns)
        results = [column for column, heading in headings.items() if heading.role == "result"]
        descriptive = []
        for column in open_columns:
            text = headings[column].text
            numbers = holds_results(sheet, body, column)
            undetected = bool((sheet.kinds[body, column] == Kind.BELOW).any())
            if column in known or is_concentration(stated[column]):
                substance = reading.analytes.identify(text).kind == "substance" and len(text) > 1
                wanted = numbers or substance or bool(sheet.is_result((body, column)).any())
            elif not numbers or length_unit(stated[column]) or length_in(text):
                wanted = False
            elif not text and self.header >= 0:
                wanted = False
                if column:
                    found = msg("The column #{number} holds numbers but has no header.", number=column + 1)
                    remedy = msg('Give it one, or list "#{number}" in the option `ignore_columns`.', number=column + 1)
                    reading.problem(found, remedy, (self.header, column))
            else:
                wanted = undetected or bool(stated[column]) or not with_units or headings[column].role == "value"
                descriptive += [] if wanted else [text]
            if wanted:
                results.append(column)
        if descriptive:
            found = msg(
                "These columns have no unit and name no known analyte, so they were taken to describe the samples: "
                "{headers}. List any that holds results in the option `result_columns`.",
                headers=first_of(descriptive),
            )
            reading.info("descriptive_columns", found)
        if not results and sheet.codes[body].any(axis=0).sum() == 1:
            results = [c for c, h in headings.items() if h.role != "ignored" and holds_results(sheet, body, c)]
        return sorted(results)

    def _row_label(self, row: int, first_result: int) -> tuple[str, str]:
        """The role and the text of a label to the left of the results."""
        for column in self.sheet.filled(row):
            text = self.sheet.text(row, column)
            if column < first_result and (role := self.reading.label(text).role) in {
                *_ROW_ROLES,
                *SET_ASIDE,
                "some_limit",
            }:
                return "legal" if role == "some_limit" else role, text
        return "", ""

    def _sort_rows(
        self, results: list[int], headings: dict[int, Heading]
    ) -> tuple[Array, dict[int, tuple[str, str]], Array]:
        """Rows of samples, labelled rows such as "LQ" or "Media", and rows with a title or a note."""
        sheet, body = self.sheet, self.body
        kinds = sheet.kinds[body][:, results]
        flags = [
            column for column, heading in headings.items() if heading.role in ("qualifier", "detected", "censored")
        ]
        empty = ~kinds.any(axis=1) & ~sheet.codes[:, flags][body].any(axis=1)
        lone = ((sheet.codes[body] != 0).sum(axis=1) == 1) & (sheet.kinds[body, 0] == Kind.TEXT) & (sheet.width > 1)
        notes = lone | (empty & ((sheet.codes[body] != 0).sum(axis=1) < 2))
        dates = [column for column, heading in headings.items() if heading.role == "date"]
        names = [c for c, h in headings.items() if h.role in ("sample", "name", "location")] or [0]
        labelled: dict[int, tuple[str, str]] = {}
        for row in dict.fromkeys([*body[~notes][:_ENDS].tolist(), *body[~notes][-_ENDS:].tolist()]):
            if any(any(date_readings(sheet.values[sheet.codes[row, column]])) for column in dates):
                continue
            role, text = self._row_label(row, results[0])
            own_name = any(sheet.codes[row, column] and sheet.text(row, column) != text for column in names)
            after_legal = labelled.get(row - 1, ("",))[0] == "legal"
            describes_sample = own_name and sheet.text(row, sheet.filled(row)[0]) != text
            if role and (after_legal or not (describes_sample or names_land_use(text))):
                labelled[row] = role, text
        return body[~notes & ~np.isin(body, list(labelled))], labelled, body[notes]

    def _take_row(self, table: Table, row: int, label: tuple[str, str]) -> None:
        """Read a row of units, limits, methods or CAS numbers."""
        sheet, (role, text) = self.sheet, label
        codes = [sheet.merged_code(row, column.index) for column in table.columns]
        if role in SET_ASIDE:
            set_aside(self.reading, row, role, text)
            return
        if not role and mostly([sheet.texts[code] for code in codes], CAS.fullmatch):
            role = "cas"
        elif not role and any(
            code and code == column.details["unit"] for code, column in zip(codes, table.columns, strict=True)
        ):
            role = "unit"
        if not role or not any(codes):
            return
        for column, code in zip(table.columns, codes, strict=True):
            if code and column.details.get(role, 0) not in (0, code):
                found = msg(
                    "This contradicts an earlier row, which has {text}.", text=sheet.texts[column.details[role]]
                )
                self.reading.problem(
                    found, msg("Repeat the header above this row, or split the file."), (row, column.index)
                )
            elif code:
                column.details[role], column.details[f"{role}_header"] = code, sheet.code(text)
        sheet.describe(row)

    def _take_banners(self, table: Table) -> None:
        """Pass the unit or fraction in a title such as "Metales disueltos (µg/L)" to the columns under it."""
        sheet = self.sheet
        for row in self.above[-2:]:
            filled = sheet.filled(row)
            spans = any(top == row and left > 0 for (top, left), _ in sheet.grid.merged)
            if sheet.fate[row].any() or not (spans or (len(filled) > 1 and filled[-1] >= table.columns[0].index)):
                continue
            for column in table.columns:
                nearest = [other for other in filled if 0 < other <= column.index][-1:]
                code = sheet.merged_code(row, column.index) or (
                    0 if spans or not nearest else sheet.codes[row, nearest[0]]
                )
                for role, found in (("title_unit", unit_in_title), ("section_fraction", fraction_in)):
                    if said := found(sheet.texts[code]):
                        column.details[role] = sheet.code(said)
                        sheet.describe((row, nearest))
