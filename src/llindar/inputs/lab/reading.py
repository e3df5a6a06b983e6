"""The state of one reading of one sheet, and the tables that are found in it."""

from dataclasses import dataclass, field

import numpy as np

from llindar.core.messages import Message, first_of, msg
from llindar.core.problems import InputError, Notice, Problem
from llindar.inputs.lab.analytes import Analytes
from llindar.inputs.lab.options import LabOptions
from llindar.inputs.lab.roles import Label, label_of
from llindar.inputs.lab.sheet import Array, Sheet
from llindar.inputs.lab.words import as_written

MOST_PROBLEMS = 30


@dataclass
class Column:
    """A column of results. `details` hold for all of it; `companions` have a code for each of the table's rows."""

    index: int
    details: dict[str, int] = field(default_factory=dict)
    companions: dict[str, Array] = field(default_factory=dict)


@dataclass
class Table:
    """Rows by columns of results, which is what every layout comes down to.

    What is known about a result is kept by role, as codes of the sheet. It comes from the first of these that has
    it: its column's companions, the table's `details` by row, its column's details, the table's `defaults`.
    Beside the roles of headers there are `ROLE_header`, the header itself, and `@NAME`, an attribute of the sample.
    """

    layout: str
    header: int
    rows: Array
    columns: list[Column] = field(default_factory=list)
    details: dict[str, Array] = field(default_factory=dict)
    defaults: dict[str, int] = field(default_factory=dict)


class Reading:
    """A sheet, the options, and the notices and problems found so far."""

    def __init__(self, file: str, sheet: Sheet, options: LabOptions, analytes: Analytes) -> None:
        self.file, self.sheet, self.options, self.analytes = file, sheet, options, analytes
        self.notices: list[Notice] = []
        self.problems: list[Problem] = []
        self.chosen = {
            **{as_written(header): Label("ignored") for header in options.ignore_columns},
            **{as_written(header): Label("result") for header in options.result_columns},
            **{as_written(header): Label(role, -1) for role, header in options.columns.items()},
        }
        self.matched: set[str] = set()
        self.left_out: Array = np.zeros(sheet.codes.shape, bool)

    def label(self, text: str) -> Label:
        """The role of a header, as the options give it or else by its words."""
        if self.chosen and (written := as_written(text)) in self.chosen:
            self.matched.add(written)
            return self.chosen[written]
        return label_of(text)

    def numbered(self, column: int) -> Label | None:
        """The role that the options give to a column by its number, as in "#4"."""
        return self.label(f"#{column + 1}") if f"#{column + 1}" in self.chosen else None

    def info(self, code: str, message: Message) -> None:
        self.tell(Notice(f"lab_{code}", message))

    def warn(self, code: str, message: Message) -> None:
        self.tell(Notice(f"lab_{code}", message, "warning"))

    def tell(self, notice: Notice) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def problem(self, found: Message, remedy: Message, cell: tuple[int, int] | None = None) -> None:
        self.problems.append(Problem(found, remedy, self.file, self.sheet.grid.place(*cell) if cell else None))

    def stop_on_problems(self) -> None:
        """Raise the problems found so far, if there are any."""
        if len(self.problems) > MOST_PROBLEMS:
            more = msg("There are {count} more problems.", count=len(self.problems) - MOST_PROBLEMS)
            raise InputError([*self.problems[:MOST_PROBLEMS], Problem(more, None, self.file)])
        if self.problems:
            raise InputError(self.problems)

    def quote(self, codes: Array | list[int], most: int = 8) -> object:
        """The different texts of some codes, for a message."""
        return first_of([self.sheet.texts[code][:80] for code in dict.fromkeys(np.asarray(codes).tolist())], most)
