"""Find the header of a sheet and the direction in which its analytes run."""

from typing import NamedTuple

import numpy as np

from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.descriptors import holds_results
from llindar.inputs.lab.headers import is_concentration, split_header
from llindar.inputs.lab.layout_ags import ags_tables
from llindar.inputs.lab.layout_columns import column_tables
from llindar.inputs.lab.layout_rows import row_tables
from llindar.inputs.lab.reading import Reading, Table
from llindar.inputs.lab.roles import SAMPLE_ROLES
from llindar.inputs.lab.sheet import Array
from llindar.inputs.tables.ags import ags_groups

# The header is looked for in this many rows that are not empty, and the analytes' names in this many columns.
_WINDOW_ROWS, _WINDOW_COLUMNS = 200, 60
# A substance outweighs any number of parameters, since "clay" or "sand" may as well describe a sample.
_SUBSTANCE = 1000


class _Candidate(NamedTuple):
    """A row or a column that may name the analytes, and the score of the known ones in it."""

    known: int
    row: int
    column: int = -1
    labelled: bool = False


def find_tables(reading: Reading) -> list[Table]:
    """The tables of results in a sheet; none if it has no results."""
    sheet, options = reading.sheet, reading.options
    if groups := ags_groups(sheet.grid):
        return ags_tables(reading, groups)
    used = np.flatnonzero(sheet.codes.any(axis=1))
    forced = None
    if options.header_row:
        forced = next((row for row in used.tolist() if sheet.grid.line(row) == options.header_row), None)
        if forced is None:
            return []
        used = used[used >= forced]
    window = used[:_WINDOW_ROWS]
    if not len(window):
        return []
    down = _analytes_down(reading, window, forced) if options.layout != "analytes_in_columns" else None
    across = _analytes_across(reading, window[:1] if forced is not None else window, window)
    if down and (options.layout or _runs_down(reading, down, across)):
        return row_tables(reading, _repeats(reading, down), down.column)
    if options.layout in ("long", "samples_in_columns"):
        return []
    header = forced if forced is not None else across.row if across else _plain_header(reading, window)
    return [] if header is None else column_tables(reading, header)


def _roles(reading: Reading, row: int) -> list[str]:
    return [reading.label(reading.sheet.text(row, column)).role for column in reading.sheet.filled(row)]


def _runs_down(reading: Reading, down: _Candidate, across: _Candidate | None) -> bool:
    if across is None or (down.labelled and "value" in _roles(reading, down.row)):
        return True
    if not down.labelled and across.row == down.row:
        label = reading.label(reading.sheet.text(down.row, down.column)).role
        return down.known > across.known * 2 and label not in SAMPLE_ROLES - {"name"}
    return down.known >= across.known


def _count_known(reading: Reading, codes: Array) -> int:
    """A score for different known analytes. A lone letter may be a flag or a sample, and counts only among others."""
    sheet = reading.sheet
    texts = [sheet.texts[code] for code in np.unique(codes) if sheet.cells[code].kind == Kind.TEXT]
    kinds = {text: reading.analytes.identify(text).kind for text in texts if reading.analytes.is_known(text)}
    return sum(_SUBSTANCE if kind == "substance" else 1 for kind in kinds.values()) * any(len(t) > 1 for t in kinds)


def _analytes_down(reading: Reading, window: Array, forced: int | None) -> _Candidate | None:
    sheet = reading.sheet
    with_results = window[sheet.is_result(window).any(axis=1)]
    candidates = []
    for column in range(min(sheet.width, _WINDOW_COLUMNS)):
        numbered = reading.numbered(column)
        if numbered and numbered.role == "analyte":
            return _Candidate(1 << 30, window[0] if forced is None else forced, column, True)
        rows = window[sheet.kinds[window, column] == Kind.TEXT].tolist() if forced is None else [forced]
        labels = [(row, reading.label(sheet.text(row, column))) for row in rows]
        headers = [(row, label) for row, label in labels if label.role == "analyte"]
        # "Análisis: metales" among the titles is no header if a better one follows before any known analyte.
        for (row, label), stop in zip(headers, [*(row for row, _ in headers[1:]), sheet.height], strict=False):
            under = with_results[(with_results > row) & (with_results < stop)]
            named = under[sheet.codes[under, column] != 0]
            known = _count_known(reading, sheet.codes[named, column])
            if known or (len(named) and not holds_results(sheet, named, column)):
                candidates.append(
                    (label.rank < 0, known > 0, True, known, -label.rank, _Candidate(known, row, column, True))
                )
                if known:
                    break
        named = with_results[with_results != forced]
        if not headers and (known := _count_known(reading, sheet.codes[named, column])):
            header = forced if forced is not None else _header_above(reading, window, named, column)
            if header is not None:
                candidates.append((False, True, False, known, 0, _Candidate(known, header, column)))
    if not candidates and reading.options.layout:
        header = forced if forced is not None else _plain_header(reading, window)
        texts = np.flatnonzero((sheet.kinds[with_results] == Kind.TEXT).any(axis=0))
        return _Candidate(0, header, int(texts[0])) if header is not None and header >= 0 and len(texts) else None
    best = max(
        candidates,
        default=None,
        key=lambda candidate: (*candidate[:2], candidate[3] + 3 * _SUBSTANCE * candidate[2], candidate[4]),
    )
    return best[-1] if best else None


