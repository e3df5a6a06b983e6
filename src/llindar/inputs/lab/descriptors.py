"""What all layouts share: descriptive columns, the columns that go with a result's, and titles."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from llindar.core.messages import msg
from llindar.inputs.lab.analytes import CAS
from llindar.inputs.lab.cells import Kind, flag_kind, is_flag, is_sign
from llindar.inputs.lab.headers import is_no_unit, is_unit, unit_in_title
from llindar.inputs.lab.reading import Column, Reading, Table
from llindar.inputs.lab.roles import COMPANION_ROLES, SAMPLE_ROLES, Label, is_legal
from llindar.inputs.lab.sheet import Array, Sheet, fill_down, group_ids, per_distinct, spread
from llindar.inputs.lab.vocabulary import medium_of, yes_or_no
from llindar.inputs.lab.words import fold

NOTES = msg("titles, section titles and notes")
LEGAL = msg("legal limits or screening levels")
STATISTICS = msg("summary statistics")
IGNORED = msg("left out by the options")
OTHER = msg("other columns")
SET_ASIDE = {"legal": LEGAL, "statistic": STATISTICS, "ignored": IGNORED}

_KEPT_AS_ATTRIBUTES = frozenset(("campaign", "year", "month", "type"))
_FLAGS = frozenset(("qualifier", "detected", "censored"))
_TITLE_ROLES = frozenset(("sample", "location", "date", "medium", "type", "zone", "depth", "x", "y", "basis"))
_BARE_DATE = frozenset(("date", "fecha", "data"))


class Heading(NamedTuple):
    """A column's header and what it means."""

    text: str
    label: Label

    @property
    def role(self) -> str:
        return self.label.role

    def with_role(self, role: str) -> "Heading":
        return Heading(self.text, Label(role, 950))


def mostly(texts: Iterable[str], test: Callable[[str], object]) -> bool:
    """Whether more than half of the texts, dashes aside, pass the test."""
    passed = [bool(test(text)) for text in texts if not is_no_unit(text)]
    return sum(passed) * 2 > len(passed)


def holds_results(sheet: Sheet, rows: Array, column: int) -> bool:
    """Whether a column has results, and not far more text than results."""
    count = int(sheet.is_result((rows, column)).sum())
    if (
        count
        and not (sheet.kinds[rows, column] == Kind.NUMBER).any()
        and all(map(is_flag, sheet.distinct(rows, column)))
    ):
        return False
    return count > 0 and count * 2 >= (sheet.kinds[rows, column] == Kind.TEXT).sum()


def has_non_detects(sheet: Sheet, rows: Array, column: int) -> bool:
    """Whether a column has non-detects, leaving aside "≤10", which is how limits are written."""
    texts = sheet.distinct(rows[sheet.kinds[rows, column] == Kind.BELOW], column)
    return any(not text.startswith(("<=", "≤")) for text in texts)


def by_content(sheet: Sheet, rows: Array, column: int, heading: Heading, known: bool = False) -> Heading:
    """Give a role to a column whose header has none or has two meanings, from what the column holds."""
    if heading.label.rank < 0 or heading.role not in ("", "statistic", "basis", "censored", "fraction"):
        return heading
    texts = sheet.distinct(rows, column)[:200]
    numbers = (sheet.kinds[rows, column] == Kind.NUMBER).any()
    if heading.role == "statistic" and mostly(texts, medium_of):
        return heading.with_role("medium")
    if heading.role == "basis" and numbers:
        return heading.with_role("depth_bottom")
    if heading.role == "censored" and any(map(is_flag, texts)):
        return heading.with_role("qualifier")
    if heading.role or not texts:
        return heading
    if any(map(is_sign, texts)) and mostly(texts, is_flag):
        return heading.with_role("qualifier")
    # Before the results, U and N may be marks of accreditation.
    follows = column > 0 and holds_results(sheet, rows, column - 1)
    if follows and all(map(is_flag, texts)) and (not heading.text or ("U" in texts and not known)):
        return heading.with_role("qualifier")
    if not known and mostly(texts, is_unit):
        return heading.with_role("unit")
    return heading.with_role("cas") if mostly(texts, CAS.fullmatch) else heading


