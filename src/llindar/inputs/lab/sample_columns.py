"""Who the samples are in a table with a column for each: names, dates and depths in the rows around the header."""

import re

import numpy as np

from llindar.core.messages import msg
from llindar.inputs.dates import date_readings
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.descriptors import has_non_detects, mostly
from llindar.inputs.lab.headers import is_unit, length_unit, split_header
from llindar.inputs.lab.reading import Column, Reading, Table
from llindar.inputs.lab.roles import SAMPLE_ROLES, Label
from llindar.inputs.lab.vocabulary import medium_of

COLUMN_ROLES = SAMPLE_ROLES | {"unit", "basis", "fraction", "other"}
"""Roles of rows that say something about each column."""


_NEXT_LABEL = re.compile(r"[a-zA-Z]{2}:(?: |$)")
_PLACEHOLDER = re.compile(r"dd\W|mm\W|hh\W|yyyy|aaaa", re.IGNORECASE)

Legends = list[tuple[int, str, dict[str, int]]]
"""For each line of a key to numbered samples: its row, the number, and the sample's details."""


def read_legends(reading: Reading, headers: list[int]) -> Legends:
    """Read the keys that certificates print under their results, where the samples' columns are only numbered."""
    sheet = reading.sheet
    numbers = {text for row in headers for column in sheet.filled(row) if (text := sheet.text(row, column)).isdecimal()}
    legends: Legends = []
    wordy = ((sheet.kinds == Kind.TEXT).sum(axis=1) > 1) & ~sheet.is_result(slice(None)).any(axis=1)
    for header in np.flatnonzero(wordy).tolist() if numbers else ():
        first, *columns = sheet.filled(header)
        labels = sorted(((reading.label(sheet.text(header, c)), c) for c in columns), key=lambda item: item[0].rank)
        if not {label.role for label, _ in labels} & {"sample", "location", "name"}:
            continue
        for row in range(header + 1, sheet.height):
            if sheet.text(row, first) not in numbers:
                break
            details = {label.role: int(sheet.codes[row, c]) for label, c in labels[::-1] if label.role in SAMPLE_ROLES}
            details |= {
                f"{label.role}_header": int(sheet.codes[header, c]) for label, c in labels if label.role in details
            }
            legends.append((row, sheet.text(row, first), details))
            sheet.describe([header, row])
    return legends


def apply_legends(reading: Reading, table: Table, legends: Legends) -> None:
    """Give each numbered column the details of the next line of a key that has its number, or else of the last."""
    for column in table.columns if legends else ():
        lines = [line for line in legends if line[1] == reading.sheet.text(table.header, column.index)]
        if lines:
            column.details |= next((line for line in lines if line[0] > table.header), lines[-1])[2]


def describe_samples(
    reading: Reading, table: Table, above: list[int], below: list[int], names: int, previous: Table | None
) -> None:
    """Fill in the details of each column, and refuse columns that may not be samples."""
    sheet = reading.sheet
    labels = _row_labels(reading, table, [*above, table.header, *below], names)
    for row, (text, label) in sorted(labels.items(), key=lambda item: item[1][1].rank):
        _take_row(reading, table, row, text, label)
    detailed = [
        any(role in SAMPLE_ROLES and not _PLACEHOLDER.match(sheet.texts[code]) for role, code in column.details.items())
        for column in table.columns
    ]
    if table.header not in labels:
        _take_header(reading, table)
    for row in [*above[::-1][:4], *below]:
        if row not in labels:
            _take_unlabelled_row(reading, table, row)
    if (
        previous
        and previous.layout == table.layout
        and (sheet.codes[table.header] == sheet.codes[previous.header]).all()
    ):
        _continue_from(reading, table, previous, above, any(detailed))
    _refuse_doubtful_columns(reading, table, detailed)


