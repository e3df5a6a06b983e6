"""Which decimal mark the numbers of a file have."""

import numpy as np

from llindar.core.messages import msg
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.reading import Reading
from llindar.inputs.lab.records import Records
from llindar.inputs.lab.sheet import Array

_LARGEST = 1e30


class Numbers:
    """The number of every code of the sheet, once the decimal mark is settled; NaN where there is none.

    A cell that can be read in only one way, such as 0,05, is read so. Those that can be read in two, such as 1.250,
    follow the evidence of the others among the results and their limits.
    """

    def __init__(self, reading: Reading, records: Records) -> None:
        self.reading, sheet = reading, reading.sheet
        count = len(sheet.cells)
        self.point: Array = np.fromiter((cell.point for cell in sheet.cells), float, count)
        self.comma: Array = np.fromiter((cell.comma for cell in sheet.cells), float, count)
        written = [value if isinstance(value, str) else "" for value in sheet.values]
        self.has_point: Array = np.fromiter(("." in text for text in written), bool, count)
        self.has_comma: Array = np.fromiter(("," in text or "'" in text for text in written), bool, count)
        self.is_text: Array = np.fromiter(map(bool, written), bool, count)
        readable_point, readable_comma = ~np.isnan(self.point), ~np.isnan(self.comma)
        self.shows_point: Array = readable_point & ~readable_comma & self.has_point
        self.shows_comma: Array = readable_comma & ~readable_point & self.has_comma
        self.ambiguous: Array = readable_point & readable_comma & (self.point != self.comma)
        self.used: Array = np.zeros(count, bool)
        for role in ("cell", "limit", "quantification_limit"):
            self.used[records[role]] = True
        self.mark = reading.options.decimal or self._settle(records)
        usual, other = (self.comma, self.point) if self.mark == "," else (self.point, self.comma)
        self.value: Array = np.where(np.isnan(usual) & (self.shows_point | self.shows_comma), other, usual)
        if self.mark is None:
            # Each cell's own mark is then a decimal one; 1,234,567 has none.
            self.value = np.where(self.has_comma & ~self.shows_point, self.comma, self.value)
        self.value[np.abs(self.value) > _LARGEST] = np.nan
        self._report()

    def _settle(self, records: Records) -> str | None:
        """The file's decimal mark; None where it has both or nothing depends on it."""
        points, commas = (self.shows_point & self.used).any(), (self.shows_comma & self.used).any()
        doubtful = self.ambiguous & self.used
        if points != commas:
            grouped = doubtful & (self.has_comma if points else self.has_point)
            # A file that writes 1316,5 elsewhere does not group thousands.
            ungrouped = self.used & self.is_text & ~(self.has_comma if points else self.has_point)
            if grouped.any() and (ungrouped & ((self.point if points else self.comma) >= 1000)).any():
                self._refuse(records, grouped[records["cell"]], grouped)
            return "." if points else ","
        if not points:
            if self.reading.sheet.grid.separator == "," and not (doubtful & self.has_comma).any():
                return "."
            self._refuse(records, doubtful[records["cell"]], doubtful)
            return None
        cells, columns = records["cell"], records["column"]
        with_points, with_commas = (
            np.isin(columns, columns[shows[cells]]) for shows in (self.shows_point, self.shows_comma)
        )
        settled = np.where(self.has_comma[cells], with_commas & ~with_points, with_points & ~with_commas)
        doubtful[cells] = False
        self._refuse(records, self.ambiguous[cells] & ~settled, doubtful)
        return None

    def _refuse(self, records: Records, results: Array, codes: Array) -> None:
        """Report the first of the doubtful `results`, or else of the doubtful `codes`."""
        sheet = self.reading.sheet
        if results.any():
            cell = records.cell(int(results.argmax()))
        elif codes.any():
            cell = tuple(np.argwhere(sheet.codes == codes.argmax())[0])
        else:
            return
        code = sheet.codes[cell]
        low, high = sorted((self.point[code], self.comma[code]), key=abs)
        found = msg(
            "{text} may be {low} or {high}, and the other numbers of the file do not settle it.",
            text=sheet.texts[code],
            low=f"{low:.15g}",
            high=f"{high:.15g}",
        )
        self.reading.problem(found, msg('Set the option `decimal` to "." or ",".'), cell)

    def _report(self) -> None:
        reading = self.reading
        points, commas = np.flatnonzero(self.shows_point & self.used), np.flatnonzero(self.shows_comma & self.used)
        if (len(points) and self.mark != ".") or (len(commas) and self.mark != ","):
            other = points if self.mark == "," or (self.mark is None and len(points) < len(commas)) else commas
            found = msg(
                "Some numbers have the other decimal mark, and were read with it: {texts}.",
                texts=reading.quote(other, 4),
            )
            reading.warn("mixed_decimal_marks", found)
        self._suspect_wrong_locale()
        separator = self.has_point & ~self.has_comma if self.mark == "," else self.has_comma & ~self.has_point
        grouped = np.flatnonzero(self.used & separator & (np.abs(self.value) >= 1000) & (self.mark is not None))
        grouped = grouped[~(self.shows_point | self.shows_comma)[grouped]]
        if len(grouped):
            found = msg(
                "The decimal mark is “{mark}”, so {text} was read as {number}, and {count} numbers in all as "
                "thousands. The option `decimal` sets the mark.",
                mark=self.mark,
                text=reading.sheet.texts[grouped[0]],
                number=f"{self.value[grouped[0]]:.15g}",
                count=len(grouped),
            )
            (reading.info if reading.options.decimal else reading.warn)("thousands", found)

    def _suspect_wrong_locale(self) -> None:
        """A spreadsheet with the other decimal mark leaves 0.5 as text and turns 1.250 into the number 1250."""
        numeric = self.value[self.used & ~self.is_text & ~np.isnan(self.value)]
        texts = np.flatnonzero(self.used & (self.shows_point | self.shows_comma))
        if len(numeric) and (numeric % 1 == 0).all() and numeric.max() >= 1000:
            sheet = self.reading.sheet
            if plain := [code for code in texts[:1000] if sheet.cells[code].kind == Kind.NUMBER]:
                found = msg(
                    "Decimals such as {text} are stored as text, and whole numbers such as {number} as numbers. Check "
                    "that a spreadsheet has not taken a decimal mark for a separator of thousands.",
                    text=sheet.texts[plain[0]],
                    number=int(numeric.max()),
                )
                self.reading.warn("text_and_thousands", found)

    def choose(self, point: float, comma: float) -> float:
        """One of two readings of a number outside the results, such as an uncertainty."""
        if abs(np.fmax(point, comma)) > _LARGEST:
            return np.nan
        if np.isnan(point) or np.isnan(comma):
            return comma if np.isnan(point) else point
        return comma if self.mark == "," else point if self.mark == "." else min(point, comma, key=abs)