def attach_companions(reading: Reading, table: Table, headings: dict[int, Heading]) -> None:
    """Give each column of results the flags, limits and uncertainties beside it, and drop those from `headings`."""
    sheet, owners = reading.sheet, {column.index: column for column in table.columns}
    first, last = min(owners), max(owners)
    companions = {column for column, heading in headings.items() if heading.role in COMPANION_ROLES}
    for column in companions:
        of_limit = column + 1 in headings and headings[column + 1].role == "legal" and column - 1 not in owners
        if headings[column].role == "qualifier" and of_limit and _all_signs(sheet, table.rows, column):
            headings[column] = headings[column].with_role("other")
    for role in sorted(COMPANION_ROLES) if len(owners) > 1 else ():
        columns = [column for column, heading in headings.items() if heading.role == role]
        shared = len(columns) == 1 and (role != "uncertainty" or not first < columns[0] < last)
        if not columns or (role not in _FLAGS and (shared or columns[-1] < first)):
            continue
        leading = columns[0] < first and columns[-1] < last
        for column in columns:
            before = leading and len(columns) >= len(owners)
            if role == "qualifier" and column + 1 in owners:
                signs = mostly(sheet.distinct(table.rows, column), is_sign)
                before = (signs and (leading or columns[-1] < last)) or (before and column < first)
            side = [index for index in owners if (index > column) == before]
            owner = (min(side) if before else max(side)) if side else None
            if owner is not None and companions >= set(range(min(owner, column) + 1, max(owner, column))):
                add_companion(reading, table, owners[owner], column, headings.pop(column))
            elif role in _FLAGS:
                _set_flags_aside(reading, table, column, headings.pop(column))


def _all_signs(sheet: Sheet, rows: Array, column: int) -> bool:
    """Whether every row that has a number in the next column has a sign in this one."""
    numbers = rows[sheet.is_result((rows, column + 1))]
    return bool(len(numbers) and sheet.map(is_sign, sheet.codes[numbers, column], bool).all())


def _set_flags_aside(reading: Reading, table: Table, column: int, heading: Heading) -> None:
    reading.sheet.leave((table.rows, column), OTHER)
    texts = reading.sheet.distinct(table.rows, column)
    if heading.role != "qualifier" or any(flag_kind(text) != Kind.NUMBER for text in texts):
        found = msg(
            "The flags under {header} are not beside a column of results.", header=heading.text or f"#{column + 1}"
        )
        remedy = msg('Move them there, or list "#{number}" in the option `ignore_columns`.', number=column + 1)
        reading.problem(found, remedy, (table.header, column))


def add_companion(reading: Reading, table: Table, owner: Column, column: int, heading: Heading) -> None:
    sheet = reading.sheet
    codes = sheet.column(table.rows, column)
    if heading.role in owner.companions and heading.role != "qualifier":
        sheet.leave((table.rows, column), OTHER)
        return
    owner.companions[heading.role] = _join(sheet, owner.companions.get(heading.role), codes)
    owner.details[f"{heading.role}_header"] = sheet.code(heading.text)
    if heading.role == "uncertainty":
        owner.details["own_uncertainty"] = 1
    sheet.describe((table.rows, column))


def _join(sheet: Sheet, first: Array | None, second: Array) -> Array:
    if first is None:
        return second
    ids, joined = per_distinct(lambda one, two: sheet.code(f"{sheet.texts[one]} {sheet.texts[two]}"), first, second)
    return spread(joined, ids, np.int32)


