"""Tables with an analyte on each row: long tables, and tables with a column for each sample."""

import re
from itertools import pairwise

import numpy as np

from llindar.core.messages import first_of, msg
from llindar.inputs.dates import date_readings
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.descriptors import (
    NOTES,
    Heading,
    attach_companions,
    by_content,
    check_widths,
    has_non_detects,
    holds_results,
    read_titles,
    take_descriptors,
)
from llindar.inputs.lab.headers import is_concentration, is_unit, split_header, unit_in_title
from llindar.inputs.lab.reading import Column, Reading, Table
from llindar.inputs.lab.roles import SAMPLE_ROLES, Label, companion_of, is_legal
from llindar.inputs.lab.sample_columns import COLUMN_ROLES, Legends, apply_legends, describe_samples, read_legends
from llindar.inputs.lab.sheet import Array, Sheet, fill_down
from llindar.inputs.lab.vocabulary import fraction_in

_LIMIT_TEXT = re.compile(r"<=|≤|≥|>=|=|[\d.,]+ ?[-–] ?[\d.,]+$")
_MAY_BE_LEGAL = ("", "value", "some_limit", "statistic", "zone")


def row_tables(reading: Reading, headers: list[int], names: int) -> list[Table]:
    """A table for each of the `headers` rows, with analytes in the column `names`."""
    sheet = reading.sheet
    kept = [headers[0]]
    for header in headers[1:]:
        # A long table goes on under its repeated header; any other may have new samples there.
        same = (sheet.codes[header] == sheet.codes[kept[-1]]).all()
        if same and {reading.label(sheet.text(header, c)).role for c in sheet.filled(header)} & {"sample", "location"}:
            sheet.describe(header)
        else:
            kept.append(header)
    legends = read_legends(reading, kept)
    starts = [0, *(_start_of_block(reading, kept[0], *pair, names) for pair in pairwise(kept))]
    tables: list[Table] = []
    for start, header, stop in zip(starts, kept, [*starts[1:], sheet.height], strict=True):
        if table := _Block(reading, start, header, stop, names).read(tables[-1] if tables else None, legends):
            tables.append(table)
    return tables


def _start_of_block(reading: Reading, first: int, previous: int, header: int, names: int) -> int:
    """The row after the last results above `header`."""
    sheet = reading.sheet
    labels = set(sheet.codes[:first, names].tolist())
    for row in range(header - 1, previous, -1):
        named = sheet.codes[row, names] not in labels and reading.label(sheet.text(row, names)).role not in COLUMN_ROLES
        if sheet.kinds[row, names] != Kind.EMPTY and named and sheet.is_result(row).any():
            return row + 1
    return previous + 1


def _is_date(sheet: Sheet, code: int) -> bool:
    return sheet.cells[code].kind == Kind.TEXT and any(date_readings(sheet.values[code]))