def _header_above(reading: Reading, window: Array, with_results: Array, column: int) -> int | None:
    """The header over a column of analytes that has no label: of the rows just above, that with most labels."""
    sheet = reading.sheet
    first = next(row for row in with_results.tolist() if reading.analytes.is_known(sheet.text(row, column)))
    rows = [row for row in window[window < first].tolist()[::-1] if np.delete(sheet.codes[row], column).any()]
    for position, row in enumerate(rows):
        name = sheet.text(row, column)
        if not name or reading.label(name).role or not sheet.is_result(row).any() or row == rows[-1]:
            wide = [
                other
                for other in rows[position : position + 8]
                if len(sheet.filled(other)) * 2 > len(sheet.filled(first))
            ]
            with_unit = [
                other
                for other in wide
                if "unit" in _roles(reading, other)[1:] + _roles(reading, other)[: not sheet.codes[other, column]]
            ]
            return int(next(iter(with_unit), row))
    return None


def _repeats(reading: Reading, found: _Candidate) -> list[int]:
    """The header's row and the later rows that repeat its label or its headers."""
    sheet = reading.sheet
    column = sheet.codes[:, found.column]
    if found.labelled:
        later = sheet.map(lambda text: reading.label(text).role == "analyte", column, bool)
        later &= ((sheet.codes != 0).sum(axis=1) > 1) | (column == column[found.row])
    else:
        labels = [c for c in sheet.filled(found.row) if reading.label(sheet.text(found.row, c)).role]
        same = labels or sheet.filled(found.row)
        later = (sheet.codes[:, same] == sheet.codes[found.row, same]).all(axis=1)
        if not labels:
            wordy = (sheet.kinds == Kind.TEXT).sum(axis=1) == (sheet.codes != 0).sum(axis=1)
            later |= wordy & (column == column[found.row]) & ((sheet.codes != 0).sum(axis=1) > 1) & ~np.roll(wordy, 1)
    later[: found.row + 1] = False
    return [found.row, *np.flatnonzero(later).tolist()]


def _analytes_across(reading: Reading, rows: Array, window: Array) -> _Candidate | None:
    """The first row with known analytes over results, or a row just after it with more."""
    sheet = reading.sheet
    best = None
    for row in rows.tolist():
        if best and (row > best.row + 3 or (sheet.kinds[row] == Kind.NUMBER).any()):
            break
        texts = sheet.kinds[row] == Kind.TEXT
        if not texts.any() or texts.sum() <= (sheet.kinds[row] == Kind.NUMBER).sum():
            continue
        under = window[window > row][:30]
        results, words = sheet.is_result(under).sum(axis=0), (sheet.kinds[under] == Kind.TEXT).sum(axis=0)
        signs = (sheet.kinds[under] == Kind.BELOW).any(axis=0)
        over_results = texts & (results > 0) & ((results * 3 >= words) | signs)
        known = _count_known(reading, sheet.codes[row, over_results])
        # A title such as "Plomo" over the real header names no column.
        alone = len(sheet.filled(row)) == 1 and len(under) and sheet.codes[under].any(axis=0).sum() > 1
        if known and not alone and (best is None or known > best.known):
            best = _Candidate(known, row)
    return best


def _plain_header(reading: Reading, window: Array) -> int | None:
    """With no known analyte: the fullest row of words above the first results, or -1 for a bare column of numbers."""
    sheet = reading.sheet
    counts = sheet.is_result(window).sum(axis=1)
    if not counts.any():
        return None
    first = window[np.argmax(counts * 2 > np.median(counts[counts > 0]))]
    above = window[window < first][-6:].tolist()
    if not above:
        return -1 if sheet.codes[window].any(axis=0).sum() == 1 else None

    def words(row: int) -> int:
        texts = [sheet.text(row, column) for column in sheet.filled(row)]
        return sum(not is_concentration(text) or split_header(text).name != text for text in texts)

    return int(max(above[::-1], key=words))