def take_descriptors(reading: Reading, table: Table, headings: dict[int, Heading], of_samples: bool) -> None:
    """Make details of the descriptive columns. Those without a role are attributes if a row is `of_samples`."""
    sheet = reading.sheet
    first = table.columns[0].index
    for column, heading in sorted(headings.items(), key=lambda item: (item[1].label.rank, abs(item[0] - first - 0.25))):
        role, where = heading.role, (table.rows, column)
        codes = sheet.column(table.rows, column)
        if not codes.any():
            continue
        if role == "some_limit":
            role = "limit" if {"detected", "censored"} & {other.role for other in headings.values()} else "legal"
        after_limit = column - 1 in headings and headings[column - 1].role in ("limit", "quantification_limit")
        if role == "unit" and role in table.details and after_limit:
            role = "limit_unit"
        if role in SET_ASIDE:
            set_aside(reading, where, role, heading.text)
            continue
        if role in ("", "other") and len(table.columns) == 1:
            _look_for_flags(reading, table, column, heading.text)
        taken = role in table.details and role != "qualifier"
        usable = role not in ("", "other", "value", "analyte", "result") and not taken
        if usable and (of_samples or role != "name"):
            table.details[role] = _join(sheet, table.details.get(role), codes)
            table.defaults[f"{role}_header"] = sheet.code(heading.text)
            sheet.describe(where)
        if heading.text and (role in _KEPT_AS_ATTRIBUTES or (of_samples and (not usable or role in SAMPLE_ROLES))):
            table.details.setdefault(f"@{heading.text}", codes)
            sheet.describe(where)
        sheet.leave(where, OTHER)
    if of_samples:
        _choose_sample_column(reading, table, headings)
        _fill_samples_down(reading, table)


def _look_for_flags(reading: Reading, table: Table, column: int, header: str) -> None:
    """A column of remarks, or of yes and no, may be all that tells limits from detections."""
    sheet = reading.sheet
    kinds, codes = sheet.kinds[table.rows, column], sheet.codes[table.rows, column]
    said = kinds == Kind.BELOW
    said[said] = sheet.map(lambda text: not is_flag(text) and not re.search(r"\d", text), codes[said], bool)
    if said.any() and not (kinds == Kind.NUMBER).any():
        table.details["qualifier"] = _join(sheet, table.details.get("qualifier"), codes * said)
        sheet.describe((table.rows[said], column))
        found = msg(
            "Results with {texts} under {header} were read as non-detects.",
            texts=reading.quote(codes[said]),
            header=header or f"#{column + 1}",
        )
        reading.info("flags_by_content", found)
    answers = {yes_or_no(text) for text in sheet.distinct(table.rows, column)[:5]}
    if answers == {True, False} and not (sheet.kinds[table.rows, table.columns[0].index] == Kind.BELOW).any():
        found = msg(
            "The column {header} says yes or no. If it tells which results were detected, name it in the option "
            "`columns` as `detected` or `censored`.",
            header=header or f"#{column + 1}",
        )
        reading.warn("possible_flags", found)


def set_aside(reading: Reading, where: int | tuple[Array, int], role: str, header: str) -> None:
    """Leave out a row or column of legal limits or statistics, and say so."""
    reading.sheet.leave(where, SET_ASIDE[role])
    if role != "ignored":
        found = msg("{header} was not read as results: {what}.", header=header, what=SET_ASIDE[role])
        cells = (reading.sheet.cells[code] for code in np.unique(reading.sheet.codes[where]))
        if role == "legal" and any(cell.kind == Kind.BELOW and cell.qualifier for cell in cells):
            reading.warn(
                "set_aside", msg("{found} Yet it has non-detects: see the option `result_columns`.", found=found)
            )
        else:
            reading.info("set_aside", found)


def _choose_sample_column(reading: Reading, table: Table, headings: dict[int, Heading]) -> None:
    """Let a column of codes or unexplained names identify the samples, unless it merely numbers the results."""
    details, sheet = table.details, reading.sheet
    analytes = details.get("analyte", np.zeros(len(table.rows), np.int32))

    def numbers_results(codes: Array) -> bool:
        """Whether the codes are one for each row, or follow the analyte as a method's do."""
        follow = group_ids(codes, analytes).max() == group_ids(analytes).max() and group_ids(codes).any()
        return bool(group_ids(analytes).any() and (follow or len(np.unique(codes)) == len(codes)))

    if "name" in details and numbers_results(details["name"]):
        del details["name"]
    if details.keys() & {"sample", "location", "name"}:
        return
    for column, heading in sorted(headings.items()):
        codes = sheet.codes[table.rows, column]
        texts = (sheet.kinds[table.rows, column] == Kind.TEXT).mean() > 0.5
        if (
            heading.role in ("", "analyte")
            and codes.any()
            and (texts or not heading.text)
            and not numbers_results(codes)
        ):
            if group_ids(
                codes, analytes, *(details[role] for role in ("date", "depth") if role in details)
            ).max() + 1 >= 0.9 * len(codes):
                details["name"] = codes
                sheet.fate[table.rows, column] = 0
                sheet.describe((table.rows, column))
            return