class _Block:
    """The rows from `start` to `stop`, around one header."""

    def __init__(self, reading: Reading, start: int, header: int, stop: int, names: int) -> None:
        self.reading, self.sheet, self.header, self.names = reading, reading.sheet, header, names
        sheet = self.sheet
        used = np.flatnonzero(sheet.codes[start:stop].any(axis=1) & ~sheet.fate[start:stop].any(axis=1)) + start
        self.above: list[int] = used[used < header].tolist()
        self.body: Array = used[used > header]
        self.below: list[int] = []
        for row in self.body[:6].tolist():
            if sheet.codes[row, names] or sheet.is_result(row).any():
                break
            self.below.append(row)
        self.body = self.body[len(self.below) :]
        self.header_names = {split_header(sheet.text(header, column)).name for column in sheet.filled(header)}

    def read(self, previous: Table | None, legends: Legends) -> Table | None:
        reading, sheet = self.reading, self.sheet
        labels = [reading.label(sheet.text(self.header, column)).role for column in range(sheet.width)]
        del labels[self.names]
        long = reading.options.layout == "long" or (
            reading.options.layout is None and bool({"sample", "location"} & set(labels)) and self._names_repeat()
        )
        rows, detail_rows, sections = self._sort_rows(long)
        if not len(rows):
            return None
        headings = {column: self._heading(column, rows) for column in range(sheet.width) if column != self.names}
        results = self._result_columns(headings, rows)
        if not results:
            return None
        self._refuse_tables_side_by_side(headings, results, rows)
        self._refuse_shifted_cells(headings, results, rows)
        if reading.options.layout != "samples_in_columns":
            results = [column for column in results if headings[column].label == Label("value", -1)] or results
        described = bool((SAMPLE_ROLES - {"type"}) & {h.role for c, h in headings.items() if c not in results})
        if len(results) == 1 and not described and len(np.unique(sheet.codes[rows, self.names])) * 2 <= len(rows):
            # The analytes repeat, so a column without a known header must tell the samples apart.
            described = any(not h.role and sheet.codes[rows, c].all() for c, h in headings.items() if c not in results)
        values = [column for column in results if headings[column].role == "value"]
        headed = all(sheet.codes[self.header, results]) and labels.count("value") == len(values) == 1
        if headed and reading.options.layout is None:
            # Beside the one column headed "Resultado", other numbers are limits or factors, and no samples.
            results = [column for column in results if headings[column].role in ("value", "result")]
        dated = all(_is_date(sheet, sheet.codes[self.header, column]) for column in results)
        if reading.options.layout != "samples_in_columns" and not dated and (long or (described and len(values) == 1)):
            results = [self._value_column(headings, values or results, rows)]
            layout = "long"
        else:
            layout = "long" if described and len(results) == 1 and not dated else "samples_in_columns"
        table = Table(layout, self.header, rows, [Column(column) for column in results])
        table.details["analyte"] = sheet.column(rows, self.names)
        sheet.describe((rows, self.names))
        check_widths(reading, table, [self.header, *self.below, *(self.above if layout != "long" else ())])
        for column in table.columns:
            text = headings.pop(column.index).text
            if unit := text if is_concentration(text) else split_header(text).unit:
                column.details["unit"] = sheet.code(unit)
        attach_companions(reading, table, headings)
        if layout == "samples_in_columns":
            apply_legends(reading, table, legends)
            describe_samples(reading, table, self.above, [*self.below, *detail_rows], self.names, previous)
        if table.columns:
            take_descriptors(reading, table, headings, of_samples=layout == "long" or (described and dated))
        sheet.describe([self.header, *self.below])
        self._read_sections(table, sections)
        read_titles(reading, table, self.above, sections[sections > rows[-1]].tolist()[:50])
        if previous and previous.layout == "long" == layout:
            table.defaults = previous.defaults | table.defaults
        return table if table.columns else None

    def _names_repeat(self) -> bool:
        """Whether the column labelled as the sample's holds names, and not the results of a sample called so."""
        sheet = self.sheet
        roles = {
            column: self.reading.label(sheet.text(self.header, column)).role for column in sheet.filled(self.header)
        }
        columns = [column for column, role in roles.items() if role in ("sample", "location")]
        return "value" in roles.values() or any(not holds_results(sheet, self.body, column) for column in columns)

    def _sort_rows(self, long: bool) -> tuple[Array, list[int], Array]:
        """Rows of results, rows of details of the samples, and rows with a title or a note."""
        sheet, body = self.sheet, self.body
        filled = (sheet.codes[body] != 0).sum(axis=1)
        kinds = np.delete(sheet.kinds[body], self.names, axis=1)
        measured = ((kinds != Kind.EMPTY) & (kinds != Kind.TEXT)).any(axis=1)
        names = sheet.column(body, self.names)
        known = np.zeros(len(body), bool)
        known[~measured] = sheet.map(self.reading.analytes.is_known, names[~measured], bool)
        details = np.zeros(len(body), bool)
        if not long:
            pair = {"x", "y"} <= {text.lower() for text in sheet.distinct(body, self.names)}
            details = sheet.map(lambda text: self._is_detail(text, pair), names, bool) & (filled > 1)
            for position in np.flatnonzero(details):
                texts = (sheet.text(body[position], column) for column in sheet.filled(body[position]))
                unit_row = self.reading.label(sheet.texts[names[position]]).role == "unit"
                details[position] = unit_row or not any(is_concentration(text) and "%" not in text for text in texts)
        notes = ~measured & ~details & ((filled == 1) | (~known & ((filled < 3) | (names == 0))))
        return body[~notes & ~details], body[details].tolist(), body[notes]

    def _is_detail(self, text: str, has_coordinates: bool) -> bool:
        role = self.reading.label(text).role
        if role in ("x", "y") and len(text) == 1:
            return has_coordinates
        return role in COLUMN_ROLES and not self.reading.analytes.is_known(text)

    def _heading(self, column: int, rows: Array) -> Heading:
        """A column's role, from its header, the unlabelled rows next to that, or its content."""
        reading, sheet = self.reading, self.sheet
        text = sheet.text(self.header, column)
        label = reading.numbered(column) or reading.label(text)
        if label.rank < 0 or label.role in ("ignored", "result"):
            return Heading(text, label)
        near = [row for row in self.above[-3:] if row >= self.header - 3 and sheet.merged_code(row, column)][::-1]
        for row in [*self.below, *near]:
            other = sheet.texts[sheet.merged_code(row, column)]
            found = reading.label(other)
            banner = not sheet.merged_code(row, self.names)
            if found.role in ("ignored", "result") or found.rank < 0:
                return Heading(other, found)
            if row in self.below and is_unit(other) and label.role:
                text = f"{text} ({other})"
            elif row in self.below and found.role and label.role in ("", "value", "some_limit"):
                text, label = other if found.role != "legal" else f"{text} {other}", found
            elif banner and found.role and not text:
                text, label = other, found
            elif banner and label.role in _MAY_BE_LEGAL and self._is_banner_of_limits(row, column, rows):
                text, label = f"{other} {text}".strip(), Label("legal")
        if not label.role and column > self.names:
            role, owner = companion_of(text)
            if role and (owner in self.header_names or reading.label(owner).role == "value"):
                label = Label(role)
            elif self._holds_limits(column, rows) or self._is_under_legal_title(column, rows):
                label = Label("legal")
            elif self._holds_reporting_limits(column, rows):
                label = Label("quantification_limit")
                reading.info(
                    "limits_by_content",
                    msg(
                        "{header} was read as the limits of quantification, which it equals.",
                        header=text or f"#{column + 1}",
                    ),
                )
        return by_content(sheet, rows, column, Heading(text, label))

    def _is_banner_of_limits(self, row: int, column: int, rows: Array) -> bool:
        """A title that merely mentions the limits is long, or is merged over columns with non-detects."""
        sheet = self.sheet
        if not is_legal(sheet.texts[sheet.merged_code(row, column)]):
            return False
        for (top, left), (bottom, right) in sheet.grid.merged:
            if top <= row <= bottom and left <= column <= right and left < right:
                return not any(has_non_detects(sheet, rows, c) for c in range(left, min(right + 1, sheet.width)))
        short = len(sheet.texts[sheet.merged_code(row, column)]) < 40
        return short or (len(sheet.filled(row)) > 1 and not has_non_detects(sheet, rows, column))

    def _is_under_legal_title(self, column: int, results: Array) -> bool:
        """Whether the details above a column, which give it no date, include a short title of legal limits."""
        sheet = self.sheet
        rows = [
            row
            for step, row in enumerate(self.above[::-1], 1)
            if row == self.header - step and sheet.codes[row, column]
        ]
        titles = [row for row in rows if not sheet.codes[row, self.names] and len(sheet.text(row, column)) < 25]
        dated = any(_is_date(sheet, sheet.codes[row, column]) for row in rows)
        return not dated and any(self._is_banner_of_limits(row, column, results) for row in titles)

    def _holds_limits(self, column: int, rows: Array) -> bool:
        """Whether a column has cells such as "≤10" or "6,5-9" where others have "<", as legal limits do."""
        texts = self.sheet.distinct(rows, column)[:200]
        limits = [text for text in texts if _LIMIT_TEXT.match(text)]
        if len(limits) < 2 or len(limits) * 3 < len(texts) or any(re.match("<[^=]", text) for text in texts):
            return False
        return any(re.match("<[^=]", self.sheet.texts[code]) for code in np.unique(self.sheet.codes[rows[:200]]))

    def _holds_reporting_limits(self, column: int, rows: Array) -> bool:
        """Whether a column of plain numbers has the x of nearly every "<x" on its rows."""
        sheet, rows = self.sheet, rows[:200]
        if (sheet.kinds[rows, column] == Kind.BELOW).any():
            return False
        below = sheet.kinds[rows] == Kind.BELOW
        equal = [
            np.fmin(*sheet.cells[sheet.codes[row, column]][1:3]) == np.fmin(*sheet.cells[sheet.codes[row, other]][1:3])
            for row, other, some in zip(rows, below.argmax(axis=1), below.any(axis=1), strict=True)
            if some
        ]
        return sum(equal) >= max(3, 0.8 * len(equal))

    def _result_columns(self, headings: dict[int, Heading], rows: Array) -> list[int]:
        sheet = self.sheet
        results = []
        for column, heading in headings.items():
            if heading.role in ("value", "result"):
                wanted = sheet.codes[rows, column].any()
            elif heading.role in SAMPLE_ROLES and heading.label.rank >= 0:
                # A sample may be called "Pozo" or "Muestra".
                signed = [sheet.texts[code] for code in np.unique(sheet.codes[rows[:500], column])]
                wanted = column > self.names and heading.role != "depth" and any(text[:1] == "<" for text in signed)
            else:
                wanted = not heading.role and self._may_be_sample(column, heading, rows)
            if wanted:
                results.append(column)
        return results or [
            column
            for column, heading in headings.items()
            if heading.role in ("sample", "location") and column > self.names and holds_results(sheet, rows, column)
        ]

    def _may_be_sample(self, column: int, heading: Heading, rows: Array) -> bool:
        sheet = self.sheet
        kinds = sheet.kinds[rows, column]
        if column < self.names:
            # Numbers before the analytes are their codes, unless some are non-detects or nothing follows.
            last = not sheet.is_result((rows, slice(self.names + 1, None))).any()
            return bool(heading.text and (last or (kinds == Kind.BELOW).any())) and holds_results(sheet, rows, column)
        if holds_results(sheet, rows, column):
            return True
        if any(text.startswith("<") for text in sheet.distinct(rows[kinds == Kind.BELOW], column)):
            found = msg(
                "The column {header} was not read: it has results, but far more text. The option `result_columns` "
                "has it read.",
                header=heading.text or f"#{column + 1}",
            )
            self.reading.warn("mostly_text", found)
        return bool(heading.text and (kinds == Kind.REJECTED).any() and not (kinds == Kind.TEXT).any())

    def _value_column(self, headings: dict[int, Heading], candidates: list[int], rows: Array) -> int:
        """The one column of results of a long table."""
        sheet = self.sheet
        chosen = [column for column in candidates if headings[column].label.rank < 0] or candidates
        # Of a result as text and the same as a number, only the text shows the non-detects.
        signed = [column for column in chosen if (sheet.kinds[rows, column] == Kind.BELOW).any()]
        if len(chosen) > 1 and len(signed) == 1 and headings[signed[0]].role == "value":
            others = sheet.codes[:, chosen][rows].any(axis=1)
            if not (others & (sheet.codes[rows, signed[0]] == 0)).any() and self._agree(rows, signed[0], chosen):
                return signed[0]
        if len(chosen) > 1:
            found = msg(
                "Several columns may hold the results: {headers}.", headers=first_of([headings[c].text for c in chosen])
            )
            remedy = msg(
                "Name one in the option `columns`, as {{value: HEADER}}, or set `layout` to samples_in_columns."
            )
            self.reading.problem(found, remedy, (self.header, chosen[0]))
        return chosen[0]

    def _agree(self, rows: Array, column: int, others: list[int]) -> bool:
        """Whether columns have the same numbers, but for rounding, wherever each has a plain one."""
        sheet = self.sheet
        numbers = sheet.kinds[:, others][rows] == Kind.NUMBER
        both = rows[numbers.all(axis=1)][:200]

        def read(index: int) -> Array:
            return np.array([np.fmin(*sheet.cells[code][1:3]) for code in sheet.codes[both, index]])

        return len(both) > 0 and all(np.allclose(read(column), read(other), rtol=0.06, atol=0) for other in others)

    def _refuse_shifted_cells(self, headings: dict[int, Heading], results: list[int], rows: Array) -> None:
        """In tables taken from a PDF, numbers often stand beside their header and not under it."""
        sheet = self.sheet
        for column in results:
            beside = [other for other in (column - 1, column + 1) if other in headings and not headings[column].text]
            if any(headings[other].role == "value" and not sheet.codes[rows, other].any() for other in beside):
                found = msg("These numbers have no header, and the header beside them has no numbers.")
                self.reading.problem(found, msg("Line the cells up with their headers."), (self.header, column))

    def _refuse_tables_side_by_side(self, headings: dict[int, Heading], results: list[int], rows: Array) -> None:
        for column, heading in headings.items():
            if heading.role == "analyte" and results[0] < column < results[-1]:
                if (self.sheet.codes[rows, column] != self.sheet.codes[rows, self.names]).any():
                    found = msg("A second list of analytes stands beside the first.")
                    self.reading.problem(found, msg("Put one table under the other."), (self.header, column))
                return

    def _read_sections(self, table: Table, sections: Array) -> None:
        """Pass the fraction or the unit in a section's title to the rows under it."""
        sheet = self.sheet
        titles, samples = np.zeros((2, sheet.height), np.int32)
        for row in sections[sections < table.rows[-1]].tolist():
            text = " ".join(sheet.text(row, column) for column in sheet.filled(row))
            label, _, name = text.partition(":")
            if len(table.columns) == 1 and name and self.reading.label(label).role in ("sample", "location"):
                samples[row] = sheet.code(name)
                sheet.describe(row)
            # A metal without results is no title.
            titles[row] = 0 if self.reading.analytes.is_metal(text) else sheet.code(text)
            sheet.leave(row, NOTES)
        if samples.any():
            table.details.setdefault("sample", fill_down(samples)[table.rows])
        sheet.leave(sections[sections > table.rows[-1]][50:], NOTES)
        if titles.any():
            under = fill_down(titles)[table.rows]
            table.details.setdefault("group", under)
            table.details["section_fraction"] = sheet.map(lambda text: sheet.code(fraction_in(text)), under, np.int32)
            table.details["title_unit"] = sheet.map(lambda text: sheet.code(unit_in_title(text)), under, np.int32)
