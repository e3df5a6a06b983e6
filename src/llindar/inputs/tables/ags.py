"""The groups of an AGS4 file, the exchange format of ground investigations."""

from dataclasses import dataclass, field

from llindar.inputs.tables.grid import Grid


@dataclass
class Group:
    """The columns of a group by heading, their units, and its rows in the grid."""

    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    heading_rows: list[int] = field(default_factory=list)
    data_rows: list[int] = field(default_factory=list)


def ags_groups(grid: Grid) -> list[tuple[str, Group]]:
    """The groups with their names, in order; none if the grid is not AGS4."""
    groups: list[tuple[str, Group]] = []
    for index, row in enumerate(grid.rows):
        kind = str(row[0]).strip() if len(row) > 1 else ""
        if kind == "GROUP":
            groups.append((str(row[1]).strip(), Group()))
        if not groups:
            if index > 20:
                break
            continue
        group = groups[-1][1]
        if kind == "DATA":
            group.data_rows.append(index)
        elif kind in ("GROUP", "HEADING", "UNIT", "TYPE"):
            group.heading_rows.append(index)
        if kind == "HEADING":
            group.columns = {str(name).strip(): column for column, name in enumerate(row) if column and name}
        elif kind == "UNIT":
            group.units = {name: str(row[column]).strip() for name, column in group.columns.items()}
    return [(name, group) for name, group in groups if group.columns]
