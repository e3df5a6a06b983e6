"""A grid as a matrix of codes for its distinct values, with an account of what became of each cell."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from llindar.core.messages import Message
from llindar.inputs.lab.cells import Cell, Kind, parse_cell
from llindar.inputs.tables import Grid

Array = NDArray[Any]
T = TypeVar("T")

UNSEEN, RESULT, DESCRIPTOR = 0, 1, 2
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\ufeff\u00ad\x00-\x08\x0e-\x1b\x7f]|_x000D_")

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def _clean(text: str) -> str:
    if not (text.isascii() and text.isprintable()) or "_x" in text:
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text).translate(_FULL_WIDTH))
        if "Ã" in text or "Â" in text or "Î" in text:
            # UTF-8 that a spreadsheet opened as Windows-1252 and saved again.
            try:
                text = text.encode("cp1252").decode("utf-8")
            except UnicodeError:
                return " ".join(text.split())
    return " ".join(text.split())


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    return value.isoformat(" ") if isinstance(value, dt.datetime) else str(value)


class Sheet:
    """`codes` holds an index into `values`, `texts` and `cells` for each cell of the grid; 0 is the empty cell.

    `fate` says of each cell whether it is a `RESULT`, a `DESCRIPTOR`, or unused for one of `reasons`.
    """

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.values: list[object] = []
        self.texts: list[str] = []
        self.cells: list[Cell] = []
        self._index: dict[object, int] = {}
        self.code("")
        self.height, self.width = len(grid.rows), len(grid.rows[0]) if grid.rows else 0
        self.codes: Array = np.zeros((self.height, self.width), np.int32)
        step = max(1, 1_000_000 // max(self.width, 1))
        for start in range(0, self.height if self.width else 0, step):
            block = np.array(grid.rows[start : start + step], dtype=object)
            found, distinct = pd.factorize(block.ravel(), use_na_sentinel=False)
            lookup = np.array([self.code(value) for value in distinct], np.int32)
            self.codes[start : start + step] = lookup[found].reshape(block.shape)
        self.kinds: Array = np.array([cell.kind for cell in self.cells], np.int8)[self.codes]
        self.fate: Array = np.zeros(self.codes.shape, np.int16)
        self.reasons: dict[str, tuple[int, Message]] = {}

    def code(self, value: object) -> int:
        """The code of a value, which is added if it is new."""
        if isinstance(value, str):
            value = _clean(value)
        code = self._index.setdefault(value, len(self.values))
        if code == len(self.values):
            self.values.append(value)
            self.texts.append(_text(value))
            self.cells.append(parse_cell(value))
        return code

    def replace(self, where: Any, value: object) -> None:
        """Read `value` in the cells that the index `where` picks."""
        code = self.code(value)
        self.codes[where], self.kinds[where] = code, self.cells[code].kind

    def text(self, row: int, column: int) -> str:
        return self.texts[int(self.codes[row, column])]

    def filled(self, row: int) -> list[int]:
        """The columns in which a row has something."""
        return np.flatnonzero(self.codes[row]).tolist()

    def is_result(self, where: Any) -> Array:
        """Which of the cells that the index `where` picks look like results."""
        kinds = self.kinds[where]
        return np.asarray((kinds >= Kind.NUMBER) & (kinds <= Kind.ABSENT))

    def distinct(self, rows: Any, column: int) -> list[str]:
        """The different texts in some rows of a column."""
        return [self.texts[code] for code in pd.unique(self.codes[rows, column]) if code]

    def merged_code(self, row: int, column: int) -> int:
        """The code of a cell, or of the merged range that covers it."""
        if not self.codes[row, column]:
            for (top, left), (bottom, right) in self.grid.merged:
                if top <= row <= bottom and left <= column <= right:
                    return int(self.codes[top, left])
        return int(self.codes[row, column])

    def column(self, rows: Array, column: int) -> Array:
        """The codes in some rows of a column, with ranges merged downwards filled in."""
        codes = self.codes[:, column].copy()
        for (top, left), (bottom, _) in self.grid.merged:
            if left == column and top < self.height:
                codes[top : bottom + 1] = codes[top]
        return codes[rows]

    def map(self, function: Callable[[str], object], codes: Array, dtype: type = object) -> Array:
        """`function` of the text of each code, called once for each different text."""
        inverse, outputs = per_distinct(lambda code: function(self.texts[code]), codes)
        return spread(outputs, inverse, dtype)

    def describe(self, where: Any) -> None:
        """Count cells as headers or descriptors, unless they are already accounted for."""
        self._mark(where, DESCRIPTOR)

    def leave(self, where: Any, reason: Message) -> None:
        """Count cells as unused, unless they are already accounted for."""
        number, _ = self.reasons.setdefault(str(reason), (DESCRIPTOR + 1 + len(self.reasons), reason))
        self._mark(where, number)

    def _mark(self, where: Any, fate: int) -> None:
        before = self.fate[where]
        self.fate[where] = np.where(before == UNSEEN, fate, before)


def group_ids(*columns: Array) -> Array:
    """A number for each different combination of values, counted in order of first appearance."""
    ids = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        if len(column) and (column.dtype == object or (column != column[0]).any()):
            found, distinct = pd.factorize(column, use_na_sentinel=False)
            ids = pd.factorize(ids * len(distinct) + found)[0] if ids.any() else found.astype(np.int64)
    return ids


def first_of_each(ids: Array) -> Array:
    """The position at which each of `group_ids` first appears."""
    first = np.zeros(ids.max(initial=-1) + 1, np.int64)
    first[ids[::-1]] = np.arange(len(ids))[::-1]
    return first


def per_distinct(function: Callable[..., T], *columns: Array) -> tuple[Array, list[T]]:
    """Call `function` once for each different combination; give each position's index into the outputs, and those."""
    ids = group_ids(*columns)
    first = first_of_each(ids)
    return ids, [function(*values) for values in zip(*(column[first].tolist() for column in columns), strict=True)]


def spread(outputs: list[Any], ids: Array, dtype: type = object) -> Array:
    """The output of each position."""
    return np.fromiter(outputs, dtype, len(outputs))[ids]


def fill_down(codes: Array) -> Array:
    """Each empty code replaced by the nearest one above it."""
    return codes[np.maximum.accumulate(np.where(codes != 0, np.arange(len(codes)), 0))]
