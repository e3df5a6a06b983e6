"""What the values of an XLSX or ODS sheet do not show: its extent, formula errors and telling number formats."""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat

from llindar.inputs.tables import limits
from llindar.inputs.tables.grid import Merge, column_index

Meaning = tuple[str, bool]
PERCENT_FORMATS = {9: "0%", 10: "0.00%"}
NOT_CALCULATED = "#FORMULA"

_CELL = rb"<(?:\w+:)?c "
_REFERENCE = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,9})["']""")
_FILLED = re.compile(rb"""c [^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)><(?!/)""")
_WIDE = re.compile(rb""" r=["']([A-Z]{2,})""")
_SHAPES = bytes.maketrans(b"'BCDEFGHIJKLMNOPQRSTUVWXYZ", b'"' + b"A" * 25)
_ROW = re.compile(rb"""row [^>]*?\br=["'](\d+)""")
_ERROR = re.compile(rb""" t=["']e["']""")
_NO_VALUE = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_VALUE = re.compile(rb"v>(#[^<]*)<")


@dataclass
class Survey:
    """The findings for one sheet, by 0-based (row, column)."""

    rows: int = 0
    columns: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    formats: dict[tuple[int, int], Meaning] = field(default_factory=dict)
    merged: list[Merge] = field(default_factory=list)

    def include(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row + 1), max(self.columns, column + 1)


def format_meaning(code: str) -> Meaning | None:
    """The sign that a number format puts before a number and whether it shows a percentage; None if neither."""
    if re.search(r"\[[<>=]", code):
        return None
    first = re.sub(r"\[[^]]*\]", "", code).split(";")[0]
    sign = re.match(r"""[\\" ]*([<>])""", first)
    percent = "%" in re.sub(r'"[^"]*"|[\\_*].', "", first)
    return (sign[1] if sign else "", percent) if sign or percent else None


def _elements(archive: zipfile.ZipFile, name: str, tag: str) -> list[ElementTree.Element]:
    if name not in archive.namelist():
        return []
    return ElementTree.fromstring(archive.read(name)).findall(f".//{{*}}{tag}")