def _row_labels(reading: Reading, table: Table, rows: list[int], names: int) -> dict[int, tuple[str, Label]]:
    """The label to the left of the results on each row. One cell may hold those of several rows."""
    sheet, first = reading.sheet, max(table.columns[0].index, names + 1)
    own = {column.index for column in table.columns}
    labels: dict[int, tuple[str, Label]] = {}
    for row in rows:
        columns = [names] if row == table.header else [c for c in sheet.filled(row) if c < first and c not in own]
        texts = [text for column in columns if (text := sheet.text(row, column))]
        if not texts or row in labels:
            continue
        text = next((text for text in texts[::-1] if reading.label(text).role in COLUMN_ROLES), "")
        if not text and columns[0] > names and not texts[-1].endswith(":") and len(texts[-1]) < 15:
            continue  # The header of another column, in several rows.
        text = text or texts[0]
        parts = [part.strip() for part in re.split(r"[:\n]", str(sheet.grid.rows[row][columns[0]])) if part.strip()]
        following = range(row + 1, row + len(parts))
        if len(parts) > 1 and all(other in rows and not sheet.codes[other, :first].any() for other in following):
            labels |= {row + step: (part, reading.label(part)) for step, part in enumerate(parts)}
        elif row != table.header or reading.label(text).role in SAMPLE_ROLES - {"name"}:
            labels[row] = (text, reading.label(text))
    return labels


def _cell(reading: Reading, table: Table, row: int, column: Column) -> int:
    """The code above a column, or above a column of signs or limits that comes before it."""
    sheet = reading.sheet
    code = sheet.merged_code(row, column.index)
    if code and not sheet.codes[row, column.index] and not sheet.codes[row, max(table.columns[0].index - 1, 1) :].any():
        return 0  # A title merged across the table.
    if not code and column.companions and all(other.index != column.index - 1 for other in table.columns):
        before = sheet.codes[table.rows, column.index - 1]
        if any((before == own).all() for own in column.companions.values()):
            return sheet.merged_code(row, column.index - 1)
    return code


def _take_row(reading: Reading, table: Table, row: int, text: str, label: Label) -> None:
    sheet = reading.sheet
    codes = [_cell(reading, table, row, column) for column in table.columns]
    # Among the titles, the next pair of label and value may stand over a column.
    codes = [0 if _NEXT_LABEL.search(sheet.texts[code]) else code for code in codes]
    if not any(codes):
        return
    role = label.role if label.role in COLUMN_ROLES - {"other"} else ""
    beside = [sheet.text(row, column) for column in sheet.filled(row) if column < table.columns[0].index]
    if role.startswith("depth") and (unit := next(filter(length_unit, beside), "")):
        text = f"{text} ({length_unit(unit)})"
    alone = len(codes) > 1 and not any(codes[1:])
    if alone and role in ("medium", "unit", "basis"):
        codes = codes[:1] * len(codes)
    elif alone and row < table.header and (not role or text.lower().rstrip(":") in ("fecha", "date", "data")):
        return
    for column, code in zip(table.columns, codes, strict=True):
        if code and sheet.cells[code].kind != Kind.MISSING:
            if role and column.details.setdefault(role, code) == code:
                column.details.setdefault(f"{role}_header", sheet.code(text))
            if role != "unit":
                column.details.setdefault(f"@{text.rstrip(':')}", code)
    sheet.describe(row)


def _take_header(reading: Reading, table: Table) -> None:
    sheet = reading.sheet
    for column in table.columns:
        code = _cell(reading, table, table.header, column)
        text = sheet.texts[code]
        if not code or reading.label(text).role in ("value", "qualifier") or is_unit(text):
            continue
        if sheet.cells[code].kind == Kind.TEXT and any(date_readings(sheet.values[code])):
            column.details.setdefault("date", code)
        elif text.isdecimal() and column.details.keys() & {"sample", "name", "location"}:
            column.details["reference"] = code
        else:
            role = "reference" if "sample" in column.details else "sample"
            column.details[role] = sheet.code(split_header(text).name)


