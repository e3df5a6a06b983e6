"""The cells of all tables in one list, each with what is known about it."""

from dataclasses import dataclass

import numpy as np

from llindar.inputs.lab.reading import Table
from llindar.inputs.lab.sheet import Array, Sheet


@dataclass
class Records:
    """Arrays of equal length: `row`, `column`, `table`, and the codes of the `cell` and of each role."""

    arrays: dict[str, Array]

    def __len__(self) -> int:
        return len(self.arrays["row"])

    def __getitem__(self, role: str) -> Array:
        return self.arrays[role] if role in self.arrays else np.zeros(len(self), np.int32)

    def has(self, role: str) -> bool:
        return role in self.arrays and bool(self.arrays[role].any())

    def select(self, mask: Array) -> "Records":
        return self if mask.all() else Records({role: array[mask] for role, array in self.arrays.items()})

    def cell(self, position: int) -> tuple[int, int]:
        """The row and column of one record."""
        return int(self["row"][position]), int(self["column"][position])

    def cells(self, mask: Array) -> tuple[Array, Array]:
        """An index into the sheet for some records."""
        return self["row"][mask], self["column"][mask]


def gather(sheet: Sheet, tables: list[Table]) -> Records:
    """A record for each cell of results that holds something or has a flag beside it, row by row."""
    parts = [_gather(sheet, table, number) for number, table in enumerate(tables)]
    if len(parts) == 1:
        return parts[0]
    roles = dict.fromkeys(role for part in parts for role in part.arrays)
    return Records({role: np.concatenate([part[role] for part in parts]) for role in roles})


def _gather(sheet: Sheet, table: Table, number: int) -> Records:
    indices = np.array([column.index for column in table.columns], np.int32)
    cells = sheet.codes[np.ix_(table.rows, indices)]

    def matrix(role: str) -> Array:
        default = table.defaults.get(role, 0)
        codes = np.array([column.details.get(role) or default for column in table.columns], np.int32)[None, :]
        if role in table.details:
            codes = np.where(table.details[role][:, None] != 0, table.details[role][:, None], codes)
        codes = np.broadcast_to(codes, cells.shape).astype(np.int32)
        for position, column in enumerate(table.columns):
            if (own := column.companions.get(role)) is not None:
                codes[:, position] = np.where(own != 0, own, codes[:, position])
        return codes

    roles = dict.fromkeys([*table.details, *table.defaults])
    for column in table.columns:
        roles |= dict.fromkeys([*column.details, *column.companions])
    keep = cells != 0
    for role in roles.keys() & {"qualifier", "detected", "censored"}:
        keep |= matrix(role) != 0
    down, across = np.nonzero(keep)
    arrays = {"row": table.rows[down].astype(np.int32), "column": indices[across], "cell": cells[keep]}
    arrays["table"] = np.full(len(down), number, np.int32)
    return Records(arrays | {role: matrix(role)[keep] for role in roles})
