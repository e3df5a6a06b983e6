"""Tables in HTML or in Excel 2003 XML, which laboratory systems often deliver under the name .xls."""

import contextlib
from html.parser import HTMLParser

from llindar.inputs.tables import limits
from llindar.inputs.tables.grid import Grid, pad


class _Tables(HTMLParser):
    """Collects the rows of all tables: one grid for a page, or one for each worksheet."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.grids = [Grid([], sheet="1")]
        self.cell: list[str] | None = None
        self.numeric = False
        self.covered_until: dict[int, int] = {}
        self.width = 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        named = {name.removeprefix("ss:"): value or "" for name, value in attrs}
        if tag in ("worksheet", "table", "tr", "row", "td", "th", "cell", "comment"):
            self.end_cell()
        rows = self.grids[-1].rows
        if tag == "worksheet":
            self.grids.append(Grid([], sheet=named.get("name", str(len(self.grids)))))
            self.covered_until = {}
        elif tag in ("tr", "row"):
            count = max(_count(named, "index", 0), len(rows) + 1)
            limits.check_cells(count, self.width, self.file)
            rows.extend([] for _ in range(count - len(rows)))
        elif tag in ("td", "th", "cell") and rows:
            self.start_cell(named)
        elif tag == "data":
            self.numeric = named.get("type") == "Number"
        elif tag == "br":
            self.handle_data("\n")

    def start_cell(self, named: dict[str, str]) -> None:
        grid = self.grids[-1]
        row = len(grid.rows) - 1
        column = max(len(grid.rows[row]), _count(named, "index", 1) - 1)
        while self.covered_until.get(column, -1) >= row:
            column += 1
        across = max(_count(named, "colspan", 1) - 1, _count(named, "mergeacross", 0))
        down = max(_count(named, "rowspan", 1) - 1, _count(named, "mergedown", 0))
        self.width = max(self.width, column + across + 1)
        limits.check_cells(row + 1, self.width, self.file)
        if across or down:
            grid.merged.append(((row, column), (row + down, column + across)))
            self.covered_until.update(dict.fromkeys(range(column, column + across + 1), row + down))
        grid.rows[row].extend([""] * (column - len(grid.rows[row])))
        self.cell, self.numeric = [], False

    def handle_endtag(self, tag: str) -> None:
        if tag.removeprefix("ss:") in ("td", "th", "cell", "tr", "row", "table"):
            self.end_cell()

    def handle_data(self, data: str) -> None:
        if self.cell is not None:
            self.cell.append(data)

    def end_cell(self) -> None:
        if self.cell is None:
            return
        text = "".join(self.cell).strip()
        value: object = text
        if self.numeric:
            with contextlib.suppress(ValueError):
                value = float(text)
        self.grids[-1].rows[-1].append(value)
        self.cell = None


def _count(named: dict[str, str], name: str, default: int) -> int:
    text = named.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 12 else default


def read_markup(text: str, file: str) -> list[Grid]:
    """The grids that hold any row."""
    parser = _Tables(file)
    parser.feed(text)
    parser.close()
    parser.end_cell()
    for grid in parser.grids:
        pad(grid.rows)
    return [grid for grid in parser.grids if grid.rows]
