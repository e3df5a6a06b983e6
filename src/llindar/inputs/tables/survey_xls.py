"""The same survey for Excel 97-2003 files: BIFF8 records [MS-XLS] in a compound file [MS-CFB]."""

import struct
from collections.abc import Iterator, Sequence

from llindar.inputs.tables.survey import PERCENT_FORMATS, Meaning, Survey, format_meaning

_BOF, _SHEET, _FORMAT, _STYLE, _PASSWORD = 0x809, 0x85, 0x41E, 0xE0, 0x2F
_NUMBER, _RK, _MULTIPLE_RK, _FORMULA, _BOOLEAN_OR_ERROR, _SHARED_TEXT, _TEXT = (
    0x203,
    0x27E,
    0xBD,
    0x6,
    0x205,
    0xFD,
    0x204,
)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_LAST_SECTOR = 0xFFFFFFFA


def _numbers(data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def _chain(data: bytes, table: Sequence[int], sector: int, size: int, offset: int) -> bytes:
    parts: dict[int, bytes] = {}
    while sector < len(table) and sector not in parts:
        parts[sector] = data[offset + sector * size : offset + (sector + 1) * size]
        sector = table[sector]
    return b"".join(parts.values())


def _workbook_stream(data: bytes) -> bytes:
    size = 4096 if data[30] == 12 else 512
    directory, _, cutoff, small_table, _, extension = struct.unpack_from("<6I", data, 48)
    sectors, seen = list(_numbers(data[76:512])), set()
    while extension < _LAST_SECTOR and extension not in seen:
        seen.add(extension)
        *more, extension = _numbers(data[(extension + 1) * size : (extension + 2) * size])
        sectors += more
    table = _numbers(b"".join(data[(at + 1) * size : (at + 2) * size] for at in dict.fromkeys(sectors)))
    entries = _chain(data, table, directory, size, size)
    for at in range(0, len(entries), 128):
        if entries[at : at + 18].decode("utf-16-le", "replace").lower() == "workbook\0":
            start, length = struct.unpack_from("<II", entries, at + 116)
            if length >= cutoff:
                return _chain(data, table, start, size, size)[:length]
            small = _chain(data, table, struct.unpack_from("<I", entries, 116)[0], size, size)
            return _chain(small, _numbers(_chain(data, table, small_table, size, size)), start, 64, 0)[:length]
    return b""


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    at = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        yield at, kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _text(body: bytes, length: int) -> str:
    return (
        body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
        if body[0] & 1
        else body[1 : 1 + length].decode("latin-1")
    )


def survey_xls(data: bytes) -> dict[str, Survey]:
    """Survey each sheet, by name. Files older than Excel 97 give nothing."""
    codes = dict(PERCENT_FORMATS)
    styles: list[Meaning | None] = []
    starts: dict[int, str] = {}
    surveys: dict[str, Survey] = {}
    survey = Survey()
    for at, kind, body in _records(_workbook_stream(data)):
        if kind == _PASSWORD or (at == 0 and body[:2] != b"\x00\x06"):
            break
        if kind == _SHEET:
            starts[struct.unpack_from("<I", body)[0]] = _text(body[7:], body[6])
        elif kind == _FORMAT:
            number, length = struct.unpack_from("<HH", body)
            codes[number] = _text(body[4:], length)
        elif kind == _STYLE:
            styles.append(format_meaning(codes.get(struct.unpack_from("<H", body, 2)[0], "")))
        elif kind == _BOF and at in starts:
            survey = surveys.setdefault(starts[at], Survey())
        elif kind in (_NUMBER, _RK, _MULTIPLE_RK, _FORMULA, _BOOLEAN_OR_ERROR, _SHARED_TEXT, _TEXT):
            row, first = struct.unpack_from("<HH", body)
            for step in range((len(body) - 6) // 6 if kind == _MULTIPLE_RK else 1):
                survey.include(row, first + step)
                (style,) = struct.unpack_from("<H", body, 4 + 6 * step)
                if style < len(styles) and (meaning := styles[style]):
                    survey.formats[row, first + step] = meaning
            if kind == _BOOLEAN_OR_ERROR and body[7]:
                survey.errors[row, first] = _ERRORS.get(body[6], "#N/A")
            elif kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
                survey.errors[row, first] = _ERRORS.get(body[8], "#N/A")
    return surveys