def _fill_samples_down(reading: Reading, table: Table) -> None:
    """Repeat a name that is written only on the first of its rows, with the details that are written with it."""
    details = table.details
    long = "analyte" in details
    for role in ("sample", "location", "name"):
        if role not in details or (role == "name" and details.keys() & {"sample", "location"}):
            continue
        blank = (details[role] == 0) & (fill_down(details[role]) != 0)
        if not long:
            own = [details[other] != 0 for other in ("date", "depth", "depth_top", "campaign") if other in details]
            blank &= np.any(own, axis=0) if own else False
        if role == "location" and "sample" in details:
            blank &= details["sample"] == 0
        if not blank.any():
            continue
        above = np.maximum.accumulate(np.where(blank, 0, np.arange(len(blank))))
        for other in SAMPLE_ROLES & details.keys() if long else (role,):
            filled = fill_down(details[other])
            source = np.maximum.accumulate(np.where(details[other] != 0, np.arange(len(blank)), 0))
            details[other] = np.where(blank & (source >= above), filled, details[other])
        found = msg(
            "{count} rows name no sample and were given that of the row above, from row {row} on.",
            count=int(blank.sum()),
            row=reading.sheet.grid.line(int(table.rows[blank][0])),
        )
        reading.warn("filled_down", found)


def read_titles(reading: Reading, table: Table, rows: Iterable[int], notes: Iterable[int] = ()) -> None:
    """Take what lines such as "Matriz: suelo" say of all samples, and a unit from those or from the `notes`."""
    sheet, rows = reading.sheet, list(rows)
    units, named = set(), table.details.keys() & {"sample", "location", "name"}
    for row in [*rows, *notes]:
        free = [column for column in sheet.filled(row) if not sheet.fate[row, column]]
        texts = [sheet.text(row, column) for column in free]
        if not any(map(is_legal, texts)):
            units |= {unit_in_title(text) for text in texts} - {""}
        for position, text in enumerate(texts if row in rows else ()):
            name, _, value = text.partition(":")
            role = reading.label(name).role
            following = free[position + 1 : position + 2] if not value.strip() else []
            if role not in _TITLE_ROLES or fold(name) in _BARE_DATE or not (following or value.strip()):
                continue
            one_sample = "analyte" in table.details and len(table.columns) == 1 and not named
            if role in ("sample", "depth", "x", "y") and not one_sample:
                continue
            code = int(sheet.codes[row, following[0]]) if following else sheet.code(value)
            if not reading.label(sheet.texts[code]).role or role in ("medium", "type", "zone"):
                table.defaults.setdefault(role, code)
                table.defaults.setdefault(f"{role}_header", sheet.code(name))
                sheet.describe((row, [free[position], *following]))
        sheet.leave(row, NOTES)
    if len(units) == 1:
        table.defaults["title_unit"] = sheet.code(units.pop())


def check_widths(reading: Reading, table: Table, header_rows: list[int]) -> None:
    """Refuse lines of a text file whose cells have shifted against the header."""
    grid, sheet = reading.sheet.grid, reading.sheet
    if not grid.widths:
        return
    expected = max(grid.widths[row] for row in header_rows)
    widths = np.asarray(grid.widths)[table.rows]
    usual = Counter(widths.tolist()).most_common(1)[0][0]
    wrong = np.count_nonzero(sheet.codes[table.rows, expected:], axis=1) > 0
    if grid.separator == ",":
        # A decimal comma pushes an empty last cell over the edge, which leaves nothing there to see.
        for position in np.flatnonzero((widths > expected) & ~wrong)[:1000]:
            line = ",".join(map(str, grid.rows[table.rows[position]]))
            wrong[position] = widths[position] > usual or bool(
                re.search(r"(?:^|[,<])0,\d", line) and widths.min() < usual
            )
    if grid.separator == " ":
        wrong |= widths != expected
    for row, width in list(zip(table.rows[wrong], widths[wrong], strict=True))[:10]:
        found = msg("The line has {cells} cells and the header has {headers}.", cells=int(width), headers=expected)
        remedy = msg("Give every column a header, and put quotation marks around cells that hold the separator.")
        reading.problem(found, remedy, (row, min(width, expected)))
