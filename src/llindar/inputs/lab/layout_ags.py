"""AGS4 files: results from the group ERES or ELRG, with dates from SAMP and coordinates from LOCA."""

import numpy as np

from llindar.core.media import SOLIDS
from llindar.core.messages import msg
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.descriptors import OTHER
from llindar.inputs.lab.reading import Column, Reading, Table
from llindar.inputs.lab.sheet import Array, Sheet, group_ids, per_distinct, spread
from llindar.inputs.lab.vocabulary import fraction_in, medium_of
from llindar.inputs.tables.ags import Group

_RESULT_GROUPS = ("ERES", "ELRG")
_SAMPLE_KEY = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
# The first heading that has a value on a row gives it. A name without a prefix takes the group's.
_ROLES = {
    "analyte": ("NAME", "TNAM", "CODE"),
    "cas": ("CODE",),
    "unit": ("RUNI",),
    "method": ("METH",),
    "medium": ("MATX",),
    "detected": ("DETF",),
    "qualifier": ("IQLF", "LQLF"),
    "limit": ("RDLM", "MDLM"),
    "quantification_limit": ("QLM",),
    "limit_unit": ("DUNI",),
    "basis": ("BAS",),
    "fraction": ("TORD",),
    "qc": ("RTCD",),
    "location": ("LOCA_ID",),
    "depth_top": ("SAMP_TOP",),
    "reference": ("SAMP_ID", "SAMP_REF"),
}
_LOOKUPS = {
    "SAMP": (_SAMPLE_KEY, {"date": "SAMP_DTIM", "depth_bottom": "SAMP_BASE", "type": "SAMP_MATX"}),
    "LOCA": (("LOCA_ID",), {"x": "LOCA_NATE", "y": "LOCA_NATN"}),
}


def ags_tables(reading: Reading, groups: list[tuple[str, Group]]) -> list[Table]:
    """The tables of results. All other cells are accounted for here."""
    sheet = reading.sheet
    tables = [
        table
        for name, group in groups
        if name in _RESULT_GROUPS and group.data_rows
        for table in _result_tables(reading, name, group, dict(groups))
    ]
    if not tables:
        found = msg("This AGS4 file has no results in the group ERES or ELRG.")
        reading.problem(found, msg("Ask the laboratory for the file with the chemical tests."))
    for name, group in groups:
        if name in _RESULT_GROUPS:
            sheet.describe(group.heading_rows)
            values = [
                group.columns[heading] for heading in (f"{name}_RTXT", f"{name}_RVAL") if heading in group.columns
            ]
            for column in set(range(sheet.width)) - set(values):
                sheet.leave((group.data_rows, column), OTHER)
        else:
            sheet.leave(group.heading_rows + group.data_rows, msg("other AGS groups"))
    if any(name == "GCHM" and group.data_rows for name, group in groups):
        reading.info("ags_groups", msg("The geotechnical chemistry tests of the group GCHM were not read."))
    return tables


def _result_tables(reading: Reading, name: str, group: Group, groups: dict[str, Group]) -> list[Table]:
    """One table for the rows that have a result as text, which shows "<", and one for those with only a number."""
    sheet, rows = reading.sheet, np.array(group.data_rows)
    text, number = (group.columns.get(f"{name}_{suffix}") for suffix in ("RTXT", "RVAL"))
    as_text = np.zeros(len(rows), bool) if text is None else sheet.kinds[rows, text] != Kind.EMPTY
    if number is not None:
        sheet.leave((rows[as_text], number), msg("numbers that repeat a result given as text"))
    widths = np.asarray(sheet.grid.widths or [0] * sheet.height)
    for row in rows[widths[rows] != widths[group.heading_rows[1]]][:10]:
        found = msg("The line does not have as many cells as the HEADING line of its group.")
        reading.problem(found, msg("Ask the laboratory for a complete file."), (row, 0))
    tables = []
    for column, own in ((text, rows[as_text]), (number, rows[~as_text])):
        if column is not None and len(own):
            table = Table("ags", group.heading_rows[1], own, [Column(column)])
            _add_details(sheet, table, name, group)
            table.defaults["text_decides"] = int(column == text)
            _mark_leachates(sheet, table, group, name)
            for other, (key, roles) in _LOOKUPS.items():
                if other in groups:
                    _look_up(sheet, table, group, groups[other], key, roles)
            tables.append(table)
    return tables


def _add_details(sheet: Sheet, table: Table, name: str, group: Group) -> None:
    sheet.describe((table.rows, 0))
    for role, suffixes in _ROLES.items():
        codes = np.zeros(len(table.rows), np.int32)
        for heading in (suffix if "_" in suffix else f"{name}_{suffix}" for suffix in suffixes):
            if heading in group.columns:
                sheet.describe((table.rows[codes == 0], group.columns[heading]))
                codes = np.where(codes == 0, sheet.codes[table.rows, group.columns[heading]], codes)
        table.details[role] = codes
    for role in ("depth_top", "depth_bottom"):
        table.defaults[f"{role}_header"] = sheet.code(f"SAMP_TOP ({group.units.get('SAMP_TOP') or 'm'})")


def _mark_leachates(sheet: Sheet, table: Table, group: Group, name: str) -> None:
    """The liquid results of a sample that is solid come from a leaching test."""
    if f"{name}_MATX" not in group.columns:
        return
    rows = np.array(group.data_rows)
    matrices = sheet.codes[rows, group.columns[f"{name}_MATX"]]
    solid = sheet.map(lambda text: medium_of(text) in ("solid", *SOLIDS) and not fraction_in(text), matrices, bool)
    samples = group_ids(matrices * 0, *(sheet.codes[rows, group.columns[h]] for h in _SAMPLE_KEY if h in group.columns))
    of_solid = np.zeros(samples.max() + 1, np.int32)
    of_solid[samples[solid]] = matrices[solid]
    liquid = sheet.map(lambda text: medium_of(text) == "water" or fraction_in(text) == "leachate", matrices, bool)
    own = np.where(liquid, of_solid[samples], 0)[np.isin(rows, table.rows)]
    table.details["medium"] = np.where(own != 0, own, table.details["medium"])
    table.details["fraction"] = np.where(own != 0, sheet.code("leachate"), table.details["fraction"])


def _look_up(
    sheet: Sheet, table: Table, group: Group, other: Group, key: tuple[str, ...], roles: dict[str, str]
) -> None:
    shared = [heading for heading in key if heading in group.columns and heading in other.columns]
    if not shared:
        return
    index = {tuple(sheet.codes[row, [other.columns[h] for h in shared]].tolist()): row for row in other.data_rows}
    own = (sheet.codes[table.rows, group.columns[heading]] for heading in shared)
    ids, found = per_distinct(lambda *codes: index.get(codes, -1), *own)
    rows: Array = spread(found, ids, int)
    for role, heading in roles.items():
        if heading in other.columns:
            table.details[role] = np.where(rows >= 0, sheet.codes[rows, other.columns[heading]], 0)
            sheet.describe((rows[rows >= 0], other.columns[heading]))