def survey_xlsx(archive: zipfile.ZipFile) -> dict[str, Survey]:
    """Survey each sheet, by name."""
    codes = {str(number): code for number, code in PERCENT_FORMATS.items()}
    for item in _elements(archive, "xl/styles.xml", "numFmts/{*}numFmt"):
        codes[item.get("numFmtId", "")] = item.get("formatCode", "")
    styles = {
        index: meaning
        for index, style in enumerate(_elements(archive, "xl/styles.xml", "cellXfs/{*}xf"))
        if (meaning := format_meaning(codes.get(style.get("numFmtId", ""), "")))
    }
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/") for link in links}
    members = {name.lower(): name for name in archive.namelist()}
    sheets = {}
    for sheet in _elements(archive, "xl/workbook.xml", "sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if member := members.get(posixpath.normpath(targets.get(link, "")).lower()):
            sheets[sheet.get("name", "")] = member
    surveys = {name: _survey_sheet(archive, member, styles) for name, member in sheets.items()}
    if sum(survey.rows * survey.columns for survey in surveys.values()) > limits.CELLS:
        for name, member in sheets.items():
            _measure(archive, member, surveys[name])
    return surveys


def _chunks(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that end between rows."""
    rest = b""
    with archive.open(member) as stream:
        while chunk := stream.read(1 << 22):
            end = chunk.rfind(b"row>") + 4
            if end < 4:
                end = len(chunk)
            yield rest + chunk[:end]
            rest = chunk[end:]
    yield rest


def _survey_sheet(archive: zipfile.ZipFile, member: str, styles: dict[int, Meaning]) -> Survey:
    survey = Survey()
    styled = re.compile(rb""" s=["'](%b)["']""" % b"|".join(b"%d" % index for index in styles))
    for chunk in _chunks(archive, member):
        # A quick upper bound of the extent, in which formatted empty cells count.
        wide = set(_WIDE.findall(chunk)) if b'r="AA' in chunk.translate(_SHAPES) else ()
        last_column = max((column_index(letters.decode()) for letters in wide), default=25)
        survey.include(max(map(int, _ROW.findall(chunk)), default=0) - 1, last_column)
        for match in _ERROR.finditer(chunk) if b'"e"' in chunk or b"'e'" in chunk else ():
            if cell := _cell_at(chunk, match.start()):
                value = _VALUE.search(chunk, match.end(), chunk.find(b"c>", match.end()))
                survey.errors[cell] = html.unescape(value[1].decode()) if value else "#N/A"
        for match in _NO_VALUE.finditer(chunk) if b"</f>" in chunk else ():
            start = chunk.rfind(b"<c ", 0, match.start())
            if b't="str"' not in chunk[start : match.start()] and (cell := _cell_at(chunk, start + 1)):
                survey.errors[cell] = NOT_CALCULATED
        for match in styled.finditer(chunk) if styles else ():
            if cell := _cell_at(chunk, match.start()):
                survey.formats[cell] = styles[int(match[1])]
    for cell in survey.errors:
        survey.include(*cell)
    return survey


def _measure(archive: zipfile.ZipFile, member: str, survey: Survey) -> None:
    """Replace the bound of a sheet's extent with that of the cells that hold something."""
    survey.rows = survey.columns = 0
    for chunk in _chunks(archive, member):
        if filled := _FILLED.findall(chunk):
            letters, numbers = map(set, zip(*filled, strict=True))
            survey.include(max(map(int, numbers)) - 1, max(column_index(text.decode()) for text in letters))


def _cell_at(chunk: bytes, position: int) -> tuple[int, int] | None:
    """The cell whose opening tag holds `position`."""
    tag = chunk[chunk.rfind(b"<", 0, position) : chunk.find(b">", position)]
    reference = _REFERENCE.search(tag) if re.match(_CELL, tag) else None
    return (int(reference[2]) - 1, column_index(reference[1].decode())) if reference else None


class _OdsSurveyor:
    """Follows the elements of content.xml, where a cell has no address and may stand for many."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.survey = Survey()
        self.row = self.column = 0
        self.height = self.width = 1
        self.cell: dict[str, str] = {}
        self.shown: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.survey = self.surveys.setdefault(attributes.get("table:name", ""), Survey())
            self.row = 0
        elif tag == "table:table-row":
            self.column, self.height = 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.cell, self.shown = attributes, []
            self.width = int(attributes.get("table:number-columns-repeated", 1))

    def text(self, data: str) -> None:
        self.shown.append(data)

    def end(self, tag: str) -> None:
        if tag == "table:table-row":
            self.row += self.height
        elif tag == "office:annotation":
            self.shown = []
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            if self.shown or "office:value-type" in self.cell:
                self.note_cell("".join(self.shown).strip())
            self.column += self.width

    def note_cell(self, shown: str) -> None:
        survey, kind = self.survey, self.cell.get("office:value-type")
        survey.include(self.row + self.height - 1, self.column + self.width - 1)
        down, across = (int(self.cell.get(f"table:number-{axis}-spanned", 1)) - 1 for axis in ("rows", "columns"))
        if down or across:
            survey.merged.append(((self.row, self.column), (self.row + down, self.column + across)))
        error = self.cell.get("calcext:value-type") == "error"
        sign = shown[0] if kind in ("float", "percentage") and shown.startswith(("<", ">")) else ""
        if not (error or sign or kind == "percentage") or survey.rows * survey.columns > limits.CELLS:
            return
        for row in range(self.row, self.row + self.height):
            for column in range(self.column, self.column + self.width):
                if error:
                    survey.errors[row, column] = shown if shown.startswith("#") else "#VALUE!"
                else:
                    survey.formats[row, column] = (sign, kind == "percentage")


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    """Survey each sheet, by name."""
    surveyor = _OdsSurveyor()
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = surveyor.start, surveyor.end
    parser.CharacterDataHandler = surveyor.text
    with archive.open("content.xml") as stream:
        parser.ParseFile(stream)
    return surveyor.surveys
