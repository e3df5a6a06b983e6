"""A rectangle of cells that knows where each cell is in its file."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from llindar.core.messages import Message, msg

Merge = tuple[tuple[int, int], tuple[int, int]]


@dataclass(frozen=True)
class Formatted:
    """A workbook number whose format changes its meaning: 0.85 shown as 85%, or 0.05 shown as <0.05."""

    number: float
    sign: str = ""
    percent: bool = False

    def __str__(self) -> str:
        return f"{self.sign}{self.number:.15g}{'%' if self.percent else ''}"


@dataclass
class Grid:
    """Rows of equal length. A cell is text ("" if empty), a number, a date, a time or `Formatted`.

    A text file has its `separator`, and for each row the line on which it starts and the number of cells it had.
    A workbook sheet has its name and its merged ranges, as first and last (row, column).
    """

    rows: list[list[object]]
    sheet: str | None = None
    separator: str = ""
    lines: Sequence[int] = ()
    widths: Sequence[int] = ()
    merged: list[Merge] = field(default_factory=list)
    hidden: bool = False

    def line(self, row: int) -> int:
        """The number that an editor or a spreadsheet shows for a 0-based row."""
        return self.lines[row] if row < len(self.lines) else row + 1

    def reference(self, row: int, column: int) -> str:
        """A short name for a cell: C7 in a workbook, 7:3 (line and column) in a text file."""
        return f"{self.line(row)}:{column + 1}" if self.sheet is None else f"{column_letters(column)}{row + 1}"

    def place(self, row: int, column: int) -> Message:
        """Where to find the cell at a 0-based row and column."""
        if self.sheet is None:
            return msg("line {line}, column {column}", line=self.line(int(row)), column=int(column) + 1)
        return msg("sheet {sheet}, cell {cell}", sheet=self.sheet, cell=self.reference(int(row), int(column)))


def column_letters(column: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_index(letters: str) -> int:
    """0 for A, 26 for AA."""
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def pad(rows: list[list[object]]) -> None:
    """Make the rows equally long."""
    width = max(map(len, rows), default=0)
    for row in rows:
        if len(row) < width:
            row.extend([""] * (width - len(row)))
