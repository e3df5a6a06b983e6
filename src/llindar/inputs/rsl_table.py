"""Reading the summary table and the table of chemical parameters of EPA's Regional Screening Levels."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from llindar.core.messages import Message, msg
from llindar.core.problems import InputError, Problem
from llindar.core.sourced import Sourced
from llindar.inputs.numbers import DecimalMark, parse_number, readings
from llindar.inputs.tables import Grid, read_grid
from llindar.library.folding import valid_cas
from llindar.library.merge import merge_tables
from llindar.library.properties import PHYSICAL, PROPERTIES
from llindar.library.substances import EarlyLife, Substance, all_substances

__all__ = ["merge_tables", "read_rsl_table"]

# EPA's heading, and what may stand for it with all but letters and digits taken out. A unit must be EPA's.
_IDENTITY = {"name": ("Analyte", r"analyte|name|chemical|contaminant"), "cas": ("CAS No.", r"cas(?:no|number|rn)?")}
_SUMMARY = {
    "oral_slope_factor": ("SFO (mg/kg-day)-1", r"sfo(?:mgkgday1|permgkgday)?"),
    "unit_risk": ("IUR (ug/m3)-1", r"iur(?:ugm31|perugm3)?"),
    "oral_reference_dose": ("RfDo (mg/kg-day)", r"rfdo?(?:mgkgday)?"),
    "reference_concentration": ("RfCi (mg/m3)", r"rfci?(?:mgm3)?"),
    "volatile": ("vol", r"vol|voc|volatile"),
    "mutagen": ("mutagen", r"mutagen"),
    "gut_absorption": ("GIABS", r"giabs"),
    "dermal_absorption": ("ABSd", r"absd?"),
}
_PARAMETERS = {
    "molar_mass": ("MW", r"mw(?:gmole?)?"),
    "henry_constant": ("H` (unitless)", r"h(?:enry)?(?:unitless|dimensionless)?"),
    "vapour_pressure": ("VP (mmHg)", r"vp(?:mmhg)?"),
    "air_diffusivity": ("Dia (cm2/s)", r"dia(?:cm2s)?"),
    "water_diffusivity": ("Diw (cm2/s)", r"diw(?:cm2s)?"),
    "kd": ("Kd (L/kg)", r"kd(?:lkg|cm3g)?"),
    "koc": ("Koc (L/kg)", r"koc(?:lkg|cm3g)?"),
    "log_kow": ("log Kow", r"logkow(?:unitless)?"),
    "solubility": ("S (mg/L)", r"(?:s|solubility)(?:mgl)?"),
    "skin_permeability": ("Kp (cm/hr)", r"kp(?:cmhr?)?"),
}
_ONLY_IN_SOME_EDITIONS = {"vapour_pressure", "kd", "log_kow"}
_FLAGS = {"volatile": "V", "mutagen": "M"}
_PASCAL_PER_MMHG = 133.322
_EARLY_LIFE: dict[str, EarlyLife] = {"79-01-6": "trichloroethylene", "75-01-4": "vinyl_chloride"}
_INORGANIC_GAS = re.compile(
    r"(?:ammonia|arsine|boron|chlorine|cyanogen|hydrogen|phosphine|phosphorus|sulfur|thiocyanic|titanium)\b"
)
_HEADER_WITHIN = 50


def read_rsl_table(path: Path, *, date: str = "", sheet: str | None = None) -> list[Substance]:
    """One substance for each row of EPA's summary table or table of chemical parameters, in the file's order.

    The headings of groups, which have neither CAS number nor values, are passed over. `cas` may be one of EPA's own
    numbers, such as E1790666. `date` is the table's edition. Raises `InputError` with every bad cell.

    The tables do not say what is organic. The library decides where it holds the CAS number. Otherwise a parameter
    row is organic if it has a Koc or its Kp comes from EPI Suite; a summary row is organic if it has a dermal
    absorption, or is volatile and not one of the few inorganic gases and liquids.
    """
    table = _Table(read_grid(path, sheet), str(path), path.name, date)
    first = table.read_header()
    table.find_decimal_mark(first)
    known = {substance.cas: substance.organic for substance in all_substances("epa-rsl").values() if substance.cas}
    rows = [row for number in range(first, len(table.grid.rows)) if (row := table.read_row(number, known))]
    if not rows and not table.problems:
        table.problems.append(Problem(msg("The table has a header but no substances."), None, table.file))
    if table.problems:
        raise InputError(table.problems)
    return rows


def _heading(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", text).lower().replace("μ", "u"))


def _find(headings: list[str], patterns: dict[str, tuple[str, str]]) -> dict[str, int]:
    """The first column that each pattern matches."""
    found: dict[str, int] = {}
    for column, heading in enumerate(headings):
        for key, (_, pattern) in patterns.items():
            if re.fullmatch(pattern, heading):
                found.setdefault(key, column)
    return found


@dataclass
class _Table:
    grid: Grid
    file: str
    title: str
    date: str
    top: int = 0
    headings: list[str] = field(default_factory=list)
    identity: dict[str, int] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    decimal: DecimalMark | None = None
    problems: list[Problem] = field(default_factory=list)

    def text(self, row: int, column: int) -> str:
        return " ".join(str(self.grid.rows[row][column]).split())

    def fault(self, row: int, column: int, found: Message, remedy: Message) -> None:
        self.problems.append(Problem(found, remedy, self.file, self.grid.place(row, column)))

    def read_header(self) -> int:
        """Find the columns, and return the first row below the header."""
        rows = self.grid.rows
        remedy = msg("Give EPA's summary table or its table of chemical parameters, with the header as published.")
        candidates = [[_heading(str(cell)) for cell in cells] for cells in rows[:_HEADER_WITHIN]]
        top = next((row for row, cells in enumerate(candidates) if len(_find(cells, _IDENTITY)) == 2), None)
        if top is None:
            if self.grid.sheet is not None:
                remedy = msg("If the table is not on the sheet {sheet}, name its sheet.", sheet=self.grid.sheet)
            raise InputError(Problem(msg("No row has the headings Analyte and CAS No."), remedy, self.file))
        self.top, self.headings = top, candidates[top]
        self.identity = _find(self.headings, _IDENTITY)
        first = top + 1
        # A heading may run on into the rows below it, as when the units have a row of their own.
        while first < len(rows) and not any(self.text(first, column) for column in self.identity.values()):
            self.headings = [head + _heading(str(cell)) for head, cell in zip(self.headings, rows[first], strict=True)]
            first += 1
        summary = _find(self.headings, _SUMMARY)
        wanted = _SUMMARY if summary else _PARAMETERS
        self.columns = summary or _find(self.headings, _PARAMETERS)
        if missing := [wanted[key][0] for key in wanted if key not in {*self.columns, *_ONLY_IN_SOME_EDITIONS}]:
            self.fault(top, 0, msg("The header lacks these columns: {columns}.", columns=missing), remedy)
            raise InputError(self.problems)
        return first

    def find_decimal_mark(self, first: int) -> None:
        """Take the mark of most of the numbers that can be read in only one way."""
        votes: Counter[DecimalMark] = Counter()
        for cells in self.grid.rows[first:]:
            for column in self.columns.values():
                if isinstance(cell := cells[column], str):
                    point, comma = readings(cell)
                    if (point is None) != (comma is None):
                        votes["," if point is None else "."] += 1
        self.decimal = votes.most_common(1)[0][0] if votes else None

    def read_row(self, row: int, known: dict[str, bool]) -> Substance | None:
        name = self.text(row, self.identity["name"]).lstrip("~ ").lower()
        cas = self.text(row, self.identity["cas"])
        filled = sum(bool(self.text(row, column)) for column in self.columns.values())
        # A heading or a footnote has one cell, which may lie in a column of values.
        if not cas and filled + bool(name) <= 1:
            return None
        if _find([_heading(cas)], _IDENTITY):  # the header again, as on each printed page
            return None
        if not name:
            self.fault(row, self.identity["name"], msg("The substance has no name."), msg("Write its name."))
        if self.grid.widths and self.grid.widths[row] != self.grid.widths[self.top]:
            found = msg("The line does not have as many cells as the header.")
            self.fault(row, 0, found, msg("Look for a lost or an extra separator, or save the table again."))
        cas = self.read_cas(row, cas)
        volatile, mutagen = (self.read_flag(row, key) for key in _FLAGS)
        values: dict[str, Sourced] = {}
        impossible: list[Message] = []
        for key, column in self.columns.items():
            if key not in _FLAGS and (number := self.read_number(row, column)) is not None:
                if value := self.to_value(row, key, number):
                    values[key] = value
                elif number:
                    impossible.append(PROPERTIES[key].label)
        note = msg("Impossible in the table, and left out: {labels}.", labels=impossible) if impossible else None
        if "units in fibers" in name:
            values, note = {}, msg("The table's values count fibres, not mass, and are left out.")
        if "gut_absorption" in self.columns:
            organic = "dermal_absorption" in values or (volatile and not _INORGANIC_GAS.match(name))
        else:
            organic = "koc" in values or self.key(row, self.columns["skin_permeability"]) == "EPI"
        early_life = _EARLY_LIFE.get(cas, "mutagen" if mutagen else "")
        return Substance(name, cas, known.get(cas, organic), volatile, early_life, values, note=note)

    def read_cas(self, row: int, text: str) -> str:
        if re.fullmatch(r"E\d+", text.upper()):
            return text.upper()
        if not text:
            remedy = msg("Write the CAS number, or NA if there is none, or delete the row.")
            self.fault(row, self.identity["cas"], msg("The row has values but no CAS number."), remedy)
        elif text.upper() != "NA" and not valid_cas(text):
            self.fault(
                row,
                self.identity["cas"],
                msg("{text} is not a CAS number.", text=text),
                msg("Correct it. A spreadsheet may have turned it into a date."),
            )
        return valid_cas(text)

    def read_flag(self, row: int, key: str) -> bool:
        text = self.text(row, self.columns[key]) if key in self.columns else ""
        if text.upper() not in ("", _FLAGS[key]):
            remedy = msg("Write {flag}, or leave the cell empty.", flag=_FLAGS[key])
            self.fault(row, self.columns[key], msg("{text} is not one of EPA's flags.", text=text), remedy)
        return bool(text)

    def read_number(self, row: int, column: int) -> float | None:
        cell, text = self.grid.rows[row][column], self.text(row, column)
        if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
            return float(cell)
        try:
            return parse_number(text, self.decimal) if text else None
        except ValueError:
            found = msg("{text} is not a number, or not clearly one.", text=text)
            self.fault(row, column, found, msg("Write it like the table's other numbers, or leave the cell empty."))
            return None

    def to_value(self, row: int, key: str, number: float) -> Sourced | None:
        """The value in the library's unit, or None if it is impossible.

        EPA's own tables hold a few impossible properties, and a zero for "no cancer risk", so those are no fault.
        """
        column, limits = self.columns[key], PROPERTIES[key]
        value = number * _PASCAL_PER_MMHG if key == "vapour_pressure" else number
        if limits.least < value <= limits.most or (limits.closed and value == limits.least):
            origin = self.key(row, column)
            source = msg("{file} (key {key})", file=self.title, key=origin) if origin else self.title
            return Sourced(value, limits.unit, source, self.date, "user")
        if key not in PHYSICAL and not (value == 0 and key in ("oral_slope_factor", "unit_risk")):
            found = msg("{value} is not a possible {label}.", value=number, label=limits.label)
            self.fault(row, column, found, msg("Correct it, or leave the cell empty."))
        return None

    def key(self, row: int, column: int) -> str:
        """EPA's key or reference for a value: in the next column, or the one after where two values share it."""
        shared = column in (self.columns.get("henry_constant"), self.columns.get("air_diffusivity"))
        for beside in range(column + 1, min(column + (3 if shared else 2), len(self.headings))):
            if self.headings[beside].endswith(("key", "ref")):
                return self.text(row, beside)
        return ""