def _take_unlabelled_row(reading: Reading, table: Table, row: int) -> None:
    """Read a row by its content: dates, units, matrices, or the names of samples that have none yet."""
    sheet = reading.sheet
    codes = [_cell(reading, table, row, column) for column in table.columns]
    texts = [sheet.texts[code] for code in codes if code]
    if not texts or sheet.merged_code(row, 0) == codes[0] != 0 or mostly(texts, lambda text: reading.label(text).role):
        return
    nameless = not any(column.details.keys() & {"sample", "location"} for column in table.columns)
    if all(
        not code or (sheet.cells[code].kind == Kind.TEXT and any(date_readings(sheet.values[code]))) for code in codes
    ):
        role = "date"
    elif mostly(texts, is_unit):
        role = "unit"
    elif all(medium_of(text) and not re.search(r"\d", text) for text in texts):
        role = "type"
    elif nameless and max(map(len, texts)) < 60 and not any(map(_NEXT_LABEL.search, texts)):
        role = "sample"
        if all("date" in column.details for column in table.columns):
            codes = [next((code for code in codes[position::-1] if code), 0) for position in range(len(codes))]
    else:
        return
    if role == "date" and len(texts) == 1 < len(codes):
        return
    for column, code in zip(table.columns, codes, strict=True):
        if code:
            column.details.setdefault(role, code)
    sheet.describe((row, slice(table.columns[0].index - 1, None)))


def _continue_from(reading: Reading, table: Table, previous: Table, above: list[int], detailed: bool) -> None:
    """Under a repeated header with no new details, the samples are those of the page before."""
    sheet = reading.sheet
    titled = any(
        reading.label(sheet.text(row, c).partition(":")[0]).role in SAMPLE_ROLES
        for row in above
        for c in sheet.filled(row)
    )
    if detailed or titled:
        return
    earlier = {column.index: column.details for column in previous.columns}
    for column in table.columns:
        own = earlier.get(column.index, {})
        if all(own.get(role) == code for role, code in column.details.items()) or "reference" in own or "name" in own:
            column.details = dict(own)
    table.defaults = previous.defaults | table.defaults


def _refuse_doubtful_columns(reading: Reading, table: Table, detailed: list[bool]) -> None:
    """A column of numbers without the name or details that the samples have may hold limits."""
    sheet = reading.sheet
    named = [bool(column.details.keys() & {"sample", "name", "location", "date"}) for column in table.columns]
    if len(named) > 1 and not any(named):
        found = msg("Several columns hold results, but none has the name of a sample.")
        remedy = msg('Name the samples in a row above, or pick one column in the option `columns`, as {{value: "#4"}}.')
        reading.problem(found, remedy, (table.header, table.columns[0].index))
    shares = [(sheet.kinds[table.rows, column.index] == Kind.BELOW).mean() for column in table.columns]
    usual = np.median([share for share in shares if share] or [0])
    for column, has_name, has_details in zip(table.columns, named, detailed, strict=True):
        header = sheet.text(table.header, column.index)
        if (reading.numbered(column.index) or reading.label(header)).role == "result":
            continue
        undetected = has_non_detects(sheet, table.rows, column.index)
        if (any(named) and not has_name) or (any(detailed) and not has_details and not undetected):
            name = header if header and has_name else f"#{column.index + 1}"
            found = msg("The column {name} holds numbers, but lacks the name or the details of a sample.", name=name)
            remedy = msg('List "{name}" in the option `ignore_columns` or in `result_columns`.', name=name)
            reading.problem(found, remedy, (table.header, column.index))
        elif not undetected and not has_details and usual >= 0.3 and len(table.rows) >= 10:
            found = msg(
                "{name} was read as a sample, but unlike the others it has no non-detects. If it holds limits, list "
                "it in the option `ignore_columns`.",
                name=header,
            )
            reading.warn("possible_limits", found)
